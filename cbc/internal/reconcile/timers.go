package reconcile

import (
	"slices"
	"time"
)

// Due returns when [Broadcast.Tick] is next needed, and false if it is not.
func (b *Broadcast) Due() (due time.Time, ok bool) {
	consider := func(when time.Time) {
		if !ok || when.Before(due) {
			due, ok = when, true
		}
	}
	for _, a := range b.accounts {
		if b.net.Down[a.node] {
			continue
		}
		if deadline, waits := b.deadline(a); waits {
			consider(deadline)
		}
		if a.doubt {
			consider(b.nextRound(a))
		}
		if b.mustRelearn(a) {
			consider(a.relearn)
		}
	}
	return due, ok
}

// deadline returns when a node is late. Under a steady flow of requests each
// answer may be taken for that to an earlier one, so a batch has a limit too.
func (b *Broadcast) deadline(a *account) (time.Time, bool) {
	q := &a.batch
	if len(q.deadlines) == 0 {
		return time.Time{}, false
	}
	if a.doubt {
		return q.deadlines[len(q.deadlines)-1], true
	}
	return earlier(q.deadlines[0], q.opened.Add(b.net.Timeout+longestPause)), true
}

// nextRound returns when a node in doubt gets a round. One that has begun to
// answer is left to finish: it has dropped the rest once it has been silent for
// longer than the pauses between what it was sent.
func (b *Broadcast) nextRound(a *account) time.Time {
	q := &a.batch
	if q.heard.IsZero() {
		return a.next
	}
	quiet := min(q.heard.Sub(q.opened), longestPause-5*time.Second) + b.net.Timeout
	return q.heard.Add(max(quiet, b.net.Timeout))
}

func (b *Broadcast) mustRelearn(a *account) bool {
	return !a.unknown.In(b.wish.Wanted).Minus(b.running, b.wish.Spared).Empty()
}

// Tick fires the timers that are due.
func (b *Broadcast) Tick(d Driver, now time.Time) {
	t := turn{b, d, now}
	for _, a := range slices.Clone(b.accounts) {
		if b.net.Down[a.node] {
			continue
		}
		if deadline, waits := b.deadline(a); waits && !now.Before(deadline) {
			t.timeOut(a)
		}
		if a.doubt && !now.Before(b.nextRound(a)) {
			if a.woken = true; !a.batch.heard.IsZero() {
				b.writeOff(a)
			} else if !a.batch.open() && now.Sub(a.last) >= longestPause {
				a.haunted = false
			}
		}
		if b.mustRelearn(a) && !now.Before(a.relearn) {
			b.again, a.unknown = b.again.Plus(a.unknown), set{}
		}
	}
}

func (t turn) timeOut(a *account) {
	q := &a.batch
	q.deadlines, q.overdue = nil, true
	t.unsettle(a)
	t.seen.Unsure = t.seen.Unsure.Plus(q.starts.cells.Minus(t.seen.Taken, q.endsOnStop))
	t.seen.Refused = t.seen.Refused.Minus(t.seen.Unsure)
	if !a.announced {
		stop := q.starts.owed == 0
		t.Notify(Notice{Kind: Silent, Node: a.node, Stop: stop, Cells: q.tab(stop).cells})
	}
	a.announced = true
	t.distrust(a, false)
}

// Rewind brings forward the timers that were set before the clock stepped back.
func (b *Broadcast) Rewind(now time.Time) {
	for _, a := range b.accounts {
		q := &a.batch
		for i := range q.deadlines {
			q.deadlines[i] = earlier(q.deadlines[i], now.Add(b.net.Timeout))
		}
		q.opened, q.heard, a.last = earlier(q.opened, now), earlier(q.heard, now), earlier(a.last, now)
		a.next = earlier(a.next, now.Add(b.net.pause(a.rounds)))
		a.relearn = earlier(a.relearn, now.Add(unknownPause))
	}
}
