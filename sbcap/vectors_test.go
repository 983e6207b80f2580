package sbcap_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// vector is a PDU that Erlang/OTP's ASN.1 compiler encoded from the V18.0.0 modules.
type vector struct {
	Name string
	PDU  json.RawMessage
	Hex  string
}

func smallVectors(t testing.TB) []vector { return testkit.Lines[vector](t, "testdata/sbcap.jsonl") }

var vectorCache []vector

func allVectors(t testing.TB) []vector {
	if vectorCache == nil {
		vectorCache = append(smallVectors(t), testkit.Lines[vector](t, "testdata/sbcap-large.jsonl.gz")...)
	}
	return vectorCache
}

func vectorNamed(t testing.TB, name string) []byte {
	t.Helper()
	for _, v := range allVectors(t) {
		if v.Name == name {
			return testkit.Hex(t, v.Hex)
		}
	}
	t.Fatalf("no vector %q", name)
	return nil
}

func marshal(t testing.TB, m sbcap.Message) []byte {
	t.Helper()
	pdu, err := m.MarshalBinary()
	if err != nil {
		t.Fatalf("MarshalBinary: %v", err)
	}
	return pdu
}

func unmarshal(t testing.TB, pdu []byte) sbcap.Message {
	t.Helper()
	m, err := sbcap.Unmarshal(pdu)
	if err != nil {
		t.Fatalf("Unmarshal: %v", err)
	}
	return m
}

// same compares with go-cmp, but only once the much faster DeepEqual has failed.
func same(t testing.TB, what string, want, got any) {
	t.Helper()
	if !reflect.DeepEqual(want, got) {
		t.Fatalf("%s (-want +got):\n%.4000s", what, cmp.Diff(want, got))
	}
}

func decodeError(t testing.TB, err error) *sbcap.DecodeError {
	t.Helper()
	e, ok := errors.AsType[*sbcap.DecodeError](err)
	if !ok {
		t.Fatalf("got %v, want a *DecodeError", err)
	}
	return e
}

func TestVectors(t *testing.T) {
	for _, v := range allVectors(t) {
		t.Run(v.Name, func(t *testing.T) {
			pdu := testkit.Hex(t, v.Hex)
			want, err := sbcap.UnmarshalJSON(v.PDU)
			if err != nil {
				t.Fatal(err)
			}
			same(t, "encoding", pdu, marshal(t, want))
			got := unmarshal(t, pdu)
			same(t, "decoding", want, got)

			shown, err := json.Marshal(got)
			var wantJSON, gotJSON any
			if err := errors.Join(err, json.Unmarshal(v.PDU, &wantJSON), json.Unmarshal(shown, &gotJSON)); err != nil {
				t.Fatal(err)
			}
			same(t, "JSON", wantJSON, gotJSON)
		})
	}
}

// One value of each type takes every vector in turn, and must keep nothing of the last.
func TestReuse(t *testing.T) {
	reused := map[reflect.Type]sbcap.Message{}
	for _, v := range allVectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		want := unmarshal(t, pdu)
		got := reused[reflect.TypeOf(want)]
		if got == nil {
			got = unmarshal(t, pdu)
			reused[reflect.TypeOf(want)] = got
		}
		input := bytes.Clone(pdu)
		if err := got.UnmarshalBinary(input); err != nil {
			t.Fatal(v.Name, err)
		}
		same(t, v.Name+": input", pdu, input)
		clear(input)
		same(t, v.Name, want, got)
		if len(pdu) < 300 && !cmp.Equal(want, got) {
			t.Errorf("%s: go-cmp finds a difference", v.Name)
		}
	}
}

func TestAppendTouchesOnlyItsOwnOctets(t *testing.T) {
	for _, v := range allVectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		room := bytes.Repeat([]byte{0xff}, 2+len(pdu)+16)
		if _, err := unmarshal(t, pdu).AppendBinary(room[:2]); err != nil {
			t.Fatal(v.Name, err)
		}
		same(t, v.Name, slices.Concat([]byte{0xff, 0xff}, pdu, bytes.Repeat([]byte{0xff}, 16)), room)
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for _, v := range allVectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		cuts := []int{len(pdu) / 2, len(pdu) - 2, len(pdu) - 1, 4 + 16384, 5 + 16384, 4 + 65536}
		if len(pdu) < 4096 {
			cuts = nil
			for n := range pdu {
				cuts = append(cuts, n)
			}
		}
		for _, n := range cuts {
			if n >= len(pdu) {
				continue
			}
			_, err := sbcap.Unmarshal(pdu[:n:n])
			if e := decodeError(t, err); e.Cause != sbcap.CauseTransferSyntax || e.Offset > n {
				t.Fatalf("%s cut to %d: got cause %d, %v", v.Name, n, e.Cause, err)
			}
		}
		if _, err := sbcap.Unmarshal(append(pdu, 0)); err == nil || !strings.Contains(err.Error(), "trailing") {
			t.Errorf("%s with a trailing octet: got %v", v.Name, err)
		}
	}
}

func TestOtherImplementations(t *testing.T) {
	type entry struct {
		Kind, Name, Hex string
		Expected        map[string]any
	}
	for _, v := range testkit.Lines[entry](t, filepath.Join(testkit.Shared(t, "vectors"), "received.jsonl")) {
		if v.Kind != "sbcap" {
			continue
		}
		t.Run(v.Name, func(t *testing.T) {
			pdu := testkit.Hex(t, v.Hex)
			if names, ok := v.Expected["missing_mandatory"].(string); ok {
				if _, err := sbcap.Unmarshal(pdu); err == nil || !strings.HasSuffix(err.Error(), "missing mandatory IE: "+names) {
					t.Fatalf("got %v, want %s missing", err, names)
				}
				return
			}
			same(t, "through JSON", pdu, marshal(t, throughJSON(t, unmarshal(t, pdu))))
		})
	}
}

func throughJSON(t testing.TB, m sbcap.Message) sbcap.Message {
	t.Helper()
	data, err := m.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	back, err := sbcap.UnmarshalJSON(data)
	if err != nil {
		t.Fatalf("%.300s: %v", data, err)
	}
	return back
}
