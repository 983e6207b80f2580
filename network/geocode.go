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

// A gazetteer lists the cells of each geocode.
type gazetteer struct {
	codes  dictionary
	starts []int32 // by number: where its cells start in ranks, and then the end
	ranks  []Rank
	within map[geocode][]int32 // the numbers of the narrower codes that a code takes in
}

// A mention is one geocode of one cell.
type mention struct {
	number, arrival int32
}

// A gazetteerBuilder numbers geocodes as they come.
type gazetteerBuilder struct {
	codes    dictionary
	mentions list[mention]
	spelling []byte
	recent   []recentCode // by its place in a cell's list
}

type recentCode struct {
	cap.Pair
	number int32
}

// repeat lists a cell under its code i, if the cell before had the same.
func (b *gazetteerBuilder) repeat(i int, pair cap.Pair, arrival int32) bool {
	same := i < len(b.recent) && b.recent[i].Pair == pair
	if same {
		b.mentions.add(mention{b.recent[i].number, arrival})
	}
	return same
}

// add lists a cell under its code i.
func (b *gazetteerBuilder) add(i int, pair cap.Pair, arrival int32) {
	b.spelling = appendGeocode(b.spelling[:0], pair)
	number := b.codes.number(b.spelling)
	b.mentions.add(mention{number, arrival})
	if i == len(b.recent) {
		b.recent = append(b.recent, recentCode{})
	}
	b.recent[i] = recentCode{pair, number}
}

// finish groups the mentions by a counting sort.
func (b *gazetteerBuilder) finish(rankOf []Rank) gazetteer {
	g := gazetteer{b.codes, make([]int32, b.codes.len()+1), make([]Rank, b.mentions.len), make(map[geocode][]int32)}
	for m := range b.mentions.all {
		if rankOf[m.arrival] != leftOut {
			g.starts[m.number]++
		}
	}
	for i := range b.codes.len() {
		g.starts[i+1] += g.starts[i]
	}
	for m := range b.mentions.all {
		if rank := rankOf[m.arrival]; rank != leftOut {
			g.starts[m.number]--
			g.ranks[g.starts[m.number]] = rank
		}
	}
	for number := range b.codes.len() {
		if code := b.codes.word(number); bytes.HasPrefix(code, []byte(samePrefix)) {
			for _, w := range geocode(code).wider() {
				g.within[w] = append(g.within[w], number)
			}
		}
	}
	return g
}

// listed returns the cells that have just that code.
func (g *gazetteer) listed(code geocode) []Rank {
	if number, ok := g.codes.find([]byte(code)); ok {
		return g.numbered(number)
	}
	return nil
}

func (g *gazetteer) numbered(n int32) []Rank { return g.ranks[g.starts[n]:g.starts[n+1]] }

// unparted returns the cells that are listed with a county and with no part of it.
func (g *gazetteer) unparted(county geocode) []Rank {
	parted := make(map[Rank]bool)
	for _, part := range g.within[county] {
		for _, rank := range g.numbered(part) {
			parted[rank] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(g.listed(county)), func(rank Rank) bool { return parted[rank] })
}
