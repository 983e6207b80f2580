package network

import (
	"fmt"
	"slices"
	"strings"
)

// A NoteKind says what a [Note] is about. More kinds may be added.
type NoteKind string

// Notes about an inventory, from [Inventory.Notes].
const (
	// UnservedRadio counts the rows of a radio that is not LTE, NR or GSM. They are left out.
	UnservedRadio NoteKind = "unserved-radio"
	// NoNode counts the NR or GSM cells that name no node. They are left out.
	NoNode NoteKind = "no-node"
	// AssumedRadio counts the rows that were taken for LTE though they could be UMTS. They are kept.
	AssumedRadio NoteKind = "assumed-radio"
	// UnplacedSite lists the cells whose site is 0,0, as written for "unknown". They are kept.
	UnplacedSite NoteKind = "unplaced-site"
	// ReservedArea lists the cells whose area code is reserved. They are kept.
	ReservedArea NoteKind = "reserved-area"
)

// Notes about the areas of an alert, in [Location.Notes].
const (
	// WholeCounty is for a SAME code of part of a county that has cells listed with just the
	// county. They are selected if no cell is listed with that part.
	WholeCounty NoteKind = "whole-county"
	// IgnoredHole is for an EXCLUDE_POLYGON that could not be used. Its cells are selected.
	IgnoredHole NoteKind = "ignored-hole"
)

// A Note is something that an operator should know, and that stopped nothing.
type Note struct {
	Kind  NoteKind
	Count int        // of the rows or geocodes that it is about
	Cells []Identity // those of the rows, where they are cells of the inventory
	Text  string     // one line for people, with the places of the first few
}

// String returns n.Text.
func (n Note) String() string { return n.Text }

// Notes returns what the reader left out or found doubtful.
func (inv *Inventory) Notes() []Note {
	if inv == nil {
		return nil
	}
	notes := slices.Clone(inv.notes)
	for i := range notes {
		notes[i].Cells = slices.Clone(notes[i].Cells)
	}
	return notes
}

// notePlaces is the most places that the text of a note gives.
const notePlaces = 20

// A tally gathers the rows or geocodes of one note.
type tally struct {
	kind   NoteKind
	what   string // is so of them
	count  int
	cells  []Identity
	places []string
}

// tallies keeps notes in the order of their first occasion.
type tallies []*tally

// add counts one more for the note that says what. It calls where only if the
// text has room for another place.
func (ts *tallies) add(kind NoteKind, what string, where func() string) *tally {
	i := slices.IndexFunc(*ts, func(t *tally) bool { return t.what == what })
	if i < 0 {
		i, *ts = len(*ts), append(*ts, &tally{kind: kind, what: what})
	}
	t := (*ts)[i]
	if t.count++; t.count <= notePlaces {
		t.places = append(t.places, where())
	}
	return t
}

func (ts tallies) notes(thing string) []Note {
	var notes []Note
	for _, t := range ts {
		things, places := thing, strings.Join(t.places, "; ")
		if t.count > 1 {
			things += "s"
		}
		if more := t.count - len(t.places); more > 0 {
			places += fmt.Sprintf("; and %d more", more)
		}
		notes = append(notes, Note{t.kind, t.count, t.cells, fmt.Sprintf("%d %s %s: %s", t.count, things, t.what, places)})
	}
	return notes
}
