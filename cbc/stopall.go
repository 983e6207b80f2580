package cbc

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/network"
)

// StopAll has the cells of a target drop every warning, even those of another
// CBC (TS 29.168 4.3.4.3.8). Nothing else ever sends the Stop-All indicator.
// Broadcasts that are held back are dropped there too. In GSM it kills the centre's
// own broadcasts alone: a BSC is sent no RESET, which has been seen to hang one.
//
// Its requests carry message identifier 0, and a serial number by which their
// responses are told apart. They would stop what has started since, so they get the
// quick attempts alone, and none after a later start. Where one is in doubt, each
// of the centre's own broadcasts gets a Stop of its own, until that is settled.
func (c *Centre) StopAll(target Target, now time.Time) (Output, error) {
	return c.do(now, func(t *turn) error {
		a, err := t.locate(target)
		if err != nil {
			return err
		}
		warnings := t.those(func(b *broadcast) bool { return !b.stopAll && b.phase(t.now) != PhaseOver })
		for _, b := range warnings {
			if a.everywhere {
				a.cells = t.withPoolsOf(b.air.Exposed(), a.cells)
			}
		}
		reach := a
		reach.cells = a.cells.Minus(t.atlas.On(network.GSM))
		d, err := t.newDraft(&broadcast{stopAll: true, timing: newTiming(0, 0, time.Time{}, time.Time{})}, reach)
		if err != nil {
			return err
		}
		if err := t.number([]*draft{d}); err != nil {
			return err
		}
		t.adopt(d, nil)
		d.claimed, d.place = d.cells, place{everywhere: a.everywhere}
		if !a.everywhere {
			d.claimed = t.atlas.Real(d.claimed)
		}
		d.timing.began, d.airUntil = t.now, t.now.Add(linger)
		d.air.Suspect(d.claimed)
		d.air.Urge()
		t.touch(d.broadcast)
		for _, b := range warnings {
			t.handOver(b, d.broadcast, a)
		}
		return nil
	})
}

// withPoolsOf adds to the whole network the pools that it lacks and some cells are in.
func (t *turn) withPoolsOf(cells, whole set) set {
	if whole.Has(atlas.Anywhere) { // which is every MME
		cells = cells.Minus(t.atlas.On(network.LTE))
	}
	for _, p := range t.atlas.Pools() {
		if p.Cells.Meets(cells) {
			whole = whole.Plus(p.Cells.In(cells.Plus(t.atlas.Of(atlas.PoolRest))))
		}
	}
	return whole
}

// handOver leaves it to a Stop-All to stop b in its cells, but for those where a
// node may yet act on a request for b.
func (t *turn) handOver(b, stopAll *broadcast, a area) {
	reach := stopAll.claimed
	if a.everywhere {
		reach = b.air.Exposed().Minus(t.atlas.On(network.GSM))
		t.withdraw(b)
	} else {
		t.narrow(b, a.cells, bound{areas: a.areas})
	}
	b.handed, b.handedTo = reach.In(b.air.Exposed()).Minus(b.air.Unsettled()), stopAll.seq
	b.scheduled.Exclude(reach)
	t.touch(b)
}

// limitStopAll gives up a Stop-All that it is no longer safe to repeat.
func (t *turn) limitStopAll(s *broadcast) {
	if !s.stopAll || s.air.Idle() {
		return
	}
	quick := s.timing.began.Add(time.Duration(t.config.Attempts) * t.config.Timeout)
	if (s.air.Doubted() || s.air.Unsettled().Empty()) && (t.lastStart > s.seq || !t.now.Before(quick)) {
		t.returnHanded(s, set{})
		t.reportIn(s, s.air.Exposed(), Event{Kind: EventUnconfirmed, Alarm: true,
			Detail: "the Stop-All is not sent again, so warnings of other centres may run on in these cells"})
		s.air.Close()
	}
}

// handBack tells the broadcasts that were handed over to a Stop-All what came of it.
func (t *turn) handBack(s *broadcast) {
	switch {
	case !s.stopAll:
	case s.air.Idle() && s.everywhere:
		t.returnHanded(s, t.atlas.All())
	case s.air.Doubted() || s.air.Unsettled().Empty():
		t.returnHanded(s, s.claimed.Minus(s.air.Exposed()))
	}
}

// returnHanded ends a hand-over. What is not done is up to each broadcast again.
func (t *turn) returnHanded(s *broadcast, done set) {
	for _, b := range t.those(func(b *broadcast) bool { return b.handedTo == s.seq }) {
		b.air.Cleared(b.handed.In(done))
		b.handed, b.handedTo = set{}, 0
		t.touch(b)
	}
}
