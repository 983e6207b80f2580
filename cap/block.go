package cap

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
)

// A block describes an element whose children fill a T. Reading, checking and
// writing all go by it.
type block[T any] struct {
	fields []field[T] // in the schema's order
	// other may take a child that is none of the fields.
	other func(r *reader, parent *place, start xml.StartElement) bool
}

// A field is one kind of child of a block.
type field[T any] struct {
	name string
	use  use
	// Exactly one of parse and descend is set: the first takes the element's
	// text, the second reads its content itself.
	parse   func(r *reader, v *T, l leaf)
	descend func(r *reader, v *T, at *place)
	write   func(w *writer, v *T, at *place)
}

// use is a set of facts about how a field occurs.
type use uint16

const (
	optional use = 0

	required     use = 1 << iota // the schema demands it
	required12                   // as required, but only in CAP 1.2
	required11                   // as required, from CAP 1.1 on
	essential                    // an alert without it is refused
	decisive                     // two different values are refused, where otherwise the first is kept
	repeats                      // the schema allows any number
	accumulates                  // the schema allows one, but more are read as a longer list
	lines                        // the schema allows one, but more are read as a line each
	only10                       // it went after CAP 1.0
	since11                      // it came with CAP 1.1
	anyNamespace                 // it is CAP's whatever namespace it is in
)

func (u use) has(facts use) bool { return u&facts != 0 }

func (u use) requiredIn(v version) bool {
	return u.has(required|essential) || u.has(required11) && v >= cap11 || u.has(required12) && v == cap12
}

// A leaf is the text of an element.
type leaf struct {
	*place
	text   string // with no white space at either end
	padded bool   // there was some
}

// maxFields is the most that a block has: those of an info.
const maxFields = 21

// A tally is what has been met of one field.
type tally struct {
	count int
	text  string   // the first that was not empty
	more  []string // the later ones, of a field with lines
}

// content fills v from the children of the element that has just started. It
// returns what it met, and the text that stood between them.
func (b *block[T]) content(r *reader, v *T, at *place) (tallies [maxFields]tally, text string) {
	var loose strings.Builder
	furthest := 0 // of the fields met, the last in the schema's order
	for {
		switch t := r.token().(type) {
		case nil, xml.EndElement:
			b.joinLines(r, v, at, &tallies)
			return tallies, strings.TrimSpace(loose.String())
		case xml.CharData:
			if loose.Len() > 0 || len(bytes.TrimSpace(t)) > 0 {
				loose.Write(t)
			}
		case xml.StartElement:
			i := b.index(r, t.Name)
			if i < 0 {
				if b.other == nil || !b.other(r, at, t) {
					r.ignore(r.child(at, shorten(t.Name.Local, 40)), t)
				}
				continue
			}
			f := &b.fields[i]
			child := r.child(at, f.name)
			if tallies[i].count++; f.use.has(repeats) {
				child.index = tallies[i].count
			}
			if i < furthest {
				r.find(FindingSchema, child, "is out of order; it belongs before %s", b.fields[furthest].name)
			} else if at.parent == nil && r.entry.Signed {
				r.find(FindingSchema, child, "is out of order; it belongs before the signature")
			}
			furthest = max(furthest, i)
			r.checkTag(child, t)
			f.read(r, v, child, &tallies[i])
		}
	}
}

// joinLines gives each field that was repeated all its texts.
func (b *block[T]) joinLines(r *reader, v *T, at *place, tallies *[maxFields]tally) {
	for i := range b.fields {
		if seen := &tallies[i]; len(seen.more) > 0 {
			b.fields[i].parse(r, v, leaf{place: at, text: seen.text + "\n" + strings.Join(slices.Compact(seen.more), "\n")})
		}
	}
}

// read is content and then check.
func (b *block[T]) read(r *reader, v *T, at *place) {
	tallies, text := b.content(r, v, at)
	b.check(r, at, &tallies, text)
}

// check notes what a block's content lacked, and any text that it had.
func (b *block[T]) check(r *reader, at *place, tallies *[maxFields]tally, text string) {
	if text != "" {
		r.find(FindingSchema, at, "the text %s between its elements is ignored", quote(text))
	}
	for i := range b.fields {
		switch f := &b.fields[i]; {
		case f.use.has(essential) && tallies[i].text == "":
			r.refuse(at, "%s is missing or empty; no alert can be used without it", f.name)
		case f.use.requiredIn(r.version) && tallies[i].count == 0:
			r.find(FindingSchema, at, "%s is missing", f.name)
		}
	}
}

// index returns the field that an element is, or -1.
func (b *block[T]) index(r *reader, name xml.Name) int {
	for i := range b.fields {
		if f := &b.fields[i]; len(f.name) == len(name.Local) && strings.EqualFold(f.name, name.Local) {
			if f.use.has(anyNamespace) || r.owns(name.Space) {
				return i
			}
		}
	}
	return -1
}

func (b *block[T]) write(w *writer, v *T, at *place) {
	for i := range b.fields {
		if f := &b.fields[i]; f.write != nil {
			f.write(w, v, &place{parent: at, name: f.name})
		}
	}
}

// read takes one occurrence of the field.
func (f *field[T]) read(r *reader, v *T, at *place, seen *tally) {
	if i := slices.Index(markNames, f.name); i >= 0 {
		r.marks |= 1 << i
	}
	if f.use.has(only10) && r.version > cap10 || f.use.has(since11) && r.version == cap10 {
		r.find(FindingSchema, at, "is not part of CAP %s", r.version)
	}
	if f.descend != nil {
		f.descend(r, v, at)
		return
	}
	l := r.leaf(at)
	again := seen.count > 1 && !f.use.has(repeats)
	switch {
	case !again:
		seen.text = l.text
		f.parse(r, v, l)
	case seen.text == "" || f.use.has(accumulates):
		r.find(FindingSchema, at, "may appear only once")
		seen.text = l.text
		f.parse(r, v, l)
	case l.text == "" || strings.EqualFold(l.text, seen.text):
		r.find(FindingSchema, at, "may appear only once")
	case f.use.has(lines):
		if r.takeItems(at, 1) {
			r.find(FindingSchema, at, "may appear only once; each is read as a line")
			seen.more = append(seen.more, l.text)
		}
	case f.use.has(decisive | essential):
		r.refuse(at, "appears with two values, %s and %s; keep one", quote(seen.text), quote(l.text))
	default:
		r.find(FindingSchema, at, "may appear only once; %s is ignored", quote(l.text))
	}
}

// child is the place of the element that has just started.
func (r *reader) child(parent *place, name string) *place {
	return &place{parent: parent, name: name, line: r.line, column: r.column}
}

// inline holds the HTML elements that do not end a line.
var inline = []string{"a", "abbr", "b", "big", "code", "em", "font", "i", "mark", "small", "span", "strong", "sub", "sup", "u"}

// leaf reads the text of the element that has just started. Of markup in it the
// text is kept, with a line break wherever words would otherwise run together.
func (r *reader) leaf(at *place) leaf {
	var text strings.Builder
	hasMarkup := false
	tag := func(name xml.Name) {
		if !slices.Contains(inline, strings.ToLower(name.Local)) && !strings.HasSuffix(text.String(), "\n") {
			text.WriteByte('\n')
		}
	}
	for depth := r.depth; r.depth >= depth; {
		switch t := r.token().(type) {
		case nil:
			return leaf{place: at}
		case xml.CharData:
			text.Write(t)
		case xml.StartElement:
			hasMarkup = true
			r.watch(at, t)
			tag(t.Name)
		case xml.EndElement:
			if r.depth >= depth {
				tag(t.Name)
			}
		}
	}
	if hasMarkup {
		r.find(FindingSchema, at, "may hold only text; the tags in it are ignored")
	}
	trimmed := strings.TrimSpace(text.String())
	return leaf{place: at, text: trimmed, padded: len(trimmed) < text.Len()}
}
