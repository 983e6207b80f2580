package reconcile

import (
	"slices"
	"time"
)

// distrust puts a node in doubt. Its first round waits a little if another member
// of its pool can take over meanwhile, or if it has just said that it is busy.
func (t turn) distrust(a *account, wait bool) {
	if a.doubt {
		return
	}
	t.setDoubt(a, true)
	a.rounds, a.last, a.next = 0, t.now, t.now.Add(t.net.Timeout)
	if t.net.Attempts <= 1 {
		a.next = t.now.Add(t.net.pause(0))
		return
	}
	a.woken = !wait && !t.relieved(a)
}

// relieved reports whether every cell that a has named has another node to turn to.
func (t turn) relieved(a *account) bool {
	able := func(n Node) bool { return !t.InDoubt(n) && !t.net.Down[n] && !t.net.Gone[n] }
	return !slices.ContainsFunc(t.net.pools, func(p Pool) bool {
		return t.net.serves(a.node, p) && p.Cells.Meets(a.named) && !slices.ContainsFunc(t.candidates(p, ""), able)
	})
}

// consider gives a node a round if it is to have one now.
func (t turn) consider(a *account) {
	woken, urged := a.woken, a.urged
	a.woken, a.urged = false, false
	if t.net.Gone[a.node] {
		t.writeOff(a)
		t.setDoubt(a, false)
		*a = account{node: a.node, former: a.former}
	}
	if a.dormant && t.fresh {
		t.setDoubt(a, true)
	}
	if !a.doubt || t.net.Down[a.node] {
		return
	}
	if t.fresh {
		a.rounds = 0
	}
	if soon := a.last.Add(t.net.Timeout); urged && soon.After(t.now) {
		a.next = earlier(a.next, soon) // so that many restarts make one round
	} else if urged {
		woken = true
	}
	if t.fresh || woken {
		t.round(a)
	}
}

// round tells a node in doubt all that it has to do, whatever it has done so far.
func (t turn) round(a *account) {
	served, spared := t.net.Served(a.node), t.spared()
	stop := a.named.Plus(t.dirty.In(served), a.former).Minus(t.wish.Wanted)
	start := t.wish.Wanted.In(served).Minus(spared, a.declined, a.unknown)
	stop = stop.Plus(a.stale, t.outdated.In(served), t.staleCells().In(start)).Minus(spared)
	a.former = a.former.Minus(stop)

	before := a.batch.starts.sent + a.batch.stops.sent
	t.send(Order{Node: a.node, Stop: true, Cells: stop, Repair: !t.fresh})
	t.send(Order{Node: a.node, Cells: start, Repair: !t.fresh})
	a.rounds, a.last = a.rounds+1, t.now
	a.next = t.now.Add(t.net.pause(a.rounds))
	if q := &a.batch; q.starts.sent+q.stops.sent > before {
		q.rounds, q.whole = q.rounds+1, true
		t.unsettle(a)
		return
	}
	// Nothing that it may have done matters now, though it may under another wish.
	t.writeOff(a)
	t.setDoubt(a, false)
	a.dormant = true
}

// settle ends the doubt about a node, if there is any, and closes its account.
func (t turn) settle(a *account) {
	if a.announced {
		t.Notify(Notice{Kind: Settled, Node: a.node})
	}
	t.setDoubt(a, false)
	a.announced, a.dormant = false, false
	if a.ghosts == 0 {
		a.named, a.stale = set{}, set{}
	}
}

// LinkDown puts a node in doubt about what it owes. Mark it in [Network.Down] first.
func (b *Broadcast) LinkDown(node Node) {
	if a := b.find(node); a != nil && a.batch.open() {
		b.setDoubt(a, true)
		b.unsettle(a)
		b.seen.Unsure = b.seen.Unsure.Plus(a.batch.starts.cells.Minus(b.seen.Taken))
		a.batch.deadlines, a.announced = nil, true
	}
}

// LinkUp gives a node a round for all that it has to do with: restarts may have
// gone unheard, and answers on the old link are lost. It reports whether there is any.
func (b *Broadcast) LinkUp(node Node) bool {
	served := b.net.Served(node)
	if a := b.find(node); (a == nil || !a.doubt && !a.batch.open()) && !b.wish.Wanted.Plus(b.toStop()).Meets(served) {
		return b.fresh
	}
	a := b.account(node)
	b.writeOff(a)
	b.Retry(served)
	b.setDoubt(a, true)
	a.rounds, a.woken = 0, true
	return true
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}
