package network

import (
	"iter"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// An MME is the name by which the caller knows a Mobility Management Entity.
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

// A Cell is one row of an inventory.
type Cell struct {
	ID       sbcap.Cell
	TAC      sbcap.TAC
	Site     cap.Point  // where the antenna stands
	Radius   float64    // metres covered round Site; 0 is the site alone
	Coverage []Patch    // if not empty, it stands in place of Radius
	Pool     Pool       // empty in every cell of an inventory, or in none
	Geocodes []cap.Pair // the named areas that the cell serves
}

// A Patch is one connected piece of a cell's coverage.
type Patch struct {
	Outline cap.Polygon
	Holes   []cap.Polygon
}

// A Member is a cell as a request names it.
type Member struct {
	Cell sbcap.Cell
	TAC  sbcap.TAC
}

// TAI returns the tracking area that m is in.
func (m Member) TAI() sbcap.TAI { return sbcap.TAI{PLMN: m.Cell.PLMN, TAC: m.TAC} }

// A Share is the cells that one MME or pool is to be told about.
type Share struct {
	Pool    Pool     // empty if the inventory names no MME
	Members []Member // in the order of [sbcap.Cell.Compare]
}

// An Inventory is the cells of a network, indexed by place and by geocode. It
// never changes, so it is safe for concurrent use, and what its methods return
// is the caller's to keep. A nil or zero Inventory has no cells.
type Inventory struct {
	// members is ordered by pool and then by cell, so a selection needs no sort.
	// A cell's place in it is its rank.
	members  []Member
	pools    []poolRun
	tree     tree
	geocodes map[geocode][]rank
	cellsIn  map[sbcap.TAI]int
}

type rank = int32

// A poolRun is a pool and the rank that follows its last cell.
type poolRun struct {
	pool Pool
	end  rank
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

// Len returns the number of cells.
func (inv *Inventory) Len() int {
	if inv == nil {
		return 0
	}
	return len(inv.members)
}

// CellsIn returns the number of cells in a tracking area, over all pools.
func (inv *Inventory) CellsIn(tai sbcap.TAI) int {
	if inv == nil {
		return 0
	}
	return inv.cellsIn[tai]
}

// All returns every cell: one share for each pool, in the order of their names.
func (inv *Inventory) All() []Share {
	return inv.shares(inv.Len(), func(yield func(rank) bool) {
		for r := range rank(inv.Len()) {
			if !yield(r) {
				return
			}
		}
	})
}

// shares groups n ascending ranks by pool.
func (inv *Inventory) shares(n int, ranks iter.Seq[rank]) []Share {
	if n == 0 {
		return nil
	}
	var shares []Share
	members, pools := make([]Member, 0, n), inv.pools
	flush := func() {
		if n := len(members); n > 0 {
			shares = append(shares, Share{append(Pool(nil), pools[0].pool...), members[:n:n]})
			members = members[n:]
		}
	}
	for r := range ranks {
		for r >= pools[0].end {
			flush()
			pools = pools[1:]
		}
		members = append(members, inv.members[r])
	}
	flush()
	return shares
}
