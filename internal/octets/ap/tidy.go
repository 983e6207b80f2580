package ap

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// A PDU may come in fragments, hold IEs that are unknown, repeated or out of order, or
// be broken. Tidy finds the fields whatever their state, and notes each fault. It then
// lays out the known IEs afresh for the decoder: a number or a flag in its standard
// form, and any other as a stub that points to its value.

// tidied is what Tidy found. It is pooled, so that neither the input nor the message
// has to serve as room.
type tidied struct {
	pdu    []byte
	span   per.Span       // of the message in the PDU
	body   []byte         // the message, joined if it came in fragments
	fields [MaxRows]field // by row
	found  rowSet
	usable rowSet // found, less those whose value was bad
	row    int    // the one being read

	unknown  []field
	verdict  Verdict
	faultRow int // 1 more than the row whose value is the verdict, or 0

	laidOut, joined, intact []byte
}

var tidiedPool = sync.Pool{New: func() any { return new(tidied) }}

// field is an IE as it came, with the span of its value in the body.
type field struct {
	per.Span
	id          ID
	criticality Criticality
	position    uint16
	extension   bool
}

// Tidy starts the PDU again in tidy form, unless it was in that form already.
func (d *Decoder) Tidy() bool {
	if d.tidied != nil {
		return false
	}
	pdu := d.input
	*d = Decoder{kind: d.kind, unsound: true, tidied: tidiedPool.Get().(*tidied)}
	d.pdu = pdu
	if !d.kind.starts(d.pdu) {
		d.verdict = d.kind.mismatch(d.pdu)
		return true
	}
	d.openBody()
	d.scan()
	d.usable = d.found
	for row := range d.kind.rows {
		if d.found.has(row) {
			d.layOut(row)
		}
	}
	d.input = d.laidOut
	return true
}

// openBody finds the message, or as much of it as there is.
func (d *Decoder) openBody() {
	d.Reset(d.pdu)
	d.verdict.Header, d.verdict.Kind = d.kind.protocol.readHeader(&d.Reader), d.kind
	d.span = d.Open()
	if d.Reader.End(); d.Err() != nil {
		d.note(Undecodable, d.Offset(), d.Err())
	}
	if d.body = d.pdu[d.span.Start:d.span.End]; d.span.Fragmented {
		d.joined = per.Join(d.joined[:0], d.body)
		d.body = d.joined
	}
}

func (d *Decoder) scan() {
	d.Reset(d.body)
	if b := d.Octets(3); b != nil {
		d.scanContainer(int(be.Uint16(b[1:])), false)
		if b[0]&hasExtensions != 0 && d.kind.extensions {
			d.scanContainer(d.Whole(1, maxFields), true)
		}
		if b[0]&hasAdditions != 0 {
			d.SkipAdditions()
		}
	}
	if d.Reader.End(); d.Err() != nil {
		d.note(Undecodable, d.locate(d.Offset()), d.Err())
	}
}

func (d *Decoder) scanContainer(n int, extension bool) {
	p, reached := d.kind.protocol, 0
	for i := 1; i <= n && d.Err() == nil; i++ {
		id, c := ID(d.Uint(2)), Criticality(d.Whole(0, int(Notify)))
		if d.Err() != nil {
			return
		}
		f := field{d.Open(), id, c, uint16(i), extension}
		switch row, known := d.kind.Row(id, extension); {
		case d.Err() != nil:
			d.note(Undecodable, d.locate(d.Offset()), fault.Within(cmp.Or(p.IEs[id].Member, p.IEName(id)), d.Err()))
		case !known:
			d.unknown = append(d.unknown, f)
			if d.report(id, c) {
				d.notUnderstood(UnknownID, c, d.locate(f.Start), fmt.Errorf("%s is not understood here", p.IEName(id)))
			}
		case d.found.has(row):
			d.misplaced(f, "is repeated")
		default:
			d.found |= 1 << row
			d.fields[row] = f
			if d.kind.rows[row].Extension == extension { // a stray has no order
				if row < reached {
					d.misplaced(f, "is out of order")
				}
				reached = row
			}
		}
	}
}

// stub is a length that no field has. The row follows it.
const stub = 0xff

func (d *Decoder) layOut(row int) {
	r := &d.kind.rows[row]
	if r.Max == 0 && !r.Flag {
		d.laidOut = append(be.AppendUint32(d.laidOut, head(r.ID, r.Criticality, stub)), byte(row))
		return
	}
	d.beginRow(row)
	v := d.Whole(0, int(r.Max))
	// A flag is one octet of padding, which some encoders leave out.
	if r.Flag && d.Len() > 0 && r.Marker {
		d.Enumerated("value", 0)
	} else if r.Flag && d.Len() > 0 {
		d.Octets(1)
	}
	switch {
	case !d.End(nil):
	case r.Max > 0xff:
		d.laidOut = be.AppendUint16(be.AppendUint32(d.laidOut, head(r.ID, r.Criticality, 2)), uint16(v))
	default:
		d.laidOut = append(be.AppendUint32(d.laidOut, head(r.ID, r.Criticality, 1)), byte(v))
	}
}

// beginStub is Begin for a field that has no value of its own. Before Tidy that is one
// which is broken.
func (d *Decoder) beginStub() {
	if d.tidied == nil {
		d.Confine(0, 0)
		d.unsound = true
		return
	}
	d.beginRow(int(d.input[d.at+4]))
	d.at += 5
}

// beginRow turns to a value. One that is in fragments is joined where it lies, as a body
// that is long enough for that is a copy.
func (d *Decoder) beginRow(row int) {
	f := d.fields[row]
	b := d.body[f.Start:f.End]
	if f.Fragmented {
		b = per.Join(b[1:1], b)
	}
	d.row = row
	d.Reset(b)
}

// intactBody returns the body as it was before any value was joined.
func (d *Decoder) intactBody() []byte {
	if !d.span.Fragmented {
		return d.body
	}
	if len(d.intact) == 0 {
		d.intact = per.Join(d.intact, d.pdu[d.span.Start:d.span.End])
	}
	return d.intact
}

// locate turns an offset in the body into one in the PDU.
func (d *Decoder) locate(offset int) int { return locate(d.pdu, d.span, offset) }

// here returns the offset in the PDU that reading the current value has reached.
func (d *Decoder) here() int {
	return d.locate(locate(d.intactBody(), d.fields[d.row].Span, d.Offset()))
}

func locate(b []byte, s per.Span, offset int) int {
	if s.Fragmented {
		offset = per.Locate(b[s.Start:s.End], offset)
	}
	return s.Start + offset
}
