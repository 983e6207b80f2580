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
		{ID: 5, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Message-Identifier
		{ID: 11, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // Serial-Number
		{ID: 25, Criticality: ap.Reject},                              // Broadcast-Cancelled-Area-List
		{ID: 29, Criticality: ap.Ignore, Stray: true},                 // Broadcast-Empty-Area-List
		{ID: 41, Criticality: ap.Ignore, Extension: true},             // Broadcast-Cancelled-Area-List-5GS
		{ID: 42, Criticality: ap.Ignore, Extension: true},             // Broadcast-Empty-Area-List-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindStopWarningIndication, 15+7*len(m.Empty))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 5, ap.Reject, uint16(m.ID))      // Message-Identifier
	pdu = e.IE16(pdu, 11, ap.Reject, uint16(m.Serial)) // Serial-Number
	if m.Cancelled.Present {                           // Broadcast-Cancelled-Area-List
		pdu = e.End(writeCancelled(e.Begin(pdu, 25, ap.Reject), &m.Cancelled.Value))
	}
	if len(m.Empty) > 0 { // Broadcast-Empty-Area-List
		pdu = e.End(writeENBList256(e.Begin(pdu, 29, ap.Ignore), m.Empty))
	}

	if m.Cancelled5GS.Present || len(m.Empty5GS) > 0 {
		pdu = e.Extensions(pdu)
		if m.Cancelled5GS.Present { // Broadcast-Cancelled-Area-List-5GS
			pdu = e.End(writeCancelled5GS(e.Begin(pdu, 41, ap.Ignore), &m.Cancelled5GS.Value))
		}
		if len(m.Empty5GS) > 0 { // Broadcast-Empty-Area-List-5GS
			pdu = e.End(writeRANNodeList(e.Begin(pdu, 42, ap.Ignore), m.Empty5GS))
		}
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindStopWarningIndication)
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
func (m *StopWarningIndication) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(5, ap.Reject, 65535))                      // Message-Identifier
	m.Serial = serial.Number(d.IE16(11, ap.Reject, 65535))                 // Serial-Number
	if d.Next(25) && d.End(readCancelled(d.Begin(), &m.Cancelled.Value)) { // Broadcast-Cancelled-Area-List
		m.Cancelled.Present = true
	} else {
		m.Cancelled = Optional[Cancelled]{}
	}
	if !d.Next(29) || !d.End(readENBList256(d.Begin(), &m.Empty)) { // Broadcast-Empty-Area-List
		m.Empty = nil
	}

	if !d.Extensions() {
		m.Cancelled5GS = Optional[Cancelled5GS]{}
		m.Empty5GS = nil
		return
	}
	if d.Next(41) && d.End(readCancelled5GS(d.Begin(), &m.Cancelled5GS.Value)) { // Broadcast-Cancelled-Area-List-5GS
		m.Cancelled5GS.Present = true
	} else {
		m.Cancelled5GS = Optional[Cancelled5GS]{}
	}
	if !d.Next(42) || !d.End(readRANNodeList(d.Begin(), &m.Empty5GS)) { // Broadcast-Empty-Area-List-5GS
		m.Empty5GS = nil
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningIndication) Validate() error { return validate(m, m == nil) }
