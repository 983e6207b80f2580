package geometry

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A Figure is ground that takes several rings to bound, seen through a frame as a
// [Region] is. The rings may cross themselves and each other, which the libraries
// that join and subtract polygons do not allow, so it is never worked out as a whole.
type Figure struct {
	patches []patch
}

// A patch is what is in any of its outlines and in none of its holes.
type patch struct {
	outlines, holes []Region
	whole           bool // some outline holds all of the frame
}

// NewFigure returns what outlines enclose and holes do not, within a box that may
// reach past the date line. An outline that lies in a hole of another is an island,
// and stays.
func NewFigure(outlines, holes []orb.Ring, within orb.Bound) Figure {
	var f Figure
	f.add(outlines, holes, within)
	return f
}

func (f *Figure) add(outlines, holes []orb.Ring, within orb.Bound) {
	all := patch{outlines: regions(outlines, within), holes: regions(holes, within)}
	var inner []Region // the holes that may have islands
	for _, hole := range all.holes {
		if len(all.outlines) > 1 && slices.ContainsFunc(all.outlines, func(r Region) bool { return r.bound != hole.bound && r.surrounds(hole) }) {
			inner = append(inner, hole)
		}
	}
	var islands patch
	for _, r := range all.outlines {
		if slices.ContainsFunc(inner, func(hole Region) bool { return hole.surrounds(r) }) {
			islands.outlines = append(islands.outlines, NewRegion(r.ring))
		}
	}
	f.patches = append(f.patches, all, islands)
}

func regions(rings []orb.Ring, within orb.Bound) (all []Region) {
	for _, ring := range rings {
		for shift := range Shifts(Bound(ring), within) {
			all = append(all, NewRegion(Shifted(ring, shift)))
		}
	}
	return all
}

func (r Region) surrounds(inner Region) bool {
	alone := func(r Region) Figure { return Figure{[]patch{{outlines: []Region{r}}}} }
	return r.bound.Contains(inner.bound.Min) && r.bound.Contains(inner.bound.Max) && !exceeds(alone(inner), alone(r), inner.bound)
}

// Narrow is as [Region.Narrow].
func (f Figure) Narrow(box orb.Bound) (Figure, Relation) {
	var near Figure
	for _, p := range f.patches {
		outlines, whole := narrow(p.outlines, box)
		if whole = whole || p.whole; !whole && outlines == nil {
			continue
		}
		switch holes, gone := narrow(p.holes, box); {
		case gone:
		case whole && holes == nil:
			return Figure{[]patch{{whole: true}}}, Inside
		default:
			near.patches = append(near.patches, patch{outlines, holes, whole})
		}
	}
	if near.patches == nil {
		return near, Outside
	}
	return near, Partly
}

// narrow returns the regions that hold part of box, unless one holds it all.
func narrow(regions []Region, box orb.Bound) (partly []Region, whole bool) {
	for _, r := range regions {
		switch near, relation := r.Narrow(box); relation {
		case Inside:
			return nil, true
		case Partly:
			partly = append(partly, near)
		}
	}
	return partly, false
}

func (f Figure) holds(at orb.Point) bool {
	encloses := func(r Region) bool { return r.bound.Contains(at) && Encloses(r.ring, at) }
	return slices.ContainsFunc(f.patches, func(p patch) bool {
		return (p.whole || slices.ContainsFunc(p.outlines, encloses)) && !slices.ContainsFunc(p.holes, encloses)
	})
}

func (f Figure) regions(yield func(*Region) bool) {
	for _, p := range f.patches {
		for _, regions := range [...][]Region{p.outlines, p.holes} {
			for i := range regions {
				if !yield(&regions[i]) {
					return
				}
			}
		}
	}
}

func (f Figure) points() (n int) {
	for r := range f.regions {
		n += len(r.ring)
	}
	return n
}

// fewPoints is the most whose edges are tried each against each.
const fewPoints = 48

// halve cuts box across its length, unless it is under 100 m. The halves overlap, so that
// ground on the cut is well within one of them.
func halve(box orb.Bound) (low, high orb.Bound, ok bool) {
	axis := 0
	if box.Top()-box.Bottom() > box.Right()-box.Left() {
		axis = 1
	}
	low, high = box, box
	low.Max[axis], high.Min[axis] = box.Center()[axis]+sliver, box.Center()[axis]-sliver
	return low, high, box.Max[axis]-box.Min[axis] >= 8*sliver
}

type edge struct{ from, to orb.Point }

func (f Figure) appendEdges(edges []edge) []edge {
	for r := range f.regions {
		r.anyEdge(func(a, b orb.Point) bool {
			if a != b {
				edges = append(edges, edge{a, b})
			}
			return false
		})
	}
	return edges
}

// along returns the point at a fraction of the way along e, and so far to its left.
func (e edge) along(t, left float64) orb.Point {
	dx, dy := e.to[0]-e.from[0], e.to[1]-e.from[1]
	left /= math.Hypot(dx, dy)
	return orb.Point{e.from[0] + t*dx - left*dy, e.from[1] + t*dy + left*dx}
}

// anyPiece cuts e where others cross it, and reports whether test holds for some piece,
// given as fractions of e. Along one side of a piece, all is in a figure or all is out.
func (e edge) anyPiece(others []edge, test func(from, to float64) bool) bool {
	cuts := []float64{0, 1}
	for _, o := range others {
		if from, to := Side(o.from, o.to, e.from), Side(o.from, o.to, e.to); from != to && Cross(e.from, e.to, o.from, o.to) {
			cuts = append(cuts, from/(from-to))
		}
	}
	slices.Sort(cuts)
	for i, to := range cuts[1:] {
		if cuts[i] < to && test(cuts[i], to) {
			return true
		}
	}
	return false
}

// MeetsDisc reports whether f and d, which lies within its frame, have a point
// in common.
func (f Figure) MeetsDisc(d Disc) bool { return f.holds(d.Centre) || f.meetsWithin(d, d.Bound()) }

// meetsWithin looks in a box that meets d, for ground beside an edge that d touches.
// It halves the box while that has many edges.
func (f Figure) meetsWithin(d Disc, box orb.Bound) bool {
	near, relation := f.Narrow(box)
	if relation != Partly {
		return relation == Inside
	}
	if near.points() > fewPoints {
		low, high, ok := halve(box)
		meets := func(half orb.Bound) bool { return d.MeetsPolygon(half.ToPolygon()) && near.meetsWithin(d, half) }
		return !ok || meets(low) || meets(high) // in a tangle of borders, warn
	}
	const step = tolerance / Degree / 4 // to either side of an edge
	frame, probe, edges := box.Pad(3*step), d.probe(), near.appendEdges(nil)
	holds := func(p orb.Point) bool { return frame.Contains(p) && near.holds(p) }
	return slices.ContainsFunc(edges, func(e edge) bool {
		return probe.touches(e.from, e.to) && e.anyPiece(edges, func(from, to float64) bool {
			middle := (from + to) / 2
			return probe.touches(e.along(from, 0), e.along(to, 0)) && (holds(e.along(middle, step)) || holds(e.along(middle, -step)))
		})
	})
}

// MeetsPolygon reports whether p, which lies within the frame of f, has a corner
// in f or shares more than a sliver with it.
func (f Figure) MeetsPolygon(p orb.Polygon) bool {
	box := Bound(p[0])
	near, relation := f.Narrow(box)
	if relation != Partly {
		return relation == Inside
	}
	return slices.ContainsFunc(p[0], near.holds) || share(near, NewFigure(p[:1], p[1:], box), box)
}
