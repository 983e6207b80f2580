package cap

import (
	"bytes"
	"regexp"
)

const (
	// maxHeading has room for the headers of an e-mail or an HTTP response.
	maxHeading = 8 << 10
	// endOfText closes a bulletin on the weather services' wires.
	endOfText = "\x03"
)

var xmlStart = regexp.MustCompile(`(?im)^[ \t]*(<\?xml\s|<(?:[\w.-]+:)?alert[\s>])`)

// headingSize returns the length of the plain text that stands before the XML, as
// the heading of a WMO bulletin does. The XML must begin a line.
func headingSize(text []byte) int {
	start := bytes.TrimLeft(text, " \t\r\n"+byteOrderMark)
	if len(start) == 0 || bytes.IndexByte([]byte("<{["), start[0]) >= 0 {
		return 0
	}
	if m := xmlStart.FindSubmatchIndex(text[:min(len(text), maxHeading)]); m != nil {
		return m[2]
	}
	return 0
}
