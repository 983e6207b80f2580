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
	order := b.byRank(pools)
	inv := &Inventory{records: make([]record, len(order)), notes: b.notes.notes("row")}
	if len(order) == 0 {
		return nil, errEmpty(inv.notes)
	}
	rankOf := slices.Repeat([]Rank{leftOut}, b.arrivals.len)
	pool := int32(-1)
	for i, o := range order {
		a := b.arrivals.at(o.index)
		run := &b.runs.items[a.run]
		if run.pool != pool {
			pool = run.pool
			inv.pools = append(inv.pools, poolRun{pool: b.list[pool].pool, start: Rank(i)})
		}
		last := len(inv.pools) - 1
		inv.pools[last].end = Rank(i + 1)
		inv.records[i] = record{id: a.id, plmn: run.plmn, code: a.code, pool: int32(last), radio: run.radio, gnbBits: a.gnbBits}
		rankOf[o.index] = Rank(i)
	}
	inv.geocodes, b.geocodes = b.geocodes.finish(rankOf), gazetteerBuilder{}
	inv.cellsIn = sync.OnceValue(inv.countAreas)
	b.plant(inv, rankOf, order[:0])
	return inv, nil
}

func (inv *Inventory) countAreas() map[AreaCode]int {
	counts := make(map[AreaCode]int)
	for i := range inv.records {
		counts[inv.records[i].area()]++
	}
	return counts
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
	places := slices.Repeat([]int{-1}, len(b.list))
	for place, number := range pools {
		places[number] = place
	}
	runs := slices.SortedFunc(slices.Values(b.runs.items), func(x, y run) int {
		return cmp.Or(places[x.pool]-places[y.pool], x.plmn.Compare(y.plmn))
	})
	keys := make([]uint64, len(runs))
	for i, r := range runs {
		keys[b.runs.number(r)] = uint64(i) << radios[NR].idBits
	}
	order := make([]keyed, 0, b.arrivals.len)
	for i := range int32(b.arrivals.len) {
		a := b.arrivals.at(i)
		if run := &b.runs.items[a.run]; places[run.pool] < 0 {
			b.notes.add(NoNode, nodeless[run.radio], a.place().row)
			continue
		}
		b.remark(a, b.sites.at(i))
		order = append(order, keyed{keys[a.run] | a.id, i})
	}
	return b.sort(order)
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
	if code := uint64(a.code); code == 0 || code == id.Radio.maxArea()-1 {
		note(ReservedArea, reserved[id.Radio])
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
		if s := b.sites.at(int32(i)); rank != leftOut {
			if s.disc.Centre != last { // the cells of a site come together
				last, key = s.disc.Centre, curve(s.disc.Centre)
			}
			radio := b.runs.items[b.arrivals.at(int32(i)).run].radio
			order = append(order, keyed{uint64(radio)<<radioShift | key, int32(i)})
			s.rank = rank
			counts[radio]++
		}
	}
	order = b.sort(order)
	b.arrivals, b.spare = list[arrival]{}, nil // room for the trees
	for radio, n := range counts {
		sites := make([]site, n)
		for i, o := range order[:n] {
			sites[i] = *b.sites.at(o.index)
			inv.records[sites[i].rank].site = int32(i)
		}
		inv.trees[radio], order = newTree(sites, b.atlas), order[n:]
	}
}

// A keyed is an index with what it is sorted by.
type keyed struct {
	key   uint64
	index int32
}

// sort is a radix sort, several times as fast as one by comparison for a
// national network. It spoils items.
func (b *builder) sort(items []keyed) []keyed {
	const digitBits = 11
	var varying uint64
	for _, item := range items {
		varying |= item.key ^ items[0].key
	}
	spare := slices.Grow(b.spare[:0], len(items))[:len(items)]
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
	b.spare = spare
	return items
}
