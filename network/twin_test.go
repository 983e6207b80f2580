package network_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/network"
)

// The twin of Select tries every cell against every edge. It has no index and no
// clipping, and measures an edge by walking along it.

func metres(a, b cap.Point) float64 {
	return geo.DistanceHaversine(orb.Point{a.Lon, a.Lat}, orb.Point{b.Lon, b.Lat}) * 6371e3 / orb.EarthRadius
}

func eastOf(p, origin cap.Point) float64 { return math.Remainder(p.Lon-origin.Lon, 360) }

// winds adds up the angles that the edges of p make at q.
func winds(p cap.Polygon, q cap.Point) bool {
	var sum float64
	bearing := func(v cap.Point) float64 { return math.Atan2(v.Lat-q.Lat, eastOf(v, p[0])-eastOf(q, p[0])) }
	for i, a := range p {
		sum += math.Remainder(bearing(p[(i+1)%len(p)])-bearing(a), 2*math.Pi)
	}
	return math.Abs(sum) > math.Pi
}

// toEdge returns the metres from q to the nearest edge of p, by ternary search.
func toEdge(p cap.Polygon, q cap.Point) float64 {
	least := math.Inf(1)
	for i, a := range p {
		b := p[(i+1)%len(p)]
		at := func(t float64) float64 {
			return metres(q, cap.Point{Lat: a.Lat + t*(b.Lat-a.Lat), Lon: a.Lon + t*eastOf(b, a)})
		}
		lo, hi := 0.0, 1.0
		for range 30 {
			if left, right := 0.51*lo+0.49*hi, 0.49*lo+0.51*hi; at(left) < at(right) {
				hi = right
			} else {
				lo = left
			}
		}
		least = min(least, at(lo), at(0))
	}
	return least
}

func edgesCross(p, q cap.Polygon) bool {
	left := func(a, b, c cap.Point) bool { return eastOf(b, a)*(c.Lat-a.Lat) > (b.Lat-a.Lat)*eastOf(c, a) }
	for i, a := range p {
		for j, c := range q {
			if b, d := p[(i+1)%len(p)], q[(j+1)%len(q)]; left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b) {
				return true
			}
		}
	}
	return false
}

func twinSelects(a cap.Area, c network.Cell, match network.Match) bool {
	if match == network.BySite {
		c.Radius, c.Coverage = 0, nil
	}
	if c.Coverage == nil {
		return slices.ContainsFunc(a.Polygons, func(p cap.Polygon) bool { return winds(p, c.Site) || c.Radius > 0 && toEdge(p, c.Site) <= c.Radius }) ||
			slices.ContainsFunc(a.Circles, func(o cap.Circle) bool { return metres(o.Centre, c.Site) <= o.Radius.Metres()+c.Radius })
	}
	for _, patch := range c.Coverage {
		covers := func(q cap.Point) bool { return winds(patch.Outline, q) && !winds(patch.Holes[0], q) }
		for _, edge := range []cap.Polygon{patch.Outline, patch.Holes[0]} {
			if slices.ContainsFunc(a.Polygons, func(p cap.Polygon) bool { return covers(p[0]) || winds(p, edge[0]) || edgesCross(p, edge) }) ||
				slices.ContainsFunc(a.Circles, func(o cap.Circle) bool { return covers(o.Centre) || toEdge(edge, o.Centre) <= o.Radius.Metres() }) {
				return true
			}
		}
	}
	return false
}

// closeCall reports whether c is within centimetres of touching a, where Select
// is tolerant and the twin is not.
func closeCall(a cap.Area, c network.Cell) bool {
	near := func(distance, reach float64) bool { return math.Abs(distance-reach) < 0.06 }
	grazes := func(p, q cap.Polygon) bool {
		return slices.ContainsFunc(q, func(corner cap.Point) bool { return near(toEdge(p, corner), 0) })
	}
	var edges []cap.Polygon
	for _, patch := range c.Coverage {
		edges = append(edges, patch.Outline, patch.Holes[0])
	}
	return slices.ContainsFunc(a.Polygons, func(p cap.Polygon) bool {
		d := toEdge(p, c.Site)
		return near(d, 0) || near(d, c.Radius) || slices.ContainsFunc(edges, func(e cap.Polygon) bool { return grazes(p, e) || grazes(e, p) })
	}) || slices.ContainsFunc(a.Circles, func(o cap.Circle) bool {
		d := metres(o.Centre, c.Site) - o.Radius.Metres()
		return near(d, 0) || near(d, c.Radius) || slices.ContainsFunc(edges, func(e cap.Polygon) bool { return near(toEdge(e, o.Centre), o.Radius.Metres()) })
	})
}

// A scene makes random things within size degrees of home.
type scene struct {
	*rand.Rand
	home cap.Point
	size float64
}

func (s scene) point() cap.Point {
	return cap.Point{Lat: s.home.Lat + s.size*(s.Float64()-0.5), Lon: math.Remainder(s.home.Lon+s.size*(s.Float64()-0.5), 360)}
}

func (s scene) star(centre cap.Point, n int, least, most float64) cap.Polygon {
	return star(centre, n, func(float64) float64 { return s.size * (least + (most-least)*s.Float64()) })
}

func (s scene) cell() network.Cell {
	c := network.Cell{Site: s.point(), Radius: float64(s.IntN(3)) * s.Float64() * s.size * 2000}
	for range max(0, s.IntN(10)-7) {
		centre := s.point()
		c.Coverage = append(c.Coverage, network.Patch{
			Outline: s.star(centre, 6+s.IntN(30), 0.08, 0.1),
			Holes:   []cap.Polygon{s.star(centre, 5, 0.03, 0.06)},
		})
	}
	return c
}

func (s scene) area() cap.Area {
	switch scale := s.Float64() * s.Float64(); s.IntN(3) {
	case 0:
		return cap.Area{Circles: []cap.Circle{{Centre: s.point(), Radius: cap.Kilometres(scale * s.size * 60)}}}
	case 1:
		return polygons(s.star(s.point(), 3+s.IntN(30), scale/4, scale/2))
	}
	scribble := make(cap.Polygon, 1+s.IntN(9))
	for i := range scribble {
		scribble[i] = s.point()
	}
	return polygons(scribble)
}

// FuzzSelect is the property test: its seeds run with the other tests.
func FuzzSelect(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		s := scene{Rand: rand.New(rand.NewPCG(seed, 0))}
		s.size = []float64{0.2, 2, 8}[s.IntN(3)]
		s.home = cap.Point{Lat: []float64{0, 46, -70, 90 - s.size}[s.IntN(4)], Lon: []float64{14, 180}[s.IntN(2)]}
		cells := make([]network.Cell, 1+s.IntN(400))
		for i := range cells {
			cells[i] = s.cell()
		}
		inv, areas := numbered(t, cells...), []cap.Area{s.area(), s.area(), s.area()}

		for _, match := range []network.Match{network.ByCoverage, network.BySite} {
			var union, missed []int
			for i, a := range areas {
				got := selected(t, inv, match, a)
				for id, c := range cells {
					if want := twinSelects(a, c, match); want != slices.Contains(got, id) && !closeCall(a, c) {
						t.Errorf("match %d: selected is %t for %v in %v", match, !want, c, a)
					}
				}
				if union = append(union, got...); got == nil {
					missed = append(missed, i)
				}
			}
			slices.Sort(union)
			if got, want := selected(t, inv, match, areas...), slices.Compact(union); !slices.Equal(got, want) {
				t.Errorf("match %d: the areas together select\n%v, and one by one\n%v", match, got, want)
			}
			if got, _ := inv.Select(areas, match); !slices.Equal(got.Missed, missed) {
				t.Errorf("match %d misses areas %v, want %v", match, got.Missed, missed)
			}
		}
	})
}

// A disc is selected unless it lies wholly in the hole. The outline is far away.
func TestHolesAgainstTheTwin(t *testing.T) {
	for seed := range uint64(6) {
		s := scene{rand.New(rand.NewPCG(seed, 1)), cap.Point{Lat: 46, Lon: []float64{14, 180}[seed%2]}, 0.2}
		hole := s.star(s.home, 5+int(seed)*100, 0.38, 0.4)
		cells := make([]network.Cell, 150)
		for i := range cells {
			cells[i] = network.Cell{Site: s.point(), Radius: 6000 * s.Float64()}
		}
		got := selected(t, numbered(t, cells...), network.ByCoverage, holed(polygons(s.star(s.home, 8, 3, 4)), hole))
		for id, c := range cells {
			want := !winds(hole, c.Site) || toEdge(hole, c.Site) <= c.Radius
			if want != slices.Contains(got, id) && !closeCall(polygons(hole), c) {
				t.Errorf("seed %d: selected is %t for %v", seed, !want, c)
			}
		}
	}
}
