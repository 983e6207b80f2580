package profile

import (
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
)

// A slot is a level and a timing. Only warnings in the same slot can become one.
type slot struct {
	level              Level
	period             time.Duration
	broadcasts         int
	hasBroadcasts      bool
	effective, expires time.Time // in UTC, so that == compares instants
}

func (w *Warning) slot() slot {
	return slot{w.Level, w.Period, w.Broadcasts, w.HasBroadcasts, w.Effective.UTC(), w.Expires.UTC()}
}

// A merger makes one warning of those that say the same thing at the same time,
// so that a handset where their areas meet does not sound twice.
type merger struct {
	warnings []Warning
	index    map[mergeKey]int
}

type mergeKey struct {
	slot
	language language.Base
	text     string
}

func (m *merger) add(w Warning) {
	if m.index == nil {
		m.index = map[mergeKey]int{}
	}
	key := mergeKey{w.slot(), base(w.Language), w.Text}
	i, seen := m.index[key]
	if !seen {
		m.index[key] = len(m.warnings)
		m.warnings = append(m.warnings, w)
		return
	}
	first := &m.warnings[i]
	first.absorb(&w)
	first.Areas = append(first.Areas, w.Areas...)
	first.Everywhere = first.Everywhere || w.Everywhere
}

func (m *merger) finish() []Warning {
	for i := range m.warnings {
		w := &m.warnings[i]
		slices.Sort(w.Infos)
		w.Infos = slices.Compact(w.Infos)
	}
	return m.warnings
}

// absorb makes w stand for other too, apart from its text and area.
func (w *Warning) absorb(other *Warning) {
	w.Infos = append(w.Infos, other.Infos...)
	// Within a level the identifiers run from the strongest claim to the weakest.
	// The weakest overstates least, and does not depend on the order of the infos.
	w.ID = max(w.ID, other.ID)
	w.Indications = w.Indications || other.Indications
	w.AllClear = w.AllClear || other.AllClear
}

// noteMerged notes each info that is not sent under the identifier of its draft.
func (p *planner) noteMerged(drafts []draft) {
	own := make([]cbs.MessageID, len(p.alert.Infos))
	for i := range drafts {
		own[drafts[i].Infos[0]] = drafts[i].ID
	}
	for _, w := range p.plan.Warnings {
		for _, info := range w.Infos {
			if own[info] != w.ID {
				p.note(info, NoteMerged, "it is sent as %d, not %d, in one broadcast with another info of its level", w.ID, own[info])
			}
		}
	}
}
