package cbc_test

import (
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func inENBs(enbs ...int) cbc.Target { return cbc.Target{Areas: []cap.Area{over(enbs...)}} }

func notice(id cbs.MessageID, text string, enbs ...int) cbc.Warning {
	return cbc.Warning{ID: id, Content: must(cbs.Encode(text, language.English)), Target: inENBs(enbs...), Period: time.Minute, Broadcasts: 10}
}

func (r *rig) start(w cbc.Warning) (cbs.Reference, trace) {
	r.t.Helper()
	ref, out, err := r.centre.Start(w, r.now)
	return ref, r.run(out, err)
}

func TestOnlyETWSLacksTheConcurrentIndicator(t *testing.T) {
	r := newRig(t, cbc.Config{})
	for _, c := range []struct {
		id         cbs.MessageID
		concurrent bool
	}{{4370, true}, {4352, false}, {4412, false}, {4401, true}, {40960, true}} {
		ref, tr := r.start(notice(c.id, "Notice", 1))
		r.wantSent(tr, startAt(mmeA, cbs.Reference{ID: c.id, Serial: ref.Serial}, cellsOf(1)))
		wantEqual(t, "concurrent", r.firstStart(tr).Concurrent, c.concurrent)
		r.wantAir(texts{"Notice": cellsOf(1)})
		r.wantSent(r.run(r.centre.Stop(ref, r.now)), stopAt(mmeA, ref, cellsOf(1)))
		r.wantIdle()
	}
}

func TestAnETWSWarning(t *testing.T) {
	r, w := newRig(t, cbc.Config{}), notice(4353, "Tsunami", 1)
	w.WarningType, w.Broadcasts, w.Expires = sbcap.Some(cbs.Tsunami|cbs.UserAlert|cbs.Popup), 0, epoch.Add(5*time.Minute)
	ref, tr := r.start(w)
	wantEqual(t, "scope, user alert and popup", ref.Serial&0xf000, 0x7000)
	wantEqual(t, "request", r.firstStart(tr), &sbcap.WriteReplaceWarningRequest{
		ID: 4353, Serial: ref.Serial, TAIs: tais(100), Area: sbcap.Area{Cells: cellsOf(1)}, Period: 60, Broadcasts: 5,
		WarningType: sbcap.Some[cbs.WarningType](0x0380), DCS: sbcap.Some[cbs.DCS](1), Content: w.Content.Data,
	})
	r.wantShown(texts{"": cellsOf(1), "Tsunami": cellsOf(1)})
}

func TestAPrimaryNotificationAlone(t *testing.T) {
	r := newRig(t, cbc.Config{})
	ref, tr := r.start(cbc.Warning{ID: 4352, WarningType: sbcap.Some(cbs.Earthquake), Target: cbc.Target{Everywhere: true}, Broadcasts: 1})
	wantEqual(t, "user alert and popup", ref.Serial&0x3000, 0)
	wantEqual(t, "request", r.firstStart(tr), &sbcap.WriteReplaceWarningRequest{
		ID: 4352, Serial: ref.Serial, Broadcasts: 1, WarningType: sbcap.Some[cbs.WarningType](0),
	})
	r.wantShown(texts{"": allCells})

	// No count ends it (TS 23.041 9.2.16).
	r.wantSent(r.advance(31 * time.Second))
	r.wantSent(r.run(r.centre.Stop(ref, r.now)), stopAt(mmeA, ref, nil), stopAt(mmeB, ref, nil))
	ref, tr = r.start(cbc.Warning{ID: 4352, WarningType: sbcap.Some(cbs.Earthquake), Target: inENBs(1), Expires: r.now.Add(time.Minute)})
	wantEqual(t, "period and count", []int{int(r.firstStart(tr).Period), int(r.firstStart(tr).Broadcasts)}, []int{0, 0})
	r.wantSent(r.advance(time.Minute), stopAt(mmeA, ref, cellsOf(1)))
	r.wantForgotten()
}

func TestETWSDisplacesWhatItsCellsBroadcast(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	_, tr := r.start(notice(4352, "Quake", 2, 3))
	r.wantAlarms(tr, cbc.EventDisplaced)
	r.wantCells(tr, cbc.EventDisplaced, cellsOf(2))
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2), Failed: cellsOf(2)})
	r.wantAir(texts{"Flood": cellsOf(1), "Quake": cellsOf(2, 3)})

	r.wantSent(r.submit(update("u", a, a.Infos...)), startAt(mmeA, ref, cellsOf(2)))
	r.wantAir(texts{"Flood": cellsOf(1, 2), "Quake": cellsOf(2, 3)})
}

func TestAnOlderETWSWarningNeverComesBack(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.faults(cbctest.Faults{LoseRequests: true})
	r.start(notice(4352, "Quake", 1))
	r.faults(cbctest.Faults{})
	r.start(notice(4353, "Tsunami", 1))
	r.advance(time.Minute)
	r.deliver(r.net.Restart(r.now, cellsOf(1)...))
	r.wantAir(texts{"Tsunami": cellsOf(1)})
	r.wantShown(texts{"Tsunami": cellsOf(1)})
}

func TestAWarningThatIsHeldAndEndless(t *testing.T) {
	r, w := newRig(t, cbc.Config{}), notice(40960, "Notice", 1)
	w.Broadcasts, w.Effective = 0, epoch.Add(time.Hour)
	ref, tr := r.start(w)
	r.wantOnly(tr, cbc.EventHeld)
	w.Content.Data[1] ^= 1 // the centre has its own copy
	wantEqual(t, "count", r.firstStart(r.advance(100*time.Hour)).Broadcasts, 0)
	r.wantAir(texts{"Notice": cellsOf(1)})
	r.run(r.centre.Stop(ref, r.now))
	r.wantOnly(r.run(r.centre.Stop(ref, r.now)), cbc.EventUnchanged)
	r.wantIdle()
}

func TestWarningsThatAreRefused(t *testing.T) {
	for words, edit := range map[string]func(*cbc.Warning){
		"no content":       func(w *cbc.Warning) { w.Content = cbs.Content{} },
		"octets":           func(w *cbc.Warning) { w.Content.Data = w.Content.Data[:40] },
		"ETWS identifier":  func(w *cbc.Warning) { w.WarningType = sbcap.Some(cbs.Tsunami) },
		"until stopped":    func(w *cbc.Warning) { w.ID, w.Broadcasts = 4352, 0 },
		"65,535 periods":   func(w *cbc.Warning) { w.ID, w.Broadcasts, w.Expires = 4352, 0, epoch.Add(65536*time.Minute) },
		"count of 1":       func(w *cbc.Warning) { w.Period = 0 },
		"whole number":     func(w *cbc.Warning) { w.Period = 1500 * time.Millisecond },
		"131071":           func(w *cbc.Warning) { w.Period = 131072 * time.Second },
		"expires":          func(w *cbc.Warning) { w.Expires = epoch },
		"selects no cell":  func(w *cbc.Warning) { w.Target = cbc.Target{} },
		"area coordinates": func(w *cbc.Warning) { w.Coordinates.Circles = []cbs.Circle{{Centre: cbs.Point{Lat: 91}}} },
	} {
		t.Run(words, func(t *testing.T) {
			r, w := newRig(t, cbc.Config{}), notice(4370, "Notice", 1)
			edit(&w)
			before := r.saved()
			_, out, err := r.centre.Start(w, r.now)
			wantError(t, err, nil, words)
			r.wantSent(trace(out))
			wantEqual(t, "state", string(r.saved()), string(before))
		})
	}
}

func TestStopTakesAnyKnownBroadcast(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	_, err := r.centre.Stop(nextVersion(ref), r.now)
	wantError(t, err, cbc.ErrUnknown, "4371")
	r.wantSent(r.run(r.centre.Stop(ref, r.now)), stopAt(mmeA, ref, cellsOf(1, 2)))
}

func TestALostSingleBroadcastIsSentAgain(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.faults(cbctest.Faults{LoseRequests: true})
	_, out, err := r.centre.Start(cbc.Warning{
		ID: cbs.ETWSEarthquake, WarningType: sbcap.Some(cbs.Earthquake), Broadcasts: 1, Target: cbc.Target{Areas: []cap.Area{over(1)}},
	}, r.now)
	r.run(out, err)
	r.faults(cbctest.Faults{})
	if retries, shown := r.advance(10*time.Second).starts(), r.phones[cell(1, 1)].Shown(); len(retries) != 1 || len(shown) != 1 {
		t.Errorf("%d retries, and the handset showed %v; want one of each", len(retries), shown)
	}
}
