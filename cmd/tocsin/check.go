package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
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

type checkView struct {
	Identifier string        `json:"identifier"`
	Sender     string        `json:"sender"`
	MsgType    cap.MsgType   `json:"msgType"`
	Line       int           `json:"line"`
	Signed     bool          `json:"signed"`
	Findings   []cap.Finding `json:"findings"`
	Refusal    string        `json:"refusal,omitempty"`
	Events     []cbc.Event   `json:"events"`
	Broadcasts []previewView `json:"broadcasts"`

	warnings []profile.Warning
}

type previewView struct {
	ID        cbs.MessageID `json:"messageIdentifier"`
	Level     profile.Level `json:"level"`
	Language  string        `json:"language"`
	DCS       cbs.DCS       `json:"dcs"`
	Alphabet  cbs.Alphabet  `json:"alphabet"`
	Pages     int           `json:"pages"`
	Room      int           `json:"room"`
	ForceUCS2 string        `json:"forceUcs2,omitempty"`
	Text      string        `json:"text"`
}

func (cmd *checkCommand) Run(c *console) error {
	if c.format == formatHex {
		return usageError("check has no PDUs to print as hex")
	}
	config, err := cmd.Settings.config(c)
	if err != nil {
		return err
	}
	config.WholeNetwork = config.WholeNetwork || config.Inventory == nil
	centre, err := cbc.New(config)
	if err != nil {
		return err
	}
	for i, in := range c.readAlerts(cmd.Alerts) {
		out, err := in.submit(centre, c.clock, cmd.Settings.WholeNetwork)
		view := newCheckView(in, out, err)
		view.preview(config.Profile, in.Alert, c.clock.at(in.Alert.Sent))
		if c.format == formatJSON {
			c.printJSON(view)
		} else {
			c.printf("%s", strings.Repeat("\n", min(i, 1)))
			c.printTree(view.tree(), true)
		}
		if err != nil {
			c.refuse(in.refusal(err))
		}
	}
	return nil
}

func newCheckView(in inputAlert, out cbc.Output, refusal error) *checkView {
	view := &checkView{
		Identifier: in.Alert.Identifier, Sender: in.Alert.Sender, MsgType: in.Alert.MsgType, Line: in.Line, Signed: in.Signed,
		Findings: notNull(in.Validate()), Events: []cbc.Event{}, Broadcasts: []previewView{},
	}
	if refusal != nil {
		view.Refusal = refusal.Error()
	}
	for _, e := range out.Events {
		// With no state, every reference is to an unknown alert.
		if !isRequest(e) && e.Kind != cbc.EventUnknownAlert {
			view.Events = append(view.Events, e)
		}
	}
	return view
}

// preview adds the broadcasts. For an alert that has expired, they are those of
// the time when it was sent.
func (v *checkView) preview(options profile.Options, alert *cap.Alert, now time.Time) {
	plan, err := options.Plan(alert, now)
	if errors.Is(err, profile.ErrExpired) || err == nil && len(plan.Warnings) == 0 {
		plan, _ = options.Plan(alert, alert.Sent)
	}
	v.warnings = plan.Warnings
	for _, w := range plan.Warnings {
		v.Broadcasts = append(v.Broadcasts, previewView{
			ID: w.ID, Level: w.Level, Language: w.Language.String(), DCS: w.Size.DCS, Alphabet: w.Size.Alphabet,
			Pages: w.Size.Pages, Room: w.Size.Room, ForceUCS2: string(w.Size.Forcing), Text: w.Text,
		})
	}
}

func (v *checkView) tree() node {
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
	for _, w := range v.warnings {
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
