package ngap_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// build returns a short PDU in hex, given its header and each field as "head value".
func build(header string, fields ...string) string {
	body := fmt.Sprintf("00%04x", len(fields))
	for _, f := range fields {
		head, value, _ := strings.Cut(f, " ")
		body += fmt.Sprintf("%s%02x%s", head, len(value)/2, value)
	}
	return fmt.Sprintf("%s%02x%s", header, len(body)/2, body)
}

const (
	cancel, answer, failure = "002000", "203300", "002140"
	id, serial              = "002300 1113", "005f00 4010"
	cells, gnb              = "005100 4000000092f3140003e80010", "001b00 0092f314100003e8"
)

var faulty = []struct{ name, pdu, want string }{
	{"another procedure", build("001500"), "offset 1: procedure 21 is none of NGAP's warning procedures"},
	{"no such outcome", build("402000"), "offset 0: procedure PWSCancel has no unsuccessfulOutcome"},
	{"missing", build(cancel, id), "serialNumber at offset 13: missing mandatory IE: SerialNumber"},
	{"missing cells", build(failure, gnb), "offset 19: missing mandatory IE: PWSFailedCellIDList"},
	{"repeated", build(cancel, id, serial, serial), "serialNumber at offset 23: SerialNumber is repeated"},
	{"out of order", build(cancel, serial, id), "messageIdentifier at offset 17: MessageIdentifier is out of order"},
	{"unknown", build(cancel, id, serial, "01f400 00"), `offset 23: IE 500 is not understood here, and it is marked "reject"`},
	{"later flag", build(cancel, id, serial, "000e00 80"), `stopAll at offset 24: value 1 is not understood, and it is marked "reject"`},
	{"period", build("003300", id, serial, "005700 80020000", "002f00 0001"), "repetitionPeriod at offset 27: 131072 is out of range: need 0 to 131071"},
	{"no such form", build(cancel, id, serial, "007a40 e0"), "warningArea at offset 24: 7 is out of range: need 0 to 4"},
	{"N3IWF", build(failure, cells, "001b00 8092f314000080"),
		`globalRanNode at offset 28: an N3IWF has no cells to warn in, and is not understood, and it is marked "reject"`},
	{"TNGF", build(failure, cells, "001b00 c000f00001aa"),
		`globalRanNode at offset 33: extension 240 of the choice is not understood, and it is marked "reject"`},
	{"bad PLMN", build(failure, "005100 400000009af3140003e80010", gnb),
		`nrCells[0] at offset 18: PLMN 9af314 is not understood: its digits are not all decimal, and it is marked "reject"`},

	// A length beyond the data.
	{"message", "002000c4000000", "offset 4: truncated: got 3 octets, need 65536"},
	{"fields", "0020000300ffff", "offset 7: truncated: got 0 octets, need 2"},
	{"value", "00200008000001007a40bfff", "warningArea at offset 12: truncated: got 0 octets, need 16383"},
	{"list", build(cancel, id, serial, "007a40 20fffe00"),
		"warningArea.nrCells at offset 26: truncated: got 1 octets, need at least 524280 for 65535 items"},
	{"inner list", build(answer, id, serial, "000d40 8000000092f314011170fffe00"),
		"scheduled.nrTais[0].cells at offset 35: truncated: got 1 octets, need at least 524280 for 65535 items"},
}

func TestFaultyPDUs(t *testing.T) {
	for _, c := range faulty {
		pdu := testkit.Hex(t, c.pdu)
		var err error
		if used := testkit.Allocated(func() { _, err = ngap.Unmarshal(pdu) }); used > 20_000 {
			t.Errorf("%s took %d bytes", c.name, used)
		}
		if e, ok := errors.AsType[*ngap.DecodeError](err); !ok || e.Proceed || err.Error() != c.want {
			t.Errorf("%s:\ngot  %v\nwant %s", c.name, err, c.want)
		}
	}
}

func TestWhatIsNotUnderstoodIsKept(t *testing.T) {
	pdu := testkit.Hex(t, build(cancel, id, "01f440 aa", serial, "007a40 8001f50001bb", "01f680 cc"))
	m, err := ngap.Unmarshal(pdu)
	e, _ := errors.AsType[*ngap.DecodeError](err)
	equal(t, "proceed", true, e.Proceed)
	equal(t, "diagnostics", []ngap.IEDiagnostic{{Criticality: sbcap.Notify, ID: 502}}, e.IEs)
	equal(t, "message", &ngap.PWSCancelRequest{ID: 4371, Serial: 0x4010, Unknown: []ngap.UnknownIE{
		{ID: 500, Criticality: sbcap.Ignore, Value: []byte{0xaa}, Position: 2},
		{ID: ngap.IEArea, Criticality: sbcap.Ignore, Value: []byte{0x80, 0x01, 0xf5, 0x00, 0x01, 0xbb}, Position: 4},
		{ID: 502, Criticality: sbcap.Notify, Value: []byte{0xcc}, Position: 5},
	}}, m)
	equal(t, "written again", pdu, encoded(t, m))
}

func TestExtensionsInsideAListAreSkipped(t *testing.T) {
	const extension = "000001f44001aa" // one field, of id 500, marked "ignore"
	plain := build(answer, id, serial, "000d40 600001"+"0092f3140003e8001"+"092f3140003e80020")
	later := build(answer, id, serial, "000d40 600001"+"4092f3140003e80010"+extension+"1092f3140003e80020"+extension)
	equal(t, "message", decoded(t, testkit.Hex(t, plain)), decoded(t, testkit.Hex(t, later)))
}

func TestAnotherMessageIsRefused(t *testing.T) {
	var m ngap.PWSCancelResponse
	const want = "got PWSCancelRequest, need PWSCancelResponse"
	equal(t, "octets", "offset 0: "+want, fmt.Sprint(m.UnmarshalBinary(testkit.Hex(t, build(cancel, id, serial)))))
	equal(t, "JSON", "message: "+want, fmt.Sprint(m.UnmarshalJSON([]byte(`{"message":"PWSCancelRequest","messageIdentifier":1,"serialNumber":1}`))))
}

func TestMissingIEsAreListed(t *testing.T) {
	_, err := ngap.Unmarshal(testkit.Hex(t, build(cancel, serial)))
	e, _ := errors.AsType[*ngap.DecodeError](err)
	equal(t, "missing", []ngap.IEID{ngap.IEMessageIdentifier}, e.Missing)
	equal(t, "diagnostics", []ngap.IEDiagnostic{{ID: ngap.IEMessageIdentifier, Problem: sbcap.Missing}}, e.IEs)
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	const (
		start  = `"WriteReplaceWarningRequest","messageIdentifier":1,"serialNumber":1,"numberOfBroadcasts":1,"repetitionPeriod":`
		stop   = `"PWSCancelResponse","messageIdentifier":1,"serialNumber":1,`
		failed = `"PWSFailureIndication","cells":["001-01-1"],"globalRanNode":`
		node   = `"PWSFailureIndication","globalRanNode":{"gnb":{"plmn":"001-01","bits":22,"id":1}}`
	)
	for _, c := range [][2]string{
		{start + `131072`, "repetitionPeriod: 131072 is out of range"},
		{start + `1,"warningArea":{}`, "warningArea: it is empty"},
		{start + `1,"warningArea":{"nrCells":["001-01-68719476736"]}`, "warningArea.nrCells[0]: bad NR cell"},
		{start + `1,"warningArea":{"emergencyAreas":[1,16777216]}`, "warningArea.emergencyAreas[1]: emergency area ID 16777216 is out of range"},
		{start + `1,"warningArea":{"cells":["001-01-1"],"tais":["001-01-1"]}`, "warningArea: it takes one form"},
		{start + `1,"tais5gs":["001-01-1"]`, "tais5gs: unknown member"},
		{stop + `"diagnostics":{"triggeringMessage":"outcome"}`, `diagnostics.triggeringMessage: "outcome" is not one of`},
		{stop + `"cancelled":{"nrTais":[{"tai":"001-01-1"}]}`, "cancelled.nrTais[0].cells: a mandatory member is missing"},
		{failed + `{}`, "globalRanNode: need exactly one of gnb and ngEnb"},
		{failed + `{"ngEnb":{"plmn":"001-01","kind":"home","id":1}}`, "globalRanNode.ngEnb.kind: home is out of range"},
		{failed + `{"ngEnb":{"plmn":"001-01","kind":"shortMacro","id":262144}}`, "globalRanNode.ngEnb.id: eNB ID 262144 is out of range"},
		{failed + `{"gnb":{"plmn":"001-01","bits":33,"id":1}}`, "globalRanNode.gnb.bits: 33 is out of range"},
		{node, "nrCells: size out of range: got 0 items"},
		{node + `,"cells":["001-01-1"],"nrCells":["001-01-1"]`, "it takes one form"},
		{node + `,"cells":["001-01-1"` + strings.Repeat(`,"001-01-1"`, 256) + `]`, "cells: size out of range: got 257 items"},
	} {
		if m, err := ngap.UnmarshalJSON([]byte(`{"message":` + c[0] + `}`)); m != nil || !strings.HasPrefix(fmt.Sprint(err), c[1]) {
			t.Errorf("%.200s:\ngot  %v\nwant %s", c[0], err, c[1])
		}
	}
}

// survives checks that a message that was read with no error can be written, as octets
// and as JSON, and reads back the same.
func survives(t *testing.T, m ngap.Message) {
	data, err := m.MarshalJSON()
	equal(t, "error", nil, err)
	back, err := ngap.UnmarshalJSON(data)
	equal(t, "error", nil, err)
	equal(t, "through JSON", m, back)
	if pdu := encoded(t, m); !bytes.Contains(data, []byte(`"unknown"`)) {
		equal(t, "through a PDU", m, decoded(t, pdu))
		if len(pdu) < 16384 {
			_, written := throughPeer(t, pdu)
			equal(t, "through free5gc", pdu, written)
		}
	}
}

func FuzzUnmarshal(f *testing.F) {
	for _, v := range vectors(f) {
		if len(v.Hex) < 500 {
			f.Add(testkit.Hex(f, v.Hex))
		}
	}
	for _, c := range faulty {
		f.Add(testkit.Hex(f, c.pdu))
	}
	f.Fuzz(func(t *testing.T, pdu []byte) {
		var m ngap.Message
		var err error
		if used := testkit.Allocated(func() { m, err = ngap.Unmarshal(pdu) }); used > 1<<20+100*uint64(len(pdu)) {
			t.Fatalf("%d octets took %d bytes", len(pdu), used)
		}
		if err == nil {
			survives(t, m)
		} else if e, ok := errors.AsType[*ngap.DecodeError](err); !ok || e.Offset > len(pdu) || e.Proceed && e.Missing != nil {
			t.Fatalf("bad error %#v", err)
		} else if m != nil {
			data, err := m.MarshalJSON()
			equal(t, "what was read shows as JSON", true, err == nil && json.Valid(data))
		}
	})
}

func FuzzJSON(f *testing.F) {
	for _, v := range vectors(f) {
		if len(v.PDU) < 600 {
			f.Add([]byte(v.PDU))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := ngap.UnmarshalJSON(data); err == nil {
			survives(t, m)
		} else if m != nil || strings.ContainsAny(err.Error(), "\x1b\n") {
			t.Fatalf("got %v and %q", m, err)
		}
	})
}
