package cbc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func inEachMode(t *testing.T, test func(*testing.T, cbc.Config)) {
	for _, mode := range []cbc.UpdateMode{cbc.Restart, cbc.Replace} {
		t.Run(mode.String(), func(t *testing.T) { test(t, cbc.Config{Update: mode}) })
	}
}

func TestAnUpdateThatEndsTheDanger(t *testing.T) {
	for name, c := range map[string]struct {
		edit   func(*cap.Info)
		silent bool // even with a named level
	}{
		"AllClear":       {func(i *cap.Info) { i.ResponseTypes = []cap.ResponseType{cap.ResponseAllClear} }, false},
		"Past":           {func(i *cap.Info) { i.Urgency = cap.UrgencyPast }, false},
		"below the grid": {func(i *cap.Info) { i.Severity = cap.SeverityMinor }, false},
		"expired":        {func(i *cap.Info) { i.Expires = epoch }, true},
	} {
		t.Run(name, func(t *testing.T) {
			inEachMode(t, func(t *testing.T, config cbc.Config) {
				i := info("en", "Over", over(1, 2))
				c.edit(&i)
				r, a, ref := flooded(t, config)
				tr := r.submit(update("u", a, i))
				r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1, 2)))
				r.wantEvent(tr, cbc.EventSkipped)
				r.wantIdle()

				r, a, _ = flooded(t, config)
				r.submit(update("u", a, with(i, "cbs:level", "public-safety")))
				if c.silent {
					r.wantIdle()
				} else {
					r.wantAir(texts{"Over": cellsOf(1, 2)})
				}
			})
		})
	}
}

func TestAnAllClearOnTheSameLevelStopsTheOldTextInEitherMode(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a, _ := flooded(t, config)
		i := with(info("en", "Over", over(1, 2)), "cbs:level", "extreme")
		i.ResponseTypes = []cap.ResponseType{cap.ResponseAllClear}
		r.submit(update("u", a, i))
		r.wantAir(texts{"Over": cellsOf(1, 2)})
	})
}

func TestAnAllClearForAPart(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	safe := info("en", "Over", over(2))
	safe.ResponseTypes = []cap.ResponseType{cap.ResponseAllClear}
	r.wantSent(r.submit(update("u", a, safe, info("en", "Flood", over(1)))), stopAt(mmeA, ref, cellsOf(2)))
}

func TestARefusedUpdateLeavesTheOldVersion(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	wantError(t, r.refuse(update("u", a, info("en", strings.Repeat("A", 1396), over(1)))), nil, "1396", "runs on")
	wantError(t, r.refuse(update("u", a, info("en", "Worse", over(9)))), cbc.ErrNoCell, "runs on")
	wantError(t, r.refuse(update("u", a)), nil, "runs on")
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
	wantEqual(t, "the next version", r.started(r.submit(update("u", a, info("en", "Worse", over(1))))), nextVersion(ref))
}

func TestAnUpdateThatChangesNothing(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.advance(10 * time.Minute)
	r.wantOnly(r.submit(update("u", a, info("en-GB", " Flood ", over(2), over(1)))), cbc.EventUnchanged)
	b, _ := r.centre.Lookup(ref, r.now)
	wantEqual(t, "the latest message", b.Alert, cbc.AlertID{Sender: sender, Identifier: "u"})
}

func TestAnUpdateOfTheLevel(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a, old := flooded(t, config)
		tr := r.submit(update("u", a, with(info("en", "Flood", over(1, 2)), "cbs:level", "national")))
		r.wantSent(tr, stopAt(mmeA, old, cellsOf(1, 2)), startAt(mmeA, cbs.Reference{ID: 4370, Serial: r.started(tr).Serial}, cellsOf(1, 2)))
		r.wantAir(texts{"Flood": cellsOf(1, 2)})
	})
}

func TestAnUpdateAddsAndDropsLanguages(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		r, a, english := flooded(t, config)
		german := info("de", "Flut", over(1, 2))

		// English came first, so it stays the local language.
		u := update("u1", a, german, a.Infos[0])
		tr := r.submit(u)
		r.wantSent(tr, startAt(mmeA, cbs.Reference{ID: 4384, Serial: r.started(tr).Serial}, cellsOf(1, 2)))
		r.wantSent(r.submit(update("u2", u, german)), stopAt(mmeA, english, cellsOf(1, 2)))
		r.wantAir(texts{"Flut": cellsOf(1, 2)})
	})
}

func TestAnUpdateOfOneOfTwoTexts(t *testing.T) {
	r := newRig(t, cbc.Config{})
	a := alert("flood", info("en", "Leave", over(1)), info("en", "Stay in", over(2)))
	second := refOf(r.submit(a).starts()[1])
	tr := r.submit(update("u", a, info("en", "Go up", over(2)), a.Infos[0]))
	r.wantSent(tr, stopAt(mmeA, second, cellsOf(2)), startAt(mmeA, nextVersion(second), cellsOf(2)))
}

func TestAnUpdateOfTextAndArea(t *testing.T) {
	r, a, old := flooded(t, cbc.Config{})
	tr := r.submit(update("u", a, info("en", "Worse", over(2, 4))))
	r.wantSent(tr, stopAt(mmeA, old, cellsOf(1, 2)), startAt(mmeA, nextVersion(old), cellsOf(2)), startAt(mmeB, nextVersion(old), cellsOf(4)))
}

func TestAnUpdateOfTimingAndArea(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	tr := r.submit(update("u", a, until(info("en", "Flood", over(2, 3)), epoch.Add(2*time.Hour))))
	r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1, 2)), startAt(mmeA, ref, cellsOf(2, 3)))
	r.advance(2*time.Hour - time.Second)
	r.wantAir(texts{"Flood": cellsOf(2, 3)})
	r.advance(time.Second)
	r.wantIdle()
}

func TestAnUpdateAfterTheEnd(t *testing.T) {
	for name, wait := range map[string]func(*rig){
		"with a tick":  func(r *rig) { r.advance(70 * time.Minute) },
		"with no tick": func(r *rig) { r.now = r.now.Add(70 * time.Minute) },
	} {
		t.Run(name, func(t *testing.T) {
			r, a, ref := flooded(t, cbc.Config{})
			wait(r)
			r.wantSent(r.submit(update("u", a, until(info("en", "Flood", over(2, 3)), epoch.Add(2*time.Hour)))), startAt(mmeA, ref, cellsOf(2, 3)))
			r.wantShown(texts{"Flood": cellsOf(1, 2, 3)})
		})
	}
}

func TestReplaceThenCancelStopsEveryVersionLeft(t *testing.T) {
	r := newRig(t, cbc.Config{Update: cbc.Replace})
	a := alert("flood", with(info("en", "Flood", over(1)), "cbs:broadcasts", "2"))
	u1 := update("u1", a, info("en", "Worse", over(1)))
	u2 := update("u2", u1, info("en", "Worst", over(1)))
	second := nextVersion(r.started(r.submit(a)))
	r.submit(u1)
	r.submit(u2)
	r.advance(5 * time.Minute)
	r.wantState(second, cbc.PhaseReplaced, cbc.Coverage{Requested: cellsOf(1)})
	r.wantSent(r.submit(cancel("c", u2)), stopAt(mmeA, second, cellsOf(1)), stopAt(mmeA, nextVersion(second), cellsOf(1)))
	r.wantIdle()
}

func TestAReplacedVersionWarnsNoFurtherAndNoLonger(t *testing.T) {
	worse := info("en", "Worse", over(2, 3))
	for _, short := range []cap.Info{until(worse, epoch.Add(10*time.Minute)), with(worse, "cbs:broadcasts", "10")} {
		r, a, _ := flooded(t, cbc.Config{Update: cbc.Replace})
		r.submit(update("u", a, short))
		r.advance(10*time.Minute - 1)
		r.wantAir(texts{"Flood": cellsOf(2), "Worse": cellsOf(2, 3)})
		r.advance(1)
		r.wantIdle()
	}
}

func TestAnUpdateTriesRefusedCellsAgain(t *testing.T) {
	for name, f := range map[string]cbctest.Faults{
		"refused": {NotUnderstood: []sbcap.IEID{sbcap.IEPeriod}},
		"lost":    {LoseRequests: true},
	} {
		t.Run(name, func(t *testing.T) {
			r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 4)))
			r.faults(f, mmeB)
			ref := r.started(r.submit(a))
			r.advance(time.Minute)
			r.faults(cbctest.Faults{})
			r.wantSent(r.submit(update("u", a, a.Infos...)), startAt(mmeB, ref, cellsOf(4)))
			r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 4)})
		})
	}
}

func TestAnUpdateThatIsWithheldLeavesTheOldVersion(t *testing.T) {
	wea := func(area cap.Area) cap.Info {
		return with(with(info("en", "", area), "CMAMtext", "Flood"), "WEAHandling", "Imminent Threat")
	}
	r, a := newRig(t, cbc.Config{Profile: profile.Options{Rules: must(profile.Builtin("wea"))}}), alert("flood", wea(over(1, 2)))
	r.submit(a)
	u := update("u1", a, with(wea(over(1, 2)), "BLOCKCHANNEL", "CMAS"))
	r.wantOnly(r.submit(u), cbc.EventSkipped)
	r.wantAir(texts{"Flood": cellsOf(1, 2)})

	// But not where the same Update gives the all-clear.
	safe := wea(over(2))
	safe.ResponseTypes = []cap.ResponseType{cap.ResponseAllClear}
	u = update("u2", u, with(wea(over(1)), "BLOCKCHANNEL", "CMAS"), safe)
	r.submit(u)
	wantEqual(t, "cells left", r.centre.Status(r.now)[0].Coverage.Requested, cellsOf(1))
	r.submit(cancel("c", u))
	r.wantIdle()
}

func TestUpdateModeText(t *testing.T) {
	var mode cbc.UpdateMode
	wantEqual(t, "error", mode.UnmarshalText([]byte("Replace")), nil)
	wantEqual(t, "text", string(must(mode.MarshalText())), "replace")
	wantError(t, mode.UnmarshalText([]byte("both")), nil, `"both"`, "restart", "replace")
}
