package profile

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tocsin-cbs/tocsin/cap"
)

// text asks the rules for the text of info, and holds it to what is true under
// any rules: it is normalised, and a handset has something to show.
func (p *planner) text(info *cap.Info) (string, error) {
	text, err := p.Rules.Text(p.alert, info)
	if err != nil {
		return "", err
	}
	if isBlank(text) {
		return "", refuse("", ErrNoText, "give the info some")
	}
	return normalise(text, false), nil
}

// isBlank reports whether text shows nothing. Format characters, such as the
// zero-width space that editors leave in an emptied field, count as blank.
func isBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.In(r, unicode.Cf, unicode.Cc)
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
