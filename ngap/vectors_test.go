package ngap_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/ngap"
)

// vector is a PDU that Erlang/OTP's ASN.1 compiler encoded from the Release 18 modules.
type vector struct {
	Name string
	PDU  json.RawMessage
	Hex  string
}

func vectors(t testing.TB) []vector { return testkit.Lines[vector](t, "testdata/ngap.jsonl.gz") }

func named(t testing.TB, name string) ngap.Message {
	all := vectors(t)
	m, err := ngap.UnmarshalJSON(all[slices.IndexFunc(all, func(v vector) bool { return v.Name == name })].PDU)
	equal(t, name, nil, err)
	return m
}

func equal(t testing.TB, what string, want, got any) {
	t.Helper()
	if !reflect.DeepEqual(want, got) {
		t.Fatalf("%s (-want +got):\n%.4000s", what, cmp.Diff(want, got, cmp.Exporter(func(reflect.Type) bool { return true })))
	}
}

func encoded(t testing.TB, m ngap.Message) []byte {
	t.Helper()
	pdu, err := m.MarshalBinary()
	equal(t, "error in encoding", nil, err)
	return pdu
}

func decoded(t testing.TB, pdu []byte) ngap.Message {
	t.Helper()
	m, err := ngap.Unmarshal(pdu)
	equal(t, "error in decoding", nil, err)
	return m
}

func TestVectors(t *testing.T) {
	reused := map[reflect.Type]ngap.Message{}
	for _, v := range vectors(t) {
		t.Run(v.Name, func(t *testing.T) {
			pdu := testkit.Hex(t, v.Hex)
			want, err := ngap.UnmarshalJSON(v.PDU)
			equal(t, "error", nil, err)
			equal(t, "encoding", pdu, encoded(t, want))
			got := decoded(t, pdu)
			equal(t, "decoding", want, got)
			shown, err := got.MarshalJSON()
			equal(t, "error", nil, err)
			equal(t, "JSON", string(v.PDU), string(shown))

			// The last message of this type leaves nothing behind, nor is the input kept.
			if last := reused[reflect.TypeOf(got)]; last != nil {
				equal(t, "error", nil, last.UnmarshalBinary(pdu))
				clear(pdu)
				equal(t, "reused", want, last)
			}
			reused[reflect.TypeOf(got)] = got
		})
	}
	equal(t, "kinds of message", 6, len(reused))
}

func TestNoAllocations(t *testing.T) {
	for _, v := range vectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		m, room := decoded(t, pdu), bytes.Repeat([]byte{0xff}, len(pdu))
		n := 1.0
		for try := 0; try < 20 && n > 0; try++ { // a pool may drop its contents at any time
			n = testing.AllocsPerRun(1, func() { _, _ = m.AppendBinary(room[:0]); _ = m.UnmarshalBinary(pdu) })
		}
		equal(t, v.Name+": allocations", 0.0, n)
		equal(t, v.Name+": over old octets", pdu, room)
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for _, v := range vectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		for n := 0; n < len(pdu); n += 1 + len(pdu)/500 {
			_, err := ngap.Unmarshal(pdu[:n:n])
			if e, ok := errors.AsType[*ngap.DecodeError](err); !ok || e.Offset > n || e.Proceed {
				t.Fatalf("%s cut to %d: got %v", v.Name, n, err)
			}
		}
	}
}
