package view

import (
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Picture gathers the areas of some alerts, and the cells that they select.
type Picture struct {
	inventory *network.Inventory
	names     []string
	areas     []cap.Area
	selected  []bool // by rank
}

// NewPicture returns an empty picture of an inventory, which may be nil.
func NewPicture(inventory *network.Inventory) *Picture {
	return &Picture{inventory: inventory, selected: make([]bool, inventory.Len())}
}

// Add adds the broadcasts of an alert. Of one that has none it adds the shapes
// alone, which may show why.
func (p *Picture) Add(alert *cap.Alert, check *Check) {
	p.names = append(p.names, check.Identifier)
	for _, b := range check.Broadcasts {
		p.areas = append(p.areas, b.Warning.Areas...)
		for _, rank := range b.cells {
			p.selected[rank] = true
		}
	}
	if len(check.Broadcasts) == 0 {
		for _, info := range alert.Infos {
			p.areas = append(p.areas, info.Areas...)
		}
	}
}

// Map returns what to draw.
func (p *Picture) Map() *drawing.Map {
	m := &drawing.Map{
		Title: strings.Join(p.names, ", "), Areas: p.areas, Cells: len(p.selected),
		Cell: func(i int) (cap.Point, int) {
			site := p.inventory.At(network.Rank(i)).Site
			if p.selected[i] {
				return site, 1
			}
			return site, 0
		},
		Name: func(i int) string { return p.inventory.At(network.Rank(i)).Cell.String() },
	}
	if m.Cells > 0 {
		m.Classes = []drawing.Class{{Name: "unselected", Colour: drawing.Grey}, {Name: "selected", Colour: drawing.Red}}
	}
	return m
}
