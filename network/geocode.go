package network

import (
	"slices"
	"strings"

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
)

// newGeocode folds case and padding. It restores lost zeros only to SAME, whose
// length is fixed: in other schemes 01 and 1 may be different places.
func newGeocode(p cap.Pair) geocode {
	fold := func(s string) string { return strings.ToUpper(norm.NFC.String(strings.TrimSpace(s))) }
	prefix, value := fold(p.Name)+"=", fold(p.Value)
	if prefix == samePrefix && isDigits(value) && len(value) < sameDigits {
		value = strings.Repeat("0", sameDigits-len(value)) + value
	}
	return geocode(prefix + value)
}

// wider returns the codes of the county and the state that a SAME code lies in.
func (g geocode) wider() []geocode {
	digits, ok := strings.CutPrefix(string(g), samePrefix)
	if !ok || len(digits) != sameDigits || !isDigits(digits) {
		return nil
	}
	county := geocode(samePrefix + "0" + digits[1:])
	state := geocode(samePrefix + "0" + digits[1:3] + "000")
	return slices.Compact([]geocode{g, county, state})[1:]
}

// widen lists each cell under the codes that take in its own.
func widen(geocodes map[geocode][]rank) {
	added := make(map[geocode][]rank)
	for code, ranks := range geocodes {
		for _, w := range code.wider() {
			added[w] = append(added[w], ranks...)
		}
	}
	for code, ranks := range added {
		geocodes[code] = append(ranks, geocodes[code]...)
	}
}

func isDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}
