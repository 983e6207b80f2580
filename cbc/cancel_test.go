package cbc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestACancelWithNoReferencesNamesItself(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	c := cancel("stranger", a)
	c.References = nil
	wantError(t, r.refuse(c), cbc.ErrUnknown, `"stranger"`, "references")

	c.Identifier, c.Sent = a.Identifier, a.Sent
	r.wantSent(r.submit(c), stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantSent(r.submit(a))
}

func TestACancelAheadOfItsAlert(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", until(info("en", "Flood", over(1)), time.Time{}))
	tr := r.submit(cancel("c", a))
	r.wantSent(tr)
	r.wantAlarms(tr, cbc.EventUnknownAlert)
	r.advance(23 * time.Hour)
	r.reboot()
	r.wantOnly(r.submit(a), cbc.EventStale)
}

func TestACancelOfAnExpiredAndALiveAlertSendsOneStop(t *testing.T) {
	r, live, ref := flooded(t, cbc.Config{})
	expired := alert("shower", until(info("en", "Shower", over(1)), epoch.Add(5*time.Minute)))
	r.submit(expired)
	r.advance(10 * time.Minute)
	c := cancel("c", expired)
	c.References = append(c.References, reference(live))
	tr := r.submit(c)
	r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantAlarms(tr)
	r.wantOnly(r.submit(cancel("again", live)), cbc.EventUnchanged)
}

func TestWhatACancelWithInfosLeaves(t *testing.T) {
	both := cellsOf(1, 2)
	geocode := cap.Area{Geocodes: []cap.Pair{{Name: "ENB", Value: "2"}}}
	for name, c := range map[string]struct {
		infos []cap.Info
		left  texts
		alarm bool
	}{
		"one language":           {infos: []cap.Info{info("de-AT", "")}, left: texts{"Flood": both}},
		"both languages":         {infos: []cap.Info{info("de", ""), info("en", "")}},
		"another language":       {infos: []cap.Info{info("fr", "")}},
		"no language":            {infos: []cap.Info{info("", "")}},
		"one of ours, and not":   {infos: []cap.Info{info("fr", ""), info("en", "")}, left: texts{"Flut": both}},
		"an area in words":       {infos: []cap.Info{info("", "", cap.Area{Description: "the valley"})}},
		"a shape":                {infos: []cap.Info{info("", "", over(1, 6))}, left: texts{"Flood": cellsOf(2), "Flut": cellsOf(2)}},
		"a geocode":              {infos: []cap.Info{info("", "", geocode)}, left: texts{"Flood": cellsOf(1), "Flut": cellsOf(1)}},
		"a shape for each":       {infos: []cap.Info{info("en", "", over(1)), info("de", "", over(2))}, left: texts{"Flood": cellsOf(2), "Flut": cellsOf(1)}},
		"a shape on other cells": {infos: []cap.Info{info("", "", over(6))}, left: texts{"Flood": both, "Flut": both}, alarm: true},
		"a shape on no cell":     {infos: []cap.Info{info("", "", over(9))}, left: texts{"Flood": both, "Flut": both}, alarm: true},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, cbc.Config{Indications: true})
			a := alert("flood", info("en", "Flood", over(1, 2)), info("de", "Flut", over(1, 2)))
			r.submit(a)
			tr := r.submit(cancel("c", a, c.infos...))
			r.wantAir(c.left)
			switch {
			case c.alarm:
				r.wantSent(tr)
				r.wantAlarms(tr, cbc.EventEmptyArea)
			case strings.HasPrefix(name, "a shape") || name == "a geocode":
				r.wantAlarms(tr, cbc.EventPartialCancel, cbc.EventPartialCancel)
			default:
				r.wantAlarms(tr)
			}
			r.submit(cancel("the rest", a))
			r.wantIdle()
		})
	}
}

func TestACancelStopsOnlyWhatIsLeft(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.submit(cancel("c1", a, info("en", "", over(1))))
	r.wantSent(r.submit(cancel("c2", a)), stopAt(mmeA, ref, cellsOf(2)))
}

func TestACancelNeedsNoInventory(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.config.Inventory = nil
	r.reboot()
	wantError(t, r.refuse(cancel("part", a, info("en", "", over(1)))), cbc.ErrNoInventory)
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeA, ref, cellsOf(1, 2)))
}

func TestIndicationsAreAskedForByParameter(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.wantCells(r.submit(cancel("c", a, with(info("en", ""), "cbs:indication", "true"))), cbc.EventCancelled, cellsOf(1, 2))
	r.wantCells(r.submit(alert("new", with(a.Infos[0], "cbs:indication", "true"))), cbc.EventScheduled, cellsOf(1, 2))
}

func TestASecondCancelTriesAFailedStopAgain(t *testing.T) {
	for name, f := range map[string]cbctest.Faults{
		"refused":               {NotUnderstood: []sbcap.IEID{sbcap.IETAIs}},
		"lost":                  {LoseRequests: true},
		"unknown tracking area": {UnknownTAIs: tais(100)},
	} {
		t.Run(name, func(t *testing.T) {
			r, a, ref := flooded(t, cbc.Config{})
			r.faults(f)
			r.submit(cancel("c1", a))
			r.advance(time.Minute)
			wantEqual(t, "an alarm", len(r.all.alarms()) > 0, true)
			r.wantState(ref, cbc.PhaseStopping, cbc.Coverage{Stopping: cellsOf(1, 2)})
			r.faults(cbctest.Faults{})
			r.wantSent(r.submit(cancel("c2", a)), stopAt(mmeA, ref, cellsOf(1, 2)))
			r.wantAir(nil)
			r.wantState(ref, cbc.PhaseOver, cbc.Coverage{Cancelled: cellsOf(1, 2)})
			r.advance(2 * time.Minute)
			r.wantIdle()
		})
	}
}

func TestAnENBThatStopsNothingGetsOneMoreStopAndThenAnAlarm(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{Indications: true})
	must(r.net.Restart(r.now, cellsOf(2)...)) // unknown to the centre
	tr := r.submit(cancel("c", a))
	r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1, 2)), stopAt(mmeA, ref, cellsOf(2)))
	r.wantAlarms(tr, cbc.EventEmptyENB)
	wantEqual(t, "cells", tr.alarms()[0].Cells, cellsOf(2))
	r.wantIdle()
}

func TestCellsThatAStopIndicationLeavesOutGetOneMoreStopAndThenAnAlarm(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{Indications: true})
	r.faults(cbctest.Faults{Edit: func(m sbcap.Message) {
		if m, ok := m.(*sbcap.StopWarningIndication); ok {
			m.Cancelled, m.Empty = sbcap.Some(sbcap.Cancelled{Cells: []sbcap.CancelledCell{{Cell: cell(1, 1)}}}), nil
		}
	}})
	r.wantAlarms(r.submit(cancel("c", a)))
	tr, missing := r.advance(time.Minute), cellsOf(1, 2)[1:]
	r.wantSent(tr, stopAt(mmeA, ref, missing))
	r.wantAlarms(tr, cbc.EventUnconfirmed)
	wantEqual(t, "cells", tr.alarms()[0].Cells, missing)
	r.wantIdle()
}

func TestCancelOfAnAreaWhereTheAlertIsOver(t *testing.T) {
	r := newRig(t, cbc.Config{})
	flood := alert("flood", info("en", "Flood.", over(1)))
	r.submit(flood)
	r.advance(61 * time.Minute)
	out := r.submit(cancel("end", flood, info("en", "Over.", over(1))))
	if alarms := out.alarms(); len(out.PDUs) > 0 || len(alarms) != 1 || alarms[0].Kind != cbc.EventEmptyArea {
		t.Errorf("got %d PDUs and %v, want only an empty-area alarm", len(out.PDUs), out.Events)
	}
}
