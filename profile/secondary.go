package profile

import (
	"fmt"
	"slices"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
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
			if covers(key) || covers(everywhere) {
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

// within reports whether other is on the air for all of the time that d would be.
func (d *draft) within(other *draft) bool {
	if other.Effective.After(d.Effective) || !other.Expires.IsZero() && (d.Expires.IsZero() || other.Expires.Before(d.Expires)) {
		return false
	}
	// A count may end it sooner than its expiry.
	return other.Broadcasts == 0 ||
		d.Broadcasts != 0 && other.Effective.Equal(d.Effective) && other.Period >= d.Period && other.Broadcasts >= d.Broadcasts
}
