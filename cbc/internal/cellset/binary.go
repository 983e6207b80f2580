package cellset

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
)

// The stored form is our own, so that equal sets give equal octets whichever way
// they were made, and no release of a library can change it. A set is a row of
// 64-bit words, cell 0 in the lowest bit of the first. The row is cut into
// stretches, each of which starts with the varint length<<2 | kind.
const (
	emptyWords = iota
	fullWords
	mixedWords // which follow, eight octets each, lowest first
)

func kindOf(word uint64) uint64 {
	switch word {
	case 0:
		return emptyWords
	case math.MaxUint64:
		return fullWords
	}
	return mixedWords
}

// Append appends the stored form of s to b.
func (s Set) Append(b []byte) []byte {
	if s.Empty() {
		return b
	}
	for words := s.bitmap().ToDense(); len(words) > 0; {
		kind, n := kindOf(words[0]), 1
		for n < len(words) && kindOf(words[n]) == kind {
			n++
		}
		b = binary.AppendUvarint(b, uint64(n)<<2|kind)
		for i := 0; kind == mixedWords && i < n; i++ {
			b = binary.LittleEndian.AppendUint64(b, words[i])
		}
		words = words[n:]
	}
	return b
}

var errForm = errors.New("a set of cells is malformed, or has cells that are not known")

// Parse reads the stored form of a set whose cells are below end. It keeps data.
func Parse(data []byte, end Cell) (Set, error) {
	size, words, highest := 0, 0, 0
	err := eachWord(data, end, func(word uint64) {
		if word != 0 {
			size, highest = size+bits.OnesCount64(word), 64*words+bits.Len64(word)
		}
		words++
	})
	switch {
	case err != nil || highest > int(end):
		return Set{}, errForm
	case size == 0:
		return Set{}, nil
	}
	return Set{&members{size: size, stored: data}}, nil
}

func eachWord(data []byte, end Cell, use func(uint64)) error {
	for left := uint64(end)/64 + 1; len(data) > 0; {
		head, size := binary.Uvarint(data)
		n, kind := head>>2, head&3
		if size <= 0 || kind > mixedWords || n > left || kind == mixedWords && n > uint64(len(data)-size)/8 {
			return errForm
		}
		for data, left = data[size:], left-n; n > 0; n-- {
			word := -kind // of no bits or all
			if kind == mixedWords {
				word, data = binary.LittleEndian.Uint64(data), data[8:]
			}
			use(word)
		}
	}
	return nil
}
