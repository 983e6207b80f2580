package conform

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// In the scripts, a line that starts with x.own holds for tocsin's own centre alone.

func startOne(x *trial) {
	x.begin(x.warning(valley))
	x.wantOnlyTheirMMEs(valley)
}

func startAndExpire(x *trial) {
	startOne(x)
	x.wantExpiry(x.warnings[0])
	x.own.sent()
	x.own.event(cbc.Event{Kind: cbc.EventExpired})
	x.own.idle()
}

func startOverlapping(x *trial) {
	one, other := x.warning(valley), x.warning(valley)
	x.begin(one)
	x.pause(10 * time.Minute)
	x.begin(other)
	if one.ref().Serial.Code() == other.ref().Serial.Code() && one.ref().ID == other.ref().ID {
		x.fault("two alerts with one message code, as if one were an update of the other", "a code for each (TS 23.041 9.4.1.2.1)")
	}
}

func startEverywhere(x *trial) {
	w := x.warning(everyCell)
	w.arealess = true
	x.begin(w)
	x.wantLists(false)
}

func startInUnknownTAI(x *trial) {
	w := x.warning(valley)
	x.dark = valley
	x.misbehave(cbctest.Faults{UnknownTAIs: valley.tais()})
	x.begin(w)
	x.pause(time.Minute)
	x.onlyAlarmsTell("an alarm that tracking area 100 is unknown, and that the warning is on the air nowhere")
	x.own.sent(start(w, valley).at(lone))
	x.own.alarm(cbc.Event{Kind: cbc.EventUnknownTAIs, TAIs: valley.tais(), Cause: sbcap.Some(sbcap.CauseTrackingAreaNotValid)})
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Failed: valley})
}

func startInSomeUnknownTAIs(x *trial) {
	w := x.warning(everyCell)
	x.dark = enb(3, 4, 5)
	x.misbehave(cbctest.Faults{UnknownTAIs: x.dark.tais()})
	x.begin(w)
	x.pause(time.Minute)
	x.own.sent(start(w, enb(1, 2, 3)).at(lone), start(w, enb(4, 5, 6)).at(first), start(w, enb(4, 5)).at(second))
	x.own.alarm(cbc.Event{Kind: cbc.EventUnknownTAIs, MME: lone, TAIs: enb(3).tais(), Cells: enb(3).list()})
	x.own.alarm(cbc.Event{Kind: cbc.EventUnknownTAIs, MME: first, TAIs: enb(4).tais(), Cells: enb(4, 5).list()})
	x.own.alarm(cbc.Event{Kind: cbc.EventUnknownTAIs, MME: second, TAIs: enb(4).tais(), Cells: enb(4, 5).list()})
	x.own.count(cbc.EventConfirmed, 0)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: everyCell, Scheduled: enb(1, 2, 6), Failed: x.dark})
}

func startWithEmpty(numbers ...int) func(*trial) {
	return func(x *trial) {
		var empty []sbcap.ENB
		for _, n := range numbers {
			empty = append(empty, enbID(n))
		}
		w := x.warning(enb(1, 2, 3))
		x.dark = enb(numbers...)
		x.misbehave(cbctest.Faults{EmptyENBs: empty})
		x.begin(w)
		x.onlyAlarmsTell("an alarm that the warning has not started in " + x.dark.String())
		x.own.sent(start(w, w.area).at(lone))
		x.own.alarm(cbc.Event{Kind: cbc.EventEmptyENB, ENBs: empty})
		x.own.state(w, cbc.PhaseRunning, coverage{Requested: w.area, Scheduled: w.area &^ x.dark, Failed: x.dark})
	}
}

func startAnsweredLate(x *trial) {
	w := x.warning(valley)
	x.slow(lone)
	x.alert(w)
	x.wantTries(start(w, valley), 2)
	x.own.timedOut(lone)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Uncertain: valley})

	x.heal()
	x.wantInTheEnd(start(w, valley))
	x.own.settles(lone)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
}

// inPool is an area of the pool.
var inPool = enb(4, 5)

func startAnsweredLateInPool(x *trial) {
	w := x.warning(inPool)
	x.slow(first, second)
	c := x.alert(w)
	x.heal(x.notYetAsked(w))
	x.wantRequestAtEach(first, second)
	x.wantInTheEnd(start(w, inPool))
	x.own.timedOut(first)
	x.own.sameRequests()
	x.own.event(cbc.Event{Kind: cbc.EventAccepted, MME: second})

	x.heal()
	x.own.settles(first)
	x.own.logged(cbc.EventLateResponse)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: inPool})
	x.cancel(c)
	x.wantInTheEnd(stop(w, inPool))
}

// startObeyedLateInPool has the first MME start the warning after it has been cancelled.
func startObeyedLateInPool(x *trial) {
	w := x.warning(inPool)
	x.misbehave(cbctest.Faults{Stall: true}, first, second)
	c := x.alert(w)
	x.heal(x.notYetAsked(w))
	x.wantInTheEnd(start(w, inPool))
	x.own.timedOut(first)

	x.cancel(c)
	x.wantInTheEnd(stop(w, inPool))
	x.newStep("the late MME has obeyed, after the Cancel")
	x.heal()
	x.wantInTheEnd()
	x.own.settles(first)
	x.own.idle()
}

// stubborn is how many tries are lost. A CBC that gives up often does so after three.
const stubborn = 3

func startUnanswered(x *trial) {
	w := x.warning(valley)
	x.misbehave(cbctest.Faults{LoseRequests: true}, lone)
	x.alert(w)
	x.wantTries(start(w, valley), stubborn)
	x.pause(10 * time.Minute)
	x.own.timedOut(lone)
	x.own.persists(start(w, valley))
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Uncertain: valley})

	x.newStep("the MME answers again")
	x.heal()
	x.wantInTheEnd(start(w, valley))
	x.own.settles(lone)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
}
