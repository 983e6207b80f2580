package sbcap_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/free5gc/aper"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Each length passes from one octet to two, and the message's on to fragments, whether or
// not the encoder saw that coming.
func TestLengthsAtTheirThresholds(t *testing.T) {
	g := newGenerator(8, true)
	check := func(tais, cells, content int) {
		m := &sbcap.WriteReplaceWarningRequest{
			TAIs: orZero(tais > 0, exactly(tais, g.tai)), Area: sbcap.Area{Cells: orZero(cells > 0, exactly(cells, g.cell))},
			Content: exactly(content, g.octet),
		}
		pdu := marshal(t, m)
		same(t, "decoding", m, unmarshal(t, pdu))
		if len(pdu) != 4+16384+1 { // where aper is wrong
			same(t, "aper", must(aper.MarshalWithParams(twinOf(m), twinParams)), pdu)
		}
		room := bytes.Repeat([]byte{0xff}, len(pdu)+1)
		same(t, "over old octets", pdu, must(m.AppendBinary(room[:0])))
		same(t, "the octet after", byte(0xff), room[len(pdu)])
	}
	for n := 1; n < 140; n++ {
		check(0, 0, n)
		check(n/4, 0, 84)
		check(0, n/4, 84)
	}
	for n := 8320; n < 8370; n++ {
		check(0, 1143, n)
	}
}

// An IE that is ignored sends a PDU through tidying, which must change nothing else.
func TestATidiedPDUReadsTheSame(t *testing.T) {
	g := newGenerator(9, false)
	for i := range 9 * 50 {
		m := g.message(i)
		unknown := []sbcap.UnknownIE{{ID: 999, Criticality: sbcap.Ignore, Value: exactly(1+i/9%2*17000, g.octet), Position: 1}}
		reflect.ValueOf(m).Elem().FieldByName("Unknown").Set(reflect.ValueOf(unknown))
		same(t, "message", m, unmarshal(t, marshal(t, m)))
	}
}

func TestOfTwoBadValuesTheFirstCounts(t *testing.T) {
	// The list of tracking areas is cut short, and then the period is 4,097.
	_, err := sbcap.Unmarshal(testkit.Hex(t, "00000021000005"+"000500021113000b00024010"+"000e00020000"+"000a00021001"+"000700020001"))
	if e := decodeError(t, err); !strings.HasPrefix(e.Error(), "tais at offset 25: truncated") {
		t.Errorf("got %v", e)
	}
}
