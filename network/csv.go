package network

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// maxTitle is the most lines that may stand above the header.
const maxTitle = 100

var csvRequired = []field{fieldMCC, fieldMNC, fieldTAC, fieldCell, fieldLat, fieldLon}

// A header is the line that names the columns.
type header struct {
	*layout
	line      int
	separator byte
	first     []string // the values on that line, in a file that has no header
}

// openCelliD is the columns of OpenCelliD and the Mozilla Location Service, whose
// files for one country have no header.
var openCelliD = strings.Fields("radio mcc net area cell unit lon lat range samples changeable created updated averageSignal")

// isOpenCelliD reports whether values are a row in that layout. The last may be empty.
func isOpenCelliD(values []string) bool {
	if len(values) != len(openCelliD) && len(values) != len(openCelliD)-1 {
		return false
	}
	number := func(i int) (float64, bool) {
		x, err := notation('.').decimal(trim(values[i]), true)
		return x, err == nil
	}
	const radio, mcc, net, created = 0, 1, 2, 11
	_, nameless := number(radio)
	_, hasMCC := number(mcc)
	_, hasMNC := number(net)
	// A time in seconds, as "created" is, tells it from a row of some other layout.
	seconds, _ := number(created)
	return !nameless && trim(values[radio]) != "" && hasMCC && hasMNC && seconds > 1e8
}

func readCSV(b *builder, text io.Reader) error {
	rows := &rowReader{source: text}
	h, err := findHeader(rows)
	if err != nil {
		return err
	}
	p := &rowParser{builder: b}
	if h.first != nil {
		if err := h.addRow(p, h.first, h.line); err != nil {
			return err
		}
	}
	for rows.separator = h.separator; ; {
		values, line, err := rows.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return explain(err, line, len(values))
		}
		if err := h.addRow(p, values, line); err != nil {
			return err
		}
	}
	if b.rows == 0 {
		return place{line: h.line}.errorf("the inventory is empty: list at least one cell below this header")
	}
	return nil
}

// split returns the values of one line, less any empty ones at its end.
func split(line string, separator byte) []string {
	values, _, _ := (&rowReader{text: trim(line), separator: separator}).next() // a title need not be CSV
	if separator == '\t' {
		values = slices.Insert(values, 0, make([]string, len(line)-len(strings.TrimLeft(line, "\t")))...)
	}
	return filled(values)
}

// filled returns values up to the last that is not blank.
func filled(values []string) []string {
	for len(values) > 0 && trim(values[len(values)-1]) == "" {
		values = values[:len(values)-1]
	}
	return values
}

// findHeader reads as far as the first line that names the required columns,
// and so learns the separator. Excel's "sep=;" is just one more line of title.
func findHeader(rows *rowReader) (*header, error) {
	var title []string
	var best header
	fewest := len(csvRequired) - 1 // one name alone may be chance
	for len(title) <= maxTitle {
		line, err := rows.readLine()
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, explain(err, len(title)+1, 0)
		}
		for _, separator := range []byte(",;\t|") {
			values := split(line, separator)
			h := header{newLayout(values), len(title) + 1, separator, nil}
			if isOpenCelliD(values) {
				h.layout, h.first = newLayout(openCelliD), values
			}
			if n := len(h.missing(csvRequired...)); n < fewest {
				best, fewest = h, n
			}
		}
		if fewest == 0 {
			return &best, best.checkAll(title)
		}
		if title = append(title, line); err != nil {
			break
		}
	}
	if best.layout != nil {
		return nil, place{line: best.line}.errorf("the header has no column %s: add or rename it", strings.Join(best.missing(csvRequired...), ", "))
	}
	first := slices.IndexFunc(title, func(line string) bool { return trim(line) != "" })
	if first < 0 && len(title) > maxTitle {
		return nil, place{line: len(title)}.errorf("no header yet: take out the blank lines above it")
	}
	if first < 0 {
		return nil, place{line: 1}.errorf("the inventory is empty: start with the header mcc,mnc,tac,cell,lat,lon and list the cells below it")
	}
	return nil, place{line: first + 1}.errorf("found %s and no header: name the columns, as in mcc,mnc,tac,cell,lat,lon, or give a GeoJSON FeatureCollection", brief.Quote(trim(title[first])))
}

// checkAll checks the names, and that no cell is taken for part of the title, as
// after a sheet has been sorted with its header.
func (h *header) checkAll(title []string) error {
	if i, err := h.check(); err != nil {
		return place{line: h.line, column: i + 1}.wrap(trim(h.names[i]), err)
	}
	for i, line := range title {
		var r row
		r.fill(h.layout, split(line, h.separator))
		_, located := shortDecimal(r.text[fieldLat])
		switch {
		case h.first != nil && strings.Count(line, string(h.separator)) >= len(openCelliD)/2 && strings.ContainsAny(line, "0123456789"):
			return place{line: i + 1}.errorf("this row is not in OpenCelliD's layout, as line %d is: mend it, or add a header", h.line)
		case isDigits(r.text[fieldMCC]) && isDigits(r.text[fieldMNC]) && r.gives(fieldLat), !h.has(fieldMCC) && located:
			return place{line: i + 1}.errorf("a cell stands above the header on line %d: move the header to the top", h.line)
		}
	}
	return nil
}

func (h *header) addRow(p *rowParser, values []string, line int) error {
	if values = filled(values); len(values) == 0 {
		return nil
	}
	at := place{line: line}
	if len(values) > len(h.names) {
		at.column = len(h.names) + 1
		return at.errorf("%d values under a header of %d: put quotes round a value that holds %q", len(values), len(h.names), h.separator)
	}
	p.fill(h.layout, values)
	if lat := strings.TrimPrefix(p.text[fieldLat], "-"); lat != "" && !isDigits(lat[:1]) && h.isRepeat(values) {
		return nil
	}
	f := p.add(at, nil)
	switch {
	case f == nil:
		return nil
	case !h.has(f.field):
		return at.wrap("", f.err)
	}
	at.column = h.index[f.field] + 1
	return at.wrap(trim(h.names[at.column-1]), f.err)
}

// isRepeat reports whether values are the header again, as in joined files.
func (h *header) isRepeat(values []string) bool {
	return slices.EqualFunc(values, h.names, func(a, b string) bool { return squeeze(a) == squeeze(b) })
}

// explain places an error of the reader, which got through so many values of a row.
func explain(err error, line, values int) error {
	if errors.Is(err, csv.ErrQuote) || errors.Is(err, csv.ErrBareQuote) {
		return place{line: line, column: values + 1}.wrap("",
			fmt.Errorf("%w: put the whole value in quotes, and double each quote inside it", err))
	}
	if errors.Is(err, errTooLong) {
		return place{line: line}.errorf("a row is longer than %d KiB: look for a quote that is never closed", maxRow>>10)
	}
	return err
}
