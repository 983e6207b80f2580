package network

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A row is the text of each field of a cell, without its padding.
type row struct {
	*layout
	text    [fieldCount]string // empty where there is none
	filled  fieldSet
	changed fieldSet // since the last row that was read whole
}

// numbering is the fields that a file of several radios has for some rows only.
var numbering = setOf(fieldTAC5GS, fieldLAC, fieldCI, fieldECI, fieldNCI, fieldECGI, fieldNCGI, fieldCGI,
	fieldENB, fieldGNB, fieldGNBBits, fieldLocal, fieldIWF, fieldBSC, fieldRNC, fieldTAC, fieldCellID)

// fill takes the fields from among values.
func (r *row) fill(l *layout, values []string) {
	if r.layout != l {
		*r = row{layout: l, changed: ^fieldSet(0)}
	}
	for _, f := range l.fields {
		text, bit := "", fieldSet(1)<<f
		if i := l.index[f]; i < len(values) {
			text = values[i]
		}
		if text == r.text[f] {
			continue
		}
		if text = trim(text); text != "" && numbering&bit != 0 && isPlaceholder(text) {
			text = ""
		}
		r.text[f], r.changed, r.filled = text, r.changed|bit, r.filled&^bit
		if text != "" {
			r.filled |= bit
		}
	}
}

// isPlaceholder reports whether s is how an export writes "does not apply".
func isPlaceholder(s string) bool {
	if len(s) > len("NULL") || '0' <= s[0] && s[0] <= '9' {
		return false
	}
	return slices.ContainsFunc([]string{"-", "--", "n/a", "#n/a", "na", "nan", "null", "none", `\N`}, func(p string) bool { return strings.EqualFold(s, p) })
}

// gives reports whether any of the fields has a value.
func (r *row) gives(fields ...field) bool { return r.filled&setOf(fields...) != 0 }

// first returns the first of the fields that has a value. If none has, it returns
// the first that has a column, for a fault to point at.
func (r *row) first(fields ...field) field {
	present := r.set & setOf(fields...)
	if present&r.filled != 0 {
		present &= r.filled
	}
	for _, f := range fields {
		if present&(1<<f) != 0 {
			return f
		}
	}
	return fields[0]
}

// trim also takes off a byte-order mark, a zero-width space and the end-of-file
// mark of DOS, which joining and pasting leave behind.
func trim(s string) string {
	visible := func(c byte) bool { return ' ' < c && c < utf8.RuneSelf }
	if s == "" || visible(s[0]) && visible(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\x1A'
	})
}
