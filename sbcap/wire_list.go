package sbcap

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/per"
)

// SEQUENCE (SIZE (1..limit)) OF T
//
// Up to a limit of 65,535 the count is a constrained number. Past that, as for the
// cells of a 5GS report, it is a length determinant and the list may be fragmented.

func writeList[T any](e *encoder, items []T, limit int) error {
	if len(items) == 0 || len(items) > limit {
		return badSize(len(items), 1, limit, "items")
	}
	if limit <= per.MaxConstrainedSize {
		e.Whole(len(items), 1, limit)
		return writeItems(e, items, 0)
	}
	for done, n, more := 0, 0, true; more; done += n {
		if n, more = e.Length(len(items) - done); n == 0 {
			break
		}
		if err := writeItems(e, items[:done+n], done); err != nil {
			return err
		}
	}
	return nil
}

// writeItems writes items[from:].
func writeItems[T any](e *encoder, items []T, from int) error {
	isRun, fits := e.run(items[from:])
	if isRun && fits {
		return nil
	}
	for i := from; i < len(items); i++ {
		var err error
		if isRun {
			err = checkItem(&items[i])
		} else {
			err = e.value(&items[i])
		}
		if err != nil {
			return atIndex(i, err)
		}
	}
	return nil
}

// checkItem says why an item of a run does not fit, if it does not.
func checkItem(p any) error {
	switch p := p.(type) {
	case *Cell:
		return p.check()
	case *NRCell:
		return p.check()
	case *CancelledCell:
		return within("cell", p.Cell.check())
	case *CancelledNRCell:
		return within("cell", p.Cell.check())
	case *TAI5GS:
		return p.check()
	case *EmergencyArea:
		return p.check()
	}
	return errNoEncoding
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
	if limit <= per.MaxConstrainedSize {
		n := d.Whole(1, limit)
		if *p = (*p)[:0]; n > 0 && n <= cap(*p) { // a reused list often needs no more than one run
			if *p = (*p)[:d.run((*p)[:n])]; len(*p) == n {
				return nil
			}
		}
		return readItems(d, p, n-len(*p), w)
	}
	*p = (*p)[:0]
	for n, more := 0, true; more; {
		n, more = d.Length()
		if total := len(*p) + n; total == 0 || total > limit {
			d.Fail(badSize(total, 1, limit, "items"))
		}
		if err := readItems(d, p, n, w); err != nil {
			return err
		}
	}
	return nil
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
