package geofence

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// A shape is a polygon or a circle of the alert.
type shape struct {
	ring   orb.Ring      // closed, on the grid; nil for a circle
	disc   geometry.Disc // in degrees
	bound  orb.Bound     // on the grid
	length float64       // steps along its edge, counted as a taxi drives
	number int           // its place in the alert, which breaks ties
}

// shapesOf returns the shapes of areas, all on one side of the date line.
func shapesOf(areas []cap.Area) ([]*shape, error) {
	if len(areas) == 0 {
		return nil, ErrNoShape
	}
	var list shapeList
	for i := range areas {
		before := len(list)
		err := list.add(&areas[i])
		if err == nil && len(list) == before {
			err = ErrNoShape
		}
		if err != nil {
			return nil, fmt.Errorf("area %d: %w", i+1, err)
		}
	}
	for _, s := range list {
		s.measure()
	}
	return list, nil
}

type shapeList []*shape

func (l *shapeList) add(a *cap.Area) error {
	for i, p := range a.Polygons {
		ring, err := geometry.Ring(p)
		if err != nil {
			return fmt.Errorf("polygon %d: %w", i+1, err)
		}
		if ring == nil {
			continue
		}
		shift := l.shift(ring[0])
		for j, p := range ring {
			ring[j] = toGrid(orb.Point{p.Lon() + shift, p.Lat()})
		}
		s := &shape{ring: ring, bound: geometry.Bound(ring), number: len(*l)}
		if !drawable(s.bound) {
			return fmt.Errorf("polygon %d %w", i+1, errUndrawable)
		}
		*l = append(*l, s)
	}
	for i, c := range a.Circles {
		disc, err := geometry.Circle(c)
		if err != nil {
			return fmt.Errorf("circle %d: %w", i+1, err)
		}
		disc.Centre[0] += l.shift(disc.Centre)
		b := disc.Bound()
		*l = append(*l, &shape{disc: disc, bound: orb.Bound{Min: toGrid(b.Min), Max: toGrid(b.Max)}, number: len(*l)})
	}
	return nil
}

// shift returns the degrees that bring p near the first shape.
func (l shapeList) shift(p orb.Point) float64 {
	if len(l) == 0 {
		return 0
	}
	return geometry.Toward(p, fromGrid(l[0].bound.Center()))
}

// circle returns a circle that holds the shape's own and has its centre on the grid.
func (s *shape) circle() cbs.Circle {
	centre := round(toGrid(s.disc.Centre))
	centre[1] = min(centre[1], northmost)
	moved := geometry.Distance(s.disc.Centre, fromGrid(centre))
	return cbs.Circle{Centre: onWire(centre), Radius: s.disc.Radius + moved + margin*lonStep*geometry.Degree}
}

// grown returns the shape's ring, anticlockwise and open, with each corner moved
// out to the grid. It returns nil if that does not give a plain fence round the
// shape, or if the ring is too long to check.
func (s *shape) grown() []orb.Point {
	const longest = 1024
	if len(s.ring) > longest {
		return nil
	}
	corners := slices.Compact(slices.Clone(s.ring))
	corners = corners[:len(corners)-1]
	if len(corners) < 3 {
		return nil
	}
	if area(corners) < 0 {
		slices.Reverse(corners[1:])
	}
	fence := make([]orb.Point, len(corners))
	for i, p := range corners {
		var ok bool
		if fence[i], ok = beyond(p, line{at(corners, i-1), p}, line{p, at(corners, i+1)}, margin); !ok {
			return nil
		}
	}
	if fence = slices.Compact(fence); !surrounds(fence, s.ring) {
		return nil
	}
	return fence
}

// surrounds reports whether fence runs anticlockwise round all of ring, touching
// neither it nor itself.
func surrounds(fence []orb.Point, ring orb.Ring) bool {
	closed := append(orb.Ring(slices.Clone(fence)), fence[0])
	crosses := func(a, b orb.Point, path []orb.Point) bool {
		for i := 1; i < len(path); i++ {
			if geometry.Cross(a, b, path[i-1], path[i]) {
				return true
			}
		}
		return false
	}
	for i, a := range fence {
		apart := closed[min(i+2, len(fence)):] // the later edges, but for its neighbours
		if i == 0 {
			apart = apart[:len(apart)-1]
		}
		if b := closed[i+1]; crosses(a, b, ring) || crosses(a, b, apart) {
			return false
		}
	}
	return area(fence) > 0 && drawable(geometry.Bound(closed)) && geometry.Encloses(closed, ring[0])
}

// at indexes an open ring from -len(ring) up.
func at(ring []orb.Point, i int) orb.Point {
	if uint(i) < uint(len(ring)) {
		return ring[i]
	}
	return ring[(i+len(ring))%len(ring)]
}

// area returns the square steps in an open ring; less than 0 if it is clockwise.
func area(ring []orb.Point) float64 {
	var twice float64
	for i := 2; i < len(ring); i++ {
		twice += geometry.Side(ring[0], ring[i-1], ring[i])
	}
	return twice / 2
}

func (s *shape) measure() {
	var sum float64
	for i := 1; i < len(s.ring); i++ {
		sum += math.Abs(s.ring[i][0]-s.ring[i-1][0]) + math.Abs(s.ring[i][1]-s.ring[i-1][1])
	}
	s.length = max(sum, 2*(s.bound.Top()-s.bound.Bottom()))
}

func boxArea(b orb.Bound) float64 { return (b.Right() - b.Left()) * (b.Top() - b.Bottom()) }
