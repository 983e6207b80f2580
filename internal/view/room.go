package view

import (
	"math"

	"github.com/tocsin-cbs/tocsin/internal/air/gsmplan"
	"github.com/tocsin-cbs/tocsin/network"
)

// A GSMRoom is what an alert's broadcasts together ask of the fullest GSM cell.
type GSMRoom struct {
	Cell    network.Identity `json:"cell"`
	Pages   int              `json:"pages"`
	Percent int              `json:"percent"` // of its air time, rounded up
	Fits    bool             `json:"fits"`
}

// gsmRoom returns nil if the broadcasts reach no GSM cell. It counts them as on the
// air at the same time.
func (c *Checker) gsmRoom(broadcasts []Preview) *GSMRoom {
	type use struct {
		pages int
		load  gsmplan.Load
	}
	var (
		uses    = map[network.Rank]use{}
		fullest network.Rank
	)
	for _, b := range broadcasts {
		load := gsmplan.LoadOf(b.Pages, gsmplan.Units(b.Warning.Period, b.Pages, !c.config.CBSPPeriod.Present))
		for _, rank := range b.cells {
			if c.config.Inventory.At(rank).Cell.Radio != network.GSM {
				continue
			}
			uses[rank] = use{uses[rank].pages + b.Pages, uses[rank].load + load}
			if uses[rank].load > uses[fullest].load {
				fullest = rank
			}
		}
	}
	u, found := uses[fullest]
	if !found {
		return nil
	}
	percent := int(math.Ceil(float64(float32(u.load * 100)))) // float32 drops the error of the sum
	return &GSMRoom{c.config.Inventory.At(fullest).Cell, u.pages, percent, u.load.Fits()}
}
