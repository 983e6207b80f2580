package network

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

const (
	maxCells    = 2_000_000
	maxPoints   = 20_000_000 // of coverage, over all cells
	maxGeocodes = 20_000_000 // over all cells
	maxRadius   = 1_000_000  // metres
	maxPool     = 64         // MMEs
	maxName     = 255        // bytes in an MME's name or either half of a geocode

	minGNBBits, maxGNBBits = 22, 32 // TS 38.413 9.3.1.6
)

// A builder takes cells one at a time and keeps only their compact form.
type builder struct {
	poolTable
	rows     int // also those that are left out
	arrivals list[arrival]
	sites    list[site] // of the arrivals, in the same order
	roll     roll
	runs     numbered[run]
	geocodes geocodeLog
	atlas    atlas
	notes    tallies
	sorter   sorter
}

// An arrival is a cell that has no rank yet.
type arrival struct {
	label
	run          int32
	line, number int32 // of its place
}

func (b *builder) identity(a *arrival) Identity { return b.runs.items[a.run].identity(a.label) }

func (a *arrival) place() place { return place{line: int(a.line), cell: int(a.number)} }

func newBuilder() *builder {
	return &builder{
		poolTable: poolTable{numbers: make(map[string]int32), serves: make(map[MME][radioCount]bool)},
	}
}

func (b *builder) leaveOutRadio(t technology, at place) {
	b.rows++
	b.notes.add(UnservedRadio, "of "+string(t)+" left out, as that radio is not served", at.row)
}

func (b *builder) leaveOutNodeless(radio Radio, at place) {
	b.rows++
	b.notes.add(NoNode, nodeless[radio], at.row)
}

var nodeless = [radioCount]string{
	NR:  "of NR left out, with no PWS-IWF named (an MME of LTE is not one)",
	GSM: "of GSM left out, with no BSC named (an MME of LTE is not one)",
}

func (b *builder) add(c *Cell, at place) *fault {
	id, code, f := numbersOf(c)
	if f != nil {
		return f
	}
	if b.lacksNode(id.Radio, c.Pool) {
		b.leaveOutNodeless(id.Radio, at)
		return nil
	}
	if f := b.addIdentity(id, at); f != nil {
		return f
	}
	s, f := b.newSite(c)
	if f != nil {
		return f
	}
	pool, err := b.addPool(id.Radio, c.Pool, at)
	if err != nil {
		return &fault{fieldMME, err}
	}
	if err := b.geocodes.add(c.Geocodes); err != nil {
		return &fault{fieldGeocodes, err}
	}
	b.rows++
	b.arrivals.add(arrival{newLabel(id.ID, code, c.GNBBits), b.runs.number(run{pool, id.PLMN, id.Radio}), int32(at.line), int32(at.cell)})
	b.sites.add(s)
	return nil
}

// numbersOf checks and returns the identity and the area code of c.
func numbersOf(c *Cell) (id Identity, code uint32, f *fault) {
	id, code = cmp.Or(c.Identity, LTECell(c.ID)), uint32(c.TAC)
	if err := id.check(); err != nil {
		return id, code, &fault{fieldCell, err}
	}
	switch id.Radio {
	case NR:
		code = uint32(c.TAC5GS)
	case GSM:
		code = uint32(id.ID >> ciBits)
	}
	switch {
	case id.PLMN == sbcap.PLMN{}:
		f = faultf(fieldMCC, "the PLMN is 000-000, which stands for none: give the MCC and MNC")
	case c.ID != sbcap.Cell{} && id != LTECell(c.ID):
		f = faultf(fieldCell, "ID is %v and Identity is %v: set one of them", c.ID, id)
	case id.Radio != LTE && c.TAC != 0, id.Radio != NR && (c.TAC5GS != 0 || c.GNBBits != 0):
		f = faultf(fieldTAC, "cell %v has a field of another radio: TAC is for LTE, and TAC5GS and GNBBits are for NR", id)
	case uint64(code) > id.Radio.maxArea():
		f = faultf(fieldTAC, "%d is not a 5GS tracking area code: need 0 to %d", code, NR.maxArea())
	case c.GNBBits != 0 && (c.GNBBits < minGNBBits || c.GNBBits > maxGNBBits):
		f = faultf(fieldCell, "a gNB ID of %d bits: need %d to %d", c.GNBBits, minGNBBits, maxGNBBits)
	}
	return id, code, f
}

func (b *builder) addIdentity(id Identity, at place) *fault {
	if b.arrivals.len == maxCells {
		return faultf(fieldCell, "more than %d cells: split the network", maxCells)
	}
	if b.roll.add(id) {
		return nil
	}
	var first place
	for a := range b.arrivals.all {
		if b.identity(a) == id {
			first = a.place()
		}
	}
	if at.cell == 0 {
		return faultf(fieldCell, "duplicate: cell %v is on line %d too; keep one row", id, first.line)
	}
	return faultf(fieldCell, "duplicate: cell %v is number %d in the list too; keep one", id, first.cell)
}

func (b *builder) newSite(c *Cell) (site, *fault) {
	s := site{disc: geometry.Disc{Centre: orb.Point{c.Site.Lon, c.Site.Lat}, Radius: c.Radius}}
	switch lat, lon := c.Site.Lat, c.Site.Lon; {
	case !within(lat, -90, 90) && within(lat, -180, 180) && within(lon, -90, 90):
		return s, faultf(fieldLat, "latitude %v is outside -90 to 90: are latitude and longitude swapped?", lat)
	case !within(lat, -90, 90):
		return s, faultf(fieldLat, "latitude %v is outside -90 to 90: give WGS 84 degrees", lat)
	case !within(lon, -180, 180):
		return s, faultf(fieldLon, "longitude %v is outside -180 to 180: give WGS 84 degrees", lon)
	case !within(c.Radius, 0, maxRadius):
		return s, faultf(fieldRadius, "radius %.10g is outside 0 to %d: give metres", c.Radius, maxRadius)
	case len(c.Coverage) == 0:
		return s, nil
	}
	coverage, err := flatten(c.Coverage)
	if err == nil {
		s.coverage, err = b.atlas.add(coverage)
	}
	if s.disc.Radius = 0; err != nil {
		return s, &fault{fieldCoverage, err}
	}
	return s, nil
}

// within is false for NaN.
func within(x, least, most float64) bool { return least <= x && x <= most }

// isPlain reports whether name is a short run of visible ASCII without the separator.
func isPlain(name string, separator byte) bool {
	for _, c := range []byte(name) {
		if c <= ' ' || c > '~' || c == separator {
			return false
		}
	}
	return name != "" && len(name) <= maxName
}

// checkName returns the end of a sentence about what is wrong with name.
func checkName(name string, separator byte) error {
	switch {
	case isPlain(name, separator):
	case strings.TrimSpace(name) == "":
		return errors.New("is empty: fill it in")
	case len(name) > maxName:
		return fmt.Errorf("has %d bytes: the limit is %d", len(name), maxName)
	case strings.ContainsRune(name, utf8.RuneError):
		return fmt.Errorf("is %s, which is not UTF-8: save the file as UTF-8", brief.Quote(name))
	case strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("is %s: take out the control character", brief.Quote(name))
	case strings.IndexByte(name, separator) >= 0:
		return fmt.Errorf("is %s, which holds %q: put a | between one item and the next", brief.Quote(name), string(separator))
	}
	return nil
}
