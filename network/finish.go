package network

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// leftOut is the rank of a cell whose node turned out to be an MME.
const leftOut Rank = -1

// finish puts the cells in order and indexes them.
func (b *builder) finish() (*Inventory, error) {
	pools, err := b.order()
	if err != nil {
		return nil, err
	}
	order := b.byRank(pools)
	b.placeOf = nil // room for the inventory
	inv := &Inventory{records: make([]record, len(order)), cellsIn: make(map[AreaCode]int), notes: b.notes.notes("row")}
	if len(order) == 0 {
		return nil, errEmpty(inv.notes)
	}
	rankOf := slices.Repeat([]Rank{leftOut}, b.arrivals.len)
	pool := int32(-1)
	for i, o := range order {
		r := b.arrivals.at(o.index).record
		if r.pool != pool {
			pool = r.pool
			inv.pools = append(inv.pools, poolRun{pool: b.list[pool].pool, start: Rank(i)})
		}
		r.pool = int32(len(inv.pools) - 1)
		inv.pools[r.pool].end = Rank(i + 1)
		inv.records[i], rankOf[o.index] = r, Rank(i)
		inv.cellsIn[r.area()]++
	}
	inv.geocodes = b.geocodes.finish(rankOf)
	b.plant(inv, rankOf, order[:0])
	return inv, nil
}

func errEmpty(notes []Note) error {
	if len(notes) > 0 {
		return fmt.Errorf("the inventory has no cell that can be warned: %v", notes[0])
	}
	return errors.New("the inventory is empty: list at least one cell")
}

// byRank returns the arrivals that are in the given pools, in the order of their ranks.
// It makes the notes about them.
func (b *builder) byRank(pools []int32) []keyed {
	// A run is the cells of one pool and network, which sort by their numbers alone.
	type run struct {
		pool int32
		plmn sbcap.PLMN
	}
	places := slices.Repeat([]int32{-1}, len(b.list))
	for place, number := range pools {
		places[number] = int32(place)
	}
	runs := make(map[run]uint64)
	for a := range b.arrivals.all {
		if places[a.pool] < 0 {
			b.notes.add(NoNode, nodeless[a.radio], a.place().row)
			continue
		}
		runs[run{places[a.pool], a.plmn}] = 0
		b.remark(a)
	}
	for i, r := range slices.SortedFunc(maps.Keys(runs), func(x, y run) int {
		if x.pool != y.pool {
			return int(x.pool - y.pool)
		}
		return x.plmn.Compare(y.plmn)
	}) {
		runs[r] = uint64(i)
	}
	order := make([]keyed, 0, b.arrivals.len)
	for i := range int32(b.arrivals.len) {
		if a := b.arrivals.at(i); places[a.pool] >= 0 {
			order = append(order, keyed{runs[run{places[a.pool], a.plmn}]<<radios[NR].idBits | a.id, i})
		}
	}
	return sortByKey(order)
}

// remark notes the values that exports write for "unknown".
func (b *builder) remark(a *arrival) {
	note := func(kind NoteKind, what string) {
		t := b.notes.add(kind, what, func() string { return fmt.Sprintf("%s (%v)", a.place().row(), a.identity()) })
		t.cells = append(t.cells, a.identity())
	}
	if a.disc.Centre == (orb.Point{}) {
		note(UnplacedSite, "kept with a site at 0,0, which no warning for the real place will select")
	}
	// TS 23.003 4.1, 19.4.2.3 and 28.6
	if code := uint64(a.code); code == 0 || code == a.radio.maxArea()-1 {
		note(ReservedArea, reserved[a.radio])
	}
}

var reserved = [radioCount]string{
	LTE: "kept with a tracking area code of 0 or 65534, which are reserved",
	NR:  "kept with a 5GS tracking area code of 0 or 16777214, which are reserved",
	GSM: "kept with a location area code of 0 or 65534, which are reserved",
}

// plant makes the tree of each radio.
func (b *builder) plant(inv *Inventory, rankOf []Rank, order []keyed) {
	const radioShift = 32
	var counts [radioCount]int
	var last orb.Point
	key := curve(last)
	for i, rank := range rankOf {
		if a := b.arrivals.at(int32(i)); rank != leftOut {
			if a.disc.Centre != last { // the cells of a site come together
				last, key = a.disc.Centre, curve(a.disc.Centre)
			}
			order = append(order, keyed{uint64(a.radio)<<radioShift | key, int32(i)})
			counts[a.radio]++
		}
	}
	order = sortByKey(order)
	for radio, n := range counts {
		sites := make([]site, n)
		for i, o := range order[:n] {
			a, rank := b.arrivals.at(o.index), rankOf[o.index]
			sites[i] = site{a.disc, a.coverage, rank}
			inv.records[rank].site = int32(i)
		}
		inv.trees[radio], order = newTree(sites, b.atlas), order[n:]
	}
}

// A keyed is an index with what it is sorted by.
type keyed struct {
	key   uint64
	index int32
}

// sortByKey is a radix sort, several times as fast as one by comparison for a
// national network. It spoils items.
func sortByKey(items []keyed) []keyed {
	const digitBits = 11
	var varying uint64
	for _, item := range items {
		varying |= item.key ^ items[0].key
	}
	spare := make([]keyed, len(items))
	for shift := 0; varying>>shift != 0; shift += digitBits {
		for varying>>shift&1 == 0 {
			shift++
		}
		var starts [1 << digitBits]int32
		for _, item := range items {
			starts[item.key>>shift%(1<<digitBits)]++
		}
		var sum int32
		for digit, n := range starts {
			starts[digit], sum = sum, sum+n
		}
		for _, item := range items {
			digit := item.key >> shift % (1 << digitBits)
			spare[starts[digit]] = item
			starts[digit]++
		}
		items, spare = spare, items
	}
	return items
}
