package cbctest

import (
	"errors"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

type mme struct {
	name     string
	enbs     []*enb
	tais     map[sbcap.TAI]bool
	faults   Faults
	received []Packet
	backlog  [][]byte // requests that it has yet to take
}

// learnTAIs is S1 Setup: each eNB tells its MMEs which tracking areas it serves.
func (m *mme) learnTAIs() {
	m.tais = map[sbcap.TAI]bool{}
	for _, e := range m.enbs {
		for _, c := range e.cells {
			m.tais[c.tai] = true
		}
	}
}

// A response is either of the two, which have the same fields.
type response = sbcap.WriteReplaceWarningResponse

// receive acts on a PDU and returns the MME's answers.
func (m *mme) receive(pdu []byte, now time.Time, perENB bool) []sbcap.Message {
	msg, err := sbcap.Unmarshal(pdu)
	var diagnostics sbcap.Optional[sbcap.Diagnostics]
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); ok {
		r := responseIn(fault.Answer)
		switch {
		case fault.Answer == nil:
			return nil
		case !fault.Proceed || r == nil:
			return []sbcap.Message{fault.Answer}
		}
		diagnostics = r.Diagnostics
	}

	var answer sbcap.Message
	switch req := msg.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		answer = &sbcap.WriteReplaceWarningResponse{ID: req.ID, Serial: req.Serial, Diagnostics: diagnostics}
	case *sbcap.StopWarningRequest:
		answer = &sbcap.StopWarningResponse{ID: req.ID, Serial: req.Serial, Diagnostics: diagnostics}
	case *sbcap.ErrorIndication:
		return nil
	default: // a message that only an MME sends is a logical error (TS 29.168 4.5.4)
		return []sbcap.Message{&sbcap.ErrorIndication{Cause: sbcap.Some(sbcap.CauseIncompatibleState)}}
	}

	r, answers := responseIn(answer), []sbcap.Message{answer}
	switch req := m.faults.misread(msg, pdu, r).(type) {
	case *sbcap.WriteReplaceWarningRequest:
		if r.Cause = m.faults.RefuseStarts; r.Cause == sbcap.CauseAccepted {
			answers = append(answers, m.start(req, m.route(req.TAIs, req.ENB, r), now, perENB)...)
		}
	case *sbcap.StopWarningRequest:
		if r.Cause = m.faults.RefuseStops; r.Cause == sbcap.CauseAccepted {
			answers = append(answers, m.stop(req, m.route(req.TAIs, sbcap.Optional[sbcap.ENB]{}, r), now, perENB)...)
		}
	}
	return answers
}

// responseIn returns msg if it is a response, else nil.
func responseIn(msg sbcap.Message) *response {
	switch r := msg.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return r
	case *sbcap.StopWarningResponse:
		return (*response)(r)
	}
	return nil
}

// route returns the eNBs that get a request (TS 29.168 4.3.3.2), and notes in r the
// tracking areas that it cannot reach (4.3.4.3.6). The list picks eNBs, not cells:
// an eNB that serves one of the tracking areas gets the request for all of its cells.
func (m *mme) route(tais []sbcap.TAI, only sbcap.Optional[sbcap.ENB], r *response) []*enb {
	known, forgotten := map[sbcap.TAI]bool{}, setOf(m.faults.UnknownTAIs)
	for _, tai := range tais {
		if m.tais[tai] && !forgotten[tai] {
			known[tai] = true
		} else {
			r.UnknownTAIs = append(r.UnknownTAIs, tai)
		}
	}
	if len(tais) > 0 && len(known) == 0 {
		r.Cause, r.UnknownTAIs = sbcap.CauseTrackingAreaNotValid, nil
		return nil
	}
	return slices.DeleteFunc(slices.Clone(m.enbs), func(e *enb) bool {
		if only.Present {
			return e.id != only.Value
		}
		return len(tais) > 0 && !slices.ContainsFunc(e.cells, func(c *cell) bool { return known[c.tai] })
	})
}

// start passes a request to eNBs, and returns the indications that it asks for.
func (m *mme) start(req *sbcap.WriteReplaceWarningRequest, enbs []*enb, now time.Time, perENB bool) (indications []sbcap.Message) {
	w, where, empty := newWarning(req, now), newArea(req.Area), setOf(m.faults.EmptyENBs)
	for _, result := range forward(enbs, where, perENB, func(c *cell) (sbcap.Cell, bool) {
		return c.id, !empty[c.enb.id] && c.write(key{req.ID, req.Serial}, w, now)
	}) {
		if req.SendIndication {
			indications = append(indications, &sbcap.WriteReplaceWarningIndication{ID: req.ID, Serial: req.Serial, Scheduled: result.report, Empty: result.empty})
		}
	}
	return indications
}

// stop does the same for a Stop. Stop-All reports no count, since it has no one
// warning to count (TS 36.413 8.12.2.2).
func (m *mme) stop(req *sbcap.StopWarningRequest, enbs []*enb, now time.Time, perENB bool) (indications []sbcap.Message) {
	for _, result := range forward(enbs, newArea(req.Area), perENB, func(c *cell) (sbcap.CancelledCell, bool) {
		if req.StopAll {
			return sbcap.CancelledCell{Cell: c.id}, c.clear(now)
		}
		sent, ok := c.kill(key{req.ID, req.Serial}, now)
		return sbcap.CancelledCell{Cell: c.id, Broadcasts: sent}, ok
	}) {
		if req.SendIndication {
			indications = append(indications, &sbcap.StopWarningIndication{ID: req.ID, Serial: req.Serial, Cancelled: result.report, Empty: result.empty})
		}
	}
	return indications
}
