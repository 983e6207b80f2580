// Package screen reads CB Data as strictly as a handset does.
//
// [cbs.Content.Decode] repairs what senders get wrong, so that a person can read it.
// A judge must not: like Android, this package takes each page alone, trusts its
// length octet, and removes a language prefix whether or not there is one.
package screen

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
)

// A View is what a handset makes of some content.
type View struct {
	Text     string
	Language string // two letters, or empty if the content names none
	// BadPrefix is the first page, from 1, that lacks the language prefix which the
	// DCS promises, or has another than page 1. It is 0 if there is none.
	BadPrefix int
	// BadPadding is set if what follows a page's text would show, but for the length octet.
	BadPadding bool
}

// Read returns what a handset shows. With an error it shows nothing.
func Read(c cbs.Content) (View, error) {
	if c.DCS.Compressed() || c.DCS.Alphabet() == cbs.Data8 || c.DCS.HasHeader() {
		return View{}, fmt.Errorf("DCS %v is not plain text", c.DCS)
	}
	pages, err := c.Split()
	if err != nil {
		return View{}, err
	}
	v := View{Language: code(c.DCS.Language())}
	for i, page := range pages {
		prefix, text := readPage(c.DCS, page)
		v.Text += text
		const stride = cbs.PageSize + 1
		if padded := c.Data[min(1+i*stride, len(c.Data)):]; len(padded) >= cbs.PageSize {
			_, all := readPage(c.DCS, padded[:cbs.PageSize])
			v.BadPadding = v.BadPadding || all != text
		}
		switch {
		case !c.DCS.HasPrefix() || v.BadPrefix != 0:
		case len(prefix) != 2 || strings.Trim(prefix, "abcdefghijklmnopqrstuvwxyz") != "" || i > 0 && prefix != v.Language:
			v.BadPrefix = i + 1
		default:
			v.Language = prefix
		}
	}
	return v, nil
}

func readPage(dcs cbs.DCS, page []byte) (prefix, text string) {
	if dcs.Alphabet() == cbs.GSM7 {
		septets := gsm7.AppendUnpacked(nil, page)
		if dcs.HasPrefix() {
			head := septets[:min(3, len(septets))]
			prefix, septets = strings.TrimSuffix(string(head), "\r"), septets[len(head):]
		}
		text, _ = gsm7.Charset{}.Decode(septets) // cannot fail: they are septets
		return strings.ToLower(prefix), strings.TrimRight(text, "\r")
	}
	if dcs.HasPrefix() {
		head := page[:min(2, len(page))]
		prefix, page = string(gsm7.AppendUnpacked(nil, head)), page[len(head):]
	}
	var units []uint16
	for ; len(page) >= 2; page = page[2:] {
		units = append(units, binary.BigEndian.Uint16(page))
	}
	return strings.ToLower(prefix), strings.TrimRight(string(utf16.Decode(units)), "\r\x00")
}

// Names reports whether the content names this language. The three codes of Norwegian count as one.
func (v View) Names(lang language.Tag) bool {
	norwegian := func(code string) bool { return code == "no" || code == "nb" || code == "nn" }
	want := code(lang)
	return v.Language != "" && (v.Language == want || norwegian(v.Language) && norwegian(want))
}

// Mislabelled says what is amiss, if anything, with the language that content with this
// DCS names. It is harmful if handsets garble the text, or hide it from those it is for.
func (v View) Mislabelled(dcs cbs.DCS, lang language.Tag) (seen, wanted string, harmful bool) {
	wanted = "a DCS or prefix for " + lang.String()
	switch {
	case v.BadPrefix > 0:
		return fmt.Sprintf("DCS %v promises a language prefix, and page %d lacks it, so a handset takes text for it", dcs, v.BadPrefix),
			"the two letters of the language at the start of every page", true
	case v.Language == "":
		return fmt.Sprintf("DCS %v names no language, so handsets cannot filter by it", dcs), wanted, false
	case !v.Names(lang):
		return fmt.Sprintf("DCS %v marks the text as %q", dcs, v.Language), wanted, true
	case dcs >= 0x21 && dcs <= 0x23:
		return fmt.Sprintf("DCS %v, which Android 15 reads as UCS2", dcs), "DCS 0x10 or 0x11 with a prefix", false
	}
	return "", "", false
}

// Words returns a text without the differences that a reader would not mind.
func Words(text string) string { return strings.Join(strings.Fields(norm.NFC.String(text)), " ") }

func code(lang language.Tag) string {
	if base, _, _ := lang.Raw(); base.String() != "und" {
		return base.String()
	}
	return ""
}

// Difference quotes two texts from shortly before the place where they part.
func Difference(seen, wanted string) (quotedSeen, quotedWanted string) {
	const before, after = 20, 40
	a, b, at := []rune(seen), []rune(wanted), 0
	for at < len(a) && at < len(b) && a[at] == b[at] {
		at++
	}
	quote := func(text []rune) string {
		from, to := max(at-before, 0), min(at+after, len(text))
		quoted := fmt.Sprintf("%q", string(text[from:to]))
		if from > 0 {
			quoted = "..." + quoted
		}
		if to < len(text) {
			quoted += "..."
		}
		return quoted
	}
	return quote(a), quote(b)
}
