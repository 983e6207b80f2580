package main

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
)

type tickCommand struct {
	stateFlag
	Cells string `placeholder:"FILE" help:"A new cell inventory, for the running broadcasts to follow."`
}

func (tickCommand) Help() string {
	return `Run it every second or so while anything is in force. No other command fires a timer. With --cells, added cells in a running broadcast's area start, removed ones stop, and moved ones change MME.

Example:

	tocsin tick --state state.json`
}

func (cmd *tickCommand) Run(c *console) error {
	now, err := c.clock.now()
	if err != nil || !cmd.exists(c) {
		return err
	}
	var inventory *network.Inventory
	if cmd.Cells != "" {
		if inventory, err = c.readInventory(cmd.Cells); err != nil {
			return err
		}
	}
	var steps []step
	var next time.Time
	err = c.withCentre(cmd.State, cbc.Config{}, func(centre *cbc.Centre) error {
		if cmd.Cells != "" {
			out, err := centre.Reload(inventory, now)
			if err != nil {
				return inFile(cmd.Cells, err)
			}
			steps = append(steps, c.newStep(centre, out, now))
		}
		steps = append(steps, c.newStep(centre, centre.Tick(now), now))
		next, _ = centre.NextTick()
		return nil
	})
	if err != nil {
		return err
	}
	c.printNotes(inventory)
	c.printSteps(steps, false)
	if c.format == formatText && next.IsZero() {
		c.printf("No timer is set.\n")
	} else if c.format == formatText {
		c.printf("The next timer is due at %s.\n", next.Format(time.RFC3339))
	}
	return nil
}
