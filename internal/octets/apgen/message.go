package apgen

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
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
		for i, r := range m.rows() {
			if other, ok := ies[r.ID]; used[r.ID] || ok && other != r.IE {
				return fmt.Errorf("%s: id %d is taken by %s", m.Name, r.ID, other.ASN1)
			}
			if r.mandatory && i >= len(m.IEs) || r.Type.shape == flag && r.mandatory {
				return fmt.Errorf("%s: %s cannot be mandatory, as an extension or a flag", m.Name, r.ASN1)
			}
			if r.Type.shape == octetString && r.Type.hi+2 >= per.Block {
				return fmt.Errorf("%s: %s is longer than package ap takes", m.Name, r.ASN1)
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
		f.line("{ID: %d, Criticality: %s%s%s%s%s%s}, // %s", r.ID, constant(r.criticality), when(r.mandatory, ", Mandatory: true"),
			when(i >= len(m.IEs), ", Extension: true"), when(r.stray, ", Stray: true"),
			when(r.Type.width() > 0, fmt.Sprint(", Max: ", r.Type.hi)),
			when(r.Type.shape == flag, ", Flag: true"+when(r.Type.marker, ", Marker: true")), r.ASN1)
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

// width returns the bits of a number that fills one octet or two, or else 0.
func (t *Type) width() int {
	switch {
	case t.shape != integer || t.lo != 0 || t.hi < 255 || t.hi > 65535:
		return 0
	case t.hi == 255:
		return 8
	}
	return 16
}

// least returns an expression for octets that a message will have at least: its
// mandatory numbers, its strings and its lists.
func (m *Message) least() string {
	fixed, terms := 3, []string(nil)
	for _, r := range m.IEs {
		if r.mandatory && r.Type.width() > 0 {
			fixed += 4 + r.Type.width()/8
		} else if term := r.slot().leastOctets(); term != "" {
			terms = append(terms, term)
		}
	}
	return strings.Join(append([]string{fmt.Sprint(fixed)}, terms...), "+")
}

func (m *Message) encoder(f *file) {
	f.line(`// AppendBinary appends the PDU to b. See [Message].
func (m *%s) AppendBinary(b []byte) ([]byte, error) {
if m == nil {
return b, ap.ErrNil
}
e := new(ap.Encoder)
pdu := e.Start(b, %s, %s)
for i := range m.Unknown {
pdu = e.Keep(pdu, m.Unknown[i].internal())
}
`, m.Name, m.kind(), m.least())
	for _, r := range m.IEs {
		r.encode(f)
	}
	if m.Extensions != nil {
		var conditions []string
		for _, r := range m.Extensions {
			conditions = append(conditions, r.slot().isSet())
		}
		f.line("\nif %s {\npdu = e.Extensions(pdu)", strings.Join(conditions, " || "))
		for _, r := range m.Extensions {
			r.encode(f)
		}
		f.line("}")
	}
	f.line("\npdu, err := e.Finish(pdu, b)\nreturn pdu, public(err)\n}\n")
}

func (r Row) encode(f *file) {
	s, head := r.slot(), fmt.Sprintf("%d, %s", r.ID, constant(r.criticality))
	var step string
	switch {
	case s.shape == flag:
		step = fmt.Sprintf("pdu = e.IE8(pdu, %s, 0)", head)
	case s.width() > 0:
		if s.hi < 1<<s.width()-1 {
			step = fmt.Sprintf("if %s > %d {\ne.Over(pdu, %d, int64(%[1]s), %[2]d)\n}\n", s.value(), s.hi, r.ID)
		}
		step += fmt.Sprintf("pdu = e.IE%d(pdu, %s, uint%[1]d(%[3]s))", s.width(), head, s.value())
	case s.shape == octetString:
		step = fmt.Sprintf("pdu = e.IEOctets(pdu, %s, %s, %d, %d)", head, s.field, s.lo, s.hi)
	default:
		step = fmt.Sprintf("pdu = e.End(%s)", s.writeTo("e.Begin(pdu, "+head+")"))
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

func (m *Message) decoder(f *file) {
	f.line(`// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *%s) UnmarshalBinary(pdu []byte) error {
if m == nil {
return ap.ErrNil
}
d := new(ap.Decoder)
d.Start(pdu, %s)
if m.read(d); d.Sound() {
m.Unknown = nil
return nil
}
if d.Tidy() {
m.read(d)
}
readUnknown(d, &m.Unknown)
return decodeError(d.Finish(), pdu, m)
}

// read takes the IEs in the order of the ASN.1.
func (m *%[1]s) read(d *ap.Decoder) {`, m.Name, m.kind())
	for i, r := range m.rows() {
		if i == len(m.IEs) {
			f.line("\nif !d.Extensions() {")
			for _, r := range m.Extensions {
				f.line("%s", r.slot().clear())
			}
			f.line("return\n}")
		}
		r.decode(f)
	}
	f.line("}\n")
}

func (r Row) decode(f *file) {
	s, head := r.slot(), fmt.Sprintf("%d, %s", r.ID, constant(r.criticality))
	number := fmt.Sprintf("%s(d.IE%d(%s%s))", s.goType, s.width(), head, when(s.width() == 16, fmt.Sprint(", ", s.hi)))
	lack := when(r.mandatory, "\nd.Lack()")
	switch {
	case s.shape == flag:
		f.line("%s = d.IEFlag(%s) // %s", s.field, head, r.ASN1)
	case s.width() > 0 && r.mandatory:
		f.line("%s = %s // %s", s.field, number, r.ASN1)
	case s.width() > 0:
		f.line("if d.Next(%d) { // %s\n%s = sbcap.Some(%s)\n} else {\n%s\n}", r.ID, r.ASN1, s.field, number, s.clear())
	case s.shape == octetString:
		f.line("if d.Next(%d) { // %s\n%s = d.IEOctets(%[3]s, %d, %d)\n} else {\n%s%s\n}", r.ID, r.ASN1, s.field, s.lo, s.hi, s.clear(), lack)
	case s.boxed():
		f.line("if d.Next(%d) && d.End(%s) { // %s\n%s.Present = true\n} else {\n%s\n}", r.ID, s.readFrom("d.Begin()"), r.ASN1, s.field, s.clear())
	default:
		f.line("if !d.Next(%d) || !d.End(%s) { // %s\n%s%s\n}", r.ID, s.readFrom("d.Begin()"), r.ASN1, s.clear(), lack)
	}
}
