package profile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

// This file builds the alerts that the tests plan, and checks the outcome.

var noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

var byValue = cmpopts.EquateComparable(language.Tag{})

type edit func(*cap.Info)

// info returns an English info at the top of the grid that runs for half an hour.
func info(edits ...edit) cap.Info {
	i := cap.Info{
		Language: "en-GB", Event: "Flood", Instruction: "Move uphill.", Expires: noon.Add(30 * time.Minute),
		Severity: cap.SeverityExtreme, Urgency: cap.UrgencyImmediate, Certainty: cap.CertaintyObserved,
		Areas: districts("A"),
	}
	for _, e := range edits {
		e(&i)
	}
	return i
}

func districts(names ...string) []cap.Area {
	var areas []cap.Area
	for _, name := range names {
		areas = append(areas, cap.Area{Geocodes: []cap.Pair{{Name: "DISTRICT", Value: name}}})
	}
	return areas
}

func lang(tag string) edit    { return func(i *cap.Info) { i.Language = tag } }
func says(text string) edit   { return func(i *cap.Info) { i.Instruction = text } }
func event(name string) edit  { return func(i *cap.Info) { i.Event = name } }
func in(names ...string) edit { return func(i *cap.Info) { i.Areas = districts(names...) } }

func effective(after time.Duration) edit { return func(i *cap.Info) { i.Effective = noon.Add(after) } }
func expires(after time.Duration) edit   { return func(i *cap.Info) { i.Expires = noon.Add(after) } }

func endless(i *cap.Info) { i.Expires = time.Time{} }
func minor(i *cap.Info)   { i.Severity = cap.SeverityMinor }
func past(i *cap.Info)    { i.Urgency = cap.UrgencyPast }
func allClear(i *cap.Info) {
	i.ResponseTypes = []cap.ResponseType{cap.ResponseMonitor, cap.ResponseAllClear}
}

func param(name, value string) edit {
	return func(i *cap.Info) { i.Parameters = append(i.Parameters, cap.Pair{Name: name, Value: value}) }
}

// graded sets severity, urgency and certainty, in that order.
func graded(words string) edit {
	w := strings.Fields(words)
	return func(i *cap.Info) {
		i.Severity, i.Urgency, i.Certainty = cap.Severity(w[0]), cap.Urgency(w[1]), cap.Certainty(w[2])
	}
}

func alert(infos ...cap.Info) *cap.Alert {
	return &cap.Alert{Sent: noon, Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic, Infos: infos}
}

func update(infos ...cap.Info) *cap.Alert {
	a := alert(infos...)
	a.MsgType = cap.MsgUpdate
	return a
}

func withStatus(status cap.Status, a *cap.Alert) *cap.Alert {
	a.Status = status
	return a
}

func sentAt(after time.Duration, a *cap.Alert) *cap.Alert {
	a.Sent = noon.Add(after)
	return a
}

func builtin(tb testing.TB, name string) profile.Options {
	tb.Helper()
	p, err := profile.Builtin(name)
	if err != nil {
		tb.Fatal(err)
	}
	return profile.Options{Rules: p}
}

func fromFile(tb testing.TB, toml string) profile.Options {
	tb.Helper()
	p, err := profile.Read(strings.NewReader("version = 1\n" + toml))
	if err != nil {
		tb.Fatal(err)
	}
	return profile.Options{Rules: p}
}

func plan(tb testing.TB, o profile.Options, a *cap.Alert) profile.Plan {
	tb.Helper()
	p, err := o.Plan(a, noon)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// only returns the one warning that a gives, after reading its pages back.
func only(tb testing.TB, o profile.Options, a *cap.Alert) profile.Warning {
	tb.Helper()
	p := plan(tb, o, a)
	if len(p.Warnings) != 1 {
		tb.Fatalf("got %q, want one warning", outline(p))
	}
	w := p.Warnings[0]
	if shown, err := w.Content.Decode(); err != nil || shown.Body != w.Text {
		tb.Errorf("the pages read %q, %v; want %q", shown.Body, err, w.Text)
	}
	return w
}

// outline puts a plan in a line: each warning's identifier and infos, each
// skip, and each note.
func outline(p profile.Plan) string {
	var parts []string
	for _, w := range p.Warnings {
		part := fmt.Sprintf("%d%v", w.ID, w.Infos)
		if w.AllClear {
			part += " clear"
		}
		parts = append(parts, part)
	}
	for _, s := range p.Skipped {
		parts = append(parts, fmt.Sprintf("skip %d %s", s.Info, s.Reason))
	}
	for _, n := range p.Notes {
		parts = append(parts, fmt.Sprintf("note %d %s", n.Info, n.Kind))
	}
	return strings.Join(parts, ", ")
}

// A planCase wants an outline or, after "refused: ", a part of the refusal.
type planCase struct {
	name  string
	alert *cap.Alert
	want  string
}

func checkPlans(t *testing.T, o profile.Options, cases []planCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			p, err := o.Plan(c.alert, noon)
			part, refused := strings.CutPrefix(c.want, "refused: ")
			if !refused {
				if got := outline(p); err != nil || got != c.want {
					t.Errorf("got %q, %v; want %q", got, err, c.want)
				}
				return
			}
			if _, ok := errors.AsType[*profile.RefusalError](err); !ok || !strings.Contains(err.Error(), part) {
				t.Errorf("got %q, %v; want a refusal with %q", outline(p), err, part)
			}
			same(t, "plan beside a refusal", p, profile.Plan{})
		})
	}
}

func same[T any](tb testing.TB, what string, got, want T) {
	tb.Helper()
	if diff := cmp.Diff(want, got, byValue); diff != "" {
		tb.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
