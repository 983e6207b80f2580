package gsm7

import (
	"encoding/binary"
	"slices"
)

// Septets are packed least significant bit first (TS 23.038 6.1.2), so that
// eight of them, a to h, make seven octets:
//
//	baaaaaaa ccbbbbbb dddccccc eeeedddd fffffeee ggggggff hhhhhhhg
//
// Read as little-endian words, the two forms differ only by a gap after each
// septet. Three shifts close all the gaps, or open them.
const (
	groupSeptets = 8
	groupOctets  = 7
)

func squeeze(w uint64) uint64 {
	w = w&0x007F007F007F007F | w&0x7F007F007F007F00>>1
	w = w&0x00003FFF00003FFF | w&0x3FFF00003FFF0000>>2
	return w&0x000000000FFFFFFF | w&0x0FFFFFFF00000000>>4
}

func spread(w uint64) uint64 {
	w = w&0x000000000FFFFFFF | w<<4&0x0FFFFFFF00000000
	w = w&0x00003FFF00003FFF | w<<2&0x3FFF00003FFF0000
	return w&0x007F007F007F007F | w<<1&0x7F007F007F007F00
}

// PackedLen returns the number of octets that n septets take.
func PackedLen(n int) int { return n - n/groupSeptets }

// AppendPacked appends septets to b, eight in seven octets. A byte above 127 is
// a [*SeptetError], and b is then returned as it was.
//
// Spare bits are zero. If there are seven, they unpack as one more septet, an
// "@": unless the receiver is told the number of septets, add a [CR] to fill
// them.
func AppendPacked(b, septets []byte) ([]byte, error) {
	size := PackedLen(len(septets))
	out := slices.Grow(b, size)[:len(b)+size]

	var seen uint64
	dst, src := out[len(b):], septets
	// The eighth octet of each store is overwritten by the group that follows.
	for ; len(src) >= 8 && len(dst) >= 8; dst, src = dst[groupOctets:], src[groupSeptets:] {
		w := binary.LittleEndian.Uint64(src)
		seen |= w
		binary.LittleEndian.PutUint64(dst, squeeze(w))
	}
	w := loadShort(src)
	if (seen|w)&0x8080808080808080 != 0 {
		return b, checkSeptets(septets)
	}
	storeShort(dst, squeeze(w))
	return out, nil
}

// AppendUnpacked appends to b every whole septet in octets, one to a byte.
func AppendUnpacked(b, octets []byte) []byte {
	size := len(octets) + len(octets)/groupOctets
	out := slices.Grow(b, size)[:len(b)+size]

	dst := out[len(b):]
	for ; len(octets) >= 8; dst, octets = dst[groupSeptets:], octets[groupOctets:] {
		binary.LittleEndian.PutUint64(dst, spread(binary.LittleEndian.Uint64(octets)))
	}
	storeShort(dst, spread(loadShort(octets)))
	return out
}

// loadShort reads a little-endian word from eight bytes or fewer.
func loadShort(src []byte) (w uint64) {
	for _, v := range slices.Backward(src) {
		w = w<<8 | uint64(v)
	}
	return w
}

// storeShort writes as much of a little-endian word as dst holds.
func storeShort(dst []byte, w uint64) {
	for i := range dst {
		dst[i], w = byte(w), w>>8
	}
}
