// Package atlas numbers every cell that a centre has had to do with, so that a set
// of cells is a set of small numbers and each cell is stored once. A number keeps
// its meaning for good, whatever becomes of the inventory.
package atlas

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// An Origin is how a cell came to be known. The values are saved.
type Origin uint8

// The origins. The last two are no one cell, but stand for all that a request
// reaches without naming them.
const (
	Listed   Origin = iota // the inventory has it
	Lost                   // an earlier inventory had it
	Reported               // a node has named it, so its area is not known
	PoolRest               // the cells of a pool that are not listed
	AreaRest               // those of a tracking area
)

// Real reports whether the origin is that of one cell.
func (o Origin) Real() bool { return o < PoolRest }

// An Area is a tracking or location area, or the lack of one.
type Area struct {
	network.AreaCode
	Known bool // else only the radio and the network are set

	Listed int          // how many cells the inventory has in it
	Rest   cellset.Cell // its AreaRest; 0 if it has none
}

// A Pool is the nodes that serve some cells.
type Pool struct {
	Nodes network.Pool
	Radio network.Radio
	Cells cellset.Set  // of every origin
	Rest  cellset.Cell // its PoolRest; 0 for GSM, where every request names its cells
}

type entry struct {
	id uint64
	place
}

// A place is what neighbours in the table mostly share.
type place struct {
	area, pool int32
	gnbBits    uint8
	origin     Origin
}

type areaKey struct {
	network.AreaCode
	known bool
}

// Anywhere is the PoolRest of the pool with no names: the whole LTE network, when
// no inventory says what that is.
const Anywhere cellset.Cell = 0

// mostCells bounds the table against a node that makes cells up.
const mostCells = 1 << 23

// An Atlas is the table. It is not safe for concurrent use.
type Atlas struct {
	entries []entry
	areas   []Area
	pools   []Pool

	areaIndex map[areaKey]int32
	index     *index         // built at the first look-up
	ranks     []cellset.Cell // the cell for each rank of the inventory
	changed   []bool         // the chunks that have, since [Atlas.Changed] was last asked

	origins [AreaRest + 1]cellset.Set
	radios  [network.GSM + 1]cellset.Set
}

// New returns an atlas that has only [Anywhere].
func New() *Atlas {
	a := &Atlas{areaIndex: map[areaKey]int32{}}
	a.pool(nil, network.LTE)
	a.survey()
	return a
}

// Len returns the number of cells, which is one more than the highest.
func (a *Atlas) Len() cellset.Cell { return cellset.Cell(len(a.entries)) }

// Origin returns how a cell came to be known.
func (a *Atlas) Origin(c cellset.Cell) Origin { return a.entries[c].origin }

// Area returns the area of a cell. The pointer holds until the atlas changes.
func (a *Atlas) Area(c cellset.Cell) *Area { return &a.areas[a.entries[c].area] }

// Pool returns the pool of a cell, which for a lost one is the last that it had.
func (a *Atlas) Pool(c cellset.Cell) *Pool { return &a.pools[a.entries[c].pool] }

// Identity returns the name of a real cell.
func (a *Atlas) Identity(c cellset.Cell) network.Identity {
	area := a.Area(c)
	return network.Identity{Radio: area.Radio, PLMN: area.PLMN, ID: a.entries[c].id}
}

// Of returns the cells of one origin.
func (a *Atlas) Of(o Origin) cellset.Set { return a.origins[o] }

// On returns the cells of one radio.
func (a *Atlas) On(r network.Radio) cellset.Set { return a.radios[r] }

// Real returns those of some cells that are one cell each.
func (a *Atlas) Real(cells cellset.Set) cellset.Set {
	return cells.Minus(a.origins[PoolRest], a.origins[AreaRest])
}

// CountReal returns how many of some cells are one cell each.
func (a *Atlas) CountReal(cells cellset.Set) int {
	return cells.Len() - cells.Common(a.origins[PoolRest]) - cells.Common(a.origins[AreaRest])
}

// All returns every cell.
func (a *Atlas) All() cellset.Set { return cellset.Range(0, a.Len()) }

// Pools returns the pools in the order of their names.
func (a *Atlas) Pools() []Pool {
	return slices.SortedStableFunc(slices.Values(a.pools), func(p, q Pool) int { return slices.Compare(p.Nodes, q.Nodes) })
}

// Radio returns the radio that a node serves, which is LTE for one that is not known.
func (a *Atlas) Radio(node network.MME) (radio network.Radio) {
	for i := range a.pools {
		if p := &a.pools[i]; slices.Contains(p.Nodes, node) {
			if radio = p.Radio; p.Cells.Meets(a.origins[Listed]) {
				break
			}
		}
	}
	return radio
}

// Sorted returns the real cells of a set in the order of their identities.
func (a *Atlas) Sorted(cells cellset.Set) []cellset.Cell {
	cells = a.Real(cells)
	list := slices.AppendSeq(make([]cellset.Cell, 0, cells.Len()), cells.All())
	compare := func(c, d cellset.Cell) int { return a.Identity(c).Compare(a.Identity(d)) }
	if !slices.IsSortedFunc(list, compare) {
		slices.SortFunc(list, compare)
	}
	return list
}

// Names returns the identities of the real cells of a set, sorted: those of LTE,
// and those of the other radios.
func (a *Atlas) Names(cells cellset.Set) (lte []sbcap.Cell, others []network.Identity) {
	return a.NamesOf(a.Sorted(cells))
}

// NamesOf is [Atlas.Names] for a list of real cells, in its order.
func (a *Atlas) NamesOf(cells []cellset.Cell) (lte []sbcap.Cell, others []network.Identity) {
	if len(cells) > 0 && a.Area(cells[0]).Radio == network.LTE {
		lte = make([]sbcap.Cell, 0, len(cells))
	}
	for _, c := range cells {
		id := a.Identity(c)
		if cell, ok := id.LTE(); ok {
			lte = append(lte, cell)
		} else {
			others = append(others, id)
		}
	}
	return slices.Clip(lte), others
}

// Areas returns the areas of some cells, sorted, or none if that of any is not known.
func (a *Atlas) Areas(cells []cellset.Cell) []network.AreaCode {
	var codes []network.AreaCode
	seen, previous := map[int32]bool{}, int32(-1)
	for _, c := range cells {
		i := a.entries[c].area
		switch {
		case i == previous || seen[i]:
		case !a.areas[i].Known:
			return nil
		default:
			seen[i], codes = true, append(codes, a.areas[i].AreaCode)
		}
		previous = i
	}
	slices.SortFunc(codes, network.AreaCode.Compare)
	return codes
}

// InAreas returns those of some cells that lie in any of the areas.
func (a *Atlas) InAreas(cells cellset.Set, codes []network.AreaCode) cellset.Set {
	named := map[int32]bool{}
	for _, code := range codes {
		if i, ok := a.areaIndex[areaKey{code, true}]; ok {
			named[i] = true
		}
	}
	if len(named) == 0 {
		return cellset.Set{}
	}
	return cells.Where(func(c cellset.Cell) bool { return named[a.entries[c].area] })
}

// Rests returns the AreaRest of each area that any of some real cells lies in.
func (a *Atlas) Rests(cells cellset.Set) cellset.Set {
	var rests cellset.Builder
	previous := int32(-1)
	for c := range a.Real(cells).All() {
		if i := a.entries[c].area; i != previous && a.areas[i].Rest != 0 {
			rests.Add(a.areas[i].Rest)
			previous = i
		}
	}
	return rests.Set()
}

// A Station is an eNB or a gNB, as far as the identities of cells show it.
type Station struct {
	PLMN sbcap.PLMN
	ID   uint64
}

// Station returns what a real cell shares with its neighbours. An inventory does
// not give the kind of eNB, so this takes the usual one, with an ID of 20 bits; for
// a gNB of no known length it takes the shortest, which parts no gNB's cells.
func (a *Atlas) Station(c cellset.Cell) Station {
	e, area := &a.entries[c], a.Area(c)
	switch area.Radio {
	case network.LTE:
		return Station{area.PLMN, e.id >> 8}
	case network.NR:
		shift := 36 - max(e.gnbBits, 22)
		return Station{area.PLMN, e.id >> shift << shift}
	}
	return Station{area.PLMN, e.id}
}
