package cbc

import (
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// wording is what a handset is given. Any change to it takes a new serial number.
type wording struct {
	language    language.Tag
	content     cbs.Content
	coordinates []byte
	warningType sbcap.Optional[cbs.WarningType]
}

// A broadcast is one message identifier and serial number, from its first
// request until it is forgotten.
type broadcast struct {
	ref   cbs.Reference
	seq   sequence
	line  sequence // the seq of its first version
	chain *chain   // nil unless it came from CAP
	alert AlertID  // the latest message that asked for it
	level profile.Level

	wording
	timing timing
	coverage
	packing     packing
	everywhere  bool // it is asked for in the whole network
	indications bool
	stopAll     bool // it is no warning, but the record of a Stop-All

	requests []*request // those that a response may still concern, oldest first

	// mustStop means that b may not run out in time by itself: its count is too
	// high, or a Stop has failed, which leaves cells with the count they had.
	mustStop bool

	replaced  bool      // a later version exists
	expired   bool      // the timer for its end has fired
	airUntil  time.Time // when the last count that was sent runs out
	confirmBy time.Time // when missing indications become an alarm; or zero
	ended     time.Time // when its last cell stopped; or zero

	timer timer
}

// phase is derived, so that it is right even if no timer has fired.
func (b *broadcast) phase(now time.Time) Phase {
	switch {
	case b.tally.wanted == 0 && b.tally.onAir > 0 && now.Before(b.airUntil):
		return PhaseStopping
	case b.tally.wanted == 0:
		return PhaseOver
	case b.timing.held():
		return PhaseHeld
	case !b.mustStop && !now.Before(b.timing.end()):
		return PhaseOver
	case b.replaced:
		return PhaseReplaced
	}
	return PhaseRunning
}

// current reports whether a request to start b may still be sent.
func (b *broadcast) current(now time.Time) bool {
	return b.phase(now) == PhaseRunning && now.Before(b.timing.end())
}

// lastOnAir returns the time after which no handset can hear b, by what is known
// so far. It is zero if b was given up before it was ever sent.
func (b *broadcast) lastOnAir() time.Time {
	switch {
	case !b.ended.IsZero():
		return earlier(b.ended, b.airUntil)
	case b.tally.wanted == 0:
		return b.airUntil
	case b.mustStop || b.timing.held():
		return never
	}
	return b.timing.after(b.timing.end(), 1)
}

// startRequest returns the request for b, less its lists.
func (b *broadcast) startRequest() *sbcap.WriteReplaceWarningRequest {
	m := &sbcap.WriteReplaceWarningRequest{
		ID: b.ref.ID, Serial: b.ref.Serial,
		WarningType: b.warningType,
		Content:     slices.Clone(b.content.Data),
		Coordinates: slices.Clone(b.coordinates),
		// TS 23.041 9.3.32: never with ETWS, and always otherwise.
		Concurrent: !b.ref.ID.IsETWS(),
	}
	m.Period, m.ExtendedPeriod = b.timing.periods()
	if len(m.Content) > 0 {
		m.DCS = sbcap.Some(b.content.DCS)
	}
	return m
}

// launch asks for b in the given cells, at once or when it takes effect.
func (t *turn) launch(b *broadcast, slots []slot) {
	b.change(slots, func(p *progress) { p.wanted = true })
	if b.timing.held() {
		t.report(b, Event{Kind: EventHeld, Detail: "it takes effect at " + b.timing.effective.Format(time.RFC3339)})
	} else {
		if b.timing.began.IsZero() {
			b.timing.began = t.now
		}
		t.start(b, slots)
	}
	t.settle(b)
}

// start sends the requests for b in the given cells.
func (t *turn) start(b *broadcast, slots []slot) {
	t.dispatch(b, slots, request{count: b.timing.remaining(t.now), indications: b.indications})
	if len(t.down) == 0 {
		return
	}
	if down := b.where(slots, func(c *cell) bool { return !isOthers(c) && t.down[c.Cell] }); len(down) > 0 {
		b.change(down, func(p *progress) { p.start = failed })
		t.report(b, Event{Kind: EventCellFailure, Alarm: true, Cells: b.ids(down), Detail: "these cells failed earlier and have not restarted"})
	}
}

// withdraw takes b out of the given cells, and reports whether that changed
// anything. A cell whose Stop is under way is left to that Stop's retries.
func (t *turn) withdraw(b *broadcast, slots []slot) bool {
	if b.phase(t.now) == PhaseOver {
		return false
	}
	wanted := b.tally.wanted
	b.change(slots, func(p *progress) { p.wanted = false })
	stop := b.where(slots, func(c *cell) bool { return c.onAir() && c.stop != stopPending })
	t.dispatch(b, stop, request{stop: true, indications: b.indications || t.config.Indications})
	t.settle(b)
	return len(stop) > 0 || b.tally.wanted < wanted
}
