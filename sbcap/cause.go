package sbcap

import "github.com/tocsin-cbs/tocsin/internal/octets/jsonform"

// Cause is the outcome of a request, or the reason for an Error Indication
// (clause 4.3.4.3.2). Values that this release does not name pass through.
type Cause uint8

// The causes of V18.0.0.
const (
	CauseAccepted                Cause = 0
	CauseParameterNotRecognised  Cause = 1
	CauseParameterValueInvalid   Cause = 2
	CauseMessageNotIdentified    Cause = 3
	CauseTrackingAreaNotValid    Cause = 4
	CauseUnrecognisedMessage     Cause = 5
	CauseMissingMandatoryElement Cause = 6
	CauseCapacityExceeded        Cause = 7
	CauseMemoryExceeded          Cause = 8
	CauseBroadcastNotSupported   Cause = 9
	CauseBroadcastNotOperational Cause = 10
	CauseReferenceAlreadyUsed    Cause = 11
	CauseUnspecified             Cause = 12
	CauseTransferSyntax          Cause = 13
	CauseSemantic                Cause = 14
	CauseIncompatibleState       Cause = 15
	CauseAbstractSyntaxReject    Cause = 16
	CauseAbstractSyntaxNotify    Cause = 17
	CauseFalselyConstructed      Cause = 18
)

var causeNames = []string{
	CauseAccepted:                "message accepted",
	CauseParameterNotRecognised:  "parameter not recognised",
	CauseParameterValueInvalid:   "parameter value invalid",
	CauseMessageNotIdentified:    "valid message not identified",
	CauseTrackingAreaNotValid:    "tracking area not valid",
	CauseUnrecognisedMessage:     "unrecognised message",
	CauseMissingMandatoryElement: "missing mandatory element",
	CauseCapacityExceeded:        "MME capacity exceeded",
	CauseMemoryExceeded:          "MME memory exceeded",
	CauseBroadcastNotSupported:   "warning broadcast not supported",
	CauseBroadcastNotOperational: "warning broadcast not operational",
	CauseReferenceAlreadyUsed:    "message reference already used",
	CauseUnspecified:             "unspecified error",
	CauseTransferSyntax:          "transfer syntax error",
	CauseSemantic:                "semantic error",
	CauseIncompatibleState:       "message not compatible with receiver state",
	CauseAbstractSyntaxReject:    "abstract syntax error (reject)",
	CauseAbstractSyntaxNotify:    "abstract syntax error (ignore and notify)",
	CauseFalselyConstructed:      "abstract syntax error (falsely constructed message)",
}

// String returns the cause in words, or its number if it has no name.
func (c Cause) String() string { return jsonform.NameOf(causeNames, c) }
