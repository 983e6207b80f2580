// Package apgen writes a codec from a table that restates a protocol's ASN.1: for each
// message a struct, an encoder, a decoder and a JSON form, and the last three for each
// type. The code calls package ap.
//
// Go types are named as package ngap sees them, as in "sbcap.Cell". The name of the
// package being written is dropped.
package apgen

import "github.com/tocsin-cbs/tocsin/internal/octets/ap"

// Protocol is the table of one package.
type Protocol struct {
	Package, Name string
	Validate      bool // each message has a rules method, and gets Validate
	Messages      []Message
}

// Procedure is an elementary procedure.
type Procedure struct {
	Code        uint8
	Name        string
	Criticality ap.Criticality
}

// Message is a message and its object sets.
type Message struct {
	Name, File, Doc string
	Procedure       Procedure
	Trigger         ap.Trigger
	IEs, Extensions []Row
}

// IE is what is true of an IE in any message.
type IE struct {
	ID     ap.ID
	Const  string // for the id, after "IE"
	ASN1   string
	Member string // in the JSON form; none puts the alternatives of its CHOICE there
	Type   *Type
}

// Define returns an IE, given its fields in order.
func Define(id ap.ID, constant, asn1, member string, t *Type) IE {
	return IE{id, constant, asn1, member, t}
}

// Row is an IE in one message.
type Row struct {
	IE
	field, doc, after string
	criticality       ap.Criticality
	mandatory, stray  bool
}

// Mandatory puts the IE in a field of the message's struct.
func (ie IE) Mandatory(c ap.Criticality, field, doc string) Row {
	return Row{IE: ie, field: field, doc: doc, criticality: c, mandatory: true}
}

// Optional does the same for an IE that may be absent.
func (ie IE) Optional(c ap.Criticality, field, doc string) Row {
	return Row{IE: ie, field: field, doc: doc, criticality: c}
}

// OrStray has the IE read from the message's other container too.
func (r Row) OrStray() Row {
	r.stray = true
	return r
}

// DeclaredAfter moves the row's field in the struct, which otherwise has the order of
// the ASN.1.
func (r Row) DeclaredAfter(field string) Row {
	r.after = field
	return r
}

type shape uint8

const (
	integer shape = iota
	enumerated
	bitString
	octetString
	flag
	plmn
	list
	sequence
	choice
)

// Type is an ASN.1 type, and the Go type that holds it.
type Type struct {
	shape  shape
	goType string
	name   string // of its functions, after "write", "read" and "json"
	what   string // for comments and errors
	lo, hi int    // of the number, or of the size
	marker bool   // it has "..."
	item   *Type
	parts  []Part

	form       string // the JSON form, if not the usual one
	run        *run
	least      int // the fewest octets that one adds to a list
	text       bool
	byHand     bool
	zeroAbsent bool
}

// Part is a component of a SEQUENCE, or an alternative of a CHOICE.
type Part struct {
	Field, Member string
	Type          *Type
	Optional      bool
}

// Integer is INTEGER (lo..hi), or a string of one or two octets held as a number. An
// optional one that cannot be 0 is absent when it is.
func Integer(goType string, lo, hi int) *Type {
	return &Type{shape: integer, goType: goType, lo: lo, hi: hi, zeroAbsent: lo > 0}
}

// Enumerated is an ENUMERATED of 0..last, whose Go type has a String method.
func Enumerated(goType, what string, last int) *Type {
	return &Type{shape: enumerated, goType: goType, what: what, hi: last}
}

// BitString is an identity of a fixed number of bits.
func BitString(goType, what string, bits int) *Type {
	return &Type{shape: bitString, goType: goType, what: what, hi: bits}
}

// Octets is OCTET STRING (SIZE (lo..hi)).
func Octets(lo, hi int) *Type {
	return &Type{shape: octetString, goType: "[]byte", lo: lo, hi: hi, zeroAbsent: true}
}

// Flag is ENUMERATED {true}.
func Flag() *Type { return &Type{shape: flag, goType: "bool", zeroAbsent: true} }

// List is SEQUENCE (SIZE (1..limit)) OF item.
func List(item *Type, limit int) *Type {
	return &Type{shape: list, goType: "[]" + item.goType, item: item, hi: limit, zeroAbsent: true}
}

// Sequence is a SEQUENCE that ends "iE-Extensions OPTIONAL, ...".
func Sequence(name, asn1, goType string, parts ...Part) *Type {
	return &Type{shape: sequence, name: name, what: asn1, goType: goType, parts: parts, marker: true}
}

// Choice is a CHOICE that ends in choice-Extensions. Its Go type has a field for each
// alternative, and stands for an absent IE if none is set. It is the whole value of an IE.
func Choice(name, asn1, goType string, parts ...Part) *Type {
	for i := range parts {
		parts[i].Optional = true
	}
	return &Type{shape: choice, name: name, what: asn1, goType: goType, parts: parts, zeroAbsent: true}
}

func (t Type) with(change func(*Type)) *Type {
	change(&t)
	return &t
}

// Marker says whether the type has an extension marker. On a CHOICE that takes the
// place of choice-Extensions.
func (t *Type) Marker(has bool) *Type { return t.with(func(t *Type) { t.marker = has }) }

// Form names the type's JSON form.
func (t *Type) Form(form string) *Type { return t.with(func(t *Type) { t.form = form }) }

// Listed gives the fewest octets that an item of this type adds to a list.
func (t *Type) Listed(least int) *Type { return t.with(func(t *Type) { t.least = least }) }

// ByHand says that the package has its own writer and reader for the type.
func (t *Type) ByHand() *Type {
	return t.with(func(t *Type) { t.byHand, t.zeroAbsent = true, false })
}
