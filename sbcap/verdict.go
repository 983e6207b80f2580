package sbcap

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

// This file is clause 4.5: what a receiver answers to a faulty PDU.

var causes = [...]Cause{
	ap.Notified:       CauseAbstractSyntaxNotify,
	ap.UnknownID:      CauseParameterNotRecognised,
	ap.BadValue:       CauseParameterValueInvalid,
	ap.Incomplete:     CauseMissingMandatoryElement,
	ap.Misplaced:      CauseFalselyConstructed,
	ap.Undecodable:    CauseTransferSyntax,
	ap.UnknownMessage: CauseUnrecognisedMessage,
	ap.OtherMessage:   CauseUnrecognisedMessage,
}

// decodeError returns the error for a verdict, if there is one. The message m is what
// could be read of the PDU.
func decodeError(v *ap.Verdict, pdu []byte, m Message) error {
	if v == nil {
		return nil
	}
	ies, missing := findings(v)
	e := &DecodeError{Path: v.Path, Offset: v.Offset, Cause: causes[v.Reason], Proceed: v.Reason == ap.Notified, Missing: missing, Err: v.Err}
	if v.Kind != nil {
		_, named := v.Kind.Row(ap.ID(IEMessageIdentifier), false)
		e.Identified = named && !slices.Contains(missing, IEMessageIdentifier) && !slices.Contains(missing, IESerialNumber)
	}
	if isDueAnswer(v, pdu) {
		e.Answer = answer(v, e, ies, m)
	}
	return e
}

func isDueAnswer(v *ap.Verdict, pdu []byte) bool {
	if len(pdu) > 1 && Trigger(pdu[0]>>5) <= UnsuccessfulOutcome && Procedure(pdu[1]) == ProcedureErrorIndication {
		return false // clause 4.5.5
	}
	switch v.Reason {
	case ap.Undecodable, ap.Notified:
		return true
	case ap.OtherMessage:
		return false // the sender has done nothing wrong
	case ap.UnknownMessage:
		_, known := protocol.Procedures[v.Header.Procedure]
		return known || v.Header.Criticality != ap.Ignore
	}
	return v.Header.Trigger != ap.SuccessfulOutcome // for a response, the procedure fails locally
}

// answer returns the response to a request that can be identified, or else an Error
// Indication.
func answer(v *ap.Verdict, e *DecodeError, ies []IEDiagnostic, m Message) Message {
	if v.Reason == ap.Undecodable {
		return &ErrorIndication{Cause: Some(e.Cause)}
	}
	response := WriteReplaceWarningResponse{Cause: e.Cause}
	if e.Proceed {
		response.Cause = CauseAccepted
	}
	if ies != nil {
		response.Diagnostics = Some(Diagnostics{IEs: ies})
	}
	if m, ok := m.(*WriteReplaceWarningRequest); ok && e.Identified {
		response.ID, response.Serial = m.ID, m.Serial
		return &response
	}
	if m, ok := m.(*StopWarningRequest); ok && e.Identified {
		response.ID, response.Serial = m.ID, m.Serial
		return (*StopWarningResponse)(&response)
	}
	h := v.Header
	return &ErrorIndication{
		Cause:       Some(e.Cause),
		Diagnostics: Some(Diagnostics{Some(Procedure(h.Procedure)), Some(Trigger(h.Trigger)), Some(Criticality(h.Criticality)), ies}),
	}
}
