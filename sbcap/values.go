package sbcap

// Optional holds an optional IE or component whose zero is a real value. An
// optional list or octet string needs no wrapper: it is absent when empty.
type Optional[T any] struct {
	Value   T
	Present bool
}

// Some returns v as a value that is present.
func Some[T any](v T) Optional[T] { return Optional[T]{v, true} }

// Period is the Repetition Period, in seconds. 0 means no repetition.
type Period uint16

// ExtendedPeriod is the Extended Repetition Period, in seconds, for periods
// over [MaxPeriod]. 0 means that the IE is absent.
type ExtendedPeriod uint32

// The longest periods that may be sent. A Period of 4096 may still be received.
const (
	MaxPeriod         Period         = 4095
	MaxExtendedPeriod ExtendedPeriod = 131071
)

// Count is a number of broadcasts. In a request with the concurrent indicator,
// 0 means "until stopped".
type Count uint16

// Area is the Warning Area List: where, within the tracking areas that a request
// is routed to, the warning goes out. At most one list is set. The zero Area is
// an absent IE, which means every cell of the eNBs that get the request.
type Area struct {
	Cells          []Cell
	TAIs           []TAI
	EmergencyAreas []EmergencyArea
}

// Area5GS is the Warning Area List 5GS. At most one field is set, and the zero
// Area5GS is an absent IE.
type Area5GS struct {
	Cells          []Cell
	NRCells        []NRCell
	TAI            Optional[TAI5GS] // the ASN.1 calls it a list, but it holds one
	EmergencyAreas []EmergencyArea
}

// Report is the shape that the four lists of scheduled and cancelled areas
// share. T is the tracking area, C the entry for a cell, and E the entry for a
// cell of an emergency area, which is an E-UTRAN cell even in 5GS. Any of the
// lists may be set, or none.
type Report[T, C, E any] struct {
	Cells          []C
	TAIs           []TAICells[T, C]
	EmergencyAreas []EmergencyAreaCells[E]
}

type (
	// Scheduled is the Broadcast Scheduled Area List: where a broadcast started.
	Scheduled = Report[TAI, Cell, Cell]
	// Scheduled5GS is the Broadcast Scheduled Area List 5GS.
	Scheduled5GS = Report[TAI5GS, NRCell, Cell]
	// Cancelled is the Broadcast Cancelled Area List: where a broadcast stopped.
	Cancelled = Report[TAI, CancelledCell, CancelledCell]
	// Cancelled5GS is the Broadcast Cancelled Area List 5GS.
	Cancelled5GS = Report[TAI5GS, CancelledNRCell, CancelledCell]
)

// TAICells is the part of a [Report] about one tracking area.
type TAICells[T, C any] struct {
	TAI   T
	Cells []C // at least one
}

// EmergencyAreaCells is the part of a [Report] about one emergency area.
type EmergencyAreaCells[C any] struct {
	ID    EmergencyArea
	Cells []C // at least one
}

// CancelledCell is a cell that has stopped, and how often it had broadcast.
type CancelledCell struct {
	Cell       Cell
	Broadcasts Count
}

// CancelledNRCell is an NR cell that has stopped, and how often it had broadcast.
type CancelledNRCell struct {
	Cell       NRCell
	Broadcasts Count
}

// UnknownIE is an IE, or an extension of a message, that is not understood: its
// id is not in the message's object set, or its value makes no sense in this
// release. It is kept as it came, so that it can be logged or relayed.
//
// In encoding, an UnknownIE with an id that the message knows takes the place of
// that IE, whose own field must then be zero.
type UnknownIE struct {
	ID          IEID
	Criticality Criticality
	Value       []byte // the contents of the open type
	Extension   bool   // it is in protocolExtensions, not protocolIEs
	Position    uint16 // its place in that container, from 1; 0 puts it last
}
