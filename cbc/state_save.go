package cbc

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// saved returns the state in a fixed order, so that equal states save equal.
func (c *Centre) saved() *savedCentre {
	s := &savedCentre{
		Counter: c.counter, LastStart: c.lastStart, Swept: c.swept,
		Serials:   map[cbs.MessageID]map[serial.Number]time.Time{},
		Down:      slices.SortedFunc(maps.Keys(c.down), sbcap.Cell.Compare),
		Restarted: c.restarted,
	}
	for id, ledger := range c.ledgers {
		if numbers := maps.Collect(ledger.All()); len(numbers) > 0 {
			s.Serials[id] = numbers
		}
	}
	numbers := map[*chain]int{}
	for _, key := range slices.SortedFunc(maps.Keys(c.alerts), compareKeys) {
		m := c.alerts[key]
		if ch := m.chain; numbers[ch] == 0 {
			s.Chains = append(s.Chains, savedChain{Newest: ch.newest.saved(), Language: ch.language.String(), Keep: ch.keep})
			numbers[ch] = len(s.Chains)
		}
		ch := &s.Chains[numbers[m.chain]-1]
		ch.Messages = append(ch.Messages, savedMention{key.AlertID, key.status, m.saved()})
	}
	for _, b := range c.byAge() {
		s.Broadcasts = append(s.Broadcasts, b.saved(numbers[b.chain]))
	}
	return s
}

func compareKeys(a, b alertKey) int {
	return cmp.Or(cmp.Compare(a.Sender, b.Sender), cmp.Compare(a.Identifier, b.Identifier), cmp.Compare(a.status, b.status))
}

func (s stamp) saved() savedStamp { return savedStamp{s.sent, s.msgType} }

func (b *broadcast) saved(chain int) savedBroadcast {
	s := savedBroadcast{
		ID: b.ref.ID, Serial: b.ref.Serial, Seq: b.seq, Line: b.line, Chain: chain, Alert: b.alert, Level: b.level,
		Language: b.language.String(), DCS: b.content.DCS, Content: b.content.Data,
		Coordinates: b.coordinates, WarningType: pointer(b.warningType),
		Period: uint32(b.timing.period / time.Second), Count: b.timing.count,
		Effective: b.timing.effective, Began: b.timing.began, Expires: b.timing.expires,
		AirUntil: b.airUntil, ConfirmBy: b.confirmBy, Ended: b.ended,
		Everywhere: b.everywhere, Indications: b.indications, StopAll: b.stopAll,
		Replaced: b.replaced, MustStop: b.mustStop, Expired: b.expired,
		MaxPDUSize: b.packing.maxSize, TAISizes: b.packing.taiSizes,
		Cells: b.runs(),
	}
	for _, r := range b.routes {
		s.Routes = append(s.Routes, savedRoute{r.pool, r.first})
	}
	for _, r := range b.requests {
		s.Requests = append(s.Requests, savedRequest{
			Seq: r.seq, Stop: r.stop, Count: r.count, Indications: r.indications, ENB: pointer(r.enb),
			Route: r.route, Form: r.form, Slots: r.slots,
			MME: r.mme, Attempts: r.attempts, Owed: r.owed, Deadline: r.deadline, Outcome: r.outcome,
		})
	}
	return s
}

func (v *coverage) runs() []savedRun {
	var runs []savedRun
	var like cell
	for _, c := range v.cells {
		if len(runs) == 0 || c.progress != like.progress || c.route != like.route || c.origin != like.origin || c.Cell.PLMN != like.Cell.PLMN {
			like, runs = c, append(runs, savedRun{
				Origin: c.origin, Route: c.route, PLMN: c.Cell.PLMN,
				Wanted: c.wanted, Start: c.start, Stop: c.stop, Request: c.request,
			})
		}
		run := &runs[len(runs)-1]
		run.IDs, run.TACs = append(run.IDs, c.Cell.ID), append(run.TACs, c.TAC)
	}
	return runs
}

func pointer[T any](o sbcap.Optional[T]) *T {
	if !o.Present {
		return nil
	}
	return &o.Value
}
