package cbc_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/disk/journal"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// version2 was saved after each step of troubled, and is never to be written again.
const version2 = "testdata/state-v2.json"

var sampleConfig = cbc.Config{Indications: true, TrackingAreas: true, Update: cbc.Replace}

// troubled returns the steps that leave a world with something of every kind in flight.
func troubled(w *world) []func() {
	submit := func(a *cap.Alert) func() { return func() { w.run(w.centre.Submit(a, w.now)) } }
	flood, storm := alert("flood", info("sl", "Poplava.", sites(1, 2, 4))), alert("storm", until(info("en", "Storm."), time.Time{}))
	gone := alert("gone", until(info("en", "Gone.", sites(5)), time.Time{}))
	return []func(){
		submit(flood), submit(storm), submit(gone),
		submit(update("flood-2", flood, info("sl", "Voda še narašča.", sites(1, 2, 4)))),
		submit(alert("frost", from(info("en", "Frost <tonight>.", around(cell(3, 1))), epoch.Add(10*time.Minute)))),
		submit(cancel("storm-part", storm, info("en", "", sites(6)))),
		func() {
			_, out, err := w.centre.Start(cbc.Warning{
				ID: cbs.ETWSTsunami, WarningType: sbcap.Some(cbs.Tsunami), Content: must(cbs.Encode("Wave.", language.English)),
				Target: cbc.Target{Areas: []cap.Area{spots(spot{3, 2})}}, Period: time.Minute, Broadcasts: 30,
			}, w.now)
			w.run(out, err)
		},
		func() { w.deliver(w.net.FailCells(w.now, network.LTECell(cell(6, 1)))) },
		func() { w.faults(cbctest.Faults{Stall: true}, mmeB, bsc); w.link(iwfB, false) },
		submit(cancel("gone-end", gone)),
		func() { w.advance(20 * time.Second) },
		func() { w.deliver(w.net.RestartCells(w.now, network.LTECell(cell(1, 1)), network.LTECell(cell(1, 2)))) },
		submit(alert("fire", info("en", "Fire.", sites(4)))),
	}
}

func TestVersion2OpensWhole(t *testing.T) {
	w := newWorld(t, sampleConfig, usual)
	for _, step := range troubled(w) {
		step()
	}
	want := w.centre.Status(w.now)
	w.centre = must(cbc.Restore(bytes.NewReader(must(os.ReadFile(version2))), w.config))
	if diff := cmp.Diff(want, w.centre.Status(w.now), cmpopts.EquateComparable(language.Tag{})); diff != "" {
		t.Errorf("-the same steps now +the file:\n%s", diff)
	}

	w.faults(cbctest.Faults{})
	w.link(iwfB, true)
	w.advance(15 * time.Minute)
	cells := map[string]int{}
	for _, b := range w.net.Air(w.now) {
		cells[b.Text]++
	}
	// A site has five cells. The ETWS warning has displaced the storm from two, and the
	// restart has cleared the old version of the flood from two.
	wantEqual(t, "cells by text", cells, map[string]int{
		"Poplava.": 15 - 3 - 2, "Voda še narašča.": 15, "Storm.": 25 - 2, "Frost <tonight>.": 3, "Wave.": 2, "Fire.": 5,
	})
	if out := must(w.centre.Submit(alert("gone", info("en", "Gone.", sites(5))), w.now)); len(out.PDUs) > 0 {
		t.Errorf("an alert that was cancelled starts again: %v", out.Events)
	}
}

// FuzzRecords changes one record of a sound state, which gets past the checksums.
func FuzzRecords(f *testing.F) {
	records := must(journal.Parse(must(os.ReadFile(version2)))).Records
	names := slices.Sorted(maps.Keys(records))
	for i, name := range names {
		f.Add(uint8(i), records[name])
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		changed := maps.Clone(records)
		changed[names[int(which)%len(names)]] = data
		document, _ := journal.Document(changed)
		var centre *cbc.Centre
		var err error
		if used := testkit.Allocated(func() { centre, err = cbc.Restore(bytes.NewReader(document), cbc.Config{}) }); used > 4<<20+1000*uint64(len(data)) {
			t.Fatalf("%d bytes take %d", len(data), used)
		}
		if err != nil {
			if !errors.Is(err, cbc.ErrStateDamaged) {
				t.Error(err)
			}
			return
		}
		now := epoch.Add(time.Minute)
		for _, b := range centre.Status(now) {
			centre.Receive(mmeB, must((&sbcap.WriteReplaceWarningResponse{ID: b.ID, Serial: b.Serial}).MarshalBinary()), now)
		}
		centre.LinkUp(bsc, now)
		must(centre.Reload(inventories()[moved], now))
		centre.Tick(now.Add(time.Hour))
		if _, err := cbc.Restore(bytes.NewReader(save(centre)), cbc.Config{}); err != nil {
			t.Error(fmt.Errorf("what was saved does not open: %w", err))
		}
	})
}
