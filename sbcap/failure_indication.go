package sbcap

// PWSFailureIndication reports cells that can no longer broadcast warnings
// (clause 4.3.4.2.8). For NR cells, the two mandatory LTE IEs each hold one zero
// value as a dummy.
type PWSFailureIndication struct {
	Cells []Cell // 1 to 256
	ENB   ENB

	NRCells []NRCell
	GNB     Optional[GNB]

	Unknown []UnknownIE
}

func (m *PWSFailureIndication) walk(c *coder) {
	list(c, mandatory(IEFailedCells, Reject), &m.Cells, maxCellsInENB)
	value(c, mandatory(IEENB, Reject), &m.ENB, m.ENB != ENB{})
	c.extensions()
	list(c, optional(IEFailedNRCells, Ignore), &m.NRCells, maxCellsInGNB)
	maybe(c, optional(IEGNB, Ignore), &m.GNB)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSFailureIndication) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *PWSFailureIndication) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSFailureIndication) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSFailureIndication) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSFailureIndication) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSFailureIndication) Validate() error { return validate(m) }
