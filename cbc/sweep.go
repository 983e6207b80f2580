package cbc

import (
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
)

const (
	// linger is how long a broadcast that is over is kept for late PDUs and for
	// [Centre.Lookup].
	linger = time.Hour
	// horizon is how long after its counts must have run out a broadcast is still
	// repaired. A start that is obeyed later than that is beyond help.
	horizon = 24 * time.Hour
	// sweepEvery spreads the cost of a walk over all state.
	sweepEvery = 10 * time.Minute
)

// sweep forgets what is long over. It fires no timer and sends nothing. It goes by
// the time of the sweep before, so that a clock that leaps ahead and comes back
// makes it forget nothing.
func (t *turn) sweep() {
	if t.now.Sub(t.swept).Abs() < sweepEvery {
		return
	}
	then := earlier(t.swept, t.now)
	t.swept = t.now
	past := func(when time.Time, by time.Duration) bool { return then.Sub(when) > by }

	for _, b := range t.broadcasts {
		settled := b.air.Idle() && !b.air.Lingering().Meets(t.down)
		switch {
		case b.asked(then) && b.phase(then) != PhaseOver:
		case settled && past(later(b.ended, b.lastOnAir(then)), linger):
			t.forget(b)
		case !settled && past(b.airUntil, horizon):
			t.ledger(b.ref.ID).Record(b.ref.Serial, then)
			t.forget(b)
		}
	}
	for _, ch := range t.chains {
		if len(ch.broadcasts) == 0 && past(ch.keep, t.config.Memory) {
			t.drop(ch)
		}
	}
	maps.DeleteFunc(t.ledgers, func(_ cbs.MessageID, l *ledger) bool {
		l.changed()
		return l.Forget(then) == 0
	})
	t.restarts.prune(t.now)
}

// forget drops a broadcast that is over. Its serial number stays in the ledger.
func (t *turn) forget(b *broadcast) {
	b.air.Close()
	delete(t.broadcasts, b.ref)
	t.timers.remove(b)
	t.exclusives = slices.DeleteFunc(t.exclusives, func(other *broadcast) bool { return other == b })
	if ch := b.chain; ch != nil {
		ch.keep = later(ch.keep, earlier(b.lastOnAir(t.now), t.now))
		ch.broadcasts = slices.DeleteFunc(ch.broadcasts, func(other *broadcast) bool { return other == b })
		ch.changed()
	}
}
