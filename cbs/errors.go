package cbs

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// A TooLongError reports a text that needs more pages than it may have.
type TooLongError struct {
	Alphabet   Alphabet
	Characters int // code points; for Data8, octets
	Length     int // the same, with escape and surrogate pairs counted as two
	Pages      int // that the text would take
	MaxLength  int // that MaxPages hold
	MaxPages   int

	// Char is the first character that forced UCS2, and Position its place in
	// the text, counted in characters from 1. Position is 0 if there is none.
	Char     rune
	Position int
}

func (e *TooLongError) Error() string {
	what, unit := "text", "characters"
	if e.Alphabet == Data8 {
		what, unit = "data", "octets"
	}
	size := fmt.Sprintf("%d %s", e.Characters, unit)
	if e.Length != e.Characters {
		size += fmt.Sprintf(" (%d, as some count twice)", e.Length)
	}
	limit := fmt.Sprintf("%d pages", e.MaxPages)
	if e.MaxPages == 1 {
		limit = "1 page"
	}
	s := fmt.Sprintf("%s of %s needs %d pages in %v, and the limit is %s (%d %s): shorten it",
		what, size, e.Pages, e.Alphabet, limit, e.MaxLength, unit)
	if e.Position > 0 {
		s += fmt.Sprintf(", or replace what forces UCS2, first %q (%U) at character %d", e.Char, e.Char, e.Position)
	}
	return s
}

func (o Options) tooLong(d *draft, text string) error {
	width := d.alphabet.width()
	e := &TooLongError{
		Alphabet: d.alphabet, Characters: d.characters(text), Length: d.total / width, Pages: d.pages,
		MaxLength: o.limit() * (d.alphabet.capacity() - d.headLen) / width, MaxPages: o.limit(),
	}
	if d.alphabet == UCS2 && o.Alphabet == 0 {
		d.coding = o.coding(GSM7, "")
		if errors.Is(d.cut(text), errLacking) {
			e.Char, _ = utf8.DecodeRuneInString(text[d.stop:])
			e.Position = utf8.RuneCountInString(text[:d.stop]) + 1
		}
	}
	return e
}

// lacking returns the error for the character at an offset of text. UCS2 lacks
// only what is not UTF-8.
func lacking(text string, offset int) error {
	r, size := utf8.DecodeRuneInString(text[offset:])
	return &gsm7.CharacterError{Char: r, Offset: offset, Malformed: malformed(r, size)}
}

// A NoTextError reports content that has no text to read: it is 8-bit data, or
// it is compressed. In the second case it matches [errors.ErrUnsupported].
type NoTextError struct{ DCS DCS }

func (e *NoTextError) Error() string {
	if e.DCS.Compressed() {
		return fmt.Sprintf("coding scheme %v: compression (TS 23.042) is not supported", e.DCS)
	}
	return fmt.Sprintf("coding scheme %v: the content is data, not text", e.DCS)
}

// Is makes compressed content match [errors.ErrUnsupported].
func (e *NoTextError) Is(target error) bool {
	return target == errors.ErrUnsupported && e.DCS.Compressed()
}
