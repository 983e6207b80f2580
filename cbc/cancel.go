package cbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

// ErrUnknown is the reason to refuse a stop that names nothing the centre knows.
var ErrUnknown = errors.New("unknown")

// cancel acts on a Cancel. It joins no chains: to name two alerts in one Cancel
// does not make them one.
func (t *turn) cancel(m *message) error {
	if len(m.chains) == 0 && len(m.unknown) == 0 {
		return &profile.RefusalError{Info: -1, Element: "references",
			Err:    fmt.Errorf("the Cancel has none, and its own identifier %.80q is %w", m.Identifier, ErrUnknown),
			Remedy: "name the alert to stop as sender,identifier,sent"}
	}
	var targets, missed []*broadcast
	for _, ch := range m.chains {
		if t.overtaken(m, ch) {
			missed = append(missed, ch.live(t.now)...)
		} else {
			targets = append(targets, ch.live(t.now)...)
		}
	}
	extents, err := t.extents(m.Infos, targets)
	if err != nil {
		return err
	}

	t.recordCancel(m)
	for _, b := range missed {
		t.report(b, Event{Kind: EventStale, Alarm: true, Detail: "the Cancel was sent before the alert's newest message, so it stops nothing"})
	}
	changed, partial := false, len(m.chains) > 0 && len(missed) == 0 && t.isPartial(m.Infos)
	for _, b := range targets {
		extent, named := extents[baseOf(b.language)]
		if !named {
			continue
		}
		b.indications = b.indications || slices.ContainsFunc(m.Infos, asksIndication)
		changed, partial = t.withdrawFrom(b, extent) || changed, partial || !extent.everywhere
	}
	switch {
	case !changed && partial:
		t.report(nil, Event{Kind: EventEmptyArea, Alarm: true, Detail: "the Cancel's area selects no running cell, so nothing is stopped"})
	case len(t.out.Events) == 0 && changed:
		t.report(nil, Event{Kind: EventStopped, Detail: "it is cancelled before it took effect"})
	case len(t.out.Events) == 0:
		t.report(nil, Event{Kind: EventUnchanged, Detail: "nothing of the alert is left to stop"})
	}
	return nil
}

// recordCancel remembers a Cancel, and the alerts that it came ahead of.
func (t *turn) recordCancel(m *message) {
	for _, ch := range m.chains {
		t.record(m, ch)
	}
	if len(m.unknown) > 0 {
		t.record(m, t.extend(new(chain), m.unknown...))
		t.report(nil, Event{Kind: EventUnknownAlert, Alarm: true, Detail: fmt.Sprintf(
			"it cancels %.80q of %.80q, which was never seen and will not start if it comes late", m.unknown[0].Identifier, m.unknown[0].Sender)})
	}
}

func asksIndication(info cap.Info) bool {
	value, _ := info.Parameter("cbs:indication")
	return strings.EqualFold(strings.TrimSpace(value), "true")
}

// extents returns where a Cancel with the given infos stops each language of the
// running broadcasts. A language that is to run on has no entry.
func (t *turn) extents(infos []cap.Info, running []*broadcast) (map[language.Base]area, error) {
	named := map[language.Base][]cap.Info{}
	for _, info := range infos {
		// An absent language is en-US to CAP, but names no language outright.
		if tag, err := info.Tag(); err == nil && info.Language != "" {
			named[baseOf(tag)] = append(named[baseOf(tag)], info)
		}
	}
	selective := slices.ContainsFunc(running, func(b *broadcast) bool { return named[baseOf(b.language)] != nil })

	extents := map[language.Base]area{}
	for _, b := range running {
		base, applying := baseOf(b.language), infos
		if selective {
			applying = named[base]
		}
		if _, done := extents[base]; done || selective && applying == nil {
			continue
		}
		a, err := t.extent(applying)
		if err != nil {
			return nil, err
		}
		extents[base] = a
	}
	return extents, nil
}

// isPartial reports whether some infos of a Cancel are for a part of the area:
// whether each has a shape or a geocode.
func (t *turn) isPartial(infos []cap.Info) bool {
	placeless := func(info cap.Info) bool { return !slices.ContainsFunc(info.Areas, hasPlace) }
	return len(infos) > 0 && !t.config.WholeNetwork && !slices.ContainsFunc(infos, placeless)
}

// extent returns the cells that some infos of a Cancel select.
func (t *turn) extent(infos []cap.Info) (area, error) {
	if !t.isPartial(infos) {
		return area{everywhere: true}, nil
	}
	var target Target
	for _, info := range infos {
		target.Areas = append(target.Areas, info.Areas...)
	}
	a, err := t.locate(target)
	if errors.Is(err, ErrNoCell) {
		return area{}, nil
	}
	return a, err
}

// withdrawFrom takes b out of an area, and reports whether that changed anything.
func (t *turn) withdrawFrom(b *broadcast, a area) bool {
	if a.everywhere {
		return t.withdraw(b, b.all())
	}
	if b.everywhere && b.tally.wanted > 0 {
		// It runs in cells that were not in the inventory when it started, too.
		like := progress{wanted: true, start: accepted}
		if b.timing.held() {
			like.start = unsent
		}
		b.include(a, like)
	}
	return t.withdraw(b, b.findAll(a.cells()))
}
