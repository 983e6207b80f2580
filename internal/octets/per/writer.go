package per

import (
	"math/bits"
	"slices"
)

// Writer appends an encoding to Buf. It touches nothing past the end of what it
// has written, and allocates only when Buf is full.
type Writer struct {
	Buf  []byte
	free int // bits of the last octet that are still to be filled
}

// Bits writes the low n bits of v, with no alignment.
func (w *Writer) Bits(v uint64, n int) {
	for n > 0 {
		if w.free == 0 {
			w.Buf = append(w.Buf, 0)
			w.free = 8
		}
		take := min(n, w.free)
		n -= take
		w.free -= take
		w.Buf[len(w.Buf)-1] |= byte(v>>uint(n)&(1<<uint(take)-1)) << uint(w.free)
	}
}

// FirstBits aligns, and writes the low n bits of v, up to 8.
func (w *Writer) FirstBits(v uint8, n int) {
	w.Buf = append(w.Buf, v<<(8-n))
	w.free = 8 - n
}

// Bool writes one bit.
func (w *Writer) Bool(v bool) {
	var bit uint64
	if v {
		bit = 1
	}
	w.Bits(bit, 1)
}

// Align pads to the next octet.
func (w *Writer) Align() { w.free = 0 }

// Octets aligns, and writes b.
func (w *Writer) Octets(b ...byte) {
	w.free = 0
	w.Buf = append(w.Buf, b...)
}

// Uint8 aligns, and writes one octet.
func (w *Writer) Uint8(v uint8) {
	w.free = 0
	w.Buf = append(w.Buf, v)
}

// Uint16 aligns, and writes two octets.
func (w *Writer) Uint16(v uint16) {
	w.free = 0
	w.Buf = append(w.Buf, byte(v>>8), byte(v))
}

// Extend aligns, and adds n octets that the caller must fill. The last free bits
// of them are to be left zero, for whatever is written next.
func (w *Writer) Extend(n, free int) []byte {
	start := len(w.Buf)
	if n > cap(w.Buf)-start {
		w.Buf = slices.Grow(w.Buf, n)
	}
	w.Buf = w.Buf[:start+n]
	w.free = free
	return w.Buf[start:]
}

// Whole writes v as a constrained whole number. It must be within lo..hi.
func (w *Writer) Whole(v, lo, hi int) {
	offset, span := uint64(v-lo), uint(hi-lo)
	switch {
	case TwoOctets(lo, hi):
		w.Uint16(uint16(offset))
	case span < 255:
		w.Bits(offset, bits.Len(span))
	case span == 255:
		w.Uint8(uint8(offset))
	default:
		n := max(1, (bits.Len64(offset)+7)/8)
		w.Whole(n, 1, (bits.Len(span)+7)/8)
		w.Align()
		w.Bits(offset, 8*n)
	}
}

// Length writes the determinant for the next part of a list with n items left.
// The caller then writes that many items and, if more is set, calls again, even
// with none left.
func (w *Writer) Length(n int) (part int, more bool) {
	switch {
	case n < LongLength:
		w.Uint8(uint8(n))
	case n < Block:
		w.Uint16(LongLength<<8 | uint16(n))
	default:
		blocks := min(n/Block, maxBlocks)
		w.Uint8(fragment | uint8(blocks))
		return blocks * Block, true
	}
	return n, false
}

// BeginOpen starts an open type, and returns the mark to give to EndOpen. It
// leaves one octet for the length, which suits both a short value and the first
// fragment of a long one.
func (w *Writer) BeginOpen() (mark int) {
	w.Uint8(0)
	return len(w.Buf)
}

// EndShort is EndOpen for contents of up to 127 octets, and reports whether they were.
// It is small enough to be inlined.
func (w *Writer) EndShort(mark int) bool {
	n := len(w.Buf) - mark
	w.Buf[mark-1], w.free = byte(n), 0
	return n < LongLength
}

// EndOpen fills in the length of all that was written since BeginOpen. Long contents are
// moved apart, last part first, with a determinant before each part.
func (w *Writer) EndOpen(mark int) {
	if w.EndShort(mark) {
		return
	}
	n := len(w.Buf) - mark
	if n < Block {
		w.Uint8(0)
		copy(w.Buf[mark+1:], w.Buf[mark:])
		w.Buf[mark-1], w.Buf[mark] = LongLength|byte(n>>8), byte(n)
		return
	}
	tail := n % Block
	fragments := (n/Block + maxBlocks - 1) / maxBlocks
	shift := fragments
	if tail >= LongLength {
		shift++
	}
	w.Extend(shift, 0)
	b := w.Buf[mark-1:]

	end := n - tail
	copy(b[1+end+shift:], b[1+end:1+n])
	if tail < LongLength {
		b[end+fragments] = byte(tail)
	} else {
		b[end+fragments], b[end+fragments+1] = LongLength|byte(tail>>8), byte(tail)
	}
	for i := fragments - 1; i >= 0; i-- {
		start := i * maxBlocks * Block
		if i > 0 {
			copy(b[1+start+i:], b[1+start:1+end])
		}
		b[start+i] = fragment | byte((end-start)/Block)
		end = start
	}
}
