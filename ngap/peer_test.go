package ngap_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/free5gc/aper"
	peer "github.com/free5gc/ngap"
	"github.com/free5gc/ngap/ngapType"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// walk calls f on every value in v.
func walk(v reflect.Value, f func(any)) {
	if v.CanInterface() {
		f(v.Interface())
	}
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			walk(v.Elem(), f)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			walk(field, f)
		}
	case reflect.Slice:
		for i := 0; i < v.Len() && v.Type().Elem().Kind() != reflect.Uint8; i++ {
			walk(v.Index(i), f)
		}
	}
}

// numbers returns the identities, counts and periods of a message of either codec, in order.
func numbers(message any) (all []uint64) {
	bits := func(b []byte, n uint64) (v uint64) {
		for _, octet := range b {
			v = v<<8 | uint64(octet)
		}
		return v >> (8*uint64(len(b)) - n)
	}
	walk(reflect.ValueOf(message), func(v any) {
		switch v := v.(type) {
		case aper.BitString:
			all = append(all, bits(v.Bytes, v.BitLength))
		case ngapType.TAC:
			all = append(all, bits(v.Value, 24))
		case ngapType.EmergencyAreaID:
			all = append(all, bits(v.Value, 24))
		case ngapType.RepetitionPeriod, ngapType.NumberOfBroadcasts, ngapType.NumberOfBroadcastsRequested:
			all = append(all, uint64(reflect.ValueOf(v).Field(0).Int()))
		}
	})
	return all
}

// filler makes random messages, and notes the numbers that it puts in them.
type filler struct {
	*rand.Rand
	numbers []uint64
}

var widths = map[string]int{
	"MessageID": 16, "Number": 16, "DCS": 8, "CellID": 28, "NRCellID": 36, "TAC5GS": 24, "EmergencyArea": 24, "Count": 16, "Period": 17,
}

func (g *filler) number(bits int) uint64 {
	n := []uint64{0, ^uint64(0), g.Uint64(), g.Uint64() >> g.IntN(64)}[g.IntN(4)] >> (64 - bits)
	g.numbers = append(g.numbers, n)
	return n
}

func (g *filler) fill(v reflect.Value) {
	switch p := v.Addr().Interface().(type) {
	case *sbcap.PLMN:
		*p, _ = sbcap.ParsePLMN(fmt.Sprintf("%03d-%03d", g.IntN(1000), g.IntN(1000))[:6+g.IntN(2)])
	case *sbcap.RANNode:
		if n := 22 + g.IntN(11); g.IntN(2) == 0 {
			p.GNB = sbcap.Some(sbcap.GNB{Bits: uint8(n), ID: sbcap.GNBID(g.number(n))})
		} else {
			kind := []sbcap.ENBKind{sbcap.MacroENB, sbcap.ShortMacroENB, sbcap.LongMacroENB}[n%3]
			p.NgENB = sbcap.Some(sbcap.ENB{Kind: kind, ID: sbcap.ENBID(g.number([]int{20, 18, 21}[n%3]))})
		}
	case *ngap.Area, *ngap.CellList, *ngap.Scheduled, *ngap.Cancelled:
		g.fill(v.Field(g.IntN(v.NumField())))
	case *[]byte:
		*p = bytes.Repeat([]byte{byte(g.Uint32())}, 50)
	case *bool:
		*p = g.IntN(2) == 0
	case *[]ngap.UnknownIE:
	default:
		g.fillByKind(v)
	}
}

func (g *filler) fillByKind(v reflect.Value) {
	switch v.Kind() {
	case reflect.Slice:
		n := 1 + g.IntN(9)
		v.Set(reflect.MakeSlice(v.Type(), n, n))
		for i := range n {
			g.fill(v.Index(i))
		}
	case reflect.Struct:
		if present := v.FieldByName("Present"); present.IsValid() {
			if present.SetBool(g.IntN(2) == 0); present.Bool() {
				g.fill(v.Field(0))
			}
			return
		}
		for _, field := range v.Fields() {
			g.fill(field)
		}
	default:
		if bits := widths[v.Type().Name()]; bits > 0 {
			v.SetUint(g.number(bits))
		} else {
			v.SetUint(g.Uint64N(2))
		}
	}
}

// throughPeer returns what free5gc reads in a PDU, and what it writes for that.
func throughPeer(t testing.TB, pdu []byte) (*ngapType.NGAPPDU, []byte) {
	read, err := peer.Decoder(bytes.Clone(pdu))
	equal(t, "free5gc's error in decoding", nil, err)
	written, err := peer.Encoder(*read)
	equal(t, "free5gc's error in encoding", nil, err)
	return read, written
}

func TestAgreesWithFree5gc(t *testing.T) {
	g := filler{Rand: rand.New(rand.NewPCG(1, 38413))}
	for range testkit.Rounds(200) {
		for _, m := range []ngap.Message{
			new(ngap.WriteReplaceWarningRequest), new(ngap.WriteReplaceWarningResponse), new(ngap.PWSCancelRequest),
			new(ngap.PWSCancelResponse), new(ngap.PWSRestartIndication), new(ngap.PWSFailureIndication),
		} {
			g.numbers = nil
			g.fill(reflect.ValueOf(m).Elem())
			pdu := encoded(t, m)
			read, written := throughPeer(t, pdu)
			equal(t, "what free5gc read", g.numbers, numbers(read))
			equal(t, "what free5gc wrote", pdu, written)
			equal(t, "decoding", m, decoded(t, written))
		}
	}
	for _, v := range vectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		_, written := throughPeer(t, pdu)
		if v.Name == "body-exactly-16384" {
			written = append(written, 0) // free5gc leaves out the closing length
		}
		equal(t, v.Name, pdu, written)
	}
}

// BenchmarkCodec times free5gc/ngap and this package on the same PDUs.
func BenchmarkCodec(b *testing.B) {
	long := named(b, "start-100-cells").(*ngap.WriteReplaceWarningRequest)
	long.Content = named(b, "start-15-pages").(*ngap.WriteReplaceWarningRequest).Content
	race := func(name string, m ngap.Message) {
		pdu := encoded(b, m)
		twin, buf := throughPeer(b, pdu)
		testkit.Race(b, name+"/encode", "free5gc",
			func() error { _, err := peer.Encoder(*twin); return err },
			func() error { _, err := m.AppendBinary(buf[:0]); return err })
		testkit.Race(b, name+"/decode", "free5gc",
			func() error { _, err := peer.Decoder(pdu); return err },
			func() error { return m.UnmarshalBinary(pdu) })
	}
	race("100-cells-15-pages", long)
	for _, name := range []string{"start-nr-cells", "start-response-nr-cells"} {
		race(name, named(b, name))
	}
}
