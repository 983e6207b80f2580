package cbc_test

import (
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

func TestConfigurationsThatAreRefused(t *testing.T) {
	for words, config := range map[string]cbc.Config{
		"Timeout":    {Timeout: -1},
		"Attempts":   {Attempts: -1},
		"MaxPDUSize": {MaxPDUSize: -1},
		"mode":       {Update: 2},
		"scope":      {Scope: sbcap.Some[serial.Scope](4)},
		"level":      {Profile: profile.Options{Level: "loud"}},
	} {
		_, err := cbc.New(config)
		wantError(t, err, nil, words)
	}
}

func TestTheZeroCentreHasTheZeroConfig(t *testing.T) {
	r := newRigOn(t, cbc.Config{}, layout(false))
	r.centre = new(cbc.Centre)
	r.wantIdle()
	r.lose(alert("flood", info("en", "Flood")))
	r.wantSent(r.advance(5*time.Second - 1))
	r.advance(1)
	r.wantShown(texts{"Flood": allCells})
}

func TestOutputSharesNoMemoryWithTheCentre(t *testing.T) {
	r := newRig(t, cbc.Config{Coordinates: true, TrackingAreas: true})
	out := must(r.centre.Submit(alert("flood", info("en", "Flood", over(1, 2, 4))), r.now))
	before := r.saved()
	for _, m := range trace(out).starts() {
		clear(m.Content)
		clear(m.Coordinates)
		clear(m.TAIs)
		clear(m.Area.Cells)
	}
	for _, b := range r.centre.Status(r.now) {
		clear(b.Content.Data)
		clear(b.Coordinates)
	}
	wantEqual(t, "state", string(r.saved()), string(before))
}
