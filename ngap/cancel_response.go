// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// PWSCancelResponse says where a node stopped a broadcast.
type PWSCancelResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Cancelled   Cancelled
	Diagnostics sbcap.Optional[Diagnostics]

	Unknown []UnknownIE
}

var kindPWSCancelResponse = protocol.Define("PWSCancelResponse",
	ap.Header{Trigger: ap.SuccessfulOutcome, Procedure: 32, Criticality: ap.Reject},
	[]ap.Row{
		0: {ID: 35, Criticality: ap.Reject, Mandatory: true}, // MessageIdentifier
		1: {ID: 95, Criticality: ap.Reject, Mandatory: true}, // SerialNumber
		2: {ID: 12, Criticality: ap.Ignore},                  // BroadcastCancelledAreaList
		3: {ID: 19, Criticality: ap.Ignore},                  // CriticalityDiagnostics
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSCancelResponse) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSCancelResponse)
	keepUnknown(e, m.Unknown)

	e.IE16(35, ap.Reject, uint16(m.ID), 65535)     // MessageIdentifier
	e.IE16(95, ap.Reject, uint16(m.Serial), 65535) // SerialNumber
	if m.Cancelled.isSet() {                       // BroadcastCancelledAreaList
		e.Begin(12, ap.Ignore)
		e.End(writeCancelled(e, &m.Cancelled))
	}
	if m.Diagnostics.Present { // CriticalityDiagnostics
		e.Begin(19, ap.Ignore)
		e.End(writeDiagnostics(e, &m.Diagnostics.Value))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSCancelResponse) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSCancelResponse) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if !d.Begin(2) || !d.End(readCancelled(d, &m.Cancelled)) {
		m.Cancelled = Cancelled{}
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
func (m *PWSCancelResponse) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
