package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
)

func sentAt(a *cap.Alert, d time.Duration) *cap.Alert {
	a.Sent = epoch.Add(d)
	return a
}

func TestAReferenceCountsForMoreThanTheSendersClock(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	u := sentAt(update("u", a, info("en", "Worse", over(1))), -time.Hour)
	r.submit(u)
	r.wantAir(texts{"Worse": cellsOf(1)})
	r.submit(sentAt(cancel("c", u), -2*time.Hour))
	r.wantOnly(r.submit(u), cbc.EventDuplicate)
	r.wantIdle()
}

func TestMessagesOfOneSecondApplyAsTheyCome(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.submit(sentAt(cancel("c", a, info("en", "", over(1))), time.Minute))
	r.submit(sentAt(update("u", a, info("en", "Worse", over(2))), time.Minute))
	r.wantAir(texts{"Worse": cellsOf(2)})
	r.wantOnly(r.submit(sentAt(update("old", a, info("en", "Old", over(2))), time.Second)), cbc.EventStale)
}

// between returns a rectangle from one eNB's meridian to another's, so that two of
// them touch on a row of cells.
func between(west, east int) cap.Area {
	w, e := site(cell(west, 1)).Lon, site(cell(east, 1)).Lon
	return cap.Area{Description: "a strip", Polygons: []cap.Polygon{{{Lat: 46, Lon: w}, {Lat: 46, Lon: e}, {Lat: 46.04, Lon: e}, {Lat: 46.04, Lon: w}, {Lat: 46, Lon: w}}}}
}

func TestASplitAlertRunsInBothParts(t *testing.T) {
	for name, areas := range map[string][2]cap.Area{
		"shapes that touch": {between(1, 3), between(3, 5)},
		"geocodes": {
			{Description: "west", Geocodes: []cap.Pair{{Name: "ENB", Value: "1"}, {Name: "ENB", Value: "2"}, {Name: "ENB", Value: "3"}}},
			{Description: "east", Geocodes: []cap.Pair{{Name: "ENB", Value: "4"}, {Name: "ENB", Value: "5"}}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", between(1, 5)))
			west := sentAt(update("west", a, info("en", "West", areas[0])), time.Minute)
			east := update("east", a, info("en", "East", areas[1])) // which was sent first
			r.submit(a)
			r.submit(west)
			tr := r.submit(east)
			r.wantEvent(tr, cbc.EventSplit)
			r.wantAlarms(tr)
			inEast := r.onAir()["East"]
			r.wantAir(texts{"West": cellsOf(1, 2, 3), "East": inEast})
			wantEqual(t, "the east's own cells", inEast[len(inEast)-6:], cellsOf(4, 5))

			r.reboot()
			worse := update("west-2", west, info("en", "Worse", areas[0]))
			worse.References = append(worse.References, reference(a))
			r.submit(worse)
			r.wantAir(texts{"Worse": cellsOf(1, 2, 3), "East": inEast})
			r.submit(sentAt(cancel("end", a), time.Hour))
			r.wantIdle()
		})
	}
}

func TestAnUpdateThatPassesAnotherOverItsAreaReplacesIt(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.submit(update("u1", a, info("en", "One", over(1, 2))))
	r.wantAlarms(r.submit(sentAt(update("u2", a, info("en", "Two", over(1, 2, 3))), time.Minute)))
	tr := r.submit(sentAt(update("u3", a, info("en", "Three", over(2, 3))), 2*time.Minute))
	r.wantAlarms(tr, cbc.EventUncovered)
	wantEqual(t, "cells", tr.alarms()[0].Cells, cellsOf(1))
	r.wantAir(texts{"Three": cellsOf(2, 3)})
}
