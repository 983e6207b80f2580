package cap

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// The functions here make the fields of the schema tables. Each takes a way to
// reach the field's place in the model, and gives both directions.

func text[T any](name string, u use, get func(*T) *string, checks ...func(*reader, leaf)) field[T] {
	return field[T]{
		name: name, use: u,
		parse: func(r *reader, v *T, l leaf) {
			*get(v) = l.text
			for _, check := range checks {
				if l.text != "" {
					check(r, l)
				}
			}
		},
		write: func(w *writer, v *T, at *place) {
			if s := strings.TrimSpace(*get(v)); s != "" || u.requiredIn(cap12) {
				w.leaf(at, s)
			}
		},
	}
}

func enum[T any, E ~string](name string, u use, get func(*T) *E, values []E) field[T] {
	return field[T]{
		name: name, use: u,
		parse: func(r *reader, v *T, l leaf) { *get(v) = choose(r, l, u, values) },
		write: func(w *writer, v *T, at *place) {
			if s := *get(v); s != "" {
				w.leaf(at, string(s))
			}
		},
	}
}

func enums[T any, E ~string](name string, u use, get func(*T) *[]E, values []E) field[T] {
	return field[T]{
		name: name, use: u | repeats,
		parse: func(r *reader, v *T, l leaf) {
			if e := choose(r, l, u, values); e != "" && r.takeItems(l.place, 1) {
				*get(v) = append(*get(v), e)
			}
		},
		write: func(w *writer, v *T, at *place) {
			for i, e := range *get(v) {
				w.leaf(at.nth(i), string(e))
			}
		},
	}
}

var unspaced = strings.NewReplacer(" ", "", "_", "", "-", "")

// choose returns the value that l spells, in any letter case and with or without
// a gap between words. If there is none, it returns the text.
func choose[E ~string](r *reader, l leaf, u use, values []E) E {
	spelling := unspaced.Replace(shorten(l.text, 40))
	if l.name == "certainty" && strings.EqualFold(spelling, "VeryLikely") {
		if r.version > cap10 || l.text != "Very Likely" || l.padded {
			r.find(FindingSchema, l.place, "%s is not a value of CAP %s; read as %q", quote(l.text), r.version, CertaintyLikely)
		}
		return E(CertaintyLikely)
	}
	for _, value := range values {
		if !strings.EqualFold(spelling, string(value)) {
			continue
		}
		switch {
		case l.text != string(value):
			r.find(FindingSchema, l.place, "%s must be written %q", quote(l.text), value)
		case l.padded:
			r.find(FindingSchema, l.place, "must have no white space round %q", value)
		case introduced[l.text] > r.version:
			r.find(FindingSchema, l.place, "%q is not a value of CAP %s", value, r.version)
		}
		return value
	}
	switch {
	case !u.has(essential):
		r.find(FindingSchema, l.place, "%s is none of %s", quote(l.text), choices[E](values))
	case l.text != "": // an empty one is refused as missing
		r.refuse(l.place, "%s is none of %s", quote(l.text), choices[E](values))
	}
	return E(l.text)
}

// choices prints as a list, but only when a message is really made.
type choices[E ~string] []E

func (c choices[E]) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]E(c)), "[]"), " ", ", ")
}

// blocks is a repeated element with children, each read by read.
func blocks[T, B any](name string, b *block[B], get func(*T) *[]B, read func(*reader, *B, *place)) field[T] {
	return field[T]{
		name: name, use: repeats,
		descend: func(r *reader, v *T, at *place) {
			if list := get(v); r.takeItems(at, 1) {
				*list = push(*list, *new(B))
				read(r, &(*list)[len(*list)-1], at)
			}
		},
		write: func(w *writer, v *T, at *place) {
			for i := range *get(v) {
				w.open(name)
				b.write(w, &(*get(v))[i], at.nth(i))
				w.close(name)
			}
		},
	}
}

// push is append that always doubles. On long lists append grows by a quarter,
// and the copies that it leaves behind outweigh the list.
func push[E any](list []E, e E) []E {
	if len(list) == cap(list) {
		list = append(make([]E, 0, max(2*len(list), 1)), list...)
	}
	return append(list, e)
}

// words is a list in one element: members are parted by white space, and those
// that contain some are in double quotes (clause 3.2.1).
func words[T any](name string, get func(*T) *[]string) field[T] {
	return field[T]{
		name: name, use: accumulates,
		parse: func(r *reader, v *T, l leaf) {
			for rest := l.text; rest != "" && r.takeItems(l.place, 1); {
				var word string
				word, rest = cutWord(rest)
				*get(v) = append(*get(v), word)
			}
		},
		write: func(w *writer, v *T, at *place) {
			var written []string
			for _, word := range *get(v) {
				if word == "" || strings.ContainsFunc(word, unicode.IsSpace) {
					word = `"` + word + `"`
				}
				written = append(written, word)
			}
			joined := strings.Join(written, " ")
			rest := joined
			for _, want := range *get(v) {
				var word string
				if word, rest = cutWord(rest); word != want {
					w.fail(at, "%s cannot be written, as the list has no escape for a double quote", quote(want))
					return
				}
			}
			if joined != "" {
				w.leaf(at, joined)
			}
		},
	}
}

// cutWord takes the first member off a list. A quote that is never closed is
// an ordinary character.
func cutWord(list string) (word, rest string) {
	if inside, ok := strings.CutPrefix(list, `"`); ok {
		if word, rest, closed := strings.Cut(inside, `"`); closed {
			return word, strings.TrimSpace(rest)
		}
	}
	if i := strings.IndexFunc(list, unicode.IsSpace); i >= 0 {
		return list[:i], strings.TrimSpace(list[i:])
	}
	return list, ""
}

// maxDigits is the longest xs:decimal that libxml2, the usual validator, takes.
const maxDigits = 24

func decimal[T any](name string, get func(*T) **float64) field[T] {
	return field[T]{
		name: name,
		parse: func(r *reader, v *T, l leaf) {
			kind := FindingSchema
			if r.version < cap12 {
				kind = FindingRule // their schemas take any string
			}
			n, ok := parseNumber(l.text)
			switch {
			case !ok:
				r.find(kind, l.place, "%s is not a number of feet; it is ignored", quote(l.text))
				return
			case strings.ContainsAny(l.text, "eE") || len(strings.TrimLeft(l.text, "+-0"))-strings.Count(l.text, ".") > maxDigits:
				r.find(kind, l.place, "%s must be a plain decimal of at most %d digits", quote(l.text), maxDigits)
			}
			*get(v) = &n
		},
		write: func(w *writer, v *T, at *place) {
			if n := *get(v); n != nil {
				w.leaf(at, formatNumber(*n))
			}
		},
	}
}

// parseNumber reads a finite decimal number, without the words and other bases
// that strconv would take.
func parseNumber(s string) (float64, bool) {
	for i := range len(s) {
		if !isNumeric(s[i]) {
			return 0, false
		}
	}
	n, err := strconv.ParseFloat(s, 64)
	return n, err == nil
}

func isNumeric(c byte) bool {
	return isDigit(c) || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E'
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func formatNumber(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

func (r *reader) code(a *Alert, l leaf) {
	if r.takeItems(l.place, 1) {
		a.Codes = append(a.Codes, l.text)
	}
}

func (w *writer) codes(a *Alert, at *place) {
	for i, code := range a.Codes {
		w.leaf(at.nth(i), code)
	}
}

func (r *reader) size(res *Resource, l leaf) {
	n, err := strconv.ParseInt(shorten(l.text, 40), 10, 64)
	if err != nil {
		r.find(FindingSchema, l.place, "%s is not a whole number of bytes; it is ignored", quote(l.text))
		return
	}
	if res.Size = n; n < 0 {
		r.find(FindingRule, l.place, "is negative")
	}
}

func (w *writer) size(res *Resource, at *place) {
	if res.Size != 0 {
		w.leaf(at, strconv.FormatInt(res.Size, 10))
	}
}
