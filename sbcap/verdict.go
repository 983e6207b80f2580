package sbcap

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// This file is clause 4.5: what a receiver makes of a faulty PDU.

// severity ranks the faults. The worst one decides the cause (clause 4.5.5).
type severity uint8

const (
	sound              severity = iota
	notified                    // an IE marked "notify" is not understood
	rejected                    // an IE marked "reject" is not understood
	incomplete                  // a mandatory IE is missing; all are marked "reject"
	falselyConstructed          // an IE is repeated or out of order
	undecodable                 // a transfer syntax error
)

// faults is what has been found wrong with a PDU: the first of its worst faults,
// and the IEs to name in the answer.
type faults struct {
	severity severity
	cause    Cause
	offset   int
	err      error
	ies      []IEDiagnostic
}

// worsens reports whether a fault of this severity would be the worst so far.
func (d *decoder) worsens(s severity) bool {
	if d.faults == nil {
		d.faults = new(faults)
	}
	return s > d.faults.severity
}

func (d *decoder) note(s severity, cause Cause, offset int, err error) {
	if d.worsens(s) {
		*d.faults = faults{s, cause, offset, err, d.faults.ies}
	}
}

// undecodable notes a transfer syntax error (clause 4.5.2).
func (d *decoder) undecodable(offset int, err error) {
	d.note(undecodable, CauseTransferSyntax, offset, err)
}

// misplaced notes an IE that is repeated or out of order (clause 4.5.3.6).
func (d *decoder) misplaced(id IEID, offset int, how string) {
	if d.worsens(falselyConstructed) {
		err := within(id.Member(), fmt.Errorf("%v %s", id, how))
		d.note(falselyConstructed, CauseFalselyConstructed, d.locate(offset), err)
	}
}

// report lists an IE that is not understood for the answer, as its received
// criticality asks (clause 4.5.3.4.3). If it is also the worst fault so far, report
// returns true and the caller describes it to notUnderstood.
func (d *decoder) report(id IEID, c Criticality) bool {
	if c == Ignore || d.stall() {
		return false
	}
	worst := d.worsens(severityOf(c))
	// If there are too many to list, those that stop the message matter most.
	if row := (IEDiagnostic{c, id, NotUnderstood}); len(d.faults.ies) < maxErrors {
		d.faults.ies = append(d.faults.ies, row)
	} else if worst {
		d.faults.ies[maxErrors-1] = row
	}
	return worst
}

func severityOf(c Criticality) severity {
	if c == Notify {
		return notified
	}
	return rejected
}

func (d *decoder) notUnderstood(c Criticality, cause Cause, offset int, err error) {
	if c == Notify {
		cause = CauseAbstractSyntaxNotify
	}
	path, err := splitPath(err)
	err = fmt.Errorf("%w, and it is marked %q", err, c)
	d.note(severityOf(c), cause, offset, &FieldError{path, err})
}

func unknownID(id IEID) error { return fmt.Errorf("%v is not understood here", id) }

// verdict returns the error for a message with faults.
func (d *decoder) verdict(message any) error {
	usable := d.seen &^ d.lost
	e := &DecodeError{Identified: usable.has(IEMessageIdentifier) && usable.has(IESerialNumber)}
	e.Missing = d.kind.missing(usable)
	if d.worsens(undecodable) {
		d.noteMissing(e.Missing)
	}
	e.Path, e.Err = splitPath(d.faults.err)
	e.Offset, e.Cause, e.Proceed = d.faults.offset, d.faults.cause, d.faults.severity == notified
	e.Answer = d.answer(message, e.Identified)
	return e
}

// missing lists the mandatory IEs that are not in the set.
func (k *kind) missing(have ieSet) (ids []IEID) {
	for _, f := range k.ies {
		if f.mandatory && !have.has(f.id()) {
			ids = append(ids, f.id())
		}
	}
	return ids
}

// noteMissing applies clause 4.5.3.5. A mandatory IE that was dropped as "ignore"
// or "notify" counts as not received; one marked "reject" is reported already.
func (d *decoder) noteMissing(ids []IEID) {
	var names []string
	var rows []IEDiagnostic
	for _, id := range ids {
		rank := d.kind.rank[id]
		if !d.seen.has(id) || d.fields[rank].criticality != Reject {
			names = append(names, id.String())
			rows = append(rows, IEDiagnostic{d.kind.ies[rank].criticality(), id, Missing})
		}
	}
	if rows == nil {
		return
	}
	f := d.faults
	f.ies = append(f.ies[:min(len(f.ies), maxErrors-len(rows))], rows...)
	err := fmt.Errorf("missing mandatory IE: %s", strings.Join(names, ", "))
	if f.severity > incomplete {
		path, worse := splitPath(f.err)
		f.err = &FieldError{path, fmt.Errorf("%w; %w", worse, err)}
	}
	d.note(incomplete, CauseMissingMandatoryElement, len(d.pdu), within(rows[0].ID.Member(), err))
}

// answer returns what the sender of a faulty message is due, or nil.
func (d *decoder) answer(message any, identified bool) Message {
	f := d.faults
	switch {
	case d.kind.procedure == ProcedureErrorIndication:
		return nil // clause 4.5.5
	case f.severity == undecodable:
		return &ErrorIndication{Cause: Some(f.cause)}
	case d.kind.trigger == SuccessfulOutcome && f.severity != notified:
		return nil // the procedure fails locally
	}
	response := WriteReplaceWarningResponse{Cause: f.cause}
	if f.severity == notified {
		response.Cause = CauseAccepted
	}
	if f.ies != nil {
		response.Diagnostics = Some(Diagnostics{IEs: f.ies})
	}
	if m, ok := message.(*WriteReplaceWarningRequest); ok && identified {
		response.ID, response.Serial = m.ID, m.Serial
		return &response
	}
	if m, ok := message.(*StopWarningRequest); ok && identified {
		response.ID, response.Serial = m.ID, m.Serial
		return (*StopWarningResponse)(&response)
	}
	d.Reset(d.pdu)
	return readHeader(&d.Reader).complaint(f.cause, f.ies)
}

// complaint returns an Error Indication about the message that had this header.
func (h header) complaint(cause Cause, ies []IEDiagnostic) *ErrorIndication {
	return &ErrorIndication{
		Cause:       Some(cause),
		Diagnostics: Some(Diagnostics{Some(h.procedure), Some(h.trigger), Some(h.criticality), ies}),
	}
}

// unrecognised returns the error for a PDU that is none of the nine messages
// (clauses 4.5.3.4.1 and 4.5.3.4.2).
func unrecognised(pdu []byte) *DecodeError {
	var r per.Reader
	r.Reset(pdu)
	h := readHeader(&r)
	r.Open()
	r.End()

	e := &DecodeError{Cause: CauseUnrecognisedMessage, Answer: h.complaint(CauseUnrecognisedMessage, nil)}
	switch {
	case r.Err() != nil:
		e.Path, e.Err = splitPath(r.Err())
		e.Offset, e.Cause, e.Answer = r.Offset(), CauseTransferSyntax, &ErrorIndication{Cause: Some(CauseTransferSyntax)}
	case int(h.procedure) < len(procedureNames):
		e.Err = fmt.Errorf("procedure %v has no %v", h.procedure, h.trigger)
	default:
		e.Offset, e.Err = 1, fmt.Errorf("unknown procedure %v, marked %q", h.procedure, h.criticality)
		if h.criticality == Ignore {
			e.Answer = nil
		}
	}
	if len(pdu) > 1 && Trigger(pdu[0]>>5) <= UnsuccessfulOutcome && Procedure(pdu[1]) == ProcedureErrorIndication {
		e.Answer = nil
	}
	return e
}

// mismatch returns the error for decoding, as this kind, a PDU that is not of it.
func (k *kind) mismatch(pdu []byte) error {
	var r per.Reader
	r.Reset(pdu)
	var e *DecodeError
	if got := kindOf(readHeader(&r)); got != nil && r.Err() == nil {
		// The sender has done nothing wrong, so no answer is due.
		e = &DecodeError{Cause: CauseUnrecognisedMessage, Err: fmt.Errorf("got %s, need %s", got.name, k.name)}
	} else {
		e = unrecognised(pdu)
	}
	e.Missing = k.missing(0)
	return e
}
