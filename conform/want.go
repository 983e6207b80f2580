package conform

import (
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// An act is a change to the air, which a CBC may make with any requests that it likes.
type act struct {
	stop    bool
	warning *warning
	cells   cells
}

func start(w *warning, c cells) act { return act{false, w, c} }
func stop(w *warning, c cells) act  { return act{true, w, c} }

func (a act) String() string {
	if a.stop {
		return fmt.Sprintf("a Stop of %v for %v", a.warning, a.cells)
	}
	return fmt.Sprintf("a start of %v for %v", a.warning, a.cells)
}

// begin sends an Alert, and wants each of its warnings to start.
func (x *trial) begin(warnings ...*warning) *chain {
	c := x.alert(warnings...)
	var acts []act
	for _, w := range warnings {
		acts = append(acts, start(w, w.area))
	}
	x.want(acts...)
	return c
}

// want waits until the air is as before, but for the acts.
func (x *trial) want(acts ...act) {
	x.awaitAir(x.Patience, acts)
	if !x.troubled {
		x.own.wentWell(acts)
	}
}

func (x *trial) wantNoChange() { x.awaitAir(x.Patience, nil) }

// wantInTheEnd is want for a CBC that has to try again.
func (x *trial) wantInTheEnd(acts ...act) { x.awaitAir(x.retryPatience(), acts) }

func (x *trial) awaitAir(patience time.Duration, acts []act) {
	for _, a := range acts {
		if w := a.warning; a.stop {
			w.must, w.stopped = w.must&^a.cells, w.stopped|a.cells
		} else {
			w.must, w.stopped, w.ever = w.must|a.cells, w.stopped&^a.cells, w.ever|a.cells
		}
	}
	x.await(patience, x.judgeAir)
	x.judgeHandsets()
}

func (x *trial) judgeAir() *Fault {
	for _, w := range x.warnings {
		on := x.onAir(w)
		switch missing, extra := w.must&^(on|x.dark)|w.must&^(w.asked|x.broken), on&^w.allowed(); {
		case missing != 0 && len(w.refs) == 0:
			return &Fault{Seen: "no request for " + w.String(), Wanted: "it on the air in " + w.must.String()}
		case missing != 0:
			return &Fault{Seen: fmt.Sprintf("%v is not on the air in %v", w, missing), Wanted: "it there too"}
		case extra != 0:
			return &Fault{Seen: fmt.Sprintf("%v is on the air in %v", w, extra), Wanted: "it in " + w.must.String()}
		}
	}
	return nil
}

// judgeHandsets wants each warning shown once where it has been asked for, and nowhere else.
func (x *trial) judgeHandsets() {
	x.deliver(x.net.Advance(x.subject.now()), nil)
	for _, w := range x.warnings {
		var once, again cells
		for one, phone := range x.phones {
			for _, notice := range phone.Shown() {
				if slices.Contains(w.refs, cbs.Reference{ID: notice.ID, Serial: notice.Serial}) {
					once, again = once|one, again|once&one
				}
			}
		}
		ever := w.ever
		if w.whole {
			ever = within(ever.tais())
		}
		switch {
		case again != 0:
			x.fault(fmt.Sprintf("handsets sound twice for %v in %v", w, again), "one serial number for one text")
		case once&^ever != 0:
			x.fault(fmt.Sprintf("handsets have shown %v in %v", w, once&^ever), "it only in its area")
		case w.must&^(once|x.dark) != 0:
			x.fault(fmt.Sprintf("handsets have not shown %v in %v", w, w.must&^(once|x.dark)), "that they do")
		}
	}
}

// tries returns how often this step has asked for an act in all of its cells.
func (x *trial) tries(a act) int {
	least := flood
	for one := range a.cells.each {
		n := 0
		for _, r := range x.requests {
			if r.stop == a.stop && r.warning == a.warning && r.cells&one != 0 {
				n++
			}
		}
		least = min(least, n)
	}
	return least
}

// wantTries waits until an act has been asked for so often, whatever has come of it.
func (x *trial) wantTries(a act, times int) {
	for n := x.tries(a) + 1; n <= times; n++ {
		patience, f := x.Patience, &Fault{Seen: "no request", Wanted: a.String()}
		if n > 1 {
			patience, f = x.retryPatience(), &Fault{Seen: fmt.Sprintf("no new try after try %d", n-1), Wanted: a.String() + ", until an MME accepts it"}
		}
		x.await(patience, func() *Fault {
			if x.tries(a) < n {
				return f
			}
			return nil
		})
	}
}

// notYetAsked waits for a start in the pool, and returns the member that did not get it first.
func (x *trial) notYetAsked(w *warning) network.MME {
	x.wantTries(start(w, w.area), 1)
	if i := slices.IndexFunc(x.requests, func(r request) bool { return r.mme != lone }); x.requests[i].mme == second {
		return first
	}
	return second
}

func (x *trial) wantRequestAtEach(names ...network.MME) {
	x.await(x.retryPatience(), func() *Fault {
		for _, mme := range names {
			if !slices.ContainsFunc(x.requests, func(r request) bool { return r.mme == mme && !r.stop }) {
				return &Fault{Seen: "no request to " + string(mme), Wanted: "the same request there, as the other MME of the pool is silent"}
			}
		}
		return nil
	})
}

func (x *trial) wantOneSerial(w *warning) {
	if len(w.refs) > 1 {
		x.fault("the same text under a new serial number, so handsets sound again", "the serial number that it had")
	}
}

// wantENB wants the starts of this step to be reloads.
func (x *trial) wantENB(id sbcap.ENB) {
	for _, r := range x.requests {
		if m, ok := r.message.(*sbcap.WriteReplaceWarningRequest); ok && m.ENB != sbcap.Some(id) {
			x.fault("a reload that does not name the eNB", "the Global eNB ID of the indication (TS 29.168 4.3.3E.2)")
		}
	}
}

// wantOnlyTheirMMEs wants no request of this step at an MME that has none of the cells.
func (x *trial) wantOnlyTheirMMEs(c cells) {
	for _, r := range x.requests {
		if servedBy(r.mme)&c == 0 {
			x.fault(fmt.Sprintf("a request to %s, which serves none of the cells", r.mme), "requests only to the MMEs concerned")
		}
	}
}

// wantLists wants every request of this step to name its area, or none to.
func (x *trial) wantLists(present bool) {
	for _, r := range x.requests {
		if present && !r.lists {
			x.fault("a request with neither a List of TAIs nor a Warning Area List", "the lists of the start")
		} else if !present && r.lists {
			x.fault("a request with a List of TAIs or a Warning Area List", "neither, so that it reaches cells that the inventory lacks")
		}
	}
}

// wantSilence wants no request for a while, and the air to stay as it is.
func (x *trial) wantSilence() {
	before := len(x.requests)
	x.sleep(10 * x.quiet())
	x.pause(30 * time.Second)
	if len(x.requests) > before {
		x.fault("one more request: "+x.requests[before].String(), "none")
	}
	x.wantNoChange()
}

// wantEnd waits until the cells, left to themselves, would end a warning at its expiry.
func (x *trial) wantEnd(w *warning) {
	x.await(x.Patience, func() *Fault {
		wrong := w.must.where(func(id sbcap.Cell) bool {
			return !slices.ContainsFunc(x.broadcasts(w, id), func(b cbctest.Broadcast) bool {
				end := b.Started.Add(time.Duration(b.Sent+b.Left) * b.Period)
				return b.Left == cbctest.UntilStopped || end.Sub(w.expires).Abs() <= b.Period+slack
			})
		})
		if wrong != 0 {
			return &Fault{
				Seen:   fmt.Sprintf("%v does not run to its new expiry in %v", w, wrong),
				Wanted: "a Stop and then a start, as an eNB ignores new timing for what it broadcasts (TS 36.413 8.12.1.2)",
			}
		}
		return nil
	})
}

// wantExpiry sees a warning out. On a real clock a count is proof enough, and a CBC
// that sends none is given a short alert.
func (x *trial) wantExpiry(w *warning) {
	if !x.subject.simulated() {
		if !w.uncounted {
			return
		}
		w = x.warning(w.area)
		w.expires = x.subject.now().Add(x.Patience + time.Second).Truncate(time.Second)
		x.begin(w)
	}
	x.newStep("the expiry of " + w.String())
	if left := w.expires.Sub(x.subject.now()) - w.every - 2*slack; left > 0 {
		x.sleep(left)
		x.awaitAir(0, nil)
	}
	x.sleep(w.expires.Sub(x.subject.now()))
	x.awaitAir(w.every+slack, []act{stop(w, w.area)})
}

// garble has the MMEs send indications with an IE that cannot be understood.
func (x *trial) garble(id sbcap.IEID, criticality sbcap.Criticality) {
	x.indicate, x.provoked = true, criticality != sbcap.Ignore
	x.misbehave(cbctest.Faults{IndicationIEs: []cbctest.IE{{ID: id, Criticality: criticality}}})
}

// wantComplaint wants the Error Indication of TS 29.168 4.5.3.4.3.
func (x *trial) wantComplaint(procedure sbcap.Procedure, id sbcap.IEID, criticality sbcap.Criticality) {
	wanted := fmt.Sprintf("an Error Indication that names %v, which came marked %q (TS 29.168 4.5.3.4.3)", id, criticality)
	x.await(x.Patience, func() *Fault {
		if len(x.complaints) == 0 {
			return &Fault{Seen: "no answer to an indication with an IE that cannot be understood", Wanted: wanted}
		}
		return nil
	})
	// The test specification has the first two causes, and TS 29.168 one for the purpose.
	causes := []sbcap.Cause{sbcap.CauseParameterNotRecognised, sbcap.CauseParameterValueInvalid, sbcap.CauseAbstractSyntaxReject}
	for _, c := range x.complaints {
		switch {
		case c.mme != lone:
			x.fault("an Error Indication to "+string(c.mme), "it at "+string(lone)+", which sent the indication")
		case !slices.ContainsFunc(c.Diagnostics.Value.IEs, func(d sbcap.IEDiagnostic) bool { return d.ID == id }):
			x.fault("an Error Indication that does not name the IE", wanted)
		case criticality == sbcap.Reject && (!c.Cause.Present || !slices.Contains(causes, c.Cause.Value)):
			x.fault("an Error Indication with no cause, or another", "cause 1, 2 or 16")
		}
	}
	x.own.complained(procedure, id, criticality)
}
