// Package jsonform converts the codecs' values to JSON and back, with no reflection.
// One function, its [Form], describes each type in both directions.
//
// Reading is strict: a member that is misspelt, repeated, missing, null or empty is
// an error that gives its path.
package jsonform

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// Form shows *p, or parses a value into it. It writes to *p only when parsing, so
// that several goroutines can show one value.
type Form[T any] func(j *Coder, p *T)

// Coder is the state of one conversion. It remembers its first error.
type Coder struct {
	parsing bool
	out     []byte // the JSON so far, when not parsing

	raw     []byte   // the value being parsed, which is valid JSON
	members []member // of the object being parsed
	asked   []string // the names that it could have
	missing string   // the first mandatory one that it lacks
	err     error
}

type member struct {
	name  string
	value []byte // nil once it has been taken
}

// Marshal returns the object whose members the function lists.
func Marshal(members func(j *Coder)) ([]byte, error) {
	j := new(Coder)
	j.Object(func() { members(j) })
	return j.out, j.err
}

// Unmarshal reads the object whose members the function lists.
func Unmarshal(data []byte, members func(j *Coder)) error {
	if !json.Valid(data) {
		return fmt.Errorf("not JSON: %w", json.Unmarshal(data, new(json.RawMessage)))
	}
	j := &Coder{parsing: true, raw: bytes.TrimSpace(data)}
	j.Object(func() { members(j) })
	return j.err
}

// Parsing reports whether JSON is being read, not written.
func (j *Coder) Parsing() bool { return j.parsing }

// Fail records err, unless there is an error already.
func (j *Coder) Fail(err error) {
	if j.err == nil {
		j.err = err
	}
}

// Need fails because the value being parsed is not what it should be.
func (j *Coder) Need(what string) {
	j.Fail(fmt.Errorf("got %s, need %s", fault.Quote(string(j.raw)), what))
}

// Object converts an object, whose members the function lists.
func (j *Coder) Object(members func()) {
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
const maxMembers = 42

// split finds the members of the object in j.raw.
func (j *Coder) split() {
	if j.raw[0] != '{' {
		j.Need("an object")
		return
	}
	for rest := j.raw[1:]; len(j.members) < maxMembers; {
		var key, value []byte
		if key, rest = cutValue(rest); key == nil {
			return
		}
		value, rest = cutValue(rest)
		name := unquote(key)
		if j.find(name) >= 0 {
			j.Fail(fault.Within(printable(name), errRepeated))
		}
		j.members = append(j.members, member{name, value})
	}
}

func (j *Coder) find(name string) int {
	return slices.IndexFunc(j.members, func(m member) bool { return m.name == name })
}

// finish refuses a member that nothing took, then one that is missing. A misspelt
// name is both, and the first says more.
func (j *Coder) finish() {
	for _, m := range j.members {
		if m.value != nil && j.err == nil {
			j.Fail(fault.Within(printable(m.name), fmt.Errorf("unknown member: need one of %s", strings.Join(j.asked, ", "))))
		}
	}
	if j.missing != "" {
		j.Fail(fault.Within(j.missing, errMissing))
	}
}

// printable returns a name from the input in a form that is safe in a path.
func printable(name string) string {
	if q := fault.Quote(name); name == "" || q != `"`+name+`"` {
		return q
	}
	return name
}

// Member shows *p under the name if present is set, or reads it if it is there, and
// reports whether it did.
func Member[T any](j *Coder, name string, present bool, p *T, form Form[T]) bool {
	if !j.parsing {
		if present {
			j.comma()
			j.out = append(append(append(j.out, '"'), name...), '"', ':')
			form(j, p)
		}
		return present
	}
	j.asked = append(j.asked, name)
	i := j.find(name)
	if i >= 0 && j.err == nil {
		j.raw, j.members[i].value = j.members[i].value, nil
		form(j, p)
		j.err = fault.Within(name, j.err)
	}
	return i >= 0
}

// Required is a member that must be there.
func Required[T any](j *Coder, name string, p *T, form Form[T]) {
	if !Member(j, name, true, p, form) && j.missing == "" {
		j.missing = name
	}
}

// Optional is a member with a flag beside it, which says whether it is there.
func Optional[T any](j *Coder, name string, present *bool, p *T, form Form[T]) {
	if Member(j, name, *present, p, form) && j.parsing {
		*present = true
	}
}

// Tag is a member on which the others depend, such as the name of a message: one of
// names, by its index. It reports whether to go on to the others.
func Tag(j *Coder, name string, index *uint8, names []string) bool {
	if !Member(j, name, true, index, Name[uint8](names)) {
		j.Fail(fault.Within(name, errMissing))
	}
	return j.err == nil
}

func (j *Coder) comma() {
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
