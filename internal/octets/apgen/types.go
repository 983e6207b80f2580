package apgen

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// function returns the name of the type's functions, or "" if it is coded in place.
func (t *Type) function() string {
	switch {
	case t.shape != list:
		return t.name
	case t.hi != per.MaxConstrainedSize:
		return fmt.Sprint(t.item.name, "List", t.hi)
	}
	return t.item.name + "List"
}

// slot is a field that holds a type. An optional one is in an Optional, unless its
// zero can stand for an absent value.
type slot struct {
	*Type
	field    string
	optional bool
}

func (p Part) in(v string) slot {
	if p.Field == "" {
		return slot{p.Type, "*" + v, false}
	}
	return slot{p.Type, v + "." + p.Field, p.Optional}
}

func (s slot) boxed() bool { return s.optional && !s.zeroAbsent }

func (s slot) declared() string {
	if s.boxed() {
		return "sbcap.Optional[" + s.goType + "]"
	}
	return s.goType
}

func (s slot) value() string {
	if s.boxed() {
		return s.field + ".Value"
	}
	return s.field
}

func (s slot) pointer() string { return strings.TrimPrefix("&"+s.value(), "&*") }

// isSet returns the condition that the field is not zero.
func (s slot) isSet() string {
	switch {
	case s.boxed():
		return s.field + ".Present"
	case s.shape == flag:
		return s.field
	case s.shape == integer:
		return s.field + " != 0"
	case s.shape == list, s.shape == octetString:
		return "len(" + s.field + ") > 0"
	case s.shape == choice && !s.byHand:
		return s.field + ".isSet()"
	}
	return s.field + " != (" + s.goType + "{})"
}

// leastOctets returns an expression for octets that the field takes at least, or "".
func (s slot) leastOctets() string {
	switch {
	case s.shape == octetString:
		return "len(" + s.field + ")"
	case s.shape == list:
		return fmt.Sprintf("%d*len(%s)", s.item.least, s.field)
	case s.shape == choice && !s.byHand:
		return s.field + ".least()"
	}
	return ""
}

// leastMethod writes the method that leastOctets calls for a CHOICE.
func (t *Type) leastMethod(f *file) {
	var terms []string
	for _, p := range t.parts {
		if term := p.in("v").leastOctets(); term != "" {
			terms = append(terms, term)
		}
	}
	f.line("func (v *%s) least() int {\nreturn %s\n}\n", t.goType, strings.Join(terms, " + "))
}

func (s slot) clear() string {
	switch {
	case s.shape == list, s.shape == octetString:
		return s.field + " = nil"
	case s.shape == flag:
		return s.field + " = false"
	case s.shape == integer && !s.boxed():
		return s.field + " = 0"
	}
	return s.field + " = " + s.declared() + "{}"
}

// writeTo returns a call that writes the field, and gives an error or nil.
func (s slot) writeTo(e string) string {
	switch {
	case s.shape == list:
		return fmt.Sprintf("write%s(%s, %s)", s.function(), e, s.field)
	case s.name != "":
		return fmt.Sprintf("write%s(%s, %s)", s.name, e, s.pointer())
	case s.shape == bitString:
		return fmt.Sprintf("%s.BitString(%q, uint64(%s), %d)", e, s.what, s.value(), s.hi)
	case s.marker:
		return fmt.Sprintf("%s.Enumerated(int64(%s), %d)", e, s.value(), s.hi)
	}
	return fmt.Sprintf("%s.Number(int64(%s), %d, %d)", e, s.value(), s.lo, s.hi)
}

// readFrom returns a call that reads into the field, and gives an error or nil.
func (s slot) readFrom(d string) string {
	if scalar := s.scalar(d); scalar != "" {
		return fmt.Sprintf("ap.Set(%s, %s)", s.pointer(), scalar)
	}
	return fmt.Sprintf("read%s(%s, %s)", s.function(), d, s.pointer())
}

// scalar returns an expression that reads the type, or "" if that takes a function.
func (t *Type) scalar(d string) string {
	switch {
	case t.shape == plmn:
		return fmt.Sprintf("%s(%s.PLMN())", t.goType, d)
	case t.function() != "":
		return ""
	case t.shape == bitString:
		return fmt.Sprintf("%s(%s.BitString(%d))", t.goType, d, t.hi)
	case t.marker:
		return fmt.Sprintf("%s(%s.Enumerated(%q, %d))", t.goType, d, t.what, t.hi)
	}
	return fmt.Sprintf("%s(%s.Whole(%d, %d))", t.goType, d, t.lo, t.hi)
}

func within(member, err string) string {
	if member == "" {
		return err
	}
	return fmt.Sprintf("fault.Within(%q, %s)", member, err)
}

// coders writes the writer and the reader of a type that is not a list.
func (t *Type) coders(f *file) {
	write, read := t.writeSequence, t.readSequence
	switch t.shape {
	case choice:
		write, read = t.writeChoice, t.readChoice
		f.line("// CHOICE: %s\n", t.what)
		f.line("func (v *%s) isSet() bool {\nreturn %s\n}\n", t.goType, strings.Join(t.conditions(), " || "))
	case sequence:
		f.line("// SEQUENCE: %s\n", t.what)
	default:
		f.line("// OCTET STRING: %s\n", t.what)
		write = func(f *file) { f.line("return e.BitString(%q, uint64(*v), %d)", t.what, t.hi) }
		read = func(f *file) { f.line("*v = %s(d.Uint(%d))\nreturn d.Err()", t.goType, t.hi/8) }
	}
	f.line("func write%s(e *ap.Encoder, v *%s) error {", t.name, t.goType)
	write(f)
	f.line("}\n\nfunc read%s(d *ap.Decoder, v *%s) error {", t.name, t.goType)
	read(f)
	f.line("}\n")
}

// conditions returns the test for each optional part.
func (t *Type) conditions() (all []string) {
	for _, p := range t.parts {
		if p.Optional {
			all = append(all, p.in("v").isSet())
		}
	}
	return all
}

func (t *Type) writeSequence(f *file) {
	f.line("e.Sequence(%s)", strings.Join(append([]string{fmt.Sprint(t.marker)}, t.conditions()...), ", "))
	for i, p := range t.parts {
		s := p.in("v")
		step := fmt.Sprintf("if err := %s; err != nil {\nreturn %s\n}", s.writeTo("e"), within(p.Member, "err"))
		switch {
		case s.shape == plmn:
			f.line("e.PLMN(ap.PLMN(%s))", s.field)
		case p.Optional:
			f.line("if %s {\n%s\n}", s.isSet(), step)
		case i < len(t.parts)-1:
			f.line("%s", step)
		default:
			f.line("return %s", within(p.Member, s.writeTo("e")))
			return
		}
	}
	f.line("return nil")
}

func (t *Type) readSequence(f *file) {
	// A fault in a short item is reported at the item, and not at a part of it.
	long := slices.ContainsFunc(t.parts, func(p Part) bool { return p.Type.shape == list })
	f.line("preamble := d.Sequence(%t, %d)", t.marker, len(t.conditions()))
	optional := 0
	for _, p := range t.parts {
		s, path := p.in("v"), ""
		if long {
			path = p.Member
		}
		step := fmt.Sprintf("if err := %s; err != nil {\nreturn %s\n}", s.readFrom("d"), within(path, "err"))
		switch scalar := s.scalar("d"); {
		case scalar != "" && p.Optional:
			f.line("%s\nif preamble.Has(%d) {\n%s = sbcap.Some(%s)\n}", s.clear(), optional, s.field, scalar)
		case scalar != "":
			f.line("%s = %s", s.field, scalar)
		case p.Optional:
			f.line("if !preamble.Has(%d) || d.Err() != nil {\n%s\n} else %s", optional, s.clear(), step)
		default:
			f.line("%s", step)
		}
		if p.Optional {
			optional++
		}
	}
	f.line("return d.EndSequence(preamble)")
}

func (t *Type) choiceCall() string {
	if t.marker {
		return "Choice"
	}
	return "ClosedChoice"
}

// choiceBits returns the width of the index, with its marker.
func (t *Type) choiceBits() int {
	if t.marker {
		return 1 + bits.Len(uint(len(t.parts)-1))
	}
	return bits.Len(uint(len(t.parts)))
}

func (t *Type) writeChoice(f *file) {
	f.line("switch {\ncase ap.One(%s) > 1:\nreturn errForms", strings.Join(t.conditions(), ")+ap.One("))
	for i, p := range t.parts {
		s := p.in("v")
		if i < len(t.parts)-1 {
			f.line("case %s:", s.isSet())
		} else {
			f.line("default:")
		}
		f.line("e.FirstBits(%d, %d)\nreturn %s", i, t.choiceBits(), within(p.Member, s.writeTo("e")))
	}
	f.line("}")
}

func (t *Type) readChoice(f *file) {
	f.line("index, ok := d.FirstBits(%d, %d)\nif !ok {\nindex = d.%s(%[2]d)\n}", t.choiceBits(), len(t.parts), t.choiceCall())
	f.line("switch {\ncase d.Err() != nil:\nreturn d.Err()")
	for i, p := range t.parts {
		if i < len(t.parts)-1 {
			f.line("case index == %d:", i)
		} else {
			f.line("default:")
		}
		var fields, zeros []string
		for j, other := range t.parts {
			if field, zero, _ := strings.Cut(other.in("v").clear(), " = "); j != i {
				fields, zeros = append(fields, field), append(zeros, zero)
			}
		}
		f.line("%s = %s", strings.Join(fields, ", "), strings.Join(zeros, ", "))
		s := p.in("v")
		if s.boxed() {
			f.line("%s.Present = true", s.field)
		}
		f.line("return %s", within(p.Member, s.readFrom("d")))
	}
	f.line("}")
}
