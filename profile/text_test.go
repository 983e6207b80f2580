package profile_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestFirstElementWithText(t *testing.T) {
	for _, blank := range []string{"", " \r\n\t", "\u00a0\u3000", "\u200b\ufeff"} {
		i := info(func(i *cap.Info) { i.Instruction, i.Description, i.Headline, i.Event = "i", "d", "h", "e" })
		for _, element := range []*string{&i.Instruction, &i.Description, &i.Headline, &i.Event} {
			same(t, "text", only(t, profile.Options{}, alert(i)).Text, *element)
			*element = blank
		}
		checkPlans(t, profile.Options{}, []planCase{
			{"none", alert(i), "refused: info 1: no text; put some in instruction, description, headline or event"},
		})
	}
}

func TestNormalisation(t *testing.T) {
	for text, want := range map[string]string{
		"Cafe\u0301":                "Café",
		"\n\n  a  \t b \n   c\n \n": "a b\nc",
		"a\r\nb\rc\n\n\nd":          "a\nb\nc\n\n\nd",
		"10\u00a0km\u00a0 \u202f!":  "10\u00a0km\u00a0 \u202f!",
		"“ﬁre” – ½…":                "“ﬁre” – ½…",
	} {
		same(t, text, only(t, profile.Options{}, alert(info(says(text)))).Text, want)
	}
}

func TestCoding(t *testing.T) {
	for _, c := range []struct {
		tag, character string
		count          int
		dcs            cbs.DCS
		pages          int
	}{
		{"en-US", "a", 93, 0x01, 1}, {"", "a", 94, 0x01, 2}, {"de", "ä", 1395, 0x00, 15}, {"en", "€", 47, 0x01, 2},
		{"en", "ŵ", 40, 0x11, 1}, {"ru", "я", 41, 0x11, 2},
		{"sl", "a", 90, 0x10, 1}, {"sl", "a", 1350, 0x10, 15}, {"sl", "a", 1351, 0x0F, 15},
		{"sl", "č", 600, 0x11, 15}, {"sl", "č", 601, 0x48, 15},
		{"haw", "a", 93, 0x0F, 1}, {"?", "a", 93, 0x0F, 1}, {"?", "č", 41, 0x48, 1},
	} {
		w := only(t, profile.Options{}, alert(info(lang(c.tag), says(strings.Repeat(c.character, c.count)))))
		if w.Content.DCS != c.dcs || w.Content.Pages() != c.pages || w.Size.DCS != c.dcs || w.Size.Pages != c.pages {
			t.Errorf("%+v: got %v in %d pages, measured as %+v", c, w.Content.DCS, w.Content.Pages(), w.Size)
		}
	}
	checkPlans(t, profile.Options{}, []planCase{
		{"16 pages", alert(info(says(strings.Repeat("a", 1396)))), "refused: the limit is 15 pages"},
		{"folding would help", alert(info(says("’" + strings.Repeat("a", 700)))), "refused: it would fit with its punctuation folded"},
		{"not UTF-8", alert(info(says("caf\xe9"))), "refused: info 1: "},
	})
}

func TestFolding(t *testing.T) {
	folding := profile.Options{Fold: true}
	for text, want := range map[string]string{
		"Don’t “wait” – go…":             `Don't "wait" - go...`,
		"«\u202fVite\u202f»\u00a0 !":     `" Vite " !`,
		"\u200bHoch\u00adwasser\u2028 ä": "Hochwasser\nä",
		"It’s in Hawaiʻi":                "It’s in Hawaiʻi",
		"“Evacúe” ya":                    "“Evacúe” ya",
		"Plain.":                         "Plain.",
	} {
		a := alert(info(says(text)))
		w := only(t, folding, a)
		same(t, text, w.Text, want)
		same(t, text+" is noted", len(plan(t, folding, a).Notes) == 1, text != want)
	}
	same(t, "note", plan(t, folding, alert(info(says("’a’\u00a0…")))).Notes, []profile.Note{{
		Kind: profile.NoteFolded, Text: `to fit GSM7, "’" became "'", "\u00a0" became " ", "…" became "..."`,
	}})
	same(t, "note without folding", plan(t, profile.Options{}, alert(info(says("Go\u00a0now")))).Notes, []profile.Note{{
		Kind: profile.NoteFoldable, Text: `only "\u00a0" forces UCS2; with folding the text would be GSM7`,
	}})
	checkPlans(t, folding, []planCase{
		{"saves a long text", alert(info(says("’" + strings.Repeat("a", 1394)))), "4371[0], note 0 folded"},
		{"too long even so", alert(info(says("’" + strings.Repeat("a", 1395)))), "refused: 16 pages in GSM7"},
		{"before merging", alert(info(says("Don’t")), info(says("Don't"))), "4371[0 1], note 0 folded"},
	})
}

// TestFoldingKeepsLetters tries every character of the Basic Multilingual Plane.
func TestFoldingKeepsLetters(t *testing.T) {
	folded := 0
	for r := rune(' '); r <= 0xFFFF; r++ {
		text := norm.NFC.String(fmt.Sprintf("1%c2", r))
		w := plan(t, profile.Options{Fold: true}, alert(info(says(text)))).Warnings[0]
		if w.Text == text {
			continue
		}
		folded++
		if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) || w.Size.Alphabet != cbs.GSM7 {
			t.Errorf("%U became %q in %v", r, w.Text, w.Size.Alphabet)
		}
	}
	if folded < 40 {
		t.Errorf("only %d characters were folded", folded)
	}
}

func TestOnlyLayoutIsLost(t *testing.T) {
	layout := strings.NewReplacer(" ", "", "\t", "", "\r", "", "\n", "")
	pieces := rapid.SampledFrom([]string{"a", "ž", "e\u0301", "€", "😀", " ", "\t", "\r", "\n", "\u00a0"})
	for _, o := range []profile.Options{{}, fromFile(t, "text.unwrap = true")} {
		for seed := range 500 {
			text := strings.Join(rapid.SliceOfN(pieces, 0, 200).Example(seed), "") + "a"
			got := only(t, o, alert(info(says(text)))).Text
			same(t, "characters", layout.Replace(got), layout.Replace(norm.NFC.String(text)))
			same(t, "a second pass", only(t, o, alert(info(says(got)))).Text, got)
			for _, untidy := range []string{"\r", "\t", "  ", " \n", "\n "} {
				if strings.Contains("\n"+got+"\n", untidy) {
					t.Fatalf("%q became %q, which has %q", text, got, untidy)
				}
			}
		}
	}
}
