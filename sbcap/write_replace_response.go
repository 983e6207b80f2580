// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningResponse says whether an MME accepted a
// [WriteReplaceWarningRequest] (clause 4.3.4.2.2).
type WriteReplaceWarningResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Cause       Cause // anything but CauseAccepted is a failure
	Diagnostics Optional[Diagnostics]
	UnknownTAIs []TAI // where the MME could not deliver an accepted request

	UnknownTAIs5GS []TAI5GS

	Unknown []UnknownIE
}

var kindWriteReplaceWarningResponse = protocol.Define("WriteReplaceWarningResponse",
	ap.Header{Trigger: ap.SuccessfulOutcome, Procedure: 0, Criticality: ap.Reject},
	[]ap.Row{
		{ID: 5, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Message-Identifier
		{ID: 11, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // Serial-Number
		{ID: 1, Criticality: ap.Reject, Mandatory: true, Max: 255},    // Cause
		{ID: 2, Criticality: ap.Ignore},                               // Criticality-Diagnostics
		{ID: 22, Criticality: ap.Ignore},                              // Unknown-Tracking-Area-List
		{ID: 39, Criticality: ap.Ignore, Extension: true},             // Unknown-5GS-Tracking-Area-List
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningResponse) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindWriteReplaceWarningResponse, 20+6*len(m.UnknownTAIs))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 5, ap.Reject, uint16(m.ID))      // Message-Identifier
	pdu = e.IE16(pdu, 11, ap.Reject, uint16(m.Serial)) // Serial-Number
	pdu = e.IE8(pdu, 1, ap.Reject, uint8(m.Cause))     // Cause
	if m.Diagnostics.Present {                         // Criticality-Diagnostics
		pdu = e.End(writeDiagnostics(e.Begin(pdu, 2, ap.Ignore), &m.Diagnostics.Value))
	}
	if len(m.UnknownTAIs) > 0 { // Unknown-Tracking-Area-List
		pdu = e.End(writeTAIList(e.Begin(pdu, 22, ap.Ignore), m.UnknownTAIs))
	}

	if len(m.UnknownTAIs5GS) > 0 {
		pdu = e.Extensions(pdu)
		if len(m.UnknownTAIs5GS) > 0 { // Unknown-5GS-Tracking-Area-List
			pdu = e.End(writeTAI5GSList2048(e.Begin(pdu, 39, ap.Ignore), m.UnknownTAIs5GS))
		}
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningResponse) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningResponse)
	if m.read(d); d.Sound() {
		m.Unknown = nil
		return nil
	}
	if d.Tidy() {
		m.read(d)
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// read takes the IEs in the order of the ASN.1.
func (m *WriteReplaceWarningResponse) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(5, ap.Reject, 65535))                         // Message-Identifier
	m.Serial = serial.Number(d.IE16(11, ap.Reject, 65535))                    // Serial-Number
	m.Cause = Cause(d.IE8(1, ap.Reject))                                      // Cause
	if d.Next(2) && d.End(readDiagnostics(d.Begin(), &m.Diagnostics.Value)) { // Criticality-Diagnostics
		m.Diagnostics.Present = true
	} else {
		m.Diagnostics = Optional[Diagnostics]{}
	}
	if !d.Next(22) || !d.End(readTAIList(d.Begin(), &m.UnknownTAIs)) { // Unknown-Tracking-Area-List
		m.UnknownTAIs = nil
	}

	if !d.Extensions() {
		m.UnknownTAIs5GS = nil
		return
	}
	if !d.Next(39) || !d.End(readTAI5GSList2048(d.Begin(), &m.UnknownTAIs5GS)) { // Unknown-5GS-Tracking-Area-List
		m.UnknownTAIs5GS = nil
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningResponse) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningResponse) Validate() error { return validate(m, m == nil) }
