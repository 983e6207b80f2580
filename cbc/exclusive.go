package cbc

import (
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

// exclusive reports whether a request for b ends whatever else its cells broadcast:
// a Stop-All does, and so does a start with no concurrent indicator (TS 36.413
// 8.12.1.2), which ETWS never has.
func (b *broadcast) exclusive() bool { return b.stopAll || b.ref.ID.IsETWS() }

func (b *broadcast) turnOrder() int {
	if b.exclusive() {
		return 0
	}
	return 1
}

// claim ends the other broadcasts in the cells that an ETWS warning is newly wanted
// in. They are not sent there again, short of an Update.
func (t *turn) claim(by *broadcast, w reconcile.Wish) {
	if !by.ref.ID.IsETWS() {
		return
	}
	cells := w.Wanted.Minus(w.Spared, t.atlas.On(network.GSM))
	fresh := cells.Minus(by.claimed)
	if by.claimed = cells; fresh.Empty() {
		return
	}
	for _, b := range t.those(func(b *broadcast) bool { return b != by && b.phase(t.now) != PhaseOver && !b.timing.held() }) {
		reach := fresh
		if t.learn(b, fresh, ""); by.everywhere && by.struck.Empty() && by.displaced.Empty() {
			reach = b.cells.Minus(t.atlas.On(network.GSM))
		}
		// One that is not yet sent follows the ETWS warning, and runs beside it. So do
		// all in the cells that a new inventory adds, but for earlier ETWS warnings.
		hit := reach.In(b.cells).Minus(b.displaced)
		if b.queued && !b.exclusive() {
			hit = hit.In(b.air.View().OnAir)
		}
		if hit.Empty() || t.relocating && (!b.exclusive() || b.seq > by.seq) {
			continue
		}
		b.displaced, b.claimed = b.displaced.Plus(hit), b.claimed.Minus(hit)
		b.scheduled.Exclude(hit)
		t.touch(b)
		if !t.atlas.Real(hit).Empty() || b.everywhere {
			t.reportIn(b, hit, Event{Kind: EventDisplaced, Alarm: true, Detail: fmt.Sprintf("the ETWS warning %s takes its place", name(by.ref))})
		}
	}
}

// overtake notes a start through one node while another has yet to answer for an
// exclusive broadcast, and so may obey that later.
func (t *turn) overtake(b *broadcast, node reconcile.Node, cells set) {
	for _, e := range t.exclusives {
		if e != b && e.air.AwaitsBeside(node) {
			e.overtaken = e.overtaken.Plus(cells.In(e.air.Unsettled()))
			e.changed()
		}
	}
}

// answered deals with an answer for an exclusive broadcast, which shows that the
// request may have been obeyed only now.
func (t *turn) answered(e *broadcast, node reconcile.Node, awaited bool) {
	cells := e.overtaken
	if !awaited || e.air.InDoubt(node) {
		cells = e.air.View().Asked.Plus(e.claimed)
	}
	t.disturb(e, cells.In(t.net.Served(node)))
}

// disturb has the broadcasts that are to run in some cells started again, as a
// request for an exclusive one may have ended them there.
func (t *turn) disturb(by *broadcast, cells set) {
	if cells = cells.Minus(t.atlas.On(network.GSM)); by.everywhere && !cells.Empty() { // which reaches cells that by does not know
		cells = cells.Plus(t.atlas.On(network.LTE), t.atlas.On(network.NR))
	}
	hit := func(b *broadcast) set { return cells.In(b.cells).Minus(b.displaced).In(b.air.View().OnAir) }
	for _, b := range t.those(func(b *broadcast) bool { return b != by && b.current(t.now) && !hit(b).Empty() }) {
		if b.exclusive() { // two that disturb each other must not go round
			if slices.Contains(t.disturbed, b) {
				continue
			}
			t.disturbed = append(t.disturbed, b)
		}
		b.air.Repeat(hit(b))
		t.touch(b)
	}
}
