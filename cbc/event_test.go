package cbc_test

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"strings"
	"testing"
	"unicode"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func logLine(e cbc.Event) string {
	var line bytes.Buffer
	slog.New(slog.NewTextHandler(&line, nil)).Info("tocsin", "cbc", e)
	_, attrs, _ := strings.Cut(strings.TrimSpace(line.String()), "msg=tocsin ")
	return strings.ReplaceAll(attrs, "cbc.", "")
}

func TestEventForms(t *testing.T) {
	for _, c := range []struct {
		event           cbc.Event
		text, json, log string
	}{
		{
			cbc.Event{
				Time: epoch, Kind: cbc.EventRejected, Alarm: true, Alert: cbc.AlertID{Sender: "s", Identifier: "i"},
				Broadcast: sbcap.Some(cbs.Reference{ID: 4371, Serial: 16400}), MME: mmeA, Cause: sbcap.Some[sbcap.Cause](4),
				TAIs: tais(100), ENBs: []sbcap.ENB{enb(1)}, Cells: []sbcap.Cell{cell(1, 1)}, Detail: "no",
			},
			"ALARM rejected 4371/16400 at mme-a: no; tracking areas 001-01-100; eNBs 001-01-macro-1; cells 001-01-257",
			`{"event":"rejected","alarm":true,"time":"2026-03-01T12:00:00Z","sender":"s","identifier":"i","messageIdentifier":4371,` +
				`"serialNumber":16400,"mme":"mme-a","cause":4,"detail":"no","tais":["001-01-100"],"enbs":["001-01-macro-1"],"cells":["001-01-257"]}`,
			"event=rejected alarm=true time=2026-03-01T12:00:00.000Z messageIdentifier=4371 serialNumber=16400 cause=4 " +
				"sender=s identifier=i mme=mme-a detail=no tais=001-01-100 enbs=001-01-macro-1 cells=001-01-257",
		},
		{
			cbc.Event{Time: epoch, Kind: cbc.EventDuplicate, Alert: cbc.AlertID{Identifier: "i"}},
			`duplicate "i"`,
			`{"event":"duplicate","alarm":false,"time":"2026-03-01T12:00:00Z","identifier":"i"}`,
			"event=duplicate alarm=false time=2026-03-01T12:00:00.000Z identifier=i",
		},
		{
			cbc.Event{Time: epoch, Kind: cbc.EventStopped, Broadcast: sbcap.Some(cbs.Reference{}), Cause: sbcap.Some(sbcap.CauseAccepted)},
			"stopped 0/0",
			`{"event":"stopped","alarm":false,"time":"2026-03-01T12:00:00Z","messageIdentifier":0,"serialNumber":0,"cause":0}`,
			"event=stopped alarm=false time=2026-03-01T12:00:00.000Z messageIdentifier=0 serialNumber=0 cause=0",
		},
	} {
		wantEqual(t, "String", c.event.String(), c.text)
		wantEqual(t, "JSON", string(must(json.Marshal(c.event))), c.json)
		wantEqual(t, "slog", logLine(c.event), c.log)
	}
}

func TestOnlyJSONHasLongListsInFull(t *testing.T) {
	e := cbc.Event{Time: epoch, Kind: cbc.EventScheduled}
	for n := range 1000 {
		e.Cells = append(e.Cells, cell(n, 1))
	}
	wantEqual(t, "cells in JSON", strings.Count(string(must(json.Marshal(e))), "001-01-"), 1000)
	for _, line := range []string{e.String(), logLine(e)} {
		if len(line) > 300 {
			t.Errorf("a line of %d bytes: %.300s", len(line), line)
		}
	}
}

func TestEventsSayWhenAndForWhichAlert(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{Indications: true})
	for _, e := range r.all.Events {
		wantEqual(t, string(e.Kind), []any{e.Time, e.Alert, e.Broadcast}, []any{epoch, cbc.AlertID{Sender: sender, Identifier: "flood"}, sbcap.Some(ref)})
	}
	wantEqual(t, "who asked for the stop", r.wantEvent(r.submit(cancel("c", a)), cbc.EventStopRequested).Alert.Identifier, "c")
}

func TestAnAlertCannotForgeALogLine(t *testing.T) {
	const forged = "x\nALARM \x1b[2J"
	r := newRig(t, cbc.Config{})
	i := info(forged, "Flood", over(1), cap.Area{Description: forged, Geocodes: []cap.Pair{{Name: forged, Value: forged}}})
	r.submit(alert(forged, with(i, "cbs:"+forged, forged)))
	r.submit(cancel("c", alert(forged+"2")))
	wantEqual(t, "alarms", len(r.all.alarms()), 2)
	for _, e := range r.all.Events {
		if strings.ContainsFunc(e.String(), unicode.IsControl) {
			t.Errorf("a control character in %q", e)
		}
	}
}
