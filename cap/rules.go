package cap

import (
	"encoding/base64"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// What a schema cannot say: the rules of clause 3.2, and the forms of CAP 1.0.

func (r *reader) finishAlert(at *place) {
	a := r.entry.Alert
	r.readReferences(a)
	if a.MsgType != MsgAlert && slices.Contains(msgTypes, a.MsgType) && len(a.References) == 0 {
		r.find(FindingRule, at, "a message of type %s must have references, to name the one that it is about", a.MsgType)
	}
	if a.Scope == ScopeRestricted && a.Restriction == "" {
		r.find(FindingRule, at, "a Restricted message must have a restriction")
	}
	if a.Scope == ScopePrivate && len(a.Addresses) == 0 {
		r.find(FindingRule, at, "a Private message must have addresses")
	}
	for i := range a.Infos {
		r.keepLocal(&a.Infos[i])
	}
}

func (r *reader) info(info *Info, at *place) {
	if !r.takeItems(at, blockItems-1) { // it has counted as one already
		return
	}
	outside := r.ignored
	r.ignored, r.strays = nil, nil
	infoBlock.read(r, info, at)
	if r.strays != nil {
		if len(info.Areas) > 0 {
			r.refuseArea(at, "has parts of an area outside its area elements; move each into the area that it belongs to")
		}
		info.Areas = append(info.Areas, *r.strays)
	}
	r.keepLocal(info)
	r.ignored = outside

	start := info.Effective
	if start.IsZero() {
		start = r.entry.Alert.Sent
	}
	if !info.Expires.IsZero() && info.Expires.Before(start) {
		r.find(FindingNote, at, "expires before it takes effect")
	}
}

// stray reads a part of an area that stands directly in an info.
func (r *reader) stray(info *place, start xml.StartElement) bool {
	i := areaBlock.index(r, start.Name)
	if i < 0 {
		return false
	}
	if r.strays == nil {
		r.strays = new(Area)
	}
	f := &areaBlock.fields[i]
	at := r.child(info, f.name)
	r.find(FindingSchema, at, "belongs inside an area")
	f.read(r, r.strays, at, new(tally))
	return true
}

func (r *reader) area(area *Area, at *place) {
	areaBlock.read(r, area, at)
	switch {
	case area.Ceiling == nil:
	case area.Altitude == nil:
		r.find(FindingRule, at, "must not have a ceiling without an altitude")
	case *area.Ceiling < *area.Altitude:
		r.find(FindingRule, at, "has its ceiling below its altitude")
	}
}

func (r *reader) resource(res *Resource, at *place) { resourceBlock.read(r, res, at) }

// pair reads either form of a named value: the two children of CAP 1.1 and 1.2,
// or the name=value of CAP 1.0.
func (r *reader) pair(p *Pair, at *place) {
	tallies, text := pairBlock.content(r, p, at)
	hasChildren := tallies[0].count+tallies[1].count > 0
	name, value, hasName := strings.Cut(text, "=")
	switch {
	case hasChildren && r.version == cap10:
		r.find(FindingSchema, at, "CAP 1.0 writes this as name=value")
		return
	case hasChildren || text == "" && r.version > cap10:
		pairBlock.check(r, at, &tallies, text)
		return
	case r.version > cap10:
		r.find(FindingSchema, at, "must have a valueName and a value in place of the text %s", quote(text))
	case !hasName:
		r.find(FindingRule, at, "%s must have the form name=value", quote(text))
	}
	if !hasName {
		name, value = "", text
	}
	*p = Pair{Name: strings.TrimSpace(name), Value: strings.TrimSpace(value)}
}

// checkName is the rule for an identifier and a sender, which references must
// be able to hold.
func checkName(r *reader, l leaf) {
	if l.padded || strings.ContainsAny(l.text, ",<&") || strings.ContainsFunc(l.text, unicode.IsSpace) {
		r.find(FindingRule, l.place, `must not include white space, commas, "<" or "&"`)
	}
}

var xsLanguage = regexp.MustCompile(`^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$`)

func checkLanguage(r *reader, l leaf) {
	if len(l.text) > maxTagLength || !xsLanguage.MatchString(l.text) {
		r.find(FindingSchema, l.place, "%s does not have the form of a language tag, such as en-GB", quote(l.text))
	} else if _, err := (Info{Language: l.text}).Tag(); err != nil {
		r.find(FindingRule, l.place, "%s names no known language", quote(l.text))
	}
}

func checkBase64(r *reader, l leaf) {
	packed := strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) {
			return -1
		}
		return c
	}, l.text)
	if _, err := io.Copy(io.Discard, base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed))); err != nil {
		r.find(FindingRule, l.place, "is not in base 64")
	}
}
