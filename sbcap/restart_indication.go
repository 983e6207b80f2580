// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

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

var kindPWSRestartIndication = protocol.Define("PWSRestartIndication",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 5, Criticality: ap.Ignore},
	[]ap.Row{
		{ID: 30, Criticality: ap.Reject, Mandatory: true}, // Restarted-Cell-List
		{ID: 28, Criticality: ap.Reject, Mandatory: true}, // Global-ENB-ID
		{ID: 31, Criticality: ap.Reject, Mandatory: true}, // List-of-TAIs-Restart
		{ID: 32, Criticality: ap.Reject},                  // List-of-EAIs-Restart
		{ID: 43, Criticality: ap.Ignore, Extension: true}, // Restarted-Cell-List-NR
		{ID: 45, Criticality: ap.Ignore, Extension: true}, // List-of-5GS-TAI-for-Restart
		{ID: 37, Criticality: ap.Ignore, Extension: true}, // Global-GNB-ID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSRestartIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindPWSRestartIndication, 3+7*len(m.Cells)+6*len(m.TAIs)+3*len(m.EmergencyAreas))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	if len(m.Cells) > 0 || e.Needs(30) { // Restarted-Cell-List
		pdu = e.End(writeCellList256(e.Begin(pdu, 30, ap.Reject), m.Cells))
	}
	if m.ENB != (ENB{}) || e.Needs(28) { // Global-ENB-ID
		pdu = e.End(writeENB(e.Begin(pdu, 28, ap.Reject), &m.ENB))
	}
	if len(m.TAIs) > 0 || e.Needs(31) { // List-of-TAIs-Restart
		pdu = e.End(writeTAIList2048(e.Begin(pdu, 31, ap.Reject), m.TAIs))
	}
	if len(m.EmergencyAreas) > 0 { // List-of-EAIs-Restart
		pdu = e.End(writeEmergencyAreaList256(e.Begin(pdu, 32, ap.Reject), m.EmergencyAreas))
	}

	if len(m.NRCells) > 0 || len(m.TAIs5GS) > 0 || m.GNB.Present {
		pdu = e.Extensions(pdu)
		if len(m.NRCells) > 0 { // Restarted-Cell-List-NR
			pdu = e.End(writeNRCellList16384(e.Begin(pdu, 43, ap.Ignore), m.NRCells))
		}
		if len(m.TAIs5GS) > 0 { // List-of-5GS-TAI-for-Restart
			pdu = e.End(writeTAI5GSList2048(e.Begin(pdu, 45, ap.Ignore), m.TAIs5GS))
		}
		if m.GNB.Present { // Global-GNB-ID
			pdu = e.End(writeGNB(e.Begin(pdu, 37, ap.Ignore), &m.GNB.Value))
		}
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
	if !d.Next(30) || !d.End(readCellList256(d.Begin(), &m.Cells)) { // Restarted-Cell-List
		m.Cells = nil
		d.Lack()
	}
	if !d.Next(28) || !d.End(readENB(d.Begin(), &m.ENB)) { // Global-ENB-ID
		m.ENB = ENB{}
		d.Lack()
	}
	if !d.Next(31) || !d.End(readTAIList2048(d.Begin(), &m.TAIs)) { // List-of-TAIs-Restart
		m.TAIs = nil
		d.Lack()
	}
	if !d.Next(32) || !d.End(readEmergencyAreaList256(d.Begin(), &m.EmergencyAreas)) { // List-of-EAIs-Restart
		m.EmergencyAreas = nil
	}

	if !d.Extensions() {
		m.NRCells = nil
		m.TAIs5GS = nil
		m.GNB = Optional[GNB]{}
		return
	}
	if !d.Next(43) || !d.End(readNRCellList16384(d.Begin(), &m.NRCells)) { // Restarted-Cell-List-NR
		m.NRCells = nil
	}
	if !d.Next(45) || !d.End(readTAI5GSList2048(d.Begin(), &m.TAIs5GS)) { // List-of-5GS-TAI-for-Restart
		m.TAIs5GS = nil
	}
	if d.Next(37) && d.End(readGNB(d.Begin(), &m.GNB.Value)) { // Global-GNB-ID
		m.GNB.Present = true
	} else {
		m.GNB = Optional[GNB]{}
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *PWSRestartIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSRestartIndication) Validate() error { return validate(m, m == nil) }
