package profile

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tocsin-cbs/tocsin/cap"
)

// text asks the rules for the text of an info, and holds it to what is true under
// any rules: it is plain and normalised, and a handset has something to show.
func (p *planner) text(index int) (string, error) {
	c, err := p.choose(&p.alert.Infos[index])
	if err != nil {
		return "", err
	}
	for _, note := range c.notes {
		note.Info = index
		p.plan.Notes = append(p.plan.Notes, note)
	}
	plain := fromHTML(c.text)
	if plain != c.text {
		p.note(index, NoteHTML, "the HTML in the text is reduced to what it shows; tags, and the addresses of links, are left out")
	}
	if strings.ContainsAny(plain, byteOrderMarks) {
		p.note(index, NoteMarks, "U+FEFF or U+FFFE is removed from the text, as handsets take it for a byte order mark")
	}
	if isBlank(plain) {
		return "", refuse("", ErrNoText, "give the info some")
	}
	return tidy(plain), nil
}

// choose asks the rules. Those in Go may add to the choice of a profile that they
// embed, whose notes then hold, or make their own.
func (p *planner) choose(info *cap.Info) (choice, error) {
	c, err := p.file.choose(info)
	if _, own := p.Rules.(*Profile); own {
		return c, err
	}
	text, err := p.Rules.Text(p.alert, info)
	if !strings.Contains(text, c.text) {
		c.notes = nil
	}
	c.text = text
	return c, err
}

const byteOrderMarks = "\uFEFF\uFFFE"

func tidy(text string) string {
	for _, mark := range byteOrderMarks {
		text = strings.ReplaceAll(text, string(mark), "")
	}
	return normalise(text, false)
}

// isBlank reports whether text shows nothing. Format characters, such as the
// zero-width space that editors leave in an emptied field, count as blank.
func isBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.In(r, unicode.Cf, unicode.Cc) && r != '\uFFFE'
	})
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// normalise takes the layout of the XML out of text: it ends lines with LF, trims
// them, makes one space of each run of spaces and tabs, and drops empty lines at
// either end. It composes to NFC, and leaves all else alone, no-break spaces too.
//
// With unwrap, an indented line goes on from the one before it, which undoes the
// work of an XML pretty-printer. An empty line still parts two paragraphs.
func normalise(text string, unwrap bool) string {
	isLayout := func(r rune) bool { return r == ' ' || r == '\t' }
	var b strings.Builder
	b.Grow(len(text))
	breaks := 0 // since the last word
	for line := range strings.SplitSeq(lineEnds.Replace(norm.NFC.String(text)), "\n") {
		indented := line != "" && isLayout(rune(line[0]))
		for word := range strings.FieldsFuncSeq(line, isLayout) {
			switch {
			case b.Len() == 0:
			case breaks == 0, breaks == 1 && unwrap && indented:
				b.WriteByte(' ')
			default:
				b.WriteString(strings.Repeat("\n", breaks))
			}
			b.WriteString(word)
			breaks = 0
		}
		breaks++
	}
	return b.String()
}

func tooManyCharacters(count, limit int) error {
	return fmt.Errorf("text of %d characters, where the profile allows %d", count, limit)
}

func joinNonEmpty(separator, a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + separator + b
}
