package profile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A field is a part of an info that a profile reads: an element, such as
// "event", or a named value, such as "parameter:WEAHandling".
type field struct {
	element string
	name    string // the valueName of a parameter or an event code
}

var elements = map[string]func(*cap.Info) []string{
	"audience":     func(i *cap.Info) []string { return asStrings(i.Audience) },
	"category":     func(i *cap.Info) []string { return asStrings(i.Categories...) },
	"certainty":    func(i *cap.Info) []string { return asStrings(i.Certainty) },
	"description":  func(i *cap.Info) []string { return asStrings(i.Description) },
	"event":        func(i *cap.Info) []string { return asStrings(i.Event) },
	"headline":     func(i *cap.Info) []string { return asStrings(i.Headline) },
	"instruction":  func(i *cap.Info) []string { return asStrings(i.Instruction) },
	"responseType": func(i *cap.Info) []string { return asStrings(i.ResponseTypes...) },
	"senderName":   func(i *cap.Info) []string { return asStrings(i.SenderName) },
	"severity":     func(i *cap.Info) []string { return asStrings(i.Severity) },
	"urgency":      func(i *cap.Info) []string { return asStrings(i.Urgency) },
}

func asStrings[T ~string](values ...T) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = string(v)
	}
	return texts
}

func parseField(s string) (field, error) {
	element, name, named := strings.Cut(s, ":")
	names := slices.Sorted(maps.Keys(elements))
	known := names
	if named {
		known = []string{"eventCode", "parameter"}
	}
	i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, element) })
	if i < 0 || named && !isLabel(name) {
		return field{}, fmt.Errorf("%s is not a field; use %s, eventCode:NAME or parameter:NAME", brief.Quote(s), strings.Join(names, ", "))
	}
	return field{known[i], name}, nil
}

// String returns f as messages name it.
func (f field) String() string { return joinNonEmpty(" ", f.element, f.name) }

// grades reports whether f is one of the three elements of the severity grid.
func (f field) grades() bool {
	return f.element == "severity" || f.element == "urgency" || f.element == "certainty"
}

// values returns what info has in f, leaving out what is blank.
func (f field) values(info *cap.Info) []string {
	var values []string
	switch f.element {
	case "parameter":
		values = info.ParameterValues(f.name)
	case "eventCode":
		for _, code := range info.EventCodes {
			if strings.EqualFold(code.Name, f.name) {
				values = append(values, code.Value)
			}
		}
	default:
		values = elements[f.element](info)
	}
	return slices.DeleteFunc(values, isBlank)
}

// canonical returns the form in which values are compared: letter case and
// layout do not count.
func canonical(value string) string {
	return strings.ToLower(strings.Join(strings.Fields(normalise(value, false)), " "))
}

// anyValue stands in a profile for whatever value is there.
const anyValue = "*"

// A condition is met by an info whose field has one of the values.
type condition struct {
	field  field
	values []string
}

// match returns the first value in info that meets c.
func (c condition) match(info *cap.Info) (string, bool) {
	for _, got := range c.field.values(info) {
		if c.allows(got) {
			return got, true
		}
	}
	return "", false
}

func (c condition) allows(value string) bool {
	key := canonical(value)
	return slices.ContainsFunc(c.values, func(want string) bool { return want == anyValue || canonical(want) == key })
}
