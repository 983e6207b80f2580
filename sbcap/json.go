package sbcap

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// UnmarshalJSON reads the JSON form of any message. It takes only what can be
// encoded; a [*FieldError] names the member at fault.
func UnmarshalJSON(data []byte) (Message, error) {
	j, k, err := parseMessage(data)
	if err != nil {
		return nil, err
	}
	m := k.new()
	if err := j.message(m); err != nil {
		return nil, err
	}
	if _, err := m.MarshalBinary(); err != nil {
		return nil, err
	}
	return m, nil
}

func decodeJSON[M any](data []byte, m *M) error {
	if m == nil {
		return errNil
	}
	got, err := UnmarshalJSON(data)
	if err != nil {
		return err
	}
	same, ok := any(got).(*M)
	if !ok {
		have, _ := parts(got)
		want, _ := parts(m)
		return within("message", fmt.Errorf("got %s, need %s", have.name, want.name))
	}
	*m = *same
	return nil
}

func encodeJSON(m any) ([]byte, error) {
	if k, _ := parts(m); k == nil {
		return nil, errNil
	}
	j := &jsonCoder{out: []byte{'{'}}
	err := j.message(m)
	return append(j.out, '}'), err
}

// parseMessage starts on the outer object, and finds which message it is.
func parseMessage(data []byte) (*jsonCoder, *kind, error) {
	if !json.Valid(data) {
		return nil, nil, fmt.Errorf("not JSON: %w", json.Unmarshal(data, new(json.RawMessage)))
	}
	j := &jsonCoder{parsing: true, raw: bytes.TrimSpace(data)}
	j.split()
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	var index uint8
	required(j, "message", &index, jsonName[uint8](names))
	if j.missing != "" {
		j.fail(within(j.missing, errMissing))
	}
	if j.err != nil {
		return nil, nil, j.err
	}
	return j, kinds[index], nil
}

// message converts the members of the outer object.
func (j *jsonCoder) message(m any) error {
	k, unknown := parts(m)
	c := coder{mode: converting, otherwise: converting, due: k.mandatory, json: j}
	if j.parsing {
		c.due = ^ieSet(0)
	} else {
		j.out = append(append(append(j.out, `"message":"`...), k.name...), '"')
	}
	// The unknown IEs are needed first, as one may stand in for a mandatory IE.
	list := *unknown
	if j.parsing {
		listMember(j, "unknown", &list)
		*unknown = list
	}
	for _, u := range list {
		if k.knows(u.ID, u.Extension) {
			j.replaced.add(u.ID)
		}
	}
	if !j.parsing {
		c.due &^= j.replaced
	}
	c.walk(m)
	if j.parsing {
		j.finish()
	} else {
		listMember(j, "unknown", &list)
	}
	return j.err
}

// convert shows a field as its IE's member, or reads it. The form gets a copy,
// as it would otherwise force every message on to the heap.
func convert[T any](j *jsonCoder, f ie, p *T, form form[T]) {
	v := *p
	if f.mandatory && !j.replaced.has(f.id()) {
		required(j, f.id().Member(), &v, form)
	} else {
		member(j, f.id().Member(), true, &v, form)
	}
	if j.parsing {
		*p = v
	}
}

// jsonCoder converts values to JSON or from it. One function, its form, describes
// each type in both directions.
type jsonCoder struct {
	parsing  bool
	replaced ieSet // known IEs that an unknown one stands in for

	out []byte // the JSON so far, when not parsing

	raw     []byte       // the value being parsed, which is valid JSON
	members []jsonMember // of the object being parsed
	asked   []string     // the names that it could have
	missing string       // the first mandatory one that it lacks
	err     error        // the first
}

type jsonMember struct {
	name  string
	value []byte // nil once it has been taken
}

// form appends *p to j.out, or parses j.raw into it.
type form[T any] func(j *jsonCoder, p *T)

func (j *jsonCoder) fail(err error) {
	if j.err == nil {
		j.err = err
	}
}

func (j *jsonCoder) need(what string) {
	j.fail(fmt.Errorf("got %s, need %s", quote(string(j.raw)), what))
}

// object converts an object, whose members the function lists.
func (j *jsonCoder) object(members func()) {
	if !j.parsing {
		j.out = append(j.out, '{')
		members()
		j.out = append(j.out, '}')
		return
	}
	outer := *j
	j.members, j.asked, j.missing = nil, make([]string, 0, 5), ""
	j.split()
	members()
	j.finish()
	j.members, j.asked, j.missing = outer.members, outer.asked, outer.missing
}

var (
	errRepeated = errors.New("the member is repeated")
	errMissing  = errors.New("a mandatory member is missing")
)

// maxMembers is more than any object can have. Of so many one must be wrong, and
// the rest need not be looked at.
const maxMembers = 2 * maxIEs

// split finds the members of the object in j.raw.
func (j *jsonCoder) split() {
	if j.raw[0] != '{' {
		j.need("an object")
		return
	}
	for rest := j.raw[1:]; len(j.members) < maxMembers; {
		var key, value []byte
		if key, rest = cutValue(rest); key == nil {
			return
		}
		value, rest = cutValue(rest)
		name := unquote(key)
		if slices.ContainsFunc(j.members, func(m jsonMember) bool { return m.name == name }) {
			j.fail(within(printable(name), errRepeated))
		}
		j.members = append(j.members, jsonMember{name, value})
	}
}

// finish refuses a member that nothing took, then one that is missing. A misspelt
// name is both, and the first says more.
func (j *jsonCoder) finish() {
	for _, m := range j.members {
		if m.value != nil && j.err == nil {
			j.fail(within(printable(m.name), fmt.Errorf("unknown member: need one of %s", strings.Join(j.asked, ", "))))
		}
	}
	if j.missing != "" {
		j.fail(within(j.missing, errMissing))
	}
}

// printable returns a name from the input in a form that is safe in a path.
func printable(name string) string {
	if q := quote(name); name == "" || q != `"`+name+`"` {
		return q
	}
	return name
}

// member shows *p under the name if present is set, or reads it if it is there, and
// reports whether it did.
func member[T any](j *jsonCoder, name string, present bool, p *T, form form[T]) bool {
	if !j.parsing {
		if present {
			j.comma()
			j.out = append(append(append(j.out, '"'), name...), '"', ':')
			form(j, p)
		}
		return present
	}
	j.asked = append(j.asked, name)
	i := slices.IndexFunc(j.members, func(m jsonMember) bool { return m.name == name })
	if i >= 0 && j.err == nil {
		j.raw, j.members[i].value = j.members[i].value, nil
		form(j, p)
		j.err = within(name, j.err)
	}
	return i >= 0
}

func required[T any](j *jsonCoder, name string, p *T, form form[T]) {
	if !member(j, name, true, p, form) && j.missing == "" {
		j.missing = name
	}
}

func optionalMember[T any](j *jsonCoder, name string, p *Optional[T], form form[T]) {
	member(j, name, p.Present, p, jsonOptional(form))
}

func listMember[T any](j *jsonCoder, name string, p *[]T) {
	member(j, name, len(*p) > 0, p, jsonList[T])
}

func (j *jsonCoder) comma() {
	if last := j.out[len(j.out)-1]; last != '{' && last != '[' {
		j.out = append(j.out, ',')
	}
}

// cutValue takes the next key or value from the inside of a valid object or array.
// It returns nil at the end.
func cutValue(b []byte) (value, rest []byte) {
	b = bytes.TrimLeft(b, " \t\r\n,:")
	depth := 0
	for i := 0; ; i++ {
		switch b[i] {
		case '"':
			for i++; b[i] != '"'; i++ {
				if b[i] == '\\' {
					i++
				}
			}
		case '{', '[':
			depth++
		case '}', ']', ',', ':', ' ', '\t', '\r', '\n':
			if i == 0 {
				return nil, nil
			}
			if depth == 0 {
				return b[:i], b[i:]
			}
			if b[i] == '}' || b[i] == ']' {
				depth--
			}
		}
	}
}

// unquote returns the text of a valid JSON string.
func unquote(raw []byte) string {
	if bytes.IndexByte(raw, '\\') < 0 {
		return string(raw[1 : len(raw)-1])
	}
	var s string
	_ = json.Unmarshal(raw, &s) // it is known to be valid
	return s
}
