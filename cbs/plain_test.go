package cbs_test

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
)

// This file is the encoder's plain twin: a map look-up for each character, and
// one bit at a time. Tests compare the two, and BenchmarkPaging times them.

var plainSeptets = sync.OnceValue(func() map[rune][]uint16 {
	table := map[rune][]uint16{}
	for r := range rune(0x2100) {
		septets, _ := gsm7.Encode(string(r))
		for _, s := range septets {
			table[r] = append(table[r], uint16(s))
		}
	}
	return table
})

var plainSchemes = func() map[string]cbs.DCS {
	schemes := map[string]cbs.DCS{"cs": 0x20, "he": 0x21, "ar": 0x22, "ru": 0x23, "is": 0x24}
	for i, code := range strings.Fields("de en it fr es nl sv da pt fi no el tr hu pl") {
		schemes[code] = cbs.DCS(i)
	}
	return schemes
}()

// plainEncode appends CB Data to b, or reports that the text is too long. code
// is two letters or "". The text must have no CR, NUL or U+0D0D.
func plainEncode(b []byte, text, code string) (cbs.Content, bool) {
	table, fits := plainSeptets(), true
	for _, r := range text {
		if table[r] == nil {
			fits = false
		}
	}
	if code == "no" {
		code = "nb"
	}
	if dcs, ok := plainSchemes[code]; ok && fits && code != "he" && code != "ar" && code != "ru" {
		return plainPages(b, text, dcs, 7, nil)
	}
	if code != "" {
		first, second := uint16(code[0]), uint16(code[1])
		dcs, bits, prefix := cbs.DCS(0x10), 7, []uint16{first, second, '\r'}
		if !fits {
			dcs, bits, prefix = 0x11, 16, []uint16{(first|second&1<<7)<<8 | second>>1}
		}
		if content, ok := plainPages(b, text, dcs, bits, prefix); ok {
			return content, true
		}
	}
	if fits {
		return plainPages(b, text, 0x0F, 7, nil)
	}
	return plainPages(b, text, 0x48, 16, nil)
}

func plainPages(b []byte, text string, dcs cbs.DCS, bits int, prefix []uint16) (cbs.Content, bool) {
	table, pages := plainSeptets(), 1
	b = append(b, 0)
	page := append(make([]uint16, 0, 93), prefix...)
	for _, r := range text {
		var units []uint16
		if bits == 7 {
			units = table[r]
		} else {
			units = utf16.AppendRune(make([]uint16, 0, 2), r)
		}
		if (len(page)+len(units))*bits > 82*8 {
			b, page, pages = plainPage(b, page, bits), page[:len(prefix)], pages+1
		}
		page = append(page, units...)
	}
	b = plainPage(b, page, bits)
	b[0] = byte(pages)
	return cbs.Content{DCS: dcs, Data: b}, pages <= 15
}

func plainPage(b []byte, units []uint16, bits int) []byte {
	var page [83]byte
	page[82] = byte((len(units)*bits + 7) / 8)
	for len(units) < 82*8/bits {
		units = append(units, '\r')
	}
	at := 0
	for _, unit := range units {
		if bits == 16 { // the high octet goes first
			unit = unit<<8 | unit>>8
		}
		for bit := range bits {
			page[at/8] |= byte(unit>>bit&1) << (at % 8)
			at++
		}
	}
	return append(b, page[:]...)
}

// packed returns septets packed one bit at a time, for pages as others send them.
func packed(septets string) []byte {
	octets := make([]byte, (len(septets)*7+7)/8)
	for at := range len(septets) * 7 {
		octets[at/8] |= septets[at/7] >> (at % 7) & 1 << (at % 8)
	}
	return octets
}

// padded fills a page with copies of one octet.
func padded(octets []byte, fill byte) []byte {
	return append(slices.Clone(octets), slices.Repeat([]byte{fill}, 82-len(octets))...)
}

// crPadded is a GSM7 page as the standard has it.
func crPadded(septets string) []byte {
	return packed(septets + strings.Repeat("\r", 93-len(septets)))
}
