package profile_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"testing"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

// From TS 23.041 9.4.1.2.2.
var namedLevels = []struct {
	level        profile.Level
	local, other int
}{
	{"national", 4370, 4383}, {"extreme", 4371, 4384}, {"severe", 4375, 4388}, {"amber", 4379, 4392},
	{"monthly-test", 4380, 4393}, {"exercise", 4381, 4394}, {"operator", 4382, 4395},
	{"public-safety", 4396, 4397}, {"local-test", 4398, 4399}, {"info", 6400, 6400},
}

func TestNamedLevels(t *testing.T) {
	for _, l := range namedLevels {
		want := fmt.Sprintf("%d[0], %d[1]", l.local, l.other)
		named := param("cbs:level", string(l.level))
		same(t, "by parameter", outline(plan(t, profile.Options{}, alert(info(minor, named), info(minor, named, lang("de"))))), want)
		same(t, "by option", outline(plan(t, profile.Options{Level: l.level}, alert(info(minor), info(minor, lang("de"))))), want)
	}
}

func TestGrid(t *testing.T) {
	for words, want := range map[string]string{
		"Extreme Immediate Observed": "extreme 4371 4384", "Extreme Immediate Likely": "extreme 4372 4385",
		"Extreme Expected Observed": "severe 4373 4386", "Extreme Expected Likely": "severe 4374 4387",
		"Severe Immediate Observed": "severe 4375 4388", "Severe Immediate Likely": "severe 4376 4389",
		"Severe Expected Observed": "severe 4377 4390", "Severe Expected Likely": "severe 4378 4391",
	} {
		w := plan(t, profile.Options{}, alert(info(graded(words)), info(graded(words), lang("de")))).Warnings
		same(t, words, fmt.Sprintf("%s %d %d", w[0].Level, w[0].ID, w[1].ID), want)
	}
	extreme, severe := param("cbs:level", "extreme"), param("cbs:level", "severe")
	checkPlans(t, profile.Options{}, []planCase{
		{"moderate", alert(info(graded("Moderate Immediate Observed"))), `refused: info 1: no level: severity "Moderate", urgency "Immediate" and certainty "Observed" are outside`},
		{"future", alert(info(graded("Extreme Future Observed"))), "refused: name a level"},
		{"possible", alert(info(graded("Extreme Immediate Possible"))), "refused: name a level"},
		{"extreme agrees", alert(info(graded("Extreme Immediate Likely"), extreme)), "4372[0]"},
		{"extreme disagrees", alert(info(graded("Extreme Expected Likely"), extreme)), "4371[0]"},
		{"severe agrees", alert(info(graded("Extreme Expected Likely"), severe)), "4374[0]"},
		{"severe disagrees", alert(info(graded("Extreme Immediate Likely"), severe)), "4375[0]"},
	})
}

func TestLevelPrecedence(t *testing.T) {
	const ruled = "level.otherwise = 'amber'"
	a := alert(info(param("cbs:level", "info")))
	o := fromFile(t, ruled)
	checkPlans(t, o, []planCase{
		{"the profile's", alert(info()), "4379[0]"},
		{"the parameter's", a, "6400[0], note 0 level-overridden"},
	})
	o.Level = profile.National
	checkPlans(t, o, []planCase{{"the caller's", a, "4370[0], note 0 level-overridden"}})
	checkPlans(t, profile.Options{Level: profile.Amber}, []planCase{
		{"past a bad parameter", alert(info(param("cbs:level", "loud"))), "4379[0], note 0 ignored-parameter"},
	})
}

func TestLocalLanguage(t *testing.T) {
	checkPlans(t, profile.Options{Language: language.Slovenian}, []planCase{
		{"by base", alert(info(), info(lang("SL-si"))), "4384[0], 4371[1]"},
		{"a region is no language", alert(info(lang("und-SI"))), "4384[0]"},
		{"bad tag", alert(info(lang("sp-US"))), "4384[0], note 0 bad-language"},
	})
	checkPlans(t, profile.Options{}, []planCase{
		{"the first info's", alert(info(lang("de")), info(), info(lang("de-AT"), says("Anders."))), "4371[0], 4384[1], 4371[2]"},
		{"even if it has expired", alert(info(lang("de"), expires(0)), info()), "4384[1], skip 0 expired"},
		{"absent is English", alert(info(lang("")), info(says("Other."))), "4371[0], 4371[1]"},
		{"none is not English", alert(info(lang("?")), info()), "4371[0], 4384[1], note 0 bad-language"},
	})
	o := fromFile(t, "language.local = 'de'")
	same(t, "the profile's", plan(t, o, alert(info())).Language, language.German)
	o.Language = language.French
	same(t, "the caller's", plan(t, o, alert(info())).Language, language.French)
}

// custom is Rules in Go. What it does not set is the default profile's.
type custom struct {
	*profile.Profile
	settings profile.Settings
	level    func(*cap.Alert) (profile.Level, error)
	text     string
}

func (c custom) Settings() profile.Settings { return c.settings }

func (c custom) Level(a *cap.Alert, i *cap.Info) (profile.Level, error) {
	if c.level == nil {
		return c.Profile.Level(a, i)
	}
	return c.level(a)
}

func (c custom) Text(*cap.Alert, *cap.Info) (string, error) { return c.text, nil }

func withSettings(s profile.Settings) profile.Options {
	return profile.Options{Rules: custom{settings: s, text: "Go."}}
}

func withLevel(level func(*cap.Alert) (profile.Level, error)) profile.Options {
	return profile.Options{Rules: custom{level: level, text: "Go."}}
}

func TestNothingMakesATestLive(t *testing.T) {
	for _, l := range namedLevels {
		wantTest := cbs.MessageID(4380)
		if l.level == profile.LocalTest || l.level == profile.Operator {
			wantTest = cbs.MessageID(l.local)
		}
		meddler := withLevel(func(a *cap.Alert) (profile.Level, error) {
			a.Status = cap.StatusActual
			return l.level, nil
		})
		for source, c := range map[string]struct {
			options profile.Options
			info    cap.Info
		}{
			"option":    {profile.Options{Level: l.level}, info()},
			"parameter": {profile.Options{}, info(param("cbs:level", string(l.level)))},
			"file":      {fromFile(t, fmt.Sprintf("level.otherwise = %q", l.level)), info()},
			"Go":        {meddler, info()},
		} {
			what := fmt.Sprintf("%s by %s", l.level, source)
			same(t, what, only(t, c.options, withStatus(cap.StatusTest, alert(c.info))).ID, wantTest)
			same(t, what, only(t, c.options, withStatus(cap.StatusExercise, alert(c.info))).ID, 4381)
			if _, err := c.options.Plan(withStatus(cap.StatusDraft, alert(c.info)), noon); err == nil {
				t.Errorf("%s: a draft got through", what)
			}
		}
	}
	checkPlans(t, fromFile(t, "level.otherwise = 'refuse'"), []planCase{
		{"a test needs no level", withStatus(cap.StatusTest, alert(info(minor), info(lang("de")))), "4380[0], 4393[1]"},
		{"nor an exercise", withStatus(cap.StatusExercise, alert(info(minor), info(lang("de")))), "4381[0], 4394[1]"},
		{"a real alert does", alert(info()), "refused: the profile chooses none; name a level"},
	})
}

func TestRulesInGoAreChecked(t *testing.T) {
	two := func() *cap.Alert { return alert(info(expires(0)), info()) }
	shared := &profile.RefusalError{Info: 7, Element: "sender", Err: errors.ErrUnsupported, Remedy: "ask the duty officer"}
	for want, answer := range map[string]error{
		"refused: info 2: unsupported operation":                               errors.ErrUnsupported,
		"refused: info 2: sender: unsupported operation; ask the duty officer": shared,
	} {
		o := withLevel(func(*cap.Alert) (profile.Level, error) { return profile.National, answer })
		checkPlans(t, o, []planCase{{"error", two(), want}})
		if _, err := o.Plan(two(), noon); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%v has lost its cause", err)
		}
	}
	same(t, "the rules' own error", shared.Info, 7)

	checkPlans(t, withLevel(func(*cap.Alert) (profile.Level, error) { return "loud", nil }), []planCase{
		{"bad level", two(), `refused: the rules name "loud"`},
	})
	checkPlans(t, profile.Options{Rules: custom{text: " \u00a0"}}, []planCase{{"blank text", two(), "refused: info 2: no text"}})
	same(t, "text", only(t, profile.Options{Rules: custom{text: " a \r\nb\r"}}, two()).Text, "a\nb")
}

func TestLevelAsText(t *testing.T) {
	var got []profile.Level
	if err := json.Unmarshal([]byte(`["Public-Safety", " amber ", ""]`), &got); err != nil {
		t.Fatal(err)
	}
	text, _ := json.Marshal(got)
	same(t, "levels", string(text), `["public-safety","amber",""]`)

	err := json.Unmarshal([]byte(`["urgent"]`), &got)
	same(t, "error", fmt.Sprint(err), `"urgent" is not a level; use national, extreme, severe, amber, `+
		"public-safety, info, monthly-test, exercise, operator or local-test")
	if level, err := profile.ParseLevel(""); err == nil {
		t.Errorf("ParseLevel took the empty string for %q", level)
	}
}

func TestAProfilesOwnGridDoesNotSoundAnAllClear(t *testing.T) {
	checkPlans(t, fromFile(t, "level.from = 'severity'\nlevel.values.Extreme = 'national'"), []planCase{
		{"a warning", alert(info()), "4370[0]"},
		{"an Alert", alert(info(allClear)), "skip 0 all-clear"},
		{"an Update", update(info(past)), "skip 0 past"},
		{"named", alert(info(allClear, param("cbs:level", "national"))), "4370[0]"},
	})
}
