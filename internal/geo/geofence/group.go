package geofence

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A group is shapes that are to be sent as one.
type group struct {
	along [2][]*shape // the same shapes, from the west and from the south

	// The widest gap comes before along[axis][cut]. It is below 0 if all overlap.
	gap       float64
	axis, cut int
}

func (g *group) shapes() []*shape { return g.along[0] }

func (g *group) bound() orb.Bound {
	bound := g.shapes()[0].bound
	for _, s := range g.shapes() {
		bound = bound.Union(s.bound)
	}
	return bound
}

func newGroup(along [2][]*shape) *group {
	g := &group{along: along, gap: math.Inf(-1)}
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
	return cmp.Or(cmp.Compare(a.bound.Min[axis], b.bound.Min[axis]), a.number-b.number)
}

// groupings returns the ways of parting shapes that are worth a try: into most
// groups, half as many and so on, and into just the groups that lie apart.
func groupings(shapes []*shape, most int) [][]*group {
	var along [2][]*shape
	for axis := range along {
		along[axis] = slices.SortedFunc(slices.Values(shapes), func(a, b *shape) int { return compareAlong(axis, a, b) })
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
