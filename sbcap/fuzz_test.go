package sbcap_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func FuzzUnmarshal(f *testing.F) {
	for _, v := range smallVectors(f) {
		if len(v.Hex) < 400 {
			f.Add(testkit.Hex(f, v.Hex))
		}
	}
	for _, c := range faultCases() {
		f.Add(c.pdu)
	}
	for _, c := range laterRelease {
		f.Add(testkit.Hex(f, c.later))
	}
	dirty := fullMessages(f)

	f.Fuzz(func(t *testing.T, pdu []byte) {
		if used := testkit.Allocated(func() { _, _ = sbcap.Unmarshal(pdu) }); used > 1<<20+100*uint64(len(pdu)) {
			t.Fatalf("%d octets took %d bytes", len(pdu), used)
		}
		checkPDU(t, pdu, dirty)
	})
}

// A fuzzer hardly ever gets to fragments, so this damages them where it matters:
// among the headers, and at the joins.
func TestDamagedFragments(t *testing.T) {
	g, dirty := newGenerator(6, false), fullMessages(t)
	for _, name := range []string{"body-exactly-16384", "cells-2341", "scheduled-nr-cells-16384"} {
		sound := vectorNamed(t, name)
		for range 20 {
			pdu := bytes.Clone(sound)
			at := g.IntN(len(pdu)/16384+1)*16384 + g.IntN(48)
			pdu[min(at, len(pdu)-1)] = g.octet()
			checkPDU(t, pdu, dirty)
		}
	}
}

// fullMessages returns a PDU of each kind with many IEs, to make a used value from.
func fullMessages(t testing.TB) map[reflect.Type][]byte {
	g, full := newGenerator(4, false), map[reflect.Type][]byte{}
	for i := range 9 * 20 {
		m := g.message(i)
		if pdu := marshal(t, m); len(pdu) > len(full[reflect.TypeOf(m)]) {
			full[reflect.TypeOf(m)] = pdu
		}
	}
	return full
}

// checkPDU checks what must hold for any input.
func checkPDU(t *testing.T, pdu []byte, dirty map[reflect.Type][]byte) {
	input := bytes.Clone(pdu)
	m, err := sbcap.Unmarshal(input)
	if !bytes.Equal(input, pdu) {
		t.Fatal("the input was changed")
	}
	if err != nil {
		checkFault(t, pdu, m, decodeError(t, err))
	}
	if m == nil {
		return
	}
	reused := unmarshal(t, dirty[reflect.TypeOf(m)])
	same(t, "error with a reused value", fmt.Sprint(err), fmt.Sprint(reused.UnmarshalBinary(pdu)))
	same(t, "reused value", m, reused)
	if data, err := m.MarshalJSON(); err != nil || !json.Valid(data) {
		t.Fatalf("MarshalJSON: %s, %v", data, err)
	}
	if err == nil {
		checkSound(t, m)
	}
}

func checkFault(t *testing.T, pdu []byte, m sbcap.Message, e *sbcap.DecodeError) {
	if e.Offset < 0 || e.Offset > len(pdu) || e.Cause == sbcap.CauseAccepted || e.Err == nil || e.Proceed && e.Missing != nil {
		t.Fatalf("bad error %+v", *e)
	}
	if e.Answer == nil {
		return
	}
	if _, ok := m.(*sbcap.ErrorIndication); ok {
		t.Fatal("an Error Indication was answered")
	}
	same(t, "validity of the answer", nil, e.Answer.Validate())
	same(t, "answer", e.Answer, unmarshal(t, marshal(t, e.Answer)))
}

// checkSound checks a message that was decoded with no error.
func checkSound(t *testing.T, m sbcap.Message) {
	same(t, "through JSON", m, throughJSON(t, m))
	pdu := marshal(t, m)
	back := unmarshal(t, pdu)
	same(t, "encoding again", pdu, marshal(t, back))
	// An empty area list that moves to its own container moves unknown IEs too.
	for _, v := range []sbcap.Message{m, back} {
		for i, u := range unknownOf(v) {
			u.Position = 0
			unknownOf(v)[i] = u
		}
	}
	same(t, "through a PDU", m, back)

	data := string(must(m.MarshalJSON()))
	for _, beyondAper := range []string{"5gs", "nrCells", "Gnb", "RanNode", "Macro", "extended", `"unknown"`} {
		if strings.Contains(data, beyondAper) {
			return
		}
	}
	if len(pdu) < 16384 {
		agreeWithAper(t, m, pdu)
	}
}

func unknownOf(m sbcap.Message) []sbcap.UnknownIE {
	return reflect.ValueOf(m).Elem().FieldByName("Unknown").Interface().([]sbcap.UnknownIE)
}

func FuzzJSON(f *testing.F) {
	for _, v := range smallVectors(f) {
		if len(v.PDU) < 500 {
			f.Add([]byte(v.PDU))
		}
	}
	for _, c := range badJSON {
		f.Add([]byte(c.json))
	}
	f.Add([]byte(relayedJSON))

	f.Fuzz(func(t *testing.T, data []byte) {
		var m sbcap.Message
		var err error
		if used := testkit.Allocated(func() { m, err = sbcap.UnmarshalJSON(data) }); used > 1<<20+100*uint64(len(data)) {
			t.Fatalf("%d bytes of JSON took %d", len(data), used)
		}
		if err != nil {
			if m != nil || len(err.Error()) > 1000 || strings.ContainsAny(err.Error(), "\x1b\n") {
				t.Fatalf("got %v and %q", m, err)
			}
			return
		}
		same(t, "through JSON", m, throughJSON(t, m))
		pdu := marshal(t, m)
		if unknownOf(m) == nil {
			same(t, "through a PDU", m, unmarshal(t, pdu))
		}
		var in, out map[string]any
		if err := errors.Join(json.Unmarshal(data, &in), json.Unmarshal(must(m.MarshalJSON()), &out)); err != nil {
			t.Fatal(err)
		}
		same(t, "number of members", len(in), len(out))
	})
}
