package cbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Reasons to refuse an area.
var (
	ErrNoCell      = errors.New("the area selects no cell")
	ErrNoInventory = errors.New("there is no cell inventory to look the area up in")
)

// A Target is where something is to be broadcast or stopped. The zero value is
// nowhere, and is refused.
type Target struct {
	Areas      []cap.Area // looked up in the inventory
	Everywhere bool       // the whole network, whatever Areas holds
}

// An area is a target that has been looked up.
type area struct {
	shares     []network.Share
	everywhere bool
	missed     []cap.Area // those of the target's that selected no cell
}

func (a area) size() (cells int) {
	for _, share := range a.shares {
		cells += len(share.Members)
	}
	return cells
}

func (a area) cells() []sbcap.Cell {
	cells := make([]sbcap.Cell, 0, a.size())
	for _, share := range a.shares {
		for _, m := range share.Members {
			cells = append(cells, m.Cell)
		}
	}
	return cells
}

// locate looks up a target. One that selects no cell is refused: it never
// becomes the whole network.
func (c *Centre) locate(target Target) (area, error) {
	inventory := c.config.Inventory
	switch {
	case target.Everywhere && inventory.Len() == 0:
		return area{shares: make([]network.Share, 1), everywhere: true}, nil
	case target.Everywhere:
		return area{shares: inventory.All(), everywhere: true}, nil
	case len(target.Areas) == 0:
		return area{}, fmt.Errorf("%w: none is given", ErrNoCell)
	case inventory == nil:
		return area{}, ErrNoInventory
	}
	selection, err := inventory.Select(target.Areas, c.config.Match)
	if err != nil {
		return area{}, err
	}
	a := area{shares: selection.Shares}
	for _, i := range selection.Missed {
		a.missed = append(a.missed, target.Areas[i])
	}
	if len(a.shares) == 0 {
		return area{}, fmt.Errorf("%w: %s", ErrNoCell, whyMissed(a.missed))
	}
	return a, nil
}

// whyMissed says why the first few of some areas select no cell.
func whyMissed(areas []cap.Area) string {
	const most = 3
	var reasons []string
	for _, a := range areas[:min(len(areas), most)] {
		reason := "has no polygon, circle or geocode"
		if hasShape(a) {
			reason = "meets no cell of the inventory"
		} else if len(a.Geocodes) > 0 {
			reason = fmt.Sprintf("has only geocodes that no cell of the inventory has, such as %.60q", a.Geocodes[0].Name+"="+a.Geocodes[0].Value)
		}
		reasons = append(reasons, fmt.Sprintf("area %.60q %s", a.Description, reason))
	}
	if len(areas) > most {
		reasons = append(reasons, fmt.Sprintf("and %d more", len(areas)-most))
	}
	return strings.Join(reasons, "; ")
}

func hasShape(a cap.Area) bool {
	return len(a.Circles) > 0 || slices.ContainsFunc(a.Polygons, func(p cap.Polygon) bool { return len(p) > 0 })
}

// hasPlace reports whether an area says where it is in more than words.
func hasPlace(a cap.Area) bool { return hasShape(a) || len(a.Geocodes) > 0 }

// packingFor returns how the configuration would have the cells of v packed.
func (c *Centre) packingFor(v *coverage) packing {
	p := packing{maxSize: c.config.MaxPDUSize}
	if c.config.TrackingAreas {
		p.taiSizes = map[sbcap.TAI]int{}
		for _, tai := range v.tais(v.where(v.all(), func(c *cell) bool { return c.origin == listed })) {
			p.taiSizes[tai] = c.config.Inventory.CellsIn(tai)
		}
	}
	return p
}
