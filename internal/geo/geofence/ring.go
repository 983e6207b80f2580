package geofence

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// A ring is a polygon of the fence, open and anticlockwise, that can give up one
// corner after another. Each step adds anticlockwise triangles to it, so what it
// wound round before it winds round still.
type ring struct {
	corners  []orb.Point
	costs    []float64 // the square steps that each move adds
	cheapest int
	cost     float64 // about how many square metres shrink would add, or never
	bound    orb.Bound
	scale    float64 // square metres to a square step
	priced   int     // the number of corners when blocked moves were last tried again
}

// The costs of a move that cannot be made, and of one that is blocked for now.
var never, later = math.Inf(1), math.MaxFloat64

func newRing(corners []orb.Point) *ring {
	bound := geometry.Bound(corners)
	r := &ring{corners: corners, bound: bound, scale: stepArea(bound.Center())}
	r.costs, r.priced = make([]float64, movesEach*len(corners)), len(corners)
	for i := range corners {
		r.price(i)
	}
	r.choose()
	return r
}

func (r *ring) area() float64 { return area(r.corners) * r.scale }

// A move replaces a run of corners, between two that stay, with one fewer.
type move struct {
	old [4]orb.Point // both ends, with one or two corners between
	n   int          // how many of old there are
	tip orb.Point    // the new corner, or the first end again if there is none
}

// Each corner b has two moves, where its surroundings allow. A dent is filled, or
// the edge bc gives way to a tip where the lines ab and dc meet.
//
//	 fill          extend         extend
//
//	a.....c          tip          a
//	 \   /          .   .          \
//	  \ /          b-----c          tip...c---d
//	   b          /       \           \  /
//	             a         d            b
const (
	fill = iota
	extend
	movesEach
)

// plan returns move k, which is one of those at corner k/movesEach.
func (r *ring) plan(k int) (move, bool) {
	i := k / movesEach
	a, b, c, d := at(r.corners, i-1), at(r.corners, i), at(r.corners, i+1), at(r.corners, i+2)
	switch {
	case len(r.corners) <= 3:
		return move{}, false
	case k%movesEach == fill:
		return move{[4]orb.Point{a, b, c}, 3, a}, r.isDent(i)
	}
	tip, ok := meeting(a, b, c, d)
	return move{[4]orb.Point{a, b, c, d}, 4, tip}, ok && drawable(geometry.Union(r.bound, tip.Bound()))
}

// meeting returns a grid point outside ab, bc and cd, near where ab and dc meet.
func meeting(a, b, c, d orb.Point) (orb.Point, bool) {
	fromA, fromB := geometry.Side(c, d, a), geometry.Side(c, d, b)
	t := fromA / (fromA - fromB)
	corner := orb.Point{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
	// Each of the two edges must keep its direction.
	if fromA == fromB || t <= 0 || (d[0]-corner[0])*(d[0]-c[0])+(d[1]-corner[1])*(d[1]-c[1]) <= 0 {
		return orb.Point{}, false
	}
	tip, ok := beyond(corner, line{a, b}, line{c, d}, 0)
	return tip, ok && geometry.Side(b, c, tip) < 0
}

// area returns the square steps that m adds: a fan of triangles from its tip.
func (m *move) area() float64 {
	var twice float64
	for i := 1; i < m.n; i++ {
		twice -= geometry.Side(m.old[i-1], m.old[i], m.tip)
	}
	return twice / 2
}

// covers reports whether p is in or on what m adds, other than at its two ends.
func (m *move) covers(p orb.Point) bool {
	for i := 1; i < m.n && p != m.old[0] && p != m.old[m.n-1]; i++ {
		a, b := m.old[i-1], m.old[i]
		if geometry.Side(b, a, p) >= 0 && geometry.Side(a, m.tip, p) >= 0 && geometry.Side(m.tip, b, p) >= 0 &&
			a.Bound().Extend(b).Extend(m.tip).Contains(p) {
			return true
		}
	}
	return false
}

// cuts reports whether the edge pq passes through one of the edges that m makes.
func (m *move) cuts(p, q orb.Point) bool {
	through := func(a, b orb.Point) bool {
		return geometry.Side(a, b, p)*geometry.Side(a, b, q) < 0 && geometry.Side(p, q, a)*geometry.Side(p, q, b) < 0
	}
	return through(m.old[0], m.tip) || through(m.tip, m.old[m.n-1])
}

// blocked reports whether move k would lay the ring over itself.
func (r *ring) blocked(k int) bool {
	m, ok := r.plan(k)
	if !ok || m.area() == 0 {
		return !ok
	}
	box := geometry.Bound(m.old[:m.n]).Extend(m.tip)
	p, j := m.old[m.n-1], (k/movesEach+m.n-2)%len(r.corners)
	for range len(r.corners) - m.n + 1 {
		if j++; j == len(r.corners) {
			j = 0
		}
		q := r.corners[j]
		far := p[0] < box.Min[0] && q[0] < box.Min[0] || p[0] > box.Max[0] && q[0] > box.Max[0] ||
			p[1] < box.Min[1] && q[1] < box.Min[1] || p[1] > box.Max[1] && q[1] > box.Max[1]
		if !far && (m.covers(q) || m.cuts(p, q)) {
			return true
		}
		p = q
	}
	return false
}

// besideDent weighs against a tip on a bulge next to a dent. On the stairs of a raster
// it costs no more than filling the dent, but only makes the stairs larger.
const besideDent = 8

func (r *ring) isDent(i int) bool {
	return geometry.Side(at(r.corners, i-1), at(r.corners, i), at(r.corners, i+1)) <= 0
}

// price works out the costs of the moves at corner i.
func (r *ring) price(i int) {
	i = (i + len(r.corners)) % len(r.corners)
	for k := i * movesEach; k < (i+1)*movesEach; k++ {
		r.costs[k] = never
		if m, ok := r.plan(k); ok {
			r.costs[k] = m.area()
		}
	}
	if !r.isDent(i) && !r.isDent(i+1) && (r.isDent(i-1) || r.isDent(i+2)) {
		r.costs[i*movesEach+extend] *= besideDent
	}
}

// unblock gives each move that was blocked another try.
func (r *ring) unblock() {
	r.priced = len(r.corners)
	for k, cost := range r.costs {
		if cost == later {
			r.price(k / movesEach)
		}
	}
}

// choose finds the cheapest move that is not blocked. One that is gets another
// try once the ring has changed enough, or has no other.
func (r *ring) choose() {
	if len(r.corners) < r.priced-r.priced/8 {
		r.unblock()
	}
	for {
		cheapest, least := 0, later
		for i, cost := range r.costs {
			if cost < least {
				cheapest, least = i, cost
			}
		}
		switch {
		case least == later && r.priced > len(r.corners):
			r.unblock()
		case least == later:
			r.cost = never
			return
		case !r.blocked(cheapest):
			r.cheapest, r.cost = cheapest, least*r.scale
			return
		default:
			r.costs[cheapest] = later
		}
	}
}

// shrink makes the cheapest move.
func (r *ring) shrink() {
	i := r.cheapest / movesEach
	if m, _ := r.plan(r.cheapest); r.cheapest%movesEach == extend {
		r.corners[(i+1)%len(r.corners)] = m.tip
		r.bound = r.bound.Extend(m.tip)
	}
	r.corners, r.costs = slices.Delete(r.corners, i, i+1), slices.Delete(r.costs, i*movesEach, (i+1)*movesEach)
	for near := i - 3; near <= i+2; near++ {
		r.price(near)
	}
	r.choose()
}
