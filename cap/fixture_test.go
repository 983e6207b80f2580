package cap

import (
	"encoding/xml"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// full is a flawless alert with every element of CAP 1.2, and fullAlert its value.
var full = func() string {
	data, err := os.ReadFile("testdata/full.xml")
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}()

// bare is full without its XML declaration.
var bare = strings.TrimPrefix(full, xml.Header)

func march2(hour, minute int) time.Time {
	return time.Date(2026, 3, 2, hour, minute, 0, 0, time.FixedZone("", 3600))
}

func fullAlert() *Alert {
	return &Alert{
		Identifier: "flood-2", Sender: "duty@example.org", Sent: march2(12, 0),
		Status: StatusActual, MsgType: MsgUpdate, Source: "River gauge 4", Scope: ScopePublic,
		Restriction: "None", Addresses: []string{"police", "fire brigade"}, Codes: []string{"profile-1", "profile-2"},
		Note: "Wind & rain", Incidents: []string{"storm-9"},
		References: []Reference{{"duty@example.org", "flood-1", march2(11, 0).UTC()}},
		Infos: []Info{{
			Language: "fr-FR", Categories: []Category{CategoryMet, CategorySafety}, Event: "Crue",
			ResponseTypes: []ResponseType{ResponseEvacuate},
			Urgency:       UrgencyImmediate, Severity: SeverityExtreme, Certainty: CertaintyLikely,
			Audience: "Riverains", EventCodes: []Pair{{"SAME", "FLW"}},
			Effective: march2(12, 5), Onset: march2(12, 30), Expires: march2(14, 0),
			SenderName: "Protection civile", Headline: "Crue en cours", Description: "La rivière déborde.",
			Instruction: "Montez à l’étage.", Web: "https://example.org/crue", Contact: "112",
			Parameters: []Pair{{"cbs:period", "30"}},
			Resources:  []Resource{{"Carte", "image/png", 3, "carte.png", "YWJj", "a9993e364706816aba3e25717850c26c9cd0d89d"}},
			Areas: []Area{{
				Description: "Vallée",
				Polygons:    []Polygon{{{45.9, 14}, {46.1, 14}, {46.1, 14.2}, {45.9, 14}}},
				Circles:     []Circle{{Point{46, 14.1}, 2.5}},
				Geocodes:    []Pair{{"DISTRICT", "D100"}},
				Altitude:    new(0.0), Ceiling: new(900.5),
			}},
		}},
	}
}

// edit returns full with each old text replaced by the new one that follows it.
func edit(oldNew ...string) string {
	doc := full
	for i := 0; i < len(oldNew); i += 2 {
		if !strings.Contains(doc, oldNew[i]) {
			panic("the fixture lacks " + oldNew[i])
		}
		doc = strings.ReplaceAll(doc, oldNew[i], oldNew[i+1])
	}
	return doc
}

// element returns the first element of that name in full.
func element(name string) string {
	return full[strings.Index(full, "<"+name+">") : strings.Index(full, "</"+name+">")+len(name)+3]
}

// with returns full with other content in the named element.
func with(name, content string) string {
	return edit(element(name), "<"+name+">"+content+"</"+name+">")
}

func readOne(t *testing.T, doc string) Entry {
	t.Helper()
	entries, err := Read(strings.NewReader(doc))
	if err != nil || len(entries) != 1 {
		t.Fatalf("Read = %d entries, %v; want one", len(entries), err)
	}
	return entries[0]
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error = %v, want one with %q", err, text)
	}
}

// wantFinding demands a finding whose kind and text include the given ones, as
// in "schema line 6: status", or no finding at all for "".
func wantFinding(t *testing.T, findings []Finding, text string) {
	t.Helper()
	var all strings.Builder
	for _, f := range findings {
		all.WriteString(string(f.Kind) + " " + f.String() + "\n")
	}
	if !strings.Contains(all.String(), text) || text == "" && len(findings) > 0 {
		t.Errorf("want the finding %q, got:\n%s", text, &all)
	}
}
