package reconcile

import (
	"cmp"
	"slices"
	"time"
)

// A turn is one call that may send.
type turn struct {
	*Broadcast
	Driver
	now time.Time
}

// Reconcile sends what the wish calls for: a round to each node in doubt that is
// to have one now, and then the rest to healthy nodes, by choice to via. It is
// safe to call at any time, and fires no timer.
func (b *Broadcast) Reconcile(d Driver, via Node, now time.Time) {
	t := turn{b, d, now}
	for _, a := range slices.Clone(b.accounts) {
		t.consider(a)
	}
	if b.toStop().Meets(b.outdated) {
		t.share(true, b.toStop(), via)
	}
	t.share(false, b.toStart(), via)
	t.share(true, b.toStop(), via)
	t.share(false, b.toStart(), via) // where a Stop has reached further than was needed
	for _, a := range b.accounts {
		if !a.former.Empty() && !a.doubt && !b.net.Down[a.node] {
			cells := a.former.Minus(b.wish.Wanted, b.spared())
			a.former = a.former.Minus(cells)
			t.send(Order{Node: a.node, Stop: true, Cells: cells})
		}
	}
	b.fresh, b.stranded = false, set{}
}

// spared returns the cells that get no request.
func (b *Broadcast) spared() set { return b.wish.Spared.Plus(b.lapsed()) }

// lapsed returns the cells in which it has surely run out by itself.
func (b *Broadcast) lapsed() set {
	lapsed := b.wish.Lapsing.Minus(b.late, b.outdated)
	for _, a := range b.accounts {
		lapsed = lapsed.Minus(a.stale, a.batch.starts.cells)
	}
	return lapsed
}

// toStart returns the cells that need a start, and have none under way through a
// node that is trusted.
func (b *Broadcast) toStart() set {
	cells := b.wish.Wanted.Minus(b.running, b.wish.Spared)
	for _, a := range b.accounts {
		if !a.doubt {
			cells = cells.Minus(a.batch.starting)
		}
	}
	return cells
}

// toStop is the same for a Stop.
func (b *Broadcast) toStop() set {
	unwanted, outdated := b.dirty.Minus(b.wish.Wanted), b.outdated
	if unwanted.Empty() && outdated.Empty() {
		return set{}
	}
	for _, a := range b.accounts {
		if !a.doubt {
			unwanted, outdated = unwanted.Minus(a.batch.stopping), outdated.Minus(a.batch.retiming)
		}
	}
	return unwanted.Plus(outdated).Minus(b.spared())
}

// candidates returns the nodes of a pool, the best first.
func (b *Broadcast) candidates(p Pool, via Node) []Node {
	switch {
	case len(p.Nodes) > 0:
	case via != "" && b.net.serves(via, p):
		return []Node{via, ""}
	default:
		return []Node{""}
	}
	rank := func(node Node) int {
		a, favour := b.find(node), slices.Index(b.favoured, node)
		switch {
		case b.net.Gone[node]:
			return len(b.favoured) + 2
		case node == via:
			return -2
		case a != nil && a.batch.open() && !a.doubt: // which keeps the requests in order
			return -1
		case b.net.doubts[node] > 0:
			return len(b.favoured) + 1
		case favour < 0:
			return len(b.favoured)
		}
		return favour
	}
	return slices.SortedStableFunc(slices.Values(p.Nodes), func(x, y Node) int { return cmp.Compare(rank(x), rank(y)) })
}

// share gives each pool's part of some cells to its healthy members. What none
// of them takes is left to the rounds of the others.
func (t turn) share(stop bool, cells set, via Node) {
	if cells.Empty() {
		return
	}
	var orders []Order
	for _, p := range t.net.pools {
		if own := cells.In(p.Cells); !own.Empty() {
			orders = append(orders, t.assign(t.candidates(p, via), stop, own)...)
		}
	}
	for _, o := range orders {
		if !stop { // a node in doubt may have slipped in an earlier timing since the last Stop
			exposed := o.Cells.In(t.staleCells()).Minus(t.account(o.Node).batch.retiming)
			t.send(Order{Node: o.Node, Stop: true, Cells: exposed, Repair: true})
		}
		t.send(o)
	}
}

func (t turn) assign(nodes []Node, stop bool, cells set) (orders []Order) {
	if t.net.Gone[nodes[0]] { // as are the others, which rank no higher
		return []Order{{Node: nodes[0], Stop: stop, Cells: cells}}
	}
	nodes = slices.DeleteFunc(nodes, func(n Node) bool { return t.net.Down[n] || t.net.Gone[n] })
	if len(nodes) == 0 {
		t.strand(stop, cells)
	}
	for _, node := range slices.DeleteFunc(nodes, t.InDoubt) {
		a := t.account(node)
		o := Order{Node: node, Stop: stop, Cells: cells.Minus(a.declined, a.unknown), One: a.probe && !stop}
		if cells = cells.Minus(o.Cells); o.One && a.batch.starts.sent > 0 {
			continue // until that one is answered
		}
		orders = append(orders, o)
	}
	if stop && len(orders) > 0 { // a start that seems refused may have been obeyed
		orders[0].Cells = orders[0].Cells.Plus(cells)
	}
	for i, o := range orders {
		orders[i].Repair = t.repairs(o)
	}
	return slices.DeleteFunc(orders, func(o Order) bool { return o.Cells.Empty() })
}

// repairs reports whether an order only follows a round, or asks again about an
// unknown area.
func (t turn) repairs(o Order) bool {
	if o.Stop {
		return !t.fresh && !o.Cells.Meets(t.seen.OnAir)
	}
	return !t.fresh && o.Cells.Minus(t.seen.Taken, t.again).Empty()
}

func (t turn) strand(stop bool, cells set) {
	if news := cells.Minus(t.stranded); !news.Empty() && (t.fresh || !stop && !news.Within(t.seen.Unsure)) {
		t.Notify(Notice{Kind: Stranded, Stop: stop, Cells: news})
	}
	t.stranded = t.stranded.Plus(cells)
	if !stop {
		t.seen.Unsure = t.seen.Unsure.Plus(cells)
	}
}

// send has an order written, and adds it to its node's batch.
func (t turn) send(o Order) {
	if o.Cells.Empty() {
		return
	}
	requests, cells := 0, o.Cells
	if gone := t.net.Gone[o.Node]; !gone {
		requests, cells = t.Send(o)
	} else if o.Stop && !t.net.Down[o.Node] {
		t.Send(o)
	}
	switch {
	case requests > 0:
		t.enter(t.account(o.Node), o, requests, cells)
	case o.Stop:
		t.Cleared(o.Cells.In(t.net.Served(o.Node)))
	default:
		t.running = t.running.Plus(o.Cells)
	}
	if o.Node != "" {
		return
	}
	for node := range t.net.Down { // which misses what goes to every node
		a := t.account(node)
		a.named, a.stale = a.named.Plus(cells), a.stale.Plus(cells.In(t.outdated))
		t.setDoubt(a, true)
	}
}

func (t turn) enter(a *account, o Order, requests int, cells set) {
	q := &a.batch
	if !q.open() {
		q.opened = t.now
	}
	tab := q.tab(o.Stop)
	switch {
	case requests > 1:
		tab.common = set{}
	case tab.sent == 0:
		tab.common = cells
	default:
		tab.common = tab.common.In(cells)
	}
	tab.sent, tab.owed, tab.cells = tab.sent+requests, tab.owed+requests, tab.cells.Plus(cells)
	q.deadlines = append(q.deadlines, slices.Repeat([]time.Time{t.now.Add(t.net.Timeout)}, requests)...)
	q.loud, a.named = q.loud || !o.Repair, a.named.Plus(cells)

	if o.Stop {
		t.undone(nil, cells, set{})
		q.endsOnStop, q.retiming = q.endsOnStop.Plus(cells), q.retiming.Plus(cells)
		q.stopping = q.stopping.Plus(cells.In(t.net.Served(a.node)))
		return
	}
	t.undone(nil, set{}, cells)
	q.endsOnStop, q.starting = q.endsOnStop.Minus(cells), q.starting.Plus(cells)
	t.seen.Asked, t.seen.OnAir = t.seen.Asked.Plus(cells), t.seen.OnAir.Plus(cells)
}
