package service

import (
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/internal/view"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A cellState is what has become of a broadcast in a cell. Unlike the lists of
// [cbc.Coverage], the states do not overlap. The later are the more notable.
type cellState uint8

const (
	outside cellState = iota
	cancelled
	scheduled
	requested // with no confirmation, and no doubt
	stopping
	uncertain
	failed
)

var cellStates = [...]drawing.Class{
	outside:   {Name: "outside", Colour: drawing.Grey},
	cancelled: {Name: "cancelled", Colour: drawing.Sky},
	scheduled: {Name: "scheduled", Colour: drawing.Green},
	requested: {Name: "requested", Colour: drawing.Blue},
	stopping:  {Name: "stopping", Colour: drawing.Purple},
	uncertain: {Name: "uncertain", Colour: drawing.Amber},
	failed:    {Name: "failed", Colour: drawing.Red},
}

// A tally is the number of cells in each state. It does not count those outside.
type tally [len(cellStates)]int

func (t *tally) add(other tally) {
	for state, cells := range other {
		t[state] += cells
	}
}

func tallyOf(n cbc.Tally) tally {
	return tally{
		requested: n.Requested - n.Scheduled - n.Failed - n.Uncertain,
		scheduled: n.Scheduled, failed: n.Failed, uncertain: n.Uncertain, stopping: n.Stopping, cancelled: n.Cancelled,
	}
}

// statesOf returns the state of each cell of an inventory, by rank.
func statesOf(b cbc.Broadcast, inventory *network.Inventory) []cellState {
	states := make([]cellState, inventory.Len())
	mark := func(state cellState, lte []sbcap.Cell, others []network.Identity) {
		for _, cell := range view.Cells(lte, others) {
			if rank, ok := inventory.Find(cell); ok {
				states[rank] = state
			}
		}
	}
	v, o := b.Coverage, b.Others
	mark(cancelled, v.Cancelled, o.Cancelled)
	mark(stopping, v.Stopping, o.Stopping)
	mark(requested, v.Requested, o.Requested)
	mark(scheduled, v.Scheduled, o.Scheduled)
	mark(uncertain, v.Uncertain, o.Uncertain)
	mark(failed, v.Failed, o.Failed)
	return states
}
