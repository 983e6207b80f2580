package network

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A scheme is the columns that number the cells of one radio.
type scheme struct {
	areas   []field
	cells   []field // each the whole identity, or the part within its base station
	globals []field // the identity with its PLMN
	pools   []field
	whole   field // never just a part
	station field
	called  string // the station
}

var schemes = [radioCount]scheme{
	LTE: {
		areas: []field{fieldTAC}, cells: []field{fieldCell, fieldCellID, fieldCI},
		globals: []field{fieldECGI, fieldCGI}, pools: []field{fieldMME, fieldNode},
		whole: fieldECI, station: fieldENB, called: "eNB",
	},
	NR: {
		areas: []field{fieldTAC5GS, fieldTAC}, cells: []field{fieldCell, fieldCellID, fieldCI},
		globals: []field{fieldNCGI, fieldCGI}, pools: []field{fieldIWF, fieldMME, fieldNode},
		whole: fieldNCI, station: fieldGNB, called: "gNB",
	},
	GSM: {
		areas: []field{fieldLAC, fieldTAC}, cells: []field{fieldCI, fieldCell, fieldCellID},
		globals: []field{fieldCGI}, pools: []field{fieldBSC, fieldMME, fieldNode},
	},
}

// cellFields is those that give the number of a cell, or part of it.
const cellFields fieldSet = 1<<(fieldSector+1) - 1<<fieldCell

// enbBits is the part of an LTE identity that is a macro eNB's (TS 36.413 9.2.1.37).
const enbBits = 20

// number fills in the identity and the area code of p.cell.
func (p *rowParser) number(radio Radio) {
	c, s := &p.cell, &schemes[radio]
	c.TAC, c.TAC5GS, c.GNBBits = 0, 0, 0
	if radio == NR && p.gives(fieldGNBBits) {
		bits := p.integer(fieldGNBBits, math.MaxUint8)
		if bits < minGNBBits || bits > maxGNBBits {
			p.fail(fieldGNBBits, "%d is not the length of a gNB ID: need %d to %d bits", bits, minGNBBits, maxGNBBits)
			return
		}
		c.GNBBits = uint8(bits)
	}
	g := p.global(radio)
	c.Identity = Identity{Radio: radio, PLMN: p.plmn(g)}

	area := p.first(s.areas...)
	if !p.has(area) { // the one column for the codes of all radios may have any of their names
		area = p.first(fieldTAC, fieldLAC)
	}
	switch radio {
	case LTE:
		c.TAC = sbcap.TAC(p.integer(area, LTE.maxArea()))
		c.Identity.ID = p.identity(LTE, g, enbBits)
	case NR:
		c.TAC5GS = sbcap.TAC5GS(p.integer(area, NR.maxArea()))
		c.Identity.ID = p.identity(NR, g, int(c.GNBBits))
	case GSM:
		c.Identity.ID = p.gsmIdentity(area, g)
	}
	if g.usable() && p.source.cell == g.field && g.plmn != (sbcap.PLMN{}) && g.plmn != c.Identity.PLMN {
		p.fail(g.field, "%s is not in the row's network, %v: correct one of them", brief.Quote(p.text[g.field]), c.Identity.PLMN)
	}
}

func (p *rowParser) gsmIdentity(area field, g global) uint64 {
	f := p.cellField(&schemes[GSM])
	if p.gives(g.field) && (!p.gives(area) || !p.gives(f)) {
		p.source.cell = g.field
		p.check(g.field, g.err)
		return g.id
	}
	p.source.cell = f
	return p.integer(area, GSM.maxArea())<<ciBits | p.integer(f, math.MaxUint16)
}

// cellField passes over a column "cell" that holds the cell's name, if the row has
// its number elsewhere.
func (p *rowParser) cellField(s *scheme) field {
	f := p.first(s.cells...)
	if f != fieldCell || !p.gives(fieldCellID, fieldCI, fieldECI, fieldNCI, fieldECGI, fieldNCGI, fieldCGI) {
		return f
	}
	if _, err := p.notation.integer(p.text[f], math.MaxUint64); errors.Is(err, errNotWhole) && strings.ContainsFunc(p.text[f], unicode.IsLetter) {
		return p.first(fieldCellID, fieldCI)
	}
	return f
}

// identity returns the whole identity of an LTE or NR cell, whose base station has
// the first so many bits of it, or 0 if that is not known.
func (p *rowParser) identity(radio Radio, g global, stationBits int) (id uint64) {
	if p.filled&cellFields == setOf(fieldCell) { // nothing to choose from or to compare
		p.source.cell = fieldCell
		return p.integer(fieldCell, radio.maxID())
	}
	s, cell := &schemes[radio], p.cellField(&schemes[radio])
	localBits := radios[radio].idBits - stationBits
	if stationBits == 0 {
		localBits = radios[NR].idBits - minGNBBits
	}
	n, err := p.notation.integer(p.text[cell], radio.maxID())
	isWhole := p.gives(cell) && (err != nil || n>>localBits != 0)
	local := p.first(cell, fieldLocal, fieldSector)
	// A small number in "cell" itself is whole, as in a test network, unless the row has a station.
	inParts := p.gives(s.station) || p.has(s.station) && (local != fieldCell || !p.gives(local))

	f := cell
	switch {
	case p.gives(s.whole) && (!isWhole || cell != fieldCell):
		f = s.whole
	case isWhole:
	case g.usable(), p.gives(g.field) && !p.gives(s.station):
		p.source.cell = g.field
		p.check(g.field, g.err)
		p.checkStation(radio, g.id, stationBits)
		return g.id
	case inParts && (p.gives(s.station, local) || !p.has(cell, s.whole)):
		return p.join(radio, local, stationBits)
	case radio == LTE && p.gives(fieldGNB) && p.gives(cell):
		p.fail(fieldGNB, `an LTE row with a gNB and no eNB: give its eNB, or say NR in a column "radio"`)
	case !p.gives(cell):
		f = p.first(cell, s.whole, g.field)
	}
	p.source.cell = f
	if id = n; f != cell || !p.gives(f) || n == 0 {
		id = p.integer(f, radio.maxID())
	}
	p.checkStation(radio, id, stationBits)
	return id
}

// join makes an identity of a base station's number and that of a cell within it.
func (p *rowParser) join(radio Radio, local field, stationBits int) uint64 {
	station := schemes[radio].station
	p.source.cell = station
	if stationBits == 0 {
		p.check(station, nil)
		p.fail(station, `a gNB ID needs its length, %d to %d bits: add a column "gnb bits", or give the whole identity as "nci"`, minGNBBits, maxGNBBits)
		return 0
	}
	localBits := radios[radio].idBits - stationBits
	return p.integer(station, 1<<stationBits-1)<<localBits | p.integer(local, 1<<localBits-1)
}

// checkStation compares an identity with the number of its base station, if the row
// has one. That also tells the length of a gNB's.
func (p *rowParser) checkStation(radio Radio, id uint64, stationBits int) {
	s, idBits := &schemes[radio], radios[radio].idBits
	if !p.gives(s.station) {
		return
	}
	station, err := p.notation.integer(p.text[s.station], [...]uint64{LTE: 1<<enbBits - 1, NR: 1<<maxGNBBits - 1}[radio])
	switch {
	case err != nil: // its name
		return
	case stationBits != 0 && id>>(idBits-stationBits) == station:
		return
	}
	for bits := minGNBBits; bits <= maxGNBBits && stationBits == 0; bits++ {
		if id>>(idBits-bits) == station {
			p.cell.GNBBits = uint8(bits)
			return
		}
	}
	p.fail(p.source.cell, "%d is not a cell of %s %d: give the whole %d-bit identity, or the cell's number within the %[2]s", id, s.called, station, idBits)
}

// A global is what a column such as ECGI says.
type global struct {
	field field
	plmn  sbcap.PLMN // zero if it has only the number
	id    uint64
	err   error
}

func (g *global) usable() bool { return g.err == nil }

var errNoGlobal = errors.New("is not given")

// global reads MCC-MNC-cell and MCC-MNC-station-cell, where a GSM cell's LAC stands
// for the station. The MCC and MNC may be run together.
func (p *rowParser) global(radio Radio) global {
	g := global{field: p.first(schemes[radio].globals...), err: errNoGlobal}
	if radio != LTE && !p.has(schemes[radio].globals...) && !p.gives(fieldGNB, fieldNCI) {
		g.field = fieldECGI // one column for all radios
	}
	if !p.gives(g.field) {
		return g
	}
	example := [...]string{LTE: "001-01-256001 or 001-01-1000-1", NR: "001-01-4096001", GSM: "001-01-100-1001"}[radio]
	text, stationBits := unmark(p.text[g.field]), [...]int{LTE: enbBits, NR: int(p.cell.GNBBits), GSM: ciBits}[radio]
	plmn, numbers, ok := cutPLMN(codeParts(text))
	var err error
	switch localBits := radios[radio].idBits - stationBits; {
	case ok && len(numbers) == 1 && radio != GSM:
		g.id, err = notation(0).integer(numbers[0], radio.maxID())
	case ok && len(numbers) == 2 && stationBits != 0:
		station, errStation := notation(0).integer(numbers[0], 1<<stationBits-1)
		local, errLocal := notation(0).integer(numbers[1], 1<<localBits-1)
		g.id, err = station<<localBits|local, errors.Join(errStation, errLocal)
	default:
		err = errNotWhole
	}
	if g.plmn, g.err = plmn, nil; err != nil {
		g.err = fmt.Errorf("is not a global identity of %v: write it with hyphens, as in %s", radio, example)
	}
	return g
}

func codeParts(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune("-_:/ ", r) })
}

// cutPLMN takes an MCC and an MNC, in one part or two, from the start of parts.
func cutPLMN(parts []string) (plmn sbcap.PLMN, rest []string, ok bool) {
	var mcc, mnc string
	switch {
	case len(parts) > 0 && len(parts[0]) >= len("00101"):
		mcc, mnc, rest = parts[0][:3], parts[0][3:], parts[1:]
	case len(parts) > 1:
		mcc, mnc, rest = parts[0], parts[1], parts[2:]
	}
	plmn, err := sbcap.ParsePLMN(padded(mcc, 3) + "-" + padded(mnc, 2))
	return plmn, rest, err == nil && mcc != ""
}

func padded(digits string, n int) string { return strings.Repeat("0", max(n-len(digits), 0)) + digits }

// plmn returns the row's network, from the first of its three possible places.
func (p *rowParser) plmn(g global) sbcap.PLMN {
	if p.changed&plmnFields != 0 {
		p.network = sbcap.PLMN{}
	}
	if p.network != (sbcap.PLMN{}) {
		return p.network
	}
	split := p.gives(fieldMCC) && p.gives(fieldMNC)
	switch p.source.plmn = p.first(fieldMCC, fieldPLMN, g.field); {
	case !split && !p.gives(fieldPLMN) && (p.gives(g.field) || !p.has(fieldMCC, fieldMNC, fieldPLMN)):
		p.check(g.field, g.err)
		return g.plmn
	case split || !p.gives(fieldPLMN) && p.has(fieldMCC):
		p.network = p.splitPLMN()
	default:
		p.network = p.joinedPLMN()
	}
	return p.network
}

// splitPLMN restores the zeros that a spreadsheet drops. An MNC has three digits only
// if it is written with three, since 001-01 and 001-001 are different networks.
func (p *rowParser) splitPLMN() sbcap.PLMN {
	digits := 2
	if written := unmark(p.text[fieldMNC]); len(written) == 3 && isDigits(written) {
		digits = 3
	}
	for _, f := range []field{fieldMCC, fieldMNC} {
		if isHex(p.text[f]) {
			p.fail(f, "%s is hexadecimal: write the code's decimal digits", brief.Quote(p.text[f]))
		}
	}
	plmn, err := sbcap.ParsePLMN(fmt.Sprintf("%03d-%0*d", p.integer(fieldMCC, 999), digits, p.integer(fieldMNC, 999)))
	p.check(fieldMCC, err)
	return plmn
}

var errNotPLMN = errors.New("is not a PLMN: write the MCC and the MNC with all their digits, as in 00101 or 001-01")

// joinedPLMN reads 00101 and 001-01. Of what a spreadsheet makes of a test network, 101
// can only be 001-01, but 1001 may be 001-001 or 010-01.
func (p *rowParser) joinedPLMN() sbcap.PLMN {
	text := unmark(p.text[fieldPLMN])
	if whole, err := p.notation.wholeDigits(text); err == nil && !strings.Contains(text, " ") {
		text = whole
	}
	if len(text) == len("101") && isDigits(text) {
		text = padded(text, len("00101"))
	}
	plmn, rest, ok := cutPLMN(codeParts(text))
	if !ok || len(rest) > 0 {
		p.check(fieldPLMN, errNotPLMN)
	}
	return plmn
}
