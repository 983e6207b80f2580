// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

// ErrorIndication reports a fault in a message that has no response to report it
// in (clause 4.3.4.2A.1). Either side may send it, and it is never answered.
type ErrorIndication struct {
	Cause       Optional[Cause]
	Diagnostics Optional[Diagnostics]

	Unknown []UnknownIE
}

var kindErrorIndication = protocol.Define("ErrorIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 2, Criticality: ap.Ignore},
	[]ap.Row{
		{ID: 1, Criticality: ap.Ignore, Max: 255}, // Cause
		{ID: 2, Criticality: ap.Ignore},           // Criticality-Diagnostics
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *ErrorIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindErrorIndication, 3)
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	if m.Cause.Present { // Cause
		pdu = e.IE8(pdu, 1, ap.Ignore, uint8(m.Cause.Value))
	}
	if m.Diagnostics.Present { // Criticality-Diagnostics
		pdu = e.End(writeDiagnostics(e.Begin(pdu, 2, ap.Ignore), &m.Diagnostics.Value))
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *ErrorIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindErrorIndication)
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
func (m *ErrorIndication) read(d *ap.Decoder) {
	if d.Next(1) { // Cause
		m.Cause = Some(Cause(d.IE8(1, ap.Ignore)))
	} else {
		m.Cause = Optional[Cause]{}
	}
	if d.Next(2) && d.End(readDiagnostics(d.Begin(), &m.Diagnostics.Value)) { // Criticality-Diagnostics
		m.Diagnostics.Present = true
	} else {
		m.Diagnostics = Optional[Diagnostics]{}
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *ErrorIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *ErrorIndication) Validate() error { return validate(m, m == nil) }
