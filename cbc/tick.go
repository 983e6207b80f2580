package cbc

import "time"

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

// Tick fires the timers that are due: repair rounds, starts that were held back,
// missing confirmations and expiry. No other call does.
func (c *Centre) Tick(now time.Time) Output {
	return c.act(now, func(t *turn) {
		if t.now.Before(t.latest) {
			t.rewind()
		}
		t.fire()
		t.flush()
		t.fire() // what a round has made due: an unknown area that is needed again, say
	})
}

func (t *turn) fire() {
	for len(t.timers) > 0 && !t.timers[0].timer.due.After(t.now) {
		b := t.timers[0]
		t.timers.remove(b)
		t.touch(b)
		b.air.Tick(&driver{turn: t, b: b}, t.now)
		t.expire(b)
		t.release(b)
		t.renew(b)
		t.checkReports(b)
	}
}

// due returns the first time that b waits for, or never.
func (b *broadcast) due() time.Time {
	due := never
	times := []time.Time{b.recheckBy, b.wake}
	if b.awaitsEnd() {
		times = append(times, b.timing.end(), b.timing.effective, b.confirmBy, b.renewBy)
	}
	if when, ok := b.air.Due(); ok {
		times = append(times, when)
	}
	for _, when := range times {
		if !when.IsZero() {
			due = earlier(due, when)
		}
	}
	return due
}

func (b *broadcast) awaitsEnd() bool { return !b.expired && (!b.cells.Empty() || b.vacant) }

// expire ends b if its time is up. Mostly its count has run out by itself. It keeps
// its cells, as the clock may be wrong.
func (t *turn) expire(b *broadcast) {
	if !b.awaitsEnd() || t.now.Before(b.timing.end()) {
		return
	}
	b.expired = true
	t.rewish(b)
	if b.timing.held() {
		t.reportIn(b, b.cells, Event{Kind: EventExpired, Alarm: true, Detail: "it never started, as no tick came while it was in effect"})
	} else {
		t.report(b, Event{Kind: EventExpired})
	}
}

// release starts b if it was held back until now.
func (t *turn) release(b *broadcast) {
	if b.phase(t.now) == PhaseHeld && !t.now.Before(b.timing.effective) {
		b.timing.effective = time.Time{}
		t.launch(b, b.cells)
	}
}

// rewind keeps the timers from being lost when the clock has stepped back. What
// seemed to have expired is taken up again at the next tick.
func (t *turn) rewind() {
	t.latest = t.now
	for _, b := range t.broadcasts {
		b.air.Rewind(t.now)
		b.timing.began, b.ended = earlier(b.timing.began, t.now), earlier(b.ended, t.now)
		b.confirmBy = earlier(b.confirmBy, t.now.Add(t.config.ConfirmTimeout))
		b.recheckBy = earlier(b.recheckBy, t.now.Add(t.config.ConfirmTimeout))
		if b.expired && !b.lapsed(t.now) {
			b.expired, b.wake = false, t.now
		}
		b.wake = earlier(b.wake, t.now)
		b.changed()
		t.timers.schedule(b)
	}
}
