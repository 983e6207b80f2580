package profile_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

// flood returns an alert in German and English.
func flood() *cap.Alert {
	german := cap.Info{
		Language: "de-DE", Event: "Hochwasser", Instruction: "Verlassen Sie sofort das Flusstal.",
		Severity: cap.SeveritySevere, Urgency: cap.UrgencyImmediate, Certainty: cap.CertaintyObserved,
	}
	english := german
	english.Language, english.Event, english.Instruction = "en-GB", "Flood", "Leave the river valley now."
	return &cap.Alert{
		Sent:   time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC),
		Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic,
		Infos: []cap.Info{german, english},
	}
}

func Example() {
	alert := flood()
	plan, err := profile.Options{Language: language.German}.Plan(alert, alert.Sent)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range plan.Warnings {
		fmt.Printf("%s %d, DCS %v, every %v: %s\n", w.Level, w.ID, w.Content.DCS, w.Period, w.Text)
	}
	// Output:
	// severe 4375, DCS 0x00 (GSM7, de), every 1m0s: Verlassen Sie sofort das Flusstal.
	// severe 4388, DCS 0x01 (GSM7, en), every 1m0s: Leave the river valley now.
}

func ExampleBuiltin() {
	uk, err := profile.Builtin("uk")
	if err != nil {
		log.Fatal(err)
	}
	// The UK sends a test as Actual and Severe. Only its event gives it away.
	alert := flood()
	alert.Infos = alert.Infos[1:]
	alert.Infos[0].Event, alert.Infos[0].Description = "RMT", "This is a test."

	plan, err := profile.Options{Rules: uk}.Plan(alert, alert.Sent)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %d\n", plan.Warnings[0].Level, plan.Warnings[0].ID)
	// Output: monthly-test 4380
}

func ExampleRead() {
	file, err := os.Open("../examples/germany.toml")
	if err != nil {
		log.Fatal(err)
	}
	germany, err := profile.Read(file)
	if err = errors.Join(err, file.Close()); err != nil {
		log.Fatal(err)
	}

	alert := flood()
	plan, err := profile.Options{Rules: germany}.Plan(alert, alert.Sent)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range plan.Warnings {
		fmt.Printf("%s: %s %d\n", w.Language, w.Level, w.ID)
	}
	// Output:
	// de-DE: extreme 4372
	// en-GB: extreme 4385
}

// signed is a profile that says who is speaking.
type signed struct{ *profile.Profile }

func (s signed) Text(alert *cap.Alert, info *cap.Info) (string, error) {
	text, err := s.Profile.Text(alert, info)
	if err != nil || info.SenderName == "" {
		return text, err
	}
	return info.SenderName + ": " + text, nil
}

func ExampleRules() {
	alert := flood()
	alert.Infos[1].SenderName = "River Authority"

	options := profile.Options{Rules: signed{new(profile.Profile)}}
	plan, err := options.Plan(alert, alert.Sent)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Warnings[1].Text)
	// Output: River Authority: Leave the river valley now.
}

func ExampleRefusalError() {
	alert := flood()
	alert.Infos[1].Parameters = []cap.Pair{{Name: "cbs:period", Value: "2 minutes"}}

	_, err := profile.Options{}.Plan(alert, alert.Sent)
	if refusal, ok := errors.AsType[*profile.RefusalError](err); ok {
		fmt.Println(alert.Infos[refusal.Info].Language)
		fmt.Println(refusal)
	}
	// Output:
	// en-GB
	// info 2: parameter cbs:period: "2 minutes" is not a period; give whole seconds, from 1 to 131071
}
