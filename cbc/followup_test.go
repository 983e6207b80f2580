package cbc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/profile"
)

// counties gives an area the SAME codes of the counties 099001 and so on.
func counties(a cap.Area, digits string) cap.Area {
	for _, n := range digits {
		a.Geocodes = append(a.Geocodes, cap.Pair{Name: "SAME", Value: "09900" + string(n)}, cap.Pair{Name: "UGC", Value: "XXC00" + string(n)})
	}
	return a
}

func blocked(a cap.Area) cap.Info { return with(info("en-US", "Unused", a), "BLOCKCHANNEL", "CMAS") }

// tornado starts a warning in two languages.
func tornado(t *testing.T, area cap.Area) (*rig, *cap.Alert) {
	return tornadoUnder(t, cbc.Config{}, area)
}

func tornadoUnder(t *testing.T, config cbc.Config, area cap.Area) (*rig, *cap.Alert) {
	config.Profile.Rules = must(profile.Builtin("wea"))
	r := newRig(t, config)
	in := func(lang, text string) cap.Info {
		return with(with(info(lang, "Unused", area), "WEAHandling", "Imminent Threat"), "CMAMtext", text)
	}
	a := alert("tornado", in("en-US", "Shelter"), in("es-US", "Refugio"))
	r.submit(a)
	return r, a
}

// follow submits a message that may start nothing, and wants both languages at some eNBs.
func (r *rig) follow(a *cap.Alert, enbs ...int) trace {
	r.t.Helper()
	r.advance(time.Second)
	r.reboot()
	tr := r.submit(a)
	again := r.run(r.centre.Reload(r.config.Inventory, r.now))
	wantEqual(r.t, "requests", len(tr.starts())+len(again.PDUs), 0)
	if len(enbs) == 0 {
		r.wantAir(nil)
	} else {
		r.wantAir(texts{"Shelter": cellsOf(enbs...), "Refugio": cellsOf(enbs...)})
	}
	return tr
}

func TestACountyIsDroppedInEitherOrder(t *testing.T) {
	for _, cancelFirst := range []bool{true, false} {
		r, a := tornado(t, counties(over(1, 2, 3, 4), "12"))
		first, second := update("con", a, blocked(counties(over(3, 4), "2"))), cancel("can", a, blocked(counties(over(3, 4), "1")))
		if cancelFirst {
			first, second = second, first
		}
		alarms := append(r.follow(first, 3, 4).alarms(), r.follow(second, 3, 4).alarms()...)
		r.wantAlarms(trace{Events: alarms}, cbc.EventPartialCancel, cbc.EventPartialCancel)
		r.wantAlarms(r.follow(cancel("last", second, blocked(counties(over(3, 4), "2")))))
	}
}

func TestCountiesAreDroppedOneByOne(t *testing.T) {
	r, a := tornado(t, counties(over(1, 2, 3), "123"))
	r.follow(cancel("1", a, blocked(counties(over(2, 3), "1"))), 2, 3)
	r.follow(cancel("2", a, blocked(counties(over(3), "2"))), 3)
	r.follow(cancel("3", a, blocked(counties(over(3), "3"))))
}

func TestTheWholeNetworkIsWarnedUntilTheLastCountyIsDropped(t *testing.T) {
	r, a := tornadoUnder(t, cbc.Config{WholeNetwork: true}, counties(over(1, 2), "12"))
	r.follow(update("con", a, blocked(counties(over(2), "2"))), 1, 2, 3, 4, 5, 6)
	r.follow(cancel("1", a, blocked(counties(over(2), "1"))), 1, 2, 3, 4, 5, 6)
	r.follow(cancel("2", a, blocked(counties(over(2), "2"))))
}

func TestAFollowUpOnlyNarrows(t *testing.T) {
	r, a := tornado(t, counties(over(1, 2, 3), "12"))
	shrunk := update("shrunk", a, blocked(counties(over(2, 3, 4), "2")))
	r.wantAlarms(r.follow(shrunk, 2, 3))
	// It references only the first message, yet is no split.
	astray := update("astray", a, blocked(counties(over(6), "6")))
	astray.Sent = astray.Sent.Add(time.Second)
	r.wantAlarms(r.follow(astray, 2, 3), cbc.EventEmptyArea)
	noShape := update("no shape", astray, blocked(counties(cap.Area{}, "2")))
	r.wantAlarms(r.follow(noShape, 2, 3))
	r.follow(cancel("the only county left", noShape, blocked(counties(over(2, 3), "2"))))
}

func TestACancelWithCountiesOfAnAlertWithNone(t *testing.T) {
	r, a := tornado(t, over(1, 2))
	r.follow(cancel("part", a, blocked(counties(over(2), "1"))), 2)
	r.follow(cancel("the alert's own polygon", a, blocked(counties(over(1, 2), "2"))))
}

func TestACancelWithAPolygonAloneStopsWhatItSelects(t *testing.T) {
	r, a := tornado(t, counties(over(1, 2), "12"))
	west := blocked(over(1))
	west.Language = ""
	r.follow(cancel("west", a, west), 2)
}

func marked(a cap.Area, mark string) cap.Area {
	a.Geocodes = append(a.Geocodes, cap.Pair{Name: "layer:EC-MSC-SMC:DLC:1.1", Value: mark})
	return a
}

func TestAWithheldUpdateStopsItsEndedAreas(t *testing.T) {
	rules := must(profile.Read(strings.NewReader(`version = 1` + "\n" + `send.unless = { "parameter:BLOCKCHANNEL" = "CMAS" }`)))
	r := newRig(t, cbc.Config{Profile: profile.Options{Rules: rules}})
	a := alert("wind", info("en", "Wind", over(1, 2, 3)))
	r.submit(a)
	later := blocked(marked(over(1, 2), "ended"))
	later.Areas = append(later.Areas, marked(over(2, 3), "continued"))
	r.submit(update("later", a, later))
	r.run(r.centre.Reload(r.config.Inventory, r.now))
	r.wantAir(texts{"Wind": cellsOf(2, 3)})
}

func TestEndedAreasDoNotHideASplit(t *testing.T) {
	r := newRig(t, cbc.Config{})
	a := alert("wind", info("en", "Wind", over(1, 2)))
	r.submit(a)
	r.submit(update("west", a, info("en", "Gale", marked(over(1), "continued"), marked(over(2), "transitioned_out"))))
	r.submit(update("east", a, info("en", "Storm", marked(over(1), "transitioned_out"), marked(over(2), "issued"))))
	r.wantAir(texts{"Gale": cellsOf(1), "Storm": cellsOf(2)})
}

func TestAStopAsksForIndicationsIfItsMessageDoes(t *testing.T) {
	a := alert("flood", info("en", "Flood", over(1)))
	over := a.Infos[0]
	over.Urgency = cap.UrgencyPast
	for name, message := range map[string]func(value string) *cap.Alert{
		"new text": func(v string) *cap.Alert {
			return update("b", a, with(info("en", "Leave", over.Areas...), "cbs:indication", v))
		},
		"Past":   func(v string) *cap.Alert { return update("b", a, with(over, "cbs:indication", v)) },
		"Cancel": func(v string) *cap.Alert { return cancel("b", a, with(over, "cbs:indication", v)) },
	} {
		r := newRig(t, cbc.Config{})
		r.submit(a)
		wantError(t, r.refuse(message("yes")), nil, "cbs:indication", "neither true nor false")
		wantEqual(t, name, r.submit(message("TRUE")).stops()[0].SendIndication, true)
	}
}

func TestACancelForAnotherProfileSaysSo(t *testing.T) {
	r := newRig(t, cbc.Config{})
	a := alert("flood", info("en", "Flood", over(1)))
	r.submit(a)
	note := r.wantEvent(r.submit(cancel("b", a, blocked(over(1)))), cbc.EventNote)
	wantEqual(t, note.Detail, strings.Contains(note.Detail, `"wea"`), true)
}

func TestAWarningThatItsFollowUpHasOvertakenIsAnAlarm(t *testing.T) {
	_, a := tornado(t, over(1, 2))
	r := newRig(t, cbc.Config{Profile: profile.Options{Rules: must(profile.Builtin("wea"))}})
	r.submit(update("follow-up", a, blocked(over(1))))
	r.reboot()
	r.wantAlarms(r.submit(a), cbc.EventStale)
}
