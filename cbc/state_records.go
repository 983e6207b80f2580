package cbc

import (
	"maps"
	"slices"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbc/internal/record"
	"github.com/tocsin-cbs/tocsin/serial"
)

// This file, with the Code methods of the atlas and the reconciler, is version 2 of
// the saved state. Users have it on their disks: a change here needs a new version,
// and a way to read the old one.

func (c *Centre) codeHead(r *record.Coder) {
	record.Number(r, &c.counter)
	record.Number(r, &c.lastStart)
	r.Times(&c.latest, &c.swept)
	r.Set(&c.down)
	for _, nodes := range []map[reconcile.Node]bool{c.net.Down, c.net.Gone} {
		codeMap(r, nodes, record.Text, func(_ *record.Coder, in *bool) { *in = true })
	}
}

// codeMap codes a map as a list, in the order of its keys.
func codeMap[K ~string | ~uint16 | ~uint32, V any](r *record.Coder, m map[K]V, key func(*record.Coder, *K), value func(*record.Coder, *V)) {
	keys := slices.Sorted(maps.Keys(m))
	record.List(r, &keys, func(r *record.Coder, k *K) {
		key(r, k)
		v := m[*k]
		value(r, &v)
		m[*k] = v
	})
}

func (c *Centre) codeRestarts(r *record.Coder) {
	r.Time(&c.restarts.pruned)
	codeMap(r, c.restarts.byCell, record.Number[cellset.Cell], func(r *record.Coder, last *restart) {
		r.Time(&last.when)
		record.List(r, &last.through, record.Text)
	})
}

func (l *ledger) code(r *record.Coder) {
	numbers := maps.Collect(l.All())
	if codeMap(r, numbers, record.Number[serial.Number], (*record.Coder).Time); r.Reading() {
		for n, last := range numbers {
			l.Record(n, last)
		}
	}
}

func codeKey(r *record.Coder, key *alertKey) {
	record.Text(r, &key.Sender)
	record.Text(r, &key.Identifier)
	record.Text(r, &key.status)
}

func codeTag(r *record.Coder, tag *language.Tag) {
	name := tag.String()
	if record.Text(r, &name); r.Reading() {
		*tag = loadTag(name)
	}
}

// loadTag never fails: the registry of tags changes, and that must not lock a
// centre out of its state.
func loadTag(s string) language.Tag {
	if tag, err := language.Raw.Parse(s); err == nil {
		return tag
	}
	return language.Und
}

func codePair(r *record.Coder, p *cap.Pair) {
	record.Text(r, &p.Name)
	record.Text(r, &p.Value)
}

func (c *Centre) codeChain(r *record.Coder, ch *chain) {
	codeKey(r, &ch.newest)
	codeKey(r, &ch.update)
	r.Times(&ch.sent, &ch.keep)
	r.Flags(&ch.withheld)
	codeTag(r, &ch.language)
	record.List(r, &ch.geocodes, codePair)
	keys := ch.keys
	record.List(r, &keys, func(r *record.Coder, key *alertKey) {
		if codeKey(r, key); r.Reading() {
			c.extend(ch, *key)
		}
		m := c.alerts[*key]
		r.Flags(&m.awaited)
		record.List(r, &m.seen, func(r *record.Coder, s *stamp) {
			r.Time(&s.sent)
			record.Text(r, &s.msgType)
		})
	})
	r.Check(ch.seq > 0 && ch.seq <= c.counter, "it is out of order")
}

func (c *Centre) codeBroadcast(r *record.Coder, b *broadcast) {
	var owner sequence
	if b.chain != nil {
		owner = b.chain.seq
	}
	record.Number(r, &b.ref.ID)
	record.Number(r, &b.ref.Serial)
	record.Number(r, &b.line)
	record.Number(r, &owner)
	b.chain = c.chains[owner]
	r.Check(owner == 0 || b.chain != nil, "it is of no known chain")
	record.Text(r, &b.alert.Sender)
	record.Text(r, &b.alert.Identifier)
	record.Text(r, &b.level)
	r.Flags(&b.indications, &b.stopAll, &b.mustStop, &b.replaced, &b.expired, &b.everywhere, &b.vacant,
		&b.warningType.Present, &b.timing.uncounted, &b.packing.byAreas, &b.packing.coding.Present)

	codeTag(r, &b.language)
	record.Number(r, &b.content.DCS)
	r.Long(&b.content.Data)
	r.Long(&b.coordinates)
	record.Number(r, &b.warningType.Value)

	record.Number(r, &b.timing.period)
	record.Number(r, &b.timing.count)
	r.Times(&b.timing.expires, &b.timing.effective, &b.timing.began)
	r.Counts(&b.packing.maxSize)
	r.Named(&b.packing.coding.Value)

	record.Number(r, &b.match)
	codeAreas(r, &b.areas)
	record.List(r, &b.bounds, func(r *record.Coder, limit *bound) {
		r.Flags(&limit.within)
		codeAreas(r, &limit.areas)
	})
	record.Number(r, &b.handedTo)
	r.Times(&b.airUntil, &b.renewBy, &b.ended, &b.wake, &b.booked, &b.confirmBy, &b.recheckBy)

	scheduled, stopping := b.scheduled.Set(), b.stopping.Set()
	for _, s := range []*set{
		&b.cells, &b.struck, &b.displaced, &b.claimed, &b.handed, &b.crowded, &b.contested, &b.overtaken, &b.moved,
		&scheduled, &b.failed, &b.awaited, &b.emptied, &stopping, &b.wereHeard, &b.leftOut, &b.restopped,
	} {
		r.Set(s)
	}
	b.scheduled.Reset(scheduled)
	b.stopping.Reset(stopping)
	record.List(r, &b.parts, (*record.Coder).Set)
	b.air.Code(r)
}

// codeAreas codes areas as one long value, which the languages and versions of an
// alert then share, and which an answer does not write again.
func codeAreas(r *record.Coder, areas *[]cap.Area) {
	record.Constant(r, areas, func(r *record.Coder, a *cap.Area) {
		point := func(r *record.Coder, p *cap.Point) {
			r.Float(&p.Lat)
			r.Float(&p.Lon)
		}
		record.Text(r, &a.Description)
		record.List(r, &a.Polygons, func(r *record.Coder, p *cap.Polygon) { record.List(r, p, point) })
		record.List(r, &a.Circles, func(r *record.Coder, circle *cap.Circle) {
			point(r, &circle.Centre)
			r.Float((*float64)(&circle.Radius))
		})
		record.List(r, &a.Geocodes, codePair)
	})
}
