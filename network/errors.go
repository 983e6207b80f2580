package network

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// An Error is a fault at some place in an inventory. Places count from 1, and
// are 0 where they do not apply.
type Error struct {
	Line   int
	Column int    // in CSV the number of the value, in GeoJSON that of the byte
	Cell   int    // which feature of a GeoJSON file, or which cell given to [New]
	Field  string // the column or property, as the file names it
	Err    error
}

func (e *Error) Error() string {
	if e.Field == "" {
		return fmt.Sprintf("%v: %v", place{e.Line, e.Column, e.Cell}, e.Err)
	}
	return fmt.Sprintf("%v (%s): %v", place{e.Line, e.Column, e.Cell}, brief.Quote(e.Field), e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

type place struct{ line, column, cell int }

func (p place) String() string {
	cell := "feature"
	if p.line == 0 {
		cell = "cell"
	}
	var parts []string
	for i, n := range []int{p.line, p.column, p.cell} {
		if n > 0 {
			parts = append(parts, fmt.Sprint([]string{"line", "column", cell}[i], " ", n))
		}
	}
	return strings.Join(parts, ", ")
}

// row names the line of a CSV file, or else the feature or the cell, for a note.
func (p place) row() string { return place{line: p.line, cell: p.cell}.String() }

func (p place) wrap(field string, err error) error {
	return &Error{Line: p.line, Column: p.column, Cell: p.cell, Field: field, Err: err}
}

func (p place) errorf(format string, args ...any) error {
	return p.wrap("", fmt.Errorf(format, args...))
}

// A fault is what is wrong with one field of a cell. Whoever read the cell knows
// where that field stood, and makes an Error of it.
type fault struct {
	field field
	err   error
}

func faultf(f field, format string, args ...any) *fault {
	return &fault{f, fmt.Errorf(format, args...)}
}
