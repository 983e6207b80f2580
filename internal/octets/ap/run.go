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
// A Put function writes all of a slice, and reports false if a number did not fit its
// field. A Get function reads into a slice until an item has a flag or a padding bit
// set, or a bad PLMN, and returns how many it read. The item's own reader takes that one.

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

// run returns the input from the octet with the next item's flags, if they are all zero.
func (d *Decoder) run() []byte {
	b, unread := d.Window()
	if len(b) == 0 || b[0]&unread != 0 || unread < 0x0f {
		return nil
	}
	return b
}

// ran moves past n items. Those that end in half an octet leave the other half.
func (d *Decoder) ran(n, stride int, half bool) int {
	if n > 0 {
		d.Advance(n*stride+one(half), 4*one(half))
	}
	return n
}

// PutCells writes E-UTRA cells. A PDU may have tens of thousands, so they go four at a
// time, to share their bounds checks. A cell's word is its eight octets, the first of
// which is also the last of the cell before.
func PutCells[C ~cell[P, I], P anyPLMN, I ~uint32](e *Encoder, cells []C) bool {
	b := e.Extend(1+7*len(cells), 4)
	var word uint64
	var all I
	put := func(b []byte, c cell[P, I]) {
		last := word << 56
		word, all = uint64(PLMN(c.PLMN).octets)<<32|uint64(c.ID<<4), all|c.ID
		be.PutUint64(b, last|word)
	}
	for ; len(cells) >= 4 && len(b) >= 29; cells, b = cells[4:], b[28:] {
		put(b[0:8], cells[0])
		put(b[7:15], cells[1])
		put(b[14:22], cells[2])
		put(b[21:29], cells[3])
	}
	for i, c := range cells {
		put(b[7*i:7*i+8], c)
	}
	return all>>28 == 0
}

// GetCells reads E-UTRA cells. Most have the PLMN of the one before, which is then not
// checked again.
func GetCells[C ~cell[P, I], P anyPLMN, I ~uint32](d *Decoder, cells []C) int {
	const head = 0x0fffffff << 32 // the flags and the PLMN
	b, rest := d.run(), cells
	for len(rest) > 0 && len(b) >= 8 {
		first := be.Uint64(b)
		if !isPLMN(uint32(first & head >> 32)) {
			break
		}
		plmn := P(PLMN{uint32(first & head >> 32)})
		for ; len(rest) >= 4 && len(b) >= 29; rest, b = rest[4:], b[28:] {
			w0, w1, w2, w3 := be.Uint64(b), be.Uint64(b[7:]), be.Uint64(b[14:]), be.Uint64(b[21:])
			if ((w0^first)|(w1^first)|(w2^first)|(w3^first))&head != 0 {
				break
			}
			rest[0], rest[1] = C{plmn, I(w0) >> 4}, C{plmn, I(w1) >> 4}
			rest[2], rest[3] = C{plmn, I(w2) >> 4}, C{plmn, I(w3) >> 4}
		}
		for ; len(rest) > 0 && len(b) >= 8 && (be.Uint64(b)^first)&head == 0; rest, b = rest[1:], b[7:] {
			rest[0] = C{plmn, I(be.Uint64(b)) >> 4}
		}
	}
	return d.ran(len(cells)-len(rest), 7, true)
}

// PutNRCells writes NR cells.
func PutNRCells[C ~cell[P, I], P anyPLMN, I ~uint64](e *Encoder, cells []C) bool {
	b := e.Extend(1+8*len(cells), 4)
	b[0] = 0
	var all I
	for i := range cells {
		c := cell[P, I](cells[i])
		be.PutUint64(b[1+8*i:9+8*i], uint64(PLMN(c.PLMN).octets)<<40|uint64(c.ID)<<4)
		all |= c.ID
	}
	return all>>36 == 0
}

// GetNRCells reads NR cells.
func GetNRCells[C ~cell[P, I], P anyPLMN, I ~uint64](d *Decoder, cells []C) (n int) {
	var last uint32
	for b := d.run(); n < len(cells) && len(b) >= 9; n, b = n+1, b[8:] {
		if head := be.Uint32(b) & 0x0fffffff; head != last {
			if last = head; !isPLMN(head) {
				break
			}
		}
		cells[n] = C{P(PLMN{last}), I(be.Uint64(b[1:]) << 24 >> 28)}
	}
	return d.ran(n, 8, true)
}

// PutCancelledCells writes E-UTRA cells with their counts.
func PutCancelledCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint32, N ~uint16](e *Encoder, items []T) bool {
	b := e.Extend(10*len(items), 0)
	var all I
	for i := range items {
		v, item := cancelled[C, N](items[i]), b[10*i:10*i+10]
		c := cell[P, I](v.Cell)
		be.PutUint64(item, uint64(PLMN(c.PLMN).octets)<<32|uint64(c.ID<<4))
		be.PutUint16(item[8:], uint16(v.Broadcasts))
		all |= c.ID
	}
	return all>>28 == 0
}

// GetCancelledCells reads E-UTRA cells with their counts.
func GetCancelledCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint32, N ~uint16](d *Decoder, items []T) (n int) {
	for b := d.run(); n < len(items) && len(b) >= 10 && isPLMN(be.Uint32(b)); n, b = n+1, b[10:] {
		items[n] = T{C{P(PLMN{be.Uint32(b)}), I(be.Uint32(b[4:]) >> 4)}, N(be.Uint16(b[8:]))}
	}
	return d.ran(n, 10, false)
}

// PutCancelledNRCells writes NR cells with their counts.
func PutCancelledNRCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint64, N ~uint16](e *Encoder, items []T) bool {
	b := e.Extend(11*len(items), 0)
	var all I
	for i := range items {
		v, item := cancelled[C, N](items[i]), b[11*i:11*i+11]
		c := cell[P, I](v.Cell)
		item[0] = 0
		be.PutUint64(item[1:], uint64(PLMN(c.PLMN).octets)<<40|uint64(c.ID)<<4)
		be.PutUint16(item[9:], uint16(v.Broadcasts))
		all |= c.ID
	}
	return all>>36 == 0
}

// GetCancelledNRCells reads NR cells with their counts.
func GetCancelledNRCells[T ~cancelled[C, N], C ~cell[P, I], P anyPLMN, I ~uint64, N ~uint16](d *Decoder, items []T) (n int) {
	for b := d.run(); n < len(items) && len(b) >= 11 && isPLMN(be.Uint32(b)); n, b = n+1, b[11:] {
		items[n] = T{C{P(PLMN{be.Uint32(b)}), I(be.Uint64(b[1:]) << 24 >> 28)}, N(be.Uint16(b[9:]))}
	}
	return d.ran(n, 11, false)
}

// PutTAIs writes LTE tracking areas.
func PutTAIs[T ~tai[P, I], P anyPLMN, I ~uint16](e *Encoder, tais []T) bool {
	b := e.Extend(6*len(tais), 0)
	for i := range tais {
		t, item := tai[P, I](tais[i]), b[6*i:6*i+6]
		be.PutUint32(item, PLMN(t.PLMN).octets)
		be.PutUint16(item[4:], uint16(t.TAC))
	}
	return true
}

// GetTAIs reads LTE tracking areas.
func GetTAIs[T ~tai[P, I], P anyPLMN, I ~uint16](d *Decoder, tais []T) (n int) {
	for b := d.run(); n < len(tais) && len(b) >= 6 && isPLMN(be.Uint32(b)); n, b = n+1, b[6:] {
		tais[n] = T{P(PLMN{be.Uint32(b)}), I(be.Uint16(b[4:]))}
	}
	return d.ran(n, 6, false)
}

// PutTAIs5GS writes 5GS tracking areas.
func PutTAIs5GS[T ~tai[P, I], P anyPLMN, I ~uint32](e *Encoder, tais []T) bool {
	b := e.Extend(7*len(tais), 0)
	var all I
	for i := range tais {
		t, item := tai[P, I](tais[i]), b[7*i:7*i+7]
		be.PutUint32(item[3:], uint32(t.TAC))
		be.PutUint32(item, PLMN(t.PLMN).octets)
		all |= t.TAC
	}
	return all>>24 == 0
}

// GetTAIs5GS reads 5GS tracking areas.
func GetTAIs5GS[T ~tai[P, I], P anyPLMN, I ~uint32](d *Decoder, tais []T) (n int) {
	for b := d.run(); n < len(tais) && len(b) >= 7 && isPLMN(be.Uint32(b)); n, b = n+1, b[7:] {
		tais[n] = T{P(PLMN{be.Uint32(b)}), I(be.Uint32(b[3:]) & 0xffffff)}
	}
	return d.ran(n, 7, false)
}
