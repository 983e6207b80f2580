package ngap

import (
	"cmp"
	"strconv"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Message is a pointer to one of the six message structs. Its methods behave as those
// of [sbcap.Message]: they allocate nothing where there is room, and refuse any value
// that the ASN.1 does not allow.
type Message interface {
	AppendBinary(b []byte) ([]byte, error)
	MarshalBinary() ([]byte, error)
	UnmarshalBinary(pdu []byte) error
	MarshalJSON() ([]byte, error)
	UnmarshalJSON(data []byte) error
}

// Period is the Repetition Period, in seconds up to 131,071. 0 means no repetition.
type Period uint32

// Area is the Warning Area List. At most one list is set, of up to 65,535 items. The
// zero Area is an absent IE.
type Area struct {
	Cells          []sbcap.Cell
	NRCells        []sbcap.NRCell
	TAIs           []sbcap.TAI5GS
	EmergencyAreas []sbcap.EmergencyArea
}

// CellList is the cells of one node. Exactly one list is set.
type CellList struct {
	Cells   []sbcap.Cell   // of an ng-eNB; at most 256
	NRCells []sbcap.NRCell // of a gNB; at most 16,384
}

// Scheduled is the Broadcast Completed Area List: where a broadcast started. At most one
// list is set, and the zero value is an absent IE.
type Scheduled struct {
	Cells            []sbcap.Cell
	TAIs             []sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]
	EmergencyAreas   []sbcap.EmergencyAreaCells[sbcap.Cell]
	NRCells          []sbcap.NRCell
	NRTAIs           []sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]
	NREmergencyAreas []sbcap.EmergencyAreaCells[sbcap.NRCell]
}

// Cancelled is the Broadcast Cancelled Area List: where a broadcast stopped. At most one
// list is set, and the zero value is an absent IE.
type Cancelled struct {
	Cells            []sbcap.CancelledCell
	TAIs             []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]
	EmergencyAreas   []sbcap.EmergencyAreaCells[sbcap.CancelledCell]
	NRCells          []sbcap.CancelledNRCell
	NRTAIs           []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]
	NREmergencyAreas []sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]
}

// IEID is the id of an IE. NGAP numbers its IEs in its own way.
type IEID uint16

// Procedure is the code of an elementary procedure.
type Procedure uint8

// String returns the name of a warning procedure, or the number of any other.
func (p Procedure) String() string {
	return cmp.Or(protocol.Procedures[uint8(p)], strconv.Itoa(int(p)))
}

// Diagnostics is the Criticality Diagnostics IE: what the sender found wrong with a
// message that it received.
type Diagnostics struct {
	Procedure   sbcap.Optional[Procedure]
	Trigger     sbcap.Optional[sbcap.Trigger]     // any but sbcap.Outcome
	Criticality sbcap.Optional[sbcap.Criticality] // of the procedure
	IEs         []IEDiagnostic                    // at most 256
}

// IEDiagnostic names one IE that was missing or not understood.
type IEDiagnostic struct {
	Criticality sbcap.Criticality
	ID          IEID
	Problem     sbcap.Problem
}

// UnknownIE is an IE that is not understood. It is kept and written again as an
// [sbcap.UnknownIE] is.
type UnknownIE struct {
	ID          IEID
	Criticality sbcap.Criticality
	Value       []byte // the contents of the open type
	Position    uint16 // its place in the message, from 1; 0 puts it last
}
