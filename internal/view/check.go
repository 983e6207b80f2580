package view

import (
	"errors"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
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
}

// A Preview is a broadcast that an alert asks for.
type Preview struct {
	ID        cbs.MessageID `json:"messageIdentifier"`
	Level     profile.Level `json:"level"`
	Language  string        `json:"language"`
	DCS       cbs.DCS       `json:"dcs"`
	Alphabet  cbs.Alphabet  `json:"alphabet"`
	Pages     int           `json:"pages"`
	Room      int           `json:"room"`
	ForceUCS2 string        `json:"forceUcs2,omitempty"`
	Text      string        `json:"text"`

	Warning profile.Warning `json:"-"`
}

// A Checker tries alerts on a centre of its own, whose PDUs go nowhere. It knows
// the alerts that it has checked before, and no others.
type Checker struct {
	config      cbc.Config
	ignoreAreas bool
	centre      *cbc.Centre
}

// NewChecker returns a checker for a centre's configuration. If that has no
// inventory, areas are read but not looked up.
func NewChecker(config cbc.Config) (*Checker, error) {
	c := &Checker{ignoreAreas: config.WholeNetwork}
	config.WholeNetwork = config.WholeNetwork || config.Inventory == nil
	var err error
	c.config = config
	c.centre, err = cbc.New(config)
	return c, err
}

// Check always returns a result. The error is why a centre would refuse the alert.
func (c *Checker) Check(entry cap.Entry, now time.Time) (*Check, error) {
	alert := entry.Alert
	check := &Check{
		Identifier: alert.Identifier, Sender: alert.Sender, MsgType: alert.MsgType, Line: entry.Line, Signed: entry.Signed,
		Findings: append([]cap.Finding{}, entry.Validate()...), Events: []cbc.Event{}, Broadcasts: c.preview(alert, now),
	}
	var out cbc.Output
	err := entry.Err
	if err == nil || c.ignoreAreas && errors.Is(err, cap.ErrArea) {
		out, err = c.centre.Submit(alert, now)
	}
	if err != nil {
		check.Refusal = err.Error()
	}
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

// preview returns the broadcasts. For an alert that has expired, they are those of
// the time when it was sent.
func (c *Checker) preview(alert *cap.Alert, now time.Time) []Preview {
	plan, err := c.config.Profile.Plan(alert, now)
	if errors.Is(err, profile.ErrExpired) || err == nil && len(plan.Warnings) == 0 {
		plan, _ = c.config.Profile.Plan(alert, alert.Sent)
	}
	previews := []Preview{}
	for _, w := range plan.Warnings {
		previews = append(previews, Preview{
			ID: w.ID, Level: w.Level, Language: w.Language.String(), DCS: w.Size.DCS, Alphabet: w.Size.Alphabet,
			Pages: w.Size.Pages, Room: w.Size.Room, ForceUCS2: string(w.Size.Forcing), Text: w.Text, Warning: w,
		})
	}
	return previews
}
