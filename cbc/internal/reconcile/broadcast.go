package reconcile

import (
	"cmp"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
)

// A Wish is what should be. In all other cells the broadcast is to be off.
type Wish struct {
	Wanted cellset.Set // it should be on the air
	Spared cellset.Set // it may be on or off: no start and no Stop, even if wanted
	// Lapsing is where its time is up, and a start that was obeyed in time has run
	// out by itself. Only the other cells get a Stop.
	Lapsing cellset.Set
}

// A Broadcast is what is known of one broadcast in each cell, and what each node
// owes for it. Its methods note a change; [Broadcast.Reconcile] acts on it.
type Broadcast struct {
	net  *Network
	wish Wish

	// What decides requests. It errs towards sending one too many.
	running  set // a start was accepted, and nothing can have undone it
	dirty    set // it may be on the air
	reached  set // a start may have been obeyed: the part of dirty that was not refused
	outdated set // it may be on the air with an earlier timing
	late     set // it may have begun late, and so may end late
	again    set // their areas were unknown, and are being asked about again

	seen View

	accounts []*account // by name
	favoured []Node     // those that last accepted for their pools, the latest first
	fresh    bool       // the wish has changed since the last Reconcile
	stranded set        // no link to them is up, as this Reconcile has found
}

// A View is what an operator is told. It leaves out what repairs assume.
type View struct {
	Asked   cellset.Set // a start was ever sent
	OnAir   cellset.Set // and no Stop has been accepted since
	Taken   cellset.Set // a start has been accepted since the last Stop
	Refused cellset.Set // the latest answer to the start is no
	Unsure  cellset.Set // the start has had no answer in time
}

// New returns a broadcast that has not been sent. It goes first to the nodes that
// last worked for like, which may be nil.
func (n *Network) New(like *Broadcast) *Broadcast {
	b := &Broadcast{net: n}
	if like != nil {
		b.favoured = slices.Clone(like.favoured)
	}
	return b
}

// View returns what has come of the requests so far.
func (b *Broadcast) View() View { return b.seen }

// Wish replaces the wish.
func (b *Broadcast) Wish(w Wish) {
	if !w.Wanted.Equal(b.wish.Wanted) || !w.Spared.Equal(b.wish.Spared) || !w.Lapsing.Equal(b.wish.Lapsing) {
		b.wish, b.fresh = w, true
	}
}

// Retime notes that in some cells what has been sent has the wrong timing. A cell
// ignores new timing for what it broadcasts, so each gets a Stop before its start.
func (b *Broadcast) Retime(cells cellset.Set) {
	b.outdated, b.fresh = b.outdated.Plus(b.dirty.In(cells)), true
	b.Repeat(cells)
	for _, a := range b.accounts {
		a.stale = a.stale.Plus(a.named.In(cells))
		a.batch.retiming = a.batch.retiming.Minus(cells.Minus(a.batch.stopping))
	}
}

// Repeat notes that cells may have lost the broadcast, so that they get a start again.
func (b *Broadcast) Repeat(cells cellset.Set) {
	b.running, b.seen.Taken = b.running.Minus(cells), b.seen.Taken.Minus(cells)
	for _, a := range b.accounts {
		a.batch.starting = a.batch.starting.Minus(cells)
		a.urged = a.urged || a.doubt && cells.In(b.wish.Wanted).Meets(b.net.Served(a.node))
	}
}

// Suspect notes that cells may still have the broadcast, so that they get a Stop
// again where it is not wanted.
func (b *Broadcast) Suspect(cells cellset.Set) {
	b.dirty = b.dirty.Plus(cells)
	for _, a := range b.accounts {
		a.batch.stopping = a.batch.stopping.Minus(cells)
	}
}

// Cleared notes that something else has stopped the broadcast in some cells.
func (b *Broadcast) Cleared(cells cellset.Set) {
	b.running = b.running.Minus(cells)
	b.stopped(cells)
}

// Lapse notes that every start that was obeyed in time has run out.
func (b *Broadcast) Lapse() {
	b.wish.Lapsing = b.dirty
	b.Cleared(b.lapsed())
}

// Retry has the nodes asked again that refused to start it in some cells.
func (b *Broadcast) Retry(cells cellset.Set) {
	b.again = b.again.Minus(cells)
	for _, a := range b.accounts {
		a.declined, a.unknown = a.declined.Minus(cells), a.unknown.Minus(cells)
	}
}

// Urge gives each node in doubt a round at once.
func (b *Broadcast) Urge() { b.fresh = true }

// Moved notes that a pool no longer serves some cells. The node that started them
// gets their Stop too, in case it is the inventory that is wrong.
func (b *Broadcast) Moved(from Pool) {
	cells, node := from.Cells.In(b.dirty), b.candidates(from, "")[0]
	if cells = cells.Minus(b.net.Served(node)); !cells.Empty() {
		a := b.account(node)
		a.former = a.former.Plus(cells)
	}
}

// Assume takes new cells to have had all the requests that another has had.
func (b *Broadcast) Assume(cells cellset.Set, like cellset.Cell) {
	for s := range b.sets {
		if s.Has(like) {
			*s = s.Plus(cells)
		}
	}
}

// A Debt is a request that has had no answer.
type Debt struct {
	Order
	Deadline time.Time // zero if it is long past
}

// Resume takes up a broadcast of which only the wish, a view and the debts are
// known, the oldest first. A node that is past a deadline is in doubt.
func (b *Broadcast) Resume(w Wish, v View, outdated cellset.Set, debts []Debt, favoured []Node, now time.Time) {
	b.wish, b.favoured, b.outdated = w, favoured, outdated
	b.dirty, b.running, b.reached, b.late = v.OnAir, v.Taken, v.OnAir.Minus(v.Refused), v.Unsure
	for _, debt := range debts {
		a, t := b.account(debt.Node), turn{Broadcast: b, now: now}
		if !debt.Deadline.IsZero() {
			t.now = debt.Deadline.Add(-b.net.Timeout)
		}
		t.enter(a, debt.Order, 1, debt.Cells)
		if debt.Deadline.IsZero() {
			b.setDoubt(a, true)
			a.next, a.announced, a.batch.overdue = now, true, true
		}
	}
	for _, a := range b.accounts {
		if a.stale = outdated.In(a.named); a.doubt {
			a.batch.deadlines = nil
			b.unsettle(a)
		}
	}
	b.seen = v
}

// Idle reports whether there is nothing to send and no node is owed or owes anything.
func (b *Broadcast) Idle() bool {
	busy := func(a *account) bool { return a.doubt || a.batch.open() }
	return !slices.ContainsFunc(b.accounts, busy) && b.toStop().Empty()
}

// Behind reports whether some cell needs a request that none under way stands for.
func (b *Broadcast) Behind() bool { return !b.toStart().Empty() || !b.toStop().Empty() }

// InDoubt reports whether a node is.
func (b *Broadcast) InDoubt(node Node) bool {
	a := b.find(node)
	return a != nil && a.doubt
}

// Awaits reports whether a node owes an answer to a start, or to a Stop.
func (b *Broadcast) Awaits(node Node, stop bool) bool {
	a := b.find(node)
	return a != nil && a.batch.tab(stop).owed > 0
}

// Lingering returns the cells that [View.OnAir] has, less those in which it has lapsed.
func (b *Broadcast) Lingering() cellset.Set { return b.seen.OnAir.Minus(b.lapsed()) }

// AwaitsBeside reports whether a node other than the given one owes an answer.
func (b *Broadcast) AwaitsBeside(node Node) bool {
	return slices.ContainsFunc(b.accounts, func(a *account) bool { return a.node != node && a.batch.open() })
}

// Doubted reports whether any node is in doubt.
func (b *Broadcast) Doubted() bool {
	return slices.ContainsFunc(b.accounts, func(a *account) bool { return a.doubt })
}

// Unsettled returns the cells in which a node may yet act on a request.
func (b *Broadcast) Unsettled() (cells cellset.Set) {
	for _, a := range b.accounts {
		if a.doubt || a.dormant || a.batch.open() {
			cells = cells.Plus(a.named)
		}
	}
	return cells
}

// Exposed returns the cells in which it may be on the air, or may yet come on.
func (b *Broadcast) Exposed() cellset.Set { return b.dirty.Plus(b.Unsettled()) }

// Close gives up all that is owed.
func (b *Broadcast) Close() {
	for _, a := range b.accounts {
		b.setDoubt(a, false)
	}
	b.accounts, b.dirty, b.outdated = nil, set{}, set{}
}

func (b *Broadcast) search(node Node) (int, bool) {
	return slices.BinarySearchFunc(b.accounts, node, func(a *account, node Node) int { return cmp.Compare(a.node, node) })
}

func (b *Broadcast) find(node Node) *account {
	if i, ok := b.search(node); ok {
		return b.accounts[i]
	}
	return nil
}

func (b *Broadcast) account(node Node) *account {
	i, ok := b.search(node)
	if !ok {
		b.accounts = slices.Insert(b.accounts, i, &account{node: node})
	}
	return b.accounts[i]
}

// sets yields every set, in the order in which they are saved.
func (b *Broadcast) sets(yield func(*set) bool) {
	all := []*set{
		&b.wish.Wanted, &b.wish.Spared, &b.wish.Lapsing, &b.running, &b.dirty, &b.reached, &b.outdated, &b.late, &b.again,
		&b.seen.Asked, &b.seen.OnAir, &b.seen.Taken, &b.seen.Refused, &b.seen.Unsure,
	}
	for _, a := range b.accounts {
		q := &a.batch
		all = append(all, &a.named, &a.stale, &a.declined, &a.unknown, &a.former, &q.endsOnStop, &q.starting, &q.stopping, &q.retiming)
		for _, t := range []*tab{&q.starts, &q.stops} {
			all = append(all, &t.cells, &t.common, &t.unknown, &t.busy, &t.refused)
		}
	}
	for _, s := range all {
		if !yield(s) {
			return
		}
	}
}
