package gsm7

import (
	"bytes"
	"slices"
	"sync"
)

// absent stands for a character that a table lacks. No septet has its high bit.
const absent = 0xFF

// A table is one of the grids of TS 23.038 6.2.1 and annex A.
type table struct {
	chars [128]rune // by septet; 0 where none is assigned

	once     sync.Once
	inverted index
}

// An index holds septets by code point. It always covers ASCII.
type index []byte

// index inverts the table on first use, so that a program pays only for the
// languages that it writes.
func (t *table) index() index {
	t.once.Do(func() {
		t.inverted = bytes.Repeat([]byte{absent}, max(128, int(slices.Max(t.chars[:]))+1))
		// Backwards, so that a character that is there twice gets the lower septet.
		for septet, r := range slices.Backward(t.chars[:]) {
			if r != 0 {
				t.inverted[r] = byte(septet)
			}
		}
	})
	return t.inverted
}

func (x index) septet(r rune) byte {
	if uint(r) < uint(len(x)) {
		return x[r]
	}
	return absent
}
