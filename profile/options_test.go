package profile_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestWholePlan(t *testing.T) {
	a := alert(
		info(lang("sl-SI"), says("Pojdite višje."), effective(time.Minute),
			param("cbs:period", "90"), param("cbs:broadcasts", "7"), param("cbs:indication", "true")),
		info(expires(-time.Minute)),
	)
	slovenian := language.MustParse("sl-SI")
	content, _ := cbs.Encode("Pojdite višje.", slovenian)
	same(t, "plan", plan(t, profile.Options{}, a), profile.Plan{
		Language: slovenian,
		Warnings: []profile.Warning{{
			Infos: []int{0}, Language: slovenian, Level: profile.Extreme, ID: 4371,
			Text: "Pojdite višje.", Content: content,
			Size:   cbs.Size{DCS: 0x11, Alphabet: cbs.UCS2, Characters: 14, Pages: 1, Room: 601, PageRoom: 26, Forcing: []rune{'š'}},
			Period: 90 * time.Second, Broadcasts: 7, HasBroadcasts: true, Indications: true,
			Effective: noon.Add(time.Minute), Expires: noon.Add(30 * time.Minute), Areas: districts("A"),
		}},
		Skipped: []profile.Skip{{
			Info: 1, Language: language.BritishEnglish, Reason: profile.Expired, Text: "expired at 2026-03-02T11:59:00Z",
		}},
	})
}

func TestWhether(t *testing.T) {
	with := func(msgType cap.MsgType, scope cap.Scope) *cap.Alert {
		a := alert(info())
		a.MsgType, a.Scope = msgType, scope
		return a
	}
	gone := info(expires(0))
	checkPlans(t, profile.Options{}, []planCase{
		{"draft", withStatus(cap.StatusDraft, alert(info())), `refused: status: "Draft" is never broadcast; issue`},
		{"system", withStatus(cap.StatusSystem, alert(info())), `refused: status: "System"`},
		{"unknown status", withStatus("Real", alert(info())), `refused: status: "Real"`},
		{"restricted", with(cap.MsgAlert, cap.ScopeRestricted), `refused: scope: "Restricted"`},
		{"private", with(cap.MsgUpdate, cap.ScopePrivate), `refused: scope: "Private"`},
		{"no scope", with(cap.MsgAlert, ""), `refused: scope: ""`},
		{"private cancel", with(cap.MsgCancel, cap.ScopePrivate), "refused: scope"},
		{"unknown type", with("Warn", cap.ScopePublic), `refused: msgType: "Warn"`},
		{"nil", nil, "refused: no alert"},
		{"zero", &cap.Alert{}, "refused: status"},

		{"cancel", with(cap.MsgCancel, cap.ScopePublic), ""},
		{"ack", with(cap.MsgAck, cap.ScopePublic), ""},
		{"error", with(cap.MsgError, cap.ScopePublic), ""},
		{"link test", withStatus(cap.StatusTest, alert()), ""},
		{"alert with no info", alert(), "refused: info: the alert has none"},
		{"update with no info", update(), "refused: send a Cancel"},
		{"test update with no info", withStatus(cap.StatusTest, update()), "refused: send a Cancel"},

		{"all or nothing", alert(info(), info(lang("de"), minor)), "refused: info 2: no level"},
		{"one expired", alert(gone, info()), "4371[1], skip 0 expired"},
		{"a second left", alert(info(expires(time.Second))), "4371[0]"},
		{"faults of an expired info", alert(info(), info(expires(0), minor, param("cbs:period", "x"))), "4371[0], skip 1 expired"},
		{"all expired", sentAt(-time.Hour, alert(gone, gone)), "refused: info 1 expired at 2026-03-02T12:00:00Z, and it is now"},
		{"expires is sent", alert(gone), "refused: which is not after sent, so it was never in force; give it a later expiry"},
		{"update, all expired", update(gone, gone), "skip 0 expired, skip 1 expired"},
	})
}

func TestUpdateThatEndsAWarning(t *testing.T) {
	named := param("cbs:level", "public-safety")
	checkPlans(t, profile.Options{}, []planCase{
		{"all clear in the grid", update(info(allClear)), "skip 0 all-clear"},
		{"past", update(info(past)), "skip 0 past"},
		{"both", update(info(past, allClear)), "skip 0 all-clear"},
		{"below the grid", update(info(), info(minor)), "4371[0], skip 1 below-grid"},
		{"named all clear", update(info(allClear, named)), "4396[0] clear"},
		{"named past", update(info(past, named)), "4396[0] clear"},
		{"named, below the grid", update(info(minor, named)), "4396[0]"},
		{"named, no time left", update(info(allClear, named, expires(0))), "skip 0 expired"},
		{"faults do not hold up an all clear", update(info(allClear, says(""), event(""), param("cbs:perod", "x"))), "skip 0 all-clear"},
		{"a misspelt level stops nothing", update(info(minor, param("cbs:lveel", "amber"))), "refused: write cbs:level"},
		{"exercise ends", withStatus(cap.StatusExercise, update(info(allClear))), "skip 0 all-clear"},
		{"exercise needs no grid", withStatus(cap.StatusExercise, update(info(minor))), "4381[0]"},
		{"an Alert replaces nothing", alert(info(past, named)), "4396[0]"},
		{"a past Alert needs a level", alert(info(past)), "skip 0 past"},
		{"so does an all-clear at the top of the grid", alert(info(allClear)), "skip 0 all-clear"},
		{"and with one it goes out", alert(info(allClear, param("cbs:level", "info"))), "6400[0]"},
	})
	checkPlans(t, profile.Options{Level: profile.Info}, []planCase{
		{"the caller's level", update(info(allClear), info(minor, says("Less."))), "6400[0] clear, 6400[1]"},
	})
}

func TestCauses(t *testing.T) {
	for want, a := range map[error]*cap.Alert{
		profile.ErrExpired: alert(info(expires(0))),
		profile.ErrNoLevel: alert(info(minor)),
		profile.ErrNoText:  alert(info(says(""), event(""))),
	} {
		if _, err := (profile.Options{}).Plan(a, noon); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	_, err := profile.Options{}.Plan(alert(info(), info(says("ŵ"+strings.Repeat("a", 615)))), noon)
	tooLong, ok := errors.AsType[*cbs.TooLongError](err)
	if !ok || tooLong.Char != 'ŵ' || !strings.HasPrefix(err.Error(), "info 2: text of 616 characters") {
		t.Errorf("got %v, want info 2 too long for its ŵ", err)
	}
}

func TestValidate(t *testing.T) {
	for want, o := range map[string]profile.Options{
		`"loud" is not a level`:  {Level: "loud"},
		"period of 1.5s":         {Period: 1500 * time.Millisecond},
		"period of -1s":          {Period: -time.Second},
		"from 1 to 131071":       {Period: 131072 * time.Second},
		"period of 1ms":          withSettings(profile.Settings{Period: time.Millisecond}),
		"a limit is negative":    withSettings(profile.Settings{MaxDuration: -1}),
		"control character":      withSettings(profile.Settings{Separator: "\r"}),
		"of exercise is fixed":   withSettings(profile.Settings{Identifiers: map[profile.Level]cbs.MessageID{profile.Exercise: 4370}}),
		"4352 does not carry":    withSettings(profile.Settings{Identifiers: map[profile.Level]cbs.MessageID{profile.Amber: 4352}}),
		`"Amber" is not a level`: withSettings(profile.Settings{Identifiers: map[profile.Level]cbs.MessageID{"Amber": 4379}}),
	} {
		_, planErr := o.Plan(alert(info()), noon)
		for _, err := range []error{o.Validate(), planErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestZeroProfileIsTheDefault(t *testing.T) {
	a := alert(info(), info(lang("de"), param("WEAHandling", "Amber")))
	want := plan(t, profile.Options{}, a)
	for _, rules := range []profile.Rules{(*profile.Profile)(nil), new(profile.Profile), builtin(t, "default").Rules, fromFile(t, "").Rules} {
		same(t, "plan", plan(t, profile.Options{Rules: rules}, a), want)
	}
}

func TestOtherProfileFits(t *testing.T) {
	for name, fits := range map[string]string{
		"WEAHandling": "wea", "blockchannel": "wea",
		"layer:SOREM:1.0:Broadcast_Immediately": "canada", "layer:SOREM:2.0:WirelessText": "canada",
	} {
		want := `the alert has the parameter "` + name + `", so the profile "` + fits + `" may fit it better`
		same(t, "notes", plan(t, profile.Options{}, alert(info(), info(param(name, "x")))).Notes,
			[]profile.Note{{Info: -1, Kind: profile.NoteProfile, Text: want}})
		checkPlans(t, profile.Options{}, []planCase{{name, alert(info(minor, param(name, "x"))), "refused: cbs:level; " + want}})
	}
	same(t, "a tsunami bulletin's parameter", outline(plan(t, profile.Options{}, alert(info(param("WEAK51", "x"))))), "4371[0]")
}
