package cbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/network"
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
	place
	missed []cap.Area // those of the target's that selected no cell
	notes  []network.Note
}

// locate looks up a target. One that selects no cell is refused: it never
// becomes the whole network.
func (t *turn) locate(target Target) (area, error) {
	switch {
	case target.Everywhere:
		return area{place: place{cells: t.wholeNetwork(), everywhere: true}}, nil
	case len(target.Areas) == 0:
		return area{}, fmt.Errorf("%w: none is given", ErrNoCell)
	}
	a, err := t.lookUp(target.Areas, t.config.Match)
	if err == nil && a.cells.Empty() {
		return area{}, fmt.Errorf("%w: %s", ErrNoCell, whyMissed(a.missed))
	}
	return a, err
}

// lookUp returns the cells of some areas, which may be none.
func (t *turn) lookUp(areas []cap.Area, match network.Match) (area, error) {
	if t.config.Inventory == nil {
		return area{}, ErrNoInventory
	}
	for _, a := range t.located[max(0, len(t.located)-4):] {
		if a.match == match && slices.EqualFunc(a.areas, areas, sameArea) {
			return a, nil
		}
	}
	found, err := t.config.Inventory.Locate(areas, match)
	if err != nil {
		return area{}, err
	}
	a := area{place: place{cells: t.atlas.Located(found.Cells), areas: cloneAreas(areas), match: match}, notes: found.Notes}
	for _, i := range found.Missed {
		a.missed = append(a.missed, areas[i])
	}
	t.located = append(t.located, a)
	return a, nil
}

// wholeNetwork returns the inventory's cells, and what stands for those that it lacks.
func (c *Centre) wholeNetwork() set {
	if c.config.Inventory.Len() == 0 {
		return cellset.Of(atlas.Anywhere)
	}
	cells := c.atlas.Of(atlas.Listed)
	for _, p := range c.atlas.Pools() {
		if p.Radio != network.GSM && p.Cells.Meets(cells) {
			cells = cells.Plus(cellset.Of(p.Rest))
		}
	}
	return cells
}

// withRests returns cells with what stands for the rest of each tracking area that
// they lie in, if tracking areas may be named, and for no other.
func (c *Centre) withRests(cells set, p packing) set {
	if cells = cells.Minus(c.atlas.Of(atlas.AreaRest)); p.byAreas {
		return cells.Plus(c.atlas.Rests(cells))
	}
	return cells
}

// lastListed reports whether b has no cell of the inventory but the given ones.
func (c *Centre) lastListed(b *broadcast, cells set) bool {
	return !b.cells.Minus(cells).Meets(c.atlas.Of(atlas.Listed))
}

func sameArea(a, b cap.Area) bool {
	return a.Description == b.Description && slices.Equal(a.Circles, b.Circles) && slices.Equal(a.Geocodes, b.Geocodes) &&
		slices.EqualFunc(a.Polygons, b.Polygons, slices.Equal)
}

// cloneAreas copies what selects cells, and the description.
func cloneAreas(areas []cap.Area) []cap.Area {
	var clones []cap.Area
	for _, a := range areas {
		clone := cap.Area{Description: a.Description, Circles: slices.Clone(a.Circles), Geocodes: slices.Clone(a.Geocodes)}
		for _, p := range a.Polygons {
			clone.Polygons = append(clone.Polygons, slices.Clone(p))
		}
		clones = append(clones, clone)
	}
	return clones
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

// divide separates the areas that select by shapes from the geocodes of the others.
func divide(areas []cap.Area) (shaped []cap.Area, codes []cap.Pair) {
	for _, a := range areas {
		if hasShape(a) {
			shaped = append(shaped, a)
		} else {
			codes = append(codes, a.Geocodes...)
		}
	}
	return shaped, codes
}

// within returns a test of whether a geocode lies in any of some others.
func within(outer []cap.Pair) func(cap.Pair) bool {
	same := map[cap.Pair]bool{}
	for _, code := range outer {
		same[code] = true
	}
	return func(inner cap.Pair) bool {
		return same[inner] || slices.ContainsFunc(outer, func(o cap.Pair) bool { return network.Covers(o, inner) })
	}
}

// covers reports whether some areas take in all of others, whatever the inventory.
func covers(outer, inner []cap.Area) bool {
	outerShapes, outerCodes := divide(outer)
	shapes, codes := divide(inner)
	inside := within(outerCodes)
	return len(shapes)+len(codes) > 0 && (len(shapes) == 0 || geometry.Covers(outerShapes, shapes)) &&
		!slices.ContainsFunc(codes, func(code cap.Pair) bool { return !inside(code) })
}

// apart reports whether two places at most touch. Cells on a border meet both, so
// where the areas are of one kind it is they that decide.
func apart(p, q place) bool {
	if p.everywhere || q.everywhere {
		return false
	}
	if !p.cells.Meets(q.cells) {
		return true
	}
	pShapes, pCodes := divide(p.areas)
	qShapes, qCodes := divide(q.areas)
	switch {
	case len(pCodes)+len(qCodes) == 0:
		return len(pShapes) > 0 && len(qShapes) > 0 && !geometry.Overlap(pShapes, qShapes)
	case len(pShapes)+len(qShapes) == 0:
		return len(pCodes) > 0 && len(qCodes) > 0 && !slices.ContainsFunc(pCodes, within(qCodes)) && !slices.ContainsFunc(qCodes, within(pCodes))
	}
	return false
}
