package geofence

import (
	"slices"

	"github.com/paulmach/orb"
)

// A heading is one of the four ways along the side of a pixel. Each is a left
// turn from the one before.
type heading uint8

const (
	east heading = iota
	north
	west
	south
)

// paths holds, for the south-west corner of each pixel, a bit for each heading in
// which a path leaves it. A path has paint on its left.
type paths struct {
	exits []uint8
	width int
}

// trace returns an open, anticlockwise ring for each connected patch of paint.
func (r *raster) trace() [][]orb.Point {
	p := r.paths()
	for _, hole := range (paths{slices.Clone(p.exits), p.width}).holes() {
		p.slit(hole)
	}
	var rings [][]orb.Point
	for start := range p.exits {
		if p.has(start, east) {
			var ring []orb.Point
			p.follow(start, east, func(corner int) {
				column, row := float64(corner%p.width), float64(corner/p.width)
				ring = append(ring, orb.Point{r.origin[0] + column*r.size, r.origin[1] + row*r.size})
			})
			rings = append(rings, ring)
		}
	}
	return rings
}

func (r *raster) paths() paths {
	p, w := paths{make([]uint8, len(r.painted)), r.width}, r.width
	for i, painted := range r.painted {
		if !painted {
			continue
		}
		if !r.painted[i-w] {
			p.open(i, east)
		}
		if !r.painted[i+1] {
			p.open(i+1, north)
		}
		if !r.painted[i+w] {
			p.open(i+w+1, west)
		}
		if !r.painted[i-1] {
			p.open(i+w, south)
		}
	}
	return p
}

func (p paths) open(corner int, h heading)     { p.exits[corner] |= 1 << h }
func (p paths) has(corner int, h heading) bool { return p.exits[corner]&(1<<h) != 0 }

// follow goes round one loop and rubs it out, calling turn at each bend. Where
// paths meet it bears left, and so keeps to one patch.
func (p paths) follow(start int, first heading, turn func(corner int)) {
	stride := [...]int{east: 1, north: p.width, west: -1, south: -p.width}
	for corner, h := start, first; ; {
		corner += stride[h]
		next := (h + 1) % 4
		for !p.has(corner, next) {
			next = (next + 3) % 4
		}
		p.exits[corner] &^= 1 << next
		if next != h {
			turn(corner)
		}
		if h = next; corner == start && h == first {
			return
		}
	}
}

// holes rubs out every loop, and returns the first corner of each that runs
// clockwise. A loop leaves its first corner northward only if it does.
func (p paths) holes() []int {
	var holes []int
	for corner, exits := range p.exits {
		if exits == 0 {
			continue
		}
		for _, h := range [...]heading{east, north} {
			if p.has(corner, h) {
				p.follow(corner, h, func(int) {})
				if h == north {
					holes = append(holes, corner)
				}
			}
		}
	}
	return holes
}

// slit lays a path there and back from a hole's first corner, south through the
// paint to the next loop, which makes the two into one.
func (p paths) slit(corner int) {
	for arrived := false; !arrived; {
		p.open(corner, south)
		corner -= p.width
		arrived = p.exits[corner] != 0
		p.open(corner, north)
	}
}
