package profile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A planner takes one alert through four steps: it drafts a warning for each
// info, joins languages if the rules say so, encodes the texts, and merges what
// turns out the same.
type planner struct {
	Options  // with the gaps filled from settings
	settings Settings
	alert    *cap.Alert
	status   cap.Status // copied before Rules see the alert, so that none can make a test real
	update   bool
	now      time.Time
	plan     Plan
}

// A draft is a Warning whose text is not yet encoded.
type draft struct {
	Warning
	coding language.Tag // the language that the DCS or the prefix is to name
}

func newPlanner(o Options, alert *cap.Alert, now time.Time) *planner {
	o.Rules = o.rules()
	s := o.Rules.Settings()
	first, _ := alert.Infos[0].Tag() // a bad tag is noted when its info is drafted
	o.Language = cmp.Or(o.Language, s.Language, first)
	o.Period = cmp.Or(o.Period, s.Period, defaultPeriod)
	o.Fold = o.Fold || s.Fold
	return &planner{
		Options: o, settings: s, now: now, plan: Plan{Language: o.Language},
		alert: alert, status: alert.Status, update: alert.MsgType == cap.MsgUpdate,
	}
}

func (p *planner) run() error {
	var drafts []draft
	for i := range p.alert.Infos {
		d, skip, err := p.draft(i)
		switch {
		case err != nil:
			return inInfo(i, err)
		case skip != nil:
			skip.Info, skip.Language = i, d.Language
			p.plan.Skipped = append(p.plan.Skipped, *skip)
		default:
			drafts = append(drafts, d)
		}
	}
	if len(drafts) == 0 {
		return p.checkSomeLeft()
	}
	var m merger
	for d := range p.join(drafts) {
		w, err := p.encode(d)
		if err != nil {
			return inInfo(d.Infos[0], err)
		}
		m.add(w)
	}
	p.plan.Warnings = m.finish()
	p.noteMerged(drafts)
	return nil
}

// checkSomeLeft refuses an Alert that was skipped for its age alone.
func (p *planner) checkSomeLeft() error {
	skipped := p.plan.Skipped
	if p.update || slices.ContainsFunc(skipped, func(s Skip) bool { return s.Reason != Expired }) {
		return nil
	}
	return refuse("expires", fmt.Errorf("%w: info 1 %s, and it is now %s", ErrExpired, skipped[0].Text, stamp(p.now)),
		"check the clock, or issue a new alert")
}

// draft turns one info into a draft, or says why it is skipped. It reads no more
// of an info than it needs: a fault in one that is skipped must not hold up the
// rest, least of all an all-clear.
func (p *planner) draft(index int) (d draft, skip *Skip, err error) {
	info := &p.alert.Infos[index]
	d.Infos = []int{index}
	d.Language, d.coding = p.language(index)
	if d.Expires = p.expiry(info); !d.Expires.IsZero() && !d.Expires.After(p.now) {
		return d, p.expired(info, d.Expires), nil
	}
	over := dangerOver(info)
	if reason := p.Rules.Withhold(p.alert, info); reason != "" {
		return d, cmp.Or(over, &Skip{Reason: NotForBroadcast, Text: reason}), nil
	}
	if skip, err = p.setLevel(&d, over); over != nil && skip == over {
		return d, skip, nil
	}
	// A misspelt cbs:level is the cause to report, not the lack of a level.
	if err = cmp.Or(p.checkParameterNames(index), err); skip != nil || err != nil {
		return d, skip, err
	}
	if err = p.setTiming(&d); err != nil {
		return d, nil, err
	}
	d.AllClear = over != nil && p.update
	d.Areas, d.Everywhere, d.Geofence = slices.Clone(info.Areas), len(info.Areas) == 0, p.settings.Geofence
	d.Text, err = p.text(info)
	return d, nil, err
}

// dangerOver returns a Skip if info says that the danger has passed.
func dangerOver(info *cap.Info) *Skip {
	switch {
	case slices.Contains(info.ResponseTypes, cap.ResponseAllClear):
		return &Skip{Reason: AllClear, Text: "its response type is AllClear"}
	case info.Urgency == cap.UrgencyPast:
		return &Skip{Reason: Past, Text: "its urgency is Past"}
	}
	return nil
}

// language returns the language that an info counts as, and the one that its
// pages are to name.
func (p *planner) language(index int) (counts, coding language.Tag) {
	info := &p.alert.Infos[index]
	tag, err := info.Tag()
	if err != nil {
		p.note(index, NoteLanguage, "%s is not a language tag, so the text has no language", brief.Quote(info.Language))
	}
	if slices.ContainsFunc(p.settings.Placeholders, func(t language.Tag) bool { return sameLanguage(t, tag) }) {
		return p.Language, language.Und
	}
	return tag, tag
}

func sameLanguage(a, b language.Tag) bool { return base(a) == base(b) }

// base is Tag.Base without its guess at what an undetermined tag might mean.
func base(tag language.Tag) language.Base {
	b, _, _ := tag.Raw()
	return b
}

func (p *planner) note(info int, kind NoteKind, format string, args ...any) {
	p.plan.Notes = append(p.plan.Notes, Note{Info: info, Kind: kind, Text: fmt.Sprintf(format, args...)})
}
