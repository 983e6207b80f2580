package cbs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// errLacking means that the alphabet lacks the character at draft.stop.
var errLacking = errors.New("character not in the alphabet")

// A draft is a text cut into pages that are not yet padded or packed. It has a
// fixed size, so that it can live on the stack.
type draft struct {
	coding
	pages int // may be more than MaxPages
	total int // units of text on all pages, without their heads
	stop  int // offset in the text at which cutting ended

	// Pages past the limit are only counted, and all use the spare last slot.
	units [MaxPages + 1]pageUnits
	used  [MaxPages + 1]int
}

// cut fills pages with text, each after the coding's head.
func (d *draft) cut(text string) error {
	d.pages, d.total, d.stop = 0, 0, 0
	for d.stop < len(text) || d.pages == 0 {
		slot := min(d.pages, MaxPages)
		copy(d.units[slot][:], d.head[:])
		body, rest := d.units[slot][d.headLen:d.alphabet.capacity()], text[d.stop:]

		written, read := d.fill(body, rest)
		if written < len(body) && read < len(rest) && d.lacks(rest[read:]) {
			d.stop += read
			return errLacking
		}
		// What receivers would strip as padding goes to the next page.
		for kept := len(d.alphabet.trim(body[:written])); written > kept; written -= d.alphabet.width() {
			_, size := utf8.DecodeLastRuneInString(rest[:read])
			read -= size
		}
		if read == 0 && rest != "" {
			r, _ := utf8.DecodeRuneInString(rest)
			return fmt.Errorf("%q at offset %d would end a page, where handsets take it for padding: remove it", r, d.stop)
		}
		d.used[slot] = d.headLen + written
		d.pages, d.total, d.stop = d.pages+1, d.total+written, d.stop+read
	}
	return nil
}

// fill writes whole characters while they fit and the alphabet has them.
func (d *draft) fill(body []byte, text string) (written, read int) {
	switch d.alphabet {
	case GSM7:
		return d.charset.Fill(body, text)
	case UCS2:
		return fillUCS2(body, text)
	}
	n := copy(body, text)
	return n, n
}

// lacks reports whether the alphabet lacks the first character of text.
func (d *draft) lacks(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return malformed(r, size) || d.alphabet == GSM7 && d.charset.Width(r) == 0
}

func malformed(r rune, size int) bool { return r == utf8.RuneError && size == 1 }

// room returns how many more characters fit on so many pages.
func (d *draft) room(pages int) int {
	capacity := d.alphabet.capacity()
	return (capacity - d.used[d.pages-1] + (pages-d.pages)*(capacity-d.headLen)) / d.alphabet.width()
}

func (d *draft) characters(text string) int {
	if d.alphabet == Data8 {
		return len(text)
	}
	return utf8.RuneCountInString(text)
}

// fillUCS2 is to UTF-16 what gsm7.Charset.Fill is to septets. Handsets read
// surrogate pairs, although UCS2 proper has none.
func fillUCS2(dst []byte, text string) (written, read int) {
	for read < len(text) && written+2 <= len(dst) {
		// Reading up to three bytes of UTF-8 here is twice as fast as a call.
		r, size := rune(text[read]), 1
		switch {
		case r < utf8.RuneSelf:
		case 0xC2 <= r && r <= 0xDF && continues(text, read+1):
			r, size = r&0x1F<<6|rune(text[read+1]&0x3F), 2
		case 0xE0 <= r && r <= 0xEF && continues(text, read+1) && continues(text, read+2):
			r, size = r&0x0F<<12|rune(text[read+1]&0x3F)<<6|rune(text[read+2]&0x3F), 3
			if r < 0x800 || utf16.IsSurrogate(r) { // forms that UTF-8 forbids
				return written, read
			}
		default:
			r, size = utf8.DecodeRuneInString(text[read:])
			if malformed(r, size) || size == 4 && written+4 > len(dst) {
				return written, read
			}
			if size == 4 {
				var high rune
				high, r = utf16.EncodeRune(r)
				binary.BigEndian.PutUint16(dst[written:], uint16(high))
				written += 2
			}
		}
		dst[written], dst[written+1] = byte(r>>8), byte(r)
		written, read = written+2, read+size
	}
	return written, read
}

// continues reports whether text has a continuation byte of UTF-8 at i.
func continues(text string, i int) bool { return i < len(text) && !utf8.RuneStart(text[i]) }
