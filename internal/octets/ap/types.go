package ap

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// This file codes the parts of a value. Each writer stands beside its reader. A writer
// returns what is wrong with its value; a reader records its failure in the decoder.

// Number writes an INTEGER (lo..hi), or an ENUMERATED with no extension marker.
func (e *Encoder) Number(v, lo, hi int64) error {
	if v < lo || v > hi {
		return fault.Range(v, lo, hi)
	}
	e.Whole(int(v), int(lo), int(hi))
	return nil
}

// Enumerated writes an ENUMERATED of 0..last with an extension marker.
func (e *Encoder) Enumerated(v, last int64) error {
	e.Bool(false)
	return e.Number(v, 0, last)
}

// Enumerated reads one, and fails on a value from a later release.
func (d *Decoder) Enumerated(what string, last int) int {
	if d.Bool() {
		d.Fail(fmt.Errorf("%s %d is %w", what, last+1+d.Small(), ErrSense))
	}
	return d.Whole(0, last)
}

// BitString writes an identity of n bits. Like any string of more than 16 bits, or of a
// size that varies, it starts on an octet.
func (e *Encoder) BitString(what string, v uint64, n int) error {
	b := e.Extend((n+7)/8, -n&7)
	for i := range b {
		b[i] = byte(v << (64 - n) >> (56 - 8*i))
	}
	return fault.Bits(what, v, n)
}

// BitString reads one.
func (d *Decoder) BitString(n int) uint64 {
	d.Align()
	return d.Bits(n)
}

// Nearly every SEQUENCE ends "iE-Extensions OPTIONAL, ...". So it starts with a bit for
// extension additions, then has a bit for each optional component, of which
// iE-Extensions is the last. Neither kind of extension is written, or kept when read.

// Preamble is the bits that start a SEQUENCE.
type Preamble struct {
	additions, extensions bool
	present               uint8
}

// Has reports whether the optional component with that index is present.
func (p Preamble) Has(i int) bool { return p.present>>i&1 != 0 }

// Sequence writes a preamble, given which optional components there are.
func (e *Encoder) Sequence(extensible bool, present ...bool) {
	var preamble uint64
	for _, p := range present {
		preamble = preamble<<1 | uint64(One(p))
	}
	e.Bits(preamble<<1, One(extensible)+len(present)+1)
}

// Sequence reads a preamble, given how many optional components there may be.
func (d *Decoder) Sequence(extensible bool, optional int) Preamble {
	v := d.Bits(One(extensible) + optional + 1)
	return Preamble{v>>(optional+1) != 0, v&1 != 0, bits.Reverse8(uint8(v>>1) << (8 - optional))}
}

// EndSequence reads past the extensions of a SEQUENCE, and returns the first error.
func (d *Decoder) EndSequence(p Preamble) error {
	if p.extensions {
		for n := d.Whole(1, maxFields); n > 0 && d.Err() == nil; n-- {
			d.skipExtension()
		}
	}
	if p.additions {
		d.SkipAdditions()
	}
	return d.Err()
}

// skipExtension reads past one of iE-Extensions, which has its own criticality.
func (d *Decoder) skipExtension() {
	if id, c := d.skipField(); d.Err() == nil && d.report(id, c) {
		err := d.kind.protocol.within(d.kind.rows[d.row].ID, fmt.Errorf("extension %d is not understood", id))
		d.notUnderstood(UnknownID, c, d.here(), err)
	}
}

func (d *Decoder) skipField() (ID, Criticality) {
	id, c := ID(d.Uint(2)), Criticality(d.Whole(0, int(Notify)))
	d.Open()
	return id, c
}

// A CHOICE of n alternatives leaves room for later releases in one of two ways. In
// SBc-AP it has an extension marker. In NGAP it has one more alternative,
// choice-Extensions, which holds a field. Reading fails on either.

// Choice writes the index of a CHOICE with an extension marker.
func (e *Encoder) Choice(index, n int) { e.Bits(uint64(index), 1+bits.Len(uint(n-1))) }

// Choice reads one.
func (d *Decoder) Choice(n int) int {
	if !d.Bool() {
		return d.Whole(0, n-1)
	}
	d.LaterAlternative(n + d.Small())
	return 0
}

// LaterAlternative reads past an alternative that follows the marker, and fails.
func (d *Decoder) LaterAlternative(index int) {
	d.Open()
	d.Fail(fmt.Errorf("alternative %d of the choice is %w", index, ErrSense))
}

// ClosedChoice writes the index of a CHOICE that ends in choice-Extensions.
func (e *Encoder) ClosedChoice(index, n int) { e.Bits(uint64(index), bits.Len(uint(n))) }

// ClosedChoice reads one.
func (d *Decoder) ClosedChoice(n int) int {
	index := d.Whole(0, n)
	if index < n {
		return index
	}
	id, _ := d.skipField()
	d.Fail(fmt.Errorf("extension %d of the choice is %w", id, ErrSense))
	return 0
}

// A list is a SEQUENCE (SIZE (1..limit)) OF some type. Up to a limit of 65,535 its count
// is a constrained number. Past that it is a length determinant, and the list comes in
// parts.

// Count reads the count of a list. It fails, before anything is allocated, unless the
// input has the least octets for each item.
func (d *Decoder) Count(limit, least int) int {
	n := d.Whole(1, limit)
	if n*least > d.Len() {
		return d.tooMany(n, least)
	}
	return n
}

// Part is Count for the next part of a list that has some items already.
func (d *Decoder) Part(have, limit, least int) (n int, more bool) {
	n, more = d.Length()
	if total := have + n; total == 0 || total > limit {
		d.Fail(fault.Size(total, 1, limit, "items"))
	}
	if n*least > d.Len() {
		return d.tooMany(n, least), false
	}
	return n, more
}

func (d *Decoder) tooMany(n, least int) int {
	d.Fail(fmt.Errorf("%w: got %d octets, need at least %d for %d items", per.ErrTruncated, d.Len(), n*least, n))
	return 0
}

// Resize sets the length of *p, and returns it. Items within its capacity are left as
// they were, so that slices in them are reused too.
func Resize[T any](p *[]T, n int) []T {
	if n > cap(*p) {
		*p = slices.Grow((*p)[:cap(*p)], n-cap(*p))
	}
	*p = (*p)[:n]
	return *p
}
