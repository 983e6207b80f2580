package cbc_test

import (
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// newRigIn puts eNBs 1 to 3 in one network, and the rest in another.
func newRigIn(t *testing.T, config cbc.Config, west, east string) *rig {
	cells := layout(false)
	for i := range cells {
		cells[i].ID.PLMN = must(sbcap.ParsePLMN([]string{west, east}[i/9]))
	}
	config.Inventory = must(network.New(cells))
	return newRigOn(t, config, cells)
}

const germany, france, peru = "262-01", "208-01", "716-06"

func TestAGermanPhoneHearsOnlyTheMovedIdentifier(t *testing.T) {
	for channels, heard := range map[cbc.Channels]int{cbc.StandardChannels: 0, cbc.AndroidChannels: 1} {
		r := newRigIn(t, cbc.Config{Channels: channels}, germany, france)
		phone := must(r.net.NewHandset(sbcap.Cell{PLMN: must(sbcap.ParsePLMN(germany)), ID: cell(1, 1).ID}))
		wantEqual(t, "error", phone.ActAsAndroid("262", language.German), nil)
		a := alert("flood", info("de", "Hochwasser", over(1)))
		tr := r.submit(a)
		wantEqual(t, "notices", len(phone.Shown()), heard)
		wantEqual(t, "notes", len(tr.events(cbc.EventNote)), heard)
		wantEqual(t, "alarms", len(tr.events(cbc.EventUnheard)), 1-heard)
		r.wantSent(r.submit(update("again", a, a.Infos...)))
	}
}

func TestEachNetworkOfTheSelectedCellsCounts(t *testing.T) {
	r := newRigIn(t, cbc.Config{Channels: cbc.AndroidChannels}, germany, france)
	r.wantAlarms(r.submit(alert("french", info("fr", "Crue", over(4)))))

	tr := r.submit(alert("both", info("fr", "Crue")))
	r.wantAlarms(tr, cbc.EventUnheard)
	e := r.wantEvent(tr, cbc.EventUnheard)
	wantEqual(t, "no identifier suits both", e.Broadcast.Value.ID, 4371)
	wantEqual(t, e.Detail, strings.Contains(e.Detail, "262-01 hear 4372"), true)
}

func TestATestThatReachesThePublic(t *testing.T) {
	r := newRigIn(t, cbc.Config{}, peru, france)
	as := func(status cap.Status, enb int) trace {
		a := alert(string(status)+string(rune('0'+enb)), info("es", "Prueba", over(enb)))
		a.Status = status
		return r.submit(a)
	}
	r.wantAlarms(as(cap.StatusTest, 1), cbc.EventSounds)
	wantEqual(t, "alarm for an exercise", r.wantEvent(as(cap.StatusExercise, 4), cbc.EventSounds).Alarm, false)
	quiet := as(cap.StatusTest, 4)
	r.wantAlarms(quiet)
	wantEqual(t, "events for a test that is not heard", len(quiet.events(cbc.EventSounds)), 0)
}

func TestAForbiddenIdentifierIsSentWithAnAlarm(t *testing.T) {
	r := newRig(t, cbc.Config{})
	for id, want := range map[cbs.MessageID][]cbc.EventKind{4360: {cbc.EventForbidden}, 40960: nil} {
		_, out, err := r.centre.Start(cbc.Warning{
			ID: id, Content: must(cbs.Encode("Hello", language.English)), Period: time.Minute, Target: cbc.Target{Everywhere: true},
		}, r.now)
		tr := r.run(out, err)
		r.wantAlarms(tr, want...)
		wantEqual(t, "requests", len(tr.starts()), 2)
	}
	rules := must(profile.Read(strings.NewReader("version = 1\nidentifiers.extreme = 5000")))
	r = newRig(t, cbc.Config{Profile: profile.Options{Rules: rules}})
	r.wantAlarms(r.submit(alert("flood", info("en", "Flood"))), cbc.EventForbidden, cbc.EventUnheard)
}

func TestAWarningTypeThatIsNotItsIdentifiers(t *testing.T) {
	_, _, err := newRig(t, cbc.Config{}).centre.Start(cbc.Warning{
		ID: cbs.ETWSTest, WarningType: sbcap.Some(cbs.Tsunami), Target: cbc.Target{Everywhere: true},
	}, epoch)
	wantError(t, err, nil, "4355 is for test")
}
