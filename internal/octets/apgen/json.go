package apgen

import (
	"fmt"
	"strings"
)

// jsonName returns an expression for the type's JSON form.
func (t *Type) jsonName() string {
	switch {
	case t.form != "":
		return t.form
	case t.shape == list:
		return "jsonform.List(" + t.item.jsonName() + ")"
	case t.name != "":
		return "json" + t.name
	case t.shape == flag:
		return "jsonform.Flag"
	case t.shape == octetString:
		return "jsonform.Octets"
	case t.shape == enumerated:
		return fmt.Sprintf("jsonform.Enumerated(%s(%d))", t.goType, t.hi)
	case t.zeroAbsent:
		return fmt.Sprintf("jsonform.NonZero[%s](%d, %d)", t.goType, t.lo, t.hi)
	}
	return "jsonform.Number"
}

// member returns the call that converts the field as a member of an object.
func (s slot) member(name string) string {
	switch {
	case s.boxed():
		return fmt.Sprintf("jsonform.Optional(j, %q, &%s.Present, %s, %s)", name, s.field, s.pointer(), s.jsonName())
	case s.optional:
		return fmt.Sprintf("jsonform.Member(j, %q, %s, %s, %s)", name, s.isSet(), s.pointer(), s.jsonName())
	}
	return fmt.Sprintf("jsonform.Required(j, %q, %s, %s)", name, s.pointer(), s.jsonName())
}

func (t *Type) members(f *file, v string) {
	for _, p := range t.parts {
		f.line("%s", p.in(v).member(p.Member))
	}
}

// jsonForm writes the form of a named type.
func (t *Type) jsonForm(f *file, pkg string) {
	if t.form != "" {
		return
	}
	f.line("func json%s(j *jsonform.Coder, v *%s) {", t.name, t.goType)
	switch {
	case t.text && strings.HasPrefix(t.goType, pkg+"."):
		f.line("jsonform.String(j, v, %s.appendText, Parse%[1]s)", t.name)
	case t.text:
		f.line("jsonform.Text(j, v)")
	case t.parts == nil:
		f.line("jsonform.Number(j, v)")
	default:
		f.line("j.Object(func() {")
		t.members(f, "v")
		f.line("})")
	}
	if t.zeroAbsent {
		f.line("if !v.isSet() { // it would pass for an absent IE\nj.Fail(jsonform.ErrEmpty)\n}")
	}
	f.line("}\n")
}

// messageForms writes each message's members and JSON methods.
func (p *Protocol) messageForms(f *file) {
	for _, m := range p.Messages {
		f.line(`// MarshalJSON returns the JSON form. See [Message].
func (m *%s) MarshalJSON() ([]byte, error) { return encodeJSON(m, %s, m == nil) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *%[1]s) UnmarshalJSON(data []byte) error { return decodeJSON(data, m, %[2]s) }

func (m *%[1]s) members(j *jsonform.Coder) {
if j.Parsing() {
unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
}`, m.Name, m.kind())
		for _, r := range m.rows() {
			switch s := r.slot(); {
			case r.Member == "":
				s.members(f, s.field) // encoding refuses a CHOICE with none
			case r.mandatory:
				f.line("mandatory(j, %q, %s, %s, %s,\n%s!replaced(%s, m.Unknown, %d))", r.Member, s.isSet(), s.pointer(), s.jsonName(),
					when(s.shape == list, "j.Parsing() && "), m.kind(), r.ID) // an empty list is not shown
			default:
				f.line("%s", s.member(r.Member))
			}
		}
		f.line("if !j.Parsing() {\nunknownMember(j, &m.Unknown)\n}\n}\n")
	}
}
