package geofence

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// A group is shapes that are to be sent as one.
type group struct {
	along         [2][]*shape // the same shapes, from the west and from the south
	bound         orb.Bound
	length, boxes float64 // of the shapes, summed: the work of painting them

	// The widest gap comes before along[axis][cut]. It is below 0 if all overlap.
	gap       float64
	axis, cut int
}

func (g *group) shapes() []*shape { return g.along[0] }

// shares parts the work among groups by their sizes, with some for each.
func shares(groups []*group) []float64 {
	shares, sum := make([]float64, len(groups)), 0.0
	for i, g := range groups {
		shares[i] = 1 + g.bound.Right() - g.bound.Left() + g.bound.Top() - g.bound.Bottom()
		sum += shares[i]
	}
	for i := range shares {
		shares[i] = (3*shares[i]/sum + 1/float64(len(groups))) / 4
	}
	return shares
}

func newGroup(along [2][]*shape) *group {
	g := &group{along: along, gap: math.Inf(-1), bound: along[0][0].bound}
	for _, s := range g.shapes() {
		g.bound, g.length, g.boxes = geometry.Union(g.bound, s.bound), g.length+s.length, g.boxes+boxArea(s.bound)
	}
	for axis, shapes := range along {
		step := [2]float64{lonStep, latStep}[axis]
		reached := shapes[0].bound.Max[axis]
		for i, s := range shapes[1:] {
			if gap := (s.bound.Min[axis] - reached) * step; gap > g.gap {
				g.gap, g.axis, g.cut = gap, axis, i+1
			}
			reached = max(reached, s.bound.Max[axis])
		}
	}
	return g
}

// split parts g at its widest gap.
func (g *group) split() (*group, *group) {
	var before, after [2][]*shape
	before[g.axis], after[g.axis] = g.along[g.axis][:g.cut], g.along[g.axis][g.cut:]
	first, other := after[g.axis][0], 1-g.axis
	before[other], after[other] = make([]*shape, 0, g.cut), make([]*shape, 0, len(after[g.axis]))
	for _, s := range g.along[other] {
		if compareAlong(g.axis, s, first) < 0 {
			before[other] = append(before[other], s)
		} else {
			after[other] = append(after[other], s)
		}
	}
	return newGroup(before), newGroup(after)
}

func compareAlong(axis int, a, b *shape) int {
	switch x, y := a.bound.Min[axis], b.bound.Min[axis]; {
	case x < y:
		return -1
	case x > y:
		return +1
	}
	return a.number - b.number
}

// groupings returns the ways of parting shapes that are worth a try: into most
// groups, half as many and so on, and into just the groups that lie apart.
func groupings(shapes []*shape, most int) [][]*group {
	var along [2][]*shape
	for axis := range along {
		along[axis] = slices.Clone(shapes)
		slices.SortFunc(along[axis], func(a, b *shape) int { return compareAlong(axis, a, b) })
	}
	var counts []int
	for n := most; n > 0; n /= 2 {
		counts = append(counts, n)
	}
	var ways [][]*group
	for groups, wereApart := []*group{newGroup(along)}, true; ; {
		widest := slices.MaxFunc(groups, func(a, b *group) int { return cmp.Compare(a.gap, b.gap) })
		if slices.Contains(counts, len(groups)) || wereApart && widest.gap <= 0 {
			ways = append(ways, slices.Clone(groups))
		}
		if len(groups) == most {
			return ways
		}
		wereApart = wereApart && widest.gap > 0
		before, after := widest.split()
		i := slices.Index(groups, widest)
		groups = slices.Replace(groups, i, i+1, before, after)
	}
}
