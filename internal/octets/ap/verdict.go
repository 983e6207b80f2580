package ap

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// This file finds what is wrong with a PDU, in the terms of clause 4.5. What to answer
// is each protocol's own affair.

// Reason is a kind of fault. Of several in one PDU the highest counts (clause 4.5.5).
type Reason uint8

// The reasons.
const (
	sound       Reason = iota
	Notified           // an IE marked "notify" is not understood
	UnknownID          // an IE marked "reject" has an unknown id
	BadValue           // or a value that is not understood, which ranks the same
	Incomplete         // a mandatory IE is missing; all are marked "reject"
	Misplaced          // an IE is repeated or out of order
	Undecodable        // a transfer syntax error

	UnknownMessage // the protocol has no such message
	OtherMessage   // it has, but the caller asked for another
)

// Verdict is the first of a PDU's worst faults.
type Verdict struct {
	Reason Reason
	Path   string
	Offset int
	Err    error

	Header  Header    // as it came
	Kind    *Kind     // nil unless the PDU started as the message asked for
	IEs     []Finding // to name in the answer
	Missing []ID      // mandatory IEs that were absent or could not be used
}

// Finding is an IE that was missing, or else not understood.
type Finding struct {
	Criticality Criticality
	ID          ID
	Missing     bool
}

// Finish returns what was wrong with a tidied PDU, or nil. It is the decoder's last call.
func (d *Decoder) Finish() *Verdict {
	t := d.tidied
	defer func() {
		*t = tidied{unknown: t.unknown[:0], laidOut: t.laidOut[:0], joined: t.joined, intact: t.intact[:0]}
		tidiedPool.Put(t)
	}()
	if d.verdict.Reason == sound && d.kind.mandatory&^d.usable == 0 {
		return nil
	}
	d.noteMissing()
	v := d.verdict
	return &v
}

// worsens reports whether a fault would be the worst so far.
func (d *Decoder) worsens(r Reason) bool {
	if r == BadValue {
		r = UnknownID
	}
	return r > d.verdict.Reason
}

func (d *Decoder) note(r Reason, offset int, err error) {
	if v := &d.verdict; d.worsens(r) {
		v.Reason, v.Offset = r, offset
		v.Path, v.Err = fault.Split(err)
	}
}

// undecodableValue notes a transfer syntax error in the current value. Of two such the
// earlier row counts, though Tidy reads the numbers ahead of the rest.
func (d *Decoder) undecodableValue(err error) {
	if d.row+1 < d.faultRow {
		d.verdict.Reason = sound
	}
	if d.worsens(Undecodable) {
		d.faultRow = d.row + 1
		d.note(Undecodable, d.here(), err)
	}
}

// misplaced notes an IE that is repeated or out of order (clause 4.5.3.6).
func (d *Decoder) misplaced(f field, how string) {
	if p := d.kind.protocol; d.worsens(Misplaced) {
		d.note(Misplaced, d.locate(f.Start), p.within(f.id, fmt.Errorf("%s %s", p.IEName(f.id), how)))
	}
}

// report lists an IE that is not understood for the answer, as its received
// criticality asks (clause 4.5.3.4.3). If it is also the worst fault so far, report
// returns true and the caller describes it to notUnderstood.
func (d *Decoder) report(id ID, c Criticality) bool {
	if c == Ignore {
		return false
	}
	if d.unsound = true; d.tidied == nil {
		return false
	}
	worst := d.worsens(Notified) || c == Reject && d.worsens(UnknownID)
	// If there are too many to list, those that stop the message matter most.
	if v := &d.verdict; len(v.IEs) < maxErrors {
		v.IEs = append(v.IEs, Finding{c, id, false})
	} else if worst {
		v.IEs[maxErrors-1] = Finding{c, id, false}
	}
	return worst
}

func (d *Decoder) notUnderstood(r Reason, c Criticality, offset int, err error) {
	if c == Notify {
		r = Notified
	}
	path, err := fault.Split(err)
	d.note(r, offset, &fault.Error{Path: path, Err: fmt.Errorf("%w, and it is marked %q", err, c)})
}

// noteMissing applies clause 4.5.3.5. A mandatory IE that was dropped as "ignore" or
// "notify" counts as not received; one marked "reject" is reported already.
func (d *Decoder) noteMissing() {
	v, p := &d.verdict, d.kind.protocol
	var names []string
	var found []Finding
	for row, r := range d.kind.rows {
		if !r.Mandatory || d.usable.has(row) {
			continue
		}
		if v.Missing = append(v.Missing, r.ID); !d.found.has(row) || d.fields[row].criticality != Reject {
			names = append(names, p.IEName(r.ID))
			found = append(found, Finding{r.Criticality, r.ID, true})
		}
	}
	if found == nil || v.Reason >= Undecodable {
		return
	}
	v.IEs = append(v.IEs[:min(len(v.IEs), maxErrors-len(found))], found...)
	err := fmt.Errorf("missing mandatory IE: %s", strings.Join(names, ", "))
	if v.Reason > Incomplete {
		v.Err = fmt.Errorf("%w; %w", v.Err, err)
	}
	d.note(Incomplete, len(d.pdu), p.within(found[0].ID, err))
}

// Unrecognised returns the verdict on a PDU that is none of the protocol's messages
// (clauses 4.5.3.4.1 and 4.5.3.4.2).
func (p *Protocol) Unrecognised(pdu []byte) *Verdict {
	var r per.Reader
	r.Reset(pdu)
	h := p.readHeader(&r)
	r.Open()
	r.End()

	v := &Verdict{Reason: UnknownMessage, Header: h}
	switch name, known := p.Procedures[h.Procedure]; {
	case r.Err() != nil:
		v.Reason, v.Offset = Undecodable, r.Offset()
		v.Path, v.Err = fault.Split(r.Err())
	case known:
		v.Err = fmt.Errorf("procedure %s has no %v", name, h.Trigger)
	default:
		v.Offset, v.Err = 1, fmt.Errorf("unknown procedure %d, marked %q", h.Procedure, h.Criticality)
	}
	return v
}

// mismatch returns the verdict on decoding, as this kind, a PDU that is not of it.
func (k *Kind) mismatch(pdu []byte) Verdict {
	if got := k.protocol.KindOf(pdu); got != nil {
		return Verdict{Reason: OtherMessage, Err: fmt.Errorf("got %s, need %s", got.Name, k.Name)}
	}
	return *k.protocol.Unrecognised(pdu)
}
