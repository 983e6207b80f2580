package geofence

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// These bound the work for all the groups of one fence. They leave a raster far
// finer than the 185 points that a fence can have.
const (
	maxPixels  = 1 << 21
	maxStrokes = 1 << 24 // pixels passed over while painting
	maxCorners = 1 << 13
)

// outline returns one open, anticlockwise ring round all the shapes of g, which
// has the given share of the work. The ring may touch itself but does not cross.
func (g *group) outline(share float64) []orb.Point {
	bound, corners := g.bound(), maxCorners*math.Sqrt(share)
	for size := g.pixelSize(share); ; {
		r := newRaster(bound, size)
		for _, s := range g.shapes() {
			r.paint(s)
		}
		rings := r.trace()
		if len(rings) > 1 && count(rings) <= corners {
			r.join(rings)
			rings = r.trace()
		}
		excess := count(rings) / corners
		if excess <= 1 && len(rings) == 1 {
			return rings[0]
		}
		size = math.Ceil(size * max(1.25, math.Sqrt(excess)))
	}
}

func count(rings [][]orb.Point) float64 {
	n := 0
	for _, ring := range rings {
		n += len(ring)
	}
	return float64(n)
}

// pixelSize returns the fewest whole steps to a pixel that the work allows.
func (g *group) pixelSize(share float64) float64 {
	boxArea := func(b orb.Bound) float64 { return (b.Right() - b.Left()) * (b.Top() - b.Bottom()) }
	var length, boxes float64
	for _, s := range g.shapes() {
		length += s.length()
		boxes += boxArea(s.bound)
	}
	b := g.bound()
	const longestSide = 1 << 14
	return math.Ceil(max(1,
		math.Sqrt(boxArea(b)/(maxPixels*share)),
		max(b.Right()-b.Left(), b.Top()-b.Bottom())/longestSide,
		length/(4*maxStrokes),
		math.Sqrt(boxes/(8*maxStrokes))))
}

// A raster is a box of square pixels whose corners are on the grid.
type raster struct {
	origin  orb.Point
	size    float64 // steps to a pixel
	width   int
	painted []bool  // by row, from the south-west
	winding []int32 // how the winding number changes at each pixel, while painting
}

func newRaster(b orb.Bound, size float64) *raster {
	const border = 3 // pixels: one for a shape's margin, one for a join's, one left bare
	origin := orb.Point{math.Floor(b.Left()) - border*size, math.Floor(b.Bottom()) - border*size}
	r := &raster{origin: origin, size: size}
	r.width = r.pixel(b.Max, 0) + 1 + border
	n := r.width * (r.pixel(b.Max, 1) + 1 + border)
	r.painted, r.winding = make([]bool, n), make([]int32, n)
	return r
}

// pixel returns the column (axis 0) or the row (axis 1) that holds p.
func (r *raster) pixel(p orb.Point, axis int) int { return int((p[axis] - r.origin[axis]) / r.size) }

// rows calls f with each row that comes within the margin of the heights from
// south to north, and with the part of those heights that is in or near it.
func (r *raster) rows(south, north float64, f func(row int, south, north float64)) {
	last := r.pixel(orb.Point{0, north + margin}, 1)
	for row := r.pixel(orb.Point{0, south - margin}, 1); row <= last; row++ {
		bottom := r.origin[1] + float64(row)*r.size
		f(row, max(south, bottom-margin), min(north, bottom+r.size+margin))
	}
}

// span paints the pixels of a row that come within the margin of west to east.
func (r *raster) span(row int, west, east float64) {
	pixels := r.painted[row*r.width:][r.pixel(orb.Point{west - margin}, 0) : r.pixel(orb.Point{east + margin}, 0)+1]
	for i := range pixels {
		pixels[i] = true
	}
}

// paint paints every pixel that s touches.
func (r *raster) paint(s *shape) {
	if s.ring == nil {
		centre := toGrid(s.disc.Centre)[0]
		r.rows(s.bound.Bottom(), s.bound.Top(), func(row int, south, north float64) {
			half := s.disc.HalfWidth(south*latStep, north*latStep) / lonStep
			r.span(row, max(centre-half, s.bound.Left()), min(centre+half, s.bound.Right()))
		})
		return
	}
	for i, b := range s.ring[1:] {
		r.stroke(s.ring[i], b, true)
	}
	// A pixel that no edge touches is wholly in or out, as its centre is.
	west, east := r.pixel(s.bound.Min, 0)-1, r.pixel(s.bound.Max, 0)+1
	r.rows(s.bound.Bottom(), s.bound.Top(), func(row int, _, _ float64) {
		var winding int32
		for i := row*r.width + west; i <= row*r.width+east; i++ {
			winding += r.winding[i]
			r.winding[i] = 0
			r.painted[i] = r.painted[i] || winding != 0
		}
	})
}

// stroke paints the pixels that the edge from a to b touches. If it is part of a
// ring, it notes where it passes the middle of each row.
func (r *raster) stroke(a, b orb.Point, inRing bool) {
	direction := int32(1)
	if a[1] > b[1] {
		a, b, direction = b, a, -1
	}
	x := func(y float64) float64 { return a[0] + (b[0]-a[0])*((y-a[1])/(b[1]-a[1])) }
	r.rows(a[1], b[1], func(row int, south, north float64) {
		from, to := a[0], b[0]
		if a[1] != b[1] {
			from, to = x(min(south, b[1])), x(max(north, a[1]))
		}
		r.span(row, min(from, to), max(from, to))
		if middle := r.origin[1] + (float64(row)+0.5)*r.size; inRing && a[1] <= middle && middle < b[1] {
			r.winding[row*r.width+r.pixel(orb.Point{x(middle)}, 0)] += direction
		}
	})
}

// join paints the shortest lines between corners that make rings into one, by
// Prim's algorithm.
func (r *raster) join(rings [][]orb.Point) {
	type link struct {
		from, to orb.Point
		squared  float64
	}
	links := make([]link, len(rings)) // the best so far to each ring not yet joined
	for i := range links {
		links[i].squared = math.Inf(1)
	}
	for joined := 0; len(rings) > 1; {
		newest, last := rings[joined], len(rings)-1
		rings[joined], links[joined] = rings[last], links[last]
		rings, joined = rings[:last], 0
		for i, ring := range rings {
			for _, from := range newest {
				for _, to := range ring {
					if d := planar.DistanceSquared(from, to); d < links[i].squared {
						links[i] = link{from, to, d}
					}
				}
			}
			if links[i].squared < links[joined].squared {
				joined = i
			}
		}
		r.stroke(links[joined].from, links[joined].to, false)
	}
}
