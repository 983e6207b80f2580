package cbsp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// The four lists have one layout. An entry is a cell and a tail of up to three octets:
//
//	Cell List      | discriminator | cell | cell ...
//	Completed      | discriminator | cell, count (2), info | ...
//	Loading        | discriminator | cell, load, load | ...
//	Failure List   | discriminator, cell, cause | ...
//
// The upper half of a discriminator's octet is spare.

const maxListLen = math.MaxUint16

type entry[E any] interface {
	split() (Cell, uint32)
	join(Cell, uint32) E
	// form converts a list of such entries to or from JSON. It ignores its receiver.
	form(*jsonform.Coder, *[]E)
}

func (c Cell) split() (Cell, uint32)      { return c, 0 }
func (e Completed) split() (Cell, uint32) { return e.Cell, uint32(e.Broadcasts)<<8 | uint32(e.Info) }
func (e Failed) split() (Cell, uint32)    { return e.Cell, uint32(e.Cause) }
func (e Load) split() (Cell, uint32)      { return e.Cell, uint32(e.Foreground)<<8 | uint32(e.Background) }

func (Cell) join(c Cell, _ uint32) Cell           { return c }
func (Completed) join(c Cell, v uint32) Completed { return Completed{c, Count(v >> 8), CountInfo(v)} }
func (Failed) join(c Cell, v uint32) Failed       { return Failed{c, Cause(v)} }
func (Load) join(c Cell, v uint32) Load           { return Load{c, Percent(v >> 8), Percent(v)} }

var tailLen = [tagLimit]int{tagCompleted: 3, tagFailures: 1, tagLoads: 2}

func checkTail(t tag, tail uint32) error {
	if t == tagCompleted && CountInfo(tail) > CountUnknown {
		return fmt.Errorf("its info %w", outOfRange(CountInfo(tail), 0, CountUnknown))
	}
	return nil
}

func list[E entry[E]](c *coder, t tag, p *[]E, required bool) {
	if c.json != nil {
		convert(c, t, p, required, len(*p) > 0, (*new(E)).form)
		return
	}
	there := c.has(t, required, len(*p) > 0)
	if c.decoding {
		*p = (*p)[:0]
	}
	switch {
	case !there:
		return
	case c.decoding:
		*p = readList(&c.index, t, *p)
	default:
		var err error
		c.out, err = appendList(c.out, t, *p)
		c.fail(t, err)
	}
	if required && len(*p) == 0 {
		c.fail(t, errEmpty)
	}
}

func appendList[E entry[E]](b []byte, t tag, entries []E) ([]byte, error) {
	if len(entries) == 0 {
		return b, nil
	}
	b = append(b, byte(t), 0, 0)
	start := len(b)
	first, _ := entries[0].split()
	for i, e := range entries {
		cell, tail := e.split()
		if err := checkEntry(t, i, first.By, cell, tail); err != nil {
			return b, fault.At(i, err)
		}
		if i == 0 || t == tagFailures {
			b = append(b, byte(cell.By))
		}
		b = cell.appendBinary(b)
		for n := tailLen[t] - 1; n >= 0; n-- {
			b = append(b, byte(tail>>(8*n)))
		}
		if len(b)-start > maxListLen {
			return b, fmt.Errorf("size %w: got %d entries, and the list has room for %d", ErrRange, len(entries), i)
		}
	}
	be.PutUint16(b[start-2:], uint16(len(b)-start))
	return b, nil
}

func checkEntry(t tag, i int, first Discriminator, cell Cell, tail uint32) error {
	switch {
	case cell.By != ByCGI && cell.By.shape() == nil:
		return cell.By.reserved()
	case cell.By != ByCGI && cell != cell.As(cell.By):
		return fmt.Errorf("%s has a part set that its discriminator leaves out", cell)
	case t == tagFailures:
	case cell.By != first:
		return fmt.Errorf("got the form %q, need %q as in the first entry", cell.By.shape().one, first.shape().one)
	case cell.By == WholeBSC && i > 0:
		return errWholeTwice
	}
	return checkTail(t, tail)
}

var errWholeTwice = errors.New("the whole BSC can only be the one entry of this list")

func (c Cell) appendBinary(b []byte) []byte {
	s := &shapes[c.By]
	if s.plmn {
		b = append(b, byte(c.PLMN.octets>>16), byte(c.PLMN.octets>>8), byte(c.PLMN.octets))
	}
	if s.lac {
		b = be.AppendUint16(b, uint16(c.LAC))
	}
	if s.ci {
		b = be.AppendUint16(b, uint16(c.CI))
	}
	return b
}

// readList appends the entries of a list, up to the first that is faulty.
func readList[E entry[E]](x *index, t tag, entries []E) []E {
	at := x.at[t] + 2
	end := at + int(be.Uint16(x.pdu[x.at[t]:]))
	fail := func(err error) []E {
		x.faultIn(t, fmt.Sprintf("%s[%d]", ies[t].member, len(entries)), at, err)
		return entries
	}
	var by Discriminator
	var zero E
	for at < end {
		if len(entries) == 0 || t == tagFailures {
			if by = Discriminator(x.pdu[at] & 0xf); by.shape() == nil {
				return fail(by.reserved())
			}
			at++
		} else if by == WholeBSC {
			return fail(errWholeTwice)
		}
		size := shapes[by].size + tailLen[t]
		switch {
		case size > 0 && at == end && t != tagFailures:
			return entries // a discriminator and no cells
		case size > end-at:
			return fail(cutShort(end-at, size))
		case len(entries) == 0 && by != WholeBSC && t != tagFailures:
			entries = slices.Grow(entries, (end-at)/size)
		}
		cell, tail := readEntry(by, x.pdu[at:at+size])
		if !cell.PLMN.valid() {
			return fail(fmt.Errorf("the PLMN %06x is not decimal", cell.PLMN.octets))
		}
		if err := checkTail(t, tail); err != nil {
			return fail(err)
		}
		entries = append(entries, zero.join(cell, tail))
		at += size
	}
	return entries
}

func readEntry(by Discriminator, b []byte) (c Cell, tail uint32) {
	c.By = by
	s := &shapes[by]
	if s.plmn {
		c.PLMN.octets, b = uint32(b[0])<<16|uint32(b[1])<<8|uint32(b[2]), b[3:]
	}
	if s.lac {
		c.LAC, b = LAC(be.Uint16(b)), b[2:]
	}
	if s.ci {
		c.CI, b = CI(be.Uint16(b)), b[2:]
	}
	for _, octet := range b {
		tail = tail<<8 | uint32(octet)
	}
	return c, tail
}
