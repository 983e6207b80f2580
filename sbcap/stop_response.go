package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// StopWarningResponse says whether an MME accepted a [StopWarningRequest]
// (clause 4.3.4.2.4).
type StopWarningResponse struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Cause       Cause // anything but CauseAccepted is a failure
	Diagnostics Optional[Diagnostics]
	UnknownTAIs []TAI // where the MME could not deliver an accepted request

	UnknownTAIs5GS []TAI5GS

	Unknown []UnknownIE
}

func (m *StopWarningResponse) walk(c *coder) {
	(*WriteReplaceWarningResponse)(m).walk(c) // the two responses have the same IEs
}

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningResponse) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningResponse) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningResponse) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningResponse) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningResponse) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningResponse) Validate() error { return validate(m) }
