package geofence_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/geofence"
	"github.com/tocsin-cbs/tocsin/internal/test/shapetest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var point, polygon, star = shapetest.Point, shapetest.Ring, shapetest.Star

func flower(centre cap.Point, n int) cap.Polygon {
	return star(centre, n, func(a float64) float64 { return 0.3 + 0.2*math.Sin(5*a) + 0.002*math.Sin(300*a) })
}

func square(lat, lon, side float64) cap.Polygon {
	return polygon(lat, lon, lat+side, lon, lat+side, lon+side, lat, lon+side, lat, lon)
}

func polygons(p ...cap.Polygon) cap.Area { return cap.Area{Polygons: p} }

// handset returns the shapes of a with no rounding, to be judged as a handset would.
func handset(a cap.Area) cbs.Coordinates {
	var c cbs.Coordinates
	for _, p := range a.Polygons {
		ring := make(cbs.Polygon, len(p))
		for i := range p {
			ring[i] = cbs.Point(p[i])
		}
		c.Polygons = append(c.Polygons, ring)
	}
	for _, circle := range a.Circles {
		c.Circles = append(c.Circles, cbs.Circle{Centre: cbs.Point(circle.Centre), Radius: circle.Radius.Metres()})
	}
	return c
}

// samples returns corners of a, points on its edges and points within it.
func samples(a cap.Area, random *rand.Rand) []cbs.Point {
	var points []cbs.Point
	between := func(p, q cap.Point) cap.Point {
		t := random.Float64()
		return point(p.Lat+t*(q.Lat-p.Lat), p.Lon+t*math.Remainder(q.Lon-p.Lon, 360))
	}
	for _, p := range a.Polygons {
		alone := handset(polygons(p))
		for i := 0; i < len(p); i += 1 + len(p)/2000 {
			next := p[(i+1)%len(p)]
			points = append(points, cbs.Point(p[i]), cbs.Point(between(p[i], next)), cbs.Point(between(p[i], next)))
		}
		for range 1 + 100/len(a.Polygons) {
			if q := cbs.Point(between(p[random.IntN(len(p))], p[random.IntN(len(p))])); alone.Contains(q) {
				points = append(points, q)
			}
		}
	}
	for _, c := range a.Circles {
		points = append(points, cbs.Point(c.Centre))
		for range 4 + 200/len(a.Circles) {
			metres := c.Radius.Metres() * orb.EarthRadius / 6371e3 * min(1, 3*random.Float64())
			p := geo.PointAtBearingAndDistance(orb.Point{c.Centre.Lon, c.Centre.Lat}, 360*random.Float64(), metres)
			points = append(points, cbs.Point(point(p.Lat(), p.Lon())))
		}
	}
	return points
}

func flat(p cbs.Point, near float64) orb.Point {
	return orb.Point{math.Remainder(p.Lon-near, 360), p.Lat}
}

func flatRing(p cbs.Polygon) orb.Ring {
	var ring orb.Ring
	for _, corner := range p {
		ring = append(ring, flat(corner, p[0].Lon))
	}
	return append(ring, ring[0])
}

// fit returns what a handset reads from the octets, having checked that it is
// within the limits and leaves nobody out, by the winding and the even-odd rule.
func fit(t *testing.T, a cap.Area, maxShapes, maxPoints int) (sent cbs.Coordinates, simplified bool) {
	t.Helper()
	fence, simplified, err := geofence.Fit([]cap.Area{a}, maxShapes, maxPoints)
	if err != nil {
		t.Fatal(err)
	}
	fence.MaxWait = cbs.NoWait
	octets, err := fence.MarshalBinary()
	if err := errors.Join(err, sent.UnmarshalBinary(octets)); err != nil {
		t.Fatal(err)
	}
	shapes, points := len(sent.Polygons)+len(sent.Circles), len(sent.Circles)
	var rings []orb.Ring
	for _, p := range sent.Polygons {
		points += len(p)
		rings = append(rings, flatRing(p))
	}
	if shapes == 0 || maxShapes > 0 && shapes > maxShapes || maxPoints > 0 && points > maxPoints {
		t.Fatalf("%d shapes and %d points, with limits of %d and %d", shapes, points, maxShapes, maxPoints)
	}
	for _, p := range samples(a, rand.New(rand.NewPCG(1, 2))) {
		evenOdd := len(sent.Circles) > 0 && cbs.Coordinates{Circles: sent.Circles}.Contains(p)
		for i, ring := range rings {
			evenOdd = evenOdd || planar.RingContains(ring, flat(p, sent.Polygons[i][0].Lon))
		}
		if winding := sent.Contains(p); !winding || !evenOdd {
			t.Fatalf("%v is left out (winding %t, even-odd %t) of %v", p, winding, evenOdd, sent)
		}
	}
	return sent, simplified
}

// ground returns the square kilometres of shapes that do not overlap.
func ground(c cbs.Coordinates) float64 {
	var sum float64
	for _, p := range c.Polygons {
		sum += geo.Area(flatRing(p))
	}
	for _, circle := range c.Circles {
		sum += math.Pi * circle.Radius * circle.Radius
	}
	return math.Abs(sum) / 1e6
}

func TestFit(t *testing.T) {
	home := point(46, 14)
	var counties, villages, frame, towns, dots cap.Area
	for i := range 400 {
		row, column := float64(i/20), float64(i%20)
		county := square(46+row/10, 14+column/10, 0.1)
		counties.Polygons = append(counties.Polygons, county)
		if row == 0 || row == 19 || column == 0 || column == 19 {
			frame.Polygons = append(frame.Polygons, county)
		}
		dots.Polygons = append(dots.Polygons, square(46+row/100+float64(i%2), 14+column/100, 0.005))
	}
	for i := range 12 {
		lat, lon := 46+float64(i*5%12)/10, 14+float64(i)/10
		villages.Polygons = append(villages.Polygons, square(lat, lon, 0.02))
		towns.Circles = append(towns.Circles, cap.Circle{Centre: point(lat, lon), Radius: 2})
	}
	var river cap.Polygon // 200 m wide and 60 km long
	for i := range 1000 {
		x := float64(min(i, 999-i)) / 1000
		river = append(river, point(46+x+0.02*math.Sin(30*x), 14+x+float64(i/500)*0.004))
	}
	round := func(float64) float64 { return 0.3 }

	tests := []struct {
		name           string
		area           cap.Area
		shapes, points int
		simplified     bool
		growth         float64 // the most that the ground may be multiplied by; 0 for no bound
	}{
		{"a square", polygons(square(46, 14, 0.1)), 10, 100, false, 1.005},
		{"an open ring", polygons(square(46, 14, 0.1)[:4]), 0, 0, false, 1.005},
		{"repeated points", polygons(polygon(46, 14, 46, 14, 46.1, 14, 46.1, 14, 46, 14.1)), 1, 3, false, 1.01},
		{"just the points allowed", polygons(flower(home, 100)), 1, 100, false, 1.005},
		{"just the octets allowed", polygons(flower(home, 185)), 0, 0, false, 1.005},
		{"one point too many", polygons(flower(home, 101)), 1, 100, true, 1.005},
		{"a circle", cap.Area{Circles: []cap.Circle{{Centre: point(-33.9, 151.2), Radius: 5}}}, 1, 1, false, 1.01},
		{"a circle of no size", cap.Area{Circles: []cap.Circle{{Centre: point(46.00001, 14.00004)}}}, 0, 0, false, 0},
		{"a circle on the pole", cap.Area{Circles: []cap.Circle{{Centre: point(90, 180), Radius: 50}}}, 0, 0, false, 1.01},
		{"up to the date line", polygons(polygon(-17, 179, -16, 179, -16, 180, -17, 180)), 0, 0, false, 1.005},
		{"across the date line", polygons(square(-17, 179.5, 1)), 0, 0, false, 1.005},
		{"6,000 points across the date line", polygons(flower(point(-17, 180), 6000)), 10, 100, true, 1.04},
		{"either side of the date line", polygons(square(-17, 179.8, 0.1), square(-17, -179.9, 0.1)), 1, 0, true, 1.02},
		{"6,000 points", polygons(flower(home, 6000)), 0, 0, true, 1.025},
		{"a million points", polygons(star(home, 1_000_000, round)), 10, 100, true, 1.01},
		{"a disc in four points", polygons(star(home, 500, round)), 1, 4, true, 1.6},
		{"a river", polygons(river), 10, 100, true, 1.1},
		{"a single point", polygons(polygon(46, 14)), 0, 0, true, 0},
		{"a line", polygons(polygon(46, 14, 46.1, 14.2, 46, 14)), 0, 0, true, 0},
		{"a ring gone round twice", polygons(append(square(46, 14, 0.1), square(46, 14, 0.1)...)), 0, 0, true, 0.505},
		{"400 counties", counties, 10, 100, true, 1.005},
		{"counties round a hole", frame, 1, 100, true, 1.03},
		{"12 villages", villages, 10, 100, true, 1.2},
		{"12 villages in one shape", villages, 1, 100, true, 2.5},
		{"12 circles", towns, 10, 100, true, 1.1},
		{"two clusters of 200", dots, 10, 100, true, 3},
		{"two clusters, bound only by the octets", dots, 0, 0, true, 3},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			if testing.Short() && len(tt.area.Polygons) > 0 && len(tt.area.Polygons[0]) > 10_000 {
				t.Skip("slow")
			}
			t.Parallel()
			sent, simplified := fit(t, tt.area, tt.shapes, tt.points)
			if simplified != tt.simplified {
				t.Errorf("simplified = %t, want %t", simplified, tt.simplified)
			}
			growth := ground(sent) / ground(handset(tt.area))
			t.Logf("%d octets; the ground grew %.4f times", sent.Size(), growth)
			if tt.growth > 0 && growth > tt.growth {
				t.Errorf("the ground grew %.4f times, want at most %v", growth, tt.growth)
			}
		})
	}
}

func TestFitLeavesOutWhatACrossingRingDoes(t *testing.T) {
	sent, simplified := fit(t, polygons(polygon(46, 14, 47, 15, 46, 15, 47, 14, 46, 14)), 10, 100)
	if !simplified {
		t.Error("a bow tie is not marked as simplified")
	}
	for _, p := range []cbs.Point{{Lat: 46.48, Lon: 14.5}, {Lat: 46.52, Lon: 14.5}} {
		if sent.Contains(p) {
			t.Errorf("%v, between the lobes, is warned", p)
		}
	}
}

func TestFitRefuses(t *testing.T) {
	box := polygons(square(46, 14, 1))
	tests := []struct {
		name           string
		areas          []cap.Area
		shapes, points int
		want           string
	}{
		{"no area", nil, 0, 0, "no polygon or circle"},
		{"a geocode alone", []cap.Area{box, {Geocodes: []cap.Pair{{Name: "SAME", Value: "012345"}}}}, 0, 0, "area 2: no polygon or circle"},
		{"an empty polygon", []cap.Area{polygons(nil)}, 0, 0, "area 1: no polygon or circle"},
		{"a negative limit", []cap.Area{box}, -1, 0, "negative"},
		{"too few points", []cap.Area{box}, 1, 2, "cannot be enclosed in 2 points"},
		{"NaN", []cap.Area{polygons(polygon(46, 14, math.NaN(), 15, 47, 15))}, 0, 0, "polygon 1: point 2"},
		{"a negative radius", []cap.Area{{Circles: []cap.Circle{{Radius: -1}}}}, 0, 0, "circle 1: radius -1"},
		{"a radius past the wire's", []cap.Area{{Circles: []cap.Circle{{Radius: 17000}}}}, 0, 0, "radius"},
		{"the whole world", []cap.Area{polygons(polygon(-90, -180, 90, -180, 90, 180, -90, 180))}, 0, 0, "cannot draw"},
		{"round the pole", []cap.Area{polygons(polygon(80, 0, 80, 120, 80, -120))}, 0, 0, "cannot draw"},
		{"too far apart for one shape", []cap.Area{polygons(square(0, 0, 1), square(0, 120, 1), square(0, -120, 1))}, 1, 0, "cannot draw"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			_, _, err := geofence.Fit(tt.areas, tt.shapes, tt.points)
			if err == nil || !strings.Contains(err.Error(), tt.want) {
				t.Fatalf("error %v, want one with %q", err, tt.want)
			}
			if want := strings.Contains(tt.want, "no polygon"); errors.Is(err, geofence.ErrNoShape) != want {
				t.Errorf("errors.Is(%v, ErrNoShape) is not %t", err, want)
			}
		})
	}
}

// randomArea has shapes from a few metres to a few degrees across: smooth, jagged,
// scribbled, and with corners in line with each other.
func randomArea(random *rand.Rand) cap.Area {
	size := math.Pow(10, -4.5+5*random.Float64())
	home := point(120*random.Float64()-60, []float64{0, 180, 360 * random.Float64()}[random.IntN(3)])
	near := func(spread float64) cap.Point {
		return point(home.Lat+spread*size*(random.Float64()-0.5), home.Lon+spread*size*(random.Float64()-0.5))
	}
	var a cap.Area
	for range 1 + random.IntN(1+random.IntN(16)) {
		n, jag := 3+random.IntN(1+random.IntN(200)), random.Float64()
		var p cap.Polygon
		switch random.IntN(5) {
		case 0:
			a.Circles = append(a.Circles, cap.Circle{Centre: near(8), Radius: cap.Kilometres(100 * size * random.Float64())})
			continue
		case 1:
			for range 1 + n/8 {
				p = append(p, near(3))
			}
		case 2:
			for range 1 + n/8 {
				p = append(p, point(home.Lat+size*float64(random.IntN(4)), home.Lon+size*float64(random.IntN(4))))
			}
		default:
			p = star(near(8), n, func(float64) float64 { return size * (1 - jag*random.Float64()) })
		}
		if random.IntN(2) == 0 {
			slices.Reverse(p)
		}
		a.Polygons = append(a.Polygons, p)
	}
	return a
}

func checkRandom(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	fit(t, randomArea(random), []int{0, 1, 3, 10}[random.IntN(4)], []int{0, 4, 20, 100}[random.IntN(4)])
}

// FuzzFit is the property test: its seeds run with the other tests.
func FuzzFit(f *testing.F) {
	for seed := range testkit.Rounds(24) {
		f.Add(seed)
	}
	f.Fuzz(checkRandom)
}

// Shapes within the limits differ from the alert's only by rounding, which is
// where a few metres are most easily lost.
func TestFitCoversRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		centre, size := point(160*random.Float64()-80, 360*random.Float64()), math.Pow(10, -2.5+2*random.Float64())
		a := polygons(star(centre, 3+random.IntN(12), func(float64) float64 { return size * (1 - random.Float64()/2) }))
		a.Circles = []cap.Circle{{Centre: point(centre.Lat, centre.Lon+20), Radius: cap.Kilometres(size * 10)}}
		if sent, simplified := fit(t, a, 10, 100); simplified || len(sent.Polygons[0]) != len(a.Polygons[0]) {
			t.Fatalf("%v became %v", a, sent)
		}
	}
}

func TestFitIsRepeatableAndKeepsItsInput(t *testing.T) {
	build := func() cap.Area { return polygons(flower(point(46, 14), 300), square(46, 15, 0.1), square(46, 15, 0.1)) }
	a := build()
	first, _ := fit(t, a, 2, 50)
	second, _ := fit(t, a, 2, 50)
	if diff := cmp.Diff(first, second) + cmp.Diff(build(), a); diff != "" {
		t.Error(diff)
	}
}

func TestFitPublishedAlerts(t *testing.T) {
	for _, name := range []string{"nws-large-polygons.xml", "ie-meteoalarm-polygons.xml", "uk-eas-windermere.xml", "ca-ec-update.xml"} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(testkit.Shared(t, "cap"), name))
			if err != nil {
				t.Fatal(err)
			}
			alert, err := cap.Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			var all cap.Area
			for _, a := range alert.Infos[0].Areas {
				all.Polygons = append(all.Polygons, a.Polygons...)
			}
			sent, _ := fit(t, all, 10, 100)
			growth := ground(sent) / ground(handset(all))
			if t.Logf("%d polygons; the ground grew %.4f times", len(all.Polygons), growth); growth > 1.2 {
				t.Error("want at most 1.2")
			}
		})
	}
}
