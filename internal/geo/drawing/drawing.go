// Package drawing draws the shapes of an alert over the cells of a network, as
// SVG for a person or as GeoJSON for a map viewer.
//
// Its output has a bounded size. Where cells are too many to tell apart, a square
// of the map stands for all that lie in it, and outlines lose the detail that
// could not be seen.
package drawing

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// A Map is what to draw. Its texts may hold anything.
type Map struct {
	Title string
	Areas []cap.Area

	// Classes run from the least notable to the most, which shows where cells of
	// several share a place. The first is the background: the map takes in the
	// areas and all cells of the other classes, and of these what then fits.
	Classes []Class

	// Cell gives the site of each cell from 0 to Cells-1, and an index in Classes.
	Cells int
	Cell  func(i int) (site cap.Point, class int)
	// Name gives the identity of a cell, and may be nil.
	Name func(i int) string
}

// A Class is a kind of cell, such as those that have failed.
type Class struct {
	Name   string
	Colour Colour
}

// A Colour is written as "#rrggbb".
type Colour string

// Colours that stay apart for the colour-blind, from Okabe and Ito's palette.
const (
	Grey   Colour = "#b8bec6"
	Blue   Colour = "#0072b2"
	Sky    Colour = "#56b4e9"
	Green  Colour = "#009e73"
	Amber  Colour = "#e69f00"
	Red    Colour = "#d55e00"
	Purple Colour = "#cc79a7"
)

const (
	// The picture's longer side, and the least of its shorter, in pixels.
	longSide, shortSide = 800, 400
	// square is the side in pixels of what stands for many cells.
	square = 4
	// maxDots is the most cells that are drawn one by one.
	maxDots = 3000
	// leastSpan is the degrees of latitude, about 2 km, shown round a single point.
	leastSpan = 0.02
)

// A scene is a Map that has been laid out.
type scene struct {
	frame
	shapes  []shape
	omitted int // shapes that there was no room for

	counts  []int // the cells of each class, in the frame or not
	spots   []spot
	thinned bool // a spot stands for a square, and they come row by row
}

// A spot is a cell that is drawn.
type spot struct {
	at          orb.Point
	cell, class int
}

func (m *Map) lay() *scene {
	shapes := shapesOf(m.Areas)
	spots := make([]spot, m.Cells)
	s := &scene{counts: make([]int, len(m.Classes))}
	for i := range spots {
		site, class := m.Cell(i)
		spots[i] = spot{orb.Point{site.Lon, site.Lat}, i, class}
		s.counts[class]++
	}
	s.frame = frameRound(extent(shapes, spots))
	s.shapes, s.omitted = s.fit(shapes)

	s.spots = spots[:0]
	for _, p := range spots {
		if p.at[0] += geometry.Toward(p.at, s.box.Center()); s.box.Contains(p.at) {
			s.spots = append(s.spots, p)
		}
	}
	if s.thinned = len(s.spots) > maxDots; s.thinned {
		s.spots = s.thin(s.spots)
	}
	return s
}

// extent returns the box round all that must be seen, and moves the shapes to
// one side of the date line.
func extent(shapes []shape, spots []spot) orb.Bound {
	var box orb.Bound
	empty := true
	add := func(b orb.Bound) (shift float64) {
		if empty {
			box, empty = b, false
			return 0
		}
		shift = geometry.Toward(b.Center(), box.Center())
		b.Min[0], b.Max[0] = b.Min[0]+shift, b.Max[0]+shift
		box = box.Union(b)
		return shift
	}
	for i := range shapes {
		shapes[i].ring = geometry.Shifted(shapes[i].ring, add(geometry.Bound(shapes[i].ring)))
	}
	for least := 1; least == 1 || least == 0 && empty; least-- {
		for _, p := range spots {
			// A site at 0,0 is one that nobody filled in.
			if p.class >= least && p.at != (orb.Point{}) {
				add(p.at.Bound())
			}
		}
	}
	return box
}

// A frame is the part of the Earth that is shown, on a plate carrée whose scale
// is true at the middle.
type frame struct {
	box           orb.Bound
	width, height int
	scale         orb.Point // pixels to a degree
}

func frameRound(box orb.Bound) frame {
	const margin = 1.2
	centre := box.Center()
	narrowing := max(math.Cos(centre.Lat()*math.Pi/180), 0.1)
	across, up := (box.Right()-box.Left())*narrowing, box.Top()-box.Bottom()
	scale := longSide / (margin * max(across, up, leastSpan))
	side := func(span float64) int {
		return min(max(int(math.Ceil(span*margin*scale/square))*square, shortSide), longSide)
	}
	f := frame{width: longSide, height: side(up), scale: orb.Point{scale * narrowing, scale}}
	half := orb.Point{float64(f.width) / 2 / f.scale[0], float64(f.height) / 2 / f.scale[1]}
	f.box = orb.Bound{
		Min: orb.Point{centre[0] - half[0], centre[1] - half[1]},
		Max: orb.Point{centre[0] + half[0], centre[1] + half[1]},
	}
	return f
}

// pixel returns where p is in the picture, from its top left corner.
func (f *frame) pixel(p orb.Point) orb.Point {
	return orb.Point{(p[0] - f.box.Left()) * f.scale[0], (f.box.Top() - p[1]) * f.scale[1]}
}

// squareOf returns the column and the row of the square that p lies in.
func (f *frame) squareOf(p orb.Point) (column, row int) {
	at := f.pixel(p)
	return min(int(at[0]), f.width-1) / square, min(int(at[1]), f.height-1) / square
}

// thin keeps the most notable cell of each square, row by row.
func (f *frame) thin(spots []spot) []spot {
	columns := f.width / square
	best := make([]*spot, columns*(f.height/square))
	for i := range spots {
		column, row := f.squareOf(spots[i].at)
		if b := &best[row*columns+column]; *b == nil || spots[i].class > (*b).class {
			*b = &spots[i]
		}
	}
	var kept []spot
	for _, p := range best {
		if p != nil {
			kept = append(kept, *p)
		}
	}
	return kept
}
