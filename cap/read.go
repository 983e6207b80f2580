package cap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// An Entry is one alert of a document.
type Entry struct {
	// Alert is what could be read. It is never nil, so that even an unusable
	// alert can be named.
	Alert *Alert
	// Err says why the alert must not be used, or is nil. It is an [*Error] for
	// the first such fault; Validate lists them all. It wraps [ErrArea] if only
	// the areas are at fault.
	Err error
	// Line is where the alert starts.
	Line int
	// Version is the version of CAP that the alert declares: "1.0", "1.1",
	// "1.2", or "" if its namespace is none of theirs.
	Version string
	// Signed says that the alert carries an XML signature. This package does
	// not verify it, so it proves nothing.
	Signed bool

	report report
}

// Parse reads a document that holds exactly one alert, within the default
// [Limits]. If that alert is unusable, Parse returns what could be read of it
// together with the error, as in an [Entry].
func Parse(data []byte) (*Alert, error) {
	entries, err := Limits{}.withDefaults().parse(data)
	if err != nil {
		return nil, err
	}
	if len(entries) > 1 {
		return nil, &Error{Line: entries[1].Line, Err: fmt.Errorf("the document holds %d alerts where one is expected", len(entries))}
	}
	return entries[0].Alert, entries[0].Err
}

// Read is [Limits.Read] with the default limits.
func Read(r io.Reader) ([]Entry, error) { return Limits{}.Read(r) }

// Read returns every alert of a document, in order, whatever they are wrapped
// in. A fault in one alert is that entry's Err and leaves the others alone.
//
// The error is about the document: it holds no alert ([ErrNoAlert]), it is past
// a limit ([ErrLimit]), or it stops being XML. In the last case the alerts that
// end before the fault are returned as well.
func (l Limits) Read(r io.Reader) ([]Entry, error) {
	l = l.withDefaults()
	data, err := io.ReadAll(io.LimitReader(r, min(int64(l.Bytes), math.MaxInt64-1)+1))
	if err != nil {
		return nil, err
	}
	return l.parse(data)
}

func (l Limits) parse(data []byte) ([]Entry, error) {
	if len(data) > l.Bytes {
		return nil, tooLarge(l.Bytes)
	}
	if err := notText(data); err != nil {
		return nil, err
	}
	src, err := newSource(data)
	if err != nil {
		return nil, err
	}
	heading := src.text[:headingSize(src.text)]
	if src.text = src.text[len(heading):]; len(heading) > 0 {
		src.text = bytes.TrimRight(src.text, " \r\n"+endOfText)
	}
	if err := notXML(src); err != nil {
		return nil, err
	}
	r := reader{scanner: newScanner(src, &budget{Limits: l})}
	r.linesBefore = bytes.Count(heading, []byte("\n"))
	r.remark(src.remark)
	if len(heading) > 0 {
		r.remark("the heading before the XML, " + quote(string(bytes.TrimSpace(heading))) + ", is ignored")
	}
	r.document()
	switch {
	case errors.Is(r.err, ErrLimit):
		return nil, r.err
	case len(r.entries) == 0:
		return nil, r.whyNoAlert()
	}
	first := &r.entries[0].report
	first.findings = append(first.findings, r.remarks...)
	return r.entries, r.err
}

// A reader finds the alerts of one document.
type reader struct {
	scanner
	entries  []Entry
	root     string    // the name of the first element
	remarks  []Finding // about the document; they go with its first alert
	embedded bool      // the document is text inside another
	// misdecoded says that the latest of several documents declares another
	// encoding than the first, by which all of the input was decoded.
	misdecoded bool
	draft      // the alert being read
}

// document walks through whatever wraps the alerts. It takes any number of root
// elements, as when a stream of alerts has been saved to a file.
func (r *reader) document() {
	for token := r.next(); token != nil; token = r.next() {
		switch t := token.(type) {
		case xml.StartElement:
			if r.root == "" {
				r.root = t.Name.Local
			}
			if isSignature(t.Name) {
				r.remark("the wrapper has a signature, which is not verified")
			}
			for start := &t; start != nil && isAlert(start.Name); {
				start = r.alert(*start)
			}
		case xml.CharData:
			r.wrapperText(t)
		case xml.ProcInst:
			r.declaration(t)
		case xml.Directive:
			r.remark("the DOCTYPE is ignored")
		}
	}
}

// remark notes something about the document as a whole, once.
func (r *reader) remark(message string) {
	if message != "" && !slices.ContainsFunc(r.remarks, func(f Finding) bool { return f.Message == message }) {
		at := place{name: "alert", line: max(r.line, 1), column: max(r.column, 1)}
		r.remarks = append(r.remarks, at.finding(FindingNote, message))
	}
}

func (r *reader) declaration(p xml.ProcInst) {
	switch {
	case p.Target != "xml" || r.embedded:
	case r.root != "":
		legacy, _ := legacyCharset(declaredCharset(fmt.Appendf(nil, "<?xml %.256s", p.Inst)))
		r.misdecoded = legacy != r.legacy
	case r.line > r.linesBefore+1 || r.column > 1:
		r.remark("the XML declaration is not at the very start, which strict XML parsers refuse")
	}
}

// wrapperText reads the alerts that a wrapper carries as escaped text or CDATA,
// as Atom's content and SOAP's strings do.
func (r *reader) wrapperText(text []byte) {
	trimmed := bytes.TrimSpace(bytes.TrimLeft(bytes.TrimSpace(text), byteOrderMark))
	if r.depth == 0 && len(trimmed) > 0 {
		r.remark("text outside the root element is ignored")
	}
	if r.embedded || r.depth == 0 || !looksLikeCAP(trimmed) {
		return
	}
	inner := reader{scanner: newScanner(source{text: text}, r.budget), embedded: true}
	inner.linesBefore, inner.depth = r.line-1, r.depth
	inner.document()
	r.entries = append(r.entries, inner.entries...)
	switch {
	case errors.Is(inner.err, ErrLimit):
		r.stop(inner.err)
	case inner.err != nil && inner.unfinished != nil:
		// The wrapper is sound, so the alerts after this one can still be read.
		r.entries = append(r.entries, *inner.unfinished)
	}
}

func looksLikeCAP(text []byte) bool {
	return bytes.HasPrefix(text, []byte("<")) && slices.ContainsFunc(namespaces[:], func(space string) bool {
		return bytes.Contains(text, []byte(space))
	})
}

func isAlert(name xml.Name) bool { return strings.EqualFold(name.Local, "alert") }

func isSignature(name xml.Name) bool {
	return name.Local == "Signature" && name.Space == "http://www.w3.org/2000/09/xmldsig#"
}
