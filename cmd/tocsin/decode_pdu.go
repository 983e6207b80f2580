package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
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
	Protocol    string           `json:"protocol,omitempty"` // if a capture told it, or it is not SBc-AP

	protocol capture.Protocol
	warning  warningMembers
}

// warningMembers are those that need explaining. The JSON forms of all three protocols
// give them the same names.
type warningMembers struct {
	ID          cbs.MessageID `json:"messageIdentifier"`
	DCS         *cbs.DCS      `json:"dataCodingScheme"`
	Content     hexOctets     `json:"content"`
	Coordinates hexOctets     `json:"areaCoordinates"`
	Concurrent  bool          `json:"concurrent"`
}

type hexOctets []byte

func (h *hexOctets) UnmarshalText(text []byte) (err error) {
	*h, err = hex.AppendDecode(nil, text)
	return err
}

// pdus shows the PDUs of a file. Those of a capture are read as it says.
func (o *decodeOutput) pdus(path string, flag protocolFlag) error {
	wanted := []capture.Protocol{capture.SBcAP, capture.NGAP, capture.CBSP}
	if flag.given {
		wanted = []capture.Protocol{flag.Protocol}
	}
	return o.readPDUsOf(wanted, path, func(in inputPDU) error {
		if !in.toldByCapture() {
			in.Protocol = flag.Protocol
		}
		return o.pdu(path, in)
	})
}

// pdu shows what can be read of a PDU, and returns its fault if it has one.
func (o *decodeOutput) pdu(path string, in inputPDU) error {
	if o.format == formatHex {
		o.printf("%x\n", in.PDU)
	}
	looksLike, known := protocolOf(in.PDU)
	msg, fault := codecs[in.Protocol].unmarshal(in.PDU)
	if fault != nil && known && looksLike != in.Protocol {
		return wrongProtocol(looksLike, in.Protocol)
	}
	if o.format != formatHex && msg != nil {
		view, err := newPDUView(in, msg, fault)
		if err != nil {
			return err
		}
		if o.format == formatJSON {
			o.printJSON(view)
		} else {
			o.tree(view.tree(in.place))
		}
	}
	_, proceed := codecs[in.Protocol].judge(fault)
	_, isPER := firstIE(in.PDU)
	switch {
	case proceed:
		o.warn(inFile(path, inPlace(in.place, fault)).Error()) // a receiver would go on too
		return nil
	case fault == nil || known || msg != nil:
		return fault
	case isPER:
		return fmt.Errorf("%w; it may be a PDU of S1AP or NGAP that is not about warnings", fault)
	}
	return fmt.Errorf("%w; for hex that is not %v, use --as data or --as page", fault, in.Protocol)
}

func newPDUView(in inputPDU, msg protocolMessage, fault error) (*pduView, error) {
	v := &pduView{Frame: in.Frame, Time: in.Time, protocol: in.Protocol}
	if in.Frame > 0 || in.Protocol != capture.SBcAP {
		v.Protocol = codecs[in.Protocol].name
	}
	if in.From.IsValid() && in.To.IsValid() {
		v.From, v.To = in.From.String(), in.To.String()
	}
	if v.Time.Year() < 0 || v.Time.Year() > 9999 { // a damaged stamp, which JSON could not hold
		v.Time = time.Time{}
	}
	members, err := msg.MarshalJSON()
	if err == nil {
		err = errors.Join(json.Unmarshal(members, &v.PDU), json.Unmarshal(members, &v.warning))
	}
	if err != nil {
		return nil, err
	}

	if fault != nil {
		v.Error = fault.Error()
		v.Missing, _ = codecs[in.Protocol].judge(fault)
		v.PDU = slices.DeleteFunc(v.PDU, func(m member) bool { return slices.Contains(v.Missing, m.name) })
	} else if m, ok := msg.(interface{ Validate() error }); ok {
		if err := m.Validate(); err != nil {
			v.Notes = strings.Split(err.Error(), "\n")
		}
	}
	if w, ok := msg.(*cbsp.WriteReplace); ok && w.PeriodCoding == cbsp.Standard && w.PeriodAs(cbsp.Osmocom) != w.Period {
		v.Notes = append(v.Notes, fmt.Sprintf("repetitionPeriod: Osmocom's programs read these octets as %d units", w.PeriodAs(cbsp.Osmocom)))
	}
	if slices.Contains(v.Missing, "dataCodingScheme") {
		v.warning.DCS = nil
	}
	v.readWarning()
	return v, nil
}

// readWarning reads the octet strings that the protocols carry unread. A PDU is sound
// whatever they hold.
func (v *pduView) readWarning() {
	req, content := v.warning, cbs.Content{Data: v.warning.Content}
	if req.DCS != nil {
		content.DCS = *req.DCS
	}
	var err error
	switch {
	case len(req.Content) == 0:
	case req.DCS == nil && req.ID != cbs.GeofenceTrigger:
		err = errors.New("there is no data coding scheme")
	default:
		v.meaning, err = contentMeaning(req.ID, content)
	}
	if err != nil {
		v.meaning = meaning{NoText: err.Error()}
	}
	if len(req.Coordinates) > 0 {
		if v.Coordinates, err = newCoordinatesView(req.Coordinates); err != nil {
			v.Notes = append(v.Notes, fmt.Sprintf("areaCoordinates: %v", err))
		}
	}
}

// tree shows the JSON form, so that the names are those that errors and the pdu
// command use, and says beside each value what it means.
func (v *pduView) tree(place string) node {
	root := node{name: place}
	if v.From != "" {
		root.children = append(root.children, node{name: "sent", value: v.From + " to " + v.To})
	}
	if !v.Time.IsZero() {
		root.children = append(root.children, node{name: "time", value: v.Time.Format(time.RFC3339Nano)})
	}
	for _, m := range v.PDU {
		if n := treeOf(m.name, m.value); m.name == "message" {
			root.value = n.value
		} else {
			v.explain(&n)
			root.children = append(root.children, n)
		}
	}
	if v.protocol != capture.SBcAP {
		root.value += fmt.Sprintf(" (%v)", v.protocol)
	}
	for _, name := range v.Missing {
		root.children = append(root.children, node{name: name, value: "MISSING or unreadable"})
	}
	for _, note := range v.Notes {
		root.children = append(root.children, node{name: "note", value: note})
	}
	return root
}

func (v *pduView) explain(n *node) {
	switch n.name {
	case "messageIdentifier":
		n.value = v.warning.ID.String()
	case "serialNumber", "oldSerialNumber":
		n.value = describeSerial(v.warning.ID, serial.Number(n.number()))
	case "repetitionPeriod", "extendedRepetitionPeriod", "keepAlivePeriod", "warningPeriod":
		n.value += v.unitOf(n)
	case "numberOfBroadcasts":
		if n.number() == 0 && (v.warning.Concurrent || v.protocol == capture.CBSP) {
			n.value += " (until stopped)"
		}
	case "warningType":
		if bits, err := strconv.ParseUint(n.value, 16, 16); err == nil {
			n.explain(cbs.WarningType(bits))
		}
	case "dataCodingScheme":
		n.value = cbs.DCS(n.number()).String()
	case "content":
		n.children = v.meaning.tree()
		if v.NoText == "" || v.Octets != nil { // else the hex is all there is to show
			n.value = plural(cbs.Content{Data: v.warning.Content}.Pages(), "page")
		}
	case "areaCoordinates":
		if v.Coordinates != nil {
			n.value, n.children = plural(len(v.warning.Coordinates), "octet"), v.Coordinates.tree()
		}
	case "cause", "failures", "diagnostics", "unknown":
		n.explainCodes(codecs[v.protocol].codes)
	}
}

func (v *pduView) unitOf(period *node) string {
	switch {
	case v.protocol == capture.CBSP && period.name == "repetitionPeriod":
		return fmt.Sprintf(" (%.1f s)", cbsp.Period(period.number()).Duration().Seconds())
	case period.name == "warningPeriod" && period.number() == 0:
		return " (until stopped)"
	}
	return " s"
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

// explainCodes names the causes, procedures and IEs that a tree gives by number.
func (n *node) explainCodes(codes map[string]func(int) fmt.Stringer) {
	if name := codes[n.name]; name != nil {
		n.explain(name(n.number()))
	}
	for i := range n.children {
		n.children[i].explainCodes(codes)
	}
}
