package cbc

import (
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

// repeatWindow is the time within which a restart indication for a cell is taken for
// an earlier one, if it comes by way of another MME (TS 29.168 4.3.3E.2).
const repeatWindow = 10 * time.Second

// restarts is the latest restart of each cell that has just had one.
type restarts struct {
	byCell map[cellset.Cell]restart
	pruned time.Time
	kept
}

type restart struct {
	when    time.Time
	through []network.MME
}

// isNew notes a restart indication for a cell, and reports whether it is no repeat.
func (r *restarts) isNew(c cellset.Cell, mme network.MME, now time.Time) bool {
	r.changed()
	last, ok := r.byCell[c]
	if ok && now.Sub(last.when).Abs() <= repeatWindow && !slices.Contains(last.through, mme) {
		r.byCell[c] = restart{last.when, append(last.through, mme)}
		return false
	}
	r.byCell[c] = restart{now, []network.MME{mme}}
	return true
}

func (r *restarts) prune(now time.Time) {
	if len(r.byCell) > 0 && now.Sub(r.pruned).Abs() > repeatWindow {
		r.pruned = now
		maps.DeleteFunc(r.byCell, func(_ cellset.Cell, last restart) bool { return now.Sub(last.when).Abs() > repeatWindow })
		r.changed()
	}
}

// A reload is the restart that a turn acts on: its starts go back the way that the
// news came, and name the station.
type reload struct {
	via     network.MME
	station dialect.Station
	cells   set
}

// reported returns the cells that a node names, which the atlas may have to learn.
func (c *Centre) reported(mme network.MME, ids []network.Identity) set {
	cells, grown := c.atlas.Report(mme, ids)
	if grown {
		c.net.SetPools(c.pools())
	}
	return cells
}

// learn adds cells to a broadcast for the whole network, if the inventory lacked
// them when it was asked for. They have had what their pool has, or mme's.
func (t *turn) learn(b *broadcast, cells set, mme network.MME) {
	if !b.everywhere {
		return
	}
	cells = t.atlas.Real(cells).Minus(b.cells, b.struck)
	for like := range b.cells.In(t.atlas.Of(atlas.PoolRest)).All() {
		pool := t.atlas.Pool(like)
		own := cells.In(pool.Cells)
		if like == atlas.Anywhere || slices.Contains(pool.Nodes, mme) {
			own = cells.In(t.atlas.On(pool.Radio))
		}
		if cells = cells.Minus(own); own.Empty() {
			continue
		}
		for _, s := range []*set{&b.cells, &b.displaced, &b.claimed, &b.awaited} {
			if s.Has(like) {
				*s = s.Plus(own)
			}
		}
		b.air.Assume(own, like)
		b.changed()
	}
}

// outage acts on the news that cells have failed, or have restarted.
func (t *turn) outage(mme network.MME, n *dialect.Outage) {
	cells := t.reported(mme, n.Cells).Plus(dialect.Resolve(t.atlas, n.Groups, t.net.Served(reconcile.Node(mme))))
	e := Event{MME: mme}
	e.addStation(n.Station)
	if n.Over {
		t.restarted(n, cells, e)
		return
	}
	t.down = t.down.Plus(cells)
	for c := range cells.All() {
		delete(t.restarts.byCell, c) // the next restart is a new one
	}
	t.restarts.changed()
	e.Kind = EventCellFailure
	alarms := 0
	for _, b := range t.touching(mme, cells) {
		b.scheduled.Exclude(cells)
		if hit := cells.In(b.cells).In(b.air.View().OnAir); !hit.Empty() && b.phase(t.now) != PhaseOver {
			alarm := e
			alarm.Alarm, alarm.ENBs, alarm.Detail = true, slices.Clone(e.ENBs), joinWords(e.Detail, "these cells can no longer broadcast it")
			t.reportIn(b, hit, alarm)
			alarms++
		}
	}
	if alarms == 0 {
		e.Detail = joinWords(e.Detail, "no broadcast of ours runs there")
		t.reportIn(nil, cells, e)
	}
}

// touching touches and returns the broadcasts that have to do with any of some cells.
func (t *turn) touching(mme network.MME, cells set) []*broadcast {
	found := t.those(func(b *broadcast) bool {
		if b.asked(t.now) {
			t.learn(b, cells, mme)
		}
		return !b.stopAll && (b.cells.Meets(cells) || b.air.Exposed().Meets(cells))
	})
	for _, b := range found {
		t.touch(b)
	}
	return found
}

// restarted sends each running broadcast again to cells that have lost their warnings.
// One that is to be stopped there still is: the news may be older than its start.
func (t *turn) restarted(n *dialect.Outage, cells set, e Event) {
	t.restarts.prune(t.now)
	if len(n.Groups) == 0 {
		cells = cells.Where(func(c cellset.Cell) bool { return t.restarts.isNew(c, e.MME, t.now) })
	}
	if cells.Empty() {
		e.Kind, e.Detail = EventIgnored, joinWords(e.Detail, "the restart indication is a repeat, or names no cell")
		t.report(nil, e)
		return
	}
	e.Kind = EventRestart
	t.reportIn(nil, cells, e)
	if !n.Primary {
		t.down = t.down.Minus(cells)
	}

	// Cells that the inventory lacks have had what was sent to their tracking areas.
	var rests set
	if !cells.Within(t.atlas.Of(atlas.Listed)) {
		rests = t.atlas.InAreas(t.atlas.Of(atlas.AreaRest), n.Areas)
	}
	t.reload = reload{e.MME, n.Station, cells.Plus(rests)}
	neighbours := n.Station.Cells(t.atlas).In(t.atlas.Of(atlas.Listed))
	for _, b := range t.touching(e.MME, t.reload.cells) {
		unwanted := t.atlas.Rests(neighbours.Minus(b.cells.Minus(b.displaced)))
		lost := cells.Plus(rests.In(b.air.View().Asked).Minus(unwanted))
		if b.air.Retry(lost); !n.Kept && (!n.Primary || b.warningType.Present) {
			b.air.Repeat(lost)
			b.scheduled.Exclude(lost)
			b.stopping.Exclude(lost)
			b.failed = b.failed.Minus(lost)
		}
	}
}
