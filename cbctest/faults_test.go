package cbctest_test

import (
	"errors"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestSilentMME(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{LoseRequests: true}, "a")
	l.faults(cbctest.Faults{LoseAnswers: true}, "c")
	same(t, nil, l.send("a", warning(first, "A", indicated)))
	same(t, nil, l.send("c", warning(first, "A", indicated)))
	l.wantAir(c31)
	same(t, list(1, 0, 1), list(len(l.Received("a")), len(l.Received("b")), len(l.Received("c"))))
	same(t, messages{accepted(first)}, l.send("b", warning(first, "A")))

	l.faults(cbctest.Faults{})
	same(t, messages{accepted(first)}, l.send("c", warning(first, "A")))
	same(t, nil, l.wait(time.Hour))
}

func TestLateMME(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{Delay: 8 * time.Second, IndicationDelay: 2 * time.Second})
	same(t, nil, l.send("c", warning(first, "A", indicated)))
	l.wantAir(c31)
	next, ok := l.Next()
	same(t, list[any](noon.Add(8*time.Second), true), list[any](next, ok))

	l.faults(cbctest.Faults{})
	same(t, nil, l.wait(8*time.Second-1))
	l.now = noon.Add(9 * time.Second)
	same(t, messages{accepted(first), accepted(second)}, l.send("c", warning(second, "B")))
	late := l.Advance(noon.Add(time.Hour))
	same(t, messages{scheduled(first, nil, c31)}, decoded(late))
	same(t, noon.Add(10*time.Second), late[0].Time)
	_, ok = l.Next()
	same(t, false, ok)

	// The time does not go back.
	same(t, noon.Add(time.Hour), l.packets("c", warning(first, "A"))[0].Time)
}

func TestUnknownTrackingArea(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{UnknownTAIs: list(tai(100))})
	same(t, messages{&response{ID: id, Serial: first, Cause: 4}}, l.send("a", warning(first, "A", func(r *request) { r.TAIs = list(tai(100)) })))
	l.wantAir()
	same(t, messages{&response{ID: id, Serial: first, UnknownTAIs: list(tai(100))}},
		l.send("a", warning(first, "A", func(r *request) { r.TAIs, r.Area = list(tai(100), tai(101)), inCells(c11, c22) })))
	l.wantAir(c22)
}

func TestEmptyENB(t *testing.T) {
	l := newLab(t)
	l.send("a", warning(first, "A"))
	l.faults(cbctest.Faults{EmptyENBs: list(enb(1))})
	same(t, messages{accepted(second), scheduled(second, list(enb(1)), c21, c22)}, l.send("a", warning(second, "B", indicated)))
	l.send("a", &sbcap.StopWarningRequest{ID: id, Serial: first})
	l.wantAir(c21, c22)
}

func TestFailAndRestart(t *testing.T) {
	l := newLab(t)
	l.send("a", warning(first, "A", endless))
	failures := must(l.Fail(noon, c11, c21, c12, c11))
	same(t, list("a", "a"), senders(failures))
	same(t, messages{&sbcap.PWSFailureIndication{Cells: list(c11, c12), ENB: enb(1)}, &sbcap.PWSFailureIndication{Cells: list(c21), ENB: enb(2)}}, decoded(failures))
	same(t, messages{accepted(first), scheduled(first, list(enb(1)), c22)}, l.send("a", warning(first, "A", indicated)))
	l.wantAir(c22)

	restarts := must(l.Restart(noon, c11, c12))
	restart := &sbcap.PWSRestartIndication{Cells: list(c11, c12), ENB: enb(1), TAIs: list(tai(100)), EmergencyAreas: []sbcap.EmergencyArea{7, 8}}
	same(t, list("a", "b"), senders(restarts))
	same(t, messages{restart, restart}, decoded(restarts))
	l.wantAir(c22)
	l.send("b", warning(first, "A", func(r *request) { r.ENB = sbcap.Some(enb(1)) }))
	l.wantAir(c11, c12, c22)

	l.faults(cbctest.Faults{LoseAnswers: true}, "a")
	same(t, list("b"), senders(must(l.Restart(noon, c22))))
	same(t, list("b"), senders(must(l.Fail(noon, c12))))
	l.wantAir(c11)
}

func TestNotUnderstood(t *testing.T) {
	refusal := func(ie sbcap.IEID) sbcap.Optional[sbcap.Diagnostics] {
		return sbcap.Some(sbcap.Diagnostics{IEs: list(sbcap.IEDiagnostic{Criticality: sbcap.Reject, ID: ie, Problem: sbcap.NotUnderstood})})
	}
	var many []sbcap.Cell // enough for lengths in fragments
	for sector := range 12000 {
		many = append(many, cell(1, sector+2))
	}
	req := warning(first, "A", func(r *request) { r.Area = inCells(many...) })

	l := newLab(t)
	l.faults(cbctest.Faults{NotUnderstood: list(sbcap.IEPeriod, sbcap.IETAIs)})
	same(t, messages{&response{ID: id, Serial: first, Cause: 1, Diagnostics: refusal(sbcap.IEPeriod)}}, l.send("a", req))
	l.wantAir()
	l.faults(cbctest.Faults{NotUnderstood: list(sbcap.IETAIs)}) // which is not in the request
	same(t, messages{accepted(first)}, l.send("a", req))
	l.wantAir(c12, c21, c22)
	l.faults(cbctest.Faults{NotUnderstood: list(sbcap.IEArea)}) // which is marked "ignore"
	same(t, messages{accepted(first)}, l.send("a", req))
	l.wantAir(c11, c12, c21, c22)
	l.faults(cbctest.Faults{NotUnderstood: list(sbcap.IESerialNumber)})
	same(t, messages{&sbcap.StopWarningResponse{ID: id, Serial: first, Cause: 1, Diagnostics: refusal(sbcap.IESerialNumber)}},
		l.send("a", &sbcap.StopWarningRequest{ID: id, Serial: first}))
	l.wantAir(c11, c12, c21, c22)
}

func TestStrangeIEs(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{
		ResponseIEs:   list(cbctest.IE{ID: 200, Criticality: sbcap.Notify, Value: []byte{0xab}}),
		IndicationIEs: list(cbctest.IE{ID: sbcap.IESerialNumber, Criticality: sbcap.Reject}),
	})
	answers := l.packets("c", warning(first, "A", indicated, func(r *request) { r.Area = inCells(c11) }))
	same(t, []byte{0x20, 0, 0, 0x19, 0, 0, 4, 0, 5, 0, 2, 0x11, 0x12, 0, 11, 0, 2, 0x40, 0x10, 0, 1, 0, 1, 0, 0, 200, 0x80, 1, 0xab}, answers[0].PDU)
	same(t, []byte{0, 3, 0x40, 0x1d, 0x40, 0, 2, 0, 5, 0, 2, 0x11, 0x12, 0, 11, 0, 1, 0xff, // then the extension, as it was
		0, 0, 0, 29, 0x40, 9, 0, 0, 0, 0xf1, 0x10, 0, 0, 0, 0x30}, answers[1].PDU)

	_, err := sbcap.Unmarshal(must(l.Fail(noon, c31))[0].PDU)
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); !ok || fault.Proceed || fault.Answer == nil {
		t.Errorf("the failure indication gives %v", err)
	}
}

func TestEdit(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{Edit: func(m sbcap.Message) { m.(*response).UnknownTAIs = list(tai(999)) }})
	same(t, messages{&response{ID: id, Serial: first, UnknownTAIs: list(tai(999))}}, l.send("c", warning(first, "A")))
	l.wantAir(c31)
}

// A garbled IE is judged by the criticality that the test gave it.
func TestGarbledIEsReachTheErrorRules(t *testing.T) {
	start := func(l *lab) []byte { return l.packets("c", warning(first, "A", indicated))[1].PDU }
	stop := func(l *lab) []byte {
		l.send("c", warning(first, "A"))
		return l.packets("c", &sbcap.StopWarningRequest{ID: id, Serial: first, SendIndication: true})[1].PDU
	}
	fail := func(l *lab) []byte { return must(l.Fail(noon, c31))[0].PDU }
	restart := func(l *lab) []byte { return must(l.Restart(noon, c31))[0].PDU }
	for ie, provoke := range map[sbcap.IEID]func(*lab) []byte{
		sbcap.IEScheduled: start, 200: start, sbcap.IECancelled: stop, sbcap.IEEmpty: stop,
		sbcap.IEFailedCells: fail, sbcap.IEENB: fail, sbcap.IERestartedCells: restart, sbcap.IERestartTAIs: restart,
	} {
		l := newLab(t)
		l.faults(cbctest.Faults{IndicationIEs: list(cbctest.IE{ID: ie, Criticality: sbcap.Reject})})
		_, err := sbcap.Unmarshal(provoke(l))
		fault, ok := errors.AsType[*sbcap.DecodeError](err)
		if !ok {
			t.Fatalf("%v gives %v", ie, err)
		}
		same(t, list(sbcap.IEDiagnostic{Criticality: sbcap.Reject, ID: ie}), fault.Answer.(*sbcap.ErrorIndication).Diagnostics.Value.IEs)
	}

	l := newLab(t)
	l.faults(cbctest.Faults{ResponseIEs: list(cbctest.IE{ID: sbcap.IEUnknownTAIs, Criticality: sbcap.Ignore})})
	got := l.send("c", warning(first, "A"))[0].(*response)
	same(t, list[any](sbcap.CauseAccepted, 0, 1), list[any](got.Cause, len(got.UnknownTAIs), len(got.Unknown)))
}
