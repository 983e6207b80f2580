package ap

import (
	"cmp"
	"errors"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Decoder reads one PDU: Start, then each IE in the order of the ASN.1. An IE that is
// not the next field reads as zero. If the PDU has then proved Sound, that is all.
// Otherwise Tidy puts its fields in order, the same calls read them again, and Finish
// says what was wrong.
//
// Most methods are just small enough to be inlined, on which the speed of a short PDU rests.
type Decoder struct {
	per.Reader // of one value
	kind       *Kind

	input    []byte // the PDU, or the fields that Tidy laid out
	at       uint32 // where the next field starts in it
	left     int    // how many more its container should have
	extended bool   // protocolExtensions should follow
	unsound  bool

	*tidied // nil until Tidy
}

// Start begins on a PDU that should be of the given kind.
func (d *Decoder) Start(pdu []byte, k *Kind) {
	d.Reset(pdu)
	d.kind, d.input = k, pdu
	if len(pdu) >= 8 && be.Uint16(pdu) == uint16(k.Trigger)<<13|uint16(k.Procedure) {
		if start, end := value(pdu, 0); end == len(pdu) && pdu[start]&^hasExtensions == 0 {
			d.extended, d.left, d.at = pdu[start] != 0, int(be.Uint16(pdu[start+1:start+3])), uint32(start+3)
			return
		}
	}
	d.Tidy()
}

// Extensions goes from protocolIEs to protocolExtensions, and reports whether there may
// be any.
func (d *Decoder) Extensions() bool {
	if d.extended && d.left == 0 && int(d.at)+2 < len(d.input) {
		d.extended, d.left, d.at = false, int(be.Uint16(d.input[d.at:]))+1, d.at+2
		return true
	}
	return d.tidied != nil
}

// Sound reports that every field was read, and none had a fault.
func (d *Decoder) Sound() bool {
	return d.left == 0 && int(d.at) == len(d.input) && !d.extended && !d.unsound
}

// Lack notes that a mandatory IE was not read.
func (d *Decoder) Lack() { d.unsound = true }

// Next reports whether an IE is the next field.
func (d *Decoder) Next(id ID) bool {
	b, at := d.input, int(d.at)
	return at+4 < len(b) && b[at+1] == byte(id) && b[at] == byte(id>>8)
}

// head returns the first four octets of a field whose value has n.
func head(id ID, c Criticality, n uint32) uint32 { return uint32(id)<<16 | uint32(c)<<14 | n }

// IE8 reads an IE of one octet, which must be next.
func (d *Decoder) IE8(id ID, c Criticality) uint8 {
	if at := int(d.at); at+5 <= len(d.input) {
		if b := d.input[at : at+5]; be.Uint32(b) == head(id, c, 1) {
			d.at += 5
			d.left--
			return b[4]
		}
	}
	d.unsound = true
	return 0
}

// IE16 reads an IE of two octets and of 0..hi, which must be next.
func (d *Decoder) IE16(id ID, c Criticality, hi uint16) uint16 {
	if at := int(d.at); at+6 <= len(d.input) {
		if b := d.input[at : at+6]; be.Uint32(b) == head(id, c, 2) && be.Uint16(b[4:]) <= hi {
			d.at += 6
			d.left--
			return be.Uint16(b[4:])
		}
	}
	d.unsound = true
	return 0
}

// IEFlag reads an IE of type ENUMERATED {true}.
func (d *Decoder) IEFlag(id ID, c Criticality) bool {
	if at := int(d.at); at+5 <= len(d.input) {
		if b := d.input[at : at+5]; be.Uint32(b) == head(id, c, 1) && b[4] == 0 {
			d.at += 5
			d.left--
			return true
		}
	}
	return false
}

// value returns the bounds of the contents of the field or PDU that starts at b[at] and
// has at least five octets. If it is broken or in fragments, end is past that of b.
func value(b []byte, at int) (start, end int) {
	h := b[at : at+5]
	start, n := at+4, int(h[3])
	if n >= per.LongLength {
		if start, n = at+5, (n-per.LongLength)<<8|int(h[4]); n >= per.Block {
			n = len(b)
		}
	}
	if h[2] >= byte(Notify+1)<<6 {
		n = len(b)
	}
	return start, start + n
}

// Begin turns d to the value of the next field, and returns d.
func (d *Decoder) Begin() *Decoder {
	start, end := value(d.input, int(d.at))
	if end > len(d.input) {
		d.beginStub()
		return d
	}
	d.Confine(start, end)
	d.at = uint32(end)
	d.left--
	return d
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
	if d.unsound = true; d.tidied == nil {
		return false
	}
	d.Reader.End()
	d.usable &^= 1 << d.row
	id, f := d.kind.rows[d.row].ID, d.fields[d.row]
	err = d.kind.protocol.within(id, cmp.Or(err, d.Err()))
	if !errors.Is(err, ErrSense) {
		d.undecodableValue(err)
		return false
	}
	if d.report(id, f.criticality) {
		d.notUnderstood(BadValue, f.criticality, d.here(), err)
	}
	d.unknown = append(d.unknown, f)
	return false
}

// IEOctets reads the next field, of type OCTET STRING (SIZE (lo..hi)), over room.
func (d *Decoder) IEOctets(room []byte, lo, hi int) []byte {
	if start, end := value(d.input, int(d.at)); end <= len(d.input) && end-start > 2 && per.TwoOctets(lo, hi) {
		b := d.input[start:end]
		if n := lo + int(be.Uint16(b)); n == len(b)-2 && n <= hi {
			d.at = uint32(end)
			d.left--
			return append(room[:0], b[2:]...)
		}
	}
	d.Begin()
	if b := d.Octets(d.Whole(lo, hi)); d.End(nil) {
		return append(room[:0], b...)
	}
	return nil
}

// Set stores a value that took no function to read, and so has no path for End.
func Set[T any](p *T, v T) error {
	*p = v
	return nil
}
