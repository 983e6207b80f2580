package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// The table cannot describe the nodes, as the width of an ID depends on its value.

// Global-ENB-ID ::= SEQUENCE { pLMNidentity, eNB-ID, iE-Extensions OPTIONAL, ... }
// ENB-ID ::= CHOICE { macroENB-ID, homeENB-ID, ..., short-macroENB-ID, long-macroENB-ID }
//
// Global-NgENB-ID is the same. An alternative after the marker is an open type.

func writeENB(e *ap.Encoder, v *ENB) error {
	if err := v.check(); err != nil {
		return err
	}
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	if v.Kind < ShortMacroENB {
		e.Choice(int(v.Kind), 2)
		return e.BitString("eNB ID", uint64(v.ID), enbBits[v.Kind])
	}
	e.Bool(true)
	e.Bits(uint64(v.Kind-ShortMacroENB), 7)
	mark := e.BeginOpen()
	e.Bits(uint64(v.ID), enbBits[v.Kind])
	e.EndOpen(mark)
	return nil
}

func readENB(d *ap.Decoder, v *ENB) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = PLMN(d.PLMN())
	if !d.Bool() {
		v.Kind = ENBKind(d.Bits(1))
		v.ID = ENBID(d.BitString(enbBits[v.Kind]))
	} else if v.Kind = ShortMacroENB + ENBKind(d.Small()); v.Kind > LongMacroENB {
		d.LaterAlternative(int(v.Kind))
	} else {
		if n, _ := d.Length(); n != 3 {
			d.Fail(fault.Size(n, 3, 3, "octets of eNB ID"))
		}
		v.ID = ENBID(d.Bits(enbBits[v.Kind]))
		d.Align()
	}
	return d.EndSequence(preamble)
}

// Global-GNB-ID ::= SEQUENCE { pLMNidentity, gNB-ID, iE-Extensions OPTIONAL, ... }
// GNB-ID ::= CHOICE { gNB-ID BIT STRING (SIZE (22..32)), ... }

func writeGNB(e *ap.Encoder, v *GNB) error {
	if err := v.check(); err != nil {
		return err
	}
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	e.Choice(0, 1)
	e.Whole(int(v.Bits), minGNBBits, maxGNBBits)
	return e.BitString("gNB ID", uint64(v.ID), int(v.Bits))
}

func readGNB(d *ap.Decoder, v *GNB) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = PLMN(d.PLMN())
	d.Choice(1)
	v.Bits = uint8(d.Whole(minGNBBits, maxGNBBits))
	v.ID = GNBID(d.BitString(int(v.Bits)))
	return d.EndSequence(preamble)
}

// Global-RAN-Node-ID ::= CHOICE { global-GNB-ID, global-NgENB-ID, ... }

func writeRANNode(e *ap.Encoder, v *RANNode) error {
	if err := v.check(); err != nil {
		return err
	}
	if v.GNB.Present {
		e.Choice(0, 2)
		return writeGNB(e, &v.GNB.Value)
	}
	e.Choice(1, 2)
	return writeENB(e, &v.NgENB.Value)
}

func readRANNode(d *ap.Decoder, v *RANNode) error {
	*v = RANNode{}
	if v.GNB.Present = d.Choice(2) == 0; v.GNB.Present {
		return readGNB(d, &v.GNB.Value)
	}
	v.NgENB.Present = true
	return readENB(d, &v.NgENB.Value)
}
