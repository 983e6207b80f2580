package sbcap

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// SEQUENCE (SIZE (1..limit)) OF T
//
// Up to a limit of 65,535 the count is a constrained number. Past that, as for the
// cells of a 5GS report, it is a length determinant and the list may be fragmented.

func writeList[T any](e *encoder, items []T, limit int) error {
	if len(items) == 0 || len(items) > limit {
		return badSize(len(items), 1, limit, "items")
	}
	if limit > per.MaxConstrainedSize {
		return writeFragments(e, items)
	}
	e.Whole(len(items), 1, limit)
	if e.run(items) {
		return nil
	}
	return writeEach(e, items, 0)
}

func writeFragments[T any](e *encoder, items []T) error {
	for done := 0; ; {
		n, more := e.Length(len(items) - done)
		if n > 0 && !e.run(items[done:done+n]) {
			return writeEach(e, items, done) // only cells are fragmented, so one does not fit
		}
		if done += n; !more {
			return nil
		}
	}
}

// writeEach takes items[from:] one by one, for a type that has no runs or to find
// the item that did not fit in one.
func writeEach[T any](e *encoder, items []T, from int) error {
	for i := from; i < len(items); i++ {
		if err := e.item(&items[i]); err != nil {
			return atIndex(i, err)
		}
	}
	return nil
}

// item writes an item of a list or, if its type goes in runs, only checks it.
func (e *encoder) item(p any) error {
	switch p := p.(type) {
	case *Cell:
		return p.check()
	case *NRCell:
		return p.check()
	case *CancelledCell:
		return within("cell", p.Cell.check())
	case *CancelledNRCell:
		return within("cell", p.Cell.check())
	case *EmergencyArea:
		return p.check()
	}
	return e.value(p)
}

// wrapping says whether each item of a list is inside a SEQUENCE of its own, as the
// cells of a report are:
//
//	CellId-Broadcast-List-Item ::= SEQUENCE { eCGI, iE-Extensions OPTIONAL, ... }
//
// A writer need not know, as the two extra bits are zero and take the place of padding.
type wrapping bool

const bare, wrapped wrapping = false, true

func readList[T any](d *decoder, p *[]T, limit int, w wrapping) error {
	// A reused list most often needs no more than one run.
	if b, unread := d.Window(); per.TwoOctets(1, limit) && len(b) > 4 {
		at := one(unread != 0xff)
		if n := int(be.Uint16(b[at:])) + 1; n <= min(limit, cap(*p)) && b[at+2] == 0 {
			if got, octets, left := getRun((*p)[:n], b[at+2:]); got == n {
				*p = (*p)[:n]
				d.Advance(at+2+octets, left)
				return nil
			}
		}
	}
	*p = (*p)[:0]
	if limit <= per.MaxConstrainedSize {
		return readItems(d, p, d.Whole(1, limit), w)
	}
	for {
		n, more := d.Length()
		if total := len(*p) + n; total == 0 || total > limit {
			d.Fail(badSize(total, 1, limit, "items"))
		}
		if err := readItems(d, p, n, w); err != nil || !more {
			return err
		}
	}
}

// readListIf reads a list that is an optional component.
func readListIf[T any](d *decoder, present bool, name string, p *[]T, limit int, w wrapping) error {
	if !present || d.Err() != nil {
		*p = nil
		return d.Err()
	}
	return within(name, readList(d, p, limit, w))
}

// readItems reads n more items onto the end of *p.
func readItems[T any](d *decoder, p *[]T, n int, w wrapping) error {
	if need := n * leastOctets((*T)(nil)); need > d.Len() {
		d.Fail(fmt.Errorf("%w: got %d octets, need at least %d for %d items", per.ErrTruncated, d.Len(), need, n))
	}
	if d.Err() != nil {
		return d.Err()
	}
	i := len(*p)
	*p = resize(*p, i+n)
	for items := *p; i < len(items); i++ {
		if i += d.run(items[i:]); i == len(items) {
			break
		}
		var t tail
		if w == wrapped {
			t = d.sequence(nil)
		}
		err := d.value(&items[i])
		if d.skip(t); d.Err() != nil {
			return atIndex(i, cmp.Or(err, d.Err()))
		}
	}
	return nil
}

// leastOctets returns the fewest octets that an item adds to its list.
func leastOctets(item any) int {
	switch item.(type) {
	case *EmergencyArea, *IEDiagnostic:
		return 3
	case *TAI:
		return 6
	case *Cell, *TAI5GS, *ENB, *RANNode:
		return 7
	case *NRCell:
		return 8
	}
	return 10 // a cancelled cell, or an area with its cells
}

// resize sets the length of s. Items within its capacity are left as they were, so
// that slices in them are reused too.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		s = slices.Grow(s[:cap(s)], n-cap(s))
	}
	return s[:n]
}
