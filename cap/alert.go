package cap

import (
	"strings"
	"time"
)

// An Alert is one CAP message (CAP 1.2 clause 3.2.1). In it and in the types
// below it, a field that the message leaves out has its zero value, and text
// has no white space at either end.
type Alert struct {
	Identifier  string // unique among the messages of Sender
	Sender      string
	Sent        time.Time
	Status      Status
	MsgType     MsgType
	Source      string
	Scope       Scope
	Restriction string   // who may see a Restricted message
	Addresses   []string // who is to receive a Private message
	Codes       []string // special handling, such as the profiles followed
	Note        string
	References  []Reference // the earlier messages that this one is about
	Incidents   []string
	Infos       []Info
}

// An Info describes an event to one audience in one language (clause 3.2.2).
type Info struct {
	Language      string // as written; see [Info.Tag]
	Categories    []Category
	Event         string
	ResponseTypes []ResponseType
	Urgency       Urgency
	Severity      Severity
	Certainty     Certainty
	Audience      string
	EventCodes    []Pair
	Effective     time.Time
	Onset         time.Time
	Expires       time.Time
	SenderName    string
	Headline      string
	Description   string
	Instruction   string
	Web           string
	Contact       string
	Parameters    []Pair
	Resources     []Resource
	Areas         []Area
}

// Parameter returns the value of the first parameter with the given name, in
// any letter case, and whether there is one.
func (i Info) Parameter(name string) (value string, ok bool) {
	for _, p := range i.Parameters {
		if strings.EqualFold(p.Name, name) {
			return p.Value, true
		}
	}
	return "", false
}

// ParameterValues returns the values of all parameters with the given name, in
// any letter case.
func (i Info) ParameterValues(name string) []string {
	var values []string
	for _, p := range i.Parameters {
		if strings.EqualFold(p.Name, name) {
			values = append(values, p.Value)
		}
	}
	return values
}

// A Pair is a named value: a parameter, an event code or a geocode.
type Pair struct {
	Name, Value string
}

// A Resource is a file that goes with an Info, such as a map (clause 3.2.3).
// This package never fetches or decodes it.
type Resource struct {
	Description string
	MIMEType    string
	Size        int64 // in bytes
	URI         string
	DerefURI    string // the content itself, in base 64
	Digest      string // SHA-1 of the content
}

// An Area is the union of its polygons, circles and geocodes (clause 3.2.4).
// It may have none of them, and then only its Description says where it is.
type Area struct {
	Description string
	Polygons    []Polygon
	Circles     []Circle
	Geocodes    []Pair
	Altitude    *float64 // in feet above mean sea level; with Ceiling, the lower bound
	Ceiling     *float64
}

// A Reference names an earlier message. Some senders give the identifier
// alone, which leaves Sender and Sent zero.
type Reference struct {
	Sender     string
	Identifier string
	Sent       time.Time
}
