package geometry

import (
	"slices"

	"github.com/paulmach/orb"
)

// sliver is the degrees, about 10 m, by which two borders may differ and be the
// same. Senders round their points to four places or so.
const sliver = 1e-4

// share reports whether f and g have ground in common within box.
func share(f, g Figure, box orb.Bound) bool {
	return (&hunt{inSecond: true}).finds(f, g, box)
}

// exceeds reports whether f has ground within box that g lacks.
func exceeds(f, g Figure, box orb.Bound) bool {
	return (&hunt{inSecond: false}).finds(f, g, box)
}

// A hunt looks for ground that is in one figure, and in or out of a second. It halves
// the map until few edges are left, and then looks to either side of each.
type hunt struct {
	inSecond bool
	work     int // points passed over
	edges    []edge
}

// mostWork bounds a hunt among thousands of borders that all but coincide. It then
// takes the ground to be there, so that no warning is stopped on a guess.
const mostWork = 1 << 25

func (h *hunt) finds(f, g Figure, box orb.Bound) bool {
	f, first := f.Narrow(box)
	if first == Outside {
		return false
	}
	g, second := g.Narrow(box)
	if second != Partly && (second == Inside) != h.inSecond {
		return false
	}
	points := f.points() + g.points()
	switch h.work += points; {
	case h.work > mostWork, h.isAt(f, g, box, box.Center()):
		return true
	case points <= fewPoints:
		return h.isBesideEdge(f, g, box)
	}
	low, high, ok := halve(box)
	return ok && (h.finds(f, g, low) || h.finds(f, g, high))
}

func (h *hunt) isBesideEdge(f, g Figure, box orb.Bound) bool {
	h.edges = g.appendEdges(f.appendEdges(h.edges[:0]))
	return slices.ContainsFunc(h.edges, func(e edge) bool {
		return e.anyPiece(h.edges, func(from, to float64) bool {
			middle := (from + to) / 2
			return h.isAt(f, g, box, e.along(middle, sliver)) || h.isAt(f, g, box, e.along(middle, -sliver))
		})
	})
}

// isAt reports whether the ground that is hunted lies all round p.
func (h *hunt) isAt(f, g Figure, box orb.Bound, p orb.Point) bool {
	const reach = sliver / 2
	for _, step := range [...]orb.Point{{0, 0}, {reach, 0}, {-reach, 0}, {0, reach}, {0, -reach}} {
		if q := (orb.Point{p[0] + step[0], p[1] + step[1]}); !box.Contains(q) || !f.holds(q) || g.holds(q) != h.inSecond {
			return false
		}
	}
	return true
}
