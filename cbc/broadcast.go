package cbc

import (
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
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

// packing is how a broadcast's cells are put into requests. It is kept with the
// broadcast, so that a Stop has the lists that the start had.
type packing struct {
	maxSize int  // of a PDU; 0 is no limit
	byAreas bool // tracking areas may stand for their cells
	coding  cbspCoding
}

// place is where a broadcast is asked for, and why, so that it can be worked out
// again for another inventory.
type place struct {
	cells      set
	everywhere bool
	areas      []cap.Area // none if it is everywhere, withdrawn, or from state version 1
	match      network.Match
	bounds     []bound // what has narrowed it since
	struck     set     // the cells that those took out
	vacant     bool    // it stands, though the inventory has no cell for it now
}

// A bound keeps a broadcast out of some areas, or within them.
type bound struct {
	areas  []cap.Area
	within bool
}

// A broadcast is one message identifier and serial number, from its first
// request until it is forgotten. It holds the wish; air holds what came of it.
type broadcast struct {
	ref   cbs.Reference
	seq   sequence
	line  sequence // the seq of its first version
	chain *chain   // nil unless it came from CAP
	alert AlertID  // the latest message that asked for it
	level profile.Level

	wording
	timing timing
	place
	packing     packing
	indications bool
	stopAll     bool // it is no warning, but the record of a Stop-All

	air *reconcile.Broadcast
	reports

	displaced set // an ETWS warning has ended it there
	claimed   set // where it has itself displaced others
	handed    set // a Stop-All is to stop it there
	handedTo  sequence
	crowded   set // GSM cells that have no room for it
	contested set // GSM cells in which an earlier version may have blocked its start
	overtaken set // another broadcast has started there, and may be ended by a late request for this
	moved     set // they have changed pool, or been listed, since the last reload

	mustStop bool // no count ends it in time
	replaced bool // a later version exists
	expired  bool // the timer for its end has fired

	airUntil time.Time // when the last count that was sent runs out
	renewBy  time.Time // when it has to be written anew in GSM; or zero
	ended    time.Time // when its last cell stopped; or zero
	wake     time.Time // when it is to be reconciled in any case; or zero
	booked   time.Time // what the ledger has

	timer  timer
	queued bool // in the turn's list of touched ones
	kept
}

// lapsed reports whether its end has come and been acted on. A clock that steps
// back undoes that.
func (b *broadcast) lapsed(now time.Time) bool { return b.expired && !now.Before(b.timing.end()) }

// asked reports whether it is wanted anywhere, now or later.
func (b *broadcast) asked(now time.Time) bool {
	return (!b.cells.Empty() || b.vacant) && !b.lapsed(now)
}

// phase is derived, so that it is right even if no timer has fired.
func (b *broadcast) phase(now time.Time) Phase {
	switch asked := b.asked(now); {
	case !asked && !b.air.Lingering().Empty() && (now.Before(b.airUntil) || b.air.Doubted()):
		return PhaseStopping
	case !asked:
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
func (b *broadcast) lastOnAir(now time.Time) time.Time {
	switch {
	case b.air.Doubted():
		return never
	case !b.ended.IsZero():
		return earlier(b.ended, b.airUntil)
	case !b.asked(now):
		return b.airUntil
	case b.mustStop || b.timing.held():
		return never
	}
	return b.timing.after(b.timing.end(), 1)
}

// wish returns what should be on the air now.
func (t *turn) wish(b *broadcast) reconcile.Wish {
	gsm := t.atlas.On(network.GSM)
	// After a FAILURE a BSC is told nothing about those cells (TS 23.041 9.2.12).
	w := reconcile.Wish{Spared: b.handed.Plus(t.down.In(gsm).In(b.cells.Plus(b.air.View().Asked)))}
	switch {
	case b.timing.held() || b.lapsed(t.now) && b.mustStop:
	case b.lapsed(t.now) && b.warningType.Present: // no count ends a primary notification in GSM
		w.Lapsing = b.cells.Minus(gsm)
	case b.lapsed(t.now):
		w.Lapsing = b.cells
	case b.replaced: // a BSC takes no new version beside the old
		w.Wanted = b.cells.Minus(gsm)
		w.Spared = w.Spared.Plus(w.Wanted)
	case !t.now.Before(b.timing.end()): // and a tick is due
		w.Wanted = b.cells.Minus(b.crowded)
		w.Spared = w.Spared.Plus(w.Wanted)
	default:
		w.Wanted = b.cells.Minus(b.crowded)
		w.Spared = w.Spared.Plus(b.displaced.In(b.cells))
	}
	return w
}

// launch asks for b in its cells, of which some are new, at once or when it takes effect.
func (t *turn) launch(b *broadcast, added set) {
	t.rewish(b)
	if b.timing.held() {
		t.report(b, Event{Kind: EventHeld, Detail: "it takes effect at " + b.timing.effective.Format(time.RFC3339)})
		return
	}
	if b.timing.began.IsZero() {
		b.timing.began = t.now
	}
	b.handed, b.failed = b.handed.Minus(added), b.failed.Minus(added)
	if down := added.In(t.down); !down.Empty() {
		t.reportIn(b, down, Event{Kind: EventCellFailure, Alarm: true, Detail: "these cells failed earlier and have not restarted"})
	}
	if len(b.coordinates) > 0 && added.Meets(t.atlas.On(network.GSM)) {
		t.report(b, Event{Kind: EventNote, Detail: "GSM cannot carry area coordinates, so every handset in its cells shows the warning"})
	}
}

// withdraw ends b everywhere, and reports whether that changes anything. Where a
// Stop has failed, it is sent again at once.
func (t *turn) withdraw(b *broadcast) bool {
	phase := b.phase(t.now)
	if phase == PhaseOver {
		return false
	}
	b.place = place{everywhere: b.everywhere}
	b.air.Urge()
	t.rewish(b)
	return phase != PhaseStopping || b.air.Doubted()
}

// narrow takes b out of some cells, and reports whether it was asked for in any.
// With no listed cell left it is withdrawn, from those that no list can name too.
func (t *turn) narrow(b *broadcast, cells set, why bound) bool {
	if !b.asked(t.now) || b.phase(t.now) == PhaseOver {
		return false
	}
	t.learn(b, cells, "")
	b.bounds = append(b.bounds, why)
	b.changed()
	if cells = t.atlas.Real(cells.In(b.cells)); cells.Empty() {
		return false
	}
	if t.lastListed(b, cells) {
		return t.withdraw(b)
	}
	b.struck = b.struck.Plus(cells)
	b.cells = t.withRests(b.cells.Minus(cells), b.packing)
	t.rewish(b)
	return true
}
