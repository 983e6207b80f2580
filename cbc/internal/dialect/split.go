package dialect

import (
	"fmt"
	"math"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/network"
)

// A measure is what the lists of one radio's requests take.
type measure struct {
	cell, area int // octets for each
	most       int // cells in a list
	mostAreas  int // and areas
}

// listsSize bounds what a request takes beside its content and its list items: the
// headers of the two lists, the station of a reload, the indication flag, and the
// fragment lengths of the longest lists.
const listsSize = 80

// room returns how many octets the list items of one request may take.
func room(w *Warning, bare Message) int {
	if w.MaxSize == 0 {
		return math.MaxInt
	}
	octets, _ := bare.Encode() // checked when the broadcast was made
	return w.MaxSize - len(octets) - listsSize
}

// station returns the leading cells that share a station.
func station(a *atlas.Atlas, cells []cellset.Cell) []cellset.Cell {
	first, n := a.Station(cells[0]), 1
	for n < len(cells) && a.Station(cells[n]) == first {
		n++
	}
	return cells[:n]
}

// split divides sorted cells among requests. A station ignores a second request for
// what it already broadcasts (TS 36.413 8.12.1.2), so its cells are never parted.
func (m measure) split(a *atlas.Atlas, cells []cellset.Cell, room int) (parts [][]cellset.Cell) {
	for len(cells) > 0 {
		n := m.fitting(a, cells, room)
		parts, cells = append(parts, cells[:n:n]), cells[n:]
	}
	return parts
}

// fitting returns how many cells go in the next request: as many whole stations as
// fit, and at least one.
func (m measure) fitting(a *atlas.Atlas, cells []cellset.Cell, room int) int {
	if len(cells) <= min(m.most, m.mostAreas) && len(cells)*(m.cell+m.area) <= room {
		return len(cells)
	}
	seen := map[*atlas.Area]bool{}
	var last *atlas.Area
	n := 0
	for n < len(cells) {
		own := station(a, cells[n:])
		for _, c := range own {
			if area := a.Area(c); area != last {
				seen[area], last = true, area
			}
		}
		more := n + len(own)
		if n > 0 && (more > m.most || len(seen) > m.mostAreas || more*m.cell+len(seen)*m.area > room) {
			break
		}
		n = more
	}
	return n
}

// check refuses a PDU size that cannot hold a request for each station's cells.
func (m measure) check(a *atlas.Atlas, w *Warning, cells cellset.Set, bare Message) error {
	if _, err := bare.Encode(); err != nil || w.MaxSize == 0 {
		return err
	}
	need := 0
	for rest := a.Sorted(cells); len(rest) > 0; {
		own := station(a, rest)
		need, rest = max(need, len(own)*m.cell+len(a.Areas(own))*m.area), rest[len(own):]
	}
	if short := need - room(w, bare); short > 0 {
		return fmt.Errorf("a request for one eNB may take %d octets, and the PDU size is limited to %d; raise the limit or shorten the text",
			w.MaxSize+short, w.MaxSize)
	}
	return nil
}

// wholeAreas separates the sorted cells that their tracking areas can stand for
// from those that must be listed. The areas of the forced AreaRests are whole in
// any case.
func wholeAreas(a *atlas.Atlas, cells []cellset.Cell, forced cellset.Set) (areas []network.AreaCode, whole, rest []cellset.Cell) {
	count := map[*atlas.Area]int{}
	for _, c := range cells {
		if a.Origin(c) == atlas.Listed {
			count[a.Area(c)]++
		}
	}
	inPart := func(c cellset.Cell) bool {
		area := a.Area(c)
		return !forced.Has(area.Rest) && (area.Listed == 0 || count[area] != area.Listed)
	}
	// A station with one listed cell has all of them listed, and so then have their
	// tracking areas, which may in turn touch other stations.
	for changed := true; changed; {
		changed = false
		for remaining := cells; len(remaining) > 0; {
			own := station(a, remaining)
			if remaining = remaining[len(own):]; !slices.ContainsFunc(own, inPart) {
				continue
			}
			for _, c := range own {
				if area := a.Area(c); !inPart(c) && count[area] >= 0 {
					count[area], changed = -1, true
				}
			}
		}
	}
	for _, c := range cells {
		if inPart(c) {
			rest = append(rest, c)
		} else {
			whole = append(whole, c)
		}
	}
	return a.Areas(slices.AppendSeq(slices.Clone(whole), forced.All())), whole, rest
}
