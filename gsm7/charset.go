package gsm7

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// Two septets mean the same in every table.
const (
	CR     = 0x0D // carriage return, which also serves as padding
	Escape = 0x1B // the next septet is from the single shift table
)

// A Charset is a pair of tables (TS 23.038 6.2.1.2). The zero Charset is the
// default alphabet with its extension table.
type Charset struct {
	Locking Language // characters of one septet
	Single  Language // characters of two, the first being Escape
}

// Encode returns the septets of text in the default alphabet.
func Encode(text string) ([]byte, error) { return Charset{}.Encode(text) }

// Decode returns the text of septets in the default alphabet.
func Decode(septets []byte) (string, error) { return Charset{}.Decode(septets) }

// Width returns the number of septets that r takes in the default alphabet: 1,
// 2, or 0 if it is not there.
func Width(r rune) int { return Charset{}.Width(r) }

// Validate reports a table that does not exist.
func (c Charset) Validate() error {
	switch {
	case c.Locking > Urdu || c.Single > Urdu:
		return fmt.Errorf("national language %d is not assigned: use 0 to %d", max(c.Locking, c.Single), Urdu)
	case lockingTables[c.Locking] == nil:
		return fmt.Errorf("there is no %v locking shift table: use the default one with the %[1]v single shift", c.Locking)
	}
	return nil
}

// indexes returns the inverted tables, which are empty if c is not valid.
func (c Charset) indexes() (locking, single index) {
	if c.Validate() != nil {
		return nil, nil
	}
	return lockingTables[c.Locking].index(), singleTables[c.Single].index()
}

// Width returns the number of septets that r takes: 1, 2, or 0 if c lacks it.
func (c Charset) Width(r rune) int {
	switch locking, single := c.indexes(); {
	case locking.septet(r) != absent:
		return 1
	case single.septet(r) != absent:
		return 2
	}
	return 0
}

// Encode returns the septets of text, one to a byte. A character that c lacks
// is a [*CharacterError].
func (c Charset) Encode(text string) ([]byte, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	septets := make([]byte, 0, len(text))
	for at := 0; at < len(text); {
		septets = slices.Grow(septets, 2)
		written, read := c.Fill(septets[len(septets):cap(septets)], text[at:])
		if read == 0 {
			return nil, newCharacterError(text[at:], at)
		}
		septets, at = septets[:len(septets)+written], at+read
	}
	return septets, nil
}

// Fill encodes the start of text into dst, and returns the number of septets
// written and of bytes read. It stops before the first character that does not
// fit whole or that c lacks, so a caller can cut a text into pages without
// parting an escape from its character, and without allocating.
func (c Charset) Fill(dst []byte, text string) (written, read int) {
	locking, single := c.indexes()
	if locking == nil {
		return 0, 0
	}
	ascii := (*[utf8.RuneSelf]byte)(locking)
	for {
		n := fillASCII(dst[written:], text[read:], ascii)
		written, read = written+n, read+n
		if written == len(dst) || read == len(text) {
			return written, read
		}
		r, size := utf8.DecodeRuneInString(text[read:])
		if s := locking.septet(r); s != absent {
			dst[written] = s
			written++
		} else if s := single.septet(r); s != absent && written+2 <= len(dst) {
			dst[written], dst[written+1] = Escape, s
			written += 2
		} else {
			return written, read
		}
		read += size
	}
}

// fillASCII encodes a run of characters that are one byte and one septet each,
// as most are, and returns its length.
func fillASCII(dst []byte, text string, ascii *[utf8.RuneSelf]byte) int {
	dst = dst[:min(len(dst), len(text))]
	text = text[:len(dst)]
	for i := range dst {
		septet := ascii[text[i]&0x7F]
		if (septet|text[i])&0x80 != 0 {
			return i
		}
		dst[i] = septet
	}
	return len(dst)
}

// Decode returns the text of septets, which come one to a byte. A byte above
// 127 is a [*SeptetError].
//
// It reads as TS 23.038 6.2.1.1 tells a handset to: an escape before a septet
// that the single shift table lacks is ignored, and a doubled or final escape
// is a space. A septet that a national locking table leaves empty is U+FFFD.
func (c Charset) Decode(septets []byte) (string, error) {
	if err := c.Validate(); err != nil {
		return "", err
	}
	if err := checkSeptets(septets); err != nil {
		return "", err
	}
	text := make([]byte, 0, len(septets))
	for len(septets) > 0 {
		r, size := c.next(septets)
		text, septets = utf8.AppendRune(text, r), septets[size:]
	}
	return string(text), nil
}

// next returns the first character of septets and its width. c must be valid.
func (c Charset) next(septets []byte) (r rune, size int) {
	s, size := septets[0], 1
	if s == Escape && len(septets) > 1 {
		s, size = septets[1], 2
	}
	switch {
	case s == Escape:
		return ' ', size
	case s > 0x7F:
		return utf8.RuneError, size
	case size == 2 && singleTables[c.Single].chars[s] != 0:
		return singleTables[c.Single].chars[s], size
	case lockingTables[c.Locking].chars[s] != 0:
		return lockingTables[c.Locking].chars[s], size
	}
	return utf8.RuneError, size
}
