package network

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tocsin-cbs/tocsin/cap"
)

// A geocode is "NAME=VALUE", in the one spelling that is compared.
type geocode string

// A SAME location is six digits, PSSCCC: part of county, state, county
// (47 CFR 11.31(c)).
const (
	samePrefix = "SAME="
	sameDigits = 6

	sameNation geocode = samePrefix + "000000"
)

func newGeocode(p cap.Pair) geocode { return geocode(appendGeocode(nil, p)) }

// appendGeocode folds case and padding. It restores lost zeros only to SAME, whose
// length is fixed: in other schemes 01 and 1 may be different places.
func appendGeocode(b []byte, p cap.Pair) []byte {
	start, value := len(b), strings.TrimSpace(p.Value)
	b = append(appendFolded(b, strings.TrimSpace(p.Name)), '=')
	if len(value) < sameDigits && bytes.Equal(b[start:], []byte(samePrefix)) && isDigits(value) {
		b = append(b, "000000"[len(value):]...)
	}
	return appendFolded(b, value)
}

func appendFolded(b []byte, s string) []byte {
	start := len(b)
	b = append(b, s...)
	for i, c := range b[start:] {
		switch {
		case c >= utf8.RuneSelf:
			return append(b[:start], strings.ToUpper(norm.NFC.String(s))...)
		case 'a' <= c && c <= 'z':
			b[start+i] = c - 'a' + 'A'
		}
	}
	return b
}

// county returns the code of the whole county that a SAME code names or lies in.
func (g geocode) county() (geocode, bool) {
	digits, ok := strings.CutPrefix(string(g), samePrefix)
	if !ok || len(digits) != sameDigits || !isDigits(digits) {
		return "", false
	}
	return geocode(samePrefix + "0" + digits[1:]), true
}

// wider returns the codes of the county and the state that a SAME code lies in.
func (g geocode) wider() []geocode {
	county, ok := g.county()
	if !ok {
		return nil
	}
	state := county[:len(samePrefix+"PSS")] + "000"
	return slices.Compact([]geocode{g, county, state})[1:]
}

// Covers reports whether the geocode outer takes in inner: it is the same code in
// any spelling, or the SAME code of the county, state or nation that inner lies in.
func Covers(outer, inner cap.Pair) bool {
	o, i := newGeocode(outer), newGeocode(inner)
	_, isSAME := i.county()
	return o == i || isSAME && o == sameNation || slices.Contains(i.wider(), o)
}
