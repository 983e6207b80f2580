package service

import (
	"fmt"
	"html/template"
	"maps"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/network"
)

// mapAge is how long a map serves while the counts of its broadcast stay the same.
// Only cells that trade states with each other can so be shown late.
const mapAge = 15 * time.Second

// An atlas is the maps that were drawn lately, as a national one takes a while.
type atlas struct {
	mu   sync.Mutex
	maps map[edition]drawn
}

// An edition is what a map was drawn from.
type edition struct {
	cbs.Reference
	alert cbc.AlertID
	cells cbc.Tally
}

type drawn struct {
	svg template.HTML
	at  time.Time
}

func (s *Service) mapOf(l *layout, b cbc.Broadcast) template.HTML {
	a, key := &l.atlas, edition{b.Reference, b.Alert, b.Cells}
	a.mu.Lock()
	defer a.mu.Unlock()
	maps.DeleteFunc(a.maps, func(e edition, d drawn) bool {
		return time.Since(d.at) > mapAge || e.Reference == key.Reference && e != key
	})
	if d, ok := a.maps[key]; ok {
		return d.svg
	}
	whole, ok := s.store.Centre().Lookup(b.Reference, s.config.Now())
	if !ok {
		return ""
	}
	if a.maps == nil {
		a.maps = map[edition]drawn{}
	}
	a.maps[key] = drawn{template.HTML(draw(l.inventory, whole)), time.Now()} // drawing escapes its texts
	return a.maps[key].svg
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
