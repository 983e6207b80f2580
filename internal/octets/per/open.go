package per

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
	if start, end := Contents(r.buf, r.pos); end > 0 {
		r.pos, r.left = end, 0
		return Span{Start: start, End: end}
	}
	return r.openLong()
}

// Contents returns the bounds of the contents of the open type at b[at:], if they are
// all there and in one piece. If not, end is 0.
func Contents(b []byte, at int) (start, end int) {
	if at+1 >= len(b) {
		return 0, 0
	}
	n := int(b[at])
	if n >= LongLength {
		at++
		n = (n-LongLength)<<8 | int(b[at])
	}
	if n >= Block || n >= len(b)-at {
		return 0, 0
	}
	return at + 1, at + 1 + n
}

func (r *Reader) openLong() Span {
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

// Join appends the contents of a fragmented open type to dst, as far as they go.
func Join(dst, fragments []byte) []byte {
	r := Reader{buf: fragments}
	for {
		n, more := r.Length()
		if dst = append(dst, r.Octets(min(n, r.Len()))...); !more {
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
