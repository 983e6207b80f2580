package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A meaning is what could be made of a message's content.
type meaning struct {
	Text     *string      `json:"text,omitempty"`
	Language string       `json:"language,omitempty"`
	Trigger  *triggerView `json:"trigger,omitempty"`
	NoText   string       `json:"noText,omitempty"` // why there is none
	Octets   []string     `json:"octets,omitempty"` // of each page, in place of text
}

// meaningOf takes the result of decoding. Content that is sound but is not text is
// no error: its meaning is its octets.
func meaningOf(text cbs.Text, err error, pages func() ([][]byte, error)) (meaning, error) {
	if _, ok := errors.AsType[*cbs.NoTextError](err); ok {
		m := meaning{NoText: err.Error()}
		octets, err := pages()
		for _, page := range octets {
			m.Octets = append(m.Octets, fmt.Sprintf("%x", page))
		}
		return m, err
	}
	if err != nil {
		return meaning{}, err
	}
	return textMeaning(text), nil
}

// contentMeaning reads the CB Data of a message.
func contentMeaning(id cbs.MessageID, content cbs.Content) (meaning, error) {
	if id == cbs.GeofenceTrigger {
		trigger, err := content.Trigger()
		return meaning{Trigger: newTriggerView(trigger)}, err
	}
	text, err := content.Decode()
	return meaningOf(text, err, content.Split)
}

func textMeaning(text cbs.Text) meaning {
	m := meaning{Text: &text.Body}
	if !text.Language.IsRoot() {
		m.Language = text.Language.String()
	}
	return m
}

func (m meaning) tree() []node {
	var nodes []node
	if m.Language != "" {
		nodes = append(nodes, node{name: "language", value: m.Language})
	}
	if m.Text != nil {
		nodes = append(nodes, textNode("text", *m.Text))
	}
	if m.Trigger != nil {
		nodes = append(nodes, m.Trigger.tree())
	}
	if m.NoText != "" {
		nodes = append(nodes, node{name: "no text", value: m.NoText})
	}
	if len(m.Octets) > 0 {
		nodes = append(nodes, linesNode("octets", m.Octets))
	}
	return nodes
}

type triggerView struct {
	SharedArea bool            `json:"sharedArea"`
	Warnings   []referenceView `json:"warnings"`
}

type referenceView struct {
	ID     cbs.MessageID `json:"messageIdentifier"`
	Serial serial.Number `json:"serialNumber"`
}

func newTriggerView(t cbs.Trigger) *triggerView {
	view := &triggerView{SharedArea: t.SharedArea}
	for _, w := range t.Warnings {
		view.Warnings = append(view.Warnings, referenceView(w))
	}
	return view
}

func (t *triggerView) tree() node {
	n := node{name: "trigger", value: "check the position again, for each warning in its own area"}
	if t.SharedArea {
		n.value = "check the position again, for each warning in the areas of all"
	}
	for _, w := range t.Warnings {
		n.children = append(n.children, node{value: fmt.Sprintf("%v, serial number %v", w.ID, w.Serial)})
	}
	return n
}

// describeSerial names the two bits that ETWS takes from the message code.
func describeSerial(id cbs.MessageID, number serial.Number) string {
	s := number.String()
	if id.IsETWS() && number.UserAlert() {
		s += ", user-alert"
	}
	if id.IsETWS() && number.Popup() {
		s += ", popup"
	}
	return s
}

// A coordinatesView has each point as latitude, longitude.
type coordinatesView struct {
	MaxWait  *float64       `json:"maxWaitSeconds,omitempty"`
	Polygons [][][2]float64 `json:"polygons,omitempty"`
	Circles  []circleView   `json:"circles,omitempty"`
}

type circleView struct {
	Centre [2]float64 `json:"centre"`
	Radius float64    `json:"radiusMetres"`
}

func newCoordinatesView(octets []byte) (*coordinatesView, error) {
	var c cbs.Coordinates
	if err := c.UnmarshalBinary(octets); err != nil {
		return nil, err
	}
	view := new(coordinatesView)
	if c.MaxWait != 0 {
		view.MaxWait = new(max(0, c.MaxWait.Seconds())) // cbs.NoWait is negative
	}
	for _, polygon := range c.Polygons {
		var points [][2]float64
		for _, p := range polygon {
			points = append(points, [2]float64{p.Lat, p.Lon})
		}
		view.Polygons = append(view.Polygons, points)
	}
	for _, circle := range c.Circles {
		view.Circles = append(view.Circles, circleView{[2]float64{circle.Centre.Lat, circle.Centre.Lon}, circle.Radius})
	}
	return view, nil
}

func (v *coordinatesView) tree() []node {
	point := func(p [2]float64) string { return fmt.Sprintf("%.5f,%.5f", p[0], p[1]) } // finer than the coding
	var wait, polygons, circles []node
	if v.MaxWait != nil {
		wait = []node{{name: "maximum wait", value: fmt.Sprintf("%g s", *v.MaxWait)}}
	}
	for _, polygon := range v.Polygons {
		n := node{name: "polygon", list: true}
		for _, p := range polygon {
			n.children = append(n.children, node{value: point(p)})
		}
		polygons = append(polygons, n)
	}
	for _, c := range v.Circles {
		circles = append(circles, node{name: "circle", value: fmt.Sprintf("%s, radius %.0f m", point(c.Centre), c.Radius)})
	}
	return slices.Concat(wait, polygons, circles)
}
