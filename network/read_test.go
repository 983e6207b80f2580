package network_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func read(tb testing.TB, text string) *network.Inventory {
	tb.Helper()
	inv, err := network.Read(strings.NewReader(text))
	if err != nil {
		tb.Fatal(err)
	}
	return inv
}

const (
	head  = "mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes\n"
	row1  = "001,01,100,256001,46.5,14.25,1500,a|b,D=1|SAME=012345\n"
	row2  = "001,01,200,256258,-33.5,-70.75,0,c,\n"
	clean = head + row1 + row2

	point       = `{"type":"Point","coordinates":[14.25,46.5]}`
	identity    = `"mcc":1,"mnc":1,"tac":100,"cell":256001`
	properties1 = identity + `,"radius":1500,"mme":"a|b","geocodes":"D=1|SAME=012345"`
)

func feature(properties, geometry string) string {
	return `{"type":"Feature","properties":{` + properties + `},"geometry":` + geometry + `}`
}

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + "\n" + strings.Join(features, ",\n") + "\n]}\n"
}

func changed(text string, oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(text)
}

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

// spellings returns the two cells of clean, saved in many ways.
func spellings() map[string]string {
	german := changed(clean, ",", ";", ".", ",")
	feature2 := feature(`"MCC":"001","MNC":"01","TAC":"200","enb":1001,"sector":2.0,"mme":["c"],"radius":null,"extra":{"a":[1]}`,
		`{"coordinates":[-70.75,-33.5,520],"type":"Point"}`)
	geoJSON := collection(feature(properties1, point), feature2)
	return map[string]string{
		"clean":                   clean,
		"no last newline":         strings.TrimSpace(clean),
		"CRLF":                    changed(clean, "\n", "\r\n"),
		"CR":                      changed(clean, "\n", "\r"),
		"BOM":                     "\uFEFF" + clean,
		"UTF-16 with tabs":        utf16(changed(clean, ",", "\t", "\n", "\r\n"), unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":                utf16(clean, unicode.BigEndian, unicode.UseBOM),
		"UTF-16 with no mark":     utf16(clean, unicode.LittleEndian, unicode.IgnoreBOM),
		"decimal commas":          german,
		"quoted decimal commas":   changed(clean, "46.5", `"46,5"`, "14.25", `"14,25"`),
		"sep":                     "sep=;\n" + german,
		"title":                   "Cells, \"March\" (mcc, mnc and tac),,\n\n,,,\n" + clean,
		"empty rows":              head + "\n,,,,,,,,\n" + row1 + "  \n" + row2 + ",,\n\x1A",
		"empty first column":      "\t" + changed(clean, ",", "\t", "\n", "\n\t"),
		"separator at the end":    changed(clean, "\n", ",\n"),
		"short row":               changed(clean, "c,\n", "c\n"),
		"padding":                 changed(clean, ",", " ,\u00A0 ", "|", " | ", "=", " = "),
		"quotes":                  `"` + strings.TrimSuffix(changed(clean, ",", `", "`, "\n", "\"\n\""), `"`),
		"joined files":            head + row1 + "\uFEFF" + strings.ToUpper(head) + row2,
		"lost zeros":              changed(clean, "001,01,", "1,1,", "012345", "12345"),
		"kept as text":            changed(clean, "001,01,", `'001,"=""01""",`),
		"whole floats":            changed(clean, "001,01,100,256001", "1.0,1.0,100.000,256001.0"),
		"hexadecimal":             changed(clean, ",100,256001", ",0x64,0X3E801"),
		"scientific, with no cut": changed(clean, "256001", "2.56001E+05", "1500", "1.5e3"),
		"thousands":               changed(clean, "256001", `"256,001"`, "1500", `"1,500.00"`, "256258", "256'258"),
		"German thousands":        changed(german, "256001", "256.001", "1500", "1.500", "256258", "256\u202F258"),
		"typographic minus":       changed(clean, "-", "−"),
		"names for people":        "MCC,MNC,TAC,Cell ID,Latitude,Longitude,Radius (m),MME pool,Geocode\n" + row1 + row2,
		"other columns": "name,area,range,comment," + head + "\"Caf\xE9,\nroof\",North,x,," + row1 +
			",,,\"12\"\" dish\"," + row2,
		"enb and sector, reordered": "Lon,Lat,SECTOR,eNB,tac,mnc,mcc,geocodes,mme,radius\n" +
			"14.25,46.5,1,1000,100,01,001,D=1|SAME=012345,a|b,1500\n-70.75,-33.5,2,1001,200,01,001,,c,\n",
		"OpenCelliD": "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal,mme,geocodes\n" +
			"LTE,1,1,100,256001,-1,14.25,46.5,1500,3,1,1459692342,1459692342,0,a|b,D=1|SAME=012345\n" +
			"LTE,1,1,200,256258,,-70.75,-33.5,0,3,1,1459692342,1459692342,0,c,\n",
		"GeoJSON":                 geoJSON,
		"GeoJSON in UTF-16":       utf16("\r\n "+geoJSON, unicode.LittleEndian, unicode.UseBOM),
		"GeoJSON with more":       changed(geoJSON, `"features"`, `"name":"x","bbox":[0,0,1,1],"features"`, `"properties"`, `"id":7,"properties"`),
		"GeoJSON with lat":        collection(feature(properties1+`,"lat":46.5,"lon":14.25`, "null"), feature2),
		"GeoJSON with lists":      changed(geoJSON, `"a|b"`, `["a","\u0062"]`, `"D=1|SAME=012345"`, `["D=1","SAME=012345"]`),
		"GeoJSON in a collection": changed(geoJSON, point, `{"type":"GeometryCollection","geometries":[`+point+`]}`),
	}
}

func TestReadAsSaved(t *testing.T) {
	want := []network.Share{
		{Pool: network.Pool{"a", "b"}, Members: []network.Member{member(256001, 100)}},
		{Pool: network.Pool{"c"}, Members: []network.Member{member(256258, 200)}},
	}
	// A hundredth of a degree of latitude is 1,112 m.
	probes := []cap.Area{
		circle(46.5, 14.25, 0), circle(46.51348, 14.25, 0), circle(46.5135, 14.25, 0),
		circle(-33.5, -70.75, 0), circle(-33.50001, -70.75, 0),
		{Geocodes: geocodes("D=1")}, {Geocodes: geocodes("SAME=012345")},
	}
	for name, text := range spellings() {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(text), iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text)))} {
				inv, err := network.Read(r)
				if err != nil {
					t.Fatal(err)
				}
				got, err := inv.Select(probes, network.ByCoverage)
				if diff := cmp.Diff(network.Selection{Shares: want, Missed: []int{2, 4}}, got, comparePLMN); err != nil || diff != "" || inv.Len() != 2 {
					t.Errorf("%d cells; error %v; selection (-want +got):\n%s", inv.Len(), err, diff)
				}
			}
		})
	}
}

func TestReadPLMN(t *testing.T) {
	for written, want := range map[string]string{"1,1": "001-01", "001,001": "001-001", "310,30": "310-30", "310,030": "310-030", "311,280.0": "311-280", "293,0": "293-00"} {
		inv := read(t, "mcc,mnc,tac,cell,lat,lon\n"+written+",1,1,0,0")
		if got := inv.All()[0]; got.Members[0].Cell.PLMN.String() != want || got.Pool != nil {
			t.Errorf("%s reads as %v, want %s with no pool", written, got, want)
		}
	}
}

func TestReadCoverage(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("..", "examples", "cells.geojson"))
	if err != nil {
		t.Fatal(err)
	}
	example := read(t, string(text))
	cut := read(t, collection(feature(identity,
		`{"type":"MultiPolygon","coordinates":[[[[179,0],[180,0],[180,1],[179,1]]],[[[-180,0],[-178,0],[-178,1],[-180,1]]]]}`)))
	for _, tt := range []struct {
		name  string
		inv   *network.Inventory
		match network.Match
		area  cap.Area
		want  []int
	}{
		{"a polygon", example, network.ByCoverage, circle(46.32, 14.91, 0), []int{256257}},
		{"beside a polygon", example, network.ByCoverage, circle(46.29, 14.91, 0), nil},
		{"a hole", example, network.ByCoverage, circle(46.31, 15.04, 0.1), nil},
		{"a second patch", example, network.ByCoverage, circle(46.305, 15.07, 0), []int{257025}},
		{"the site as written", example, network.BySite, circle(46.3, 14.91, 0), []int{256257}},
		{"the centroid as site", cut, network.BySite, circle(0.5, -179.5, 0), []int{256001}},
	} {
		if diff := cmp.Diff(tt.want, selected(t, tt.inv, tt.match, tt.area)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", tt.name, diff)
		}
	}
}

// refusals returns bad inventories, by the start of their errors.
func refusals() map[string]string {
	with := func(oldNew ...string) string { return changed(clean, oldNew...) }
	shaped := func(geometry string) string { return collection(feature(identity, geometry)) }
	noted := func(more string) string { return collection(feature(identity+more, point)) }
	return map[string]string{
		`line 1: the inventory is empty: start`:                                                              " \n",
		`line 2: the inventory is empty: list`:                                                               "Cells\n" + head + ",,,\n",
		`line 1: found "001,01,100,`:                                                                         row1 + row2,
		`line 1: the header has no column tac, cell (or enb and`:                                             with("tac,cell", "tax,enb"),
		`line 1: a cell stands above the header on line 2`:                                                   row1 + head + row2,
		`line 1, column 7 ("raduis"): unknown name, but close to`:                                            with("radius", "raduis"),
		`line 1, column 7 ("range_km"): unknown name`:                                                        with("radius", "range_km"),
		`line 1, column 8 ("Primary MME"): unknown name`:                                                     with("mme", "Primary MME"),
		`line 1, column 9 ("geo-cods"): unknown name`:                                                        with("geocodes", "geo-cods"),
		`line 1, column 7 ("LAT"): an earlier name means the same`:                                           with("radius", "LAT"),
		`line 2, column 1 ("mcc"): "1001" is out of range`:                                                   with("001,01,100", "1001,01,100"),
		`line 2, column 1 ("mcc"): the PLMN is 000-000`:                                                      with("001,01,100", "0,000,100"),
		`line 2, column 2 ("mnc"): "0x1" is hexadecimal`:                                                     with(",01,", ",0x1,"),
		`line 2, column 3 ("tac"): "65536" is out of range`:                                                  with(",100,", ",65536,"),
		`line 2, column 3 ("tac"): "-1" is not a whole number`:                                               with(",100,", ",-1,"),
		`line 2, column 3 ("tac"): "00AF" is not a whole number`:                                             with(",100,", ",00AF,"),
		`line 3, column 3 ("tac"): no value`:                                                                 with(",200,", ",,"),
		`line 2, column 4 ("cell"): "268435456" is out of range`:                                             with("256001", "268435456"),
		`line 2, column 4 ("cell"): "2.56E+05" has lost digits`:                                              with("256001", "2.56E+05"),
		`line 2, column 4 ("cell"): "1000.1" is not a whole`:                                                 with("256001", "1000.1"),
		`line 3, column 4 ("cell"): duplicate: cell 001-01-256001`:                                           with("256258", "256001"),
		`line 2, column 5 ("lat"): latitude 151.2 is outside -90 to 90: are latitude and longitude swapped?`: with("46.5", "151.2"),

		`line 2, column 5 ("lat"): "NaN" is not a number`:           with("46.5", "NaN"),
		`line 2, column 6 ("lon"): longitude 181 is outside`:        with("14.25", "181"),
		`line 3, column 6 ("lon"): no value`:                        head + row1 + "001,01,200,256258,-33.5",
		`line 2, column 7 ("radius"): radius -1 is outside`:         with("1500", "-1"),
		`line 2, column 7 ("radius"): "1.5 km" is not a number`:     with("1500", "1.5 km"),
		`line 2, column 7 ("radius"): "1.500" may have a decimal`:   with("46.5,14.25,1500", "46,14,1.500"),
		`line 3, column 8 ("mme"): no MME, though`:                  with(",c,", ",,"),
		`line 3, column 8 ("mme"): an MME, though`:                  with("a|b", ""),
		`line 2, column 8 ("mme"): "a" is in the pool twice`:        with("a|b", "a|a"),
		`line 2, column 8 ("mme"): "a;b" holds a comma`:             with("a|b", "a;b"),
		`line 2, column 8 ("mme"): the name of MME 1 is "a\x1b[2J"`: with("a|b", "a\x1b[2J"),
		`line 2, column 8 ("mme"): the name of MME 1 is "\xe8"`:     with("a|b", "\xe8"),
		`line 2, column 9 ("geocodes"): "D1" is not NAME=VALUE`:     with("D=1", "D1"),
		`line 2, column 9 ("geocodes"): the value of geocode 1 is`:  with("D=1|", "D=1;"),
		`line 2, column 10: 11 values under a header of 9`:          with(".", ","),
		`line 2, column 8: extraneous or missing "`:                 with("a|b", `"a|b`),
		`line 5, column 1 ("mcc"): "Total" is not a whole`:          changed(clean+"\nTotal,2", "\n", "\r\n"),
		`line 2, column 5 ("sector"): "256" is out of range`:        "mcc,mnc,tac,enb,sector,lat,lon\n1,1,1,1000,256,0,0",
		`line 2, column 4 ("enb"): no value`:                        "mcc,mnc,tac,enb,sector,lat,lon\n1,1,1,,,0,0",
		`this is a workbook`:                                        "PK\x03\x04",
		`this is compressed`:                                        "\x1F\x8B\x08\x00",
		`this is UTF-32`:                                            "\xFF\xFE\x00\x00",

		`line 1, column 1: the inventory is empty`:                         collection(),
		`line 1, column 1: the object has no "features"`:                   feature(identity, point),
		`line 1, column 13: need an array`:                                 `{"features":{}}`,
		`line 2, column 1, feature 1: need an object`:                      collection("7"),
		`line 4, column 1: more follows`:                                   noted("") + noted(""),
		`line 2, column 10, feature 1: the JSON stops short`:               noted("")[:50],
		`line 2, column 93, feature 1: not valid JSON`:                     shaped(`{"type":Point}`),
		`line 2, column 1, feature 1: no property tac`:                     changed(noted(""), "tac", "tax"),
		`line 2, column 82, feature 1 ("raduis"): unknown name`:            noted(`,"raduis":5`),
		`line 2, column 79, feature 1 ("tac"): an earlier name`:            noted(`,"tac":5`),
		`line 2, column 79, feature 1 ("mme"): need a number, a string`:    noted(`,"mme":true`),
		`line 2, column 79, feature 1 ("lat"): lat and lon disagree`:       noted(`,"lat":14.25,"lon":46.5`),
		`line 3, column 66, feature 2 ("cell"): duplicate`:                 collection(feature(identity, point), feature(identity, point)),
		`line 2, column 85, feature 1 ("geometry"): no site`:               shaped("null"),
		`line 2, column 85, feature 1 ("geometry"): cannot use type`:       shaped(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`),
		`line 2, column 85, feature 1 ("geometry"): "[-33.9,151.2]" is`:    shaped(`{"type":"Point","coordinates":[-33.9, 151.2]}`),
		`line 2, column 85, feature 1 ("geometry"): "[14,null]" is not`:    shaped(`{"type":"Point","coordinates":[14,null]}`),
		`line 2, column 85, feature 1 ("geometry"): "0" is not`:            shaped(`{"type":"Polygon","coordinates":[[0,0],[1,1],[1,0]]}`),
		`line 2, column 85, feature 1 ("geometry"): a polygon has no ring`: shaped(`{"type":"Polygon","coordinates":[]}`),
		`line 2, column 85, feature 1 ("geometry"): polygon 1, ring 1: 2`:  shaped(`{"type":"Polygon","coordinates":[[[0,0],[1,1]]]}`),
		`line 2, column 85, feature 1 ("geometry"): polygon 1, ring 2: a hole`: shaped(
			`{"type":"Polygon","coordinates":[[[0,0],[1,1],[1,0]],[[5,5],[6,6],[6,5]]]}`),
	}
}

func TestReadRefuses(t *testing.T) {
	all := refusals()
	maps.Copy(all, badExports())
	for want, text := range all {
		inv, err := network.Read(strings.NewReader(text))
		if inv != nil || err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("error is\n%v, want it to start\n%s", err, want)
		}
		if _, ok := errors.AsType[*network.Error](err); ok != strings.HasPrefix(want, "line") {
			t.Errorf("%v: is a *network.Error: %t", err, ok)
		}
	}
}

// endless repeats one byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestReadStopsAtItsLimits(t *testing.T) {
	for _, tt := range []struct {
		start string
		rest  endless
		want  string
	}{
		{"", 'x', "line 1: a row is longer than 256 KiB"},
		{"", '\n', "no header"},
		{clean, ',', "line 4: a row is longer than 256 KiB"},
		{clean + `"`, '\n', "line 4: a row is longer than 256 KiB"},
		{`{"features":[{"id":"`, 'x', "longer than 4 MiB"},
		{`{"features":[{"id":`, '[', "exceeded max depth"},
		{`{"features":[`, ' ', "longer than 4 MiB"},
	} {
		_, err := network.Read(io.MultiReader(strings.NewReader(tt.start), tt.rest))
		if err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%q and then %q for ever: error %v, want one with %q", tt.start, tt.rest, err, tt.want)
		}
	}
}

func TestReadReportsAFailingReader(t *testing.T) {
	broken := errors.New("the disk is on fire")
	for _, start := range []string{"", "mcc,mn", clean, clean[:len(clean)-2], `{"features":[`, collection(feature(identity, point))} {
		if _, err := network.Read(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken))); !errors.Is(err, broken) {
			t.Errorf("after %q the error is %v", start, err)
		}
	}
}

func TestNewRefuses(t *testing.T) {
	good := network.Cell{ID: sbcap.Cell{PLMN: testPLMN, ID: 1}, Pool: network.Pool{"a", "b"}}
	for want, spoil := range map[string]func(*network.Cell){
		"cell 2: duplicate":                          func(c *network.Cell) { c.ID.ID = 1 },
		"cell 2: 268435456 is not a 28-bit":          func(c *network.Cell) { c.ID.ID = 1 << 28 },
		"cell 2: the PLMN is 000-000":                func(c *network.Cell) { *c = network.Cell{} },
		"cell 2: longitude NaN":                      func(c *network.Cell) { c.Site.Lon = math.NaN() },
		"cell 2: radius +Inf":                        func(c *network.Cell) { c.Radius = math.Inf(1) },
		"cell 2: polygon 1, ring 1: 0 points":        func(c *network.Cell) { c.Coverage = make([]network.Patch, 1) },
		`cell 2: the name of MME 1 is "a|b"`:         func(c *network.Cell) { c.Pool = network.Pool{"a|b"} },
		"cell 2: the name of geocode 1 is empty":     func(c *network.Cell) { c.Geocodes = geocodes("=1") },
		"cell 2: the value of geocode 1 has 256 byt": func(c *network.Cell) { c.Geocodes = geocodes("D=" + strings.Repeat("x", 256)) },
	} {
		bad := good
		bad.ID.ID = 2
		spoil(&bad)
		_, err := network.New([]network.Cell{good, bad})
		if e, ok := errors.AsType[*network.Error](err); !ok || e.Cell != 2 || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("error %v, want a *network.Error that starts %q", err, want)
		}
	}
	if _, err := network.New(nil); err == nil {
		t.Error("no cells were accepted")
	}
}

func FuzzRead(f *testing.F) {
	for _, texts := range []map[string]string{spellings(), refusals(), badExports(), {"": collected}} {
		for _, text := range texts {
			f.Add([]byte(text))
		}
	}
	for _, e := range exports() {
		f.Add([]byte(e.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var inv *network.Inventory
		var err error
		if used := testkit.Allocated(func() { inv, err = network.Read(bytes.NewReader(data)) }); used > 4<<20+1000*uint64(len(data)) {
			t.Fatalf("%d bytes allocated for %d of input", used, len(data))
		}
		if err != nil {
			if text := err.Error(); len(text) > 1000 || strings.ContainsAny(text, "\n\r\x1b") {
				t.Fatalf("the error is not one short line: %q", text)
			}
			return
		}

		// Every cell is somewhere, and what was read is read again from a plain file.
		world, err := inv.Locate([]cap.Area{polygons(box(-90, -180, 90, 180))}, network.BySite)
		if err != nil || len(world.Cells) != inv.Len() || inv.Len() == 0 {
			t.Fatalf("error %v; the world has %d of %d cells", err, len(world.Cells), inv.Len())
		}
		text := "lat,lon,radio,mcc,mnc,tac,cell,gnb bits,mme\n"
		for _, rank := range slices.Backward(world.Cells) {
			e, bits := inv.At(rank), ""
			if _, ci, ok := e.Cell.GSM(); ok {
				e.Cell.ID = uint64(ci)
			}
			if e.GNBBits != 0 {
				bits = fmt.Sprint(e.GNBBits)
			}
			text += fmt.Sprintf("0,0,%v,%s,%d,%d,%s,\"%s\"\n", e.Cell.Radio, changed(e.Cell.PLMN.String(), "-", ","), e.Area.Code, e.Cell.ID, bits, changed(e.Pool.String(), `"`, `""`))
		}
		if diff := cmp.Diff(listing(inv), listing(read(t, text))); diff != "" {
			t.Fatalf("read again (-want +got):\n%s", diff)
		}
	})
}
