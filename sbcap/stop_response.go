// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// StopWarningResponse says whether an MME accepted a [StopWarningRequest]
// (clause 4.3.4.2.4).
type StopWarningResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Cause       Cause // anything but CauseAccepted is a failure
	Diagnostics Optional[Diagnostics]
	UnknownTAIs []TAI // where the MME could not deliver an accepted request

	UnknownTAIs5GS []TAI5GS

	Unknown []UnknownIE
}

var kindStopWarningResponse = protocol.Define("StopWarningResponse",
	ap.Header{Trigger: ap.SuccessfulOutcome, Procedure: 1, Criticality: ap.Reject},
	[]ap.Row{
		0: {ID: 5, Criticality: ap.Reject, Mandatory: true},  // Message-Identifier
		1: {ID: 11, Criticality: ap.Reject, Mandatory: true}, // Serial-Number
		2: {ID: 1, Criticality: ap.Reject, Mandatory: true},  // Cause
		3: {ID: 2, Criticality: ap.Ignore},                   // Criticality-Diagnostics
		4: {ID: 22, Criticality: ap.Ignore},                  // Unknown-Tracking-Area-List
		5: {ID: 39, Criticality: ap.Ignore, Extension: true}, // Unknown-5GS-Tracking-Area-List
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningResponse) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindStopWarningResponse)
	keepUnknown(e, m.Unknown)

	e.IE16(5, ap.Reject, uint16(m.ID), 65535)      // Message-Identifier
	e.IE16(11, ap.Reject, uint16(m.Serial), 65535) // Serial-Number
	e.IE8(1, ap.Reject, uint8(m.Cause))            // Cause
	if m.Diagnostics.Present {                     // Criticality-Diagnostics
		e.Begin(2, ap.Ignore)
		e.End(writeDiagnostics(e, &m.Diagnostics.Value))
	}
	if len(m.UnknownTAIs) > 0 { // Unknown-Tracking-Area-List
		e.Begin(22, ap.Ignore)
		e.End(writeTAIList(e, m.UnknownTAIs, 65535))
	}

	e.Extensions()
	if len(m.UnknownTAIs5GS) > 0 { // Unknown-5GS-Tracking-Area-List
		e.Begin(39, ap.Ignore)
		e.End(writeTAI5GSList(e, m.UnknownTAIs5GS, 2048))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningResponse) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindStopWarningResponse) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	m.Cause = Cause(d.IE8(2))
	if m.Diagnostics.Present = d.Begin(3) && d.End(readDiagnostics(d, &m.Diagnostics.Value)); !m.Diagnostics.Present {
		m.Diagnostics = Optional[Diagnostics]{}
	}
	if !d.Begin(4) || !d.End(readTAIList(d, &m.UnknownTAIs, 65535)) {
		m.UnknownTAIs = nil
	}
	if !d.Begin(5) || !d.End(readTAI5GSList(d, &m.UnknownTAIs5GS, 2048)) {
		m.UnknownTAIs5GS = nil
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningResponse) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningResponse) Validate() error { return validate(m, m == nil) }
