package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestWhichCellsAnAreaSelects(t *testing.T) {
	near := site(cell(1, 1))
	near.Lat += 0.001 // 111 m away, so 50 m round it meets the coverage and not the site
	grazing := cap.Area{Circles: append(around(cell(3, 1)).Circles, cap.Circle{Centre: near, Radius: 0.05})}
	geocodes := []cap.Pair{{Name: "ENB", Value: "3"}}
	for name, c := range map[string]struct {
		match network.Match
		area  cap.Area
		want  []sbcap.Cell
	}{
		"by coverage":            {network.ByCoverage, grazing, []sbcap.Cell{cell(1, 1), cell(3, 1)}},
		"by site":                {network.BySite, grazing, []sbcap.Cell{cell(3, 1)}},
		"by geocode":             {area: cap.Area{Geocodes: geocodes}, want: cellsOf(3)},
		"a shape before geocode": {area: cap.Area{Polygons: over(1).Polygons, Geocodes: geocodes}, want: cellsOf(1)},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, cbc.Config{Match: c.match})
			tr := r.submit(alert("flood", info("en", "Flood", c.area)))
			r.wantSent(tr, startAt(mmeA, r.started(tr), c.want))
		})
	}
}

func TestAnAreaWithNoCellIsNeverEverywhere(t *testing.T) {
	for name, area := range map[string]cap.Area{
		"out at sea":      over(9),
		"empty polygon":   {Polygons: []cap.Polygon{{}}},
		"unknown geocode": {Geocodes: []cap.Pair{{Name: "ENB", Value: "9"}}},
		"words alone":     {},
	} {
		t.Run(name, func(t *testing.T) {
			area.Description = name
			r := newRig(t, cbc.Config{})
			wantError(t, r.refuse(alert("flood", info("en", "Flood", area))), cbc.ErrNoCell, name)
			r.wantAlarms(r.submit(alert("flood", info("en", "Flood", area, over(1)))), cbc.EventEmptyArea)
			r.wantAir(texts{"Flood": cellsOf(1)})
		})
	}
}

func TestLikeInfosAreOneBroadcast(t *testing.T) {
	r := newRig(t, cbc.Config{})
	tr := r.submit(alert("flood", info("en", "Flood", over(1)), info("en", "Flood", over(3))))
	r.wantSent(tr, startAt(mmeA, r.started(tr), cellsOf(1, 3)))
}

func TestTheWholeNetworkWithNoInventory(t *testing.T) {
	r := newRigOn(t, cbc.Config{Indications: true}, layout(false))
	wantError(t, r.refuse(alert("local", info("en", "Flood", over(1)))), cbc.ErrNoInventory)

	a := alert("flood", info("en", "Flood"))
	tr := r.submit(a)
	ref := r.started(tr)
	r.wantSent(tr, startAt("", ref, nil))
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: allCells, Scheduled: allCells})
	r.wantSent(r.submit(cancel("c", a)), stopAt("", ref, nil))
	r.wantAlarms(r.all)
	r.wantIdle()
}

func TestTheWholeNetworkByConfiguration(t *testing.T) {
	r, a := newPoolRig(t, cbc.Config{WholeNetwork: true}), alert("flood", info("en", "Flood", over(9)))
	tr := r.submit(a)
	ref := r.started(tr)
	r.wantSent(tr, startAt(mmeA, ref, nil), startAt(mmeB, ref, nil))
	r.wantSent(r.submit(cancel("c", a, a.Infos...)), stopAt(mmeA, ref, nil), stopAt(mmeB, ref, nil))
}

func TestASilentPoolIsUnreached(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.faults(cbctest.Faults{LoseRequests: true}, mmeB)
	ref := r.started(r.submit(alert("flood", info("en", "Flood"))))
	r.wantSent(r.advance(10*time.Second), startAt(mmeB, ref, nil), startAt(mmeB, ref, nil))
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: allCells, Uncertain: cellsOf(4, 5, 6), Unreached: []network.Pool{{mmeB}}})
}

// partlyKnown returns a rig whose inventory lacks eNB 6, and an endless alert for the whole network.
func partlyKnown(t *testing.T, config cbc.Config) (*rig, *cap.Alert) {
	config.Inventory = must(network.New(layout(false)[:15]))
	return newRigOn(t, config, layout(false)), alert("flood", until(info("en", "Flood"), time.Time{}))
}

func TestACancelOfAPartOfTheWholeNetwork(t *testing.T) {
	r, a := partlyKnown(t, cbc.Config{Indications: true})
	ref := r.started(r.submit(a))
	r.wantSent(r.submit(cancel("part", a, info("en", "", over(4)))), stopAt(mmeB, ref, cellsOf(4)))
	r.wantAir(texts{"Flood": cellsOf(1, 2, 3, 5, 6)})
	r.submit(cancel("rest", a))
	r.wantAlarms(r.all, cbc.EventPartialCancel)
	r.wantIdle()
}

func TestARetryForTheWholeNetworkLeavesOutCancelledCells(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood"))
	r.lose(a)
	r.submit(cancel("part", a, info("en", "", over(4))))
	r.advance(time.Minute)
	r.wantShown(texts{"Flood": cellsOf(1, 2, 3, 5, 6)})
}

func TestAnUpdateNarrowsAndWidensTheWholeNetwork(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a := partlyKnown(t, config)
		r.submit(a)
		u := update("narrow", a, until(info("en", "Flood", over(1)), time.Time{}))
		r.submit(u)
		r.wantAir(texts{"Flood": cellsOf(1)})
		u = update("wide", u, a.Infos...)
		r.submit(u)
		r.wantAir(texts{"Flood": allCells})
		r.wantShown(texts{"Flood": allCells})

		r.submit(update("new text", u, info("en", "Worse", over(1))))
		r.wantAir(texts{"Worse": cellsOf(1)})
	})
}

func TestALostStopForTheWholeNetworkCanBeSentAgain(t *testing.T) {
	r, a := partlyKnown(t, cbc.Config{})
	r.submit(a)
	u := update("narrow", a, until(info("en", "Flood", over(1)), time.Time{}))
	r.lose(u)
	r.advance(time.Minute)
	r.submit(cancel("c", u))
	r.wantIdle()
	r.wantForgotten()
}

func TestALostStopIsRetriedWhileTheWholeNetworkIsHeld(t *testing.T) {
	r, a := partlyKnown(t, cbc.Config{})
	r.submit(a)
	r.lose(update("u", a, from(a.Infos[0], epoch.Add(time.Hour))))
	r.advance(time.Minute)
	r.wantAir(nil)
}

func TestAHeldStartWithNoCellLeftIsForgotten(t *testing.T) {
	r, a := held(t)
	r.submit(cancel("c", a, info("en", "", over(1, 2, 3, 4, 5, 6))))
	r.wantForgotten()
	r.wantSent(r.all)
}
