package cbctest

import (
	"errors"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// An mme is an MME or a PWS-IWF as it takes one request. The AMFs behind a PWS-IWF
// add nothing that the CBC can see, so it is an MME that reads the 5GS IEs.
type mme struct {
	*node
	now        time.Time
	perStation bool
}

// A response is either of the two, which have the same fields.
type response = sbcap.WriteReplaceWarningResponse

// receive acts on a PDU and returns the MME's answers.
func (m mme) receive(pdu []byte) []message {
	msg, err := sbcap.Unmarshal(pdu)
	var diagnostics sbcap.Optional[sbcap.Diagnostics]
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); ok {
		r := responseIn(fault.Answer)
		switch {
		case fault.Answer == nil:
			return nil
		case !fault.Proceed || r == nil:
			return []message{fault.Answer}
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
		return []message{&sbcap.ErrorIndication{Cause: sbcap.Some(sbcap.CauseIncompatibleState)}}
	}

	r, answers := responseIn(answer), []message{answer}
	switch req := m.faults.misread(msg, pdu, r).(type) {
	case *sbcap.WriteReplaceWarningRequest:
		if r.Cause = m.faults.RefuseStarts; r.Cause == sbcap.CauseAccepted {
			answers = append(answers, m.start(req, r)...)
		}
	case *sbcap.StopWarningRequest:
		if r.Cause = m.faults.RefuseStops; r.Cause == sbcap.CauseAccepted {
			answers = append(answers, m.stop(req, r)...)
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

// route returns the stations that get a request (TS 29.168 4.3.3.2), and notes in r the
// tracking areas that it cannot reach (4.3.4.3.6). The list picks stations, not cells:
// one that serves any of the tracking areas gets the request for all of its cells.
func (m mme) route(t target, r *response) []*station {
	known, forgotten := map[network.AreaCode]bool{}, m.faults.forgotten()
	for _, a := range t.areas {
		if m.areas[a] && !forgotten[a] {
			known[a] = true
		} else if tai, ok := a.TAI(); ok {
			r.UnknownTAIs = append(r.UnknownTAIs, tai)
		} else if tai, ok := a.TAI5GS(); ok {
			r.UnknownTAIs5GS = append(r.UnknownTAIs5GS, tai)
		}
	}
	if len(t.areas) > 0 && len(known) == 0 {
		r.Cause, r.UnknownTAIs, r.UnknownTAIs5GS = sbcap.CauseTrackingAreaNotValid, nil, nil
		return nil
	}
	return slices.DeleteFunc(slices.Clone(m.stations), func(s *station) bool {
		if t.nobody || t.only.Present {
			return t.nobody || s.stationID != t.only.Value
		}
		return len(t.areas) > 0 && !slices.ContainsFunc(s.cells, func(c *cell) bool { return known[c.area] })
	})
}

// start passes a request to stations, and returns the indications that it asks for.
func (m mme) start(req *sbcap.WriteReplaceWarningRequest, r *response) []message {
	k, w, t, idle := key{req.ID, req.Serial}, newWarning(req, m.now), startTarget(m.Radio, req), m.faults.idle()
	results := forward(m.route(t, r), t.where, m.perStation, func(c *cell) (sbcap.Count, bool) {
		if req.TestFlag5GS && m.Radio == network.NR {
			return 0, !idle(c) && !c.failed
		}
		return 0, !idle(c) && c.write(k, w, m.now)
	})
	if !req.SendIndication {
		return nil
	}
	return each(results, func(r result) message { return r.scheduled(m.Radio, k) })
}

// stop does the same for a Stop. Stop-All reports no count, since it has no one
// warning to count (TS 36.413 8.12.2.2).
func (m mme) stop(req *sbcap.StopWarningRequest, r *response) []message {
	k, t := key{req.ID, req.Serial}, stopTarget(m.Radio, req)
	results := forward(m.route(t, r), t.where, m.perStation, func(c *cell) (sbcap.Count, bool) {
		if req.StopAll {
			return 0, c.clear(m.now)
		}
		return c.kill(k, m.now)
	})
	if !req.SendIndication {
		return nil
	}
	return each(results, func(r result) message { return r.cancelled(m.Radio, k) })
}
