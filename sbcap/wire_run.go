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

// run writes a slice of items, which is not empty, if their type has a fixed
// stride. It then reports whether every number fitted its field.
func (e *encoder) run(items any) (isRun, fits bool) {
	switch s := items.(type) {
	case []Cell:
		return true, putCells(e.Extend(1+7*len(s), 4), s)
	case []NRCell:
		return true, putNRCells(e.Extend(1+8*len(s), 4), s)
	case []CancelledCell:
		return true, putCancelledCells(e.Extend(10*len(s), 0), s)
	case []CancelledNRCell:
		return true, putCancelledNRCells(e.Extend(11*len(s), 0), s)
	case []TAI:
		putTAIs(e.Extend(6*len(s), 0), s)
		return true, true
	case []TAI5GS:
		return true, putTAIs5GS(e.Extend(7*len(s), 0), s)
	case []EmergencyArea:
		return true, putEmergencyAreas(e.Extend(3*len(s), 0), s)
	}
	return false, false
}

// run reads into a slice of items until one is not plain, and returns how many it
// read. The general path takes an item with a flag or a padding bit set, or a bad PLMN.
func (d *decoder) run(items any) (n int) {
	b, unread := d.Window()
	if len(b) == 0 || b[0]&unread != 0 || unread < 0x0f {
		return 0
	}
	var octets, left int
	switch s := items.(type) {
	case []Cell:
		n = getCells(s, b)
		octets, left = 1+7*n, 4
	case []NRCell:
		n = getNRCells(s, b)
		octets, left = 1+8*n, 4
	case []CancelledCell:
		n = getCancelledCells(s, b)
		octets = 10 * n
	case []CancelledNRCell:
		n = getCancelledNRCells(s, b)
		octets = 11 * n
	case []TAI:
		n = getTAIs(s, b)
		octets = 6 * n
	case []TAI5GS:
		n = getTAIs5GS(s, b)
		octets = 7 * n
	}
	if n > 0 {
		d.Advance(octets, left)
	}
	return n
}

// plain reports whether head, an item's flags and PLMN, is a PLMN alone. Most items
// have the same one as the last, which the callers try first.
func plain(head uint32) bool { return head>>24 == 0 && isPLMN(head) }

func putCells(b []byte, cells []Cell) bool {
	var word uint64
	var all CellID
	for i, c := range cells {
		word = word<<56 | uint64(c.PLMN.octets)<<32 | uint64(c.ID<<4)
		be.PutUint64(b[7*i:7*i+8], word)
		all |= c.ID
	}
	return all>>cellBits == 0
}

func getCells(cells []Cell, b []byte) int {
	cells = cells[:min(len(cells), (len(b)-1)/7)]
	var last uint32
	for i := range cells {
		word := be.Uint64(b[7*i : 7*i+8])
		if head := uint32(word>>32) & 0x0fffffff; head != last {
			if last = head; !plain(head) {
				return i
			}
		}
		cells[i] = Cell{PLMN{last}, CellID(word) >> 4}
	}
	return len(cells)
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
	var word uint64
	var last uint32
	for i := range cells {
		flags := uint32(word&0xf) << 24
		word = be.Uint64(b[1+8*i : 9+8*i])
		if head := flags | uint32(word>>40); head != last {
			if last = head; !plain(head) {
				return i
			}
		}
		cells[i] = nrCellOf(word)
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

func getTAIs(tais []TAI, b []byte) int {
	tais = tais[:min(len(tais), len(b)/6)]
	for i := range tais {
		item := b[6*i : 6*i+6]
		head := be.Uint32(item)
		if !plain(head) {
			return i
		}
		tais[i] = TAI{PLMN{head}, TAC(be.Uint16(item[4:]))}
	}
	return len(tais)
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

func getTAIs5GS(tais []TAI5GS, b []byte) int {
	tais = tais[:min(len(tais), len(b)/7)]
	for i := range tais {
		item := b[7*i : 7*i+7]
		head := be.Uint32(item)
		if !plain(head) {
			return i
		}
		tais[i] = TAI5GS{PLMN{head}, TAC5GS(be.Uint32(item[3:]) & 0xffffff)}
	}
	return len(tais)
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
