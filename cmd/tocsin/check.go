package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
	"github.com/tocsin-cbs/tocsin/internal/view"
	"github.com/tocsin-cbs/tocsin/network"
)

type checkCommand struct {
	Alerts []string `arg:"" optional:"" name:"alert" help:"CAP files. Default: standard input."`
	Map    string   `placeholder:"FILE" help:"Draw the shapes over the selected and unselected cells, in a file that ends in .svg or .geojson."`

	Settings settings `embed:""`
}

func (checkCommand) Help() string {
	return `It lists every departure from the CAP standard, and previews each broadcast. The exit status is 1 only if encode, with the same flags, would refuse the alert. With --cells it counts the cells, tracking areas and MMEs of each, and says what Android handsets there would not show.

Example:

	tocsin check --cells examples/cells.csv --map flood.svg --now sent examples/flood.xml`
}

func (cmd *checkCommand) Run(c *console) error {
	if c.format == formatHex {
		return usageError("check has no PDUs to print as hex")
	}
	draw, err := cmd.mapFormat()
	if err != nil {
		return err
	}
	config, err := cmd.Settings.config(c)
	if err != nil {
		return err
	}
	checker, err := view.NewChecker(config)
	if err != nil {
		return err
	}
	alerts, picture := c.readAlerts(cmd.Alerts), view.NewPicture(config.Inventory)
	for i, in := range alerts {
		check, err := checker.Check(in.Entry, c.clock.at(in.Alert.Sent))
		if draw != nil {
			picture.Add(in.Alert, check)
		}
		if c.format == formatJSON {
			c.printJSON(check)
		} else {
			c.printf("%s", strings.Repeat("\n", min(i, 1)))
			c.printTree(checkTree(check), true)
		}
		if err != nil {
			c.refuse(in.refusal(err))
		}
	}
	if draw == nil || len(alerts) == 0 {
		return nil
	}
	return inFile(cmd.Map, os.WriteFile(cmd.Map, draw(picture.Map()), 0o666))
}

// mapFormat returns what writes the file of --map, or nil if there is none.
func (cmd *checkCommand) mapFormat() (func(*drawing.Map) []byte, error) {
	switch ending := strings.ToLower(filepath.Ext(cmd.Map)); {
	case cmd.Map == "":
		return nil, nil
	case cmd.Settings.reads(cmd.Map, cmd.Alerts...):
		return nil, usageError("--map would write over an input file")
	case ending == ".svg":
		return (*drawing.Map).SVG, nil
	case ending == ".geojson", ending == ".json":
		return (*drawing.Map).GeoJSON, nil
	}
	return nil, usageError("--map needs a file that ends in .svg or .geojson")
}

func verdict(v *view.Check) string {
	switch {
	case v.Refusal != "":
		return "would be REFUSED"
	case len(v.Broadcasts) > 0 || v.MsgType == cap.MsgCancel:
		return "can be sent"
	case v.MsgType == cap.MsgUpdate:
		return "nothing would be sent, but for Stops of what it ends"
	}
	return "nothing would be sent"
}

func checkTree(v *view.Check) node {
	findings := node{name: "findings", value: "none"}
	for _, f := range v.Findings {
		findings.value, findings.children = "", append(findings.children, node{value: f.String()})
	}
	n := node{name: "Alert " + v.Identifier, value: verdict(v), children: []node{findings}}
	for _, e := range v.Events {
		n.children = append(n.children, node{value: e.String()})
	}
	for _, b := range v.Broadcasts {
		n.children = append(n.children, previewTree(b))
	}
	if room := v.GSM; room != nil {
		value := fmt.Sprintf("%s in all, %d%% of the air time of the fullest cell, %v", plural(room.Pages, "page"), room.Percent, room.Cell)
		if !room.Fits {
			value += "; they DO NOT FIT, so some would be displaced"
		}
		n.children = append(n.children, node{name: "GSM room", value: value})
	}
	return n
}

func previewTree(b view.Preview) node {
	w := b.Warning
	room := fmt.Sprintf("%s (%d on the last page)", plural(w.Size.Room, "character"), w.Size.PageRoom)
	return node{name: "broadcast", value: b.ID.String(), children: slices.Concat(
		[]node{{name: "level", value: string(w.Level)}}, reachNodes(b), contentNodes(w.Language, w.Content),
		withValues(node{name: "room left", value: room}, node{name: "UCS2 forced by", value: nameRunes(w.Size.Forcing)},
			node{name: "language filter", value: b.Hidden}),
	)}
}

func reachNodes(b view.Preview) (nodes []node) {
	if b.Reach != nil && b.Cells == 0 {
		return []node{{name: "reaches", value: "no cell"}}
	}
	for _, r := range b.Radios {
		area, peer := "tracking area", "MME"
		switch r.Radio {
		case network.NR:
			peer = "PWS-IWF"
		case network.GSM:
			area, peer = "location area", "BSC"
		}
		value := plural(r.Cells, "cell") + ", " + plural(r.Areas, area)
		if r.Nodes > 0 {
			value += ", " + plural(r.Nodes, peer)
		}
		nodes = append(nodes, node{name: "reaches in " + r.Radio.String(), value: value})
	}
	return nodes
}

// nameRunes gives the first few characters with their code points, as some cannot
// be seen.
func nameRunes(runes []rune) string {
	const most = 12
	var names []string
	for _, r := range runes[:min(len(runes), most)] {
		names = append(names, fmt.Sprintf("%#U", r))
	}
	if len(runes) > most {
		names = append(names, fmt.Sprintf("and %d more", len(runes)-most))
	}
	return strings.Join(names, ", ")
}
