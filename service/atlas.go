package service

import (
	"fmt"
	"html/template"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/network"
)

const (
	// mapAge is how long a map serves while the counts of its broadcast stay the same.
	// Only cells that trade states with each other can so be shown late.
	mapAge = 15 * time.Second
	// mapBudget is the cells after which a page draws no more; the next refresh goes on.
	mapBudget = 400_000
)

// An atlas is the maps that were drawn lately, as a national one takes a while.
type atlas struct {
	mu   sync.Mutex
	maps map[cbs.Reference]drawn
}

type drawn struct {
	alert cbc.AlertID
	cells cbc.Tally
	svg   template.HTML
	at    time.Time
}

// addMaps gives some cards their maps, the most wanted first, and forgets all others that are old.
func (s *Service) addMaps(l *layout, cards []*card) {
	a := &l.atlas
	a.mu.Lock()
	defer a.mu.Unlock()
	kept, spent := map[cbs.Reference]drawn{}, 0
	for ref, d := range a.maps {
		if time.Since(d.at) <= mapAge {
			kept[ref] = d
		}
	}
	for _, c := range cards {
		d, fits := a.maps[c.Reference]
		fits = fits && d.alert == c.Alert && d.cells == c.Cells
		if (!fits || time.Since(d.at) > mapAge) && spent < mapBudget {
			var whole cbc.Broadcast
			if whole, fits = s.store.Centre().Lookup(c.Reference, s.config.Now()); fits {
				d = drawn{whole.Alert, whole.Cells, template.HTML(draw(l.inventory, whole)), time.Now()} // drawing escapes its texts
				spent += l.inventory.Len()
			}
		}
		if fits {
			c.Map, kept[c.Reference] = d.svg, d
		}
	}
	a.maps = kept
}

// draw returns the shapes of a broadcast over the inventory's cells, coloured by state.
func draw(inventory *network.Inventory, b cbc.Broadcast) []byte {
	states := statesOf(b, inventory)
	m := drawing.Map{
		Title: fmt.Sprintf("Cells of channel %d, serial %d", b.ID, b.Serial), Areas: b.Areas, Classes: cellStates[:], Cells: len(states),
		Cell: func(i int) (cap.Point, int) { return inventory.At(network.Rank(i)).Site, int(states[i]) },
	}
	return m.SVG()
}
