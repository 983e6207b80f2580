package geofence

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// The wire has 2²² codes for each of longitude and latitude. A grid point counts
// these steps east and north of 0°, 0°. Whole steps and their products are exact
// in floating point, so tests of which side a point is on never err.
const (
	steps   = 1 << 22
	lonStep = 360.0 / steps // degrees
	latStep = 180.0 / steps

	northmost = steps/2 - 1 // +90° has no code

	// margin is how many steps a fence keeps from the alert's own edges: far more
	// than the error of arithmetic, here or in a handset.
	margin = 1.0 / 1024
)

func toGrid(p orb.Point) orb.Point   { return orb.Point{p.Lon() / lonStep, p.Lat() / latStep} }
func fromGrid(p orb.Point) orb.Point { return orb.Point{p[0] * lonStep, p[1] * latStep} }

func round(p orb.Point) orb.Point { return orb.Point{math.Round(p[0]), math.Round(p[1])} }

// onWire returns the place of a whole grid point, with +180° as -180°.
func onWire(p orb.Point) cbs.Point {
	p = fromGrid(p)
	lon := geometry.Wrap(p.Lon())
	if lon == geometry.Turn/2 {
		lon = -lon
	}
	return cbs.Point{Lat: p.Lat(), Lon: lon}
}

// drawable reports whether a handset can draw a polygon with the given box.
func drawable(b orb.Bound) bool {
	return b.Right()-b.Left() < steps/2 && b.Bottom() >= -steps/2 && b.Top() <= northmost
}

// stepArea returns the square metres in one square of the grid at p.
func stepArea(p orb.Point) float64 {
	return lonStep * latStep * geometry.Degree * geometry.Degree * math.Cos(p[1]*math.Pi/steps)
}

// A line is an edge of an anticlockwise ring: the outside is on its right.
type line struct{ from, to orb.Point }

// outward returns the normal to l, of length 1.
func (l line) outward() orb.Point {
	dx, dy := l.to[0]-l.from[0], l.to[1]-l.from[1]
	length := math.Sqrt(dx*dx + dy*dy)
	return orb.Point{dy / length, -dx / length}
}

// clears reports whether p is at least gap steps outside l.
func (l line) clears(p orb.Point, gap float64) bool {
	return -geometry.Side(l.from, l.to, p) >= gap*planar.Distance(l.from, l.to)
}

// beyond returns a whole grid point that clears both lines, close to corner,
// where they meet. There is none close to the tip of a needle.
func beyond(corner orb.Point, a, b line, gap float64) (orb.Point, bool) {
	const needle = 1e-4 // 1 - cos 0.8°
	m, n := a.outward(), b.outward()
	bluntness := 1 + m[0]*n[0] + m[1]*n[1]
	if bluntness < needle {
		return orb.Point{}, false
	}
	// Rounding moves a point by at most 0.71, so the last try must succeed.
	for _, out := range [...]float64{0, 0.25, 0.5, 0.75} {
		t := out / bluntness
		p := round(orb.Point{corner[0] + t*(m[0]+n[0]), corner[1] + t*(m[1]+n[1])})
		if a.clears(p, gap) && b.clears(p, gap) {
			return p, true
		}
	}
	return orb.Point{}, false
}
