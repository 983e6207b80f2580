package geofence_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geofence"
)

// loads makes each kind of area with n shapes, or with n points.
var loads = []struct {
	name  string
	sizes []int
	area  func(n int, random *rand.Rand) cap.Area
}{
	{"scatter", []int{20, 2000, 20_000, 200_000}, func(n int, random *rand.Rand) (a cap.Area) {
		for range n {
			a.Polygons = append(a.Polygons, square(46+random.Float64(), 14+random.Float64(), 0.002))
		}
		return a
	}},
	{"circles", []int{200, 2000}, func(n int, random *rand.Rand) (a cap.Area) { // round eight towns
		for i := range n {
			centre := point(46+float64(i%8*3%8)/4+random.NormFloat64()/20, 14+float64(i%8)/4+random.NormFloat64()/20)
			a.Circles = append(a.Circles, cap.Circle{Centre: centre, Radius: cap.Kilometres(0.2 + random.Float64())})
		}
		return a
	}},
	{"districts", []int{2000}, func(n int, random *rand.Rand) (a cap.Area) { // that overlap, along a front
		for range n {
			x := 4 * random.Float64()
			centre := point(46+math.Sin(2*x)/2+random.Float64()/2, 14+x)
			a.Polygons = append(a.Polygons, star(centre, 40, func(float64) float64 { return 0.02 + 0.01*random.Float64() }))
		}
		return a
	}},
	{"flower", []int{10_000, 1_000_000}, func(n int, _ *rand.Rand) cap.Area { return polygons(flower(point(46, 14), n)) }},
	{"spikes", []int{10_000, 1_000_000}, func(n int, random *rand.Rand) cap.Area {
		return polygons(star(point(46, 14), n, func(float64) float64 { return random.Float64() }))
	}},
}

// BenchmarkFit also gives the ground within the fence, which speed must not cost.
func BenchmarkFit(b *testing.B) {
	for _, load := range loads {
		for _, n := range load.sizes {
			b.Run(fmt.Sprint(load.name, "-", n), func(b *testing.B) {
				areas := []cap.Area{load.area(n, rand.New(rand.NewPCG(5, 6)))}
				for b.Loop() {
					fence, _, err := geofence.Fit(areas, 10, 100)
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(ground(fence), "km2")
				}
			})
		}
	}
}

// Thousands of shapes take a rougher raster, which must leave nobody out either.
func TestFitManyShapes(t *testing.T) {
	for _, load := range loads[:3] {
		t.Run(load.name, func(t *testing.T) { fit(t, load.area(2000, rand.New(rand.NewPCG(5, 6))), 10, 100) })
	}
}
