package ngap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// The table cannot describe the nodes, as the width of an ID depends on its value.

// GlobalRANNodeID ::= CHOICE { globalGNB-ID, globalNgENB-ID, globalN3IWF-ID, choice-Extensions }

func writeRANNode(e *ap.Encoder, v *sbcap.RANNode) error {
	switch {
	case v.GNB.Present == v.NgENB.Present:
		return errors.New("need exactly one of gnb and ngEnb")
	case v.GNB.Present:
		e.ClosedChoice(0, 3)
		return fault.Within("gnb", writeGNB(e, &v.GNB.Value))
	}
	e.ClosedChoice(1, 3)
	return fault.Within("ngEnb", writeENB(e, &v.NgENB.Value))
}

func readRANNode(d *ap.Decoder, v *sbcap.RANNode) error {
	*v = sbcap.RANNode{}
	switch d.ClosedChoice(3) {
	case 0:
		v.GNB.Present = true
		return readGNB(d, &v.GNB.Value)
	case 1:
		v.NgENB.Present = true
		return readENB(d, &v.NgENB.Value)
	}
	d.Fail(fmt.Errorf("an N3IWF has no cells to warn in, and is %w", ap.ErrSense))
	return d.Err()
}

// GlobalGNB-ID ::= SEQUENCE { pLMNIdentity, gNB-ID, iE-Extensions OPTIONAL, ... }
// GNB-ID ::= CHOICE { gNB-ID BIT STRING (SIZE (22..32)), choice-Extensions }

func writeGNB(e *ap.Encoder, v *sbcap.GNB) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	e.ClosedChoice(0, 1)
	if err := e.Number(int64(v.Bits), 22, 32); err != nil {
		return fault.Within("bits", err)
	}
	return fault.Within("id", e.BitString("gNB ID", uint64(v.ID), int(v.Bits)))
}

func readGNB(d *ap.Decoder, v *sbcap.GNB) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = sbcap.PLMN(d.PLMN())
	d.ClosedChoice(1)
	v.Bits = uint8(d.Whole(22, 32))
	v.ID = sbcap.GNBID(d.BitString(int(v.Bits)))
	return d.EndSequence(preamble)
}

// GlobalNgENB-ID ::= SEQUENCE { pLMNIdentity, ngENB-ID, iE-Extensions OPTIONAL, ... }
// NgENB-ID ::= CHOICE { macroNgENB-ID, shortMacroNgENB-ID, longMacroNgENB-ID, choice-Extensions }

var (
	enbKinds = []sbcap.ENBKind{sbcap.MacroENB, sbcap.ShortMacroENB, sbcap.LongMacroENB}
	enbBits  = []int{20, 18, 21}
)

func writeENB(e *ap.Encoder, v *sbcap.ENB) error {
	index := slices.Index(enbKinds, v.Kind)
	if index < 0 {
		return fault.Within("kind", fmt.Errorf("%v is %w: need macro, shortMacro or longMacro", v.Kind, fault.ErrRange))
	}
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	e.ClosedChoice(index, len(enbKinds))
	return fault.Within("id", e.BitString("eNB ID", uint64(v.ID), enbBits[index]))
}

func readENB(d *ap.Decoder, v *sbcap.ENB) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = sbcap.PLMN(d.PLMN())
	index := d.ClosedChoice(len(enbKinds))
	v.Kind, v.ID = enbKinds[index], sbcap.ENBID(d.BitString(enbBits[index]))
	return d.EndSequence(preamble)
}
