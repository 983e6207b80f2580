package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A pduView is all that decode says of one PDU.
type pduView struct {
	Frame int       `json:"frame,omitempty"`
	Time  time.Time `json:"time,omitzero"`
	From  string    `json:"from,omitempty"`
	To    string    `json:"to,omitempty"`

	PDU object `json:"pdu"`
	meaning
	Coordinates *coordinatesView `json:"coordinates,omitempty"`
	Notes       []string         `json:"notes,omitempty"`   // what a sender should not have done
	Missing     []string         `json:"missing,omitempty"` // mandatory IEs, by their names in the JSON form
	Error       string           `json:"error,omitempty"`
}

// pdu shows what can be read of a PDU, and returns its fault if it has one.
func (o *decodeOutput) pdu(path string, in inputPDU) error {
	msg, err := sbcap.Unmarshal(in.PDU)
	if o.format == formatHex {
		o.printf("%x\n", in.PDU)
	} else if msg != nil {
		view, err := newPDUView(in, msg, err)
		if err != nil {
			return err
		}
		if o.format == formatJSON {
			o.printJSON(view)
		} else {
			o.tree(view.tree(in.place, msg))
		}
	}
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); ok && fault.Proceed {
		o.warn(inFile(path, inPlace(in.place, err)).Error()) // a receiver would go on too
		return nil
	}
	if err != nil && !startsPDU(in.PDU) {
		return fmt.Errorf("%w; for hex that is not SBc-AP, use --as data or --as page", err)
	}
	return err
}

func newPDUView(in inputPDU, msg sbcap.Message, fault error) (*pduView, error) {
	v := &pduView{Frame: in.Frame, Time: in.Time}
	if in.From.IsValid() && in.To.IsValid() {
		v.From, v.To = in.From.String(), in.To.String()
	}
	if v.Time.Year() < 0 || v.Time.Year() > 9999 { // a damaged stamp, which JSON could not hold
		v.Time = time.Time{}
	}
	members, err := msg.MarshalJSON()
	if err == nil {
		err = json.Unmarshal(members, &v.PDU)
	}
	if err != nil {
		return nil, err
	}

	if e, ok := errors.AsType[*sbcap.DecodeError](fault); ok {
		v.Error = e.Error()
		for _, id := range e.Missing {
			v.Missing = append(v.Missing, id.Member())
		}
		v.PDU = slices.DeleteFunc(v.PDU, func(m member) bool { return slices.Contains(v.Missing, m.name) })
	} else if err := msg.Validate(); err != nil {
		v.Notes = strings.Split(err.Error(), "\n")
	}
	if req, ok := msg.(*sbcap.WriteReplaceWarningRequest); ok {
		v.readWarning(req)
	}
	return v, nil
}

// readWarning reads the octet strings that SBc-AP carries unread. A PDU is sound
// whatever they hold.
func (v *pduView) readWarning(req *sbcap.WriteReplaceWarningRequest) {
	content := cbs.Content{DCS: req.DCS.Value, Data: req.Content}
	var err error
	switch {
	case len(req.Content) == 0:
	case req.ID == cbs.GeofenceTrigger:
		var trigger cbs.Trigger
		if trigger, err = content.Trigger(); err == nil {
			v.Trigger = newTriggerView(trigger)
		}
	case !req.DCS.Present:
		err = errors.New("there is no data coding scheme")
	default:
		var text cbs.Text
		text, err = content.Decode()
		v.meaning, err = meaningOf(text, err, content.Split)
	}
	if err != nil {
		v.meaning = meaning{NoText: err.Error()}
	}
	if len(req.Coordinates) > 0 {
		if v.Coordinates, err = newCoordinatesView(req.Coordinates); err != nil {
			v.Notes = append(v.Notes, fmt.Sprintf("%s: %v", sbcap.IECoordinates.Member(), err))
		}
	}
}

// tree shows the JSON form, so that the names are those that errors and the pdu
// command use, and says beside each value what it means.
func (v *pduView) tree(place string, msg sbcap.Message) node {
	root := node{name: place}
	if v.From != "" {
		root.children = append(root.children, node{name: "sent", value: v.From + " to " + v.To})
	}
	if !v.Time.IsZero() {
		root.children = append(root.children, node{name: "time", value: v.Time.Format(time.RFC3339Nano)})
	}
	var id cbs.MessageID
	for _, m := range v.PDU {
		n := treeOf(m.name, m.value)
		switch m.name {
		case "message":
			root.value = n.value
			continue
		case sbcap.IEMessageIdentifier.Member():
			id = cbs.MessageID(n.number())
			n.value = id.String()
		case sbcap.IESerialNumber.Member():
			n.value = describeSerial(id, serial.Number(n.number()))
		case sbcap.IECause.Member():
			n.explain(sbcap.Cause(n.number()))
		case sbcap.IEDiagnostics.Member(), "unknown":
			n.explainCodes()
		default:
			if req, ok := msg.(*sbcap.WriteReplaceWarningRequest); ok {
				v.explainRequest(&n, req)
			}
		}
		root.children = append(root.children, n)
	}
	for _, name := range v.Missing {
		root.children = append(root.children, node{name: name, value: "MISSING or unreadable"})
	}
	for _, note := range v.Notes {
		root.children = append(root.children, node{name: "note", value: note})
	}
	return root
}

func (v *pduView) explainRequest(n *node, req *sbcap.WriteReplaceWarningRequest) {
	switch n.name {
	case sbcap.IEPeriod.Member(), sbcap.IEExtendedPeriod.Member():
		n.value += " s"
	case sbcap.IEBroadcasts.Member():
		if req.Broadcasts == 0 && req.Concurrent {
			n.value += " (until stopped)"
		}
	case sbcap.IEWarningType.Member():
		n.explain(req.WarningType.Value)
	case sbcap.IEDCS.Member():
		n.value = req.DCS.Value.String()
	case sbcap.IEContent.Member():
		n.children = v.meaning.tree()
		if v.NoText == "" || v.Octets != nil { // else the hex is all there is to show
			n.value = plural(cbs.Content{Data: req.Content}.Pages(), "page")
		}
	case sbcap.IECoordinates.Member():
		if v.Coordinates != nil {
			n.value, n.children = plural(len(req.Coordinates), "octet"), v.Coordinates.tree()
		}
	}
}

// number returns a value that the JSON form has as a number.
func (n *node) number() int {
	number, _ := strconv.Atoi(n.value)
	return number
}

// explain puts a name after the value, if it has one that is more than its number.
func (n *node) explain(name fmt.Stringer) {
	if !strings.HasSuffix(name.String(), n.value) {
		n.value += fmt.Sprintf(" (%v)", name)
	}
}

// explainCodes names the procedures and IEs that a tree gives by number.
func (n *node) explainCodes() {
	switch n.name {
	case "procedureCode":
		n.explain(sbcap.Procedure(n.number()))
	case "id":
		n.explain(sbcap.IEID(n.number()))
	}
	for i := range n.children {
		n.children[i].explainCodes()
	}
}
