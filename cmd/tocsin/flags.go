package main

import (
	"fmt"
	"strconv"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A tagFlag is a language tag whose error says what one looks like.
type tagFlag struct{ language.Tag }

func (f *tagFlag) UnmarshalText(text []byte) (err error) {
	if _, err = language.Parse(string(text)); err != nil {
		return fmt.Errorf("%s is not a known language tag; give one such as sl or en-GB", brief.Quote(string(text)))
	}
	f.Tag, err = cap.Info{Language: string(text)}.Tag() // in the form that alerts' tags have
	return err
}

// An octetFlag or a wordFlag is a number in decimal, or in hex after 0x.
type (
	octetFlag uint8
	wordFlag  uint16
)

func (f *octetFlag) UnmarshalText(text []byte) error { return parseNumber(f, string(text)) }
func (f *wordFlag) UnmarshalText(text []byte) error  { return parseNumber(f, string(text)) }

// parseNumber differs from Go's own syntax in that a leading zero does not mean octal.
func parseNumber[N octetFlag | wordFlag](n *N, text string) error {
	digits, base := text, 10
	if hasHexPrefix(text) {
		digits, base = text[2:], 16
	}
	value, err := strconv.ParseUint(digits, base, 64)
	if err != nil || value > uint64(^N(0)) {
		return fmt.Errorf("%s is not a number from 0 to %d; give it in decimal, or in hex after 0x", brief.Quote(text), ^N(0))
	}
	*n = N(value)
	return nil
}
