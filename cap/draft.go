package cap

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// A version is one of CAP's.
type version uint8

const (
	cap10 version = iota
	cap11
	cap12
)

var namespaces = [...]string{
	cap10: "http://www.incident.com/cap/1.0",
	cap11: "urn:oasis:names:tc:emergency:cap:1.1",
	cap12: "urn:oasis:names:tc:emergency:cap:1.2",
}

func (v version) String() string { return [...]string{"1.0", "1.1", "1.2"}[v] }

// A draft is an alert in the course of being read.
type draft struct {
	entry   Entry
	space   string  // the namespace of the alert element
	version version // the rules to check by
	marks   mark    // the telltale children met so far

	references []leaf // read last, as they depend on the sender
	strays     *Area  // made of the shapes that stand directly in the current info
	ignored    *place // an ignored element that may have been meant as an area

	// inner is an alert met inside an element that then turns out to be a mere
	// wrapper. While it is set there are no tokens, so that reading unwinds.
	inner      *xml.StartElement
	unfinished *Entry // the alert that a syntax error cut short
}

// A mark is a set of the children that tell a CAP alert from a namesake.
type mark uint8

var markNames = []string{"identifier", "msgType", "sender", "sent", "status", "scope", "info"}

// plausible reports whether there are three marks, one of them among the first
// two, which other formats are least likely to have.
func (m mark) plausible() bool { return m&3 != 0 && bits.OnesCount8(uint8(m)) >= 3 }

// alert reads an element named alert and adds its entry, unless it belongs to
// some other format. If it only wraps another alert, that one's start tag is
// returned.
func (r *reader) alert(start xml.StartElement) (inner *xml.StartElement) {
	at := &place{name: "alert", line: r.line, column: r.column}
	r.draft = draft{entry: Entry{Alert: new(Alert), Line: r.line}, space: start.Name.Space, version: cap12}
	if !r.takeItems(at, blockItems) {
		return nil
	}
	if v := slices.Index(namespaces[:], r.space); v >= 0 {
		r.version = version(v)
		r.entry.Version = r.version.String()
	} else {
		r.find(FindingSchema, at, "the namespace %s is not CAP's; read as CAP 1.2, whose namespace is %q", quote(r.space), namespaces[cap12])
	}
	r.checkTag(at, start)
	from := r.decoder.InputOffset()
	alertBlock.read(r, r.entry.Alert, at)
	if r.misdecoded && !isASCII(r.text[from:r.decoder.InputOffset()]) {
		r.refuse(at, "declares another encoding than the first document in the input; put it in a file of its own")
	}
	r.finishAlert(at)

	switch {
	case r.inner != nil:
		inner, r.inner = r.inner, nil
	case r.entry.Version == "" && !r.marks.plausible():
	case r.err != nil:
		r.unfinished = &Entry{Alert: r.entry.Alert, Err: r.err, Line: r.entry.Line, Version: r.entry.Version}
		if e, ok := errors.AsType[*Error](r.err); ok {
			broken := place{name: "alert", line: e.Line, column: e.Column}
			r.unfinished.report.findings = []Finding{broken.finding(FindingRefusal, e.Err.Error())}
		}
	default:
		r.entries = append(r.entries, r.entry)
	}
	return inner
}

// token is next, for use inside an alert.
func (r *reader) token() xml.Token {
	if r.inner != nil {
		return nil
	}
	token := r.next()
	if start, ok := token.(xml.StartElement); ok && isAlert(start.Name) && !r.marks.plausible() {
		r.inner = new(start)
		return nil
	}
	return token
}

// owns reports whether an element in the namespace is meant as CAP, and not as
// somebody's extension.
func (r *reader) owns(space string) bool {
	return space == r.space || space == "" || slices.Contains(namespaces[:], space)
}

// checkTag notes how a start tag differs from that of the element it was taken for.
func (r *reader) checkTag(at *place, start xml.StartElement) {
	if start.Name.Local != at.name {
		r.find(FindingSchema, at, "written as %s; names are case-sensitive", quote(start.Name.Local))
	}
	if start.Name.Space != r.space {
		r.find(FindingSchema, at, "is in the namespace %s, not in the alert's", quote(start.Name.Space))
	}
	for _, a := range start.Attr {
		if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" && a.Name.Space != "http://www.w3.org/2001/XMLSchema-instance" {
			r.find(FindingSchema, at, "the attribute %s is not CAP's and is ignored", quote(a.Name.Local))
		}
	}
}

// listed counts a finding and reports whether there is room to list it.
func (r *reader) listed() bool {
	if r.budget.findings == maxFindings {
		r.entry.report.omitted++
		return false
	}
	r.budget.findings++
	return true
}

func (r *reader) find(kind FindingKind, at *place, format string, args ...any) {
	if r.listed() {
		r.entry.report.findings = append(r.entry.report.findings, at.finding(kind, fmt.Sprintf(format, args...)))
	}
}

// refuse makes the alert unusable. The first refusal becomes the entry's error,
// but one about an area gives way to any other, as ErrArea promises.
func (r *reader) refuse(at *place, format string, args ...any) {
	r.find(FindingRefusal, at, format, args...)
	if r.entry.Err == nil || errors.Is(r.entry.Err, ErrArea) {
		r.entry.Err = at.error(fmt.Errorf(format, args...))
	}
}

func (r *reader) refuseArea(at *place, format string, args ...any) {
	r.find(FindingRefusal, at, format, args...)
	if r.entry.Err == nil {
		r.entry.Err = at.error(fmt.Errorf("%w: %s", ErrArea, fmt.Sprintf(format, args...)))
	}
}

// ignore passes over the element that has just started.
func (r *reader) ignore(at *place, start xml.StartElement) {
	if isSignature(start.Name) {
		r.entry.Signed = true
		r.find(FindingNote, at, "a signature is present; it is not verified")
		r.skip(func(xml.StartElement) {})
		return
	}
	r.find(FindingSchema, at, "CAP has no such element here; it is ignored")
	r.watch(at, start)
	r.skip(func(child xml.StartElement) { r.watch(at, child) })
}

// skip reads to the end of the current element and visits the start tags on the way.
func (r *reader) skip(visit func(xml.StartElement)) {
	for depth := r.depth; r.depth >= depth; {
		switch t := r.token().(type) {
		case nil:
			return
		case xml.StartElement:
			visit(t)
		}
	}
}

// watch looks at an element that is not being read as CAP. To lose an info
// would drop a warning, and to lose an area would move or widen one.
func (r *reader) watch(within *place, start xml.StartElement) {
	name := strings.ToLower(start.Name.Local)
	switch {
	case name == "info" && r.owns(start.Name.Space):
		r.refuse(within, "an info cannot be read here; move it directly under the alert")
	case slices.Contains(areaWords, name) && r.owns(start.Name.Space):
		r.refuseArea(within, "%s cannot be read here; an area belongs directly under an info, and its shapes directly under it", name)
	}
	if r.ignored == nil && slices.ContainsFunc(areaWords, func(w string) bool { return strings.HasPrefix(name, w) }) {
		r.ignored = within
	}
}

var areaWords = []string{"area", "polygon", "circle", "geocode"}

// keepLocal sees to it that an info whose area was ignored does not end up with
// none, which would mean everywhere.
func (r *reader) keepLocal(info *Info) {
	if r.ignored != nil && len(info.Areas) == 0 {
		info.Areas = []Area{{}}
		r.refuseArea(r.ignored, "this seems to say where the alert applies, but is no CAP area; put an area under each info")
	}
}
