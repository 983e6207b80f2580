package sbcap

// ErrorIndication reports a fault in a message that has no response to report it
// in (clause 4.3.4.2A.1). Either side may send it, and it is never answered.
type ErrorIndication struct {
	Cause       Optional[Cause]
	Diagnostics Optional[Diagnostics]

	Unknown []UnknownIE
}

func (m *ErrorIndication) walk(c *coder) {
	maybeNumber(c, optional(IECause, Ignore), &m.Cause, jsonNumber)
	maybe(c, optional(IEDiagnostics, Ignore), &m.Diagnostics)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *ErrorIndication) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *ErrorIndication) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *ErrorIndication) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *ErrorIndication) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *ErrorIndication) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *ErrorIndication) Validate() error { return validate(m) }
