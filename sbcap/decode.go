package sbcap

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// Unmarshal reads any PDU, which it neither keeps nor changes. With a
// [*DecodeError] it returns what could be read, or nil if the PDU is none of the
// nine messages.
func Unmarshal(pdu []byte) (Message, error) {
	var r per.Reader
	r.Reset(pdu)
	k := kindOf(readHeader(&r))
	if k == nil || r.Err() != nil {
		return nil, unrecognised(pdu)
	}
	m := k.new()
	return m, m.UnmarshalBinary(pdu)
}

func kindOf(h header) *kind {
	for _, k := range kinds {
		if k.trigger == h.trigger && k.procedure == h.procedure {
			return k
		}
	}
	return nil
}

// decoder reads one message. In general it takes two steps: scan finds the fields,
// in whatever order they came, then the message's walk asks for the value of each
// that it knows.
type decoder struct {
	per.Reader
	kind    *kind
	body    []byte // the message, joined if it came in fragments
	seen    ieSet  // known IEs that were found
	stalled bool   // see follow.go

	*scanned         // nil until the scan
	faults   *faults // nil if there are none
}

// scanned is the working space of the general path. It is pooled, so that neither
// the input nor the message has to serve as one.
type scanned struct {
	pdu     []byte
	span    per.Span      // of the message in pdu
	fields  [maxIEs]field // by rank
	current IEID          // the one being read
	lost    ieSet         // known IEs whose value could not be used
	unknown []UnknownIE

	joinedBody, joinedValue []byte // open types that came in fragments
}

var scannedPool = sync.Pool{New: func() any { return new(scanned) }}

// field is where an IE lies in the body.
type field struct {
	per.Span
	position    uint16
	criticality Criticality
	extension   bool
}

func decode(pdu []byte, m any) error {
	k, unknown := parts(m)
	if k == nil {
		return errNil
	}
	var c coder
	c.otherwise, c.dec.kind = clearing, k
	if start, end := per.Contents(pdu, 3); end == len(pdu) && k.starts(pdu) {
		if c.dec.body = pdu[start:]; c.follow(m) {
			*unknown = nil
			return nil
		}
	}
	return c.scanAndDecode(pdu, m, unknown)
}

// starts reports whether pdu starts with a sound header for this kind of message.
func (k *kind) starts(pdu []byte) bool {
	return len(pdu) >= 3 && Trigger(pdu[0]>>5) == k.trigger && Procedure(pdu[1]) == k.procedure && Criticality(pdu[2]>>6) <= Notify
}

func (c *coder) scanAndDecode(pdu []byte, message any, unknown *[]UnknownIE) (err error) {
	d := &c.dec
	*d = decoder{kind: d.kind, scanned: scannedPool.Get().(*scanned)}
	d.pdu, d.unknown = pdu, (*unknown)[:0]
	if d.kind.starts(pdu) {
		d.openPDU()
		d.scan()
	} else {
		err = d.kind.mismatch(pdu)
	}
	c.mode, c.due = decoding, d.seen
	c.walk(message)
	*unknown = d.sortedUnknown()
	if err == nil && (d.faults != nil || d.kind.mandatory&^(d.seen&^d.lost) != 0) {
		err = d.verdict(message)
	}
	*d.scanned = scanned{joinedBody: d.joinedBody, joinedValue: d.joinedValue}
	scannedPool.Put(d.scanned)
	return err
}

var errTrigger = errors.New("the type of message is none that SBc-AP defines")

func readHeader(r *per.Reader) header {
	b := r.Octets(3)
	if b == nil {
		return header{}
	}
	h := header{Trigger(b[0] >> 5), Procedure(b[1]), Criticality(b[2] >> 6)}
	if h.trigger > UnsuccessfulOutcome {
		r.Fail(errTrigger)
	} else if h.criticality > Notify {
		r.Fail(errCriticality)
	}
	return h
}

var errCriticality = within("criticality", outOfRange(3, 0, int64(Notify)))

// openPDU finds the body, or as much of it as there is.
func (d *decoder) openPDU() {
	d.Reset(d.pdu)
	readHeader(&d.Reader)
	d.span = d.Open()
	if d.End(); d.Err() != nil {
		d.undecodable(d.Offset(), d.Err())
	}
	d.body = d.pdu[d.span.Start:d.span.End]
	if d.span.Fragmented {
		d.joinedBody = per.Join(d.joinedBody[:0], d.body)
		d.body = d.joinedBody
	}
}

// scan goes through the containers, which are drawn in encode.go.
func (d *decoder) scan() {
	d.Reset(d.body)
	if b := d.Octets(3); b != nil {
		d.scanContainer(int(be.Uint16(b[1:])), false)
		if b[0]&hasExtensions != 0 && d.kind.extensions != 0 {
			d.scanContainer(d.Whole(1, maxFields), true)
		}
		if b[0]&hasAdditions != 0 {
			d.SkipAdditions()
		}
	}
	if d.End(); d.Err() != nil {
		d.undecodable(d.locate(d.Offset()), d.Err())
	}
}

func (d *decoder) scanContainer(n int, extension bool) {
	k, reached := d.kind, uint8(0)
	for i := 1; i <= n && d.Err() == nil; i++ {
		id, criticality := IEID(d.Uint(2)), Criticality(d.Whole(0, int(Notify)))
		if d.Err() != nil {
			return
		}
		f := field{d.Open(), uint16(i), criticality, extension}
		switch {
		case d.Err() != nil:
			d.undecodable(d.locate(d.Offset()), within(cmp.Or(id.Member(), id.String()), d.Err()))
		case !k.knows(id, extension):
			d.keep(id, &f)
			if d.report(id, criticality) {
				d.notUnderstood(criticality, CauseParameterNotRecognised, d.locate(f.Start), unknownID(id))
			}
		case d.seen.has(id):
			d.misplaced(id, f.Start, "is repeated")
		default:
			d.seen.add(id)
			*d.field(id) = f
			if k.defines(id, extension) { // in the other container it has no order
				if k.rank[id] < reached {
					d.misplaced(id, f.Start, "is out of order")
				}
				reached = k.rank[id]
			}
		}
	}
}

func (d *decoder) field(id IEID) *field { return &d.fields[d.kind.rank[id]] }

// locate turns an offset in the body into one in the PDU.
func (d *decoder) locate(offset int) int { return locate(d.pdu, d.span, offset) }

// here returns the offset in the PDU that reading the current value has reached.
func (d *decoder) here() int { return d.locate(locate(d.body, d.field(d.current).Span, d.Offset())) }

func locate(b []byte, s per.Span, offset int) int {
	if s.Fragmented {
		offset = per.Locate(b[s.Start:s.End], offset)
	}
	return s.Start + offset
}

// contents returns a field's value, which is good until the next call.
func (d *decoder) contents(f *field) []byte {
	b := d.body[f.Start:f.End]
	if f.Fragmented {
		d.joinedValue = per.Join(d.joinedValue[:0], b)
		return d.joinedValue
	}
	return b
}

// begin turns to a known IE, whose value the caller then reads.
func (d *decoder) begin(f ie) {
	d.current = f.id()
	d.Reset(d.contents(d.field(f.id())))
}

// end finishes an IE, given the outcome of reading its value, and reports whether
// the value is to be used.
func (d *decoder) end(err error) bool {
	return d.Done() || d.lose(err)
}

// errSense is wrapped by errors about a value that is sound ASN.1 but means nothing
// in this release. Clause 4.5.3.1 has such an IE judged by its criticality.
var errSense = errors.New("not understood")

// lose deals with a value that could not be read.
//
//nolint:unparam // returning false keeps end small enough to be inlined
func (d *decoder) lose(err error) bool {
	if d.stall() {
		return false
	}
	d.End()
	id, f := d.current, d.field(d.current)
	err = within(id.Member(), cmp.Or(err, d.Err()))
	d.lost.add(id)
	if !errors.Is(err, errSense) {
		d.undecodable(d.here(), err)
		return false
	}
	if d.report(id, f.criticality) {
		d.notUnderstood(f.criticality, CauseParameterValueInvalid, d.here(), err)
	}
	d.keep(id, f)
	return false
}

// number reads a whole IE of type INTEGER (0..limit), or a string as wide.
func (d *decoder) number(f ie, limit uint16) (uint16, bool) {
	d.begin(f)
	if v := d.Whole(0, int(limit)); d.end(nil) {
		return uint16(v), true
	}
	return 0, false
}

// flag reads a whole IE of type ENUMERATED {true}. That is one octet of padding,
// which some encoders leave out.
func (d *decoder) flag(f ie) bool {
	d.begin(f)
	d.Octets(min(d.Len(), 1))
	return d.end(nil)
}

// keep puts a field that is not understood among the message's unknown IEs.
func (d *decoder) keep(id IEID, f *field) {
	n := len(d.unknown)
	d.unknown = resize(d.unknown, n+1)
	u := &d.unknown[n]
	*u = UnknownIE{id, f.criticality, append(u.Value[:0], d.contents(f)...), f.extension, f.position}
	if len(u.Value) == 0 {
		u.Value = nil
	}
}

// sortedUnknown returns the unknown IEs in the order in which they came.
func (d *decoder) sortedUnknown() []UnknownIE {
	if len(d.unknown) == 0 {
		return nil
	}
	slices.SortFunc(d.unknown, func(a, b UnknownIE) int {
		return cmp.Or(one(a.Extension)-one(b.Extension), cmp.Compare(a.Position, b.Position))
	})
	return d.unknown
}

// one turns true into 1, and false into 0.
func one(b bool) int {
	if b {
		return 1
	}
	return 0
}
