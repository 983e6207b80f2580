package apgen

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

func (m *Message) rows() []Row { return slices.Concat(m.IEs, m.Extensions) }

func (m *Message) kind() string { return "kind" + m.Name }

func (r Row) slot() slot { return slot{r.Type, "m." + r.field, !r.mandatory} }

// constant returns the name in package ap of a criticality or a trigger.
func constant(v fmt.Stringer) string { return "ap." + strings.ToUpper(v.String()[:1]) + v.String()[1:] }

// check refuses a table that would compile to a wrong codec.
func (p *Protocol) check() error {
	ies := map[ap.ID]IE{}
	for _, m := range p.Messages {
		if len(m.rows()) > ap.MaxRows {
			return fmt.Errorf("%s has more than ap.MaxRows IEs", m.Name)
		}
		used := map[ap.ID]bool{}
		for _, r := range m.rows() {
			if other, ok := ies[r.ID]; used[r.ID] || ok && other != r.IE {
				return fmt.Errorf("%s: id %d is taken by %s", m.Name, r.ID, other.ASN1)
			}
			ies[r.ID], used[r.ID] = r.IE, true
		}
	}
	return nil
}

// names writes what is known of the protocol as a whole.
func (p *Protocol) names(f *file) {
	ies, procedures := map[ap.ID]IE{}, map[uint8]string{}
	for _, m := range p.Messages {
		procedures[m.Procedure.Code] = m.Procedure.Name
		for _, r := range m.rows() {
			ies[r.ID] = r.IE
		}
	}
	ids := slices.Sorted(maps.Keys(ies))
	f.line("// The ids of the IEs that the messages use.\nconst (")
	for _, id := range ids {
		f.line("IE%s IEID = %d", ies[id].Const, id)
	}
	f.line(")\n\nvar protocol = &ap.Protocol{\nName: %q,\nProcedures: map[uint8]string{", p.Name)
	for _, code := range slices.Sorted(maps.Keys(procedures)) {
		f.line("%d: %q,", code, procedures[code])
	}
	f.line("},\nIEs: map[ap.ID]ap.Names{")
	for _, id := range ids {
		f.line("%d: {ASN1: %q, Member: %q},", id, ies[id].ASN1, ies[id].Member)
	}
	f.line("},\n}\n\nvar kinds = []*ap.Kind{")
	for _, m := range p.Messages {
		f.line("%s,", m.kind())
	}
	f.line("}\n\n// newMessage returns an empty message of one of the kinds.\nfunc newMessage(k *ap.Kind) message {\nswitch k {")
	for _, m := range p.Messages {
		f.line("case %s:\nreturn new(%s)", m.kind(), m.Name)
	}
	f.line("}\nreturn nil\n}")
}

// message writes a message's struct, its object set and its methods.
func (p *Protocol) message(f *file, m *Message) {
	f.line("// %s %s\ntype %[1]s struct {", m.Name, strings.ReplaceAll(m.Doc, "\n", "\n// "))
	for i, r := range m.rows() {
		if i == len(m.IEs) {
			f.line("")
		}
		for _, next := range m.rows() {
			if next.field == r.field && r.after == "" || next.after == r.field {
				f.line("%s %s %s", next.field, next.slot().declared(), when(next.doc != "", "// "+next.doc))
			}
		}
	}
	f.line("\nUnknown []UnknownIE\n}\n")

	f.line("var %s = protocol.Define(%q,\nap.Header{Trigger: %s, Procedure: %d, Criticality: %s},\n[]ap.Row{",
		m.kind(), m.Name, constant(m.Trigger), m.Procedure.Code, constant(m.Procedure.Criticality))
	for i, r := range m.rows() {
		f.line("%d: {ID: %d, Criticality: %s%s%s%s}, // %s", i, r.ID, constant(r.criticality), when(r.mandatory, ", Mandatory: true"),
			when(i >= len(m.IEs), ", Extension: true"), when(r.stray, ", Stray: true"), r.ASN1)
	}
	f.line("})\n")

	m.encoder(f)
	m.decoder(f)
	f.line(`// MarshalBinary returns the PDU. See [Message].
func (m *%s) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }`, m.Name)
	if p.Validate {
		f.line(`
// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *%s) Validate() error { return validate(m, m == nil) }`, m.Name)
	}
}

func when(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

// width returns the octets of a number that fills one or two, or else 0.
func (t *Type) width() int {
	switch {
	case t.shape != integer || t.lo != 0 || t.hi < 255 || t.hi > 65535:
		return 0
	case t.hi == 255:
		return 1
	}
	return 2
}

func (m *Message) encoder(f *file) {
	f.line(`// AppendBinary appends the PDU to b. See [Message].
func (m *%s) AppendBinary(b []byte) ([]byte, error) {
if m == nil {
return b, ap.ErrNil
}
e := new(ap.Encoder)
e.Start(b, %s)
keepUnknown(e, m.Unknown)
`, m.Name, m.kind())
	for i, r := range m.rows() {
		if i == len(m.IEs) {
			f.line("\ne.Extensions()")
		}
		s, head := r.slot(), fmt.Sprintf("%d, %s", r.ID, constant(r.criticality))
		var step string
		switch {
		case s.shape == flag:
			step = fmt.Sprintf("e.IE8(%s, 0)", head)
		case s.width() == 1:
			step = fmt.Sprintf("e.IE8(%s, uint8(%s))", head, s.value())
		case s.width() == 2:
			step = fmt.Sprintf("e.IE16(%s, uint16(%s), %d)", head, s.value(), s.hi)
		case s.shape == octetString:
			step = fmt.Sprintf("e.IEOctets(%s, %s, %d, %d)", head, s.field, s.lo, s.hi)
		default:
			step = fmt.Sprintf("e.Begin(%s)\ne.End(%s)", head, s.write())
		}
		switch {
		case !r.mandatory:
			f.line("if %s { // %s\n%s\n}", s.isSet(), r.ASN1, step)
		case s.width() == 0:
			f.line("if %s || e.Needs(%d) { // %s\n%s\n}", s.isSet(), r.ID, r.ASN1, step)
		default:
			f.line("%s // %s", step, r.ASN1)
		}
	}
	f.line("\npdu, err := e.Finish(b)\nreturn pdu, public(err)\n}\n")
}

func (m *Message) decoder(f *file) {
	f.line(`// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *%s) UnmarshalBinary(pdu []byte) error {
if m == nil {
return ap.ErrNil
}
d := new(ap.Decoder)
d.Start(pdu, %s) // from here on, an IE goes by its row there
`, m.Name, m.kind())
	for row, r := range m.rows() {
		s := r.slot()
		number := fmt.Sprintf("%s(%s)", s.goType, cmp.Or(
			when(s.width() == 1, fmt.Sprintf("d.IE8(%d)", row)),
			when(s.width() == 2, fmt.Sprintf("d.IE16(%d, %d)", row, s.hi)),
			fmt.Sprintf("d.IENumber(%d, %d, %d)", row, s.lo, s.hi)))
		switch {
		case s.shape == flag:
			f.line("%s = d.Has(%d) && d.IEFlag(%[2]d, %t)", s.field, row, s.marker)
		case s.shape == octetString:
			f.line("if !d.Begin(%d) || !d.End(d.OctetString(&%s, %d, %d)) {\n%[2]s = nil\n}", row, s.field, s.lo, s.hi)
		case s.shape == integer && s.boxed():
			f.line("%s\nif d.Has(%d) {\n%s = %s\n%s.Present = d.Has(%[2]d)\n}", s.clear(), row, s.value(), number, s.field)
		case s.shape == integer && s.optional:
			f.line("if %s = 0; d.Has(%d) {\n%[1]s = %[3]s\n}", s.field, row, number)
		case s.shape == integer:
			f.line("%s = %s", s.field, number)
		case s.boxed():
			f.line("if %s.Present = d.Begin(%d) && d.End(%s); !%[1]s.Present {\n%[4]s\n}", s.field, row, s.read(), s.clear())
		default:
			f.line("if !d.Begin(%d) || !d.End(%s) {\n%s\n}", row, s.read(), s.clear())
		}
	}
	f.line("\nif d.Sound() {\nm.Unknown = nil\nreturn nil\n}\nreadUnknown(d, &m.Unknown)\nreturn decodeError(d.Finish(), pdu, m)\n}\n")
}
