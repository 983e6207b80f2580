package cbc

import (
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

// likeness is what two broadcasts must share to be matched. A coarser match
// leaves more of it zero.
type likeness struct {
	id       cbs.MessageID
	language language.Base

	dcs                  cbs.DCS
	content, coordinates string

	period  time.Duration
	count   int
	expires int64
}

func byChannel(b *broadcast) likeness { return likeness{id: b.ref.ID, language: baseOf(b.language)} }

func byWording(b *broadcast) likeness {
	l := byChannel(b)
	l.dcs, l.content, l.coordinates = b.content.DCS, string(b.content.Data), string(b.coordinates)
	return l
}

func byTiming(b *broadcast) likeness {
	l := byWording(b)
	l.period, l.count, l.expires = b.timing.period, b.timing.count, b.timing.expires.Unix()
	return l
}

// baseOf returns the language of a tag, without guessing one for "und".
func baseOf(tag language.Tag) language.Base {
	base, _, _ := tag.Raw()
	return base
}

// stands reports whether an Update may continue b. One that has run out by itself may.
func (b *broadcast) stands() bool {
	return (!b.cells.Empty() || b.vacant) && (!b.expired || !b.mustStop)
}

// match pairs each draft with the broadcast that it continues, if any: one that
// says the same, or else an earlier version on the same identifier and language.
func match(drafts []*draft, old []*broadcast) {
	taken := map[*broadcast]bool{}
	pass := func(like func(*broadcast) likeness, link func(*draft, *broadcast)) {
		candidates := map[likeness][]*broadcast{}
		for _, b := range old {
			if !b.replaced && b.stands() && !taken[b] {
				candidates[like(b)] = append(candidates[like(b)], b)
			}
		}
		for _, d := range drafts {
			key := like(d.broadcast)
			if found := candidates[key]; d.same == nil && len(found) > 0 {
				link(d, found[0])
				taken[found[0]], candidates[key] = true, found[1:]
			}
		}
	}
	pass(byTiming, func(d *draft, b *broadcast) { d.same = b })
	pass(byWording, func(d *draft, b *broadcast) { d.same = b })
	pass(byChannel, func(d *draft, b *broadcast) { d.previous = b })
}

// retire stops what a new message of the chain no longer asks for.
func (t *turn) retire(m *message, ch *chain, plan profile.Plan, drafts []*draft) {
	heirs := map[sequence]*draft{} // by line
	for _, d := range drafts {
		if d.same != nil {
			heirs[d.same.line] = d
		} else if d.previous != nil {
			heirs[d.previous.line], d.previous.replaced = d, true
			d.previous.changed()
		}
	}
	var runningOn []*broadcast
	for _, b := range ch.live(t.now) {
		b.askIndications(plan)
		switch heir := heirs[b.line]; {
		case heir != nil && heir.same == b:
		case heir != nil && t.config.Update == Replace && !heir.allClear:
			t.confine(b, heir)
		case heir == nil && runsOn(b, plan.Skipped, len(drafts)):
			runningOn = append(runningOn, b)
		default:
			b.replaced = true
			t.withdraw(b)
		}
	}
	if len(runningOn) > 0 {
		t.followUp(m, runningOn, plan.Skipped)
	}
}

// askIndications has the Stops of b ask for indications, if the message in hand does.
func (b *broadcast) askIndications(plan profile.Plan) {
	if plan.Indications {
		b.indications = true
		b.changed()
	}
}

// confine leaves an old version on the air, but nowhere that its heir is not, and
// at no other time.
func (t *turn) confine(b *broadcast, heir *draft) {
	if end := heir.timing.from(t.now).end(); end.Before(b.timing.end()) {
		b.timing.expires, b.mustStop = end, true
	}
	switch t.rewish(b); {
	case b.timing.held() || heir.timing.held():
		t.withdraw(b)
	case heir.everywhere:
	case b.everywhere: // a list cannot stop cells that the inventory lacks
		t.withdraw(b)
	default:
		t.confineTo(b, heir.place)
	}
}

// revise gives b the area and the timing of a draft that says the same.
func (t *turn) revise(b *broadcast, d *draft) {
	b.alert, b.level, b.indications = d.alert, d.level, d.indications
	retimed := !b.current(t.now) || !b.timing.sameAs(d.timing) || b.packing.coding != d.packing.coding
	old := b.cells
	if narrowed := b.everywhere && !d.everywhere; retimed || narrowed {
		if !t.now.Before(b.airUntil.Add(t.config.Timeout)) { // so that there is nothing to stop
			b.air.Lapse()
		}
		// A list cannot stop cells that the inventory lacks, so narrowing starts afresh too.
		b.air.Retime(t.atlas.All())
		old, b.mustStop, b.expired, b.renewBy = set{}, false, false, time.Time{}
	}
	if retimed {
		b.timing = d.timing
	}
	if d.everywhere && !old.Empty() && b.everywhere { // with what it has learnt
		d.cells = d.cells.Plus(old)
	}
	b.place, b.packing = d.place, d.packing

	// An update is also the operator's way to try again where a node said no or
	// nothing, or where an ETWS warning has taken its place.
	v := b.air.View()
	again := b.cells.In(v.Refused.Plus(v.Unsure, b.displaced))
	b.air.Retry(b.cells)
	b.air.Repeat(b.displaced)
	b.displaced = set{}
	t.rewish(b)
	if added := b.cells.Minus(old).Plus(again); !added.Empty() {
		b.air.Urge()
		t.launch(b, added)
	} else if old.Within(b.cells) {
		t.report(b, Event{Kind: EventUnchanged, Detail: "text, area and timing are as before, so nothing is sent"})
	}
}
