package per_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func reader(b []byte) *per.Reader {
	r := new(per.Reader)
	r.Reset(b)
	return r
}

// Each number follows a single 1 bit, to show whether it is aligned.
func TestWhole(t *testing.T) {
	for _, c := range []struct {
		v, lo, hi int
		want      string
	}{
		{50, 50, 50, "80"},
		{2, 0, 2, "c0"},
		{20, 1, 20, "cc"},
		{254, 0, 254, "ff00"},
		{256, 1, 256, "80ff"},
		{1, 1, 257, "800000"},
		{84, 1, 9600, "800053"},
		{65535, 0, 65535, "80ffff"},
		{4096, 4096, 131071, "8000"},
		{65536, 4096, 131071, "a0f000"},
		{131071, 4096, 131071, "c001efff"},
	} {
		var w per.Writer
		w.Bool(true)
		w.Whole(c.v, c.lo, c.hi)
		r := reader(w.Buf)
		if got := hex.EncodeToString(w.Buf); got != c.want || !r.Bool() || r.Whole(c.lo, c.hi) != c.v || !r.Done() {
			t.Errorf("%+v: wrote %s, read with error %v", c, got, r.Err())
		}
	}
}

func TestBits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 691))
	var w per.Writer
	var widths []int
	var values []uint64
	for range 1000 {
		n, v := rng.IntN(65), rng.Uint64()
		w.Bits(v, n)
		widths, values = append(widths, n), append(values, v&(1<<n-1))
	}
	r := reader(w.Buf)
	for i, n := range widths {
		if got := r.Bits(n); got != values[i] {
			t.Fatalf("field %d of %d bits: got %x, want %x", i, n, got, values[i])
		}
	}
}

// plainOpen is the obvious way to write an open type.
func plainOpen(contents []byte) (out []byte) {
	for len(contents) >= 16384 {
		blocks := min(len(contents)/16384, 4)
		out = append(append(out, 0xc0|byte(blocks)), contents[:blocks*16384]...)
		contents = contents[blocks*16384:]
	}
	if len(contents) >= 128 {
		out = append(out, 0x80|byte(len(contents)>>8))
	}
	return append(append(out, byte(len(contents))), contents...)
}

func TestOpenTypes(t *testing.T) {
	data := make([]byte, 14*16384)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for blocks := range 13 {
		for _, tail := range []int{0, 1, 127, 128, 16383} {
			contents := data[:blocks*16384+tail]
			w := per.Writer{Buf: []byte{0xff}}
			mark := w.BeginOpen()
			w.Octets(contents...)
			w.EndOpen(mark)
			if !bytes.Equal(w.Buf, append([]byte{0xff}, plainOpen(contents)...)) {
				t.Fatalf("%d octets are written wrongly", len(contents))
			}
			checkOpen(t, w.Buf[1:], contents)
		}
	}
}

func checkOpen(t *testing.T, encoded, contents []byte) {
	t.Helper()
	r := reader(encoded)
	span := r.Open()
	got := encoded[span.Start:span.End]
	if span.Fragmented {
		for at := 0; at < len(contents); at += 4096 {
			if got[per.Locate(got, at)] != contents[at] {
				t.Fatalf("octet %d of %d is located wrongly", at, len(contents))
			}
		}
		got = per.Join(nil, got)
	}
	if !r.Done() || !bytes.Equal(got, contents) {
		t.Fatalf("%d octets are read wrongly: %v", len(contents), r.Err())
	}
	r.Reset(encoded[:len(encoded)-1])
	if r.Open(); !errors.Is(r.Err(), per.ErrTruncated) {
		t.Fatalf("%d octets less one: got %v", len(contents), r.Err())
	}
}

func TestSkipAdditions(t *testing.T) {
	for _, s := range []string{
		"01 01aa",                        // one of one
		"05 40 01aa 02bbcc",              // the first and last of three
		"80 41 0000000000000000 80 01aa", // the last of 65
	} {
		r := reader(testkit.Hex(t, s))
		if r.SkipAdditions(); !r.Done() {
			t.Errorf("%s: stopped at %d with %v", s, r.Offset(), r.Err())
		}
	}
}

func TestTheFirstErrorStays(t *testing.T) {
	r := reader([]byte{0xc0, 0xff, 0xff, 0xff})
	r.Whole(0, 2)
	if r.Bits(8) != 0 || r.Uint(2) != 0 || r.Whole(1, 65535) != 0 || r.Offset() != 1 || !errors.Is(r.Err(), fault.ErrRange) {
		t.Errorf("at %d with %v", r.Offset(), r.Err())
	}
	for _, determinant := range []byte{0xc0, 0xc5} {
		r.Reset([]byte{determinant, 0})
		if r.Open(); r.Err() == nil {
			t.Errorf("%#x passed for a length", determinant)
		}
	}
}
