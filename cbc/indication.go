package cbc

import (
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// started acts on the report of where a broadcast has started.
func (t *turn) started(mme network.MME, m *sbcap.WriteReplaceWarningIndication) {
	b := t.about(mme, cbs.Reference{ID: m.ID, Serial: m.Serial})
	if b == nil {
		return
	}
	ids := flatten(m.Scheduled.Value)
	unconfirmed := b.tally.unconfirmed
	slots := t.asked(b, mme, ids)
	b.change(slots, func(p *progress) {
		if p.start != displaced {
			p.start = scheduled
		}
	})
	cells := b.ids(slots)
	for _, id := range cells {
		delete(t.down, id)
	}
	if len(cells) > 0 {
		t.report(b, Event{Kind: EventScheduled, MME: mme, Cells: cells})
	}

	awaited := func(c *cell) bool { return c.wanted && c.onAir() && c.start != scheduled }
	if enbs, empty := t.emptyENBs(b, mme, m.Empty, slots, awaited); len(enbs) > 0 {
		b.change(empty, func(p *progress) { p.start = failed })
		t.report(b, Event{Kind: EventEmptyENB, Alarm: true, MME: mme, ENBs: enbs, Cells: b.ids(empty), Detail: "these eNBs started it in no cell"})
	}
	if unconfirmed > 0 && b.tally.unconfirmed == 0 {
		t.report(b, Event{Kind: EventConfirmed, Detail: "every cell broadcasts it"})
	}
	if len(ids)+len(m.Empty) == 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, Detail: "the indication names no LTE cell or eNB"})
	}
	t.settle(b)
}

// stopped acts on the report of where a broadcast has stopped.
func (t *turn) stopped(mme network.MME, m *sbcap.StopWarningIndication) {
	b := t.about(mme, cbs.Reference{ID: m.ID, Serial: m.Serial})
	if b == nil {
		return
	}
	var ids []sbcap.Cell
	var most sbcap.Count
	for _, c := range flatten(m.Cancelled.Value) {
		ids, most = append(ids, c.Cell), max(most, c.Broadcasts)
	}
	slots := t.asked(b, mme, ids)
	b.change(slots, func(p *progress) {
		if p.stop != notStopped { // else it has been started again since
			p.stop = stopConfirmed
		}
	})
	if len(slots) > 0 {
		t.report(b, Event{Kind: EventCancelled, MME: mme, Cells: b.ids(slots), Detail: fmt.Sprintf("broadcasts made: at most %d", most)})
	}

	if enbs, empty := t.emptyENBs(b, mme, m.Empty, slots, func(c *cell) bool { return c.stop != notStopped }); len(enbs) > 0 {
		// Where it never started, or is known to have stopped, this is no surprise.
		running := b.where(empty, func(c *cell) bool { return c.start < refused && c.stop != stopConfirmed })
		t.report(b, Event{Kind: EventEmptyENB, Alarm: !b.stopAll && (len(running) > 0 || len(empty) == 0), MME: mme,
			ENBs: enbs, Cells: b.ids(empty), Detail: "these eNBs stopped it in no cell"})
	}
	if len(ids)+len(m.Empty) == 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, Detail: "the indication names no LTE cell or eNB"})
	}
	t.settle(b)
}

// flatten returns the cells of a report, whichever of its three lists they are in.
func flatten[C sbcap.Cell | sbcap.CancelledCell](r sbcap.Report[sbcap.TAI, C, C]) []C {
	cells := r.Cells
	for _, tai := range r.TAIs {
		cells = append(cells, tai.Cells...)
	}
	for _, area := range r.EmergencyAreas {
		cells = append(cells, area.Cells...)
	}
	return cells
}

// asked returns the slots of those cells in which b was requested, and reports
// the others.
func (t *turn) asked(b *broadcast, mme network.MME, ids []sbcap.Cell) []slot {
	b.learn(mme, ids)
	stray := slices.DeleteFunc(slices.Clone(ids), func(id sbcap.Cell) bool {
		s, ok := b.find(id)
		return ok && b.cells[s].start != unsent
	})
	if len(stray) > 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, Cells: stray, Detail: "these cells were never asked for"})
	}
	return b.where(b.findAll(ids), func(c *cell) bool { return c.start != unsent })
}

// learn adds cells that an MME names, and the inventory lacks, to a broadcast
// that runs in the whole network.
func (b *broadcast) learn(mme network.MME, ids []sbcap.Cell) {
	if !b.everywhere {
		return
	}
	for _, rest := range b.others {
		like := b.cells[rest]
		if !like.wanted || !like.onAir() || !b.routes[like.route].serves(mme) {
			continue
		}
		for _, id := range ids {
			if _, known := b.find(id); !known {
				p := progress{request: like.request, wanted: true, start: accepted}
				b.add(cell{Member: network.Member{Cell: id}, progress: p, route: like.route, origin: reported})
			}
		}
		return
	}
}

// emptyENBs returns those of an Empty Area List's eNBs that should have acted, with
// their cells that pass the test, and reports the others.
//
// A request reaches every eNB of its tracking areas, so an eNB is also empty if
// its cells were in another request. The cells that the indication names as having
// acted, if any, show which request it is about.
func (t *turn) emptyENBs(b *broadcast, mme network.MME, list []sbcap.ENB, acted []slot, test func(*cell) bool) (enbs []sbcap.ENB, slots []slot) {
	if len(list) == 0 {
		return nil, nil
	}
	requests := map[sequence]bool{}
	for _, s := range acted {
		requests[b.cells[s].request] = true
	}
	var stray []sbcap.ENB
	for _, enb := range list {
		own := b.findAll(slices.Collect(enb.Cells()))
		due := b.where(own, func(c *cell) bool { return test(c) && (len(acted) == 0 || requests[c.request]) })
		if len(due) > 0 || len(own) == 0 && b.everywhere {
			enbs, slots = append(enbs, enb), append(slots, due...)
		} else {
			stray = append(stray, enb)
		}
	}
	if len(stray) > 0 {
		t.report(b, Event{Kind: EventIgnored, MME: mme, ENBs: stray, Detail: "the request asked nothing of these empty eNBs"})
	}
	return enbs, slots
}
