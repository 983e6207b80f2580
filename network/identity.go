package network

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Radio is a radio access technology that warnings are broadcast on.
type Radio uint8

// The radios, in the order that their cells sort in.
const (
	LTE Radio = iota
	NR
	GSM

	radioCount = iota
)

// radios holds what differs from one radio to the next.
var radios = [radioCount]struct {
	name     string
	prefix   string // of its identities as text
	idBits   int    // TS 36.413 9.2.1.38; TS 38.413 9.3.1.7; TS 23.003 4.3.1
	areaBits int    // TS 23.003 19.4.2.3 and 4.1
}{
	LTE: {"LTE", "", 28, 16},
	NR:  {"NR", "nr:", 36, 24},
	GSM: {"GSM", "gsm:", 32, 16},
}

func (r Radio) maxID() uint64   { return 1<<radios[r].idBits - 1 }
func (r Radio) maxArea() uint64 { return 1<<radios[r].areaBits - 1 }

// String returns "LTE", "NR" or "GSM".
func (r Radio) String() string {
	if r >= radioCount {
		return fmt.Sprintf("Radio(%d)", uint8(r))
	}
	return radios[r].name
}

// MarshalText returns the name that String does.
func (r Radio) MarshalText() ([]byte, error) {
	if r >= radioCount {
		return nil, fmt.Errorf("%v is not LTE, NR or GSM", r)
	}
	return []byte(r.String()), nil
}

// UnmarshalText reads "LTE", "NR" or "GSM", in any case.
func (r *Radio) UnmarshalText(text []byte) error {
	for radio := range Radio(radioCount) {
		if strings.EqualFold(string(text), radio.String()) {
			*r = radio
			return nil
		}
	}
	return fmt.Errorf("bad radio %s: need LTE, NR or GSM", brief.Quote(string(text)))
}

func (r Radio) appendPrefix(b []byte, plmn sbcap.PLMN) []byte {
	if r >= radioCount {
		return fmt.Appendf(b, "%v:%v-", r, plmn)
	}
	return append(append(append(b, radios[r].prefix...), plmn.String()...), '-')
}

// An Identity names a cell of any radio. Cells of two radios are never equal,
// whatever their numbers.
type Identity struct {
	Radio Radio
	PLMN  sbcap.PLMN
	ID    uint64 // 28 bits in LTE, 36 in NR, and LAC<<16 | CI in GSM
}

const ciBits = 16

// LTECell returns the identity of an LTE cell.
func LTECell(c sbcap.Cell) Identity { return Identity{LTE, c.PLMN, uint64(c.ID)} }

// NRCell returns the identity of an NR cell.
func NRCell(c sbcap.NRCell) Identity { return Identity{NR, c.PLMN, uint64(c.ID)} }

// GSMCell returns the identity of a GSM cell.
func GSMCell(plmn sbcap.PLMN, lac, ci uint16) Identity {
	return Identity{GSM, plmn, uint64(lac)<<ciBits | uint64(ci)}
}

// LTE returns the cell as SBc-AP names it, if it is an LTE cell.
func (id Identity) LTE() (cell sbcap.Cell, ok bool) {
	if id.Radio != LTE || id.ID > LTE.maxID() {
		return sbcap.Cell{}, false
	}
	return sbcap.Cell{PLMN: id.PLMN, ID: sbcap.CellID(id.ID)}, true
}

// NR returns the cell as SBc-AP names it, if it is an NR cell.
func (id Identity) NR() (cell sbcap.NRCell, ok bool) {
	if id.Radio != NR || id.ID > NR.maxID() {
		return sbcap.NRCell{}, false
	}
	return sbcap.NRCell{PLMN: id.PLMN, ID: sbcap.NRCellID(id.ID)}, true
}

// GSM returns the location area code and the cell identity, if it is a GSM cell.
func (id Identity) GSM() (lac, ci uint16, ok bool) {
	if id.Radio != GSM || id.ID > GSM.maxID() {
		return 0, 0, false
	}
	return uint16(id.ID >> ciBits), uint16(id.ID), true
}

// Compare orders cells by radio, then network, then number.
func (id Identity) Compare(other Identity) int {
	if id.Radio == other.Radio && id.PLMN == other.PLMN {
		return cmp.Compare(id.ID, other.ID)
	}
	return cmp.Or(cmp.Compare(id.Radio, other.Radio), id.PLMN.Compare(other.PLMN))
}

// ParseIdentity reads, in decimal, "MCC-MNC-ID" for LTE, "nr:MCC-MNC-ID" for NR
// and "gsm:MCC-MNC-LAC-CI" for GSM.
func ParseIdentity(s string) (Identity, error) {
	if rest, ok := strings.CutPrefix(s, radios[NR].prefix); ok {
		cell, err := sbcap.ParseNRCell(rest)
		if err != nil {
			return Identity{}, err
		}
		return NRCell(cell), nil
	}
	if rest, ok := strings.CutPrefix(s, radios[GSM].prefix); ok {
		if cut := strings.LastIndexByte(rest, '-'); cut >= 0 {
			lai, errLAI := sbcap.ParseTAI(rest[:cut]) // a location area is written as a tracking area is
			ci, errCI := strconv.ParseUint(rest[cut+1:], 10, ciBits)
			if errLAI == nil && errCI == nil {
				return GSMCell(lai.PLMN, uint16(lai.TAC), uint16(ci)), nil
			}
		}
		return Identity{}, fmt.Errorf("bad GSM cell %s: need gsm:MCC-MNC-LAC-CI, with a LAC and a CI of 0 to %d", brief.Quote(s), math.MaxUint16)
	}
	cell, err := sbcap.ParseCell(s)
	return LTECell(cell), err
}

// String returns the form that [ParseIdentity] reads.
func (id Identity) String() string { return string(id.appendText(make([]byte, 0, 32))) }

func (id Identity) appendText(b []byte) []byte {
	b, number := id.Radio.appendPrefix(b, id.PLMN), id.ID
	if id.Radio == GSM {
		b = append(strconv.AppendUint(b, number>>ciBits, 10), '-')
		number &= math.MaxUint16
	}
	return strconv.AppendUint(b, number, 10)
}

// MarshalText returns the form that [ParseIdentity] reads.
func (id Identity) MarshalText() ([]byte, error) {
	if err := id.check(); err != nil {
		return nil, err
	}
	return id.appendText(make([]byte, 0, 32)), nil
}

// UnmarshalText is [ParseIdentity].
func (id *Identity) UnmarshalText(text []byte) error {
	parsed, err := ParseIdentity(string(text))
	if err == nil {
		*id = parsed
	}
	return err
}

func (id Identity) check() error {
	switch r := id.Radio; {
	case r >= radioCount:
		return fmt.Errorf("%v is not LTE, NR or GSM", r)
	case id.ID > r.maxID():
		return fmt.Errorf("%d is not a %d-bit cell identity: need 0 to %d", id.ID, radios[r].idBits, r.maxID())
	}
	return nil
}

// An AreaCode names a tracking area of LTE or NR, or a location area of GSM.
type AreaCode struct {
	Radio Radio
	PLMN  sbcap.PLMN
	Code  uint32 // a TAC, a 5GS TAC of 24 bits, or a LAC
}

// TAI returns the area as SBc-AP names it, if it is one of LTE.
func (a AreaCode) TAI() (tai sbcap.TAI, ok bool) {
	if a.Radio != LTE || uint64(a.Code) > LTE.maxArea() {
		return sbcap.TAI{}, false
	}
	return sbcap.TAI{PLMN: a.PLMN, TAC: sbcap.TAC(a.Code)}, true
}

// TAI5GS returns the area as SBc-AP names it, if it is one of NR.
func (a AreaCode) TAI5GS() (tai sbcap.TAI5GS, ok bool) {
	if a.Radio != NR || uint64(a.Code) > NR.maxArea() {
		return sbcap.TAI5GS{}, false
	}
	return sbcap.TAI5GS{PLMN: a.PLMN, TAC: sbcap.TAC5GS(a.Code)}, true
}

// Compare orders areas by radio, then network, then code.
func (a AreaCode) Compare(other AreaCode) int {
	return Identity{a.Radio, a.PLMN, uint64(a.Code)}.Compare(Identity{other.Radio, other.PLMN, uint64(other.Code)})
}

// String returns "MCC-MNC-code" in decimal, after "nr:" or "gsm:" for those radios.
func (a AreaCode) String() string {
	return string(strconv.AppendUint(a.Radio.appendPrefix(nil, a.PLMN), uint64(a.Code), 10))
}
