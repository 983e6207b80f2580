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

// A planner takes one alert through five steps: it drafts a warning for each
// info, drops what would sound twice, joins languages if the rules say so, encodes
// the texts, and merges what turns out the same.
type planner struct {
	Options  // with the gaps filled from settings
	settings Settings
	file     *file
	alert    *cap.Alert
	status   cap.Status // copied before Rules see the alert, so that none can make a test real
	update   bool
	now      time.Time
	plan     Plan

	heightNoted bool
}

// A draft is a Warning whose text is not yet encoded.
type draft struct {
	Warning
	coding language.Tag // the language that the DCS or the prefix is to name
}

func newPlanner(o Options, alert *cap.Alert, now time.Time) *planner {
	o.Rules = o.rules()
	if own, ok := o.Rules.(*Profile); ok && o.Fold { // which bears on the text that it chooses
		folding := *own.values()
		folding.settings.Fold = true
		o.Rules = &Profile{&folding}
	}
	s := o.Rules.Settings()
	first, _ := alert.Infos[0].Tag() // a bad tag is noted when its info is drafted
	o.Language = cmp.Or(o.Language, s.Language, first)
	o.Period = cmp.Or(o.Period, s.Period, defaultPeriod)
	o.Fold = o.Fold || s.Fold
	return &planner{
		Options: o, settings: s, file: fileOf(o.Rules), now: now, plan: Plan{Language: o.Language},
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
			p.skip(d, *skip)
		default:
			drafts = append(drafts, d)
		}
	}
	if len(drafts) == 0 {
		return p.checkSomeLeft()
	}
	drafts = p.dropSecondary(drafts)
	slices.SortStableFunc(p.plan.Skipped, func(a, b Skip) int { return a.Info - b.Info })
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

func (p *planner) skip(d draft, skip Skip) {
	skip.Info, skip.Language = d.Infos[0], d.Language
	p.plan.Skipped = append(p.plan.Skipped, skip)
}

// checkSomeLeft refuses an Alert that was skipped for its age alone.
func (p *planner) checkSomeLeft() error {
	skipped := p.plan.Skipped
	if p.update || slices.ContainsFunc(skipped, func(s Skip) bool { return s.Reason != Expired }) {
		return nil
	}
	if !slices.ContainsFunc(p.alert.Infos, func(i cap.Info) bool { return i.Expires.IsZero() || i.Expires.After(p.alert.Sent) }) {
		return refuse("expires", fmt.Errorf("%w: info 1 %s, which is not after sent, so it was never in force", ErrExpired, skipped[0].Text),
			"give it a later expiry, or none")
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
	warned, ended := p.Areas(info)
	if len(warned) == 0 && len(ended) > 0 {
		return d, cmp.Or(over, &Skip{Reason: Ended, Text: nameAreas(ended) + " not marked as warned, and it has no other"}), nil
	}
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
	p.setAreas(&d, warned, ended)
	d.Text, err = p.text(index)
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
