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

// A Location is the cells, of all radios, that some areas select.
type Location struct {
	Cells  []Rank // ascending, and so grouped by pool
	Missed []int  // the indexes of the areas that selected no cell
	Notes  []Note
}

// Locate returns the cells of the union of areas. An area with a polygon or a
// circle selects by its shapes alone, and any other by its geocodes. No area,
// or one with neither, selects nothing: it never stands for the whole network.
// A geocode named EXCLUDE_POLYGON is a hole in the polygons of its area.
//
// The error is for a shape that is not on the Earth or that winds twice round
// it, and for a match that is not one of the two.
func (inv *Inventory) Locate(areas []cap.Area, match Match) (Location, error) {
	return inv.locate(areas, match, radioCount)
}

// A Selection is the LTE cells that some areas select.
type Selection struct {
	Shares []Share // one for each pool concerned, in the order of their names
	Missed []int   // the indexes of the areas that selected no LTE cell
}

// Select is [Inventory.Locate] for the LTE cells alone, grouped by pool.
func (inv *Inventory) Select(areas []cap.Area, match Match) (Selection, error) {
	found, err := inv.locate(areas, match, LTE+1)
	return Selection{inv.shares(found.Cells), found.Missed}, err
}

// locate looks among the cells of the radios below limit.
func (inv *Inventory) locate(areas []cap.Area, match Match, limit Radio) (Location, error) {
	if match > BySite {
		return Location{}, fmt.Errorf("match %d is neither ByCoverage nor BySite", match)
	}
	if inv == nil {
		inv = new(Inventory)
	}
	s := search{inv: inv, match: match, limit: limit, chosen: make(rankSet, (inv.Len()+63)/64), tried: make(map[geocode]bool)}
	for radio := range limit {
		if t := &inv.trees[radio]; len(t.sites) > 0 {
			s.walks = append(s.walks, &walk{&s, t, make([]bool, len(t.bounds))})
		}
	}
	var missed []int
	for i := range areas {
		s.hit = false
		if err := s.area(i+1, &areas[i]); err != nil {
			return Location{}, fmt.Errorf("area %d: %w", i+1, err)
		}
		if !s.hit {
			missed = append(missed, i)
		}
	}
	return Location{s.chosen.list(), missed, s.notes.notes("geocode")}, nil
}

// A search is one call of locate.
type search struct {
	inv    *Inventory
	match  Match
	limit  Radio
	walks  []*walk
	chosen rankSet
	hit    bool             // the present area has selected a cell
	tried  map[geocode]bool // whether each has cells, so that a repeat costs nothing
	notes  tallies
}

// A walk is the part of a search that is in one tree.
type walk struct {
	*search
	*tree
	full []bool // by node.id: all its cells are chosen, so shapes that overlap pass it by
}

func (s *search) area(number int, a *cap.Area) error {
	var rings []orb.Ring
	for i, p := range a.Polygons {
		ring, err := geometry.Ring(p)
		if err != nil {
			return fmt.Errorf("polygon %d: %w", i+1, err)
		}
		if ring != nil {
			rings = append(rings, ring)
		}
	}
	holes, unusable := geometry.Holes(a)
	for _, err := range unusable {
		s.notes.add(IgnoredHole, "named "+geometry.HoleGeocode+" ignored, so no cell is left out there",
			func() string { return fmt.Sprintf("area %d, %v", number, err) })
	}
	s.polygons(rings, holes)
	for i, c := range a.Circles {
		disc, err := geometry.Circle(c)
		if err != nil {
			return fmt.Errorf("circle %d: %w", i+1, err)
		}
		for _, w := range s.walks {
			descend(w, w.root(), circle{disc})
		}
	}
	if len(rings)+len(a.Circles) == 0 {
		for _, pair := range a.Geocodes {
			s.geocode(newGeocode(pair))
		}
	}
	return nil
}

func (s *search) polygons(rings, holes []orb.Ring) {
	for _, w := range s.walks {
		all := w.bounds[w.root().id]
		if holes != nil {
			descend(w, w.root(), geometry.NewFigure(rings, holes, all))
			continue
		}
		for _, ring := range rings {
			for shift := range geometry.Shifts(geometry.Bound(ring), all) {
				descend(w, w.root(), geometry.NewRegion(geometry.Shifted(ring, shift)))
			}
		}
	}
}

func (s *search) geocode(code geocode) {
	found, tried := s.tried[code]
	if !tried {
		found = s.lookUp(code)
		s.tried[code] = found
	}
	s.hit = s.hit || found
}

// lookUp chooses the cells of a geocode, and reports whether there are any.
func (s *search) lookUp(code geocode) bool {
	if code == sameNation {
		for _, w := range s.walks {
			w.chooseAll(w.root())
		}
		return len(s.walks) > 0
	}
	if s.inv.Len() == 0 {
		return false
	}
	g := s.inv.geocodes()
	found := s.choose(g.listed(code))
	for _, number := range g.within[code] {
		found = s.choose(g.numbered(number)) || found
	}
	county, ok := code.county()
	if !ok || county == code {
		return found
	}
	note := func(what string) { s.notes.add(WholeCounty, what, func() string { return string(code) }) }
	switch unparted := g.unparted(county); {
	case found && len(unparted) > 0:
		note("for part of a county kept to the cells listed with that part, though others are listed with just the county")
	case !found && s.choose(unparted):
		note("for part of a county widened to the cells that the inventory lists with just the county")
		return true
	}
	return found
}

func (s *search) choose(ranks []Rank) (found bool) {
	for _, r := range ranks {
		if s.limit == radioCount || s.inv.runOf(r).radio < s.limit {
			s.chosen.add(r)
			found = true
		}
	}
	return found
}

// A shape is a circle of an alert, a polygon, or polygons with holes.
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
func descend[S shape[S]](s *walk, n node, whole S) {
	if s.hit && s.full[n.id] {
		return
	}
	part, relation := whole.Narrow(s.bounds[n.id])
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

func selects[S shape[S]](s *walk, shape S, site *site) bool {
	switch {
	case s.match == BySite:
		return shape.MeetsDisc(geometry.Disc{Centre: site.disc.Centre})
	case site.coverage == 0:
		return shape.MeetsDisc(site.disc)
	}
	return slices.ContainsFunc(s.atlas.open(site.coverage), shape.MeetsPolygon)
}

func (s *walk) chooseAll(n node) {
	if !s.full[n.id] {
		for i := range n.sites {
			s.chosen.add(n.sites[i].rank)
		}
	}
	s.full[n.id], s.hit = true, true
}

// A rankSet has one bit for each cell.
type rankSet []uint64

func (s rankSet) add(r Rank)      { s[r>>6] |= 1 << (r & 63) }
func (s rankSet) has(r Rank) bool { return s[r>>6]>>(r&63)&1 != 0 }

func (s rankSet) len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// list returns the ranks in ascending order.
func (s rankSet) list() []Rank {
	ranks := slices.Grow([]Rank(nil), s.len())
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			ranks = append(ranks, Rank(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return ranks
}
