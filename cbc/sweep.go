package cbc

import (
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

const (
	// linger is how long a broadcast that is over, or a request that is no longer
	// sent, is kept for late PDUs and for [Centre.Lookup].
	linger = time.Hour
	// sweepEvery spreads the cost of a walk over all state.
	sweepEvery = 10 * time.Minute
)

// sweep forgets what is long over. It fires no timer and sends nothing.
func (t *turn) sweep() {
	if t.now.Sub(t.swept).Abs() < sweepEvery {
		return
	}
	t.swept = t.now
	past := func(when time.Time, by time.Duration) bool { return t.now.Sub(when) > by }

	for _, b := range t.broadcasts {
		b.requests = slices.DeleteFunc(b.requests, func(r *request) bool { return r.outcome != waiting && past(r.deadline, linger) })
		if b.phase(t.now) == PhaseOver && past(later(b.ended, b.lastOnAir()), linger) {
			t.forget(b)
		}
	}
	maps.DeleteFunc(t.alerts, func(_ alertKey, m *mention) bool {
		return len(m.chain.broadcasts) == 0 && past(m.chain.keep, t.config.Memory)
	})
	maps.DeleteFunc(t.ledgers, func(_ cbs.MessageID, l *serial.Ledger) bool { return l.Forget(t.now) == 0 })
	maps.DeleteFunc(t.restarted, func(_ sbcap.Cell, when time.Time) bool { return past(when, repeatWindow) })
}

// forget drops a broadcast that is over. Its serial number stays in the ledger.
func (t *turn) forget(b *broadcast) {
	delete(t.broadcasts, b.ref)
	t.timers.remove(b)
	if ch := b.chain; ch != nil {
		ch.keep = later(ch.keep, earlier(b.lastOnAir(), t.now))
		ch.broadcasts = slices.DeleteFunc(ch.broadcasts, func(other *broadcast) bool { return other == b })
	}
}
