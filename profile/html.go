package profile

import (
	"bytes"
	"html"
	"regexp"
	"strings"
	"unicode"
)

// A text that has HTML in it is seldom a document, and an HTML parser would take
// "wind <a few knots, gusts >50" for a tag. So only this counts as markup: a
// comment, a whole entity, and a tag whose attributes have values or need none.
var markup = regexp.MustCompile(`(?i)<!--|<!doctype html[^<>]*>|&#?[a-z0-9]+;|` +
	`<(/?)([a-z][a-z0-9:]*)(?:\s+(?:[a-z][\w:-]*\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+)|` + flags + `))*\s*/?>`)

// flags are the attributes that need no value.
const flags = "allowfullscreen|async|autoplay|border|checked|compact|controls|defer|disabled|download|hidden|noshade|nowrap|reversed"

// A role is what an HTML element does to the text round it.
type role uint8

const (
	notHTML role = iota
	inline       // nothing
	cell         // a space
	block        // its content has lines of its own
	newLine      // one more line break
	unseen       // its content is not text
)

// roles leaves out elements such as time and address, which in a warning are more
// likely the gaps of a template.
var roles = func() map[string]role {
	roles := map[string]role{}
	for r, names := range map[role]string{
		inline: "a abbr acronym audio b bdi bdo big blink button cite code col colgroup del dfn em embed font i iframe img " +
			"input ins kbd label mark marquee meta nobr o:p picture q s samp small span strike strong sub sup " +
			"tt u var video wbr",
		cell: "td th",
		block: "article aside blockquote body caption center dd div dl dt figcaption figure footer form " +
			"h1 h2 h3 h4 h5 h6 head header hr html li main nav noscript ol p pre section table tbody tfoot thead title tr ul",
		newLine: "br",
		unseen:  "script style",
	} {
		for name := range strings.FieldsSeq(names) {
			roles[name] = r
		}
	}
	return roles
}()

// fromHTML reduces the HTML in text to what a browser would show of it. Feeds
// escape it once more at each hop, so it takes off up to three layers.
func fromHTML(text string) string {
	for range 3 {
		if !strings.ContainsAny(text, "<&") {
			break
		}
		plain := stripLayer(text)
		if plain == text {
			break
		}
		text = plain
	}
	return text
}

func stripLayer(text string) string {
	var w lineWriter
	hidden := -1   // where the content of a script or a style began in w
	closes := true // some "-->" may be left; once none is, none is looked for again
	for text != "" {
		m := markup.FindStringSubmatchIndex(text)
		if m == nil {
			break
		}
		w.text(text[:m[0]])
		switch found := text[m[0]:m[1]]; {
		case found[0] == '&':
			w.text(character(found))
		case found == "<!--":
			var rest string
			if closes {
				_, rest, closes = strings.Cut(text[m[1]:], "-->")
			}
			if closes {
				text = rest
				continue
			}
			w.text(found)
		case m[4] >= 0:
			opens := m[2] == m[3]
			switch r := roles[strings.ToLower(text[m[4]:m[5]])]; {
			case r == notHTML:
				w.text(found)
			case r == unseen && opens:
				hidden = len(w.out)
			case r == unseen && hidden >= 0:
				w.out, hidden = w.out[:min(hidden, len(w.out))], -1
			default:
				w.tag(r)
			}
		}
		text = text[m[1]:]
	}
	w.text(text)
	return string(w.out)
}

// character returns what an entity stands for, or the entity if HTML has no such.
func character(entity string) string {
	text := html.UnescapeString(entity)
	// It would read the start of "&notice;" as "&not".
	partial := len(text) > 1 && strings.HasSuffix(text, ";")
	if partial || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }) {
		return entity
	}
	return text
}

// A lineWriter lets the line breaks of tags take the place of the white space
// round them.
type lineWriter struct {
	out    []byte
	breaks int // owed before the next text
}

func (w *lineWriter) tag(r role) {
	switch r {
	case cell:
		w.text(" ")
	case block:
		w.breaks = max(w.breaks, 1)
	case newLine:
		w.breaks++
	}
}

func (w *lineWriter) text(s string) {
	if w.breaks > 0 {
		if s = strings.TrimLeftFunc(s, unicode.IsSpace); s == "" {
			return
		}
		w.out = append(bytes.TrimRightFunc(w.out, unicode.IsSpace), strings.Repeat("\n", w.breaks)...)
		w.breaks = 0
	}
	w.out = append(w.out, s...)
}
