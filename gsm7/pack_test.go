package gsm7_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// regroupBits is the plain twin of packing (from 7 to 8) and of unpacking. A
// last group that is not whole is kept, with zeros above.
func regroupBits(in []byte, from, to int) []byte {
	out := make([]byte, (len(in)*from+to-1)/to)
	for bit := range len(in) * from {
		out[bit/to] |= in[bit/from] >> (bit % from) & 1 << (bit % to)
	}
	return out
}

func TestPackingAgreesWithPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for n := range 200 {
		octets, septets := make([]byte, n), make([]byte, n)
		for i := range n {
			octets[i], septets[i] = byte(random.Uint32()), byte(random.IntN(128))
		}
		// What lies in the buffer, before and after, must not be disturbed.
		buffer := bytes.Repeat([]byte{0xAA}, 300)
		want := append([]byte{0xAA}, regroupBits(septets, 7, 8)...)
		got, err := gsm7.AppendPacked(buffer[:1], septets)
		equal(t, "error", err, nil)
		equal(t, "packed", got, want)
		equal(t, "length", gsm7.PackedLen(n), len(want)-1)
		equal(t, "next octet", buffer[len(got)], 0xAA)

		got = gsm7.AppendUnpacked(buffer[:1], octets)
		equal(t, "unpacked", got, append([]byte{0xAA}, regroupBits(octets, 8, 7)[:n*8/7]...))
		equal(t, "next octet", buffer[len(got)], 0xAA)
	}
}

func TestPackingRefusesOctets(t *testing.T) {
	for at := range 20 {
		septets := make([]byte, 20)
		septets[at] = 0x80
		b, err := gsm7.AppendPacked([]byte("kept"), septets)
		got, _ := errors.AsType[*gsm7.SeptetError](err)
		equal(t, "error", got, &gsm7.SeptetError{Value: 0x80, Offset: at})
		equal(t, "buffer", string(b), "kept")
	}
}
