package sbcap

import (
	"cmp"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

type (
	// TAC is an LTE tracking area code.
	TAC uint16
	// TAC5GS is a 5GS tracking area code, of 24 bits.
	TAC5GS uint32
	// CellID is an E-UTRAN cell identity, of 28 bits. It starts with its eNB's ID.
	CellID uint32
	// NRCellID is an NR cell identity, of 36 bits. It starts with its gNB's ID.
	NRCellID uint64
	// EmergencyArea is an Emergency Area ID, of 24 bits, which the operator assigns.
	EmergencyArea uint32
)

const (
	tacBits    = 16
	tac5GSBits = 24
	cellBits   = 28
	nrCellBits = 36
)

// TAI identifies an LTE tracking area.
type TAI struct {
	PLMN PLMN
	TAC  TAC
}

// ParseTAI reads "MCC-MNC-TAC" in decimal, as in "001-01-100".
func ParseTAI(s string) (TAI, error) {
	plmn, n, err := parseNumbered("tracking area", s, tacBits)
	return TAI{plmn, TAC(n)}, err
}

// Compare orders by network, then by TAC.
func (t TAI) Compare(other TAI) int {
	if t.PLMN != other.PLMN {
		return t.PLMN.Compare(other.PLMN)
	}
	return cmp.Compare(t.TAC, other.TAC)
}

// String returns the form that [ParseTAI] reads.
func (t TAI) String() string { return string(t.appendText(make([]byte, 0, 32))) }

// MarshalText returns the form that [ParseTAI] reads.
func (t TAI) MarshalText() ([]byte, error) { return t.appendText(nil), nil }

// UnmarshalText is [ParseTAI].
func (t *TAI) UnmarshalText(text []byte) error { return unmarshalText(t, text, ParseTAI) }

func (t TAI) appendText(b []byte) []byte { return appendNumbered(b, t.PLMN, uint64(t.TAC)) }

// TAI5GS identifies a 5GS tracking area.
type TAI5GS struct {
	PLMN PLMN
	TAC  TAC5GS
}

// ParseTAI5GS reads "MCC-MNC-TAC" in decimal, as in "001-01-70000".
func ParseTAI5GS(s string) (TAI5GS, error) {
	plmn, n, err := parseNumbered("5GS tracking area", s, tac5GSBits)
	return TAI5GS{plmn, TAC5GS(n)}, err
}

// Compare orders by network, then by TAC.
func (t TAI5GS) Compare(other TAI5GS) int {
	if t.PLMN != other.PLMN {
		return t.PLMN.Compare(other.PLMN)
	}
	return cmp.Compare(t.TAC, other.TAC)
}

// String returns the form that [ParseTAI5GS] reads.
func (t TAI5GS) String() string { return string(t.appendText(make([]byte, 0, 32))) }

// MarshalText returns the form that [ParseTAI5GS] reads.
func (t TAI5GS) MarshalText() ([]byte, error) { return marshalText(t) }

// UnmarshalText is [ParseTAI5GS].
func (t *TAI5GS) UnmarshalText(text []byte) error { return unmarshalText(t, text, ParseTAI5GS) }

func (t TAI5GS) appendText(b []byte) []byte { return appendNumbered(b, t.PLMN, uint64(t.TAC)) }

func (t TAI5GS) check() error { return fault.Bits("5GS tracking area code", uint64(t.TAC), tac5GSBits) }

// Cell identifies an E-UTRAN cell: it is the EUTRAN-CGI.
type Cell struct {
	PLMN PLMN
	ID   CellID
}

// ParseCell reads "MCC-MNC-ID" in decimal, as in "001-01-256001".
func ParseCell(s string) (Cell, error) {
	plmn, n, err := parseNumbered("cell", s, cellBits)
	return Cell{plmn, CellID(n)}, err
}

// Compare orders by network, then by ID.
func (c Cell) Compare(other Cell) int {
	if c.PLMN != other.PLMN {
		return c.PLMN.Compare(other.PLMN)
	}
	return cmp.Compare(c.ID, other.ID)
}

// String returns the form that [ParseCell] reads.
func (c Cell) String() string { return string(c.appendText(make([]byte, 0, 32))) }

// MarshalText returns the form that [ParseCell] reads.
func (c Cell) MarshalText() ([]byte, error) { return marshalText(c) }

// UnmarshalText is [ParseCell].
func (c *Cell) UnmarshalText(text []byte) error { return unmarshalText(c, text, ParseCell) }

func (c Cell) appendText(b []byte) []byte { return appendNumbered(b, c.PLMN, uint64(c.ID)) }

func (c Cell) check() error { return fault.Bits("cell identity", uint64(c.ID), cellBits) }

// NRCell identifies an NR cell: it is the NR-CGI.
type NRCell struct {
	PLMN PLMN
	ID   NRCellID
}

// ParseNRCell reads "MCC-MNC-ID" in decimal, as in "001-01-4096001".
func ParseNRCell(s string) (NRCell, error) {
	plmn, n, err := parseNumbered("NR cell", s, nrCellBits)
	return NRCell{plmn, NRCellID(n)}, err
}

// Compare orders by network, then by ID.
func (c NRCell) Compare(other NRCell) int {
	if c.PLMN != other.PLMN {
		return c.PLMN.Compare(other.PLMN)
	}
	return cmp.Compare(c.ID, other.ID)
}

// String returns the form that [ParseNRCell] reads.
func (c NRCell) String() string { return string(c.appendText(make([]byte, 0, 32))) }

// MarshalText returns the form that [ParseNRCell] reads.
func (c NRCell) MarshalText() ([]byte, error) { return marshalText(c) }

// UnmarshalText is [ParseNRCell].
func (c *NRCell) UnmarshalText(text []byte) error { return unmarshalText(c, text, ParseNRCell) }

func (c NRCell) appendText(b []byte) []byte { return appendNumbered(b, c.PLMN, uint64(c.ID)) }

func (c NRCell) check() error { return fault.Bits("NR cell identity", uint64(c.ID), nrCellBits) }
