package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// lose submits a message whose requests no MME gets.
func (r *rig) lose(a *cap.Alert) trace {
	r.t.Helper()
	r.faults(cbctest.Faults{LoseRequests: true})
	defer r.faults(cbctest.Faults{})
	return r.submit(a)
}

func TestARetryGoesOnlyToTheSilentMME(t *testing.T) {
	r := newRig(t, cbc.Config{Timeout: 2 * time.Second, Attempts: 2})
	r.faults(cbctest.Faults{LoseRequests: true}, mmeB)
	ref := r.started(r.submit(alert("flood", info("en", "Flood", over(1, 4)))))
	r.wantSent(r.advance(2*time.Second), startAt(mmeB, ref, cellsOf(4)))
	r.wantSent(r.advance(time.Minute))
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 4), Uncertain: cellsOf(4)})
}

func TestARetryDoesNotReviveWhatWasCancelled(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 2)))
	ref := r.started(r.lose(a))
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantSent(r.advance(time.Minute))
	r.wantShown(nil)
	r.wantIdle()
}

func TestARetryLeavesOutCancelledCells(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 2)))
	ref := r.started(r.lose(a))
	r.submit(cancel("c", a, info("en", "", over(1))))
	r.wantSent(r.advance(time.Minute), startAt(mmeA, ref, cellsOf(2)))
	r.wantShown(texts{"Flood": cellsOf(2)})
}

func TestARetryDoesNotSendOldText(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a := newRig(t, config), alert("flood", info("en", "Flood", over(1)))
		r.lose(a)
		r.submit(update("u", a, info("en", "Worse", over(1))))
		r.wantSent(r.advance(time.Minute))
		r.wantShown(texts{"Worse": cellsOf(1)})
	})
}

func TestARetriedStopDoesNotKillARestart(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.lose(update("u", a, with(a.Infos[0], "cbs:period", "20")))
	r.wantSent(r.advance(time.Minute), startAt(mmeA, ref, cellsOf(1, 2)))
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}

func TestARetriedStopLeavesOutRestartedCells(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	u := update("u1", a, info("en", "Flood", over(3)))
	r.submit(update("u0", a, info("en", "Flood", over(1, 2, 3))))
	r.lose(u)
	r.submit(update("u2", u, info("en", "Flood", over(2, 3))))
	r.wantSent(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1)))
	r.wantAir(texts{"Flood": cellsOf(2, 3)})
}

func TestALostStopOfTheOldTimingIsMadeGoodAtTheEnd(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.lose(update("u", a, until(a.Infos[0], epoch.Add(10*time.Minute))))
	r.advance(10 * time.Minute)
	r.wantIdle()
}

func TestAResponseThatFitsTwoRequestsSettlesNeither(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1)))
	ref := r.started(r.lose(a))
	r.submit(update("u", a, info("en", "Flood", over(1, 3))))
	r.advance(time.Minute)
	r.wantAir(texts{"Flood": cellsOf(1, 3)})
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 3)})
}

func TestALateRefusalSettlesTheOutcome(t *testing.T) {
	r := newRig(t, cbc.Config{Attempts: 1})
	r.faults(cbctest.Faults{Delay: time.Minute, NotUnderstood: []sbcap.IEID{sbcap.IEPeriod}})
	ref := r.started(r.submit(alert("flood", info("en", "Flood", over(1)))))
	r.wantAlarms(r.advance(2*time.Minute), cbc.EventTimeout, cbc.EventRejected)
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1), Failed: cellsOf(1)})
}

func TestLaterRequestsGoToTheMMEThatAnswered(t *testing.T) {
	r := newPoolRig(t, cbc.Config{Attempts: 1}) // the whole pool is tried all the same
	r.faults(cbctest.Faults{LoseRequests: true}, mmeA)
	a := alert("flood", info("en", "Flood", over(1)))
	old := r.started(r.submit(a))
	r.advance(time.Minute)

	u := update("u", a, info("en", "Worse", over(1)))
	r.wantSent(r.submit(u), stopAt(mmeC, old, cellsOf(1)), startAt(mmeC, nextVersion(old), cellsOf(1)))
	r.faults(cbctest.Faults{})
	r.wantSent(r.lose(cancel("c", u)), stopAt(mmeC, nextVersion(old), cellsOf(1)))
	r.wantSent(r.advance(time.Minute), stopAt(mmeA, nextVersion(old), cellsOf(1)))
	r.wantIdle()
}

func TestMissingIndicationsAreAnAlarm(t *testing.T) {
	r := newRig(t, cbc.Config{Indications: true})
	r.faults(cbctest.Faults{IndicationDelay: time.Minute}, mmeB)
	r.submit(alert("flood", info("en", "Flood", over(1, 4))))
	r.wantAlarms(r.advance(30*time.Second - 1))
	r.wantCells(r.advance(1), cbc.EventUnconfirmed, cellsOf(4))
	r.wantEvent(r.advance(time.Minute), cbc.EventConfirmed)
}

func TestNoIndicationIsAwaitedThatWasNotAskedFor(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", with(info("en", "Flood", over(1)), "cbs:indication", "true"))
	r.submit(a)
	r.advance(10 * time.Minute)
	r.submit(update("u", a, info("en", "Flood", over(1, 3))))
	r.wantAlarms(r.advance(time.Minute))
}

func TestStrayPDUsChangeNothing(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	r.wantOnly(r.inject(mmeA, &sbcap.WriteReplaceWarningResponse{ID: 4370, Serial: 1, Cause: 4}), cbc.EventIgnored)
	r.wantOnly(r.inject(mmeB, &sbcap.StopWarningResponse{ID: ref.ID, Serial: ref.Serial}), cbc.EventLateResponse)
	r.wantOnly(r.inject(mmeA, &sbcap.WriteReplaceWarningIndication{ID: ref.ID, Serial: ref.Serial,
		Scheduled: sbcap.Some(sbcap.Scheduled{Cells: cellsOf(3)})}), cbc.EventIgnored)

	tr := r.inject(mmeA, &sbcap.ErrorIndication{Cause: sbcap.Some(sbcap.CauseUnspecified)})
	r.wantSent(tr)
	r.wantAlarms(tr, cbc.EventErrorIndication)

	for cause, pdu := range map[sbcap.Cause][]byte{13: {0x20}, 15: r.all.PDUs[0].Octets} {
		tr := r.run(r.centre.Receive(network.MME(mmeA), pdu, r.now), nil)
		r.wantAlarms(tr, cbc.EventProtocolError)
		if answers := messages[*sbcap.ErrorIndication](tr); len(answers) != 1 || answers[0].Cause != sbcap.Some(cause) {
			t.Errorf("got %v, want an Error Indication with cause %d", answers, cause)
		}
	}
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2)})
}

func TestAFaultyResponseFailsItsRequest(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1)))
	r.faults(cbctest.Faults{ResponseIEs: []cbctest.IE{{ID: futureIE, Criticality: sbcap.Reject}}})
	ref := r.started(r.submit(a))
	r.advance(time.Minute)
	r.wantSent(r.all, startAt(mmeA, ref, cellsOf(1)))
	r.wantAlarms(r.all, cbc.EventProtocolError, cbc.EventRejected)

	// The MME did act, so a Cancel still has to stop it.
	r.faults(cbctest.Faults{})
	r.submit(cancel("c", a))
	r.wantIdle()
}

func TestALostStopAmongSeveralIsRetried(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.lose(cancel("c1", a, info("en", "", over(1))))
	r.submit(cancel("c2", a))
	r.advance(time.Minute)
	r.wantIdle()
}
