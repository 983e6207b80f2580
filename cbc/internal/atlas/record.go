package atlas

import (
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/record"
	"github.com/tocsin-cbs/tocsin/network"
)

// This file is a part of state format 2.

// chunkSize is the number of cells in one record, so that a change rewrites few.
const chunkSize = 4096

func (a *Atlas) touch(c cellset.Cell) {
	if i := int(c / chunkSize); i < len(a.changed) {
		a.changed[i] = true
	} else {
		a.changed = append(a.changed, true)
	}
}

// Chunks returns the number of records that the cells take.
func (a *Atlas) Chunks() int { return len(a.changed) }

// Changed reports whether a chunk has changed since this was last asked. The
// legend changes only together with a chunk.
func (a *Atlas) Changed(chunk int) bool {
	changed := a.changed[chunk]
	a.changed[chunk] = false
	return changed
}

// CodeLegend writes the pools and areas that the chunks refer to. Reading it
// empties the atlas, until [Atlas.CodeChunk] has read each chunk in turn.
func (a *Atlas) CodeLegend(c *record.Coder) {
	record.List(c, &a.pools, func(c *record.Coder, p *Pool) {
		c.Named(&p.Radio)
		record.List(c, &p.Nodes, record.Text)
	})
	record.List(c, &a.areas, func(c *record.Coder, area *Area) {
		c.Named(&area.Radio)
		c.Named(&area.PLMN)
		record.Number(c, &area.Code)
		c.Flags(&area.Known)
		c.Check(area.Code>>16 == 0 || area.Radio == network.NR && area.Code>>24 == 0, "an area's code is out of range")
	})
	if c.Reading() {
		*a = Atlas{pools: a.pools, areas: a.areas, areaIndex: make(map[areaKey]int32, len(a.areas))}
		for i, area := range a.areas {
			a.areaIndex[areaKey{area.AreaCode, area.Known}] = int32(i)
		}
	}
}

// CodeChunk writes or reads some cells: stretches that share a place, and in each
// the difference of every number from the one before.
func (a *Atlas) CodeChunk(c *record.Coder, chunk int) {
	first := chunk * chunkSize
	n := min(len(a.entries)-first, chunkSize)
	if c.Counts(&n); c.Reading() {
		if n == 0 || n > chunkSize || len(a.entries) != first {
			c.Check(false, "it has the wrong number of cells")
			return
		}
		a.entries, a.changed = append(a.entries, make([]entry, n)...), append(a.changed, false)
	}
	var id uint64
	for rest := a.entries[first : first+n]; len(rest) > 0; {
		at, length := rest[0].place, 1
		for !c.Reading() && length < len(rest) && rest[length].place == at {
			length++
		}
		c.Counts(&length)
		record.Number(c, &at.area)
		record.Number(c, &at.pool)
		record.Number(c, &at.gnbBits)
		record.Number(c, &at.origin)
		if length == 0 || length > len(rest) || !a.has(at) {
			c.Check(false, "a stretch of cells is too long, or in no known area or pool")
			return
		}
		bits := [...]int{network.LTE: 28, network.NR: 36, network.GSM: 32}[a.areas[at.area].Radio]
		for i := range rest[:length] {
			step := int64(rest[i].id - id)
			record.Number(c, &step)
			id += uint64(step)
			rest[i] = entry{id, at}
			c.Check(id>>bits == 0, "a cell's identity is out of range")
		}
		rest = rest[length:]
	}
}

func (a *Atlas) has(at place) bool {
	return at.area >= 0 && int(at.area) < len(a.areas) && at.pool >= 0 && int(at.pool) < len(a.pools) &&
		at.origin <= AreaRest && at.gnbBits <= 32 && a.areas[at.area].Radio == a.pools[at.pool].Radio
}

// Loaded ends the reading, and reports whether the table starts as every table does.
func (a *Atlas) Loaded() bool {
	a.survey()
	return a.Len() > 0 && a.Origin(Anywhere) == PoolRest && a.entries[Anywhere].pool == 0 && len(a.pools[0].Nodes) == 0
}
