// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// PWSRestartIndication reports cells that can broadcast again and have lost their
// warnings.
type PWSRestartIndication struct {
	Cells          CellList
	RANNode        sbcap.RANNode
	TAIs           []sbcap.TAI5GS        // 1 to 2,048
	EmergencyAreas []sbcap.EmergencyArea // at most 256

	Unknown []UnknownIE
}

var kindPWSRestartIndication = protocol.Define("PWSRestartIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 34, Criticality: ap.Ignore},
	[]ap.Row{
		0: {ID: 16, Criticality: ap.Reject, Mandatory: true},  // CellIDListForRestart
		1: {ID: 27, Criticality: ap.Reject, Mandatory: true},  // GlobalRANNodeID
		2: {ID: 104, Criticality: ap.Reject, Mandatory: true}, // TAIListForRestart
		3: {ID: 23, Criticality: ap.Reject},                   // EmergencyAreaIDListForRestart
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSRestartIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSRestartIndication)
	keepUnknown(e, m.Unknown)

	if m.Cells.isSet() || e.Needs(16) { // CellIDListForRestart
		e.Begin(16, ap.Reject)
		e.End(writeNodeCells(e, &m.Cells))
	}
	if m.RANNode != (sbcap.RANNode{}) || e.Needs(27) { // GlobalRANNodeID
		e.Begin(27, ap.Reject)
		e.End(writeRANNode(e, &m.RANNode))
	}
	if len(m.TAIs) > 0 || e.Needs(104) { // TAIListForRestart
		e.Begin(104, ap.Reject)
		e.End(writeTAI5GSList(e, m.TAIs, 2048))
	}
	if len(m.EmergencyAreas) > 0 { // EmergencyAreaIDListForRestart
		e.Begin(23, ap.Reject)
		e.End(writeEmergencyAreaList(e, m.EmergencyAreas, 256))
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSRestartIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSRestartIndication) // from here on, an IE goes by its row there

	if !d.Begin(0) || !d.End(readNodeCells(d, &m.Cells)) {
		m.Cells = CellList{}
	}
	if !d.Begin(1) || !d.End(readRANNode(d, &m.RANNode)) {
		m.RANNode = sbcap.RANNode{}
	}
	if !d.Begin(2) || !d.End(readTAI5GSList(d, &m.TAIs, 2048)) {
		m.TAIs = nil
	}
	if !d.Begin(3) || !d.End(readEmergencyAreaList(d, &m.EmergencyAreas, 256)) {
		m.EmergencyAreas = nil
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSRestartIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
