package sbcap

// PWSRestartIndication reports cells that can broadcast again and have lost their
// warnings (clause 4.3.4.2.7). For NR cells, the three mandatory LTE IEs each hold
// one zero value as a dummy.
type PWSRestartIndication struct {
	Cells          []Cell // 1 to 256
	ENB            ENB
	TAIs           []TAI           // 1 to 2,048
	EmergencyAreas []EmergencyArea // at most 256

	NRCells []NRCell
	TAIs5GS []TAI5GS
	GNB     Optional[GNB]

	Unknown []UnknownIE
}

func (m *PWSRestartIndication) walk(c *coder) {
	list(c, mandatory(IERestartedCells, Reject), &m.Cells, maxCellsInENB)
	value(c, mandatory(IEENB, Reject), &m.ENB, m.ENB != ENB{})
	list(c, mandatory(IERestartTAIs, Reject), &m.TAIs, maxRestartTAIs)
	list(c, optional(IERestartEmergencyAreas, Reject), &m.EmergencyAreas, maxRestartEmergencyAreas)
	c.extensions()
	list(c, optional(IERestartedNRCells, Ignore), &m.NRCells, maxCellsInGNB)
	list(c, optional(IERestartTAIs5GS, Ignore), &m.TAIs5GS, maxTAIs5GS)
	maybe(c, optional(IEGNB, Ignore), &m.GNB)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSRestartIndication) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *PWSRestartIndication) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSRestartIndication) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSRestartIndication) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSRestartIndication) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSRestartIndication) Validate() error { return validate(m) }
