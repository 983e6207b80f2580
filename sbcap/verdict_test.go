package sbcap_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// PDUs are put together here by hand, from fields in hex.
const (
	request    = "000000"
	stop       = "000100"
	response   = "200000"
	indication = "000340"
	complaint  = "000240"
	restart    = "000540"

	id       = "0005 00 02 1113"
	sn       = "000b 00 02 4010"
	period   = "000a 00 02 003c"
	count    = "0007 00 02 001e"
	accepted = "0001 00 01 00"

	rejected200 = "00c8 00 01 aa"
	ignored200  = "00c8 40 01 aa"
	notified200 = "00c8 80 01 aa"
)

func unhex(s string) []byte { return must(hex.DecodeString(strings.ReplaceAll(s, " ", ""))) }

// build returns a short PDU. The fields after one of "+" are extensions.
func build(header string, fields ...string) []byte {
	body := fmt.Sprintf("00%04x", len(fields)) + strings.Join(fields, "")
	if i := slices.Index(fields, "+"); i >= 0 {
		body = fmt.Sprintf("40%04x%s%04x%s", i, strings.Join(fields[:i], ""), len(fields)-i-2, strings.Join(fields[i+1:], ""))
	}
	return unhex(fmt.Sprintf("%s%02x%s", header, len(unhex(body)), body))
}

// badScheduled returns a Broadcast Scheduled Area List whose PLMN is not decimal.
func badScheduled(criticality string) string {
	return "0017" + criticality + "0b 40 0000 00 0af110 00000010"
}

type faultCase struct {
	name   string
	pdu    []byte
	want   sbcap.DecodeError // all but Err
	phrase string
}

func faultCases() []faultCase {
	type (
		fault = sbcap.DecodeError
		row   = sbcap.IEDiagnostic
	)
	failure := func(cause sbcap.Cause, rows ...row) *sbcap.WriteReplaceWarningResponse {
		return &sbcap.WriteReplaceWarningResponse{ID: 4371, Serial: 0x4010, Cause: cause,
			Diagnostics: orZero(rows != nil, sbcap.Some(sbcap.Diagnostics{IEs: rows}))}
	}
	about := func(header string, cause sbcap.Cause, rows ...row) sbcap.Message {
		h := unhex(header)
		return &sbcap.ErrorIndication{Cause: sbcap.Some(cause), Diagnostics: sbcap.Some(sbcap.Diagnostics{
			Procedure: sbcap.Some(sbcap.Procedure(h[1])), Trigger: sbcap.Some(sbcap.Trigger(h[0] >> 5)),
			Criticality: sbcap.Some(sbcap.Criticality(h[2] >> 6)), IEs: rows})}
	}
	syntax := &sbcap.ErrorIndication{Cause: sbcap.Some(sbcap.CauseTransferSyntax)}
	unknown := func(c sbcap.Criticality, id sbcap.IEID) row { return row{Criticality: c, ID: id} }
	missing := func(id sbcap.IEID) row { return row{ID: id, Problem: sbcap.Missing} }
	ids := func(ids ...sbcap.IEID) []sbcap.IEID { return ids }
	const reject, notify = sbcap.Reject, sbcap.Notify

	return []faultCase{
		{"undecodable request", build(request, id, sn, "000a 00 02 1001", count),
			fault{Path: "repetitionPeriod", Offset: 25, Cause: 13, Identified: true, Missing: ids(10), Answer: syntax}, "4097 is out of range"},
		{"undecodable indication", build(indication, id, sn, "0017 00 04 40 fffe 00"),
			fault{Path: "scheduled.cells", Offset: 26, Cause: 13, Identified: true, Answer: syntax}, "for 65535 items"},
		{"undecodable response", build(response, id, sn, "0001 00 02 0000"),
			fault{Path: "cause", Offset: 24, Cause: 13, Identified: true, Missing: ids(1), Answer: syntax}, "trailing"},
		{"undecodable, though marked ignore", build(stop, id, sn, "000f 40 03 00 0000"),
			fault{Path: "warningArea.cells", Offset: 26, Cause: 13, Identified: true, Answer: syntax}, "truncated"},
		{"cut inside an IE", build(response, id, sn, "0001 00 05 00"),
			fault{Path: "cause", Offset: 23, Cause: 13, Identified: true, Missing: ids(1), Answer: syntax}, "got 1 octets, need 5"},

		{"reject in a request", build(request, id, sn, period, count, rejected200),
			fault{Offset: 35, Cause: 1, Identified: true, Answer: failure(1, unknown(reject, 200))}, `IE 200 is not understood here, and it is marked "reject"`},
		{"reject in a stop request", build(stop, id, sn, "+", rejected200),
			fault{Offset: 25, Cause: 1, Identified: true, Answer: (*sbcap.StopWarningResponse)(failure(1, unknown(reject, 200)))}, "IE 200"},
		{"reject in an indication", build(indication, id, rejected200, sn),
			fault{Offset: 17, Cause: 1, Identified: true, Answer: about(indication, 1, unknown(reject, 200))}, "IE 200"},
		{"reject in a response", build(response, id, sn, accepted, rejected200), fault{Offset: 28, Cause: 1, Identified: true}, "IE 200"},
		{"an IE of another message", build(indication, id, sn, accepted),
			fault{Offset: 23, Cause: 1, Identified: true, Answer: about(indication, 1, unknown(reject, 1))}, "Cause is not understood here"},
		{"bad value, reject", build(indication, id, sn, badScheduled("00")),
			fault{Path: "scheduled.cells[0]", Offset: 30, Cause: 2, Identified: true, Answer: about(indication, 2, unknown(reject, 23))}, "PLMN 0af110"},
		{"bad value, notify", build(indication, id, sn, badScheduled("80")),
			fault{Path: "scheduled.cells[0]", Offset: 30, Cause: 17, Identified: true, Proceed: true, Answer: about(indication, 17, unknown(notify, 23))}, "PLMN"},
		{"later alternative, reject", build(stop, id, sn, "000f 00 03 80 01 00"),
			fault{Path: "warningArea", Offset: 26, Cause: 2, Identified: true, Answer: (*sbcap.StopWarningResponse)(failure(2, unknown(reject, 15)))}, "alternative 3"},
		{"nested reject", build(stop, id, sn, "000e 00 0f 0000 80 00f110 0001 0000"+rejected200),
			fault{Path: "tais", Offset: 38, Cause: 1, Identified: true, Answer: (*sbcap.StopWarningResponse)(failure(1, unknown(reject, 200)))}, "extension 200"},
		{"nested notify", build(response, id, sn, accepted, "0016 40 0f 0000 80 00f110 0001 0000"+notified200),
			fault{Path: "unknownTais", Offset: 43, Cause: 17, Identified: true, Proceed: true, Answer: about(response, 17, unknown(notify, 200))}, "extension 200"},

		{"missing in a request", build(request, id, sn),
			fault{Path: "repetitionPeriod", Offset: 19, Cause: 6, Identified: true, Missing: ids(10, 7), Answer: failure(6, missing(10), missing(7))},
			"missing mandatory IE: Repetition-Period, Number-of-Broadcasts-Requested"},
		{"missing what the response needs", build(stop, id),
			fault{Path: "serialNumber", Offset: 13, Cause: 6, Missing: ids(11), Answer: about(stop, 6, missing(11))}, "Serial-Number"},
		{"missing in an indication", build(indication, sn),
			fault{Path: "messageIdentifier", Offset: 13, Cause: 6, Missing: ids(5), Answer: about(indication, 6, missing(5))}, "Message-Identifier"},
		{"missing in a response", build(response, id, sn), fault{Path: "cause", Offset: 19, Cause: 6, Identified: true, Missing: ids(1)}, "missing mandatory IE: Cause"},
		{"missing once ignored", build(restart, "001e 00 09 00 00 00f110 00000010", "001c 40 08 00 0af110 00 000010", "001f 00 08 0000 00 00f110 0001"),
			fault{Path: "globalEnb", Offset: 44, Cause: 6, Missing: ids(28), Answer: about(restart, 6, missing(28))}, "Global-ENB-ID"},

		{"notify in a request", build(request, id, sn, notified200, period, count),
			fault{Offset: 23, Cause: 17, Identified: true, Proceed: true, Answer: failure(0, unknown(notify, 200))}, `"notify"`},
		{"notify in an indication", build(indication, id, sn, notified200),
			fault{Offset: 23, Cause: 17, Identified: true, Proceed: true, Answer: about(indication, 17, unknown(notify, 200))}, `"notify"`},
		{"notify in a response", build(response, id, sn, accepted, notified200),
			fault{Offset: 28, Cause: 17, Identified: true, Proceed: true, Answer: about(response, 17, unknown(notify, 200))}, `"notify"`},
		{"notify, then reject", build(indication, id, sn, notified200, "00c9 00 01 00"),
			fault{Offset: 28, Cause: 1, Identified: true, Answer: about(indication, 1, unknown(notify, 200), unknown(reject, 201))}, "IE 201"},

		{"out of order in a request", build(request, sn, id, period, count),
			fault{Path: "messageIdentifier", Offset: 17, Cause: 18, Identified: true, Answer: failure(18)}, "out of order"},
		{"repeated in a request", build(request, id, sn, period, count, "0005 00 02 ffff"),
			fault{Path: "messageIdentifier", Offset: 35, Cause: 18, Identified: true, Answer: failure(18)}, "repeated"},
		{"repeated in an indication", build(indication, id, sn, sn),
			fault{Path: "serialNumber", Offset: 23, Cause: 18, Identified: true, Answer: about(indication, 18)}, "repeated"},
		{"out of order in a response", build(response, id, accepted, sn), fault{Path: "serialNumber", Offset: 22, Cause: 18, Identified: true}, "out of order"},
		{"repeated and missing", build(response, id, sn, sn),
			fault{Path: "serialNumber", Offset: 23, Cause: 18, Identified: true, Missing: ids(1)}, "repeated; missing mandatory IE: Cause"},

		{"unknown procedure, reject", build("006300"), fault{Offset: 1, Cause: 5, Answer: about("006300", 5)}, "unknown procedure 99"},
		{"unknown procedure, notify", build("006380"), fault{Offset: 1, Cause: 5, Answer: about("006380", 5)}, "unknown procedure 99"},
		{"unknown procedure, ignore", build("006340"), fault{Offset: 1, Cause: 5}, "unknown procedure 99"},
		{"unsuccessful outcome", build("400000"), fault{Cause: 5, Answer: about("400000", 5)}, "has no unsuccessfulOutcome"},
		{"unknown type of message", build("600000"), fault{Offset: 3, Cause: 13, Answer: syntax}, "type of message"},
		{"nothing", nil, fault{Cause: 13, Answer: syntax}, "truncated"},

		{"Error Indication, reject", build(complaint, rejected200), fault{Offset: 11, Cause: 1}, "IE 200"},
		{"Error Indication, notify", build(complaint, notified200), fault{Offset: 11, Cause: 17, Proceed: true}, "IE 200"},
		{"Error Indication, repeated", build(complaint, accepted, accepted), fault{Path: "cause", Offset: 16, Cause: 18}, "repeated"},
		{"Error Indication, undecodable", build(complaint, "0001 40 00"), fault{Path: "cause", Offset: 11, Cause: 13}, "truncated"},
		{"Error Indication, cut short", unhex("0002"), fault{Cause: 13}, "truncated"},
	}
}

func TestErrorRules(t *testing.T) {
	for _, c := range faultCases() {
		t.Run(c.name, func(t *testing.T) {
			_, err := sbcap.Unmarshal(c.pdu)
			got := *decodeError(t, err)
			if !strings.Contains(err.Error(), c.phrase) {
				t.Errorf("%q lacks %q", err, c.phrase)
			}
			got.Err = nil
			same(t, "error", c.want, got)
		})
	}
}

// An IE marked "ignore" is no error, is there to be logged, and is written again.
func TestIgnoredIEsAreKept(t *testing.T) {
	kept := func(id sbcap.IEID, position uint16, value string) []sbcap.UnknownIE {
		return []sbcap.UnknownIE{{ID: id, Criticality: sbcap.Ignore, Value: unhex(value), Position: position}}
	}
	for _, c := range []struct {
		pdu  []byte
		want sbcap.Message
	}{
		{build(request, ignored200, id, sn, period, count),
			&sbcap.WriteReplaceWarningRequest{ID: 4371, Serial: 0x4010, Period: 60, Broadcasts: 30, Unknown: kept(200, 1, "aa")}},
		{build(indication, id, ignored200, sn), &sbcap.WriteReplaceWarningIndication{ID: 4371, Serial: 0x4010, Unknown: kept(200, 2, "aa")}},
		{build(response, id, sn, accepted, ignored200), &sbcap.WriteReplaceWarningResponse{ID: 4371, Serial: 0x4010, Unknown: kept(200, 4, "aa")}},
		{build(indication, id, sn, badScheduled("40")),
			&sbcap.WriteReplaceWarningIndication{ID: 4371, Serial: 0x4010, Unknown: kept(23, 3, "40 0000 00 0af110 00000010")}},
		{build(complaint, "0002 40 06 08 00 00 00c8 80"), &sbcap.ErrorIndication{Unknown: kept(2, 1, "08 00 00 00c8 80")}}, // a later Type of Error
		{build(stop, id, sn, "000f 40 03 80 01 00", ignored200, "+", ignored200, "0026 40 01 00"),
			&sbcap.StopWarningRequest{ID: 4371, Serial: 0x4010, RATSelector5GS: true, Unknown: slices.Concat(kept(15, 3, "800100"), kept(200, 4, "aa"),
				[]sbcap.UnknownIE{{ID: 200, Criticality: sbcap.Ignore, Value: []byte{0xaa}, Extension: true, Position: 1}})}},
	} {
		got := unmarshal(t, c.pdu)
		same(t, "message", c.want, got)
		same(t, "relayed", c.pdu, marshal(t, got))
		same(t, "relayed as JSON", c.pdu, marshal(t, throughJSON(t, got)))
	}
}

func TestAnUnknownIEStandsInForAMandatoryOne(t *testing.T) {
	m := &sbcap.StopWarningRequest{ID: 4371, Unknown: []sbcap.UnknownIE{{ID: sbcap.IESerialNumber, Value: []byte{1, 2, 3}}}}
	same(t, "PDU", build(stop, id, "000b 00 03 010203"), marshal(t, m))
	same(t, "through JSON", sbcap.Message(m), throughJSON(t, m))
}

func TestOtherSendersHabits(t *testing.T) {
	const empty = "001d 40 09 00 00 00f110 00 003e80"
	cells := func(flags, between, end string) string {
		return "000f 40 12" + flags + "00f110 0000001" + between + "00f110 0000002" + end
	}
	for name, c := range map[string]struct{ odd, plain []byte }{
		"padding in the header":               {build("1f013f", id, sn), build(stop, id, sn)},
		"padding in a field":                  {build(stop, "0005 3f 02 1113", sn, "001b 00 01 7f"), build(stop, id, sn, "001b 00 01 00")},
		"padding in cells":                    {build(stop, id, sn, cells("1f 0001 3f", "3", "f")), build(stop, id, sn, cells("00 0001 00", "0", "0"))},
		"padding in a TAI":                    {build(stop, id, sn, "000e 00 08 0000 7f 00f110 0001"), build(stop, id, sn, "000e 00 08 0000 00 00f110 0001")},
		"a flag of no octets":                 {build(stop, id, sn, "001b 00 00"), build(stop, id, sn, "001b 00 01 00")},
		"a long length for a short value":     {build(stop, "0005 00 8002 1113", sn), build(stop, id, sn)},
		"another criticality":                 {build(stop, "0005 40 02 1113", sn), build(stop, id, sn)},
		"empty area list as an IE":            {build(indication, id, sn, empty), build(indication, id, sn, "+", empty)},
		"empty area list as an extension":     {build("000440", id, sn, "+", empty), build("000440", id, sn, empty)},
		"additions to the message's SEQUENCE": {unhex("000100 13 80 0002" + id + sn + "03 00 01 aa"), build(stop, id, sn)},
	} {
		got := unmarshal(t, c.odd)
		same(t, name, unmarshal(t, c.plain), got)
		same(t, name+", written again", c.plain, marshal(t, got))
	}
}

func TestLaterRelease(t *testing.T) {
	for _, c := range laterRelease {
		same(t, c.name, unmarshal(t, testkit.Hex(t, c.current)), unmarshal(t, testkit.Hex(t, c.later)))
	}
}

func TestWhatCouldBeRead(t *testing.T) {
	pdu := vectorNamed(t, "start-short")
	want := unmarshal(t, pdu).(*sbcap.WriteReplaceWarningRequest)
	want.Content, want.Concurrent, want.SendIndication = nil, false, false
	got, err := sbcap.Unmarshal(pdu[:120])
	same(t, "cause", sbcap.CauseTransferSyntax, decodeError(t, err).Cause)
	same(t, "message", sbcap.Message(want), got)

	err = want.UnmarshalBinary(vectorNamed(t, "stop"))
	if e := decodeError(t, err); e.Answer != nil || !strings.Contains(err.Error(), "got StopWarningRequest") {
		t.Errorf("decoding another message: %+v", *e)
	}
	same(t, "after another message", new(sbcap.WriteReplaceWarningRequest), want)
}

func TestOffsetsCountFragments(t *testing.T) {
	cells := make([]sbcap.Cell, 20000)
	cells[19000].PLMN = must(sbcap.ParsePLMN("999-99"))
	pdu := marshal(t, &sbcap.WriteReplaceWarningIndication{Scheduled: sbcap.Some(sbcap.Scheduled{Cells: cells})})
	at := bytes.Index(pdu, unhex("99f999"))
	pdu[at] = 0xaa
	m, err := sbcap.Unmarshal(pdu)
	e := decodeError(t, err)
	same(t, "place", []any{"scheduled.cells[19000]", at + 3}, []any{e.Path, e.Offset})
	same(t, "relayed", pdu, marshal(t, m))
}

func TestACountAloneAllocatesNothing(t *testing.T) {
	for _, field := range []string{"0017 00 03 40 fffe", "0017 00 03 20 fffe", "+0028 40 02 40 c4", "+002a 40 02 fffe"} {
		pdu := build(indication, slices.Concat([]string{id, sn}, strings.SplitAfter(field, "+"))...)
		var err error
		if used := testkit.Allocated(func() { _, err = sbcap.Unmarshal(pdu) }); used > 32<<10 || !strings.Contains(fmt.Sprint(err), "items") {
			t.Errorf("%s: took %d bytes to give %v", field, used, err)
		}
	}
}

func TestAnAnswerNamesAtMost256IEs(t *testing.T) {
	m := &sbcap.WriteReplaceWarningIndication{Unknown: slices.Repeat([]sbcap.UnknownIE{{ID: 200, Criticality: sbcap.Notify}}, 300)}
	m.Unknown[299] = sbcap.UnknownIE{ID: 201}
	_, err := sbcap.Unmarshal(marshal(t, m))
	rows := unmarshal(t, marshal(t, decodeError(t, err).Answer)).(*sbcap.ErrorIndication).Diagnostics.Value.IEs
	same(t, "last rows", []sbcap.IEDiagnostic{{Criticality: sbcap.Notify, ID: 200}, {ID: 201}}, rows[254:])
}

// Each of these has been got wrong by another codec.
func TestKnownTraps(t *testing.T) {
	pdu := hex.EncodeToString(marshal(t, &sbcap.WriteReplaceWarningRequest{
		TAIs: []sbcap.TAI{must(sbcap.ParseTAI("311-280-1"))}, WarningType: sbcap.Some[cbs.WarningType](0x0380), Content: make([]byte, 84),
		Area: sbcap.Area{TAIs: []sbcap.TAI{must(sbcap.ParseTAI("001-01-2")), must(sbcap.ParseTAI("001-001-3"))}},
	}))
	for what, want := range map[string]string{
		"one TAI counts 0, and a three-digit MNC is in S1AP order": "000e 00 08 0000 00 132108 0001",
		"001-01 and 001-001 differ":                                "00 00f110 0002 00 000110 0003",
		"a Warning Type has no inner length":                       "0012 40 02 0380",
		"one page has length 0053":                                 "0010 40 56 0053",
	} {
		if !strings.Contains(pdu, strings.ReplaceAll(want, " ", "")) {
			t.Errorf("%s: %s lacks %s", what, pdu, want)
		}
	}
}
