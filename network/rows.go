package network

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A rowReader splits CSV into values. It is strict about quotes, or one left open
// would swallow the rows below it.
//
// It reads what encoding/csv does, as a test checks, in a fraction of the time: it
// copies text a block at a time, and the values are pieces of the block.
type rowReader struct {
	source    io.Reader // whose lines end in LF; nil once it has failed or ended
	err       error     // of source
	separator byte
	text      string // read and not yet split
	line      int    // where text starts, from 0
	values    []string
	block     []byte
	ends      [256]bool // a value without quotes
}

// errPartRow is for a row that may go on in text not yet read.
var errPartRow = errors.New("part of a row")

// next returns the values of the next row, which last until the next call, and its line.
// With an error it returns those before the fault.
func (r *rowReader) next() (values []string, line int, err error) {
	for line = r.line + 1; ; r.fill() {
		size, err := r.split()
		switch {
		case size > maxRow:
			return nil, line, errTooLong
		case err == nil && size == 0:
			return nil, line, io.EOF
		case err == nil:
			r.text = r.text[size:]
			return r.values, line, nil
		case !errors.Is(err, errPartRow):
			return r.values, line, err
		case r.source == nil:
			return nil, line, r.err
		}
	}
}

// readLine returns the next line as it is. The last comes with [io.EOF].
func (r *rowReader) readLine() (string, error) {
	for ; ; r.fill() {
		line, rest, whole := strings.Cut(r.text, "\n")
		switch {
		case len(line) > maxRow:
			return "", errTooLong
		case whole:
			r.text, r.line = rest, r.line+1
			return line, nil
		case r.source == nil:
			r.text, r.line = "", r.line+1
			return line, r.ending()
		}
	}
}

func (r *rowReader) ending() error {
	if r.err == nil {
		return io.EOF
	}
	return r.err
}

func (r *rowReader) fill() {
	const size = 32 << 10
	r.block = slices.Grow(append(r.block[:0], r.text...), size)
	n, err := r.source.Read(r.block[len(r.block):][:size])
	if r.text = string(r.block[:len(r.block)+n]); err != nil {
		r.source = nil
	}
	if !errors.Is(err, io.EOF) {
		r.err = err
	}
}

// split puts the first row of r.text in r.values, and returns its size.
func (r *rowReader) split() (size int, err error) {
	text, complete := r.text, r.source == nil && r.err == nil
	r.values = r.values[:0]
	r.ends[r.separator], r.ends['\n'], r.ends['"'] = true, true, true
	for i, lines := 0, 1; ; i++ {
		if i < len(text) && (text[i] <= ' ' || text[i] >= utf8.RuneSelf) && r.separator != '\t' {
			i = len(text) - len(strings.TrimLeftFunc(text[i:], func(c rune) bool { return c != '\n' && unicode.IsSpace(c) }))
		}
		start, fault := i, csv.ErrBareQuote
		for i < len(text) && !r.ends[text[i]] {
			i++
		}
		value := text[start:i]
		if i == start && i < len(text) && text[i] == '"' {
			if value, i = unquote(text, i); i < 0 && complete {
				return 0, csv.ErrQuote
			} else if i < 0 {
				return len(text), errPartRow
			}
			lines, fault = lines+strings.Count(value, "\n"), csv.ErrQuote
		}
		switch {
		case i == len(text) && !complete:
			return len(text), errPartRow
		case i == len(text) || text[i] == '\n':
			r.values, r.line = append(r.values, value), r.line+lines
			return min(i+1, len(text)), nil
		case text[i] != r.separator:
			return 0, fault
		}
		r.values = append(r.values, value)
	}
}

// unquote returns the value whose quote opens at start, and where it ends, or -1.
func unquote(text string, start int) (value string, end int) {
	doubled := false
	for end = start + 1; ; end, doubled = end+1, true {
		n := strings.IndexByte(text[end:], '"')
		if n < 0 {
			return "", -1
		}
		if end += n + 1; end == len(text) || text[end] != '"' {
			break
		}
	}
	if value = text[start+1 : end-1]; doubled {
		value = strings.ReplaceAll(value, `""`, `"`)
	}
	return value, end
}
