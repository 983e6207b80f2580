package per

import "slices"

// Span is where an open type lies in a Reader's input.
type Span struct {
	Start, End int
	// Fragmented means that the span holds determinants as well as contents, and
	// must go through Join.
	Fragmented bool
}

// Open reads past an open type. If the input ends too soon it fails, and the span
// is as much as there is.
func (r *Reader) Open() Span {
	s := Span{Start: r.pos, End: len(r.buf)}
	n, more := r.Length()
	if s.Fragmented = more; !more {
		s.Start = r.pos
	}
	if r.err != nil {
		return Span{Start: r.pos, End: r.pos}
	}
	for r.Octets(n); more; r.Octets(n) {
		n, more = r.Length()
	}
	if r.err == nil {
		s.End = r.pos
	}
	return s
}

// Join appends the contents of a fragmented open type to dst, as far as they go. If
// dst is fragments[1:1] they are joined in place, and the first is not moved.
func Join(dst, fragments []byte) []byte {
	r := Reader{buf: fragments}
	for {
		n, more := r.Length()
		part, end := r.Octets(min(n, r.Len())), len(dst)
		dst = slices.Grow(dst, len(part))[:end+len(part)]
		if copy(dst[end:], part); !more {
			return dst
		}
	}
}

// Locate turns an offset in what Join returns into an offset in fragments.
func Locate(fragments []byte, offset int) int {
	r := Reader{buf: fragments}
	for {
		n, more := r.Length()
		if offset < n || !more {
			return r.pos + offset
		}
		r.Octets(min(n, r.Len()))
		offset -= n
	}
}
