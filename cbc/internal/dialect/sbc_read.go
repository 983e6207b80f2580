package dialect

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Read answers a faulty PDU as TS 29.168 4.5 calls for.
func (sbc) Read(pdu []byte) Reading {
	m, err := sbcap.Unmarshal(pdu)
	news, unknown := sbcNews(m)
	r := Reading{News: news}
	fault, faulty := errors.AsType[*sbcap.DecodeError](err)
	if faulty {
		r.Fault = &Fault{Cause: sbcCause(fault.Cause), Detail: fault.Error(), Slight: fault.Proceed}
		if answer, ok := fault.Answer.(*sbcap.ErrorIndication); ok {
			r.Fault.Answer = &Message{SBcAP: answer}
		}
	}
	switch m.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		return Reading{Fault: misdirected(sbcap.ProcedureWriteReplaceWarning, r.Fault)}
	case *sbcap.StopWarningRequest:
		return Reading{Fault: misdirected(sbcap.ProcedureStopWarning, r.Fault)}
	}
	// Some MMEs put the IEs of these in the order of their ids. That is a fault, but
	// a reload is safe to repeat, and without it the cells stay silent.
	outage, _ := news.(*Outage)
	unordered := faulty && outage != nil && len(outage.Cells) > 0 && fault.Cause == sbcap.CauseFalselyConstructed && len(fault.Missing) == 0
	if faulty && !fault.Proceed && !unordered {
		r.News = nil
		// A response that cannot be trusted ends its procedure as a failure.
		if response, ok := news.(*Response); ok && fault.Identified {
			r.News = &Response{Reference: response.Reference, Stop: response.Stop, Verdict: reconcile.Lasting,
				Cause: r.Fault.Cause, Detail: "the response is faulty"}
		}
		return r
	}
	if len(unknown) > 0 {
		ids := make([]sbcap.IEID, len(unknown))
		for i, ie := range unknown {
			ids[i] = ie.ID
		}
		r.Ignored = "not understood: " + brief.List(ids)
	}
	return r
}

// misdirected answers a request, which only a CBC may send (4.5.4), unless another
// fault in it has had an Error Indication already.
func misdirected(procedure sbcap.Procedure, other *Fault) *Fault {
	if other != nil && other.Answer != nil && !other.Slight {
		return other
	}
	cause := sbcap.Some(sbcap.CauseIncompatibleState)
	return &Fault{
		Cause: Cause{SBcAP: cause}, Detail: fmt.Sprintf("a %v request goes from a CBC to an MME, not back", procedure),
		Answer: &Message{SBcAP: &sbcap.ErrorIndication{Cause: cause, Diagnostics: sbcap.Some(sbcap.Diagnostics{
			Procedure: sbcap.Some(procedure), Trigger: sbcap.Some(sbcap.InitiatingMessage),
		})}},
	}
}

func sbcNews(m sbcap.Message) (News, []sbcap.UnknownIE) {
	switch m := m.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return response(cbs.Reference{ID: m.ID, Serial: m.Serial}, false, m.Cause, m.Diagnostics, areaCodes(m.UnknownTAIs, m.UnknownTAIs5GS)), m.Unknown
	case *sbcap.StopWarningResponse:
		return response(cbs.Reference{ID: m.ID, Serial: m.Serial}, true, m.Cause, m.Diagnostics, areaCodes(m.UnknownTAIs, m.UnknownTAIs5GS)), m.Unknown
	case *sbcap.WriteReplaceWarningIndication:
		return &Indication{
			Reference: cbs.Reference{ID: m.ID, Serial: m.Serial}, Empty: stations(m.Empty, m.Empty5GS),
			Cells: identities(flatten(m.Scheduled.Value), flatten5GS(m.Scheduled5GS.Value)),
		}, m.Unknown
	case *sbcap.StopWarningIndication:
		return stopIndication(m), m.Unknown
	case *sbcap.PWSFailureIndication:
		return &Outage{Cells: identities(m.Cells, m.NRCells), Station: stationOf(m.ENB, m.GNB)}, m.Unknown
	case *sbcap.PWSRestartIndication:
		return &Outage{Over: true, Cells: identities(m.Cells, m.NRCells), Areas: areaCodes(m.TAIs, m.TAIs5GS), Station: stationOf(m.ENB, m.GNB)}, m.Unknown
	case *sbcap.ErrorIndication:
		detail := "the MME found a fault"
		if m.Cause.Present {
			detail = m.Cause.Value.String()
		}
		return &Complaint{Cause: Cause{SBcAP: m.Cause}, Detail: detail + diagnosis(m.Diagnostics)}, nil
	}
	return nil, nil
}

func sbcCause(c sbcap.Cause) Cause { return Cause{SBcAP: sbcap.Some(c)} }

func response(ref cbs.Reference, stop bool, cause sbcap.Cause, d sbcap.Optional[sbcap.Diagnostics], unknown []network.AreaCode) *Response {
	r := &Response{Reference: ref, Stop: stop, Verdict: reconcile.Lasting, Cause: sbcCause(cause), Detail: cause.String() + diagnosis(d)}
	switch cause {
	case sbcap.CauseAccepted:
		r.Verdict, r.UnknownAreas = reconcile.Accepted, unknown
	case sbcap.CauseTrackingAreaNotValid:
		r.Verdict = reconcile.Unknown
	case sbcap.CauseCapacityExceeded, sbcap.CauseMemoryExceeded, sbcap.CauseBroadcastNotOperational,
		sbcap.CauseUnspecified, sbcap.CauseIncompatibleState:
		r.Verdict = reconcile.Passing
	}
	return r
}

func stopIndication(m *sbcap.StopWarningIndication) *Indication {
	n := &Indication{Reference: cbs.Reference{ID: m.ID, Serial: m.Serial}, Stop: true, Empty: stations(m.Empty, m.Empty5GS)}
	for _, c := range flatten(m.Cancelled.Value) {
		n.Cells, n.Most = append(n.Cells, network.LTECell(c.Cell)), max(n.Most, c.Broadcasts)
	}
	for _, c := range flatten5GS(m.Cancelled5GS.Value) {
		n.Cells, n.Most = append(n.Cells, network.NRCell(c.Cell)), max(n.Most, c.Broadcasts)
	}
	return n
}

// flatten returns the cells of a report, whichever of its three lists they are in.
func flatten[C sbcap.Cell | sbcap.CancelledCell](r sbcap.Report[sbcap.TAI, C, C]) []C {
	cells := flatten5GS(r)
	for _, area := range r.EmergencyAreas {
		cells = append(cells, area.Cells...)
	}
	return cells
}

// flatten5GS leaves out the emergency areas, whose cells in 5GS are those of ng-eNBs.
func flatten5GS[T, C, E any](r sbcap.Report[T, C, E]) []C {
	cells := r.Cells
	for _, tai := range r.TAIs {
		cells = append(cells, tai.Cells...)
	}
	return cells
}

// identities drops the dummy that stands for the LTE cells in an indication about NR.
func identities(lte []sbcap.Cell, nr []sbcap.NRCell) (ids []network.Identity) {
	for _, c := range lte {
		if c != (sbcap.Cell{}) {
			ids = append(ids, network.LTECell(c))
		}
	}
	for _, c := range nr {
		ids = append(ids, network.NRCell(c))
	}
	return ids
}

func areaCodes(lte []sbcap.TAI, nr []sbcap.TAI5GS) (codes []network.AreaCode) {
	for _, tai := range lte {
		codes = append(codes, network.AreaCode{Radio: network.LTE, PLMN: tai.PLMN, Code: uint32(tai.TAC)})
	}
	for _, tai := range nr {
		codes = append(codes, network.AreaCode{Radio: network.NR, PLMN: tai.PLMN, Code: uint32(tai.TAC)})
	}
	return codes
}

func stationOf(enb sbcap.ENB, gnb sbcap.Optional[sbcap.GNB]) Station {
	if gnb.Present {
		return Station{GNB: gnb}
	}
	return Station{ENB: sbcap.Optional[sbcap.ENB]{Value: enb, Present: enb != sbcap.ENB{}}}
}

func stations(enbs []sbcap.ENB, nodes []sbcap.RANNode) (list []Station) {
	for _, enb := range enbs {
		list = append(list, Station{ENB: sbcap.Some(enb)})
	}
	for _, node := range nodes {
		if node.GNB.Present {
			list = append(list, Station{GNB: node.GNB})
		}
	}
	return list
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
