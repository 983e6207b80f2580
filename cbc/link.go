package cbc

import (
	"time"

	"github.com/tocsin-cbs/tocsin/network"
)

// LinkDown notes that a node cannot be reached.
func (c *Centre) LinkDown(mme network.MME, now time.Time) Output {
	out, _ := c.do(now, func(t *turn) error {
		t.report(nil, Event{Kind: EventLinkDown, Alarm: true, MME: mme})
		return nil
	})
	return out
}

// LinkUp notes that a node can be reached.
func (c *Centre) LinkUp(mme network.MME, now time.Time) Output {
	out, _ := c.do(now, func(t *turn) error {
		t.report(nil, Event{Kind: EventLinkUp, MME: mme})
		return nil
	})
	return out
}

// LimitPDUSize keeps the requests of new broadcasts within what a link can carry.
func (c *Centre) LimitPDUSize(_ network.MME, octets int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if octets > 0 && (c.config.MaxPDUSize == 0 || octets < c.config.MaxPDUSize) {
		c.config.MaxPDUSize = octets
	}
}

// Reload has new alerts use another inventory.
func (c *Centre) Reload(inventory *network.Inventory, now time.Time) (Output, error) {
	return c.do(now, func(t *turn) error {
		t.config.Inventory = inventory
		return nil
	})
}
