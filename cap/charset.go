package cap

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// A source is a document turned into UTF-8.
type source struct {
	text   []byte
	legacy encoding.Encoding // what it was turned from; nil for any form of Unicode
	cut    error             // why text ends before the document does
	remark string            // a doubt about the character set
}

// wideForms are told by a byte order mark, or by the zeros round a first
// character in ASCII (XML 1.0 appendix F). UTF-32 comes first because its
// little-endian form begins as that of UTF-16 does.
var wideForms = []struct {
	name     string
	mark     string
	ascii    string // 'a' stands for any ASCII character
	encoding encoding.Encoding
}{
	{"UTF-32", "\xff\xfe\x00\x00", "a\x00\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32", "\x00\x00\xfe\xff", "\x00\x00\x00a", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"UTF-16", "\xff\xfe", "a\x00a\x00", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"UTF-16", "\xfe\xff", "\x00a\x00a", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// newSource decodes a document. What its bytes plainly are counts for more than
// its declaration, which editors leave behind when they save in another form.
func newSource(data []byte) (source, error) {
	shape := make([]byte, min(len(data), 4))
	for i := range shape {
		if shape[i] = data[i]; 0 < data[i] && data[i] < utf8.RuneSelf {
			shape[i] = 'a'
		}
	}
	for _, form := range wideForms {
		if bytes.HasPrefix(data, []byte(form.mark)) || string(shape) == form.ascii {
			return transcode(data, form.name, form.encoding), nil
		}
	}
	name := declaredCharset(data[headingSize(data):])
	if bytes.HasPrefix(data, []byte(byteOrderMark)) && utf8.Valid(data) {
		return fromUTF8(data), nil
	}
	legacy, err := legacyCharset(name)
	if err != nil && !isASCII(data) {
		return source{}, &Error{Line: 1, Err: err}
	}
	if legacy == nil {
		return fromUTF8(data), nil
	}
	src := transcode(bytes.TrimPrefix(data, []byte(byteOrderMark)), name, legacy)
	src.legacy = legacy
	if !isASCII(data) && utf8.Valid(data) {
		src.remark = fmt.Sprintf("read as %s, as declared, but the bytes are also valid UTF-8; if letters come out wrong, declare UTF-8", quote(name))
	}
	return src, nil
}

var declaration = regexp.MustCompile(`^[\s\x{FEFF}]*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']`)

// declaredCharset returns the encoding named by the XML declaration that data
// starts with, if any.
func declaredCharset(data []byte) string {
	data = bytes.TrimSpace(data)
	if m := declaration.FindSubmatch(data[:min(len(data), 256)]); m != nil {
		return string(m[1])
	}
	return ""
}

// legacyCharset returns the named character set, or nil if bytes so labelled
// are to be read as UTF-8.
func legacyCharset(name string) (encoding.Encoding, error) {
	lower := strings.ToLower(strings.TrimSpace(name))
	switch lower {
	case "", "ascii", "us-ascii", "unicode", "ucs-2", "utf8", "utf16":
		return nil, nil
	}
	if strings.HasPrefix(lower, "utf-") && lower != "utf-7" {
		return nil, nil
	}
	// The WHATWG index goes first: it reads ISO-8859-1 as windows-1252, which
	// has quotes and dashes where the former has control codes that nobody means.
	if e, err := htmlindex.Get(lower); err == nil {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(lower); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("the declared encoding %s is unknown; save the file as UTF-8 and declare that", quote(name))
}

func fromUTF8(data []byte) source {
	if utf8.Valid(data) {
		return source{text: tidy(data)}
	}
	for i := 0; ; {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return cutAt(data, i, fmt.Errorf("byte %#02x is not UTF-8; save the file as UTF-8, "+
				`or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>`, data[i]))
		}
		i += size
	}
}

func transcode(data []byte, name string, from encoding.Encoding) source {
	text, err := from.NewDecoder().Bytes(data)
	// The decoders put U+FFFD for what they cannot read. It was really in the
	// document only if the text encodes back to the same bytes.
	bad := bytes.Index(text, []byte("\uFFFD"))
	if err == nil && bad >= 0 {
		if back, _ := from.NewEncoder().Bytes(text); bytes.Equal(back, data) {
			bad = -1
		}
	}
	if err == nil && bad < 0 {
		return source{text: tidy(text)}
	}
	return cutAt(text, max(bad, 0), fmt.Errorf("the bytes here are not %s; save the file again as UTF-8 and declare that", quote(name)))
}

// cutAt ends a source before an unreadable character, so that the alerts ahead
// of it can still be read.
func cutAt(text []byte, offset int, err error) source {
	text = tidy(text[:offset])
	line := 1 + bytes.Count(text, []byte("\n"))
	return source{text: text, cut: &Error{Line: line, Column: len(text) - bytes.LastIndexByte(text, '\n'), Err: err}}
}

// tidy takes off byte order marks and the padding that some systems put at the
// end of a file. It makes lines that end in CR alone countable.
func tidy(text []byte) []byte {
	text = bytes.TrimRight(bytes.TrimLeft(text, byteOrderMark), "\x00\x1a")
	if bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(text, '\r') >= 0 {
		return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return text
}

func isASCII(data []byte) bool {
	return !bytes.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf })
}
