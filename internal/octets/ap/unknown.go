package ap

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Unknown is an IE that is not understood. It is kept as it came, and written again
// in its place.
type Unknown struct {
	ID          ID
	Criticality Criticality
	Value       []byte
	Extension   bool
	Position    uint16 // in its container, from 1; 0 puts it last
}

// relay is the unknown IEs of a message that is being encoded.
type relay struct {
	ies      []Unknown
	next     [2]int // for each container, the index of the next to consider
	replaced rowSet // known IEs that they stand in for
}

var relays = sync.Pool{New: func() any { return new(relay) }}

var errTwice = errors.New("the IE is given twice: clear its field or its entry in unknown")

// Keep takes on one of the message's unknown IEs. It comes before any known IE.
func (e *Encoder) Keep(u Unknown) {
	if e.relay == nil {
		e.relay, e.detour = relays.Get().(*relay), true
	}
	r := e.relay
	var err error
	switch row, known := e.kind.Row(u.ID, u.Extension); {
	case u.Criticality > Notify:
		err = badCriticality(u.Criticality)
	case u.Extension && !e.kind.extensions:
		err = fault.Within("extension", errors.New("an "+e.kind.Name+" has no extensions"))
	case known && r.replaced.has(row):
		err = errTwice
	case known:
		r.replaced |= 1 << row
	}
	if err != nil {
		e.fail(fault.Within("unknown", fault.At(len(r.ies), err)))
	}
	r.ies = append(r.ies, u)
}

// Needs reports whether a mandatory IE must be written even if its field is zero:
// whether no unknown IE stands in for it.
func (e *Encoder) Needs(id ID) bool {
	_, replaced := e.replaced(id)
	return !replaced
}

func (e *Encoder) replaced(id ID) (row int, ok bool) {
	if e.relay == nil {
		return 0, false
	}
	row, _ = e.kind.Row(id, false)
	return row, e.relay.replaced.has(row)
}

// writeUnknown writes the unknown IEs of the current container whose position has
// come, or all that are left.
func (e *Encoder) writeUnknown(all bool) {
	for next := &e.relay.next[one(e.inExtensions)]; *next < len(e.relay.ies); *next++ {
		u := &e.relay.ies[*next]
		if u.Extension != e.inExtensions {
			continue
		}
		if !all && (u.Position == 0 || int(u.Position) > e.count+1) {
			return
		}
		e.openExtensions()
		e.count++
		e.Octets(byte(u.ID>>8), byte(u.ID), byte(u.Criticality)<<6)
		mark := e.BeginOpen()
		e.Octets(u.Value...)
		e.EndOpen(mark)
	}
	if e.count > maxFields {
		e.fail(fault.Within("unknown", fault.Size(e.count, 0, maxFields, "IEs in one container")))
	}
}

func (e *Encoder) endRelay() {
	e.writeUnknown(true)
	clear(e.relay.ies)
	*e.relay = relay{ies: e.relay.ies[:0]}
	relays.Put(e.relay)
}

// place is where a field lies in a message that is being decoded.
type place struct {
	at        int // in the body
	position  uint16
	extension bool
}

// Unknowns returns the number of IEs that were not understood, and puts them in the
// order in which they came.
func (d *Decoder) Unknowns() int {
	if d.work == nil {
		return 0
	}
	slices.SortFunc(d.work.unknown, func(a, b place) int { return cmp.Compare(a.at, b.at) })
	return len(d.work.unknown)
}

// Unknown returns one of them, with its value written over room.
func (d *Decoder) Unknown(i int, room []byte) Unknown {
	p := d.work.unknown[i]
	u := Unknown{ID(be.Uint16(d.body[p.at:])), d.criticality(p.at), nil, p.extension, p.position}
	if s := d.span(p.at); s.Fragmented {
		u.Value = per.Join(room[:0], d.body[s.Start:s.End])
	} else if s.End > s.Start {
		u.Value = append(room[:0], d.body[s.Start:s.End]...) //nolint:gocritic // room is there to be reused
	}
	return u
}

// placeOf finds the place of a field by going through the containers again.
func (d *Decoder) placeOf(at int) place {
	p := place{at: 3, position: 1}
	for plain := be.Uint16(d.body[1:]); ; p.position++ {
		if !p.extension && p.position-1 == plain {
			p = place{p.at + 2, 1, true}
		}
		if p.at == at {
			return p
		}
		p.at = d.span(p.at).End
	}
}
