package cbc

import (
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

// reports is what cells have said of a broadcast, and what they have yet to say.
type reports struct {
	scheduled cellset.Builder // they broadcast it
	failed    set             // their station has started it in no cell
	awaited   set             // their start has asked for an indication
	emptied   set             // their station was empty, perhaps in a request that was not for it
	parts     []set           // the cells of the latest requests that asked for one
	confirmBy time.Time       // when missing indications become an alarm; or zero

	stopping  cellset.Builder // their Stop has asked for an indication, which has not come
	wereHeard set             // they were known to broadcast it then
	leftOut   set             // an indication from their node has come without them
	restopped set             // they have had a second Stop for that
	recheckBy time.Time       // when no more indications of a Stop are to be expected; or zero
}

// mostParts bounds the requests that are told apart.
const mostParts = 1024

// expectReports notes requests that have gone out for some cells.
func (b *broadcast) expectReports(stop, asked bool, cells set, parts []set) {
	switch {
	case !asked:
		b.awaited = b.awaited.Minus(cells)
		return
	case stop:
		heard := cells.In(b.scheduled.Set())
		b.stopping.Include(cells.In(b.air.View().Taken).Minus(b.failed).Plus(heard))
		b.wereHeard, b.awaited = b.wereHeard.Plus(heard), b.awaited.Minus(cells)
	default:
		b.stopping.Exclude(cells)
		b.awaited, b.wereHeard, b.restopped = b.awaited.Plus(cells), b.wereHeard.Minus(cells), b.restopped.Minus(cells)
	}
	b.parts = slices.DeleteFunc(b.parts, func(part set) bool { // that have nothing more to report
		rest := part.Minus(cells)
		awaited := rest.In(b.awaited).Minus(b.failed)
		return b.stopping.Common(rest) == 0 && b.scheduled.Common(awaited) == awaited.Len()
	})
	b.parts = append(b.parts, parts...)
	b.parts = b.parts[max(0, len(b.parts)-mostParts):]
}

// unconfirmed returns the cells whose indication is awaited.
func (b *broadcast) unconfirmed() set {
	return b.awaited.In(b.cells).Minus(b.scheduled.Set(), b.failed, b.displaced)
}

// indicate acts on the report of where a broadcast has started or stopped.
func (t *turn) indicate(mme network.MME, n *dialect.Indication) {
	b := t.about(mme, n.Reference)
	if b == nil {
		return
	}
	if b.everywhere && !n.Stop {
		t.learn(b, t.reported(mme, n.Cells), mme)
	}
	asked := b.air.View().Asked.Plus(b.claimed)
	stray := Event{Kind: EventIgnored, MME: mme, Detail: "these cells were never asked for"}
	for _, id := range n.Cells {
		if c, known := t.atlas.Find(id); (!known || !asked.Has(c)) && (!b.everywhere || !n.Stop) {
			stray.addCell(id)
		}
	}
	if len(stray.Cells)+len(stray.Others) > 0 {
		t.report(b, stray)
	}
	if cells := t.atlas.FindAll(n.Cells).In(asked); n.Stop {
		t.stopped(b, mme, n, cells)
	} else {
		t.started(b, mme, n, cells)
	}
	if len(n.Cells)+len(n.Empty) == 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, Detail: "the indication names no cell, eNB or gNB"})
	}
	b.changed()
	t.timers.schedule(b) // which costs less than to reconcile it, and there are many of these
}

func (t *turn) started(b *broadcast, mme network.MME, n *dialect.Indication, cells set) {
	if !cells.Empty() {
		t.reportIn(b, cells, Event{Kind: EventScheduled, MME: mme})
	}
	t.confirm(b, cells)
	due := func(c cellset.Cell) bool { return b.cells.Has(c) && b.air.View().OnAir.Has(c) && !b.scheduled.Has(c) }
	e, empty, unsure := t.emptyStations(b, mme, n.Empty, cells, due)
	if b.emptied = b.emptied.Plus(unsure); !unsure.Empty() && b.confirmBy.IsZero() {
		b.confirmBy = t.now.Add(t.config.ConfirmTimeout)
	}
	if e.Kind != "" {
		b.failed = b.failed.Plus(empty)
		e.Alarm, e.Detail = true, joinWords(e.Detail, "these stations started it in no cell")
		t.reportIn(b, empty, e)
	}
}

// confirm notes that some cells broadcast b.
func (t *turn) confirm(b *broadcast, cells set) {
	t.down, b.failed = t.down.Minus(cells), b.failed.Minus(cells)
	cells = cells.In(b.cells).Minus(b.displaced)
	if b.scheduled.Common(cells) == cells.Len() {
		return
	}
	b.scheduled.Include(cells)
	if b.scheduled.Common(b.cells) == t.atlas.CountReal(b.cells) {
		b.confirmBy = time.Time{}
		t.report(b, Event{Kind: EventConfirmed, Detail: "every cell broadcasts it"})
	}
}

func (t *turn) stopped(b *broadcast, mme network.MME, n *dialect.Indication, cells set) {
	b.stopping.Exclude(cells)
	if !cells.Empty() {
		t.reportIn(b, cells, Event{Kind: EventCancelled, MME: mme, Detail: fmt.Sprintf("broadcasts made: at most %d", n.Most)})
	}
	asked := b.air.View().Asked.Plus(b.claimed)
	e, empty, _ := t.emptyStations(b, mme, n.Empty, cells, func(c cellset.Cell) bool { return asked.Has(c) && !b.cells.Has(c) })
	if e.Kind != "" {
		// Where it never started, or is known to have stopped, this is no surprise.
		running := empty.Where(b.stopping.Has)
		hopeless := t.stopAgain(b, running)
		if e.Alarm = !b.stopAll && (empty.Empty() || !hopeless.Empty()); e.Alarm {
			empty = hopeless
		}
		e.Detail = joinWords(e.Detail, "these stations stopped it in no cell")
		t.reportIn(b, empty, e)
	}
	// One request may bring several indications, so the others get a little time.
	b.leftOut, b.recheckBy = b.leftOut.Plus(b.wereHeard.In(t.net.Served(reconcile.Node(mme)))), later(b.recheckBy, t.now.Add(t.config.Timeout))
	if b.stopping.Common(b.leftOut) == 0 {
		b.leftOut, b.recheckBy = set{}, time.Time{}
	}
}

// stopAgain sends a second Stop to those of some cells that were known to broadcast
// b and have had but one. It gives up on the others, and returns them.
func (t *turn) stopAgain(b *broadcast, cells set) (hopeless set) {
	again := cells.In(b.wereHeard).Minus(b.restopped, b.cells)
	if !again.Empty() {
		b.restopped, b.leftOut, b.recheckBy = b.restopped.Plus(again), b.leftOut.Plus(again), t.now.Add(t.config.ConfirmTimeout)
		b.air.Suspect(again)
		b.air.Urge()
		t.touch(b)
	}
	b.stopping.Exclude(cells.Minus(again))
	return cells.Minus(again, b.cells)
}

// emptyStations returns an event, of no kind if there is none, for those of some
// empty stations that had cells due. It returns those cells, and the ones for
// which it cannot tell.
//
// A request reaches every station of its tracking areas, so one is also empty if its
// cells were in another request. The cells that have acted show which is meant.
func (t *turn) emptyStations(b *broadcast, mme network.MME, list []dialect.Station, acted set, due func(cellset.Cell) bool) (e Event, empty, unsure set) {
	if len(list) == 0 {
		return e, empty, unsure
	}
	served := t.net.Served(reconcile.Node(mme))
	parts := slices.DeleteFunc(slices.Clone(b.parts), func(part set) bool { return !part.Meets(served) })
	stray := Event{Kind: EventIgnored, MME: mme, Detail: "the request asked nothing of these empty stations"}
	for _, station := range list {
		own := station.Cells(t.atlas).In(b.air.View().Asked.Plus(b.claimed))
		cells := own.Where(due)
		meant := func(part set) bool { return part.Meets(cells) && part.Meets(acted) }
		switch {
		case !cells.Empty() && (len(parts) <= 1 || slices.ContainsFunc(parts, meant)), own.Empty() && b.everywhere:
			e.Kind, e.MME, empty = EventEmptyENB, mme, empty.Plus(cells)
			e.addStation(station)
			continue
		case acted.Empty():
			unsure = unsure.Plus(cells)
		}
		stray.addStation(station)
		stray.Broadcast.Present = true
	}
	if stray.Broadcast.Present {
		t.report(b, stray)
	}
	return e, empty, unsure
}

// checkReports raises the alarm for cells whose indication has not come in time.
func (t *turn) checkReports(b *broadcast) {
	if !b.confirmBy.IsZero() && !t.now.Before(b.confirmBy) {
		silent := t.atlas.Real(b.unconfirmed().In(b.air.View().Taken)).Minus(t.down)
		empty := silent.In(b.emptied)
		b.failed, b.emptied, b.confirmBy = b.failed.Plus(empty), set{}, time.Time{}
		if !empty.Empty() && b.current(t.now) {
			t.reportIn(b, empty, Event{Kind: EventEmptyENB, Alarm: true, Detail: "the stations of these cells started it in no cell"})
		}
		if silent = silent.Minus(empty); !silent.Empty() && b.current(t.now) {
			t.reportIn(b, silent, Event{Kind: EventUnconfirmed, Alarm: true, Detail: "no indication has confirmed these cells"})
		}
	}
	if !b.recheckBy.IsZero() && !t.now.Before(b.recheckBy) {
		missing := b.leftOut.In(b.stopping.Set()).Minus(t.down)
		b.leftOut, b.recheckBy = set{}, time.Time{}
		if missing = t.stopAgain(b, missing); !missing.Empty() {
			t.reportIn(b, missing, Event{Kind: EventUnconfirmed, Alarm: true, Detail: "these cells broadcast it, and have confirmed neither of two stops"})
		}
	}
}
