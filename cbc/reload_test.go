package cbc_test

import (
	"slices"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
)

// lacking returns the test network without some eNBs.
func lacking(enbs ...int) []network.Cell {
	return slices.DeleteFunc(layout(false), func(c network.Cell) bool { return slices.Contains(enbs, int(c.ID.ID>>8)) })
}

func (r *rig) reload(cells []network.Cell) trace {
	r.t.Helper()
	r.config.Inventory = must(network.New(cells))
	return r.run(r.centre.Reload(r.config.Inventory, r.now))
}

func TestRunningBroadcastsFollowTheInventory(t *testing.T) {
	r := newRigOn(t, cbc.Config{Inventory: must(network.New(lacking(2, 3)))}, layout(false))
	a := alert("flood", info("en", "Flood", over(1, 2, 3, 4)))
	ref := r.started(r.submit(a))
	r.submit(cancel("part", a, info("en", "", over(3, 4))))
	r.advance(10 * time.Minute)
	r.config.Inventory = nil
	r.reboot()

	tr := r.reload(lacking(1))
	r.wantSent(tr, startAt(mmeA, ref, cellsOf(2)), stopAt(mmeA, ref, cellsOf(1)))
	wantEqual(t, "the count that remains", r.firstStart(tr).Broadcasts, 50)
	r.wantSent(r.reload(lacking(1)))
	r.wantAir(texts{"Flood": cellsOf(2)})

	_, err := r.centre.Reload(nil, r.now)
	wantError(t, err, cbc.ErrNoInventory)
}

func TestAWrongInventoryCanBeUndone(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	r.wantAlarms(r.reload(lacking(1, 2)), cbc.EventEmptyArea)
	r.wantAir(nil)
	r.reload(layout(false))
	r.wantAir(texts{"Flood": cellsOf(1, 2)})

	r.reload(lacking(1, 2))
	r.submit(cancel("c", a))
	r.wantSent(r.reload(layout(false)))
	r.wantIdle()
}

func TestMovedCellsChangeMME(t *testing.T) {
	both, after := layout(false), layout(false)
	for i := 3; i < 6; i++ {
		both[i].Pool, after[i].Pool = network.Pool{mmeA, mmeB}, network.Pool{mmeB}
	}
	r := newRigOn(t, cbc.Config{Inventory: must(network.New(layout(false)))}, both)
	a := alert("flood", info("en", "Flood", over(2)))
	ref := r.started(r.submit(a))
	r.wantSent(r.reload(after), startAt(mmeB, ref, cellsOf(2)))
	r.wantSent(r.submit(cancel("c", a)), stopAt(mmeB, ref, cellsOf(2)), stopAt(mmeA, ref, cellsOf(2)))
	r.wantIdle()
}

func TestAnMMEThatLeavesTheInventoryOwesNothing(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", until(info("en", "Flood", over(1, 4)), time.Time{}))
	ref := r.started(r.submit(a))
	r.faults(cbctest.Faults{LoseRequests: true}, mmeB)
	r.submit(cancel("c", a))
	r.advance(time.Minute)
	r.wantSent(r.reload(lacking(4, 5, 6)), stopAt(mmeB, ref, cellsOf(4)))
	r.wantSent(r.advance(time.Hour))
	r.wantForgotten()
}

func TestACancelThatCoversTheAlertStopsWhatTheInventoryHasLost(t *testing.T) {
	for _, config := range []cbc.Config{{}, {TrackingAreas: true}} {
		config.Inventory = must(network.New(lacking(2))) // so that a whole tracking area reaches more
		r, a := newRigOn(t, config, layout(false)), alert("flood", info("en", "Flood", over(1, 4)))
		r.submit(a)
		r.config.Inventory = must(network.New(lacking(1, 2, 4)))
		r.reboot()
		r.wantAlarms(r.submit(cancel("c", a, a.Infos...)))
		r.wantIdle()
	}
}

func TestACellThatTheInventoryLacksIsReloadedByItsTrackingArea(t *testing.T) {
	r := newRigOn(t, cbc.Config{Inventory: must(network.New(lacking(2))), TrackingAreas: true}, layout(false))
	r.submit(alert("flood", info("en", "Flood", over(1))))
	m := r.firstStart(r.deliver(r.net.Restart(r.now, cellsOf(2)...)))
	wantEqual(t, "area and eNB", []any{m.Area.TAIs, m.ENB.Value}, []any{tais(100), enb(2)})
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}
