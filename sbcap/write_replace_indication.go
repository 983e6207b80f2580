// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningIndication reports where a broadcast started (clause
// 4.3.4.2.5). One request may bring several.
type WriteReplaceWarningIndication struct {
	ID        cbs.MessageID
	Serial    serial.Number
	Scheduled Optional[Scheduled]
	Empty     []ENB // eNBs that started it in no cell; at most 256

	Scheduled5GS Optional[Scheduled5GS]
	Empty5GS     []RANNode

	Unknown []UnknownIE
}

var kindWriteReplaceWarningIndication = protocol.Define("WriteReplaceWarningIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 3, Criticality: ap.Ignore},
	[]ap.Row{
		{ID: 5, Criticality: ap.Reject, Mandatory: true, Max: 65535},   // Message-Identifier
		{ID: 11, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Serial-Number
		{ID: 23, Criticality: ap.Reject},                               // Broadcast-Scheduled-Area-List
		{ID: 40, Criticality: ap.Ignore, Extension: true},              // Broadcast-Scheduled-Area-List-5GS
		{ID: 29, Criticality: ap.Ignore, Extension: true, Stray: true}, // Broadcast-Empty-Area-List
		{ID: 42, Criticality: ap.Ignore, Extension: true},              // Broadcast-Empty-Area-List-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindWriteReplaceWarningIndication, 15)
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 5, ap.Reject, uint16(m.ID))      // Message-Identifier
	pdu = e.IE16(pdu, 11, ap.Reject, uint16(m.Serial)) // Serial-Number
	if m.Scheduled.Present {                           // Broadcast-Scheduled-Area-List
		pdu = e.End(writeScheduled(e.Begin(pdu, 23, ap.Reject), &m.Scheduled.Value))
	}

	if m.Scheduled5GS.Present || len(m.Empty) > 0 || len(m.Empty5GS) > 0 {
		pdu = e.Extensions(pdu)
		if m.Scheduled5GS.Present { // Broadcast-Scheduled-Area-List-5GS
			pdu = e.End(writeScheduled5GS(e.Begin(pdu, 40, ap.Ignore), &m.Scheduled5GS.Value))
		}
		if len(m.Empty) > 0 { // Broadcast-Empty-Area-List
			pdu = e.End(writeENBList256(e.Begin(pdu, 29, ap.Ignore), m.Empty))
		}
		if len(m.Empty5GS) > 0 { // Broadcast-Empty-Area-List-5GS
			pdu = e.End(writeRANNodeList(e.Begin(pdu, 42, ap.Ignore), m.Empty5GS))
		}
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningIndication)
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
func (m *WriteReplaceWarningIndication) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(5, ap.Reject, 65535))                      // Message-Identifier
	m.Serial = serial.Number(d.IE16(11, ap.Reject, 65535))                 // Serial-Number
	if d.Next(23) && d.End(readScheduled(d.Begin(), &m.Scheduled.Value)) { // Broadcast-Scheduled-Area-List
		m.Scheduled.Present = true
	} else {
		m.Scheduled = Optional[Scheduled]{}
	}

	if !d.Extensions() {
		m.Scheduled5GS = Optional[Scheduled5GS]{}
		m.Empty = nil
		m.Empty5GS = nil
		return
	}
	if d.Next(40) && d.End(readScheduled5GS(d.Begin(), &m.Scheduled5GS.Value)) { // Broadcast-Scheduled-Area-List-5GS
		m.Scheduled5GS.Present = true
	} else {
		m.Scheduled5GS = Optional[Scheduled5GS]{}
	}
	if !d.Next(29) || !d.End(readENBList256(d.Begin(), &m.Empty)) { // Broadcast-Empty-Area-List
		m.Empty = nil
	}
	if !d.Next(42) || !d.End(readRANNodeList(d.Begin(), &m.Empty5GS)) { // Broadcast-Empty-Area-List-5GS
		m.Empty5GS = nil
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningIndication) Validate() error { return validate(m, m == nil) }
