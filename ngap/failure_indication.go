// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// PWSFailureIndication reports cells that can no longer broadcast warnings.
type PWSFailureIndication struct {
	Cells   CellList
	RANNode sbcap.RANNode

	Unknown []UnknownIE
}

var kindPWSFailureIndication = protocol.Define("PWSFailureIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 33, Criticality: ap.Ignore},
	[]ap.Row{
		{ID: 81, Criticality: ap.Reject, Mandatory: true}, // PWSFailedCellIDList
		{ID: 27, Criticality: ap.Reject, Mandatory: true}, // GlobalRANNodeID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSFailureIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindPWSFailureIndication, 3+m.Cells.least())
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	if m.Cells.isSet() || e.Needs(81) { // PWSFailedCellIDList
		pdu = e.End(writeNodeCells(e.Begin(pdu, 81, ap.Reject), &m.Cells))
	}
	if m.RANNode != (sbcap.RANNode{}) || e.Needs(27) { // GlobalRANNodeID
		pdu = e.End(writeRANNode(e.Begin(pdu, 27, ap.Reject), &m.RANNode))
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
	if !d.Next(81) || !d.End(readNodeCells(d.Begin(), &m.Cells)) { // PWSFailedCellIDList
		m.Cells = CellList{}
		d.Lack()
	}
	if !d.Next(27) || !d.End(readRANNode(d.Begin(), &m.RANNode)) { // GlobalRANNodeID
		m.RANNode = sbcap.RANNode{}
		d.Lack()
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSFailureIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
