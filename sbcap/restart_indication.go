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
		0: {ID: 30, Criticality: ap.Reject, Mandatory: true}, // Restarted-Cell-List
		1: {ID: 28, Criticality: ap.Reject, Mandatory: true}, // Global-ENB-ID
		2: {ID: 31, Criticality: ap.Reject, Mandatory: true}, // List-of-TAIs-Restart
		3: {ID: 32, Criticality: ap.Reject},                  // List-of-EAIs-Restart
		4: {ID: 43, Criticality: ap.Ignore, Extension: true}, // Restarted-Cell-List-NR
		5: {ID: 45, Criticality: ap.Ignore, Extension: true}, // List-of-5GS-TAI-for-Restart
		6: {ID: 37, Criticality: ap.Ignore, Extension: true}, // Global-GNB-ID
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *PWSRestartIndication) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindPWSRestartIndication)
	keepUnknown(e, m.Unknown)

	if len(m.Cells) > 0 || e.Needs(30) { // Restarted-Cell-List
		e.Begin(30, ap.Reject)
		e.End(writeCellList(e, m.Cells, 256))
	}
	if m.ENB != (ENB{}) || e.Needs(28) { // Global-ENB-ID
		e.Begin(28, ap.Reject)
		e.End(writeENB(e, &m.ENB))
	}
	if len(m.TAIs) > 0 || e.Needs(31) { // List-of-TAIs-Restart
		e.Begin(31, ap.Reject)
		e.End(writeTAIList(e, m.TAIs, 2048))
	}
	if len(m.EmergencyAreas) > 0 { // List-of-EAIs-Restart
		e.Begin(32, ap.Reject)
		e.End(writeEmergencyAreaList(e, m.EmergencyAreas, 256))
	}

	e.Extensions()
	if len(m.NRCells) > 0 { // Restarted-Cell-List-NR
		e.Begin(43, ap.Ignore)
		e.End(writeNRCellList(e, m.NRCells, 16384))
	}
	if len(m.TAIs5GS) > 0 { // List-of-5GS-TAI-for-Restart
		e.Begin(45, ap.Ignore)
		e.End(writeTAI5GSList(e, m.TAIs5GS, 2048))
	}
	if m.GNB.Present { // Global-GNB-ID
		e.Begin(37, ap.Ignore)
		e.End(writeGNB(e, &m.GNB.Value))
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

	if !d.Begin(0) || !d.End(readCellList(d, &m.Cells, 256)) {
		m.Cells = nil
	}
	if !d.Begin(1) || !d.End(readENB(d, &m.ENB)) {
		m.ENB = ENB{}
	}
	if !d.Begin(2) || !d.End(readTAIList(d, &m.TAIs, 2048)) {
		m.TAIs = nil
	}
	if !d.Begin(3) || !d.End(readEmergencyAreaList(d, &m.EmergencyAreas, 256)) {
		m.EmergencyAreas = nil
	}
	if !d.Begin(4) || !d.End(readNRCellList(d, &m.NRCells, 16384)) {
		m.NRCells = nil
	}
	if !d.Begin(5) || !d.End(readTAI5GSList(d, &m.TAIs5GS, 2048)) {
		m.TAIs5GS = nil
	}
	if m.GNB.Present = d.Begin(6) && d.End(readGNB(d, &m.GNB.Value)); !m.GNB.Present {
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
func (m *PWSRestartIndication) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *PWSRestartIndication) Validate() error { return validate(m, m == nil) }
