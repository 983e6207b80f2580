package cbc

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A response is either of the two, which have the same IEs.
type response struct {
	ref         cbs.Reference
	stop        bool
	cause       sbcap.Cause
	detail      string
	unknownTAIs []sbcap.TAI
	unknown     []sbcap.UnknownIE
}

func asResponse(m sbcap.Message) (response, bool) {
	switch m := m.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return response{cbs.Reference{ID: m.ID, Serial: m.Serial}, false, m.Cause, m.Cause.String() + diagnosis(m.Diagnostics), m.UnknownTAIs, m.Unknown}, true
	case *sbcap.StopWarningResponse:
		return response{cbs.Reference{ID: m.ID, Serial: m.Serial}, true, m.Cause, m.Cause.String() + diagnosis(m.Diagnostics), m.UnknownTAIs, m.Unknown}, true
	}
	return response{}, false
}

// respond settles the request that a response answers.
func (t *turn) respond(mme network.MME, res response) {
	b := t.about(mme, res.ref)
	if b == nil {
		return
	}
	r, contested := b.attribute(mme, res.stop, t.now)
	if r == nil || r.outcome >= answered || r.outcome == waiting && !r.sentTo(mme) {
		// With no request to pin it on, bad news is still news.
		bad := res.cause != sbcap.CauseAccepted || len(res.unknownTAIs) > 0
		t.report(b, Event{Kind: EventLateResponse, Alarm: r == nil && bad, MME: mme,
			Cause: sbcap.Some(res.cause), TAIs: res.unknownTAIs, Detail: res.detail + "; no request to this MME waits for it"})
		return
	}
	r.outcome = answered
	if contested {
		r.outcome = doubtful
	}
	if route := &b.routes[r.route]; len(route.pool) > 0 {
		route.first = mme
	}
	t.conclude(b, r, mme, res)
	if b.stopAll {
		t.mirror(b, r)
	}
	b.requests = slices.DeleteFunc(b.requests, func(other *request) bool {
		if !contested && other.outcome == doubtful && other.stop == r.stop && other.sentTo(mme) {
			other.outcome = answered // every request has had its response
		}
		return other.outcome == answered && len(other.owed) == 0
	})
	t.settle(b)
}

// sentTo reports whether the latest attempt at r went to mme.
func (r *request) sentTo(mme network.MME) bool { return r.mme == mme || r.mme == "" }

// attribute finds the request that a response from mme belongs to, and strikes
// one attempt off what that MME owes.
//
// SBc-AP has no transaction number. An MME answers in order, so this takes the
// oldest request that is within its time, and else the oldest that is overdue.
// If another is within its time too, the choice is contested: it is wrong if the
// older request was lost.
func (b *broadcast) attribute(mme network.MME, stop bool, now time.Time) (found *request, contested bool) {
	owes := func(to network.MME) bool { return to == mme || to == "" }
	const inTime, overdue, settled = 0, 1, 2
	best := settled + 1
	for _, r := range b.requests {
		if r.stop != stop || !slices.ContainsFunc(r.owed, owes) {
			continue
		}
		rank := settled
		if r.outcome != givenUp && !now.After(r.deadline) {
			rank = inTime
		} else if r.outcome < answered {
			rank = overdue
		}
		if rank < best {
			found, best = r, rank
		} else if rank == inTime && r.outcome == waiting {
			contested = true
		}
	}
	if found != nil {
		i := slices.IndexFunc(found.owed, owes)
		found.owed = slices.Delete(found.owed, i, i+1)
	}
	return found, contested
}

// conclude applies a response to the cells of its request.
func (t *turn) conclude(b *broadcast, r *request, mme network.MME, res response) {
	event := Event{MME: mme, Cause: sbcap.Some(res.cause), Detail: res.detail}
	switch res.cause {
	case sbcap.CauseAccepted:
	case sbcap.CauseTrackingAreaNotValid:
		event.Kind, event.TAIs = EventUnknownTAIs, b.tais(r.slots)
		t.fail(b, r, r.slots, failed, event)
		return
	default:
		event.Kind = EventRejected
		t.fail(b, r, r.slots, refused, event)
		return
	}

	reached := r.slots
	if len(res.unknownTAIs) > 0 {
		reached = t.unknownTAIs(b, r, mme, res.unknownTAIs)
	}
	b.change(reached, func(p *progress) {
		switch {
		case p.request != r.seq:
		case r.stop:
			p.stop = max(p.stop, stopDone)
		case p.start == pending || p.start == uncertain:
			p.start = accepted
		}
	})
	event.Kind, event.Cells = EventAccepted, b.ids(reached)
	if r.stop {
		event.Kind = EventStopped
	} else if r.indications {
		b.confirmBy = t.now.Add(t.config.ConfirmTimeout)
	}
	t.report(b, event)
}

// unknownTAIs fails the cells of r in the tracking areas that an MME does not
// know, and returns the others.
func (t *turn) unknownTAIs(b *broadcast, r *request, mme network.MME, tais []sbcap.TAI) []slot {
	asked := make(map[sbcap.TAI]bool, len(tais)) // has every one of tais
	for _, tai := range tais {
		asked[tai] = false
	}
	var lost, reached []slot
	for _, s := range r.slots {
		c := &b.cells[s]
		if _, unknown := asked[c.TAI()]; unknown && c.origin == listed {
			asked[c.TAI()], lost = true, append(lost, s)
		} else {
			reached = append(reached, s)
		}
	}
	if len(lost) > 0 {
		t.fail(b, r, lost, failed, Event{Kind: EventUnknownTAIs, MME: mme, TAIs: b.tais(lost), Detail: "the MME does not know these tracking areas"})
	}
	if stray := slices.DeleteFunc(tais, func(tai sbcap.TAI) bool { return asked[tai] }); len(stray) > 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, TAIs: stray, Detail: "these unknown tracking areas were never asked for"})
	}
	return reached
}

// fail records that r had no effect in some of its cells, and raises the alarm.
func (t *turn) fail(b *broadcast, r *request, slots []slot, state startState, event Event) {
	b.change(slots, func(p *progress) {
		switch {
		case p.request != r.seq:
		case !r.stop && p.start != scheduled:
			p.start = state
		case r.stop && (p.start == refused || p.start == failed):
			p.stop = max(p.stop, stopDone) // there was nothing to stop
		case r.stop:
			p.stop = max(p.stop, stopFailed)
		}
	})
	event.Alarm, event.Cells = true, b.ids(slots)
	if r.stop {
		b.mustStop = true
		event.Detail += "; the stop did not happen"
	} else {
		event.Detail += "; the start did not happen"
	}
	t.report(b, event)
}
