package atlas

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Located returns the cells that have some ranks in the inventory.
func (a *Atlas) Located(ranks []network.Rank) cellset.Set {
	var cells cellset.Builder
	for _, rank := range ranks {
		cells.Add(a.ranks[rank])
	}
	return cells.Set()
}

// Adopt makes the inventory the one that is listed. A cell that it lacks is lost.
func (a *Atlas) Adopt(inventory *network.Inventory) {
	n := inventory.Len()
	a.ranks, a.entries = make([]cellset.Cell, n), slices.Grow(a.entries, max(0, n+n/32-len(a.entries))) // with room for the rests
	fresh := a.CountReal(a.All()) == 0
	kept := make([]bool, a.Len())
	var previous network.Entry
	var at place
	next := cellset.Cell(0)
	for rank := range network.Rank(n) {
		e := inventory.At(rank)
		if rank == 0 || !slices.Equal(e.Pool, previous.Pool) || e.Cell.Radio != previous.Cell.Radio {
			at.pool = a.pool(e.Pool, e.Cell.Radio)
		}
		if rank == 0 || e.Area != previous.Area {
			at.area = a.area(e.Area, true)
		}
		at.gnbBits, previous = e.GNBBits, e

		c, known := cellset.Cell(0), false
		if !fresh {
			c, known = a.near(next, e.Cell)
		}
		if known {
			a.set(c, at)
			kept[c] = true
		} else {
			c = a.add(entry{e.Cell.ID, at})
		}
		a.ranks[rank], next = c, c+1
	}
	for c, listed := range kept {
		if at := a.entries[c].place; !listed && at.origin == Listed {
			at.origin = Lost
			a.set(cellset.Cell(c), at)
		}
	}
	a.placeRests()
	a.survey()
}

// near finds a cell. It looks first at the next real one from a given place, which
// is right throughout for the inventory that the table was made from.
func (a *Atlas) near(c cellset.Cell, id network.Identity) (cellset.Cell, bool) {
	for c < a.Len() && !a.entries[c].origin.Real() {
		c++
	}
	if c < a.Len() && a.Identity(c) == id {
		return c, true
	}
	return a.Find(id)
}

// placeRests gives each listed tracking area an AreaRest, in the pool of its first cell.
func (a *Atlas) placeRests() {
	placed := make([]bool, len(a.areas))
	for _, c := range a.ranks {
		at := a.entries[c].place
		if area := &a.areas[at.area]; !placed[at.area] && area.Radio != network.GSM {
			placed[at.area] = true
			a.rest(at)
		}
	}
}

func (a *Atlas) rest(at place) {
	at.origin, at.gnbBits = AreaRest, 0
	if area := &a.areas[at.area]; area.Rest == 0 {
		area.Rest = a.add(entry{place: at})
	} else {
		a.set(area.Rest, at)
	}
}

// Report returns the cells that a node has named, and whether any is new. A new
// one joins the first pool of its radio that the node is in, if there is one.
func (a *Atlas) Report(node network.MME, ids []network.Identity) (cells cellset.Set, grown bool) {
	before := a.Len()
	for _, id := range ids {
		if _, known := a.Find(id); known || a.Len() >= mostCells {
			continue
		}
		i := slices.IndexFunc(a.pools, func(p Pool) bool { return p.Radio == id.Radio && slices.Contains(p.Nodes, node) })
		if i >= 0 || id.Radio == network.LTE {
			a.add(entry{id.ID, place{a.area(network.AreaCode{Radio: id.Radio, PLMN: id.PLMN}, false), int32(max(i, 0)), 0, Reported}})
		}
	}
	for c := before; c < a.Len(); c++ { // as a survey would, which costs a walk over all
		added, pool := cellset.Of(c), a.Pool(c)
		a.origins[Reported], a.radios[pool.Radio], pool.Cells = a.origins[Reported].Plus(added), a.radios[pool.Radio].Plus(added), pool.Cells.Plus(added)
	}
	return a.FindAll(ids), a.Len() > before
}

// A Known is an LTE cell as version 1 of the state has it.
type Known struct {
	Origin Origin
	Cell   sbcap.Cell
	TAC    sbcap.TAC
	Pool   network.Pool
}

// Recall enters cells that were known before there was an atlas, and returns their
// numbers. What is said last of a cell holds.
func (a *Atlas) Recall(known []Known) []cellset.Cell {
	cells := make([]cellset.Cell, len(known))
	for i, k := range known {
		at := place{pool: a.pool(k.Pool, network.LTE), origin: k.Origin}
		if k.Origin == PoolRest {
			cells[i] = a.pools[at.pool].Rest
			continue
		}
		code := network.AreaCode{PLMN: k.Cell.PLMN, Code: uint32(k.TAC)}
		if at.area = a.area(code, k.Origin == Listed); k.Origin == Listed {
			a.rest(at)
		}
		c, ok := a.Find(network.LTECell(k.Cell))
		if !ok {
			c = a.add(entry{uint64(k.Cell.ID), at})
		} else if k.Origin == Listed {
			a.set(c, at)
		}
		cells[i] = c
	}
	a.survey()
	return cells
}

func (a *Atlas) add(e entry) cellset.Cell {
	c := a.Len()
	a.entries = append(a.entries, e)
	a.touch(c)
	if a.index != nil && e.origin.Real() {
		a.enter(c)
	}
	return c
}

func (a *Atlas) set(c cellset.Cell, at place) {
	if e := &a.entries[c]; e.place != at {
		e.place = at
		a.touch(c)
	}
}

func (a *Atlas) area(code network.AreaCode, known bool) int32 {
	if !known {
		code.Code = 0
	}
	i, ok := a.areaIndex[areaKey{code, known}]
	if !ok {
		i = int32(len(a.areas))
		a.areas, a.areaIndex[areaKey{code, known}] = append(a.areas, Area{AreaCode: code, Known: known}), i
	}
	return i
}

func (a *Atlas) pool(nodes network.Pool, radio network.Radio) int32 {
	i := slices.IndexFunc(a.pools, func(p Pool) bool { return p.Radio == radio && slices.Equal(p.Nodes, nodes) })
	if i >= 0 {
		return int32(i)
	}
	p := Pool{Nodes: slices.Clone(nodes), Radio: radio}
	if radio != network.GSM {
		p.Rest = a.add(entry{place: place{a.area(network.AreaCode{Radio: radio}, false), int32(len(a.pools)), 0, PoolRest}})
	}
	a.pools = append(a.pools, p)
	return int32(len(a.pools) - 1)
}

// survey works out the sets and counts that follow from the table.
func (a *Atlas) survey() {
	var origins [AreaRest + 1]cellset.Builder
	pools := make([]cellset.Builder, len(a.pools))
	for i := range a.areas {
		a.areas[i].Listed = 0
	}
	for first := cellset.Cell(0); first < a.Len(); {
		at, end := a.entries[first].place, first
		for ; end < a.Len() && a.entries[end].pool == at.pool && a.entries[end].origin == at.origin; end++ {
			switch area := a.Area(end); at.origin {
			case Listed:
				area.Listed++
			case AreaRest:
				area.Rest = end
			case PoolRest:
				a.pools[at.pool].Rest = end
			}
		}
		run := cellset.Range(first, end)
		origins[at.origin].Include(run)
		pools[at.pool].Include(run)
		first = end
	}
	for o := range origins {
		a.origins[o] = origins[o].Set()
	}
	clear(a.radios[:])
	for i := range a.pools {
		p := &a.pools[i]
		p.Cells = pools[i].Set()
		a.radios[p.Radio] = a.radios[p.Radio].Plus(p.Cells)
	}
}
