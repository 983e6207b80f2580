package main

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/view"
)

type checkCommand struct {
	Alerts []string `arg:"" optional:"" name:"alert" help:"CAP files. Default: standard input."`

	Settings settings `embed:""`
}

func (checkCommand) Help() string {
	return `It lists every departure from the CAP standard, and previews each broadcast. The exit status is 1 only if encode, with the same flags, would refuse the alert. Without --cells, areas are not looked up.

Example:

	tocsin check --now sent examples/flood.xml`
}

func (cmd *checkCommand) Run(c *console) error {
	if c.format == formatHex {
		return usageError("check has no PDUs to print as hex")
	}
	config, err := cmd.Settings.config(c)
	if err != nil {
		return err
	}
	checker, err := view.NewChecker(config)
	if err != nil {
		return err
	}
	for i, in := range c.readAlerts(cmd.Alerts) {
		check, err := checker.Check(in.Entry, c.clock.at(in.Alert.Sent))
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
	return nil
}

func checkTree(v *view.Check) node {
	findings := node{name: "findings", value: "none"}
	for _, f := range v.Findings {
		findings.value, findings.children = "", append(findings.children, node{value: f.String()})
	}
	n := node{name: "Alert " + v.Identifier, value: "can be sent", children: []node{findings}}
	if v.Refusal != "" {
		n.value = "would be REFUSED"
	}
	for _, e := range v.Events {
		n.children = append(n.children, node{value: e.String()})
	}
	for _, b := range v.Broadcasts {
		w := b.Warning
		room := fmt.Sprintf("%s (%d on the last page)", plural(w.Size.Room, "character"), w.Size.PageRoom)
		n.children = append(n.children, node{name: "broadcast", value: w.ID.String(), children: append(
			append([]node{{name: "level", value: string(w.Level)}}, contentNodes(w.Language, w.Content)...),
			withValues(node{name: "room left", value: room}, node{name: "UCS2 forced by", value: nameRunes(w.Size.Forcing)})...,
		)})
	}
	return n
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
