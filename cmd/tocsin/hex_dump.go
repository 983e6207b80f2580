package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// A dump is hex with an offset before each line, and perhaps the same octets as
// characters after it. Wireshark, tcpdump, xxd, od and hexdump -C all write one.
//
//	0000   20 00 00 14 00 00 03 00 05 00 02 11 12 00 0b 00    ...............
//	0010   02 40 00 00 01 00 01 00                           .@......
type dump struct {
	passage
	width    int    // digits in an offset
	previous []byte // the octets of the last line
	repeats  bool   // a "*" said that it comes again, up to the next offset
}

const (
	minOffsetDigits = 4
	maxRepeated     = 1 << 12 // octets for one "*"; padding, the only long run, is far shorter
	maxCharacters   = 256     // in the column on the right
)

// startDump returns the dump that a line begins, or nil.
func startDump(number int, line string) *dump {
	o, ok := cutOffset(line)
	if !ok || o.value != 0 || !o.standsOut {
		return nil
	}
	// A request starts with zeros too, and may be grouped by field.
	if octets, err := parseHex(line, 0); err == nil && isSoundPDU(octets) {
		return nil
	}
	d := &dump{passage: passage{first: number}, width: o.width}
	d.add(number, line, o)
	return d
}

// take adds a line to the dump, if that is where it belongs.
func (d *dump) take(number int, line string) bool {
	if strings.TrimSpace(line) == "*" {
		d.repeats = true
		return true
	}
	o, ok := cutOffset(line)
	if !ok || o.width != d.width || o.value == 0 || !o.standsOut && !isBlank(line[o.end:]) {
		return false
	}
	d.add(number, line, o)
	return true
}

func (d *dump) add(number int, line string, o offset) {
	d.last = number
	if d.err != nil {
		return
	}
	if gap := o.value - len(d.octets); d.repeats && len(d.previous) > 0 && gap > 0 && gap <= maxRepeated {
		d.octets = append(d.octets, bytes.Repeat(d.previous, gap/len(d.previous))...)
	}
	if o.value != len(d.octets) {
		d.err = fmt.Errorf("line %d: the offset is %#x, but %#x octets came before it; copy the whole dump again", number, o.value, len(d.octets))
		return
	}
	octets, err := dumpedOctets(line, o.end)
	if err != nil {
		d.err = fmt.Errorf("line %d, %w", number, err)
	}
	d.octets, d.previous, d.repeats = append(d.octets, octets...), octets, false
}

func (d *dump) result() passage {
	if d.repeats && d.err == nil {
		d.err = fmt.Errorf(`%s: the dump ends with "*", so its length is unknown; copy the offset after it too`, d.place())
	}
	if d.err != nil {
		d.octets = nil
	}
	return d.passage
}

// An offset is the first number on a line, read as if it were one.
type offset struct {
	value, width int
	end          int  // the index after it
	standsOut    bool // a colon or its width tells it from the hex that follows
}

func cutOffset(line string) (o offset, ok bool) {
	digits, end := cutDigits(line, skipBlanks(line, 0))
	value, err := strconv.ParseInt(digits, 16, 32)
	if err != nil || len(digits) < minOffsetDigits || len(digits)%2 != 0 {
		return o, false
	}
	o = offset{value: int(value), width: len(digits), end: end}
	if o.standsOut = strings.HasPrefix(line[end:], ":"); o.standsOut {
		o.end++
	}
	start := skipBlanks(line, o.end)
	next, _ := cutDigits(line, start)
	o.standsOut = start > o.end && next != "" && (o.standsOut || len(next) != o.width)
	return o, true
}

// dumpedOctets reads a line of a dump, from after its offset. The characters on the
// right can look like hex, so they are known by showing the same octets.
func dumpedOctets(line string, at int) (octets []byte, err error) {
	for {
		start := skipBlanks(line, at)
		rest := line[start:]
		afterGap := start-at > 1 || strings.HasPrefix(line[at:], "\t")
		if isBlank(rest) || afterGap && len(octets) > 0 && len(rest) <= maxCharacters && alphanumerics(rest) == alphanumerics(string(octets)) {
			return octets, nil
		}
		if octets, at, err = appendGroup(octets, line, start); err != nil {
			return nil, err
		}
	}
}

// alphanumerics keeps the characters that all tools show alike.
func alphanumerics(s string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
			return r
		}
		return -1
	}, s)
}

func skipBlanks(line string, at int) int {
	return len(line) - len(strings.TrimLeft(line[at:], " \t\u00a0"))
}
