package drawing

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

const (
	maxShapes = 1000
	maxPoints = 16_000 // in all shapes
	// circleSides keeps a circle that fills the picture within a pixel of round.
	circleSides = 64
)

// A shape is a polygon or a circle of an area.
type shape struct {
	ring orb.Ring // closed
	size float64  // across its box, in degrees
	name string
	hole bool // it is taken out of its area
}

// shapesOf returns each shape once, though every language of an alert repeats
// them. It leaves out what is not on the Earth, which no centre takes.
func shapesOf(areas []cap.Area) []shape {
	var shapes []shape
	seed, seen := maphash.MakeSeed(), map[uint64]bool{}
	add := func(area *cap.Area, ring orb.Ring, hole bool) {
		var h maphash.Hash
		h.SetSeed(seed)
		maphash.WriteComparable(&h, hole)
		for _, p := range ring {
			maphash.WriteComparable(&h, p)
		}
		if len(ring) == 0 || seen[h.Sum64()] {
			return
		}
		seen[h.Sum64()] = true
		box := geometry.Bound(ring)
		shapes = append(shapes, shape{ring, planar.Distance(box.Min, box.Max), area.Description, hole})
	}
	addPolygon := func(area *cap.Area, polygon cap.Polygon) {
		if ring, err := geometry.Ring(polygon); err == nil {
			add(area, ring, false)
		}
	}
	circles := 1
	for i := range areas {
		circles += len(areas[i].Circles)
	}
	sides := min(max(maxPoints/circles, 8), circleSides)
	for i := range areas {
		area := &areas[i]
		for _, polygon := range area.Polygons {
			addPolygon(area, polygon)
		}
		for _, circle := range area.Circles {
			if disc, err := geometry.Circle(circle); err == nil {
				addPolygon(area, disc.Polygon(sides))
			}
		}
		holes, _ := geometry.Holes(area) // one that cannot be used excludes nothing
		for _, ring := range holes {
			add(area, ring, true)
		}
	}
	return shapes
}

// fit keeps the largest shapes, and drops ever more of their detail until their
// points are few enough.
func (f *frame) fit(shapes []shape) (kept []shape, omitted int) {
	if omitted = max(len(shapes)-maxShapes, 0); omitted > 0 {
		slices.SortStableFunc(shapes, func(a, b shape) int { return cmp.Compare(b.size, a.size) })
		shapes = shapes[:maxShapes]
	}
	for step := 0.5; ; step *= 2 {
		points := 0
		for _, s := range shapes {
			points += len(s.ring)
		}
		if points <= maxPoints {
			return shapes, omitted
		}
		for i := range shapes {
			shapes[i].ring = f.coarsen(shapes[i].ring, step)
		}
	}
}

// coarsen drops each point that is within step pixels of the last one kept. A
// small ring stays as it is, so that it still encloses something.
func (f *frame) coarsen(ring orb.Ring, step float64) orb.Ring {
	const least = 5
	if len(ring) <= least {
		return ring
	}
	kept := orb.Ring{ring[0]}
	for _, p := range ring[1 : len(ring)-1] {
		if planar.DistanceSquared(f.pixel(p), f.pixel(kept[len(kept)-1])) >= step*step {
			kept = append(kept, p)
		}
	}
	if len(kept) < least-1 {
		return geometry.Bound(ring).ToRing()
	}
	return append(kept, ring[0])
}
