package ap

import (
	"cmp"
	"fmt"
	"math"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Decoder reads one PDU in two steps. Start finds the fields, in whatever order they
// came. The caller then asks for each IE by its row, and ends with Sound or Finish.
type Decoder struct {
	per.Reader // of one value
	kind       *Kind
	pdu        []byte
	body       []byte // the message, joined if it came in fragments
	work       *work  // nil until something is out of the ordinary

	usable rowSet          // IEs that were found, less those whose value was bad
	row    int             // the one being read
	at     [MaxRows]uint32 // where each field starts in body, or 0
}

// work is the room for a PDU that has fragments, unknown IEs or faults. It is pooled,
// so that neither the input nor the message has to serve.
type work struct {
	joinedBody, joinedValue []byte
	unknown                 []place
	verdict                 Verdict
}

var works = sync.Pool{New: func() any { return new(work) }}

func (d *Decoder) room() *work {
	if d.work == nil {
		d.work = works.Get().(*work)
	}
	return d.work
}

// Start finds the fields of a PDU that should be of the given kind.
func (d *Decoder) Start(pdu []byte, k *Kind) {
	d.kind, d.pdu = k, pdu
	if !k.starts(pdu) {
		d.room().verdict = k.mismatch(pdu)
		return
	}
	if start, end := per.Contents(pdu, headSize); end == len(pdu) {
		d.body = pdu[start:]
	} else {
		d.openBody()
	}

	b := d.body
	if len(b) < 3 {
		d.Reset(b)
		d.Octets(3)
		d.endBody()
		return
	}
	at := d.scan(3, int(be.Uint16(b[1:])), false)
	if at != len(b) || b[0] != 0 {
		d.scanRest(at)
	}
}

// openBody finds a message that is in fragments or has the wrong length: as much of
// it as there is.
func (d *Decoder) openBody() {
	d.seek(d.pdu, headSize)
	s := d.Open()
	if uint64(len(d.pdu)) > math.MaxInt32 {
		s = per.Span{}
		d.Fail(fault.Size(len(d.pdu), 0, math.MaxInt32, "octets"))
	}
	if d.Reader.End(); d.Err() != nil {
		d.note(Undecodable, d.Offset(), d.Err())
	}
	if d.body = d.pdu[s.Start:s.End]; s.Fragmented {
		w := d.room()
		w.joinedBody = per.Join(w.joinedBody[:0], d.body)
		d.body = w.joinedBody
	}
}

// broken is what scan returns for a container that cannot be read to its end.
const broken = -1

// scan notes where each of a container's n fields lies, and returns where it ends.
func (d *Decoder) scan(at, n int, extension bool) (end int) {
	b, index, reached := d.body, d.kind.index[one(extension)], uint8(0)
	for position := 1; position <= n; position, at = position+1, end {
		if _, end = per.Contents(b, at+headSize); end == 0 || Criticality(b[at+2]>>6) > Notify {
			if end = d.openField(at); end == broken {
				return broken
			}
		}
		var rank uint8 // 1 more than the row
		if id := int(b[at])<<8 | int(b[at+1]); id < len(index) {
			rank = index[id]
		}
		if row := int(rank) - 1; rank > reached && !d.usable.has(row) {
			d.usable |= 1 << (row & 31)
			d.at[row], reached = uint32(at), rank
		} else if d.unexpected(place{at, uint16(position), extension}) {
			reached = rank
		}
	}
	return at
}

// openField returns the end of a field that is in fragments, or notes what is wrong.
func (d *Decoder) openField(at int) (end int) {
	d.seek(d.body, at)
	id := ID(d.Uint(2))
	if d.Whole(0, int(Notify)); d.Err() != nil {
		d.endBody()
		return broken
	}
	if d.Open(); d.Err() != nil {
		p := d.kind.protocol
		d.note(Undecodable, d.locate(d.Offset()), fault.Within(cmp.Or(p.IEs[id].Member, p.IEName(id)), d.Err()))
		return broken
	}
	return d.Offset()
}

// unexpected deals with a field that is not one of the rows still to come. It reports
// whether the field sets the order for those that follow it.
func (d *Decoder) unexpected(p place) bool {
	id := ID(be.Uint16(d.body[p.at:]))
	row, known := d.kind.Row(id, p.extension)
	switch {
	case !known:
		d.room().unknown = append(d.room().unknown, p)
		if c := d.criticality(p.at); d.report(id, c) {
			err := fmt.Errorf("%s is not understood here", d.kind.protocol.IEName(id))
			d.notUnderstood(UnknownID, c, d.locate(d.span(p.at).Start), err)
		}
		return false
	case d.usable.has(row):
		d.misplaced(id, p.at, "is repeated")
		return false
	}
	d.usable |= 1 << row
	d.at[row] = uint32(p.at)
	if d.kind.rows[row].Extension != p.extension {
		return false // a stray has no order
	}
	d.misplaced(id, p.at, "is out of order")
	return true
}

// scanRest goes through what follows protocolIEs.
func (d *Decoder) scanRest(at int) {
	if at == broken {
		return
	}
	preamble := d.body[0]
	d.seek(d.body, at)
	if preamble&hasExtensions != 0 && d.kind.extensions {
		if n := d.Whole(1, maxFields); n > 0 {
			if at = d.scan(d.Offset(), n, true); at == broken {
				return
			}
			d.seek(d.body, at)
		}
	}
	if preamble&hasAdditions != 0 {
		d.SkipAdditions()
	}
	d.endBody()
}

func (d *Decoder) endBody() {
	if d.Reader.End(); d.Err() != nil {
		d.note(Undecodable, d.locate(d.Offset()), d.Err())
	}
}

func (d *Decoder) seek(b []byte, at int) {
	d.Reset(b)
	d.Octets(at)
}

func (d *Decoder) criticality(at int) Criticality { return Criticality(d.body[at+2] >> 6) }

// span returns where the value lies of the field that starts at d.body[at].
func (d *Decoder) span(at int) per.Span { return spanOf(d.body, at) }

func spanOf(b []byte, at int) per.Span {
	var r per.Reader
	r.Reset(b)
	r.Octets(at + headSize)
	return r.Open()
}

// locate turns an offset in the body into one in the PDU.
func (d *Decoder) locate(offset int) int { return locate(d.pdu, spanOf(d.pdu, 0), offset) }

// here returns the offset in the PDU that reading the current value has reached.
func (d *Decoder) here() int { return d.locate(locate(d.body, d.span(int(d.at[d.row])), d.Offset())) }

func locate(b []byte, s per.Span, offset int) int {
	if s.Fragmented {
		offset = per.Locate(b[s.Start:s.End], offset)
	}
	return s.Start + offset
}
