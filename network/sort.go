package network

import "slices"

// A sorter orders the indexes of cells by keys of up to 43 bits. It is a radix sort,
// several times as fast as one by comparison for a national network.
type sorter struct{ items, spare []keyed }

// A keyed is a key above an index.
type keyed uint64

const indexBits = 21 // enough for maxCells

func (k keyed) index() int32 { return int32(k % (1 << indexBits)) }

func (s *sorter) reset(room int) { s.items = slices.Grow(s.items[:0], room) }

func (s *sorter) add(key uint64, index int32) {
	s.items = append(s.items, keyed(key)<<indexBits|keyed(index))
}

// sorted returns the items, which last until the next reset.
func (s *sorter) sorted() []keyed {
	const digitBits = 11
	items, spare := s.items, slices.Grow(s.spare[:0], len(s.items))[:len(s.items)]
	var varying keyed
	for _, item := range items {
		varying |= item ^ items[0]
	}
	for shift := uint(indexBits); varying>>shift != 0; shift += digitBits {
		for varying>>shift&1 == 0 {
			shift++
		}
		var starts [1 << digitBits]int32
		for _, item := range items {
			starts[item>>shift%(1<<digitBits)]++
		}
		var sum int32
		for digit, n := range starts {
			starts[digit], sum = sum, sum+n
		}
		for _, item := range items {
			digit := item >> shift % (1 << digitBits)
			spare[starts[digit]] = item
			starts[digit]++
		}
		items, spare = spare, items
	}
	s.items, s.spare = items, spare
	return items
}
