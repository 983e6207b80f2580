package cap

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func TestWrite(t *testing.T) {
	var got strings.Builder
	if err := Write(&got, fullAlert()); err != nil {
		t.Fatal(err)
	}
	same(t, full, got.String())
	wantFinding(t, fullAlert().Validate(), "")

	reader, closed := io.Pipe()
	if err := errors.Join(reader.Close(), Write(closed, fullAlert())); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Write to a closed pipe = %v", err)
	}
	wantError(t, Write(&got, nil), "identifier is missing")
}

func TestWriteRefuses(t *testing.T) {
	for want, change := range map[string]func(*Alert, *Info, *Area){
		"alert: sent is missing":            func(a *Alert, _ *Info, _ *Area) { a.Sent = time.Time{} },
		"sent: has a fraction":              func(a *Alert, _ *Info, _ *Area) { a.Sent = a.Sent.Add(1) },
		`sent: "12026`:                      func(a *Alert, _ *Info, _ *Area) { a.Sent = a.Sent.AddDate(10000, 0, 0) },
		`status: "actual" must be`:          func(a *Alert, _ *Info, _ *Area) { a.Status = "actual" },
		"note: has the character U+0000":    func(a *Alert, _ *Info, _ *Area) { a.Note = "a\x00" },
		`code[2]: "\xff" is not UTF-8`:      func(a *Alert, _ *Info, _ *Area) { a.Codes[1] = "\xff" },
		"no escape for a double quote":      func(a *Alert, _ *Info, _ *Area) { a.Addresses[0] = `the "A" team` },
		"would not read back":               func(a *Alert, _ *Info, _ *Area) { a.References[0].Identifier = "a,b" },
		"info[1]: category is missing":      func(_ *Alert, i *Info, _ *Area) { i.Categories = nil },
		"info[1]: urgency is missing":       func(_ *Alert, i *Info, _ *Area) { i.Urgency = "" },
		`info[1]/language: "fr_FR"`:         func(_ *Alert, i *Info, _ *Area) { i.Language = "fr_FR" },
		`"100%" is not a URI`:               func(_ *Alert, i *Info, _ *Area) { i.Web = "100%" },
		"area[1]/polygon[1]: has no points": func(_ *Alert, _ *Info, a *Area) { a.Polygons[0] = nil },
		"the longitude 181":                 func(_ *Alert, _ *Info, a *Area) { a.Polygons[0][1].Lon = 181 },
		`point 2, "NaN,14"`:                 func(_ *Alert, _ *Info, a *Area) { a.Polygons[0][1].Lat = math.NaN() },
		"must end in a radius":              func(_ *Alert, _ *Info, a *Area) { a.Circles[0].Radius = -1 },
		`altitude: "+Inf"`:                  func(_ *Alert, _ *Info, a *Area) { a.Altitude = new(math.Inf(1)) },
	} {
		alert := fullAlert()
		change(alert, &alert.Infos[0], &alert.Infos[0].Areas[0])
		var out bytes.Buffer
		wantError(t, Write(&out, alert), want)
		same(t, 0, out.Len())
		wantFinding(t, alert.Validate(), want)
	}
}

func TestValidateHandBuilt(t *testing.T) {
	alert := fullAlert()
	alert.Infos[0].Areas[0].Polygons[0] = Polygon{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	same(t, []Finding{{
		Element: "info[1]/area[1]/polygon[1]", Kind: FindingRule,
		Message: "the ring is open; its last point must repeat the first, 0,0",
	}}, alert.Validate())
	roundTrip(t, alert)
}

// roundTrip writes an alert, checks that it reads back equal, and returns the document.
func roundTrip(t rapid.TB, alert *Alert) []byte {
	t.Helper()
	var doc bytes.Buffer
	if err := Write(&doc, alert); err != nil {
		t.Fatalf("Write: %v", err)
	}
	back, err := Parse(doc.Bytes())
	if diff := cmp.Diff(alert, back, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Fatalf("read back with error %v and (-written +read):\n%s", err, diff)
	}
	return doc.Bytes()
}

func alerts() *rapid.Generator[*Alert] {
	text := rapid.Map(rapid.StringOf(rapid.OneOf(rapid.RuneFrom([]rune("<>&]\"' \r\n\t")), rapid.Rune()).Filter(
		func(c rune) bool { return !isNotXML(c) })), strings.TrimSpace)
	name := rapid.StringMatching(`[a-z0-9@./:_-]{1,12}`)
	words := rapid.SliceOfN(rapid.StringMatching(`[a-z<, ]{0,6}`), 0, 3)
	uri := rapid.StringMatching(`(https?://)?[a-z0-9é:/?#@\[\]%.+ -]{0,10}[a-z0-9]`).Filter(isAnyURI)
	moment := rapid.Custom(func(t *rapid.T) time.Time {
		zone := time.FixedZone("", rapid.IntRange(-60, 60).Draw(t, "zone")*15*60+rapid.IntRange(0, 1).Draw(t, "odd"))
		return time.Unix(rapid.Int64Range(-1e10, 1e11).Draw(t, "unix"), 0).In(zone)
	})
	point := rapid.Custom(func(t *rapid.T) Point {
		return Point{rapid.Float64Range(-90, 90).Draw(t, "lat"), rapid.Float64Range(-180, 180).Draw(t, "lon")}
	})
	feet := rapid.Ptr(rapid.Map(rapid.Int32(), func(n int32) float64 { return float64(n) / 100 }), true)
	pairs := few(func(t *rapid.T) Pair { return Pair{text.Draw(t, "name"), text.Draw(t, "value")} })
	circles := few(func(t *rapid.T) Circle {
		return Circle{point.Draw(t, "centre"), Kilometres(rapid.Float64Range(0, 1e4).Draw(t, "km"))}
	})
	areas := few(func(t *rapid.T) Area {
		return Area{
			text.Draw(t, "desc"), few(func(t *rapid.T) Polygon { return rapid.SliceOfN(point, 1, 6).Draw(t, "ring") }).Draw(t, "polygons"),
			circles.Draw(t, "circles"), pairs.Draw(t, "geocodes"), feet.Draw(t, "altitude"), feet.Draw(t, "ceiling"),
		}
	})
	resources := few(func(t *rapid.T) Resource {
		return Resource{text.Draw(t, ""), text.Draw(t, ""), rapid.Int64().Draw(t, ""), strings.TrimSpace(uri.Draw(t, "")), text.Draw(t, ""), text.Draw(t, "")}
	})
	infos := few(func(t *rapid.T) Info {
		s := func() string { return text.Draw(t, "text") }
		at := func() time.Time { return rapid.OneOf(rapid.Just(time.Time{}), moment).Draw(t, "time") }
		return Info{
			oneOf(t, []string{"", "sl", "en-GB", "x-odd"}), []Category{oneOf(t, categories)}, s(), []ResponseType{oneOf(t, responseTypes)},
			oneOf(t, urgencies), oneOf(t, severities), oneOf(t, certainties), s(), pairs.Draw(t, "codes"), at(), at(), at(),
			s(), s(), s(), s(), "", s(), pairs.Draw(t, "parameters"), resources.Draw(t, "resources"), areas.Draw(t, "areas"),
		}
	})
	references := few(func(t *rapid.T) Reference {
		whole := Reference{name.Draw(t, "sender"), name.Draw(t, "id"), moment.Draw(t, "sent")}
		return oneOf(t, []Reference{whole, {Identifier: whole.Identifier}, {Sender: whole.Sender, Identifier: whole.Identifier}})
	})
	return rapid.Custom(func(t *rapid.T) *Alert {
		return &Alert{
			name.Draw(t, "id"), name.Draw(t, "sender"), moment.Draw(t, "sent"), oneOf(t, statuses), oneOf(t, msgTypes),
			text.Draw(t, "source"), oneOf(t, scopes), text.Draw(t, "restriction"), words.Draw(t, "addresses"),
			rapid.SliceOfN(text, 0, 2).Draw(t, "codes"), text.Draw(t, "note"), references.Draw(t, "references"),
			words.Draw(t, "incidents"), infos.Draw(t, "infos"),
		}
	})
}

func few[E any](one func(*rapid.T) E) *rapid.Generator[[]E] {
	return rapid.SliceOfN(rapid.Custom(one), 0, 3)
}

func oneOf[E any](t *rapid.T, values []E) E { return rapid.SampledFrom(values).Draw(t, "choice") }

func TestWrittenAlertsReadBackEqual(t *testing.T) {
	var docs [][]byte
	generator := alerts()
	for seed := range 300 {
		docs = append(docs, roundTrip(t, generator.Example(seed)))
	}
	t.Run("xmllint", func(t *testing.T) { wantSchemaValid(t, docs) })
}

// schemaVerdicts has xmllint judge each document by the OASIS schema.
func schemaVerdicts(t *testing.T, docs [][]byte) (valid []bool, output string) {
	t.Helper()
	lint := exec.CommandContext(t.Context(), testkit.Tool(t, "xmllint"), "--noout", "--nonet", "--schema", filepath.Join(testkit.Shared(t, "cap"), "cap12.xsd"))
	dir := t.TempDir()
	paths := make([]string, len(docs))
	for i, doc := range docs {
		paths[i] = filepath.Join(dir, fmt.Sprint(i, ".xml"))
		if err := os.WriteFile(paths[i], doc, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	lint.Args = append(lint.Args, paths...)
	out, _ := lint.CombinedOutput() // it fails if any one is invalid
	for _, path := range paths {
		valid = append(valid, bytes.Contains(out, []byte(path+" validates")))
	}
	return valid, string(out)
}

func wantSchemaValid(t *testing.T, docs [][]byte) {
	t.Helper()
	valid, output := schemaVerdicts(t, docs)
	for line := range strings.Lines(output) {
		if !strings.Contains(line, "validates") {
			t.Log(line)
		}
	}
	if i := slices.Index(valid, false); i >= 0 {
		t.Errorf("xmllint refuses:\n%s", docs[i])
	}
}

func breaksSchema(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Kind == FindingSchema })
}

// Each line of the full alert is in turn dropped, doubled, moved and filled with nonsense.
func TestValidateAgreesWithTheSchema(t *testing.T) {
	lines := slices.Collect(strings.Lines(full))
	var docs [][]byte
	for i, line := range lines {
		start, end := strings.Index(line, ">")+1, strings.LastIndex(line, "</")
		if end < start {
			continue
		}
		for _, two := range []string{lines[i+1], line + line + lines[i+1], lines[i+1] + line, line[:start] + "%" + line[end:] + lines[i+1]} {
			docs = append(docs, []byte(strings.Join(lines[:i], "")+two+strings.Join(lines[i+2:], "")))
		}
	}
	valid, _ := schemaVerdicts(t, docs)
	for i, doc := range docs {
		entry := readOne(t, string(doc))
		refused := entry.Err != nil && !errors.Is(entry.Err, ErrArea)
		if findings := entry.Validate(); valid[i] == (refused || breaksSchema(findings)) {
			t.Errorf("xmllint finds it valid: %v, but the findings are %v for:\n%s", valid[i], findings, doc)
		}
	}
}

func TestURIsAgreeWithTheSchema(t *testing.T) {
	uri := rapid.StringMatching(`(http://|a:|//)?[a1é:/?#@\[\]%. ]{1,7}`)
	var docs [][]byte
	for seed := range 500 {
		if s := strings.TrimSpace(uri.Example(seed)); isAnyURI(s) {
			docs = append(docs, []byte(with("web", s)))
		}
	}
	if len(docs) < 100 || len(docs) > 450 {
		t.Errorf("%d of 500 were taken for URIs", len(docs))
	}
	wantSchemaValid(t, docs)
}

func TestPublishedAlerts(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testkit.Shared(t, "cap"), "*.xml"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("%d files, %v", len(paths), err)
	}
	var docs [][]byte
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			alert, err := Parse(data)
			switch {
			case strings.HasSuffix(path, "index.xml"):
				wantError(t, err, "index feed")
			case err != nil && !errors.Is(err, ErrArea):
				t.Fatal(err)
			default:
				docs = append(docs, roundTrip(t, alert))
			}
		})
	}
	t.Run("xmllint", func(t *testing.T) { wantSchemaValid(t, docs) })
}
