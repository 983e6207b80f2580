package cbc

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// openVersion1 fills a new centre from a state of version 1.
func (c *Centre) openVersion1(e *envelope) error {
	decoder := json.NewDecoder(bytes.NewReader(e.State))
	decoder.DisallowUnknownFields()
	var s savedCentre
	if err := decoder.Decode(&s); err != nil {
		return err
	}
	checksum := func(state []byte) string { return fmt.Sprintf("%x", sha256.Sum256(state)) }
	if checksum(e.State) != e.SHA256 {
		// A tool may have indented it or sorted its members, which is no damage.
		if again, err := json.Marshal(&s); err != nil || checksum(again) != e.SHA256 {
			return errors.New("its checksum shows that it has changed since it was saved")
		}
	}

	c.counter, c.lastStart, c.swept, c.latest = s.Counter, s.LastStart, s.Swept, s.Swept
	for id, numbers := range s.Serials {
		for n, last := range numbers {
			c.ledger(id).Record(n, last)
		}
	}
	chains := []*chain{nil}
	for i, saved := range s.Chains {
		ch, err := c.migrateChain(saved)
		if err != nil {
			return fmt.Errorf("chain %d: %w", i+1, err)
		}
		chains = append(chains, ch)
	}
	cells, err := c.migrateCells(&s)
	if err != nil {
		return err
	}
	var previous sequence
	for i := range s.Broadcasts {
		saved := &s.Broadcasts[i]
		if saved.Seq <= previous || saved.Seq > s.Counter || !inRange(saved.Chain, chains) {
			return fmt.Errorf("broadcast %d is repeated, out of order or of no known chain", i+1)
		}
		if err := c.migrateBroadcast(saved, chains[saved.Chain], cells[i]); err != nil {
			return fmt.Errorf("broadcast %d: %w", i+1, err)
		}
		previous = saved.Seq
	}
	return nil
}

func inRange[I ~int | ~int32, T any](i I, list []T) bool { return i >= 0 && int(i) < len(list) }

func (c *Centre) migrateChain(s savedChain) (*chain, error) {
	if len(s.Messages) == 0 {
		return nil, errors.New("it has no messages")
	}
	ch := c.newChain()
	ch.sent, ch.language, ch.keep = s.Newest.Sent, loadTag(s.Language), s.Keep
	var updated time.Time
	for _, m := range s.Messages {
		key, seen := alertKey{m.AlertID, m.Status}, stamp{m.Sent, m.MsgType}
		if c.alerts[key] != nil {
			return nil, fmt.Errorf("message %.80q is repeated", m.Identifier)
		}
		if m.MsgType == "" {
			c.await(ch, []alertKey{key})
			continue
		}
		c.extend(ch, key)
		c.alerts[key].seen = []stamp{seen}
		if seen.same(stamp{s.Newest.Sent, s.Newest.MsgType}) {
			ch.newest = key
		}
		if m.MsgType == cap.MsgUpdate && m.Sent.After(updated) {
			ch.update, updated = key, m.Sent
		}
	}
	return ch, nil
}

// migrateCells fills the atlas, and returns the cell for each slot of each broadcast.
func (c *Centre) migrateCells(s *savedCentre) ([][]cellset.Cell, error) {
	const largestCellID = 1<<28 - 1
	origins := map[origin]atlas.Origin{"inventory": atlas.Listed, "reported": atlas.Reported, "others": atlas.PoolRest}
	cells := make([][]cellset.Cell, len(s.Broadcasts))
	for i, b := range s.Broadcasts {
		var known []atlas.Known
		for _, run := range b.Cells {
			if !inRange(run.Route, b.Routes) || len(run.IDs) == 0 || len(run.IDs) != len(run.TACs) || slices.Max(run.IDs) > largestCellID {
				return nil, fmt.Errorf("broadcast %d: the cells from slot %d have no known route, or bad identities", i+1, len(known))
			}
			for j, id := range run.IDs {
				known = append(known, atlas.Known{Origin: origins[run.Origin], Cell: sbcap.Cell{PLMN: run.PLMN, ID: id}, TAC: run.TACs[j], Pool: b.Routes[run.Route].Pool})
			}
		}
		cells[i] = c.atlas.Recall(known)
	}
	var down []network.Identity
	for _, cell := range s.Down {
		down = append(down, network.LTECell(cell))
	}
	c.down, _ = c.atlas.Report("", down)
	for cell, when := range s.Restarted {
		if own, ok := c.atlas.Find(network.LTECell(cell)); ok {
			c.restarts.byCell[own] = restart{when: when}
		}
	}
	c.net.SetPools(c.pools())
	return cells, nil
}

func (c *Centre) migrateBroadcast(s *savedBroadcast, ch *chain, cells []cellset.Cell) error {
	b := &broadcast{
		ref: cbs.Reference{ID: s.ID, Serial: s.Serial}, seq: s.Seq, line: s.Line, chain: ch, alert: s.Alert, level: s.Level,
		wording: wording{language: loadTag(s.Language), content: cbs.Content{DCS: s.DCS, Data: s.Content}, coordinates: s.Coordinates},
		timing: timing{
			period: time.Duration(s.Period) * time.Second, count: s.Count,
			expires: s.Expires, effective: s.Effective, began: s.Began,
		},
		packing:     packing{maxSize: s.MaxPDUSize, byAreas: len(s.TAISizes) > 0},
		place:       place{everywhere: s.Everywhere},
		indications: s.Indications, stopAll: s.StopAll, replaced: s.Replaced, mustStop: s.MustStop, expired: s.Expired,
		airUntil: s.AirUntil, ended: s.Ended, air: c.net.New(nil),
	}
	if s.WarningType != nil {
		b.warningType = sbcap.Some(*s.WarningType)
	}
	v := s.view(b, cells)
	debts, err := s.debts(cells)
	if err != nil {
		return err
	}
	var favoured []reconcile.Node
	for _, r := range s.Routes {
		favoured = append(favoured, reconcile.Node(r.First))
	}
	if b.packing.byAreas {
		v = c.withWholeAreas(b, v, s.TAISizes)
	}

	// A start that follows a Stop which is not known to have worked may have been ignored.
	var outdated set
	for _, debt := range debts {
		if debt.Stop {
			outdated = outdated.Plus(debt.Cells.In(b.cells))
		}
	}
	t := turn{Centre: c, now: earlier(c.latest, b.timing.end().Add(-1))}
	if b.expired {
		t.now = b.timing.end()
	}
	b.air.Resume(t.wish(b), v, outdated, debts, favoured, c.latest)
	if b.stopAll {
		b.claimed, b.timing.began = v.Asked, s.AirUntil.Add(-linger)
	} else if b.ref.ID.IsETWS() && !b.timing.held() {
		b.claimed = b.cells.Minus(b.displaced)
	}
	if b.confirmBy = s.ConfirmBy; b.indications {
		b.awaited = b.cells
	}
	if b.air.Behind() { // where version 1 had given up
		b.wake = c.latest
	}
	return c.admit(b)
}

// view sorts the cells of a saved broadcast into the sets of b and of its view.
func (s *savedBroadcast) view(b *broadcast, cells []cellset.Cell) (v reconcile.View) {
	for _, run := range s.Cells {
		own := cellset.Of(cells[:len(run.IDs)]...)
		cells = cells[len(run.IDs):]
		add := func(to *set, when bool) {
			if when {
				*to = to.Plus(own)
			}
		}
		sent := run.Start != "unsent"
		started := sent && run.Stop == "none"
		add(&b.cells, run.Wanted)
		add(&b.struck, !run.Wanted && sent && s.Everywhere)
		add(&b.displaced, run.Wanted && run.Start == "displaced")
		add(&b.failed, started && run.Start == "failed")
		add(&v.Asked, sent)
		add(&v.OnAir, sent && run.Stop != "accepted" && run.Stop != "confirmed")
		add(&v.Taken, started && (run.Start == "accepted" || run.Start == "scheduled"))
		add(&v.Refused, started && run.Start == "refused")
		add(&v.Unsure, started && run.Start == "uncertain")
		if started && run.Start == "scheduled" {
			b.scheduled.Include(own)
		}
	}
	return v
}

// withWholeAreas adds the rest of each tracking area that b may have named whole.
func (c *Centre) withWholeAreas(b *broadcast, v reconcile.View, sizes map[sbcap.TAI]int) reconcile.View {
	count := map[*atlas.Area]int{}
	for cell := range c.atlas.Real(v.OnAir).All() {
		count[c.atlas.Area(cell)]++
	}
	for area, n := range count {
		if tai, _ := area.TAI(); area.Rest != 0 && sizes[tai] == n {
			rest := cellset.Of(area.Rest)
			v.Asked, v.OnAir, v.Taken = v.Asked.Plus(rest), v.OnAir.Plus(rest), v.Taken.Plus(rest)
		}
	}
	b.cells = c.withRests(b.cells, b.packing)
	return v
}

// debts returns the attempts that have had no answer, the oldest first.
func (s *savedBroadcast) debts(cells []cellset.Cell) (debts []reconcile.Debt, err error) {
	for i, r := range s.Requests {
		if !inRange(r.Route, s.Routes) || len(r.Slots) == 0 || slices.ContainsFunc(r.Slots, func(slot int32) bool { return !inRange(slot, cells) }) {
			return nil, fmt.Errorf("request %d is for no known route or cells", i+1)
		}
		var own cellset.Builder
		for _, slot := range r.Slots {
			own.Add(cells[slot])
		}
		owed := r.Owed
		if r.Outcome == "doubtful" { // its answer may have been meant for another
			owed = append(slices.Clip(owed), r.MME)
		}
		for j, mme := range owed {
			debt := reconcile.Debt{Order: reconcile.Order{Node: reconcile.Node(mme), Stop: r.Stop, Cells: own.Set()}}
			if r.Outcome == "waiting" && j == len(owed)-1 {
				debt.Deadline = r.Deadline
			}
			debts = append(debts, debt)
		}
	}
	return debts, nil
}
