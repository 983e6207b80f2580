package geofence

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// ErrNoShape is for an area with no polygon or circle. A fence round the other
// areas would silence the handsets in that one.
var ErrNoShape = errors.New("no polygon or circle to make area coordinates from: add one, or send the warning without coordinates")

// errUndrawable is the end of a sentence about a polygon.
var errUndrawable = errors.New("reaches a pole or spans 180 degrees of longitude, which a handset cannot draw: send the warning without coordinates")

// mostShapes is the number of circles, the smallest shapes, that the octets hold.
const mostShapes = cbs.MaxCoordinatesSize / 10

// Fit returns coordinates that, once encoded, hold every polygon and circle of
// areas. They have at most maxShapes shapes and maxPoints points, where a circle
// counts as one point and 0 is no limit, and they leave room for a maximum wait.
// simplified is false if they are the alert's own shapes, but for rounding.
func Fit(areas []cap.Area, maxShapes, maxPoints int) (fence cbs.Coordinates, simplified bool, err error) {
	if maxShapes < 0 || maxPoints < 0 {
		return cbs.Coordinates{}, false, fmt.Errorf("the limits are %d shapes and %d points: neither may be negative", maxShapes, maxPoints)
	}
	shapes, err := shapesOf(areas)
	if err != nil {
		return cbs.Coordinates{}, false, err
	}
	l := limits{min(cmp.Or(maxShapes, mostShapes), mostShapes), cmp.Or(maxPoints, math.MaxInt)}
	best := l.exact(shapes)
	if simplified = best == nil; simplified {
		if best, err = l.simplest(shapes); err != nil {
			return cbs.Coordinates{}, false, err
		}
	}
	fence = best.coordinates()
	if _, err := fence.MarshalBinary(); err != nil { // a radius past the wire's greatest
		return cbs.Coordinates{}, false, fmt.Errorf("area coordinates: %w", err)
	}
	return fence, simplified, nil
}

type limits struct{ shapes, points int }

// A draft is a fence that may not yet be within the limits.
type draft struct {
	rings   []*ring
	circles []cbs.Circle
}

// exact returns the shapes as they are, or nil if they cannot be sent so.
func (l limits) exact(shapes []*shape) *draft {
	if len(shapes) > l.shapes {
		return nil
	}
	d := new(draft)
	for _, s := range shapes {
		if !d.add(s) || !l.allow(d) {
			return nil
		}
	}
	return d
}

// simplest returns the draft of the grouping whose sketch has the least area.
func (l limits) simplest(shapes []*shape) (*draft, error) {
	type way struct {
		groups []*group
		area   float64
	}
	var ways []way
	for _, groups := range groupings(shapes, min(len(shapes), l.shapes, l.points)) {
		ways = append(ways, way{groups, never})
	}
	for i := 0; i < len(ways) && len(ways) > 1; i++ {
		if d, err := l.fit(ways[i].groups, sketch); err == nil {
			ways[i].area = d.area()
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.area, b.area) })
	e := fine
	if len(shapes) > mostShapes {
		e = rough
	}
	var failure error
	for i, w := range ways {
		d, err := l.fit(w.groups, e)
		if err == nil {
			return d, nil
		}
		if i == 0 || len(w.groups) == 1 { // that of a single group says most
			failure = err
		}
	}
	return nil, failure
}

// fit makes one shape of each group.
func (l limits) fit(groups []*group, e effort) (*draft, error) {
	shares := shares(groups)
	d := new(draft)
	for i, g := range groups {
		if len(g.shapes()) == 1 && d.add(g.shapes()[0]) {
			continue
		}
		var corners []orb.Point
		if drawable(g.bound) {
			corners = g.outline(e, shares[i])
		}
		if corners == nil || !drawable(geometry.Bound(corners)) {
			return nil, fmt.Errorf("a polygon round the shapes %w", errUndrawable)
		}
		d.rings = append(d.rings, newRing(corners))
	}

	// Past the limits, go on while corners add next to nothing, as a raster's do.
	negligible := d.area() / 20_000
	for len(d.rings) > 0 {
		r := slices.MinFunc(d.rings, func(a, b *ring) int { return cmp.Compare(a.cost, b.cost) })
		if r.cost == never || r.cost > negligible && l.allow(d) {
			break
		}
		r.shrink()
	}
	if !l.allow(d) {
		return nil, fmt.Errorf("the shapes cannot be enclosed in %d points: allow more, or send the warning without coordinates", l.points)
	}
	return d, nil
}

// add adds s as it is, and reports whether it could.
func (d *draft) add(s *shape) bool {
	if s.ring == nil {
		d.circles = append(d.circles, s.circle())
		return true
	}
	corners := s.grown()
	if corners != nil {
		d.rings = append(d.rings, newRing(corners))
	}
	return corners != nil
}

func (l limits) allow(d *draft) bool {
	points := len(d.circles)
	for _, r := range d.rings {
		points += len(r.corners)
	}
	if points > min(l.points, cbs.MaxCoordinatesSize/5) { // a point is over five octets
		return false
	}
	c := d.coordinates()
	c.MaxWait = time.Second
	return c.Size() <= cbs.MaxCoordinatesSize
}

// area returns square metres, with any overlap counted twice.
func (d *draft) area() float64 {
	var sum float64
	for _, r := range d.rings {
		sum += r.area()
	}
	for _, c := range d.circles {
		sum += math.Pi * c.Radius * c.Radius
	}
	return sum
}

func (d *draft) coordinates() cbs.Coordinates {
	c := cbs.Coordinates{Circles: d.circles}
	for _, r := range d.rings {
		polygon := make(cbs.Polygon, len(r.corners))
		for i, p := range r.corners {
			polygon[i] = onWire(p)
		}
		c.Polygons = append(c.Polygons, polygon)
	}
	return c
}
