package main

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
)

type tickCommand struct {
	stateFlag
}

func (tickCommand) Help() string {
	return `Run it every second or so while anything is in force. No other command fires a timer.

Example:

	tocsin tick --state state.json`
}

func (cmd *tickCommand) Run(c *console) error {
	now, err := c.clock.now()
	if err != nil || !cmd.exists(c) {
		return err
	}
	var fired step
	var next time.Time
	err = c.withCentre(cmd.State, cbc.Config{}, func(centre *cbc.Centre) (bool, error) {
		fired = c.newStep(centre, centre.Tick(now), now)
		next, _ = centre.NextTick()
		return true, nil
	})
	if err != nil {
		return err
	}
	c.printSteps([]step{fired}, false)
	if c.format == formatText && next.IsZero() {
		c.printf("No timer is set.\n")
	} else if c.format == formatText {
		c.printf("The next timer is due at %s.\n", next.Format(time.RFC3339))
	}
	return nil
}
