package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/paulmach/orb"
)

// leftOut is the rank of a cell whose node turned out to be an MME.
const leftOut Rank = -1

// finish puts the cells in order and indexes them.
func (b *builder) finish() (*Inventory, error) {
	pools, err := b.order()
	if err != nil {
		return nil, err
	}
	b.roll = roll{}
	inv, rankOf := b.rank(pools)
	if inv.notes = b.notes.notes("row"); inv.Len() == 0 {
		return nil, errEmpty(inv.notes)
	}
	log := geocodeLog{blocks: b.geocodes.blocks, count: b.geocodes.count}
	inv.geocodes = sync.OnceValue(func() *gazetteer { return log.gazetteer(rankOf) })
	inv.cellsIn = sync.OnceValue(inv.countAreas)
	b.plant(inv, rankOf)
	return inv, nil
}

func (inv *Inventory) countAreas() map[AreaCode]int {
	counts := make(map[AreaCode]int)
	for _, r := range inv.records {
		counts[inv.runs[r.run].area(r.label)]++
	}
	return counts
}

func errEmpty(notes []Note) error {
	if len(notes) > 0 {
		return fmt.Errorf("the inventory has no cell that can be warned: %v", notes[0])
	}
	return errors.New("the inventory is empty: list at least one cell")
}

// rank returns an inventory of the arrivals that are in the given pools, and the rank of
// each arrival. It makes the notes about them.
func (b *builder) rank(pools []int32) (*Inventory, []Rank) {
	inv := &Inventory{pools: make([]poolRun, len(pools)), runs: slices.Clone(b.runs.items)}
	places := slices.Repeat([]int32{-1}, len(b.list))
	for place, number := range pools {
		places[number], inv.pools[place].pool = int32(place), b.list[number].pool
	}
	for i := range inv.runs {
		inv.runs[i].pool = places[inv.runs[i].pool]
	}

	next := make([]Rank, len(inv.runs)) // for each run: its size, and then its next rank
	b.sorter.reset(b.arrivals.len)
	for i := range int32(b.arrivals.len) {
		a := b.arrivals.at(i)
		if run := inv.runs[a.run]; run.pool < 0 {
			b.notes.add(NoNode, nodeless[run.radio], a.place().row)
			continue
		}
		b.remark(a, b.sites.at(i))
		b.sorter.add(a.id(), i)
		next[a.run]++
	}
	inv.records = make([]record, inv.layOut(next))
	rankOf := slices.Repeat([]Rank{leftOut}, b.arrivals.len)
	for _, item := range b.sorter.sorted() {
		a := b.arrivals.at(item.index())
		rank := next[a.run]
		inv.records[rank], rankOf[item.index()], next[a.run] = record{label: a.label, run: a.run}, rank, rank+1
	}
	return inv, rankOf
}

// layOut turns the size of each run into its first rank, and returns their sum.
func (inv *Inventory) layOut(sizes []Rank) (end Rank) {
	var order []int
	for i, run := range inv.runs {
		if run.pool >= 0 {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(inv.runs[i].pool, inv.runs[j].pool), inv.runs[i].plmn.Compare(inv.runs[j].plmn))
	})
	for _, i := range order {
		pool := &inv.pools[inv.runs[i].pool]
		if pool.end == 0 {
			pool.start = end
		}
		sizes[i], end = end, end+sizes[i]
		pool.end = end
	}
	return end
}

// remark notes the values that exports write for "unknown".
func (b *builder) remark(a *arrival, s *site) {
	id := b.identity(a)
	note := func(kind NoteKind, what string) {
		t := b.notes.add(kind, what, func() string { return fmt.Sprintf("%s (%v)", a.place().row(), id) })
		t.cells = append(t.cells, id)
	}
	if s.disc.Centre == (orb.Point{}) {
		note(UnplacedSite, "kept with a site at 0,0, which no warning for the real place will select")
	}
	// TS 23.003 4.1 and 19.4.2.3
	if code := uint64(a.code()); code == 0 || code == id.Radio.maxArea()-1 {
		note(ReservedArea, reserved[id.Radio])
	}
}

var reserved = [radioCount]string{
	LTE: "kept with a tracking area code of 0 or 65534, which are reserved",
	NR:  "kept with a 5GS tracking area code of 0 or 16777214, which are reserved",
	GSM: "kept with a location area code of 0 or 65534, which are reserved",
}

// plant makes the tree of each radio.
func (b *builder) plant(inv *Inventory, rankOf []Rank) {
	const radioShift = 32
	var counts [radioCount]int
	var last orb.Point
	key := curve(last)
	b.sorter.reset(inv.Len())
	for i, rank := range rankOf {
		if s := b.sites.at(int32(i)); rank != leftOut {
			if s.disc.Centre != last { // the cells of a site come together
				last, key = s.disc.Centre, curve(s.disc.Centre)
			}
			radio := b.runs.items[b.arrivals.at(int32(i)).run].radio
			b.sorter.add(uint64(radio)<<radioShift|key, int32(i))
			s.rank = rank
			counts[radio]++
		}
	}
	order := b.sorter.sorted()
	b.arrivals, b.sorter = list[arrival]{}, sorter{} // room for the trees
	for radio, n := range counts {
		sites := make([]site, n)
		for i, o := range order[:n] {
			sites[i] = *b.sites.at(o.index())
			inv.records[sites[i].rank].site = int32(i)
		}
		inv.trees[radio], order = newTree(sites, b.atlas), order[n:]
	}
}
