package conform_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/conform"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
	"github.com/tocsin-cbs/tocsin/verify"
)

const unobservable = "START-8,10,11 FAILRESTART-1..3,5 ERROR-1"

// contrary makes each free choice otherwise than tocsin does: the message code, the
// scope, the period, the timeout, the way to update, the split and the order of requests,
// tracking areas or cells, the alphabet, the page breaks, and the padding.
func contrary(trackingAreas bool) *meddler {
	return &meddler{
		configure: func(c *cbc.Config) {
			c.Scope, c.Profile.Period, c.Timeout = sbcap.Some(serial.TrackingArea), 47*time.Second, 8*time.Second
			c.Update, c.Indications, c.TrackingAreas = cbc.Replace, trackingAreas, trackingAreas
		},
		rename: func(r cbs.Reference) cbs.Reference {
			return cbs.Reference{ID: r.ID, Serial: r.Serial ^ 0x3ff0}
		},
		start: func(r *start) {
			lang := must(cbs.Content{DCS: r.DCS.Value, Data: r.Content}.Decode()).Language
			repage(r, 0x11, must(gsm7.AppendPacked(nil, []byte(lang.String()))), 38)
			for page := range slices.Chunk(r.Content[1:], cbs.PageSize+1) {
				clear(page[page[cbs.PageSize]:cbs.PageSize])
			}
			slices.Reverse(r.Area.Cells)
		},
		send: func(pdus []cbc.PDU) (split []cbc.PDU) {
			if !slices.ContainsFunc(pdus, is[*stop]) {
				slices.Reverse(pdus)
			}
			for _, pdu := range pdus {
				if r, ok := pdu.Message.(*start); ok && len(r.Area.Cells) > 1 {
					part := *r
					part.Area.Cells, r.Area.Cells = r.Area.Cells[:1], r.Area.Cells[1:]
					split = append(split, cbc.PDU{MME: pdu.MME, Message: &part})
				}
				split = append(split, pdu)
			}
			return split
		},
	}
}

func TestACentreWithOtherFreeChoicesPasses(t *testing.T) {
	for name, m := range map[string]*meddler{"tocsin": {}, "cells": contrary(false), "tracking areas": contrary(true)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			results := m.run(t)
			for _, r := range results {
				if r.Verdict == conform.Fail {
					t.Errorf("%s: %v", r.Case, r.Faults)
				}
			}
			if got := with(conform.Unobservable, results); len(results) != 57 || !slices.Equal(got, spelled(unobservable)) {
				t.Errorf("of %d cases, these are unobservable: %v", len(results), got)
			}
			for _, a := range m.alerts {
				var document bytes.Buffer
				if err := cap.Write(&document, a.CAP); err != nil || len(a.CAP.Validate()) > 0 || a.CAP.Status != cap.StatusActual || strings.Contains(document.String(), "cbs:") {
					t.Fatalf("not plain CAP: %v %v\n%s", err, a.CAP.Validate(), &document)
				}
			}
		})
	}
}

// The two judges share no model of what an alert asks, so each checks the other.
func TestVerifyAgrees(t *testing.T) {
	wrong := func(m *meddler) []verify.Finding {
		return slices.DeleteFunc(must(verify.Check(plainConfig(), m.alerts, m.packets)), func(f verify.Finding) bool { return f.Severity != verify.Error })
	}
	calm := spelled("START-1,2,5..7 STOP-1,5,9 UPDATE-1,2,5,6,9,10 CONCURRENCY-1..6")
	for _, m := range []*meddler{{}, contrary(false), contrary(true)} {
		for _, cases := range append(slices.Collect(slices.Chunk(calm, 1)), calm, spelled("START-12,13 ERROR-2 TIMEOUT-1,2")) {
			if m.run(t, cases...); len(wrong(m)) > 0 {
				t.Errorf("%v: %v", cases, wrong(m))
			}
		}
	}
}

func TestWithNoLanguageEitherChannelPasses(t *testing.T) {
	for _, local := range []language.Tag{language.Und, language.German, language.Slovenian} {
		config := plainConfig()
		config.Profile.Language = local
		for r, err := range conform.Run(t.Context(), conform.InProcess(must(cbc.New(config)), epoch), conform.Options{Cases: []string{"start-1", "START-2", "CONCURRENCY-5"}}) {
			if err != nil || r.Verdict != conform.Pass {
				t.Errorf("a CBC in %v: %v, %v", local, r, err)
			}
		}
	}
}

func TestAnyLanguageMayBeLocal(t *testing.T) {
	for _, tag := range []string{"en", "en-US", "de", "fr-CA", "no", "he", "zh-Hant", "fil"} {
		config := plainConfig()
		config.Profile.Language = language.MustParse(tag)
		options := conform.Options{Language: config.Profile.Language, Cases: []string{"START-1", "CONCURRENCY-6"}}
		for r, err := range conform.Run(t.Context(), conform.InProcess(must(cbc.New(config)), epoch), options) {
			if err != nil || r.Verdict != conform.Pass {
				t.Errorf("%s: %v, %v", tag, r, err)
			}
		}
	}
}

func TestARunThatIsInterruptedCancelsItsAlerts(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	m := &meddler{Centre: must(cbc.New(plainConfig())), start: func(*start) { interrupt() }}
	for r, err := range conform.Run(ctx, conform.InProcess(m, epoch), conform.Options{Cases: []string{"STOP-5", "STOP-6"}}) {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, %v", r, err)
		}
	}
	if left := m.Status(epoch.Add(time.Hour)); len(m.alerts) != 2 || len(left) > 0 {
		t.Errorf("after %d alerts, these are left: %v", len(m.alerts), left)
	}
}

func TestACentreThatFloodsFailsAndIsLeft(t *testing.T) {
	var last []cbc.PDU
	m := &meddler{send: func(pdus []cbc.PDU) []cbc.PDU {
		if len(pdus) > 0 {
			last = pdus
		}
		return last
	}}
	if r := m.run(t, "START-2")[0]; !strings.Contains(fmt.Sprint(r.Faults), "more than 2000 PDUs") {
		t.Errorf("got %v", r)
	}
}

func TestTheEvidence(t *testing.T) {
	var pcap, junit bytes.Buffer
	var results []conform.Result
	m := &meddler{Centre: must(cbc.New(plainConfig())), stop: func(r *stop) { r.TAIs, r.Area = nil, sbcap.Area{} }}
	for r, err := range conform.Run(t.Context(), conform.InProcess(m, epoch), conform.Options{Cases: spelled("START-2,8 STOP-1"), Capture: &pcap}) {
		results = append(results, must(r, err))
	}
	pdus := 0
	for record, err := range capture.Read(&pcap) {
		must(sbcap.Unmarshal(must(record, err).PDU))
		pdus++
	}
	if pdus != 2*len(m.packets) {
		t.Errorf("the capture has %d PDUs for %d requests", pdus, len(m.packets))
	}

	results[2].Faults[0].Seen = "<&\x00>"
	var suite struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Cases    []struct {
			Name    string     `xml:"name,attr"`
			Failure string     `xml:"failure"`
			Skipped []struct{} `xml:"skipped"`
		} `xml:"testcase"`
	}
	if err := errors.Join(conform.WriteJUnit(&junit, results), xml.Unmarshal(junit.Bytes(), &suite)); err != nil {
		t.Fatal(err)
	}
	if suite.Tests != 3 || suite.Failures != 1 || len(suite.Cases[1].Skipped) != 1 || suite.Cases[2].Name != "STOP-1" || !strings.Contains(suite.Cases[2].Failure, "<&\ufffd>") {
		t.Errorf("got %+v", suite)
	}
}
