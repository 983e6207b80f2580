package reconcile

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
)

// A Verdict is what a node makes of a request.
type Verdict uint8

// The verdicts.
const (
	Accepted Verdict = iota
	Passing          // refused, for a cause that may soon be gone
	Lasting          // refused for another cause
	Unknown          // refused, as the node does not know the areas
)

// An Answer is what a node has said to one request.
type Answer struct {
	Stop    bool
	Verdict Verdict
	// The cells that an accepting answer names as having fared otherwise.
	Unknown, Busy, Refused cellset.Set
}

// Answer counts a node's answer, and acts on its batch if that was the last one owed.
func (b *Broadcast) Answer(d Driver, from Node, answer Answer, now time.Time) {
	t := turn{b, d, now}
	a := b.find(from)
	if !b.Awaits(from, answer.Stop) && b.Awaits("", answer.Stop) {
		a = b.find("")
	}
	if a == nil || a.batch.tab(answer.Stop).owed == 0 {
		t.stray(a, from, answer.Stop)
		return
	}
	q := &a.batch
	tab := q.tab(answer.Stop)
	tab.owed--
	tab.verdicts[answer.Verdict]++
	tab.unknown, tab.busy, tab.refused = tab.unknown.Plus(answer.Unknown), tab.busy.Plus(answer.Busy), tab.refused.Plus(answer.Refused)
	q.deadlines = q.deadlines[max(0, len(q.deadlines)-q.owed()):]
	t.announce(a, from, answer)

	switch {
	case q.owed() == 0:
		t.conclude(a)
	case a.doubt:
		q.heard = now
		t.unsettle(a)
	}
}

// stray handles an answer that nothing waits for. If answers were written off,
// this shows that some were only late, and so that others were taken amiss.
func (t turn) stray(a *account, from Node, stop bool) {
	t.Notify(Notice{Kind: Stray, Node: from, Stop: stop})
	if a == nil || a.ghosts == 0 {
		return
	}
	a.ghosts--
	a.haunted = a.ghosts > 0
	t.undone(a, a.named.In(t.wish.Wanted), a.named)
	t.late, a.batch.whole = t.late.Plus(a.named), false
	t.distrust(a, true)
}

// announce tells the operator of an answer, unless it is to a repair and says nothing new.
func (t turn) announce(a *account, from Node, answer Answer) {
	q := &a.batch
	tab := q.tab(answer.Stop)
	notify := func(kind Kind, cells set) { t.Notify(Notice{Kind: kind, Node: from, Stop: answer.Stop, Cells: cells}) }
	if q.overdue && q.heard.IsZero() {
		notify(Overdue, set{})
	}
	unknown, refused := answer.Unknown.In(tab.cells), answer.Refused.In(tab.cells)
	busy, taken := answer.Busy.In(tab.cells), tab.accepted()
	if answer.Verdict == Accepted && a.doubt { // whichever request it answers
		taken = taken.Plus(tab.common.Minus(unknown, refused, busy, q.tab(!answer.Stop).cells))
		defer t.see(answer.Stop, t.asWished(answer.Stop, taken.Minus(q.tab(!answer.Stop).cells)))
	}
	loud := q.loud && !a.doubt
	if answer.Verdict != Accepted {
		// It is about all the cells of a request, and only the last answer can show which.
		cells := set{}
		if tab.all(answer.Verdict) {
			cells = tab.cells
		}
		final := !answer.Stop && answer.Verdict != Passing && !cells.Within(t.seen.Refused.In(t.again).Plus(a.declined, a.unknown))
		if first := answer.Verdict == Passing && !a.announced; loud || final || first {
			a.announced = a.announced || answer.Verdict == Passing
			notify(map[Verdict]Kind{Passing: Declined, Lasting: Declined, Unknown: Lacking}[answer.Verdict], cells)
		}
		return
	}
	if loud && !unknown.Empty() || !answer.Stop && !unknown.Within(t.again.Plus(a.unknown)) {
		notify(Lacking, unknown)
	}
	if cells := refused.Plus(busy); !cells.Empty() && (loud || !a.announced || !answer.Stop && !refused.Within(a.declined)) {
		a.announced = a.announced || !busy.Empty()
		notify(Declined, cells)
	}
	wished := t.asWished(answer.Stop, taken)
	news := answer.Stop && wished.Meets(t.seen.OnAir) || !answer.Stop && !wished.Within(t.seen.Taken)
	if all := tab.cells.Within(unknown.Plus(refused, busy)); loud && !all || news {
		notify(Taken, taken)
	}
}

// asWished returns those of some cells in which a start, or a Stop, is the last thing needed.
func (b *Broadcast) asWished(stop bool, cells set) set {
	if stop {
		return cells.Minus(b.wish.Wanted)
	}
	return cells.In(b.wish.Wanted)
}

// conclude acts on a batch that has had all its answers.
func (t turn) conclude(a *account) {
	q := a.batch
	if q.overdue {
		t.late = t.late.Plus(q.starts.cells)
	}
	stopped, started := q.stops.accepted(), q.starts.accepted()
	unstarted := t.refusedStarts(a)
	t.reached = t.reached.Plus(q.starts.cells.Minus(unstarted))
	vain, unstopped := t.refusedStops(a)

	// Where it ended on a request that has since been contradicted, that may have come last.
	lost := q.endsOnStop.Minus(q.stopping).Plus(q.stops.cells.Minus(q.endsOnStop, started))
	t.undone(a, lost, q.starts.cells.Minus(q.starting, q.endsOnStop.In(stopped)))
	a.stale = a.stale.Minus(q.retiming.In(stopped))
	t.outdated = t.outdated.Minus(q.retiming.In(stopped.Plus(vain)).In(t.net.Served(a.node)))
	t.stopped(q.stopping.In(stopped.Plus(vain)))
	t.started(q.starting.In(started))
	if q.starts.all(Accepted) && q.stops.all(Accepted) {
		t.favour(a.node)
	}
	if !started.Empty() && a.unknown.Empty() {
		a.misses = 0
	}

	busy := q.starts.verdicts[Passing] > 0 || !q.starts.busy.Empty()
	a.batch = batch{}
	switch {
	case busy || !unstopped.Empty():
		// An answer to an earlier round says nothing of the node's health now.
		a.woken = a.doubt && q.rounds > 1
		a.announced = true
		t.distrust(a, true)
	case a.doubt && !q.whole:
		a.woken = true
	case a.doubt && a.haunted:
		// Answers that were written off may have made up the number. Only a round
		// after a silence is sure to get its own.
		a.last, a.next = t.now, t.now.Add(longestPause)
	default:
		t.settle(a)
	}
}

// refusedStarts notes what the answers to a batch's starts prove, and returns the
// cells in which none was obeyed.
func (t turn) refusedStarts(a *account) set {
	tab := &a.batch.starts
	if tab.sent == 0 {
		return set{}
	}
	declined, unknown := tab.where(Lasting), tab.where(Unknown)
	if lasting := tab.verdicts[Lasting] + tab.verdicts[Unknown]; lasting == tab.sent && !tab.all(Unknown) {
		declined = tab.cells
	} else if lasting > 0 && lasting < tab.sent {
		a.probe = true // to learn which request it was
	}
	a.declined = a.declined.Plus(declined)
	t.lacks(a, unknown)
	refused := declined.Plus(unknown, tab.where(Passing))
	t.seen.Refused = t.seen.Refused.Plus(refused.Minus(t.running, t.seen.Taken))
	t.seen.Unsure = t.seen.Unsure.Minus(refused)
	return refused
}

// refusedStops divides the cells whose Stop was not accepted into those where
// there was nothing to stop, and those where the node has to be asked again.
func (t turn) refusedStops(a *account) (vain, owed set) {
	tab := &a.batch.stops
	cells := tab.cells.Minus(tab.accepted())
	if cells.Empty() {
		return set{}, set{}
	}
	t.lacks(a, tab.where(Unknown))
	if tab.verdicts[Passing] > 0 || !tab.busy.Empty() {
		return set{}, cells
	}
	owed = cells.In(t.reached.Plus(a.named.Minus(a.declined, a.unknown))).In(t.net.Served(a.node))
	a.stale = a.stale.Minus(cells.Minus(owed))
	return cells.Minus(owed), owed
}

// lacks notes that a node does not know the areas of some cells. If they had the
// broadcast, the node has likely just restarted, and is asked again sooner.
func (t turn) lacks(a *account, cells set) {
	if cells.Empty() {
		return
	}
	a.unknown, a.relearn = a.unknown.Plus(cells), t.now.Add(unknownPause)
	if cells.Meets(t.seen.Taken) {
		t.running, t.again = t.running.Minus(cells), t.again.Plus(cells)
		a.relearn = t.now.Add(t.net.pause(t.net.Attempts - 2 + a.misses))
		a.misses++
	}
}

func (b *Broadcast) favour(node Node) {
	if len(b.favoured) == 0 || b.favoured[0] != node {
		b.favoured = slices.Insert(slices.DeleteFunc(b.favoured, func(n Node) bool { return n == node }), 0, node)
	}
}
