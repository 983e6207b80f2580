package cbc

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

// ErrUnknown is the reason to refuse a stop that names nothing the centre knows.
var ErrUnknown = errors.New("unknown")

// cancel acts on a Cancel. It joins no chains: to name two alerts in one Cancel
// does not make them one.
func (t *turn) cancel(m *message, plan profile.Plan) error {
	if len(m.chains) == 0 && len(m.unknown) == 0 {
		return &profile.RefusalError{Info: -1, Element: "references",
			Err:    fmt.Errorf("the Cancel has none, and its own identifier %.80q is %w", m.Identifier, ErrUnknown),
			Remedy: "name the alert to stop as sender,identifier,sent"}
	}
	var targets, missed []*broadcast
	acted := map[*chain]bool{}
	for _, ch := range m.chains {
		if acted[ch] = !t.overtaken(m, ch); acted[ch] {
			targets = append(targets, ch.live(t.now)...)
		} else {
			missed = append(missed, ch.live(t.now)...)
		}
	}
	counties, err := t.readCountyCancel(m)
	var extents map[*broadcast]place
	if counties == nil && err == nil {
		extents, err = t.extents(m.Infos, targets)
	}
	if err != nil {
		return err
	}

	t.recordCancel(m, acted)
	for _, b := range missed {
		t.report(b, Event{Kind: EventStale, Alarm: true, Detail: "the Cancel was sent before the alert's newest message, so it stops nothing"})
	}
	changed, partial := false, counties == nil && len(m.chains) > 0 && len(missed) == 0 && t.isPartial(m.Infos)
	for _, ch := range m.chains {
		if counties != nil && acted[ch] {
			changed = t.dropCounties(counties, ch) || changed
		}
	}
	var left []*broadcast
	for _, b := range targets {
		if extent, named := extents[b]; named {
			changed, partial = t.withdrawFrom(b, extent) || changed, partial || !extent.everywhere
		} else if counties == nil {
			continue
		}
		if b.askIndications(plan); b.asked(t.now) && !b.replaced {
			left = append(left, b)
		}
	}
	t.flush()
	switch {
	case !changed && partial:
		t.report(nil, Event{Kind: EventEmptyArea, Alarm: true, Detail: "the Cancel's area selects no running cell, so nothing is stopped"})
	case len(left) > 0:
		for _, b := range left {
			t.reportIn(b, b.cells, Event{Kind: EventPartialCancel, Alarm: true, Detail: "the Cancel is for a part of the area, and the warning stays in these cells"})
		}
	case len(t.out.Events) == 0 && changed:
		t.report(nil, Event{Kind: EventStopped, Detail: "it is cancelled, and no node has a request to stop now"})
	case len(t.out.Events) == 0:
		t.report(nil, Event{Kind: EventUnchanged, Detail: "nothing of the alert is left to stop"})
	}
	return nil
}

// recordCancel remembers a Cancel, and the alerts that it came ahead of.
func (t *turn) recordCancel(m *message, acted map[*chain]bool) {
	for _, ch := range m.chains {
		t.record(m, ch, acted[ch])
	}
	if len(m.unknown) > 0 {
		ch := t.newChain()
		t.await(ch, m.unknown)
		t.record(m, ch, true)
		t.report(nil, Event{Kind: EventUnknownAlert, Alarm: true, Detail: fmt.Sprintf(
			"it cancels %.80q of %.80q, which was never seen and will not start if it comes late", m.unknown[0].Identifier, m.unknown[0].Sender)})
	}
}

// extents returns where a Cancel with the given infos stops each of the running
// broadcasts. One in a language that is to run on has no entry.
func (t *turn) extents(infos []cap.Info, running []*broadcast) (map[*broadcast]place, error) {
	named := map[language.Base][]cap.Info{}
	for _, info := range infos {
		// An absent language is en-US to CAP, but names no language outright.
		if tag, err := info.Tag(); err == nil && info.Language != "" {
			named[baseOf(tag)] = append(named[baseOf(tag)], info)
		}
	}
	selective := slices.ContainsFunc(running, func(b *broadcast) bool { return named[baseOf(b.language)] != nil })

	extents := map[*broadcast]place{}
	for _, b := range running {
		applying := infos
		if selective {
			if applying = named[baseOf(b.language)]; applying == nil {
				continue
			}
		}
		var err error
		if extents[b], err = t.extent(applying, b); err != nil {
			return nil, err
		}
	}
	return extents, nil
}

// isPartial reports whether some infos of a Cancel are for a part of the area:
// whether each has a shape or a geocode.
func (t *turn) isPartial(infos []cap.Info) bool {
	return len(infos) > 0 && !t.config.WholeNetwork && !slices.ContainsFunc(infos, placeless)
}

func placeless(info cap.Info) bool { return !slices.ContainsFunc(info.Areas, hasPlace) }

// extent returns where some infos of a Cancel stop b. If their areas cover its own,
// that is everywhere, whatever has become of the inventory.
func (t *turn) extent(infos []cap.Info, b *broadcast) (place, error) {
	areas := t.allAreas(infos)
	if !t.isPartial(infos) || covers(areas, b.areas) {
		return place{everywhere: true}, nil
	}
	a, err := t.lookUp(areas, t.config.Match)
	return a.place, err
}

// areasOf returns the areas of some infos as the profile reads them.
func (t *turn) areasOf(infos []cap.Info) (warned, ended []cap.Area) {
	for i := range infos {
		w, e := t.config.Profile.Areas(&infos[i])
		warned, ended = append(warned, w...), append(ended, e...)
	}
	return warned, ended
}

// allAreas is areasOf for infos that end a warning, where no mark counts.
func (t *turn) allAreas(infos []cap.Info) []cap.Area {
	warned, ended := t.areasOf(infos)
	return append(warned, ended...)
}

// withdrawFrom takes b out of a place, and reports whether that changed anything.
func (t *turn) withdrawFrom(b *broadcast, p place) bool {
	if p.everywhere {
		return t.withdraw(b)
	}
	return t.narrow(b, p.cells, bound{areas: p.areas})
}
