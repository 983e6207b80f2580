package verify

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/screen"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A pdu is a packet that bears on the air.
type pdu struct {
	Packet
	index   int
	message sbcap.Message
	faulty  bool

	ref      cbs.Reference
	cells    *roaring.Bitmap // that it names, one by one or by leaving them unsaid
	unknown  []sbcap.Cell    // that it names and the inventory lacks
	listed   bool            // it has a Warning Area List
	whole    bool            // it names tracking areas, and no cells
	noLists  bool
	text     *text // of a start; a Stop has none
	period   time.Duration
	duration time.Duration // 0 with a period is until stopped
}

func (p *pdu) endless() bool { return p.period > 0 && p.duration == 0 }

// A text is the content that requests carry under one identifier and serial number.
type text struct {
	cbs.Reference
	dcs    cbs.DCS
	view   screen.View
	err    error // why a handset shows nothing
	words  string
	copyOf []string // the words of warnings, if these are a damaged copy

	warning *warning // that it was last taken for
	last    *pdu     // that last started it
}

type textKey struct {
	cbs.Reference
	dcs  cbs.DCS
	data string
}

// read decodes the packets and reports what is wrong with each on its own.
func (j *judge) read(packets []Packet) (pdus []*pdu) {
	texts := map[textKey]*text{}
	for i, packet := range packets {
		p := &pdu{Packet: packet, index: i}
		if p.Place == "" {
			p.Place = fmt.Sprintf("packet %d", i+1)
		}
		if !j.decode(p) {
			continue
		}
		switch m := p.message.(type) {
		case *sbcap.WriteReplaceWarningRequest:
			if m.ID == cbs.GeofenceTrigger {
				continue // it shows nothing, and only makes handsets look again at where they are
			}
			p.ref = cbs.Reference{ID: m.ID, Serial: m.Serial}
			key := textKey{p.ref, m.DCS.Value, string(m.Content)}
			if texts[key] == nil {
				texts[key] = newText(p.ref, cbs.Content{DCS: m.DCS.Value, Data: m.Content})
			}
			p.text, p.period = texts[key], time.Duration(m.Period)*time.Second
			if m.ExtendedPeriod != 0 {
				p.period = time.Duration(m.ExtendedPeriod) * time.Second
			}
			p.duration = p.period * time.Duration(m.Broadcasts)
			j.locate(p, m.TAIs, m.Area)
			p.noLists = p.noLists && !m.ENB.Present
		case *sbcap.StopWarningRequest:
			if m.ID == cbs.GeofenceTrigger && !m.StopAll {
				continue
			}
			p.ref = cbs.Reference{ID: m.ID, Serial: m.Serial}
			j.locate(p, m.TAIs, m.Area)
		case *sbcap.PWSFailureIndication:
			p.cells, _ = j.ranks(m.Cells)
		case *sbcap.PWSRestartIndication:
			p.cells, _ = j.ranks(m.Cells)
		default:
			j.noteRefusal(p)
			continue
		}
		pdus = append(pdus, p)
	}
	return pdus
}

func newText(ref cbs.Reference, content cbs.Content) *text {
	t := &text{Reference: ref, dcs: content.DCS}
	t.view, t.err = screen.Read(content)
	t.words = screen.Words(t.view.Text)
	return t
}

// decode reports whether an MME, or the CBC, would act on the packet in LTE.
func (j *judge) decode(p *pdu) bool {
	var err error
	p.message, err = sbcap.Unmarshal(p.PDU)
	fault, _ := errors.AsType[*sbcap.DecodeError](err)
	usable := err == nil || fault != nil && fault.Proceed

	var fiveG bool
	switch m := p.message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		fiveG = m.RATSelector5GS || len(m.TAIs5GS) > 0 || m.RANNode.Present || names5GS(m.Area5GS)
	case *sbcap.StopWarningRequest:
		fiveG = m.RATSelector5GS || len(m.TAIs5GS) > 0 || names5GS(m.Area5GS)
	case nil:
	default:
		return usable // the faults of an MME are not the CBC's
	}
	if err != nil {
		j.report.add(Finding{Kind: Protocol, Packet: p.Place, Seen: err.Error(), Wanted: "a PDU that an MME can read", Clause: "TS 29.168 4.5"}, nil)
	} else {
		j.validate(p)
	}
	if fiveG && !p.faulty {
		j.report.add(Finding{Kind: Input, Severity: Note, Packet: p.Place, Seen: "a request for 5G, which is not judged", Wanted: "LTE", Clause: clauseRequest}, nil)
		return false
	}
	return usable
}

func names5GS(a sbcap.Area5GS) bool {
	return len(a.Cells)+len(a.NRCells)+len(a.EmergencyAreas) > 0 || a.TAI.Present
}

// cited parts a breach that Validate reports from its clause.
var cited = regexp.MustCompile(`^(.*) \((TS [^)]*)\)$`)

func (j *judge) validate(p *pdu) {
	err := p.message.Validate()
	if p.faulty = err != nil; !p.faulty {
		return
	}
	for breach := range strings.Lines(err.Error()) {
		f := Finding{Kind: Protocol, Packet: p.Place, Seen: strings.TrimSpace(breach), Wanted: "a request that keeps this rule", Clause: clauseRequest}
		if m := cited.FindStringSubmatch(f.Seen); m != nil {
			f.Seen, f.Clause = m[1], m[2]
		}
		j.report.add(f, nil)
	}
}

// noteRefusal says that the air is judged as if a request that an MME refused had been accepted.
func (j *judge) noteRefusal(p *pdu) {
	var r *sbcap.WriteReplaceWarningResponse
	switch m := p.message.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		r = m
	case *sbcap.StopWarningResponse:
		r = (*sbcap.WriteReplaceWarningResponse)(m)
	}
	if r != nil && r.Cause != sbcap.CauseAccepted {
		j.report.add(Finding{
			Kind: Input, Severity: Note, Packet: p.Place, Clause: "TS 29.168 4.3.3.3",
			Seen:   fmt.Sprintf("an MME refuses a request (%v), which is judged as if it had been accepted", r.Cause),
			Wanted: "cause 0",
		}, nil)
	}
}

// locate works out the cells that a request's lists name.
func (j *judge) locate(p *pdu, tais []sbcap.TAI, area sbcap.Area) {
	p.listed = len(area.Cells)+len(area.TAIs)+len(area.EmergencyAreas) > 0
	p.noLists = !p.listed && len(tais) == 0
	p.cells, p.unknown = j.ranks(area.Cells)
	if p.listed {
		tais = area.TAIs
	}
	p.whole = len(tais) > 0
	for _, tai := range tais {
		if cells := j.tais[tai]; cells != nil {
			p.cells.Or(cells)
		}
	}
	if p.noLists {
		p.cells = j.served[j.route(p)]
	}
	if len(area.EmergencyAreas) > 0 {
		j.report.add(Finding{
			Kind: Input, Severity: Note, Packet: p.Place, Clause: clauseArea,
			Seen: "emergency areas, which an inventory does not hold, so the request reaches no cell", Wanted: "cells or tracking areas",
		}, nil)
	}
}

// ranks returns the cells that the inventory has, and the others.
func (j *judge) ranks(cells []sbcap.Cell) (known *roaring.Bitmap, unknown []sbcap.Cell) {
	ranks := make([]uint32, 0, len(cells))
	for _, c := range cells {
		if rank, ok := j.inventory.Find(network.LTECell(c)); ok {
			ranks = append(ranks, uint32(rank))
		} else {
			unknown = append(unknown, c)
		}
	}
	slices.Sort(ranks)
	known = roaring.BitmapOf(ranks...)
	known.RunOptimize()
	return known, unknown
}

func (j *judge) cell(rank uint32) sbcap.Cell {
	c, _ := j.inventory.At(network.Rank(rank)).Cell.LTE()
	return c
}
