package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningResponse says whether an MME accepted a
// [WriteReplaceWarningRequest] (clause 4.3.4.2.2).
type WriteReplaceWarningResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Cause       Cause // anything but CauseAccepted is a failure
	Diagnostics Optional[Diagnostics]
	UnknownTAIs []TAI // where the MME could not deliver an accepted request

	UnknownTAIs5GS []TAI5GS

	Unknown []UnknownIE
}

func (m *WriteReplaceWarningResponse) walk(c *coder) {
	number(c, mandatory(IEMessageIdentifier, Reject), &m.ID)
	number(c, mandatory(IESerialNumber, Reject), &m.Serial)
	number(c, mandatory(IECause, Reject), &m.Cause)
	maybe(c, optional(IEDiagnostics, Ignore), &m.Diagnostics)
	list(c, optional(IEUnknownTAIs, Ignore), &m.UnknownTAIs, maxTAIs)
	c.extensions()
	list(c, optional(IEUnknownTAIs5GS, Ignore), &m.UnknownTAIs5GS, maxTAIs5GS)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningResponse) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningResponse) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningResponse) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningResponse) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningResponse) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningResponse) Validate() error { return validate(m) }
