package sbcap_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestValidate(t *testing.T) {
	type warning = sbcap.WriteReplaceWarningRequest
	changed := func(change func(*warning)) sbcap.Message {
		m := &warning{ID: 4371, Period: 60, DCS: sbcap.Some[cbs.DCS](1), Content: []byte{1}, Concurrent: true}
		change(m)
		return m
	}
	tais, cells, nrCells := []sbcap.TAI{{}}, []sbcap.Cell{{}}, []sbcap.NRCell{{}}
	tsunami, gnb := sbcap.Some[cbs.WarningType](0x0380), sbcap.Some(sbcap.GNB{Bits: 24})
	for i, c := range []struct {
		m    sbcap.Message
		want string // the paths of the breaches
	}{
		{changed(func(*warning) {}), ""},
		{changed(func(m *warning) { m.Period, m.Broadcasts = 0, 1 }), ""},
		{changed(func(m *warning) { m.Area5GS.NRCells, m.RATSelector5GS = nrCells, true }), ""},
		{&warning{ID: 4353, Period: 1, Broadcasts: 1, WarningType: tsunami}, ""},
		{&warning{ID: 4353, WarningType: tsunami}, ""},
		{changed(func(m *warning) { m.ID, m.Concurrent, m.WarningType = 4353, false, tsunami }), "numberOfBroadcasts"},
		{&warning{ID: 4355, WarningType: tsunami}, "warningType"},
		{changed(func(m *warning) { m.Period = 4096 }), "repetitionPeriod"},
		{changed(func(m *warning) { m.Period = 0 }), "repetitionPeriod"},
		{changed(func(m *warning) { m.ID = 4353 }), "concurrent"},
		{changed(func(m *warning) { m.Concurrent = false }), "numberOfBroadcasts concurrent"},
		{changed(func(m *warning) { m.WarningType = tsunami }), "warningType"},
		{changed(func(m *warning) { m.SecurityInformation = make([]byte, 50) }), "securityInformation"},
		{changed(func(m *warning) { m.DCS.Present = false }), "dataCodingScheme"},
		{changed(func(m *warning) { m.Content = nil }), "content"},
		{changed(func(m *warning) { m.TAIs, m.TestFlag5GS = tais, true }), "testFlag5gs"},
		{changed(func(m *warning) { m.Area5GS.NRCells = nrCells }), "ratSelector5gs"},
		{changed(func(m *warning) { m.RANNode = sbcap.Some(sbcap.RANNode{GNB: gnb}) }), "globalRanNode"},
		{changed(func(m *warning) { m.Area.Cells = cells[:0] }), "warningArea"},
		{changed(func(m *warning) { m.Unknown = []sbcap.UnknownIE{{ID: sbcap.IEArea}} }), "warningArea"},
		{&sbcap.StopWarningRequest{}, ""},
		{&sbcap.StopWarningRequest{TAIs: tais[:0]}, "tais"},
		{&sbcap.StopWarningRequest{TAIs: tais, Area5GS: sbcap.Area5GS{Cells: cells}}, "warningArea5gs"},
		{&sbcap.StopWarningRequest{Area5GS: sbcap.Area5GS{Cells: cells}, RATSelector5GS: true}, "ratSelector5gs"},
		{&sbcap.StopWarningResponse{UnknownTAIs: tais}, ""},
		{&sbcap.StopWarningResponse{Cause: 4, UnknownTAIs: tais}, "unknownTais"},
		{&sbcap.WriteReplaceWarningResponse{Diagnostics: sbcap.Some(sbcap.Diagnostics{Trigger: sbcap.Some(sbcap.Outcome)})}, "diagnostics"},
		{&sbcap.ErrorIndication{}, "cause"},
		{&sbcap.ErrorIndication{Diagnostics: sbcap.Some(sbcap.Diagnostics{IEs: []sbcap.IEDiagnostic{{Criticality: sbcap.Ignore}}})}, "diagnostics"},
		{&sbcap.PWSRestartIndication{Cells: cells, TAIs: tais, NRCells: nrCells, TAIs5GS: []sbcap.TAI5GS{{}}, GNB: gnb}, ""},
		{&sbcap.PWSRestartIndication{Cells: cells, TAIs: tais, NRCells: nrCells}, "globalGnb tais5gs"},
		{&sbcap.PWSRestartIndication{Cells: cells, TAIs: []sbcap.TAI{{TAC: 1}}, TAIs5GS: []sbcap.TAI5GS{{}}}, "tais"},
		{&sbcap.PWSFailureIndication{Cells: []sbcap.Cell{{ID: 1}}, ENB: sbcap.ENB{ID: 1}, NRCells: nrCells}, "cells globalEnb"},
		{&sbcap.WriteReplaceWarningIndication{}, ""},
		{&sbcap.StopWarningIndication{}, ""},
	} {
		var paths []string
		if err := c.m.Validate(); err != nil {
			for line := range strings.Lines(err.Error()) {
				path, _, _ := strings.Cut(line, ":")
				paths = append(paths, path)
			}
		}
		same(t, fmt.Sprint("case ", i), c.want, strings.Join(paths, " "))
	}
}
