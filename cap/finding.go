package cap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// A Finding is one thing that strict checking has to say about an alert.
type Finding struct {
	// Line and Column are where the element starts. They are 0 for an alert
	// that was not read from a document.
	Line   int `json:"line"`
	Column int `json:"column"`
	// Element is a path below the alert, such as "sent" or
	// "info[2]/area[1]/polygon[1]", or "alert" for the whole. As in XPath, it
	// counts from 1.
	Element string      `json:"element"`
	Kind    FindingKind `json:"kind"`
	Message string      `json:"message"`
}

// String returns the line, the element and the message.
func (f Finding) String() string { return locate(f.Line, f.Element, f.Message) }

// FindingKind says how much a finding matters.
type FindingKind string

// The kinds of finding, gravest first.
const (
	FindingRefusal FindingKind = "refusal" // the alert cannot be used
	FindingSchema  FindingKind = "schema"  // the OASIS schema does not allow it
	FindingRule    FindingKind = "rule"    // the text of the standard does not allow it
	FindingNote    FindingKind = "note"    // allowed, but worth knowing
)

// Validate checks the alert as it was written against the schema and the rules
// of the version of CAP that it declares. It returns the findings in the order
// of the document, and none for a flawless alert.
//
// Once a document has yielded 100,000 findings, further ones are only counted,
// in a last finding of each alert.
func (e Entry) Validate() []Finding {
	findings := slices.Clone(e.report.findings)
	for _, ring := range e.report.rings {
		if at, ok := ring.points.crossing(); ok {
			findings = append(findings, ring.finding(FindingNote, "the ring crosses or touches itself near "+at.String()))
		}
	}
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	if e.report.omitted > 0 {
		findings = append(findings, Finding{
			Line: e.Line, Element: "alert", Kind: FindingNote,
			Message: fmt.Sprintf("%d more findings are not listed", e.report.omitted),
		})
	}
	return findings
}

// A report is what reading leaves for Validate.
type report struct {
	findings []Finding
	omitted  int
	// The search for crossings costs more than all of reading, so it waits
	// until someone asks.
	rings []ring
}

type ring struct {
	*place
	points Polygon
}

// A place is an element's position in the alert and in the document.
type place struct {
	parent       *place // nil for the alert
	name         string
	index        int // among its namesakes, from 1; 0 if it cannot repeat
	line, column int
}

func (p *place) path() string {
	path := p.name
	if p.index > 0 {
		path += "[" + strconv.Itoa(p.index) + "]"
	}
	if p.parent != nil && p.parent.parent != nil {
		path = p.parent.path() + "/" + path
	}
	return path
}

func (p *place) finding(kind FindingKind, message string) Finding {
	return Finding{Line: p.line, Column: p.column, Element: p.path(), Kind: kind, Message: message}
}

func (p *place) error(err error) *Error {
	return &Error{Line: p.line, Column: p.column, Element: p.path(), Err: err}
}

// nth is the place of the element's namesake at position i of a slice.
func (p *place) nth(i int) *place { return &place{parent: p.parent, name: p.name, index: i + 1} }
