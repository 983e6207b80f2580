package ap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Encoder writes one PDU: Start, each IE in the order of the ASN.1, then Finish. It
// remembers its first error.
type Encoder struct {
	per.Writer
	kind  *Kind
	err   error
	relay *relay // nil unless the message has unknown IEs

	body         int // where the message starts
	countAt      int // where the count of the current container goes
	count        int
	inExtensions bool
	detour       bool // something may have to be written before the next field

	id   ID  // of the IE between Begin and End
	mark int // where its value starts
}

// Start appends the header to b. The length, the preamble and the count are filled
// in later.
func (e *Encoder) Start(b []byte, k *Kind) {
	e.Buf = append(b, byte(k.Trigger)<<5, k.Procedure, byte(k.Criticality)<<6, 0, 0, 0, 0) //nolint:gocritic // b is the caller's
	e.kind, e.body, e.countAt = k, len(b)+headSize+1, len(b)+headSize+2
}

// Extensions ends protocolIEs. The IEs that follow go in protocolExtensions.
func (e *Encoder) Extensions() {
	if e.relay != nil {
		e.writeUnknown(true)
	}
	be.PutUint16(e.Buf[e.countAt:], uint16(e.count))
	e.inExtensions, e.detour, e.count = true, true, 0
}

// Finish returns the PDU, or the first error and b as Start got it.
func (e *Encoder) Finish(b []byte) ([]byte, error) {
	if !e.inExtensions {
		e.Extensions()
	}
	if e.relay != nil {
		e.endRelay()
	}
	if e.count > 0 {
		be.PutUint16(e.Buf[e.countAt:], uint16(e.count-1))
		e.Buf[e.body] = hasExtensions
	}
	if e.err != nil {
		return b, e.err
	}
	e.EndOpen(e.body)
	return e.Buf, nil
}

func (e *Encoder) fail(err error) {
	if e.err == nil {
		e.err = err
	}
}

func (e *Encoder) failIn(id ID, err error) { e.fail(e.kind.protocol.within(id, err)) }

// before writes whatever comes before a known IE, and reports whether to write the IE:
// a mandatory one that is zero gives way to an unknown IE with its id.
func (e *Encoder) before(id ID, zero bool) bool {
	if e.relay != nil {
		if row, replaced := e.replaced(id); replaced && zero && e.kind.mandatory.has(row) {
			return false
		} else if replaced {
			e.failIn(id, errTwice)
		}
		e.writeUnknown(false)
	}
	e.openExtensions()
	return true
}

// openExtensions leaves room for the count, if the next field is the first extension.
func (e *Encoder) openExtensions() {
	if e.inExtensions && e.count == 0 {
		e.countAt = len(e.Buf)
		e.Uint16(0)
	}
}

// IE8 writes an IE of one octet. A flag, ENUMERATED {true}, has no bits or one zero
// bit, and is written as 0.
func (e *Encoder) IE8(id ID, c Criticality, v uint8) {
	if e.detour && !e.before(id, v == 0) {
		return
	}
	e.count++
	e.Buf = append(e.Buf, byte(id>>8), byte(id), byte(c)<<6, 1, v)
}

// IE16 writes an IE of two octets, whose value is at most hi.
func (e *Encoder) IE16(id ID, c Criticality, v, hi uint16) {
	if v > hi {
		e.failIn(id, fault.Range(int64(v), 0, int64(hi)))
		return
	}
	if e.detour && !e.before(id, v == 0) {
		return
	}
	e.count++
	e.Buf = append(e.Buf, byte(id>>8), byte(id), byte(c)<<6, 2, byte(v>>8), byte(v))
}

// IEOctets writes an IE of type OCTET STRING (SIZE (lo..hi)).
func (e *Encoder) IEOctets(id ID, c Criticality, b []byte, lo, hi int) {
	e.Begin(id, c)
	if len(b) < lo || len(b) > hi {
		e.End(fault.Size(len(b), lo, hi, "octets"))
		return
	}
	e.Whole(len(b), lo, hi)
	e.Octets(b...)
	e.End(nil)
}

// Begin starts an IE, whose value the caller then writes.
func (e *Encoder) Begin(id ID, c Criticality) {
	if e.detour {
		e.before(id, false)
	}
	e.count++
	e.Buf = append(e.Buf, byte(id>>8), byte(id), byte(c)<<6, 0)
	e.id, e.mark = id, len(e.Buf)
}

// End finishes an IE, given the outcome of writing its value.
func (e *Encoder) End(err error) {
	if err != nil {
		e.failIn(e.id, err)
	}
	e.EndOpen(e.mark)
}
