package sbcap

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"

	"github.com/tocsin-cbs/tocsin/cbs"
)

// The JSON form of each type. A form writes to *p only when parsing, so that a
// message can be shown by several goroutines at once.

// jsonValue is the form of any type that has a method for it.
func jsonValue[T any](j *jsonCoder, p *T) { any(p).(interface{ json(*jsonCoder) }).json(j) }

func jsonOptional[T any](inner form[T]) form[Optional[T]] {
	return func(j *jsonCoder, p *Optional[T]) {
		if inner(j, &p.Value); j.parsing {
			p.Present = true
		}
	}
}

var errEmpty = errors.New("it is empty: give it a value or, if it is optional, leave it out")

func jsonList[T any](j *jsonCoder, p *[]T) {
	if !j.parsing {
		j.out = append(j.out, '[')
		for i := range *p {
			j.comma()
			jsonValue(j, &(*p)[i])
		}
		j.out = append(j.out, ']')
		return
	}
	if j.raw[0] != '[' {
		j.need("an array")
		return
	}
	for item, rest := cutValue(j.raw[1:]); item != nil; item, rest = cutValue(rest) {
		i := len(*p)
		j.raw, *p = item, resize(*p, i+1)
		if jsonValue(j, &(*p)[i]); j.err != nil {
			j.err = atIndex(i, j.err)
			return
		}
	}
	if len(*p) == 0 {
		j.fail(errEmpty)
	}
}

func jsonNumber[T ~uint8 | ~uint16 | ~uint32](j *jsonCoder, p *T) {
	if !j.parsing {
		j.out = strconv.AppendUint(j.out, uint64(*p), 10)
		return
	}
	n, err := strconv.ParseInt(string(j.raw), 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		j.need("a whole number")
	case err != nil || n < 0 || n > int64(^T(0)):
		j.fail(fmt.Errorf("%s is %w: its field holds 0 to %d", quote(string(j.raw)), ErrRange, uint64(^T(0))))
	default:
		*p = T(n)
	}
}

func jsonFlag(j *jsonCoder, p *bool) {
	if !j.parsing {
		j.out = append(j.out, "true"...)
	} else if *p = string(j.raw) == "true"; !*p {
		j.need("true, or no member at all")
	}
}

// jsonText converts a string that needs no escapes.
func jsonText[T any](j *jsonCoder, p *T, show func(T, []byte) []byte, parse func(string) (T, error)) {
	switch {
	case !j.parsing:
		j.out = append(show(*p, append(j.out, '"')), '"')
	case j.raw[0] != '"':
		j.need("a string")
	default:
		*p, j.err = parse(unquote(j.raw))
	}
}

func jsonName[T ~uint8](names []string) form[T] {
	return func(j *jsonCoder, p *T) {
		jsonText(j, p,
			func(v T, b []byte) []byte { return append(b, nameOf(names, v)...) },
			func(s string) (T, error) { return parseName[T](names, s) })
	}
}

func jsonHex(j *jsonCoder, p *[]byte) {
	jsonText(j, p, func(v, b []byte) []byte { return hex.AppendEncode(b, v) }, parseHex)
}

func parseHex(s string) ([]byte, error) {
	b, err := hex.AppendDecode(nil, []byte(s))
	if err != nil {
		return nil, fmt.Errorf("got %s, need pairs of hex digits", quote(s))
	}
	return b, nil
}

// jsonOctets is the form of an octet string, which would be absent if it were empty.
func jsonOctets(j *jsonCoder, p *[]byte) {
	if jsonHex(j, p); j.parsing && len(*p) == 0 {
		j.fail(errEmpty)
	}
}

// jsonWarningType is two octets of hex, as the ASN.1 has it as an octet string.
func jsonWarningType(j *jsonCoder, p *cbs.WarningType) {
	b := be.AppendUint16(nil, uint16(*p))
	if jsonHex(j, &b); len(b) != 2 {
		j.fail(badSize(len(b), 2, 2, "octets"))
	} else if j.parsing {
		*p = cbs.WarningType(be.Uint16(b))
	}
}

func (p *ExtendedPeriod) json(j *jsonCoder) {
	if jsonNumber(j, p); j.parsing && *p == 0 { // 0 would pass for an absent IE
		j.fail(outOfRange(0, minExtendedPeriod, int64(MaxExtendedPeriod)))
	}
}

func (a *EmergencyArea) json(j *jsonCoder) { jsonNumber(j, a) }
func (p *PLMN) json(j *jsonCoder)          { jsonText(j, p, PLMN.appendText, ParsePLMN) }
func (t *TAI) json(j *jsonCoder)           { jsonText(j, t, TAI.appendText, ParseTAI) }
func (t *TAI5GS) json(j *jsonCoder)        { jsonText(j, t, TAI5GS.appendText, ParseTAI5GS) }
func (c *Cell) json(j *jsonCoder)          { jsonText(j, c, Cell.appendText, ParseCell) }
func (c *NRCell) json(j *jsonCoder)        { jsonText(j, c, NRCell.appendText, ParseNRCell) }

func (e *ENB) json(j *jsonCoder) {
	j.object(func() {
		required(j, "plmn", &e.PLMN, jsonValue)
		required(j, "kind", &e.Kind, jsonName[ENBKind](enbKindNames))
		required(j, "id", &e.ID, jsonNumber)
	})
}

func (g *GNB) json(j *jsonCoder) {
	j.object(func() {
		required(j, "plmn", &g.PLMN, jsonValue)
		required(j, "bits", &g.Bits, jsonNumber)
		required(j, "id", &g.ID, jsonNumber)
	})
}

func (n *RANNode) json(j *jsonCoder) {
	j.object(func() {
		optionalMember(j, "gnb", &n.GNB, jsonValue)
		optionalMember(j, "ngEnb", &n.NgENB, jsonValue)
	})
}

func (a *Area) json(j *jsonCoder) {
	j.object(func() {
		listMember(j, "cells", &a.Cells)
		listMember(j, "tais", &a.TAIs)
		listMember(j, "emergencyAreas", &a.EmergencyAreas)
	})
	if !a.isSet() { // it would pass for an absent IE, which means everywhere
		j.fail(errEmpty)
	}
}

func (a *Area5GS) json(j *jsonCoder) {
	j.object(func() {
		listMember(j, "cells", &a.Cells)
		listMember(j, "nrCells", &a.NRCells)
		optionalMember(j, "tai", &a.TAI, jsonValue)
		listMember(j, "emergencyAreas", &a.EmergencyAreas)
	})
	if !a.isSet() {
		j.fail(errEmpty)
	}
}

func (r *Report[T, C, E]) json(j *jsonCoder) {
	j.object(func() {
		listMember(j, "cells", &r.Cells)
		listMember(j, "tais", &r.TAIs)
		listMember(j, "emergencyAreas", &r.EmergencyAreas)
	})
}

func (v *TAICells[T, C]) json(j *jsonCoder) {
	j.object(func() {
		required(j, "tai", &v.TAI, jsonValue[T])
		required(j, "cells", &v.Cells, jsonList[C])
	})
}

func (v *EmergencyAreaCells[C]) json(j *jsonCoder) {
	j.object(func() {
		required(j, "id", &v.ID, jsonValue)
		required(j, "cells", &v.Cells, jsonList[C])
	})
}

func (c *CancelledCell) json(j *jsonCoder)   { jsonCancelled(j, &c.Cell, &c.Broadcasts) }
func (c *CancelledNRCell) json(j *jsonCoder) { jsonCancelled(j, &c.Cell, &c.Broadcasts) }

func jsonCancelled[C any](j *jsonCoder, cell *C, broadcasts *Count) {
	j.object(func() {
		required(j, "cell", cell, jsonValue[C])
		required(j, "broadcasts", broadcasts, jsonNumber)
	})
}

var jsonCriticality = jsonName[Criticality](criticalityNames)

func (v *Diagnostics) json(j *jsonCoder) {
	j.object(func() {
		optionalMember(j, "procedureCode", &v.Procedure, jsonNumber)
		optionalMember(j, "triggeringMessage", &v.Trigger, jsonName[Trigger](triggerNames))
		optionalMember(j, "procedureCriticality", &v.Criticality, jsonCriticality)
		listMember(j, "ies", &v.IEs)
	})
}

func (v *IEDiagnostic) json(j *jsonCoder) {
	j.object(func() {
		required(j, "criticality", &v.Criticality, jsonCriticality)
		required(j, "id", &v.ID, jsonNumber)
		required(j, "error", &v.Problem, jsonName[Problem](problemNames))
	})
}

func (u *UnknownIE) json(j *jsonCoder) {
	j.object(func() {
		required(j, "id", &u.ID, jsonNumber)
		required(j, "criticality", &u.Criticality, jsonCriticality)
		required(j, "value", &u.Value, jsonHex)
		member(j, "extension", u.Extension, &u.Extension, jsonFlag)
		member(j, "position", u.Position != 0, &u.Position, jsonNumber)
	})
}
