package sbcap

import (
	"cmp"
	"strconv"

	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// IEID is the id of an IE or of an extension (clause 4.4.7).
type IEID uint16

// Criticality tells a receiver what to do with an IE or a procedure that it does
// not understand (clause 4.5.3.2).
type Criticality uint8

// The criticalities.
const (
	Reject Criticality = iota // refuse the whole message
	Ignore                    // go on without it
	Notify                    // go on without it, and tell the sender
)

var criticalityNames = []string{"reject", "ignore", "notify"}

// String returns "reject", "ignore" or "notify".
func (c Criticality) String() string { return jsonform.NameOf(criticalityNames, c) }

// Procedure is the code of an elementary procedure (clause 4.4.7).
type Procedure uint8

// The procedures of V18.0.0.
const (
	ProcedureWriteReplaceWarning Procedure = iota
	ProcedureStopWarning
	ProcedureErrorIndication
	ProcedureWriteReplaceWarningIndication
	ProcedureStopWarningIndication
	ProcedurePWSRestartIndication
	ProcedurePWSFailureIndication
)

// String returns the procedure's name in the ASN.1, or its number if it has none.
func (p Procedure) String() string {
	return cmp.Or(protocol.Procedures[uint8(p)], strconv.Itoa(int(p)))
}

// Trigger is the Triggering Message: which message of a procedure was at fault.
type Trigger uint8

// The triggers. The first three are also the alternatives of SBC-AP-PDU.
const (
	InitiatingMessage Trigger = iota
	SuccessfulOutcome
	UnsuccessfulOutcome
	Outcome
)

var triggerNames = []string{"initiatingMessage", "successfulOutcome", "unsuccessfulOutcome", "outcome"}

// String returns the trigger's name in the JSON form, such as "initiatingMessage".
func (t Trigger) String() string { return jsonform.NameOf(triggerNames, t) }

// Problem is the Type of Error: what was wrong with an IE.
type Problem uint8

// The problems.
const (
	NotUnderstood Problem = iota
	Missing
)

var problemNames = []string{"notUnderstood", "missing"}

// String returns "notUnderstood" or "missing".
func (p Problem) String() string { return jsonform.NameOf(problemNames, p) }

// Diagnostics is the Criticality Diagnostics IE: what the sender found wrong with
// a message that it received (clause 4.3.4.3.3).
type Diagnostics struct {
	Procedure   Optional[Procedure]
	Trigger     Optional[Trigger]
	Criticality Optional[Criticality] // of the procedure
	IEs         []IEDiagnostic        // at most 256
}

// IEDiagnostic names one IE that was missing or not understood.
type IEDiagnostic struct {
	Criticality Criticality
	ID          IEID
	Problem     Problem
}
