package geometry_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

func TestDiscLiesWithinItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		d := geometry.Disc{Centre: orb.Point{0, 180*random.Float64() - 90}, Radius: math.Pow(10, 7*random.Float64())}
		rim := geo.PointAtBearingAndDistance(d.Centre, 360*random.Float64(), d.Radius*orb.EarthRadius/geometry.EarthRadius)
		if !d.Bound().Contains(rim) {
			t.Fatalf("%v, on the rim of %v, is outside %v", rim, d, d.Bound())
		}
		if half := d.HalfWidth(rim.Lat()-random.Float64(), rim.Lat()); half < math.Abs(rim.Lon()) {
			t.Fatalf("%v, on the rim of %v, is past the half-width of %v", rim, d, half)
		}
	}
}

// Whole coordinates put corners and edges of the ring exactly on those of the boxes.
func TestNarrowKeepsWhatIsInside(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	whole := func() orb.Point { return orb.Point{float64(random.IntN(17)), float64(random.IntN(17))} }
	for range 5000 {
		ring := make(orb.Ring, 2+random.IntN(12))
		for i := range ring {
			ring[i] = whole()
		}
		ring[len(ring)-1] = ring[0]
		site := geometry.Disc{Centre: whole()}
		want := geometry.NewRegion(ring).MeetsDisc(site)

		region, relation := geometry.NewRegion(ring), geometry.Partly
		for reach := 8; reach >= 0 && relation == geometry.Partly; reach -= 2 {
			region, relation = region.Narrow(site.Centre.Bound().Pad(float64(reach)))
		}
		if got := relation == geometry.Inside || relation == geometry.Partly && region.MeetsDisc(site); got != want {
			t.Fatalf("%v in %v: %t after narrowing, %t before", site.Centre, ring, got, want)
		}
	}
}
