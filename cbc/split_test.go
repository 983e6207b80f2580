package cbc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// crowded returns a rig with many eNBs of one MME, all in the area of eNB 1.
func crowded(t *testing.T, config cbc.Config, enbs, sectors, enbsPerTAC int) (*rig, []sbcap.Cell) {
	var cells []network.Cell
	var ids []sbcap.Cell
	for n := range enbs {
		for s := range sectors {
			ids = append(ids, cell(100+n, s))
			cells = append(cells, network.Cell{ID: cell(100+n, s), TAC: sbcap.TAC(1 + n/enbsPerTAC), Site: site(cell(1, 1)), Pool: network.Pool{mmeA}})
		}
	}
	config.Inventory = must(network.New(cells))
	return newRigOn(t, config, cells), ids
}

// wantPartition checks that a trace's requests name each cell once, part no eNB
// and keep to the size limit.
func (r *rig) wantPartition(tr trace, cells []sbcap.Cell) {
	r.t.Helper()
	var named []sbcap.Cell
	home := map[sbcap.CellID]int{}
	for i, pdu := range tr.PDUs {
		if limit := r.config.MaxPDUSize; limit > 0 && len(pdu.Octets) > limit {
			r.t.Fatalf("request %d has %d octets, over the limit of %d", i, len(pdu.Octets), limit)
		}
		var list []sbcap.Cell
		switch m := pdu.Message.(type) {
		case *sbcap.WriteReplaceWarningRequest:
			list = m.Area.Cells
		case *sbcap.StopWarningRequest:
			list = m.Area.Cells
		}
		for _, c := range list {
			if at, ok := home[c.ID>>8]; ok && at != i {
				r.t.Fatalf("eNB %d is in requests %d and %d", c.ID>>8, at, i)
			}
			home[c.ID>>8] = i
		}
		named = append(named, list...)
	}
	if slices.SortFunc(named, sbcap.Cell.Compare); !slices.Equal(named, cells) {
		r.t.Fatalf("the requests name %d cells, want these %d", len(named), len(cells))
	}
}

func TestALongCellListIsSplit(t *testing.T) {
	for _, c := range []struct{ enbs, sectors, requests int }{{257, 255, 1}, {256, 256, 2}} {
		t.Run(fmt.Sprint(c.enbs*c.sectors), func(t *testing.T) {
			r, cells := crowded(t, cbc.Config{}, c.enbs, c.sectors, 10)
			a := alert("flood", info("en", "Flood", over(1)))
			for _, m := range []*cap.Alert{a, cancel("c", a)} {
				tr := r.submit(m)
				wantEqual(t, "requests", len(tr.PDUs), c.requests)
				r.wantPartition(tr, cells)
				wantEqual(t, "the last cell broadcasts", len(r.net.OnAir(cells[len(cells)-1], r.now)) == 1, m == a)
			}
		})
	}
}

func TestNoPDUIsOverTheLimit(t *testing.T) {
	for _, c := range []struct{ limit, enbs, enbsPerTAC int }{
		{1500, 50, 1}, {1501, 50, 7}, {2000, 200, 1}, {16384, 1500, 1}, {16500, 1500, 40}, {66000, 4000, 2},
	} {
		t.Run(fmt.Sprint(c.limit), func(t *testing.T) {
			r, cells := crowded(t, cbc.Config{MaxPDUSize: c.limit, Indications: true}, c.enbs, 3, c.enbsPerTAC)
			a := alert("flood", with(info("en", strings.Repeat("A", 15*93), over(1)), "cbs:period", "5000"))
			tr := r.submit(a)
			r.wantPartition(tr, cells)
			r.wantEvent(tr, cbc.EventConfirmed)
			if size := len(tr.PDUs[0].Octets); size < c.limit-120 {
				t.Errorf("the first request has only %d octets", size)
			}
			r.wantPartition(r.deliver(r.net.Restart(r.now, cells[:3]...)), cells[:3])
			r.wantPartition(r.submit(cancel("c", a)), cells)
			r.wantAlarms(r.all)
		})
	}
}

func TestALimitThatHoldsNoENBIsRefused(t *testing.T) {
	r := newRig(t, cbc.Config{MaxPDUSize: 1000})
	wantError(t, r.refuse(alert("flood", info("en", strings.Repeat("A", 15*93), over(1)))), nil, "1000", "raise the limit")
}

func TestEachPartOfASplitHasItsOwnOutcome(t *testing.T) {
	r := newRig(t, cbc.Config{MaxPDUSize: 240})
	r.faults(cbctest.Faults{UnknownTAIs: tais(200)})
	tr := r.submit(alert("flood", info("en", "Flood", over(1, 2, 3))))
	ref := r.started(tr)
	// No answer says which request it is for, so they are then asked one at a time.
	parts := []transmission{startAt(mmeA, ref, cellsOf(1)), startAt(mmeA, ref, cellsOf(2)), startAt(mmeA, ref, cellsOf(3))}
	r.wantSent(tr, slices.Repeat(parts, 2)...)
	r.wantSent(r.advance(time.Minute))
	r.wantState(ref, cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2, 3), Failed: cellsOf(3)})
}

func TestWholeTrackingAreasStandForTheirCells(t *testing.T) {
	r := newRig(t, cbc.Config{TrackingAreas: true, Indications: true})
	a, cells := alert("flood", info("en", "Flood", over(1, 2, 4), around(cell(3, 1)))), append(cellsOf(1, 2), cell(3, 1))
	want := []sbcap.Area{{TAIs: tais(100)}, {Cells: cells[6:]}, {Cells: cellsOf(4)}}

	var started, stopped []sbcap.Area
	tr := r.submit(a)
	for _, m := range tr.starts() {
		started = append(started, m.Area)
	}
	wantEqual(t, "areas started", started, want)
	r.wantEvent(tr, cbc.EventConfirmed)
	r.wantAir(texts{"Flood": append(cells, cellsOf(4)...)})

	r.config.TrackingAreas = false
	r.reboot()
	for _, m := range r.submit(cancel("c", a)).stops() {
		stopped = append(stopped, m.Area)
	}
	wantEqual(t, "areas stopped", stopped, want)
	r.wantIdle()
}

func TestACancelOfAPartOfATrackingArea(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{TrackingAreas: true})
	r.wantSent(r.submit(cancel("c", a, info("en", "", over(1)))), stopAt(mmeA, ref, cellsOf(1)))
	r.wantAir(texts{"Flood": cellsOf(2)})
}

func TestAnENBInTwoTrackingAreasIsNotParted(t *testing.T) {
	cells := layout(false)
	cells[5].TAC = 200 // the third cell of eNB 2
	r := newRigOn(t, cbc.Config{TrackingAreas: true, Inventory: must(network.New(cells))}, cells)
	r.wantPartition(r.submit(alert("flood", info("en", "Flood", over(1, 2)))), cellsOf(1, 2))
}
