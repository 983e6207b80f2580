package main

import (
	"bytes"
	"fmt"
	"os"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

type encodeCommand struct {
	Alerts []string `arg:"" optional:"" name:"alert" help:"CAP files. Default: standard input."`
	State  string   `placeholder:"FILE" help:"Remember what is on the air in this file, so that it can be updated and cancelled."`
	Pcap   string   `placeholder:"FILE" help:"Write the PDUs to a capture as well."`

	Settings settings `embed:""`
}

func (encodeCommand) Help() string {
	return `It needs --cells or --whole-network. It prints the PDUs, and sends nothing itself.

Example:

	tocsin encode --cells examples/cells.csv --now sent examples/flood.xml`
}

func (cmd *encodeCommand) Run(c *console) error {
	if cmd.Settings.Cells == "" && !cmd.Settings.WholeNetwork {
		return usageError("say where to broadcast, with --cells FILE or --whole-network")
	}
	if cmd.Settings.reads(cmd.Pcap, append([]string{cmd.State}, cmd.Alerts...)...) {
		return usageError("--pcap would write over an input file")
	}
	config, err := cmd.Settings.config(c)
	if err != nil {
		return err
	}
	c.printNotes(config.Inventory)
	alerts := c.readAlerts(cmd.Alerts)

	var steps []step
	err = c.withCentre(cmd.State, config, func(centre *cbc.Centre) error {
		for _, in := range alerts {
			out, err := in.submit(centre, c.clock, config.WholeNetwork)
			if err != nil {
				c.refuse(in.refusal(err))
				continue
			}
			steps = append(steps, c.newStep(centre, out, c.clock.at(in.Alert.Sent)))
		}
		switch {
		case len(steps) == 0:
			return errUnchanged
		case cmd.Pcap == "":
			return nil
		}
		return inFile(cmd.Pcap, writeCapture(cmd.Pcap, steps))
	})
	if err != nil {
		return err
	}
	c.printSteps(steps, config.Inventory != nil)
	if cmd.State == "" && slices.ContainsFunc(steps, needsMemory) {
		c.warn("without --state nothing is remembered: no earlier alert is known, and none can start or stop later")
	}
	return nil
}

// needsMemory reports whether a step counts on an earlier or a later run.
func needsMemory(s step) bool {
	endless := func(pdu cbc.PDU) bool {
		m, ok := pdu.Message.(*sbcap.WriteReplaceWarningRequest)
		return ok && m.Broadcasts == 0
	}
	return slices.ContainsFunc(s.PDUs, endless) || slices.ContainsFunc(s.Events, func(e cbc.Event) bool {
		return e.Kind == cbc.EventHeld || e.Kind == cbc.EventUnknownAlert
	})
}

func writeCapture(path string, steps []step) error {
	var packets []capture.Packet
	for _, s := range steps {
		for _, pdu := range s.PDUs {
			packets = append(packets, capture.Packet{Time: s.time, MME: string(pdu.MME), Protocol: captureProtocol(pdu), PDU: pdu.Octets})
		}
	}
	var file bytes.Buffer
	if err := capture.Write(&file, packets); err != nil {
		return fmt.Errorf("cannot be written: %w", err)
	}
	return os.WriteFile(path, file.Bytes(), 0o666)
}
