package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
	"github.com/tocsin-cbs/tocsin/serial"
)

// The usual request has a text for some LTE cells, and is under 16,384 octets. It is
// most of what a CBC sends, so it is written and read here in a straight line:
//
//	identifier, serial, [TAIs], [cells], period, count, DCS, content, [concurrent], [send indication]
//
// This is only a short cut. It declines anything else, and every fault, and the
// message's walk then does the work.

// The heads of the fields, as in [ie].
const (
	ignored        = uint32(Ignore) << 14
	headID         = uint32(IEMessageIdentifier) << 16
	headSerial     = uint32(IESerialNumber) << 16
	headTAIs       = uint32(IETAIs) << 16
	headArea       = uint32(IEArea)<<16 | ignored
	headPeriod     = uint32(IEPeriod) << 16
	headBroadcasts = uint32(IEBroadcasts) << 16
	headDCS        = uint32(IEDCS)<<16 | ignored
	headContent    = uint32(IEContent)<<16 | ignored
	headConcurrent = uint32(IEConcurrent) << 16
	headIndication = uint32(IESendWriteReplaceIndication)<<16 | ignored
)

func (m *WriteReplaceWarningRequest) isUsual() bool {
	others := len(m.Area.TAIs) | len(m.Area.EmergencyAreas) | len(m.SecurityInformation) | len(m.OMCID) |
		len(m.Coordinates) | len(m.TAIs5GS) | len(m.Unknown)
	return others == 0 && m.ExtendedPeriod == 0 && !m.WarningType.Present && !m.ENB.Present &&
		!m.Area5GS.isSet() && !m.RANNode.Present && !m.RATSelector5GS && !m.TestFlag5GS &&
		m.Period <= maxReceivedPeriod && m.DCS.Present && len(m.Content) > 0 && len(m.Content) <= maxContent
}

// usualCount is the number of fields in a usual request.
func (m *WriteReplaceWarningRequest) usualCount() int {
	return 6 + one(len(m.TAIs) > 0) + one(len(m.Area.Cells) > 0) + one(m.Concurrent) + one(m.SendIndication)
}

// appendUsual appends the PDU to dst, and reports whether it did.
func (m *WriteReplaceWarningRequest) appendUsual(dst []byte) ([]byte, bool) {
	if m == nil || !m.isUsual() {
		return nil, false
	}
	tais, cells, content := 2+6*len(m.TAIs), 4+7*len(m.Area.Cells), 2+len(m.Content)
	body := 3 + 4*fieldSize(2) + fieldSize(content) + fieldSize(1)*(1+one(m.Concurrent)+one(m.SendIndication)) +
		fieldSize(tais)*one(len(m.TAIs) > 0) + fieldSize(cells)*one(len(m.Area.Cells) > 0)
	if body >= per.Block {
		return nil, false
	}
	w := per.Writer{Buf: dst}
	b := w.Extend(fieldSize(body), 0)
	b = putHead(b, 0, body) // an initiating message of procedure 0, marked "reject"
	b[0], b[1], b[2] = 0, 0, byte(m.usualCount())
	b = putWide(b[3:], headID, uint16(m.ID))
	b = putWide(b, headSerial, uint16(m.Serial))
	if len(m.TAIs) > 0 {
		b = putHead(b, headTAIs, tais)
		be.PutUint16(b, uint16(len(m.TAIs)-1))
		putTAIs(b[2:], m.TAIs)
		b = b[tais:]
	}
	if len(m.Area.Cells) > 0 {
		b = putHead(b, headArea, cells)
		be.PutUint32(b, uint32(len(m.Area.Cells)-1)<<8) // the first choice, and the count
		if !putCells(b[3:cells], m.Area.Cells) {
			return nil, false
		}
		b = b[cells:]
	}
	b = putWide(b, headPeriod, uint16(m.Period))
	b = putWide(b, headBroadcasts, uint16(m.Broadcasts))
	b = putNarrow(b, headDCS, uint8(m.DCS.Value))
	b = putHead(b, headContent, content)
	be.PutUint16(b, uint16(len(m.Content)-1))
	copy(b[2:], m.Content)
	if b = b[content:]; m.Concurrent {
		b = putNarrow(b, headConcurrent, 0)
	}
	if m.SendIndication {
		putNarrow(b, headIndication, 0)
	}
	return w.Buf, true
}

// fieldSize is the size of a field whose value has n octets.
func fieldSize(n int) int { return 4 + one(n >= per.LongLength) + n }

// The put functions return what is left of b.

func putHead(b []byte, head uint32, n int) []byte {
	if n < per.LongLength {
		be.PutUint32(b, head|uint32(n))
		return b[4:]
	}
	b[4] = byte(n)
	be.PutUint32(b, head|per.LongLength|uint32(n>>8))
	return b[5:]
}

func putNarrow(b []byte, head uint32, v uint8) []byte {
	b[4] = v
	be.PutUint32(b, head|1)
	return b[5:]
}

func putWide(b []byte, head uint32, v uint16) []byte {
	be.PutUint16(b[4:6], v)
	be.PutUint32(b, head|2)
	return b[6:]
}

// readUsual reads a PDU into m, and reports whether it did.
func (m *WriteReplaceWarningRequest) readUsual(pdu []byte) bool {
	b, rest := cutField(pdu, 0) // the PDU's own head is shaped like a field's
	if m == nil || len(rest) > 0 || len(b) < 15 || be.Uint16(b) != 0 || be.Uint32(b[3:]) != headID|2 || be.Uint32(b[9:]) != headSerial|2 {
		return false
	}
	count, id, number := int(b[2]), be.Uint16(b[7:]), be.Uint16(b[13:])
	tais, b := cutField(b[15:], headTAIs)
	cells, b := cutField(b, headArea)
	if len(b) < 17 || be.Uint32(b) != headPeriod|2 || be.Uint32(b[6:]) != headBroadcasts|2 || be.Uint32(b[12:]) != headDCS|1 {
		return false
	}
	period, broadcasts, dcs := Period(be.Uint16(b[4:])), Count(be.Uint16(b[10:])), cbs.DCS(b[16])
	content, b := cutField(b[17:], headContent)
	concurrent, b := cutFlag(b, headConcurrent)
	indication, b := cutFlag(b, headIndication)
	switch {
	case len(b) > 0, period > maxReceivedPeriod,
		!counted(content, 2, 1), len(content) > 2+maxContent,
		tais != nil && !counted(tais, 2, 6),
		cells != nil && (!counted(cells[1:], 3, 7) || cells[0]|cells[3] != 0): // the choice, and the first cell's flags
		return false
	}

	m.Content = append(m.Content[:0], content[2:]...)
	oldTAIs, oldCells, text := m.TAIs, m.Area.Cells, m.Content
	*m = WriteReplaceWarningRequest{}
	m.ID, m.Serial, m.Period, m.Broadcasts = cbs.MessageID(id), serial.Number(number), period, broadcasts
	m.DCS, m.Content = Some(dcs), text
	m.Concurrent, m.SendIndication = concurrent, indication
	if tais != nil {
		if m.TAIs = resize(oldTAIs, len(tais)/6); getTAIs(m.TAIs, tais[2:]) < len(m.TAIs) {
			return false
		}
	}
	if cells != nil {
		if m.Area.Cells = resize(oldCells, len(cells)/7); getCells(m.Area.Cells, cells[3:]) < len(m.Area.Cells) {
			return false
		}
	}
	return count == m.usualCount()
}

// cutField returns the value of the field that b starts with, and what follows it. If
// the field has another head, or no value, it returns nil and b.
func cutField(b []byte, head uint32) (value, rest []byte) {
	if start, end := per.Contents(b, 3); start < end && be.Uint32(b)&^0xff == head {
		return b[start:end], b[end:]
	}
	return nil, b
}

func cutFlag(b []byte, head uint32) (set bool, rest []byte) {
	if len(b) >= 5 && be.Uint32(b) == head|1 {
		return true, b[5:]
	}
	return false, b
}

// counted reports whether b starts with a count from 1 that agrees with its size.
func counted(b []byte, overhead, stride int) bool {
	return len(b) > overhead && len(b) == overhead+stride*(int(be.Uint16(b))+1)
}
