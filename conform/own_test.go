package conform

import (
	"os"
	"regexp"
	"slices"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/profile"
)

// TestConformance runs every variant against tocsin's centre, with the view inside it.
func TestConformance(t *testing.T) {
	epoch, slovenian := time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC), language.MustParse("sl-SI")
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			r, err := newRun(t.Context(), InProcess(&cbc.Centre{}, epoch), Options{Language: slovenian, Patience: 10 * time.Second})
			if err != nil {
				t.Fatal(err)
			}
			r.newOwn = func(s setting) (*own, Subject, error) {
				config := cbc.Config{Inventory: r.inventory, Profile: profile.Options{Language: language.Slovenian}, Indications: s.has(indicated)}
				if s.has(replacing) {
					config.Update = cbc.Replace
				}
				centre, err := cbc.New(config)
				o := &own{centre: centre, claimed: map[int]bool{}}
				o.process = &process{centre: centre, clock: epoch, log: func(events []cbc.Event) { o.events = append(o.events, events...) }}
				return o, o.process, err
			}
			result := r.play(t.Context(), c)
			for _, f := range result.Faults {
				t.Error(f)
			}
			if r.err != nil || result.Verdict != Pass || len(result.Notes) > 0 {
				t.Errorf("got %s with notes %q and error %v", result.Verdict, result.Notes, r.err)
			}
		})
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
	if !slices.Equal(listed, run) || len(run) != 56+1 {
		t.Errorf("the docs list %v, and the cases are %v", listed, run)
	}
}
