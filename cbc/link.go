package cbc

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

// LinkDown notes that a node cannot be reached. It is in doubt about what it has
// not answered, and gets nothing until [Centre.LinkUp]. The other members of its
// pools take over at once.
func (c *Centre) LinkDown(mme network.MME, now time.Time) Output {
	return c.act(now, func(t *turn) {
		node := reconcile.Node(mme)
		if t.net.Down[node] {
			t.report(nil, Event{Kind: EventLinkDown, MME: mme, Detail: "the link is still down"})
			return
		}
		t.net.Down[node] = true
		t.report(nil, Event{Kind: EventLinkDown, Alarm: true, MME: mme, Detail: "the node gets nothing until its link is up"})
		for _, b := range t.those(func(b *broadcast) bool { return !b.air.Idle() }) {
			b.air.LinkDown(node)
			t.touch(b)
		}
	})
}

// LinkUp notes that a node can be reached, for the first time or again. It is told
// at once all that should run in its cells, and all that it has yet to stop, since
// answers and restart indications may have been lost.
func (c *Centre) LinkUp(mme network.MME, now time.Time) Output {
	return c.act(now, func(t *turn) {
		node := reconcile.Node(mme)
		delete(t.net.Down, node)
		// A BSC's RESTART may have gone unheard too.
		t.down = t.down.Minus(t.net.Served(node).In(t.atlas.On(network.GSM)))
		t.report(nil, Event{Kind: EventLinkUp, MME: mme})
		t.reload.via = mme
		for _, b := range t.byAge() {
			b.air.Wish(t.wish(b))
			if b.air.LinkUp(node) {
				t.touch(b)
			}
		}
	})
}

// LimitPDUSize has the requests to a node split so that none has more octets than
// its link can carry, whatever [Config.MaxPDUSize] allows; 0 is no limit. The cells
// of one eNB are never parted. The limit is not saved.
func (c *Centre) LimitPDUSize(mme network.MME, octets int) {
	c.lock()
	defer c.mu.Unlock()
	if c.limits[mme] = octets; octets <= 0 {
		delete(c.limits, mme)
	}
}
