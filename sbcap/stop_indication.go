// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// StopWarningIndication reports where a broadcast stopped (clause 4.3.4.2.6).
// One request may bring several.
type StopWarningIndication struct {
	ID        cbs.MessageID
	Serial    serial.Number
	Cancelled Optional[Cancelled]
	Empty     []ENB // eNBs that stopped it in no cell; at most 256

	Cancelled5GS Optional[Cancelled5GS]
	Empty5GS     []RANNode

	Unknown []UnknownIE
}

var kindStopWarningIndication = protocol.Define("StopWarningIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 4, Criticality: ap.Ignore},
	[]ap.Row{
		0: {ID: 5, Criticality: ap.Reject, Mandatory: true},  // Message-Identifier
		1: {ID: 11, Criticality: ap.Reject, Mandatory: true}, // Serial-Number
		2: {ID: 25, Criticality: ap.Reject},                  // Broadcast-Cancelled-Area-List
		3: {ID: 29, Criticality: ap.Ignore, Stray: true},     // Broadcast-Empty-Area-List
		4: {ID: 41, Criticality: ap.Ignore, Extension: true}, // Broadcast-Cancelled-Area-List-5GS
		5: {ID: 42, Criticality: ap.Ignore, Extension: true}, // Broadcast-Empty-Area-List-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindStopWarningIndication)
	keepUnknown(e, m.Unknown)

	e.IE16(5, ap.Reject, uint16(m.ID), 65535)      // Message-Identifier
	e.IE16(11, ap.Reject, uint16(m.Serial), 65535) // Serial-Number
	if m.Cancelled.Present {                       // Broadcast-Cancelled-Area-List
		e.Begin(25, ap.Reject)
		e.End(writeCancelled(e, &m.Cancelled.Value))
	}
	if len(m.Empty) > 0 { // Broadcast-Empty-Area-List
		e.Begin(29, ap.Ignore)
		e.End(writeENBList(e, m.Empty, 256))
	}

	e.Extensions()
	if m.Cancelled5GS.Present { // Broadcast-Cancelled-Area-List-5GS
		e.Begin(41, ap.Ignore)
		e.End(writeCancelled5GS(e, &m.Cancelled5GS.Value))
	}
	if len(m.Empty5GS) > 0 { // Broadcast-Empty-Area-List-5GS
		e.Begin(42, ap.Ignore)
		e.End(writeRANNodeList(e, m.Empty5GS, 65535))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindStopWarningIndication) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if m.Cancelled.Present = d.Begin(2) && d.End(readCancelled(d, &m.Cancelled.Value)); !m.Cancelled.Present {
		m.Cancelled = Optional[Cancelled]{}
	}
	if !d.Begin(3) || !d.End(readENBList(d, &m.Empty, 256)) {
		m.Empty = nil
	}
	if m.Cancelled5GS.Present = d.Begin(4) && d.End(readCancelled5GS(d, &m.Cancelled5GS.Value)); !m.Cancelled5GS.Present {
		m.Cancelled5GS = Optional[Cancelled5GS]{}
	}
	if !d.Begin(5) || !d.End(readRANNodeList(d, &m.Empty5GS, 65535)) {
		m.Empty5GS = nil
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningIndication) Validate() error { return validate(m, m == nil) }
