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
		{ID: 35, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // MessageIdentifier
		{ID: 95, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // SerialNumber
		{ID: 122, Criticality: ap.Ignore},                             // WarningAreaList
		{ID: 14, Criticality: ap.Reject, Flag: true, Marker: true},    // CancelAllWarningMessages
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSCancelRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindPWSCancelRequest, 15+m.Area.least())
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 35, ap.Reject, uint16(m.ID))     // MessageIdentifier
	pdu = e.IE16(pdu, 95, ap.Reject, uint16(m.Serial)) // SerialNumber
	if m.Area.isSet() {                                // WarningAreaList
		pdu = e.End(writeArea(e.Begin(pdu, 122, ap.Ignore), &m.Area))
	}
	if m.StopAll { // CancelAllWarningMessages
		pdu = e.IE8(pdu, 14, ap.Reject, 0)
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSCancelRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSCancelRequest)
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
func (m *PWSCancelRequest) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(35, ap.Reject, 65535))        // MessageIdentifier
	m.Serial = serial.Number(d.IE16(95, ap.Reject, 65535))    // SerialNumber
	if !d.Next(122) || !d.End(readArea(d.Begin(), &m.Area)) { // WarningAreaList
		m.Area = Area{}
	}
	m.StopAll = d.IEFlag(14, ap.Reject) // CancelAllWarningMessages
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSCancelRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
