package profile_test

import (
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

func described(description, headline string) edit {
	return func(i *cap.Info) { i.Description, i.Headline = description, headline }
}

func TestAPlaceholderIsNoText(t *testing.T) {
	for _, text := range []string{"N/A", "n/a.", "(Not  applicable)", "NONE", "-", "…", "***", "<p>None</p>", "<br/>", "N/A\nN/A"} {
		a := alert(info(says(text), described("Fire.", "")))
		same(t, text, only(t, profile.Options{}, a).Text, "Fire.")
		same(t, text, outline(plan(t, profile.Options{}, a)), "4371[0], note 0 placeholder")
	}
	for _, text := range []string{"None may leave.", "Injuries:\nNone", "112", "🌊", "避難"} {
		same(t, text, only(t, profile.Options{}, alert(info(says(text)))).Text, text)
	}
}

func TestAfterAPlaceholderTheFirstTextThatFits(t *testing.T) {
	long, curly := strings.Repeat("a", 1396), "’"+strings.Repeat("a", 700)
	a := alert(info(says("N/A"), described(long, "Fire.")))
	same(t, "text", only(t, profile.Options{}, a).Text, "Fire.")
	same(t, "alarm", plan(t, profile.Options{}, a).Notes[1], profile.Note{
		Kind: profile.NoteFallback, Alarm: true, Text: "description is too long to send, so the text is only that of headline",
	})
	checkPlans(t, profile.Options{}, []planCase{
		{"no placeholder", alert(info(says(""), described(long, "Fire."))), "refused: the limit is 15 pages"},
		{"none fits", alert(info(says("N/A"), described(long, long+"a"), event("-"))), "refused: text of 1396 characters"},
		{"nothing else", alert(info(says("N/A"), event(""))), `refused: no text: instruction is "N/A"`},
		{"too long in UCS2", alert(info(says("N/A"), described(curly, ""))), "4371[0], note 0 placeholder, note 0 fallback"},
	})
	checkPlans(t, profile.Options{Fold: true}, []planCase{
		{"folded, it fits", alert(info(says("N/A"), described(curly, ""))), "4371[0], note 0 placeholder, note 0 folded"},
	})
}

func TestADroppedPrefixIsNoted(t *testing.T) {
	checkPlans(t, profile.Options{}, []planCase{
		{"Russian", alert(info(lang("ru"), says(strings.Repeat("я", 601)))), "4371[0], note 0 no-prefix"},
	})
}

func TestNorwegianIsLocalInEitherForm(t *testing.T) {
	a := alert(info(lang("nb-NO")), info(lang("nn")), info(lang("se")))
	checkPlans(t, profile.Options{Language: language.Norwegian}, []planCase{{"no", a, "4371[0], 4371[1], 4384[2]"}})
}

func TestPlainGerman(t *testing.T) {
	de := func(edits ...edit) cap.Info {
		return info(append([]edit{lang("de-DE"), says("Hochwasser.")}, edits...)...)
	}
	ls := func(edits ...edit) cap.Info {
		return info(append([]edit{lang("de-ls"), says("Viel Wasser.")}, edits...)...)
	}
	const skipped, both = "4371[0], skip 1 secondary", "4371[0], 4371[1]"
	checkPlans(t, profile.Options{}, []planCase{
		{"beside German", alert(de(), ls()), skipped},
		{"before it", alert(ls(), de()), "4371[1], skip 0 secondary"},
		{"German for longer and wider", alert(de(endless, in("B", "A")), ls(effective(time.Minute))), skipped},
		{"German everywhere", alert(de(in()), ls()), skipped},
		{"alone", alert(ls()), "4371[0]"},
		{"beside English", alert(ls(), info()), "4371[0], 4384[1]"},
		{"another level", alert(de(), ls(param("cbs:level", "info"))), "4371[0], 6400[1]"},
		{"another area", alert(de(), ls(in("B"))), both},
		{"everywhere", alert(de(), ls(in())), both},
		{"it ends later", alert(de(), ls(expires(time.Hour))), both},
		{"it starts sooner", alert(de(effective(time.Minute)), ls()), both},
		{"German has a count", alert(de(param("cbs:broadcasts", "1")), ls()), both},
		{"German has expired", alert(de(expires(0)), ls()), "4371[1], skip 0 expired"},
		{"a part", alert(de(), ls(in("A", "B"))), both + ", note 1 secondary"},
	})
	same(t, "the part", plan(t, profile.Options{}, alert(de(), ls(in("A", "B")))).Warnings[1].Areas, districts("B"))
}
