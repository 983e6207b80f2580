package profile

import (
	"cmp"
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
)

const (
	defaultPeriod = time.Minute
	maxPeriod     = 131071 * time.Second // Extended-Repetition-Period, TS 29.168 4.4.5

	maxEarly = 24 * time.Hour // by which sent may be ahead of the clock
	maxHold  = 366 * 24 * time.Hour
)

// checkAhead refuses a time so far ahead that it must be from a wrong clock or
// another calendar.
func checkAhead(element string, t, now time.Time, most time.Duration) error {
	const buddhistEra = 543 // years ahead of the Gregorian calendar
	if t.Sub(now) <= most {
		return nil
	}
	remedy := "check the sender's clock and calendar, and the clock here"
	if years := t.Year() - now.Year() - buddhistEra; -1 <= years && years <= 1 {
		remedy = fmt.Sprintf("the year looks like one of the Buddhist calendar, and CAP needs the Gregorian, %d", t.Year()-buddhistEra)
	}
	span := fmt.Sprintf("%.0f hours", most.Hours())
	if most == maxHold {
		span = "a year"
	}
	return refuse(element, fmt.Errorf("%s is more than %s ahead of the clock, %s", stamp(t), span, stamp(now)), remedy)
}

func checkPeriod(period time.Duration) error {
	if period < time.Second || period > maxPeriod || period%time.Second != 0 {
		return fmt.Errorf("a period of %v cannot be sent; give whole seconds, from 1 to %d", period, maxPeriod/time.Second)
	}
	return nil
}

// expiry returns when the broadcast of info must end, or zero for never.
func (p *planner) expiry(info *cap.Info) time.Time {
	if p.settings.MaxDuration == 0 {
		return info.Expires
	}
	start := cmp.Or(p.alert.Sent, p.now)
	if info.Effective.After(start) {
		start = info.Effective
	}
	if end := start.Add(p.settings.MaxDuration); info.Expires.IsZero() || end.Before(info.Expires) {
		return end
	}
	return info.Expires
}

func (p *planner) expired(info *cap.Info, end time.Time) *Skip {
	text := "expired at " + stamp(end)
	if !end.Equal(info.Expires) {
		text += fmt.Sprintf(", as the profile allows %v at most", p.settings.MaxDuration)
	}
	return &Skip{Reason: Expired, Text: text}
}

// setTiming fills in the rest of the timing of d, whose Expires is set.
func (p *planner) setTiming(d *draft) error {
	info := &p.alert.Infos[d.Infos[0]]
	if info.Effective.After(p.now) {
		if err := checkAhead("effective", info.Effective, p.now, maxHold); err != nil {
			return err
		}
		d.Effective = info.Effective
		if !d.Expires.IsZero() && !d.Expires.After(d.Effective) {
			return refuse("expires", fmt.Errorf("%s is not after effective, %s", stamp(d.Expires), stamp(d.Effective)),
				"correct one of the two")
		}
	}
	if !d.Expires.Equal(info.Expires) {
		p.note(d.Infos[0], NoteCapped, "the profile allows %v at most, so the broadcast ends at %s unless an Update renews it",
			p.settings.MaxDuration, stamp(d.Expires))
	}
	period, _, err := parameter(info, periodParameter, parsePeriod)
	if err != nil {
		return err
	}
	d.Period = cmp.Or(period, p.Period)
	if d.Broadcasts, d.HasBroadcasts, err = parameter(info, broadcastsParameter, parseBroadcasts); err != nil {
		return err
	}
	d.Indications, _, err = parameter(info, indicationParameter, parseIndication)
	return err
}

func stamp(t time.Time) string { return t.Format(time.RFC3339) }
