package cbc

import (
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Phase is where a broadcast stands in its life.
type Phase string

// The phases. Running says what is asked for; [Coverage] says what came of it.
const (
	PhaseHeld     Phase = "held"     // it waits for its effective time
	PhaseRunning  Phase = "running"  // it has been requested
	PhaseReplaced Phase = "replaced" // it runs on beside a later version
	PhaseStopping Phase = "stopping" // it is not wanted, but may still be on the air
	PhaseOver     Phase = "over"     // it has stopped or run out
)

// A Broadcast is a snapshot of one message identifier and serial number.
type Broadcast struct {
	cbs.Reference
	Phase Phase

	// These are zero unless it came from CAP.
	Alert    AlertID // the latest message that asked for it
	Level    profile.Level
	Language language.Tag

	Content     cbs.Content
	Coordinates []byte // Warning Area Coordinates, encoded
	Period      time.Duration
	Start, End  time.Time // End is zero if it runs until stopped

	Everywhere bool     // it is for the whole network, with cells that Coverage may lack
	Coverage   Coverage // in LTE

	Others OtherCoverage // in NR and GSM
	Cells  Tally         // of all radios
	Areas  []cap.Area    // by which its cells were chosen; none if it is for the whole network
}

// OtherCoverage is [Coverage] for the cells of NR and GSM.
type OtherCoverage struct {
	Requested, Scheduled, Failed, Uncertain, Stopping, Cancelled []network.Identity
}

// A Tally is the number of cells in each list of [Coverage].
type Tally struct {
	Requested, Scheduled, Failed, Uncertain, Stopping, Cancelled int
}

// Coverage is what has become of a broadcast in each cell. The lists are sorted.
type Coverage struct {
	// Requested is every cell where it is asked for. The next three are parts of
	// it; a cell in none of them has raised no doubt, and sent no confirmation.
	Requested []sbcap.Cell
	Scheduled []sbcap.Cell // confirmed by an indication
	Failed    []sbcap.Cell // known not to broadcast it
	Uncertain []sbcap.Cell // the MME has not responded in time

	// Where it is no longer asked for, a cell is in one of these.
	Stopping  []sbcap.Cell // no MME has accepted the stop
	Cancelled []sbcap.Cell

	// Unreached lists the pools that refused a start for the whole network, or did
	// not respond in time. With no inventory, the one pool has no names.
	Unreached []network.Pool
}

// Status returns the broadcasts that are not over, oldest first.
func (c *Centre) Status(now time.Time) []Broadcast {
	c.mu.Lock()
	defer c.mu.Unlock()
	var status []Broadcast
	for _, b := range c.byAge() {
		if !b.stopAll && b.phase(now) != PhaseOver {
			status = append(status, b.snapshot(now))
		}
	}
	return status
}

// Summary is [Centre.Status] without the lists of cells, which makes it cheap.
func (c *Centre) Summary(now time.Time) []Broadcast {
	status := c.Status(now)
	for i := range status {
		status[i].Coverage = Coverage{Unreached: status[i].Coverage.Unreached}
	}
	return status
}

// Lookup returns one broadcast. One that is over is known for another hour.
func (c *Centre) Lookup(ref cbs.Reference, now time.Time) (Broadcast, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	b := c.broadcasts[ref]
	if b == nil || b.stopAll {
		return Broadcast{}, false
	}
	return b.snapshot(now), true
}

func (b *broadcast) snapshot(now time.Time) Broadcast {
	s := Broadcast{
		Reference: b.ref, Phase: b.phase(now), Alert: b.alert, Level: b.level, Language: b.language,
		Content:     cbs.Content{DCS: b.content.DCS, Data: slices.Clone(b.content.Data)},
		Coordinates: slices.Clone(b.coordinates),
		Period:      b.timing.period, Start: later(b.timing.began, b.timing.effective),
		Everywhere: b.everywhere,
	}
	if end := b.timing.end(); end.Before(never) {
		s.End = end
	}
	slots := b.where(b.all(), func(c *cell) bool { return !isOthers(c) })
	slices.SortFunc(slots, b.compare)
	for _, slot := range slots {
		s.Coverage.add(&b.cells[slot])
	}
	v := &s.Coverage
	s.Cells = Tally{len(v.Requested), len(v.Scheduled), len(v.Failed), len(v.Uncertain), len(v.Stopping), len(v.Cancelled)}
	for _, slot := range b.others {
		if c := &b.cells[slot]; c.wanted && (c.start == uncertain || c.start >= refused) {
			s.Coverage.Unreached = append(s.Coverage.Unreached, slices.Clone(b.routes[c.route].pool))
		}
	}
	return s
}

func (v *Coverage) add(c *cell) {
	put := func(list *[]sbcap.Cell) { *list = append(*list, c.Cell) }
	if c.wanted {
		put(&v.Requested)
	}
	switch {
	case !c.wanted && c.onAir():
		put(&v.Stopping)
	case !c.wanted && c.start != unsent:
		put(&v.Cancelled)
	case !c.wanted || c.stop != notStopped:
	case c.start == scheduled:
		put(&v.Scheduled)
	case c.start == uncertain:
		put(&v.Uncertain)
	case c.start >= refused:
		put(&v.Failed)
	}
}
