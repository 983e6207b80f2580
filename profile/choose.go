package profile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A choice is the text of an info, and the fields that were passed over for it.
type choice struct {
	text  string // as it was written, but for its layout
	from  field
	notes []Note
}

// choose takes the first field that has text. A sender who fills a field with a
// placeholder has not written the next one for handsets, so there a text that is
// too long gives way to the first that fits.
func (f *file) choose(info *cap.Info) (choice, error) {
	var (
		notes   []Note
		tooLong []choice
	)
	for _, from := range f.textFields {
		text, err := f.textIn(from, info)
		if err != nil {
			return choice{}, err
		}
		switch plain := fromHTML(text); {
		case text == "":
		case f.isPlaceholder(plain):
			notes = append(notes, Note{Kind: NotePlaceholder, Text: fmt.Sprintf("%s is %s, which is no text", from, brief.Quote(text))})
		case len(notes) > 0 && !f.fits(from, plain):
			tooLong = append(tooLong, choice{text, from, notes})
		case len(tooLong) > 0:
			return choice{text, from, append(notes, Note{Kind: NoteFallback, Alarm: true,
				Text: fmt.Sprintf("%s is too long to send, so the text is only that of %s", tooLong[0].from, from)})}, nil
		default:
			return choice{text, from, notes}, f.checkLimit(from, plain)
		}
	}
	if len(tooLong) > 0 {
		return tooLong[0], f.checkLimit(tooLong[0].from, fromHTML(tooLong[0].text))
	}
	return choice{}, f.noText(notes)
}

func (f *file) noText(placeholders []Note) error {
	names := make([]string, len(f.textFields))
	for i, from := range f.textFields {
		names[i] = from.String()
	}
	cause := ErrNoText
	if len(placeholders) > 0 {
		cause = fmt.Errorf("%w: %s", cause, placeholders[0].Text)
	}
	return refuse("", cause, "put some in "+oneOf(names))
}

// textIn returns the text of one field, or "" if it has none.
func (f *file) textIn(from field, info *cap.Info) (string, error) {
	values := from.values(info)
	if len(values) == 0 {
		return "", nil
	}
	text := normalise(values[0], f.unwrap)
	for _, again := range values[1:] {
		if normalise(again, f.unwrap) != text {
			return "", conflict(from.String(), values[0], again)
		}
	}
	return text, nil
}

// isPlaceholder reports whether no line of text says anything.
func (f *file) isPlaceholder(text string) bool {
	for line := range strings.Lines(text) {
		if word := core(line); word != "" && (len(word) > maxPlaceholder || !slices.Contains(f.placeholders, canonical(word))) {
			return false
		}
	}
	return true
}

// maxPlaceholder is in octets.
const maxPlaceholder = 200

// core returns a text without the punctuation at its ends.
func core(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.Sc, unicode.So) })
}

func (f *file) checkLimit(from field, text string) error {
	if limit := f.textLimits[from]; limit > 0 {
		if count := utf8.RuneCountInString(tidy(text)); count > limit {
			return refuse(from.String(), tooManyCharacters(count, limit), "shorten it")
		}
	}
	return nil
}

// fits reports whether a text is within the limits and 15 pages.
func (f *file) fits(from field, text string) bool {
	text = tidy(text)
	if limit := f.settings.MaxCharacters; f.checkLimit(from, text) != nil || limit > 0 && utf8.RuneCountInString(text) > limit {
		return false
	}
	_, err := cbs.Measure(text, language.Und)
	if err != nil && f.settings.Fold {
		folded, _ := fold(text)
		_, err = cbs.Options{Alphabet: cbs.GSM7}.Measure(folded, language.Und)
		return err == nil
	}
	_, tooLong := errors.AsType[*cbs.TooLongError](err)
	return !tooLong
}
