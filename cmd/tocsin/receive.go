package main

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/network"
)

type receiveCommand struct {
	File string      `arg:"" optional:"" help:"The PDUs, as hex, raw or a capture. Default: standard input."`
	MME  network.MME `required:"" name:"mme" placeholder:"NAME" help:"The MME, PWS-IWF or BSC that sent them, as the inventory names it."`
	Link *string     `enum:"up,down" placeholder:"up|down" help:"Its link has come up, before the PDUs, or gone down, after them. With no FILE, nothing is read."`
	stateFlag
}

func (receiveCommand) Help() string {
	return `It prints what the PDUs mean as events, and any PDUs to send in turn. A faulty PDU is an alarm, not a refusal.

Example:

	tocsin receive --state state.json --mme mme-a answers.hex
	tocsin receive --state state.json --mme mme-a --link down`
}

func (cmd *receiveCommand) Run(c *console) error {
	now, err := c.clock.now()
	if err != nil {
		return err
	}
	// The input is read first: it may be a pipe from a command that needs the lock.
	var pdus []inputPDU
	if cmd.Link == nil || cmd.File != "" {
		err = c.readPDUs(cmd.File, func(in inputPDU) error {
			in.PDU = slices.Clone(in.PDU)
			pdus = append(pdus, in)
			return nil
		})
	}
	if err != nil || len(pdus) == 0 && cmd.Link == nil {
		return err
	}
	cmd.exists(c)

	var steps []step
	err = c.withCentre(cmd.State, cbc.Config{}, func(centre *cbc.Centre) error {
		add := func(out cbc.Output) { steps = append(steps, c.newStep(centre, out, now)) }
		if cmd.Link != nil && *cmd.Link == "up" {
			add(centre.LinkUp(cmd.MME, now))
		}
		for _, in := range ownPDUs(pdus, centre.IsBSC(cmd.MME)) {
			add(centre.Receive(cmd.MME, in.PDU, now))
		}
		if cmd.Link != nil && *cmd.Link == "down" {
			add(centre.LinkDown(cmd.MME, now))
		}
		return nil
	})
	if err == nil {
		c.printSteps(steps, false)
	}
	return err
}

// ownPDUs leaves out what a capture shows to be another kind of node's. If that is
// all of it, the input is the wrong one, and is left for the centre to say so.
func ownPDUs(pdus []inputPDU, bsc bool) []inputPDU {
	foreign := func(in inputPDU) bool { return in.toldByCapture() && (in.Protocol == capture.CBSP) != bsc }
	if own := slices.DeleteFunc(slices.Clone(pdus), foreign); len(own) > 0 {
		return own
	}
	return pdus
}
