package cbctest

import (
	"iter"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A station is an eNB or a gNB. In GSM it is all the cells of a BSC, and has no ID.
type station struct {
	stationID
	cells []*cell
	nodes []*node
}

type stationID struct {
	enb sbcap.ENB
	gnb sbcap.GNB
}

func (s *station) eNB() sbcap.ENB         { return s.enb }
func (s *station) ranNode() sbcap.RANNode { return sbcap.RANNode{GNB: sbcap.Some(s.gnb)} }

type cell struct {
	id             network.Identity
	area           network.AreaCode
	cgi            cbsp.Cell // in GSM
	emergencyAreas []sbcap.EmergencyArea
	station        *station
	failed         bool
	history        []*broadcast // oldest first
	noHistory      *bool
}

// What SBc-AP calls a cell and its area. Each is of use for one radio.

func (c *cell) lte() sbcap.Cell      { id, _ := c.id.LTE(); return id }
func (c *cell) nr() sbcap.NRCell     { id, _ := c.id.NR(); return id }
func (c *cell) tai() sbcap.TAI       { tai, _ := c.area.TAI(); return tai }
func (c *cell) tai5GS() sbcap.TAI5GS { tai, _ := c.area.TAI5GS(); return tai }

func (c *cell) running(t time.Time) iter.Seq[*broadcast] {
	return func(yield func(*broadcast) bool) {
		for _, b := range c.history {
			if b.onAir(t) && !yield(b) {
				return
			}
		}
	}
}

// write is the Write-Replace Warning procedure (TS 36.413 8.12.1.2), which a gNB is
// taken to follow too. It reports whether the cell now broadcasts the warning with
// that key. A nil w starts nothing.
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
	c.add(w)
	return true
}

func (c *cell) add(w *warning) {
	if *c.noHistory {
		c.history = slices.DeleteFunc(c.history, func(b *broadcast) bool { return !b.onAir(w.start) })
	}
	c.history = append(c.history, &broadcast{warning: w})
}

// kill is the Kill procedure (TS 36.413 8.12.2.2). It reports whether the warning
// was running, and how often it had been sent.
func (c *cell) kill(k key, now time.Time) (sbcap.Count, bool) {
	for b := range c.running(now) {
		if b.key == k {
			b.stopped = sbcap.Some(now)
			return sbcap.Count(b.count16(now)), true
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
