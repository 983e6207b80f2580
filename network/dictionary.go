package network

import (
	"bytes"
	"hash/maphash"
	"slices"
)

// A dictionary numbers words from 0, in the order that they come. With a geocode for
// every site, a map of strings is slower, as it grows and as the
// garbage collector goes through it.
type dictionary struct {
	text  []byte // the words, end to end
	ends  []int  // by number
	slots []slot // a hash table, at most half full
}

type slot struct {
	hash  uint32
	after int32 // the word's number plus 1; 0 in a free slot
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
func (d *dictionary) slot(word []byte) (_ *slot, hash uint32) {
	hash = uint32(maphash.Bytes(dictionarySeed, word))
	for i := hash; ; i++ {
		if s := d.at(i); s.after == 0 || s.hash == hash && bytes.Equal(d.word(s.after-1), word) {
			return s, hash
		}
	}
}

func (d *dictionary) at(i uint32) *slot { return &d.slots[i&uint32(len(d.slots)-1)] }

func (d *dictionary) find(word []byte) (number int32, ok bool) {
	if d.slots == nil {
		return 0, false
	}
	s, _ := d.slot(word)
	return s.after - 1, s.after != 0
}

// number adds word if it is new.
func (d *dictionary) number(word []byte) int32 {
	if 2*len(d.ends) >= len(d.slots) {
		d.grow()
	}
	s, hash := d.slot(word)
	if s.after == 0 {
		d.text = append(d.text, word...)
		d.ends = append(d.ends, len(d.text))
		*s = slot{hash, d.len()}
	}
	return s.after - 1
}

// grow doubles the room for words.
func (d *dictionary) grow() {
	old := d.slots
	d.slots = make([]slot, max(16, 2*len(old)))
	d.text, d.ends = slices.Grow(d.text, len(d.text)), slices.Grow(d.ends, len(d.ends))
	for _, s := range old {
		for i := s.hash; s.after != 0; i++ {
			if free := d.at(i); free.after == 0 {
				*free, s = s, slot{}
			}
		}
	}
}
