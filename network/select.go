package network

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// A Match is the rule by which a shape selects a cell.
type Match uint8

const (
	// ByCoverage selects a cell if any of its coverage meets the shape, so that
	// nobody in the area is left out.
	ByCoverage Match = iota
	// BySite selects a cell if its site is in the shape or on its edge.
	BySite
)

// A Selection is the cells that some areas select.
type Selection struct {
	Shares []Share // one for each pool concerned, in the order of their names
	Missed []int   // the indexes of the areas that selected no cell
}

// Select returns the cells of the union of areas. An area with a polygon or a
// circle selects by its shapes alone, and any other by its geocodes. No area,
// or one with neither, selects nothing: it never stands for the whole network.
//
// The error is for a shape that is not on the Earth or that winds twice round
// it, and for a match that is not one of the two.
func (inv *Inventory) Select(areas []cap.Area, match Match) (Selection, error) {
	if match > BySite {
		return Selection{}, fmt.Errorf("match %d is neither ByCoverage nor BySite", match)
	}
	if inv == nil {
		inv = new(Inventory)
	}
	s := search{
		inv:    inv,
		match:  match,
		chosen: make(rankSet, (inv.Len()+63)/64),
		full:   make([]bool, len(inv.tree.bounds)),
		tried:  make(map[geocode]bool),
	}
	var missed []int
	for i := range areas {
		s.hit = false
		if err := s.area(&areas[i]); err != nil {
			return Selection{}, fmt.Errorf("area %d: %w", i+1, err)
		}
		if !s.hit {
			missed = append(missed, i)
		}
	}
	return Selection{inv.shares(s.chosen.len(), s.chosen.all), missed}, nil
}

// A search is one call of Select.
type search struct {
	inv    *Inventory
	match  Match
	chosen rankSet
	hit    bool // the present area has selected a cell

	// These keep shapes that overlap, and geocodes that repeat, from costing
	// their cells each time.
	full  []bool // by node.id: all its cells are chosen
	tried map[geocode]bool
}

func (s *search) area(a *cap.Area) error {
	shaped := len(a.Circles) > 0
	for i, p := range a.Polygons {
		ring, err := geometry.Ring(p)
		if err != nil {
			return fmt.Errorf("polygon %d: %w", i+1, err)
		}
		if ring != nil {
			shaped = true
			s.polygon(ring)
		}
	}
	for i, c := range a.Circles {
		disc, err := geometry.Circle(c)
		if err != nil {
			return fmt.Errorf("circle %d: %w", i+1, err)
		}
		if s.inv.Len() > 0 {
			descend(s, s.inv.tree.root(), circle{disc})
		}
	}
	if !shaped {
		for _, pair := range a.Geocodes {
			s.geocode(newGeocode(pair))
		}
	}
	return nil
}

func (s *search) polygon(ring orb.Ring) {
	if s.inv.Len() == 0 {
		return
	}
	root := s.inv.tree.root()
	for shift := range geometry.Shifts(geometry.Bound(ring), s.inv.tree.bounds[root.id]) {
		descend(s, root, geometry.NewRegion(geometry.Shifted(ring, shift)))
	}
}

func (s *search) geocode(code geocode) {
	ranks := s.inv.geocodes[code]
	s.hit = s.hit || len(ranks) > 0
	if len(ranks) > 0 && !s.tried[code] {
		s.tried[code] = true
		for _, r := range ranks {
			s.chosen.add(r)
		}
	}
}

// A shape is a polygon or a circle of an alert.
type shape[S any] interface {
	// Narrow says how much of a box is in the shape, and returns a shape that is
	// the same within that box and may be cheaper to ask.
	Narrow(orb.Bound) (S, geometry.Relation)
	MeetsDisc(geometry.Disc) bool
	MeetsPolygon(orb.Polygon) bool
}

type circle struct{ geometry.Disc }

func (c circle) Narrow(box orb.Bound) (circle, geometry.Relation) {
	return c, c.Relate(geometry.Around(box))
}

func (c circle) MeetsDisc(d geometry.Disc) bool { return c.Relate(d) != geometry.Outside }

// descend chooses the cells under n that the shape selects. Only the cells near
// its outline are looked at one by one.
func descend[S shape[S]](s *search, n node, whole S) {
	if s.hit && s.full[n.id] {
		return
	}
	part, relation := whole.Narrow(s.inv.tree.bounds[n.id])
	switch {
	case relation == geometry.Outside:
	case relation == geometry.Inside:
		s.chooseAll(n)
	case n.isLeaf():
		s.full[n.id] = true
		for i := range n.sites {
			switch site := &n.sites[i]; {
			case s.hit && s.chosen.has(site.rank):
			case selects(s, part, site):
				s.chosen.add(site.rank)
				s.hit = true
			default:
				s.full[n.id] = false
			}
		}
	default:
		left, right := n.halves()
		descend(s, left, part)
		descend(s, right, part)
		s.full[n.id] = s.full[n.id] || s.full[left.id] && s.full[right.id]
	}
}

func selects[S shape[S]](s *search, shape S, site *site) bool {
	switch {
	case s.match == BySite:
		return shape.MeetsDisc(geometry.Disc{Centre: site.disc.Centre})
	case site.coverage == 0:
		return shape.MeetsDisc(site.disc)
	}
	return slices.ContainsFunc(s.inv.tree.atlas.open(site.coverage), shape.MeetsPolygon)
}

func (s *search) chooseAll(n node) {
	if !s.full[n.id] {
		for i := range n.sites {
			s.chosen.add(n.sites[i].rank)
		}
	}
	s.full[n.id], s.hit = true, true
}

// A rankSet has one bit for each cell.
type rankSet []uint64

func (s rankSet) add(r rank)      { s[r>>6] |= 1 << (r & 63) }
func (s rankSet) has(r rank) bool { return s[r>>6]>>(r&63)&1 != 0 }

func (s rankSet) len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the ranks in ascending order.
func (s rankSet) all(yield func(rank) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(rank(i<<6 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
