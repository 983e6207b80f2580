package sbcap

import (
	"cmp"
	"fmt"
)

// The wire files give the types of clause 4.4.5 their encodings. Each writer
// stands beside its reader, under the ASN.1 that they follow.
//
// A reader records its failure in the decoder. Where it has a path to add, it
// returns that failure too.

// value writes the value that p points to.
func (e *encoder) value(p any) error {
	switch p := p.(type) {
	case *Area:
		return e.area(p)
	case *Area5GS:
		return e.area5GS(p)
	case *ExtendedPeriod:
		return e.extendedPeriod(*p)
	case *TAI:
		e.tai(p.PLMN, uint64(p.TAC), tacBits)
		return nil
	case *TAI5GS:
		e.tai(p.PLMN, uint64(p.TAC), tac5GSBits)
		return p.check()
	case *ENB:
		return e.enb(*p)
	case *GNB:
		return e.gnb(*p)
	case *RANNode:
		return e.ranNode(*p)
	case *Diagnostics:
		return e.diagnostics(p)
	case *IEDiagnostic:
		return e.ieDiagnostic(*p)
	}
	return e.reportPart(p)
}

// value reads the value that p points to.
func (d *decoder) value(p any) error {
	switch p := p.(type) {
	case *Area:
		return d.area(p)
	case *Area5GS:
		return d.area5GS(p)
	case *ExtendedPeriod:
		*p = ExtendedPeriod(d.Whole(minExtendedPeriod, int(MaxExtendedPeriod)))
	case *EmergencyArea:
		*p = EmergencyArea(d.Uint(3))
	case *TAI:
		plmn, tac := d.tai(tacBits)
		*p = TAI{plmn, TAC(tac)}
	case *TAI5GS:
		plmn, tac := d.tai(tac5GSBits)
		*p = TAI5GS{plmn, TAC5GS(tac)}
	case *Cell:
		plmn, id := d.cgi(cellBits)
		*p = Cell{plmn, CellID(id)}
	case *NRCell:
		plmn, id := d.cgi(nrCellBits)
		*p = NRCell{plmn, NRCellID(id)}
	case *ENB:
		*p = d.enb()
	case *GNB:
		*p = d.gnb()
	case *RANNode:
		*p = d.ranNode()
	case *Diagnostics:
		return d.diagnostics(p)
	case *IEDiagnostic:
		*p = d.ieDiagnostic()
	default:
		return d.reportPart(p)
	}
	return d.Err()
}

// Extended-Repetition-Period ::= INTEGER (4096..131071)

func (e *encoder) extendedPeriod(p ExtendedPeriod) error {
	if p < minExtendedPeriod || p > MaxExtendedPeriod {
		return outOfRange(int64(p), minExtendedPeriod, int64(MaxExtendedPeriod))
	}
	e.Whole(int(p), minExtendedPeriod, int(MaxExtendedPeriod))
	return nil
}

// Nearly every SEQUENCE ends "iE-Extensions OPTIONAL, ...". So it starts with a bit
// for extension additions, then has a bit for each optional component, of which
// iE-Extensions is the last. This release defines neither kind of extension.

// tail says what follows the known components of a SEQUENCE.
type tail struct{ additions, extensions bool }

// sequence writes the start of a SEQUENCE, given which optional components it has.
func (e *encoder) sequence(present ...bool) {
	e.Bool(false)
	for _, p := range present {
		e.Bool(p)
	}
	e.Bool(false)
}

// sequence reads the start of a SEQUENCE, and which optional components it has.
func (d *decoder) sequence(present []bool) (t tail) {
	t.additions = d.Bool()
	for i := range present {
		present[i] = d.Bool()
	}
	t.extensions = d.Bool()
	return t
}

// skip reads past the end of a SEQUENCE.
func (d *decoder) skip(t tail) {
	if t.extensions {
		for n := d.Whole(1, maxFields); n > 0 && d.Err() == nil; n-- {
			d.skipExtension()
		}
	}
	if t.additions {
		d.SkipAdditions()
	}
}

// skipExtension reads past one of iE-Extensions, which has its own criticality.
func (d *decoder) skipExtension() {
	id, criticality := IEID(d.Uint(2)), Criticality(d.Whole(0, int(Notify)))
	if d.Open(); d.Err() == nil && d.report(id, criticality) {
		err := within(d.current.Member(), fmt.Errorf("extension %d is not understood", id))
		d.notUnderstood(criticality, CauseParameterNotRecognised, d.here(), err)
	}
}

// choice reads the index of an extensible CHOICE with n alternatives, and fails on
// an alternative from a later release.
func (d *decoder) choice(n int) int {
	if !d.Bool() {
		return d.Whole(0, n-1)
	}
	d.laterAlternative(n + d.Small())
	return 0
}

func (d *decoder) laterAlternative(index int) {
	d.Open()
	d.Fail(fmt.Errorf("alternative %d of the choice is %w", index, errSense))
}

// firstChoice is choice for three or four alternatives at the start of an IE.
func (d *decoder) firstChoice(n int) int {
	if b, _ := d.Window(); len(b) > 0 && int(b[0]>>5) < n {
		d.Advance(1, 5)
		return int(b[0] >> 5)
	}
	return d.choice(n)
}

// firstChoice writes the index of an extensible CHOICE with three or four alternatives,
// at the start of an IE.
func (e *encoder) firstChoice(index uint8) { e.Extend(1, 5)[0] = index << 5 }

// Criticality-Diagnostics ::= SEQUENCE {
//     procedureCode, triggeringMessage, procedureCriticality,
//     iE-CriticalityDiagnostics, iE-Extensions -- all OPTIONAL --, ... }

func (e *encoder) diagnostics(v *Diagnostics) (err error) {
	e.sequence(v.Procedure.Present, v.Trigger.Present, v.Criticality.Present, len(v.IEs) > 0)
	if v.Procedure.Present {
		e.Uint8(uint8(v.Procedure.Value))
	}
	if v.Trigger.Present {
		err = within("triggeringMessage", e.enumerated(int(v.Trigger.Value), int(Outcome)))
	}
	if v.Criticality.Present && err == nil {
		err = within("procedureCriticality", e.enumerated(int(v.Criticality.Value), int(Notify)))
	}
	if len(v.IEs) > 0 && err == nil {
		err = within("ies", writeList(e, v.IEs, maxErrors))
	}
	return err
}

func (d *decoder) diagnostics(v *Diagnostics) error {
	var has [4]bool
	t := d.sequence(has[:])
	*v = Diagnostics{IEs: v.IEs}
	if has[0] {
		v.Procedure = Some(Procedure(d.Uint(1)))
	}
	if has[1] {
		v.Trigger = Some(Trigger(d.Whole(0, int(Outcome))))
	}
	if has[2] {
		v.Criticality = Some(Criticality(d.Whole(0, int(Notify))))
	}
	err := readListIf(d, has[3], "ies", &v.IEs, maxErrors, bare)
	d.skip(t)
	return cmp.Or(err, d.Err())
}

// SEQUENCE { iECriticality, iE-ID, typeOfError, iE-Extensions OPTIONAL, ... }
// TypeOfError ::= ENUMERATED { not-understood, missing, ... }

func (e *encoder) ieDiagnostic(v IEDiagnostic) error {
	e.sequence()
	if err := e.enumerated(int(v.Criticality), int(Notify)); err != nil {
		return within("criticality", err)
	}
	e.Uint16(uint16(v.ID))
	e.Bool(false)
	return within("error", e.enumerated(int(v.Problem), int(Missing)))
}

func (d *decoder) ieDiagnostic() IEDiagnostic {
	t := d.sequence(nil)
	v := IEDiagnostic{Criticality: Criticality(d.Whole(0, int(Notify))), ID: IEID(d.Uint(2))}
	if d.Bool() {
		d.Fail(fmt.Errorf("type of error %d is %w", len(problemNames)+d.Small(), errSense))
	}
	v.Problem = Problem(d.Bits(1))
	d.skip(t)
	return v
}

func (e *encoder) enumerated(v, last int) error {
	if v > last {
		return outOfRange(int64(v), 0, int64(last))
	}
	e.Whole(v, 0, last)
	return nil
}
