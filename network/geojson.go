package network

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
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

// A featureReader reads a FeatureCollection (RFC 7946) one feature at a time.
// orb's geojson package would hold the whole file, and cannot name a line.
type featureReader struct {
	*jsonStream
	builder *builder
	src     *source
	parser  rowParser
	layout  *layout // of the last feature, and most likely of the next

	// The present feature.
	names, values []string
	places        []place // of values
	shape         shapeJSON
	shapeAt       place
}

func readGeoJSON(b *builder, text io.Reader, src *source) error {
	src.limit = maxFeature
	r := &featureReader{jsonStream: newJSONStream(text), builder: b, src: src}
	start, found := r.here(), false
	err := r.object(func(name string) error {
		if name != "features" {
			return r.decode(new(json.RawMessage))
		}
		found = true
		return r.array(r.feature)
	})
	r.at.cell = 0
	switch {
	case err != nil:
		return err
	case !found:
		return start.errorf(`the object has no "features": give a GeoJSON FeatureCollection`)
	case len(b.records) == 0:
		return start.errorf("the inventory is empty: give a feature for each cell")
	}
	return r.end()
}

func (r *featureReader) feature() error {
	r.src.settle()
	r.at.cell = len(r.builder.records) + 1
	start := r.here()
	r.names, r.values, r.places = r.names[:0], r.values[:0], r.places[:0]
	r.shape, r.shapeAt = shapeJSON{}, start
	err := r.object(func(name string) error {
		switch name {
		case "properties":
			return r.object(r.property)
		case "geometry":
			r.shapeAt = r.here()
			return r.decode(&r.shape)
		}
		return r.decode(new(json.RawMessage))
	})
	if err != nil {
		return err
	}
	r.at.cell = 0
	return r.add(start)
}

// property notes a member as the text that a CSV file would have for it.
func (r *featureReader) property(name string) error {
	r.names, r.places = append(r.names, name), append(r.places, r.here())
	var raw json.RawMessage
	if err := r.decode(&raw); err != nil {
		return err
	}
	text, list := string(raw), []string(nil)
	switch {
	case text == "null":
		text = ""
	case raw[0] == '"' && !strings.Contains(text, `\`):
		text = text[1 : len(text)-1]
	case raw[0] == '"':
		_ = json.Unmarshal(raw, &text) // raw is a valid string
	case raw[0] == '[' && json.Unmarshal(raw, &list) == nil:
		text = strings.Join(list, "|")
	case raw[0] != '-' && !isDigits(text[:1]):
		text = notText
	}
	r.values = append(r.values, text)
	return nil
}

// notText stands for a value that no field can take.
const notText = "\x00"

func (r *featureReader) add(start place) error {
	if r.layout == nil || !slices.Equal(r.names, r.layout.names) {
		r.layout = newLayout(slices.Clone(r.names))
		if missing := r.layout.missing(fieldMCC, fieldMNC, fieldTAC, fieldCell); missing != nil {
			return start.errorf("no property %s: add or rename it", strings.Join(missing, ", "))
		}
		if i, err := r.layout.check(); err != nil {
			return r.places[i].wrap(r.names[i], err)
		}
	}
	f := r.cell()
	if f == nil {
		f = r.builder.add(&r.parser.cell, start)
	}
	switch {
	case f == nil:
		return nil
	case r.layout.has(f.field):
		i := r.layout.index[f.field]
		return r.places[i].wrap(r.names[i], f.err)
	case f.field == fieldCoverage, f.field == fieldLat, f.field == fieldLon:
		return r.shapeAt.wrap(fieldCoverage.String(), f.err)
	}
	return start.wrap("", f.err)
}

// cell fills in r.parser.cell from the present feature.
func (r *featureReader) cell() *fault {
	text := r.layout.pick(r.values)
	if f := slices.Index(text[:], notText); f >= 0 {
		return faultf(field(f), "need a number, a string or a list of strings")
	}
	var g cellGeometry
	if err := g.add(&r.shape, false); err != nil {
		return &fault{fieldCoverage, err}
	}
	located := g.site != nil || g.coverage != nil
	if !located && text[fieldLat] == "" {
		return faultf(fieldCoverage, "no site: give a Point, a Polygon, or the properties lat and lon")
	}
	if f := r.parser.parse(text, located); f != nil {
		return f
	}
	c, written := &r.parser.cell, text[fieldLat] != ""
	c.Coverage = g.coverage
	switch {
	case g.site != nil && written && apart(*g.site, c.Site) > siteSlack:
		return faultf(fieldLat, "lat and lon disagree with the Point: a GeoJSON position has the longitude first")
	case g.site != nil:
		c.Site = *g.site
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
