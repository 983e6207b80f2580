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
		{ID: 35, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // MessageIdentifier
		{ID: 95, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // SerialNumber
		{ID: 13, Criticality: ap.Ignore},                              // BroadcastCompletedAreaList
		{ID: 19, Criticality: ap.Ignore},                              // CriticalityDiagnostics
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningResponse) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindWriteReplaceWarningResponse, 15+m.Scheduled.least())
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 35, ap.Reject, uint16(m.ID))     // MessageIdentifier
	pdu = e.IE16(pdu, 95, ap.Reject, uint16(m.Serial)) // SerialNumber
	if m.Scheduled.isSet() {                           // BroadcastCompletedAreaList
		pdu = e.End(writeScheduled(e.Begin(pdu, 13, ap.Ignore), &m.Scheduled))
	}
	if m.Diagnostics.Present { // CriticalityDiagnostics
		pdu = e.End(writeDiagnostics(e.Begin(pdu, 19, ap.Ignore), &m.Diagnostics.Value))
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
	m.ID = cbs.MessageID(d.IE16(35, ap.Reject, 65535))                 // MessageIdentifier
	m.Serial = serial.Number(d.IE16(95, ap.Reject, 65535))             // SerialNumber
	if !d.Next(13) || !d.End(readScheduled(d.Begin(), &m.Scheduled)) { // BroadcastCompletedAreaList
		m.Scheduled = Scheduled{}
	}
	if d.Next(19) && d.End(readDiagnostics(d.Begin(), &m.Diagnostics.Value)) { // CriticalityDiagnostics
		m.Diagnostics.Present = true
	} else {
		m.Diagnostics = sbcap.Optional[Diagnostics]{}
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningResponse) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
