package cbc_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// cases are the LTE cases of the CBC Test Specification, as docs/conformance.md
// lists them, and the reload of TS 29.168 4.3.3E.
var cases = []struct {
	name string
	run  func(*testing.T)
}{
	{"START-1", once(startOne, local)},
	{"START-2", once(startOne, additional)},
	{"START-3", starred(startOne, local|indicated)},
	{"START-4", starred(startOne, additional|indicated)},
	{"START-5", once(startOverlapping, local)},
	{"START-6", once(startEverywhere, local|indicated)},
	{"START-7", once(startEverywhere, additional|indicated)},
	{"START-8", once(startInUnknownTAI, local)},
	{"START-9", starred(startInSomeUnknownTAIs, local|indicated)},
	{"START-10", once(startWithEmpty(2), local|indicated)},
	{"START-11", once(startWithEmpty(1, 3), local|indicated)},
	{"START-12", once(startAnsweredLate, local)},
	{"START-13", once(startAnsweredLateInPool, local|pooled)},

	{"STOP-1", once(stopWhole, local)},
	{"STOP-2", starred(stopWhole, additional)},
	{"STOP-3", once(stopWhole, local|indicated)},
	{"STOP-4", once(stopWhole, additional|indicated)},
	{"STOP-5", once(stopWhole, local|endless)},
	{"STOP-6", once(stopWhole, additional|endless)},
	{"STOP-7", once(stopWhole, local|endless|indicated)},
	{"STOP-8", once(stopWhole, additional|endless|indicated)},
	{"STOP-9", once(stopPart, local|indicated)},

	{"UPDATE-1", inBothModes(once, local)},
	{"UPDATE-2", inBothModes(once, additional)},
	{"UPDATE-3", inBothModes(once, local|indicated)},
	{"UPDATE-4", inBothModes(starred, additional|indicated)},
	{"UPDATE-5", once(updateArea, local)},
	{"UPDATE-6", once(updateArea, additional)},
	{"UPDATE-7", once(updateArea, local|indicated)},
	{"UPDATE-8", once(updateArea, additional|indicated)},
	{"UPDATE-9", once(updateTiming, local)},
	{"UPDATE-10", once(updateTiming, additional)},
	{"UPDATE-11", once(updateTiming, local|indicated)},
	{"UPDATE-12", once(updateTiming, additional|indicated)},

	{"CONCURRENCY-1", once(startSecond, local)},
	{"CONCURRENCY-2", once(stopOneOfTwo, local)},
	{"CONCURRENCY-3", once(inLanguages([]int{1, 2}, []int{1, 2}), local)},
	{"CONCURRENCY-4", once(inLanguages([]int{1, 2}, []int{2, 3}), local)},
	{"CONCURRENCY-5", once(inLanguages([]int{1, 2}, []int{1, 2}, []int{1, 2}), local)},
	{"CONCURRENCY-6", once(stopLanguagesInTurn, local)},

	{"FAILRESTART-1", once(failAtStart(cell(1, 2)), local|indicated)},
	{"FAILRESTART-2", once(failAtStart(cellsOf(1)...), local|indicated)},
	{"FAILRESTART-3", once(failUnder(1), local)},
	{"FAILRESTART-4", once(failElsewhere, local)},
	{"FAILRESTART-5", once(failUnder(2), local)},

	{"ERROR-1", forIEs(startRejected, local, sbcap.IEMessageIdentifier, sbcap.IESerialNumber, sbcap.IETAIs,
		sbcap.IEPeriod, sbcap.IEExtendedPeriod, sbcap.IEBroadcasts, sbcap.IEConcurrent)},
	{"ERROR-2", forIEs(stopRejected, local, sbcap.IEMessageIdentifier, sbcap.IESerialNumber, sbcap.IETAIs, sbcap.IEStopAll)},
	{"ERROR-3", forIEs(startIndicationFaulty, indicated, sbcap.IEScheduled, futureIE)},
	{"ERROR-4", forIEs(stopIndicationFaulty, indicated, sbcap.IECancelled, futureIE)},
	{"ERROR-5", forIEs(failureIndicationFaulty, local, sbcap.IEFailedCells, sbcap.IEENB, futureIE)},
	{"ERROR-6", forFaults(startDespite, local, badUnknownTAIs)},
	{"ERROR-7", forFaults(stopDespite, local, badUnknownTAIs)},
	{"ERROR-8", scheduledListFaulty},
	{"ERROR-9", forFaults(stopDespite, indicated, badEmptyList)},

	{"TIMEOUT-1", once(startUnanswered, local)},
	{"TIMEOUT-2", once(stopUnanswered, local)},

	{"RESTART", once(reload, local|pooled|indicated)},
}

func TestConformance(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, c.run)
	}
}

func TestDocsListEveryCase(t *testing.T) {
	page, err := os.ReadFile("../docs/conformance.md")
	if err != nil {
		t.Fatal(err)
	}
	var listed, run []string
	for _, row := range regexp.MustCompile(`(?m)^\| ([A-Z]+(?:-\d+)?)\b`).FindAllSubmatch(page, -1) {
		listed = append(listed, string(row[1]))
	}
	for _, c := range cases {
		run = append(run, c.name)
	}
	wantEqual(t, "cases in the docs", listed, run)
	wantEqual(t, "number of cases", len(run), 56+1)
}

// A setting is the ways in which cases with the same steps differ.
type setting uint8

const local setting = 0

const (
	additional setting = 1 << iota // the text is English, and not Slovenian
	indicated
	endless // the alert has no expiry
	pooled
	replacing
)

// A level is a way to ask for a pair of identifiers (TS 23.041 9.4.1.2.2).
type level struct {
	local, additional cbs.MessageID
	status            cap.Status
	name              string // for cbs:level; or else the grid:
	severity          cap.Severity
	urgency           cap.Urgency
	certainty         cap.Certainty
}

var levels = []level{
	{4371, 4384, "Actual", "", "Extreme", "Immediate", "Observed"},
	{4372, 4385, "Actual", "", "Extreme", "Immediate", "Likely"},
	{4373, 4386, "Actual", "", "Extreme", "Expected", "Observed"},
	{4374, 4387, "Actual", "", "Extreme", "Expected", "Likely"},
	{4375, 4388, "Actual", "", "Severe", "Immediate", "Observed"},
	{4376, 4389, "Actual", "", "Severe", "Immediate", "Likely"},
	{4377, 4390, "Actual", "", "Severe", "Expected", "Observed"},
	{4378, 4391, "Actual", "", "Severe", "Expected", "Likely"},
	{4370, 4383, "Actual", "national", "Extreme", "Immediate", "Observed"},
	{4379, 4392, "Actual", "amber", "Severe", "Immediate", "Observed"},
	{4380, 4393, "Test", "", "Extreme", "Immediate", "Observed"},
	{4381, 4394, "Exercise", "", "Extreme", "Immediate", "Observed"},
	{4382, 4395, "Test", "operator", "Minor", "Future", "Possible"},
	{4396, 4397, "Actual", "public-safety", "Moderate", "Expected", "Likely"},
	{4398, 4399, "Test", "local-test", "Minor", "Future", "Possible"},
	{6400, 6400, "Actual", "info", "Minor", "Future", "Possible"},
}

// A trial is one iteration of a case.
type trial struct {
	*rig
	setting setting
	level   level
	pages   int
}

func newTrial(t *testing.T, s setting, l level, pages int) *trial {
	config := cbc.Config{Profile: profile.Options{Language: language.Slovenian}, Indications: s&indicated != 0}
	if s&replacing != 0 {
		config.Update = cbc.Replace
	}
	build := newRig
	if s&pooled != 0 {
		build = newPoolRig
	}
	x := &trial{build(t, config), s, l, pages}
	x.net.IndicationPerENB = pages == 4 // so that it takes several to confirm
	return x
}

func once(steps func(*trial), s setting) func(*testing.T) {
	return func(t *testing.T) { steps(newTrial(t, s, levels[0], 1)) }
}

// starred runs a case for every level, with a short, a long and a very long text.
func starred(steps func(*trial), s setting) func(*testing.T) {
	return func(t *testing.T) {
		for _, l := range levels {
			for _, pages := range []int{1, 4, 15} {
				t.Run(fmt.Sprintf("%d,%d-page", uint16(l.id(s)), pages), func(t *testing.T) { steps(newTrial(t, s, l, pages)) })
			}
		}
	}
}

func (l level) id(s setting) cbs.MessageID {
	if s&additional != 0 {
		return l.additional
	}
	return l.local
}

// text returns version n of a text that fills the trial's pages to the brim.
func (x *trial) text(n int) string {
	words, perPage := "Poplava! Umaknite se višje. ", 40
	if x.setting&additional != 0 {
		words, perPage = "Flood! Move to higher ground. ", 93
	}
	return string([]rune(strings.Repeat(words, 60))[:x.pages*perPage-1]) + fmt.Sprint(n)
}

func (x *trial) info(version int, areas ...cap.Area) cap.Info {
	i := info("sl-SI", x.text(version), areas...)
	i.Severity, i.Urgency, i.Certainty = x.level.severity, x.level.urgency, x.level.certainty
	if x.setting&additional != 0 {
		i.Language = "en-GB"
	}
	if x.setting&endless != 0 {
		i.Expires = time.Time{}
	}
	if x.level.name != "" {
		i = with(i, "cbs:level", x.level.name)
	}
	return i
}

// begin submits version 1 of the trial's alert.
func (x *trial) begin(areas ...cap.Area) (*cap.Alert, cbs.Reference, trace) {
	x.t.Helper()
	a := alert("first", x.info(1, areas...))
	a.Status = x.level.status
	tr := x.submit(a)
	ref := x.started(tr)
	wantEqual(x.t, "identifier", ref.ID, x.level.id(x.setting))
	wantEqual(x.t, "scope and update number", ref.Serial&0xc00f, 0x4000)
	return a, ref, tr
}

// wantIEs checks a trace's requests in outline, then every other IE of each.
// Handsets are the judge of the content, but for its length.
func (x *trial) wantIEs(tr trace, period sbcap.Period, count sbcap.Count, want ...transmission) {
	x.t.Helper()
	x.wantSent(tr, want...)
	dcs := cbs.DCS(0x11)
	if x.setting&additional != 0 {
		dcs = 0x01
	}
	for _, m := range tr.starts() {
		wantEqual(x.t, "start", m, &sbcap.WriteReplaceWarningRequest{
			ID: m.ID, Serial: m.Serial, TAIs: m.TAIs, Area: sbcap.Area{Cells: m.Area.Cells},
			Period: period, Broadcasts: count, DCS: sbcap.Some(dcs), Content: m.Content,
			Concurrent: true, SendIndication: x.config.Indications,
		})
		wantEqual(x.t, "pages and octets", []int{int(m.Content[0]), len(m.Content)}, []int{x.pages, 1 + 83*x.pages})
	}
	for _, m := range tr.stops() {
		wantEqual(x.t, "stop", m, &sbcap.StopWarningRequest{
			ID: m.ID, Serial: m.Serial, TAIs: m.TAIs, Area: sbcap.Area{Cells: m.Area.Cells}, SendIndication: x.config.Indications,
		})
	}
}

// ifIndicated returns the cells that indications are to name: none, unless asked for.
func (x *trial) ifIndicated(cells []sbcap.Cell) []sbcap.Cell {
	if !x.config.Indications {
		return nil
	}
	return cells
}

// wantCells checks the cells that a trace's events of one kind name between them.
func (r *rig) wantCells(tr trace, kind cbc.EventKind, want []sbcap.Cell) {
	r.t.Helper()
	var got []sbcap.Cell
	for _, e := range tr.events(kind) {
		got = append(got, e.Cells...)
	}
	slices.SortFunc(got, sbcap.Cell.Compare)
	wantEqual(r.t, "cells of the "+string(kind)+" events", got, want)
}

// wantStarted checks the events of a start that went well.
func (x *trial) wantStarted(tr trace, cells []sbcap.Cell) {
	x.t.Helper()
	x.wantAlarms(tr)
	x.wantCells(tr, cbc.EventAccepted, cells)
	x.wantCells(tr, cbc.EventScheduled, x.ifIndicated(cells))
	wantEqual(x.t, "confirmed", len(tr.events(cbc.EventConfirmed)) == 1, x.config.Indications)
}

// wantStopped checks the events of a stop that went well.
func (x *trial) wantStopped(tr trace, cells []sbcap.Cell) {
	x.t.Helper()
	x.wantAlarms(tr)
	x.wantCells(tr, cbc.EventStopped, cells)
	x.wantCells(tr, cbc.EventCancelled, x.ifIndicated(cells))
}

// newcomer returns what a handset shows that is switched on in a cell for five minutes.
func (r *rig) newcomer(c sbcap.Cell) (shown []string) {
	phone := must(r.net.NewHandset(c))
	r.advance(5 * time.Minute)
	for _, notice := range phone.Shown() {
		shown = append(shown, notice.Text)
	}
	return shown
}

func without(cells, gone []sbcap.Cell) []sbcap.Cell {
	return slices.DeleteFunc(slices.Clone(cells), func(c sbcap.Cell) bool { return slices.Contains(gone, c) })
}
