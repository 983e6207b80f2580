package geometry

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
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
	room  *room     // for the rings of narrower regions
}

// A room is the memory for one depth of narrowing. orb's clip.Ring would allocate
// at every step, and made a selection several times slower.
type room struct {
	ring   orb.Ring
	deeper *room
}

func (r *room) next() *room {
	if r.deeper == nil {
		r.deeper = new(room)
	}
	return r.deeper
}

// NewRegion returns all that the closed ring r encloses.
func NewRegion(r orb.Ring) Region {
	return Region{r, Bound(r), orb.Bound{}.Pad(math.Inf(1)), new(room)}
}

// Narrow says how much of box lies in r. If it is Partly, the region returned
// stands for r within box, until r is next narrowed.
func (r Region) Narrow(box orb.Bound) (Region, Relation) {
	frame := box.Pad(tolerance / Degree)
	switch {
	case !frame.Intersects(r.bound):
		return Region{}, Outside
	case box.Contains(r.bound.Min) && box.Contains(r.bound.Max):
		return r, Partly
	}
	ring := r.clip(frame)
	r = Region{ring, Bound(ring), frame, r.room.next()}
	switch {
	case r.anyEdge(func(_, _ orb.Point) bool { return true }):
		return r, Partly
	case Encloses(ring, box.Center()):
		return Region{}, Inside
	}
	return Region{}, Outside
}

// clip cuts the ring by each side of frame that it crosses, in the manner of
// Sutherland and Hodgman.
func (r *Region) clip(frame orb.Bound) orb.Ring {
	sides := make([]side, 0, 4)
	for axis := range 2 {
		if r.bound.Min[axis] < frame.Min[axis] {
			sides = append(sides, side{axis, frame.Min[axis], +1})
		}
		if r.bound.Max[axis] > frame.Max[axis] {
			sides = append(sides, side{axis, frame.Max[axis], -1})
		}
	}
	// The cuts go to and fro between two rooms, and end in the region's own.
	ring, rooms := r.ring, [2]*room{r.room.next(), r.room}
	for i, s := range sides {
		to := rooms[(len(sides)-i)%2]
		to.ring = s.cut(to.ring[:0], ring)
		ring = to.ring
	}
	return ring
}

// A side keeps the points beyond limit on an axis, in the direction of sign.
type side struct {
	axis        int
	limit, sign float64
}

// cut appends to kept the closed ring, with each run of points that s does not
// keep replaced by an edge along s.
func (s side) cut(kept, ring orb.Ring) orb.Ring {
	kept = slices.Grow(kept, len(ring))
	for i := 1; i < len(ring); i++ {
		a, b := &ring[i-1], &ring[i]
		da, db := (a[s.axis]-s.limit)*s.sign, (b[s.axis]-s.limit)*s.sign
		if (da < 0) != (db < 0) {
			t := da / (da - db)
			crossing := orb.Point{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
			crossing[s.axis] = s.limit
			kept = append(kept, crossing)
		}
		if db >= 0 {
			kept = append(kept, *b)
		}
	}
	if len(kept) > 0 {
		kept = append(kept, kept[0])
	}
	return kept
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
		near, relation := r.Narrow(Bound(line))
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
