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
		0: {ID: 81, Criticality: ap.Reject, Mandatory: true}, // PWSFailedCellIDList
		1: {ID: 27, Criticality: ap.Reject, Mandatory: true}, // GlobalRANNodeID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSFailureIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSFailureIndication)
	keepUnknown(e, m.Unknown)

	if m.Cells.isSet() || e.Needs(81) { // PWSFailedCellIDList
		e.Begin(81, ap.Reject)
		e.End(writeNodeCells(e, &m.Cells))
	}
	if m.RANNode != (sbcap.RANNode{}) || e.Needs(27) { // GlobalRANNodeID
		e.Begin(27, ap.Reject)
		e.End(writeRANNode(e, &m.RANNode))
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

	if !d.Begin(0) || !d.End(readNodeCells(d, &m.Cells)) {
		m.Cells = CellList{}
	}
	if !d.Begin(1) || !d.End(readRANNode(d, &m.RANNode)) {
		m.RANNode = sbcap.RANNode{}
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
