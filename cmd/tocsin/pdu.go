package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
)

type pduCommand struct {
	File string `arg:"" optional:"" help:"JSON objects, each with a \"pdu\" member. Default: standard input."`

	Protocol protocolFlag `placeholder:"sbcap|ngap|cbsp" help:"The protocol of objects that have no \"protocol\" member. Default: sbcap."`
}

func (pduCommand) Help() string {
	return `The JSON is what "--format json" prints, one object a line, or indented. Other members are passed over, and so are events.

Example:

	echo '{"pdu":{"message":"StopWarningRequest","messageIdentifier":4370,"serialNumber":16384}}' | tocsin pdu`
}

func (cmd pduCommand) Run(c *console) error {
	return c.readLines(cmd.File, func(text string) error {
		objects := jsonObjects(text)
		if len(objects) == 0 {
			return errors.New(`there is no JSON to read; give lines such as {"pdu":{"message":...}}`)
		}
		for _, o := range objects {
			if err := encodeObject(c, o, cmd.Protocol); err != nil {
				c.refuse(inFile(cmd.File, err))
			}
		}
		return nil
	})
}

// A jsonObject is the text of one value, and the line on which it starts.
type jsonObject struct {
	line int
	text string
}

// jsonObjects cuts text into lines. An object that was indented, as by jq, goes on
// until its braces close, or until a line starts with a brace as the next one would.
func jsonObjects(text string) []jsonObject {
	var objects []jsonObject
	var open []string
	var first, depth int
	flush := func() {
		if len(open) > 0 {
			objects = append(objects, jsonObject{first, strings.Join(open, "\n")})
		}
		open, depth = nil, 0
	}
	for number, line := range numberedLines(text) {
		if depth <= 0 || strings.HasPrefix(line, "{") {
			flush()
			if first = number; isBlank(line) {
				continue
			}
		}
		open, depth = append(open, line), depth+nesting(line)
	}
	flush()
	return objects
}

// nesting returns how many more brackets a line of JSON opens than it closes.
func nesting(line string) (depth int) {
	quoted := false
	for i := 0; i < len(line); i++ {
		switch b := line[i]; {
		case b == '\\':
			i++
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '{' || b == '[':
			depth++
		case b == '}' || b == ']':
			depth--
		}
	}
	return depth
}

func encodeObject(c *console, o jsonObject, protocol protocolFlag) error {
	var members map[string]json.RawMessage
	err := json.Unmarshal([]byte(o.text), &members)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := o.text[:max(0, syntax.Offset-1)]
		start := strings.LastIndexByte(before, '\n') + 1
		return fmt.Errorf("line %d, column %d: not JSON: %w", o.line+strings.Count(before, "\n"), column(before[start:], len(before)-start), err)
	}
	switch {
	case err != nil:
		err = errors.New(`not a JSON object; give one {"pdu":{...}} on each line, with no list round them`)
	case members["pdu"] != nil:
		if name := members["protocol"]; name != nil {
			err = inPlace("protocol", json.Unmarshal(name, &protocol))
		}
		if err == nil {
			err = printEncoded(c, members["pdu"], protocol.Protocol)
		}
	case members["event"] == nil:
		err = errors.New(`the object has no "pdu" member; write it as {"pdu":{"message":...}}`)
	}
	return inPlace(fmt.Sprintf("line %d", o.line), err)
}

func printEncoded(c *console, object json.RawMessage, protocol capture.Protocol) error {
	msg, err := codecs[protocol].unmarshalJSON(object)
	if err != nil {
		return withOtherProtocol(err, object)
	}
	pdu, err := msg.MarshalBinary()
	if err != nil {
		return err
	}
	if c.format != formatJSON {
		c.printf("%x\n", pdu)
		return nil
	}
	line := struct {
		Hex      string          `json:"hex"`
		PDU      protocolMessage `json:"pdu"`
		Protocol string          `json:"protocol,omitempty"`
	}{Hex: fmt.Sprintf("%x", pdu), PDU: msg}
	if protocol != capture.SBcAP {
		line.Protocol = codecs[protocol].name
	}
	c.printJSON(line)
	return nil
}

// withOtherProtocol adds to an object's fault the protocol in which it has none, if there is one.
func withOtherProtocol(fault error, object json.RawMessage) error {
	for _, p := range slices.Sorted(maps.Keys(codecs)) {
		if _, err := codecs[p].unmarshalJSON(object); err == nil {
			return fmt.Errorf("%w; as %v it is sound: use --protocol %s", fault, p, codecs[p].name)
		}
	}
	return fault
}
