package cbs

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"
)

// An Alphabet says how the octets of a page stand for characters.
type Alphabet uint8

// The alphabets of TS 23.038 6.2. The zero Alphabet is none of them: in
// [Options] it leaves the choice to the encoder.
const (
	GSM7  Alphabet = iota + 1 // seven bits a character; see package gsm7
	Data8                     // octets that are not text
	UCS2                      // UTF-16, high octet first
)

// String returns "GSM7", "8-bit", "UCS2" or, for the zero value, "auto".
func (a Alphabet) String() string {
	if a > UCS2 {
		return fmt.Sprintf("Alphabet(%d)", uint8(a))
	}
	return [...]string{"auto", "GSM7", "8-bit", "UCS2"}[a]
}

// ParseAlphabet is the inverse of [Alphabet.String], in any letter case.
func ParseAlphabet(s string) (Alphabet, error) {
	for a := range UCS2 + 1 {
		if strings.EqualFold(s, a.String()) {
			return a, nil
		}
	}
	return 0, fmt.Errorf("unknown alphabet %.20q: use auto, gsm7, ucs2 or 8-bit", s)
}

// MarshalText returns the name that [Alphabet.String] gives.
func (a Alphabet) MarshalText() ([]byte, error) {
	if a > UCS2 {
		return nil, fmt.Errorf("unknown alphabet %d", uint8(a))
	}
	return []byte(a.String()), nil
}

// UnmarshalText reads a name as [ParseAlphabet] does.
func (a *Alphabet) UnmarshalText(text []byte) error {
	parsed, err := ParseAlphabet(string(text))
	if err == nil {
		*a = parsed
	}
	return err
}

// A Class tells a handset where a message goes (TS 23.038 5): 0 straight to
// the display, 1 to the handset, 2 to the SIM, 3 to attached equipment.
type Class uint8

// A DCS is a cell broadcast data coding scheme (TS 23.038 5). Its high nibble
// is the coding group:
//
//	0000 llll  GSM7 in language l; 15 is unspecified
//	0001 000u  GSM7 (u = 0) or UCS2, each page led by its language
//	0010 0lll  GSM7 in five more languages
//	01zk aacc  z compressed; k class present; alphabet a; class c
//	1001 aacc  each page led by a user data header
//	1101 ....  I1 protocol message
//	1110 ....  defined by the WAP Forum
//	1111 0dcc  GSM7 (d = 0) or 8-bit data; class c, where 0 is none
//
// Every value can be read: a reserved one means the same as 0x0F.
type DCS uint8

// The schemes that the encoder picks, besides those that name a language.
const (
	dcsGSM7       DCS = 0x0F
	dcsGSM7Prefix DCS = 0x10
	dcsUCS2Prefix DCS = 0x11
	dcsData       DCS = 0x44
	dcsUCS2       DCS = 0x48
	dcsGSM7Header DCS = 0x91 // the group has no "no class"; 1 is the ordinary one
)

// dcsLanguages holds the language that each scheme names.
var dcsLanguages = [...]string{
	"de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu", "pl",
	0x20: "cs", "he", "ar", "ru", "is",
}

func (d DCS) general() bool { return d>>6 == 0b01 }

// misread reports whether d is Hebrew, Arabic or Russian, which Android 15 reads
// as UCS2 and earlier versions as GSM7.
func (d DCS) misread() bool { return 0x21 <= d && d <= 0x23 }

// Reserved reports whether the standard gives d no meaning.
func (d DCS) Reserved() bool {
	switch {
	case d.general() || d>>4 == 0x9:
		return d>>2&3 == 3
	case d <= dcsUCS2Prefix || d >= 0xD0:
		return d >= 0xF8
	}
	return d.languageCode() == ""
}

// Alphabet returns the alphabet of the pages. I1 and WAP messages are [Data8].
func (d DCS) Alphabet() Alphabet {
	switch {
	case d.Reserved():
		return GSM7
	case d == dcsUCS2Prefix:
		return UCS2
	case d.general() || d.HasHeader():
		return GSM7 + Alphabet(d>>2&3)
	case d>>4 == 0xD || d>>4 == 0xE || d>>4 == 0xF && d&0x04 != 0:
		return Data8
	}
	return GSM7
}

// Language returns the language that d itself names, or [language.Und]. See
// also [DCS.HasPrefix].
func (d DCS) Language() language.Tag {
	if code := d.languageCode(); code != "" {
		return language.Make(code)
	}
	return language.Und
}

func (d DCS) languageCode() string {
	if int(d) < len(dcsLanguages) {
		return dcsLanguages[d]
	}
	return ""
}

// HasPrefix reports whether pages start with the two letters of a language.
func (d DCS) HasPrefix() bool { return d == dcsGSM7Prefix || d == dcsUCS2Prefix }

// HasHeader reports whether pages start with a user data header
// (TS 23.040 9.2.3.24).
func (d DCS) HasHeader() bool { return d>>4 == 0x9 && !d.Reserved() }

// Compressed reports whether the content is compressed as in TS 23.042.
func (d DCS) Compressed() bool { return d.general() && d&0x20 != 0 && !d.Reserved() }

// Class returns the message class, and whether d gives one.
func (d DCS) Class() (Class, bool) {
	class := Class(d & 3)
	if d.general() && d&0x10 != 0 && !d.Reserved() || d.HasHeader() || d>>3 == 0xF0>>3 && class != 0 {
		return class, true
	}
	return 0, false
}

// String returns the value and its meaning, as in "0x01 (GSM7, en)".
func (d DCS) String() string {
	parts := []string{d.Alphabet().String()}
	switch {
	case d.Reserved():
		parts[0] = "reserved, read as GSM7"
	case d.languageCode() != "":
		parts = append(parts, d.languageCode())
	case d.HasPrefix():
		parts = append(parts, "language prefix")
	case d.HasHeader():
		parts = append(parts, "user data header")
	case d.Compressed():
		parts = append(parts, "compressed")
	case d>>4 == 0xD:
		parts = append(parts, "I1 protocol")
	case d>>4 == 0xE:
		parts = append(parts, "WAP")
	}
	if class, ok := d.Class(); ok {
		parts = append(parts, fmt.Sprintf("class %d", class))
	}
	return fmt.Sprintf("0x%02X (%s)", uint8(d), strings.Join(parts, ", "))
}
