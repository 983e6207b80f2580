package cbctest_test

import (
	"slices"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

func TestARefusalDoesNothing(t *testing.T) {
	l, stop := newLab(t), &sbcap.StopWarningRequest{ID: id, Serial: first, SendIndication: true}
	l.faults(cbctest.Faults{RefuseStarts: sbcap.CauseCapacityExceeded})
	same(t, messages{&response{ID: id, Serial: first, Cause: 7}}, l.send("c", warning(first, "Flood", indicated)))
	l.wantAir()

	l.faults(cbctest.Faults{RefuseStops: sbcap.CauseUnspecified})
	same(t, messages{accepted(first)}, l.send("c", warning(first, "Flood")))
	same(t, messages{&sbcap.StopWarningResponse{ID: id, Serial: first, Cause: 12}}, l.send("c", stop))
	l.wantAir(c31)
}

func TestAStalledMMEObeysLaterInOrder(t *testing.T) {
	l := newLab(t)
	l.faults(cbctest.Faults{Stall: true}, "c")
	for _, m := range (messages{warning(first, "Old"), &sbcap.StopWarningRequest{ID: id, Serial: first}, warning(second, "New")}) {
		same(t, nil, l.send("c", m))
	}
	same(t, nil, l.wait(10*time.Minute))
	l.wantAir()

	l.faults(cbctest.Faults{})
	same(t, messages{accepted(first), &sbcap.StopWarningResponse{ID: id, Serial: first}, accepted(second)}, l.wait(0))
	l.wantTexts(c31, "New 1/2")
}

func TestLossAndJitterFollowTheSeed(t *testing.T) {
	run := func(seed uint64) (order []serial.Number) {
		l := newLab(t)
		l.Seed = seed
		l.faults(cbctest.Faults{Jitter: time.Second, Loss: 0.5})
		for n := range serial.Number(100) {
			l.send("c", warning(n, "Flood"))
		}
		for _, m := range l.wait(time.Second) {
			order = append(order, m.(*response).Serial)
		}
		return order
	}
	order := run(1)
	if len(order) < 30 || len(order) > 70 || slices.IsSorted(order) || slices.Equal(order, run(2)) {
		t.Errorf("answers came as %v", order)
	}
	same(t, order, run(1))
}

func TestNoHistory(t *testing.T) {
	l := newLab(t)
	l.NoHistory = true
	for _, number := range list(first, second) {
		l.wait(time.Hour)
		l.send("c", warning(number, "Flood"))
	}
	l.wantTexts(c31, "Flood 1/2")
	same(t, nil, l.OnAir(c31, noon.Add(time.Hour)))
	same(t, nil, l.Received("c"))
}
