package verify

import (
	"encoding/json"
	"fmt"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Kind says what a finding is about. Later releases may add kinds.
type Kind string

// The kinds of finding.
const (
	Missing      Kind = "missing"       // an info has no request
	Unasked      Kind = "unasked"       // something is on the air that no info asks for, or no longer
	Identifier   Kind = "identifier"    // it is on the wrong channel
	Language     Kind = "language"      // the DCS or the prefix is for another language
	Text         Kind = "text"          // a handset would show something else
	CellsMissing Kind = "cells-missing" // cells of the area do not broadcast it
	CellsExtra   Kind = "cells-extra"   // cells outside the area do
	Timing       Kind = "timing"        // it starts too soon, or ends over a period from its expiry
	Serial       Kind = "serial"        // handsets would drop it as a repeat, or a Stop names what never started
	Protocol     Kind = "protocol"      // a PDU breaks TS 29.168
	Input        Kind = "input"         // a note on the alerts or the packets, and not on the CBC
)

// A Severity says whether a finding counts against the CBC.
type Severity string

// The severities.
const (
	Error Severity = "error"
	Note  Severity = "note"
)

// A Finding is one way in which the air differs from what was asked.
// Seen and Wanted are for a person, and their wording may change.
type Finding struct {
	Kind     Kind     `json:"finding"`
	Severity Severity `json:"severity"`
	// Packet is the place of the first packet at fault, and More the number of others
	// with the same fault. Where a packet is lacking, it is empty.
	Packet string             `json:"packet,omitempty"`
	More   int                `json:"more,omitempty"`
	Alert  string             `json:"identifier,omitempty"` // of the CAP message concerned
	Seen   string             `json:"seen"`
	Wanted string             `json:"wanted"`
	Clause string             `json:"clause"`
	Cells  []network.Identity `json:"cells,omitempty"`
}

// MarshalJSON adds the member "detail", which is the finding in a sentence.
func (f Finding) MarshalJSON() ([]byte, error) {
	type members Finding
	return json.Marshal(struct {
		members
		Detail string `json:"detail"`
	}{members(f), f.detail()})
}

// String returns the finding on one line.
func (f Finding) String() string {
	return fmt.Sprintf("%s %s: %s (%s)", f.Severity, f.Kind, f.detail(), f.Clause)
}

func (f Finding) detail() string {
	detail := f.Seen + "; wanted " + f.Wanted
	if f.Packet != "" {
		detail = f.Packet + ": " + detail
	}
	if len(f.Cells) > 0 {
		detail += "; cells " + brief.List(f.Cells)
	}
	return detail
}

// The clauses that more than one finding cites.
const (
	clauseInfo    = "CAP 1.2 3.2.2"
	clauseMsgType = "CAP 1.2 3.2.1, msgType"
	clauseArea    = "TS 23.041 9.3.29, 9.3.30"
	clauseCount   = "TS 23.041 9.3.8, 9.3.9"
	clauseSerial  = "TS 23.041 8.2, 9.4.1.2.1"
	clauseCoding  = "TS 23.038 5"
	clauseRequest = "TS 29.168 4.3.4.2.1"
)

// A report gathers findings. A fault that many packets share becomes one.
type report struct {
	entries []*entry
	index   map[[4]string]*entry
}

type entry struct {
	Finding
	cells *roaring.Bitmap
}

// add notes a finding about some cells, which may be nil. It is an error unless it says otherwise.
func (r *report) add(f Finding, cells *roaring.Bitmap) {
	if f.Severity == "" {
		f.Severity = Error
	}
	key := [...]string{string(f.Kind), f.Alert, f.Seen, f.Wanted}
	e := r.index[key]
	switch {
	case e == nil:
		e = &entry{f, roaring.New()}
		r.entries, r.index[key] = append(r.entries, e), e
	case f.Packet != e.Packet:
		e.More++
	}
	if cells != nil {
		e.cells.Or(cells)
	}
}

func (r *report) findings(inv *network.Inventory) (list []Finding) {
	for _, e := range r.entries {
		for rank := range roaring.Values(e.cells) {
			e.Cells = append(e.Cells, inv.At(network.Rank(rank)).Cell)
		}
		list = append(list, e.Finding)
	}
	return list
}
