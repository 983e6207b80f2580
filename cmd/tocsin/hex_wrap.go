package main

import (
	"iter"
	"strings"
)

// A numberedLine is a line and its place.
type numberedLine struct {
	number int
	text   string
}

func linesOf(lines []numberedLine) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for _, l := range lines {
			if !yield(l.number, l.text) {
				return
			}
		}
	}
}

// minWrap is the narrowest that anything wraps hex, in digits.
const minWrap = 15

// evened mends hex that was wrapped at an odd column, by moving a digit down to the next
// line. Such lines are all of one width but for the last, and hold whole octets together.
func evened(lines iter.Seq2[int, string]) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var run []numberedLine
		digits := 0
		flush := func() bool {
			for i := 0; digits%2 == 0 && i+1 < len(run); i += 2 {
				cut := len(run[i].text) - 1
				run[i].text, run[i+1].text = run[i].text[:cut], run[i].text[cut:]+run[i+1].text
			}
			for _, l := range run {
				if !yield(l.number, l.text) {
					return false
				}
			}
			run, digits = run[:0], 0
			return true
		}
		for number, line := range lines {
			text := strings.TrimSpace(line)
			goesOn := len(run) > 0 && len(text) <= len(run[0].text) && isHex(text)
			if !goesOn && !flush() {
				return
			}
			if goesOn || len(text)%2 == 1 && len(text) >= minWrap && isHex(text) {
				run, digits = append(run, numberedLine{number, text}), digits+len(text)
				if len(text) < len(run[0].text) && !flush() {
					return
				}
			} else if !yield(number, line) {
				return
			}
		}
		flush()
	}
}

// isHex reports whether s is hex digits and nothing else.
func isHex(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r > 'f' || !isHexDigit(byte(r)) })
}

// unwrap gathers passages for as long as they fit in the room that their start gives them.
// If they belong together they become one, and otherwise they stay as they were.
func unwrap(all iter.Seq[passage], room func(start []byte) int, together func(whole passage, parts []passage) bool) iter.Seq[passage] {
	return func(yield func(passage) bool) {
		var whole passage
		var parts []passage
		flush := func() bool {
			if len(parts) > 1 && together(whole, parts) {
				parts = []passage{whole}
			}
			for _, p := range parts {
				if !yield(p) {
					return false
				}
			}
			return true
		}
		for p := range all {
			if len(parts) == 0 || p.err != nil || len(whole.octets)+len(p.octets) > room(whole.octets) {
				if !flush() {
					return
				}
				whole, parts = passage{first: p.first}, parts[:0]
			}
			whole.last, whole.octets, parts = p.last, append(whole.octets, p.octets...), append(parts, p)
		}
		flush()
	}
}
