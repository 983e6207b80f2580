package main

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A modem reports a page in one of two ways (TS 27.005 3.4.1, 4.1):
//
//	+CBM: length                        +CBM: serial,identifier,DCS,page,pages
//	the page in hex                     its text or, unless it is GSM7, its data in hex
var (
	cbmLine = regexp.MustCompile(`\+CBM: *(.*)`)
	// atLine is a command or a result (ITU-T V.250 5.2, 5.7).
	atLine = regexp.MustCompile(`^\s*((?i:AT)[+&^$#%!*].*|AT[A-Z]?\d?|OK|ERROR|RING|NO CARRIER|[+^][A-Z][A-Z0-9 ]+:.*)\s*$`)
	// timeStamp is what a terminal puts before each line, as in "[2026-03-02 12:00:01.5] " or "12:00:01.5 -> ".
	timeStamp   = regexp.MustCompile(`^(\[[^\]]*\d:\d\d:\d\d[^\]]*\]|(\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d([.,]\d+)?( ->)?)( |$)`)
	charsetLine = regexp.MustCompile(`(?i)\+CSCS(?:=|: *)"(\w+)"`)
	// loggedBreaks turns a line break as a debugging log writes it into a real one.
	loggedBreaks = strings.NewReplacer("<CR><LF>'", "\n", "<CR><LF>", "\n", `\r\n'`, "\n", `\r\n`, "\n")
)

const (
	pageLen        = 6 + cbs.PageSize
	umtsHeadLen    = 6
	pageCharacters = cbs.PageSize * 8 / 7
)

// isModemLog reports whether a text has a report of a page outside its comments.
func isModemLog(text string) bool {
	if strings.Contains(text, "+CBM:") {
		for _, line := range numberedLines(text) {
			if before, _, found := strings.Cut(line, "+CBM:"); found && !strings.Contains(before, "#") && !strings.Contains(before, "//") {
				return true
			}
		}
	}
	return false
}

// A report is a passage of octets or, from a modem in text mode, a page that is text already.
type report struct {
	passage
	header *cbs.Page // in text mode; it has no data
	text   string    // in text mode, if there are no octets
}

// modemLines is numberedLines with a log's written line breaks undone.
func modemLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, line := range numberedLines(text) {
			if strings.Contains(line, "<CR>") || strings.Contains(line, `\r\n`) {
				line = loggedBreaks.Replace(line)
			}
			for part := range strings.SplitSeq(line, "\n") {
				if !yield(number, part) {
					return
				}
			}
		}
	}
}

// reports finds the pages in a text. In a session with a modem, all that is not a page is
// passed over; elsewhere every line must be hex.
func reports(text string) iter.Seq[report] {
	return func(yield func(report) bool) {
		s := session{yield: yield, listening: true}
		for _, line := range numberedLines(text) {
			if s.talk = atLine.MatchString(unstamped(line)); s.talk {
				break
			}
		}
		s.talk = s.talk || isModemLog(text)
		for number, line := range modemLines(text) {
			if s.take(numberedLine{number, line}); s.stopped {
				return
			}
		}
		s.flush()
	}
}

// A session is the state of reading a modem's log.
type session struct {
	yield     func(report) bool
	stopped   bool
	talk      bool         // there is more in the log than pages
	charset   string       // as +CSCS last set it
	listening bool         // nothing but hex has come since the last +CBM, or the start
	header    numberedLine // that +CBM's parameters, if lines are its
	lines     []numberedLine
}

func (s *session) emit(r report) { s.stopped = s.stopped || !s.yield(r) }

func unstamped(line string) string { return line[len(timeStamp.FindString(line)):] }

func (s *session) take(line numberedLine) {
	if !s.talk {
		s.lines = append(s.lines, line)
		return
	}
	line.text = unstamped(line.text)
	trimmed, textMode := strings.TrimSpace(line.text), strings.Contains(s.header.text, ",")
	due := s.header.number > 0 && len(s.lines) == 0
	cbm := cbmLine.FindStringSubmatch(line.text)
	switch {
	case cbm != nil && isModemLog(line.text):
		s.flush()
		s.header, s.listening = numberedLine{line.number, strings.TrimSpace(cbm[1])}, true
	case textMode && due && trimmed != "": // even if the text is "OK"
		s.lines = append(s.lines, line)
	case atLine.MatchString(line.text):
		s.flush()
		if set := charsetLine.FindStringSubmatch(line.text); set != nil {
			s.charset = strings.ToUpper(set[1])
		}
	case textMode && !due:
		s.lines = append(s.lines, line)
	case isBlank(line.text):
	case s.listening && looksLikeHex(trimmed):
		s.lines = append(s.lines, line)
	default:
		last := trimmed[strings.LastIndexAny(trimmed, " \t")+1:] // after a prefix that the log gives each line
		switch isPage := isHex(last) && (due && len(last) > 2*umtsHeadLen || len(last) == 2*pageLen); {
		case isPage:
			s.lines = append(s.lines, numberedLine{line.number, last})
		case due: // to be refused
			s.lines = append(s.lines, line)
		default:
			s.flush()
		}
	}
}

// looksLikeHex reports whether a line is hex, or starts so well that a fault in it is to be reported.
func looksLikeHex(line string) bool {
	const enough = 2 * minWrap
	if _, err := parseHex(line, 0); err == nil || isHex(line) {
		return true
	}
	return len(line) >= enough && !strings.ContainsFunc(line[:enough], func(r rune) bool { return r != ' ' && !isHex(string(r)) })
}

// flush reports the lines that have been gathered.
func (s *session) flush() {
	header, lines := s.header, s.lines
	s.header, s.lines, s.listening = numberedLine{}, nil, false
	switch {
	case header.number > 0 && len(lines) == 0:
		s.emit(report{passage: passage{err: fmt.Errorf("line %d: no page follows +CBM; the log may be cut short", header.number)}})
	case strings.Contains(header.text, ","):
		r, err := textModeReport(header, lines, s.charset)
		r.err = inPlace(fmt.Sprintf("line %d", header.number), err)
		s.emit(r)
	default:
		for p := range unwrap(passagesOf(linesOf(lines)), pageRoom, func(whole passage, parts []passage) bool {
			return header.number > 0 && whole.first == lines[0].number || isWrappedPage(whole, parts)
		}) {
			if p.octets = withoutBreaks(p.octets); len(p.octets) > 0 || p.err != nil {
				s.emit(report{passage: p})
			}
		}
	}
}

var crlf = []byte("\r\n")

// withoutBreaks drops the line breaks round a page, which a log in hex shows as 0D0A. A
// page may itself start or end so, but not if it is then too long or makes less sense.
func withoutBreaks(octets []byte) []byte {
	for !isWholePage(octets) || isWarningPage(bytes.TrimPrefix(octets, crlf)) && !isWarningPage(octets) {
		rest, ok := bytes.CutPrefix(octets, crlf)
		if !ok || len(octets) <= pageLen && isWarningPage(octets) {
			if rest, ok = bytes.CutSuffix(octets, crlf); !ok || len(octets) <= pageLen {
				break
			}
		}
		octets = rest
	}
	return octets
}

func isWholePage(octets []byte) bool { return len(octets) == pageLen || isUMTS(octets) }

// isWarningPage reports whether octets could be a page with an identifier that is assigned to warnings.
func isWarningPage(octets []byte) bool {
	const first, last = 4352, 4422 // TS 23.041 9.4.1.2.2
	var page cbs.Page
	return page.UnmarshalBinary(octets) == nil && page.ID >= first && page.ID <= last
}

// umtsSize returns the size of a message as UMTS broadcasts it (TS 23.041 9.4.2.2), or 0
// if octets do not start one.
//
//	| type 1 | identifier (2) | serial (2) | DCS | CB Data |
func umtsSize(octets []byte) int {
	if len(octets) <= umtsHeadLen || octets[0] != 1 || dataSize(octets[umtsHeadLen:]) == 0 {
		return 0
	}
	return umtsHeadLen + dataSize(octets[umtsHeadLen:])
}

func isUMTS(octets []byte) bool { return len(octets) > pageLen && len(octets) == umtsSize(octets) }

func pageRoom(start []byte) int {
	rest := bytes.TrimPrefix(start, crlf)
	if len(start) == 0 || len(rest) == pageLen && umtsSize(rest) != pageLen+2 {
		return 0
	}
	return len(start) - len(rest) + max(pageLen, umtsSize(rest)) + len(crlf)
}

// isWrappedPage tells the lines of one page from pages that were cut short. No later line
// may start as the first does, or as a warning. They must then add up to a page, or be all
// of one width with too many, or too little sense, to be pages.
func isWrappedPage(whole passage, parts []passage) bool {
	first, rest := parts[0].octets, parts[1:]
	if slices.ContainsFunc(rest, func(p passage) bool {
		return len(p.octets) > 6 && len(first) > 6 && bytes.Equal(p.octets[2:5], first[2:5]) && p.octets[5]&0x0f == first[5]&0x0f && p.octets[5]&0x0f != 0
	}) {
		return false
	}
	if isWholePage(withoutBreaks(whole.octets)) {
		return true
	}
	last := rest[len(rest)-1].octets
	even := !slices.ContainsFunc(rest[:len(rest)-1], func(p passage) bool { return len(p.octets) != len(first) }) && len(last) <= len(first)
	return even && 2*len(first) >= minWrap && !slices.ContainsFunc(rest, func(p passage) bool { return isWarningPage(p.octets) }) &&
		(len(rest) > 1 || len(last) > 2 && new(cbs.Page).UnmarshalBinary(last) != nil)
}

func textModeReport(header numberedLine, lines []numberedLine, charset string) (report, error) {
	page, err := parseCBM(header.text)
	if err != nil {
		return report{}, err
	}
	r := report{passage: passage{first: header.number, last: header.number}, header: page}
	isData := page.DCS.Alphabet() != cbs.GSM7 || page.DCS.Compressed() || page.DCS.HasHeader()
	var digits strings.Builder
	for _, line := range lines {
		text := strings.Trim(line.text, ` "`)
		if !isHex(text) {
			break
		}
		digits.WriteString(text)
	}
	// Some modems turn even UCS2 into text.
	if !isData && charset != "UCS2" && charset != "HEX" || digits.Len() == 0 && page.DCS.Alphabet() != cbs.Data8 {
		r.text = pageText(lines)
		return r, nil
	}

	octets, err := hex.DecodeString(digits.String())
	switch {
	case err != nil || len(octets) == 0:
		err = errors.New("the data after +CBM is not whole octets in hex")
	case isData:
		r.octets = octets
	case charset == "UCS2":
		r.text, err = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(string(octets))
	default:
		r.text, err = gsm7.Decode(octets)
	}
	return r, err
}

// pageText joins the lines of a page. What would not fit on it is something else that the modem said.
func pageText(lines []numberedLine) string {
	text := lines[0].text
	for _, line := range lines[1:] {
		if utf8.RuneCountInString(text)+1+utf8.RuneCountInString(line.text) > pageCharacters {
			break
		}
		text += "\n" + line.text
	}
	return text
}

// parseCBM reads the parameters of +CBM in text mode.
func parseCBM(parameters string) (*cbs.Page, error) {
	var values []int
	fields := strings.Split(parameters, ",")
	for i, bits := range []int{16, 16, 8, 4, 4} {
		if len(fields) != 5 {
			break
		}
		if value, err := strconv.ParseUint(strings.Trim(fields[i], ` "`), 10, bits); err == nil {
			values = append(values, int(value))
		}
	}
	if len(values) != 5 || values[3] > values[4] && values[4] > 0 {
		return nil, fmt.Errorf("+CBM has %s: need a length, or serial,identifier,DCS,page,pages in decimal", brief.Quote(parameters))
	}
	page := &cbs.Page{Serial: serial.Number(values[0]), ID: cbs.MessageID(values[1]), DCS: cbs.DCS(values[2]), Number: values[3], Total: values[4]}
	if page.Number == 0 || page.Total == 0 { // TS 23.041 9.4.1.2.4
		page.Number, page.Total = 1, 1
	}
	return page, nil
}
