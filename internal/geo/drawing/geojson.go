package drawing

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

type feature struct {
	Type       string     `json:"type"`
	Properties properties `json:"properties"`
	Geometry   struct {
		Type        string       `json:"type"`
		Coordinates orb.Geometry `json:"coordinates"`
	} `json:"geometry"`
}

// properties names its colours as the simplestyle convention does, which viewers follow.
type properties struct {
	Class  string `json:"class"`
	Name   string `json:"name,omitempty"`
	Cell   string `json:"cell,omitempty"`
	Cells  int    `json:"cells,omitempty"`
	Marker Colour `json:"marker-color,omitempty"`
	Fill   Colour `json:"fill,omitempty"`
}

func newFeature(g orb.Geometry, p properties) feature {
	f := feature{Type: "Feature", Properties: p}
	f.Geometry.Type, f.Geometry.Coordinates = g.GeoJSONType(), g
	return f
}

// GeoJSON returns a FeatureCollection (RFC 7946). Each feature has a "class":
// "area", "hole" or that of a cell. A cell is a Point with its "cell". Where they
// are too many, a class is one MultiPoint of sample sites with the number of its
// "cells", and the collection has "thinned".
func (m *Map) GeoJSON() []byte {
	s := m.lay()
	features := []feature{}
	for _, shape := range s.shapes {
		p := properties{Class: "area", Name: shorten(shape.name), Fill: Amber}
		if shape.hole {
			p.Class, p.Fill = "hole", Grey
		}
		features = append(features, newFeature(cutAtDateLine(shape.ring), p))
	}
	for class, c := range m.Classes {
		var sites orb.MultiPoint
		for _, p := range s.spots {
			site := rounded(orb.Point{geometry.Wrap(p.at.Lon()), p.at.Lat()})
			switch {
			case p.class != class:
			case s.thinned:
				sites = append(sites, site)
			default:
				features = append(features, newFeature(site, properties{Class: c.Name, Cell: m.name(p.cell), Marker: c.Colour}))
			}
		}
		if len(sites) > 0 {
			features = append(features, newFeature(sites, properties{Class: c.Name, Cells: s.counts[class], Marker: c.Colour}))
		}
	}
	data, _ := json.Marshal(struct { // every number is finite
		Type     string    `json:"type"`
		Name     string    `json:"name,omitempty"`
		Thinned  bool      `json:"thinned,omitempty"`
		Omitted  int       `json:"shapesOmitted,omitempty"`
		Features []feature `json:"features"`
	}{"FeatureCollection", shorten(m.Title), s.thinned, s.omitted, features})
	return append(data, '\n')
}

func (m *Map) name(cell int) string {
	if m.Name == nil {
		return ""
	}
	return m.Name(cell)
}

// rounded keeps five decimal places, which is a metre.
func rounded(p orb.Point) orb.Point {
	return orb.Point{math.Round(p[0]*1e5) / 1e5, math.Round(p[1]*1e5) / 1e5}
}

// cutAtDateLine returns a ring as RFC 7946 wants it: counter-clockwise (3.1.6), and
// in two parts if it crosses the date line (3.1.9). One that encloses nothing
// is given as its points.
func cutAtDateLine(ring orb.Ring) orb.Geometry {
	world := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	var parts orb.MultiPolygon
	for shift := range geometry.Shifts(geometry.Bound(ring), world) {
		part := clip.Ring(world, slices.Clone(geometry.Shifted(ring, shift)))
		for i, p := range part {
			part[i] = rounded(p)
		}
		if part = slices.Compact(part); len(part) < 4 {
			continue
		}
		if part.Orientation() == orb.CW {
			part.Reverse()
		}
		parts = append(parts, orb.Polygon{part})
	}
	switch len(parts) {
	case 0:
		var points orb.MultiPoint
		for _, p := range ring {
			points = append(points, rounded(orb.Point{geometry.Wrap(p.Lon()), p.Lat()}))
		}
		return slices.Compact(points)
	case 1:
		return parts[0]
	}
	return parts
}
