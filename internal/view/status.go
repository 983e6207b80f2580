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
	Level        profile.Level      `json:"level,omitzero"`
	Language     string             `json:"language"`
	Text         *string            `json:"text,omitempty"`
	Period       int                `json:"periodSeconds"`
	Start        time.Time          `json:"start"`
	End          time.Time          `json:"end,omitzero"`
	WholeNetwork bool               `json:"wholeNetwork"`
	Unreached    []network.Pool     `json:"unreached"`
	Requested    []network.Identity `json:"requested"`
	Scheduled    []network.Identity `json:"scheduled"`
	Failed       []network.Identity `json:"failed"`
	Uncertain    []network.Identity `json:"uncertain"`
	Stopping     []network.Identity `json:"stopping"`
	Cancelled    []network.Identity `json:"cancelled"`
}

// NewStatus returns the line for a broadcast.
func NewStatus(b cbc.Broadcast) Status {
	v, o := b.Coverage, b.Others
	status := Status{
		ID: b.ID, Serial: b.Serial, Phase: b.Phase, AlertID: b.Alert, Level: b.Level, Language: b.Language.String(),
		Period: int(b.Period.Seconds()), Start: b.Start, End: b.End, WholeNetwork: b.Everywhere,
		Requested: Cells(v.Requested, o.Requested), Scheduled: Cells(v.Scheduled, o.Scheduled), Failed: Cells(v.Failed, o.Failed),
		Uncertain: Cells(v.Uncertain, o.Uncertain), Stopping: Cells(v.Stopping, o.Stopping), Cancelled: Cells(v.Cancelled, o.Cancelled),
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

// Cells returns the cells of all radios in one list, which is never nil.
func Cells(lte []sbcap.Cell, others []network.Identity) []network.Identity {
	cells := make([]network.Identity, 0, len(lte)+len(others))
	for _, cell := range lte {
		cells = append(cells, network.LTECell(cell))
	}
	return append(cells, others...)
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
