package cbs

import (
	"bytes"
	"encoding/binary"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// pageSeptets is the number of septets in a page. Five bits are left over.
const pageSeptets = PageSize * 8 / 7

// pageUnits is a page before it is packed: septets, one to a byte, for GSM7,
// and octets for the other alphabets.
type pageUnits [pageSeptets]byte

// padding holds an empty page of each alphabet. GSM7 is padded with CR septets
// before it is packed, not with CR octets after (TS 23.038 6.1.2.2).
var padding = [...][]byte{
	GSM7:  bytes.Repeat([]byte{gsm7.CR}, pageSeptets),
	Data8: make([]byte, PageSize),
	UCS2:  bytes.Repeat([]byte{0, '\r'}, PageSize/2),
}

// capacity is the number of units in a page.
func (a Alphabet) capacity() int { return len(padding[a]) }

// width is the number of units in a character that needs no escape or pair.
func (a Alphabet) width() int {
	if a == UCS2 {
		return 2
	}
	return 1
}

// appendPage pads and packs the first n units, and appends the 82 octets and
// their length (TS 23.041 9.3.20).
func appendPage(b []byte, a Alphabet, units *pageUnits, n int) []byte {
	copy(units[n:], padding[a][n:])
	if a != GSM7 {
		return append(append(b, units[:PageSize]...), byte(n))
	}
	b, _ = gsm7.AppendPacked(b, units[:]) // cannot fail: the units are septets
	return append(b, byte(gsm7.PackedLen(n)))
}

// trim drops the characters at the end of a page that are taken for padding.
// That is CR, and in UCS2 also what padding with zero or CR octets reads as:
// U+0000 and the unassigned U+0D0D.
func (a Alphabet) trim(units []byte) []byte {
	n := len(units)
	switch a {
	case GSM7:
		for n > 0 && units[n-1] == gsm7.CR {
			n--
		}
	case UCS2:
		if n%2 == 1 && isPadOctet(units[n-1]) { // cut short in the padding
			n--
		}
		for n > 0 && n%2 == 0 && isPadUCS2(binary.BigEndian.Uint16(units[n-2:])) {
			n -= 2
		}
	}
	return units[:n]
}

func isPadOctet(octet byte) bool { return octet == 0 || octet == '\r' }

func isPadUCS2(unit uint16) bool { return unit == 0x000D || unit == 0x0000 || unit == 0x0D0D }

// A received page is as much of the 82 octets as came, and how many of them
// are not padding.
type received struct {
	octets []byte // nil if the page is missing
	length int    // unknownLength in an 88-octet page
}

const unknownLength = -1

// used returns the octets, without those that are known to be padding.
func (p received) used() []byte {
	if p.length == unknownLength {
		return p.octets
	}
	return p.octets[:p.length]
}

// septets unpacks a GSM7 page. CR padding is left for trim; this undoes the
// padding of senders that fill with zero or CR octets. The difficulty is that
// zero bits also spell "@".
func (p received) septets() []byte {
	length := p.length
	if length == unknownLength || length == PageSize {
		length = guessLength(p.octets)
	}
	septets := gsm7.AppendUnpacked(nil, p.octets[:length])
	if p.length == unknownLength {
		// One "@" may be the last character of a full page; more are padding.
		if text := bytes.TrimRight(septets, "\x00"); len(septets)-len(text) > 1 {
			return text
		}
	}
	// A last septet that ends with its octet may be seven spare bits. A sender
	// that follows the standard would have made those a CR, and would go on with
	// CR septets, whose next octet is 0x8D.
	if length%7 == 0 && length < len(p.octets) && isPadOctet(p.octets[length]) {
		return bytes.TrimSuffix(septets, []byte{0})
	}
	return septets
}

// guessLength leaves out a run of CR octets at the end of a GSM7 page. A correct
// page of 82 has none, as its last five bits are zero.
func guessLength(octets []byte) int {
	n := len(bytes.TrimRight(octets, "\r"))
	if len(octets)-n < 2 { // one may be text
		return len(octets)
	}
	// Bits after the last whole septet show that the text reaches into the run.
	if spare := n % 7; spare > 0 && octets[n-1]>>(8-spare) != 0 {
		return n + 1
	}
	return n
}
