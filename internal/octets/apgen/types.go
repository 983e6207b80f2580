package apgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// function returns the name of the type's functions, or "" if it is coded in place.
func (t *Type) function() string {
	switch {
	case t.shape != list:
		return t.name
	case t.hi > per.MaxConstrainedSize:
		return "Long" + t.item.name + "List"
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

func (s slot) clear() string {
	if s.shape == list {
		return s.field + " = nil"
	}
	return s.field + " = " + s.declared() + "{}"
}

// write returns a call that writes the field, and gives an error or nil.
func (s slot) write() string {
	switch {
	case s.shape == list:
		return fmt.Sprintf("write%s(e, %s, %d)", s.function(), s.field, s.hi)
	case s.name != "":
		return fmt.Sprintf("write%s(e, %s)", s.name, s.pointer())
	case s.shape == bitString:
		return fmt.Sprintf("e.BitString(%q, uint64(%s), %d)", s.what, s.value(), s.hi)
	case s.marker:
		return fmt.Sprintf("e.Enumerated(int64(%s), %d)", s.value(), s.hi)
	}
	return fmt.Sprintf("e.Number(int64(%s), %d, %d)", s.value(), s.lo, s.hi)
}

// read returns a call that reads into the field, and gives an error or nil.
func (s slot) read() string {
	if s.shape == list {
		return fmt.Sprintf("read%s(d, &%s, %d)", s.function(), s.field, s.hi)
	}
	return fmt.Sprintf("read%s(d, %s)", s.name, s.pointer())
}

// scalar returns an expression that reads the type, or "" if that takes a function.
func (t *Type) scalar() string {
	switch {
	case t.shape == plmn:
		return t.goType + "(d.PLMN())"
	case t.function() != "":
		return ""
	case t.shape == bitString:
		return fmt.Sprintf("%s(d.BitString(%d))", t.goType, t.hi)
	case t.marker:
		return fmt.Sprintf("%s(d.Enumerated(%q, %d))", t.goType, t.what, t.hi)
	}
	return fmt.Sprintf("%s(d.Whole(%d, %d))", t.goType, t.lo, t.hi)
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
		step := fmt.Sprintf("if err := %s; err != nil {\nreturn %s\n}", s.write(), within(p.Member, "err"))
		switch {
		case s.shape == plmn:
			f.line("e.PLMN(ap.PLMN(%s))", s.field)
		case p.Optional:
			f.line("if %s {\n%s\n}", s.isSet(), step)
		case i < len(t.parts)-1:
			f.line("%s", step)
		default:
			f.line("return %s", within(p.Member, s.write()))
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
		step := fmt.Sprintf("if err := %s; err != nil {\nreturn %s\n}", s.read(), within(path, "err"))
		switch scalar := s.scalar(); {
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

func (t *Type) writeChoice(f *file) {
	f.line("switch {\ncase ap.Several(%s):\nreturn errForms", strings.Join(t.conditions(), ", "))
	for i, p := range t.parts {
		s := p.in("v")
		if i < len(t.parts)-1 {
			f.line("case %s:", s.isSet())
		} else {
			f.line("default:")
		}
		f.line("e.%s(%d, %d)\nreturn %s", t.choiceCall(), i, len(t.parts), within(p.Member, s.write()))
	}
	f.line("}")
}

func (t *Type) readChoice(f *file) {
	f.line("switch index := d.%s(%d); {\ncase d.Err() != nil:\nreturn d.Err()", t.choiceCall(), len(t.parts))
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
		f.line("return %s", within(p.Member, s.read()))
	}
	f.line("}")
}

// listCoders writes the writer and the reader of a list. They take the limit, so that
// lists which differ only in that can share them.
func (t *Type) listCoders(f *file) {
	item, long := t.item, t.hi > per.MaxConstrainedSize
	f.line("func write%s(e *ap.Encoder, items %s, limit int) error {", t.function(), t.goType)
	f.line("if err := e.Count(len(items), limit); err != nil {\nreturn err\n}")
	switch {
	case long:
		f.line("for rest := items; ; {\nn, more := e.Length(len(rest))\nif n > 0 && !ap.Put%s(e, rest[:n]) {\nbreak\n}", item.run)
		f.line("if rest = rest[n:]; !more {\nreturn nil\n}\n}\n// Find the item that did not fit.")
	case item.run != "":
		f.line("if ap.Put%s(e, items) {\nreturn nil\n}\n// Find the item that did not fit.", item.run)
	}
	f.line("for i := range items {\nif err := write%s(e, &items[i]); err != nil {\nreturn fault.At(i, err)\n}\n}\nreturn nil\n}\n", item.name)

	f.line("func read%s(d *ap.Decoder, p *%s, limit int) error {", t.function(), t.goType)
	if long {
		f.line("for i, more := 0, true; more; {\nvar n int\nn, more = d.Part(i, limit, %d)", item.least)
		f.line("items := ap.Resize(p, i+n)\nfor ; i < len(items); i++ {")
	} else {
		f.line("items := ap.Resize(p, d.Count(limit, %d))\nfor i := 0; i < len(items); i++ {", item.least)
	}
	if item.run != "" {
		f.line("if i += ap.Get%s(d, items[i:]); i == len(items) {\nbreak\n}", item.run)
	}
	f.line("if err := read%s(d, &items[i]); err != nil {\nreturn fault.At(i, err)\n}\n}", item.name)
	if long {
		f.line("}")
	}
	f.line("return d.Err()\n}\n")
}
