package sbcap

import "github.com/tocsin-cbs/tocsin/internal/octets/per"

// Nearly every PDU holds known IEs, in order and with the criticality of the ASN.1.
// Its fields can then be read as the walk comes to them, in one pass. On anything
// else the cursor stalls, and decoding starts again with a scan.

// cursor is the place of the next field.
type cursor struct {
	at       int // in the body
	left     int // fields still to come in this container
	extended bool
}

// follow tries to decode a message in one pass, and reports whether it did.
func (c *coder) follow(message any) bool {
	d := &c.dec
	if len(d.body) < 3 || d.body[0]&^hasExtensions != 0 {
		return false
	}
	c.mode, c.extended = following, d.body[0] != 0
	c.left = int(be.Uint16(d.body[1:])) + 1
	c.advance(3)
	c.walk(message)
	return c.left == 0 && c.at == len(d.body) && !c.extended && !d.stalled && d.kind.mandatory&^d.seen == 0
}

// stall gives up the one pass on a fault, and reports whether that was under way.
func (d *decoder) stall() bool {
	d.stalled = d.scanned == nil
	return d.stalled
}

// advance counts a field as read, and makes the one that starts at next due. That
// goes by the low bits of its id, as the whole head is checked on reading it.
func (c *coder) advance(next int) {
	var due ieSet
	if b := c.dec.body; c.left > 1 && uint(next+1) < uint(len(b)) {
		due = 1 << (b[next+1] % 64)
	}
	c.dec.seen |= c.due
	c.at, c.due, c.left = next, due, c.left-1
}

func (c *coder) followExtensions() {
	if c.left != 0 {
		c.due = 0
	} else if b := c.dec.body[c.at:]; c.extended && len(b) >= 2 {
		c.left, c.extended = int(be.Uint16(b))+2, false
		c.advance(c.at + 2)
	}
}

// peekNumber returns the value and the size of the next field, if it has that head and
// a value of one octet or, if wide, two. If not, size is 0.
func (c *coder) peekNumber(head uint32, wide bool) (v uint16, size int) {
	b := c.dec.body[c.at:]
	if wide && len(b) >= 6 && be.Uint32(b) == head|2 {
		return be.Uint16(b[4:]), 6
	}
	if !wide && len(b) >= 5 && be.Uint32(b) == head|1 {
		return uint16(b[4]), 5
	}
	return 0, 0
}

// begin turns to an IE that is due, whose value the caller then reads. If the next
// field is not that IE after all, the value is empty and the reading fails.
func (c *coder) begin(f ie) {
	if c.mode == decoding {
		c.dec.begin(f)
		return
	}
	b := c.dec.body
	start, end := per.Contents(b, c.at+3)
	if end == 0 || be.Uint32(b[c.at:])&^0xff != f.head {
		c.dec.Reset(nil)
		return
	}
	c.dec.Reset(b[start:end])
	c.advance(end)
}
