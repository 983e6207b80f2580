package profile

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// join makes one draft of the languages that an area is warned in, if the rules
// have a separator.
//
// An alert may hold several infos in each language, for different areas, and CAP
// does not say which translates which. So the pairing is done area by area.
func (p *planner) join(drafts []draft) iter.Seq[draft] {
	if p.settings.Separator == "" {
		return slices.Values(drafts)
	}
	multilingual := slices.ContainsFunc(drafts, func(d draft) bool { return !sameLanguage(d.Language, drafts[0].Language) })
	return func(yield func(draft) bool) {
		// One at a time, so that the first text that is too long ends the work.
		for _, g := range mergeGroups(groupByArea(drafts)) {
			if multilingual && !g.multilingual() {
				p.note(g.members[0].Infos[0], NoteUnpaired, "it goes out alone where no other language has the same area, level and timing")
			}
			if !yield(p.combine(g)) {
				return
			}
		}
	}
}

// A group is the drafts that share a message, and where it is to be heard.
type group struct {
	members []*draft
	areas   []cap.Area
}

func (g *group) multilingual() bool {
	return slices.ContainsFunc(g.members, func(d *draft) bool { return !sameLanguage(d.Language, g.members[0].Language) })
}

// groupByArea returns a group for each message of each area. Where an area has
// several texts in each language, the first go together, then the second, and so on.
func groupByArea(drafts []draft) []*group {
	type place struct {
		slot
		area string
	}
	type textKey struct {
		place
		text int
	}
	type languageKey struct {
		place
		language language.Base
	}
	var (
		groups  []*group
		texts   = map[string]int{} // numbered, so that a text is not hashed for each area
		ofPlace = map[place][]*group{}
		ofText  = map[textKey]*group{}
		turns   = map[languageKey]int{}
	)
	for i := range drafts {
		d := &drafts[i]
		text, seen := texts[d.Text]
		if !seen {
			text, texts[d.Text] = i, i
		}
		for key, areas := range areasOf(d) {
			at := place{d.slot(), key}
			g := ofText[textKey{at, text}]
			if g == nil {
				turn := turns[languageKey{at, base(d.Language)}]
				turns[languageKey{at, base(d.Language)}]++
				if turn == len(ofPlace[at]) {
					groups = append(groups, &group{areas: areas})
					ofPlace[at] = append(ofPlace[at], groups[len(groups)-1])
				}
				g = ofPlace[at][turn]
				ofText[textKey{at, text}] = g
			}
			if len(g.members) == 0 || g.members[len(g.members)-1] != d {
				g.members = append(g.members, d)
			}
		}
	}
	return groups
}

const everywhere = "everywhere"

// areasOf yields each area of d, with a key that is the same for every area that
// selects cells in the same way. The description is no part of that: it is
// translated. The whole network is one place with no area.
func areasOf(d *draft) iter.Seq2[string, []cap.Area] {
	return func(yield func(string, []cap.Area) bool) {
		if d.Everywhere {
			yield(everywhere, nil)
			return
		}
		for _, area := range d.Areas {
			var parts []string
			for _, polygon := range area.Polygons {
				parts = append(parts, fmt.Sprint(polygon))
			}
			for _, circle := range area.Circles {
				parts = append(parts, fmt.Sprint(circle))
			}
			shaped := len(parts) > 0
			for _, geocode := range area.Geocodes {
				if !shaped || strings.EqualFold(geocode.Name, geometry.HoleGeocode) {
					parts = append(parts, fmt.Sprintf("%q", geocode))
				}
			}
			slices.Sort(parts)
			if !yield(strings.Join(parts, ""), []cap.Area{area}) {
				return
			}
		}
	}
}

// mergeGroups makes one group of those that have the same members.
func mergeGroups(groups []*group) []*group {
	var merged []*group
	byMembers := map[string]*group{}
	for _, g := range groups {
		var key []byte
		for _, d := range g.members {
			key = fmt.Append(key, d.Infos)
		}
		if first := byMembers[string(key)]; first != nil {
			first.areas = append(first.areas, g.areas...)
			continue
		}
		byMembers[string(key)] = g
		merged = append(merged, g)
	}
	return merged
}

// combine writes the message of a group, with the local language first.
func (p *planner) combine(g *group) draft {
	foreign := func(d *draft) int {
		if sameLanguage(d.Language, p.Language) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(g.members, func(a, b *draft) int { return cmp.Compare(foreign(a), foreign(b)) })

	joined := *g.members[0]
	joined.Infos, joined.Areas = nil, g.areas
	var texts []string
	said := map[string]bool{}
	for _, d := range g.members {
		joined.absorb(&d.Warning)
		if !said[d.Text] {
			said[d.Text] = true
			texts = append(texts, d.Text)
		}
	}
	if g.multilingual() {
		// Pages that named one language could be filtered out for the other's readers.
		joined.Language, joined.coding = p.Language, language.Und
	}
	joined.Text = strings.Join(texts, p.settings.Separator)
	return joined
}
