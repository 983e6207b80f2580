package profile

import (
	"fmt"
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
	asked    []request
}

type mergeKey struct {
	slot
	language language.Base
	text     string
}

// A request records the identifier that an info would have had on its own.
type request struct {
	info, warning int
	id            cbs.MessageID
}

func (m *merger) add(w Warning) {
	if m.index == nil {
		m.index = map[mergeKey]int{}
	}
	key := mergeKey{w.slot(), base(w.Language), w.Text}
	i, seen := m.index[key]
	if seen {
		m.warnings[i].absorb(&w)
		m.warnings[i].Areas = append(m.warnings[i].Areas, w.Areas...)
		m.warnings[i].Everywhere = m.warnings[i].Everywhere || w.Everywhere
	} else {
		i = len(m.warnings)
		m.index[key] = i
		m.warnings = append(m.warnings, w)
	}
	m.asked = append(m.asked, request{w.Infos[0], i, w.ID})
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

// finish tidies the warnings and notes each info that lost its own identifier.
func (m *merger) finish() []Note {
	for i := range m.warnings {
		w := &m.warnings[i]
		slices.Sort(w.Infos)
		w.Infos = slices.Compact(w.Infos)
	}
	var notes []Note
	for _, r := range m.asked {
		if id := m.warnings[r.warning].ID; id != r.id {
			notes = append(notes, Note{Info: r.info, Kind: NoteMerged, Text: fmt.Sprintf(
				"it is sent as %d, not %d, in one broadcast with another info of the same text and level", uint16(id), uint16(r.id))})
		}
	}
	return notes
}
