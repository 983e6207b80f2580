package sbcap_test

import (
	"bytes"
	"fmt"
	"reflect"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// readsAsTheWalk reports whether the short cut takes a PDU, and checks what it read.
func readsAsTheWalk(t *testing.T, pdu []byte) bool {
	t.Helper()
	var short, walked sbcap.WriteReplaceWarningRequest
	if !sbcap.ReadUsual(&short, pdu) {
		return false
	}
	if err := sbcap.WalkDecode(pdu, &walked); err != nil || !reflect.DeepEqual(walked, short) {
		t.Fatalf("%x: the short cut reads %+v; the walk reads %+v, %v", pdu, short, walked, err)
	}
	return true
}

func writesAsTheWalk(t *testing.T, m *sbcap.WriteReplaceWarningRequest) []byte {
	t.Helper()
	want, wantErr := sbcap.WalkEncode(nil, m)
	got, err := m.AppendBinary(bytes.Repeat([]byte{0xff}, len(want))[:0])
	if !bytes.Equal(want, got) || fmt.Sprint(wantErr) != fmt.Sprint(err) {
		t.Fatalf("got %x, %v; the walk gives %x, %v", got, err, want, wantErr)
	}
	return got
}

func TestTheShortCutTakesEveryUsualRequest(t *testing.T) {
	g := newGenerator(8, false)
	check := func(tais, cells, content int) {
		r := g.request()
		m := &sbcap.WriteReplaceWarningRequest{
			ID: r.ID, Serial: r.Serial, Period: r.Period, Broadcasts: r.Broadcasts, Concurrent: g.coin(), SendIndication: g.coin(),
			TAIs: exactly(tais, g.tai), Area: sbcap.Area{Cells: exactly(cells, g.cell)},
			DCS: sbcap.Some(cbs.DCS(g.octet())), Content: exactly(content, g.octet),
		}
		pdu := writesAsTheWalk(t, m)
		_, written := sbcap.AppendUsual(m, nil)
		if whole := pdu[3] < 0xc0; written != whole || readsAsTheWalk(t, pdu) != whole {
			t.Fatalf("%d TAIs, %d cells and %d octets take the wrong path", tais, cells, content)
		}
	}
	for n := 1; n < 140; n++ { // each length passes from one octet to two
		check(0, 0, n)
		check(n, 0, 84)
		check(0, n, 84)
		check(1, 2320, n) // and the body to fragments
	}
}

// A field that is added to the request must be carried by the short cut, or make it decline.
func TestTheShortCutLosesNoField(t *testing.T) {
	g, usual := newGenerator(9, false), vectorNamed(t, "start-short")
	for _, field := range reflect.VisibleFields(reflect.TypeFor[sbcap.WriteReplaceWarningRequest]()) {
		set := false
		for range 60 {
			other, m := g.request(), unmarshal(t, usual).(*sbcap.WriteReplaceWarningRequest)
			other.Unknown = []sbcap.UnknownIE{{ID: 999, Criticality: sbcap.Ignore, Value: []byte{1}}}
			value := reflect.ValueOf(other).Elem().FieldByIndex(field.Index)
			reflect.ValueOf(m).Elem().FieldByIndex(field.Index).Set(value)
			readsAsTheWalk(t, writesAsTheWalk(t, m))
			set = set || !value.IsZero()
		}
		if !set {
			t.Errorf("the generator never sets %s", field.Name)
		}
	}
}

func TestTheShortCutDeclinesFaults(t *testing.T) {
	sound := vectorNamed(t, "start-short")
	for at := range sound {
		if readsAsTheWalk(t, sound[:at]) {
			t.Errorf("the first %d octets were read as a whole PDU", at)
		}
		pdu := bytes.Clone(sound)
		for v := range 256 {
			pdu[at] = byte(v)
			readsAsTheWalk(t, pdu)
		}
	}
	for name, spoil := range map[string]func(*sbcap.WriteReplaceWarningRequest){
		"cell":    func(m *sbcap.WriteReplaceWarningRequest) { m.Area.Cells[2].ID = 1 << 28 },
		"period":  func(m *sbcap.WriteReplaceWarningRequest) { m.Period = 4097 },
		"content": func(m *sbcap.WriteReplaceWarningRequest) { m.Content = make([]byte, 9601) },
	} {
		m := unmarshal(t, sound).(*sbcap.WriteReplaceWarningRequest)
		if spoil(m); len(writesAsTheWalk(t, m)) > 0 {
			t.Errorf("a bad %s was written", name)
		}
	}
}
