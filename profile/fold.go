package profile

import (
	"fmt"
	"slices"
	"strings"
)

// plain gives the GSM7 stand-in for each character that word processors put in
// place of one. It has no letter: not é, and not the ʻokina, which looks like a quote.
func plain(r rune) (string, bool) {
	switch r {
	case '‘', '’', '‚', '‛', '‹', '›', '′', '´', '`':
		return "'", true
	case '“', '”', '„', '‟', '«', '»', '″':
		return `"`, true
	case '\u2010', '\u2011', '\u2012', '\u2013', '\u2014', '\u2015', '\u2212': // hyphens, dashes, minus
		return "-", true
	case '…':
		return "...", true
	case '•':
		return "*", true
	case '\u00a0', '\u202f', '\u205f', '\u3000': // no-break and other spaces
		return " ", true
	case '\u2028', '\u2029': // line and paragraph separators
		return "\n", true
	case '\u00ad', '\u200b', '\u2060': // soft hyphen, zero-width spaces
		return "", true
	}
	if '\u2000' <= r && r <= '\u200a' { // en quad to hair space
		return " ", true
	}
	return "", false
}

// fold replaces what [plain] knows. It returns the new text and a description of
// the changes, which is empty if there were none.
func fold(text string) (folded, changes string) {
	var b strings.Builder
	var seen []rune
	var described []string
	for _, r := range text {
		standIn, ok := plain(r)
		if !ok {
			b.WriteRune(r)
			continue
		}
		b.WriteString(standIn)
		if !slices.Contains(seen, r) {
			seen = append(seen, r)
			described = append(described, fmt.Sprintf("%q became %q", string(r), standIn))
		}
	}
	if len(seen) == 0 {
		return text, ""
	}
	return normalise(b.String(), false), strings.Join(described, ", ")
}
