package cbctest

import (
	"encoding/binary"
	"slices"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A container is a PDU cut into its IEs with no regard for their meaning. It lets
// an MME overlook what the codec understands, and send what the codec would not.
//
//	PDU:   choice, procedure, criticality, length, body
//	body:  preamble, count (2), IEs, [extensions], ...
//	IE:    id (2), criticality, length, value
type container struct {
	header   []byte
	preamble byte
	ies      []IE
	rest     []byte // the extensions and whatever follows, untouched
}

const (
	headerLen = 3       // of a PDU, a body and an IE alike
	block     = 1 << 14 // the unit of a fragmented length (X.691 11.9.3.8)
)

func split(pdu []byte) (c container, ok bool) {
	if len(pdu) < headerLen {
		return c, false
	}
	body, _, ok := cutOpenType(pdu[headerLen:])
	if !ok || len(body) < headerLen {
		return c, false
	}
	c = container{header: pdu[:headerLen], preamble: body[0], rest: body[headerLen:]}
	for range binary.BigEndian.Uint16(body[1:]) {
		if len(c.rest) < headerLen {
			return c, false
		}
		ie := IE{ID: sbcap.IEID(binary.BigEndian.Uint16(c.rest)), Criticality: sbcap.Criticality(c.rest[2] >> 6)}
		if ie.Value, c.rest, ok = cutOpenType(c.rest[headerLen:]); !ok {
			return c, false
		}
		c.ies = append(c.ies, ie)
	}
	return c, true
}

func (c *container) join() []byte {
	body := binary.BigEndian.AppendUint16([]byte{c.preamble}, uint16(len(c.ies)))
	for _, ie := range c.ies {
		body = binary.BigEndian.AppendUint16(body, uint16(ie.ID))
		body = appendOpenType(append(body, byte(ie.Criticality)<<6), ie.Value)
	}
	return appendOpenType(slices.Clone(c.header), append(body, c.rest...))
}

// remove takes out the IEs with these ids, and returns them.
func (c *container) remove(ids []sbcap.IEID) (removed []IE) {
	var kept []IE
	for _, ie := range c.ies {
		if slices.Contains(ids, ie.ID) {
			removed = append(removed, ie)
		} else {
			kept = append(kept, ie)
		}
	}
	c.ies = kept
	return removed
}

// put replaces the IE with the same id, or adds one at the end.
func (c *container) put(ie IE) {
	if i := slices.IndexFunc(c.ies, func(old IE) bool { return old.ID == ie.ID }); i >= 0 {
		c.ies[i] = ie
	} else {
		c.ies = append(c.ies, ie)
	}
}

// cutOpenType reads a length and that many octets, fragment by fragment.
func cutOpenType(b []byte) (value, rest []byte, ok bool) {
	for more := true; more; {
		var size int
		switch {
		case len(b) > 0 && b[0] < 0x80:
			size, b, more = int(b[0]), b[1:], false
		case len(b) > 1 && b[0] < 0xc0:
			size, b, more = int(binary.BigEndian.Uint16(b)&(block-1)), b[2:], false
		case len(b) > 1:
			size, b = int(b[0]&0x3f)*block, b[1:]
		default:
			return nil, nil, false
		}
		if size > len(b) {
			return nil, nil, false
		}
		value, b = append(value, b[:size]...), b[size:]
	}
	return value, b, true
}

func appendOpenType(b, value []byte) []byte {
	for len(value) >= block {
		blocks := min(len(value)/block, 4)
		b, value = append(append(b, 0xc0|byte(blocks)), value[:blocks*block]...), value[blocks*block:]
	}
	if len(value) < 0x80 {
		return append(append(b, byte(len(value))), value...)
	}
	return append(binary.BigEndian.AppendUint16(b, 0x8000|uint16(len(value))), value...)
}
