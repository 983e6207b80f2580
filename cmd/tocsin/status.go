package main

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/view"
)

type statusCommand struct {
	stateFlag
}

func (statusCommand) Help() string {
	return `It changes nothing, and works while "tocsin serve" runs. With "--format json" the cell lists are given in full.

Example:

	tocsin status --state state.json`
}

func (cmd *statusCommand) Run(c *console) error {
	if c.format == formatHex {
		return usageError("status has no PDUs to print as hex")
	}
	now, err := c.clock.now()
	if err != nil || !cmd.exists(c) {
		return err
	}
	if cmd.State == "-" {
		return errStateIsStdin
	}
	centre, err := store.Peek(cmd.State)
	if err != nil {
		return stateError(cmd.State, err)
	}
	status := centre.Status(now)
	for i, b := range status {
		if c.format == formatJSON {
			c.printJSON(view.NewStatus(b))
			continue
		}
		if i > 0 {
			c.printf("\n")
		}
		c.printTree(statusTree(b), true)
	}
	if len(status) == 0 && c.format == formatText {
		c.printf("No broadcast is in force.\n")
	}
	return nil
}

func statusTree(b cbc.Broadcast) node {
	until := "until stopped"
	if !b.End.IsZero() {
		until = "to " + b.End.Format(time.RFC3339)
	}
	n := node{name: "Broadcast", value: string(b.Phase), children: identityNodes(b)}
	n.children = append(n.children, contentNodes(b.Language, b.Content)...)
	n.children = append(n.children, node{name: "timing", value: fmt.Sprintf("every %g s, from %s %s", b.Period.Seconds(), b.Start.Format(time.RFC3339), until)})
	if b.Everywhere {
		n.children = append(n.children, node{name: "area", value: "the whole network"})
	}
	v := view.NewStatus(b)
	n.children = append(n.children, withValues(
		node{name: "requested", value: brief.List(v.Requested)}, node{name: "scheduled", value: brief.List(v.Scheduled)},
		node{name: "FAILED", value: brief.List(v.Failed)}, node{name: "UNCERTAIN", value: brief.List(v.Uncertain)},
		node{name: "stopping", value: brief.List(v.Stopping)}, node{name: "cancelled", value: brief.List(v.Cancelled)},
	)...)
	for _, pool := range v.Unreached {
		n.children = append(n.children, node{name: "NOT REACHED", value: orEveryMME(pool.String())})
	}
	return n
}
