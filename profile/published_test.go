package profile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/profile"
)

// published reads an authority's alert, and skips the test if there are none.
func published(t *testing.T, name string) *cap.Alert {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testkit.Shared(t, "cap"), name+".xml"))
	if err != nil {
		t.Fatal(err)
	}
	a, err := cap.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func planAsSent(t *testing.T, o profile.Options, a *cap.Alert) profile.Plan {
	t.Helper()
	p, err := o.Plan(a, a.Sent)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPublishedAlerts(t *testing.T) {
	const withheld = "skip 0 not-for-broadcast, skip 1 not-for-broadcast"
	for _, c := range []struct{ profile, file, want string }{
		{"default", "oasis-12-thunderstorm", "4375[0]"},
		{"default", "us-tsunami-wcatwc-warning", "4372[0]"},
		{"default", "us-tsunami-paaq-update", "skip 0 expired"},
		{"default", "oasis-12-earthquake-update", "skip 0 past"},
		{"default", "fj-water-demo", "4380[0], 4393[1]"},
		{"default", "fr-meteoalarm-update", "skip 0 expired, skip 1 expired"},
		{"default", "ipaws-wea-mcduffie-longtext", "4373[0], note -1 other-profile"},
		{"wea", "ipaws-wea-mcduffie-longtext", "4396[0]"},
		{"wea", "nws-2026-severe-thunderstorm", "skip 0 not-for-broadcast"},
		{"wea", "ipaws-nevada-cancel", ""},
		{"default", "uk-ea-update-fixture", "4380[0]"},
		{"canada", "ca-eccc-2026-update-a", withheld},
		{"canada", "ca-naads-wind-update", withheld},
		{"canada", "ca-ec-update", "skip 0 all-clear, skip 1 all-clear"},
	} {
		t.Run(c.profile+"/"+c.file, func(t *testing.T) {
			same(t, "plan", outline(planAsSent(t, builtin(t, c.profile), published(t, c.file))), c.want)
		})
	}
}

func TestPublishedWEATextIsOneLine(t *testing.T) {
	a := published(t, "ipaws-wea-mcduffie-longtext")
	indented, _ := a.Infos[0].Parameter("CMAMlongtext")
	w := planAsSent(t, builtin(t, "wea"), a).Warnings[0]
	same(t, "text", w.Text, strings.Join(strings.Fields(indented), " "))
	same(t, "pages", w.Size.Pages, 4)
}

// The Environment Agency writes to GOV.UK, which chooses the channel.
func TestPublishedUKAlertNeedsALevel(t *testing.T) {
	a, o := published(t, "uk-eas-windermere"), builtin(t, "uk")
	if _, err := o.Plan(a, a.Sent); err == nil || !strings.Contains(err.Error(), "event: no level") {
		t.Errorf("got %v, want a refusal of the event", err)
	}
	o.Level = profile.Severe
	same(t, "plan", outline(planAsSent(t, o, a)), "4378[0]")
}

// None of the published Canadian alerts was for handsets, so the test makes them so.
func TestPublishedCanadianAreasPair(t *testing.T) {
	for _, name := range []string{"ca-ec-11-update", "ca-ec-signed", "ca-eccc-2026-update-a", "ca-naads-wind-update"} {
		a := published(t, name)
		for i := range a.Infos {
			a.Infos[i].Parameters = []cap.Pair{{Name: wirelessImmediate, Value: "Yes"}, {Name: wirelessText, Value: a.Infos[i].Event}}
		}
		p := planAsSent(t, builtin(t, "canada"), a)
		same(t, name, outline(p), "4370[0 1]")
		same(t, name, p.Warnings[0].Text, a.Infos[0].Event+"///"+a.Infos[1].Event)
		same(t, name, p.Warnings[0].Areas, a.Infos[0].Areas)
	}
}
