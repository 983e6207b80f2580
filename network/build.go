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
)

// A builder takes cells one at a time and keeps only their compact form. Until
// finish, a rank is the order of arrival.
type builder struct {
	entries  []entry
	sites    []site
	pools    []Pool
	poolOf   map[string]int32     // index in pools
	lineOf   map[sbcap.Cell]int32 // or the cell's number, where there are no lines
	geocodes map[geocode][]rank
	atlas    atlas
	codes    int
}

type entry struct {
	Member
	pool    int32
	arrival rank
}

func newBuilder() *builder {
	return &builder{
		poolOf:   make(map[string]int32),
		lineOf:   make(map[sbcap.Cell]int32),
		geocodes: make(map[geocode][]rank),
	}
}

func (b *builder) add(c *Cell, at place) *fault {
	if f := b.addIdentity(c.ID, at); f != nil {
		return f
	}
	if f := b.addSite(c); f != nil {
		return f
	}
	pool, err := b.addPool(c.Pool)
	if err != nil {
		return &fault{fieldMME, err}
	}
	if err := b.addGeocodes(c.Geocodes); err != nil {
		return &fault{fieldGeocodes, err}
	}
	b.entries = append(b.entries, entry{Member{c.ID, c.TAC}, pool, b.next()})
	return nil
}

// next is the rank of the cell being added.
func (b *builder) next() rank { return rank(len(b.entries)) }

func (b *builder) addIdentity(id sbcap.Cell, at place) *fault {
	first, seen := b.lineOf[id]
	switch {
	case len(b.entries) == maxCells:
		return faultf(fieldCell, "more than %d cells: split the network", maxCells)
	case id.PLMN == sbcap.PLMN{}:
		return faultf(fieldMCC, "the PLMN is 000-000, which stands for none: give the MCC and MNC")
	case id.ID > maxCellID:
		return faultf(fieldCell, "%d is not a 28-bit cell identity: need 0 to %d", id.ID, maxCellID)
	case seen && at.cell == 0:
		return faultf(fieldCell, "duplicate: cell %v is on line %d too; keep one row", id, first)
	case seen:
		return faultf(fieldCell, "duplicate: cell %v is number %d in the list too; keep one", id, first)
	}
	b.lineOf[id] = int32(cmp.Or(at.cell, at.line))
	return nil
}

func (b *builder) addSite(c *Cell) *fault {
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
	b.sites = append(b.sites, s)
	return nil
}

// within is false for NaN.
func within(x, least, most float64) bool { return least <= x && x <= most }

func (b *builder) addPool(pool Pool) (int32, error) {
	if len(b.pools) > 0 && len(pool) == 0 && len(b.pools[0]) > 0 {
		return 0, errors.New("no MME, though the cells before have one: name an MME for every cell or for none")
	}
	if len(b.pools) > 0 && len(pool) > 0 && len(b.pools[0]) == 0 {
		return 0, errors.New("an MME, though the cells before have none: name an MME for every cell or for none")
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
	}
	b.poolOf[key] = int32(len(b.pools))
	b.pools = append(b.pools, own)
	return b.poolOf[key], nil
}

func (b *builder) addGeocodes(pairs []cap.Pair) error {
	if b.codes += len(pairs); b.codes > maxGeocodes {
		return fmt.Errorf("more than %d geocodes in all: keep the schemes that alerts use", maxGeocodes)
	}
	for i, pair := range pairs {
		if err := checkName(pair.Name, "="); err != nil {
			return fmt.Errorf("the name of geocode %d %w", i+1, err)
		}
		if err := checkName(pair.Value, "="); err != nil {
			return fmt.Errorf("the value of geocode %d %w", i+1, err)
		}
		code := newGeocode(pair)
		b.geocodes[code] = append(b.geocodes[code], b.next())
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
	if len(b.entries) == 0 {
		return nil, errors.New("the inventory is empty: list at least one cell")
	}
	b.lineOf = nil // room for the tree
	slices.SortFunc(b.entries, func(x, y entry) int {
		if x.pool != y.pool {
			return slices.Compare(b.pools[x.pool], b.pools[y.pool])
		}
		return x.Cell.Compare(y.Cell)
	})

	inv := &Inventory{members: make([]Member, len(b.entries)), geocodes: b.geocodes, cellsIn: make(map[sbcap.TAI]int)}
	for i, e := range b.entries {
		inv.members[i] = e.Member
		inv.cellsIn[e.TAI()]++
		b.sites[e.arrival].rank = rank(i)
		if i+1 == len(b.entries) || b.entries[i+1].pool != e.pool {
			inv.pools = append(inv.pools, poolRun{b.pools[e.pool], rank(i + 1)})
		}
	}
	for _, ranks := range inv.geocodes {
		for i, arrival := range ranks {
			ranks[i] = b.sites[arrival].rank
		}
	}
	widen(inv.geocodes)
	inv.tree = newTree(b.sites, b.atlas)
	return inv, nil
}
