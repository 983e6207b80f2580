package geometry_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/internal/test/shapetest"
)

func box(south, west, north, east float64) cap.Polygon {
	return shapetest.Ring(south, west, north, west, north, east, south, east, south, west)
}

func polygons(p ...cap.Polygon) []cap.Area { return []cap.Area{{Polygons: p}} }

func circle(lat, lon float64, km cap.Kilometres) []cap.Area {
	return []cap.Area{{Circles: []cap.Circle{{Centre: cap.Point{Lat: lat, Lon: lon}, Radius: km}}}}
}

func less(areas []cap.Area, holes ...cap.Polygon) []cap.Area {
	return []cap.Area{shapetest.Holed(areas[0], holes...)}
}

func TestOverlapAndCovers(t *testing.T) {
	unit, ring := polygons(box(0, 0, 1, 1)), shapetest.Ring
	coast := func(n int) cap.Polygon {
		return shapetest.Star(cap.Point{Lat: 46, Lon: 14}, n, func(a float64) float64 { return 1 + 0.1*math.Sin(200*a) })
	}
	named := []cap.Area{{Geocodes: []cap.Pair{{Name: "D", Value: "1"}}}}
	for _, tt := range []struct {
		name                     string
		a, b                     []cap.Area
		overlap, covers, covered bool
	}{
		{"the same", unit, unit, true, true, true},
		{"apart", unit, polygons(box(2, 2, 3, 3)), false, false, false},
		{"side by side", unit, polygons(box(0.2, 1, 0.7, 2)), false, false, false},
		{"corner to corner", unit, polygons(box(1, 1, 2, 2)), false, false, false},
		{"over by 50 m", unit, polygons(box(0.2, 0.9995, 0.7, 2)), true, false, false},
		{"short by 50 m", unit, polygons(box(0, 0, 1, 0.9995)), true, true, false},
		{"a rounded point on a border", polygons(ring(0, 0, 1, 3, 1, 0)), polygons(ring(0, 0, 0.3334, 1, 1, 3, 0, 3)), false, false, false},
		{"a cross", polygons(box(0, 3, 9, 3.01)), polygons(box(7, 0, 7.01, 9)), true, false, false},
		{"two halves", unit, polygons(ring(0, 0, 1, 1, 1, 0), ring(0, 0, 1, 1, 0, 1)), true, true, true},
		{"a frame", unit, polygons(box(0, 0, 1, 0.4), box(0, 0.5, 1, 1), box(0, 0, 0.4, 1), box(0.5, 0, 1, 1)), true, true, false},
		{"a bow tie", unit, polygons(ring(0, 0, 1, 1, 0, 1, 1, 0)), true, true, false},
		{"a hole", less(unit, box(0.2, 0.2, 0.4, 0.4)), polygons(box(0.2, 0.2, 0.4, 0.4)), false, false, false},
		{"with and without a hole", unit, less(unit, box(0.2, 0.2, 0.4, 0.4)), true, true, false},
		{"the same circle", circle(46, 14, 30), circle(46, 14, 30), true, true, true},
		{"a circle in a circle", circle(46, 14, 30), circle(46, 14, 29.9), true, true, false},
		{"circles that touch", circle(0, 0, 111.19), circle(2, 0, 111.19), false, false, false},
		{"most of the Earth", circle(0, 0, 19_000), polygons(box(80, 100, 85, 110)), true, true, false},
		{"a point within", unit, circle(0.5, 0.5, 0), true, true, false},
		{"a line outside", unit, polygons(ring(2, 2, 3, 3)), false, false, false},
		{"across the date line", polygons(box(0, 179, 1, 181)), polygons(box(0, -179.5, 1, -179)), true, true, false},
		{"a long coast", polygons(coast(20_000)), polygons(coast(20_000)), true, true, true},
		{"the sea beside it", polygons(coast(5000)), less(polygons(box(44, 12, 48, 16)), coast(5000)), false, false, false},
		{"a geocode", unit, named, false, false, false},
		{"a geocode too", unit, append(named, unit...), true, false, true},
		{"nothing", unit, nil, false, false, false},
	} {
		got := [...]bool{geometry.Overlap(tt.a, tt.b), geometry.Overlap(tt.b, tt.a), geometry.Covers(tt.a, tt.b), geometry.Covers(tt.b, tt.a)}
		if want := [...]bool{tt.overlap, tt.overlap, tt.covers, tt.covered}; got != want {
			t.Errorf("%s: overlap both ways, covers and covered are %v, want %v", tt.name, got, want)
		}
	}
}

// Boxes on a lattice share many borders, and their squares can be counted. A shear
// makes the borders slant.
func TestOverlapAndCoversAgainstCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 1000 {
		shear := float64(random.IntN(3)) / 3
		pick := func() (cap.Polygon, uint64) {
			x, y := random.IntN(4), random.IntN(4)
			width, height := 1+random.IntN(4-x), 1+random.IntN(4-y)
			var squares uint64
			for i := range width * height {
				squares |= 1 << (4*(y+i/width) + x + i%width)
			}
			p := box(float64(y), float64(x), float64(y+height), float64(x+width))
			for i := range p {
				p[i] = shapetest.Point(p[i].Lat/10+40, (p[i].Lon+shear*p[i].Lat)/10+179.8)
			}
			return p, squares
		}
		figure := func() (areas []cap.Area, squares uint64) {
			for range 1 + random.IntN(5) {
				outline, in := pick()
				area := polygons(outline)
				if hole, out := pick(); random.IntN(2) == 0 {
					area, in = less(area, hole), in&^out
				}
				areas, squares = append(areas, area...), squares|in
			}
			return areas, squares
		}
		a, inA := figure()
		b, inB := figure()
		if overlap, covers := geometry.Overlap(a, b), geometry.Covers(a, b); overlap != (inA&inB != 0) || covers != (inB&^inA == 0) {
			t.Fatalf("overlap %t and covers %t for the squares %016b and %016b of\n%v\n%v", overlap, covers, inA, inB, a, b)
		}
	}
}

func FuzzHoles(f *testing.F) {
	for _, text := range []string{"0.2,0.2 0.2,0.4\n0.4,0.4 0.2,0.2 ", "0,2,0,2 0,2,0,4 0,4,0,4", "NaN,1 2,3 4,5", "1,2 3,4 5", "0,0 0,170 0,-20", ""} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		whole := polygons(box(0, 0, 1, 1))
		holed := []cap.Area{{Polygons: whole[0].Polygons, Geocodes: []cap.Pair{{Name: "exclude_polygon", Value: text}}}}
		rings, unusable := geometry.Holes(&holed[0])
		if len(rings)+len(unusable) != 1 || strings.ContainsAny(fmt.Sprint(unusable), "\n\x1b") {
			t.Fatalf("rings %v and errors %q", rings, unusable)
		}
		if !geometry.Covers(whole, holed) || rings == nil && !geometry.Covers(holed, whole) {
			t.Fatal("a hole added ground, or one that was not used took some away")
		}
	})
}
