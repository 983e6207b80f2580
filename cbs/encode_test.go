package cbs_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var (
	und, en, sl = language.Und, language.English, language.Slovenian
	rep         = strings.Repeat
	tags        = cmp.Comparer(func(a, b language.Tag) bool { return a.String() == b.String() })
)

// must is for calls that the test expects to succeed.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func same[T any](t interface {
	Helper()
	Errorf(string, ...any)
}, what string, got, want T,
) {
	t.Helper()
	if diff := cmp.Diff(want, got, tags); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func lengths(c cbs.Content) (octets []int) {
	for at := 83; at < len(c.Data); at += 83 {
		octets = append(octets, int(c.Data[at]))
	}
	return octets
}

func TestVectors(t *testing.T) {
	type vector struct {
		Name, Language, Text, Hex, Error string
		DCS                              cbs.DCS
		Pages                            int
	}
	for _, v := range testkit.Lines[vector](t, "testdata/pages.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			lang := language.Make(v.Language)
			content, err := cbs.Encode(v.Text, lang)
			if v.Error != "" {
				if _, ok := errors.AsType[*cbs.TooLongError](err); !ok {
					t.Errorf("got %v, want a *TooLongError", err)
				}
				return
			}
			same(t, "content", content, cbs.Content{DCS: v.DCS, Data: testkit.Hex(t, v.Hex)})
			same(t, "measured pages", must(cbs.Measure(v.Text, lang)).Pages, v.Pages)
			same(t, "text", must(content.Decode()).Body, v.Text)
			same(t, "text of 88-octet pages", must(overTheAir(content).Decode()).Body, v.Text)
		})
	}
}

// These are faults that users of other software have met.
func TestKnownFaults(t *testing.T) {
	data := func(text string) []byte { return must(cbs.Encode(text, en)).Data }

	test := data("Test")
	same(t, "start of a padded page", test[1:7], testkit.Hex(t, "d4 f2 9c de 68 34"))
	same(t, "end of a padded page, and length", test[80:], testkit.Hex(t, "a3 d1 00 04"))

	for text, want := range map[string]byte{"1234567": 0x1A, "1234567@": 0x00} {
		same(t, "octet 7 of "+text, data(text)[7], want)
		same(t, "text", must(cbs.Content{DCS: 1, Data: data(text)}.Decode()).Body, text)
	}

	same(t, "lengths", lengths(must(cbs.Encode(rep("A", 300), en))), []int{82, 82, 82, 19})

	euro := data(rep("A", 92) + "€")
	same(t, "page before an escape", euro[1:83], crPadded(rep("A", 92)))
	same(t, "page with the escape", euro[84:166], crPadded("\x1be"))

	same(t, "at sign", data("a@b")[1:83], crPadded("\x61\x00\x62"))
	same(t, "line feed", data("A\nB")[1:83], crPadded("\x41\x0a\x42"))
}

func TestLanguages(t *testing.T) {
	for _, tt := range []struct {
		tag  string
		gsm7 cbs.DCS
		ucs2 cbs.DCS
		read string // from UCS2
	}{
		{"en-US", 0x01, 0x11, "en"},
		{"de-CH-1996", 0x00, 0x11, "de"},
		{"eng", 0x01, 0x11, "en"},
		{"is", 0x24, 0x11, "is"},
		{"nb-NO", 0x10, 0x11, "nb"},
		{"nn", 0x10, 0x11, "nn"},
		{"no", 0x10, 0x11, "nb"},
		{"iw", 0x10, 0x11, "he"},
		{"ar", 0x10, 0x11, "ar"},
		{"ru", 0x10, 0x11, "ru"},
		{"in", 0x10, 0x11, "id"},
		{"sr-Latn-RS", 0x10, 0x11, "sr"},
		{"tl", 0x10, 0x11, "tl"},
		{"fil", 0x0F, 0x48, "und"},
		{"haw", 0x0F, 0x48, "und"},
		{"aaa", 0x0F, 0x48, "und"},
		{"mul", 0x0F, 0x48, "und"},
		{"und", 0x0F, 0x48, "und"},
		{"und-US", 0x0F, 0x48, "und"},
		{"und-Cyrl", 0x0F, 0x48, "und"},
		{"x-local", 0x0F, 0x48, "und"},
	} {
		lang := language.Raw.MustParse(tt.tag)
		same(t, tt.tag+" in GSM7", must(cbs.Encode("a", lang)).DCS, tt.gsm7)
		content := must(cbs.Encode("č", lang))
		same(t, tt.tag+" in UCS2", content.DCS, tt.ucs2)
		same(t, tt.tag+" read back", must(content.Decode()).Language.String(), tt.read)
	}
}

func TestOptions(t *testing.T) {
	turkish := gsm7.Charset{Locking: gsm7.Turkish, Single: gsm7.Turkish}
	for name, tt := range map[string]struct {
		options cbs.Options
		text    string
		dcs     cbs.DCS
		lengths []int
		start   string
	}{
		"empty":                     {cbs.Options{OmitPrefix: true}, "", 0x0F, []int{0}, "8d46a3"},
		"escape character":          {cbs.Options{}, "\x1b", 0x11, []int{4}, "7336 001b 000d"},
		"replacement character":     {cbs.Options{}, "\uFFFD", 0x11, []int{4}, "7336 fffd 000d"},
		"not normalised":            {cbs.Options{}, "e\u0301", 0x11, []int{6}, "7336 0065 0301"},
		"forced UCS2":               {cbs.Options{Alphabet: cbs.UCS2}, "a", 0x11, []int{4}, "7336 0061"},
		"no prefix":                 {cbs.Options{OmitPrefix: true}, "č", 0x48, []int{2}, "010d 000d"},
		"prefix gives way to a cap": {cbs.Options{MaxPages: 1}, rep("č", 41), 0x48, []int{82}, "010d"},
		"8-bit":                     {cbs.Options{Alphabet: cbs.Data8}, rep("\xff\r", 42), 0x44, []int{82, 2}, "ff0d"},
		"single shift":              {cbs.Options{Shift: gsm7.Charset{Single: gsm7.Spanish}}, rep("a", 89), 0x91, []int{82, 6}, "03 240102 08"},
		"both shifts":               {cbs.Options{Shift: turkish}, rep("ş", 86), 0x91, []int{82, 8}, "06 240101 250101 9d"},
		"shift that does not serve": {cbs.Options{Shift: turkish}, "č", 0x11, []int{4}, "7336 010d"},
	} {
		t.Run(name, func(t *testing.T) {
			content, start := must(tt.options.Encode(tt.text, sl)), testkit.Hex(t, tt.start)
			same(t, "DCS", content.DCS, tt.dcs)
			same(t, "lengths", lengths(content), tt.lengths)
			same(t, "first octets", content.Data[1:1+len(start)], start)
		})
	}
}

func TestPaddingLookalikeMovesToNextPage(t *testing.T) {
	for text, want := range map[string][]int{
		rep("A", 92) + "\r\nB":       {81, 3},
		rep("A", 90) + "\r\r€":       {79, 4},
		rep("č", 40) + "\r\nB":       {80, 6},
		rep("č", 39) + "\u0D0D\x00B": {78, 6},
		"A\rč":                       {6},
	} {
		content := must(cbs.Encode(text, und))
		same(t, "lengths", lengths(content), want)
		same(t, "text", must(content.Decode()).Body, text)
	}
}

func TestRefusals(t *testing.T) {
	for _, tt := range []struct {
		options    cbs.Options
		text, want string
	}{
		{cbs.Options{}, "Flood\r", `'\r' at offset 5 would end a page`},
		{cbs.Options{}, "č\x00", `'\x00' at offset 2 would end a page`},
		{cbs.Options{}, "a" + rep("\r", 93) + "b", `'\r' at offset 1`},
		{cbs.Options{}, "caf\xe9", "not UTF-8 at offset 3"},
		{cbs.Options{}, "č\xc4", "not UTF-8 at offset 2"},
		{cbs.Options{}, "č\xc4a", "not UTF-8 at offset 2"},
		{cbs.Options{}, "č\xe0\x9f\xbf", "not UTF-8 at offset 2"},
		{cbs.Options{}, "č\xe3\x81", "not UTF-8 at offset 2"},
		{cbs.Options{}, "č\xc0\x80", "not UTF-8 at offset 2"},
		{cbs.Options{}, rep("č", 40) + "\xed\xa0\x80", "not UTF-8 at offset 80"},
		{cbs.Options{Alphabet: cbs.GSM7}, rep("a", 90) + "ŵ", "'ŵ' (U+0175) at offset 90"},
		{cbs.Options{Alphabet: 4}, "a", "alphabet 4"},
		{cbs.Options{MaxPages: 16}, "a", "16 pages is outside 1 to 15"},
		{cbs.Options{MaxPages: -1}, "a", "-1 pages"},
		{cbs.Options{Shift: gsm7.Charset{Locking: gsm7.Spanish}}, "a", "no Spanish locking"},
		{cbs.Options{Shift: gsm7.Charset{Single: gsm7.Urdu}, Alphabet: cbs.UCS2}, "a", "cannot be used with UCS2"},
		{cbs.Options{}, rep("A", 1396), "text of 1396 characters needs 16 pages in GSM7, and the limit is 15 pages (1395 characters): shorten it"},
		{cbs.Options{}, rep("€", 700), "700 characters (1400, as some count twice) needs 16 pages"},
		{cbs.Options{}, "é" + rep("A", 700) + "ŵ’", "18 pages in UCS2, and the limit is 15 pages (615 characters): shorten it, or replace what forces UCS2, first 'ŵ' (U+0175) at character 702"},
		{cbs.Options{MaxPages: 1, Alphabet: cbs.Data8}, rep("č", 42), "data of 84 octets needs 2 pages in 8-bit, and the limit is 1 page (82 octets)"},
	} {
		buffer := []byte("kept, and the spare room too")
		got, _, err := tt.options.Append(buffer[:4], tt.text, sl)
		refused(t, err, tt.want)
		same(t, "buffer", string(got)+string(buffer[4:]), "kept, and the spare room too")
		_, err = tt.options.Measure(tt.text, sl)
		refused(t, err, tt.want)
	}
}

func TestHugeText(t *testing.T) {
	text := rep("A", 4<<20) + "ŵ"
	var err error
	if used := testkit.Allocated(func() { _, err = cbs.Encode(text, sl) }); used > 64<<10 {
		t.Errorf("the refusal allocated %d bytes", used)
	}
	got, _ := errors.AsType[*cbs.TooLongError](err)
	const n = 4<<20 + 1
	same(t, "error", got, &cbs.TooLongError{
		Alphabet: cbs.UCS2, Characters: n, Length: n, Pages: (n + 40) / 41, MaxLength: 615, MaxPages: 15, Char: 'ŵ', Position: n,
	})
}

func TestMeasure(t *testing.T) {
	same(t, "GSM7", must(cbs.Measure("5 €", en)),
		cbs.Size{DCS: 0x01, Alphabet: cbs.GSM7, Characters: 3, Pages: 1, Room: 1391, PageRoom: 89})
	same(t, "UCS2", must(cbs.Measure("žačž🌊", sl)),
		cbs.Size{DCS: 0x11, Alphabet: cbs.UCS2, Characters: 5, Pages: 1, Room: 609, PageRoom: 34, Forcing: []rune("žč🌊")})
}

func TestNewContent(t *testing.T) {
	full, ten := bytes.Repeat([]byte{0xAB}, 82), packed("Hello there")
	content := must(cbs.NewContent(0x01, full, ten))
	same(t, "size", len(content.Data), 167)
	same(t, "lengths", lengths(content), []int{0x52, 0x0A})
	same(t, "full page", content.Data[1:83], full)
	same(t, "padded page", content.Data[84:166], crPadded("Hello there"))

	same(t, "UCS2 padding", must(cbs.NewContent(0x48, []byte{1, 2})).Data[:7], []byte{1, 1, 2, 0, 13, 0, 13})
	for _, dcs := range []cbs.DCS{0x44, 0x60} {
		same(t, "pages of "+dcs.String(), must(must(cbs.NewContent(dcs, ten, full)).Split()), [][]byte{ten, full})
	}

	for want, pages := range map[string][][]byte{
		"page 2 has 83 octets, and the limit is 82": {ten, make([]byte, 83)},
		"0 pages":     nil,
		"16 pages":    make([][]byte, 16),
		"even number": {{1}},
	} {
		_, err := cbs.NewContent(0x48, pages...)
		refused(t, err, want)
	}
}

func TestSegments(t *testing.T) {
	content := must(cbs.Encode(rep("A", 200), en))
	same(t, "segments", must(content.Segments()), [][]byte{content.Data[:84], content.Data[84:167], content.Data[167:]})
}

func TestByteOrderMarksStayOffTheAir(t *testing.T) {
	for text, want := range map[string]string{
		"\uFEFFFlood":                    "Flood",
		rep("č", 40) + "\uFFFE" + "voda": rep("č", 40) + "voda",
	} {
		same(t, "content", must(cbs.Encode(text, sl)), must(cbs.Encode(want, sl)))
		same(t, "marks", must(cbs.Measure(text, sl)).MarksDropped, 1)
	}
	same(t, "8-bit data", must(cbs.Options{Alphabet: cbs.Data8}.Measure("\uFEFF", und)).Characters, 3)
}

func TestADroppedPrefixIsReported(t *testing.T) {
	dropped := func(o cbs.Options, text string, lang language.Tag) bool {
		return must(o.Measure(text, lang)).PrefixDropped
	}
	same(t, "room for it", dropped(cbs.Options{}, rep("a", 1350), sl), false)
	same(t, "no room in GSM7", dropped(cbs.Options{}, rep("a", 1351), sl), true)
	same(t, "no room in UCS2", dropped(cbs.Options{}, rep("č", 601), en), true)
	same(t, "a DCS of its own", dropped(cbs.Options{}, rep("a", 1395), en), false)
	same(t, "none wanted", dropped(cbs.Options{OmitPrefix: true}, rep("a", 1395), sl), false)
}
