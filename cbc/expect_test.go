package cbc_test

import (
	"errors"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// texts gives the cells of each text.
type texts = map[string][]sbcap.Cell

// A transmission is a request in outline. Its tracking areas must be those of its cells.
type transmission struct {
	Stop  bool
	MME   string
	Ref   cbs.Reference
	TAIs  []sbcap.TAI
	Cells []sbcap.Cell
}

func startAt(mme string, ref cbs.Reference, cells []sbcap.Cell) transmission {
	return transmission{MME: mme, Ref: ref, TAIs: taisOf(cells), Cells: cells}
}

func stopAt(mme string, ref cbs.Reference, cells []sbcap.Cell) transmission {
	return transmission{Stop: true, MME: mme, Ref: ref, TAIs: taisOf(cells), Cells: cells}
}

func taisOf(cells []sbcap.Cell) (list []sbcap.TAI) {
	for _, c := range cells {
		list = append(list, tais(tacOf[int(c.ID>>8)])...)
	}
	return slices.Compact(list)
}

func nextVersion(ref cbs.Reference) cbs.Reference {
	return cbs.Reference{ID: ref.ID, Serial: ref.Serial&^15 | (ref.Serial+1)&15}
}

func wantEqual[T any](t tester, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// wantError checks an error's cause, if one is given, and that it has the words.
func wantError(t tester, err, cause error, words ...string) {
	t.Helper()
	if err == nil || cause != nil && !errors.Is(err, cause) {
		t.Fatalf("got error %v, want %v %q", err, cause, words)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("error %q lacks %q", err, word)
		}
	}
}

// firstStart returns the first Write-Replace Warning Request of a trace.
func (r *rig) firstStart(tr trace) *sbcap.WriteReplaceWarningRequest {
	r.t.Helper()
	if len(tr.starts()) == 0 {
		r.t.Fatalf("nothing was started; events: %v", tr.Events)
	}
	return tr.starts()[0]
}

// started returns the reference of the first start of a trace.
func (r *rig) started(tr trace) cbs.Reference {
	r.t.Helper()
	return refOf(r.firstStart(tr))
}

// wantSent checks all the PDUs of a trace, in order.
func (r *rig) wantSent(tr trace, want ...transmission) {
	r.t.Helper()
	var got []transmission
	for _, pdu := range tr.PDUs {
		switch m := pdu.Message.(type) {
		case *sbcap.WriteReplaceWarningRequest:
			got = append(got, transmission{false, string(pdu.MME), refOf(m), m.TAIs, m.Area.Cells})
		case *sbcap.StopWarningRequest:
			got = append(got, transmission{true, string(pdu.MME), cbs.Reference{ID: m.ID, Serial: m.Serial}, m.TAIs, m.Area.Cells})
		default:
			r.t.Errorf("the centre sent a %T", m)
		}
	}
	wantEqual(r.t, "requests", got, want)
}

// wantAlarms checks the kinds of all the alarms of a trace, in order.
func (r *rig) wantAlarms(tr trace, want ...cbc.EventKind) {
	r.t.Helper()
	var got []cbc.EventKind
	for _, e := range tr.alarms() {
		got = append(got, e.Kind)
	}
	if !slices.Equal(got, want) {
		r.t.Errorf("got alarms %v, want %v", tr.alarms(), want)
	}
}

// wantEvent returns the only event of a kind.
func (r *rig) wantEvent(tr trace, kind cbc.EventKind) cbc.Event {
	r.t.Helper()
	if len(tr.events(kind)) != 1 {
		r.t.Fatalf("want one %s event, got %v", kind, tr.Events)
	}
	return tr.events(kind)[0]
}

// wantOnly checks that a trace has an event of a kind, and no PDU or alarm.
func (r *rig) wantOnly(tr trace, kind cbc.EventKind) {
	r.t.Helper()
	r.wantEvent(tr, kind)
	r.wantSent(tr)
	r.wantAlarms(tr)
}

func (r *rig) wantAir(want texts) {
	r.t.Helper()
	wantEqual(r.t, "on the air", r.onAir(), want)
}

func (r *rig) wantShown(want texts) {
	r.t.Helper()
	wantEqual(r.t, "shown on handsets", r.shown(), want)
}

// wantState checks the centre's account of a broadcast.
func (r *rig) wantState(ref cbs.Reference, phase cbc.Phase, coverage cbc.Coverage) {
	r.t.Helper()
	b, _ := r.centre.Lookup(ref, r.now)
	wantEqual(r.t, "phase", b.Phase, phase)
	wantEqual(r.t, "coverage", b.Coverage, coverage)
}

// wantIdle checks that nothing is on the air, and that the centre knows it.
func (r *rig) wantIdle() {
	r.t.Helper()
	r.wantAir(nil)
	for _, b := range r.centre.Status(r.now) {
		r.t.Errorf("%v is still %s", b.Reference, b.Phase)
	}
	if at, ok := r.centre.NextTick(); ok {
		r.t.Errorf("a tick is still due at %v", at)
	}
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

// futureIE is an id that no release has yet.
const futureIE sbcap.IEID = 200
