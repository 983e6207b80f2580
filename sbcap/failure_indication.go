// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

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

var kindPWSFailureIndication = protocol.Define("PWSFailureIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 6, Criticality: ap.Ignore},
	[]ap.Row{
		0: {ID: 33, Criticality: ap.Reject, Mandatory: true}, // Failed-Cell-List
		1: {ID: 28, Criticality: ap.Reject, Mandatory: true}, // Global-ENB-ID
		2: {ID: 44, Criticality: ap.Ignore, Extension: true}, // Failed-Cell-List-NR
		3: {ID: 37, Criticality: ap.Ignore, Extension: true}, // Global-GNB-ID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSFailureIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSFailureIndication)
	keepUnknown(e, m.Unknown)

	if len(m.Cells) > 0 || e.Needs(33) { // Failed-Cell-List
		e.Begin(33, ap.Reject)
		e.End(writeCellList(e, m.Cells, 256))
	}
	if m.ENB != (ENB{}) || e.Needs(28) { // Global-ENB-ID
		e.Begin(28, ap.Reject)
		e.End(writeENB(e, &m.ENB))
	}

	e.Extensions()
	if len(m.NRCells) > 0 { // Failed-Cell-List-NR
		e.Begin(44, ap.Ignore)
		e.End(writeNRCellList(e, m.NRCells, 16384))
	}
	if m.GNB.Present { // Global-GNB-ID
		e.Begin(37, ap.Ignore)
		e.End(writeGNB(e, &m.GNB.Value))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSFailureIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSFailureIndication) // from here on, an IE goes by its row there

	if !d.Begin(0) || !d.End(readCellList(d, &m.Cells, 256)) {
		m.Cells = nil
	}
	if !d.Begin(1) || !d.End(readENB(d, &m.ENB)) {
		m.ENB = ENB{}
	}
	if !d.Begin(2) || !d.End(readNRCellList(d, &m.NRCells, 16384)) {
		m.NRCells = nil
	}
	if m.GNB.Present = d.Begin(3) && d.End(readGNB(d, &m.GNB.Value)); !m.GNB.Present {
		m.GNB = Optional[GNB]{}
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSFailureIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSFailureIndication) Validate() error { return validate(m, m == nil) }
