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
		{ID: 16, Criticality: ap.Reject, Mandatory: true},  // CellIDListForRestart
		{ID: 27, Criticality: ap.Reject, Mandatory: true},  // GlobalRANNodeID
		{ID: 104, Criticality: ap.Reject, Mandatory: true}, // TAIListForRestart
		{ID: 23, Criticality: ap.Reject},                   // EmergencyAreaIDListForRestart
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSRestartIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindPWSRestartIndication, 3+m.Cells.least()+7*len(m.TAIs)+3*len(m.EmergencyAreas))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	if m.Cells.isSet() || e.Needs(16) { // CellIDListForRestart
		pdu = e.End(writeNodeCells(e.Begin(pdu, 16, ap.Reject), &m.Cells))
	}
	if m.RANNode != (sbcap.RANNode{}) || e.Needs(27) { // GlobalRANNodeID
		pdu = e.End(writeRANNode(e.Begin(pdu, 27, ap.Reject), &m.RANNode))
	}
	if len(m.TAIs) > 0 || e.Needs(104) { // TAIListForRestart
		pdu = e.End(writeTAI5GSList2048(e.Begin(pdu, 104, ap.Reject), m.TAIs))
	}
	if len(m.EmergencyAreas) > 0 { // EmergencyAreaIDListForRestart
		pdu = e.End(writeEmergencyAreaList256(e.Begin(pdu, 23, ap.Reject), m.EmergencyAreas))
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *PWSRestartIndication) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindPWSRestartIndication)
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
func (m *PWSRestartIndication) read(d *ap.Decoder) {
	if !d.Next(16) || !d.End(readNodeCells(d.Begin(), &m.Cells)) { // CellIDListForRestart
		m.Cells = CellList{}
		d.Lack()
	}
	if !d.Next(27) || !d.End(readRANNode(d.Begin(), &m.RANNode)) { // GlobalRANNodeID
		m.RANNode = sbcap.RANNode{}
		d.Lack()
	}
	if !d.Next(104) || !d.End(readTAI5GSList2048(d.Begin(), &m.TAIs)) { // TAIListForRestart
		m.TAIs = nil
		d.Lack()
	}
	if !d.Next(23) || !d.End(readEmergencyAreaList256(d.Begin(), &m.EmergencyAreas)) { // EmergencyAreaIDListForRestart
		m.EmergencyAreas = nil
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSRestartIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
