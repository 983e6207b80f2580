package cap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// slowCrossing tries every pair of edges.
func slowCrossing(p Polygon) bool {
	corners := p.flatten()
	n := len(corners)
	for i := range n {
		e := edge{corners[i], corners[(i+1)%n]}
		for j, v := range corners {
			between := e.from.compare(v)*v.compare(e.to) >= 0
			touches := j != i && j != (i+1)%n && e.side(v) == 0 && between
			if n >= 3 && (touches || e.crosses(edge{v, corners[(j+1)%n]})) {
				return true
			}
		}
	}
	return false
}

// A small grid makes upright edges, shared corners and overlaps common.
func TestCrossingAgreesWithEveryPair(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	simple := 0
	for range 50_000 {
		size := 3 + random.IntN(20)
		ring := make(Polygon, 4+random.IntN(5))
		for i := range ring {
			ring[i] = Point{float64(random.IntN(size)), float64(random.IntN(size))}
		}
		_, got := ring.crossing()
		if want := slowCrossing(ring); got != want {
			t.Fatalf("%v: crossing = %v, want %v", ring, got, want)
		}
		if !got {
			simple++
		}
	}
	if simple < 5000 {
		t.Errorf("only %d rings were simple", simple)
	}
}

// comb has teeth of uneven length that all lie across one meridian.
func comb(teeth int) Polygon {
	random := rand.New(rand.NewPCG(3, 4))
	var ring Polygon
	for i := range teeth {
		lat := float64(i) / 1e4
		ring = append(ring, Point{lat, 1 + random.Float64()}, Point{lat, 3 + random.Float64()})
		if i%2 == 1 {
			slices.Reverse(ring[len(ring)-2:])
		}
	}
	return append(ring, Point{ring[len(ring)-1].Lat, 0}, Point{0, 0})
}

func TestCrossingOnLargeRings(t *testing.T) {
	ring := comb(50_000)
	if at, ok := ring.crossing(); ok {
		t.Fatalf("a simple ring crosses at %v", at)
	}
	for _, i := range []int{10, 50_001, 99_990} {
		bent := slices.Clone(ring)
		bent[i] = Point{bent[i].Lat + 2.5e-4, 2.5}
		if _, ok := bent.crossing(); !ok {
			t.Errorf("no crossing found with point %d moved", i)
		}
	}
}

func TestCrossingRoundTheGlobe(t *testing.T) {
	for name, ring := range map[string]Polygon{
		"date line": {{0, 178}, {0, -178}, {1, -179}, {2, -178}, {2, 178}, {1, 179.5}},
		"band":      {{-10, -180}, {-10, 180}, {10, 180}, {10, -180}},
		"pole":      {{80, 0}, {81, 120}, {80, -120}, {80, 0}},
	} {
		if at, ok := ring.crossing(); ok {
			t.Errorf("%s: crosses at %v", name, at)
		}
	}
	at, _ := Polygon{{0, 179}, {0, -178}, {2, -178}, {0, -179}, {2, 179}}.crossing()
	same(t, Point{0, -179}, at)
}

func BenchmarkCrossing(b *testing.B) {
	for name, teeth := range map[string]int{"10000 points": 5_000, "100000 points": 50_000} {
		ring := comb(teeth)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				ring.crossing()
			}
		})
	}
}
