package cbc

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Receive acts on a PDU from the named MME. It cannot fail: a faulty PDU gives
// an event, and the answer that TS 29.168 4.5 calls for.
func (c *Centre) Receive(mme network.MME, pdu []byte, now time.Time) Output {
	m, err := sbcap.Unmarshal(pdu)
	out, _ := c.do(now, func(t *turn) error {
		if fault, ok := errors.AsType[*sbcap.DecodeError](err); !ok || t.fault(mme, m, fault) {
			t.receive(mme, m)
		}
		return nil
	})
	return out
}

// fault reports and answers a faulty PDU, and returns whether to act on it.
func (t *turn) fault(mme network.MME, m sbcap.Message, fault *sbcap.DecodeError) bool {
	t.report(nil, Event{Kind: EventProtocolError, Alarm: !fault.Proceed, MME: mme, Cause: sbcap.Some(fault.Cause), Detail: fault.Error()})
	if answer, ok := fault.Answer.(*sbcap.ErrorIndication); ok {
		t.send(mme, answer)
	}
	// A response that cannot be trusted ends its procedure as a failure.
	if r, ok := asResponse(m); ok && fault.Identified && !fault.Proceed {
		t.respond(mme, response{ref: r.ref, stop: r.stop, cause: fault.Cause, detail: "the response is faulty"})
	}
	return fault.Proceed
}

func (t *turn) receive(mme network.MME, m sbcap.Message) {
	var unknown []sbcap.UnknownIE
	if r, ok := asResponse(m); ok {
		t.respond(mme, r)
		unknown = r.unknown
	}
	switch m := m.(type) {
	case *sbcap.WriteReplaceWarningIndication:
		t.started(mme, m)
		unknown = m.Unknown
	case *sbcap.StopWarningIndication:
		t.stopped(mme, m)
		unknown = m.Unknown
	case *sbcap.PWSFailureIndication:
		t.cellsFailed(mme, m)
		unknown = m.Unknown
	case *sbcap.PWSRestartIndication:
		t.cellsRestarted(mme, m)
		unknown = m.Unknown
	case *sbcap.ErrorIndication:
		detail := "the MME found a fault"
		if m.Cause.Present {
			detail = m.Cause.Value.String()
		}
		t.report(nil, Event{Kind: EventErrorIndication, Alarm: true, MME: mme, Cause: m.Cause, Detail: detail + diagnosis(m.Diagnostics)})
	case *sbcap.WriteReplaceWarningRequest:
		t.misdirected(mme, sbcap.ProcedureWriteReplaceWarning)
	case *sbcap.StopWarningRequest:
		t.misdirected(mme, sbcap.ProcedureStopWarning)
	}
	if len(unknown) > 0 {
		ids := make([]sbcap.IEID, len(unknown))
		for i, ie := range unknown {
			ids[i] = ie.ID
		}
		t.report(nil, Event{Kind: EventIgnored, MME: mme, Detail: "not understood: " + brief.List(ids)})
	}
}

// misdirected answers a request, which only a CBC may send (TS 29.168 4.5.4).
func (t *turn) misdirected(mme network.MME, procedure sbcap.Procedure) {
	cause := sbcap.Some(sbcap.CauseIncompatibleState)
	t.report(nil, Event{Kind: EventProtocolError, Alarm: true, MME: mme, Cause: cause,
		Detail: fmt.Sprintf("a %v request goes from a CBC to an MME, not back", procedure)})
	t.send(mme, &sbcap.ErrorIndication{Cause: cause, Diagnostics: sbcap.Some(sbcap.Diagnostics{
		Procedure: sbcap.Some(procedure), Trigger: sbcap.Some(sbcap.InitiatingMessage),
	})})
}

// diagnosis puts Criticality Diagnostics into words, to follow a cause.
func diagnosis(d sbcap.Optional[sbcap.Diagnostics]) string {
	var parts []string
	if procedure := d.Value.Procedure; procedure.Present {
		parts = append(parts, "in "+procedure.Value.String())
	}
	for _, ie := range d.Value.IEs {
		parts = append(parts, fmt.Sprintf("%v: %v", ie.ID, ie.Problem))
	}
	if len(parts) == 0 {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

// about returns the broadcast that an MME's message is about. If there is none,
// it reports that and returns nil.
func (t *turn) about(mme network.MME, ref cbs.Reference) *broadcast {
	b := t.broadcasts[ref]
	if b == nil {
		t.report(nil, Event{Kind: EventIgnored, MME: mme, Broadcast: sbcap.Some(ref), Detail: "no such broadcast is known"})
	}
	return b
}
