package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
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

func (m *WriteReplaceWarningIndication) walk(c *coder) {
	number(c, mandatory(IEMessageIdentifier, Reject), &m.ID)
	number(c, mandatory(IESerialNumber, Reject), &m.Serial)
	maybe(c, optional(IEScheduled, Reject), &m.Scheduled)
	c.extensions()
	maybe(c, optional(IEScheduled5GS, Ignore), &m.Scheduled5GS)
	list(c, optional(IEEmpty, Ignore), &m.Empty, maxENBs)
	list(c, optional(IEEmpty5GS, Ignore), &m.Empty5GS, maxRANNodes)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningIndication) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningIndication) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningIndication) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningIndication) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningIndication) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningIndication) Validate() error { return validate(m) }
