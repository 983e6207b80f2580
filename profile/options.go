package profile

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// Options are the operator's choices. The zero value follows the default profile.
type Options struct {
	Rules    Rules         // nil is the default profile
	Language language.Tag  // the local language; else that of Rules, else of the first info
	Level    Level         // comes before any level that the alert or Rules name
	Period   time.Duration // for an info with no cbs:period; else that of Rules, else a minute
	Fold     bool          // switches [Settings.Fold] on, whatever Rules say
}

// Validate reports what is wrong with o or with the settings of its Rules.
// [Options.Plan] calls it; call it sooner to find out before an alert arrives.
func (o Options) Validate() error {
	if !o.Level.valid() {
		return notALevel(string(o.Level))
	}
	if o.Period != 0 {
		if err := checkPeriod(o.Period); err != nil {
			return err
		}
	}
	if err := o.rules().Settings().check(); err != nil {
		return fmt.Errorf("settings of the rules: %w", err)
	}
	return nil
}

func (o Options) rules() Rules {
	if o.Rules == nil {
		return new(Profile)
	}
	return o.Rules
}

// Plan works out what alert asks to have broadcast at the time now. It changes
// nothing, and it is all or nothing: if one info cannot be sent, the Plan is
// empty and the error is a [*RefusalError]. Any other error is [Options.Validate]'s.
//
// An Ack, an Error, a Cancel, and a test or exercise Alert with no info give a
// Plan with no warning, once status, scope and sent have been checked. An Alert
// whose infos have all expired is refused. Such an Update is not, as it may have
// something to stop.
func (o Options) Plan(alert *cap.Alert, now time.Time) (Plan, error) {
	if err := o.Validate(); err != nil {
		return Plan{}, err
	}
	warns, err := admit(alert)
	if err == nil {
		err = checkAhead("sent", alert.Sent, now, maxEarly)
	}
	if err != nil {
		return Plan{}, err
	}
	var plan Plan
	if warns {
		p := newPlanner(o, alert, now)
		err = p.run()
		plan = p.plan
	}
	if err == nil && (alert.MsgType == cap.MsgUpdate || alert.MsgType == cap.MsgCancel) {
		plan.Indications, err = stopIndications(alert)
	}
	hint := fileOf(o.rules()).hint(alert)
	if err != nil {
		if refusal, ok := errors.AsType[*RefusalError](err); ok && hint != "" {
			refusal.Remedy = joinNonEmpty("; ", refusal.Remedy, hint)
		}
		return Plan{}, err
	}
	if hint != "" {
		plan.Notes = slices.Insert(plan.Notes, 0, Note{Info: -1, Kind: NoteProfile, Text: hint})
	}
	slices.SortStableFunc(plan.Notes, func(a, b Note) int { return a.Info - b.Info })
	return plan, nil
}

// admit reports whether alert has infos to plan. It lets through only values
// that it knows, so that a misspelt status or scope never reaches the air.
func admit(alert *cap.Alert) (bool, error) {
	if alert == nil {
		return false, refuse("", errors.New("there is no alert"), "")
	}
	switch alert.Status {
	case cap.StatusActual, cap.StatusExercise, cap.StatusTest:
	default:
		return false, refuse("status", fmt.Errorf("%s is never broadcast", brief.Quote(string(alert.Status))),
			"issue the alert as Actual, Exercise or Test")
	}
	if alert.Scope != cap.ScopePublic {
		return false, refuse("scope", fmt.Errorf("%s is never broadcast, as every handset would show it", brief.Quote(string(alert.Scope))),
			"issue the alert as Public")
	}
	switch alert.MsgType {
	case cap.MsgAck, cap.MsgError, cap.MsgCancel:
		return false, nil
	case cap.MsgAlert, cap.MsgUpdate:
	default:
		return false, refuse("msgType", fmt.Errorf("%s is not a message type", brief.Quote(string(alert.MsgType))),
			"use Alert, Update, Cancel, Ack or Error")
	}
	switch {
	case len(alert.Infos) > 0:
		return true, nil
	case alert.MsgType == cap.MsgUpdate:
		return false, refuse("info", errors.New("the update has none"), "add one, or send a Cancel to stop the broadcast")
	case alert.Status == cap.StatusActual:
		return false, refuse("info", errors.New("the alert has none, so there is nothing to say"), "add one")
	}
	return false, nil // a test of the link, as the UK sends them
}
