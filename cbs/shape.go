package cbs

import (
	"math"
	"slices"
)

// A Point is a place in WGS 84 degrees.
type Point struct{ Lat, Lon float64 }

// A Polygon is a ring of at least three points. The last joins the first, and
// need not repeat it.
type Polygon []Point

// A Circle is everything within a distance of a point.
type Circle struct {
	Centre Point
	Radius float64 // metres
}

// earthRadius is that of Android's sphere, in metres.
const earthRadius = 6371e3

// Contains reports whether a handset at p shows the warning: whether p is in
// or on one of the shapes. With no shapes every handset that hears it does.
//
// It decides as Android does. Polygons are flat in latitude and longitude, may
// cross the date line and span less than 180°; where a ring crosses itself,
// all that it winds round is inside. Circles lie on a sphere of 6,371 km.
// The shapes are taken as they stand: to see the effect of rounding, ask the
// Coordinates that were read back from the octets.
func (c Coordinates) Contains(p Point) bool {
	return len(c.Polygons)+len(c.Circles) == 0 ||
		slices.ContainsFunc(c.Polygons, p.inPolygon) ||
		slices.ContainsFunc(c.Circles, p.inCircle)
}

func (p Point) inCircle(c Circle) bool {
	const radian = math.Pi / 180
	north := math.Sin((p.Lat - c.Centre.Lat) * radian / 2)
	east := math.Sin((p.Lon - c.Centre.Lon) * radian / 2)
	haversine := north*north + east*east*math.Cos(p.Lat*radian)*math.Cos(c.Centre.Lat*radian)
	return 2*earthRadius*math.Asin(math.Sqrt(min(haversine, 1))) <= c.Radius
}

// inPolygon counts how often the ring winds round p.
func (p Point) inPolygon(ring Polygon) bool {
	if len(ring) == 0 {
		return false
	}
	least := ring[0].Lon
	for _, v := range ring {
		least = min(least, v.Lon)
	}
	// Measuring each longitude the short way round from one vertex takes the
	// date line out of the plane.
	flat := func(v Point) (x, y float64) { return math.Remainder(v.Lon-least, 360), v.Lat }

	winding := 0
	x, y := flat(p)
	ax, ay := flat(ring[len(ring)-1])
	for _, v := range ring {
		bx, by := flat(v)
		// The conversions forbid a fused multiply-add, which would miss the zero.
		side := float64((bx-ax)*(y-ay)) - float64((by-ay)*(x-ax))
		switch {
		case side == 0 && between(x, ax, bx) && between(y, ay, by):
			return true
		case side > 0 && ay <= y && y < by:
			winding++
		case side < 0 && by <= y && y < ay:
			winding--
		}
		ax, ay = bx, by
	}
	return winding != 0
}

func between(v, a, b float64) bool { return min(a, b) <= v && v <= max(a, b) }
