package cbc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// failAtStart has cells fail unseen, so that the news comes with the start.
func failAtStart(lost ...sbcap.Cell) func(*trial) {
	return func(x *trial) {
		cells := cellsOf(1, 2)
		news := must(x.net.Fail(x.now, lost...))
		_, ref, tr := x.begin(over(1, 2))
		x.wantIEs(tr, 60, 60, startAt(mmeA, ref, cells))
		if len(lost) == 3 {
			x.wantAlarms(tr, cbc.EventEmptyENB)
			x.wantCells(tr, cbc.EventEmptyENB, lost)
		}
		tr = x.deliver(news, nil)
		x.wantAlarms(tr, cbc.EventCellFailure)
		x.wantCells(tr, cbc.EventCellFailure, lost)
		x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Scheduled: without(cells, lost), Failed: lost})
		x.wantShown(texts{x.text(1): without(cells, lost)})
	}
}

// failUnder has cells fail under a number of running alerts.
func failUnder(alerts int) func(*trial) {
	return func(x *trial) {
		cells, lost := cellsOf(1, 2), []sbcap.Cell{cell(2, 1), cell(2, 3)}
		var refs, hit []cbs.Reference
		air := texts{}
		for n := range alerts {
			refs = append(refs, x.started(x.submit(alert(x.text(n), x.info(n, over(1, 2))))))
			air[x.text(n)] = without(cells, lost)
		}
		x.advance(10 * time.Minute)
		tr := x.deliver(x.net.Fail(x.now, lost...))
		x.wantSent(tr)
		for _, e := range tr.alarms() {
			hit = append(hit, e.Broadcast.Value)
			wantEqual(x.t, "alarm", []any{e.Kind, e.ENBs, e.Cells}, []any{cbc.EventCellFailure, []sbcap.ENB{enb(2)}, lost})
			x.wantState(e.Broadcast.Value, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Failed: lost})
		}
		wantEqual(x.t, "broadcasts with an alarm", hit, refs)
		x.wantAir(air)
		wantEqual(x.t, "a newcomer in a failed cell", x.newcomer(lost[0]), nil)
	}
}

func failElsewhere(x *trial) {
	_, ref, _ := x.begin(over(1))
	tr := x.deliver(x.net.Fail(x.now, cellsOf(2)...))
	x.wantOnly(tr, cbc.EventCellFailure)
	x.wantCells(tr, cbc.EventCellFailure, cellsOf(2))
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1)})
	x.wantShown(texts{x.text(1): cellsOf(1)})
}

// reload has both MMEs of a pool pass on the same restart.
func reload(x *trial) {
	cells := append(cellsOf(1), cell(2, 1), cell(2, 2))
	_, ref, first := x.begin(around(cells...))
	x.advance(5 * time.Minute)
	x.deliver(x.net.Fail(x.now, cellsOf(2)...))
	x.advance(5 * time.Minute)

	tr := x.deliver(x.net.Restart(x.now, cellsOf(2)...))
	x.wantSent(tr, startAt(mmeA, ref, cells[3:]))
	want := *x.firstStart(first)
	want.Area.Cells, want.ENB, want.Broadcasts = cells[3:], sbcap.Some(enb(2)), 50
	wantEqual(x.t, "the reload", x.firstStart(tr), &want)
	x.wantAlarms(tr)
	x.wantCells(tr, cbc.EventRestart, cellsOf(2))
	wantEqual(x.t, "the MME of the repeat", x.wantEvent(tr, cbc.EventIgnored).MME, mmeC)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Scheduled: cells})
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(2, 1)), []string{x.text(1)})
	x.wantShown(texts{x.text(1): cells})
}

// futureIE is an id that no release has yet.
const futureIE sbcap.IEID = 200

func forIEs(steps func(*trial, sbcap.IEID), s setting, ids ...sbcap.IEID) func(*testing.T) {
	return func(t *testing.T) {
		for _, id := range ids {
			t.Run(id.String(), once(func(x *trial) { steps(x, id) }, s))
		}
	}
}

// wantRejected checks that the one alarm gives cause 1 and names the IE.
func (x *trial) wantRejected(id sbcap.IEID) {
	x.t.Helper()
	x.advance(time.Minute)
	x.wantAlarms(x.all, cbc.EventRejected)
	alarm := x.wantEvent(x.all, cbc.EventRejected)
	wantEqual(x.t, "cause", alarm.Cause, sbcap.Some[sbcap.Cause](1))
	if !strings.Contains(alarm.Detail, id.String()) {
		x.t.Errorf("the alarm %q does not name %v", alarm, id)
	}
}

func startRejected(x *trial, id sbcap.IEID) {
	cells := cellsOf(1, 2)
	x.faults(cbctest.Faults{NotUnderstood: []sbcap.IEID{id}})
	ref := x.started(x.submit(alert("first", with(x.info(1, over(1, 2)), "cbs:period", "5000"))))
	x.wantRejected(id)
	x.wantSent(x.all, startAt(mmeA, ref, cells))
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Failed: cells})
	x.wantShown(nil)
}

func stopRejected(x *trial, id sbcap.IEID) {
	cells := cellsOf(1, 2)
	a, ref, _ := x.begin(over(1, 2))
	x.faults(cbctest.Faults{NotUnderstood: []sbcap.IEID{id}})
	if id == sbcap.IEStopAll {
		x.wantAlarms(x.run(x.centre.StopAll(cbc.Target{Areas: a.Infos[0].Areas}, x.now)), cbc.EventRejected)
		x.wantAir(nil) // by a Stop of its own
		return
	}
	x.wantIEs(x.submit(cancel("cancel", a)), 0, 0, stopAt(mmeA, ref, cells))
	x.wantRejected(id)
	x.wantState(ref, cbc.PhaseStopping, cbc.Coverage{Stopping: cells})
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), []string{x.text(1)})
}

func garble(id sbcap.IEID, criticality sbcap.Criticality) cbctest.Faults {
	return cbctest.Faults{IndicationIEs: []cbctest.IE{{ID: id, Criticality: criticality}}}
}

// wantErrorIndication checks the answer to an indication with an IE that is not understood.
func (x *trial) wantErrorIndication(tr trace, procedure sbcap.Procedure, id sbcap.IEID, criticality sbcap.Criticality) {
	x.t.Helper()
	answers := messages[*sbcap.ErrorIndication](tr)
	if len(answers) != 1 || tr.PDUs[len(tr.PDUs)-1].MME != mmeA {
		x.t.Fatalf("want one Error Indication to %s, got %v", mmeA, tr.PDUs)
	}
	if cause := answers[0].Cause.Value; criticality == sbcap.Reject && cause != 1 && cause != 2 {
		x.t.Errorf("got cause %d, want 1 or 2", cause)
	}
	d := answers[0].Diagnostics.Value
	wantEqual(x.t, "procedure", d.Procedure, sbcap.Some(procedure))
	wantEqual(x.t, "IEs", d.IEs, []sbcap.IEDiagnostic{{Criticality: criticality, ID: id, Problem: sbcap.NotUnderstood}})
	wantEqual(x.t, "it is an alarm", x.wantEvent(tr, cbc.EventProtocolError).Alarm, criticality == sbcap.Reject)
}

func startIndicationFaulty(x *trial, id sbcap.IEID) {
	x.faults(garble(id, sbcap.Reject))
	_, ref, tr := x.begin(over(1, 2))
	x.wantErrorIndication(tr, sbcap.ProcedureWriteReplaceWarningIndication, id, sbcap.Reject)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2)})
	x.wantShown(texts{x.text(1): cellsOf(1, 2)})
}

func stopIndicationFaulty(x *trial, id sbcap.IEID) {
	a, _, _ := x.begin(over(1, 2))
	x.faults(garble(id, sbcap.Reject))
	tr := x.submit(cancel("cancel", a))
	x.wantErrorIndication(tr, sbcap.ProcedureStopWarningIndication, id, sbcap.Reject)
	x.wantCells(tr, cbc.EventCancelled, nil)
	x.wantIdle()
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), nil)
}

func failureIndicationFaulty(x *trial, id sbcap.IEID) {
	_, ref, _ := x.begin(over(1, 2))
	x.faults(garble(id, sbcap.Reject))
	x.wantErrorIndication(x.deliver(x.net.Fail(x.now, cell(1, 1))), sbcap.ProcedurePWSFailureIndication, id, sbcap.Reject)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2)})
	wantEqual(x.t, "a newcomer in a sound cell", x.newcomer(cell(1, 2)), []string{x.text(1)})
}

func scheduledListFaulty(t *testing.T) {
	t.Run("reject", once(func(x *trial) { startIndicationFaulty(x, sbcap.IEScheduled) }, indicated))
	t.Run("ignore", once(func(x *trial) { startDespite(x, garble(sbcap.IEScheduled, sbcap.Ignore)) }, indicated))
	t.Run("notify", once(func(x *trial) {
		x.faults(garble(sbcap.IEScheduled, sbcap.Notify))
		_, _, tr := x.begin(over(1, 2))
		x.wantErrorIndication(tr, sbcap.ProcedureWriteReplaceWarningIndication, sbcap.IEScheduled, sbcap.Notify)
		x.wantShown(texts{x.text(1): cellsOf(1, 2)})
	}, indicated))
}

var badUnknownTAIs = map[string]cbctest.Faults{
	"garbled": {ResponseIEs: []cbctest.IE{{ID: sbcap.IEUnknownTAIs, Criticality: sbcap.Ignore}}},
	"unasked": {Edit: func(m sbcap.Message) {
		switch m := m.(type) {
		case *sbcap.WriteReplaceWarningResponse:
			m.UnknownTAIs = tais(999)
		case *sbcap.StopWarningResponse:
			m.UnknownTAIs = tais(999)
		}
	}},
}

var badEmptyList = map[string]cbctest.Faults{
	"garbled": garble(sbcap.IEEmpty, sbcap.Ignore),
	"unasked": {Edit: func(m sbcap.Message) {
		if m, ok := m.(*sbcap.StopWarningIndication); ok {
			m.Empty = []sbcap.ENB{enb(99)}
		}
	}},
}

func forFaults(steps func(*trial, cbctest.Faults), s setting, faults map[string]cbctest.Faults) func(*testing.T) {
	return func(t *testing.T) {
		for _, name := range []string{"garbled", "unasked"} {
			t.Run(name, once(func(x *trial) { steps(x, faults[name]) }, s))
		}
	}
}

func startDespite(x *trial, f cbctest.Faults) {
	cells := cellsOf(1, 2)
	x.faults(f)
	_, ref, tr := x.begin(over(1, 2))
	x.wantIEs(tr, 60, 60, startAt(mmeA, ref, cells))
	x.wantAlarms(tr)
	wantEqual(x.t, "it is logged", len(tr.events(cbc.EventIgnored)) > 0, true)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells})
	x.wantShown(texts{x.text(1): cells})
}

func stopDespite(x *trial, f cbctest.Faults) {
	cells := cellsOf(1, 2)
	a, ref, _ := x.begin(over(1, 2))
	x.faults(f)
	tr := x.submit(cancel("cancel", a))
	x.wantIEs(tr, 0, 0, stopAt(mmeA, ref, cells))
	x.wantStopped(tr, cells)
	x.wantEvent(tr, cbc.EventIgnored)
	x.wantIdle()
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), nil)
}
