package sbcap

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// PLMN identifies a mobile network by its country code (MCC) and network code
// (MNC). An MNC keeps its two or three digits, so 001-01 and 001-001 differ.
// The zero value is 000-000, the dummy of clause 4.3.4.2.7.
type PLMN ap.PLMN

// digits returns the six digits in the order of the text. On the wire they go in S1AP
// order (TS 36.413 9.2.3.8), which for a three-digit MNC is not that of NAS:
//
//	           octet 1     octet 2     octet 3
//	2 digits   MCC2 MCC1   1111 MCC3   MNC2 MNC1
//	3 digits   MCC2 MCC1   MNC1 MCC3   MNC3 MNC2
func (p PLMN) digits() uint32 { return swapNibbles(ap.PLMN(p).Octets()) }

const filler = 0xf

var errPLMN = errors.New("need an MCC of 3 digits, a hyphen and an MNC of 2 or 3, as in 001-01")

// ParsePLMN reads "MCC-MNC", as in "001-01".
func ParsePLMN(s string) (PLMN, error) {
	p, ok := parsePLMN(s)
	if !ok {
		return PLMN{}, fmt.Errorf("bad PLMN %s: %w", fault.Quote(s), errPLMN)
	}
	return p, nil
}

func parsePLMN(s string) (PLMN, bool) {
	if len(s) < 6 || len(s) > 7 || s[3] != '-' {
		return PLMN{}, false
	}
	var digits uint32
	for i, c := range []byte(s) {
		switch {
		case i == 3 && len(s) == 6:
			digits = digits<<4 | filler
		case i == 3:
		case c < '0' || c > '9':
			return PLMN{}, false
		default:
			digits = digits<<4 | uint32(c-'0')
		}
	}
	return PLMN(ap.MakePLMN(swapNibbles(digits))), true
}

// cutPLMN splits "MCC-MNC-rest".
func cutPLMN(s string) (p PLMN, rest string, ok bool) {
	n := len("001-01")
	if len(s) > n && s[n] != '-' {
		n++
	}
	if len(s) <= n {
		return PLMN{}, "", false
	}
	p, ok = parsePLMN(s[:n])
	rest, found := strings.CutPrefix(s[n:], "-")
	return p, rest, ok && found
}

func swapNibbles(v uint32) uint32 { return v&0x0f0f0f<<4 | v>>4&0x0f0f0f }

// MCC returns the three digits of the mobile country code.
func (p PLMN) MCC() string { return p.String()[:3] }

// MNC returns the two or three digits of the mobile network code.
func (p PLMN) MNC() string { return p.String()[4:] }

// Equal reports whether p == q. It lets go-cmp compare messages.
func (p PLMN) Equal(q PLMN) bool { return p == q }

// Compare orders networks as their text sorts.
func (p PLMN) Compare(q PLMN) int {
	if p == q {
		return 0
	}
	return cmp.Compare(p.sortKey(), q.sortKey())
}

func (p PLMN) sortKey() uint32 {
	digits := p.digits()
	if digits>>8&0xf == filler {
		return (digits&0xfff000 | digits&0xff<<4) << 1
	}
	return digits<<1 | 1
}

func (p PLMN) appendText(b []byte) []byte {
	digits := p.digits()
	for i := range 6 {
		if i == 3 {
			b = append(b, '-')
		}
		if d := byte(digits >> (20 - 4*i) & 0xf); d != filler {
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
func (p *PLMN) UnmarshalText(text []byte) error { return unmarshalText(p, text, ParsePLMN) }
