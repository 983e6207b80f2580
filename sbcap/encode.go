package sbcap

import (
	"errors"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// A PDU is a header and an open type, which holds one or two containers:
//
//	PDU         | 0 trigger(2) pad | procedure | criticality(2) pad | length | message
//	message     | additions? extensions? pad | container | container of extensions
//	container   | count(16) | field ...
//	field       | id(16) | criticality(2) pad | length | value
//
// The count of protocolIEs starts at 0, and that of protocolExtensions at 1.
const hasAdditions, hasExtensions = 0x80, 0x40

// encoder writes the containers of one message.
type encoder struct {
	per.Writer
	err     error // the first
	countAt int   // where the count of the current container goes
	count   int
	detour  bool // there may be something to write before the next field

	unknown      []UnknownIE
	next         int   // index in unknown of the next to consider for this container
	replaced     ieSet // known IEs that unknown stands in for
	inExtensions bool
}

func encode(b []byte, m any) ([]byte, error) {
	k, unknown := parts(m)
	if k == nil {
		return b, errNil
	}
	var c coder
	c.mode, c.otherwise = encoding, encoding
	e := &c.enc
	if len(*unknown) > 0 {
		if err := e.admit(k, *unknown); err != nil {
			return b, within("unknown", err)
		}
	}
	c.due = k.mandatory &^ e.replaced

	// The length, the preamble and the count are filled in later.
	e.Buf = b
	e.Buf = append(e.Buf, byte(k.trigger)<<5, byte(k.procedure), byte(k.criticality)<<6, 0, 0, 0, 0)
	body := len(b) + 4
	e.countAt = body + 1
	c.walk(m)
	if !e.inExtensions {
		e.endIEs()
	}
	if e.endUnknown(); e.count > 0 {
		e.endContainer(1)
		e.Buf[body] = hasExtensions
	}
	if e.err != nil {
		return b, e.err
	}
	e.EndOpen(body)
	return e.Buf, nil
}

func (e *encoder) fail(err error) {
	if e.err == nil {
		e.err = err
	}
}

func (e *encoder) endContainer(least int) {
	be.PutUint16(e.Buf[e.countAt:], uint16(e.count-least))
}

func (e *encoder) endIEs() {
	e.endUnknown()
	e.endContainer(0)
	e.inExtensions, e.detour, e.count, e.next = true, true, 0, 0
}

// before writes whatever must come before a known IE.
func (e *encoder) before(f ie) {
	if e.detour {
		e.takeDetour(f)
	}
}

func (e *encoder) takeDetour(f ie) {
	if e.replaced&f.bit != 0 {
		e.fail(within(f.id().Member(), errTwice))
	}
	e.writeUnknown(false)
	e.openExtensions()
}

// openExtensions leaves room for the count, if the next field is the first extension.
func (e *encoder) openExtensions() {
	if e.inExtensions && e.count == 0 {
		e.countAt = len(e.Buf)
		e.Uint16(0)
	}
}

// number writes a whole IE whose value has one octet or, if wide, two.
func (e *encoder) number(head uint32, v uint16, wide bool) {
	e.count++
	if wide {
		e.Buf = append(e.Buf, byte(head>>24), byte(head>>16), byte(head>>8), 2, byte(v>>8), byte(v))
	} else {
		e.Buf = append(e.Buf, byte(head>>24), byte(head>>16), byte(head>>8), 1, byte(v))
	}
}

// octets writes a whole IE of type OCTET STRING (SIZE (lo..hi)).
func (e *encoder) octets(f ie, b []byte, lo, hi int) {
	if len(b) < lo || len(b) > hi {
		e.fail(within(f.id().Member(), badSize(len(b), lo, hi, "octets")))
		return
	}
	mark := e.begin(f)
	e.Whole(len(b), lo, hi)
	e.Octets(b...)
	e.EndOpen(mark)
}

// begin starts an IE, whose value the caller then writes.
func (e *encoder) begin(f ie) (mark int) {
	e.count++
	e.Align()
	e.Buf = append(e.Buf, byte(f.head>>24), byte(f.head>>16), byte(f.head>>8), byte(f.head))
	return len(e.Buf)
}

// end finishes an IE, given the outcome of writing its value.
func (e *encoder) end(f ie, mark int, err error) {
	if err != nil {
		e.fail(within(f.id().Member(), err))
	}
	e.EndOpen(mark)
}

var (
	errTwice        = errors.New("the IE is given twice: clear its field or its entry in unknown")
	errNoExtensions = errors.New("an ErrorIndication has no extensions")
)

// admit checks the message's unknown IEs, and takes them on.
func (e *encoder) admit(k *kind, unknown []UnknownIE) error {
	for i, u := range unknown {
		known := k.knows(u.ID, u.Extension)
		switch {
		case u.Criticality > Notify:
			return atIndex(i, within("criticality", outOfRange(int64(u.Criticality), 0, int64(Notify))))
		case u.Extension && k.extensions == 0:
			return atIndex(i, within("extension", errNoExtensions))
		case known && e.replaced.has(u.ID):
			return atIndex(i, errTwice)
		case known:
			e.replaced.add(u.ID)
		}
	}
	e.unknown, e.detour = unknown, true
	return nil
}

// endUnknown writes the unknown IEs that are left for the current container.
func (e *encoder) endUnknown() {
	if e.unknown != nil {
		e.writeUnknown(true)
	}
}

// writeUnknown writes the unknown IEs of the current container whose position has
// come, or all that are left.
func (e *encoder) writeUnknown(all bool) {
	for ; e.next < len(e.unknown); e.next++ {
		u := &e.unknown[e.next]
		if u.Extension != e.inExtensions {
			continue
		}
		if !all && (u.Position == 0 || int(u.Position) > e.count+1) {
			return
		}
		e.openExtensions()
		e.count++
		e.Uint16(uint16(u.ID))
		e.Bits(uint64(u.Criticality), 2)
		mark := e.BeginOpen()
		e.Octets(u.Value...)
		e.EndOpen(mark)
	}
	if e.count > maxFields {
		e.fail(within("unknown", badSize(e.count, 0, maxFields, "IEs in one container")))
	}
}
