package cbc_test

import (
	"math"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// northOf returns the point that is some kilometres north of a cell's site.
func northOf(c sbcap.Cell, km float64) cbs.Point {
	return cbs.Point{Lat: site(c).Lat + km/111.2, Lon: site(c).Lon}
}

func TestNewCoordinatesAreNewContent(t *testing.T) {
	r, here := newRig(t, cbc.Config{Coordinates: true}), []sbcap.Cell{cell(1, 1)}
	r.phones[here[0]].MoveTo(northOf(here[0], 0.4))
	a := alert("flood", info("en", "Flood", around(here...)))
	old := r.started(r.submit(a))
	r.advance(5 * time.Minute)
	r.wantShown(nil)

	u := update("same", a, a.Infos...)
	r.wantOnly(r.submit(u), cbc.EventUnchanged)
	wider := around(here...)
	wider.Circles[0].Radius = 0.5
	r.wantSent(r.submit(update("wider", u, info("en", "Flood", wider))), stopAt(mmeA, old, here), startAt(mmeA, nextVersion(old), here))
	r.wantShown(texts{"Flood": here})
}

func TestAnAreaWithNoShapeSendsNoCoordinates(t *testing.T) {
	r := newRig(t, cbc.Config{Coordinates: true})
	tr := r.submit(alert("flood", info("en", "Flood", over(1), cap.Area{Geocodes: []cap.Pair{{Name: "ENB", Value: "2"}}})))
	wantEqual(t, "coordinates", r.firstStart(tr).Coordinates, nil)
	r.wantEvent(tr, cbc.EventNote)
	wantEqual(t, "coordinates for the whole network", r.firstStart(r.submit(alert("all", info("en", "All")))).Coordinates, nil)
}

func TestALargePolygonIsSimplifiedOutward(t *testing.T) {
	var ring cap.Polygon
	for i := range 6000 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 6000)
		ring = append(ring, cap.Point{Lat: 46.02 + 0.03*sin, Lon: 14.1 + 0.03*cos})
	}
	r := newRig(t, cbc.Config{Coordinates: true})
	tr := r.submit(alert("flood", info("en", "Flood", cap.Area{Polygons: []cap.Polygon{ring}})))
	r.wantEvent(tr, cbc.EventNote)
	var fence cbs.Coordinates
	wantEqual(t, "error", fence.UnmarshalBinary(r.firstStart(tr).Coordinates), nil)
	for _, p := range ring {
		if !fence.Contains(cbs.Point(p)) {
			t.Fatalf("%v is left outside", p)
		}
	}
}

func TestATriggerHasHandsetsLookAgain(t *testing.T) {
	r, here := newRig(t, cbc.Config{}), cell(1, 1)
	r.phones[here].MoveTo(northOf(here, 2))
	w := notice(4370, "Run", 1)
	w.Period, w.Coordinates.Circles = time.Hour, []cbs.Circle{{Centre: northOf(here, 0), Radius: 1000}}
	ref, _ := r.start(w)
	r.advance(time.Minute)
	r.phones[here].MoveTo(northOf(here, 0))
	r.advance(time.Minute)
	r.wantShown(texts{"Run": cellsOf(1)[1:]})

	r.start(cbc.Warning{ID: 4400, Content: must(cbs.Trigger{Warnings: []cbs.Reference{ref}}.Content()), Target: inENBs(1), Broadcasts: 1})
	r.wantShown(texts{"Run": cellsOf(1)})
}

func TestAShapeWithNoGroundSilencesNobody(t *testing.T) {
	here, there := site(cell(1, 1)), site(cell(3, 1))
	beside := func(circle cap.Circle) cap.Area {
		a := over(1)
		a.Circles = []cap.Circle{circle}
		return a
	}
	for name, c := range map[string]struct {
		area   cap.Area
		fenced bool
	}{
		"a circle of radius 0":     {cap.Area{Circles: []cap.Circle{{Centre: here}}}, false},
		"a polygon of one point":   {cap.Area{Polygons: []cap.Polygon{{here, here, here, here}}}, false},
		"a line":                   {cap.Area{Polygons: []cap.Polygon{{here, there, here}}}, false},
		"a point beside a polygon": {beside(cap.Circle{Centre: there}), false},
		"a point within it":        {beside(cap.Circle{Centre: here}), true},
	} {
		tr := newRig(t, cbc.Config{Coordinates: true}).submit(alert("quake", info("en", "Quake", c.area)))
		wantEqual(t, name+": coordinates", len(tr.starts()[0].Coordinates) > 0, c.fenced)
		wantEqual(t, name+": a note", len(tr.events(cbc.EventNote)) > 0, !c.fenced)
	}
}
