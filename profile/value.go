package profile

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A value is a piece of a decoded TOML document, with the key that leads to it.
// Its methods return it as one type or another. If it is not of that type they
// return zero and record a fault, so that a caller need check only at the end.
type value struct {
	v     any
	path  []string
	fault *fault
}

// A fault is the first error in a document.
type fault struct {
	path []string
	err  error
}

func (v value) check(err error) {
	if v.fault.err == nil && err != nil {
		*v.fault = fault{v.path, err}
	}
}

func (v value) failf(format string, args ...any) { v.check(fmt.Errorf(format, args...)) }

func as[T any](v value, want string) T {
	t, ok := v.v.(T)
	if !ok {
		v.failf("it must be %s", want)
	}
	return t
}

func (v value) flag() bool { return as[bool](v, "true or false, with no quotes") }

func (v value) text() string { return as[string](v, "text in quotes") }

// number returns a whole number from 0 to most.
func (v value) number(most int) int {
	n := as[int64](v, "a whole number, with no quotes")
	if n < 0 || n > int64(most) {
		v.failf("%d is out of range; give a number from 0 to %d", n, most)
		return 0
	}
	return int(n)
}

func (v value) limit() int { return v.number(math.MaxInt32) }

// label returns text that is fit to appear in messages as it stands.
func (v value) label() string {
	s := v.text()
	if !isLabel(s) {
		v.failf("%s is not a name; give one line, with no blanks at its ends", brief.Quote(s))
	}
	return s
}

func isLabel(s string) bool {
	unfit := func(r rune) bool { return !unicode.IsPrint(r) && !unicode.Is(unicode.Join_Control, r) } // Persian needs those
	return !isBlank(s) && s == strings.TrimSpace(s) && !strings.ContainsFunc(s, unfit)
}

// parsed returns what parse makes of a text.
func parsed[T any](v value, parse func(string) (T, error)) T {
	t, err := parse(v.text())
	v.check(err)
	return t
}

// list returns what parse makes of each text in a list. A single text is a list of one.
func list[T any](v value, parse func(string) (T, error)) []T {
	items, ok := v.v.([]any)
	if !ok {
		items = []any{v.v}
	}
	var all []T
	for _, item := range items {
		if v.fault.err != nil {
			break
		}
		all = append(all, parsed(value{item, v.path, v.fault}, parse))
	}
	return all
}

// member returns the value of a key in a table.
func (v value) member(key string) value {
	return value{as[map[string]any](v, "a table")[key], append(slices.Clip(v.path), key), v.fault}
}

// members yields the keys and values of a table, in a fixed order.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		for _, key := range slices.Sorted(maps.Keys(as[map[string]any](v, "a table"))) {
			if v.fault.err != nil || !yield(key, v.member(key)) {
				return
			}
		}
	}
}
