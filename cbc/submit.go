package cbc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/profile"
)

// Submit acts on a CAP message: it starts an Alert, brings the air into line
// with an Update, and stops what a Cancel names. The caller has made sure that
// the sender is who it claims to be.
//
// A message is all or nothing. With an error, which is a
// [*profile.RefusalError] where one part of the alert is at fault, nothing is to
// be sent and the centre is unchanged.
func (c *Centre) Submit(alert *cap.Alert, now time.Time) (Output, error) {
	if alert == nil || alert.Identifier == "" || alert.Sender == "" || !alert.Sent.After(time.Time{}) {
		return Output{}, errors.New("an alert needs an identifier, a sender and a sent time")
	}
	return c.do(now, func(t *turn) error {
		m := t.place(alert)
		t.alert = m.key.AlertID
		switch {
		case t.seen(m):
			t.report(nil, Event{Kind: EventDuplicate, Detail: "it was seen before, so nothing is sent"})
			return nil
		case alert.MsgType == cap.MsgAlert, alert.MsgType == cap.MsgUpdate:
			return t.publish(m)
		}
		plan, err := t.config.Profile.Plan(alert, now)
		switch {
		case err != nil:
			return err
		case alert.MsgType == cap.MsgCancel:
			err = t.cancel(m, plan)
		default:
			t.report(nil, Event{Kind: EventIgnored, Detail: fmt.Sprintf("a message of type %s has nothing to broadcast", alert.MsgType)})
		}
		t.reportPlan(plan)
		return err
	})
}

// publish acts on an Alert or an Update.
func (t *turn) publish(m *message) error {
	options := t.config.Profile
	for _, ch := range m.chains {
		options.Language = cmp.Or(options.Language, ch.language)
	}
	beside := t.branchOff(m)
	if slices.ContainsFunc(m.chains, func(ch *chain) bool { return t.overtaken(m, ch) }) {
		t.passOver(m)
		return nil
	}
	var old []*broadcast
	var unheeded set // the cells of Updates that m does not know of
	for _, ch := range m.chains {
		if old = append(old, ch.broadcasts...); t.passes(m, ch) {
			unheeded = unheeded.Plus(t.running(ch).cells)
		}
	}
	plan, drafts, err := t.prepare(m, options, old)
	if err != nil {
		if slices.ContainsFunc(old, func(b *broadcast) bool { return b.phase(t.now) != PhaseOver }) {
			err = fmt.Errorf("%w; the old version runs on, and is still on the air", err)
		}
		return err
	}

	if beside > 0 {
		t.report(nil, Event{Kind: EventSplit, Detail: "it is for another area than an Update that it does not reference, so both run"})
	} else if m.MsgType == cap.MsgUpdate && len(m.chains) == 0 {
		t.report(nil, Event{Kind: EventUnknownAlert, Detail: "it updates an alert that was never seen, so it is taken as new"})
	}
	ch := t.join(m)
	t.noteCounties(m, ch, len(drafts) > 0)
	unseen := len(m.chains) == 0 || ch.withheld
	t.record(m, ch, true)
	ch.withheld = unseen && len(drafts) == 0 && slices.ContainsFunc(plan.Skipped, func(s profile.Skip) bool { return s.Reason == profile.NotForBroadcast })
	if ch.language == language.Und {
		ch.language = plan.Language
	}
	t.retire(m, ch, plan, drafts)
	for _, d := range drafts {
		if d.same != nil {
			t.revise(d.same, d)
		} else {
			t.adopt(d, ch)
			t.launch(d.broadcast, d.cells)
		}
		t.vetChannel(cmp.Or(d.same, d.broadcast), d.audience, m.Status)
	}
	t.flush()
	if bare := t.atlas.Real(unheeded.Minus(t.running(ch).cells)); !bare.Empty() {
		t.reportIn(nil, bare, Event{Kind: EventUncovered, Alarm: true,
			Detail: "it takes the place of an Update that it does not reference, which leaves these cells with no warning"})
	}
	if len(t.out.Events) == 0 {
		t.report(nil, Event{Kind: EventIgnored, Detail: "it has nothing to broadcast"})
	}
	return nil
}

// running returns where the latest version of a chain is asked for.
func (t *turn) running(ch *chain) (p place) {
	unknown := false
	for _, b := range ch.live(t.now) {
		if b.asked(t.now) && !b.replaced {
			p.cells, p.everywhere, p.areas = p.cells.Plus(b.cells), p.everywhere || b.everywhere, append(p.areas, b.areas...)
			unknown = unknown || len(b.areas) == 0
		}
	}
	if unknown {
		p.areas = nil
	}
	p.cells = p.cells.Minus(t.atlas.Of(atlas.AreaRest))
	return p
}

// branchOff takes out of the chains that an Update concerns those whose running
// Update is for another area and is not referenced: the sender has split the alert.
// It returns how many there are.
func (t *turn) branchOff(m *message) int {
	if !slices.ContainsFunc(m.chains, func(ch *chain) bool { return t.passes(m, ch) }) || !t.isPartial(m.Infos) || t.isFollowUp(m) {
		return 0
	}
	areas, ended := t.areasOf(m.Infos)
	if len(areas) == 0 {
		areas = ended
	}
	own, err := t.lookUp(areas, t.config.Match)
	before := len(m.chains)
	m.chains = slices.DeleteFunc(m.chains, func(ch *chain) bool {
		other := t.running(ch)
		return err == nil && t.passes(m, ch) && !other.cells.Empty() && apart(own.place, other)
	})
	return before - len(m.chains)
}

// prepare does all the work on m that can fail.
func (t *turn) prepare(m *message, options profile.Options, old []*broadcast) (profile.Plan, []*draft, error) {
	plan, err := options.Plan(m.Alert, t.now)
	if err != nil {
		return plan, nil, err
	}
	unexpired := func(s profile.Skip) bool { return s.Reason != profile.Expired }
	if len(m.chains)+len(m.known) == 0 && len(plan.Warnings) == 0 && len(plan.Skipped) > 0 && !slices.ContainsFunc(plan.Skipped, unexpired) {
		return plan, nil, &profile.RefusalError{Info: -1, Element: "expires", Err: profile.ErrExpired,
			Remedy: "it updates no known alert, so there is nothing to stop either"}
	}
	t.reportPlan(plan)
	drafts, err := t.draftAll(plan)
	if err != nil {
		return plan, nil, err
	}
	match(drafts, old)
	return plan, drafts, t.number(drafts)
}

// reportPlan passes on what the profile has left out or changed.
func (t *turn) reportPlan(plan profile.Plan) {
	for _, skip := range plan.Skipped {
		t.reportInfo(Event{Kind: EventSkipped, Detail: skip.Text}, skip.Info)
	}
	for _, note := range plan.Notes {
		t.reportInfo(Event{Kind: EventNote, Alarm: note.Alarm, Detail: note.Text}, note.Info)
	}
}

// passOver handles a message that comes too late. Nothing is sent, but it may be
// the missing link between two chains, of which the older then runs on for no
// reason until the next message names either.
func (t *turn) passOver(m *message) {
	e := Event{Kind: EventStale, Detail: "a later message has overtaken it, so nothing is sent"}
	if slices.ContainsFunc(m.chains, func(ch *chain) bool { return ch.withheld }) {
		e.Alarm, e.Detail = true, e.Detail+"; that one was not for cell broadcast, so nobody has been warned"
	}
	t.report(nil, e)
	for _, ch := range m.chains {
		if t.overtaken(m, ch) {
			continue
		}
		for _, b := range ch.live(t.now) {
			t.reportIn(b, b.cells, Event{Kind: EventStale, Alarm: true,
				Detail: "this older version is still on the air; send a Cancel or an Update"})
		}
	}
	t.record(m, t.join(m), false)
}
