package conform

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// failAtStart has cells fail unseen, so that the news comes with the start.
func failAtStart(lost cells) func(*trial) {
	return func(x *trial) {
		w, failure := x.warning(valley), x.breakDown(lost)
		x.begin(w)
		x.own.sent(start(w, valley).at(lone))
		if lost == enb(1) {
			x.own.alarm(cbc.Event{Kind: cbc.EventEmptyENB, Cells: lost.list()})
		}
		x.report(failure)
		x.wantNoChange()
		x.onlyAlarmsTell("an alarm that the warning is not on the air in " + lost.String())
		x.own.alarm(cbc.Event{Kind: cbc.EventCellFailure, Cells: lost.list()})
		x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Scheduled: valley &^ lost, Failed: lost})
	}
}

// failUnder has cells fail under a number of running alerts.
func failUnder(alerts int) func(*trial) {
	return func(x *trial) {
		lost := cell(2, 1) | cell(2, 3)
		for range alerts {
			x.begin(x.warning(valley))
		}
		x.pause(10 * time.Minute)
		x.report(x.breakDown(lost))
		x.wantNoChange()
		x.onlyAlarmsTell("an alarm for each warning, that it has left the air in " + lost.String())
		x.own.sent()
		for _, w := range x.warnings {
			x.own.alarm(cbc.Event{Kind: cbc.EventCellFailure, Broadcast: sbcap.Some(w.ref()), ENBs: []sbcap.ENB{enbID(2)}, Cells: lost.list()})
			x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Failed: lost})
		}
	}
}

func failElsewhere(x *trial) {
	w := x.warning(valley)
	x.begin(w)
	x.report(x.breakDown(enb(3)))
	x.wantSilence()
	x.own.event(cbc.Event{Kind: cbc.EventCellFailure, Cells: enb(3).list()})
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
}

// reload has both MMEs of the pool pass on the same restart.
func reload(x *trial) {
	w := x.warning(enb(4) | cell(5, 1) | cell(5, 2))
	again := start(w, w.area&enb(5))
	x.begin(w)
	usual := x.tries(again)
	x.pause(5 * time.Minute)
	x.report(x.breakDown(enb(5)))
	x.wantNoChange()
	x.own.alarm(cbc.Event{Kind: cbc.EventCellFailure, Cells: again.cells.list()})
	x.pause(5 * time.Minute)

	x.own.reloads(enbID(5))
	x.restart(enb(5))
	x.want(again)
	x.wantOneSerial(w)
	x.wantENB(enbID(5))
	if x.tries(again) > usual {
		x.fault("a reload for each MME that passes on the restart", "one (TS 29.168 4.3.3E.2)")
	}
	x.own.sent(again.at(first))
	x.own.event(cbc.Event{Kind: cbc.EventRestart, Cells: enb(5).list()})
	x.own.event(cbc.Event{Kind: cbc.EventIgnored, MME: second})
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: w.area, Scheduled: w.area})
}

// futureIE is an id that no release has yet.
const futureIE sbcap.IEID = 200

func startRejected(x *trial, id sbcap.IEID) {
	w := x.warning(valley)
	if id == sbcap.IEExtendedPeriod {
		w.period = 5000 * time.Second
	}
	x.dark = valley
	x.misbehave(cbctest.Faults{NotUnderstood: []sbcap.IEID{id}})
	x.begin(w)
	x.pause(time.Minute)
	x.onlyAlarmsTell("an alarm that the MME has refused the start, with cause 1")
	x.own.sent(start(w, valley).at(lone))
	x.own.rejected(id)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley, Failed: valley})
}

func stopRejected(x *trial, id sbcap.IEID) {
	w := x.warning(valley)
	c := x.begin(w)
	x.misbehave(cbctest.Faults{NotUnderstood: []sbcap.IEID{id}})
	x.cancel(c)
	x.wantTries(stop(w, valley), 1)
	x.pause(10 * time.Minute)
	x.wantNoChange()
	x.own.rejected(id)
	x.own.persists(stop(w, valley))
	x.own.state(w, cbc.PhaseStopping, coverage{Stopping: valley})

	x.newStep("the MME has refused a Stop, and would now take one")
	x.heal()
	x.wantInTheEnd(stop(w, valley))
	x.own.settles(lone)
	x.own.idle()
}

func stopAllRejected(x *trial) {
	w := x.warning(valley)
	x.begin(w)
	x.misbehave(cbctest.Faults{NotUnderstood: []sbcap.IEID{sbcap.IEStopAll}})
	x.own.stopAll(valley)
	x.want(stop(w, valley)) // by a Stop of its own
	x.own.rejected(sbcap.IEStopAll)
	x.own.state(w, cbc.PhaseOver, coverage{Cancelled: valley})

	x.pause(time.Minute)
	x.own.alarm(cbc.Event{Kind: cbc.EventUnconfirmed, Cells: valley.list()}) // as other centres' warnings may run on
	x.own.idle()
}

func startIndicationFaulty(x *trial, id sbcap.IEID) {
	w := x.warning(valley)
	x.garble(id, sbcap.Reject)
	x.begin(w)
	x.wantComplaint(sbcap.ProcedureWriteReplaceWarningIndication, id, sbcap.Reject)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
}

func scheduledListToIgnore(x *trial) {
	startDespite(x, garbled(sbcap.IEScheduled))
	x.own.alarm(cbc.Event{Kind: cbc.EventUnconfirmed, Cells: valley.list()})
}

func scheduledListToNotify(x *trial) {
	x.garble(sbcap.IEScheduled, sbcap.Notify)
	x.begin(x.warning(valley))
	x.wantComplaint(sbcap.ProcedureWriteReplaceWarningIndication, sbcap.IEScheduled, sbcap.Notify)
}

func stopIndicationFaulty(x *trial, id sbcap.IEID) {
	w := x.warning(valley)
	c := x.begin(w)
	x.garble(id, sbcap.Reject)
	x.cancel(c)
	x.want(stop(w, valley))
	x.wantComplaint(sbcap.ProcedureStopWarningIndication, id, sbcap.Reject)
	x.own.count(cbc.EventCancelled, 0)
	x.own.idle()
}

func failureIndicationFaulty(x *trial, id sbcap.IEID) {
	w := x.warning(valley)
	x.begin(w)
	x.garble(id, sbcap.Reject)
	x.report(x.breakDown(cell(1, 1)))
	x.wantComplaint(sbcap.ProcedurePWSFailureIndication, id, sbcap.Reject)
	x.wantNoChange()
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
}

// A mischief puts something that is to be ignored into the MMEs' answers.
type mischief func(*trial)

func garbled(id sbcap.IEID) mischief { return func(x *trial) { x.garble(id, sbcap.Ignore) } }

func garbledUnknownTAIs(x *trial) {
	x.misbehave(cbctest.Faults{ResponseIEs: []cbctest.IE{{ID: sbcap.IEUnknownTAIs, Criticality: sbcap.Ignore}}})
}

func unaskedUnknownTAIs(x *trial) {
	foreign := []sbcap.TAI{{PLMN: plmn, TAC: 999}}
	x.misbehave(cbctest.Faults{Edit: func(m sbcap.Message) {
		switch m := m.(type) {
		case *sbcap.WriteReplaceWarningResponse:
			m.UnknownTAIs = foreign
		case *sbcap.StopWarningResponse:
			m.UnknownTAIs = foreign
		}
	}})
}

func unaskedEmptyENBs(x *trial) {
	x.indicate = true
	x.misbehave(cbctest.Faults{Edit: func(m sbcap.Message) {
		if m, ok := m.(*sbcap.StopWarningIndication); ok {
			m.Empty = []sbcap.ENB{enbID(99)}
		}
	}})
}

func startDespite(x *trial, do mischief) {
	w := x.warning(valley)
	do(x)
	x.begin(w)
	x.own.sent(start(w, valley).at(lone))
	x.own.logged(cbc.EventIgnored)
	x.own.state(w, cbc.PhaseRunning, coverage{Requested: valley})
	x.wantSilence()
}

func stopDespite(x *trial, do mischief) {
	w := x.warning(valley)
	c := x.begin(w)
	do(x)
	x.cancel(c)
	x.want(stop(w, valley))
	x.own.wentWell([]act{stop(w, valley)})
	x.own.event(cbc.Event{Kind: cbc.EventIgnored})
	x.own.idle()
	x.wantSilence()
}
