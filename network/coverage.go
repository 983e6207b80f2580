package network

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// flatten lays patches in the plane, each hole on the same side of the date line
// as its outline.
func flatten(patches []Patch) (orb.MultiPolygon, error) {
	coverage := make(orb.MultiPolygon, len(patches))
	for i, patch := range patches {
		polygon := make(orb.Polygon, 1+len(patch.Holes))
		var outline orb.Bound
		for j, points := range append([]cap.Polygon{patch.Outline}, patch.Holes...) {
			ring, err := geometry.Ring(points)
			if err == nil && len(points) < 3 {
				err = fmt.Errorf("%d points: need at least 3", len(points))
			}
			if err == nil && j > 0 {
				ring, err = placeHole(ring, outline)
			}
			if err != nil {
				return nil, fmt.Errorf("polygon %d, ring %d: %w", i+1, j+1, err)
			}
			if polygon[j] = ring; j == 0 {
				outline = ring.Bound()
			}
		}
		coverage[i] = polygon
	}
	return coverage, nil
}

func placeHole(hole orb.Ring, outline orb.Bound) (orb.Ring, error) {
	for shift := range geometry.Shifts(hole.Bound(), outline) {
		moved := geometry.Shifted(hole, shift)
		if b := moved.Bound(); outline.Contains(b.Min) && outline.Contains(b.Max) {
			return moved, nil
		}
	}
	return nil, errors.New("a hole reaches outside the first ring: make each separate piece a polygon of its own")
}

// An atlas holds the coverage of all cells in a third of the memory that orb's
// nested slices take. Each list in it is a count and then the items: polygons,
// their rings, and their points as longitude and latitude in units.
type atlas struct {
	numbers []int32
	points  int
}

// unitsPerDegree keeps six decimal places exactly, and anything finer to 3 cm.
// It leaves room in 32 bits for a ring that runs on past the date line.
const unitsPerDegree = 2e6

// A sheet is where one cell's coverage starts in an atlas, from 1; 0 is none.
type sheet int32

func (a *atlas) add(coverage orb.MultiPolygon) (sheet, error) {
	start := sheet(len(a.numbers) + 1)
	a.numbers = append(a.numbers, int32(len(coverage)))
	for _, polygon := range coverage {
		a.numbers = append(a.numbers, int32(len(polygon)))
		for _, ring := range polygon {
			if a.points += len(ring); a.points > maxPoints {
				return 0, fmt.Errorf("more than %d points of coverage in all: simplify the polygons", maxPoints)
			}
			a.numbers = append(a.numbers, int32(len(ring)))
			for _, p := range ring {
				a.numbers = append(a.numbers, int32(math.Round(p[0]*unitsPerDegree)), int32(math.Round(p[1]*unitsPerDegree)))
			}
		}
	}
	return start, nil
}

func (a *atlas) open(s sheet) orb.MultiPolygon {
	rest := a.numbers[s-1:]
	next := func() (n int32) {
		n, rest = rest[0], rest[1:]
		return n
	}
	coverage := make(orb.MultiPolygon, next())
	for i := range coverage {
		coverage[i] = make(orb.Polygon, next())
		for j := range coverage[i] {
			ring := make(orb.Ring, next())
			for k := range ring {
				ring[k] = orb.Point{float64(next()) / unitsPerDegree, float64(next()) / unitsPerDegree}
			}
			coverage[i][j] = ring
		}
	}
	return coverage
}
