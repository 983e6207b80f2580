// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// PWSCancelRequest asks a node to stop a broadcast.
type PWSCancelRequest struct {
	ID      cbs.MessageID
	Serial  serial.Number
	Area    Area // where the node stops it; zero means all its cells
	StopAll bool // stop every warning in the area, whatever ID and Serial say

	Unknown []UnknownIE
}

var kindPWSCancelRequest = protocol.Define("PWSCancelRequest",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 32, Criticality: ap.Reject},
	[]ap.Row{
		0: {ID: 35, Criticality: ap.Reject, Mandatory: true}, // MessageIdentifier
		1: {ID: 95, Criticality: ap.Reject, Mandatory: true}, // SerialNumber
		2: {ID: 122, Criticality: ap.Ignore},                 // WarningAreaList
		3: {ID: 14, Criticality: ap.Reject},                  // CancelAllWarningMessages
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSCancelRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSCancelRequest)
	keepUnknown(e, m.Unknown)

	e.IE16(35, ap.Reject, uint16(m.ID), 65535)     // MessageIdentifier
	e.IE16(95, ap.Reject, uint16(m.Serial), 65535) // SerialNumber
	if m.Area.isSet() {                            // WarningAreaList
		e.Begin(122, ap.Ignore)
		e.End(writeArea(e, &m.Area))
	}
	if m.StopAll { // CancelAllWarningMessages
		e.IE8(14, ap.Reject, 0)
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSCancelRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSCancelRequest) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if !d.Begin(2) || !d.End(readArea(d, &m.Area)) {
		m.Area = Area{}
	}
	m.StopAll = d.Has(3) && d.IEFlag(3, true)

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSCancelRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
