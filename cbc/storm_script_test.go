package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
)

// A member that takes no Stop starts a cell late, with the old period, just before
// the cell is wanted again. Chance all but never blows that storm.
func TestStormOfAnOutdatedStart(t *testing.T) {
	w := newWorld(t, cbc.Config{}, usual)
	flood := func(period string, area cap.Area) cap.Info {
		return with(info("en", "Flood.", area), "cbs:period", period)
	}
	first := alert("first", flood("60", sites(1, 3)))
	smaller := update("smaller", first, flood("30", sites(3)))

	w.faults(cbctest.Faults{Stall: true}, mmeA)
	w.run(w.centre.Submit(first, w.now))
	w.advance(6 * time.Second)
	w.run(w.centre.Submit(smaller, w.now))
	w.advance(37 * time.Second)
	w.faults(cbctest.Faults{RefuseStops: busy, LoseAnswers: true}, mmeA)
	id := network.LTECell(cell(1, 1))
	if air := w.air()[id]; len(air) != 1 || air[0].Period != time.Minute {
		t.Fatalf("the late start has put %+v on the air", air)
	}

	w.run(w.centre.Submit(update("larger", smaller, flood("30", sites(1, 3))), w.now))
	w.advance(3 * time.Minute)
	if air := w.air()[id]; len(air) != 1 || air[0].Period != 30*time.Second {
		t.Errorf("the cell has %+v, want one broadcast every 30s", air)
	}
}
