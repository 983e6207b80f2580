package cbc_test

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func startOne(x *trial) {
	cells := cellsOf(1, 2)
	_, ref, tr := x.begin(over(1, 2))
	x.wantIEs(tr, 60, 60, startAt(mmeA, ref, cells))
	x.wantStarted(tr, cells)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Scheduled: x.ifIndicated(cells)})
	if x.config.Indications {
		wantEqual(x.t, "the event after the last indication", tr.Events[len(tr.Events)-1].Kind, cbc.EventConfirmed)
	}
	x.wantAir(texts{x.text(1): cells})

	x.wantOnly(x.advance(time.Hour), cbc.EventExpired)
	x.wantShown(texts{x.text(1): cells})
	x.wantIdle()
}

func startOverlapping(x *trial) {
	cells := cellsOf(1, 2)
	_, first, _ := x.begin(over(1, 2))
	x.advance(10 * time.Minute)
	tr := x.submit(alert("second", x.info(2, over(1, 2))))
	second := x.started(tr)
	if second.ID != first.ID || second.Serial.Code() == first.Serial.Code() {
		x.t.Errorf("got %v and %v, want one identifier with two message codes", first, second)
	}
	x.wantIEs(tr, 60, 50, startAt(mmeA, second, cells))
	x.wantStarted(tr, cells)
	x.wantAir(texts{x.text(1): cells, x.text(2): cells})
	x.wantShown(texts{x.text(1): cells, x.text(2): cells})
}

func startEverywhere(x *trial) {
	_, ref, tr := x.begin()
	x.wantIEs(tr, 60, 60, startAt(mmeA, ref, nil), startAt(mmeB, ref, nil))
	x.wantStarted(tr, allCells)
	x.wantShown(texts{x.text(1): allCells})
}

func startInUnknownTAI(x *trial) {
	cells := cellsOf(1, 2)
	x.faults(cbctest.Faults{UnknownTAIs: tais(100)})
	_, ref, tr := x.begin(over(1, 2))
	x.advance(time.Minute)
	x.wantIEs(x.all, 60, 60, startAt(mmeA, ref, cells))
	x.wantAlarms(x.all, cbc.EventUnknownTAIs)
	alarm := x.wantEvent(tr, cbc.EventUnknownTAIs)
	wantEqual(x.t, "tracking areas", alarm.TAIs, tais(100))
	wantEqual(x.t, "cause", alarm.Cause, sbcap.Some[sbcap.Cause](4))
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Failed: cells})
	x.wantShown(nil)
}

func startInSomeUnknownTAIs(x *trial) {
	x.faults(cbctest.Faults{UnknownTAIs: tais(200, 300)})
	_, ref, tr := x.begin(over(1, 2, 3, 4, 5, 6))
	x.advance(time.Minute)
	x.wantIEs(x.all, 60, 60, startAt(mmeA, ref, cellsOf(1, 2, 3)), startAt(mmeB, ref, cellsOf(4, 5, 6)))
	x.wantAlarms(x.all, cbc.EventUnknownTAIs, cbc.EventUnknownTAIs)
	named := map[string][]sbcap.TAI{}
	for _, e := range tr.alarms() {
		named[string(e.MME)] = e.TAIs
	}
	wantEqual(x.t, "unknown tracking areas", named, map[string][]sbcap.TAI{mmeA: tais(200), mmeB: tais(300)})
	x.wantCells(tr, cbc.EventUnknownTAIs, cellsOf(3, 4, 5))
	wantEqual(x.t, "confirmations", tr.events(cbc.EventConfirmed), nil)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: allCells, Scheduled: cellsOf(1, 2, 6), Failed: cellsOf(3, 4, 5)})
	x.wantShown(texts{x.text(1): cellsOf(1, 2, 6)})
}

func startWithEmpty(numbers ...int) func(*trial) {
	return func(x *trial) {
		var enbs []sbcap.ENB
		for _, n := range numbers {
			enbs = append(enbs, enb(n))
		}
		cells, lost := cellsOf(1, 2, 3), cellsOf(numbers...)
		x.faults(cbctest.Faults{EmptyENBs: enbs})
		_, ref, tr := x.begin(over(1, 2, 3))
		x.wantIEs(tr, 60, 60, startAt(mmeA, ref, cells))
		x.wantAlarms(tr, cbc.EventEmptyENB)
		wantEqual(x.t, "eNBs", x.wantEvent(tr, cbc.EventEmptyENB).ENBs, enbs)
		x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Scheduled: without(cells, lost), Failed: lost})
		x.wantShown(texts{x.text(1): without(cells, lost)})
	}
}

func startAnsweredLate(x *trial) {
	cells := cellsOf(1, 2)
	x.faults(cbctest.Faults{Delay: 20 * time.Second})
	_, ref, _ := x.begin(over(1, 2))
	wantEqual(x.t, "events before the time is up", x.advance(5*time.Second-1).Events, nil)
	x.wantAlarms(x.advance(1), cbc.EventTimeout)
	x.advance(14 * time.Second)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Uncertain: cells})

	x.wantStarted(x.advance(time.Minute), cells)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells})
	attempt := startAt(mmeA, ref, cells)
	x.wantIEs(x.all, 60, 60, attempt, attempt, attempt)
	x.wantShown(texts{x.text(1): cells})
}

func startAnsweredLateInPool(x *trial) {
	cells := cellsOf(1, 2)
	x.faults(cbctest.Faults{Delay: 20 * time.Second}, mmeA)
	_, ref, first := x.begin(over(1, 2))
	second := x.advance(5 * time.Second)
	x.wantIEs(x.all, 60, 60, startAt(mmeA, ref, cells), startAt(mmeC, ref, cells))
	wantEqual(x.t, "the second request", x.firstStart(second), x.firstStart(first))
	x.wantAlarms(second, cbc.EventTimeout)
	wantEqual(x.t, "the silent MME", x.wantEvent(second, cbc.EventTimeout).MME, mmeA)
	wantEqual(x.t, "the MME that accepts", x.wantEvent(second, cbc.EventAccepted).MME, mmeC)

	rest := x.advance(3 * time.Minute)
	x.wantEvent(rest, cbc.EventLateResponse)
	x.wantEvent(rest, cbc.EventSettled)
	x.wantAlarms(rest)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells})
	x.wantShown(texts{x.text(1): cells})
}

func startUnanswered(x *trial) {
	cells := cellsOf(1, 2)
	x.faults(cbctest.Faults{LoseRequests: true})
	_, ref, _ := x.begin(over(1, 2))
	x.advance(10 * time.Second)
	attempt := startAt(mmeA, ref, cells)
	x.wantIEs(x.all, 60, 60, attempt, attempt, attempt)
	x.advance(10 * time.Minute)
	x.wantAlarms(x.all, cbc.EventTimeout)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Uncertain: cells})
	x.wantShown(nil)
}
