package view

import (
	"errors"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/profile"
)

// A Check is what is wrong with an alert, and what would be broadcast.
type Check struct {
	Identifier string        `json:"identifier"`
	Sender     string        `json:"sender"`
	MsgType    cap.MsgType   `json:"msgType"`
	Line       int           `json:"line"`
	Signed     bool          `json:"signed"`
	Findings   []cap.Finding `json:"findings"`
	Refusal    string        `json:"refusal,omitempty"`
	Events     []cbc.Event   `json:"events"`
	Broadcasts []Preview     `json:"broadcasts"`
	GSM        *GSMRoom      `json:"gsm,omitempty"`
}

// A Checker tries alerts on a centre of its own, whose PDUs go nowhere. It knows
// the alerts that it has checked before, and no others.
type Checker struct {
	config cbc.Config // as it was given
	centre *cbc.Centre
}

// NewChecker returns a checker for a centre's configuration. If that has no
// inventory, areas are read but not looked up.
func NewChecker(config cbc.Config) (*Checker, error) {
	c := &Checker{config: config}
	config.WholeNetwork = config.WholeNetwork || config.Inventory == nil
	var err error
	c.centre, err = cbc.New(config)
	return c, err
}

// Check always returns a result. The error is why a centre would refuse the alert.
func (c *Checker) Check(entry cap.Entry, now time.Time) (*Check, error) {
	alert := entry.Alert
	check := &Check{
		Identifier: alert.Identifier, Sender: alert.Sender, MsgType: alert.MsgType, Line: entry.Line, Signed: entry.Signed,
		Findings: append([]cap.Finding{}, entry.Validate()...), Events: []cbc.Event{},
	}
	var out cbc.Output
	err := entry.Err
	if err == nil || c.config.WholeNetwork && errors.Is(err, cap.ErrArea) {
		out, err = c.centre.Submit(alert, now)
	}
	if err != nil {
		check.Refusal = err.Error()
	}
	check.Broadcasts = c.previews(alert, now, errors.Is(err, profile.ErrExpired))
	check.GSM = c.gsmRoom(check.Broadcasts)
	for _, e := range out.Events {
		switch e.Kind {
		case cbc.EventRequested, cbc.EventStopRequested:
		case cbc.EventUnknownAlert: // with no state, every reference is to one
		default:
			check.Events = append(check.Events, e)
		}
	}
	return check, err
}

// previews returns the broadcasts. For an alert that is refused as expired, they are
// those of the time when it was sent.
func (c *Checker) previews(alert *cap.Alert, now time.Time, expired bool) []Preview {
	if expired {
		now = alert.Sent
	}
	plan, _ := c.config.Profile.Plan(alert, now) // a refusal is the centre's to report
	previews := []Preview{}
	for _, w := range plan.Warnings {
		previews = append(previews, c.preview(w))
	}
	return previews
}
