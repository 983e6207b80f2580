package main

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A step is the output of one call to the centre, kept until the state is saved.
type step struct {
	cbc.Output
	time       time.Time
	broadcasts map[cbs.Reference]cbc.Broadcast // those that its PDUs are about, for text
}

func (c *console) newStep(centre *cbc.Centre, out cbc.Output, now time.Time) step {
	s := step{Output: out, time: now, broadcasts: map[cbs.Reference]cbc.Broadcast{}}
	if c.format != formatText || len(out.PDUs) == 0 {
		return s
	}
	for _, b := range centre.Summary(now) {
		s.broadcasts[b.Reference] = b
	}
	return s
}

// about returns the broadcast that a request is for, or just its numbers if it is over.
func (s step) about(id cbs.MessageID, n serial.Number) cbc.Broadcast {
	b := s.broadcasts[cbs.Reference{ID: id, Serial: n}]
	b.ID, b.Serial = id, n
	return b
}

func captureProtocol(pdu cbc.PDU) capture.Protocol {
	if pdu.CBSP != nil {
		return capture.CBSP
	}
	return capture.SBcAP
}

// isRequest reports whether an event only says what a PDU does.
func isRequest(e cbc.Event) bool {
	return e.Kind == cbc.EventRequested || e.Kind == cbc.EventStopRequested
}

type pduLine struct {
	MME      *network.MME   `json:"mme,omitempty"`
	Protocol string         `json:"protocol"`
	PDU      json.Marshaler `json:"pdu"`
	Hex      string         `json:"hex"`
}

// printSteps prints events and PDUs. With an inventory, JSON has an mme member
// even where the name is empty.
func (c *console) printSteps(steps []step, inventory bool) {
	gap := ""
	for _, s := range steps {
		for _, e := range s.Events {
			switch {
			case c.format == formatJSON:
				c.printJSON(e)
			case isRequest(e):
			case c.format == formatHex:
				c.warn(e.String())
			default:
				c.printf("%s\n", printable(e.String()))
				gap = "\n"
			}
		}
		for _, pdu := range s.PDUs {
			switch c.format {
			case formatJSON:
				line := pduLine{Protocol: "sbcap", PDU: pdu.Message, Hex: hex.EncodeToString(pdu.Octets)}
				if pdu.CBSP != nil {
					line.Protocol, line.PDU = "cbsp", pdu.CBSP
				}
				if inventory || pdu.MME != "" {
					line.MME = &pdu.MME
				}
				c.printJSON(line)
			case formatHex:
				_, _ = c.stdout.Write(append(hex.AppendEncode(nil, pdu.Octets), '\n')) // the console keeps the error
			default:
				c.printf("%s", gap)
				c.printTree(s.tree(pdu), true)
				gap = "\n"
			}
		}
	}
}

func (s step) tree(pdu cbc.PDU) node {
	n := node{name: "To " + orEveryMME(string(pdu.MME)), value: "Error Indication"}
	switch m := pdu.Message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		b := s.about(m.ID, m.Serial)
		n.value = "Write-Replace Warning Request"
		n.children = slices.Concat(identityNodes(b), contentNodes(b.Language, b.Content), requestNodes(m), areaNodes(m.TAIs, m.Area, m.TAIs5GS, m.Area5GS, m.SendIndication))
	case *sbcap.StopWarningRequest:
		b := s.about(m.ID, m.Serial)
		n.value = "Stop Warning Request"
		n.children = slices.Concat(identityNodes(b), areaNodes(m.TAIs, m.Area, m.TAIs5GS, m.Area5GS, m.SendIndication))
	}
	switch m := pdu.CBSP.(type) {
	case *cbsp.WriteReplace:
		b := s.about(m.ID, m.Serial)
		n.value, n.children = "CBSP Write-Replace", identityNodes(b)
		if m.Emergency {
			n.children = append(n.children, node{name: "warning type", value: m.WarningType.String()})
		} else {
			timing := fmt.Sprintf("every %.1f s, %s", m.Period.Duration().Seconds(), plural(int(m.Broadcasts), "time"))
			n.children = slices.Concat(n.children, contentNodes(b.Language, b.Content), []node{{name: "timing", value: timing}})
		}
		n.children = append(n.children, node{name: "GSM cells", value: brief.List(m.Cells)})
	case *cbsp.Kill:
		n.value = "CBSP Kill"
		n.children = append(identityNodes(s.about(m.ID, m.OldSerial)), node{name: "GSM cells", value: brief.List(m.Cells)})
	case cbsp.Message:
		n.value = "CBSP " + m.Type().String()
	}
	// Fifteen pages and a few hundred cells are still shown whole.
	const most = 4096
	octets := node{name: "PDU", value: fmt.Sprintf("%x", pdu.Octets)}
	if len(pdu.Octets) > most {
		octets.value = fmt.Sprintf("%x... (%d octets; --format hex prints them all)", pdu.Octets[:32], len(pdu.Octets))
	}
	n.children = append(n.children, octets)
	return n
}

func orEveryMME(name string) string { return cmp.Or(name, "every MME") }

// withValues leaves out the nodes that have nothing to say.
func withValues(nodes ...node) []node {
	return slices.DeleteFunc(nodes, func(n node) bool { return n.value == "" })
}

func identityNodes(b cbc.Broadcast) []node {
	return withValues(
		node{name: "alert", value: b.Alert.Identifier},
		node{name: "level", value: string(b.Level)},
		node{name: "identifier", value: b.ID.String()},
		node{name: "serial number", value: describeSerial(b.ID, b.Serial)},
	)
}

func contentNodes(tag language.Tag, content cbs.Content) []node {
	if content.Pages() == 0 {
		return nil
	}
	nodes := []node{
		{name: "language", value: tag.String()},
		{name: "DCS", value: content.DCS.String()},
		{name: "pages", value: fmt.Sprint(content.Pages())},
	}
	if text, err := content.Decode(); err == nil {
		nodes = append(nodes, textNode("text", text.Body))
	}
	return nodes
}

func requestNodes(m *sbcap.WriteReplaceWarningRequest) []node {
	count := plural(int(m.Broadcasts), "time")
	if m.Broadcasts == 0 {
		count = "until stopped"
	}
	nodes := []node{{name: "timing", value: fmt.Sprintf("every %d s, %s", cmp.Or(int(m.ExtendedPeriod), int(m.Period)), count)}}
	if m.WarningType.Present {
		nodes = append(nodes, node{name: "warning type", value: m.WarningType.Value.String()})
	}
	if view, err := newCoordinatesView(m.Coordinates); err == nil {
		nodes = append(nodes, node{name: "area coordinates", value: plural(len(view.Polygons), "polygon") + ", " + plural(len(view.Circles), "circle")})
	}
	if m.ENB.Present {
		nodes = append(nodes, node{name: "reload of eNB", value: m.ENB.Value.String()})
	}
	if m.RANNode.Present {
		nodes = append(nodes, node{name: "reload of", value: m.RANNode.Value.String()})
	}
	return nodes
}

func areaNodes(tais []sbcap.TAI, area sbcap.Area, tais5GS []sbcap.TAI5GS, area5GS sbcap.Area5GS, indications bool) []node {
	cells := node{name: "cells", value: brief.List(area.Cells)}
	switch {
	case len(area.TAIs) > 0 || area5GS.TAI.Present:
		cells.value = "all of those tracking areas"
	case len(area5GS.NRCells) > 0:
		cells = node{name: "NR cells", value: brief.List(area5GS.NRCells)}
	case len(area.Cells) == 0:
		cells.value = "the whole network"
	}
	nodes := withValues(node{name: "tracking areas", value: brief.List(tais)}, node{name: "5GS tracking areas", value: brief.List(tais5GS)}, cells)
	if indications {
		nodes = append(nodes, node{name: "indications", value: "asked for"})
	}
	return nodes
}
