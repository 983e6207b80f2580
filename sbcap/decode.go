package sbcap

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/per"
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

// decoder reads one message in two steps. First scan finds the fields, in whatever
// order they came. Then the message's walk asks for the value of each that it knows.
type decoder struct {
	per.Reader
	kind   *kind
	header header

	pdu    []byte
	span   per.Span // of the message in pdu
	body   []byte   // the message, joined if it came in fragments
	joined *joined

	fields  [maxIEs]field // by rank
	seen    ieSet         // known IEs that were found
	lost    ieSet         // those of them whose value could not be used
	current field         // the one being read
	unknown []UnknownIE
	faults  *faults // nil if there are none
}

// field is where an IE lies in the body.
type field struct {
	start, end  uint32
	position    uint16
	id          IEID
	criticality Criticality
	extension   bool
	fragmented  bool
}

// maxPDU keeps offsets within 32 bits.
const maxPDU = 1 << 30

// joined holds open types that came in fragments. It is pooled, so that neither
// the input nor the message has to serve as working space.
type joined struct{ body, value []byte }

var joinedPool = sync.Pool{New: func() any { return new(joined) }}

func decode[M any](pdu []byte, m *M) error {
	if m == nil {
		return errNil
	}
	k, unknown := parts(m)
	c := coder{mode: decoding, idle: clearing}
	d := &c.dec
	d.kind, d.pdu, d.unknown = k, pdu, (*unknown)[:0]

	err := d.openPDU()
	if err == nil {
		d.scan()
	}
	c.due = d.seen
	c.walk(m)
	*unknown = d.sortedUnknown()
	if err == nil && (d.faults != nil || k.mandatory&^(d.seen&^d.lost) != 0) {
		err = d.verdict(m)
	}
	if d.joined != nil {
		joinedPool.Put(d.joined)
	}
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

// openPDU finds the body. It fails only if the PDU is not of the decoder's kind.
func (d *decoder) openPDU() error {
	d.Reset(d.pdu)
	d.header = readHeader(&d.Reader)
	if d.header.trigger != d.kind.trigger || d.header.procedure != d.kind.procedure || d.Err() != nil {
		return d.kind.mismatch(d.pdu)
	}
	if len(d.pdu) > maxPDU {
		d.Fail(badSize(len(d.pdu), 1, maxPDU, "octets"))
	}
	d.span = d.Open()
	if d.End(); d.Err() != nil {
		d.undecodable(d.Offset(), d.Err())
	}
	d.body = d.pdu[d.span.Start:d.span.End]
	if d.span.Fragmented {
		d.joined = joinedPool.Get().(*joined)
		d.joined.body = per.Join(d.joined.body[:0], d.body)
		d.body = d.joined.body
	}
	return nil
}

// scan goes through the containers, which are drawn in encode.go.
func (d *decoder) scan() {
	d.Reset(d.body)
	preamble := d.Uint(1)
	d.scanContainer(int(d.Uint(2)), false)
	if preamble&hasExtensions != 0 && d.kind.extensions != 0 {
		d.scanContainer(d.Whole(1, maxFields), true)
	}
	if preamble&0x80 != 0 {
		d.SkipAdditions()
	}
	if d.End(); d.Err() != nil {
		d.undecodable(d.locate(d.Offset()), d.Err())
	}
}

func (d *decoder) scanContainer(n int, extension bool) {
	k, next := d.kind, uint8(0)
	for i := range n {
		b := d.Octets(3)
		if b == nil {
			return
		}
		f := field{id: IEID(b[0])<<8 | IEID(b[1]), criticality: Criticality(b[2] >> 6), position: uint16(i + 1), extension: extension}
		if f.criticality > Notify {
			d.Fail(errCriticality)
		}
		span := d.Open()
		f.start, f.end, f.fragmented = uint32(span.Start), uint32(span.End), span.Fragmented
		switch {
		case d.Err() != nil:
			d.undecodable(d.locate(d.Offset()), within(f.name(), d.Err()))
			return
		case !k.knows(f.id, extension):
			d.keep(&f)
			if d.report(f.id, f.criticality) {
				d.notUnderstood(f.criticality, CauseParameterNotRecognised, d.locate(span.Start), unknownID(f.id))
			}
			continue
		case d.seen.has(f.id):
			d.misplaced(&f, "is repeated")
			continue
		case !k.defines(f.id, extension): // in the other container, where it has no order
		case k.rank[f.id] < next:
			d.misplaced(&f, "is out of order")
		default:
			next = k.rank[f.id]
		}
		d.seen.add(f.id)
		d.fields[k.rank[f.id]] = f
	}
}

func (f *field) name() string { return cmp.Or(f.id.Member(), f.id.String()) }

// locate turns an offset in the body into one in the PDU.
func (d *decoder) locate(offset int) int { return locate(d.pdu, d.span, offset) }

// here returns the offset in the PDU that reading the current value has reached.
func (d *decoder) here() int {
	f := &d.current
	return d.locate(locate(d.body, per.Span{Start: int(f.start), End: int(f.end), Fragmented: f.fragmented}, d.Offset()))
}

func locate(b []byte, s per.Span, offset int) int {
	if s.Fragmented {
		offset = per.Locate(b[s.Start:s.End], offset)
	}
	return s.Start + offset
}

// contents returns a field's value, which is good until the next call.
func (d *decoder) contents(f *field) []byte {
	b := d.body[f.start:f.end]
	if f.fragmented { // so the body was too, and d.joined is set
		d.joined.value = per.Join(d.joined.value[:0], b)
		return d.joined.value
	}
	return b
}

// begin turns to a known IE, whose value the caller then reads.
func (d *decoder) begin(f ie) {
	d.current = d.fields[d.kind.rank[f.id]]
	d.Reset(d.contents(&d.current))
}

// end finishes an IE, given the outcome of reading its value, and reports whether
// the value is to be used.
func (d *decoder) end(f ie, err error) bool {
	if d.End(); d.Err() == nil {
		return true
	}
	d.lose(f, cmp.Or(err, d.Err()))
	return false
}

// errSense is wrapped by errors about a value that is sound ASN.1 but means nothing
// in this release. Clause 4.5.3.1 has such an IE judged by its criticality.
var errSense = errors.New("not understood")

func (d *decoder) lose(f ie, err error) {
	d.lost.add(f.id)
	if errors.Is(err, errSense) {
		if d.report(f.id, d.current.criticality) {
			d.notUnderstood(d.current.criticality, CauseParameterValueInvalid, d.here(), within(f.id.Member(), err))
		}
		d.keep(&d.current)
		return
	}
	d.undecodable(d.here(), within(f.id.Member(), err))
}

// number reads a whole IE whose value has one octet or, if limit needs it, two.
func (d *decoder) number(f ie, limit uint16) (uint16, bool) {
	at := &d.fields[d.kind.rank[f.id]]
	switch b := d.body[at.start:at.end]; {
	case len(b) == 1 && limit <= 0xff:
		return uint16(b[0]), true
	case len(b) == 2 && limit > 0xff && binary.BigEndian.Uint16(b) <= limit:
		return binary.BigEndian.Uint16(b), true
	}
	d.begin(f)
	d.Whole(0, int(limit)) // to say what is wrong
	return 0, d.end(f, nil)
}

// flag reads a whole IE of type ENUMERATED {true}. That is one octet of padding,
// which some encoders leave out.
func (d *decoder) flag(f ie) bool {
	if at := &d.fields[d.kind.rank[f.id]]; at.end-at.start <= 1 {
		return true
	}
	d.begin(f)
	d.Octets(1)
	return d.end(f, nil)
}

// keep puts a field that is not understood among the message's unknown IEs.
func (d *decoder) keep(f *field) {
	n := len(d.unknown)
	d.unknown = resize(d.unknown, n+1)
	u := &d.unknown[n]
	*u = UnknownIE{f.id, f.criticality, append(u.Value[:0], d.contents(f)...), f.extension, f.position}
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
		return cmp.Or(count(a.Extension)-count(b.Extension), cmp.Compare(a.Position, b.Position))
	})
	return d.unknown
}

// count returns how many of the conditions hold.
func count(conditions ...bool) (n int) {
	for _, c := range conditions {
		if c {
			n++
		}
	}
	return n
}
