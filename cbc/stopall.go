package cbc

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
)

// StopAll has the cells of a target drop every warning, even those of another
// CBC (TS 29.168 4.3.4.3.8). Nothing else ever sends the Stop-All indicator.
// Broadcasts that are held back are dropped there too.
//
// Its requests carry message identifier 0, and a serial number by which their
// responses are told apart.
func (c *Centre) StopAll(target Target, now time.Time) (Output, error) {
	return c.do(now, func(t *turn) error {
		a, err := t.locate(target)
		if err != nil {
			return err
		}
		warnings := t.byAge()
		if a.everywhere {
			a.shares = withPoolsOf(warnings, a.shares)
		}
		d, err := t.newDraft(&broadcast{stopAll: true, timing: newTiming(0, 0, time.Time{}, time.Time{})}, a)
		if err != nil {
			return err
		}
		if err := t.number([]*draft{d}); err != nil {
			return err
		}
		t.adopt(d, nil)
		d.airUntil = t.now.Add(linger)
		d.change(d.all(), func(p *progress) { *p = progress{start: accepted} })
		t.dispatch(d.broadcast, d.all(), request{stop: true, indications: d.indications})
		t.settle(d.broadcast)
		for _, b := range warnings {
			t.abandon(b, d.broadcast)
		}
		return nil
	})
}

// withPoolsOf adds the pools that broadcasts use and the inventory lacks.
func withPoolsOf(broadcasts []*broadcast, shares []network.Share) []network.Share {
	for _, b := range broadcasts {
		for _, r := range b.routes {
			if !slices.ContainsFunc(shares, func(s network.Share) bool { return len(s.Pool) == 0 || slices.Equal(s.Pool, r.pool) }) {
				shares = append(shares, network.Share{Pool: r.pool})
			}
		}
	}
	return shares
}

// abandon hands the cells of b that a Stop-All reaches over to its requests.
func (t *turn) abandon(b, stopAll *broadcast) {
	if b.stopAll || b.phase(t.now) == PhaseOver {
		return
	}
	for _, r := range stopAll.requests {
		b.change(b.reachedBy(stopAll, r), func(p *progress) {
			p.wanted = false
			if p.onAir() {
				p.stop, p.request = stopPending, stopAll.seq
			}
		})
	}
	t.settle(b)
}

// mirror passes what has become of some cells of a Stop-All on to the broadcasts
// that were handed over to it.
func (t *turn) mirror(stopAll *broadcast, r *request) {
	for _, b := range t.byAge() {
		if b.stopAll {
			continue
		}
		for _, s := range b.reachedBy(stopAll, r) {
			if b.cells[s].request != stopAll.seq {
				continue
			}
			source := r.slots[0] // without lists, all cells of a request fare alike
			if r.form != noLists {
				source, _ = stopAll.find(b.cells[s].Cell)
			}
			b.change([]slot{s}, func(p *progress) { p.stop = stopAll.cells[source].stop })
		}
		t.settle(b)
	}
}
