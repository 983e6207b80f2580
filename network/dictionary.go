package network

import (
	"bytes"
	"hash/maphash"
)

// A dictionary numbers words from 0, in the order that they come. With a geocode for
// every site, a map of strings was the slowest part of reading an inventory, as it
// grew and as the garbage collector went through it.
type dictionary struct {
	text  []byte  // the words, end to end
	ends  []int   // by number
	slots []int32 // a hash table, at most half full, of numbers plus 1
}

var dictionarySeed = maphash.MakeSeed()

func (d *dictionary) len() int32 { return int32(len(d.ends)) }

func (d *dictionary) word(number int32) []byte {
	if number == 0 {
		return d.text[:d.ends[0]]
	}
	return d.text[d.ends[number-1]:d.ends[number]]
}

// slot returns the one that has word, or the free one where it belongs.
func (d *dictionary) slot(word []byte) *int32 {
	for i := maphash.Bytes(dictionarySeed, word); ; i++ {
		if s := &d.slots[i&uint64(len(d.slots)-1)]; *s == 0 || bytes.Equal(d.word(*s-1), word) {
			return s
		}
	}
}

func (d *dictionary) find(word []byte) (number int32, ok bool) {
	if d.slots == nil {
		return 0, false
	}
	s := *d.slot(word)
	return s - 1, s != 0
}

// number adds word if it is new.
func (d *dictionary) number(word []byte) int32 {
	if 2*len(d.ends) >= len(d.slots) {
		d.slots = make([]int32, max(16, 4*len(d.slots)))
		for n := range d.len() {
			*d.slot(d.word(n)) = n + 1
		}
	}
	s := d.slot(word)
	if *s == 0 {
		d.text = append(d.text, word...)
		d.ends = append(d.ends, len(d.text))
		*s = d.len()
	}
	return *s - 1
}
