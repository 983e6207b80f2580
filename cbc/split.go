package cbc

import (
	"fmt"
	"math"
	"slices"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// packing is how a broadcast's cells are put into requests. It is kept with the
// broadcast, so that a Stop has the lists that the start had.
type packing struct {
	maxSize  int               // of a PDU; 0 is no limit
	taiSizes map[sbcap.TAI]int // cells in each tracking area that may be named whole
}

// form is how a request names its cells.
type form uint8

const (
	cellList form = iota
	taiList
	noLists // the whole network
)

// A part is the cells of one request.
type part struct {
	form  form
	slots []slot
}

const (
	maxListLength = math.MaxUint16

	cellSize = 7 // octets in a list
	taiSize  = 6
	// listsSize bounds what a request takes beside its content and its list
	// items: the headers of the two lists, the eNB of a reload, the indication
	// flag, and the fragment lengths of the longest lists.
	listsSize = 80
)

// lists returns the List of TAIs and the Warning Area List for a part.
func (v *coverage) lists(p part) ([]sbcap.TAI, sbcap.Area) {
	switch p.form {
	case noLists:
		return nil, sbcap.Area{}
	case taiList:
		tais := v.tais(p.slots)
		return tais, sbcap.Area{TAIs: slices.Clone(tais)}
	}
	return v.tais(p.slots), sbcap.Area{Cells: v.ids(p.slots)}
}

// uniform reports whether a start, or a stop, is right for every cell of b. Only
// then may a request go without lists.
func (b *broadcast) uniform(stop bool) bool {
	if stop {
		return b.tally.wanted == 0 || b.timing.held()
	}
	return b.tally.wanted == len(b.cells)
}

// split divides the cells of one route among requests like r. An eNB ignores a
// second request for what it already broadcasts (TS 36.413 8.12.1.2), so the
// cells of one eNB are never parted.
func (b *broadcast) split(slots []slot, r *request) []part {
	stands := func(s slot) bool { return isOthers(&b.cells[s]) }
	if slices.ContainsFunc(slots, stands) {
		if b.uniform(r.stop) {
			return []part{{noLists, slots}}
		}
		slots = slices.DeleteFunc(slots, stands)
	}
	if len(slots) == 0 {
		return nil
	}
	if !slices.IsSortedFunc(slots, b.compare) {
		slices.SortFunc(slots, b.compare)
	}

	var parts []part
	room := b.room()
	if len(b.packing.taiSizes) > 0 && !r.enb.Present {
		whole, rest := b.wholeTAIs(slots)
		if n := len(b.tais(whole)); n > 0 && n <= maxListLength && 2*taiSize*n <= room {
			parts, slots = append(parts, part{taiList, whole}), rest
		}
	}
	for len(slots) > 0 {
		n := b.fitting(slots, room)
		parts, slots = append(parts, part{cellList, slots[:n:n]}), slots[n:]
	}
	return parts
}

func (v *coverage) compare(a, b slot) int { return v.cells[a].Cell.Compare(v.cells[b].Cell) }

// room returns how many octets the list items of one request may take.
func (b *broadcast) room() int {
	if b.packing.maxSize == 0 {
		return math.MaxInt
	}
	bare, _ := b.startRequest().MarshalBinary() // checked when b was made
	return b.packing.maxSize - len(bare) - listsSize
}

// fitting returns how many of the sorted cells go in the next request: as many
// whole eNBs as fit, and at least one.
func (v *coverage) fitting(slots []slot, room int) int {
	if len(slots) <= maxListLength && len(slots)*(cellSize+taiSize) <= room {
		return len(slots)
	}
	seen := map[sbcap.TAI]bool{}
	n := 0
	for n < len(slots) {
		enb := v.firstENB(slots[n:])
		for i, s := range enb {
			if i == 0 || v.cells[s].TAC != v.cells[enb[i-1]].TAC {
				seen[v.cells[s].TAI()] = true
			}
		}
		more := n + len(enb)
		if n > 0 && (more > maxListLength || more*cellSize+len(seen)*taiSize > room) {
			break
		}
		n = more
	}
	return n
}

// firstENB returns the leading cells that share an eNB. An inventory does not
// give the kind of eNB, so this takes the usual one, with a 20-bit ID.
func (v *coverage) firstENB(slots []slot) []slot {
	first := v.cells[slots[0]].Cell
	n := 1
	for n < len(slots) && v.cells[slots[n]].Cell.PLMN == first.PLMN && v.cells[slots[n]].Cell.ID>>8 == first.ID>>8 {
		n++
	}
	return slots[:n]
}

// wholeTAIs separates the sorted cells that their tracking areas can stand for
// from those that must be listed.
func (b *broadcast) wholeTAIs(slots []slot) (whole, rest []slot) {
	count := map[sbcap.TAI]int{}
	for _, s := range slots {
		count[b.cells[s].TAI()]++
	}
	inPart := func(s slot) bool {
		c := &b.cells[s]
		return c.origin != listed || count[c.TAI()] != b.packing.taiSizes[c.TAI()]
	}
	// An eNB with one listed cell has all of them listed, and so then have their
	// tracking areas, which may in turn touch other eNBs.
	for changed := true; changed; {
		changed = false
		for remaining := slots; len(remaining) > 0; {
			enb := b.firstENB(remaining)
			remaining = remaining[len(enb):]
			if !slices.ContainsFunc(enb, inPart) {
				continue
			}
			for _, s := range enb {
				if !inPart(s) {
					count[b.cells[s].TAI()], changed = -1, true
				}
			}
		}
	}
	for _, s := range slots {
		if inPart(s) {
			rest = append(rest, s)
		} else {
			whole = append(whole, s)
		}
	}
	return whole, rest
}

// checkSize refuses a PDU size that cannot hold b with the cells of each eNB.
func (b *broadcast) checkSize() error {
	if b.packing.maxSize == 0 {
		return nil
	}
	need := 0
	for _, slots := range b.byRoute(b.where(b.all(), func(c *cell) bool { return !isOthers(c) })) {
		for len(slots) > 0 {
			enb := b.firstENB(slots)
			need, slots = max(need, len(enb)*cellSize+len(b.tais(enb))*taiSize), slots[len(enb):]
		}
	}
	if short := need - b.room(); short > 0 {
		return fmt.Errorf("a request for one eNB may take %d octets, and the PDU size is limited to %d; raise the limit or shorten the text",
			b.packing.maxSize+short, b.packing.maxSize)
	}
	return nil
}
