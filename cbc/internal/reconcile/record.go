package reconcile

import (
	"cmp"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc/internal/record"
)

// Code writes b to a record, or reads it. This is a part of state format 2.
func (b *Broadcast) Code(c *record.Coder) {
	record.List(c, &b.favoured, record.Text)
	record.List(c, &b.accounts, func(c *record.Coder, a **account) {
		if c.Reading() {
			*a = new(account)
		}
		b.codeAccount(c, *a)
	})
	for s := range b.sets {
		c.Set(s)
	}
	c.Check(slices.IsSortedFunc(b.accounts, func(x, y *account) int { return cmp.Compare(x.node, y.node) }), "its nodes are out of order")
}

func (b *Broadcast) codeAccount(c *record.Coder, a *account) {
	q, doubt := &a.batch, a.doubt
	record.Text(c, &a.node)
	c.Flags(&doubt, &a.dormant, &a.announced, &a.probe, &q.whole, &q.loud, &q.overdue, &a.haunted)
	b.setDoubt(a, doubt)
	c.Counts(&a.rounds, &a.ghosts, &a.misses, &q.rounds)
	c.Times(&a.relearn, &a.last, &a.next, &q.opened, &q.heard)
	record.List(c, &q.deadlines, (*record.Coder).Time)
	for _, t := range []*tab{&q.starts, &q.stops} {
		c.Counts(&t.sent, &t.owed, &t.verdicts[Accepted], &t.verdicts[Passing], &t.verdicts[Lasting], &t.verdicts[Unknown])
	}
}
