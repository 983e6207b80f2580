package atlas

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/network"
)

// An index finds cells by identity. It has a list for each block of 256 identities,
// which in LTE is one eNB.
type index struct {
	families []network.Identity      // each radio and network, with no number
	last     map[uint64]cellset.Cell // of each block
	before   []cellset.Cell          // each cell in its block; [Anywhere] ends a list
}

const blockBits = 8

// block returns the key of an identity's block. With add false it may be that of none.
func (x *index) block(id network.Identity, add bool) uint64 {
	family := network.Identity{Radio: id.Radio, PLMN: id.PLMN}
	i := slices.Index(x.families, family)
	if i < 0 && add {
		i, x.families = len(x.families), append(x.families, family)
	}
	return uint64(i)<<32 | id.ID>>blockBits
}

func (a *Atlas) enter(c cellset.Cell) {
	x := a.index
	key := x.block(a.Identity(c), true)
	x.before = append(x.before, make([]cellset.Cell, int(c)+1-len(x.before))...)
	x.before[c], x.last[key] = x.last[key], c
}

// inBlock returns the last cell in the block of an identity.
func (a *Atlas) inBlock(id network.Identity) cellset.Cell {
	if a.index == nil {
		a.index = &index{last: map[uint64]cellset.Cell{}, before: make([]cellset.Cell, 0, a.Len())}
		for c := range a.Len() {
			if a.entries[c].origin.Real() {
				a.enter(c)
			}
		}
	}
	return a.index.last[a.index.block(id, false)]
}

// Find returns the cell of an identity.
func (a *Atlas) Find(id network.Identity) (cellset.Cell, bool) {
	c := a.inBlock(id)
	for c != Anywhere && a.entries[c].id != id.ID {
		c = a.index.before[c]
	}
	return c, c != Anywhere
}

// FindAll returns the cells of those identities that are known.
func (a *Atlas) FindAll(ids []network.Identity) cellset.Set {
	var cells cellset.Builder
	for _, id := range ids {
		if c, ok := a.Find(id); ok {
			cells.Add(c)
		}
	}
	return cells.Set()
}

// Span returns the known cells whose identities differ from first in their lowest bits alone.
func (a *Atlas) Span(first network.Identity, bits uint8) cellset.Set {
	var cells cellset.Builder
	for id := first; id.ID>>bits == first.ID>>bits; id.ID += 1 << blockBits {
		for c := a.inBlock(id); c != Anywhere; c = a.index.before[c] {
			if a.entries[c].id>>bits == first.ID>>bits {
				cells.Add(c)
			}
		}
	}
	return cells.Set()
}
