package cap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// Write writes the alert as a CAP 1.2 document in UTF-8. The OASIS schema
// accepts it, and it reads back as an equal alert, less any white space at the
// ends of text.
//
// Nothing else is altered to make that so. If [Alert.Validate] has a finding of the
// kind [FindingRefusal] or [FindingSchema], Write writes nothing and returns the
// first as an [*Error].
func Write(w io.Writer, a *Alert) error {
	document, entry := a.render()
	for _, f := range entry.report.findings {
		if f.Kind == FindingRefusal || f.Kind == FindingSchema {
			return &Error{Element: f.Element, Err: errors.New(f.Message)}
		}
	}
	if entry.report.omitted > 0 {
		return &Error{Element: "alert", Err: errors.New("has too many findings to be checked in full")}
	}
	_, err := w.Write(document)
	return err
}

// Validate checks the alert against the schema and the rules of CAP 1.2, as
// [Write] would write it. The findings have no lines. To check an alert as its
// sender wrote it, use [Entry.Validate].
func (a *Alert) Validate() []Finding {
	_, entry := a.render()
	findings := entry.Validate()
	for i := range findings {
		findings[i].Line, findings[i].Column = 0, 0
	}
	return findings
}

// render returns the alert's document and the entry that it reads back as.
// Checking by reading keeps one set of rules for both directions.
func (a *Alert) render() ([]byte, Entry) {
	if a == nil {
		a = new(Alert)
	}
	var w writer
	w.WriteString(xml.Header)
	w.open(`alert xmlns="` + namespaces[cap12] + `"`)
	alertBlock.write(&w, a, &place{name: "alert"})
	w.close("alert")

	r := reader{scanner: newScanner(source{text: w.Bytes()}, &budget{Limits: unlimited})}
	r.document()
	entry := r.entries[0] // the writer makes one well-formed alert, whatever it is given
	entry.report.findings = slices.Concat(w.findings, entry.report.findings)
	return w.Bytes(), entry
}

// A writer builds an indented document. It does without xml.Encoder, which
// escapes line breaks and silently replaces what XML cannot carry.
type writer struct {
	bytes.Buffer
	depth    int
	findings []Finding // about what reading the document back would not show
}

func (w *writer) fail(at *place, format string, args ...any) {
	if len(w.findings) < maxFindings {
		w.findings = append(w.findings, at.finding(FindingSchema, fmt.Sprintf(format, args...)))
	}
}

func (w *writer) line(parts ...string) {
	for range w.depth {
		w.WriteString("  ")
	}
	for _, part := range parts {
		w.WriteString(part)
	}
	w.WriteByte('\n')
}

func (w *writer) open(tag string) {
	w.line("<", tag, ">")
	w.depth++
}

func (w *writer) close(name string) {
	w.depth--
	w.line("</", name, ">")
}

// A bare CR would be read back as LF.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;")

func (w *writer) leaf(at *place, text string) {
	if !utf8.ValidString(text) {
		w.fail(at, "%s is not UTF-8", quote(text))
		text = "?" // so that the rest can be checked
	} else if i := strings.IndexFunc(text, isNotXML); i >= 0 {
		c, _ := utf8.DecodeRuneInString(text[i:])
		w.fail(at, "has the character %U at byte %d, which XML cannot carry", c, i)
		text = "?"
	}
	w.line("<", at.name, ">", escaper.Replace(text), "</", at.name, ">")
}

// isNotXML is the complement of Char in XML 1.0 clause 2.2, for valid UTF-8.
func isNotXML(c rune) bool {
	return c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xFFFE || c == 0xFFFF
}
