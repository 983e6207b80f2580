package dialect

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/air/gsmplan"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// gsm is CBSP, to a BSC. Every request names its cells, by their global identities.
type gsm struct{ *atlas.Atlas }

// An answer takes up to 10 octets for each cell, and has to fit in a list too.
var gsmMeasure = measure{cell: 7, most: cbsp.MaxCells / 2, mostAreas: math.MaxInt}

func (w *Warning) pages() int {
	if len(w.Content.Data) == 0 {
		return 0
	}
	return int(w.Content.Data[0])
}

func (w *Warning) units() int { return gsmplan.Units(w.Period, w.pages(), !w.Coding.Present) }

// GSMLoad returns how much of a GSM cell's air time the warning takes.
func (w *Warning) GSMLoad() gsmplan.Load { return gsmplan.LoadOf(w.pages(), w.units()) }

// GSMSpan returns how long the highest count lasts in GSM. A BSC may take a count of
// 0 for 1, so a warning that is to run longer has to be written anew in time.
func (w *Warning) GSMSpan() time.Duration {
	return math.MaxUint16 * cbsp.Period(w.units()).Duration()
}

// cgis names cells for CBSP. It keeps the last network, which the next cell mostly shares.
type cgis struct {
	from sbcap.PLMN
	to   cbsp.PLMN
}

func (n *cgis) of(id network.Identity) cbsp.Cell {
	if id.PLMN != n.from {
		n.from = id.PLMN
		n.to, _ = cbsp.ParsePLMN(id.PLMN.String()) // the two have the same text form
	}
	lac, ci, _ := id.GSM()
	return cbsp.Cell{PLMN: n.to, LAC: cbsp.LAC(lac), CI: cbsp.CI(ci)}
}

// bare returns the longest start for one cell.
func (d gsm) bare(w *Warning) Message {
	all := d.messages(w, false, []cbsp.Cell{{}})
	return Message{CBSP: all[len(all)-1]}
}

func (d gsm) Check(w *Warning, cells cellset.Set) error {
	return gsmMeasure.check(d.Atlas, w, cells, d.bare(w))
}

func (d gsm) Write(w *Warning, stop bool, cells cellset.Set) (requests []Request) {
	var names cgis
	for _, part := range gsmMeasure.split(d.Atlas, d.Sorted(cells), room(w, d.bare(w))) {
		list := make([]cbsp.Cell, len(part))
		for i, c := range part {
			list[i] = names.of(d.Identity(c))
		}
		for _, m := range d.messages(w, stop, list) {
			requests = append(requests, Request{Message: Message{CBSP: m}, Cells: part})
		}
	}
	return requests
}

// messages returns one request, or two for ETWS, whose primary notification and
// text are messages of their own (TS 23.041 9.1.3.2).
func (gsm) messages(w *Warning, stop bool, cells []cbsp.Cell) (list []cbsp.Message) {
	switch {
	case !w.Type.Present:
	case stop:
		list = append(list, &cbsp.Kill{ID: w.ID, OldSerial: w.Serial, Cells: slices.Clone(cells)})
	default:
		period := cbsp.Unlimited // it gets a KILL at its end in any case
		if w.Left <= cbsp.MaxUndisputedWarningPeriod.Duration() {
			period = cbsp.SecondsAtLeast(max(w.Left, time.Second))
		}
		list = append(list, &cbsp.WriteReplace{ID: w.ID, Serial: w.Serial, Cells: slices.Clone(cells),
			Emergency: true, WarningType: w.Type.Value, Security: make([]byte, cbsp.SecurityLen), WarningPeriod: period})
	}
	switch period := cbsp.Period(w.units()); {
	case w.pages() == 0:
	case stop:
		list = append(list, &cbsp.Kill{ID: w.ID, OldSerial: w.Serial, Cells: cells, Channel: cbsp.Some(cbsp.Basic)})
	default:
		count := min(max(w.Left-1, 0)/period.Duration()+1, math.MaxUint16)
		if w.Period == 0 {
			count = 1
		}
		list = append(list, &cbsp.WriteReplace{ID: w.ID, Serial: w.Serial, Cells: cells, Channel: cbsp.Basic, Category: cbsp.Normal,
			Period: period, PeriodCoding: w.Coding.Value, Broadcasts: cbsp.Count(count), DCS: w.Content.DCS, Content: slices.Clone(w.Content.Data)})
	}
	return list
}

func (gsm) Read(pdu []byte) Reading {
	m, err := cbsp.Unmarshal(pdu)
	var r Reading
	if fault, ok := errors.AsType[*cbsp.DecodeError](err); ok {
		r.Fault = &Fault{Cause: gsmCause(fault.Cause), Detail: fault.Error(), Slight: fault.Proceed}
		if fault.Answer != nil {
			r.Fault.Answer = &Message{CBSP: fault.Answer}
		}
		if !fault.Proceed {
			return r
		}
	}
	switch m := m.(type) {
	case *cbsp.WriteReplaceComplete:
		r.News = gsmResponse(cbs.Reference{ID: m.ID, Serial: m.Serial}, false, nil)
	case *cbsp.WriteReplaceFailure:
		r.News = gsmResponse(cbs.Reference{ID: m.ID, Serial: m.Serial}, false, m.Failures)
		if !m.Channel.Present {
			r.News = primaryResponse(m)
		}
	case *cbsp.KillComplete:
		r.News = gsmResponse(cbs.Reference{ID: m.ID, Serial: m.OldSerial}, true, nil)
	case *cbsp.KillFailure:
		r.News = gsmResponse(cbs.Reference{ID: m.ID, Serial: m.OldSerial}, true, m.Failures)
	case *cbsp.Restart:
		r.News = &Outage{Over: true, Kept: m.Recovery == cbsp.DataAvailable, Primary: m.BroadcastType == cbsp.EmergencyMessages,
			Groups: groups(m.Cells, func(c cbsp.Cell) cbsp.Cell { return c })}
	case *cbsp.Failure:
		r.News = &Outage{Groups: groups(m.Failures, func(f cbsp.Failed) cbsp.Cell { return f.Cell })}
		if m.BroadcastType == cbsp.EmergencyMessages { // which must not keep text from those cells
			r.News = &Complaint{Detail: fmt.Sprintf("emergency messages have failed in %s", brief.List(groups(m.Failures, func(f cbsp.Failed) cbsp.Cell { return f.Cell })))}
		}
	case *cbsp.ErrorIndication:
		r.News = &Complaint{Cause: gsmCause(m.Cause), Detail: m.Cause.String()}
	case *cbsp.KeepAliveComplete:
	case *cbsp.KeepAlive: // which is ours to send, but does no harm
		r.Fault = &Fault{Detail: "a KeepAlive goes from a CBC to a BSC, not back", Slight: true, Answer: &Message{CBSP: &cbsp.KeepAliveComplete{}}}
	default:
		if m.Type().IsRequest() {
			r.Fault = &Fault{Detail: fmt.Sprintf("a %v goes from a CBC to a BSC, not back", m.Type()),
				Answer: &Message{CBSP: &cbsp.ErrorIndication{Cause: cbsp.CauseUnrecognisedMessage}}}
		} else {
			r.Ignored = fmt.Sprintf("a %v answers nothing that was asked", m.Type())
		}
	}
	return r
}

func gsmCause(c cbsp.Cause) Cause { return Cause{CBSP: cbsp.Some(c)} }

func groups[T any](list []T, cell func(T) cbsp.Cell) []Group {
	all := make([]Group, len(list))
	for i, item := range list {
		all[i] = Group(cell(item))
	}
	return all
}

// primaryResponse reads the refusal of an emergency message. A cell has room for one,
// and osmo-bsc says that it has no room even if it is this one that the cell holds.
func primaryResponse(m *cbsp.WriteReplaceFailure) *Response {
	r := gsmResponse(cbs.Reference{ID: m.ID, Serial: m.Serial}, false, m.Failures)
	for i, f := range m.Failures {
		r.Failures[i].InUse = r.Failures[i].InUse || f.Cause == cbsp.CauseCapacityExceeded
	}
	r.Detail, _, _ = strings.Cut(r.Detail, " (")
	return r
}

func gsmResponse(ref cbs.Reference, stop bool, failures []cbsp.Failed) *Response {
	r := &Response{Reference: ref, Stop: stop}
	var causes []string
	for _, f := range failures {
		failure, words := Failure{Cells: Group(f.Cell), Verdict: reconcile.Lasting}, f.Cause.String()
		switch f.Cause {
		case cbsp.CauseMessageNotIdentified:
			if stop {
				continue // so it has stopped
			}
		case cbsp.CauseReferenceAlreadyUsed:
			failure.InUse = !stop
		case cbsp.CauseCapacityExceeded:
			words += " (a longer period takes less room: --cbsp-period lifts the cap of 28 s)"
			failure.Verdict = reconcile.Passing
		case cbsp.CauseCellMemoryExceeded, cbsp.CauseBSCMemoryExceeded, cbsp.CauseBroadcastNotOperational, cbsp.CauseUnspecified:
			failure.Verdict = reconcile.Passing
		}
		if !slices.Contains(causes, words) {
			causes = append(causes, words)
		}
		if !r.Cause.CBSP.Present || !failure.InUse {
			r.Cause = gsmCause(f.Cause)
		}
		r.Failures = append(r.Failures, failure)
	}
	r.Detail = strings.Join(causes, ", ")
	return r
}
