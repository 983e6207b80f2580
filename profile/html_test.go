package profile_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/profile"
)

var htmlTexts = map[string]string{
	"Leave <b>now</b>.<br/>Boil water &amp; wait.":                 "Leave now.\nBoil water & wait.",
	"One<BR>\n  two<br /><br />three":                              "One\ntwo\n\nthree",
	"<p>One</p>\n<p>&nbsp;</p>\n<p class=MsoNormal>two<o:p></o:p>": "One\ntwo",
	"Take:<ul><li>water<li>a radio</li></ul>Go.":                   "Take:\nwater\na radio\nGo.",
	"<table border><tr><td>Sava</td><td>4 m</td></tr><tr><td>Krka": "Sava 4 m\nKrka",
	`See <a href="https://example.org/?a=1&amp;b=>2">the map</a>.`: "See the map.",
	"<style>p { color: red }</style><!-- <b>draft</b> -->Go.":      "Go.",
	"&quot;Gr&uuml;n&quot; &#8364;5 &#x17E; &lt; 3":                `"Grün" €5 ž < 3`,
	"One&lt;br&gt;two &amp;amp; three":                             "One\ntwo & three",
	"<!DOCTYPE html><html><body><h1>Fire</h1>Leave.</body></html>": "Fire\nLeave.",
	"<script>no end": "no end",
}

var plainTexts = []string{
	"Visibility <50 m, wind >90 km/h.",
	"Wind <a few knots, gusts >50.",
	"If a<b and c>d, leave.",
	"Write to <help@example.org> or see <https://example.org>.",
	"Leave <place> by <time>.",
	"See example.org/?a=1&copy=2&region=3, R&D; AT&T &notice; &#27;[2J",
	"<!-- no end",
}

func TestHTMLIsReducedToItsText(t *testing.T) {
	for text, want := range htmlTexts {
		a := alert(info(says(text)))
		same(t, text, only(t, profile.Options{}, a).Text, want)
		same(t, text, outline(plan(t, profile.Options{}, a)), "4371[0], note 0 html")
	}
	for _, text := range plainTexts {
		a := alert(info(says(text)))
		same(t, text, only(t, profile.Options{}, a).Text, text)
		same(t, text, outline(plan(t, profile.Options{}, a)), "4371[0]")
	}
	checkPlans(t, fromFile(t, "text.limits = { instruction = 5 }"), []planCase{
		{"a limit counts what is shown", alert(info(says("<strong>Flood</strong>"))), "4371[0], note 0 html"},
		{"a byte order mark", alert(info(says("Fl&#xFFFE;ood\uFEFF"))), "4371[0], note 0 html, note 0 byte-order-mark"},
	})
}

func FuzzText(f *testing.F) {
	for text := range htmlTexts {
		f.Add(text)
	}
	for _, text := range append(plainTexts, "N/A", "\uFEFF…") {
		f.Add(text)
	}
	layout := strings.NewReplacer(" ", "", "\t", "", "\r", "", "\n", "")
	f.Fuzz(func(t *testing.T, text string) {
		a := alert(info(says(text)))
		p, err := profile.Options{}.Plan(a, noon)
		if err != nil {
			return
		}
		got := only(t, profile.Options{}, a).Text
		if got == "" || strings.ContainsAny(got, "\r\uFEFF\uFFFE") || !utf8.ValidString(got) {
			t.Errorf("%q became %q", text, got)
		}
		// Outside ASCII, composing may change it too.
		ascii := len(text) == utf8.RuneCountInString(text)
		if ascii && layout.Replace(got) != layout.Replace(text) && len(p.Notes) == 0 && got != "Flood" {
			t.Errorf("%q became %q with no note", text, got)
		}
	})
}

// Were the end of each comment looked for afresh, this would take many minutes.
func TestCommentsThatNeverEnd(t *testing.T) {
	checkPlans(t, profile.Options{}, []planCase{
		{"many", alert(info(says(strings.Repeat("<!--a&amp; ", 20_000)))), "refused: 15 pages"},
	})
}
