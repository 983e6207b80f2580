package ap

import (
	"cmp"
	"errors"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// This file reads the IEs that [Decoder.Start] has found. One that is absent, or whose
// value cannot be used, reads as zero.

// Has reports whether an IE is there, and has not been found unusable.
func (d *Decoder) Has(row int) bool { return d.usable.has(row) }

// Begin turns to an IE, and reports whether there is a value for the caller to read.
func (d *Decoder) Begin(row int) bool {
	if d.usable&(1<<row) == 0 {
		return false
	}
	d.begin(row)
	return true
}

func (d *Decoder) begin(row int) {
	d.row = row
	at := int(d.at[row])
	if start, end := per.Contents(d.body, at+headSize); end > 0 {
		d.Reset(d.body[start:end])
		return
	}
	s := d.span(at)
	value := d.body[s.Start:s.End]
	if s.Fragmented {
		w := d.room()
		w.joinedValue = per.Join(w.joinedValue[:0], value)
		value = w.joinedValue
	}
	d.Reset(value)
}

// End finishes an IE, given the outcome of reading its value, and reports whether the
// value is to be used.
func (d *Decoder) End(err error) bool { return d.Done() || d.lose(err) }

// ErrSense is wrapped by errors about a value that is sound ASN.1 but means nothing
// in this release. Clause 4.5.3.1 has such an IE judged by its criticality.
var ErrSense = errors.New("not understood")

// lose deals with a value that could not be read.
//
//nolint:unparam // returning false keeps End small enough to be inlined
func (d *Decoder) lose(err error) bool {
	d.Reader.End()
	d.usable &^= 1 << d.row
	id, at := d.kind.rows[d.row].ID, int(d.at[d.row])
	err = d.kind.protocol.within(id, cmp.Or(err, d.Err()))
	if !errors.Is(err, ErrSense) {
		d.note(Undecodable, d.here(), err)
		return false
	}
	if c := d.criticality(at); d.report(id, c) {
		d.notUnderstood(BadValue, c, d.here(), err)
	}
	d.room().unknown = append(d.room().unknown, d.placeOf(at))
	return false
}

// IE8 reads an IE of one octet.
func (d *Decoder) IE8(row int) uint8 {
	if b := d.body[d.at[row]:]; d.Has(row) && len(b) > 4 && b[3] == 1 {
		return b[4]
	}
	return uint8(d.IENumber(row, 0, 255))
}

// IE16 reads an IE of two octets, whose value is at most hi.
func (d *Decoder) IE16(row int, hi uint16) uint16 {
	if b := d.body[d.at[row]:]; d.Has(row) && len(b) > 5 && b[3] == 2 && be.Uint16(b[4:]) <= hi {
		return be.Uint16(b[4:])
	}
	return uint16(d.IENumber(row, 0, int(hi)))
}

// IENumber reads an IE of type INTEGER (lo..hi).
func (d *Decoder) IENumber(row, lo, hi int) int {
	if d.Begin(row) {
		if v := d.Whole(lo, hi); d.End(nil) {
			return v
		}
	}
	return 0
}

// IEFlag reads an IE of type ENUMERATED {true}, with or without an extension marker.
// Its value is one zero octet, which some encoders leave out.
func (d *Decoder) IEFlag(row int, extensible bool) bool {
	if b := d.body[d.at[row]:]; d.Has(row) && len(b) > 4 && b[3] == 1 && b[4] == 0 {
		return true
	}
	if !d.Begin(row) {
		return false
	}
	if d.Len() > 0 && extensible {
		d.Enumerated("value", 0)
	} else if d.Len() > 0 {
		d.Octets(1)
	}
	return d.End(nil)
}

// OctetString reads a value of type OCTET STRING (SIZE (lo..hi)) over *p.
func (d *Decoder) OctetString(p *[]byte, lo, hi int) error {
	*p = append((*p)[:0], d.Octets(d.Whole(lo, hi))...)
	return d.Err()
}
