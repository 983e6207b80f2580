package network

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb/planar"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// siteSlack is how many metres a Point may lie from the lat and lon beside it,
// which may have been rounded.
const siteSlack = 1000

// place gives c the site and the coverage of s. c has a site already if one is written
// in its properties.
func (s *shapeJSON) place(c *Cell, written bool) *fault {
	var g cellGeometry
	if err := g.add(s, false); err != nil {
		return &fault{fieldCoverage, err}
	}
	c.Coverage = g.coverage
	switch {
	case g.site != nil && written && apart(*g.site, c.Site) > siteSlack:
		return faultf(fieldLat, "lat and lon disagree with the Point: a GeoJSON position has the longitude first")
	case g.site != nil:
		c.Site = *g.site
	case !written && g.coverage == nil:
		return faultf(fieldCoverage, "no site: give a Point, a Polygon, or the properties lat and lon")
	case !written:
		return centre(c)
	}
	return nil
}

func apart(a, b cap.Point) float64 {
	return geometry.Distance([2]float64{a.Lon, a.Lat}, [2]float64{b.Lon, b.Lat})
}

// centre takes the centroid of c's coverage for its site.
func centre(c *Cell) *fault {
	coverage, err := flatten(c.Coverage)
	if err != nil {
		return &fault{fieldCoverage, err}
	}
	// RFC 7946 3.1.9 cuts a shape at the date line; put the pieces together again.
	for _, polygon := range coverage[1:] {
		shift := geometry.Toward(polygon[0][0], coverage[0][0][0])
		for i, ring := range polygon {
			polygon[i] = geometry.Shifted(ring, shift)
		}
	}
	middle, _ := planar.CentroidArea(coverage)
	if bound := coverage.Bound(); !bound.Contains(middle) { // rings that cross or have no area
		middle = bound.Center()
	}
	c.Site = cap.Point{Lat: middle.Lat(), Lon: geometry.Wrap(middle.Lon())}
	return nil
}

type shapeJSON struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
	Geometries  []shapeJSON     `json:"geometries"`
}

// A cellGeometry is what the geometry of a feature says of its cell.
type cellGeometry struct {
	site     *cap.Point
	coverage []Patch
}

func (g *cellGeometry) add(s *shapeJSON, nested bool) error {
	switch {
	case s.Type == "" && s.Coordinates == nil && s.Geometries == nil: // null
		return nil
	case s.Type == "Point" && g.site == nil:
		g.site = new(cap.Point)
		return s.coordinates((*position)(g.site))
	case s.Type == "Polygon":
		var rings [][]position
		if err := s.coordinates(&rings); err != nil {
			return err
		}
		return g.addPatches(rings)
	case s.Type == "MultiPolygon":
		var polygons [][][]position
		if err := s.coordinates(&polygons); err != nil {
			return err
		}
		return g.addPatches(polygons...)
	case s.Type == "GeometryCollection" && !nested:
		for i := range s.Geometries {
			if err := g.add(&s.Geometries[i], true); err != nil {
				return err
			}
		}
		return nil
	}
	return fmt.Errorf("cannot use type %s here: give one Point, a Polygon, a MultiPolygon, or a GeometryCollection of those", brief.Quote(s.Type))
}

func (s *shapeJSON) coordinates(v any) error {
	err := json.Unmarshal(s.Coordinates, v)
	if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok || s.Coordinates == nil {
		return fmt.Errorf("the coordinates are not those of a %s: check the brackets", s.Type)
	}
	return err
}

func (g *cellGeometry) addPatches(polygons ...[][]position) error {
	for _, rings := range polygons {
		if len(rings) == 0 {
			return errors.New("a polygon has no ring: give its outline")
		}
		points := make([]cap.Polygon, len(rings))
		for i, ring := range rings {
			points[i] = make(cap.Polygon, len(ring))
			for j, p := range ring {
				points[i][j] = cap.Point(p)
			}
		}
		g.coverage = append(g.coverage, Patch{points[0], points[1:]})
	}
	return nil
}

// A position is read by hand, as encoding/json takes null or a gap for 0.
type position cap.Point

func (p *position) UnmarshalJSON(data []byte) error {
	first, rest, _ := bytes.Cut(bytes.TrimPrefix(data, []byte("[")), []byte(","))
	second, _, _ := bytes.Cut(bytes.TrimSuffix(rest, []byte("]")), []byte(",")) // a height may follow
	lon, errLon := strconv.ParseFloat(string(bytes.TrimSpace(first)), 64)
	lat, errLat := strconv.ParseFloat(string(bytes.TrimSpace(second)), 64)
	if errLon != nil || errLat != nil || !within(lon, -180, 180) || !within(lat, -90, 90) {
		return fmt.Errorf("%s is not a position: need [longitude, latitude], in that order, in WGS 84 degrees",
			brief.Quote(strings.Join(strings.Fields(string(data)), "")))
	}
	*p = position{Lat: lat, Lon: lon}
	return nil
}
