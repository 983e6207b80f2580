package cbctest

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

const (
	cellIDBits    = 28
	maxCellsInENB = 256 // maxnoofCellsineNB of TS 36.413
)

// enbIDBits is the width of each kind of eNB ID (TS 36.413 9.2.1.37).
var enbIDBits = map[sbcap.ENBKind]int{sbcap.MacroENB: 20, sbcap.HomeENB: 28, sbcap.ShortMacroENB: 18, sbcap.LongMacroENB: 21}

type enb struct {
	id    sbcap.ENB
	cells []*cell
	mmes  []*mme
}

func enbOf(c Cell) (sbcap.ENB, error) {
	bits, ok := enbIDBits[c.Kind]
	if !ok {
		return sbcap.ENB{}, fmt.Errorf("cell %s: %d is no kind of eNB", c.ID, c.Kind)
	}
	if c.ID.ID>>cellIDBits != 0 {
		return sbcap.ENB{}, fmt.Errorf("cell %s: the identity has more than %d bits", c.ID, cellIDBits)
	}
	return sbcap.ENB{PLMN: c.ID.PLMN, Kind: c.Kind, ID: sbcap.ENBID(c.ID.ID >> (cellIDBits - bits))}, nil
}

type cell struct {
	id             sbcap.Cell
	tai            sbcap.TAI
	emergencyAreas []sbcap.EmergencyArea
	enb            *enb
	failed         bool
	history        []*broadcast // oldest first
	noHistory      *bool
}

func (c *cell) running(t time.Time) iter.Seq[*broadcast] {
	return func(yield func(*broadcast) bool) {
		for _, b := range c.history {
			if b.onAir(t) && !yield(b) {
				return
			}
		}
	}
}

// write is the Write-Replace Warning procedure (TS 36.413 8.12.1.2). It reports
// whether the cell now broadcasts the warning with that key. A nil w starts nothing.
func (c *cell) write(k key, w *warning, now time.Time) bool {
	for b := range c.running(now) {
		if b.key == k {
			return true // and it runs on as it was, whatever else the request says
		}
	}
	if w == nil || c.failed {
		return false
	}
	if !w.concurrent {
		c.clear(now)
	}
	if *c.noHistory {
		c.history = slices.DeleteFunc(c.history, func(b *broadcast) bool { return !b.onAir(now) })
	}
	c.history = append(c.history, &broadcast{warning: w})
	return true
}

// kill is the Kill procedure (TS 36.413 8.12.2.2). It reports whether the warning
// was running, and how often it had been sent.
func (c *cell) kill(k key, now time.Time) (sbcap.Count, bool) {
	for b := range c.running(now) {
		if b.key == k {
			b.stopped = sbcap.Some(now)
			return sbcap.Count(min(b.sent(now), math.MaxUint16)), true
		}
	}
	return 0, false
}

// clear stops everything, and reports whether there was anything.
func (c *cell) clear(now time.Time) bool {
	running := slices.Collect(c.running(now))
	for _, b := range running {
		b.stopped = sbcap.Some(now)
	}
	return len(running) > 0
}

// An area is a Warning Area List, made quick to search.
type area struct {
	cells          map[sbcap.Cell]bool
	tais           map[sbcap.TAI]bool
	emergencyAreas map[sbcap.EmergencyArea]bool
}

func newArea(a sbcap.Area) area { return area{setOf(a.Cells), setOf(a.TAIs), setOf(a.EmergencyAreas)} }

// holds reports whether the list names a cell. An absent list names them all.
func (a area) holds(c *cell) bool {
	return len(a.cells)+len(a.tais)+len(a.emergencyAreas) == 0 || a.cells[c.id] || a.tais[c.tai] ||
		slices.ContainsFunc(c.emergencyAreas, func(id sbcap.EmergencyArea) bool { return a.emergencyAreas[id] })
}

func setOf[T comparable](list []T) map[T]bool {
	set := make(map[T]bool, len(list))
	for _, v := range list {
		set[v] = true
	}
	return set
}
