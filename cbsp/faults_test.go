package cbsp_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/serial"
)

func cells(n int) []cbsp.Cell {
	list := slices.Repeat([]cbsp.Cell{must(cbsp.ParseCell("001-01-100-0"))}, n)
	for i := range list {
		list[i].CI = cbsp.CI(i)
	}
	return list
}

func pages(n int) []byte { return must(cbs.NewContent(1, make([][]byte, n)...)).Data }

func write(edit func(*cbsp.WriteReplace)) *cbsp.WriteReplace {
	m := &cbsp.WriteReplace{ID: 4371, Serial: 0x4010, Cells: cells(2), Category: cbsp.Normal, Period: 15, Broadcasts: 30, DCS: 1, Content: pages(1)}
	edit(m)
	return m
}

func decodeError(t *testing.T, err error) *cbsp.DecodeError {
	t.Helper()
	fault, ok := errors.AsType[*cbsp.DecodeError](err)
	if !ok {
		t.Fatalf("got %v, want a DecodeError", err)
	}
	return fault
}

// framed puts a header before the IEs.
func framed(t *testing.T, kind cbsp.Type, ies string) []byte {
	body := testkit.Hex(t, ies)
	return append([]byte{byte(kind), 0, byte(len(body) >> 8), byte(len(body))}, body...)
}

func TestFaultyPDUs(t *testing.T) {
	const (
		head   = "0e1113 034010 04000106 1200 0502"
		timing = head + "06000f 07001e 0c01"
	)
	page := "0101" + strings.Repeat("00", 82)
	for _, c := range []struct {
		pdu   []byte
		cause cbsp.Cause
		want  string
	}{
		{nil, 1, "offset 0: unexpected EOF: got 0 octets, need 4 for the header"},
		{testkit.Hex(t, "18000000"), 4, "offset 0: 24 is no type of CBSP message"},
		{testkit.Hex(t, "0d000000"), 4, "offset 0: SetDRX: unsupported operation"},
		{testkit.Hex(t, "17000001"), 1, "offset 1: unexpected EOF: got 4 octets, need 5"},
		{testkit.Hex(t, "01ffffff"), 1, "offset 1: the header's length of 16777215 octets is out of range"},
		{testkit.Hex(t, "1700000000"), 1, "offset 4: 1 octets follow the end"},
		{framed(t, cbsp.TypeReset, "04ffff00"), 1, "cellList at offset 5: unexpected EOF: got 3 octets, need 65537"},
		{framed(t, cbsp.TypeReset, ""), 5, "cellList at offset 4: a mandatory IE is missing"},
		{framed(t, cbsp.TypeReset, "04000100"), 1, "cellList at offset 5: a mandatory list is empty"},
		{framed(t, cbsp.TypeReset, "04000103"), 1, "cellList[0] at offset 7: discriminator 3 is out of range"},
		{framed(t, cbsp.TypeReset, "0400020600"), 1, "cellList[1] at offset 8: the whole BSC can only be"},
		{framed(t, cbsp.TypeReset, "04000402 03e9 03"), 1, "cellList[1] at offset 10: unexpected EOF: got 1 octets, need 2"},
		{framed(t, cbsp.TypeReset, "04000604 0af110 0064"), 1, "cellList[0] at offset 8: the PLMN 0af110 is not decimal"},
		{framed(t, cbsp.TypeReset, "04000106 04000106"), 1, "cellList at offset 9: the IE is repeated"},
		{framed(t, cbsp.TypeReset, "04000106 63"), 0, "offset 8: IE 99 is unknown"},
		{framed(t, cbsp.TypeRestart, "04000106 1600 0d02"), 1, "recovery at offset 11: 2 is out of range: need 0 to 1"},
		{framed(t, cbsp.TypeKeepAlive, "1827"), 1, "keepAlivePeriod at offset 5: code 39 is out of range"},
		{framed(t, cbsp.TypeKillComplete, "0e1113 024010 080006 02 03e9 0007 03"), 1, "completed[0] at offset 14: its info 3 is out of range"},
		{framed(t, cbsp.TypeWriteReplace, head+"060000"), 1, "repetitionPeriod at offset 19: 0 is out of range"},
		{framed(t, cbsp.TypeWriteReplace, timing+"1302"+page), 1, "numberOfPages at offset 27: it says 2, and the PDU has 1"},
		{framed(t, cbsp.TypeWriteReplace, timing+"1301 0153"+page[4:]), 1, "content at offset 29: page 1 of the CB Data claims 83 octets"},
		{framed(t, cbsp.TypeWriteReplace, timing+"1310"+strings.Repeat(page, 16)), 1, "content at offset 1289: the number of pages is out of range"},
		{framed(t, cbsp.TypeWriteReplace, head+"0f01 100180 1700"), 1, "channel at offset 15: it has no place in an emergency message"},
	} {
		_, err := cbsp.Unmarshal(c.pdu)
		if fault := decodeError(t, err); !strings.HasPrefix(err.Error(), c.want) || fault.Cause != c.cause || fault.Proceed || fault.Answer.Cause != c.cause {
			t.Errorf("%x: got cause %d, %v\nwant cause %d, %s", c.pdu, fault.Cause, err, c.cause, c.want)
		}
	}
}

func TestWhatAFaultyPDULeaves(t *testing.T) {
	m, err := cbsp.Unmarshal(framed(t, cbsp.TypeMessageStatusQuery, "024010 0e1113"))
	fault := decodeError(t, err)
	want := []any{
		&cbsp.MessageStatusQuery{ID: 4371, OldSerial: 0x4010}, []string{"cellList", "channel"},
		&cbsp.ErrorIndication{Cause: 5, ID: cbsp.Some[cbs.MessageID](4371), OldSerial: cbsp.Some[serial.Number](0x4010)},
	}
	if diff := cmp.Diff(want, []any{m, fault.Missing, fault.Answer}); diff != "" {
		t.Error(diff)
	}

	m, err = cbsp.Unmarshal(framed(t, cbsp.TypeReset, "1200 04000106"))
	if fault := decodeError(t, err); !fault.Proceed || fault.Answer != nil || len(m.(*cbsp.Reset).Cells) != 1 {
		t.Errorf("a stray IE gave %v and %+v", m, fault)
	}
	if _, err = cbsp.Unmarshal(framed(t, cbsp.TypeErrorIndication, "")); decodeError(t, err).Answer != nil {
		t.Error("a faulty Error Indication is answered")
	}
	kill := cbsp.Kill{ID: 1}
	if err := kill.UnmarshalBinary(framed(t, cbsp.TypeKeepAliveComplete, "")); err == nil || kill.ID != 0 {
		t.Errorf("another message gave %v and %v", kill, err)
	}
}

func TestEveryCutIsRefused(t *testing.T) {
	for _, v := range vectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		for n := range min(len(pdu), 100) {
			if m, err := cbsp.Unmarshal(pdu[:n]); m != nil || !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Fatalf("%s cut to %d octets: got %v, %v", v.Name, n, m, err)
			}
		}
	}
}

func TestWhatMustNotBeSent(t *testing.T) {
	type request = cbsp.WriteReplace
	for want, m := range map[string]cbsp.Message{
		"cellList: a mandatory list is empty":                                               &cbsp.Kill{},
		"cellList: size out of range: got 9363 entries, and the list has room for 9362":     &cbsp.Kill{Cells: cells(9363)},
		`cellList[1]: got the form "lac", need "cell"`:                                      &cbsp.Kill{Cells: []cbsp.Cell{{}, {By: cbsp.ByLAC}}},
		"cellList[0]: lac 0 has a part set":                                                 &cbsp.Kill{Cells: []cbsp.Cell{{By: cbsp.ByLAC, CI: 1}}},
		"failures[0]: discriminator 9 is out of range":                                      &cbsp.Failure{Failures: []cbsp.Failed{{Cell: cbsp.Cell{By: 9}}}},
		"keepAlivePeriod: 31 s is out of range: the nearest that have a code are 30 and 35": &cbsp.KeepAlive{Period: 31},
		"keepAlivePeriod: 130 is out of range":                                              &cbsp.KeepAlive{Period: 130},
		"repetitionPeriod: 4096 is out of range":                                            write(func(m *request) { m.Period = 4096 }),
		"repetitionPeriod: 1 units are too few for 2 pages":                                 write(func(m *request) { m.Period, m.Content = 1, pages(2) }),
		"category: 3 is out of range":                                                       write(func(m *request) { m.Category = 3 }),
		"content: the CB Data is empty":                                                     write(func(m *request) { m.Content = nil }),
		"category: it has no place in an emergency message":                                 write(func(m *request) { m.Emergency = true }),
		"warningType: it has a place only in an emergency message":                          write(func(m *request) { m.WarningType = cbs.Tsunami }),
		"securityInformation: size out of range: got 1 octets, need 50":                     &request{Cells: cells(1), Emergency: true, Security: []byte{0}},
		"messageIdentifier: 4371 is not of ETWS":                                            &request{ID: 4371, Cells: cells(1), Emergency: true},
	} {
		if err, ok := errors.AsType[*cbsp.FieldError](m.Validate()); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	var none *cbsp.Kill
	if _, err := none.MarshalJSON(); err == nil || none.Validate() == nil || none.UnmarshalBinary(nil) == nil || none.UnmarshalJSON(nil) == nil {
		t.Error("a nil message gave no error")
	}
	must((&cbsp.KillComplete{Completed: make([]cbsp.Completed, cbsp.MaxCells)}).MarshalBinary())
}

func TestFaultyJSON(t *testing.T) {
	for data, want := range map[string]string{
		`{"message":"Write"}`:                                        `message: "Write" is not one of WriteReplace, `,
		`{"message":"SetDRX"}`:                                       "message: SetDRX: unsupported",
		`{"message":"Kill","cells":[]}`:                              "cells: unknown member: need one of message, messageIdentifier, oldSerialNumber, cellList, channel",
		`{"message":"Reset"}`:                                        "cellList: a mandatory member is missing",
		`{"message":"Reset","cellList":{}}`:                          "cellList: need exactly one of the members cells, lacCis, cis, lais, lacs, all",
		`{"message":"Reset","cellList":{"cis":[1],"all":true}}`:      "cellList: need exactly one",
		`{"message":"Reset","cellList":{"cis":[1,65536]}}`:           `cellList.cis[1]: "65536" is out of range`,
		`{"message":"Reset","cellList":{"cells":["001-01-1"]}}`:      `cellList.cells[0]: bad cell "001-01-1": need MCC-MNC-LAC-CI`,
		`{"message":"Reset","cellList":{"lais":["001-01-1-"]}}`:      `cellList.lais[0]: bad cell`,
		`{"message":"ResetFailure","failures":[{"ci":1}]}`:           "failures[0].cause: a mandatory member is missing",
		`{"message":"KeepAlive","keepAlivePeriod":11}`:               "keepAlivePeriod: 11 s is out of range",
		`{"message":"ErrorIndication","cause":1,"channel":"narrow"}`: `channel: "narrow" is not one of basic, extended`,
	} {
		_, err := cbsp.UnmarshalJSON([]byte(data))
		if fault, ok := errors.AsType[*cbsp.FieldError](err); !ok || !strings.HasPrefix(fault.Error(), want) {
			t.Errorf("%s: got %v, want %s", data, err, want)
		}
	}
	if err := new(cbsp.Kill).UnmarshalJSON([]byte(`{"message":"KeepAliveComplete"}`)); err == nil {
		t.Error("another message was taken for a Kill")
	}
}
