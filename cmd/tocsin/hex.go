package main

import (
	"encoding/hex"
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A passage is the octets of one line of hex, or of several that belong together.
type passage struct {
	first, last int // lines
	octets      []byte
	err         error // names its own line; there are then no octets
}

func (p passage) place() string {
	if p.first == p.last {
		return fmt.Sprintf("line %d", p.first)
	}
	return fmt.Sprintf("lines %d-%d", p.first, p.last)
}

// passages reads hex as people paste it. Each line is a passage, except that a
// dump with offsets is one however many lines it has.
func passages(text string) iter.Seq[passage] { return passagesOf(numberedLines(text)) }

func passagesOf(lines iter.Seq2[int, string]) iter.Seq[passage] {
	return func(yield func(passage) bool) {
		var d *dump
		for number, line := range evened(lines) {
			if isBlank(line) {
				continue
			}
			if d != nil && d.take(number, line) {
				continue
			}
			if d != nil && !yield(d.result()) {
				return
			}
			if d = startDump(number, line); d != nil {
				continue
			}
			octets, err := parseHex(line, 0)
			if err != nil {
				err = fmt.Errorf("line %d, %w", number, err)
			}
			if (len(octets) > 0 || err != nil) && !yield(passage{number, number, octets, err}) {
				return
			}
		}
		if d != nil {
			yield(d.result())
		}
	}
}

// numberedLines splits at LF, CRLF or a bare CR, and counts from 1.
func numberedLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number := 1; text != ""; number++ {
			line, rest := text, ""
			if end := strings.IndexAny(text, "\r\n"); end >= 0 {
				line, rest = text[:end], strings.TrimPrefix(strings.TrimPrefix(text[end:], "\r"), "\n")
			}
			// Files that were joined may each have brought a byte order mark.
			if text = rest; !yield(number, strings.TrimPrefix(line, "\uFEFF")) {
				return
			}
		}
	}
}

// isBlank reports whether nothing is left of a line but blanks and a comment. A
// modem puts "+CBM: 88" on the line before each page (TS 27.005 3.4.1).
func isBlank(line string) bool {
	line = strings.TrimLeftFunc(line, unicode.IsSpace)
	return line == "" || line[0] == '#' || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "+CBM:")
}

// isSeparator takes in what stands between octets in logs and source code.
func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(`:,;-"'[]{}`, r)
}

// parseHex reads the octets of a line, from an index on.
func parseHex(line string, at int) (octets []byte, err error) {
	for {
		rest := strings.TrimLeftFunc(line[at:], isSeparator)
		at = len(line) - len(rest)
		if isBlank(rest) {
			return octets, nil
		}
		if strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/") {
			at += 2 + strings.Index(rest[2:], "*/") + 2
			continue
		}
		if octets, at, err = appendGroup(octets, line, at); err != nil {
			return nil, err
		}
	}
}

// appendGroup reads the run of digits at an index, and returns the index after it.
func appendGroup(octets []byte, line string, at int) ([]byte, int, error) {
	digits, end := cutDigits(line, at)
	prefixed := end-at > len(digits)
	next, _ := utf8.DecodeRuneInString(line[end:])
	switch {
	case digits == "" || unicode.IsLetter(next):
		if end == len(line) {
			end = at // a prefix with nothing after it
		}
		return nil, 0, fmt.Errorf("column %d: %s is not hex; start a comment with #", column(line, end), brief.Quote(line[end:]))
	case len(digits) == 1 && prefixed: // as printf's %#x writes an octet
		digits = "0" + digits
	case len(digits)%2 != 0:
		return nil, 0, fmt.Errorf("column %d: %s has an odd number of hex digits (%d); an octet takes two", column(line, at), brief.Quote(digits), len(digits))
	}
	octets, err := hex.AppendDecode(octets, []byte(digits))
	return octets, end, err
}

// cutDigits returns the hex digits at an index, less a leading 0x or \x, and where they end.
func cutDigits(line string, at int) (digits string, end int) {
	if hasHexPrefix(line[at:]) {
		at += 2
	}
	for end = at; end < len(line) && isHexDigit(line[end]) && !hasHexPrefix(line[end:]); {
		end++
	}
	return line[at:end], end
}

func hasHexPrefix(s string) bool {
	return len(s) >= 2 && (s[0] == '0' || s[0] == '\\') && (s[1] == 'x' || s[1] == 'X')
}

func isHexDigit(b byte) bool {
	return '0' <= b && b <= '9' || 'a' <= b && b <= 'f' || 'A' <= b && b <= 'F'
}

func column(line string, at int) int { return 1 + utf8.RuneCountInString(line[:at]) }
