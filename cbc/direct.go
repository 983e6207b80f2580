package cbc

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Warning is a broadcast that does not come from CAP: an ETWS warning, a
// geo-fencing trigger, or a message on an operator's own identifier.
type Warning struct {
	ID cbs.MessageID
	// Content is the text. For ETWS it is the secondary notification, and may be
	// left out.
	Content cbs.Content
	// WarningType is the ETWS primary notification, of the kind that ID is for.
	// Its user alert and popup flags go into the serial number too.
	WarningType sbcap.Optional[cbs.WarningType]
	// Coordinates, if it has a shape, keeps handsets outside it silent.
	Coordinates cbs.Coordinates

	Target Target

	// Period is in whole seconds. It may be 0 only for a single broadcast, or for
	// a primary notification alone.
	Period time.Duration
	// Broadcasts is the count. If it is 0, the warning runs until Expires or, with
	// no Expires, until it is stopped, which ETWS text does not allow. No count
	// ends a primary notification alone: only Expires or a stop does.
	Broadcasts sbcap.Count
	// Effective holds the start back; zero is now.
	Effective, Expires time.Time
}

func (w *Warning) check(now time.Time) error {
	const longest = time.Duration(sbcap.MaxExtendedPeriod) * time.Second
	if w.WarningType.Present {
		if err := w.WarningType.Value.ValidateFor(w.ID); err != nil {
			return err
		}
	}
	switch {
	case !w.WarningType.Present && len(w.Content.Data) == 0:
		return errors.New("the warning has no content")
	case w.Period < 0 || w.Period > longest || w.Period%time.Second != 0:
		return fmt.Errorf("the period %v is not a whole number of seconds from 0 to %d", w.Period, sbcap.MaxExtendedPeriod)
	case w.Period == 0 && w.Broadcasts != 1 && len(w.Content.Data) > 0:
		return errors.New("a period of 0 needs a count of 1")
	case !w.Expires.IsZero() && !w.Expires.After(later(now, w.Effective)):
		return errors.New("the warning expires before it would start")
	}
	if len(w.Content.Data) > 0 {
		return w.Content.Validate()
	}
	return nil
}

// Start begins a broadcast that does not come from CAP, and returns the
// reference that [Centre.Stop] takes. With an error the centre is unchanged.
//
// An ETWS request has no concurrent indicator, so it takes the place of whatever
// its cells were broadcasting. Each broadcast that is hit raises an alarm.
func (c *Centre) Start(w Warning, now time.Time) (cbs.Reference, Output, error) {
	var ref cbs.Reference
	out, err := c.do(now, func(t *turn) error {
		d, err := t.draftDirect(&w)
		if err != nil {
			return err
		}
		if err := t.number([]*draft{d}); err != nil {
			return err
		}
		t.adopt(d, nil)
		t.launch(d.broadcast, d.cells)
		if forEveryHandset(w.ID) {
			d.audience = t.audience(d.cells)
		}
		t.vetChannel(d.broadcast, d.audience, "")
		ref = d.ref
		return nil
	})
	return ref, out, err
}

func (t *turn) draftDirect(w *Warning) (*draft, error) {
	if err := w.check(t.now); err != nil {
		return nil, err
	}
	a, err := t.locate(w.Target)
	if err != nil {
		return nil, err
	}
	count := int(w.Broadcasts)
	if count == 0 && w.Period > 0 {
		count = fromExpiry
	}
	if !w.Effective.After(t.now) {
		w.Effective = time.Time{}
	}
	b := &broadcast{
		ref:     cbs.Reference{ID: w.ID},
		wording: wording{content: cbs.Content{DCS: w.Content.DCS, Data: slices.Clone(w.Content.Data)}},
		timing:  newTiming(w.Period, count, w.Effective, w.Expires),
	}
	if w.WarningType.Present {
		b.warningType = w.WarningType
	}
	if len(w.Coordinates.Polygons)+len(w.Coordinates.Circles) > 0 {
		if b.coordinates, err = w.Coordinates.MarshalBinary(); err != nil {
			return nil, fmt.Errorf("area coordinates: %w", err)
		}
	}
	d, err := t.newDraft(b, a)
	if err != nil {
		return nil, err
	}
	return d, b.checkCount(t.now)
}

// Stop ends one broadcast in all its cells, whether or not it came from CAP. It
// also tries again where an earlier stop failed. A reference that the centre
// does not know is [ErrUnknown].
func (c *Centre) Stop(ref cbs.Reference, now time.Time) (Output, error) {
	return c.do(now, func(t *turn) error {
		b := t.broadcasts[ref]
		if b == nil || b.stopAll {
			return fmt.Errorf("broadcast %s is %w", name(ref), ErrUnknown)
		}
		if !t.withdraw(b) {
			t.report(b, Event{Kind: EventUnchanged, Detail: "nothing of it is left to stop"})
		}
		return nil
	})
}
