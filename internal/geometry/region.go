package geometry

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
)

// A Relation says how much of one thing lies in another.
type Relation uint8

// Partly is also the answer when neither of the others is certain.
const (
	Outside Relation = iota
	Partly
	Inside
)

// A Region is what a ring encloses, seen through a frame. Narrowing the frame
// drops the edges beyond it and keeps the winding number of every point within,
// so a question about a small place costs little however long the ring is.
type Region struct {
	ring  orb.Ring
	bound orb.Bound // of ring
	frame orb.Bound // an edge along it was made by clipping, and bounds nothing
}

// NewRegion returns all that the closed ring r encloses.
func NewRegion(r orb.Ring) Region {
	return Region{r, r.Bound(), orb.Bound{}.Pad(math.Inf(1))}
}

// Narrow says how much of box lies in r. If it is Partly, the region returned
// stands for r within box.
func (r Region) Narrow(box orb.Bound) (Region, Relation) {
	frame := box.Pad(tolerance / Degree)
	switch {
	case !frame.Intersects(r.bound):
		return Region{}, Outside
	case box.Contains(r.bound.Min) && box.Contains(r.bound.Max):
		return r, Partly
	}
	ring := clip.Ring(frame, slices.Clone(r.ring))
	r = Region{ring, ring.Bound(), frame}
	switch {
	case r.anyEdge(func(_, _ orb.Point) bool { return true }):
		return r, Partly
	case Encloses(ring, box.Center()):
		return Region{}, Inside
	}
	return Region{}, Outside
}

// anyEdge reports whether test holds for some edge of the ring within the frame.
func (r *Region) anyEdge(test func(a, b orb.Point) bool) bool {
	lo, hi := r.frame.Min, r.frame.Max
	for i := 1; i < len(r.ring); i++ {
		a, b := r.ring[i-1], r.ring[i]
		onFrame := max(a[0], b[0]) <= lo[0] || min(a[0], b[0]) >= hi[0] ||
			max(a[1], b[1]) <= lo[1] || min(a[1], b[1]) >= hi[1]
		if !onFrame && test(a, b) {
			return true
		}
	}
	return false
}

// MeetsDisc reports whether r and d, which lies within its frame, have a point
// in common.
func (r Region) MeetsDisc(d Disc) bool {
	if Encloses(r.ring, d.Centre) {
		return true
	}
	probe := d.probe()
	return r.anyEdge(probe.touches)
}

// MeetsPolygon reports whether r and p, which lies within its frame, have a
// point in common.
func (r Region) MeetsPolygon(p orb.Polygon) bool {
	// If r meets no ring of p, it is wholly in p or wholly out of it.
	return slices.ContainsFunc(p, func(ring orb.Ring) bool { return r.meetsLine(orb.LineString(ring)) }) ||
		len(r.ring) > 0 && holds(p, r.ring[0])
}

// meetsLine halves a long line, so that each part is tried only against the
// edges near it.
func (r Region) meetsLine(line orb.LineString) bool {
	const short = 16
	if len(line) > short {
		near, relation := r.Narrow(line.Bound())
		if relation != Partly {
			return relation == Inside
		}
		half := len(line) / 2
		return near.meetsLine(line[:half+1]) || near.meetsLine(line[half:])
	}
	return Encloses(r.ring, line[0]) || r.anyEdge(func(a, b orb.Point) bool {
		for i, d := range line[1:] {
			if Cross(a, b, line[i], d) {
				return true
			}
		}
		return false
	})
}
