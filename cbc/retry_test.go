package cbc_test

import (
	"slices"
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

// wantOnlyFor checks that every request of a trace is one of the given ones, and that there are some.
func (r *rig) wantOnlyFor(tr trace, want ...transmission) {
	r.t.Helper()
	r.wantSent(tr, slices.Repeat(want, max(1, len(tr.PDUs)/len(want)))...)
}

func TestRoundsGoOnlyToTheSilentMMEAndBackOffToAMinute(t *testing.T) {
	r := newRig(t, cbc.Config{Timeout: 2 * time.Second})
	r.faults(cbctest.Faults{LoseRequests: true}, mmeB)
	ref := r.started(r.submit(alert("flood", info("en", "Flood", over(1, 4)))))
	var seconds []int
	for second := 1; second <= 200; second++ {
		if tr := r.advance(time.Second); len(tr.PDUs) > 0 {
			r.wantSent(tr, startAt(mmeB, ref, cellsOf(4)))
			seconds = append(seconds, second)
		}
	}
	wantEqual(t, "the seconds of the rounds", seconds, []int{2, 4, 8, 16, 32, 64, 124, 184})
	r.wantAlarms(r.all, cbc.EventTimeout)
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 4), Uncertain: cellsOf(4)})

	r.faults(cbctest.Faults{})
	r.wantEvent(r.advance(time.Minute), cbc.EventAccepted)
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 4)})
	r.wantEvent(r.advance(time.Minute), cbc.EventSettled)
	r.wantSent(r.advance(10 * time.Minute))
}

func TestARoundDoesNotReviveWhatWasCancelled(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 2)))
	ref := r.started(r.lose(a))
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantOnlyFor(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantShown(nil)
	r.wantIdle()
}

func TestARoundLeavesOutCancelledCells(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 2)))
	ref := r.started(r.lose(a))
	r.submit(cancel("c", a, info("en", "", over(1))))
	r.wantOnlyFor(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1)), startAt(mmeA, ref, cellsOf(2)))
	r.wantShown(texts{"Flood": cellsOf(2)})
}

func TestARoundDoesNotSendOldText(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a := newRig(t, config), alert("flood", info("en", "Flood", over(1)))
		r.lose(a)
		r.submit(update("u", a, info("en", "Worse", over(1))))
		wantEqual(t, "starts", r.advance(time.Minute).starts(), nil)
		r.wantShown(texts{"Worse": cellsOf(1)})
	})
}

func TestNewTimingThatWasLostComesAfterAStop(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.lose(update("u", a, with(a.Infos[0], "cbs:period", "20")))
	r.wantOnlyFor(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1, 2)), startAt(mmeA, ref, cellsOf(1, 2)))
	wantEqual(t, "period", r.net.OnAir(cell(1, 1), r.now)[0].Period, 20*time.Second)
}

func TestARoundDoesNotStopCellsThatAreWantedAgain(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	u := update("u1", a, info("en", "Flood", over(3)))
	r.submit(update("u0", a, info("en", "Flood", over(1, 2, 3))))
	u.References = append(u.References, cap.Reference{Sender: sender, Identifier: "u0"})
	r.lose(u)
	r.submit(update("u2", u, info("en", "Flood", over(2, 3))))
	r.wantOnlyFor(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1)), startAt(mmeA, ref, cellsOf(2, 3)))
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

	// The silent one may yet start the old version, so it is told to stop that too.
	u := update("u", a, info("en", "Worse", over(1)))
	r.wantSent(r.submit(u), stopAt(mmeA, old, cellsOf(1)), stopAt(mmeC, old, cellsOf(1)), startAt(mmeC, nextVersion(old), cellsOf(1)))
	other := r.submit(alert("other", info("en", "Other", over(1))))
	r.wantSent(other, startAt(mmeC, r.started(other), cellsOf(1)))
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

func TestAMisdirectedRequestIsAnsweredWhateverElseIsWrongWithIt(t *testing.T) {
	r := newRig(t, cbc.Config{})
	tr := r.inject(mmeA, &sbcap.StopWarningRequest{Unknown: []sbcap.UnknownIE{{ID: 200, Criticality: sbcap.Reject, Value: []byte{0}}}})
	wantEqual(t, "Error Indications", len(messages[*sbcap.ErrorIndication](tr)), 1)
	r.wantAlarms(tr, cbc.EventProtocolError)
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
