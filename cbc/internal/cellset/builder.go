package cellset

import "github.com/RoaringBitmap/roaring/v2"

// A Builder is a set that changes in place, so that a small change to a large set
// costs little. The zero value is empty. It must not be copied.
type Builder struct {
	bits   *roaring.Bitmap
	frozen Set // what Set last returned; empty if bits has changed since
}

// edit returns the bitmap for changing.
func (b *Builder) edit() *roaring.Bitmap {
	switch {
	case b.bits != nil:
	case b.frozen.Empty():
		b.bits = roaring.New()
	default:
		b.bits = b.frozen.bitmap().Clone()
	}
	b.frozen = Set{}
	return b.bits
}

// Add adds a cell.
func (b *Builder) Add(c Cell) { b.edit().Add(uint32(c)) }

// Include adds cells.
func (b *Builder) Include(s Set) {
	if b.Common(s) < s.Len() {
		b.edit().Or(s.bitmap())
	}
}

// Exclude removes cells.
func (b *Builder) Exclude(s Set) {
	if b.Common(s) > 0 {
		b.edit().AndNot(s.bitmap())
	}
}

// Common returns how many cells of s are in b.
func (b *Builder) Common(s Set) int {
	if b.bits == nil || s.Empty() {
		return b.frozen.Common(s)
	}
	return int(b.bits.AndCardinality(s.bitmap()))
}

// Has reports whether c is in b.
func (b *Builder) Has(c Cell) bool {
	return b.frozen.Has(c) || b.bits != nil && b.bits.Contains(uint32(c))
}

// Set returns the cells as they are now.
func (b *Builder) Set() Set {
	if b.bits != nil {
		b.frozen, b.bits = wrap(b.bits), nil
	}
	return b.frozen
}

// Reset replaces the cells.
func (b *Builder) Reset(s Set) { *b = Builder{frozen: s} }
