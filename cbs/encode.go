package cbs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// Options change how a text is put on pages. The zero value gives this coding,
// with the number of characters that a page holds:
//
//	language               GSM7            UCS2
//	with a DCS of its own  that DCS, 93    0x11, 40
//	with a two-letter code 0x10, 90        0x11, 40
//	any other, or none     0x0F, 93        0x48, 41
//
// GSM7 is used if it has every character. The schemes 0x10 and 0x11 repeat the
// language on every page; if only that prefix makes a text too long, it is left
// out. Hebrew, Arabic, Russian and Norwegian count as having no DCS of their own,
// since Android misreads or filters out those four.
type Options struct {
	// Alphabet, if not zero, is the only one used. With Data8 the text is any
	// octets, 82 to a page under DCS 0x44, and the language is ignored.
	Alphabet Alphabet
	// OmitPrefix rules out the schemes 0x10 and 0x11.
	OmitPrefix bool
	// MaxPages, if not zero, is a lower limit than 15.
	MaxPages int
	// Shift, if not zero, takes the place of the default GSM7 tables. Each page
	// then starts with a header that names them, under DCS 0x91. Android rejects
	// such a message, so use it only for receivers known to read it.
	Shift gsm7.Charset
}

// A Size tells how a text fits on pages.
type Size struct {
	DCS        DCS
	Alphabet   Alphabet
	Characters int // code points; for Data8, octets
	Pages      int
	// Room is how many more characters the message can take before it is too
	// long, and PageRoom how many before it needs another page. A character that
	// needs an escape or a surrogate pair counts as two.
	Room, PageRoom int
	// Forcing holds the characters that rule GSM7 out, once each, in the order in
	// which they first appear.
	Forcing []rune
	// PrefixDropped says that the pages name no language, because the text fits
	// only without the prefix. Handsets then show it whatever their language.
	PrefixDropped bool
	// MarksDropped counts the byte order marks that are left out of the text.
	MarksDropped int
}

// Encode puts text on pages with the zero [Options].
func Encode(text string, lang language.Tag) (Content, error) { return Options{}.Encode(text, lang) }

// Measure tells how text fits with the zero [Options].
func Measure(text string, lang language.Tag) (Size, error) { return Options{}.Measure(text, lang) }

// Encode puts text on pages. Only the base of lang counts, and [language.Und]
// is no language. A text that does not fit is a [*TooLongError], and a
// character that a forced GSM7 lacks is a [*gsm7.CharacterError].
//
// Pages are filled in turn, and never part an escape or surrogate pair. A
// handset takes a CR at the end of a page for padding, so it moves to the next
// page, and a text that ends in one is refused. U+FEFF and U+FFFE, which it takes
// for a byte order mark, are left out. The empty text is one empty page.
func (o Options) Encode(text string, lang language.Tag) (Content, error) {
	data, dcs, err := o.Append(nil, text, lang)
	return Content{DCS: dcs, Data: data}, err
}

// Append is [Options.Encode] for a buffer that is reused: it appends the CB
// Data to b, and allocates nothing if b has room. On an error b is untouched.
func (o Options) Append(b []byte, text string, lang language.Tag) ([]byte, DCS, error) {
	var d draft
	if err := o.lay(&d, o.withoutMarks(text), lang); err != nil {
		return b, 0, err
	}
	out := append(slices.Grow(b, 1+d.pages*pageStride), byte(d.pages))
	for i := range d.pages {
		out = appendPage(out, d.alphabet, &d.units[i], d.used[i])
	}
	return out, d.dcs, nil
}

// Measure tells how text fits, without packing it. It refuses what
// [Options.Encode] refuses.
func (o Options) Measure(text string, lang language.Tag) (Size, error) {
	var d draft
	whole := len(text)
	text = o.withoutMarks(text)
	if err := o.lay(&d, text, lang); err != nil {
		return Size{}, err
	}
	size := Size{
		DCS: d.dcs, Alphabet: d.alphabet, Characters: d.characters(text), Pages: d.pages, PageRoom: d.room(d.pages),
		PrefixDropped: d.dcs != o.coding(d.alphabet, languageCode(lang)).dcs,
		MarksDropped:  (whole - len(text)) / len(byteOrderMark),
	}
	if d.alphabet == UCS2 {
		for _, r := range text {
			if o.Shift.Width(r) == 0 && !slices.Contains(size.Forcing, r) {
				size.Forcing = append(size.Forcing, r)
			}
		}
	}
	if d.dcs.HasPrefix() { // which gives way to a longer text
		if err := o.lay(&d, text, language.Und); err != nil {
			return Size{}, err
		}
	}
	size.Room = d.room(o.limit())
	return size, nil
}

const byteOrderMark, swappedMark = "\uFEFF", "\uFFFE"

// withoutMarks drops both marks. At the start of a UCS2 page one is lost, and the
// other has the page read with its octets swapped. A text that is not UTF-8 stays
// as it is, for the error to give the right offset.
func (o Options) withoutMarks(text string) string {
	if o.Alphabet == Data8 || strings.IndexByte(text, byteOrderMark[0]) < 0 || !utf8.ValidString(text) {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, byteOrderMark, ""), swappedMark, "")
}

func (o Options) limit() int { return cmp.Or(o.MaxPages, MaxPages) }

func (o Options) check() error {
	switch {
	case o.MaxPages < 0 || o.MaxPages > MaxPages:
		return fmt.Errorf("a limit of %d pages is outside 1 to %d", o.MaxPages, MaxPages)
	case o.Alphabet > UCS2:
		return fmt.Errorf("alphabet %d is unknown: use GSM7, UCS2 or Data8", o.Alphabet)
	case o.Alphabet > GSM7 && o.Shift != gsm7.Charset{}:
		return fmt.Errorf("national shift tables are part of GSM7, and cannot be used with %v", o.Alphabet)
	}
	return o.Shift.Validate()
}

// lay chooses the coding and cuts text into d.
func (o Options) lay(d *draft, text string, lang language.Tag) error {
	if err := o.check(); err != nil {
		return err
	}
	code := languageCode(lang)
	err := o.layIn(d, cmp.Or(o.Alphabet, GSM7), text, code)
	if errors.Is(err, errLacking) && o.Alphabet == 0 {
		err = o.layIn(d, UCS2, text, code)
	}
	switch {
	case errors.Is(err, errLacking):
		return lacking(text, d.stop)
	case err != nil:
		return err
	case d.pages > o.limit():
		return o.tooLong(d, text)
	}
	return nil
}

func (o Options) layIn(d *draft, alphabet Alphabet, text, code string) error {
	d.coding = o.coding(alphabet, code)
	if !d.dcs.HasPrefix() {
		return d.cut(text)
	}
	// No character takes more than utf8.UTFMax bytes, so this spares a huge text a pass.
	if len(text) <= MaxPages*pageSeptets*utf8.UTFMax {
		if err := d.cut(text); err != nil || d.pages <= o.limit() {
			return err
		}
	}
	return o.layIn(d, alphabet, text, "")
}
