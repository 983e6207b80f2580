package ap

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Encoder writes one PDU: Start, each IE in the order of the ASN.1, then Finish. It
// remembers its first error.
//
// The speed of a short PDU rests on two things: most methods are small enough to be
// inlined, and they pass the PDU so far as append does, which keeps it in registers.
type Encoder struct {
	per.Writer // of one value
	kind       *Kind
	relay      *relay // nil unless the message has unknown IEs

	long    bool // the message has two octets for its length
	body    int  // where the message starts
	countAt int  // where the count of the current container goes
	count   int  // what goes there

	mark int // where the value starts, between Begin and End

	err   error
	errAt int // how much was written by then
}

// Start appends the header to b. The length, the preamble and the count are filled in
// later. The message will have at least that many octets, which saves moving it if its
// length is then known to take two.
func (e *Encoder) Start(b []byte, k *Kind, least int) []byte {
	if e.long = per.LongLength <= least && least < per.Block; e.long {
		b = append(b, byte(k.Trigger)<<5, k.Procedure, byte(k.Criticality)<<6, 0, 0, 0, 0, 0)
	} else {
		b = append(b, byte(k.Trigger)<<5, k.Procedure, byte(k.Criticality)<<6, 0, 0, 0, 0)
	}
	e.kind, e.body, e.countAt = k, len(b)-3, len(b)-2
	return b
}

// Extensions ends protocolIEs and starts protocolExtensions, which must not stay empty.
func (e *Encoder) Extensions(b []byte) []byte {
	e.endContainer(b)
	b[e.body] = hasExtensions
	e.countAt, e.count = len(b), -1
	return append(b, 0, 0)
}

func (e *Encoder) endContainer(b []byte) { be.PutUint16(b[e.countAt:e.countAt+2], uint16(e.count)) }

// Finish returns the PDU, or the first error and dst, which is what Start got.
func (e *Encoder) Finish(b, dst []byte) ([]byte, error) {
	e.endContainer(b)
	if e.relay != nil {
		b = e.mergeUnknown(b, dst)
	}
	switch n := len(b) - e.body; {
	case e.err != nil:
		return dst, e.err
	case n < per.LongLength:
		b[e.body-1] = byte(n)
		return b, nil
	case e.long && n < per.Block:
		b[e.body-2], b[e.body-1] = per.LongLength|byte(n>>8), byte(n)
		return b, nil
	case e.long: // a fragment has one octet before it
		b = slices.Delete(b, e.body-1, e.body)
		e.body--
	}
	e.Buf = b
	e.EndOpen(e.body)
	return e.Buf, nil
}

func (e *Encoder) fail(b []byte, err error) {
	if e.err == nil {
		e.err, e.errAt = err, len(b)
	}
}

// IE8 appends an IE of one octet. A flag, ENUMERATED {true}, has no bits or one zero
// bit, and is written as 0.
func (e *Encoder) IE8(b []byte, id ID, c Criticality, v uint8) []byte {
	e.count++
	return append(b, byte(id>>8), byte(id), byte(c)<<6, 1, v)
}

// IE16 appends an IE of two octets.
func (e *Encoder) IE16(b []byte, id ID, c Criticality, v uint16) []byte {
	e.count++
	return append(b, byte(id>>8), byte(id), byte(c)<<6, 2, byte(v>>8), byte(v))
}

// Over refuses the next IE, whose number is over hi.
func (e *Encoder) Over(b []byte, id ID, v, hi int64) {
	e.fail(b, e.kind.protocol.within(id, fault.Range(v, 0, hi)))
}

// IEOctets appends an IE of type OCTET STRING (SIZE (lo..hi)), which is too short for
// fragments. Its length is worked out first, so that the string need not be moved.
func (e *Encoder) IEOctets(b []byte, id ID, c Criticality, s []byte, lo, hi int) []byte {
	if len(s) < lo || len(s) > hi || !per.TwoOctets(lo, hi) {
		return e.End(e.Begin(b, id, c).octetString(s, lo, hi))
	}
	e.count++
	if n, size := 2+len(s), len(s)-lo; n < per.LongLength {
		b = append(b, byte(id>>8), byte(id), byte(c)<<6, byte(n), 0, byte(size))
	} else {
		b = append(b, byte(id>>8), byte(id), byte(c)<<6, per.LongLength|byte(n>>8), byte(n), byte(size>>8), byte(size))
	}
	return append(b, s...)
}

func (e *Encoder) octetString(s []byte, lo, hi int) error {
	if len(s) < lo || len(s) > hi {
		return fault.Size(len(s), lo, hi, "octets")
	}
	e.Whole(len(s), lo, hi)
	e.Octets(s...)
	return nil
}

// Begin appends the start of an IE, and returns e, in which the caller writes the value.
func (e *Encoder) Begin(b []byte, id ID, c Criticality) *Encoder {
	e.count++
	e.Buf = append(b, byte(id>>8), byte(id), byte(c)<<6, 0) //nolint:gocritic // End hands it back
	e.mark = len(b) + headSize + 1
	return e
}

// End finishes that IE, given the outcome of writing its value, and returns the PDU so far.
func (e *Encoder) End(err error) []byte {
	if err != nil {
		e.fail(e.Buf, e.kind.protocol.within(ID(be.Uint16(e.Buf[e.mark-headSize-1:])), err))
	}
	if !e.EndShort(e.mark) {
		e.EndOpen(e.mark)
	}
	return e.Buf
}
