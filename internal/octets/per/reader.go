package per

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// ErrTruncated is wrapped by the error for input that ends too soon.
var ErrTruncated = errors.New("truncated")

// Reader reads an encoding. It remembers its first error, after which it stays
// where it is and every read gives zero.
type Reader struct {
	buf  []byte
	pos  int // octets begun
	left int // bits of the last of those that are still to be read
	err  error
}

// Reset starts reading b.
func (r *Reader) Reset(b []byte) { r.buf, r.pos, r.left, r.err = b, 0, 0, nil }

// Confine turns to another part of what Reset was given. An error stays.
func (r *Reader) Confine(start, end int) {
	r.buf = r.buf[:end]
	r.pos, r.left = start, 0
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Fail records err, unless there is an error already.
func (r *Reader) Fail(err error) {
	if r.err == nil {
		r.buf, r.left, r.err = r.buf[:r.pos], 0, err
	}
}

// Offset returns the number of octets begun.
func (r *Reader) Offset() int { return r.pos }

// Len returns the number of octets not yet begun.
func (r *Reader) Len() int { return len(r.buf) - r.pos }

func (r *Reader) truncated(need int) {
	if r.err == nil {
		r.Fail(fmt.Errorf("%w: got %d octets, need %d", ErrTruncated, r.Len(), need))
	}
}

// Done reports whether the whole input was read with no error.
func (r *Reader) Done() bool { return r.pos == len(r.buf) && r.err == nil }

// End fails if any octet is left over.
func (r *Reader) End() {
	if r.pos != len(r.buf) {
		r.trailing()
	}
}

func (r *Reader) trailing() { r.Fail(fmt.Errorf("trailing octets: got %d past the end", r.Len())) }

// Bits reads n bits, with no alignment.
func (r *Reader) Bits(n int) (v uint64) {
	for n > 0 {
		if r.left == 0 {
			if r.pos == len(r.buf) {
				r.truncated((n + 7) / 8)
				return 0
			}
			r.pos++
			r.left = 8
		}
		take := min(n, r.left)
		n -= take
		r.left -= take
		v = v<<uint(take) | uint64(r.buf[r.pos-1]>>uint(r.left))&(1<<uint(take)-1)
	}
	return v
}

// FirstBits reads the first n bits of the next octet, if nothing is left of the last and
// they are less than limit.
func (r *Reader) FirstBits(n, limit int) (v int, ok bool) {
	if r.left != 0 || r.pos >= len(r.buf) {
		return 0, false
	}
	if v = int(r.buf[r.pos] >> (uint(8-n) & 7)); v >= limit {
		return 0, false
	}
	r.pos, r.left = r.pos+1, 8-n
	return v, true
}

// Bool reads one bit.
func (r *Reader) Bool() bool { return r.Bits(1) == 1 }

// Align skips to the next octet.
func (r *Reader) Align() { r.left = 0 }

// Octets aligns, and returns the next n octets without copying them, or nil.
func (r *Reader) Octets(n int) []byte {
	if n > r.Len() {
		r.truncated(n)
		return nil
	}
	r.pos, r.left = r.pos+n, 0
	return r.buf[r.pos-n : r.pos]
}

// Uint aligns, and reads a number of n octets.
func (r *Reader) Uint(n int) (v uint32) {
	for _, b := range r.Octets(n) {
		v = v<<8 | uint32(b)
	}
	return v
}

// Rest returns the octets not yet begun, for callers that read many items at once.
func (r *Reader) Rest() []byte { return r.buf[r.pos:] }

// Skip moves past the first n octets of the Rest, all but their last left bits.
func (r *Reader) Skip(n, left int) { r.pos, r.left = r.pos+n, left }

// Whole reads a constrained whole number, and fails if it is over hi.
func (r *Reader) Whole(lo, hi int) int {
	var offset uint64
	switch span := uint(hi - lo); {
	case span < 255:
		offset = r.Bits(bits.Len(span))
	case span == 255:
		offset = uint64(r.Uint(1))
	case span <= 65535:
		offset = uint64(r.Uint(2))
	default:
		offset = uint64(r.Uint(r.Whole(1, (bits.Len(span)+7)/8)))
	}
	if offset > uint64(hi-lo) {
		r.Fail(fault.Range(int64(offset)+int64(lo), int64(lo), int64(hi)))
	}
	if r.err != nil {
		return 0
	}
	return lo + int(offset)
}

// Run looks at a list whose count, of 1..limit, takes two octets, and whose items fill
// stride octets each and some extra. It returns the count and the items, or 0 if they are
// not all there, and reads nothing.
func (r *Reader) Run(limit, stride, extra int) (n int, items []byte) {
	if b := r.buf[r.pos:]; len(b) > 2 {
		n = int(binary.BigEndian.Uint16(b)) + 1
		if b = b[2:]; n <= limit && n*stride+extra <= len(b) {
			return n, b[:n*stride+extra]
		}
	}
	return 0, nil
}

// Small reads a normally small number: the index of an extension of a CHOICE or
// an ENUMERATED. Any index past 63 is returned as 64.
func (r *Reader) Small() int {
	if !r.Bool() {
		return int(r.Bits(6))
	}
	r.Open()
	return 64
}

// Length reads a determinant. If more is set, another follows the n items.
func (r *Reader) Length() (n int, more bool) {
	switch first := int(r.Uint(1)); {
	case first < LongLength:
		return first, false
	case first < fragment:
		n = (first-LongLength)<<8 | int(r.Uint(1))
	case first > fragment && first <= fragment+maxBlocks:
		return (first - fragment) * Block, true
	default:
		r.Fail(fmt.Errorf("bad length determinant %#02x", first))
	}
	if r.err != nil {
		return 0, false
	}
	return n, false
}

// SkipAdditions reads past the extension additions of a SEQUENCE: a bit for each
// one that the sender knows, then an open type for each bit that is set.
func (r *Reader) SkipAdditions() {
	present := 0
	if !r.Bool() {
		present = bits.OnesCount64(r.Bits(int(r.Bits(6)) + 1))
	} else {
		for more := true; more; {
			var n int
			for n, more = r.Length(); n > 0 && r.err == nil; n-- {
				present += int(r.Bits(1))
			}
		}
	}
	for ; present > 0 && r.err == nil; present-- {
		r.Open()
	}
}
