package ap

// Without extensions, the cells or areas of a list lie at a fixed stride, and a run of
// them takes a load or a store or two for each. The layouts are the same in SBc-AP and
// NGAP.
//
// Every item starts with up to four bits that flag its extensions. For the first item
// they have an octet to themselves, as the list's count is aligned. For a later one they
// share the last octet of a cell identity, or again have their own:
//
//	cell              | ···· flags | PLMN (24) | identity (28) ···· |               stride 7
//	NR cell           | ···· flags | PLMN (24) | identity (36) ···· |               stride 8
//	cancelled cell    | flags pad  | PLMN (24) | identity (28) pad  | count (16) |  stride 10
//	cancelled NR cell | flags pad  | PLMN (24) | identity (36) pad  | count (16) |  stride 11
//	TAI               | flags pad  | PLMN (24) | code (16) |                        stride 6
//	5GS TAI           | flags pad  | PLMN (24) | code (24) |                        stride 7
//
// Each function takes a list that is not empty, and just the octets that it fills after
// its count. Put reports false if a number did not fit its field. Get reports false if an
// item has a flag or a padding bit set, or a bad PLMN. The list then goes item by item.

// The shapes of the public types, which this package cannot import.
type (
	cell[P, I any] = struct {
		PLMN P
		ID   I
	}
	tai[P, I any] = struct {
		PLMN P
		TAC  I
	}
	cancelled[C, N any] = struct {
		Cell       C
		Broadcasts N
	}
)

// flagsAndPLMN masks off the end of the cell before from a cell's first four octets.
const flagsAndPLMN = 0x0fffffff

// Counted puts a count of two octets at the start of b, and returns the rest.
func Counted(b []byte, n int) []byte {
	be.PutUint16(b, uint16(n-1))
	return b[2:]
}

// PutCells writes E-UTRA cells. A PDU may have tens of thousands, so they go four at a
// time, to share their bounds checks.
func PutCells[C ~cell[P, I], P anyPLMN, I ~uint32](b []byte, cells []C) bool {
	var all I
	b[0] = 0
	for ; len(cells) > 4 && len(b) > 29; cells, b = cells[4:], b[28:] {
		c := cell[P, I](cells[0])
		all |= c.ID
		putCell(b[1:], PLMN(c.PLMN), uint32(c.ID))
		c = cells[1]
		all |= c.ID
		putCell(b[8:], PLMN(c.PLMN), uint32(c.ID))
		c = cells[2]
		all |= c.ID
		putCell(b[15:], PLMN(c.PLMN), uint32(c.ID))
		c = cells[3]
		all |= c.ID
		putCell(b[22:], PLMN(c.PLMN), uint32(c.ID))
	}
	for i := 0; i < len(cells) && len(b) > 7; i, b = i+1, b[7:] {
		c := cell[P, I](cells[i])
		all |= c.ID
		store32(b, uint32(b[0])<<24|PLMN(c.PLMN).octets)
		store32(b[4:], uint32(c.ID)<<4)
	}
	return all>>28 == 0
}

// putCell writes a cell that is not the last, and an octet that the next writes over.
func putCell(b []byte, p PLMN, id uint32) { be.PutUint64(b, uint64(p.octets)<<40|uint64(id)<<12) }

// GetCells reads E-UTRA cells, four at a time. It takes them to have the PLMN of the
// first, as most lists do, and goes through them again if they have not.
func GetCells[C ~cell[P, I], P anyPLMN, I ~uint32](cells []C, b []byte) bool {
	plmn := load32(b)
	if !isPLMN(plmn) {
		return false
	}
	p, in, out := P{plmn}, b, cells
	var differ uint32
	for ; len(out) > 4 && len(in) > 29; in, out = in[28:], out[4:] {
		out[0], differ = C{p, I(load32(in[4:]) >> 4)}, differ|(load32(in)^plmn)
		out[1], differ = C{p, I(load32(in[11:]) >> 4)}, differ|(load32(in[7:])^plmn)
		out[2], differ = C{p, I(load32(in[18:]) >> 4)}, differ|(load32(in[14:])^plmn)
		out[3], differ = C{p, I(load32(in[25:]) >> 4)}, differ|(load32(in[21:])^plmn)
	}
	for i := 0; i < len(out) && len(in) > 7; i, in = i+1, in[7:] {
		out[i], differ = C{p, I(load32(in[4:]) >> 4)}, differ|(load32(in)^plmn)
	}
	return differ&flagsAndPLMN == 0 || getPLMNs(cells, b)
}

func getPLMNs[C ~cell[P, I], P anyPLMN, I ~uint32](cells []C, b []byte) bool {
	for i, c := range cells {
		head := load32(b[7*i:]) & flagsAndPLMN
		if !isPLMN(head) {
			return false
		}
		cells[i] = C{P{head}, cell[P, I](c).ID}
	}
	return true
}

// PutNRCells writes NR cells.
func PutNRCells[C ~cell[P, I], P anyPLMN, I ~uint64](b []byte, cells []C) bool {
	b[0] = 0
	var all I
	for i := range cells {
		c := cell[P, I](cells[i])
		store64(b[1+8*i:9+8*i], uint64(PLMN(c.PLMN).octets)<<40|uint64(c.ID)<<4)
		all |= c.ID
	}
	return all>>36 == 0
}

// GetNRCells reads NR cells.
func GetNRCells[C ~cell[P, I], P anyPLMN, I ~uint64](cells []C, b []byte) bool {
	if b[0] != 0 {
		return false
	}
	var plmn uint32
	for i := range cells {
		item := b[8*i : 8*i+9]
		if head := load32(item) & flagsAndPLMN; head != plmn {
			if plmn = head; !isPLMN(head) {
				return false
			}
		}
		cells[i] = C{P{plmn}, I(load64(item[1:]) << 24 >> 28)}
	}
	return true
}

// PutCancelledCells writes E-UTRA cells with their counts.
func PutCancelledCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint32, N ~uint16](b []byte, items []T) bool {
	var all I
	for i := range items {
		v, item := cancelled[C, N](items[i]), b[10*i:10*i+10]
		c := cell[P, I](v.Cell)
		store64(item, uint64(PLMN(c.PLMN).octets)<<32|uint64(c.ID<<4))
		store16(item[8:], uint16(v.Broadcasts))
		all |= c.ID
	}
	return all>>28 == 0
}

// GetCancelledCells reads E-UTRA cells with their counts.
func GetCancelledCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint32, N ~uint16](items []T, b []byte) bool {
	for i := range items {
		item := b[10*i : 10*i+10]
		if !isPLMN(load32(item)) {
			return false
		}
		items[i] = T{C{P{load32(item)}, I(load32(item[4:]) >> 4)}, N(load16(item[8:]))}
	}
	return true
}

// PutCancelledNRCells writes NR cells with their counts.
func PutCancelledNRCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint64, N ~uint16](b []byte, items []T) bool {
	var all I
	for i := range items {
		v, item := cancelled[C, N](items[i]), b[11*i:11*i+11]
		c := cell[P, I](v.Cell)
		item[0] = 0
		store64(item[1:], uint64(PLMN(c.PLMN).octets)<<40|uint64(c.ID)<<4)
		store16(item[9:], uint16(v.Broadcasts))
		all |= c.ID
	}
	return all>>36 == 0
}

// GetCancelledNRCells reads NR cells with their counts.
func GetCancelledNRCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint64, N ~uint16](items []T, b []byte) bool {
	for i := range items {
		item := b[11*i : 11*i+11]
		if !isPLMN(load32(item)) {
			return false
		}
		items[i] = T{C{P{load32(item)}, I(load64(item[1:]) << 24 >> 28)}, N(load16(item[9:]))}
	}
	return true
}

// PutTAIs writes LTE tracking areas.
func PutTAIs[T ~tai[P, I], P anyPLMN, I ~uint16](b []byte, tais []T) bool {
	for i := range tais {
		t, item := tai[P, I](tais[i]), b[6*i:6*i+6]
		store32(item, PLMN(t.PLMN).octets)
		store16(item[4:], uint16(t.TAC))
	}
	return true
}

// GetTAIs reads LTE tracking areas.
func GetTAIs[T ~tai[P, I], P anyPLMN, I ~uint16](tais []T, b []byte) bool {
	for i := range tais {
		item := b[6*i : 6*i+6]
		plmn := load32(item)
		if !isPLMN(plmn) {
			return false
		}
		tais[i] = T{P{plmn}, I(load16(item[4:]))}
	}
	return true
}

// PutTAIs5GS writes 5GS tracking areas.
func PutTAIs5GS[T ~tai[P, I], P anyPLMN, I ~uint32](b []byte, tais []T) bool {
	var all I
	for i := range tais {
		t, item := tai[P, I](tais[i]), b[7*i:7*i+7]
		store32(item[3:], uint32(t.TAC))
		store32(item, PLMN(t.PLMN).octets)
		all |= t.TAC
	}
	return all>>24 == 0
}

// GetTAIs5GS reads 5GS tracking areas.
func GetTAIs5GS[T ~tai[P, I], P anyPLMN, I ~uint32](tais []T, b []byte) bool {
	for i := range tais {
		item := b[7*i : 7*i+7]
		if !isPLMN(load32(item)) {
			return false
		}
		tais[i] = T{P{load32(item)}, I(load32(item[3:]) & 0xffffff)}
	}
	return true
}

// The compiler inlines encoding/binary in a generic function only if the package that
// instantiates it has that import. Through these it always does.

func load16(b []byte) uint16 { return be.Uint16(b) }
func load32(b []byte) uint32 { return be.Uint32(b) }
func load64(b []byte) uint64 { return be.Uint64(b) }

func store16(b []byte, v uint16) { be.PutUint16(b, v) }
func store32(b []byte, v uint32) { be.PutUint32(b, v) }
func store64(b []byte, v uint64) { be.PutUint64(b, v) }
