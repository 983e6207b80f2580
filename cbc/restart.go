package cbc

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// repeatWindow is the time within which a second restart indication for a cell is
// taken for the first one, come by way of another MME (TS 29.168 4.3.3E.2).
const repeatWindow = 10 * time.Second

// lteCells drops the dummy that stands in an indication about NR cells.
func lteCells(cells []sbcap.Cell) []sbcap.Cell {
	return slices.DeleteFunc(cells, func(c sbcap.Cell) bool { return c == sbcap.Cell{} })
}

// touching returns the broadcasts that are not over and have any of the cells,
// oldest first.
func (t *turn) touching(mme network.MME, ids []sbcap.Cell) []*broadcast {
	var found []*broadcast
	for _, b := range t.broadcasts {
		if b.stopAll || b.phase(t.now) == PhaseOver {
			continue
		}
		if b.learn(mme, ids); len(b.findAll(ids)) > 0 {
			found = append(found, b)
		}
	}
	slices.SortFunc(found, older)
	return found
}

// cellsFailed acts on a PWS Failure Indication.
func (t *turn) cellsFailed(mme network.MME, m *sbcap.PWSFailureIndication) {
	ids := lteCells(m.Cells)
	for _, id := range ids {
		t.down[id] = true
		delete(t.restarted, id) // the next restart is a new one
	}
	alarms := 0
	for _, b := range t.touching(mme, ids) {
		if hit := b.where(b.findAll(ids), func(c *cell) bool { return c.wanted && c.onAir() }); len(hit) > 0 {
			b.change(hit, func(p *progress) { p.start = failed })
			t.report(b, Event{Kind: EventCellFailure, Alarm: true, MME: mme, ENBs: []sbcap.ENB{m.ENB}, Cells: b.ids(hit),
				Detail: "these cells can no longer broadcast it"})
			alarms++
		}
	}
	if alarms == 0 {
		t.report(nil, Event{Kind: EventCellFailure, MME: mme, ENBs: []sbcap.ENB{m.ENB}, Cells: ids, Detail: "no broadcast of ours runs there"})
	}
}

// cellsRestarted acts on a PWS Restart Indication: the cells hold no warning now,
// so each one that is running is sent to them again.
func (t *turn) cellsRestarted(mme network.MME, m *sbcap.PWSRestartIndication) {
	var ids []sbcap.Cell
	for _, id := range lteCells(m.Cells) {
		if last, ok := t.restarted[id]; !ok || t.now.Sub(last).Abs() > repeatWindow {
			t.restarted[id], ids = t.now, append(ids, id)
			delete(t.down, id)
		}
	}
	if len(ids) == 0 {
		t.report(nil, Event{Kind: EventIgnored, MME: mme, ENBs: []sbcap.ENB{m.ENB}, Detail: "the restart indication is a repeat, or names no LTE cell"})
		return
	}
	t.report(nil, Event{Kind: EventRestart, MME: mme, ENBs: []sbcap.ENB{m.ENB}, Cells: ids})
	for _, b := range t.touching(mme, ids) {
		var reload, clean []slot
		for _, s := range b.where(b.findAll(ids), func(c *cell) bool { return c.onAir() }) {
			switch c := &b.cells[s]; {
			case !c.wanted || !b.current(t.now):
				clean = append(clean, s)
			case c.start != displaced || !b.ref.ID.IsETWS(): // one ETWS warning ends another for good
				reload = append(reload, s)
			}
		}
		b.change(clean, func(p *progress) { p.stop = max(p.stop, stopDone) })
		t.dispatch(b, reload, request{count: b.timing.remaining(t.now), indications: b.indications, enb: sbcap.Some(m.ENB), mme: mme})
		t.settle(b)
	}
}
