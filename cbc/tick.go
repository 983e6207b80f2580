package cbc

import (
	"fmt"
	"slices"
	"time"
)

// NextTick returns when [Centre.Tick] is next needed, and false if nothing waits
// for a time. Any other call may change the answer.
func (c *Centre) NextTick() (time.Time, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.timers) == 0 {
		return time.Time{}, false
	}
	return c.timers[0].timer.due, true
}

// Tick fires the timers that are due: retries, starts that were held back,
// missing confirmations and expiry. No other call does.
func (c *Centre) Tick(now time.Time) Output {
	out, _ := c.do(now, func(t *turn) error {
		var due []*broadcast
		for len(t.timers) > 0 && !t.timers[0].timer.due.After(t.now) {
			due = append(due, t.timers[0])
			t.timers.remove(t.timers[0])
		}
		for _, b := range due {
			t.retryOverdue(b)
			t.expire(b)
			t.release(b)
			t.checkConfirmed(b)
			t.settle(b)
		}
		return nil
	})
	return out
}

// due returns the first time that b waits for, or never.
func (b *broadcast) due() time.Time {
	due := never
	if b.awaitsEnd() {
		due = b.timing.end()
		if b.timing.held() {
			due = earlier(due, b.timing.effective)
		}
	}
	if !b.confirmBy.IsZero() {
		due = earlier(due, b.confirmBy)
	}
	for _, r := range b.requests {
		if r.outcome == waiting {
			due = earlier(due, r.deadline)
		}
	}
	return due
}

func (b *broadcast) awaitsEnd() bool { return b.tally.wanted > 0 && (b.mustStop || !b.expired) }

// expire ends b if its time is up. Mostly its count has run out by itself.
func (t *turn) expire(b *broadcast) {
	if !b.awaitsEnd() || t.now.Before(b.timing.end()) {
		return
	}
	b.expired = true
	event := Event{Kind: EventExpired}
	if b.timing.held() {
		event.Alarm, event.Cells = true, b.ids(b.where(b.all(), isWanted))
		event.Detail = "it never started, as no tick came while it was in effect"
	}
	t.report(b, event)
	t.withdraw(b, b.all())
}

// release starts b if it was held back until now.
func (t *turn) release(b *broadcast) {
	if b.phase(t.now) == PhaseHeld && !t.now.Before(b.timing.effective) {
		b.timing.effective = time.Time{}
		t.launch(b, b.where(b.all(), isWanted))
	}
}

// checkConfirmed raises the alarm for cells whose indication has not come.
func (t *turn) checkConfirmed(b *broadcast) {
	if b.confirmBy.IsZero() || t.now.Before(b.confirmBy) {
		return
	}
	b.confirmBy = time.Time{}
	silent := b.ids(b.where(b.all(), func(c *cell) bool { return c.wanted && c.start == accepted }))
	if len(silent) > 0 && !b.replaced {
		t.report(b, Event{Kind: EventUnconfirmed, Alarm: true, Cells: silent, Detail: "no indication has confirmed these cells"})
	}
}

// retryOverdue deals with each request of b whose response is overdue.
func (t *turn) retryOverdue(b *broadcast) {
	overdue := func(r *request) bool { return r.outcome == waiting && !t.now.Before(r.deadline) }
	for _, r := range b.requests {
		if overdue(r) {
			b.reopenRivals(r)
		}
	}
	for _, r := range slices.Clone(b.requests) {
		if overdue(r) {
			t.timeOut(b, r)
		}
	}
}

// reopenRivals takes back the responses that may have been meant for silent. Some
// request was lost, and as there is no telling which, each is sent again.
func (b *broadcast) reopenRivals(silent *request) {
	for _, r := range b.requests {
		if r.outcome != doubtful || r.stop != silent.stop || r.mme != silent.mme {
			continue
		}
		r.outcome = waiting
		b.change(b.governed(r), func(p *progress) {
			if r.stop && p.stop == stopDone {
				p.stop = stopPending
			} else if p.stop == notStopped && (p.start == accepted || p.start == refused) {
				p.start = uncertain
			}
		})
	}
}

// timeOut raises the alarm for r, and sends it again if that is still right.
func (t *turn) timeOut(b *broadcast, r *request) {
	governed := b.governed(r)
	intact := len(governed) == len(r.slots) && (r.form != noLists || b.uniform(r.stop))
	retry := len(governed) > 0 && r.attempts < max(t.config.Attempts, len(b.routes[r.route].pool)) && t.mayRepeat(b, r)
	b.mustStop = b.mustStop || r.stop
	b.change(governed, func(p *progress) {
		if !r.stop && p.start == pending {
			p.start = uncertain
		} else if r.stop && (!retry || !intact) {
			p.stop = max(p.stop, stopFailed) // unless a new request names the cell
		}
	})
	t.report(b, Event{Kind: EventTimeout, Alarm: true, MME: r.mme, Cells: b.ids(r.slots), Detail: r.silence(retry)})

	next := b.routes[r.route].after(r.mme)
	switch {
	case !retry:
		r.outcome = givenUp
	case intact:
		r.mme = next
		t.transmit(b, r)
	default:
		// Later requests have taken over some of its cells, and must not be undone.
		r.outcome = givenUp
		open := b.where(governed, func(c *cell) bool { return c.onAir() })
		t.dispatch(b, open, request{stop: r.stop, count: r.count, indications: r.indications, enb: r.enb, mme: next, attempts: r.attempts})
	}
	if b.stopAll {
		t.mirror(b, r)
	}
}

// mayRepeat reports whether r could be sent again without doing harm.
func (t *turn) mayRepeat(b *broadcast, r *request) bool {
	switch {
	case b.stopAll:
		return t.lastStart < b.seq // else it would stop what has started since
	case r.stop:
		return b.phase(t.now) != PhaseOver
	}
	return b.current(t.now)
}

func (r *request) silence(retry bool) string {
	what, next := "start", "it is not sent again"
	if r.stop {
		what = "stop"
	}
	if retry {
		next = "it is sent again"
	}
	return fmt.Sprintf("no response to attempt %d, so the %s is uncertain; %s", r.attempts, what, next)
}
