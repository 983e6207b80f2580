package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/cap"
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
	maxCellID   = 1<<28 - 1  // TS 36.413 9.2.1.38

	minGNBBits, maxGNBBits = 22, 32 // TS 38.413 9.3.1.6
)

// A builder takes cells one at a time and keeps only their compact form. Until
// finish, a rank is the order of arrival.
type builder struct {
	records  []record
	sites    [radioCount][]site
	pools    []Pool
	poolOf   map[string]int32 // index in pools
	radioOf  map[MME]Radio
	firstLTE int32              // the pool of the first LTE cell
	lineOf   map[Identity]int32 // or the cell's number, where there are no lines
	geocodes gazetteerBuilder
	atlas    atlas
	notes    tallies
}

func newBuilder() *builder {
	return &builder{
		poolOf:   make(map[string]int32),
		radioOf:  make(map[MME]Radio),
		lineOf:   make(map[Identity]int32),
		geocodes: gazetteerBuilder{numbers: make(map[geocode]int32)},
	}
}

func (b *builder) add(c *Cell, at place) *fault {
	r, f := newRecord(c)
	if f != nil {
		return f
	}
	if r.radio != LTE && len(c.Pool) == 0 {
		b.notes.add(NoNode, "of NR or GSM left out, with no node to send to", func() string { return at.about(r.identity()) })
		return nil
	}
	if f := b.addIdentity(r.identity(), at); f != nil {
		return f
	}
	var err error
	if r.pool, err = b.addPool(c.Pool, r.radio); err != nil {
		return &fault{fieldMME, err}
	}
	if f := b.addSite(c, r.radio); f != nil {
		return f
	}
	if err := b.addGeocodes(c.Geocodes); err != nil {
		return &fault{fieldGeocodes, err}
	}
	r.site = int32(b.next())
	b.records = append(b.records, r)
	return nil
}

// newRecord checks the numbers of c.
func newRecord(c *Cell) (record, *fault) {
	id := cmp.Or(c.Identity, LTECell(c.ID))
	r := record{id: id.ID, plmn: id.PLMN, radio: id.Radio, code: uint32(c.TAC), gnbBits: c.GNBBits}
	if err := id.check(); err != nil {
		return r, &fault{fieldCell, err}
	}
	switch id.Radio {
	case NR:
		r.code = uint32(c.TAC5GS)
	case GSM:
		r.code = uint32(id.ID >> ciBits)
	}
	switch {
	case id.PLMN == sbcap.PLMN{}:
		return r, faultf(fieldMCC, "the PLMN is 000-000, which stands for none: give the MCC and MNC")
	case c.ID != sbcap.Cell{} && id != LTECell(c.ID):
		return r, faultf(fieldCell, "ID is %v and Identity is %v: set one of them", c.ID, id)
	case id.Radio != LTE && c.TAC != 0, id.Radio != NR && (c.TAC5GS != 0 || c.GNBBits != 0):
		return r, faultf(fieldTAC, "cell %v has a field of another radio: TAC is for LTE, and TAC5GS and GNBBits are for NR", id)
	case uint64(r.code) > id.Radio.maxArea():
		return r, faultf(fieldTAC, "%d is not a 5GS tracking area code: need 0 to %d", r.code, NR.maxArea())
	case c.GNBBits != 0 && (c.GNBBits < minGNBBits || c.GNBBits > maxGNBBits):
		return r, faultf(fieldCell, "a gNB ID of %d bits: need %d to %d", c.GNBBits, minGNBBits, maxGNBBits)
	}
	return r, nil
}

// next is the rank of the cell being added.
func (b *builder) next() Rank { return Rank(len(b.records)) }

func (b *builder) addIdentity(id Identity, at place) *fault {
	first, seen := b.lineOf[id]
	switch {
	case len(b.records) == maxCells:
		return faultf(fieldCell, "more than %d cells: split the network", maxCells)
	case seen && at.cell == 0:
		return faultf(fieldCell, "duplicate: cell %v is on line %d too; keep one row", id, first)
	case seen:
		return faultf(fieldCell, "duplicate: cell %v is number %d in the list too; keep one", id, first)
	}
	b.lineOf[id] = int32(cmp.Or(at.cell, at.line))
	return nil
}

func (b *builder) addSite(c *Cell, radio Radio) *fault {
	switch lat, lon := c.Site.Lat, c.Site.Lon; {
	case !within(lat, -90, 90) && within(lat, -180, 180) && within(lon, -90, 90):
		return faultf(fieldLat, "latitude %v is outside -90 to 90: are latitude and longitude swapped?", lat)
	case !within(lat, -90, 90):
		return faultf(fieldLat, "latitude %v is outside -90 to 90: give WGS 84 degrees", lat)
	case !within(lon, -180, 180):
		return faultf(fieldLon, "longitude %v is outside -180 to 180: give WGS 84 degrees", lon)
	case !within(c.Radius, 0, maxRadius):
		return faultf(fieldRadius, "radius %.10g is outside 0 to %d: give metres", c.Radius, maxRadius)
	}
	s := site{disc: geometry.Disc{Centre: orb.Point{c.Site.Lon, c.Site.Lat}, Radius: c.Radius}, rank: b.next()}
	if len(c.Coverage) > 0 {
		coverage, err := flatten(c.Coverage)
		if err != nil {
			return &fault{fieldCoverage, err}
		}
		if s.coverage, err = b.atlas.add(coverage); err != nil {
			return &fault{fieldCoverage, err}
		}
		s.disc.Radius = 0
	}
	b.sites[radio] = append(b.sites[radio], s)
	return nil
}

// within is false for NaN.
func within(x, least, most float64) bool { return least <= x && x <= most }

func (b *builder) addPool(pool Pool, radio Radio) (int32, error) {
	before := radio == LTE && len(b.sites[LTE]) > 0
	if before && len(pool) == 0 && len(b.pools[b.firstLTE]) > 0 {
		return 0, errors.New("no MME, though the cells before have one: name an MME for every cell or for none")
	}
	if before && len(pool) > 0 && len(b.pools[b.firstLTE]) == 0 {
		return 0, errors.New("an MME, though the cells before have none: name an MME for every cell or for none")
	}
	for _, mme := range pool {
		if other, ok := b.radioOf[mme]; ok && other != radio {
			return 0, fmt.Errorf("%s serves %v cells, and this one is %v: a node serves one radio, so give each a name of its own", brief.Quote(string(mme)), other, radio)
		}
	}
	key := pool.String()
	if i, ok := b.poolOf[key]; ok && slices.Equal(b.pools[i], pool) {
		return i, nil
	}
	if len(pool) > maxPool {
		return 0, fmt.Errorf("a pool of %d MMEs: the limit is %d", len(pool), maxPool)
	}
	own := make(Pool, len(pool))
	for i, mme := range pool {
		if err := checkName(string(mme), "|"); err != nil {
			return 0, fmt.Errorf("the name of MME %d %w", i+1, err)
		}
		if slices.Contains(pool[:i], mme) {
			return 0, fmt.Errorf("%s is in the pool twice: name it once", brief.Quote(string(mme)))
		}
		own[i] = MME(strings.Clone(string(mme))) // let go of the row that it was cut from
		b.radioOf[own[i]] = radio
	}
	if radio == LTE && !before {
		b.firstLTE = int32(len(b.pools))
	}
	b.poolOf[key] = int32(len(b.pools))
	b.pools = append(b.pools, own)
	return b.poolOf[key], nil
}

func (b *builder) addGeocodes(pairs []cap.Pair) error {
	if b.geocodes.mentions.len+len(pairs) > maxGeocodes {
		return fmt.Errorf("more than %d geocodes in all: keep the schemes that alerts use", maxGeocodes)
	}
	for i, pair := range pairs {
		if err := checkName(pair.Name, "="); err != nil {
			return fmt.Errorf("the name of geocode %d %w", i+1, err)
		}
		if err := checkName(pair.Value, "="); err != nil {
			return fmt.Errorf("the value of geocode %d %w", i+1, err)
		}
		b.geocodes.add(pair, b.next())
	}
	return nil
}

// checkName returns the end of a sentence about what is wrong with name.
func checkName(name, separator string) error {
	switch {
	case strings.TrimSpace(name) == "":
		return errors.New("is empty: fill it in")
	case len(name) > maxName:
		return fmt.Errorf("has %d bytes: the limit is %d", len(name), maxName)
	case strings.ContainsRune(name, utf8.RuneError):
		return fmt.Errorf("is %s, which is not UTF-8: save the file as UTF-8", brief.Quote(name))
	case strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("is %s: take out the control character", brief.Quote(name))
	case strings.Contains(name, separator):
		return fmt.Errorf("is %s, which holds %q: put a | between one item and the next", brief.Quote(name), separator)
	}
	return nil
}

func (b *builder) finish() (*Inventory, error) {
	if len(b.records) == 0 {
		return nil, errors.New("the inventory is empty: list at least one cell")
	}
	b.lineOf = nil // room for the tree
	slices.SortFunc(b.records, func(x, y record) int {
		if x.pool != y.pool {
			return slices.Compare(b.pools[x.pool], b.pools[y.pool])
		}
		return x.identity().Compare(y.identity())
	})

	inv := &Inventory{records: slices.Clone(b.records), cellsIn: make(map[AreaCode]int), notes: b.notes.notes("cell")}
	rankOf, pool := make([]Rank, len(b.records)), int32(-1)
	for i := range inv.records {
		r := &inv.records[i]
		if r.pool != pool {
			pool = r.pool
			inv.pools = append(inv.pools, poolRun{pool: b.pools[pool], start: Rank(i)})
		}
		r.pool = int32(len(inv.pools) - 1)
		inv.pools[r.pool].end = Rank(i + 1)
		inv.cellsIn[r.area()]++
		rankOf[r.site] = Rank(i)
	}
	inv.geocodes = b.geocodes.finish(rankOf)
	for radio, sites := range b.sites {
		sites = slices.Clone(sites)
		inv.trees[radio] = newTree(sites, b.atlas)
		for i := range sites {
			sites[i].rank = rankOf[sites[i].rank]
			inv.records[sites[i].rank].site = int32(i)
		}
	}
	return inv, nil
}
