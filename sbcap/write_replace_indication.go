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
		0: {ID: 5, Criticality: ap.Reject, Mandatory: true},               // Message-Identifier
		1: {ID: 11, Criticality: ap.Reject, Mandatory: true},              // Serial-Number
		2: {ID: 23, Criticality: ap.Reject},                               // Broadcast-Scheduled-Area-List
		3: {ID: 40, Criticality: ap.Ignore, Extension: true},              // Broadcast-Scheduled-Area-List-5GS
		4: {ID: 29, Criticality: ap.Ignore, Extension: true, Stray: true}, // Broadcast-Empty-Area-List
		5: {ID: 42, Criticality: ap.Ignore, Extension: true},              // Broadcast-Empty-Area-List-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindWriteReplaceWarningIndication)
	keepUnknown(e, m.Unknown)

	e.IE16(5, ap.Reject, uint16(m.ID), 65535)      // Message-Identifier
	e.IE16(11, ap.Reject, uint16(m.Serial), 65535) // Serial-Number
	if m.Scheduled.Present {                       // Broadcast-Scheduled-Area-List
		e.Begin(23, ap.Reject)
		e.End(writeScheduled(e, &m.Scheduled.Value))
	}

	e.Extensions()
	if m.Scheduled5GS.Present { // Broadcast-Scheduled-Area-List-5GS
		e.Begin(40, ap.Ignore)
		e.End(writeScheduled5GS(e, &m.Scheduled5GS.Value))
	}
	if len(m.Empty) > 0 { // Broadcast-Empty-Area-List
		e.Begin(29, ap.Ignore)
		e.End(writeENBList(e, m.Empty, 256))
	}
	if len(m.Empty5GS) > 0 { // Broadcast-Empty-Area-List-5GS
		e.Begin(42, ap.Ignore)
		e.End(writeRANNodeList(e, m.Empty5GS, 65535))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningIndication) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if m.Scheduled.Present = d.Begin(2) && d.End(readScheduled(d, &m.Scheduled.Value)); !m.Scheduled.Present {
		m.Scheduled = Optional[Scheduled]{}
	}
	if m.Scheduled5GS.Present = d.Begin(3) && d.End(readScheduled5GS(d, &m.Scheduled5GS.Value)); !m.Scheduled5GS.Present {
		m.Scheduled5GS = Optional[Scheduled5GS]{}
	}
	if !d.Begin(4) || !d.End(readENBList(d, &m.Empty, 256)) {
		m.Empty = nil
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
func (m *WriteReplaceWarningIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningIndication) Validate() error { return validate(m, m == nil) }
