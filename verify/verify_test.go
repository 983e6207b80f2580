package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/verify"
)

const v0, v1, other = 0x4010, 0x4011, 0x4020

type (
	alerts  = []verify.Alert
	packets = []verify.Packet
)

var (
	valley = []int{0, 1}
	flood  = message(cap.MsgAlert, 0, info("Flood.", valley...))
	begun  = start(0, v0, "Flood.", valley)
)

type verdict struct {
	name    string
	alerts  alerts
	packets packets
	errors  string
}

// judge wants the same errors from a capture as from a log with no times.
func judge(t *testing.T, verdicts []verdict) {
	for _, v := range verdicts {
		t.Run(v.name, func(t *testing.T) {
			if got := errorsOf(t, v.alerts, v.packets); got != v.errors {
				t.Errorf("with times: got errors %q, want %q", got, v.errors)
			}
			log := slices.Clone(v.packets)
			for i := range log {
				log[i].Time = time.Time{}
			}
			if got := errorsOf(t, v.alerts, log); got != v.errors {
				t.Errorf("with no times: got errors %q, want %q", got, v.errors)
			}
		})
	}
}

func edited(name, errors string, edits ...edit) verdict {
	return verdict{name, alerts{flood}, packets{start(0, v0, "Flood.", valley, edits...)}, errors}
}

func wholeAreas(m *request) { m.Area = sbcap.Area{TAIs: m.TAIs} }

func TestFreeChoicesAreNoErrors(t *testing.T) {
	judge(t, []verdict{
		edited("the plain request", ""),
		edited("code and scope", "", func(m *request) { m.Serial = 0xfff7 }),
		edited("period", "", func(m *request) { m.Period, m.Broadcasts = 7, 257 }),
		edited("a period early", "", count(29)),
		edited("a period late", "", count(31)),
		edited("tracking areas", "", wholeAreas),
		edited("the List of TAIs alone", "", func(m *request) { m.Area = sbcap.Area{} }),
		edited("UCS2 and page breaks", "", ucs2(0x48, "Flo", "od.")),
		edited("padding", "", ucs2(0x48, "Flood.\r\r\r")),
		edited("no language", "", says("Flood.", language.Und)),
		{"split and repeated", alerts{flood}, packets{start(0, v0, "Flood.", []int{1}), start(0, v0, "Flood.", []int{0}), begun}, ""},
		{"a tracking area wider than the alert", alerts{message(cap.MsgAlert, 0, info("Flood.", 0)), message(cap.MsgCancel, 5)},
			packets{start(0, v0, "Flood.", []int{0}, wholeAreas), stop(5, v0, 0, 1)}, ""},
		{"a Stop at the expiry in place of a count", alerts{flood}, packets{start(0, v0, "Flood.", valley, count(0)), stop(30, v0, valley...)}, ""},
	})
}

func TestFaultsOfOneRequest(t *testing.T) {
	endless := message(cap.MsgAlert, 0, with(info("Flood.", valley...), func(i *cap.Info) { i.Expires = time.Time{} }))
	judge(t, []verdict{
		edited("channel", "identifier", func(m *request) { m.ID = 4370 }),
		edited("the other language's channel", "identifier", func(m *request) { m.ID = 4384 }),
		edited("German", "language", says("Flood.", language.German)),
		edited("a prefix for Slovenian", "language", says("Flood.", language.Slovenian)),
		edited("no prefix", "language text", ucs2(0x11, "Flood.")),
		edited("other words", "text", says("Fire.", language.English)),
		edited("padding that shows", "text", ucs2(0x48, "Flood.\u0d0d")),
		edited("8-bit data", "text", func(m *request) { m.DCS.Value = 0x44 }),
		edited("a cell less", "cells-missing", func(m *request) { m.TAIs, m.Area = lists([]int{0}) }),
		edited("a cell more", "cells-extra", func(m *request) { m.TAIs, m.Area = lists([]int{0, 1, 2}) }),
		edited("a tracking area more", "cells-extra", func(m *request) { m.TAIs, _ = lists([]int{0, 2}) }, wholeAreas),
		edited("elsewhere", "cells-extra cells-missing", func(m *request) { m.TAIs, m.Area = lists([]int{6}) }),
		edited("no lists", "cells-extra", func(m *request) { m.TAIs, m.Area = lists(nil) }),
		edited("routed to other eNBs", "cells-missing", func(m *request) { m.TAIs = []sbcap.TAI{tai(2)} }),
		edited("early", "timing", count(28)),
		edited("late", "timing", count(32)),
		edited("for ever", "timing", count(0)),
		edited("not concurrent", "protocol", func(m *request) { m.Concurrent = false }),
		{"a count with no expiry", alerts{endless}, packets{begun}, "timing"},
		{"no request", alerts{flood}, nil, "missing"},
		{"cut short", alerts{flood}, packets{{PDU: begun.PDU[:40]}}, "missing protocol"},
		{"one too many", alerts{flood}, packets{begun, start(0, other, "Fire.", valley)}, "unasked"},
		{"twice", alerts{flood}, packets{begun, start(0, other, "Flood.", valley)}, "unasked"},
		{"a Stop for nothing", alerts{flood}, packets{begun, stop(0, other, valley...)}, "serial"},
		{"a Stop too soon", alerts{flood}, packets{begun, stop(1, v0, valley...)}, "timing"},
		{"to the wrong MME", alerts{flood}, packets{{PDU: begun.PDU, MME: "mme-1", Time: noon}}, "cells-missing"},
	})
}

func TestAWholeLife(t *testing.T) {
	cancel := message(cap.MsgCancel, 20)
	text := alerts{flood, message(cap.MsgUpdate, 10, info("Worse.", valley...)), cancel}
	area := alerts{flood, message(cap.MsgUpdate, 10, info("Flood.", 1, 2))}
	longer := alerts{flood, message(cap.MsgUpdate, 10, with(info("Flood.", valley...), func(i *cap.Info) { i.Expires = minute(60) }))}
	two := alerts{flood, message(cap.MsgAlert, 10, info("Fire.", valley...))}
	german := with(info("Flut.", valley...), func(i *cap.Info) { i.Language = "de" })
	languages := alerts{message(cap.MsgAlert, 0, info("Flood.", valley...), german)}
	inGerman := start(0, v0, "", valley, says("Flut.", language.German), func(m *request) { m.ID = 4384 })
	alike := alerts{message(cap.MsgAlert, 0, info("Leave by the road 1 now.", valley...)), message(cap.MsgUpdate, 10, info("Leave by the road 2 now.", valley...)), cancel}
	worse := start(10, v1, "Worse.", valley)
	judge(t, []verdict{
		{"restart", text, packets{begun, stop(10, v0, 0, 1), worse, stop(20, v1, 0, 1)}, ""},
		{"start, then stop", text, packets{begun, worse, stop(10, v0, 0, 1), stop(20, v1, 0, 1)}, ""},
		{"replace", text, packets{begun, worse, stop(20, v0, 0, 1), stop(20, v1, 0, 1)}, ""},
		{"the old version outlives the Cancel", text, packets{begun, worse, stop(20, v1, 0, 1)}, "unasked"},
		{"new text, old serial", text, packets{begun, stop(10, v0, 0, 1), start(10, v0, "Worse.", valley), stop(20, v0, 0, 1)}, "serial"},
		{"the Update is ignored", text, packets{begun, stop(20, v0, 0, 1)}, "missing"},
		{"the Cancel is ignored", alerts{flood, cancel}, packets{begun}, "unasked"},
		{"a Stop with another serial", alerts{flood, cancel}, packets{begun, stop(20, v1, 0, 1)}, "serial unasked"},
		{"a Stop for a part", alerts{flood, cancel}, packets{begun, stop(20, v0, 0)}, "unasked"},
		{"the difference", area, packets{begun, start(10, v0, "Flood.", []int{2}), stop(10, v0, 0)}, ""},
		{"all anew", area, packets{begun, stop(10, v0, 0, 1), start(10, v0, "Flood.", []int{1, 2})}, ""},
		{"nothing is removed", area, packets{begun, start(10, v0, "Flood.", []int{2})}, "cells-extra"},
		{"nothing is added", area, packets{begun, stop(10, v0, 0)}, "cells-missing"},
		{"a Stop without its lists", area, packets{begun, start(10, v0, "Flood.", []int{2}), stop(10, v0)}, "cells-missing"},
		{"the first count again", area, packets{begun, start(10, v0, "Flood.", []int{2}, count(30)), stop(10, v0, 0)}, "timing"},
		{"new timing", longer, packets{begun, stop(10, v0, 0, 1), start(10, v0, "Flood.", valley, count(50))}, ""},
		{"new timing with no Stop", longer, packets{begun, start(10, v0, "Flood.", valley, count(50))}, "timing"},
		{"damaged texts that are much alike", alike, packets{
			start(0, v0, "", valley, ucs2(0x11, "Leave by the road 1 now.")), stop(10, v0, 0, 1),
			start(10, v1, "", valley, ucs2(0x11, "Leave by the road 2 now.")), stop(20, v1, 0, 1),
		}, "language text"},
		{"a damaged text on the wrong channel", alike[:1], packets{start(0, v0, "Leave by the road 1", valley, func(m *request) { m.ID = 4370 })}, "identifier text"},
		{"two alerts", two, packets{begun, start(10, other, "Fire.", valley)}, ""},
		{"two alerts, one serial", two, packets{begun, start(10, v0, "Fire.", valley)}, "serial"},
		{"two languages", languages, packets{inGerman, begun}, ""},
		{"one of two languages", languages, packets{inGerman}, "missing"},
	})
}

func TestGeofencing(t *testing.T) {
	circle := []cap.Area{{Circles: []cap.Circle{{Centre: cap.Point{Lat: 46, Lon: 14}, Radius: 2}}}}
	round := alerts{message(cap.MsgAlert, 0, with(info("Flood."), func(i *cap.Info) { i.Areas = circle }))}
	fenced := func(lat, lon float64) verify.Packet {
		return start(0, v0, "Flood.", []int{0, 1, 2, 3, 4, 5, 6, 7}, func(m *request) {
			m.Coordinates = must(cbs.Coordinates{Circles: []cbs.Circle{{Centre: cbs.Point{Lat: lat, Lon: lon}, Radius: 2100}}}.MarshalBinary())
		})
	}
	trigger := start(1, other, "x", valley, func(m *request) { m.ID = cbs.GeofenceTrigger })
	judge(t, []verdict{
		{"the shape, and a trigger", round, packets{fenced(46, 14), trigger}, ""},
		{"latitude and longitude swapped", round, packets{fenced(14, 46)}, "cells-missing"},
	})
}

func TestRestartsAndHeldStarts(t *testing.T) {
	restart := packet(10, &sbcap.PWSRestartIndication{Cells: []sbcap.Cell{cell(0)}, ENB: sbcap.ENB{PLMN: plmn, ID: 1}, TAIs: []sbcap.TAI{tai(0)}})
	held := message(cap.MsgAlert, 0, with(info("Flood.", valley...), func(i *cap.Info) { i.Effective = minute(10) }))
	for _, v := range []verdict{
		{"a reload", alerts{flood}, packets{begun, restart, start(10, v0, "Flood.", []int{0})}, ""},
		{"no reload", alerts{flood}, packets{begun, restart}, "cells-missing"},
		{"held", alerts{held}, packets{start(10, v0, "Flood.", valley)}, ""},
		{"not held", alerts{held}, packets{begun}, "timing"},
		{"given late", alerts{flood}, packets{start(12, v0, "Flood.", valley)}, ""},
	} {
		if got := errorsOf(t, v.alerts, v.packets); got != v.errors {
			t.Errorf("%s: got errors %q, want %q", v.name, got, v.errors)
		}
	}
}

func TestAFindingNamesThePacketAndTheCells(t *testing.T) {
	wide := start(0, v0, "Flood.", []int{1, 2})
	wide.Place = "frame 9"
	findings := must(verify.Check(config, alerts{flood}, packets{start(0, v0, "Flood.", []int{0}), wide}))
	if len(findings) != 1 || findings[0].Packet != "frame 9" || findings[0].Alert != "m0" ||
		!slices.Equal(findings[0].Cells, []network.Identity{network.LTECell(cell(2))}) {
		t.Errorf("got %v, want cell %v in frame 9", findings, cell(2))
	}
}

func TestCheckNeedsAnInventoryAndAlerts(t *testing.T) {
	bare := config
	bare.Inventory = nil
	if _, err := verify.Check(bare, alerts{flood}, nil); err == nil || !strings.Contains(err.Error(), "inventory") {
		t.Errorf("with no inventory: %v", err)
	}
	if _, err := verify.Check(config, alerts{flood, {}}, nil); err == nil || !strings.Contains(err.Error(), "alert 2") {
		t.Errorf("with a nil alert: %v", err)
	}
}

func FuzzCheck(f *testing.F) {
	f.Add(begun.PDU, stop(10, v0, 0).PDU, true)
	f.Add(start(0, v0, "", valley, wholeAreas, ucs2(0x11, "a")).PDU, begun.PDU, false)
	life := alerts{flood, message(cap.MsgUpdate, 10, info("Flood.", 1, 2)), message(cap.MsgCancel, 20)}
	f.Fuzz(func(t *testing.T, first, second []byte, timed bool) {
		all := packets{{PDU: first}, {PDU: second}}
		if timed {
			all[0].Time, all[1].Time = noon, minute(10)
		}
		if _, err := verify.Check(config, life, all); err != nil {
			t.Error(err)
		}
	})
}

// BenchmarkCheck judges a national alert that is sent in parts of 500 cells.
func BenchmarkCheck(b *testing.B) {
	for _, sites := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(sites), func(b *testing.B) {
			national, all := configFor(sites), make([]int, sites)
			for i := range all {
				all[i] = i
			}
			var parts packets
			for part := range slices.Chunk(all, 500) {
				parts = append(parts, start(0, v0, "Flood.", part))
			}
			for b.Loop() {
				if findings := must(verify.Check(national, alerts{message(cap.MsgAlert, 0, info("Flood."))}, parts)); len(findings) > 0 {
					b.Fatal(findings)
				}
			}
		})
	}
}

func ExampleCheck() {
	content := must(cbs.Encode("Flood.", language.English))
	theirs := sbcap.WriteReplaceWarningRequest{
		ID: 4371, Serial: 0x4010, TAIs: []sbcap.TAI{tai(0)}, Period: 60, Broadcasts: 3,
		DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true,
	}
	findings, err := verify.Check(config, []verify.Alert{flood}, []verify.Packet{{PDU: must(theirs.MarshalBinary())}})
	for _, f := range must(findings, err) {
		fmt.Printf("%s %s in %s\n%s\n%s\n", f.Severity, f.Kind, f.Packet, f.Seen, f.Wanted)
	}
	// Output:
	// error timing in packet 1
	// a count of 3 with a period of 1m0s ends at 2026-03-02T12:03:00Z
	// an end within one period of 2026-03-02T12:30:00Z
}
