package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func stopWhole(x *trial) {
	cells, count := cellsOf(1, 2), sbcap.Count(60)
	if x.setting&endless != 0 {
		count = 0
	}
	a, ref, tr := x.begin(over(1, 2))
	x.wantIEs(tr, 60, count, startAt(mmeA, ref, cells))
	x.advance(10 * time.Minute)
	x.wantAir(texts{x.text(1): cells})

	tr = x.submit(cancel("cancel", a))
	x.wantIEs(tr, 0, 0, stopAt(mmeA, ref, cells))
	x.wantStopped(tr, cells)
	x.wantState(ref, cbc.PhaseOver, cbc.Coverage{Cancelled: cells})
	x.wantIdle()
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), nil)
	x.wantShown(texts{x.text(1): cells})
}

func stopPart(x *trial) {
	a, ref, _ := x.begin(over(1, 2, 4, 5))
	x.advance(10 * time.Minute)
	part := append(cellsOf(4), cell(5, 1))
	rest := without(cellsOf(1, 2, 4, 5), part)

	tr := x.submit(cancel("cancel", a, x.info(1, over(4), around(cell(5, 1)))))
	x.wantIEs(tr, 0, 0, stopAt(mmeB, ref, part))
	x.wantCells(tr, cbc.EventCancelled, part)
	x.wantAlarms(tr, cbc.EventPartialCancel)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: rest, Scheduled: rest, Cancelled: part})
	x.wantAir(texts{x.text(1): rest})
	wantEqual(x.t, "a newcomer where it has stopped", x.newcomer(cell(5, 1)), nil)
	wantEqual(x.t, "a newcomer where it runs", x.newcomer(cell(5, 2)), []string{x.text(1)})
}

func stopUnanswered(x *trial) {
	cells := cellsOf(1, 2)
	a, ref, _ := x.begin(over(1, 2))
	x.faults(cbctest.Faults{LoseRequests: true})
	mark := x.all
	x.submit(cancel("cancel", a))
	x.advance(10 * time.Second)
	attempt := stopAt(mmeA, ref, cells)
	x.wantIEs(x.since(mark), 0, 0, attempt, attempt, attempt)
	x.advance(10 * time.Minute)
	x.wantAlarms(x.all, cbc.EventTimeout)
	x.wantState(ref, cbc.PhaseStopping, cbc.Coverage{Stopping: cells})
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), []string{x.text(1)})
}

func inBothModes(iterate func(func(*trial), setting) func(*testing.T), s setting) func(*testing.T) {
	return func(t *testing.T) {
		t.Run("restart", iterate(updateText, s))
		t.Run("replace", iterate(updateText, s|replacing))
	}
}

func updateText(x *trial) {
	cells := cellsOf(1, 2)
	a, old, _ := x.begin(over(1, 2))
	x.advance(10 * time.Minute)

	tr := x.submit(update("update", a, x.info(2, over(1, 2))))
	start := startAt(mmeA, nextVersion(old), cells)
	if x.config.Update == cbc.Restart {
		x.wantIEs(tr, 60, 50, stopAt(mmeA, old, cells), start)
		x.wantStopped(tr, cells)
		x.wantAir(texts{x.text(2): cells})
	} else {
		x.wantIEs(tr, 60, 50, start)
		x.wantAir(texts{x.text(1): cells, x.text(2): cells})
	}
	x.wantStarted(tr, cells)
	x.advance(50 * time.Minute)
	x.wantShown(texts{x.text(1): cells, x.text(2): cells})
	x.wantIdle()
}

func updateArea(x *trial) {
	a, ref, _ := x.begin(over(1, 3))
	x.advance(10 * time.Minute)

	tr := x.submit(update("update", a, x.info(1, over(1, 2))))
	x.wantIEs(tr, 60, 50, startAt(mmeA, ref, cellsOf(2)), stopAt(mmeA, ref, cellsOf(3)))
	x.wantAlarms(tr)
	x.wantCells(tr, cbc.EventAccepted, cellsOf(2))
	x.wantStopped(tr, cellsOf(3))
	x.wantState(ref, cbc.PhaseRunning,
		cbc.Coverage{Requested: cellsOf(1, 2), Scheduled: x.ifIndicated(cellsOf(1, 2)), Cancelled: cellsOf(3)})
	x.wantAir(texts{x.text(1): cellsOf(1, 2)})

	// A handset that has shown it stays silent in the new cells.
	wantEqual(x.t, "error", x.phones[cell(3, 1)].Camp(cell(2, 1)), nil)
	x.advance(50 * time.Minute)
	x.wantShown(texts{x.text(1): cellsOf(1, 2, 3)})
	x.wantIdle()
}

func updateTiming(x *trial) {
	cells := cellsOf(1, 2)
	a, ref, _ := x.begin(over(1, 2))
	x.advance(10 * time.Minute)

	tr := x.submit(update("update", a, with(x.info(1, over(1, 2)), "cbs:period", "20")))
	x.wantIEs(tr, 20, 150, stopAt(mmeA, ref, cells), startAt(mmeA, ref, cells))
	x.wantStopped(tr, cells)
	x.wantStarted(tr, cells)
	x.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cells, Scheduled: x.ifIndicated(cells)})
	x.wantAir(texts{x.text(1): cells})
	for _, b := range x.net.OnAir(cell(1, 1), x.now) {
		wantEqual(x.t, "period on the air", b.Period, 20*time.Second)
	}
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(1, 1)), []string{x.text(1)})
	x.wantShown(texts{x.text(1): cells})
}

// startSecond starts another level in an area that overlaps the first.
func startSecond(x *trial) {
	x.begin(over(1, 2))
	x.advance(10 * time.Minute)
	tr := x.submit(alert("second", with(x.info(2, over(2, 3)), "cbs:level", "national")))
	x.wantIEs(tr, 60, 50, startAt(mmeA, cbs.Reference{ID: 4370, Serial: x.started(tr).Serial}, cellsOf(2, 3)))
	x.wantStarted(tr, cellsOf(2, 3))
	both := texts{x.text(1): cellsOf(1, 2), x.text(2): cellsOf(2, 3)}
	x.wantAir(both)
	x.wantShown(both)
}

func stopOneOfTwo(x *trial) {
	a, ref, _ := x.begin(over(1, 2))
	x.submit(alert("second", x.info(2, over(2, 3))))
	tr := x.submit(cancel("cancel", a))
	x.wantIEs(tr, 0, 0, stopAt(mmeA, ref, cellsOf(1, 2)))
	x.wantStopped(tr, cellsOf(1, 2))
	x.wantAir(texts{x.text(2): cellsOf(2, 3)})
	wantEqual(x.t, "a newcomer's handset", x.newcomer(cell(2, 1)), []string{x.text(2)})
}

var translations = []struct {
	tag, text string
	id        cbs.MessageID
	dcs       cbs.DCS
}{{"sl-SI", "Umaknite se višje", 4371, 0x11}, {"en-GB", "Move uphill", 4384, 0x01}, {"de-AT", "Bergauf gehen", 4384, 0x00}}

// beginInLanguages starts one translation over each list of eNBs, and returns the
// Stop that is due for each.
func (x *trial) beginInLanguages(enbs ...[]int) (a *cap.Alert, stops []transmission, air texts) {
	a, air = alert("first"), texts{}
	for i, list := range enbs {
		a.Infos = append(a.Infos, info(translations[i].tag, translations[i].text, over(list...)))
		air[translations[i].text] = cellsOf(list...)
	}
	tr := x.submit(a)
	var starts []transmission
	for i, m := range tr.starts() {
		ref := cbs.Reference{ID: translations[i].id, Serial: m.Serial}
		starts, stops = append(starts, startAt(mmeA, ref, cellsOf(enbs[i]...))), append(stops, stopAt(mmeA, ref, cellsOf(enbs[i]...)))
		wantEqual(x.t, "DCS", m.DCS, sbcap.Some(translations[i].dcs))
	}
	x.wantSent(tr, starts...)
	x.wantAlarms(tr)
	x.wantAir(air)
	x.wantShown(air)
	return a, stops, air
}

func inLanguages(enbs ...[]int) func(*trial) {
	return func(x *trial) {
		a, stops, _ := x.beginInLanguages(enbs...)
		tr := x.submit(cancel("cancel", a))
		x.wantIEs(tr, 0, 0, stops...)
		wantEqual(x.t, "stopped events", len(tr.events(cbc.EventStopped)), len(enbs))
		x.wantIdle()
	}
}

func stopLanguagesInTurn(x *trial) {
	a, stops, air := x.beginInLanguages([]int{1, 2}, []int{1, 2}, []int{1, 2})
	for _, i := range []int{1, 0, 2} {
		tr := x.submit(cancel("cancel "+translations[i].tag, a, info(translations[i].tag, "")))
		x.wantIEs(tr, 0, 0, stops[i])
		x.wantStopped(tr, cellsOf(1, 2))
		delete(air, translations[i].text)
		x.wantAir(air)
	}
	x.wantIdle()
}
