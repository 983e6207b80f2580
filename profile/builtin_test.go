package profile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestBuiltins(t *testing.T) {
	same(t, "names", profile.Builtins(), []string{"canada", "default", "uk", "wea"})
	for _, name := range profile.Builtins() {
		p, err := profile.Builtin(strings.ToUpper(name))
		if err != nil || p.Name() != name {
			t.Errorf("%s: got %q, %v", name, p.Name(), err)
		}
	}
	_, err := profile.Builtin("usa")
	same(t, "error", fmt.Sprint(err), `"usa" is not a built-in profile; use canada, default, uk or wea`)
}

func TestSettingsAreACopy(t *testing.T) {
	uk := builtin(t, "uk").Rules
	s := uk.Settings()
	s.Identifiers[profile.Severe], s.Placeholders[0] = 4370, language.French
	same(t, "settings", uk.Settings(), builtin(t, "uk").Rules.Settings())
}

// wea returns an info with the given WEAHandling and a short text.
func wea(handling string, edits ...edit) cap.Info {
	return info(append([]edit{lang("en-US"), param("WEAHandling", handling), param("CMAMtext", "Short.")}, edits...)...)
}

func longText(text string) edit { return param("CMAMlongtext", text) }

func TestWEASentWhen(t *testing.T) {
	o := builtin(t, "wea")
	blocked := alert(wea("Amber", param("BLOCKCHANNEL", "EAS"), param("BlockChannel", "cmas")), info())
	checkPlans(t, o, []planCase{
		{"other channels blocked", alert(wea("Amber", param("BLOCKCHANNEL", "EAS"), param("BLOCKCHANNEL", "NWEM"))), "4379[0]"},
		{"blocked, or no handling", blocked, "skip 0 not-for-broadcast, skip 1 not-for-broadcast"},
		{"expired comes first", update(info(expires(0), allClear)), "skip 0 expired"},
		{"then all clear", update(info(allClear), info(past)), "skip 0 all-clear, skip 1 past"},
		{"a test too", withStatus(cap.StatusTest, alert(info())), "skip 0 not-for-broadcast"},
	})
	o.Level = profile.National // a level does not lift the block
	skipped := plan(t, o, blocked).Skipped
	same(t, "reasons", []string{skipped[0].Text, skipped[1].Text},
		[]string{`parameter BLOCKCHANNEL is "cmas"`, "it has no parameter WEAHandling"})
}

func TestWEALevel(t *testing.T) {
	checkPlans(t, builtin(t, "wea"), []planCase{
		{"presidential", alert(wea("Presidential", minor)), "4370[0]"},
		{"imminent threat", alert(wea("Imminent Threat", graded("Severe Immediate Likely"))), "4376[0]"},
		{"public safety", alert(wea("public\n  SAFETY")), "4396[0]"},
		{"amber", alert(wea("Amber")), "4379[0]"},
		{"test", alert(wea("WEA Test")), "4398[0]"},
		{"test with status Test", withStatus(cap.StatusTest, alert(wea("WEA Test"))), "4398[0]"},
		{"presidential with status Test", withStatus(cap.StatusTest, alert(wea("Presidential"))), "4380[0], note 0 level-overridden"},
		{"threat outside the grid", alert(wea("Imminent Threat", minor)), "refused: outside the severity grid"},
		{"threat falls below it", update(wea("Imminent Threat", minor)), "skip 0 below-grid"},
		{"threat is over", update(wea("Imminent Threat", allClear)), "skip 0 all-clear"},
		{"named all clear", update(wea("Public Safety", allClear)), "4396[0] clear"},
		{"unknown", alert(wea("Blue")), `refused: parameter WEAHandling: no level for "Blue"; make it "Amber", "Imminent Threat"`},
		{"two", alert(wea("Amber", param("WEAHandling", "WEA Test"))), "refused: keep one"},
	})
}

func TestWEAText(t *testing.T) {
	o := builtin(t, "wea")
	for want, i := range map[string]cap.Info{
		"Short.":              wea("Amber", longText(" ")),
		"Long.":               wea("Amber", longText("Long."), longText(" Long.")),
		"Any case.":           wea("Amber", param("cmamLongText", "Any case.")),
		"One line, and more.": wea("Amber", longText("One line,\n        and\r\n\tmore.")),
		"Two\nlines.":         wea("Amber", longText("Two\nlines.")),
		"Two\n\nparagraphs.":  wea("Amber", longText("Two\n    \n    paragraphs.")),
		`Don't "wait" - go`:   wea("Amber", longText("Don’t “wait” — go")),
	} {
		same(t, "text", only(t, o, alert(i)).Text, want)
	}
	checkPlans(t, o, []planCase{
		{"neither", alert(info(param("WEAHandling", "Amber"))), "refused: put some in parameter CMAMlongtext or parameter CMAMtext"},
		{"two", alert(wea("Amber", longText("Go."), longText("Stay."))), `refused: both "Go." and "Stay."`},
	})
}

func TestWEALanguage(t *testing.T) {
	p := plan(t, builtin(t, "wea"), alert(wea("Imminent Threat", lang("es-US")), wea("Imminent Threat")))
	same(t, "plan", outline(p), "4384[0], 4371[1]")
	same(t, "coding", []cbs.DCS{p.Warnings[0].Content.DCS, p.Warnings[1].Content.DCS}, []cbs.DCS{0x04, 0x01})
}

func TestWEALimits(t *testing.T) {
	o := builtin(t, "wea")
	for character, pages := range map[string]int{"a": 4, "á": 9} {
		w := only(t, o, alert(wea("Amber", longText(strings.Repeat(character, 360)))))
		same(t, "pages and room", []int{w.Size.Pages, w.Size.Room, w.Size.PageRoom}, []int{pages, 0, 0})
		same(t, "geofence", w.Geofence, profile.Geofence{Send: true, MaxShapes: 10, MaxPoints: 100})
	}
	short := func(n int) *cap.Alert {
		return alert(info(param("WEAHandling", "Amber"), param("CMAMtext", strings.Repeat("a", n))))
	}
	checkPlans(t, o, []planCase{
		{"361", alert(wea("Amber", longText(strings.Repeat("a", 361)))), "refused: CMAMlongtext: text of 361 characters, where the profile allows 360; shorten it"},
		{"90", short(90), "4379[0]"},
		{"91", short(91), "refused: CMAMtext: text of 91 characters, where the profile allows 90"},
		{"room to fold", alert(wea("Amber", longText(strings.Repeat("a", 357)+"…"))), "4379[0], note 0 folded"},
		{"no room to fold", alert(wea("Amber", longText(strings.Repeat("a", 358)+"…"))), "4379[0]"},
	})
}

func TestWEADuration(t *testing.T) {
	const day = 24 * time.Hour
	o := builtin(t, "wea")
	for _, c := range []struct {
		info cap.Info
		end  time.Duration
		want string
	}{
		{wea("Amber", expires(day)), day, "4379[0]"},
		{wea("Amber", expires(day+time.Second)), day, "4379[0], note 0 duration-capped"},
		{wea("Amber", endless), day, "4379[0], note 0 duration-capped"},
		{wea("Amber", endless, effective(-time.Hour)), day, "4379[0], note 0 duration-capped"},
		{wea("Amber", expires(3*day), effective(day)), 2 * day, "4379[0], note 0 duration-capped"},
	} {
		p := plan(t, o, alert(c.info))
		same(t, "plan", outline(p), c.want)
		same(t, "end", p.Warnings[0].Expires, noon.Add(c.end))
	}
	stale := alert(wea("Amber", endless))
	stale.Sent = noon.Add(-day)
	checkPlans(t, o, []planCase{{"a day late", stale, "refused: as the profile allows 24h0m0s at most"}})
}

// uk returns an info as GOV.UK writes them.
func uk(channel, tag, text string) cap.Info {
	return info(event(channel), lang(tag), graded("Severe Expected Likely"), func(i *cap.Info) { i.Description = text })
}

func TestUKLevel(t *testing.T) {
	upgraded := uk("Alert", "en-GB", "Go.")
	graded("Extreme Expected Observed")(&upgraded)
	over := uk("Flood", "en-GB", "Over.")
	allClear(&over)
	checkPlans(t, builtin(t, "uk"), []planCase{
		{"government", alert(uk("EAN", "en-GB", "Go.")), "4370[0]"},
		{"severe", alert(uk("Alert", "en-GB", "Go.")), "4378[0]"},
		{"severe, whatever the grid", alert(upgraded), "4378[0]"},
		{"test", alert(uk("RMT", "en-GB", "Go.")), "4380[0]"},
		{"operator", alert(uk("OPR", "en-GB", "Go.")), "4382[0]"},
		{"link test", withStatus(cap.StatusTest, alert()), ""},
		{"unknown", alert(uk("Flood", "en-GB", "Go.")), `refused: info 1: event: no level for "Flood"; make it "Alert", "EAN", "OPR" or "RMT", or name a level`},
		{"unknown in an update", update(uk("Flood", "en-GB", "Go.")), "refused: no level"},
		{"unknown in an all clear", update(over), "skip 0 all-clear"},
		{"missing", alert(uk("", "en-GB", "Go.")), "refused: event: no level, as it is missing"},
	})
}

func TestUKTextAndLanguage(t *testing.T) {
	o := builtin(t, "uk")
	for _, c := range []struct{ tag, text, want string }{
		{"en-GB", "Go.", "en-GB 0x01"},
		{"cy-GB", "Dŵr.", "en-GB 0x48"},
		{"cy-GB", "Don’t wait.", "en-GB 0x48"},
		{"cy-GB", "Ewch.", "en-GB 0x0f"},
		{"en-GB", "Dŵr.", "en-GB 0x48"},
		{"pl", "Uwaga.", "pl 0x0e"},
		{"en-GB", strings.Repeat("a", 1395), "en-GB 0x01"},
		{"cy-GB", strings.Repeat("ŵ", 615), "en-GB 0x48"},
	} {
		w := only(t, o, alert(uk("Alert", c.tag, c.text)))
		same(t, "language and coding", fmt.Sprintf("%v %#02x", w.Language, uint8(w.Content.DCS)), c.want)
		same(t, "text", w.Text, c.text)
		same(t, "identifier", w.ID, 4378)
	}
	checkPlans(t, o, []planCase{
		{"1,396", alert(uk("Alert", "en-GB", strings.Repeat("a", 1396))), "refused: (1395 characters)"},
		{"616", alert(uk("Alert", "cy-GB", strings.Repeat("ŵ", 616))), "refused: (615 characters)"},
		{"no description", alert(uk("Alert", "en-GB", "")), "refused: put some in description"},
	})
}

const (
	wirelessImmediate = "layer:SOREM:2.0:WirelessImmediate"
	wirelessText      = "layer:SOREM:2.0:WirelessText"
)

func canadian(tag, text string, edits ...edit) cap.Info {
	return info(append([]edit{lang(tag), minor, param(wirelessImmediate, "Yes"), param(wirelessText, text)}, edits...)...)
}

func TestCanadaSentWhenAndLevel(t *testing.T) {
	o := builtin(t, "canada")
	with := func(value string, edits ...edit) cap.Info {
		return info(append(edits, param(wirelessImmediate, value), param(wirelessText, "Go."))...)
	}
	checkPlans(t, o, []planCase{
		{"yes", alert(with("yes")), "4370[0]"},
		{"YES", alert(with("YES", minor, lang("fr-CA"))), "4370[0]"},
		{"No", alert(with("No")), "skip 0 not-for-broadcast"},
		{"both", alert(with("Yes", param(wirelessImmediate, "No"))), "skip 0 not-for-broadcast"},
		{"radio and television only", alert(info(param("layer:SOREM:1.0:Broadcast_Immediately", "Yes"))), "skip 0 not-for-broadcast"},
		{"ended", update(with("No", allClear, past)), "skip 0 all-clear"},
		{"ended, and said so", update(with("Yes", allClear)), "4370[0] clear"},
		{"no text", alert(info(param(wirelessImmediate, "Yes"))), "refused: put some in parameter " + wirelessText},
		{"exercise", withStatus(cap.StatusExercise, alert(canadian("en", "Go."), canadian("fr", "Partez."))),
			"4381[0 1], note 0 level-overridden, note 1 level-overridden"},
	})
	same(t, "reason", plan(t, o, alert(with("Oui"))).Skipped[0].Text, "parameter "+wirelessImmediate+` is "Oui", not "yes"`)
}

func TestCanadaText(t *testing.T) {
	o := builtin(t, "canada")
	both := alert(canadian("fr-CA", "Partez."), canadian("en-CA", "Go."))
	w := only(t, o, both)
	same(t, "joined", fmt.Sprintf("%d %v %v %s", w.ID, w.Language, w.Content.DCS, w.Text), "4370 fr-CA "+cbs.DCS(0x0F).String()+" Partez.///Go.")
	same(t, "areas", w.Areas, districts("A"))
	same(t, "one language keeps its coding", only(t, o, alert(canadian("fr-CA", "Partez."))).Content.DCS, 0x03)

	sized := func(n int) *cap.Alert {
		return alert(canadian("en", strings.Repeat("a", 297)), canadian("fr", strings.Repeat("ê", n-300)))
	}
	checkPlans(t, o, []planCase{
		{"600", sized(600), "4370[0 1]"},
		{"601", sized(601), "refused: info 1: joined with info 2: text of 601 characters, where the profile allows 600"},
	})
	o.Language = language.English
	same(t, "the local language leads", only(t, o, both).Text, "Go.///Partez.")
}

func TestCanadaPairsInfosByArea(t *testing.T) {
	en := func(text string, edits ...edit) cap.Info { return canadian("en-CA", text, edits...) }
	fr := func(text string, edits ...edit) cap.Info { return canadian("fr-CA", text, edits...) }
	shaped := func(description string, lat float64) edit {
		return func(i *cap.Info) {
			i.Areas[0].Description, i.Areas[0].Circles = description, []cap.Circle{{Radius: 5}}
			i.Areas[0].Polygons = []cap.Polygon{{{Lat: lat}, {Lon: 1}, {Lat: 1, Lon: 1}}}
		}
	}
	for _, c := range []struct {
		name  string
		infos []cap.Info
		want  string
		notes int
	}{
		{"by area, not order", []cap.Info{en("a"), en("b", in("B")), fr("B", in("B")), fr("A")}, "a///A@A b///B@B", 0},
		{"by shape, not description", []cap.Info{en("a", shaped("Lake", 2)), en("b", shaped("Lake", 3)), fr("B", shaped("Lac", 3)), fr("A", shaped("Lac", 2))}, "a///A@A b///B@A", 0},
		{"same texts merge", []cap.Info{en("a"), fr("A"), en("a", in("B")), fr("A", in("B"))}, "a///A@AB", 0},
		{"areas split differently", []cap.Info{en("a", in("A", "B")), fr("A", in("B")), fr("B")}, "a///B@A a///A@B", 0},
		{"two texts for one area", []cap.Info{en("a"), en("b"), fr("A"), fr("B")}, "a///A@A b///B@A", 0},
		{"an info twice", []cap.Info{en("a"), en("a"), fr("A")}, "a///A@A", 0},
		{"already bilingual", []cap.Info{en("a/A"), fr("a/A")}, "a/A@A", 0},
		{"three languages", []cap.Info{en("a"), canadian("iu", "ᐃ"), fr("A")}, "a///ᐃ///A@A", 0},
		{"everywhere", []cap.Info{en("a", in()), fr("A", in())}, "a///A@", 0},
		{"everywhere is no area's partner", []cap.Info{en("a", in()), fr("A")}, "a@ A@A", 2},
		{"one area lacks French", []cap.Info{en("a", in("A", "B")), fr("A")}, "a///A@A a@B", 1},
		{"other timing", []cap.Info{en("a"), fr("A", endless)}, "a@A A@A", 2},
	} {
		p := plan(t, builtin(t, "canada"), alert(c.infos...))
		var got []string
		for _, w := range p.Warnings {
			where := ""
			for _, area := range w.Areas {
				where += area.Geocodes[0].Value
			}
			got = append(got, w.Text+"@"+where)
			same(t, c.name+": identifier", w.ID, 4370)
			same(t, c.name+": everywhere", w.Everywhere, where == "")
		}
		same(t, c.name, strings.Join(got, " "), c.want)
		same(t, c.name+": notes", len(p.Notes), c.notes)
	}
}
