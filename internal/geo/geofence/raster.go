package geofence

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// An effort bounds the work for all the groups of one fence.
type effort struct {
	pixels  float64
	strokes float64 // pixels passed over while painting
	corners float64
	speck   int // a shape of no more pixels each way is painted as its box
}

var (
	// A fine raster is far finer than the 185 points that a fence can have.
	fine = effort{1 << 21, 1 << 24, 1 << 13, 0}
	// Where there are more shapes than points, a rough one does almost as well.
	rough = effort{1 << 18, 1 << 22, 1 << 11, 2}
	// A sketch is enough to tell which grouping is best.
	sketch = effort{1 << 14, 1 << 18, 1 << 8, 6}
)

// outline returns one open, anticlockwise ring round all the shapes of g, which
// has the given share of the work. The ring may touch itself but does not cross.
func (g *group) outline(e effort, share float64) []orb.Point {
	corners := max(e.corners*math.Sqrt(share), 16)
	for size := g.pixelSize(e, share); ; {
		r := newRaster(g.bound, size)
		for _, s := range g.shapes() {
			if !r.paintBox(s.bound, e.speck) {
				r.paint(s)
			}
		}
		excess := r.corners() / corners
		if excess <= 1 {
			rings := r.trace()
			if len(rings) > 1 {
				r.join(rings)
				rings = r.trace()
			}
			if excess = float64(len(rings[0])) / corners / 2; len(rings) == 1 && excess <= 1 {
				return rings[0]
			}
		}
		size = math.Ceil(size * max(1.25, math.Sqrt(excess)))
	}
}

// pixelSize returns the fewest whole steps to a pixel that the work allows.
func (g *group) pixelSize(e effort, share float64) float64 {
	const longestSide = 1 << 14
	return math.Ceil(max(1,
		math.Sqrt(boxArea(g.bound)/(e.pixels*share)),
		max(g.bound.Right()-g.bound.Left(), g.bound.Top()-g.bound.Bottom())/min(longestSide, e.pixels*share/8),
		g.length/(4*e.strokes),
		math.Sqrt(g.boxes/(8*e.strokes))))
}

// corners counts the bends in the edge of the paint.
func (r *raster) corners() float64 {
	n := 0
	for start := r.width; start < len(r.painted); start += r.width {
		below, row := r.painted[start-r.width:start], r.painted[start:start+r.width]
		differed := false
		for i, painted := range row {
			if differs := painted != below[i]; differs != differed {
				n, differed = n+1, differs
			}
		}
	}
	return float64(n)
}

// A raster is a box of square pixels whose corners are on the grid.
type raster struct {
	origin  orb.Point
	size    float64 // steps to a pixel
	scale   float64 // pixels to a step
	width   int
	painted []bool  // by row, from the south-west
	winding []int32 // how the winding number changes at each pixel, while painting
}

func newRaster(b orb.Bound, size float64) *raster {
	const border = 3 // pixels: one for a shape's margin, one for a join's, one left bare
	origin := orb.Point{math.Floor(b.Left()) - border*size, math.Floor(b.Bottom()) - border*size}
	r := &raster{origin: origin, size: size, scale: 1 / size}
	r.width = r.pixel(b.Max, 0) + 1 + border
	n := r.width * (r.pixel(b.Max, 1) + 1 + border)
	r.painted, r.winding = make([]bool, n), make([]int32, n)
	return r
}

// pixel returns the column (axis 0) or the row (axis 1) that holds p.
func (r *raster) pixel(p orb.Point, axis int) int { return int((p[axis] - r.origin[axis]) * r.scale) }

// rows returns those that come within the margin of the heights from south to north.
func (r *raster) rows(south, north float64) (first, last int) {
	return r.pixel(orb.Point{0, south - margin}, 1), r.pixel(orb.Point{0, north + margin}, 1)
}

func (r *raster) bottom(row int) float64 { return r.origin[1] + float64(row)*r.size }

// span paints the pixels of a row that come within the margin of west to east.
func (r *raster) span(row int, west, east float64) {
	paintAll(r.painted[row*r.width:][r.pixel(orb.Point{west - margin}, 0) : r.pixel(orb.Point{east + margin}, 0)+1])
}

// paint paints every pixel that s touches.
func (r *raster) paint(s *shape) {
	first, last := r.rows(s.bound.Bottom(), s.bound.Top())
	if s.ring == nil {
		centre := toGrid(s.disc.Centre)[0]
		for row := first; row <= last; row++ {
			south, north := max(s.bound.Bottom(), r.bottom(row)-margin), min(s.bound.Top(), r.bottom(row+1)+margin)
			half := s.disc.HalfWidth(south*latStep, north*latStep) / lonStep
			r.span(row, max(centre-half, s.bound.Left()), min(centre+half, s.bound.Right()))
		}
		return
	}
	for i, b := range s.ring[1:] {
		r.stroke(s.ring[i], b, true)
	}
	// A pixel that no edge touches is wholly in or out, as its centre is.
	west, east := r.pixel(s.bound.Min, 0)-1, r.pixel(s.bound.Max, 0)+1
	for row := first; row <= last; row++ {
		painted, changes := r.painted[row*r.width:][west:east+1], r.winding[row*r.width:][west:east+1]
		var winding int32
		for i, change := range changes {
			if winding += change; winding != 0 {
				painted[i] = true
			}
		}
		clear(changes)
	}
}

// paintBox paints a box in place of its shape, if it is a speck or has nothing left to paint.
func (r *raster) paintBox(box orb.Bound, speck int) bool {
	box = box.Pad(margin)
	west, east, south, north := r.pixel(box.Min, 0), r.pixel(box.Max, 0), r.pixel(box.Min, 1), r.pixel(box.Max, 1)
	small := max(east-west, north-south) < speck
	for row := south; row <= north; row++ {
		pixels := r.painted[row*r.width:][west : east+1]
		if small {
			paintAll(pixels)
		} else if slices.Contains(pixels, false) {
			return false
		}
	}
	return true
}

func paintAll(pixels []bool) {
	for i := range pixels {
		pixels[i] = true
	}
}

// stroke paints the pixels that the edge from a to b touches. If it is part of a
// ring, it notes where it passes the middle of each row.
func (r *raster) stroke(a, b orb.Point, inRing bool) {
	direction := int32(1)
	if a[1] > b[1] {
		a, b, direction = b, a, -1
	}
	west, east := min(a[0], b[0]), max(a[0], b[0])
	slope := (b[0] - a[0]) / (b[1] - a[1])
	first, last := r.rows(a[1], b[1])
	for row := first; row <= last; row++ {
		bottom := r.bottom(row)
		from, to := west, east
		if first != last && a[1] != b[1] {
			from, to = a[0]+slope*(bottom-margin-a[1]), a[0]+slope*(bottom+r.size+margin-a[1])
			if slope < 0 {
				from, to = to, from
			}
		}
		r.span(row, clamp(from, west, east), clamp(to, west, east))
		if middle := bottom + r.size/2; inRing && a[1] <= middle && middle < b[1] {
			x := a[0] + (b[0]-a[0])*((middle-a[1])/(b[1]-a[1])) // the slope may be infinite
			r.winding[row*r.width+r.pixel(orb.Point{x}, 0)] += direction
		}
	}
}

// clamp spares the care that min and max take over NaN.
func clamp(x, least, most float64) float64 {
	switch {
	case x < least:
		return least
	case x > most:
		return most
	}
	return x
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
