package cbc

import (
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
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
func (c *Centre) Status(now time.Time) []Broadcast { return c.status(now, true) }

// Summary is [Centre.Status] without the areas and the lists of cells, which makes
// it cheap whatever their size.
func (c *Centre) Summary(now time.Time) []Broadcast { return c.status(now, false) }

func (c *Centre) status(now time.Time, lists bool) (status []Broadcast) {
	c.lock()
	defer c.mu.Unlock()
	for _, b := range c.those(func(b *broadcast) bool { return !b.stopAll && b.phase(now) != PhaseOver }) {
		status = append(status, c.snapshot(b, now, lists))
	}
	return status
}

// Lookup returns one broadcast. One that is over is known for another hour.
func (c *Centre) Lookup(ref cbs.Reference, now time.Time) (Broadcast, bool) {
	c.lock()
	defer c.mu.Unlock()
	b := c.broadcasts[ref]
	if b == nil || b.stopAll {
		return Broadcast{}, false
	}
	return c.snapshot(b, now, true), true
}

func (c *Centre) snapshot(b *broadcast, now time.Time, lists bool) Broadcast {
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
	if lists {
		s.Areas = cloneAreas(b.areas)
	}

	v, wanted := b.air.View(), b.cells
	if b.lapsed(now) && (b.mustStop || b.timing.held()) {
		wanted = set{}
	}
	if b.replaced {
		wanted = wanted.Minus(c.atlas.On(network.GSM))
	}
	scheduled := wanted.In(b.scheduled.Set())
	failed := wanted.Minus(scheduled).In(v.Refused.Plus(b.failed, b.displaced, b.crowded, c.down.In(v.OnAir.Plus(c.atlas.On(network.GSM)))))
	uncertain := wanted.In(v.Unsure).Minus(scheduled, failed)
	put := func(cells set, count *int, lte *[]sbcap.Cell, others *[]network.Identity) {
		if *count = c.atlas.CountReal(cells); lists {
			*lte, *others = c.atlas.Names(cells)
		}
	}
	put(wanted, &s.Cells.Requested, &s.Coverage.Requested, &s.Others.Requested)
	put(scheduled, &s.Cells.Scheduled, &s.Coverage.Scheduled, &s.Others.Scheduled)
	put(failed, &s.Cells.Failed, &s.Coverage.Failed, &s.Others.Failed)
	put(uncertain, &s.Cells.Uncertain, &s.Coverage.Uncertain, &s.Others.Uncertain)
	put(v.OnAir.Minus(wanted), &s.Cells.Stopping, &s.Coverage.Stopping, &s.Others.Stopping)
	put(v.Asked.Minus(v.OnAir, wanted), &s.Cells.Cancelled, &s.Coverage.Cancelled, &s.Others.Cancelled)
	for rest := range failed.Plus(uncertain).In(c.atlas.Of(atlas.PoolRest)).All() {
		s.Coverage.Unreached = append(s.Coverage.Unreached, slices.Clone(c.atlas.Pool(rest).Nodes))
	}
	return s
}
