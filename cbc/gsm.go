package cbc

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/internal/air/gsmplan"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
)

// This file has the wishes that only GSM calls for. A cell has little room, holds
// one version of a message at a time, and has no count for "until stopped".

// gravity lists the levels in the order in which they get room. A broadcast with no
// level is an operator's own or ETWS, and takes the place of the empty one.
var gravity = []profile.Level{
	profile.National, profile.Extreme, "", profile.Severe, profile.Amber, profile.PublicSafety, profile.Info,
	profile.Operator, profile.Exercise, profile.MonthlyTest, profile.LocalTest,
}

func (b *broadcast) gravity() int {
	if b.ref.ID == etwsTest {
		return len(gravity)
	}
	return slices.Index(gravity, b.level)
}

const etwsTest = 4355

// A tier is cells that have the same room left.
type tier struct {
	cells     set
	load      gsmplan.Load
	emergency bool // a cell holds one primary notification
}

// allot shares out the room in GSM cells: the graver warning first, and of two as
// grave the older, but the newer of two primary notifications.
func (t *turn) allot() {
	gsm := t.atlas.On(network.GSM)
	running := t.those(func(b *broadcast) bool { return b.current(t.now) && b.cells.Meets(gsm) })
	slices.SortStableFunc(running, func(a, b *broadcast) int {
		newest := func(b *broadcast) int {
			if b.warningType.Present {
				return -int(b.seq)
			}
			return int(b.line)
		}
		return cmp.Or(cmp.Compare(a.gravity(), b.gravity()), cmp.Compare(newest(a), newest(b)))
	})
	tiers := []tier{{cells: gsm}}
	var yielding []*broadcast
	for _, b := range running {
		var crowded set
		tiers, crowded = fit(tiers, b.cells, t.warning(b).GSMLoad(), b.warningType.Present)
		if lost := crowded.Minus(b.crowded); !lost.Empty() {
			t.reportIn(b, lost, Event{Kind: EventDisplaced, Alarm: true,
				Detail: "these GSM cells have no room for it beside graver or earlier warnings; it goes out there when they have"})
			yielding = append(yielding, b)
		}
		if won := b.crowded.Minus(crowded).In(b.cells); !won.Empty() {
			t.report(b, Event{Kind: EventNote, Detail: fmt.Sprintf("%d GSM cells have room for it again", won.Len())})
		}
		if !crowded.Equal(b.crowded) {
			b.crowded = crowded
			t.touch(b)
		}
	}
	// Those that give up room go first, or there would be none.
	yields := func(b *broadcast) bool { return slices.Contains(yielding, b) && b.air.View().OnAir.Meets(b.crowded) }
	first := slices.DeleteFunc(slices.Clone(t.touched), func(b *broadcast) bool { return !yields(b) })
	t.touched = slices.Concat(first, slices.DeleteFunc(t.touched, yields))
}

// fit adds a load to some cells, and returns those that have no room for it.
func fit(tiers []tier, cells set, load gsmplan.Load, emergency bool) (next []tier, crowded set) {
	for _, old := range tiers {
		own := old.cells.In(cells)
		if !(old.load + load).Fits() || emergency && old.emergency {
			crowded, own = crowded.Plus(own), set{}
		}
		for _, part := range []tier{{own, old.load + load, old.emergency || emergency}, {old.cells.Minus(own), old.load, old.emergency}} {
			i := slices.IndexFunc(next, func(u tier) bool { return u.load == part.load && u.emergency == part.emergency })
			if i >= 0 {
				next[i].cells = next[i].cells.Plus(part.cells)
			} else if !part.cells.Empty() {
				next = append(next, part)
			}
		}
	}
	return next, crowded
}

// versionsOf returns the other broadcasts that a cell cannot hold beside b: those
// with its identifier and message code, and other primary notifications.
func (t *turn) versionsOf(b *broadcast) (others []*broadcast) {
	for _, e := range t.exclusives {
		if e != b && e.warningType.Present && b.warningType.Present {
			others = append(others, e)
		}
	}
	ref := b.ref
	for ref.Serial = ref.Serial.Next(); ref != b.ref; ref.Serial = ref.Serial.Next() {
		if other := t.broadcasts[ref]; other != nil {
			others = append(others, other)
		}
	}
	return others
}

// sentToBSC notes a write: how long its count lasts, and where an earlier version
// may be in its way.
func (t *turn) sentToBSC(b *broadcast, node reconcile.Node, w *dialect.Warning, cells set) {
	span := w.GSMSpan()
	b.airUntil = later(b.airUntil, earlier(b.timing.after(b.timing.end(), 1), t.now.Add(span)))
	if renew := t.now.Add(span - span/10); w.Left > span && (b.renewBy.IsZero() || renew.Before(b.renewBy)) {
		b.renewBy = renew
	}
	if b.warningType.Present {
		b.airUntil = never
	}
	if !b.air.Awaits(node, false) {
		b.contested = b.contested.Minus(t.net.Served(node))
	}
	for _, other := range t.versionsOf(b) {
		b.contested = b.contested.Plus(cells.In(other.air.Exposed()))
	}
}

// renew has b written anew before its count runs out.
func (t *turn) renew(b *broadcast) {
	if !b.renewBy.IsZero() && !t.now.Before(b.renewBy) {
		if b.renewBy = (time.Time{}); b.current(t.now) {
			b.air.Retime(t.atlas.On(network.GSM))
		}
	}
}

// sortFailures puts the cells that a response names into an answer. That a cell has
// the message code in use means that b runs there, unless it may be another version
// that does: then that is killed, and b written again.
func (t *turn) sortFailures(b *broadcast, node reconcile.Node, r *dialect.Response, answer *reconcile.Answer) {
	if len(r.Failures) == 0 {
		return
	}
	var busy, refused, inUse []dialect.Group
	for _, f := range r.Failures {
		switch {
		case f.InUse:
			inUse = append(inUse, f.Cells)
		case f.Verdict == reconcile.Passing:
			busy = append(busy, f.Cells)
		default:
			refused = append(refused, f.Cells)
		}
	}
	asked := b.air.Unsettled().In(t.net.Served(node))
	blocked := dialect.Resolve(t.atlas, inUse, asked).In(b.contested)
	answer.Busy, answer.Refused = dialect.Resolve(t.atlas, busy, asked).Plus(blocked), dialect.Resolve(t.atlas, refused, asked)
	for _, other := range t.versionsOf(b) {
		if other.air.Exposed().Meets(blocked) {
			other.mustStop = other.mustStop || !other.current(t.now)
			other.air.Urge()
			t.touch(other)
		}
	}
}
