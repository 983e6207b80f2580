package ap

import (
	"bytes"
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

// relay is the unknown IEs of a message that is being encoded. The known ones are
// written apart, and the two are merged at the end.
type relay struct {
	ies      []Unknown
	replaced rowSet // known IEs that they stand in for
	known    []byte
}

var relays = sync.Pool{New: func() any { return new(relay) }}

var errTwice = errors.New("the IE is given twice: clear its field or its entry in unknown")

// Keep takes on one of the message's unknown IEs. It comes before any known IE.
func (e *Encoder) Keep(b []byte, u Unknown) []byte {
	if e.relay == nil {
		e.relay = relays.Get().(*relay)
		b = e.Start(e.relay.known[:0], e.kind, 0)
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
		e.fail(b, fault.Within("unknown", fault.At(len(r.ies), err)))
	}
	r.ies = append(r.ies, u)
	return b
}

// Needs reports whether a mandatory IE must be written even if its field is zero:
// whether no unknown IE stands in for it.
func (e *Encoder) Needs(id ID) bool {
	row, _ := e.kind.Row(id, false)
	return e.relay == nil || !e.relay.replaced.has(row)
}

// mergeUnknown starts again on dst, with the known IEs that are in b and the unknown ones.
func (e *Encoder) mergeUnknown(b, dst []byte) []byte {
	known, r := *e, e.relay
	*e, r.known = Encoder{}, b
	dst = e.Start(dst, known.kind, 0)

	dst, at := e.merge(dst, &known, known.body+3, int(be.Uint16(b[known.body+1:])), false)
	if extended := b[known.body] != 0; extended || slices.ContainsFunc(r.ies, func(u Unknown) bool { return u.Extension }) {
		dst, _ = e.merge(e.Extensions(dst), &known, at+2, One(extended)*(known.count+1), true)
	}
	e.fail(dst, known.err)
	e.endContainer(dst)

	clear(r.ies)
	*r = relay{ies: r.ies[:0], known: b}
	relays.Put(r)
	return dst
}

// merge appends a container, given where its n known fields start and the encoder that
// wrote them. It also returns where they end. An error of that encoder counts from the
// place where it arose.
func (e *Encoder) merge(b []byte, known *Encoder, at, n int, extension bool) (_ []byte, end int) {
	fields, unknown, written := known.relay.known, known.relay.ies, 0
	appendUnknown := func(all bool) {
		for ; len(unknown) > 0; unknown = unknown[1:] {
			if u := &unknown[0]; u.Extension == extension {
				if !all && (u.Position == 0 || int(u.Position) > written+1) {
					return
				}
				e.Begin(b, u.ID, u.Criticality).Octets(u.Value...)
				b, written = e.End(nil), written+1
			}
		}
	}
	for ; n > 0 && (known.err == nil || at < known.errAt); n-- {
		var r per.Reader
		r.Reset(fields)
		r.Octets(at + headSize)
		id, s := ID(be.Uint16(fields[at:])), r.Open()
		switch row, _ := e.kind.Row(id, extension); {
		case !known.relay.replaced.has(row):
			appendUnknown(false)
			b = append(b, fields[at:s.End]...)
			e.count, written = e.count+1, written+1
		case !e.kind.rows[row].Mandatory || e.kind.rows[row].Max == 0 || len(bytes.Trim(fields[s.Start:s.End], "\x00")) > 0:
			e.fail(b, e.kind.protocol.within(id, errTwice)) // only a mandatory number that is zero gives way
		}
		at = s.End
	}
	if at >= known.errAt {
		e.fail(b, known.err)
	}
	if appendUnknown(true); written > maxFields {
		e.fail(b, fault.Within("unknown", fault.Size(written, 0, maxFields, "IEs in one container")))
	}
	return b, at
}

// Unknowns returns the number of IEs that a tidied PDU has and that were not understood.
func (d *Decoder) Unknowns() int {
	slices.SortFunc(d.unknown, func(a, b field) int { return cmp.Compare(a.Start, b.Start) })
	return len(d.unknown)
}

// Unknown returns one of them, in the order in which they came, with its value written
// over room.
func (d *Decoder) Unknown(i int, room []byte) Unknown {
	f := d.unknown[i]
	switch b := d.intactBody()[f.Start:f.End]; {
	case f.Fragmented:
		room = per.Join(room[:0], b)
	case len(b) > 0:
		room = append(room[:0], b...)
	default:
		room = nil
	}
	return Unknown{f.id, f.criticality, room, f.extension, f.position}
}
