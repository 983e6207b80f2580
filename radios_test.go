package tocsin_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// These tests hold the centre to docs/radios.md, and judge it by the simulated air.

const (
	header   = "radio,mcc,mnc,tac,cell,lat,lon,node,geocodes\n"
	gsmCells = "GSM,001,01,100,1,46,14,bsc,ZONE=west\nGSM,001,01,100,2,46,15,bsc,ZONE=east\n"
	nrCells  = "NR,001,01,70000,1,46,14,iwf,ZONE=west\nNR,001,01,70001,16385,46,15,iwf,ZONE=east\n"
	lteCells = "LTE,001,01,100,1,46,14,mme,ZONE=west\n"
)

// A world is a centre, its network and the time.
type world struct {
	*testing.T
	centre *cbc.Centre
	nodes  *cbctest.Network
	now    time.Time
	sent   []cbc.PDU
	events []cbc.Event
}

func newWorld(t *testing.T, cells string, config cbc.Config) *world {
	config.Inventory = must(network.Read(strings.NewReader(header + cells)))
	return &world{T: t, centre: must(cbc.New(config)), nodes: must(cbctest.FromInventory(config.Inventory)), now: noon}
}

// withEachBSC runs a test against a BSC that follows the standard, and one like osmo-bsc.
func withEachBSC(t *testing.T, cells string, config cbc.Config, test func(*world)) {
	for name, osmocom := range map[string]bool{"standard": false, "osmocom": true} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, cells, config)
			w.nodes.Osmocom = osmocom
			test(w)
		})
	}
}

// do carries out what the centre wants, and all that follows at once.
func (w *world) do(out cbc.Output, err error) {
	w.Helper()
	check(w.T, err)
	w.sent, w.events = append(w.sent, out.PDUs...), append(w.events, out.Events...)
	var answers []cbctest.Packet
	for _, pdu := range out.PDUs {
		answers = append(answers, must(w.nodes.Send(string(pdu.MME), pdu.Octets, w.now))...)
	}
	w.hear(answers, nil)
}

func (w *world) hear(packets []cbctest.Packet, err error) {
	w.Helper()
	check(w.T, err)
	var all cbc.Output
	for _, p := range packets {
		out := w.centre.Receive(network.MME(p.MME), p.PDU, w.now)
		all.PDUs, all.Events = append(all.PDUs, out.PDUs...), append(all.Events, out.Events...)
	}
	if len(packets) > 0 {
		w.do(all, nil)
	}
}

func (w *world) wait(d time.Duration) {
	until := w.now.Add(d)
	for next, ok := w.centre.NextTick(); ok && !next.After(until); next, ok = w.centre.NextTick() {
		w.now = next
		w.do(w.centre.Tick(w.now), nil)
	}
	w.now = until
	w.hear(w.nodes.Advance(until), nil)
}

func (w *world) faults(f cbctest.Faults) {
	check(w.T, w.nodes.SetFaults(f))
	w.hear(w.nodes.Advance(w.now), nil)
}

// A message is a CAP message, in brief.
type message struct {
	id, updates, cancels string
	level, word          string
	pages                int
	lasts                time.Duration // 0 is until stopped
	zones                []string      // none is everywhere
}

func (w *world) submit(m message) {
	w.Helper()
	alert := &cap.Alert{Identifier: m.id, Sender: "duty@flood-office.example", Sent: w.now, Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic}
	info := cap.Info{
		Language: "en", Categories: []cap.Category{"Met"}, Event: "Flood", Urgency: "Immediate", Severity: "Extreme", Certainty: "Observed",
		Instruction: m.word + strings.Repeat(".", 93*max(m.pages-1, 0)),
	}
	if m.level != "" {
		info.Parameters = []cap.Pair{{Name: "cbs:level", Value: m.level}}
	}
	if m.lasts > 0 {
		info.Expires = w.now.Add(m.lasts)
	}
	for _, zone := range m.zones {
		info.Areas = append(info.Areas, cap.Area{Description: zone, Geocodes: []cap.Pair{{Name: "ZONE", Value: zone}}})
	}
	switch alert.Infos = []cap.Info{info}; {
	case m.updates != "":
		alert.MsgType, alert.References = cap.MsgUpdate, []cap.Reference{{Sender: alert.Sender, Identifier: m.updates}}
	case m.cancels != "":
		alert.MsgType, alert.References, alert.Infos = cap.MsgCancel, []cap.Reference{{Sender: alert.Sender, Identifier: m.cancels}}, nil
	}
	w.do(w.centre.Submit(alert, w.now))
	w.wait(time.Second)
}

// wantAir checks all that is broadcast, each as "cell word". A primary notification is "!".
func (w *world) wantAir(want ...string) {
	w.Helper()
	var got []string
	for _, b := range w.nodes.Air(w.now) {
		if b.Text = strings.TrimRight(b.Text, "."); b.WarningType.Present {
			b.Text += "!"
		}
		got = append(got, strings.Replace(fmt.Sprint(b.Cell, " ", b.Text), "001-01-", "", 1))
	}
	slices.Sort(got)
	if diff := cmp.Diff(want, got); diff != "" {
		w.Errorf("the air after %v (-want +got):\n%s", w.now.Sub(noon), diff)
	}
}

// wantAlarms checks the kinds of alarm since the last check.
func (w *world) wantAlarms(want ...cbc.EventKind) {
	w.Helper()
	var got []cbc.EventKind
	for _, e := range w.events {
		if e.Alarm && !slices.Contains(got, e.Kind) {
			got = append(got, e.Kind)
		}
	}
	if !slices.Equal(want, got) {
		w.Errorf("got the alarms %q, want %q, in %+v", got, want, w.events)
	}
	w.events = nil
}

func cell(name string) network.Identity {
	return must(network.ParseIdentity(strings.Replace(name, ":", ":001-01-", 1)))
}

var west = []string{"west"}

func TestOneAlertOnThreeRadios(t *testing.T) {
	for _, config := range []cbc.Config{{}, {Update: cbc.Replace}, {TrackingAreas: true, Indications: true}} {
		withEachBSC(t, lteCells+nrCells+gsmCells, config, func(w *world) {
			w.submit(message{id: "a", word: "Flood", lasts: time.Hour, zones: west})
			w.wantAir("1 Flood", "gsm:100-1 Flood", "nr:1 Flood")
			w.submit(message{id: "b", updates: "a", word: "Leave", lasts: time.Hour})
			if config.Update == cbc.Replace {
				w.wantAir("1 Flood", "1 Leave", "gsm:100-1 Leave", "gsm:100-2 Leave", "nr:1 Flood", "nr:1 Leave", "nr:16385 Leave")
			} else {
				w.wantAir("1 Leave", "gsm:100-1 Leave", "gsm:100-2 Leave", "nr:1 Leave", "nr:16385 Leave")
			}
			w.wait(10 * time.Minute)
			w.submit(message{id: "c", cancels: "a"})
			w.wantAir()
			w.wait(10 * time.Minute)
			w.wantAlarms()
		})
	}
}

func TestCellsComeBackOnEachRadio(t *testing.T) {
	withEachBSC(t, nrCells+gsmCells, cbc.Config{}, func(w *world) {
		w.submit(message{id: "a", word: "Flood", lasts: time.Hour, zones: west})
		w.hear(w.nodes.FailCells(w.now, cell("nr:1"), cell("gsm:100-1")))
		w.sent = nil
		w.submit(message{id: "b", updates: "a", word: "Leave", lasts: time.Hour, zones: west})
		w.wait(10 * time.Minute)
		w.wantAir()
		if slices.ContainsFunc(w.sent, func(p cbc.PDU) bool { return p.CBSP != nil && p.CBSP.Type() == cbsp.TypeWriteReplace }) {
			w.Error("a write went to a failed GSM cell")
		}
		w.hear(w.nodes.RestartCells(w.now, cell("nr:1"), cell("nr:16385"), cell("gsm:100-1"), cell("gsm:100-2")))
		w.wantAir("gsm:100-1 Leave", "nr:1 Leave")

		w.events = nil
		w.do(w.centre.LinkUp("bsc", w.now), nil)
		w.hear(w.nodes.Connect("bsc", w.now))
		w.wait(49 * time.Minute)
		w.wantAir("gsm:100-1 Leave", "nr:1 Leave")
		w.wait(2 * time.Minute)
		w.wantAir()
		w.wantAlarms()
	})
}

func TestALostKillDoesNotKeepTheOldText(t *testing.T) {
	withEachBSC(t, gsmCells, cbc.Config{}, func(w *world) {
		w.submit(message{id: "a", word: "Flood", lasts: time.Hour, zones: west})
		w.faults(cbctest.Faults{RefuseStops: sbcap.CauseUnspecified})
		w.submit(message{id: "b", updates: "a", word: "Leave", lasts: time.Hour, zones: west})
		w.wait(time.Minute)
		w.faults(cbctest.Faults{})
		w.wait(3 * time.Minute)
		w.wantAir("gsm:100-1 Leave")
	})
}

func TestTheHigherLevelHasTheRoom(t *testing.T) {
	withEachBSC(t, lteCells+gsmCells, cbc.Config{}, func(w *world) {
		w.submit(message{id: "test", level: "monthly-test", word: "Test", pages: 6, lasts: 3 * time.Hour})
		w.submit(message{id: "a", level: "severe", word: "Wind", pages: 9, lasts: 2 * time.Hour})
		w.wantAlarms()
		w.submit(message{id: "b", level: "national", word: "Flood", pages: 7, lasts: time.Hour, zones: west})
		w.wantAir("1 Flood", "1 Test", "1 Wind", "gsm:100-1 Flood", "gsm:100-1 Test", "gsm:100-2 Test", "gsm:100-2 Wind")
		w.wantAlarms(cbc.EventDisplaced)

		w.wait(time.Hour + 3*time.Minute)
		w.wantAir("1 Test", "1 Wind", "gsm:100-1 Test", "gsm:100-1 Wind", "gsm:100-2 Test", "gsm:100-2 Wind")
		w.submit(message{id: "c", level: "info", word: "Road", pages: 2, lasts: time.Hour, zones: west})
		w.submit(message{id: "d", level: "public-safety", word: "Boil", pages: 6, lasts: time.Hour, zones: west})
		w.wantAir("1 Boil", "1 Road", "1 Test", "1 Wind", "gsm:100-1 Boil", "gsm:100-1 Wind", "gsm:100-2 Test", "gsm:100-2 Wind")
		w.submit(message{id: "e", cancels: "a"})
		w.wantAir("1 Boil", "1 Road", "1 Test", "gsm:100-1 Boil", "gsm:100-1 Road", "gsm:100-1 Test", "gsm:100-2 Test")
	})
}

func TestUntilStoppedOutlastsTheHighestCount(t *testing.T) {
	withEachBSC(t, gsmCells, cbc.Config{}, func(w *world) {
		w.submit(message{id: "a", word: "Flood", zones: west})
		for range 50 * 24 * 4 {
			if w.wait(15 * time.Minute); len(w.nodes.Air(w.now)) != 1 {
				w.Fatalf("it is off the air after %v", w.now.Sub(noon))
			}
		}
		w.submit(message{id: "b", cancels: "a"})
		w.wantAir()
		w.wantAlarms()
	})
}

func TestTheGSMPeriodInEachCoding(t *testing.T) {
	for _, coding := range []cbsp.PeriodCoding{cbsp.Standard, cbsp.Osmocom} {
		w := newWorld(t, gsmCells, cbc.Config{CBSPPeriod: sbcap.Some(coding)})
		w.nodes.Osmocom = coding == cbsp.Osmocom
		w.submit(message{id: "a", word: "Flood", lasts: time.Hour, zones: west})
		if b := w.nodes.Air(w.now)[0]; b.Period != 31*cbsp.Unit || b.Sent+b.Left != 62 {
			t.Errorf("%v: got %+v", coding, b)
		}
	}
}

func (w *world) quake(text string, lasts time.Duration) cbs.Reference {
	w.Helper()
	warning := cbc.Warning{ID: cbs.ETWSEarthquake, WarningType: sbcap.Some(cbs.Earthquake | cbs.UserAlert), Target: cbc.Target{Everywhere: true}, Expires: w.now.Add(lasts)}
	if text != "" {
		warning.Content, warning.Period = must(cbs.Encode(text, language.English)), time.Minute
	}
	ref, out, err := w.centre.Start(warning, w.now)
	w.do(out, err)
	w.wait(time.Second)
	return ref
}

func TestETWSInGSM(t *testing.T) {
	withEachBSC(t, "GSM,001,01,100,1,46,14,bsc,ZONE=west\n", cbc.Config{}, func(w *world) {
		w.quake("Quake", 5*time.Minute)
		w.wantAir("gsm:100-1 !", "gsm:100-1 Quake")
		w.wait(6 * time.Minute)
		w.wantAir()

		ref := w.quake("", time.Hour)
		w.hear(w.nodes.Connect("bsc", w.now))
		w.wait(time.Minute)
		w.wantAir("gsm:100-1 !")
		w.do(w.centre.Stop(ref, w.now))
		w.wantAir()
		w.wantAlarms()

		w.quake("First", time.Hour)
		second := w.quake("Second", 2*time.Hour)
		w.wait(3 * time.Minute)
		if !slices.ContainsFunc(w.nodes.Air(w.now), func(b cbctest.CellBroadcast) bool { return b.WarningType.Present && b.Serial == second.Serial }) {
			w.Errorf("the second primary notification is not on air: %+v", w.nodes.Air(w.now))
		}
		w.wait(2 * time.Hour)
		w.wantAir()
	})
}

func TestMoreCellsThanARequestHolds(t *testing.T) {
	var cells strings.Builder
	const nr, gsm = 17000, 7000
	for i := range nr {
		fmt.Fprintf(&cells, "NR,001,01,%d,%d,46,14,iwf,ZONE=west\n", 1+i/6, i/3<<14+i%3)
	}
	for i := range gsm {
		fmt.Fprintf(&cells, "GSM,001,01,1,%d,46,14,bsc,ZONE=west\n", 1+i)
	}
	for _, config := range []cbc.Config{{Indications: true}, {MaxPDUSize: 20000}} {
		w := newWorld(t, cells.String()+"NR,001,01,1,9,46,15,iwf,ZONE=east\n", config)
		w.submit(message{id: "a", word: "Flood", lasts: time.Hour, zones: west})
		w.wait(time.Minute)
		if got := len(w.nodes.Air(w.now)); got != nr+gsm {
			t.Errorf("%d cells broadcast, want %d", got, nr+gsm)
		}
		w.submit(message{id: "b", cancels: "a"})
		w.wait(time.Minute)
		w.wantAir()
		w.wantAlarms()
	}
}
