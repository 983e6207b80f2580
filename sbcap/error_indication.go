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
		0: {ID: 1, Criticality: ap.Ignore}, // Cause
		1: {ID: 2, Criticality: ap.Ignore}, // Criticality-Diagnostics
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *ErrorIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindErrorIndication)
	keepUnknown(e, m.Unknown)

	if m.Cause.Present { // Cause
		e.IE8(1, ap.Ignore, uint8(m.Cause.Value))
	}
	if m.Diagnostics.Present { // Criticality-Diagnostics
		e.Begin(2, ap.Ignore)
		e.End(writeDiagnostics(e, &m.Diagnostics.Value))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *ErrorIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindErrorIndication) // from here on, an IE goes by its row there

	m.Cause = Optional[Cause]{}
	if d.Has(0) {
		m.Cause.Value = Cause(d.IE8(0))
		m.Cause.Present = d.Has(0)
	}
	if m.Diagnostics.Present = d.Begin(1) && d.End(readDiagnostics(d, &m.Diagnostics.Value)); !m.Diagnostics.Present {
		m.Diagnostics = Optional[Diagnostics]{}
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *ErrorIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *ErrorIndication) Validate() error { return validate(m, m == nil) }
