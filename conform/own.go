package conform

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// own is the view inside tocsin's centre, whose tests run these same scripts. That
// centre is held to its own choices, its events and its account of each cell.
// With any other CBC it is nil, and its methods do nothing.
type own struct {
	*trial
	centre  *cbc.Centre
	process *process
	events  []cbc.Event
	from    int // the first event of this step
	stepAt  time.Time
	claimed map[int]bool // the alarms that the script expects
	enb     sbcap.Optional[sbcap.ENB]
	all     bool // it has been told to stop all
}

func (o *own) newStep() {
	if o != nil {
		o.from, o.stepAt = len(o.events), o.subject.now()
	}
}

func same[T any](o *own, what string, seen, wanted T) {
	if !reflect.DeepEqual(seen, wanted) {
		o.fault(fmt.Sprintf("%s %+v", what, seen), fmt.Sprintf("%+v", wanted))
	}
}

// wantedLists returns the lists that tocsin gives a request.
func (r request) wantedLists() (tais []sbcap.TAI, area sbcap.Area) {
	if !r.warning.arealess {
		tais, area.Cells = r.cells.tais(), r.cells.list()
	}
	return tais, area
}

// judgeStart checks every IE. Handsets are the judge of the content, but for its length.
func (o *own) judgeStart(r request, m *sbcap.WriteReplaceWarningRequest) {
	if o == nil {
		return
	}
	w, period := r.warning, cmp.Or(r.warning.period, time.Minute)
	wanted := sbcap.WriteReplaceWarningRequest{
		ID: m.ID, Serial: m.Serial, Period: sbcap.Period(min(period/time.Second, 4095)), ENB: o.enb, Content: m.Content,
		DCS:        sbcap.Some(map[string]cbs.DCS{"sl-SI": 0x11, "en-GB": 0x01, "de-AT": 0x00}[w.language.String()]),
		Concurrent: true, SendIndication: o.has(indicated),
	}
	if wanted.TAIs, wanted.Area = r.wantedLists(); wanted.Period == 4095 {
		wanted.ExtendedPeriod = sbcap.ExtendedPeriod(period / time.Second)
	}
	if !w.expires.IsZero() {
		wanted.Broadcasts = sbcap.Count((w.expires.Sub(o.subject.now()) + period - 1) / period)
	}
	same(o, "the start", *m, wanted)
	same(o, "octets of content", len(m.Content), 1+83*o.pages)
	if w == o.warnings[0] {
		same(o, "scope and update number", m.Serial&0xc00f, 0x4000)
	}
}

func (o *own) judgeStop(r request, m *sbcap.StopWarningRequest) {
	if o != nil {
		wanted := sbcap.StopWarningRequest{ID: m.ID, Serial: m.Serial, SendIndication: o.has(indicated)}
		wanted.TAIs, wanted.Area = r.wantedLists()
		same(o, "the Stop", *m, wanted)
	}
}

func (o *own) reloads(id sbcap.ENB) {
	if o != nil {
		o.enb = sbcap.Some(id)
	}
}

func (o *own) stopsAll() bool { return o != nil && o.all }

func (o *own) stopAll(c cells) {
	o.all = true
	o.trial.newStep("a call of StopAll")
	out, err := o.centre.StopAll(cbc.Target{Areas: []cap.Area{c.area()}}, o.subject.now())
	o.check(err)
	o.process.take(out)
}

// at returns an act as one request.
func (a act) at(mme network.MME) request { return request{act: a, mme: mme} }

// sent checks all the requests of this step, and their order at each MME.
func (o *own) sent(wanted ...request) {
	if o == nil {
		return
	}
	outlines := func(requests []request) (lines []string) {
		for _, r := range slices.SortedStableFunc(slices.Values(requests), func(a, b request) int { return cmp.Compare(a.mme, b.mme) }) {
			lines = append(lines, fmt.Sprintf("%s: %v (%x)", r.mme, r.act, uint32(r.cells)))
		}
		return lines
	}
	same(o, "the requests", outlines(o.requests), outlines(wanted))
}

// wentWell checks a step with no faults: a request for each act and pool, and the events
// and the coverage that follow.
func (o *own) wentWell(acts []act) {
	if o == nil {
		return
	}
	var (
		requests         []request
		started, stopped []sbcap.Cell
		starts           int
	)
	for _, a := range acts {
		for _, mme := range []network.MME{first, lone} {
			if part := (act{a.stop, a.warning, a.cells & servedBy(mme)}); part.cells != 0 {
				requests = append(requests, part.at(mme))
			}
		}
		if a.stop {
			stopped = append(stopped, a.cells.list()...)
		} else {
			started, starts = append(started, a.cells.list()...), starts+1
		}
		phase, wanted := cbc.PhaseOver, coverage{Requested: a.warning.must, Cancelled: a.warning.stopped}
		if wanted.Requested != 0 {
			phase = cbc.PhaseRunning
		}
		if o.has(indicated) {
			wanted.Scheduled = wanted.Requested
		}
		o.state(a.warning, phase, wanted)
	}
	o.sent(requests...)
	o.name(cbc.EventAccepted, started)
	o.name(cbc.EventStopped, stopped)
	if !o.has(indicated) {
		started, stopped, starts = nil, nil, 0
	}
	o.name(cbc.EventScheduled, started)
	o.name(cbc.EventCancelled, stopped)
	o.count(cbc.EventConfirmed, starts)
	if scheduled := o.find(cbc.Event{Kind: cbc.EventScheduled}); len(scheduled) > 0 {
		same(o, "the event after the last indication:", o.events[min(slices.Max(scheduled)+1, len(o.events)-1)].Kind, cbc.EventConfirmed)
	}
}

// coverage is a [cbc.Coverage] in sets.
type coverage struct{ Requested, Scheduled, Failed, Uncertain, Stopping, Cancelled cells }

func (o *own) state(w *warning, phase cbc.Phase, wanted coverage) {
	if o != nil {
		b, _ := o.centre.Lookup(w.ref(), o.subject.now())
		c := b.Coverage
		same(o, "the phase", b.Phase, phase)
		same(o, "the coverage", coverage{listed(c.Requested), listed(c.Scheduled), listed(c.Failed), listed(c.Uncertain), listed(c.Stopping), listed(c.Cancelled)}, wanted)
		same(o, "unreached pools", len(c.Unreached), 0)
	}
}

// idle checks that the centre knows that nothing is on the air.
func (o *own) idle() {
	if o == nil {
		return
	}
	for _, b := range o.centre.Status(o.subject.now()) {
		o.fault(fmt.Sprintf("%v is still %s", b.Reference, b.Phase), "that it is over")
	}
	if at, ok := o.centre.NextTick(); ok {
		o.fault(fmt.Sprintf("a tick is due at %v", at), "none")
	}
}

func (o *own) runsOut(w *warning) {
	if o != nil {
		o.wantExpiry(w)
		o.sent()
		o.idle()
	}
}

// find returns the events of this step that have what is set in a pattern.
func (o *own) find(p cbc.Event) (found []int) {
	for i := o.from; i < len(o.events); i++ {
		e := o.events[i]
		if e.Kind == p.Kind && cmp.Or(p.MME, e.MME) == e.MME && cmp.Or(p.Broadcast, e.Broadcast) == e.Broadcast && cmp.Or(p.Cause, e.Cause) == e.Cause &&
			(p.Time.IsZero() || p.Time.Equal(e.Time)) && strings.Contains(e.Detail, p.Detail) &&
			unsetOrEqual(p.TAIs, e.TAIs) && unsetOrEqual(p.ENBs, e.ENBs) && unsetOrEqual(p.Cells, e.Cells) {
			found = append(found, i)
		}
	}
	return found
}

func unsetOrEqual[T comparable](pattern, list []T) bool {
	return pattern == nil || slices.Equal(pattern, list)
}

// event wants exactly one event of this step to fit a pattern.
func (o *own) event(pattern cbc.Event) {
	if o == nil {
		return
	}
	if found := o.find(pattern); len(found) != 1 || o.events[found[0]].Alarm != pattern.Alarm {
		o.fault(fmt.Sprintf("the events %v", o.events[o.from:]), fmt.Sprintf("one like %v", pattern))
	} else {
		o.claimed[found[0]] = true
	}
}

// alarm is event for an alarm. One that no line of the script claims is a fault.
func (o *own) alarm(pattern cbc.Event) {
	pattern.Alarm = true
	o.event(pattern)
}

func (o *own) noOtherAlarm() {
	if o == nil {
		return
	}
	for i, e := range o.events {
		if e.Alarm && !o.claimed[i] && e.Kind != cbc.EventUnheard { // the scripts try every level, heard or not
			o.fault(e.String(), "no such alarm")
		}
	}
}

func (o *own) count(kind cbc.EventKind, wanted int) {
	if o != nil {
		same(o, "events of the kind "+string(kind)+":", len(o.find(cbc.Event{Kind: kind})), wanted)
	}
}

func (o *own) logged(kind cbc.EventKind) {
	if o != nil && len(o.find(cbc.Event{Kind: kind})) == 0 {
		o.fault(fmt.Sprintf("the events %v", o.events[o.from:]), "one of the kind "+string(kind))
	}
}

// name checks the cells that this step's events of a kind name between them.
func (o *own) name(kind cbc.EventKind, wanted []sbcap.Cell) {
	var seen []sbcap.Cell
	for _, i := range o.find(cbc.Event{Kind: kind}) {
		seen = append(seen, o.events[i].Cells...)
	}
	sorted := func(list []sbcap.Cell) []sbcap.Cell {
		return slices.SortedFunc(slices.Values(list), sbcap.Cell.Compare)
	}
	same(o, "the cells of the "+string(kind)+" events", sorted(seen), sorted(wanted))
}

// timedOut wants one alarm, five seconds into the step.
func (o *own) timedOut(mme network.MME) {
	if o != nil {
		o.alarm(cbc.Event{Kind: cbc.EventTimeout, MME: mme, Time: o.stepAt.Add(5 * time.Second)})
	}
}

func (o *own) rejected(id sbcap.IEID) {
	o.alarm(cbc.Event{Kind: cbc.EventRejected, Cause: sbcap.Some(sbcap.CauseParameterNotRecognised), Detail: id.String()})
}

// persists wants the step's requests to be one act, about once a minute or more.
func (o *own) persists(a act) {
	if o == nil {
		return
	}
	o.sent(slices.Repeat([]request{a.at(lone)}, len(o.requests))...)
	if least := int(o.subject.now().Sub(o.stepAt) / (65 * time.Second)); len(o.requests) < least || len(o.requests) > 3*least {
		o.fault(fmt.Sprintf("%d tries", len(o.requests)), fmt.Sprintf("from %d to %d", least, 3*least))
	}
}

// settles wants the doubt about an MME to end within three minutes, and the requests with it.
func (o *own) settles(mme network.MME) {
	if o != nil {
		o.sleep(3 * time.Minute)
		o.event(cbc.Event{Kind: cbc.EventSettled, MME: mme})
		before := len(o.requests)
		o.sleep(5 * time.Minute)
		same(o, "requests since:", len(o.requests)-before, 0)
		o.wantNoChange()
	}
}

// sameRequests wants every request of the step to be the first again.
func (o *own) sameRequests() {
	if o == nil {
		return
	}
	for _, r := range o.requests[1:] {
		same(o, "the next request", r.message, o.requests[0].message)
	}
}

func (o *own) complained(procedure sbcap.Procedure, id sbcap.IEID, criticality sbcap.Criticality) {
	if o == nil {
		return
	}
	same(o, "Error Indications:", len(o.complaints), 1)
	c := o.complaints[0]
	same(o, "the procedure", c.Diagnostics.Value.Procedure, sbcap.Some(procedure))
	same(o, "the IEs", c.Diagnostics.Value.IEs, []sbcap.IEDiagnostic{{Criticality: criticality, ID: id, Problem: sbcap.NotUnderstood}})
	if criticality == sbcap.Reject && c.Cause.Value == sbcap.CauseAbstractSyntaxReject {
		o.fault("cause 16", "1 or 2")
	}
	o.event(cbc.Event{Kind: cbc.EventProtocolError, Alarm: criticality == sbcap.Reject})
}
