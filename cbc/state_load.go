package cbc

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// load fills a new centre. The checksum has ruled out accidents; the checks here
// are for files that other programs wrote.
func (c *Centre) load(s *savedCentre) error {
	c.counter, c.lastStart, c.swept = s.Counter, s.LastStart, s.Swept
	for id, numbers := range s.Serials {
		for n, last := range numbers {
			c.ledger(id).Record(n, last)
		}
	}
	for _, id := range s.Down {
		c.down[id] = true
	}
	maps.Copy(c.restarted, s.Restarted)

	chains := []*chain{nil}
	for i, saved := range s.Chains {
		ch, err := c.loadChain(saved)
		if err != nil {
			return fmt.Errorf("chain %d: %w", i+1, err)
		}
		chains = append(chains, ch)
	}
	var previous sequence
	for i := range s.Broadcasts {
		saved := &s.Broadcasts[i]
		b, err := saved.load()
		if err != nil {
			return fmt.Errorf("broadcast %d: %w", i+1, err)
		}
		if c.broadcasts[b.ref] != nil || b.seq <= previous || b.seq > c.counter || !within(saved.Chain, chains) {
			return fmt.Errorf("broadcast %d is repeated, out of order or of no known chain", i+1)
		}
		if b.chain = chains[saved.Chain]; b.chain != nil {
			b.chain.broadcasts = append(b.chain.broadcasts, b)
		}
		c.broadcasts[b.ref], previous = b, b.seq
		c.timers.schedule(b)
	}
	return nil
}

func within[I ~int | ~int32, T any](i I, list []T) bool { return i >= 0 && int(i) < len(list) }

// loadTag never fails: the registry of tags changes, and that must not lock a
// centre out of its state.
func loadTag(s string) language.Tag {
	if tag, err := language.Raw.Parse(s); err == nil {
		return tag
	}
	return language.Und
}

func (c *Centre) loadChain(s savedChain) (*chain, error) {
	if len(s.Messages) == 0 {
		return nil, errors.New("it has no messages")
	}
	ch := &chain{newest: stamp{s.Newest.Sent, s.Newest.MsgType}, language: loadTag(s.Language), keep: s.Keep}
	for _, m := range s.Messages {
		key := alertKey{m.AlertID, m.Status}
		if c.alerts[key] != nil {
			return nil, fmt.Errorf("message %.80q is repeated", m.Identifier)
		}
		c.alerts[key], ch.keys = &mention{ch, stamp{m.Sent, m.MsgType}}, append(ch.keys, key)
	}
	return ch, nil
}

func (s *savedBroadcast) load() (*broadcast, error) {
	if s.Count < fromExpiry || s.MaxPDUSize < 0 {
		return nil, errors.New("its count or its PDU size is negative")
	}
	b := &broadcast{
		ref: cbs.Reference{ID: s.ID, Serial: s.Serial}, seq: s.Seq, line: s.Line, alert: s.Alert, level: s.Level,
		wording: wording{loadTag(s.Language), cbs.Content{DCS: s.DCS, Data: s.Content}, s.Coordinates, optional(s.WarningType)},
		timing: timing{
			period: time.Duration(s.Period) * time.Second, count: s.Count,
			expires: s.Expires, effective: s.Effective, began: s.Began,
		},
		packing:    packing{s.MaxPDUSize, s.TAISizes},
		everywhere: s.Everywhere, indications: s.Indications, stopAll: s.StopAll,
		replaced: s.Replaced, mustStop: s.MustStop, expired: s.Expired,
		airUntil: s.AirUntil, confirmBy: s.ConfirmBy, ended: s.Ended,
	}
	if _, err := b.startRequest().MarshalBinary(); err != nil {
		return nil, err
	}
	for _, r := range s.Routes {
		b.routes = append(b.routes, route{r.Pool, r.First})
	}
	for _, run := range s.Cells {
		if err := b.loadRun(run); err != nil {
			return nil, err
		}
	}
	for i, r := range s.Requests {
		stray := func(s slot) bool { return !within(s, b.cells) }
		if !within(r.Route, b.routes) || len(r.Slots) == 0 || slices.ContainsFunc(r.Slots, stray) {
			return nil, fmt.Errorf("request %d is for no known route or cells", i+1)
		}
		// A list that came out empty would mean the whole network.
		if r.Form != noLists && len(b.ids(r.Slots)) < len(r.Slots) || r.Form == taiList && b.tais(r.Slots) == nil {
			return nil, fmt.Errorf("request %d lists cells that have no identity", i+1)
		}
		b.requests = append(b.requests, &request{
			seq: r.Seq, stop: r.Stop, count: r.Count, indications: r.Indications, enb: optional(r.ENB),
			route: r.Route, part: part{r.Form, r.Slots},
			mme: r.MME, attempts: r.Attempts, owed: r.Owed, deadline: r.Deadline, outcome: r.Outcome,
		})
	}
	return b, nil
}

func (v *coverage) loadRun(run savedRun) error {
	const largestCellID = 1<<28 - 1
	if !within(run.Route, v.routes) || len(run.IDs) == 0 || len(run.IDs) != len(run.TACs) || slices.Max(run.IDs) > largestCellID {
		return fmt.Errorf("the cells from slot %d have no known route, or bad identities", len(v.cells))
	}
	for i, id := range run.IDs {
		v.add(cell{
			Member:   network.Member{Cell: sbcap.Cell{PLMN: run.PLMN, ID: id}, TAC: run.TACs[i]},
			progress: progress{request: run.Request, wanted: run.Wanted, start: run.Start, stop: run.Stop},
			route:    run.Route, origin: run.Origin,
		})
	}
	return nil
}

func optional[T any](p *T) sbcap.Optional[T] {
	if p == nil {
		return sbcap.Optional[T]{}
	}
	return sbcap.Some(*p)
}
