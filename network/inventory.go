package network

import (
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// An MME is the name by which the caller knows a Mobility Management Entity,
// or the node that stands in its place: a PWS-IWF for NR, a BSC for GSM. A node
// serves one radio.
type MME string

// A Pool is the MMEs that serve the same cells, in the order to try them.
type Pool []MME

// String joins the names with "|", as an inventory file does.
func (p Pool) String() string {
	names := make([]string, len(p))
	for i, mme := range p {
		names[i] = string(mme)
	}
	return strings.Join(names, "|")
}

// A Cell is one row of an inventory. ID and TAC name an LTE cell; for another
// radio, leave them zero and set Identity.
type Cell struct {
	ID       sbcap.Cell
	TAC      sbcap.TAC
	Site     cap.Point  // where the antenna stands
	Radius   float64    // metres covered round Site; 0 is the site alone
	Coverage []Patch    // if not empty, it stands in place of Radius
	Pool     Pool       // empty in every LTE cell of an inventory, or in none
	Geocodes []cap.Pair // the named areas that the cell serves

	Identity Identity     // in place of ID. With no Pool, an NR or GSM cell is left out
	TAC5GS   sbcap.TAC5GS // in place of TAC, for NR. A GSM cell's Identity holds its LAC
	GNBBits  uint8        // how many bits of an NR identity are the gNB's, 22 to 32; 0 if unknown
}

// A Patch is one connected piece of a cell's coverage.
type Patch struct {
	Outline cap.Polygon
	Holes   []cap.Polygon
}

// A Member is an LTE cell as a request names it.
type Member struct {
	Cell sbcap.Cell
	TAC  sbcap.TAC
}

// TAI returns the tracking area that m is in.
func (m Member) TAI() sbcap.TAI { return sbcap.TAI{PLMN: m.Cell.PLMN, TAC: m.TAC} }

// A Share is the LTE cells that one MME or pool is to be told about.
type Share struct {
	Pool    Pool     // empty if the inventory names no MME
	Members []Member // in the order of [sbcap.Cell.Compare]
}

// A Rank is the place of a cell in an inventory, from 0 to Len()-1. Cells are in
// the order of their pools' names, and within a pool in that of
// [Identity.Compare]. The same cells have the same ranks however they were listed.
type Rank int32

// An Entry is what an inventory knows of a cell.
type Entry struct {
	Cell    Identity
	Area    AreaCode
	Pool    Pool // the inventory's own: do not change it
	Site    cap.Point
	Radius  float64 // metres; 0 if the coverage is the site alone, or polygons
	GNBBits uint8   // of an NR cell; 0 if unknown
}

// An Inventory is the cells of a network, indexed by place and by geocode. It
// never changes, so it is safe for concurrent use, and what its methods return
// is the caller's to keep. A nil or zero Inventory has no cells.
type Inventory struct {
	records  []record // by rank, so a selection needs no sort
	runs     []run
	pools    []poolRun
	trees    [radioCount]tree
	geocodes func() *gazetteer       // made when first asked for
	cellsIn  func() map[AreaCode]int // the same
	notes    []Note
}

// A record is a cell, less what its run and its site say.
type record struct {
	label
	run  int32 // index in runs
	site int32 // index in the tree of its radio
}

// A label is the numbers of a cell in one word, as there are millions.
//
//	63     60 59        36 35        0
//	gNB bits | area code  | identity
type label uint64

const codeShift, gnbShift = 36, 60

func newLabel(id uint64, code uint32, gnbBits uint8) label {
	return label(id | uint64(code)<<codeShift | uint64(max(gnbBits, minGNBBits-1)-(minGNBBits-1))<<gnbShift)
}

func (l label) id() uint64   { return uint64(l) % (1 << codeShift) }
func (l label) code() uint32 { return uint32(l % (1 << gnbShift) >> codeShift) }

func (l label) gnbBits() uint8 {
	if l>>gnbShift == 0 {
		return 0
	}
	return uint8(l>>gnbShift) + minGNBBits - 1
}

// A run is the cells of one pool and network, which sort by their numbers alone.
type run struct {
	pool  int32 // index in the pools of the inventory, or of its builder
	plmn  sbcap.PLMN
	radio Radio
}

func (r run) identity(l label) Identity { return Identity{r.radio, r.plmn, l.id()} }
func (r run) area(l label) AreaCode     { return AreaCode{r.radio, r.plmn, l.code()} }

func (inv *Inventory) runOf(rank Rank) run { return inv.runs[inv.records[rank].run] }

// A poolRun is a pool and the ranks of its cells.
type poolRun struct {
	pool       Pool
	start, end Rank
}

// New checks and indexes cells. It keeps no reference to them. A fault in one
// cell is an [*Error] whose Cell says which.
func New(cells []Cell) (*Inventory, error) {
	b := newBuilder()
	for i := range cells {
		at := place{cell: i + 1}
		if f := b.add(&cells[i], at); f != nil {
			return nil, at.wrap("", f.err)
		}
	}
	return b.finish()
}

// Len returns the number of cells, of all radios.
func (inv *Inventory) Len() int {
	if inv == nil {
		return 0
	}
	return len(inv.records)
}

// At returns the cell of a rank, which must be from 0 to Len()-1.
func (inv *Inventory) At(rank Rank) Entry {
	r, run := inv.records[rank], inv.runOf(rank)
	disc := &inv.trees[run.radio].sites[r.site].disc
	return Entry{
		Cell: run.identity(r.label), Area: run.area(r.label), Pool: inv.pools[run.pool].pool,
		Site: cap.Point{Lat: disc.Centre.Lat(), Lon: disc.Centre.Lon()}, Radius: disc.Radius, GNBBits: r.gnbBits(),
	}
}

// Find returns the rank of a cell. It makes one binary search for each pool.
func (inv *Inventory) Find(id Identity) (rank Rank, ok bool) {
	if inv == nil {
		return 0, false
	}
	for _, run := range inv.pools {
		i, ok := slices.BinarySearchFunc(inv.records[run.start:run.end], id, func(r record, id Identity) int { return inv.runs[r.run].identity(r.label).Compare(id) })
		if ok {
			return run.start + Rank(i), true
		}
	}
	return 0, false
}

// CellsIn returns the number of LTE cells in a tracking area, over all pools.
func (inv *Inventory) CellsIn(tai sbcap.TAI) int {
	return inv.CellsInArea(AreaCode{LTE, tai.PLMN, uint32(tai.TAC)})
}

// CellsInArea returns the number of cells in an area of any radio, over all pools.
func (inv *Inventory) CellsInArea(area AreaCode) int {
	if inv.Len() == 0 {
		return 0
	}
	return inv.cellsIn()[area]
}

// All returns every LTE cell: one share for each pool, in the order of their names.
func (inv *Inventory) All() []Share {
	if inv == nil {
		return nil
	}
	ranks := make([]Rank, 0, len(inv.trees[LTE].sites))
	for i := range inv.records {
		if inv.runOf(Rank(i)).radio == LTE {
			ranks = append(ranks, Rank(i))
		}
	}
	return inv.shares(ranks)
}

// shares groups the ascending ranks of LTE cells by pool.
func (inv *Inventory) shares(ranks []Rank) []Share {
	var shares []Share
	members := make([]Member, len(ranks))
	for len(ranks) > 0 {
		run := inv.pools[inv.runOf(ranks[0]).pool]
		n, _ := slices.BinarySearch(ranks, run.end)
		for i, rank := range ranks[:n] {
			r := &inv.records[rank]
			members[i] = Member{sbcap.Cell{PLMN: inv.runs[r.run].plmn, ID: sbcap.CellID(r.id())}, sbcap.TAC(r.code())}
		}
		shares = append(shares, Share{append(Pool(nil), run.pool...), members[:n:n]})
		ranks, members = ranks[n:], members[n:]
	}
	return shares
}
