package network

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A row is the text of each field of a cell, empty where there is none.
type row [fieldCount]string

// A rowParser turns rows into cells. It remembers a row's first fault, and
// reuses the slices of its cell.
type rowParser struct {
	cell     Cell
	row      row
	notation notation
	fault    *fault
	mcc, mnc string // as written for cell.ID.PLMN
}

// parse fills in p.cell from r. The site may be absent if siteKnown is set, and
// is then left at zero.
func (p *rowParser) parse(r row, siteKnown bool) *fault {
	p.row, p.fault = r, nil
	p.notation = notationOf(r[fieldLat], r[fieldLon], siteKnown)

	if radio := r[fieldRadio]; radio != "" && !isLTE(radio) {
		return faultf(fieldRadio, "%s is not LTE: keep only the LTE rows", brief.Quote(radio))
	}
	p.plmn()
	p.cell.TAC = sbcap.TAC(p.integer(fieldTAC, math.MaxUint16))
	p.cell.ID.ID = p.identity()
	p.cell.Site, p.cell.Radius = cap.Point{}, 0
	if !siteKnown || r[fieldLat] != "" || r[fieldLon] != "" {
		p.cell.Site = cap.Point{Lat: p.decimal(fieldLat), Lon: p.decimal(fieldLon)}
	}
	if r[fieldRadius] != "" {
		p.cell.Radius = p.decimal(fieldRadius)
	}
	p.pool()
	p.geocodes()
	return p.fault
}

func isLTE(radio string) bool {
	radio = squeeze(radio)
	return strings.HasPrefix(radio, "lte") || radio == "4g" || radio == "eutran" || radio == "eutra"
}

func (p *rowParser) fail(f field, format string, args ...any) {
	if p.fault == nil {
		p.fault = faultf(f, format, args...)
	}
}

// check records err, the end of a sentence about the value of f.
func (p *rowParser) check(f field, err error) {
	switch {
	case p.row[f] == "":
		p.fail(f, "no value: every cell needs its %v", f)
	case err != nil:
		p.fail(f, "%s %w", brief.Quote(p.row[f]), err)
	}
}

func (p *rowParser) integer(f field, most uint32) uint32 {
	n, err := p.notation.integer(p.row[f], most)
	p.check(f, err)
	return n
}

func (p *rowParser) decimal(f field) float64 {
	x, err := p.notation.decimal(p.row[f], f == fieldRadius)
	p.check(f, err)
	return x
}

// plmn restores the zeros that a spreadsheet drops. An MNC has three digits only
// if it is written with three, since 001-01 and 001-001 are different networks.
func (p *rowParser) plmn() {
	mcc, mnc := p.row[fieldMCC], p.row[fieldMNC]
	if mcc == p.mcc && mnc == p.mnc && mcc != "" {
		return
	}
	digits := 2
	if written := unmark(mnc); len(written) == 3 && isDigits(written) {
		digits = 3
	}
	for _, f := range []field{fieldMCC, fieldMNC} {
		if isHex(p.row[f]) {
			p.fail(f, "%s is hexadecimal: write the code's decimal digits", brief.Quote(p.row[f]))
		}
	}
	plmn, err := sbcap.ParsePLMN(fmt.Sprintf("%03d-%0*d", p.integer(fieldMCC, 999), digits, p.integer(fieldMNC, 999)))
	if p.check(fieldMCC, err); p.fault == nil {
		p.cell.ID.PLMN, p.mcc, p.mnc = plmn, mcc, mnc
	}
}

// identity reads the cell identity, whose first 20 bits are those of a macro eNB
// (TS 36.413 9.2.1.37).
func (p *rowParser) identity() sbcap.CellID {
	const sectorBits, maxSector = 8, 1<<8 - 1
	if p.row[fieldCell] == "" && cmp.Or(p.row[fieldENB], p.row[fieldSector]) != "" {
		return sbcap.CellID(p.integer(fieldENB, maxCellID>>sectorBits)<<sectorBits | p.integer(fieldSector, maxSector))
	}
	id := p.integer(fieldCell, maxCellID)
	// Beside an eNB's number, "cell" often holds only the last eight bits.
	if enb, err := p.notation.integer(p.row[fieldENB], maxCellID>>sectorBits); err == nil && enb != id>>sectorBits {
		p.fail(fieldCell, `%d is not a cell of eNB %d: give the whole 28-bit identity, or call this column "sector"`, id, enb)
	}
	return sbcap.CellID(id)
}

func (p *rowParser) pool() {
	p.cell.Pool = p.cell.Pool[:0]
	if strings.ContainsAny(p.row[fieldMME], ",;") {
		p.fail(fieldMME, "%s holds a comma or a semicolon: join the names of a pool with |", brief.Quote(p.row[fieldMME]))
	}
	for name := range strings.SplitSeq(p.row[fieldMME], "|") {
		if name = trim(name); name != "" {
			p.cell.Pool = append(p.cell.Pool, MME(name))
		}
	}
}

func (p *rowParser) geocodes() {
	p.cell.Geocodes = p.cell.Geocodes[:0]
	for item := range strings.SplitSeq(p.row[fieldGeocodes], "|") {
		name, value, ok := strings.Cut(item, "=")
		if ok {
			p.cell.Geocodes = append(p.cell.Geocodes, cap.Pair{Name: trim(name), Value: trim(value)})
		} else if trim(item) != "" {
			p.fail(fieldGeocodes, "%s is not NAME=VALUE: write geocodes as in SAME=012345|DISTRICT=D100", brief.Quote(item))
		}
	}
}
