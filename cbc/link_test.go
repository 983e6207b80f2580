package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func (r *rig) linkDown(mme string) trace {
	r.t.Helper()
	return r.run(r.centre.LinkDown(network.MME(mme), r.now), r.net.Disconnect(mme, r.now))
}

func (r *rig) linkUp(mme string) trace {
	r.t.Helper()
	must(r.net.Connect(mme, r.now))
	return r.run(r.centre.LinkUp(network.MME(mme), r.now), nil)
}

func TestAPoolTakesOverFromALinkThatFalls(t *testing.T) {
	r, a := newPoolRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1)))
	ref := r.started(r.lose(a))
	tr := r.linkDown(mmeA)
	r.wantAlarms(tr, cbc.EventLinkDown)
	r.wantSent(tr, startAt(mmeC, ref, cellsOf(1)))
	r.wantSent(r.advance(10 * time.Minute))
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeC, ref, cellsOf(1)))

	r.reboot()
	tr = r.linkUp(mmeA)
	r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1)), stopAt(mmeC, ref, cellsOf(1)))
	r.wantEvent(tr, cbc.EventLinkUp)
	r.wantEvent(tr, cbc.EventSettled)
	r.wantIdle()
}

func TestWhatWaitsForALinkIsAnAlarmAndGoesWhenItRises(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.linkDown(mmeA)
	r.wantAlarms(r.linkDown(mmeA))
	for _, tr := range []trace{r.submit(cancel("c", a)), r.submit(alert("fire", info("en", "Fire", over(3))))} {
		r.wantSent(tr)
		r.wantAlarms(tr, cbc.EventLinkDown)
	}
	r.wantState(ref, cbc.PhaseStopping, cbc.Coverage{Stopping: cellsOf(1, 2)})
	r.wantSent(r.advance(30 * time.Minute))
	wantEqual(t, "the count that remains", r.firstStart(r.linkUp(mmeA)).Broadcasts, 30)
	r.wantAir(texts{"Fire": cellsOf(3)})
}

func TestALinkThatRisesMakesUpForRestartsThatWentUnheard(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	r.linkDown(mmeA)
	r.deliver(r.net.Restart(r.now, cellsOf(2)...))
	r.wantSent(r.linkUp(mmeB))
	tr := r.linkUp(mmeA)
	r.wantSent(tr, startAt(mmeA, ref, cellsOf(1, 2)))
	r.wantAlarms(tr)
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}

func TestAnMMEThatHasJustRestartedIsAskedAgainSoon(t *testing.T) {
	r, _, _ := flooded(t, cbc.Config{})
	r.linkDown(mmeA)
	r.deliver(r.net.Restart(r.now, cellsOf(1, 2)...))
	r.faults(cbctest.Faults{UnknownTAIs: tais(100)}) // its eNBs are not back yet
	r.linkUp(mmeA)
	r.advance(7 * time.Second)
	r.faults(cbctest.Faults{})
	r.advance(20 * time.Second)
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}

func TestWithNoNamesAnMMEThatWasDownGetsWhatItMissed(t *testing.T) {
	r, a := newRigOn(t, cbc.Config{}, layout(false)), alert("flood", until(info("en", "Flood"), time.Time{}))
	r.submit(a)
	r.linkDown(mmeB)
	r.submit(cancel("c", a))
	r.wantAir(texts{"Flood": cellsOf(4, 5, 6)})
	r.linkUp(mmeB)
	r.wantIdle()
}

func TestALinksLimitSplitsItsRequests(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.centre.LimitPDUSize(mmeB, 240)
	tr := r.submit(alert("flood", info("en", "Flood", over(1, 2, 4, 5))))
	ref := r.started(tr)
	r.wantSent(tr, startAt(mmeA, ref, cellsOf(1, 2)), startAt(mmeB, ref, cellsOf(4)), startAt(mmeB, ref, cellsOf(5)))
}

func TestCauses(t *testing.T) {
	for cause := sbcap.Cause(1); cause <= 18; cause++ {
		r := newPoolRig(t, cbc.Config{})
		r.faults(cbctest.Faults{RefuseStarts: cause})
		tr := r.submit(alert("flood", info("en", "Flood", over(1))))
		ref := r.started(tr)
		r.wantSent(tr, startAt(mmeA, ref, cellsOf(1)), startAt(mmeC, ref, cellsOf(1)))
		r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1), Failed: cellsOf(1)})
		wantEqual(t, "alarms", len(tr.alarms()), 2)

		r.wantAlarms(r.advance(4 * time.Minute))
		r.faults(cbctest.Faults{})
		wait, known := map[sbcap.Cause]time.Duration{7: 59, 8: 59, 10: 59, 12: 59, 15: 59, 4: 60}[cause]
		if r.advance(wait * time.Second); !known {
			r.wantSent(r.advance(30 * time.Minute))
			r.linkUp(mmeA)
		}
		r.wantAir(texts{"Flood": cellsOf(1)})
		r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1)})
	}
}

func TestTheRestOfAPoolGetsTheAreasThatOneMemberLacks(t *testing.T) {
	r, a := newPoolRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 3)))
	r.faults(cbctest.Faults{UnknownTAIs: tais(200)}, mmeA)
	tr := r.submit(a)
	ref := r.started(tr)
	r.wantSent(tr, startAt(mmeA, ref, cellsOf(1, 3)), startAt(mmeC, ref, cellsOf(3)))
	r.wantSent(r.advance(20 * time.Minute))
	r.wantAlarms(r.submit(cancel("c", a)))
	r.wantIdle()
}

func TestALateStartGetsAStopAtItsExpiry(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.faults(cbctest.Faults{Stall: true}, mmeB)
	ref := r.started(r.submit(alert("flood", info("en", "Flood", over(1, 4)))))
	r.advance(10 * time.Minute)
	r.faults(cbctest.Faults{})
	r.advance(49 * time.Minute)
	r.wantSent(r.advance(time.Minute), stopAt(mmeB, ref, cellsOf(4)))
	r.wantIdle()
}

func TestAStopIsOwedForADayAfterTheCountsOrForGood(t *testing.T) {
	r := newRig(t, cbc.Config{})
	counted, endless := alert("counted", info("en", "Counted", over(1))), alert("endless", until(info("en", "Endless", over(1)), time.Time{}))
	r.submit(counted)
	ref := r.started(r.submit(endless))
	r.faults(cbctest.Faults{LoseRequests: true})
	r.submit(cancel("c1", counted))
	r.submit(cancel("c2", endless))
	r.advance(24 * time.Hour)
	wantEqual(t, "Stops in a minute", len(r.advance(time.Minute).PDUs), 2)
	r.advance(2 * time.Hour)
	r.wantSent(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1)))
}
