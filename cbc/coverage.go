package cbc

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// startState is how far the start of a broadcast has got in one cell.
type startState uint8

const (
	unsent    startState = iota
	pending              // requested; no response yet
	uncertain            // requested; the response is overdue
	accepted             // the MME has taken the request
	scheduled            // the cell has confirmed it
	refused              // the MME has refused the request
	failed               // the cell or its tracking area cannot be reached
	displaced            // an ETWS warning has taken its place
)

// stopState is how far the stop of a broadcast has got in one cell.
type stopState uint8

const (
	notStopped    stopState = iota
	stopPending             // requested; no response yet
	stopFailed              // refused, or given up
	stopDone                // the MME has taken the request
	stopConfirmed           // the cell has confirmed it
)

// progress is what is asked for and what is known in one cell.
type progress struct {
	// request is the latest one that named the cell. Only that one is retried
	// for the cell, and only its response counts there.
	request sequence
	wanted  bool // the alert asks for the broadcast here
	start   startState
	stop    stopState
}

// onAir reports whether the cell may be broadcasting. A start that seems to have
// failed counts: a needless Stop is harmless, and a missing one is not.
func (p progress) onAir() bool { return p.start != unsent && p.stop < stopDone }

// origin is how a cell came to be known.
type origin uint8

const (
	listed   origin = iota // from the inventory
	reported               // from an MME, so its tracking area is not known
	others                 // no one cell, but all of a route's that are not known
)

type cell struct {
	network.Member
	progress
	route  int32
	origin origin
}

// A route is the way to some of a broadcast's cells.
type route struct {
	pool  network.Pool
	first network.MME // where the next request goes: the MME that last answered
}

// serves reports whether mme may speak for the route. With no names, any may.
func (r route) serves(mme network.MME) bool {
	return len(r.pool) == 0 || slices.Contains(r.pool, mme)
}

// after returns the MME to try when mme is silent.
func (r route) after(mme network.MME) network.MME {
	if len(r.pool) == 0 {
		return mme
	}
	return r.pool[(slices.Index(r.pool, mme)+1)%len(r.pool)]
}

// A slot is the place of a cell in a coverage. It never changes.
type slot int32

// coverage is every cell that one broadcast has had to do with.
type coverage struct {
	routes []route
	cells  []cell
	index  map[sbcap.Cell]slot // built at the first look-up
	others []slot              // at most one for each route
	tally  tally
}

// tally counts cells, so that no PDU costs a walk over all of them.
type tally struct{ wanted, onAir, unconfirmed int }

func (t *tally) add(c *cell, n int) {
	if c.wanted {
		t.wanted += n
		if c.origin != others && c.start != scheduled {
			t.unconfirmed += n
		}
	}
	if c.onAir() {
		t.onAir += n
	}
}

// change is the one way to alter the progress of cells.
func (v *coverage) change(slots []slot, edit func(*progress)) {
	for _, s := range slots {
		c := &v.cells[s]
		v.tally.add(c, -1)
		edit(&c.progress)
		v.tally.add(c, +1)
	}
}

func (v *coverage) add(c cell) slot {
	s := slot(len(v.cells))
	v.cells = append(v.cells, c)
	v.tally.add(&v.cells[s], +1)
	if c.origin == others {
		v.others = append(v.others, s)
	} else if v.index != nil {
		v.index[c.Cell] = s
	}
	return s
}

func (v *coverage) find(id sbcap.Cell) (slot, bool) {
	if v.index == nil {
		v.index = make(map[sbcap.Cell]slot, len(v.cells))
		for s, c := range v.cells {
			if c.origin != others {
				v.index[c.Cell] = slot(s)
			}
		}
	}
	s, ok := v.index[id]
	return s, ok
}

// findAll returns the slots of those cells that v has, in order and once each.
func (v *coverage) findAll(ids []sbcap.Cell) []slot {
	var slots []slot
	for _, id := range ids {
		if s, ok := v.find(id); ok {
			slots = append(slots, s)
		}
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}

// all returns every slot.
func (v *coverage) all() []slot {
	slots := make([]slot, len(v.cells))
	for s := range slots {
		slots[s] = slot(s)
	}
	return slots
}

// where returns those of slots whose cells pass the test.
func (v *coverage) where(slots []slot, test func(*cell) bool) []slot {
	var passed []slot
	for _, s := range slots {
		if test(&v.cells[s]) {
			passed = append(passed, s)
		}
	}
	return passed
}

// except returns the slots that are not among the given ones.
func (v *coverage) except(slots []slot) []slot {
	out := make([]bool, len(v.cells))
	for _, s := range slots {
		out[s] = true
	}
	return slices.DeleteFunc(v.all(), func(s slot) bool { return out[s] })
}

func isWanted(c *cell) bool { return c.wanted }
func isOthers(c *cell) bool { return c.origin == others }

// ids returns the identities of the cells, in the order given.
func (v *coverage) ids(slots []slot) []sbcap.Cell {
	ids := slices.Grow([]sbcap.Cell(nil), len(slots))
	for _, s := range slots {
		if c := &v.cells[s]; c.origin != others {
			ids = append(ids, c.Cell)
		}
	}
	return slices.Clip(ids)
}

// tais returns the tracking areas of the cells, sorted, or none if that of any
// cell is not known.
func (v *coverage) tais(slots []slot) []sbcap.TAI {
	var tais []sbcap.TAI
	var previous sbcap.TAI
	seen := map[sbcap.TAI]bool{}
	for i, s := range slots {
		c := &v.cells[s]
		if c.origin != listed {
			return nil
		}
		if tai := c.TAI(); i == 0 || tai != previous {
			if previous = tai; !seen[tai] {
				seen[tai], tais = true, append(tais, tai)
			}
		}
	}
	slices.SortFunc(tais, sbcap.TAI.Compare)
	return tais
}

// routeTo returns the number of the route to a pool, which it adds if need be.
func (v *coverage) routeTo(pool network.Pool) int32 {
	i := slices.IndexFunc(v.routes, func(r route) bool { return slices.Equal(r.pool, pool) })
	if i < 0 {
		i = len(v.routes)
		v.routes = append(v.routes, route{pool: pool})
		if len(pool) > 0 {
			v.routes[i].first = pool[0]
		}
	}
	return int32(i)
}

// include returns the slots of an area's cells. Those that are new get one, with
// the given progress.
func (v *coverage) include(a area, initial progress) []slot {
	known := len(v.cells) > 0
	slots := make([]slot, 0, a.size()+len(a.shares))
	if !known {
		v.cells = slices.Grow(v.cells, cap(slots))
	}
	for _, share := range a.shares {
		route := v.routeTo(share.Pool)
		for _, m := range share.Members {
			s, ok := slot(0), false
			if known {
				s, ok = v.find(m.Cell)
			}
			if !ok {
				s = v.add(cell{progress: initial, Member: m})
			}
			// The inventory may have changed since, and knows best.
			c := &v.cells[s]
			c.Member, c.route, c.origin = m, route, listed
			slots = append(slots, s)
		}
		if a.everywhere && !slices.ContainsFunc(v.others, func(s slot) bool { return v.cells[s].route == route }) {
			v.add(cell{progress: initial, route: route, origin: others})
		}
	}
	if a.everywhere {
		return v.all()
	}
	return slots
}
