package cbsp

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// An index says where each IE of a PDU is, so that their order does not matter.
type index struct {
	pdu    []byte
	at     [tagLimit]int // where the value starts; 0 if the IE is absent
	pageAt [cbs.MaxPages]int
	pages  int

	found, taken uint32 // sets of tags: in the PDU, and in the message's walk
	fault        *DecodeError
}

func (c *coder) startDecoding(pdu []byte, t Type, exists bool) bool {
	if !exists {
		c.err = errNil
		return false
	}
	c.decoding = true
	c.fault = checkHeader(pdu)
	switch {
	case c.fault != nil:
	case Type(pdu[0]) != t:
		c.fault = &DecodeError{Cause: CauseUnrecognisedMessage, Err: fmt.Errorf("got %s, need %s", Type(pdu[0]), t)}
	default:
		c.pdu = pdu
		c.scan()
	}
	return true // even with nothing to read, as the walk clears the message
}

// scan fills the index, up to the first IE whose end cannot be found.
func (x *index) scan() {
	for at := HeaderLen; at < len(x.pdu); {
		t := tag(x.pdu[at])
		if t == 0 || t >= tagLimit {
			x.note("", at, CauseParameterNotRecognised, fmt.Errorf("IE %d is unknown, and so is its length", t))
			return
		}
		at++
		size := ies[t].size
		if size == isList {
			if size = 2; at+2 <= len(x.pdu) {
				size += int(be.Uint16(x.pdu[at:]))
			}
		}
		switch {
		case size > len(x.pdu)-at:
			x.faultIn(t, ies[t].member, at, cutShort(len(x.pdu)-at, size))
			return
		case t == tagContent && x.pages == cbs.MaxPages:
			x.faultIn(t, ies[t].member, at, fmt.Errorf("the number of pages is %w: need at most %d", ErrRange, cbs.MaxPages))
			return
		case t == tagContent:
			x.pageAt[x.pages] = at
			x.pages++
			x.at[t] = x.pageAt[0]
		case x.at[t] != 0:
			x.faultIn(t, ies[t].member, at, errors.New("the IE is repeated"))
			return
		default:
			x.at[t] = at
		}
		x.found |= 1 << t
		at += size
	}
}

func (x *index) note(path string, offset int, cause Cause, err error) {
	if x.fault == nil {
		x.fault = &DecodeError{Path: path, Offset: offset, Cause: cause, Err: err}
	}
}

// faultIn notes that an IE is of no use.
func (x *index) faultIn(t tag, path string, offset int, err error) {
	if errors.Is(err, errMissing) {
		x.note(path, len(x.pdu), CauseMissingMandatoryElement, err)
	}
	x.note(path, offset, CauseParameterValueInvalid, err)
	if !slices.Contains(x.fault.Missing, ies[t].member) {
		x.fault.Missing = append(x.fault.Missing, ies[t].member)
	}
}

func (c *coder) finishDecoding() error {
	switch stray := c.found &^ c.taken; {
	case c.err != nil:
		return c.err
	case c.fault == nil && stray == 0:
		return nil
	case c.fault == nil:
		t := tag(bits.TrailingZeros32(stray))
		c.note(ies[t].member, c.at[t], CauseParameterNotRecognised, fmt.Errorf("the IE has no place in %s", Type(c.pdu[0])))
		c.fault.Proceed = true
	case c.pdu != nil && Type(c.pdu[0]) != TypeErrorIndication:
		c.fault.Answer = &ErrorIndication{
			Cause: c.fault.Cause, ID: peek[cbs.MessageID](c, tagID),
			Serial: peek[serial.Number](c, tagSerial), OldSerial: peek[serial.Number](c, tagOldSerial),
		}
	}
	return c.fault
}

func peek[T ~uint16](c *coder, t tag) Optional[T] {
	if c.at[t] == 0 {
		return Optional[T]{}
	}
	return Some(T(c.get(t)))
}

func cutShort(got, need int) error {
	return fmt.Errorf("%w: got %d octets, need %d", io.ErrUnexpectedEOF, got, need)
}
