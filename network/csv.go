package network

import (
	"bufio"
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
	separator rune
}

func readCSV(b *builder, text *bufio.Reader, src *source) error {
	h, err := findHeader(text)
	if err != nil {
		return err
	}
	var p rowParser
	for rows, line := newCSVReader(text, h.separator), h.line; ; {
		src.settle()
		values, err := rows.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return h.explain(err, line+1, len(values))
		}
		line, _ = rows.FieldPos(0)
		line += h.line
		if err := h.addRow(b, &p, values, line); err != nil {
			return err
		}
	}
	if len(b.records) == 0 {
		return place{line: h.line}.errorf("the inventory is empty: list at least one cell below this header")
	}
	return nil
}

// newCSVReader is strict about quotes, or one left open would swallow the rows
// below it.
func newCSVReader(r io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(r)
	rows.Comma = separator
	rows.FieldsPerRecord = -1
	rows.TrimLeadingSpace = separator != '\t'
	rows.ReuseRecord = true
	return rows
}

// split returns the values of one line, less any empty ones at its end.
func split(line string, separator rune) []string {
	values, _ := newCSVReader(strings.NewReader(trim(line)), separator).Read() // a title need not be CSV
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
func findHeader(text *bufio.Reader) (*header, error) {
	var title []string
	var best header
	fewest := len(csvRequired) - 1 // one name alone may be chance
	for len(title) <= maxTitle {
		line, err := text.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, best.explain(err, len(title)+1, 0)
		}
		for _, separator := range ",;\t|" {
			h := header{newLayout(split(line, separator)), len(title) + 1, separator}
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
		r := h.pick(split(line, h.separator))
		if isDigits(r[fieldMCC]) && isDigits(r[fieldMNC]) && r[fieldLat] != "" {
			return place{line: i + 1}.errorf("a cell stands above the header on line %d: move the header to the top", h.line)
		}
	}
	return nil
}

func (h *header) addRow(b *builder, p *rowParser, values []string, line int) error {
	if values = filled(values); len(values) == 0 {
		return nil
	}
	at := place{line: line}
	if len(values) > len(h.names) {
		at.column = len(h.names) + 1
		return at.errorf("%d values under a header of %d: put quotes round a value that holds %q", len(values), len(h.names), h.separator)
	}
	f := p.parse(h.pick(values), false)
	if f == nil {
		f = b.add(&p.cell, at)
	}
	if f == nil || h.isRepeat(values) {
		return nil
	}
	if !h.has(f.field) { // the identity is in two columns
		f.field = fieldENB
	}
	at.column = h.index[f.field] + 1
	return at.wrap(trim(h.names[at.column-1]), f.err)
}

// isRepeat reports whether values are the header again, as in joined files.
func (h *header) isRepeat(values []string) bool {
	return slices.EqualFunc(values, h.names, func(a, b string) bool { return squeeze(a) == squeeze(b) })
}

// explain places an error of the reader, which got through so many values of a
// row that starts at or after line.
func (h *header) explain(err error, line, values int) error {
	if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
		return place{line: h.line + syntax.StartLine, column: values + 1}.wrap("",
			fmt.Errorf("%w: put the whole value in quotes, and double each quote inside it", syntax.Err))
	}
	if errors.Is(err, errTooLong) {
		return place{line: line}.errorf("a row is longer than %d KiB: look for a quote that is never closed", maxRow>>10)
	}
	return err
}
