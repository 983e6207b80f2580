package sbcap

import "iter"

// Cells yields every identity that a cell of this eNB can have, in order: 256 for
// a macro eNB.
func (e ENB) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if e.check() != nil {
			return
		}
		own := cellBits - enbBits[e.Kind]
		for i := range CellID(1) << own {
			if !yield(Cell{PLMN: e.PLMN, ID: CellID(e.ID)<<own | i}) {
				return
			}
		}
	}
}
