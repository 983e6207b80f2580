package sbcap

import "fmt"

// PLMNidentity ::= OCTET STRING (SIZE (3))

func (e *encoder) plmn(p PLMN) { e.aligned(uint64(p.octets), 24) }

func (d *decoder) plmn() PLMN {
	octets := d.Uint(3)
	if !isPLMN(octets) {
		d.Fail(fmt.Errorf("PLMN %06x is %w: its digits are not all decimal", octets, errSense))
		return PLMN{}
	}
	return PLMN{octets}
}

// A string of more than 16 bits, or of a size that varies, starts on an octet.

func (e *encoder) aligned(v uint64, bits int) {
	e.Align()
	e.Bits(v, bits)
}

func (d *decoder) aligned(bits int) uint64 {
	d.Align()
	return d.Bits(bits)
}

// TAI ::= SEQUENCE { pLMNidentity, tAC, iE-Extensions OPTIONAL }
//
// TAI-5GS is the same with a wider code. Neither has an extension marker.

func (e *encoder) tai(plmn PLMN, tac uint64, bits int) {
	e.Bool(false)
	e.plmn(plmn)
	e.Bits(tac, bits)
}

func (d *decoder) tai(bits int) (PLMN, uint64) {
	t := tail{extensions: d.Bool()}
	plmn, tac := d.plmn(), d.Bits(bits)
	d.skip(t)
	return plmn, tac
}

// EUTRAN-CGI ::= SEQUENCE { pLMNidentity, cell-ID, iE-Extensions OPTIONAL, ... }
//
// NR-CGI is the same with a wider identity. Cells come only in lists, so they are
// always written as runs: see wire_run.go.

func (d *decoder) cgi(bits int) (PLMN, uint64) {
	t := d.sequence(nil)
	plmn, id := d.plmn(), d.Bits(bits)
	d.skip(t)
	return plmn, id
}

// Global-ENB-ID ::= SEQUENCE { pLMNidentity, eNB-ID, iE-Extensions OPTIONAL, ... }
// ENB-ID ::= CHOICE { macroENB-ID, homeENB-ID, ..., short-macroENB-ID, long-macroENB-ID }
//
// Global-NgENB-ID is the same. An alternative after the marker is an open type.

func (e *encoder) enb(v ENB) error {
	if err := v.check(); err != nil {
		return err
	}
	e.sequence()
	e.plmn(v.PLMN)
	e.Bool(v.Kind >= ShortMacroENB)
	if v.Kind < ShortMacroENB {
		e.Bits(uint64(v.Kind), 1)
		e.aligned(uint64(v.ID), enbBits[v.Kind])
		return nil
	}
	e.Bits(uint64(v.Kind-ShortMacroENB), 7)
	mark := e.BeginOpen()
	e.Bits(uint64(v.ID), enbBits[v.Kind])
	e.EndOpen(mark)
	return nil
}

func (d *decoder) enb() ENB {
	t := d.sequence(nil)
	v := ENB{PLMN: d.plmn()}
	if !d.Bool() {
		v.Kind = ENBKind(d.Bits(1))
		v.ID = ENBID(d.aligned(enbBits[v.Kind]))
	} else if v.Kind = ShortMacroENB + ENBKind(d.Small()); v.Kind > LongMacroENB {
		d.laterAlternative(int(v.Kind))
	} else {
		if n, _ := d.Length(); n != 3 {
			d.Fail(badSize(n, 3, 3, "octets of eNB ID"))
		}
		v.ID = ENBID(d.Bits(enbBits[v.Kind]))
		d.Align()
	}
	d.skip(t)
	return v
}

// Global-GNB-ID ::= SEQUENCE { pLMNidentity, gNB-ID, iE-Extensions OPTIONAL, ... }
// GNB-ID ::= CHOICE { gNB-ID BIT STRING (SIZE (22..32)), ... }

func (e *encoder) gnb(v GNB) error {
	if err := v.check(); err != nil {
		return err
	}
	e.sequence()
	e.plmn(v.PLMN)
	e.Bool(false)
	e.Whole(int(v.Bits), minGNBBits, maxGNBBits)
	e.aligned(uint64(v.ID), int(v.Bits))
	return nil
}

func (d *decoder) gnb() GNB {
	t := d.sequence(nil)
	plmn := d.plmn()
	d.choice(1)
	bits := d.Whole(minGNBBits, maxGNBBits)
	id := d.aligned(bits)
	d.skip(t)
	return GNB{plmn, uint8(bits), GNBID(id)}
}

// Global-RAN-Node-ID ::= CHOICE { global-GNB-ID, global-NgENB-ID, ... }

func (e *encoder) ranNode(v RANNode) error {
	if err := v.check(); err != nil {
		return err
	}
	e.Bool(false)
	e.Bool(v.NgENB.Present)
	if v.NgENB.Present {
		return e.enb(v.NgENB.Value)
	}
	return e.gnb(v.GNB.Value)
}

func (d *decoder) ranNode() RANNode {
	if d.choice(2) == 0 {
		return RANNode{GNB: Some(d.gnb())}
	}
	return RANNode{NgENB: Some(d.enb())}
}
