package cbctest_test

import (
	"bytes"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

func TestRouting(t *testing.T) {
	type byTAI = sbcap.TAICells[sbcap.TAI, sbcap.Cell]
	type byEmergencyArea = sbcap.EmergencyAreaCells[sbcap.Cell]
	reported := func(report sbcap.Scheduled, empty ...sbcap.ENB) *indication {
		return &indication{ID: id, Serial: first, Scheduled: sbcap.Some(report), Empty: empty}
	}
	tests := []struct {
		name string
		edit func(*request)
		air  []sbcap.Cell
		want messages
	}{
		{"no lists", func(*request) {}, list(c11, c12, c21, c22), messages{accepted(first), scheduled(first, nil, c11, c12, c21, c22)}},
		{"a tracking area picks whole eNBs", func(r *request) { r.TAIs = list(tai(101)) },
			list(c21, c22), messages{accepted(first), scheduled(first, nil, c21, c22)}},
		{"cells", func(r *request) { r.TAIs, r.Area = list(tai(100)), inCells(c12, c31) },
			list(c12), messages{accepted(first), scheduled(first, list(enb(2)), c12)}},
		{"cells outside the tracking areas", func(r *request) { r.TAIs, r.Area = list(tai(101)), inCells(c11) },
			nil, messages{accepted(first), scheduled(first, list(enb(2)))}},
		{"area of tracking areas", func(r *request) { r.Area.TAIs = list(tai(100)) },
			list(c11, c12, c21), messages{accepted(first), reported(sbcap.Scheduled{TAIs: []byTAI{{TAI: tai(100), Cells: list(c11, c12, c21)}}})}},
		{"emergency areas", func(r *request) { r.Area.EmergencyAreas = []sbcap.EmergencyArea{7, 8} }, list(c11, c12), messages{accepted(first),
			reported(sbcap.Scheduled{EmergencyAreas: []byEmergencyArea{{ID: 7, Cells: list(c11, c12)}, {ID: 8, Cells: list(c12)}}}, enb(2))}},
		{"one eNB", func(r *request) { r.TAIs, r.ENB = list(tai(100)), sbcap.Some(enb(1)) },
			list(c11, c12), messages{accepted(first), scheduled(first, nil, c11, c12)}},
		{"another MME's eNB", func(r *request) { r.ENB = sbcap.Some(enb(3)) }, nil, messages{accepted(first)}},
		{"some tracking areas unknown", func(r *request) { r.TAIs = list(tai(101), tai(200)) },
			list(c21, c22), messages{&response{ID: id, Serial: first, UnknownTAIs: list(tai(200))}, scheduled(first, nil, c21, c22)}},
		{"all unknown", func(r *request) { r.TAIs = list(tai(200), tai(999)) },
			nil, messages{&response{ID: id, Serial: first, Cause: 4}}},
		{"no indication asked for", func(r *request) { r.SendIndication = false }, list(c11, c12, c21, c22), messages{accepted(first)}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			l := newLab(t)
			same(t, tt.want, l.send("a", warning(first, "Flood", indicated, tt.edit)))
			l.wantAir(tt.air...)
		})
	}
}

func TestCountRunsOut(t *testing.T) {
	l := newLab(t)
	l.send("a", warning(first, "Flood"))
	want := cbctest.Broadcast{ID: id, Serial: first, Text: "Flood", Language: language.English, Started: noon, Period: time.Minute, Sent: 1, Left: 2}
	same(t, list(want), l.OnAir(c11, noon))
	l.wait(3*time.Minute - 1)
	l.wantTexts(c11, "Flood 3/0")
	l.wait(1)
	l.wantAir()
	same(t, list(want), l.OnAir(c11, noon.Add(time.Minute-1)))
	same(t, nil, l.OnAir(c11, noon.Add(-1)))
}

func TestTiming(t *testing.T) {
	tests := []struct {
		name        string
		edit        func(*request)
		atOnce, day []string
	}{
		{"until stopped", endless, list("A 1/-1"), list("A 1441/-1")},
		{"count 0 alone", func(r *request) { r.Broadcasts, r.Concurrent = 0, false }, nil, nil},
		{"period 0, count 1", func(r *request) { r.Period, r.Broadcasts = 0, 1 }, list("A 1/0"), nil},
		{"period 0, count 2", func(r *request) { r.Period, r.Broadcasts = 0, 2 }, nil, nil},
		{"period 0, count 0", func(r *request) { r.Period, r.Broadcasts = 0, 0 }, nil, nil},
		{"extended period", func(r *request) { r.Period, r.ExtendedPeriod = 4095, 43200 }, list("A 1/2"), list("A 3/0")},
		{"no content", func(r *request) { r.Content = nil }, nil, nil},
		{"content that is not CB Data", func(r *request) { r.Content = []byte{0} }, list(" 1/2"), nil},
		{"primary notification, whatever the timing", func(r *request) {
			r.Broadcasts, r.Concurrent, r.WarningType = 0, false, sbcap.Some(cbs.Tsunami)
		}, list(" 1/0"), nil},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			l := newLab(t)
			want := scheduled(first, nil, c31)
			if tt.atOnce == nil {
				want = scheduled(first, list(enb(3)))
			}
			same(t, messages{accepted(first), want}, l.send("c", warning(first, "A", indicated, tt.edit)))
			l.wantTexts(c31, tt.atOnce...)
			l.wait(24 * time.Hour)
			l.wantTexts(c31, tt.day...)
		})
	}
}

func TestSecondRequest(t *testing.T) {
	alone := func(r *request) { r.Concurrent = false }
	for name, tt := range map[string]struct {
		req  *request
		want []string
	}{
		"a new serial runs beside the old":     {warning(second, "B"), list("A 2/1", "B 1/2")},
		"without the indicator it replaces":    {warning(second, "B", alone), list("B 1/2")},
		"a repeat changes nothing":             {warning(first, "B", endless), list("A 2/1")},
		"nor does one without the indicator":   {warning(first, "B", alone), list("A 2/1")},
		"another identifier is no such repeat": {warning(first, "B", func(r *request) { r.ID++ }), list("A 2/1", "B 1/2")},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t)
			l.send("a", warning(first, "A"))
			l.wait(time.Minute)
			indicated(tt.req)
			answers := l.send("b", tt.req) // the pool shares its eNBs
			same(t, list(c11, c12, c21, c22), answers[1].(*indication).Scheduled.Value.Cells)
			l.wantTexts(c11, tt.want...)
		})
	}
}

func TestStop(t *testing.T) {
	cancelled := func(number serial.Number, count sbcap.Count, cells ...sbcap.Cell) messages {
		ind := &sbcap.StopWarningIndication{ID: id, Serial: number, Empty: list(enb(2))}
		for _, c := range cells {
			ind.Cancelled = sbcap.Some(sbcap.Cancelled{Cells: append(ind.Cancelled.Value.Cells, sbcap.CancelledCell{Cell: c, Broadcasts: count})})
		}
		return messages{&sbcap.StopWarningResponse{ID: id, Serial: number}, ind}
	}
	l := newLab(t)
	l.send("a", warning(first, "A", endless))
	l.send("a", warning(second, "B", endless))
	l.wait(150 * time.Second)

	same(t, cancelled(first, 3, c11), l.send("a", &sbcap.StopWarningRequest{ID: id, Serial: first, Area: inCells(c11), SendIndication: true}))
	l.wantTexts(c11, "B 3/-1")
	l.wantTexts(c12, "A 3/-1", "B 3/-1")
	same(t, cancelled(first, 3, c12), l.send("a", &sbcap.StopWarningRequest{ID: id, Serial: first, Area: inCells(c11, c12), SendIndication: true}))

	l.send("a", warning(first, "C")) // once stopped, the serial is free to start again
	l.wantTexts(c11, "B 3/-1", "C 1/2")
	same(t, cancelled(0, 0, c11, c12), l.send("a", &sbcap.StopWarningRequest{ID: id, Area: inCells(c11, c12), StopAll: true, SendIndication: true}))
	l.wantAir(c21, c22)

	same(t, messages{&sbcap.StopWarningResponse{Cause: 4}}, l.send("a", &sbcap.StopWarningRequest{TAIs: list(tai(9)), StopAll: true}))
	l.wantAir(c21, c22)
	same(t, messages{&sbcap.StopWarningResponse{}}, l.send("a", &sbcap.StopWarningRequest{StopAll: true}))
	l.wantAir()
}

func TestIndicationPerENB(t *testing.T) {
	l := newLab(t)
	l.IndicationPerENB = true
	same(t, messages{accepted(first), scheduled(first, nil, c11), scheduled(first, list(enb(2)))},
		l.send("a", warning(first, "A", indicated, func(r *request) { r.Area = inCells(c11) })))
}

func TestIndicationsStayWithinBounds(t *testing.T) {
	var cells []cbctest.Cell
	for e := range 700 {
		cells = append(cells, cbctest.Cell{ID: cell(e, 0)})
	}
	l := &lab{must(cbctest.NewNetwork(cells...)), t, noon}
	var empty, started int
	for _, msg := range l.send("", warning(first, "A", indicated, func(r *request) { r.Area = inCells(cell(699, 0)) }))[1:] {
		empty += len(msg.(*indication).Empty)
		started += len(msg.(*indication).Scheduled.Value.Cells)
	}
	same(t, list(699, 1), list(empty, started))
}

func TestKindsOfENB(t *testing.T) {
	for kind, want := range map[sbcap.ENBKind]sbcap.ENBID{sbcap.MacroENB: 0xabcde, sbcap.HomeENB: 0xabcdef1, sbcap.ShortMacroENB: 0x2af37, sbcap.LongMacroENB: 0x1579bd} {
		c := sbcap.Cell{PLMN: plmn, ID: 0xabcdef1}
		n := must(cbctest.NewNetwork(cbctest.Cell{ID: c, Kind: kind}))
		same(t, messages{&sbcap.PWSFailureIndication{Cells: list(c), ENB: sbcap.ENB{PLMN: plmn, Kind: kind, ID: want}}}, decoded(must(n.Fail(noon, c))))
	}
}

func TestFaultyPDUs(t *testing.T) {
	with := func(c sbcap.Criticality) []byte {
		return must(warning(first, "A", func(r *request) {
			r.Unknown = list(sbcap.UnknownIE{ID: 200, Criticality: c, Value: []byte{1}})
		}).MarshalBinary())
	}
	for name, tt := range map[string]struct {
		pdu   []byte
		want  []string // parts of the one answer
		onAir bool
	}{
		"cut short":           {with(sbcap.Ignore)[:30], list("ErrorIndication", `"cause":13`), false},
		"empty":               {nil, list("ErrorIndication", `"cause":13`), false},
		"reject":              {with(sbcap.Reject), list("Response", `"criticality":"reject","id":200`), false},
		"notify":              {with(sbcap.Notify), list("Response", `"cause":0`, `"criticality":"notify","id":200`), true},
		"ignore":              {with(sbcap.Ignore), list("Response", `"cause":0}`), true},
		"an MME's message":    {must(accepted(first).MarshalBinary()), list("ErrorIndication", `"cause":15`), false},
		"an Error Indication": {must((&sbcap.ErrorIndication{Cause: sbcap.Some[sbcap.Cause](1)}).MarshalBinary()), nil, false},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t)
			answers := decoded(must(l.Send("c", tt.pdu, noon)))
			if len(answers) != min(1, len(tt.want)) {
				t.Fatalf("%d answers", len(answers))
			}
			for _, part := range tt.want {
				if got := asJSON(answers[0]); !strings.Contains(got, part) {
					t.Errorf("%s is not in %s", part, got)
				}
			}
			same(t, tt.onAir, len(l.OnAir(c31, noon)) > 0)
			same(t, list(cbctest.Packet{MME: "c", Time: noon, PDU: tt.pdu}), l.Received("c"))
		})
	}
}

func TestMistakesInTheTest(t *testing.T) {
	errOf := func(_ any, err error) error { return err }
	var crowded []cbctest.Cell
	for sector := range 257 {
		crowded = append(crowded, cbctest.Cell{ID: cell(0, sector), Kind: sbcap.ShortMacroENB})
	}
	l, edited := newLab(t), newLab(t)
	edited.faults(cbctest.Faults{Edit: func(m sbcap.Message) { m.(*response).UnknownTAIs = make([]sbcap.TAI, 1<<16) }})
	for want, err := range map[string]error{
		"cell 001-01-257 is listed twice":                    errOf(cbctest.NewNetwork(layout[0], layout[0])),
		"more than 28 bits":                                  errOf(cbctest.NewNetwork(cbctest.Cell{ID: cell(1<<20, 0)})),
		"no kind of eNB":                                     errOf(cbctest.NewNetwork(cbctest.Cell{Kind: 9})),
		"already has 256 cells":                              errOf(cbctest.NewNetwork(crowded...)),
		`no MME is named "x"; the network has ["a" "b" "c"]`: errOf(l.Send("x", nil, noon)),
		`no MME is named "y"`:                                l.SetFaults(cbctest.Faults{LoseRequests: true}, "a", "y"),
		`no MME is named ""`:                                 errOf(new(cbctest.Network).Send("", nil, noon)),
		"cannot be negative":                                 l.SetFaults(cbctest.Faults{Delay: -1}),
		"reject, ignore or notify":                           l.SetFaults(cbctest.Faults{ResponseIEs: list(cbctest.IE{Criticality: 3})}),
		"cell 001-01-2305 is not in the network":             errOf(l.Fail(noon, c11, cell(9, 1))),
		"cell 001-01-2306 is not in the network":             errOf(l.NewHandset(cell(9, 2))),
		"get one from NewHandset":                            new(cbctest.Handset).Camp(c11),
		`MME "a" cannot encode its answer`:                   errOf(edited.Send("a", must(warning(first, "A").MarshalBinary()), noon)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	l.send("a", warning(first, "A")) // none of that changed anything
	l.wantAir(c11, c12, c21, c22)
}

func TestConcurrentUse(t *testing.T) {
	l := newLab(t)
	phone := must(l.NewHandset(c11))
	var wg sync.WaitGroup
	for i := range serial.Number(8) {
		wg.Go(func() {
			l.send("a", warning(first+i, "A"))
			phone.MoveTo(cbs.Point{})
		})
	}
	wg.Wait()
	same(t, 8, len(phone.Shown()))
}

// Whatever an MME is sent, it answers in well-formed PDUs, and sending the same
// again leaves the air as it was.
func FuzzSend(f *testing.F) {
	f.Add(must(warning(first, "Flood", indicated, func(r *request) { r.TAIs, r.Area = list(tai(100), tai(9)), inCells(c11) }).MarshalBinary()), uint16(15))
	f.Add(must(warning(first, "Quake", func(r *request) { r.Concurrent, r.WarningType = false, sbcap.Some(cbs.Earthquake) }).MarshalBinary()), uint16(0))
	f.Add(must((&sbcap.StopWarningRequest{StopAll: true, SendIndication: true}).MarshalBinary()), uint16(27))
	f.Fuzz(func(t *testing.T, pdu []byte, notUnderstood uint16) {
		l := newLab(t)
		phone := must(l.NewHandset(c11))
		l.send("a", warning(second, "Before"))
		l.faults(cbctest.Faults{NotUnderstood: list(sbcap.IEID(notUnderstood))})
		before := bytes.Clone(pdu)
		decoded(must(l.Send("a", pdu, noon)))
		air, shown := l.OnAir(c11, noon), phone.Shown()
		decoded(must(l.Send("b", pdu, noon)))
		same(t, air, l.OnAir(c11, noon))
		same(t, shown, phone.Shown())
		same(t, before, pdu)
		l.wait(100 * time.Hour)
	})
}
