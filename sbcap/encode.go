package sbcap

import (
	"encoding/binary"
	"errors"

	"github.com/tocsin-cbs/tocsin/internal/per"
)

// A PDU is a header and an open type, which holds one or two containers:
//
//	PDU         | 0 trigger(2) pad | procedure | criticality(2) pad | length | message
//	message     | additions? extensions? pad | container | container of extensions
//	container   | count(16) | field ...
//	field       | id(16) | criticality(2) pad | length | value
//
// The count of protocolIEs starts at 0, and that of protocolExtensions at 1.
const hasExtensions = 0x40

// encoder writes the containers of one message.
type encoder struct {
	per.Writer
	err     error // the first
	countAt int   // where the count of the current container goes
	count   int

	unknown      []UnknownIE
	next         int   // index in unknown of the next to consider for this container
	replaced     ieSet // known IEs that unknown stands in for
	inExtensions bool
}

func encode[M any](b []byte, m *M) ([]byte, error) {
	if m == nil {
		return b, errNil
	}
	k, unknown := parts(m)
	c := coder{mode: encoding, idle: skipping}
	e := &c.enc
	if len(*unknown) > 0 {
		if err := e.admit(k, *unknown); err != nil {
			return b, within("unknown", err)
		}
	}
	c.due = k.mandatory &^ e.replaced

	e.Buf = append(b, byte(k.trigger)<<5, byte(k.procedure), byte(k.criticality)<<6) //nolint:gocritic // b is kept, to return on an error
	body := e.BeginOpen()
	e.Uint8(0)
	e.beginContainer()
	c.walk(m)
	if !e.inExtensions {
		e.endIEs()
	}
	if e.endExtensions() {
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

func (e *encoder) beginContainer() {
	e.countAt = len(e.Buf)
	e.Uint16(0)
}

func (e *encoder) endContainer(least int) {
	if e.count > maxFields {
		e.fail(within("unknown", badSize(e.count, least, maxFields, "IEs in one container")))
	}
	binary.BigEndian.PutUint16(e.Buf[e.countAt:], uint16(e.count-least))
}

func (e *encoder) endIEs() {
	if e.next < len(e.unknown) {
		e.writeUnknown(true)
	}
	e.endContainer(0)
	e.inExtensions, e.count, e.next = true, 0, 0
}

// endExtensions reports whether there were any.
func (e *encoder) endExtensions() bool {
	if e.next < len(e.unknown) {
		e.writeUnknown(true)
	}
	if e.count > 0 {
		e.endContainer(1)
	}
	return e.count > 0
}

// addField counts a field. The container of extensions starts with its first.
func (e *encoder) addField() {
	if e.count == 0 && e.inExtensions {
		e.beginContainer()
	}
	e.count++
}

// begin starts a known IE, whose value the caller then writes.
func (e *encoder) begin(f ie) (mark int) {
	if len(e.unknown) > 0 {
		e.before(f)
	}
	e.addField()
	e.Buf = append(e.Buf, byte(f.id>>8), byte(f.id), byte(f.criticality)<<6)
	return e.BeginOpen()
}

// end finishes an IE, given the outcome of writing its value.
func (e *encoder) end(f ie, mark int, err error) {
	if err != nil {
		e.fail(within(f.id.Member(), err))
	}
	e.EndOpen(mark)
}

// number writes a whole IE whose value has one octet or, if limit needs it, two.
func (e *encoder) number(f ie, v, limit uint16) {
	if v > limit {
		e.fail(within(f.id.Member(), outOfRange(int64(v), 0, int64(limit))))
	}
	if len(e.unknown) > 0 {
		e.before(f)
	}
	e.addField()
	if limit <= 0xff {
		e.Buf = append(e.Buf, byte(f.id>>8), byte(f.id), byte(f.criticality)<<6, 1, byte(v))
	} else {
		e.Buf = append(e.Buf, byte(f.id>>8), byte(f.id), byte(f.criticality)<<6, 2, byte(v>>8), byte(v))
	}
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
	e.unknown = unknown
	return nil
}

// before writes the unknown IEs that go before a known one.
func (e *encoder) before(f ie) {
	if e.replaced.has(f.id) {
		e.fail(within(f.id.Member(), errTwice))
	}
	e.writeUnknown(false)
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
		e.addField()
		e.Uint16(uint16(u.ID))
		e.Bits(uint64(u.Criticality), 2)
		mark := e.BeginOpen()
		e.Octets(u.Value...)
		e.EndOpen(mark)
	}
}
