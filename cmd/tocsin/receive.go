package main

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
)

type receiveCommand struct {
	File string      `arg:"" optional:"" help:"The PDUs, as hex, raw or a capture. Default: standard input."`
	MME  network.MME `required:"" name:"mme" placeholder:"NAME" help:"The MME that sent them, as the inventory names it."`
	stateFlag
}

func (receiveCommand) Help() string {
	return `It prints what the PDUs mean as events, and any PDUs to send in turn. A faulty PDU is an alarm, not a refusal.

Example:

	tocsin receive --state state.json --mme mme-a answers.hex`
}

func (cmd *receiveCommand) Run(c *console) error {
	now, err := c.clock.now()
	if err != nil {
		return err
	}
	// The input is read first: it may be a pipe from a command that needs the lock.
	var pdus [][]byte
	err = c.readPDUs(cmd.File, func(in inputPDU) error {
		pdus = append(pdus, slices.Clone(in.PDU))
		return nil
	})
	if err != nil || len(pdus) == 0 {
		return err
	}
	cmd.exists(c)

	var steps []step
	err = c.withCentre(cmd.State, cbc.Config{}, func(centre *cbc.Centre) (bool, error) {
		for _, pdu := range pdus {
			steps = append(steps, c.newStep(centre, centre.Receive(cmd.MME, pdu, now), now))
		}
		return true, nil
	})
	if err == nil {
		c.printSteps(steps, false)
	}
	return err
}
