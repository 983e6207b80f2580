package android

import (
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
)

func audience(networks string) (a Audience) {
	for n := range strings.FieldsSeq(networks) {
		mcc, mnc, _ := strings.Cut(n, "-")
		a.Add(Network{mcc, mnc})
	}
	return a
}

func TestTheNetworksRowsComeBeforeTheCountrys(t *testing.T) {
	for _, c := range []struct {
		network Network
		id      cbs.MessageID
		want    Channel
	}{
		{Network{"440", "20"}, 4355, Channel{"etws-test", TestingMode, false}},
		{Network{"440", "10"}, 41000, Channel{"additional", Default, false}},
		{Network{"440", "50"}, 4354, Channel{}}, // its own rows stand alone
		{Network{"262", "01"}, 4385, Channel{"extreme", Default, true}},
		{Network{"262", ""}, 4371, Channel{}},
		{Network{"999", "70"}, 4370, Channel{"national", Always, false}},
		{Network{"999", "70"}, 4396, Channel{}},
	} {
		if got := c.network.Channel(c.id); got != c.want {
			t.Errorf("%v, %d: got %+v, want %+v", c.network, c.id, got, c.want)
		}
	}
}

func TestUnheardAndMove(t *testing.T) {
	for _, c := range []struct {
		networks  string
		id, moved cbs.MessageID
		says      string
	}{
		{"208-01", 4371, 4371, ""},
		{"262-02 262-01 262-02", 4371, 4372, "of 262-01, 262-02 do not listen to 4371 as they are sold; they hear 4372, of the same level"},
		{"262-01", 4386, 4391, "they hear 4391"},
		{"242-01", 4378, 4376, "they hear 4376"},
		{"202-01", 4385, 4371, "they hear 4371"}, // Greece has no channel for other languages
		{"262-01 208-01", 4371, 4371, "of 262-01 do not listen to 4371 as they are sold; those of 262-01 hear 4372"},
		{"724-05", 4370, 4370, "hear 4371, and show it as extreme"},
		{"214-01", 4384, 4384, "hear 4383, and show it as national"},
		{"740-01", 4396, 4396, "hear 6400, and show it as public-safety"},
		{"999-70", 4396, 4396, "hear 4378, and show it as severe"},
		{"250-01", 4375, 4375, "hear 4370"}, // opt-in is not heard
		{"262-01", 4380, 4380, ""},
		{"262-01", cbs.GeofenceTrigger, cbs.GeofenceTrigger, ""},
		{"", 6400, 6400, ""},
	} {
		a := audience(c.networks)
		says(t, a.Unheard(c.id), c.says)
		if got := a.Move(c.id); got != c.moved {
			t.Errorf("%s: %d moves to %d, want %d", c.networks, c.id, got, c.moved)
		}
	}
}

func TestEveryAlarmNamesAChannelThatIsHeard(t *testing.T) {
	for n := range table() {
		for _, l := range levels {
			for _, id := range l.ids {
				if other, ok := n.instead(id); !ok || !n.Channel(other).Heard() {
					t.Errorf("%v: in place of %d it gives %d, %v", n, id, other, ok)
				}
			}
		}
	}
}

func TestSounds(t *testing.T) {
	says(t, audience("716-06 262-01").Sounds(4380), "of 716-06 listen to 4380")
	says(t, audience("208-01").Sounds(4381), "of 208-01")
	says(t, audience("302-220").Sounds(4398), "of 302-220")
	says(t, audience("208-01").Sounds(4380), "")
	says(t, audience("208-01").Sounds(4370), "")
}

func TestFiltered(t *testing.T) {
	says(t, audience("242-01").Filtered(4370, language.MustParse("nb")), `unless they are set to "nb"`)
	says(t, audience("242-01").Filtered(4370, language.Und), "")
	says(t, audience("242-01").Filtered(4383, language.English), "")
	says(t, audience("262-01").Filtered(4385, language.Hebrew), `"iw"`)
	says(t, audience("262-01").Filtered(4385, language.Indonesian), `"in"`)
}

// says wants a part of a text, or no text.
func says(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("got %q, want %q", got, want)
	}
}
