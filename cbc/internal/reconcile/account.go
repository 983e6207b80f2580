package reconcile

import "time"

// An account is what one node has been asked for one broadcast, and what it owes.
type account struct {
	node  Node
	batch batch

	named set // in any request since it was last settled
	stale set // the part of named that it may yet start with an earlier timing

	declined set       // it has refused to start them, for a lasting cause
	unknown  set       // it does not know their areas
	relearn  time.Time // when to ask about those again
	misses   int       // how often in a row it has not known areas that it knew
	probe    bool      // it refuses some starts of several, so it gets one at a time

	former set // it started them, and no longer serves them

	doubt     bool
	dormant   bool      // it would be in doubt, but that all it was asked about is spared now
	announced bool      // the operator has been told of the doubt
	rounds    int       // since the wish last changed
	last      time.Time // of the latest round
	next      time.Time // of the next one
	ghosts    int       // answers that were written off, and may come all the same
	haunted   bool      // one has come, so the others are likely on their way

	woken bool // it gets a round in this call
	urged bool // it gets one soon
}

// A batch is the requests since a node last owed no answer.
type batch struct {
	starts, stops tab
	endsOnStop    set // the cells whose last request in it is a Stop

	// What the batch will have done once it is accepted. A contrary request through
	// any node takes cells out, as there is no telling which is obeyed last.
	starting, stopping set
	retiming           set // stopped since the timing last changed

	rounds    int         // among its requests
	whole     bool        // it ends with a round
	loud      bool        // it has a request that is no repair
	opened    time.Time   // by its first request
	deadlines []time.Time // of the requests that are not yet overdue, the oldest first
	overdue   bool
	heard     time.Time // the latest answer while in doubt; or zero
}

// A tab is the starts of a batch, or its Stops.
type tab struct {
	sent, owed int
	cells      set
	common     set              // the cells that are in every one
	verdicts   [Unknown + 1]int // how many answers had each

	unknown, busy, refused set // the exceptions that answers have named
}

func (q *batch) open() bool { return q.starts.sent+q.stops.sent > 0 }
func (q *batch) owed() int  { return q.starts.owed + q.stops.owed }

func (q *batch) tab(stop bool) *tab {
	if stop {
		return &q.stops
	}
	return &q.starts
}

// all reports whether every request has had an answer with this verdict.
func (t *tab) all(v Verdict) bool { return t.verdicts[v] == t.sent }

// accepted returns the cells in which every request is known to have been accepted.
func (t *tab) accepted() set {
	if !t.all(Accepted) {
		return set{}
	}
	return t.cells.Minus(t.unknown, t.busy, t.refused)
}

// where returns the cells in which every request is known to have had a verdict.
func (t *tab) where(v Verdict) set {
	named := map[Verdict]set{Passing: t.busy, Lasting: t.refused, Unknown: t.unknown}[v]
	if t.all(v) {
		return t.cells
	}
	return named.In(t.cells)
}

func (b *Broadcast) setDoubt(a *account, doubt bool) {
	if b.net.doubts == nil {
		b.net.doubts = map[Node]int{}
	}
	switch {
	case doubt && !a.doubt:
		b.net.doubts[a.node]++
	case !doubt && a.doubt:
		b.net.doubts[a.node]--
	}
	a.doubt = doubt
}

// writeOff stops waiting for the answers to a batch.
func (b *Broadcast) writeOff(a *account) {
	b.unsettle(a)
	a.ghosts += a.batch.owed()
	a.batch = batch{}
}

// unsettle assumes the worst of a batch: that its node has just now obeyed any
// part of it. What that would undo goes to a healthy member of the pool again.
func (b *Broadcast) unsettle(a *account) {
	q := &a.batch
	b.undone(a, q.stops.cells, q.starts.cells)
	if a.ghosts > 0 { // what was written off may be obeyed yet
		b.undone(a, a.named.In(b.wish.Wanted).In(a.stale), a.named.Minus(b.wish.Wanted))
	}
	b.reached, b.late = b.reached.Plus(q.starts.cells), b.late.Plus(q.starts.cells)
}

// undone notes that a node may have stopped and started cells later than any
// other node has done the opposite.
func (b *Broadcast) undone(by *account, stopped, started set) {
	b.running, b.dirty = b.running.Minus(stopped), b.dirty.Plus(started)
	for _, a := range b.accounts {
		if a != by {
			a.batch.starting, a.batch.stopping = a.batch.starting.Minus(stopped), a.batch.stopping.Minus(started)
		}
	}
}

// staleCells returns the cells in which some node may yet start an earlier timing.
func (b *Broadcast) staleCells() (cells set) {
	for _, a := range b.accounts {
		if a.doubt {
			cells = cells.Plus(a.stale)
		}
	}
	return cells
}

func (b *Broadcast) started(cells set) {
	b.running, b.again = b.running.Plus(cells), b.again.Minus(cells)
	b.see(false, cells)
}

func (b *Broadcast) stopped(cells set) {
	b.dirty, b.reached, b.outdated = b.dirty.Minus(cells), b.reached.Minus(cells), b.outdated.Minus(cells)
	b.see(true, cells)
}

// see shows the operator that a node has accepted a request for some cells.
func (b *Broadcast) see(stop bool, cells set) {
	v := &b.seen
	if v.Refused, v.Unsure = v.Refused.Minus(cells), v.Unsure.Minus(cells); stop {
		v.OnAir, v.Taken = v.OnAir.Minus(cells), v.Taken.Minus(cells)
	} else {
		v.Taken = v.Taken.Plus(cells)
	}
}
