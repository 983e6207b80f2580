package profile

import (
	"fmt"
	"slices"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// dropSecondary takes a text in a secondary form of a language, such as plain
// German, out of the areas where the usual form goes out. Handsets cannot tell
// the two apart, and would sound for each.
func (p *planner) dropSecondary(drafts []draft) []draft {
	isSecondary := func(d draft) bool { return slices.Contains(p.file.secondary, d.Language) }
	if !slices.ContainsFunc(drafts, isSecondary) {
		return drafts
	}
	type place struct {
		level    Level
		language language.Base
		area     string
	}
	// Of several usual texts for a place only so many are tried, to bound the work.
	const most = 16
	usual := map[place][]*draft{}
	for i := range drafts {
		if d := &drafts[i]; !isSecondary(*d) {
			for key := range areasOf(d) {
				if at := (place{d.Level, base(d.Language), key}); len(usual[at]) < most {
					usual[at] = append(usual[at], d)
				}
			}
		}
	}
	var kept []draft
	tries := 4 * most // at areas that are not written alike; after them, both texts are sent
	for _, d := range drafts {
		if !isSecondary(d) {
			kept = append(kept, d)
			continue
		}
		covers := func(key string) bool {
			return slices.ContainsFunc(usual[place{d.Level, base(d.Language), key}], d.within)
		}
		var alone, shared []cap.Area
		left := false
		for key, areas := range areasOf(&d) {
			covered := covers(key) || covers(everywhere)
			if !covered && tries > 0 {
				tries--
				covered = len(areas) > 0 && takesIn(d.rivalAreas(drafts, isSecondary), areas[0])
			}
			if covered {
				shared = append(shared, areas...)
			} else {
				alone, left = append(alone, areas...), true
			}
		}
		why := fmt.Sprintf("another text in %q goes out there, and handsets would sound for both", base(d.Language))
		if !left {
			p.skip(d, Skip{Reason: Secondary, Text: fmt.Sprintf("it is in %s: %s", d.Language, why)})
			continue
		}
		if len(shared) > 0 {
			p.note(d.Infos[0], NoteSecondary, "%s left out: %s", nameAreas(shared), why)
		}
		d.Areas = alone
		kept = append(kept, d)
	}
	return kept
}

// rivalAreas returns where a usual text of the level and language of d is on the air
// whenever d is.
func (d *draft) rivalAreas(drafts []draft, isSecondary func(draft) bool) (areas []cap.Area) {
	for i := range drafts {
		if other := &drafts[i]; !isSecondary(*other) && other.Level == d.Level && sameLanguage(other.Language, d.Language) && d.within(other) {
			areas = append(areas, other.Areas...)
		}
	}
	return areas
}

// takesIn reports whether the shapes of outer cover those of inner or, if that
// selects by geocodes, whether outer selects by each of them.
func takesIn(outer []cap.Area, inner cap.Area) bool {
	if hasShape(inner) {
		return geometry.Covers(outer, []cap.Area{inner})
	}
	selecting := map[cap.Pair]bool{}
	for _, area := range outer {
		for _, code := range area.Geocodes {
			selecting[code] = selecting[code] || !hasShape(area)
		}
	}
	return len(inner.Geocodes) > 0 && !slices.ContainsFunc(inner.Geocodes, func(code cap.Pair) bool { return !selecting[code] })
}

// within reports whether other is on the air for all of the time that d would be.
func (d *draft) within(other *draft) bool {
	if other.Effective.After(d.Effective) || !other.Expires.IsZero() && (d.Expires.IsZero() || other.Expires.Before(d.Expires)) {
		return false
	}
	// A count may end it sooner than its expiry.
	return other.Broadcasts == 0 ||
		d.Broadcasts != 0 && other.Effective.Equal(d.Effective) && other.Period >= d.Period && other.Broadcasts >= d.Broadcasts
}
