package cbc

import (
	"errors"
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/android"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A draft is a broadcast that has passed every check, but is not yet the
// centre's. Drafting changes nothing, so an alert is all or nothing.
type draft struct {
	*broadcast
	allClear bool
	audience android.Audience

	same     *broadcast // already says this, and takes the draft's area and timing
	previous *broadcast // the version that it follows
}

// newDraft gives b its cells, and checks that its requests can be sent.
func (t *turn) newDraft(b *broadcast, a area) (*draft, error) {
	b.alert, b.place = t.alert, a.place
	b.indications = b.indications || t.config.Indications
	b.packing = packing{t.config.MaxPDUSize, t.config.TrackingAreas, t.config.CBSPPeriod}
	b.cells = t.withRests(b.cells, b.packing)
	b.timing.uncounted = b.warningType.Present && len(b.content.Data) == 0
	trial := *b
	trial.timing = b.timing.from(t.now)
	for _, radio := range radios {
		if cells := b.cells.In(t.atlas.On(radio)); !cells.Empty() {
			if err := dialect.For(radio, t.atlas).Check(t.warning(&trial), cells); err != nil {
				return nil, err
			}
		}
	}
	if len(a.missed) > 0 {
		t.report(nil, Event{Kind: EventEmptyArea, Alarm: true, Detail: whyMissed(a.missed)})
	}
	for _, note := range a.notes {
		t.report(nil, Event{Kind: EventNote, Alarm: note.Kind == network.IgnoredHole, Detail: note.Text})
	}
	return &draft{broadcast: b}, nil
}

// check refuses a broadcast from a saved state whose requests cannot be encoded.
func (b *broadcast) check(a *atlas.Atlas) error {
	if len(b.content.Data) > 0 {
		if err := b.content.Validate(); err != nil {
			return err
		}
	}
	return dialect.For(network.LTE, a).Check(&dialect.Warning{
		Reference: b.ref, Content: b.content, Coordinates: b.coordinates, Type: b.warningType, Period: b.timing.period,
	}, set{})
}

// draftWarning drafts one warning of an alert.
func (t *turn) draftWarning(w *profile.Warning) (*draft, error) {
	a, err := t.locate(Target{Areas: w.Areas, Everywhere: w.Everywhere || t.config.WholeNetwork})
	if err != nil {
		return nil, err
	}
	audience, count := t.audience(a.cells), fromExpiry
	if w.HasBroadcasts {
		count = w.Broadcasts
	}
	b := &broadcast{
		ref: cbs.Reference{ID: t.channel(w, audience)}, level: w.Level, indications: w.Indications,
		wording: wording{language: w.Language, content: w.Content},
		timing:  newTiming(w.Period, count, w.Effective, w.Expires),
	}
	if (w.Geofence.Send || t.config.Coordinates) && !w.Everywhere {
		if b.coordinates, err = t.fence(w); err != nil {
			return nil, fmt.Errorf("area coordinates: %w", err)
		}
	}
	d, err := t.newDraft(b, a)
	if err != nil {
		return nil, err
	}
	d.allClear, d.audience = w.AllClear, audience
	return d, b.checkCount(t.now)
}

// checkCount refuses an ETWS warning that would need a count of 0, which means
// "until stopped" only with the concurrent indicator (TS 36.413 8.12.1.3).
func (b *broadcast) checkCount(now time.Time) error {
	if first := b.timing.from(now); b.ref.ID.IsETWS() && !b.timing.uncounted && first.remaining(first.began) == 0 {
		return errors.New("an ETWS warning cannot run until stopped; give it a count, or an expiry within 65,535 periods")
	}
	return nil
}

// number gives a serial number to each draft that needs one, or to none.
func (t *turn) number(drafts []*draft) error {
	var done []*draft
	for _, d := range drafts {
		if d.same != nil {
			continue
		}
		n, err := t.choose(d)
		if err != nil {
			for _, d := range done {
				t.ledger(d.ref.ID).Record(d.ref.Serial, time.Time{})
			}
			return fmt.Errorf("message identifier %d: %w", uint16(d.ref.ID), err)
		}
		d.ref.Serial, done = n, append(done, d)
		t.ledger(d.ref.ID).Record(n, never)
	}
	return nil
}

func (t *turn) choose(d *draft) (serial.Number, error) {
	ledger := t.ledger(d.ref.ID)
	if d.previous != nil {
		if n := d.previous.ref.Serial.Next(); ledger.Free(n, t.now) {
			return n, nil
		}
	}
	key := d.alert.Sender + "," + d.alert.Identifier + "," + d.language.String()
	if d.alert == (AlertID{}) {
		key = t.now.Format(time.RFC3339Nano)
	}
	kind := d.warningType.Value
	return ledger.Choose(serial.Range{
		Scope: t.config.Scope.Value, ETWS: d.ref.ID.IsETWS(), UserAlert: kind.UserAlert(), Popup: kind.Popup(),
	}, key, t.now)
}

// adopt makes a numbered draft one of the centre's broadcasts.
func (t *turn) adopt(d *draft, ch *chain) {
	b := d.broadcast
	if old := t.broadcasts[b.ref]; old != nil {
		t.forget(old) // its number is free, so it is long over or was never sent
	}
	b.seq, b.booked = t.next(), never
	b.line, b.air = b.seq, t.net.New(nil)
	if d.previous != nil {
		b.line, b.air = d.previous.line, t.net.New(d.previous.air)
	}
	b.chain = ch
	t.enrol(b)
}

// reportInfo adds an event about one info of the alert, or all of it for -1.
func (t *turn) reportInfo(e Event, info int) {
	if info >= 0 {
		e.Detail = fmt.Sprintf("info %d: %s", info+1, e.Detail)
	}
	t.report(nil, e)
}

// draftAll drafts every warning of a plan.
func (t *turn) draftAll(plan profile.Plan) ([]*draft, error) {
	drafts := make([]*draft, len(plan.Warnings))
	for i := range plan.Warnings {
		w := &plan.Warnings[i]
		var err error
		if drafts[i], err = t.draftWarning(w); err != nil {
			return nil, &profile.RefusalError{Info: w.Infos[0], Err: err}
		}
	}
	return drafts, nil
}
