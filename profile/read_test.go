package profile_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/pelletier/go-toml/v2"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/profile"
)

func fileAt(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func read(tb testing.TB, data []byte) *profile.Profile {
	tb.Helper()
	p, err := profile.Read(bytes.NewReader(data))
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestVersion1StillOpens(t *testing.T) {
	p := read(t, fileAt(t, "testdata/version1.toml"))
	same(t, "name", p.Name(), "frozen")
	same(t, "settings", p.Settings(), profile.Settings{
		Identifiers: map[profile.Level]cbs.MessageID{profile.Severe: 4377, profile.Info: 919},
		Language:    language.MustParse("nl-BE"), Placeholders: []language.Tag{language.MustParse("la")},
		LocalOnly: true, Separator: "\n--\n", MaxCharacters: 200, Fold: true, OmitPrefix: true,
		Period: 90 * time.Second, MaxDuration: 6 * time.Hour,
		Geofence: profile.Geofence{Send: true, MaxShapes: 4, MaxPoints: 50},
	})

	sent := func(edits ...edit) *cap.Alert {
		return alert(info(append([]edit{func(i *cap.Info) {
			i.Categories, i.Headline = []cap.Category{cap.CategoryFire, cap.CategoryGeo}, "Head\n  line"
			i.EventCodes = []cap.Pair{{Name: "same", Value: "EQW"}}
		}}, edits...)...))
	}
	o := profile.Options{Rules: p}
	checkPlans(t, o, []planCase{
		{"otherwise", sent(), "919[0]"},
		{"a level", sent(param("Colour", "dark red")), "4370[0]"},
		{"grid", sent(param("Colour", "Red")), "4371[0]"},
		{"own identifier", sent(param("Colour", "Orange")), "4377[0]"},
		{"refuse", sent(param("Colour", "Green")), `refused: no level for "Green"; make it "Dark red", "Orange" or "Red"`},
		{"no event code", sent(func(i *cap.Info) { i.EventCodes[0].Name = "other" }), "skip 0 not-for-broadcast"},
		{"other category", sent(func(i *cap.Info) { i.Categories = i.Categories[:1] }), "skip 0 not-for-broadcast"},
		{"unless", sent(param("Channel", "None")), "skip 0 not-for-broadcast"},
		{"limit", sent(func(i *cap.Info) { i.Headline = strings.Repeat("a", 21) }), "refused: headline: text of 21 characters"},
		{"hints are replaced", sent(param("layer:other:1", "x"), param("WEAHandling", "x")), "919[0], note -1 other-profile"},
	})
	same(t, "second field", only(t, o, sent()).Text, "Head line")
	same(t, "first field", only(t, o, sent(param("Short", "Go."))).Text, "Go.")
}

func TestEveryElementCanBeRead(t *testing.T) {
	a := alert(cap.Info{
		Audience: "audience", Categories: []cap.Category{"category"}, Certainty: "certainty", Description: "description",
		Event: "event", Headline: "headline", Instruction: "instruction", ResponseTypes: []cap.ResponseType{"responseType"},
		SenderName: "senderName", Severity: "severity", Urgency: "urgency",
	})
	for name := range strings.FieldsSeq("audience category certainty description event headline instruction responseType senderName severity urgency") {
		same(t, "text", only(t, fromFile(t, fmt.Sprintf("level.otherwise = 'info'\ntext.from = %q", strings.ToUpper(name))), a).Text, name)
	}
}

func TestKeysLeftOutKeepTheDefault(t *testing.T) {
	read(t, fileAt(t, "testdata/version1.toml")) // must leave no trace in the default
	p := read(t, []byte("version = 1\n[text]\nfold = true"))
	same(t, "name", p.Name(), "")
	same(t, "settings", p.Settings(), profile.Settings{Fold: true, Period: time.Minute})
	same(t, "text", only(t, profile.Options{Rules: p}, alert(info())).Text, "Move uphill.")
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	clean := fileAt(t, "testdata/version1.toml")
	windows := bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n"))
	wide, err := utf.UTF16(utf.LittleEndian, utf.UseBOM).NewEncoder().Bytes(windows)
	if err != nil {
		t.Fatal(err)
	}
	mac := bytes.ReplaceAll(clean, []byte("\n"), []byte("\r"))
	for _, data := range [][]byte{append([]byte("\ufeff"), clean...), windows, wide, mac} {
		same(t, "settings", read(t, data).Settings(), read(t, clean).Settings())
	}
}

// faultyFiles follow a first line of "version = 1".
var faultyFiles = map[string]string{
	"[text]\n  fould = true":                 "line 3, column 3: text.fould: unknown key; did you mean fold?",
	"text.Fold = true":                       "line 2, column 6: text.Fold: unknown key; did you mean fold?",
	"timing = { period = '1s', pause = 3 }":  "line 2, column 27: timing.pause: unknown key; here it can be max-duration or period",
	"[text]\nfold = true\n[colours]":         "line 4, column 2: colours: unknown key; here it can be area, geofence, hints,",
	"[level]\nfold = true":                   "line 3, column 1: level.fold: unknown key",
	"'text.fold' = true":                     `line 2, column 1: "text.fold": unknown key`,
	`"\u001b[2J" = 1`:                        `line 2, column 1: "\x1b[2J": unknown key`,
	"[[text]]\nfold = true":                  "line 2, column 3: text: it must be a table",
	"name = 'a'\nname = 'b'":                 "line 3, column 1: not valid TOML",
	"name = “a”":                             "line 2, column 8: not valid TOML: '“' cannot stand here",
	"name =\u00a0'a'":                        `line 2, column 7: not valid TOML: '\u00a0' cannot stand here`,
	"[area]\nunion = true":                   "line 2, column 2: area: version 1 has no such key; write version = 2",
	"name =":                                 "line 2, column ",
	"name = ''":                              `line 2, column 1: name: "" is not a name`,
	"[text]\nfold = 'yes'":                   "line 3, column 1: text.fold: it must be true or false",
	"[text]\nmax-characters = 1.5":           "line 3, column 1: text.max-characters: it must be a whole number",
	"[geofence]\nmax-points = -1":            "line 3, column 1: geofence.max-points: -1 is out of range",
	"[geofence]\nmax-shapes = 4294967297":    "line 3, column 1: geofence.max-shapes: 4294967297 is out of range",
	"[text]\nfrom = []":                      "line 3, column 1: text.from: the list is empty",
	"[text]\nfrom = ['headline', 3]":         "line 3, column 1: text.from: it must be text in quotes",
	"[text]\nfrom = 'body'":                  `line 3, column 1: text.from: "body" is not a field; use audience,`,
	"[text]\nfrom = 'parameter:'":            `line 3, column 1: text.from: "parameter:" is not a field`,
	"[text.limits]\n'parameter:X' = 9":       "line 2, column 7: text.limits: parameter X is not in text.from",
	"[text.limits]\nbody = 9":                `line 3, column 1: text.limits.body: "body" is not a field`,
	"[send.when]\ncolour = 'red'":            `line 3, column 1: send.when.colour: "colour" is not a field`,
	"[send]\nwhen = { event = [] }":          "line 3, column 10: send.when.event: the list is empty",
	"[send]\nunless.event = ' '":             "line 3, column 8: send.unless.event: a blank matches nothing",
	"[level]\nfrom = 'event'":                "line 3, column 1: level.from: no value of it has a level",
	"[level.values]\nRed = 'amber'":          "line 2, column 8: level.values: nothing says which field",
	"[level.values]\nRed = 'loud'":           `line 3, column 1: level.values.Red: "loud" is not a level; use national,`,
	"[level.values]\n'*' = 'info'":           `line 3, column 1: level.values."*": it would not match other values`,
	"[level.values]\nA = 'info'\na = 'info'": `line 4, column 1: level.values.a: it is the same value as "A"`,
	"[level]\notherwise = ''":                `line 3, column 1: level.otherwise: "" is not a level`,
	"[identifiers]\nmonthly-test = 4370":     "line 3, column 1: identifiers.monthly-test: the identifier of monthly-test is fixed",
	"[identifiers]\nloud = 4370":             `line 3, column 1: identifiers.loud: "loud" is not a level`,
	"[identifiers]\nsevere = 69906":          "line 3, column 1: identifiers.severe: 69906 is out of range",
	"[identifiers]\nsevere = 4400":           "line 3, column 1: identifiers.severe: identifier 4400 does not carry",
	"[language]\nlocal = 'German'":           `line 3, column 1: language.local: "German" is not a language`,
	"[language]\nplaceholders = ['und']":     `line 3, column 1: language.placeholders: "und" is not a language`,
	"[language]\nseparator = \"\\r\\n\"":     `line 3, column 1: language.separator: the separator "\r\n" has a control character`,
	"[timing]\nperiod = 60":                  "line 3, column 1: timing.period: it must be a duration with its unit",
	"[timing]\nperiod = '0s'":                "line 3, column 1: timing.period: a period of 0s cannot be sent",
	"[timing]\nmax-duration = '1d'":          `line 3, column 1: timing.max-duration: "1d" is not a duration`,
	"[timing]\nmax-duration = '-1h'":         `line 3, column 1: timing.max-duration: "-1h" is not a duration`,
	"[hints]\n'' = 'wea'":                    `line 3, column 1: hints."": a blank matches nothing`,
}

func TestFaultyFiles(t *testing.T) {
	files := map[string]string{
		"":                          "version: it is missing; begin the file with version = 2",
		"[text]\nversion = 1":       "version: it is missing",
		"version = 0":               "line 1, column 1: version: there is no version 0",
		"version = '1'":             "line 1, column 1: version: it must be a whole number",
		"added = true\nversion = 3": "line 2, column 1: version: 3 is newer than this release, which reads up to version 2",
	}
	for text, want := range faultyFiles {
		files["version = 1\n"+text] = want
	}
	for text, want := range files {
		p, err := profile.Read(strings.NewReader(text))
		if _, ok := errors.AsType[*profile.FileError](err); !ok || p != nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestFileTooLarge(t *testing.T) {
	full := "version = 1" + strings.Repeat("\n", 64<<10-11)
	read(t, []byte(full))
	if _, err := profile.Read(strings.NewReader(full + "\n")); err == nil || !strings.Contains(err.Error(), "larger than the limit") {
		t.Errorf("got %v, want a refusal of the size", err)
	}
}

func FuzzRead(f *testing.F) {
	paths, _ := filepath.Glob("builtin/*.toml")
	for _, path := range append(paths, "testdata/version1.toml", "testdata/version2.toml", "../examples/germany.toml") {
		f.Add(fileAt(f, path))
	}
	for text := range faultyFiles {
		f.Add([]byte("version = 1\n" + text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var p *profile.Profile
		var err error
		if used := testkit.Allocated(func() { p, err = profile.Read(bytes.NewReader(data)) }); used > 1<<20+1000*uint64(len(data)) {
			t.Errorf("%d bytes of input took %d", len(data), used)
		}
		if err != nil {
			checkFileError(t, err)
			return
		}
		outcomes := probe(t, p)

		// The same document in another layout is the same profile.
		var document map[string]any
		if bytes.ContainsRune(data, '\r') || toml.Unmarshal(data, &document) != nil {
			return // it needed decoding, or its line ends changed, first
		}
		rewritten, err := toml.Marshal(document)
		if err != nil {
			t.Fatal(err)
		}
		again := read(t, rewritten)
		same(t, "settings", again.Settings(), p.Settings())
		same(t, "plans", probe(t, again), outcomes)
	})
}

func checkFileError(t *testing.T, err error) {
	t.Helper()
	if strings.ContainsFunc(err.Error(), unicode.IsControl) {
		t.Errorf("%q is not safe to print", err)
	}
	if e, ok := errors.AsType[*profile.FileError](err); ok && e.Line == 0 && e.Key != "version" {
		t.Errorf("%v has no line", err)
	}
}

// probe plans an alert in each status, and checks what holds under every profile.
func probe(t *testing.T, p *profile.Profile) (outcomes []string) {
	t.Helper()
	o := profile.Options{Rules: p}
	if err := o.Validate(); err != nil {
		t.Fatalf("a profile that was read is not valid: %v", err)
	}
	for _, status := range []cap.Status{cap.StatusActual, cap.StatusTest, cap.StatusExercise, cap.StatusDraft} {
		a := withStatus(status, alert(wea("Presidential"), uk("EAN", "cy-GB", "Dŵr."), canadian("fr", "Partez.")))
		got, err := o.Plan(a, noon)
		if status == cap.StatusDraft && err == nil {
			t.Error("a draft got through")
		}
		for _, w := range got.Warnings {
			local, _ := w.ID.LocalLanguage()
			if harmless := local == 4398 || local >= 4380 && local <= 4382; status != cap.StatusActual && !harmless {
				t.Errorf("status %s is sent as %v", status, w.ID)
			}
		}
		outcomes = append(outcomes, fmt.Sprint(outline(got), err))
	}
	return outcomes
}

func TestANameMayHaveJoiners(t *testing.T) {
	const name = "هشدار\u200cها"
	same(t, "name", read(t, []byte("version = 1\nname = '"+name+"'")).Name(), name)
}
