package geometry

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
)

// HoleGeocode is the name under which Germany's weather service writes a hole in
// the polygons of an area.
const HoleGeocode = "EXCLUDE_POLYGON"

// Holes returns the rings that are to be taken out of the polygons of a, and why
// any others cannot be.
func Holes(a *cap.Area) (rings []orb.Ring, unusable []error) {
	for i, code := range a.Geocodes {
		if !strings.EqualFold(strings.TrimSpace(code.Name), HoleGeocode) {
			continue
		}
		ring, err := parseHole(code.Value)
		if err == nil && len(a.Polygons) == 0 {
			err = errors.New("its area has no polygon")
		}
		if err != nil {
			unusable = append(unusable, fmt.Errorf("geocode %d: %w", i+1, err))
		} else {
			rings = append(rings, ring)
		}
	}
	return rings, unusable
}

func parseHole(text string) (orb.Ring, error) {
	polygon, err := cap.ParsePolygon(text)
	if err != nil {
		return nil, err
	}
	if len(polygon) < 3 {
		return nil, errors.New("need three or more points")
	}
	return Ring(polygon)
}

// Polygon returns so many points on the rim of d.
func (d Disc) Polygon(sides int) cap.Polygon {
	centre := s2.PointFromLatLng(latLng(d.Centre))
	rim := s2.Rotate(centre, s2.Ortho(centre), s1.Angle(d.Radius/EarthRadius))
	polygon := make(cap.Polygon, sides)
	for i := range polygon {
		p := s2.LatLngFromPoint(s2.Rotate(rim, centre, s1.Angle(2*math.Pi*float64(i)/float64(sides))))
		polygon[i] = cap.Point{Lat: p.Lat.Degrees(), Lon: p.Lng.Degrees()}
	}
	return polygon
}

var world = orb.Bound{Min: orb.Point{-Turn / 2, -90}, Max: orb.Point{Turn / 2, 90}}

// Overlap reports whether the shapes of a and of b share more than a border. Holes
// count, other geocodes do not, and nor does a sliver of less than about 10 m.
func Overlap(a, b []cap.Area) bool {
	f, _ := figureOf(a)
	g, _ := figureOf(b)
	return share(f, g, world)
}

// Covers reports whether the shapes of a leave none of the ground of b, but for
// such slivers. It is false if b has no area, or one with no shape.
func Covers(a, b []cap.Area) bool {
	f, _ := figureOf(a)
	g, shaped := figureOf(b)
	return shaped && !exceeds(g, f, world)
}

// figureOf also reports whether all the ground of areas is in the figure.
func figureOf(areas []cap.Area) (f Figure, shaped bool) {
	shaped = len(areas) > 0
	for i := range areas {
		a := &areas[i]
		var rings []orb.Ring
		for _, polygon := range a.Polygons {
			ring, err := Ring(polygon)
			if shaped = shaped && err == nil; ring == nil {
				continue
			}
			rings = append(rings, ring)
			if IsFlat(ring) {
				for _, p := range ring[1:] {
					f.addDisc(Disc{Centre: p})
				}
			}
		}
		holes, _ := Holes(a)
		f.add(rings, holes, world)
		for _, c := range a.Circles {
			if disc, err := Circle(c); err != nil {
				shaped = false
			} else {
				f.addDisc(disc)
			}
		}
		shaped = shaped && len(rings)+len(a.Circles) > 0
	}
	return f, shaped
}

// IsFlat reports whether r is a point or a line, or too small to tell from one.
func IsFlat(r orb.Ring) bool {
	var twice float64
	for i := 2; i < len(r); i++ {
		twice += math.Abs(Side(r[0], r[i-1], r[i]))
	}
	return twice < 16*sliver*sliver
}

// addDisc adds a ring within a few metres of the rim of d. A point gets enough
// ground to be more than a sliver.
func (f *Figure) addDisc(d Disc) {
	const mostSides, quarter = 4096, Degree * Turn / 4
	d.Radius = max(d.Radius, 2*sliver*Degree)
	rim := func(d Disc) []orb.Ring {
		ring, err := Ring(d.Polygon(min(8+int(math.Sqrt(d.Radius)), mostSides)))
		if err != nil {
			return nil
		}
		return []orb.Ring{ring}
	}
	if d.Radius < quarter {
		f.add(rim(d), nil, world)
		return
	}
	antipode := orb.Point{d.Centre.Lon() + Turn/2, -d.Centre.Lat()}
	f.add([]orb.Ring{world.ToRing()}, rim(Disc{antipode, 2*quarter - d.Radius}), world)
}
