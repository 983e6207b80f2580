package cbc

import (
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/profile"
)

// This file has the messages that start nothing and say where a warning goes on:
// Updates that are not for cell broadcast, and the Cancels of the US National
// Weather Service, whose polygon is the area that is still warned.

// narrows reports whether the profile reads polygons in that way.
func (t *turn) narrows() bool {
	rules := t.config.Profile.Rules
	return rules != nil && rules.Settings().FollowUpsNarrow
}

// isFollowUp reports whether m is an Update that can only narrow what runs.
func (t *turn) isFollowUp(m *message) bool {
	sent := func(info cap.Info) bool { return t.config.Profile.Rules.Withhold(m.Alert, &info) == "" }
	return m.MsgType == cap.MsgUpdate && t.narrows() && !slices.ContainsFunc(m.Infos, sent)
}

// runsOn reports whether an Update leaves b alone because it was not written for
// cell broadcast, as when a weather service follows up on other channels only.
func runsOn(b *broadcast, skipped []profile.Skip, warnings int) bool {
	withheld, ended := false, false
	for _, s := range skipped {
		own := baseOf(s.Language) == baseOf(b.language)
		if s.Reason == profile.NotForBroadcast && own {
			return true
		}
		withheld, ended = withheld || s.Reason == profile.NotForBroadcast, ended || own && s.Reason != profile.Secondary
	}
	return warnings == 0 && withheld && !ended
}

// followUp stops the broadcasts that run on after an Update wherever it says that
// the danger is over.
func (t *turn) followUp(m *message, running []*broadcast, skipped []profile.Skip) {
	var withheld []cap.Info
	for _, s := range skipped {
		if s.Reason == profile.NotForBroadcast {
			withheld = append(withheld, m.Infos[s.Info])
		}
	}
	warned, ended := t.areasOf(withheld)
	// An area that cannot be looked up has no cells, and so stops none.
	still, _ := t.lookUp(warned, t.config.Match)
	narrowing := t.narrows() && t.isPartial(withheld) && slices.ContainsFunc(warned, hasShape)
	if narrowing && !slices.ContainsFunc(running, func(b *broadcast) bool { return b.cells.Meets(still.cells) }) {
		narrowing = false
		if slices.ContainsFunc(running, func(b *broadcast) bool { return b.asked(t.now) }) {
			t.report(nil, Event{Kind: EventEmptyArea, Alarm: true, Detail: "the update's polygon meets no running cell, so nothing is stopped"})
		}
	}
	for _, b := range running {
		changed := t.withdrawEnded(b, m, skipped, ended, still.cells)
		if narrowing && t.confineTo(b, still.place) || changed {
			t.report(b, Event{Kind: EventNote, Detail: "the update is not for cell broadcast, so the old version runs on, but only where it is still warned"})
		} else {
			t.report(b, Event{Kind: EventUnchanged, Detail: "the update is not for cell broadcast, so the old version runs on"})
		}
	}
}

// withdrawEnded stops b in the areas that are marked as ended, and in those of the
// infos that end its language, but for the cells that are still warned.
func (t *turn) withdrawEnded(b *broadcast, m *message, skipped []profile.Skip, ended []cap.Area, still set) bool {
	ended = slices.Clip(ended)
	for _, s := range skipped {
		if s.Reason != profile.NotForBroadcast && s.Reason != profile.Secondary && baseOf(s.Language) == baseOf(b.language) {
			ended = append(ended, t.allAreas(m.Infos[s.Info:s.Info+1])...)
		}
	}
	over, _ := t.lookUp(ended, t.config.Match)
	if over.cells.Empty() || t.config.WholeNetwork {
		return false
	}
	if over.cells.Meets(still) { // a bound would take those out at the next reload
		over.cells, over.areas = over.cells.Minus(still), nil
	}
	return t.withdrawFrom(b, over.place)
}

// confineTo stops b outside a place, and reports whether it was anywhere there.
func (t *turn) confineTo(b *broadcast, p place) bool {
	return t.narrow(b, b.cells.Minus(p.cells), bound{p.areas, true})
}

// noteCounties keeps the geocodes that an Alert or an Update is for. It comes
// before m is recorded. A sender may spread them over messages of the same time.
func (t *turn) noteCounties(m *message, ch *chain, warns bool) {
	if !t.narrows() {
		return
	}
	warned, _ := t.areasOf(m.Infos)
	switch codes := geocodesOf(warned); {
	case warns:
		ch.geocodes = codes
	case len(ch.geocodes) == 0 || len(codes) == 0:
	case m.stamp.sent.Equal(ch.sent):
		ch.geocodes = geocodesOf([]cap.Area{{Geocodes: ch.geocodes}, {Geocodes: codes}})
	default:
		if own, _ := t.lookUp(warned, t.config.Match); own.cells.Meets(t.running(ch).cells) {
			ch.geocodes = codes
		}
	}
}

// geocodesOf returns each geocode of some areas once.
func geocodesOf(areas []cap.Area) (codes []cap.Pair) {
	seen := map[cap.Pair]bool{}
	for _, a := range areas {
		for _, code := range a.Geocodes {
			if !seen[code] && !strings.EqualFold(code.Name, geometry.HoleGeocode) {
				seen[code], codes = true, append(codes, code)
			}
		}
	}
	return codes
}

// A countyCancel drops some counties from a warning, and has the shapes of the rest.
type countyCancel struct {
	counties []cap.Pair
	still    place
}

// readCountyCancel returns nil for any other Cancel.
func (t *turn) readCountyCancel(m *message) (*countyCancel, error) {
	if !t.narrows() || slices.ContainsFunc(m.Infos, placeless) {
		return nil, nil
	}
	areas := t.allAreas(m.Infos)
	shaped, _ := divide(areas)
	counties := geocodesOf(areas)
	if len(shaped) == 0 || len(counties) == 0 {
		return nil, nil
	}
	if t.config.WholeNetwork {
		return &countyCancel{counties, place{everywhere: true}}, nil
	}
	still, err := t.lookUp(shaped, t.config.Match)
	return &countyCancel{counties, still.place}, err
}

// dropCounties acts on c in one chain, in every language.
func (t *turn) dropCounties(c *countyCancel, ch *chain) (changed bool) {
	known := comparableTo(c.counties, ch.geocodes)
	dropped := within(c.counties)
	ch.geocodes = slices.DeleteFunc(slices.Clone(ch.geocodes), dropped)
	ch.changed()
	all := !slices.ContainsFunc(known, func(code cap.Pair) bool { return !dropped(code) })
	if len(known) == 0 { // so the Cancel must repeat the shapes, or the inventory must tell
		now := t.running(ch)
		named, _ := t.lookUp([]cap.Area{{Geocodes: c.counties}}, t.config.Match)
		all = c.still.everywhere || covers(c.still.areas, now.areas) || t.atlas.Real(now.cells).Within(named.cells)
	}
	for _, b := range ch.live(t.now) {
		if all {
			changed = t.withdraw(b) || changed
		} else if !c.still.everywhere {
			changed = t.confineTo(b, c.still) || changed
		}
	}
	return changed
}

// comparableTo returns those of codes that are of a kind that others has too. SAME
// names counties, and so goes before any other.
func comparableTo(others, codes []cap.Pair) []cap.Pair {
	kinds := map[string]bool{}
	for _, code := range others {
		kinds[strings.ToUpper(code.Name)] = true
	}
	if kinds["SAME"] && slices.ContainsFunc(codes, func(code cap.Pair) bool { return strings.EqualFold(code.Name, "SAME") }) {
		kinds = map[string]bool{"SAME": true}
	}
	return slices.DeleteFunc(slices.Clone(codes), func(code cap.Pair) bool { return !kinds[strings.ToUpper(code.Name)] })
}
