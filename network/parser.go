package network

import (
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A rowParser turns rows into cells for a builder. It remembers a row's first
// fault, and reuses the slices of its cell.
type rowParser struct {
	row
	builder  *builder
	cell     Cell
	notation notation
	fault    *fault
	assumed  bool                             // the row is taken for LTE, and could be UMTS
	source   struct{ plmn, cell, pool field } // where the row has each

	// What rows have in common is worked out once.
	technologies memo[technology]
	pools        memo[Pool]
	network      sbcap.PLMN // of the columns for that, if they have been read
}

// A memo keeps the results of a function of text, for the first so many texts.
type memo[T any] map[string]T

func (m *memo[T]) get(text string, work func(string) T) T {
	const most = 4096
	result, ok := (*m)[text]
	if ok {
		return result
	}
	if *m == nil {
		*m = make(memo[T])
	}
	text = strings.Clone(text) // let go of the rows that it was cut from
	if result = work(text); len(*m) < most {
		(*m)[text] = result
	}
	return result
}

// The fields behind each part of a cell. Most of a row repeats the one before, so
// a part is read again only if one of its fields has changed.
var (
	plmnFields = setOf(fieldMCC, fieldMNC, fieldPLMN)
	poolFields = setOf(fieldMME, fieldNode, fieldIWF, fieldBSC)
	siteFields = setOf(fieldLat, fieldLon)
)

// add gives the present row to the builder. A feature has a shape, and a line of CSV none.
func (p *rowParser) add(at place, shape *shapeJSON) *fault {
	p.fault, p.assumed = nil, false
	if p.changed&siteFields != 0 {
		p.notation = notationOf(p.text[fieldLat], p.text[fieldLon], shape != nil)
	}
	technology := p.technology()
	radio, served := technology.radio()
	if p.fault == nil && !served {
		p.builder.leaveOutRadio(technology, at)
		return nil
	}
	if p.changed&poolFields != 0 || radio != p.cell.Identity.Radio {
		p.pool(radio)
	}
	if p.fault == nil && p.builder.lacksNode(radio, p.cell.Pool) {
		p.builder.leaveOutNodeless(radio, at)
		p.changed |= poolFields
		return nil
	}
	p.number(radio)
	switch {
	case shape != nil && !p.gives(fieldLat, fieldLon):
		p.cell.Site = cap.Point{}
	case shape != nil || p.changed&siteFields != 0:
		p.cell.Site = cap.Point{Lat: p.decimal(fieldLat), Lon: p.decimal(fieldLon)}
	}
	if p.cell.Radius, p.cell.Coverage = 0, nil; p.gives(fieldRadius) {
		p.cell.Radius = p.decimal(fieldRadius)
	}
	if p.changed&setOf(fieldGeocodes) != 0 {
		p.geocodes()
	}
	p.changed = 0
	if p.fault == nil && shape != nil {
		p.fault = shape.place(&p.cell, p.gives(fieldLat))
	}
	if p.fault != nil {
		return p.fault
	}
	if p.assumed {
		p.builder.notes.add(AssumedRadio, `with a LAC taken for LTE, though UMTS looks the same; a column "radio" would say which`, at.row)
	}
	return p.trace(p.builder.add(&p.cell, at))
}

// trace points a fault of the builder at the column that the value came from.
func (p *rowParser) trace(f *fault) *fault {
	switch {
	case f == nil:
	case f.field == fieldMCC:
		f.field = p.source.plmn
	case f.field == fieldCell:
		f.field = p.source.cell
	case f.field == fieldMME:
		f.field = p.source.pool
	}
	return f
}

func (p *rowParser) fail(f field, format string, args ...any) {
	if p.fault == nil {
		p.fault = faultf(f, format, args...)
	}
}

// check records err, the end of a sentence about the value of f.
func (p *rowParser) check(f field, err error) {
	switch {
	case !p.gives(f):
		p.fail(f, "no value: every cell needs its %v", f)
	case err != nil:
		p.fail(f, "%s %w", brief.Quote(p.text[f]), err)
	}
}

func (p *rowParser) integer(f field, most uint64) uint64 {
	n, err := p.notation.integer(p.text[f], most)
	p.check(f, err)
	return n
}

func (p *rowParser) decimal(f field) float64 {
	x, err := p.notation.decimal(p.text[f], f == fieldRadius)
	p.check(f, err)
	return x
}

func (p *rowParser) pool(radio Radio) {
	f := p.first(schemes[radio].pools...)
	p.source.pool, p.cell.Pool = f, p.pools.get(p.text[f], splitPool)
	if p.cell.Pool == nil && strings.ContainsAny(p.text[f], ",;") {
		p.fail(f, "%s holds a comma or a semicolon: join the names of a pool with |", brief.Quote(p.text[f]))
	}
}

// splitPool returns nil for names that are joined by anything but a bar.
func splitPool(text string) (pool Pool) {
	if strings.ContainsAny(text, ",;") {
		return nil
	}
	for name := range strings.SplitSeq(text, "|") {
		if name = trim(name); name != "" {
			pool = append(pool, MME(name))
		}
	}
	return pool
}

func (p *rowParser) geocodes() {
	p.cell.Geocodes = p.cell.Geocodes[:0]
	for item := range strings.SplitSeq(p.text[fieldGeocodes], "|") {
		if name, value, ok := strings.Cut(item, "="); ok {
			p.cell.Geocodes = append(p.cell.Geocodes, cap.Pair{Name: trim(name), Value: trim(value)})
		} else if trim(item) != "" {
			p.fail(fieldGeocodes, "%s is not NAME=VALUE: write geocodes as in SAME=012345|DISTRICT=D100", brief.Quote(item))
		}
	}
}
