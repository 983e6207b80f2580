// Package geometry says what the shapes of an alert enclose, so that the cells
// chosen for a warning and the fence sent to handsets agree about it.
//
// Shapes lie in a plane whose x is longitude and whose y is latitude, in
// degrees, and an edge is a straight line in that plane. A shape across the
// date line runs on past 180; [Shifts] brings two shapes side by side.
// Distances are along great circles.
//
// Boxes and flat distances come from orb, and spherical distances from s2. The test
// of a point by its winding number, as handsets make it, is written here: orb has the
// even-odd rule, and s2 has curved edges and takes no ring that crosses itself.
package geometry

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
)

// Turn is the longitude of one circuit of the Earth.
const Turn = 360

// Point returns p in the plane, or an error if it is not on the Earth.
func Point(p cap.Point) (orb.Point, error) {
	if math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180 {
		return orb.Point{p.Lon, p.Lat}, nil
	}
	return orb.Point{}, fmt.Errorf("latitude %v, longitude %v is not on the Earth: latitude runs from -90 to 90 and longitude from -180 to 180", p.Lat, p.Lon)
}

// Ring returns p as a closed ring in the plane, or nil if p has no points.
//
// An edge takes the short way round the Earth. One from -180 to 180 is read as
// no step at all, unless only its full length makes sense of the ring, as in a
// box round the world. A ring that circles the Earth encloses the nearer pole.
func Ring(p cap.Polygon) (orb.Ring, error) {
	if len(p) == 0 {
		return nil, nil
	}
	n := len(p)
	if n == 1 || p[0] != p[n-1] {
		n++ // to close it
	}
	ring := make(orb.Ring, n)
	for i := range ring {
		var err error
		if ring[i], err = Point(p[i%len(p)]); err != nil {
			return nil, fmt.Errorf("point %d: %w", i+1, err)
		}
	}
	if width(ring) <= Turn/2 {
		return ring, nil
	}

	if followsDateLine(ring) {
		short, long := unroll(slices.Clone(ring), false), unroll(slices.Clone(ring), true)
		if closed(long) && (!closed(short) || width(short) == 0) {
			return checkWidth(long)
		}
	}
	if ring = unroll(ring, false); !closed(ring) {
		ring = closeOverPole(ring)
	}
	return checkWidth(ring)
}

// Bound returns the box round points, several times as fast as orb does.
func Bound(points []orb.Point) orb.Bound {
	west, south, east, north := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, p := range points {
		west, south, east, north = min(west, p[0]), min(south, p[1]), max(east, p[0]), max(north, p[1])
	}
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}
}

// Union returns the box round two, several times as fast as orb does.
func Union(a, b orb.Bound) orb.Bound {
	return orb.Bound{Min: orb.Point{min(a.Min[0], b.Min[0]), min(a.Min[1], b.Min[1])}, Max: orb.Point{max(a.Max[0], b.Max[0]), max(a.Max[1], b.Max[1])}}
}

func closed(r orb.Ring) bool { return r[0] == r[len(r)-1] }

func width(r orb.Ring) float64 {
	b := Bound(r)
	return b.Right() - b.Left()
}

// checkWidth refuses a spiral, which would have to be tried once for each turn.
func checkWidth(r orb.Ring) (orb.Ring, error) {
	if width(r) >= 2*Turn {
		return nil, errors.New("the ring winds twice round the Earth: check for longitudes with the wrong sign")
	}
	return r, nil
}

// followsDateLine reports whether some edge runs north or south along it.
func followsDateLine(r orb.Ring) bool {
	for i, b := range r[1:] {
		if a := r[i]; math.Abs(a.Lon()) == Turn/2 && a.Lon() == b.Lon() && a.Lat() != b.Lat() {
			return true
		}
	}
	return false
}

// unroll adds whole turns to the longitudes of r so that no edge is longer than
// half a turn, but for those of exactly one turn if keepFull is set.
func unroll(r orb.Ring, keepFull bool) orb.Ring {
	previous, shift := r[0].Lon(), 0.0
	for i, p := range r {
		step := p.Lon() - previous
		if length := math.Abs(step); length > Turn/2 && (length < Turn || !keepFull) {
			shift -= math.Copysign(Turn, step)
		}
		previous = p.Lon()
		r[i][0] += shift
	}
	return r
}

// closeOverPole joins the ends of a line that has gone round the Earth, by way
// of the pole that gives the smaller area.
func closeOverPole(r orb.Ring) orb.Ring {
	first, last := r[0], r[len(r)-1]
	var north float64
	for i, b := range r[1:] {
		north += (r[i].Lat() + b.Lat()) * (b.Lon() - r[i].Lon())
	}
	pole := math.Copysign(90, north*(last.Lon()-first.Lon()))
	return append(r, orb.Point{last.Lon(), pole}, orb.Point{first.Lon(), pole}, first)
}

// Shifts yields each whole number of turns, in degrees, that makes the box
// moving meet the box fixed when added to its longitudes.
func Shifts(moving, fixed orb.Bound) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		if moving.Top() < fixed.Bottom() || moving.Bottom() > fixed.Top() {
			return
		}
		shift := Turn * math.Ceil((fixed.Left()-moving.Right())/Turn)
		for moving.Left()+shift <= fixed.Right() && yield(shift) {
			shift += Turn
		}
	}
}

// Toward returns the whole turns, in degrees, that bring p nearest to target.
func Toward(p, target orb.Point) float64 {
	return Turn * math.Round((target.Lon()-p.Lon())/Turn)
}

// Wrap returns a longitude as one from -180 to 180.
func Wrap(lon float64) float64 { return math.Remainder(lon, Turn) }

// Shifted returns r moved east by the given degrees. It leaves r as it is.
func Shifted(r orb.Ring, degrees float64) orb.Ring {
	if degrees == 0 {
		return r
	}
	r = slices.Clone(r)
	for i := range r {
		r[i][0] += degrees
	}
	return r
}

// Encloses reports whether the closed ring r winds round p. Unlike the even-odd
// rule, this leaves no gap where a ring laps itself. A point on an edge may fall
// either way.
func Encloses(r orb.Ring, p orb.Point) bool {
	winding := 0
	for i := 1; i < len(r); i++ {
		switch a, b := r[i-1], r[i]; {
		case a[1] <= p[1] && p[1] < b[1] && Side(a, b, p) > 0:
			winding++
		case b[1] <= p[1] && p[1] < a[1] && Side(a, b, p) < 0:
			winding--
		}
	}
	return winding != 0
}

// Side is positive if p lies to the left of the line from a to b, and negative
// if to the right. Its size is twice the area of the triangle.
func Side(a, b, p orb.Point) float64 {
	// The conversions forbid a fused multiply-add, so every processor agrees.
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}

// Cross reports whether the segments ab and cd have a point in common.
func Cross(a, b, c, d orb.Point) bool {
	return Side(a, b, c)*Side(a, b, d) <= 0 && Side(c, d, a)*Side(c, d, b) <= 0 &&
		a.Bound().Extend(b).Intersects(c.Bound().Extend(d))
}
