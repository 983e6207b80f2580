package cbs_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
)

func repertoire(charset gsm7.Charset) (chars []rune) {
	for r := range rune(0x2300) {
		if charset.Width(r) > 0 {
			chars = append(chars, r)
		}
	}
	return chars
}

func randomText(random *rand.Rand, chars []rune, most int) string {
	text := make([]rune, random.IntN(most+1))
	for i := range text {
		text[i] = chars[random.IntN(len(chars))]
	}
	return string(text)
}

func TestEncodeAgreesWithPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 41))
	base := slices.DeleteFunc(repertoire(gsm7.Charset{}), func(r rune) bool { return r == '\r' })
	sets := [][]rune{base, []rune("ab@"), []rune("a€"), []rune("ač津🌊\uFFFD\u0800\uD7FF\uE000")}
	codes := []string{"", "en", "ru", "sl", "zu"}
	for range 1500 {
		text := randomText(random, sets[random.IntN(len(sets))], []int{100, 700, 1500}[random.IntN(3)])
		code := codes[random.IntN(len(codes))]
		want, fits := plainEncode(nil, text, code)
		got, err := cbs.Encode(text, language.Make(code))
		if fits != (err == nil) || fits && (got.DCS != want.DCS || !slices.Equal(got.Data, want.Data)) {
			t.Fatalf("%q in %q: got %v, %v, want %v", text, code, got, err, want)
		}
	}
}

func TestEveryCharacterInUCS2(t *testing.T) {
	var chars []rune
	for r := range rune(0x10100) {
		if utf8.ValidRune(r) && r != 0xFEFF && r != 0xFFFE {
			chars = append(chars, r)
		}
	}
	for chunk := range slices.Chunk(chars, 250) {
		text := string(chunk) + "."
		same(t, "text", must(must(cbs.Options{Alphabet: cbs.UCS2}.Encode(text, und)).Decode()).Body, text)
	}
}

// Every pair of tables, with and without a prefix, in both alphabets and through
// every form that pages take.
func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 38))
	for locking := range gsm7.Urdu + 1 {
		for single := range gsm7.Urdu + 1 {
			shift := gsm7.Charset{Locking: locking, Single: single}
			if locking == gsm7.Spanish {
				continue
			}
			chars, rounds := repertoire(shift), 2
			if shift == (gsm7.Charset{}) {
				rounds = 300
			}
			for round := range rounds {
				text := randomText(random, chars, 550) + []string{".", "津🌊"}[round%2]
				options := cbs.Options{Shift: shift, OmitPrefix: random.IntN(4) == 0}
				checkRoundTrip(t, options, text, []language.Tag{und, en, sl}[random.IntN(3)])
			}
		}
	}
}

func checkRoundTrip(t *testing.T, options cbs.Options, text string, lang language.Tag) {
	t.Helper()
	content := must(options.Encode(text, lang))
	want := cbs.Text{Body: noMarks.Replace(text)}
	if content.DCS.HasPrefix() || content.DCS.Language() != und {
		want.Language = lang
	}
	same(t, "CB Data", must(content.Decode()), want)
	same(t, "ready-made pages", must(cbs.NewContent(content.DCS, must(content.Split())...)), content)
	same(t, "segments", slices.Concat(must(content.Segments())...), content.Data)

	// Only a length octet tells a run of septet 0 from padding.
	if septets, _ := options.Shift.Encode(want.Body); !strings.Contains(string(septets), "\x00\x00") {
		same(t, "88-octet pages", must(overTheAir(content).Decode()), want)
	}

	size := must(options.Measure(text, lang))
	same(t, "measured", []int{int(size.DCS), size.Pages}, []int{int(content.DCS), content.Pages()})
	pages := func(more int) int {
		content, _ := options.Encode(text+rep("0", more), lang)
		return content.Pages()
	}
	if pages(size.PageRoom) != size.Pages || pages(size.Room) == 0 || pages(size.Room+1) != 0 {
		t.Errorf("%q has other room than %+v", text, size)
	}
}

func TestDataRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 82))
	for range 200 {
		data := make([]byte, 1+random.IntN(15*82))
		for i := range data {
			data[i] = []byte{0, '\r', 0xFF, 'a'}[random.IntN(4)]
		}
		content := must(cbs.Options{Alphabet: cbs.Data8}.Encode(string(data), en))
		same(t, "CB Data", slices.Concat(must(content.Split())...), data)
		same(t, "88-octet pages", slices.Concat(overTheAir(content).Pages...)[:len(data)], data)
	}
}

func FuzzEncode(f *testing.F) {
	f.Add("Flood @ 5 €", uint8(0), uint8(0), uint8(1))
	f.Add(rep("č", 39)+"🌊\r\n", uint8(0), uint8(0), uint8(2))
	f.Add("\uFEFFa\uFFFE@", uint8(0), uint8(0), uint8(1))
	f.Add(rep("ş", 84)+"\r\rğ", uint8(1), uint8(1), uint8(0))
	f.Fuzz(func(t *testing.T, text string, locking, single, lang uint8) {
		options := cbs.Options{Shift: gsm7.Charset{Locking: gsm7.Language(locking), Single: gsm7.Language(single)}}
		tag := []language.Tag{und, en, sl}[lang%3]
		_, err := options.Encode(text, tag)
		_, tooLong := errors.AsType[*cbs.TooLongError](err)
		switch {
		case err == nil:
			checkRoundTrip(t, options, text, tag)
		case tooLong && utf8.RuneCountInString(text) <= 15:
			t.Errorf("%q is not too long", text)
		case !tooLong && options.Shift.Validate() == nil && utf8.ValidString(text) && !strings.ContainsAny(text, "\r\x00\u0D0D"):
			t.Errorf("%q is refused: %v", text, err)
		}
	})
}
