package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/verify"
)

type verifyCommand struct {
	Alerts  []string `arg:"" optional:"" name:"alert" help:"The CAP files that the CBC was given, in order. Default: standard input."`
	Capture string   `required:"" placeholder:"FILE" help:"What the CBC sent: a pcap or pcapng capture, hex or raw PDUs."`

	Settings settings `embed:""`
}

func (verifyCommand) Help() string {
	return `It needs --cells. The other flags say how that CBC is set up, as they do for encode. Each alert counts from the time of its first packet; with hex or raw PDUs, from its sent time. --now overrides both. The exit status is 1 if there is an error.

Example:

	tocsin verify --cells examples/cells.csv --capture theirs.pcap examples/flood.xml`
}

func (cmd *verifyCommand) Run(c *console) error {
	switch {
	case cmd.Settings.Cells == "":
		return usageError("give the CBC's inventory with --cells FILE")
	case c.format == formatHex:
		return usageError("verify prints no PDUs; use --format text or json")
	case isStdin(cmd.Capture) && (len(cmd.Alerts) == 0 || slices.ContainsFunc(cmd.Alerts, isStdin)):
		return usageError("the capture and the alerts cannot both be on standard input")
	}
	config, err := cmd.Settings.config(c)
	if err != nil {
		return err
	}
	ownClock := c.clock != clock{}
	var alerts []verify.Alert
	for _, in := range c.readAlerts(cmd.Alerts) {
		if err := in.fault(config.WholeNetwork); err != nil {
			c.refuse(in.refusal(err))
		} else if alerts = append(alerts, verify.Alert{CAP: in.Alert}); ownClock {
			alerts[len(alerts)-1].Given = c.clock.at(in.Alert.Sent)
		}
	}
	packets, err := c.readPackets(cmd.Capture, !ownClock)
	if err != nil {
		return err
	}
	if c.refused {
		return errors.New("nothing is judged, as a verdict on a part of the input would mislead")
	}
	findings, err := verify.Check(config, alerts, packets)
	if err != nil {
		return err
	}
	c.printFindings(findings, fmt.Sprintf("%s against %s", plural(len(packets), "PDU"), plural(len(alerts), "alert")))
	return nil
}

// readPackets takes a file with no PDUs for a CBC that sent none, and says so.
func (c *console) readPackets(path string, timed bool) (packets []verify.Packet, err error) {
	others := 0
	err = c.readPDUs(path, func(in inputPDU) error {
		if in.Protocol != capture.SBcAP {
			others++
			return nil
		}
		p := verify.Packet{PDU: in.PDU, Place: in.place}
		if timed && in.Time.Unix() > 0 { // a capture made with no clock starts at 1970
			p.Time = in.Time
		}
		if in.To.IsValid() {
			p.MME = in.To.String()
		}
		packets = append(packets, p)
		return nil
	})
	if others > 0 {
		c.warn(inFile(path, fmt.Errorf("only SBc-AP is judged, and not its %s of another protocol", plural(others, "PDU"))).Error())
	}
	if errors.Is(err, errNoHex) || errors.Is(err, errNoTraffic) {
		c.warn(err.Error())
		return nil, nil
	}
	return packets, err
}

func (c *console) printFindings(findings []verify.Finding, judged string) {
	count := map[verify.Severity]int{}
	for _, f := range findings {
		if count[f.Severity]++; c.format == formatJSON {
			c.printJSON(f)
			continue
		}
		var places []string
		if f.Packet != "" {
			places = append(places, f.Packet)
		}
		if f.More > 0 {
			places = append(places, fmt.Sprintf("%d more like it", f.More))
		}
		if f.Alert != "" {
			places = append(places, "alert "+brief.Quote(f.Alert))
		}
		c.printf("%s %s: %s\n", f.Severity, f.Kind, printable(strings.Join(places, ", ")))
		c.printf("  seen    %s\n  wanted  %s\n", printable(f.Seen), printable(f.Wanted))
		if len(f.Cells) > 0 {
			c.printf("  cells   %s\n", brief.List(f.Cells))
		}
		c.printf("  clause  %s\n\n", f.Clause)
	}
	if c.format == formatText {
		c.printf("%s: %s, %s\n", judged, plural(count[verify.Error], "error"), plural(count[verify.Note], "note"))
	}
	c.refused = count[verify.Error] > 0
}
