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
		{ID: 33, Criticality: ap.Reject, Mandatory: true}, // Failed-Cell-List
		{ID: 28, Criticality: ap.Reject, Mandatory: true}, // Global-ENB-ID
		{ID: 44, Criticality: ap.Ignore, Extension: true}, // Failed-Cell-List-NR
		{ID: 37, Criticality: ap.Ignore, Extension: true}, // Global-GNB-ID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSFailureIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindPWSFailureIndication, 3+7*len(m.Cells))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	if len(m.Cells) > 0 || e.Needs(33) { // Failed-Cell-List
		pdu = e.End(writeCellList256(e.Begin(pdu, 33, ap.Reject), m.Cells))
	}
	if m.ENB != (ENB{}) || e.Needs(28) { // Global-ENB-ID
		pdu = e.End(writeENB(e.Begin(pdu, 28, ap.Reject), &m.ENB))
	}

	if len(m.NRCells) > 0 || m.GNB.Present {
		pdu = e.Extensions(pdu)
		if len(m.NRCells) > 0 { // Failed-Cell-List-NR
			pdu = e.End(writeNRCellList16384(e.Begin(pdu, 44, ap.Ignore), m.NRCells))
		}
		if m.GNB.Present { // Global-GNB-ID
			pdu = e.End(writeGNB(e.Begin(pdu, 37, ap.Ignore), &m.GNB.Value))
		}
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSFailureIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSFailureIndication)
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
func (m *PWSFailureIndication) read(d *ap.Decoder) {
	if !d.Next(33) || !d.End(readCellList256(d.Begin(), &m.Cells)) { // Failed-Cell-List
		m.Cells = nil
		d.Lack()
	}
	if !d.Next(28) || !d.End(readENB(d.Begin(), &m.ENB)) { // Global-ENB-ID
		m.ENB = ENB{}
		d.Lack()
	}

	if !d.Extensions() {
		m.NRCells = nil
		m.GNB = Optional[GNB]{}
		return
	}
	if !d.Next(44) || !d.End(readNRCellList16384(d.Begin(), &m.NRCells)) { // Failed-Cell-List-NR
		m.NRCells = nil
	}
	if d.Next(37) && d.End(readGNB(d.Begin(), &m.GNB.Value)) { // Global-GNB-ID
		m.GNB.Present = true
	} else {
		m.GNB = Optional[GNB]{}
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSFailureIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSFailureIndication) Validate() error { return validate(m, m == nil) }
