package network

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
)

// A gazetteer lists the cells of each geocode.
type gazetteer struct {
	codes  dictionary
	starts []int32 // by number: where its cells start in ranks, and then the end
	ranks  []Rank
	within map[geocode][]int32 // the numbers of the narrower codes that a code takes in
}

// A geocodeLog keeps the geocodes of cells as text until an alert asks for one. Most
// alerts have shapes, and need not wait for a gazetteer.
type geocodeLog struct {
	blocks [][]byte // a line for each cell: NAME=VALUE and a tab for each code, or ditto
	last   []cap.Pair
	count  int
}

// ditto is the line of a cell with the codes of the one before.
const ditto = "\"\n"

func (l *geocodeLog) add(pairs []cap.Pair) error {
	const blockSize = 64 << 10
	if l.count += len(pairs); l.count > maxGeocodes {
		return fmt.Errorf("more than %d geocodes in all: keep the schemes that alerts use", maxGeocodes)
	}
	if len(l.blocks) == 0 || len(l.blocks[len(l.blocks)-1]) > blockSize-1024 {
		l.blocks = append(l.blocks, make([]byte, 0, blockSize))
	}
	block := &l.blocks[len(l.blocks)-1]
	if slices.Equal(pairs, l.last) {
		*block = append(*block, ditto...)
		return nil
	}
	for i, pair := range pairs {
		if err := checkName(pair.Name, '='); err != nil {
			return fmt.Errorf("the name of geocode %d %w", i+1, err)
		}
		if err := checkName(pair.Value, '='); err != nil {
			return fmt.Errorf("the value of geocode %d %w", i+1, err)
		}
		*block = append(append(append(append(*block, pair.Name...), '='), pair.Value...), '\t')
	}
	*block, l.last = append(*block, '\n'), append(l.last[:0], pairs...)
	return nil
}

// A mention is one geocode of one cell.
type mention struct {
	number int32
	rank   Rank
}

// mentions numbers the codes of the cells that have a rank.
func (l *geocodeLog) mentions(rankOf []Rank) (codes dictionary, mentions []mention) {
	mentions = make([]mention, 0, l.count)
	var numbers []int32
	var spelling []byte
	for _, block := range l.blocks {
		for line := range strings.Lines(string(block)) {
			if line != ditto {
				numbers = numbers[:0]
				for item := range strings.SplitSeq(line, "\t") {
					if name, value, ok := strings.Cut(item, "="); ok {
						spelling = appendGeocode(spelling[:0], cap.Pair{Name: name, Value: value})
						numbers = append(numbers, codes.number(spelling))
					}
				}
			}
			for _, number := range numbers {
				if rankOf[0] != leftOut {
					mentions = append(mentions, mention{number, rankOf[0]})
				}
			}
			rankOf = rankOf[1:]
		}
	}
	return codes, mentions
}

// gazetteer groups the mentions by a counting sort.
func (l *geocodeLog) gazetteer(rankOf []Rank) *gazetteer {
	codes, mentions := l.mentions(rankOf)
	g := &gazetteer{codes, make([]int32, codes.len()+1), make([]Rank, len(mentions)), make(map[geocode][]int32)}
	for _, m := range mentions {
		g.starts[m.number]++
	}
	for i := range codes.len() {
		g.starts[i+1] += g.starts[i]
	}
	for _, m := range mentions {
		g.starts[m.number]--
		g.ranks[g.starts[m.number]] = m.rank
	}
	for number := range codes.len() {
		if code := codes.word(number); bytes.HasPrefix(code, []byte(samePrefix)) {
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
