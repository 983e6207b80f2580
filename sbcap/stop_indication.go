package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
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

func (m *StopWarningIndication) walk(c *coder) {
	number(c, mandatory(IEMessageIdentifier, Reject), &m.ID)
	number(c, mandatory(IESerialNumber, Reject), &m.Serial)
	maybe(c, optional(IECancelled, Reject), &m.Cancelled)
	list(c, optional(IEEmpty, Ignore), &m.Empty, maxENBs)
	c.extensions()
	maybe(c, optional(IECancelled5GS, Ignore), &m.Cancelled5GS)
	list(c, optional(IEEmpty5GS, Ignore), &m.Empty5GS, maxRANNodes)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningIndication) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningIndication) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningIndication) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningIndication) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningIndication) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningIndication) Validate() error { return validate(m) }
