// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningResponse says where a node started a broadcast. It has no
// cause.
type WriteReplaceWarningResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Scheduled   Scheduled
	Diagnostics sbcap.Optional[Diagnostics]

	Unknown []UnknownIE
}

var kindWriteReplaceWarningResponse = protocol.Define("WriteReplaceWarningResponse",
	ap.Header{Trigger: ap.SuccessfulOutcome, Procedure: 51, Criticality: ap.Reject},
	[]ap.Row{
		0: {ID: 35, Criticality: ap.Reject, Mandatory: true}, // MessageIdentifier
		1: {ID: 95, Criticality: ap.Reject, Mandatory: true}, // SerialNumber
		2: {ID: 13, Criticality: ap.Ignore},                  // BroadcastCompletedAreaList
		3: {ID: 19, Criticality: ap.Ignore},                  // CriticalityDiagnostics
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningResponse) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindWriteReplaceWarningResponse)
	keepUnknown(e, m.Unknown)

	e.IE16(35, ap.Reject, uint16(m.ID), 65535)     // MessageIdentifier
	e.IE16(95, ap.Reject, uint16(m.Serial), 65535) // SerialNumber
	if m.Scheduled.isSet() {                       // BroadcastCompletedAreaList
		e.Begin(13, ap.Ignore)
		e.End(writeScheduled(e, &m.Scheduled))
	}
	if m.Diagnostics.Present { // CriticalityDiagnostics
		e.Begin(19, ap.Ignore)
		e.End(writeDiagnostics(e, &m.Diagnostics.Value))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningResponse) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningResponse) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if !d.Begin(2) || !d.End(readScheduled(d, &m.Scheduled)) {
		m.Scheduled = Scheduled{}
	}
	if m.Diagnostics.Present = d.Begin(3) && d.End(readDiagnostics(d, &m.Diagnostics.Value)); !m.Diagnostics.Present {
		m.Diagnostics = sbcap.Optional[Diagnostics]{}
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningResponse) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
