package profile_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestPeriod(t *testing.T) {
	same(t, "by default", only(t, profile.Options{}, alert(info())).Period, time.Minute)
	o := fromFile(t, "timing.period = '2m'")
	same(t, "the profile's", only(t, o, alert(info())).Period, 2*time.Minute)
	o.Period = 5 * time.Second
	same(t, "the caller's", only(t, o, alert(info())).Period, 5*time.Second)
	for text, seconds := range map[string]time.Duration{"1": 1, "4096": 4096, "010": 10, "131071": 131071} {
		same(t, text, only(t, o, alert(info(param("CBS:Period", " "+text+"\n")))).Period, seconds*time.Second)
	}
}

func TestBroadcastsAndIndication(t *testing.T) {
	w := only(t, profile.Options{}, alert(info()))
	same(t, "absent", []bool{w.HasBroadcasts, w.Indications}, []bool{false, false})
	for text, want := range map[string]int{"0": 0, "1": 1, "65536": 65536, "2147483647": 1<<31 - 1} {
		w := only(t, profile.Options{}, alert(info(param("cbs:broadcasts", text))))
		if !w.HasBroadcasts || w.Broadcasts != want {
			t.Errorf("%s: got %d, %t", text, w.Broadcasts, w.HasBroadcasts)
		}
	}
	for text, want := range map[string]bool{"true": true, "True": true, "FALSE": false} {
		same(t, text, only(t, profile.Options{}, alert(info(param("cbs:indication", text)))).Indications, want)
	}
}

func TestBadParameters(t *testing.T) {
	var cases []planCase
	for name, values := range map[string][]string{
		"cbs:level":      {"", "4370", "public safety", "grid"},
		"cbs:period":     {"", "0", "-60", "131072", "1.5", "60s", "1e2", "0x10", "18446744073709551676"},
		"cbs:broadcasts": {"", "-1", "1.0", "many", "2147483648"},
		"cbs:indication": {"", "yes", "1", "t"},
	} {
		for _, value := range values {
			cases = append(cases, planCase{name + "=" + value, alert(info(param(name, value))),
				"refused: info 1: parameter " + name + `: "` + value + `" is `})
		}
	}
	checkPlans(t, profile.Options{}, append(cases, []planCase{
		{"long value", alert(info(param("cbs:level", "\x1b"+strings.Repeat("é", 999)))), `refused: "\x1b` + strings.Repeat("é", 59) + `"... is not`},
		{"levels conflict", alert(info(param("cbs:level", "amber"), param("CBS:level", "info"))), `refused: both "amber" and "info"; keep one`},
		{"periods conflict", alert(info(param("cbs:period", "60"), param("cbs:period", "61"))), "refused: keep one"},
		{"repeats agree", alert(info(param("cbs:level", "amber"), param("cbs:level", "AMBER"))), "4379[0]"},
		{"letters swapped", alert(info(param("cbs:lveel", "exercise"))), `refused: parameter "cbs:lveel": there is no such parameter; write cbs:level`},
		{"letter dropped", alert(info(param("cbs:broadcast", "3"))), "refused: write cbs:broadcasts"},
		{"letter added", alert(info(param("cbs:indications", "true"))), "refused: write cbs:indication"},
		{"wrong separator", alert(info(param("cbs_period", "30"))), "refused: write cbs:period"},
		{"another's cbs: parameter", alert(info(param("cbs:colour", "red"))), "4371[0], note 0 ignored-parameter"},
		{"another's parameter", alert(info(param("level", "3"), param("cbsa", "31080"))), "4371[0]"},
	}...))
}

func TestEffective(t *testing.T) {
	for after, want := range map[time.Duration]time.Time{-time.Hour: {}, 0: {}, time.Second: noon.Add(time.Second)} {
		w := only(t, profile.Options{}, alert(info(effective(after), endless)))
		same(t, "start and end", []time.Time{w.Effective, w.Expires}, []time.Time{want, {}})
	}
	checkPlans(t, profile.Options{}, []planCase{
		{"ends as it starts", alert(info(effective(time.Hour), expires(time.Hour))),
			"refused: info 1: expires: 2026-03-02T13:00:00Z is not after effective, 2026-03-02T13:00:00Z"},
		{"ends before it starts", update(info(effective(time.Hour))), "refused: is not after effective"},
		{"has ended too", update(info(effective(time.Hour), expires(0))), "skip 0 expired"},
	})
}

func TestTimesFromAnotherCalendar(t *testing.T) {
	buddhist := alert(info(endless))
	buddhist.Sent = noon.AddDate(543, 0, 0)
	cancel := sentAt(25*time.Hour, alert())
	cancel.MsgType = cap.MsgCancel
	checkPlans(t, profile.Options{}, []planCase{
		{"a day ahead", sentAt(24*time.Hour, alert(info())), "4371[0]"},
		{"more", sentAt(24*time.Hour+time.Second, alert(info())), "refused: sent: 2026-03-03T12:00:01Z is more than 24 hours ahead of the clock"},
		{"a Cancel", cancel, "refused: check the sender's clock and calendar"},
		{"Buddhist", buddhist, "refused: the Buddhist calendar, and CAP needs the Gregorian, 2026"},
		{"effective next month", alert(info(endless, effective(31*24*time.Hour))), "4371[0]"},
		{"effective alone", alert(info(endless, func(i *cap.Info) { i.Effective = buddhist.Sent })), "refused: effective: 2569-03-02T12:00:00Z is more than a year"},
	})
}
