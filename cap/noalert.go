package cap

import (
	"bytes"
	"fmt"
	"strings"
)

func noAlert(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrNoAlert, fmt.Sprintf(format, args...))
}

// notText names the binary files that are most often taken for an alert.
func notText(data []byte) error {
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return noAlert("this is compressed with gzip; unpack it first")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return noAlert("this is a zip archive; unpack it first")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return noAlert("this is a PDF file; use the alert's CAP XML")
	}
	return nil
}

// notXML says what a document is if it does not begin as XML does.
func notXML(src source) error {
	text := bytes.TrimLeft(src.text, " \t\r\n"+byteOrderMark)
	switch {
	case len(text) == 0 && src.cut != nil:
		return noAlert("this is not text; use the alert's CAP XML")
	case len(text) == 0:
		return noAlert("the input is empty")
	case text[0] == '{' || text[0] == '[':
		return noAlert("this is JSON; ask its source for CAP XML (application/cap+xml)")
	case text[0] != '<':
		return noAlert(`this is not XML, for it begins with %s in place of "<"`, quote(string(text[:min(len(text), 61)])))
	case bytes.EqualFold(text[:min(len(text), 14)], []byte("<!doctype html")):
		return errWebPage
	}
	return nil
}

var errWebPage = noAlert("this is an HTML page, perhaps an error or a view of the alert; save the CAP XML itself")

// whyNoAlert is the error for a document that was read and gave no entry.
func (r *reader) whyNoAlert() error {
	root := strings.ToLower(r.root)
	switch {
	case root == "html":
		return errWebPage // few are well-formed, and that is beside the point
	case r.err != nil:
		return r.err
	case root == "feed" || root == "rss" || root == "rdf":
		return noAlert("this is an index feed, with no alert element in it; fetch the CAP files that its entries link to")
	case root == "alert":
		return noAlert("the alert element has neither the namespace nor the content of CAP")
	case root == "":
		return noAlert("the document has no elements")
	}
	return noAlert("there is no alert element under the root, %s", quote(r.root))
}
