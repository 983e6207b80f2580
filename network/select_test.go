package network_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/shapetest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

var testPLMN, _ = sbcap.ParsePLMN("001-01")

var ring, star, holed = shapetest.Ring, shapetest.Star, shapetest.Holed

func box(south, west, north, east float64) cap.Polygon {
	return ring(south, west, north, west, north, east, south, east, south, west)
}

func polygons(p ...cap.Polygon) cap.Area { return cap.Area{Polygons: p} }

func circle(lat, lon, km float64) cap.Area {
	return cap.Area{Circles: []cap.Circle{{Centre: cap.Point{Lat: lat, Lon: lon}, Radius: cap.Kilometres(km)}}}
}

func site(lat, lon, metres float64) network.Cell {
	return network.Cell{Site: cap.Point{Lat: lat, Lon: lon}, Radius: metres}
}

// numbered gives cells the identities 0, 1, 2 and so on.
func numbered(tb testing.TB, cells ...network.Cell) *network.Inventory {
	tb.Helper()
	for i := range cells {
		cells[i].ID = sbcap.Cell{PLMN: testPLMN, ID: sbcap.CellID(i)}
	}
	inv, err := network.New(cells)
	if err != nil {
		tb.Fatal(err)
	}
	return inv
}

func selected(tb testing.TB, inv *network.Inventory, match network.Match, areas ...cap.Area) []int {
	tb.Helper()
	selection, err := inv.Select(areas, match)
	if err != nil {
		tb.Fatal(err)
	}
	var ids []int
	for _, share := range selection.Shares {
		for _, m := range share.Members {
			ids = append(ids, int(m.Cell.ID))
		}
	}
	return ids
}

func TestSelectShapes(t *testing.T) {
	doughnut := site(46.5, 14.5, 0)
	doughnut.Coverage = []network.Patch{
		{Outline: box(46, 14, 47, 15), Holes: []cap.Polygon{box(46.2, 14.2, 46.8, 14.8)}},
		{Outline: box(48, 14, 49, 15)},
	}
	fiji := site(-17, 179.5, 0)
	fiji.Coverage = []network.Patch{{Outline: box(-18, 179, -16, -179), Holes: []cap.Polygon{box(-17.5, -179.8, -16.5, -179.2)}}}
	// The edge of the unit box is 1,112 m from latitude 1.01.
	in, out := []network.Cell{site(0.5, 0.5, 0)}, []network.Cell{site(1.01, 0.5, 1100), site(-5, 5, 0)}
	both := func(more ...network.Cell) []network.Cell { return append(more, in...) }
	type cells = []network.Cell

	tests := []struct {
		name    string
		area    cap.Area
		in, out cells
	}{
		{"clockwise", polygons(box(0, 0, 1, 1)), both(site(1.01, 0.5, 1120), site(1, 1, 0), site(0, 0.3, 0)), out},
		{"anticlockwise", polygons(ring(0, 0, 0, 1, 1, 1, 1, 0, 0, 0)), in, out},
		{"open", polygons(ring(0, 0, 0, 1, 1, 1, 1, 0)), both(site(0.5, -0.001, 200)), out},
		{"repeated points", polygons(ring(0, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0)), in, out},
		{"gone round twice", polygons(append(box(0, 0, 1, 1), box(0, 0, 1, 1)...)), in, out},
		{"two polygons", polygons(box(0, 0, 1, 1), box(3, 3, 4, 4)), both(site(3.5, 3.5, 0)), out},
		{"overlapping polygons", polygons(box(0, 0, 1, 1), ring(0, 0, 0, 1, 1, 1, 1, 0)), in, out},
		{"an empty polygon beside another", polygons(nil, box(0, 0, 1, 1)), in, out},
		{"bow tie", polygons(ring(0, 0, 1, 1, 0, 1, 1, 0)), cells{site(0.5, 0.1, 0), site(0.5, 0.9, 0)}, cells{site(0.1, 0.5, 0)}},
		{"keyhole", polygons(ring(0, 0, 0, 3, 3, 3, 3, 0, 0, 0, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1)), both(site(0.5, 2, 0)), cells{site(1.5, 1.5, 500)}},
		{"a line", polygons(ring(0, 0, 1, 1, 0, 0)), both(site(0.3, 0.301, 100)), out},
		{"a point", polygons(ring(0.5, 0.5)), both(site(0.501, 0.5, 120)), out},
		{"wholly within a cell", polygons(box(0, 0, 0.001, 0.001)), cells{site(0.1, 0.1, 20_000)}, in},
		{"a long edge keeps to its parallel", polygons(box(50, -60, 60, 60)), cells{site(50.1, 0, 0)}, cells{site(60.1, 0, 10_000)}},
		{"across the date line", polygons(box(-18, 179, -16, -179)),
			cells{site(-17, 179.5, 0), site(-17, -179.5, 0), site(-17, 180, 0), site(-17, -180, 0)}, cells{site(-17, 0, 0), site(-17, 178, 0)}},
		{"180 then -180", polygons(ring(0, 179, 0, 180, 0, -180, 0, -179, 1, -179, 1, -180, 1, 180, 1, 179)), cells{site(0.5, -179.5, 0)}, in},
		{"up to the date line", polygons(box(0, 179, 1, 180)), cells{site(0.5, -179.999, 200), site(0.5, -180, 0)}, both(site(0.5, -179.9, 200))},
		{"the whole world", polygons(box(-90, -180, 90, 180)), both(site(90, 0, 0), site(-90, 7, 0), site(0, 180, 0)), nil},
		{"a band round the world", polygons(ring(0, -180, 0, 180, 1, 180, 1, 60, 1, -60, 1, -180)), both(site(0.5, -170, 0)), out},
		{"round the north pole", polygons(ring(80, 0, 80, 120, 80, -120)), cells{site(90, 0, 0), site(81, -1, 0)}, both(site(79, 1, 0))},
		{"round the south pole", polygons(ring(-80, -180, -80, -60, -80, 60, -80, 180)), cells{site(-85, 100, 0)}, both(site(-79, 1, 0))},
		{"coverage over the pole", polygons(box(89.9, 170, 89.95, 175)), cells{site(89.9, -5, 17_000)}, cells{site(89.9, -5, 16_000)}},
		{"circle", circle(0.5, 0.6, 11.2), both(site(0.5, 0.4, 11_100)), cells{site(0.5, 0.4, 11_000)}},
		{"circle of no size", circle(0.5, 0.5, 0), both(site(0.501, 0.5, 120)), cells{site(0.501, 0.5, 100)}},
		{"circle across the date line", circle(0, 179.99, 5), cells{site(0, -179.99, 0)}, both(site(0, -179.9, 0))},
		{"circle over the pole", circle(89.9, 0, 23), cells{site(89.9, 180, 0)}, cells{site(89.8, 180, 0)}},
		{"circle larger than the world", circle(0, 0, 1e300), both(site(0, 180, 0)), nil},
		{"polygon within coverage", polygons(box(46.05, 14.05, 46.1, 14.1)), cells{doughnut}, in},
		{"polygon within a hole", polygons(box(46.4, 14.4, 46.6, 14.6)), nil, cells{doughnut}},
		{"polygon across coverage", polygons(box(48.4, 13, 48.6, 16)), cells{doughnut}, in},
		{"polygon between patches", polygons(box(47.4, 13, 47.6, 16)), nil, cells{doughnut}},
		{"circle within coverage", circle(48.5, 14.5, 1), cells{doughnut}, in},
		{"circle within a hole", circle(46.5, 14.5, 22), nil, cells{doughnut}},
		{"circle out of a hole", circle(46.5, 14.5, 24), cells{doughnut}, in},
		{"coverage across the date line", circle(-17.8, -179.5, 1), cells{fiji}, in},
		{"an excluded polygon", holed(polygons(box(0, 0, 1, 1)), box(0.2, 0.2, 0.8, 0.8)),
			cells{site(0.1, 0.5, 0), site(0.2, 0.5, 0), site(0.21, 0.5, 1120), site(1.01, 0.5, 1120)}, both(site(0.21, 0.5, 1100), out[0])},
		{"excluded side by side", holed(polygons(box(0, 0, 1, 1)), box(0.2, 0.2, 0.8, 0.5), box(0.2, 0.5, 0.8, 0.8)), cells{site(0.5, 0.5, 34_000)}, both(site(0.5, 0.5, 33_000))},
		{"excluded up to the edge and past it", holed(polygons(box(0, 0, 1, 1)), box(0, 0, 0.4, 0.4), box(0.6, 0.6, 2, 2)),
			in, cells{site(0, 0.2, 5000), site(1, 0.8, 5000), site(1.5, 0.6, 5000)}},
		{"excluded where polygons meet", holed(polygons(box(0, 0, 1, 0.5), box(0, 0.5, 1, 1)), box(0.2, 0.2, 0.8, 0.8)), cells{site(0.1, 0.5, 0)}, both(site(0.5, 0.5, 500))},
		{"an island", holed(polygons(box(0, 0, 1, 1), box(0.4, 0.4, 0.6, 0.6)), box(0.2, 0.2, 0.8, 0.8)), in, cells{site(0.3, 0.5, 0)}},
		{"one polygon excluded", holed(polygons(box(0, 0, 1, 1), box(3, 3, 4, 4)), box(3, 3, 4, 4)), in, cells{site(3.5, 3.5, 0)}},
		{"excluded across the date line", holed(polygons(box(-18, 179, -16, -179)), box(-17.5, -179.8, -16.5, -179.2)), cells{site(-17, -179.9, 0)}, cells{site(-17, -179.5, 0)}},
		{"coverage that is excluded", holed(polygons(box(45, 13, 50, 16)), box(45.5, 13.5, 49.5, 15.5)), nil, cells{doughnut}},
		{"coverage between exclusions", holed(polygons(box(45, 13, 50, 16)), box(45.5, 13.5, 48.4, 15.5), box(48.5, 13.5, 49.5, 15.5)), cells{doughnut}, nil},
		{"a hole across the date line", polygons(box(-17.1, -179.6, -16.9, -179.4)), nil, cells{fiji}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			var want []int
			for i := range tt.in {
				want = append(want, i)
			}
			got := selected(t, numbered(t, slices.Concat(tt.in, tt.out)...), network.ByCoverage, tt.area)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("cells (-want +got):\n%s", diff)
			}
		})
	}
}

func TestSelectBySite(t *testing.T) {
	remote := site(0.5, 0.5, 0)
	remote.Coverage = []network.Patch{{Outline: box(5, 5, 6, 6)}}
	inv := numbered(t, remote, site(1.3, 0.5, 50_000))
	for _, area := range []cap.Area{polygons(box(0, 0, 1, 1)), circle(0.5, 0.5, 60)} {
		got := [][]int{selected(t, inv, network.BySite, area), selected(t, inv, network.ByCoverage, area)}
		if diff := cmp.Diff([][]int{{0}, {1}}, got); diff != "" {
			t.Errorf("by site and by coverage (-want +got):\n%s", diff)
		}
	}
}

func geocodes(codes ...string) []cap.Pair {
	var pairs []cap.Pair
	for _, code := range codes {
		name, value, _ := strings.Cut(code, "=")
		pairs = append(pairs, cap.Pair{Name: name, Value: value})
	}
	return pairs
}

func TestSelectGeocodes(t *testing.T) {
	var cells []network.Cell
	for _, codes := range []string{"SAME=006001 UGC=CAC001", "SAME=106001", "same=6003", "SAME=032003", "AGS=01", "OBČINA=Žiri"} {
		cells = append(cells, network.Cell{Geocodes: geocodes(strings.Fields(codes)...)})
	}
	inv := numbered(t, cells...)
	for code, want := range map[string][]int{
		"UGC=CAC001":          {0},
		"ugc = cac001":        {0},
		"FIPS=006001":         nil,
		"SAME=006001":         {0, 1}, // a county takes in its parts
		"SAME=106001":         {1},
		"SAME=006000":         {0, 1, 2}, // a state
		"SAME=006003":         {2},
		"SAME=32003":          {3},
		"SAME=206001":         {0},
		"SAME=000000":         {0, 1, 2, 3, 4, 5},
		"SAME=":               nil,
		"AGS=01":              {4},
		"AGS=1":               nil,
		"občina=Z\u030Ciri":   {5},
		"SAME=006001|SAME=32": nil,
	} {
		if diff := cmp.Diff(want, selected(t, inv, network.ByCoverage, cap.Area{Geocodes: geocodes(code)})); diff != "" {
			t.Errorf("%s (-want +got):\n%s", code, diff)
		}
	}
}

func TestSelectAmongManyGeocodes(t *testing.T) {
	cells := make([]network.Cell, 1000)
	for i := range cells {
		cells[i].Geocodes = geocodes(fmt.Sprint("D=", i%500))
	}
	inv := numbered(t, cells...)
	for i := range 500 {
		if got := selected(t, inv, network.ByCoverage, cap.Area{Geocodes: cells[i].Geocodes}); !slices.Equal(got, []int{i, i + 500}) {
			t.Fatalf("D=%d selects %v", i, got)
		}
	}
}

func TestLocateNotes(t *testing.T) {
	var cells []network.Cell
	for _, codes := range []string{"SAME=006001", "SAME=006001 SAME=106001", "SAME=206001", "SAME=006003 SAME=106003"} {
		cells = append(cells, network.Cell{Geocodes: geocodes(strings.Fields(codes)...)})
	}
	inv, named := numbered(t, cells...), func(code string) cap.Area { return cap.Area{Geocodes: geocodes(code)} }
	for _, tt := range []struct {
		area  cap.Area
		cells []network.Rank
		note  string
	}{
		{named("SAME=306001"), []network.Rank{0}, "whole-county: 1 geocode for part of a county widened"},
		{named("SAME=106001"), []network.Rank{1}, "whole-county: 1 geocode for part of a county kept"},
		{named("SAME=106003"), []network.Rank{3}, ""},
		{named("SAME=206003"), nil, ""},
		{cap.Area{Polygons: []cap.Polygon{box(-1, -1, 1, 1)}, Geocodes: geocodes("EXCLUDE_POLYGON=0,0 1,1")}, []network.Rank{0, 1, 2, 3},
			"ignored-hole: 1 geocode named EXCLUDE_POLYGON ignored, so no cell is left out there: area 1, geocode 1: need three"},
	} {
		found, err := inv.Locate([]cap.Area{tt.area}, network.ByCoverage)
		note := ""
		for _, n := range found.Notes {
			note += string(n.Kind) + ": " + n.Text
		}
		if err != nil || !slices.Equal(found.Cells, tt.cells) || !strings.HasPrefix(note, tt.note) || tt.note == "" && note != "" {
			t.Errorf("%v: cells %v, note %q, error %v; want %v and %q", tt.area.Geocodes, found.Cells, note, err, tt.cells, tt.note)
		}
	}
}

func TestSelectSharesAndMisses(t *testing.T) {
	inv := read(t, `mcc,mnc,tac,cell,lat,lon,mme,geocodes
001,01,7,30,0.5,0.5,b,D=1
001,01,7,20,0.5,0.5,a|b,
001,01,8,10,0.5,0.5,b,
001,01,7,40,5,5,c,D=2
001,01,9,50,6,6,a,D=3
`)
	areas := []cap.Area{
		polygons(box(0, 0, 1, 1)),
		polygons(box(0, 0, 1, 1)), // selects nothing new, but is no miss
		{Description: "Valley"},
		polygons(nil),
		{Polygons: []cap.Polygon{box(8, 8, 9, 9)}, Geocodes: geocodes("D=3")},
		{Polygons: []cap.Polygon{nil}, Geocodes: geocodes("D=9", "D=2")},
		{Geocodes: geocodes("D=2")},
		{Geocodes: geocodes("D=9")},
	}
	want := network.Selection{
		Shares: []network.Share{
			{Pool: network.Pool{"a", "b"}, Members: []network.Member{member(20, 7)}},
			{Pool: network.Pool{"b"}, Members: []network.Member{member(10, 8), member(30, 7)}},
			{Pool: network.Pool{"c"}, Members: []network.Member{member(40, 7)}},
		},
		Missed: []int{2, 3, 4, 7},
	}
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			got, err := inv.Select(areas, network.ByCoverage)
			if diff := cmp.Diff(want, got, comparePLMN); err != nil || diff != "" {
				t.Errorf("error %v; selection (-want +got):\n%s", err, diff)
				return
			}
			got.Shares[0].Pool[0], got.Shares[0].Members[0].TAC = "spoilt", 0 // they are the caller's own
		})
	}
	wg.Wait()
	if n := inv.CellsIn(sbcap.TAI{PLMN: testPLMN, TAC: 7}); n != 3 || inv.Len() != 5 || len(inv.All()) != 4 {
		t.Errorf("%d cells in TAC 7, %d in all and %d pools; want 3, 5 and 4", n, inv.Len(), len(inv.All()))
	}
	if ids := selected(t, inv, network.ByCoverage); ids != nil {
		t.Errorf("no area selected %v", ids)
	}
}

var comparePLMN = cmp.Comparer(func(a, b sbcap.PLMN) bool { return a == b })

func member(id sbcap.CellID, tac sbcap.TAC) network.Member {
	return network.Member{Cell: sbcap.Cell{PLMN: testPLMN, ID: id}, TAC: tac}
}

func TestSelectRefuses(t *testing.T) {
	inv := numbered(t, site(0, 0, 0))
	for want, area := range map[string]cap.Area{
		"area 1: polygon 1: point 2: latitude NaN": polygons(ring(0, 0, math.NaN(), 1, 1, 1)),
		"latitude 151.2, longitude -33.9":          polygons(ring(151.2, -33.9)),
		"circle 1: radius -1":                      circle(0, 0, -1),
		"circle 1: radius +Inf":                    circle(0, 0, math.Inf(1)),
		"winds twice":                              polygons(slices.Repeat(ring(0, 0, 1, 120, 2, -120), 3)),
	} {
		if _, err := inv.Select([]cap.Area{area}, network.ByCoverage); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
	if _, err := inv.Select(nil, 2); err == nil {
		t.Error("match 2 was accepted")
	}
}

func TestEmptyInventory(t *testing.T) {
	for _, inv := range []*network.Inventory{nil, {}} {
		got, err := inv.Select([]cap.Area{polygons(box(0, 0, 1, 1)), circle(0, 0, 1), {Geocodes: geocodes("D=1")}}, network.ByCoverage)
		if diff := cmp.Diff(network.Selection{Missed: []int{0, 1, 2}}, got); err != nil || diff != "" {
			t.Errorf("error %v; selection (-want +got):\n%s", err, diff)
		}
		if inv.Len() != 0 || inv.All() != nil || inv.CellsIn(sbcap.TAI{}) != 0 {
			t.Error("an empty inventory has cells")
		}
	}
}

// Untidy shapes, from the text of an alert to the cells.
func TestSelectFromAlert(t *testing.T) {
	inv := numbered(t, site(46.5, 14.1, 0), site(46.5, 14.9, 0), site(-16.5, -179.5, 0), site(-16.5, 0, 0))
	for shapes, want := range map[string][]int{
		"<polygon>\n\t46,14 47,14\n\t47,15\t46,15 46,14\n</polygon>": {0, 1},
		"<polygon/>": nil,
		"<polygon>46,14 47,14 46.5,14.2 46,14</polygon><polygon>46,15 47,15 46.5,14.8 46,15</polygon>": {0, 1},
		"<polygon>46,14 47,15 46,15 47,14</polygon>":                                                   {0, 1},
		"<polygon>-17,179 -17,181 -16,181 -16,179 -17,179</polygon>":                                   {2},
	} {
		alert, err := cap.Parse([]byte(`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>a</identifier>
<sender>s</sender><sent>2026-03-02T12:00:00+00:00</sent><status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
<info><category>Met</category><event>Flood</event><urgency>Immediate</urgency><severity>Extreme</severity>
<certainty>Observed</certainty><area><areaDesc>Valley</areaDesc>` + shapes + `</area></info></alert>`))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, selected(t, inv, network.ByCoverage, alert.Infos[0].Areas...)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", shapes, diff)
		}
	}
}
