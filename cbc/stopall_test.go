package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestStopAllInAnArea(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{Indications: true})
	r.submit(alert("held", from(info("en", "Held", over(2, 3)), epoch.Add(time.Minute))))
	tr := r.run(r.centre.StopAll(inENBs(2), r.now))
	wantEqual(t, "requests", tr.stops(), []*sbcap.StopWarningRequest{{
		Serial: tr.stops()[0].Serial, TAIs: tais(100), Area: sbcap.Area{Cells: cellsOf(2)}, SendIndication: true, StopAll: true,
	}})
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1), Scheduled: cellsOf(1), Cancelled: cellsOf(2)})
	r.advance(time.Minute)
	r.wantSent(r.deliver(r.net.Restart(r.now, cellsOf(2)...)))
	r.wantAir(texts{"Flood": cellsOf(1), "Held": cellsOf(3)})
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeA, ref, cellsOf(1)))
	r.wantAlarms(r.all)
}

func TestStopAllEverywhereEndsAnotherCentresWarningsToo(t *testing.T) {
	r, _, _ := flooded(t, cbc.Config{})
	r.centre = must(cbc.New(r.config))
	r.submit(alert("ours", until(info("en", "Ours"), time.Time{})))
	_, err := r.centre.StopAll(cbc.Target{}, r.now)
	wantError(t, err, cbc.ErrNoCell)

	tr := r.run(r.centre.StopAll(cbc.Target{Everywhere: true}, r.now))
	want := &sbcap.StopWarningRequest{Serial: tr.stops()[0].Serial, StopAll: true}
	wantEqual(t, "requests", tr.stops(), []*sbcap.StopWarningRequest{want, want})
	r.wantIdle()
	r.wantForgotten()
}

// loseStopAll has a Stop-All for the whole network go astray.
func (r *rig) loseStopAll() {
	r.faults(cbctest.Faults{LoseRequests: true})
	r.run(r.centre.StopAll(cbc.Target{Everywhere: true}, r.now))
	r.faults(cbctest.Faults{})
}

func TestALostStopAllIsRetried(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	r.loseStopAll()
	r.wantState(ref, cbc.PhaseStopping, cbc.Coverage{Stopping: cellsOf(1, 2)})
	r.advance(time.Minute)
	r.wantIdle()
}

func TestALostStopAllSparesWhatHasStartedSince(t *testing.T) {
	r, _, _ := flooded(t, cbc.Config{})
	r.loseStopAll()
	r.submit(alert("new", info("en", "New", over(1))))
	tr := r.advance(time.Minute)
	r.wantAlarms(tr, cbc.EventTimeout, cbc.EventTimeout, cbc.EventUnconfirmed)
	for _, m := range tr.stops() {
		wantEqual(t, "Stop-All", m.StopAll, false)
	}
	r.wantAir(texts{"New": cellsOf(1)})
}

func TestStopAllEndsTheRetriesOfAStart(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.lose(alert("flood", info("en", "Flood", over(1, 2))))
	r.run(r.centre.StopAll(inENBs(1), r.now))
	r.advance(time.Minute)
	r.wantShown(texts{"Flood": cellsOf(2)})
}

func TestStopAllReachesPoolsThatTheInventoryHasLost(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.submit(alert("flood", info("en", "Flood", over(1, 4))))
	r.config.Inventory = must(network.New(layout(false)[:9]))
	r.reboot()
	r.run(r.centre.StopAll(cbc.Target{Everywhere: true}, r.now))
	r.wantIdle()
}
