package cbc

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A request is one Write-Replace or Stop Warning Request, over all its attempts.
type request struct {
	seq         sequence
	stop        bool
	count       sbcap.Count
	indications bool
	enb         sbcap.Optional[sbcap.ENB] // set for a reload
	route       int32
	part

	mme      network.MME   // where the latest attempt went
	attempts int           // so far
	owed     []network.MME // one for each attempt with no response
	deadline time.Time     // of the latest attempt
	outcome  outcome
}

// outcome is what has become of a request.
type outcome uint8

const (
	waiting  outcome = iota
	givenUp          // it is not sent again, but a late response counts
	answered         // a response has settled it
	doubtful         // so has one that may have been meant for another request
)

// governed returns the cells for which r is still the latest request.
func (b *broadcast) governed(r *request) []slot {
	return b.where(r.slots, func(c *cell) bool { return c.request == r.seq })
}

// dispatch sends requests like the given one for some cells of b: one for each
// route, or more where one cannot hold them. It prefers like.mme, where that
// serves the route.
func (t *turn) dispatch(b *broadcast, slots []slot, like request) {
	for i, share := range b.byRoute(slots) {
		for _, part := range b.split(share, &like) {
			r := like
			r.seq, r.route, r.part = t.next(), int32(i), part
			b.change(r.slots, func(p *progress) {
				p.request = r.seq
				if r.stop {
					p.stop = stopPending
				} else {
					p.start, p.stop = pending, notStopped
				}
			})
			b.requests = append(b.requests, &r)
			if r.mme == "" || !b.routes[i].serves(r.mme) {
				r.mme = b.routes[i].first
			}
			t.transmit(b, &r)
		}
	}
}

// byRoute sorts slots into one list for each route.
func (v *coverage) byRoute(slots []slot) [][]slot {
	sizes := make([]int, len(v.routes))
	for _, s := range slots {
		sizes[v.cells[s].route]++
	}
	shares := make([][]slot, len(v.routes))
	for i, size := range sizes {
		shares[i] = make([]slot, 0, size)
	}
	for _, s := range slots {
		route := v.cells[s].route
		shares[route] = append(shares[route], s)
	}
	return shares
}

// transmit makes one attempt at r, to r.mme.
func (t *turn) transmit(b *broadcast, r *request) {
	r.attempts++
	r.owed = append(r.owed, r.mme)
	r.deadline = t.now.Add(t.config.Timeout)

	tais, area := b.lists(r.part)
	event := Event{Kind: EventRequested, MME: r.mme, TAIs: slices.Clone(tais), Cells: slices.Clone(area.Cells)}
	if r.form == noLists {
		event.Detail = "the whole network"
	}
	if r.stop {
		event.Kind = EventStopRequested
		t.send(r.mme, &sbcap.StopWarningRequest{
			ID: b.ref.ID, Serial: b.ref.Serial, TAIs: tais, Area: area,
			SendIndication: r.indications, StopAll: b.stopAll,
		})
		t.report(b, event)
		return
	}
	m := b.startRequest()
	m.TAIs, m.Area, m.Broadcasts, m.SendIndication, m.ENB = tais, area, r.count, r.indications, r.enb
	t.send(r.mme, m)
	t.report(b, event)

	t.lastStart = max(t.lastStart, r.seq)
	b.noteCount(r.count, t.now)
	if !m.Concurrent {
		t.displace(b, r)
	}
}

// noteCount records how long a request that is sent now keeps b on the air.
func (b *broadcast) noteCount(count sbcap.Count, now time.Time) {
	if count == 0 {
		b.airUntil, b.mustStop = never, true
		return
	}
	b.airUntil = later(b.airUntil, b.timing.after(now, int(count)))
	if last := b.timing.after(now, int(count)-1); !last.Before(b.timing.end()) {
		b.mustStop = true
	}
}
