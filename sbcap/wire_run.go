package sbcap

import "encoding/binary"

// This file is the fast path. Without extensions, the cells or areas of a list lie
// at a fixed stride, and a run of them takes a load or a store or two for each.
//
// Every item starts with up to four bits that flag its extensions. For the first
// item they have an octet to themselves, as the list's count is aligned. For a
// later one they share the last octet of a cell identity, or again have their own:
//
//	Cell            | ···· flags | PLMN (24) | identity (28) ···· |               stride 7
//	NRCell          | ···· flags | PLMN (24) | identity (36) ···· |               stride 8
//	CancelledCell   | flags pad  | PLMN (24) | identity (28) pad  | count (16) |  stride 10
//	CancelledNRCell | flags pad  | PLMN (24) | identity (36) pad  | count (16) |  stride 11
//	TAI             | flag pad   | PLMN (24) | code (16) |                        stride 6
//	TAI5GS          | flag pad   | PLMN (24) | code (24) |                        stride 7
//	EmergencyArea   | ID (24) |                                                   stride 3

var be = binary.BigEndian

// run writes a slice of items, which is not empty. It reports false if their type
// has no fixed stride, or if a number did not fit its field.
func (e *encoder) run(items any) bool {
	switch s := items.(type) {
	case []Cell:
		return putCells(e.Extend(1+7*len(s), 4), s)
	case []NRCell:
		return putNRCells(e.Extend(1+8*len(s), 4), s)
	case []CancelledCell:
		return putCancelledCells(e.Extend(10*len(s), 0), s)
	case []CancelledNRCell:
		return putCancelledNRCells(e.Extend(11*len(s), 0), s)
	case []TAI:
		putTAIs(e.Extend(6*len(s), 0), s)
		return true
	case []TAI5GS:
		return putTAIs5GS(e.Extend(7*len(s), 0), s)
	case []EmergencyArea:
		return putEmergencyAreas(e.Extend(3*len(s), 0), s)
	}
	return false
}

// run reads into a slice of items until one is not plain, and returns how many it
// read. The general path takes an item with a flag or a padding bit set, or a bad PLMN.
func (d *decoder) run(items any) int {
	b, unread := d.Window()
	if len(b) == 0 || b[0]&unread != 0 || unread < 0x0f {
		return 0
	}
	n, octets, left := getRun(items, b)
	if n > 0 {
		d.Advance(octets, left)
	}
	return n
}

// getRun is run for items that start at b[0], whose flags the caller has checked. It
// also returns the octets that they took, and the bits left over in the last.
func getRun(items any, b []byte) (n, octets, left int) {
	switch s := items.(type) {
	case []Cell:
		n = getCells(s, b)
		return n, 1 + 7*n, 4
	case []NRCell:
		n = getNRCells(s, b)
		return n, 1 + 8*n, 4
	case []CancelledCell:
		n = getCancelledCells(s, b)
		return n, 10 * n, 0
	case []CancelledNRCell:
		n = getCancelledNRCells(s, b)
		return n, 11 * n, 0
	case []TAI:
		n = getTAIs(s, b)
		return n, 6 * n, 0
	case []TAI5GS:
		n = getTAIs5GS(s, b)
		return n, 7 * n, 0
	}
	return 0, 0, 0
}

// plain reports whether head, an item's flags and PLMN, is a PLMN alone. Most items
// have the same one as the last, so the loops for cells ask only when it changes.
func plain(head uint32) bool { return head>>24 == 0 && isPLMN(head) }

// The two loops for plain cells, of which a PDU may have tens of thousands, go four
// at a time so as to share their bounds checks. A cell's word is its eight octets,
// the first of which is also the last of the cell before.

func putCells(b []byte, cells []Cell) bool {
	var word uint64
	var all CellID
	for ; len(cells) >= 4 && len(b) >= 29; cells, b = cells[4:], b[28:] {
		word = cells[0].put(b[0:8], word)
		word = cells[1].put(b[7:15], word)
		word = cells[2].put(b[14:22], word)
		word = cells[3].put(b[21:29], word)
		all |= cells[0].ID | cells[1].ID | cells[2].ID | cells[3].ID
	}
	for i, c := range cells {
		word = c.put(b[7*i:7*i+8], word)
		all |= c.ID
	}
	return all>>cellBits == 0
}

func (c Cell) put(b []byte, previous uint64) (word uint64) {
	word = uint64(c.PLMN.octets)<<32 | uint64(c.ID<<4)
	be.PutUint64(b, previous<<56|word)
	return word
}

func getCells(cells []Cell, b []byte) int {
	const head = 0x0fffffff << 32 // the flags and the PLMN
	rest := cells
	for len(rest) > 0 && len(b) >= 8 {
		first := be.Uint64(b)
		plmn := PLMN{uint32(first & head >> 32)}
		if !plain(plmn.octets) {
			break
		}
		for ; len(rest) >= 4 && len(b) >= 29; rest, b = rest[4:], b[28:] {
			w0, w1, w2, w3 := be.Uint64(b), be.Uint64(b[7:]), be.Uint64(b[14:]), be.Uint64(b[21:])
			if ((w0^first)|(w1^first)|(w2^first)|(w3^first))&head != 0 {
				break
			}
			rest[0], rest[1] = Cell{plmn, CellID(w0) >> 4}, Cell{plmn, CellID(w1) >> 4}
			rest[2], rest[3] = Cell{plmn, CellID(w2) >> 4}, Cell{plmn, CellID(w3) >> 4}
		}
		for ; len(rest) > 0 && len(b) >= 8 && (be.Uint64(b)^first)&head == 0; rest, b = rest[1:], b[7:] {
			rest[0] = Cell{plmn, CellID(be.Uint64(b)) >> 4}
		}
	}
	return len(cells) - len(rest)
}

func putNRCells(b []byte, cells []NRCell) bool {
	var all NRCellID
	b[0] = 0
	for i, c := range cells {
		be.PutUint64(b[1+8*i:9+8*i], c.word())
		all |= c.ID
	}
	return all>>nrCellBits == 0
}

func getNRCells(cells []NRCell, b []byte) int {
	cells = cells[:min(len(cells), (len(b)-1)/8)]
	var last uint32
	for i := range cells {
		item := b[8*i : 8*i+9]
		if head := be.Uint32(item) & 0x0fffffff; head != last {
			if last = head; !plain(head) {
				return i
			}
		}
		cells[i] = nrCellOf(be.Uint64(item[1:]))
	}
	return len(cells)
}

func (c NRCell) word() uint64 { return uint64(c.PLMN.octets)<<40 | uint64(c.ID)<<4 }

func nrCellOf(word uint64) NRCell {
	return NRCell{PLMN{uint32(word >> 40)}, NRCellID(word << 24 >> 28)}
}

func putCancelledCells(b []byte, cells []CancelledCell) bool {
	var all CellID
	for i, c := range cells {
		item := b[10*i : 10*i+10]
		be.PutUint64(item, uint64(c.Cell.PLMN.octets)<<32|uint64(c.Cell.ID<<4))
		be.PutUint16(item[8:], uint16(c.Broadcasts))
		all |= c.Cell.ID
	}
	return all>>cellBits == 0
}

func getCancelledCells(cells []CancelledCell, b []byte) int {
	cells = cells[:min(len(cells), len(b)/10)]
	var last uint32
	for i := range cells {
		item := b[10*i : 10*i+10]
		if head := be.Uint32(item); head != last {
			if last = head; !plain(head) {
				return i
			}
		}
		cells[i] = CancelledCell{Cell{PLMN{last}, CellID(be.Uint32(item[4:]) >> 4)}, Count(be.Uint16(item[8:]))}
	}
	return len(cells)
}

func putCancelledNRCells(b []byte, cells []CancelledNRCell) bool {
	var all NRCellID
	for i, c := range cells {
		item := b[11*i : 11*i+11]
		item[0] = 0
		be.PutUint64(item[1:], c.Cell.word())
		be.PutUint16(item[9:], uint16(c.Broadcasts))
		all |= c.Cell.ID
	}
	return all>>nrCellBits == 0
}

func getCancelledNRCells(cells []CancelledNRCell, b []byte) int {
	cells = cells[:min(len(cells), len(b)/11)]
	var last uint32
	for i := range cells {
		item := b[11*i : 11*i+11]
		if head := be.Uint32(item); head != last {
			if last = head; !plain(head) {
				return i
			}
		}
		cells[i] = CancelledNRCell{nrCellOf(be.Uint64(item[1:])), Count(be.Uint16(item[9:]))}
	}
	return len(cells)
}

func putTAIs(b []byte, tais []TAI) {
	for i, t := range tais {
		item := b[6*i : 6*i+6]
		be.PutUint32(item, t.PLMN.octets)
		be.PutUint16(item[4:], uint16(t.TAC))
	}
}

func getTAIs(tais []TAI, b []byte) (n int) {
	for ; n < len(tais) && len(b) >= 6 && plain(be.Uint32(b)); n, b = n+1, b[6:] {
		tais[n] = TAI{PLMN{be.Uint32(b)}, TAC(be.Uint16(b[4:]))}
	}
	return n
}

func putTAIs5GS(b []byte, tais []TAI5GS) bool {
	var all TAC5GS
	for i, t := range tais {
		item := b[7*i : 7*i+7]
		be.PutUint32(item[3:], uint32(t.TAC))
		be.PutUint32(item, t.PLMN.octets)
		all |= t.TAC
	}
	return all>>tac5GSBits == 0
}

func getTAIs5GS(tais []TAI5GS, b []byte) (n int) {
	for ; n < len(tais) && len(b) >= 7 && plain(be.Uint32(b)); n, b = n+1, b[7:] {
		tais[n] = TAI5GS{PLMN{be.Uint32(b)}, TAC5GS(be.Uint32(b[3:]) & 0xffffff)}
	}
	return n
}

func putEmergencyAreas(b []byte, areas []EmergencyArea) bool {
	var all EmergencyArea
	for i, a := range areas {
		item := b[3*i : 3*i+3]
		item[0], item[1], item[2] = byte(a>>16), byte(a>>8), byte(a)
		all |= a
	}
	return all>>emergencyAreaBits == 0
}
