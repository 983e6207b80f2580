package view

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A Status is a broadcast in force, and what has come of it in each cell.
type Status struct {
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

// NewStatus returns the line for a broadcast.
func NewStatus(b cbc.Broadcast) Status {
	v := b.Coverage
	status := Status{
		ID: b.ID, Serial: b.Serial, Phase: b.Phase, AlertID: b.Alert, Level: b.Level, Language: b.Language.String(),
		Period: int(b.Period.Seconds()), Start: b.Start, End: b.End, WholeNetwork: b.Everywhere,
		Requested: notNull(v.Requested), Scheduled: notNull(v.Scheduled), Failed: notNull(v.Failed),
		Uncertain: notNull(v.Uncertain), Stopping: notNull(v.Stopping), Cancelled: notNull(v.Cancelled),
		Unreached: []network.Pool{},
	}
	for _, pool := range v.Unreached {
		status.Unreached = append(status.Unreached, notNull(pool))
	}
	if text, err := b.Content.Decode(); err == nil {
		status.Text = &text.Body
	}
	return status
}

// notNull has an empty list written as [].
func notNull[S ~[]E, E any](list S) S {
	if list == nil {
		return S{}
	}
	return list
}

// Unchecked returns the note for a signed alert that was taken with no certificate
// to check it by.
func Unchecked(alert *cap.Alert, now time.Time) cbc.Event {
	return cbc.Event{
		Time: now.UTC(), Kind: cbc.EventNote, Alert: cbc.AlertID{Sender: alert.Sender, Identifier: alert.Identifier},
		Detail: "its signature was not checked, as no certificate is trusted (--trust)",
	}
}
