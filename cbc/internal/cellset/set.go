// Package cellset holds compressed sets of cells. A cell is an index in a table
// that the package knows nothing of.
package cellset

import (
	"iter"
	"math"

	"github.com/RoaringBitmap/roaring/v2"
)

// A Cell is an index.
type Cell uint32

// A Set never changes, so it is copied and shared freely. An operation that
// changes nothing returns its operand, and the many sets of one broadcast are
// mostly one set in memory. The zero value is empty. It is not safe for concurrent use.
type Set struct{ *members }

type members struct {
	bits *roaring.Bitmap
	size int
	// stored stands in for bits until they are first needed, as most of a state that
	// is restored for one call never is.
	stored []byte
}

func (m *members) bitmap() *roaring.Bitmap {
	if m.bits == nil {
		var words []uint64
		_ = eachWord(m.stored, math.MaxUint32, func(word uint64) { words = append(words, word) }) // Parse has checked it
		m.bits, m.stored = wrap(roaring.FromDense(words, true)).bits, nil
	}
	return m.bits
}

func wrap(bits *roaring.Bitmap) Set {
	if bits.IsEmpty() {
		return Set{}
	}
	// A few cells are quicker to work with as a plain list than as runs.
	const few = 128
	size := int(bits.GetCardinality())
	if size > few {
		bits.RunOptimize()
	} else if bits.HasRunCompression() {
		bits = roaring.BitmapOf(bits.ToArray()...)
	}
	return Set{&members{bits: bits, size: size}}
}

// Of returns the set of the given cells.
func Of(cells ...Cell) Set {
	var b Builder
	for _, c := range cells {
		b.Add(c)
	}
	return b.Set()
}

// Range returns the cells from first up to end, without end.
func Range(first, end Cell) Set {
	bits := roaring.New()
	bits.AddRange(uint64(first), uint64(end))
	return wrap(bits)
}

// Len returns the number of cells.
func (s Set) Len() int {
	if s.Empty() {
		return 0
	}
	return s.size
}

// Empty reports whether s has no cell.
func (s Set) Empty() bool { return s.members == nil }

// Has reports whether c is in s.
func (s Set) Has(c Cell) bool { return !s.Empty() && s.bitmap().Contains(uint32(c)) }

// End returns one more than the highest cell, or 0.
func (s Set) End() Cell {
	if s.Empty() {
		return 0
	}
	return Cell(s.bitmap().Maximum()) + 1
}

// All yields the cells in rising order.
func (s Set) All() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if !s.Empty() {
			s.bitmap().Iterate(func(c uint32) bool { return yield(Cell(c)) })
		}
	}
}

// Common returns the number of cells in both sets.
func (s Set) Common(t Set) int {
	switch {
	case s.Empty() || t.Empty():
		return 0
	case s == t:
		return s.size
	}
	return int(s.bitmap().AndCardinality(t.bitmap()))
}

// Meets reports whether the sets share a cell.
func (s Set) Meets(t Set) bool {
	return !s.Empty() && !t.Empty() && (s == t || s.bitmap().Intersects(t.bitmap()))
}

// Within reports whether every cell of s is in t.
func (s Set) Within(t Set) bool { return s.Len() <= t.Len() && s.Common(t) == s.Len() }

// Equal reports whether the sets have the same cells.
func (s Set) Equal(t Set) bool { return s.Len() == t.Len() && s.Within(t) }

// Plus returns the cells that are in s or in any of the others.
func (s Set) Plus(others ...Set) Set {
	for _, t := range others {
		switch s.Common(t) {
		case t.Len():
		case s.Len():
			s = t
		default:
			s = wrap(roaring.Or(s.bitmap(), t.bitmap()))
		}
	}
	return s
}

// Minus returns the cells of s that are in none of the others.
func (s Set) Minus(others ...Set) Set {
	for _, t := range others {
		switch s.Common(t) {
		case 0:
		case s.size:
			return Set{}
		default:
			s = wrap(roaring.AndNot(s.bitmap(), t.bitmap()))
		}
	}
	return s
}

// In returns the cells of s that are in t too.
func (s Set) In(t Set) Set {
	switch s.Common(t) {
	case 0:
		return Set{}
	case s.size:
		return s
	case t.size:
		return t
	}
	return wrap(roaring.And(s.bitmap(), t.bitmap()))
}

// Where returns the cells of s that pass a test.
func (s Set) Where(test func(Cell) bool) Set {
	var b Builder
	for c := range s.All() {
		if test(c) {
			b.Add(c)
		}
	}
	return s.In(b.Set())
}
