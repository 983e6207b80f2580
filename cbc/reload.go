package cbc

import (
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

// Reload replaces the inventory, and has the running broadcasts follow it: added
// cells in their areas start, removed ones stop, and moved ones are started through
// their new nodes. A node that has left the inventory gets its Stops once, and owes
// nothing. Starts that were refused are tried again.
//
// An inventory with no cells is [ErrNoInventory], and the centre is unchanged.
func (c *Centre) Reload(inventory *network.Inventory, now time.Time) (Output, error) {
	return c.do(now, func(t *turn) error {
		if inventory.Len() == 0 {
			return fmt.Errorf("%w: the new one has no cells", ErrNoInventory)
		}
		if t.config.Inventory != inventory {
			t.config.Inventory = inventory
			t.adoptInventory()
		}
		t.dismiss()
		t.relocating = true
		for _, b := range t.byAge() {
			if t.touch(b); b.asked(t.now) && b.phase(t.now) != PhaseOver {
				t.relocate(b)
			}
		}
		return nil
	})
}

// adoptInventory makes the atlas agree with the configuration. Without an inventory
// it stays as it is, as what runs must still be stopped.
func (c *Centre) adoptInventory() {
	before, listed := c.pools(), c.atlas.Of(atlas.Listed)
	if c.config.Inventory.Len() > 0 {
		c.atlas.Adopt(c.config.Inventory)
	}
	after := c.pools()
	c.net.SetPools(after)
	for node := range c.net.Gone {
		if c.lists(node) {
			delete(c.net.Gone, node)
		}
	}
	if added := c.atlas.Of(atlas.Listed).Minus(listed); !added.Empty() {
		for _, b := range c.broadcasts {
			if exposed := b.air.Exposed(); exposed.Len() > c.atlas.CountReal(exposed) {
				b.moved = b.moved.Plus(added)
				b.changed()
			}
		}
	}
	for _, from := range before {
		i := slices.IndexFunc(after, func(p reconcile.Pool) bool { return p.Family == from.Family && slices.Equal(p.Nodes, from.Nodes) })
		if from.Cells = from.Cells.Minus(after[i].Cells); from.Cells.Empty() {
			continue
		}
		for _, b := range c.broadcasts {
			if len(from.Nodes) > 0 {
				b.air.Moved(from)
			}
			b.moved = b.moved.Plus(from.Cells.In(b.cells))
			b.changed()
		}
	}
}

// pools returns the atlas's pools as the reconciler knows them.
func (c *Centre) pools() (pools []reconcile.Pool) {
	for _, p := range c.atlas.Pools() {
		pool := reconcile.Pool{Cells: p.Cells, Family: int(p.Radio)}
		for _, node := range p.Nodes {
			pool.Nodes = append(pool.Nodes, reconcile.Node(node))
		}
		pools = append(pools, pool)
	}
	return pools
}

// lists reports whether a node serves any cell of the inventory.
func (c *Centre) lists(node reconcile.Node) bool {
	return c.net.Served(node).Meets(c.atlas.Of(atlas.Listed))
}

// dismiss notes the nodes that have left the inventory.
func (t *turn) dismiss() {
	for _, p := range t.pools() {
		for _, node := range p.Nodes {
			if !t.net.Gone[node] && !t.lists(node) {
				t.net.Gone[node] = true
				t.report(nil, Event{Kind: EventNote, MME: network.MME(node), Detail: "the node has left the inventory: it gets each stop once, and owes nothing"})
			}
		}
	}
}

// discover notes that cells which are newly listed have had what was sent to the
// whole of their pool or tracking area, so that they get a Stop if they are outside b.
func (t *turn) discover(b *broadcast) {
	if b.moved.Empty() {
		return
	}
	exposed := b.air.Exposed()
	for rest := range exposed.Minus(t.atlas.Real(exposed)).All() {
		cells := b.moved.In(t.atlas.Pool(rest).Cells)
		if t.atlas.Origin(rest) == atlas.AreaRest {
			cells = t.atlas.InAreas(b.moved, []network.AreaCode{t.atlas.Area(rest).AreaCode})
		}
		b.air.Assume(t.atlas.Real(cells), rest)
	}
}

// relocate works out the cells of b again.
func (t *turn) relocate(b *broadcast) {
	cells := b.cells.In(t.atlas.Of(atlas.Listed))
	switch {
	case b.replaced: // so it starts nowhere
	case b.everywhere:
		cells = t.wholeNetwork().Plus(b.cells.In(t.atlas.Of(atlas.Reported)))
	case len(b.areas) > 0:
		if a, err := t.lookUp(b.areas, b.match); err == nil { // as it was when b was made
			cells = a.cells
		}
	}
	for _, limit := range b.bounds {
		a, _ := t.lookUp(limit.areas, b.match)
		out := cells.In(a.cells)
		if limit.within {
			out = t.atlas.Real(cells).Minus(a.cells)
		}
		b.struck = b.struck.Plus(out)
	}
	// A request without lists still reaches all that a node serves.
	for rest := range b.cells.In(t.atlas.Of(atlas.PoolRest)).All() {
		nodes := t.atlas.Pool(rest).Nodes
		if len(nodes) == 0 || slices.ContainsFunc(nodes, func(n network.MME) bool { return t.lists(reconcile.Node(n)) }) {
			cells = cells.Plus(cellset.Of(rest))
		}
	}
	cells = t.withRests(cells.Minus(b.struck), b.packing)
	added := cells.Minus(b.cells)
	if cells.Empty() && !b.vacant {
		t.reportIn(b, b.cells, Event{Kind: EventEmptyArea, Alarm: true, Detail: "the new inventory has no cell in its area, so it stops in these"})
	}
	t.discover(b)
	b.air.Retry(cells)
	b.air.Repeat(b.moved)
	b.cells, b.vacant, b.moved = cells, cells.Empty(), set{}
	if t.rewish(b); !added.Empty() && !b.timing.held() {
		t.launch(b, added)
	}
}
