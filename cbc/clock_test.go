package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
)

func TestAClockThatStepsBackLosesNoTimer(t *testing.T) {
	r := newRig(t, cbc.Config{})
	out := must(r.centre.Submit(alert("flood", until(info("en", "Flood", over(1)), epoch.Add(48*time.Hour))), epoch.Add(24*time.Hour)))
	r.wantSent(r.run(r.centre.Tick(r.now), nil))
	r.wantSent(r.advance(5*time.Second), startAt(mmeA, r.started(trace(out)), cellsOf(1)))
}

func TestOneCallFromTheFutureMakesTheCentreForgetNothing(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	gone := alert("gone", info("en", "Gone", over(3)))
	r.submit(gone)
	r.submit(cancel("gone-end", gone))
	r.wantSent(r.run(r.centre.Tick(epoch.AddDate(10, 0, 0)), nil))
	r.reboot()
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2)})
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeA, ref, cellsOf(1, 2)))
	r.wantOnly(r.submit(gone), cbc.EventDuplicate)
	r.wantIdle()
}

func TestWhatAWrongClockHasStoppedStartsAgain(t *testing.T) {
	r := newRig(t, cbc.Config{})
	ref := r.started(r.submit(alert("flood", with(info("en", "Flood", over(1)), "cbs:broadcasts", "0"))))
	r.wantSent(r.run(r.centre.Tick(epoch.AddDate(10, 0, 0)), nil), stopAt(mmeA, ref, cellsOf(1)), startAt(mmeA, ref, cellsOf(1)))
	r.wantSent(r.advance(time.Hour), stopAt(mmeA, ref, cellsOf(1)))
}
