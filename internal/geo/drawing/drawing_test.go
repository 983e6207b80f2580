package drawing_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/internal/test/shapetest"
)

var classes = []drawing.Class{{"other", drawing.Grey}, {"selected", drawing.Blue}, {"failed", drawing.Red}}

func at(lat, lon float64) cap.Point { return cap.Point{Lat: lat, Lon: lon} }

func box(south, west, north, east float64) cap.Area {
	return cap.Area{Polygons: []cap.Polygon{{at(south, west), at(north, west), at(north, east), at(south, east), at(south, west)}}}
}

type cell struct {
	site  cap.Point
	class int
}

func mapOf(cells []cell, areas ...cap.Area) *drawing.Map {
	return &drawing.Map{
		Areas: areas, Classes: classes, Cells: len(cells),
		Cell: func(i int) (cap.Point, int) { return cells[i].site, cells[i].class },
		Name: func(i int) string { return fmt.Sprint("cell-", i) },
	}
}

// A picture is an SVG file as an XML parser reads it.
type picture struct {
	elements []string
	text     []string
	paths    map[drawing.Colour]string // by stroke
}

func readSVG(t *testing.T, data []byte) picture {
	t.Helper()
	p := picture{paths: map[drawing.Colour]string{}}
	for d := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return p
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			p.text = append(p.text, string(token))
		case xml.StartElement:
			p.elements = append(p.elements, token.Name.Local)
			attributes := map[string]string{}
			for _, a := range token.Attr {
				attributes[a.Name.Local] = a.Value
			}
			p.paths[drawing.Colour(attributes["stroke"])] += attributes["d"]
		}
	}
}

type collection struct {
	Name          string
	Thinned       bool
	ShapesOmitted int
	Features      []struct {
		Properties struct {
			Class, Name, Cell string
			Cells             int
		}
		Geometry struct {
			Type        string
			Coordinates json.RawMessage
		}
	}
}

func readGeoJSON(t *testing.T, data []byte) (c collection) {
	t.Helper()
	if err := json.Unmarshal(data, &c); err != nil {
		t.Fatal(err)
	}
	return c
}

func (c collection) lines() (lines []string) {
	for _, f := range c.Features {
		lines = append(lines, fmt.Sprintf("%s %s %s %s", f.Properties.Class, f.Properties.Cell, f.Geometry.Type, f.Geometry.Coordinates))
	}
	return lines
}

func TestCellsAreWhereTheyBelong(t *testing.T) {
	m := mapOf([]cell{{at(0, 11), 1}, {at(1, 12), 2}, {at(-1.1, 11), 0}, {at(40, 40), 0}}, box(-1, 10, 1, 12))
	p := readSVG(t, m.SVG())
	// The box is 2 degrees wide, and with its margin 2.4 fill 800 pixels.
	for colour, want := range map[drawing.Colour]string{
		drawing.Blue: "M400 400h0", drawing.Red: "M733.3 66.7h0", drawing.Grey: "M400 766.7h0",
		"": "M66.7 733.3 66.7 66.7 733.3 66.7 733.3 733.3z",
	} {
		if p.paths[colour] != want {
			t.Errorf("%q: got %s, want %s", colour, p.paths[colour], want)
		}
	}
	for _, want := range []string{"other: 2", "selected: 1", "50 km", "centre 0.000,11.000"} {
		if !slices.Contains(p.text, want) {
			t.Errorf("no %q in %q", want, p.text)
		}
	}
	want := []string{
		"area  Polygon [[[10,-1],[12,-1],[12,1],[10,1],[10,-1]]]",
		"other cell-2 Point [11,-1.1]", "selected cell-0 Point [11,0]", "failed cell-1 Point [12,1]",
	}
	if got := readGeoJSON(t, m.GeoJSON()).lines(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheDateLine(t *testing.T) {
	m := mapOf([]cell{{at(0, -180), 1}, {at(1, -179), 2}}, box(-1, 179, 1, -179))
	if p := readSVG(t, m.SVG()); p.paths[drawing.Blue] != "M400 400h0" || p.paths[drawing.Red] != "M733.3 66.7h0" {
		t.Errorf("got %v", p.paths)
	}
	area := readGeoJSON(t, m.GeoJSON()).Features[0].Geometry
	var parts [][][][2]float64
	if err := json.Unmarshal(area.Coordinates, &parts); err != nil || len(parts) != 2 {
		t.Fatalf("got %s, want two parts", area.Coordinates)
	}
	for _, part := range parts {
		for _, p := range part[0] {
			if lon := math.Abs(p[0]); lon < 179 || lon > 180 || p[0]*part[0][0][0] < 0 {
				t.Errorf("the part %v is not beside the date line", part)
			}
		}
	}
}

func TestACircleHasItsRadius(t *testing.T) {
	m := mapOf(nil, cap.Area{Circles: []cap.Circle{{Centre: at(60, 10), Radius: 11.1195}}}) // a tenth of a degree
	var rings [][][2]float64
	if err := json.Unmarshal(readGeoJSON(t, m.GeoJSON()).Features[0].Geometry.Coordinates, &rings); err != nil {
		t.Fatal(err)
	}
	for _, p := range rings[0] {
		if r := math.Hypot((p[0]-10)/2, p[1]-60); math.Abs(r-0.1) > 0.001 {
			t.Fatalf("%v is %v degrees from the centre", p, r)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const text = `</title><script>alert("&")</script>]]>`
	area := box(1, 1, 2, 2)
	area.Description = text
	m := mapOf([]cell{{}}, area)
	m.Title, m.Classes = text+"\x00\xff", []drawing.Class{{text, `"><script/>`}}
	p := readSVG(t, m.SVG())
	if slices.Contains(p.elements, "script") || !slices.Contains(p.text, text) || !slices.Contains(p.text, text+": 1") {
		t.Errorf("got the elements %q and the text %q", p.elements, p.text)
	}
	if got := readGeoJSON(t, m.GeoJSON()).Features[0].Properties.Name; got != text {
		t.Errorf("got %q", got)
	}
}

func TestOddMapsAreStillMaps(t *testing.T) {
	for name, m := range map[string]*drawing.Map{
		"nothing":      {},
		"a point":      mapOf(nil, cap.Area{Circles: []cap.Circle{{Centre: at(46, 14), Radius: 0}}, Polygons: []cap.Polygon{{at(46, 14)}, {}}}),
		"a pole":       mapOf([]cell{{at(90, 0), 1}}, cap.Area{Circles: []cap.Circle{{Centre: at(89, 0), Radius: 500}}}),
		"the Earth":    mapOf([]cell{{at(1, 1), 1}}, box(-90, -180, 90, 180), cap.Area{Circles: []cap.Circle{{Radius: 1e9}}}),
		"not a number": mapOf(nil, box(math.NaN(), 0, 1, 1), cap.Area{Circles: []cap.Circle{{Radius: -1}}}),
	} {
		svg := m.SVG()
		readSVG(t, svg)
		readGeoJSON(t, m.GeoJSON())
		if s := string(svg); strings.Contains(s, "NaN") || strings.Contains(s, "Inf") {
			t.Errorf("%s: %s", name, s)
		}
	}
}

func TestANationStaysSmall(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	cells := make([]cell, 250_000)
	for i := range cells {
		cells[i] = cell{cap.Point{Lat: 46 + 8*random.Float64(), Lon: 4 + 12*random.Float64()}, random.IntN(10) / 9}
	}
	cells[0] = cell{at(50, 10), 2}
	ragged := cap.Area{Polygons: []cap.Polygon{shapetest.Star(at(50, 10), 100_000, func(float64) float64 { return 2 + random.Float64() })}}
	for range 5000 {
		ragged.Circles = append(ragged.Circles, cap.Circle{Centre: cells[len(ragged.Circles)].site, Radius: 1})
	}
	m := mapOf(cells, ragged, ragged)
	svg, geoJSON := m.SVG(), m.GeoJSON()
	if len(svg) > 400<<10 || len(geoJSON) > 1200<<10 {
		t.Errorf("the SVG has %d octets and the GeoJSON %d", len(svg), len(geoJSON))
	}
	if p := readSVG(t, svg); !strings.HasSuffix(p.paths[drawing.Red], "h1") || !slices.Contains(p.text, "4001 small shapes are not drawn") {
		t.Errorf("the one failed cell is %q, and the text ends %q", p.paths[drawing.Red], p.text[len(p.text)-4:])
	}
	c, total := readGeoJSON(t, geoJSON), 0
	for _, f := range c.Features {
		total += f.Properties.Cells
	}
	if !c.Thinned || c.ShapesOmitted != 4001 || total != len(cells) {
		t.Errorf("thinned %v, %d shapes omitted, %d cells", c.Thinned, c.ShapesOmitted, total)
	}
}

func TestAnExcludedPolygonIsDrawnAsAHole(t *testing.T) {
	area := box(46, 14, 47, 15)
	area.Geocodes = []cap.Pair{
		{Name: "EXCLUDE_POLYGON", Value: "46.2,14.2 46.4,14.2 46.4,14.4 46.2,14.2"}, {Name: "EXCLUDE_POLYGON", Value: "unreadable"},
	}
	if got := bytes.Count(mapOf(nil, area).GeoJSON(), []byte(`"class":"hole"`)); got != 1 {
		t.Errorf("got %d holes, want 1", got)
	}
}
