package cbsp

import (
	"fmt"
	"strings"
)

// PLMN identifies a mobile network by its country code (MCC) and network code (MNC).
// An MNC keeps its two or three digits, so 001-01 and 001-001 differ. The zero value
// is 000-000.
type PLMN struct {
	// The three octets of the wire, always valid. Digits go in NAS order (TS 24.008
	// 10.5.1.3), which for a three-digit MNC is not that of SBc-AP:
	//
	//	           octet 1     octet 2     octet 3
	//	2 digits   MCC2 MCC1   1111 MCC3   MNC2 MNC1
	//	3 digits   MCC2 MCC1   MNC3 MCC3   MNC2 MNC1
	octets uint32
}

const filler = 0xf

// digitShifts places MCC1 to MCC3, then MNC1 to MNC3.
var digitShifts = [6]int{16, 20, 8, 0, 4, 12}

// ParsePLMN reads "MCC-MNC", as in "001-01".
func ParsePLMN(s string) (PLMN, error) {
	mcc, mnc, _ := strings.Cut(s, "-")
	p, ok := parsePLMN(mcc, mnc)
	if !ok {
		return PLMN{}, fmt.Errorf("bad PLMN %.40q: need an MCC of 3 digits, a hyphen and an MNC of 2 or 3, as in 001-01", s)
	}
	return p, nil
}

func parsePLMN(mcc, mnc string) (p PLMN, ok bool) {
	if len(mcc) != 3 || len(mnc) < 2 || len(mnc) > 3 {
		return PLMN{}, false
	}
	for i, c := range []byte(mcc + mnc) {
		if c < '0' || c > '9' {
			return PLMN{}, false
		}
		p.octets |= uint32(c-'0') << digitShifts[i]
	}
	if len(mnc) == 2 {
		p.octets |= filler << digitShifts[5]
	}
	return p, true
}

// valid reports whether octets from the wire hold only decimal digits and the filler.
func (p PLMN) valid() bool {
	if p.octets&0x00f000 == 0x00f000 {
		p.octets &^= 0x00f000
	}
	// Adding 6 carries out of a nibble just where it is over 9.
	return ((p.octets+0x666666)^p.octets^0x666666)&0x1111110 == 0
}

// Equal reports whether p == q. It lets go-cmp compare messages.
func (p PLMN) Equal(q PLMN) bool { return p == q }

func (p PLMN) appendText(b []byte) []byte {
	for i, shift := range digitShifts {
		if i == 3 {
			b = append(b, '-')
		}
		if d := byte(p.octets >> shift & 0xf); d != filler {
			b = append(b, '0'+d)
		}
	}
	return b
}

// String returns the form that [ParsePLMN] reads.
func (p PLMN) String() string { return string(p.appendText(nil)) }

// MarshalText returns the form that [ParsePLMN] reads.
func (p PLMN) MarshalText() ([]byte, error) { return p.appendText(nil), nil }

// UnmarshalText is [ParsePLMN].
func (p *PLMN) UnmarshalText(text []byte) error {
	read, err := ParsePLMN(string(text))
	if err == nil {
		*p = read
	}
	return err
}
