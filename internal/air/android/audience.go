package android

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// An Audience is the networks that a broadcast goes out in. Its methods that
// return text return "" if there is nothing to say.
type Audience []Network

// Add adds a network, unless it is there.
func (a *Audience) Add(n Network) {
	if i, found := slices.BinarySearchFunc(*a, n, func(x, y Network) int {
		return cmp.Or(strings.Compare(x.MCC, y.MCC), strings.Compare(x.MNC, y.MNC))
	}); !found {
		*a = slices.Insert(*a, i, n)
	}
}

func (a Audience) where(id cbs.MessageID, is func(Channel) bool) Audience {
	return slices.DeleteFunc(slices.Clone(a), func(n Network) bool { return !is(n.Channel(id)) })
}

func (a Audience) hears(id cbs.MessageID) bool { return len(a.where(id, Channel.Heard)) == len(a) }

// A level is the identifiers of one class of warning, in all languages (TS 23.041
// 9.4.1.2.2).
type level struct {
	class string
	ids   []cbs.MessageID
}

// levels are those of real warnings, the gravest first.
var levels = []level{
	{"national", []cbs.MessageID{4370, 4383}},
	{"extreme", []cbs.MessageID{4371, 4372, 4384, 4385}},
	{"severe", []cbs.MessageID{4373, 4374, 4375, 4376, 4377, 4378, 4386, 4387, 4388, 4389, 4390, 4391}},
	{"amber", []cbs.MessageID{4379, 4392}},
	{"public-safety", []cbs.MessageID{4396, 4397}},
	{"info", []cbs.MessageID{6400}},
}

// tests are the identifiers that warn of nothing real.
var tests = []cbs.MessageID{4355, 4380, 4381, 4382, 4393, 4394, 4395, 4398, 4399}

func levelOf(id cbs.MessageID) level {
	for _, l := range levels {
		if slices.Contains(l.ids, id) {
			return l
		}
	}
	return level{}
}

// nearest returns the candidate nearest to id that every network hears. Of two it
// takes the higher, which claims less.
func (a Audience) nearest(id cbs.MessageID, candidates []cbs.MessageID) (cbs.MessageID, bool) {
	heard := slices.DeleteFunc(slices.Clone(candidates), func(c cbs.MessageID) bool { return !a.hears(c) })
	if len(heard) == 0 {
		return id, false
	}
	distance := func(c cbs.MessageID) cbs.MessageID { return max(c, id) - min(c, id) }
	return slices.MinFunc(heard, func(x, y cbs.MessageID) int {
		return cmp.Or(cmp.Compare(distance(x), distance(y)), cmp.Compare(y, x))
	}), true
}

// Move returns the identifier of the same level as id, and the nearest to it,
// that every network hears. If there is none, that is id.
func (a Audience) Move(id cbs.MessageID) cbs.MessageID {
	moved, _ := a.nearest(id, levelOf(id).ids)
	return moved
}

// Unheard says which networks do not hear a warning on id, and what they do hear.
func (a Audience) Unheard(id cbs.MessageID) string {
	deaf := a.where(id, func(c Channel) bool { return !c.Heard() })
	if len(deaf) == 0 || slices.Contains(tests, id) || id == cbs.GeofenceTrigger {
		return ""
	}
	text := fmt.Sprintf("%s do not listen to %d as they are sold", deaf.handsets(), id)
	if same, ok := deaf.nearest(id, levelOf(id).ids); ok && a.hears(same) {
		return fmt.Sprintf("%s; they hear %d, of the same level", text, same)
	}
	var advice []string
	for _, n := range deaf[:min(len(deaf), 3)] {
		if other, ok := n.instead(id); ok {
			advice = append(advice, fmt.Sprintf("those of %v hear %d, and show it as %s", n, other, n.Channel(other).Class))
		}
	}
	return strings.Join(append([]string{text}, advice...), "; ")
}

// instead returns what n hears that is most like id: an identifier of its level,
// else one that is shown as that level, else any for real warnings.
func (n Network) instead(id cbs.MessageID) (cbs.MessageID, bool) {
	own := levelOf(id)
	var shownAlike, all []cbs.MessageID
	for _, l := range levels {
		for _, other := range l.ids {
			if all = append(all, other); n.Channel(other).Class == own.class {
				shownAlike = append(shownAlike, other)
			}
		}
	}
	sameSide := slices.DeleteFunc(slices.Clone(all), func(other cbs.MessageID) bool {
		return forOtherLanguages(other) != forOtherLanguages(id) || levelOf(other).class == "amber"
	})
	for _, candidates := range [][]cbs.MessageID{own.ids, shownAlike, sameSide, all} {
		if other, ok := (Audience{n}).nearest(id, candidates); ok {
			return other, true
		}
	}
	return 0, false
}

func forOtherLanguages(id cbs.MessageID) bool {
	_, hasTwin := id.AdditionalLanguage()
	return !hasTwin && id != cbs.EUInfo && levelOf(id).class != ""
}

// Sounds says in which networks a test or an exercise on id reaches the public.
func (a Audience) Sounds(id cbs.MessageID) string {
	heard := a.where(id, Channel.Heard)
	if len(heard) == 0 || !slices.Contains(tests, id) {
		return ""
	}
	return fmt.Sprintf("%s listen to %d as they are sold, so the public gets this test or exercise", heard.handsets(), id)
}

// formerCodes are those by which some versions of Android are said to know a language.
var formerCodes = map[string]string{"he": "iw", "id": "in"}

// Filtered says where a text on id, whose pages name a language, is hidden.
func (a Audience) Filtered(id cbs.MessageID, text language.Tag) string {
	filtering := a.where(id, func(c Channel) bool { return c.Heard() && c.Filtered })
	named, _, _ := text.Raw()
	if len(filtering) == 0 || named == (language.Base{}) {
		return ""
	}
	says := fmt.Sprintf("%s have a language filter on %d, and hide this text unless they are set to %q", filtering.handsets(), id, named)
	if former, ok := formerCodes[named.String()]; ok {
		says += fmt.Sprintf("; some versions may know that language as %q, and hide it even then", former)
	}
	return says
}

func (a Audience) handsets() string { return "Android handsets of " + brief.List(a) }
