package cbc

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// An EventKind says what happened. Later releases may add kinds.
type EventKind string

// Events about an alert.
const (
	EventDuplicate     EventKind = "duplicate"      // it was seen before
	EventStale         EventKind = "stale"          // a later message has overtaken it
	EventUnknownAlert  EventKind = "unknown-alert"  // it references an alert never seen
	EventSkipped       EventKind = "skipped"        // an info is not broadcast
	EventNote          EventKind = "note"           // the operator should know how it was read
	EventEmptyArea     EventKind = "empty-area"     // an area selects no cell
	EventUnchanged     EventKind = "unchanged"      // it asks for nothing new
	EventSplit         EventKind = "split"          // it runs beside another Update of the same alert
	EventUncovered     EventKind = "uncovered"      // it takes the place of an Update that it does not know, in fewer cells
	EventPartialCancel EventKind = "partial-cancel" // a Cancel leaves some of it on the air
)

// Events about a broadcast.
const (
	EventHeld          EventKind = "held"           // it waits for its effective time
	EventRequested     EventKind = "requested"      // a Write-Replace Warning Request goes out
	EventAccepted      EventKind = "accepted"       // an MME has taken it
	EventScheduled     EventKind = "scheduled"      // cells report that they broadcast it
	EventConfirmed     EventKind = "confirmed"      // every cell has now done so
	EventUnconfirmed   EventKind = "unconfirmed"    // cells have not done so in time
	EventStopRequested EventKind = "stop-requested" // a Stop Warning Request goes out
	EventStopped       EventKind = "stopped"        // an MME has taken that
	EventCancelled     EventKind = "cancelled"      // cells report that they have stopped
	EventExpired       EventKind = "expired"        // its time is up
	EventDisplaced     EventKind = "displaced"      // an ETWS warning has taken its cells, or GSM cells have no room
	EventUnheard       EventKind = "unheard"        // handsets in its networks do not listen to its identifier
	EventSounds        EventKind = "sounds"         // it is a test or an exercise, and they do
	EventForbidden     EventKind = "forbidden"      // the standard keeps its identifier for the future
)

// Events about the network.
const (
	EventRejected        EventKind = "rejected"         // an MME has refused a request
	EventUnknownTAIs     EventKind = "unknown-tais"     // an MME does not know tracking areas
	EventEmptyENB        EventKind = "empty-enb"        // eNBs have acted in none of their cells
	EventCellFailure     EventKind = "cell-failure"     // cells cannot broadcast warnings
	EventRestart         EventKind = "restart"          // cells have lost their warnings
	EventTimeout         EventKind = "timeout"          // an MME has not responded
	EventSettled         EventKind = "settled"          // an MME that was in doubt is no longer
	EventLinkDown        EventKind = "link-down"        // an MME cannot be reached
	EventLinkUp          EventKind = "link-up"          // it can again
	EventLateResponse    EventKind = "late-response"    // a response that nothing waits for
	EventErrorIndication EventKind = "error-indication" // an MME reports a fault in a PDU of ours
	EventProtocolError   EventKind = "protocol-error"   // a PDU from an MME is faulty
	EventIgnored         EventKind = "ignored"          // input, or a part of it, has no effect
)

// An AlertID names a CAP message. The zero value is none.
type AlertID struct {
	Sender     string `json:"sender,omitempty"`
	Identifier string `json:"identifier,omitempty"`
}

// An Event is one line of the audit log. Fields that do not apply are zero.
type Event struct {
	Time time.Time
	Kind EventKind
	// Alarm means that the air may differ from what was asked for, and that a
	// person should look.
	Alarm bool

	Alert     AlertID
	Broadcast sbcap.Optional[cbs.Reference]
	MME       network.MME
	TAIs      []sbcap.TAI
	ENBs      []sbcap.ENB
	Cells     []sbcap.Cell
	Cause     sbcap.Optional[sbcap.Cause]

	// Detail is for a person. Its wording may change.
	Detail string

	// These are for NR and GSM what Cells, TAIs and Cause are for LTE. The JSON form
	// has one member for both.
	Others     []network.Identity
	OtherAreas []network.AreaCode
	CBSPCause  cbsp.Optional[cbsp.Cause]
}

func (e *Event) addCell(id network.Identity) {
	if cell, ok := id.LTE(); ok {
		e.Cells = append(e.Cells, cell)
	} else {
		e.Others = append(e.Others, id)
	}
}

func (e *Event) setAreas(codes []network.AreaCode) {
	for _, code := range codes {
		if tai, ok := code.TAI(); ok {
			e.TAIs = append(e.TAIs, tai)
		} else {
			e.OtherAreas = append(e.OtherAreas, code)
		}
	}
}

func (e *Event) addStation(s dialect.Station) {
	if s.ENB.Present {
		e.ENBs = append(e.ENBs, s.ENB.Value)
	} else if s.GNB.Present {
		e.Detail = joinWords(e.Detail, "gNB "+s.GNB.Value.String())
	}
}

// cause returns the number of the cause, in whichever protocol.
func (e *Event) cause() (number int, ok bool) {
	if e.CBSPCause.Present {
		return int(e.CBSPCause.Value), true
	}
	return int(e.Cause.Value), e.Cause.Present
}

// texts returns the text forms of two lists as one.
func texts[A, B fmt.Stringer](first []A, second []B) []string {
	list := make([]string, 0, len(first)+len(second))
	for _, item := range first {
		list = append(list, item.String())
	}
	for _, item := range second {
		list = append(list, item.String())
	}
	return list
}

// summary is [brief.List] for two lists.
func summary[A, B fmt.Stringer](first []A, second []B) string {
	if len(first) == 0 || len(second) == 0 {
		return brief.List(first) + brief.List(second)
	}
	return brief.List(first) + "; " + brief.List(second)
}

// MarshalJSON writes the event as one flat object, with its lists in full.
func (e Event) MarshalJSON() ([]byte, error) {
	object := struct {
		Kind  EventKind `json:"event"`
		Alarm bool      `json:"alarm"`
		Time  time.Time `json:"time"`
		AlertID
		ID     *cbs.MessageID `json:"messageIdentifier,omitempty"`
		Serial *serial.Number `json:"serialNumber,omitempty"`
		MME    network.MME    `json:"mme,omitempty"`
		Cause  *int           `json:"cause,omitempty"`
		Detail string         `json:"detail,omitempty"`
		TAIs   []string       `json:"tais,omitempty"`
		ENBs   []sbcap.ENB    `json:"enbs,omitempty"`
		Cells  []string       `json:"cells,omitempty"`
	}{
		Kind: e.Kind, Alarm: e.Alarm, Time: e.Time, AlertID: e.Alert, MME: e.MME,
		Detail: e.Detail, TAIs: texts(e.TAIs, e.OtherAreas), ENBs: e.ENBs, Cells: texts(e.Cells, e.Others),
	}
	if e.Broadcast.Present {
		object.ID, object.Serial = &e.Broadcast.Value.ID, &e.Broadcast.Value.Serial
	}
	if cause, ok := e.cause(); ok {
		object.Cause = &cause
	}
	return json.Marshal(object)
}

// LogValue implements [slog.LogValuer], with the names of the JSON form. Long
// lists are summarised.
func (e Event) LogValue() slog.Value {
	attrs := []slog.Attr{slog.String("event", string(e.Kind)), slog.Bool("alarm", e.Alarm), slog.Time("time", e.Time)}
	if e.Broadcast.Present {
		ref := e.Broadcast.Value
		attrs = append(attrs, slog.Int("messageIdentifier", int(ref.ID)), slog.Int("serialNumber", int(ref.Serial)))
	}
	if cause, ok := e.cause(); ok {
		attrs = append(attrs, slog.Int("cause", cause))
	}
	for _, text := range [][2]string{
		{"sender", e.Alert.Sender}, {"identifier", e.Alert.Identifier}, {"mme", string(e.MME)}, {"detail", e.Detail},
		{"tais", summary(e.TAIs, e.OtherAreas)}, {"enbs", brief.List(e.ENBs)}, {"cells", summary(e.Cells, e.Others)},
	} {
		if text[1] != "" {
			attrs = append(attrs, slog.String(text[0], text[1]))
		}
	}
	return slog.GroupValue(attrs...)
}

// String returns the event on one line, for a person. Long lists are summarised.
func (e Event) String() string {
	var s strings.Builder
	if e.Alarm {
		s.WriteString("ALARM ")
	}
	s.WriteString(string(e.Kind))
	if e.Broadcast.Present {
		s.WriteString(" " + name(e.Broadcast.Value))
	} else if e.Alert.Identifier != "" {
		fmt.Fprintf(&s, " %q", e.Alert.Identifier)
	}
	for _, part := range [][2]string{
		{" at ", string(e.MME)}, {": ", e.Detail},
		{"; tracking areas ", summary(e.TAIs, e.OtherAreas)}, {"; eNBs ", brief.List(e.ENBs)}, {"; cells ", summary(e.Cells, e.Others)},
	} {
		if part[1] != "" {
			s.WriteString(part[0] + part[1])
		}
	}
	return s.String()
}

// name returns the two numbers of a reference, as in "4371/16400".
func name(ref cbs.Reference) string { return fmt.Sprintf("%d/%d", uint16(ref.ID), uint16(ref.Serial)) }
