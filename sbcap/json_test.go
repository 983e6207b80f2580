package sbcap_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

const (
	stopJSON    = `{"message":"StopWarningRequest","messageIdentifier":4371,"serialNumber":1`
	requestJSON = `{"message":"WriteReplaceWarningRequest","messageIdentifier":1,"serialNumber":1,"numberOfBroadcasts":0,"repetitionPeriod":`
	relayedJSON = stopJSON + `,"unknown":[{"id":200,"criticality":"ignore","value":"aa","extension":true,"position":1}]}`
)

var badJSON = []struct{ json, want string }{
	{``, "not JSON"},
	{stopJSON + `} x`, "not JSON"},
	{`null`, "need an object"},
	{`{}`, "message: a mandatory member is missing"},
	{`{"Message":"ErrorIndication"}`, "message: a mandatory member is missing"},
	{`{"message":"Stop"}`, `message: "Stop" is not one of`},
	{`{"message":"StopWarningRequest","messageIdentifier":1}`, "serialNumber: a mandatory member is missing"},
	{`{"message":"StopWarningRequest","messageIdentifier":1,"serialnumber":1}`, "serialnumber: unknown member"},
	{stopJSON + `,"concurrent":true}`, "concurrent: unknown member"},
	{stopJSON + `,"\u001b":1}`, `"\x1b": unknown member`},
	{stopJSON + `,"serial\u004eumber":1}`, "serialNumber: the member is repeated"},
	{stopJSON + `0000000}`, "serialNumber: \"10000000\" is out of range"},
	{stopJSON + `.5}`, "serialNumber: got \"1.5\", need a whole number"},
	{stopJSON + `,"stopAll":false}`, "stopAll: got \"false\""},
	{stopJSON + `,"tais":null}`, "tais: got \"null\", need an array"},
	{stopJSON + `,"tais":[]}`, "tais: it is empty"},
	{stopJSON + `,"tais":["001-01-1","001-01-65536"]}`, "tais[1]: bad tracking area"},
	{stopJSON + `,"tais":[1]}`, "tais[0]: got \"1\", need a string"},
	{stopJSON + `,"warningArea":{}}`, "warningArea: it is empty"},
	{stopJSON + `,"warningArea5gs":{}}`, "warningArea5gs: it is empty"},
	{stopJSON + `,"warningArea":{"cell":["001-01-1"]}}`, "warningArea.cell: unknown member"},
	{stopJSON + `,"warningArea":{"cells":["001-01-1"],"tais":["001-01-1"]}}`, "warningArea: a warning area takes one form"},
	{stopJSON + `,"warningArea":{"emergencyAreas":[1,16777216]}}`, "warningArea.emergencyAreas[1]: emergency area ID 16777216 is out of range"},
	{stopJSON + `,"omcId":""}`, "omcId: it is empty"},
	{stopJSON + `,"omcId":"abc"}`, "omcId: got \"abc\", need pairs of hex digits"},
	{requestJSON + `-1}`, "repetitionPeriod: \"-1\" is out of range"},
	{requestJSON + `4097}`, "repetitionPeriod: 4097 is out of range"},
	{requestJSON + `1,"extendedRepetitionPeriod":0}`, "extendedRepetitionPeriod: 0 is out of range"},
	{requestJSON + `1,"warningType":"03"}`, "warningType: size out of range"},
	{requestJSON + `1,"globalEnb":{"plmn":"001-01","kind":"macro"}}`, "globalEnb.id: a mandatory member is missing"},
	{requestJSON + `1,"globalEnb":{"plmn":"001-01","kind":"Macro","id":1}}`, "globalEnb.kind: \"Macro\" is not one of"},
	{requestJSON + `1,"globalEnb":{"plmn":"001-01","kind":"macro","id":1048576}}`, "globalEnb.id: eNB ID 1048576 is out of range"},
	{requestJSON + `1,"globalRanNode":{}}`, "globalRanNode: need exactly one"},
}

func TestJSONIsStrict(t *testing.T) {
	for _, c := range badJSON {
		if m, err := sbcap.UnmarshalJSON([]byte(c.json)); m != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.json, err, c.want)
		}
	}
}

func TestJSONRoundTrips(t *testing.T) {
	for _, text := range []string{
		relayedJSON,
		`{"message":"ErrorIndication"}`,
		`{"message":"ErrorIndication","cause":0,"diagnostics":{}}`,
		`{"message":"WriteReplaceWarningIndication","messageIdentifier":0,"serialNumber":0,"scheduled":{},"scheduled5gs":{}}`,
		`{"message":"StopWarningIndication","messageIdentifier":0,"serialNumber":0,"cancelled":{},"cancelled5gs":{}}`,
	} {
		spaced := must(json.MarshalIndent(json.RawMessage(text), " ", "\t"))
		m := unmarshal(t, marshal(t, must(sbcap.UnmarshalJSON(spaced))))
		same(t, "JSON", text, string(must(m.MarshalJSON())))
	}
}

func TestJSONReplacesTheMessage(t *testing.T) {
	m := sbcap.StopWarningRequest{StopAll: true}
	same(t, "error", nil, json.Unmarshal([]byte(stopJSON+"}"), &m))
	want := sbcap.StopWarningRequest{ID: 4371, Serial: 1}
	same(t, "message", want, m)

	if err := m.UnmarshalJSON([]byte(`{"message":"ErrorIndication"}`)); err == nil {
		t.Error("another message was taken")
	}
	same(t, "message after an error", want, m)
}
