package cbc_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

func TestSerialScope(t *testing.T) {
	for _, scope := range []serial.Scope{serial.CellImmediate, serial.TrackingArea, serial.Cell} {
		_, _, ref := flooded(t, cbc.Config{Scope: sbcap.Some(scope)})
		wantEqual(t, "scope", ref.Serial.Scope(), scope)
	}
}

func TestCentresWithNoCommonStateRarelyCollide(t *testing.T) {
	first := func(sender, id, lang string) serial.Number {
		r, a := newRig(t, cbc.Config{}), alert(id, info(lang, "Flood", over(1)))
		a.Sender = sender
		return r.started(r.submit(a)).Serial
	}
	n := first("a", "1", "en")
	wantEqual(t, "the same alert again", first("a", "1", "en"), n)
	for _, other := range []serial.Number{first("b", "1", "en"), first("a", "2", "en"), first("a", "1", "de")} {
		if other == n {
			t.Errorf("two alerts start at %v", n)
		}
	}
}

func TestTheSeventeenthVersion(t *testing.T) {
	for name, c := range map[string]struct {
		gap      time.Duration
		sameCode bool
	}{"within 24 hours": {96 * time.Minute, false}, "after 24 hours": {97 * time.Minute, true}} {
		t.Run(name, func(t *testing.T) {
			version := func(n int) cap.Info { return until(info("en", fmt.Sprint("Version ", n), over(1)), time.Time{}) }
			r, a := newRig(t, cbc.Config{}), alert("1", version(1))
			first := r.started(r.submit(a)).Serial
			for n := 2; n <= 17; n++ {
				r.advance(c.gap) // the first has been off the air for 15 gaps at the end
				a = update(fmt.Sprint(n), a, version(n))
				got := r.started(r.submit(a)).Serial
				wantEqual(t, "update number", int(got.Update()), (n-1)%16)
				wantEqual(t, "same code", got.Code() == first.Code(), n < 17 || c.sameCode)
			}
			wantEqual(t, "versions shown", len(r.phones[cell(1, 1)].Shown()), 17)
		})
	}
}

func TestSerialsRunOut(t *testing.T) {
	r := newRig(t, cbc.Config{})
	english := func(text string) cap.Info { return until(info("en", text, around(cell(1, 1))), time.Time{}) }
	codes := map[serial.Code]bool{}
	for n := range 1024 {
		codes[r.started(r.submit(alert(fmt.Sprint(n), english("Flood")))).Serial.Code()] = true
	}
	wantEqual(t, "codes", len(codes), 1024)

	// The first info has a number on another identifier, and must give it back.
	wantError(t, r.refuse(alert("full", with(english("Run"), "cbs:level", "national"), english("Flood"))), serial.ErrExhausted, "4371")
	wantEqual(t, "an update's number", r.started(r.submit(update("u", alert("0"), english("Worse")))).Serial.Update(), 1)

	// One code comes free, and each of its numbers serves once.
	a := alert("1")
	for n := 1; n <= 16; n++ {
		r.submit(cancel(fmt.Sprint("cancel ", n), a))
		r.advance(time.Second)
		if a = alert(fmt.Sprint("again ", n), english("Again")); n < 16 {
			wantEqual(t, "update number", int(r.started(r.submit(a)).Serial.Update()), n)
		}
	}
	r.advance(24*time.Hour - time.Minute)
	wantError(t, r.refuse(a), serial.ErrExhausted)
	r.advance(time.Minute)
	wantEqual(t, "update number after 24 hours", r.started(r.submit(a)).Serial.Update(), 0)
}

func TestASerialIsKeptForADayAfterItsLastBroadcast(t *testing.T) {
	// With no memory of the alert, a repeat of it starts its search at the same code.
	for wait, same := range map[time.Duration]bool{33 * time.Hour: false, 35 * time.Hour: true} {
		r := newRig(t, cbc.Config{Memory: time.Second})
		ref := r.started(r.submit(alert("flood", until(info("en", "Flood", over(1)), epoch.Add(10*time.Hour)))))
		r.sweep(wait)
		r.reboot()
		again := r.started(r.submit(alert("flood", until(info("en", "Again", over(1)), time.Time{}))))
		wantEqual(t, fmt.Sprint("the same serial after ", wait), again == ref, same)
		r.wantShown(texts{"Flood": cellsOf(1), "Again": cellsOf(1)})
	}
}
