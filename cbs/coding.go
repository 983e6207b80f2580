package cbs

import (
	"encoding/binary"
	"slices"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// Identifiers of the header elements that select national tables
// (TS 23.040 9.2.3.24.15 and 16).
const (
	ieiSingleShift  = 0x24
	ieiLockingShift = 0x25
)

// A coding is one way to write a text: its DCS, and what leads each page.
type coding struct {
	dcs      DCS
	alphabet Alphabet
	charset  gsm7.Charset
	head     [8]byte // septets for GSM7, else octets
	headLen  int
}

// coding returns the coding for a language, given by its two letters or "".
func (o Options) coding(alphabet Alphabet, code string) coding {
	c := coding{alphabet: alphabet}
	own := slices.Index(dcsLanguages[:], code)
	prefix := code != "" && !o.OmitPrefix
	switch {
	case alphabet == Data8:
		c.dcs = dcsData
	case alphabet == UCS2 && prefix: // the letters are septets even here, packed into two octets
		c.dcs, c.headLen = dcsUCS2Prefix, 2
		binary.LittleEndian.PutUint16(c.head[:], uint16(code[0])|uint16(code[1])<<7)
	case alphabet == UCS2:
		c.dcs = dcsUCS2
	case o.Shift != gsm7.Charset{}:
		c.dcs, c.charset = dcsGSM7Header, o.Shift
		c.head, c.headLen = shiftHeader(o.Shift)
	case code != "" && own >= 0 && !DCS(own).misread():
		c.dcs = DCS(own)
	case prefix: // Latin letters have their ASCII codes
		c.dcs, c.head, c.headLen = dcsGSM7Prefix, [8]byte{code[0], code[1], gsm7.CR}, 3
	default:
		c.dcs = dcsGSM7
	}
	return c
}

// shiftHeader returns the user data header that selects the tables, as the
// septets whose place it takes.
func shiftHeader(shift gsm7.Charset) (septets [8]byte, n int) {
	var octets [7]byte
	header := octets[:1]
	if shift.Single != gsm7.Default {
		header = append(header, ieiSingleShift, 1, byte(shift.Single))
	}
	if shift.Locking != gsm7.Default {
		header = append(header, ieiLockingShift, 1, byte(shift.Locking))
	}
	header[0] = byte(len(header) - 1)
	copy(septets[:], gsm7.AppendUnpacked(make([]byte, 0, len(septets)), octets[:]))
	return septets, headerSeptets(len(header))
}

// headerSeptets is the room that a header takes: fill bits follow it, so that
// the text starts on a septet boundary.
func headerSeptets(octets int) int { return (octets*8 + 6) / 7 }

// languageCode returns the ISO 639-1 code of lang, or "" if it has none.
func languageCode(lang language.Tag) string {
	base, _, _ := lang.Raw() // Base would guess English for "und"
	code := base.String()
	if current, ok := languageAliases[code]; ok {
		return current
	}
	if len(code) != 2 {
		return ""
	}
	return code
}

// languageAliases holds the codes that ISO 639 has withdrawn, and Norwegian: a
// handset is set to nb or nn, and its language filter would drop "no".
var languageAliases = map[string]string{
	"no": "nb",
	"in": "id", "iw": "he", "ji": "yi", "jw": "jv", "mo": "ro",
}
