package gsm7

import (
	"fmt"
	"unicode/utf8"
)

// A CharacterError reports the first character of a text that a [Charset]
// cannot encode.
type CharacterError struct {
	Char      rune
	Offset    int  // in bytes from the start of the text
	Malformed bool // the bytes are not UTF-8, and Char is U+FFFD
}

func newCharacterError(rest string, offset int) *CharacterError {
	r, size := utf8.DecodeRuneInString(rest)
	return &CharacterError{Char: r, Offset: offset, Malformed: r == utf8.RuneError && size == 1}
}

func (e *CharacterError) Error() string {
	if e.Malformed {
		return fmt.Sprintf("text is not UTF-8 at offset %d: convert it first", e.Offset)
	}
	return fmt.Sprintf("%q (%U) at offset %d is not in the GSM 7-bit alphabet: replace it, or use UCS2", e.Char, e.Char, e.Offset)
}

// A SeptetError reports a byte above 127 where a septet belongs.
type SeptetError struct {
	Value  byte
	Offset int
}

func (e *SeptetError) Error() string {
	return fmt.Sprintf("byte %#02x at offset %d is not a septet: if the data is packed, unpack it first", e.Value, e.Offset)
}

// checkSeptets returns a *SeptetError for the first byte that is no septet.
func checkSeptets(septets []byte) error {
	for i, s := range septets {
		if s > 0x7F {
			return &SeptetError{Value: s, Offset: i}
		}
	}
	return nil
}
