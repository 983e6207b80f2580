package network

// A list grows by blocks. Appending to one slice would copy a large inventory
// five times over, and leave the copies to the garbage collector.
type list[T any] struct {
	blocks [][]T
	len    int
}

const blockSize = 1 << 10

func (l *list[T]) add(item T) {
	if l.len%blockSize == 0 {
		l.blocks = append(l.blocks, make([]T, 0, blockSize))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, item)
	l.len++
}

func (l *list[T]) at(i int32) *T { return &l.blocks[i/blockSize][i%blockSize] }

func (l *list[T]) all(yield func(*T) bool) {
	for _, block := range l.blocks {
		for i := range block {
			if !yield(&block[i]) {
				return
			}
		}
	}
}

// A numbered gives a number to each distinct item, in the order that they come.
// An inventory's rows mostly repeat the one before, so that is tried first.
type numbered[T comparable] struct {
	items   []T
	numbers map[T]int32
	last    int32
}

func (n *numbered[T]) number(item T) int32 {
	if n.items != nil && n.items[n.last] == item {
		return n.last
	}
	if n.numbers == nil {
		n.numbers = make(map[T]int32)
	}
	var known bool
	if n.last, known = n.numbers[item]; !known {
		n.last = int32(len(n.items))
		n.numbers[item], n.items = n.last, append(n.items, item)
	}
	return n.last
}

// A roll is a set of cells. One word holds those whose numbers differ only in the last
// six bits, as the cells of a site do, and the latest word is kept out of the map.
type roll struct {
	series numbered[Identity] // a radio and a network
	words  map[uint64]uint64
	key    uint64
	word   uint64
}

// add reports whether id is new.
func (r *roll) add(id Identity) bool {
	series := uint64(r.series.number(Identity{Radio: id.Radio, PLMN: id.PLMN}))
	if key := series<<32 | id.ID/64; key != r.key {
		if r.words == nil {
			r.words = make(map[uint64]uint64)
		}
		r.words[r.key] = r.word
		r.key, r.word = key, r.words[key]
	}
	before := r.word
	r.word |= 1 << (id.ID % 64)
	return r.word != before
}
