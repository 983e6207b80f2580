package simulator

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A Kind says what an [Event] is about.
type Kind string

// The kinds of event.
const (
	LinkUp   Kind = "link-up"
	LinkDown Kind = "link-down"
	Trouble  Kind = "trouble" // of the simulator's own
	OnAir    Kind = "on-air"  // a warning has begun, or its number of cells has changed
	OffAir   Kind = "off-air"
)

// An Event is something that has happened to a link, or on the air.
type Event struct {
	Time time.Time `json:"time"`
	Kind Kind      `json:"event"`
	Node string    `json:"node,omitempty"`
	*Warning
	Cells  int    `json:"cellCount,omitempty"`
	Detail string `json:"detail,omitempty"`
}

// A Warning is what a handset gets from a broadcast.
type Warning struct {
	ID     cbs.MessageID `json:"messageIdentifier"`
	Serial serial.Number `json:"serialNumber"`
	Text   string        `json:"text"`
	// Primary is the kind of an ETWS primary notification.
	Primary string `json:"warningType,omitempty"`
}

func primary(warningType sbcap.Optional[cbs.WarningType]) string {
	if !warningType.Present {
		return ""
	}
	return fmt.Sprint(warningType.Value.Kind())
}
