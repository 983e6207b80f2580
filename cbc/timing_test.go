package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestPeriodAndCount(t *testing.T) {
	const s = time.Second
	for name, c := range map[string]struct {
		caller            time.Duration
		period, count     string
		expires           time.Duration // 0 is none
		base, extended, n int
		end               time.Duration // when the air must be clear; 0 is never
		stop              bool          // that takes a Stop
	}{
		"the default":           {expires: 3600 * s, base: 60, n: 60, end: 3600 * s},
		"rounded up":            {expires: 61 * s, base: 60, n: 2, end: 120 * s},
		"under one period":      {expires: s, base: 60, n: 1, end: 60 * s},
		"the caller's period":   {caller: 30 * s, expires: 600 * s, base: 30, n: 20, end: 600 * s},
		"the alert's period":    {caller: 30 * s, period: "120", expires: 600 * s, base: 120, n: 5, end: 600 * s},
		"the longest base":      {period: "4095", expires: 8190 * s, base: 4095, n: 2, end: 8190 * s},
		"the shortest extended": {period: "4096", expires: 8192 * s, base: 4095, extended: 4096, n: 2, end: 8192 * s},
		"the longest extended":  {period: "131071", count: "2", base: 4095, extended: 131071, n: 2, end: 262142 * s},
		"no expiry":             {base: 60},
		"a count":               {count: "3", expires: 3600 * s, base: 60, n: 3, end: 180 * s},
		"a count past expiry":   {count: "100", expires: 600 * s, base: 60, n: 100, end: 600 * s, stop: true},
		"count 0 and an expiry": {count: "0", expires: 600 * s, base: 60, end: 600 * s, stop: true},
		"the highest count":     {period: "2", expires: 131070 * s, base: 2, n: 65535, end: 131070 * s},
		"one more":              {period: "2", expires: 131071 * s, base: 2, end: 131071 * s, stop: true},
	} {
		t.Run(name, func(t *testing.T) {
			r, i := newRig(t, cbc.Config{Profile: profile.Options{Period: c.caller}}), until(info("en", "Flood", over(1)), time.Time{})
			if c.expires > 0 {
				i.Expires = epoch.Add(c.expires)
			}
			for name, value := range map[string]string{"cbs:period": c.period, "cbs:broadcasts": c.count} {
				if value != "" {
					i = with(i, name, value)
				}
			}
			m := r.firstStart(r.submit(alert("flood", i)))
			wantEqual(t, "period, extended period and count", []int{int(m.Period), int(m.ExtendedPeriod), int(m.Broadcasts)}, []int{c.base, c.extended, c.n})
			if c.end == 0 {
				r.wantSent(r.advance(100 * time.Hour))
				r.wantAir(texts{"Flood": cellsOf(1)})
				return
			}
			r.wantSent(r.advance(c.end - 1))
			r.wantAir(texts{"Flood": cellsOf(1)})
			wantEqual(t, "a Stop at the end", len(r.advance(1).stops()) == 1, c.stop)
			r.wantEvent(r.all, cbc.EventExpired)
			r.wantIdle()
			r.wantForgotten()
		})
	}
}

func TestTheCountRunsFromNow(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.advance(45 * time.Minute)
	wantEqual(t, "count", r.firstStart(r.submit(alert("flood", info("en", "Flood", over(1))))).Broadcasts, 15)
}

func TestAddedCellsGetWhatIsLeftOfACount(t *testing.T) {
	counted := func(area cap.Area) cap.Info { return with(info("en", "Flood", area), "cbs:broadcasts", "10") }
	r, a := newRig(t, cbc.Config{}), alert("flood", counted(over(1)))
	r.submit(a)
	r.advance(4*time.Minute + 30*time.Second)
	wantEqual(t, "count", r.firstStart(r.submit(update("u", a, counted(over(1, 3))))).Broadcasts, 6)
}

func TestExpiredInfos(t *testing.T) {
	r, gone := newRig(t, cbc.Config{}), until(info("de", "Flut", over(1)), epoch)
	wantError(t, r.refuse(alert("flood", gone)), profile.ErrExpired)
	r.wantEvent(r.submit(alert("flood", info("en", "Flood", over(1)), gone)), cbc.EventSkipped)
	r.wantAir(texts{"Flood": cellsOf(1)})
}

// held returns a rig with an alert that takes effect in 20 minutes.
func held(t *testing.T, areas ...cap.Area) (*rig, *cap.Alert) {
	t.Helper()
	r, a := newRig(t, cbc.Config{}), alert("flood", from(info("en", "Flood", areas...), epoch.Add(20*time.Minute)))
	r.wantOnly(r.submit(a), cbc.EventHeld)
	return r, a
}

func TestAHeldStart(t *testing.T) {
	r, _ := held(t, over(1))
	b := r.centre.Status(r.now)[0]
	wantEqual(t, "phase", b.Phase, cbc.PhaseHeld)
	wantEqual(t, "start and end", []time.Time{b.Start, b.End}, []time.Time{epoch.Add(20 * time.Minute), epoch.Add(time.Hour)})
	r.wantSent(r.advance(20*time.Minute - 1))
	tr := r.advance(1)
	r.wantSent(tr, startAt(mmeA, b.Reference, cellsOf(1)))
	wantEqual(t, "count", r.firstStart(tr).Broadcasts, 40)
}

func TestAHeldStartThatIsCancelledSendsNothing(t *testing.T) {
	r, a := held(t, over(1))
	r.wantOnly(r.submit(cancel("c", a)), cbc.EventStopped)
	r.wantIdle()
	r.wantForgotten()
	r.wantSent(r.all)
}

func TestAHeldStartTakesChanges(t *testing.T) {
	r, a := held(t, over(1))
	u := update("u", a, from(info("en", "Worse", over(1, 2, 3)), epoch.Add(30*time.Minute)))
	r.submit(u)
	r.submit(cancel("c", u, info("en", "", over(2))))
	r.advance(30*time.Minute - 1)
	r.wantSent(r.all)
	r.advance(1)
	r.wantShown(texts{"Worse": cellsOf(1, 3)})
}

func TestAHeldStartIsBroughtForward(t *testing.T) {
	r, a := held(t, over(1))
	r.submit(update("u", a, info("en", "Flood", over(1))))
	r.wantAir(texts{"Flood": cellsOf(1)})
	r.wantSent(r.advance(time.Hour))
}

func TestAHeldStartThatIsMissedIsAnAlarm(t *testing.T) {
	r, _ := held(t, over(1))
	r.now = epoch.Add(2 * time.Hour)
	tr := r.run(r.centre.Tick(r.now), nil)
	r.wantSent(tr)
	r.wantAlarms(tr, cbc.EventExpired)
	r.wantIdle()
}

func TestAnUpdateThatIsHeldStopsTheOldVersionAtOnce(t *testing.T) {
	inEachMode(t, func(t *testing.T, config cbc.Config) {
		for _, text := range []string{"Flood", "Worse"} {
			r, a, ref := flooded(t, config)
			tr := r.submit(update("u", a, from(info("en", text, over(1, 2)), epoch.Add(20*time.Minute))))
			r.wantSent(tr, stopAt(mmeA, ref, cellsOf(1, 2)))
			r.advance(20 * time.Minute)
			r.wantAir(texts{text: cellsOf(1, 2)})
		}
	})
}
