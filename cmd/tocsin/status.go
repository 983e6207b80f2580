package main

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

type statusCommand struct {
	stateFlag
}

func (statusCommand) Help() string {
	return `It changes nothing. With "--format json" the cell lists are given in full.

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
	var status []cbc.Broadcast
	err = c.withCentre(cmd.State, cbc.Config{}, func(centre *cbc.Centre) (bool, error) {
		status = centre.Status(now)
		return false, nil
	})
	if err != nil {
		return err
	}
	for i, b := range status {
		if c.format == formatJSON {
			c.printJSON(newStatusView(b))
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

type statusView struct {
	ID     cbs.MessageID `json:"messageIdentifier"`
	Serial serial.Number `json:"serialNumber"`
	Phase  cbc.Phase     `json:"phase"`
	cbc.AlertID
	Level        profile.Level  `json:"level,omitzero"`
	Language     string         `json:"language"`
	Text         *string        `json:"text,omitempty"`
	Period       int            `json:"periodSeconds"`
	Start        time.Time      `json:"start"`
	End          time.Time      `json:"end,omitzero"`
	WholeNetwork bool           `json:"wholeNetwork"`
	Unreached    []network.Pool `json:"unreached"`
	Requested    []sbcap.Cell   `json:"requested"`
	Scheduled    []sbcap.Cell   `json:"scheduled"`
	Failed       []sbcap.Cell   `json:"failed"`
	Uncertain    []sbcap.Cell   `json:"uncertain"`
	Stopping     []sbcap.Cell   `json:"stopping"`
	Cancelled    []sbcap.Cell   `json:"cancelled"`
}

func newStatusView(b cbc.Broadcast) statusView {
	v := b.Coverage
	view := statusView{
		ID: b.ID, Serial: b.Serial, Phase: b.Phase, AlertID: b.Alert, Level: b.Level, Language: b.Language.String(),
		Period: int(b.Period.Seconds()), Start: b.Start, End: b.End, WholeNetwork: b.Everywhere,
		Requested: notNull(v.Requested), Scheduled: notNull(v.Scheduled), Failed: notNull(v.Failed),
		Uncertain: notNull(v.Uncertain), Stopping: notNull(v.Stopping), Cancelled: notNull(v.Cancelled),
		Unreached: []network.Pool{},
	}
	for _, pool := range v.Unreached {
		view.Unreached = append(view.Unreached, notNull(pool))
	}
	if text, err := b.Content.Decode(); err == nil {
		view.Text = &text.Body
	}
	return view
}

// notNull has an empty list written as [].
func notNull[S ~[]E, E any](list S) S {
	if list == nil {
		return S{}
	}
	return list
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
	v := b.Coverage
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
