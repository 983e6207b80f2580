package cbs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

// Text is what a handset shows.
type Text struct {
	// Body may hold control characters: escape them before it goes to a terminal.
	Body string
	// Language is that of the DCS or the prefix. It is [language.Und] if there is
	// neither, or if the prefix is not a registered code.
	Language language.Tag
}

// Decode returns the text of the pages, without their padding, prefixes and
// headers. Content that is 8-bit data or compressed is a [*NoTextError].
//
// It also reads what other senders get wrong: padding with zero or CR octets,
// spare bits that are set, a prefix that is missing from some pages or all, and
// an escape or surrogate pair split between two pages. Half a character of UCS2
// becomes U+FFFD.
func (c Content) Decode() (Text, error) {
	pages, err := mapPages(c, func(_ int, p received) received { return p })
	if err != nil {
		return Text{}, err
	}
	return decode(c.DCS, pages)
}

func decode(dcs DCS, pages []received) (Text, error) {
	if dcs.Compressed() || dcs.Alphabet() == Data8 {
		return Text{}, &NoTextError{dcs}
	}
	r := textReader{dcs: dcs, alphabet: dcs.Alphabet(), code: dcs.languageCode()}
	for i, p := range pages {
		if err := r.add(p); err != nil {
			return Text{}, fmt.Errorf("page %d: %w", i+1, err)
		}
	}
	r.flush()
	text := Text{Body: r.body.String()}
	if lang, err := language.Deprecated.Parse(r.code); err == nil {
		text.Language = lang
	}
	return text, nil
}

// A textReader gathers the units of one page after another, and turns them into
// characters only when it must, since a pair may be split between two pages.
type textReader struct {
	dcs      DCS
	alphabet Alphabet
	code     string       // the language, once known
	charset  gsm7.Charset // of the units
	units    []byte
	body     strings.Builder
}

func (r *textReader) add(p received) error {
	if len(p.octets) == 0 {
		r.flush()
		return nil
	}
	units := p.used()
	if r.alphabet == GSM7 {
		units = p.septets()
	}
	switch {
	case r.dcs.HasPrefix():
		units = r.cutPrefix(units)
	case r.dcs.HasHeader() && p.length != 0:
		size, charset, err := readHeader(p.used())
		if err != nil {
			return err
		}
		if r.alphabet == GSM7 {
			size = headerSeptets(size)
		}
		if charset != r.charset {
			r.flush()
			r.charset = charset
		}
		units = units[min(size, len(units)):]
	}
	r.units = append(r.units, r.alphabet.trim(units)...)
	if len(r.units)%r.alphabet.width() != 0 { // half a unit must not shift the pages that follow
		r.flush()
	}
	return nil
}

// cutPrefix removes the language from the start of a page. What is not two
// letters, or not the two of an earlier page, is text.
func (r *textReader) cutPrefix(units []byte) []byte {
	var letters, rest []byte
	switch {
	case r.alphabet == GSM7 && len(units) >= 3 && units[2] == gsm7.CR:
		letters, rest = units[:2], units[3:]
	case r.alphabet == UCS2 && len(units) >= 2:
		letters, rest = gsm7.AppendUnpacked(nil, units[:2]), units[2:]
	default:
		return units
	}
	code := strings.ToLower(string(letters))
	if strings.Trim(code, "abcdefghijklmnopqrstuvwxyz") != "" || r.code != "" && r.code != code {
		return units
	}
	r.code = code
	return rest
}

// readHeader returns the size in octets of the user data header that leads a
// page (TS 23.040 9.2.3.24), and the tables that it selects. Elements of other
// kinds, and tables that do not exist, are ignored as that clause says.
func readHeader(page []byte) (size int, charset gsm7.Charset, err error) {
	size = 1 + int(page[0])
	if size > len(page) {
		return 0, charset, fmt.Errorf("the user data header claims %d octets, and the page has %d", size, len(page))
	}
	for elements := page[1:size]; len(elements) > 0; elements = elements[2+int(elements[1]):] {
		if len(elements) < 2 || 2+int(elements[1]) > len(elements) {
			return 0, charset, errors.New("an element runs past the end of the user data header")
		}
		next := charset
		switch iei, length := elements[0], elements[1]; {
		case iei == ieiSingleShift && length == 1:
			next.Single = gsm7.Language(elements[2])
		case iei == ieiLockingShift && length == 1:
			next.Locking = gsm7.Language(elements[2])
		}
		if next.Validate() == nil {
			charset = next
		}
	}
	return size, charset, nil
}

func (r *textReader) flush() {
	if r.alphabet == GSM7 {
		text, _ := r.charset.Decode(r.units) // cannot fail: the tables exist, and the units are septets
		r.body.WriteString(text)
	} else {
		r.body.WriteString(decodeUCS2(r.units))
	}
	r.units = r.units[:0]
}

func decodeUCS2(octets []byte) string {
	units := make([]uint16, 0, len(octets)/2+1)
	for ; len(octets) >= 2; octets = octets[2:] {
		units = append(units, binary.BigEndian.Uint16(octets))
	}
	if len(octets) == 1 {
		units = append(units, utf8.RuneError)
	}
	return string(utf16.Decode(units))
}
