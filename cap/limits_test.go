package cap

import (
	"errors"
	"html"
	"math"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func TestLimitsAreExact(t *testing.T) {
	// The items are two blocks, two addresses, two codes, a list with one
	// reference, an incident, two categories, a response type, three pairs, a
	// resource and an area.
	fits := Limits{Bytes: len(full), Depth: 5, Points: 5, Items: 2*blockItems + 15}
	for _, l := range []Limits{fits, unlimited, {Bytes: -1}} {
		if _, err := l.Read(strings.NewReader(full)); err != nil {
			t.Errorf("%+v: %v", l, err)
		}
	}
	for want, l := range map[string]Limits{
		"bytes in a document":     {Bytes: fits.Bytes - 1},
		"4 levels":                {Depth: fits.Depth - 1},
		"circle[1]: over the lim": {Points: fits.Points - 1},
		"polygon[1]: over the li": {Points: 3},
		"24 items":                {Items: fits.Items - 1},
	} {
		entries, err := l.Read(strings.NewReader(full))
		wantError(t, err, want)
		if !errors.Is(err, ErrLimit) || entries != nil {
			t.Errorf("%+v: got %d entries, %v", l, len(entries), err)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestDefaultLimits(t *testing.T) {
	_, err := Read(endless{})
	wantError(t, err, "16 MiB")
	nested := func(depth int) string { return strings.Repeat("<a>", depth) + bare + strings.Repeat("</a>", depth) }
	readOne(t, nested(64-5))
	for want, doc := range map[string]string{
		"64 levels":       nested(64 - 4),
		"of nesting":      "<a>" + html.EscapeString(nested(64-5)) + "</a>",
		"1000000 points":  with("polygon", strings.Repeat("1,1 ", 1_000_001)),
		"500000 items":    with("addresses", strings.Repeat("a ", 500_001)),
		"1000 attributes": edit("<event", "<event"+strings.Repeat(` a=">"`, 1001)),
	} {
		_, err := Parse([]byte(doc))
		wantError(t, err, want)
	}
}

func TestFindingsAreBounded(t *testing.T) {
	findings := readOne(t, edit("<info>", strings.Repeat("<a/>", maxFindings+7)+"<info>")).Validate()
	same(t, maxFindings+1, len(findings))
	same(t, "7 more findings are not listed", findings[maxFindings].Message)
}

// floods make a document of n repeats of something small.
var floods = map[string]func(n int) string{
	"elements":   func(n int) string { return with("note", strings.Repeat("<a/>", n)) },
	"attributes": func(n int) string { return strings.Repeat(`<a b="" c="" xmlns:d="e"/>`, n) + bare },
	"findings":   func(n int) string { return with("info", strings.Repeat("<onset/>", n)) },
	"alerts":     func(n int) string { return strings.Repeat(`<alert xmlns="`+namespaces[cap12]+`"/>`, n) },
	"infos":      func(n int) string { return edit("<info>", strings.Repeat("<info/>", n)+"<info>") },
	"areas":      func(n int) string { return with("info", strings.Repeat("<area/>", n)) },
	"points":     func(n int) string { return with("polygon", strings.Repeat("1,1 ", n)) },
	"references": func(n int) string { return with("references", strings.Repeat("a,b,2026-03-02T12:00:00Z c ", n)) },
	"addresses":  func(n int) string { return with("addresses", strings.Repeat(`"a"`, n)) },
}

func TestMemoryIsLinear(t *testing.T) {
	for name, flood := range floods {
		cost := func(n int) float64 {
			doc := flood(n)
			return float64(testkit.Allocated(func() {
				if _, err := Read(strings.NewReader(doc)); err != nil {
					t.Errorf("%s: %v", name, err)
				}
			}))
		}
		if ratio := cost(8000) / cost(1000); ratio > 12 || math.IsNaN(ratio) {
			t.Errorf("%s: 8 times the input takes %.1f times the memory", name, ratio)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for name, doc := range map[string]string{"full": full, "points": floods["points"](100_000)} {
		b.Run(name, func(b *testing.B) {
			data := []byte(doc)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
