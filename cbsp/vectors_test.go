package cbsp_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

type vector struct {
	Name, Hex string
	PDU       json.RawMessage
}

// vectors returns those that libosmocore encoded, and some for what they leave out,
// put together by hand from its layout.
func vectors(tb testing.TB) []vector {
	return append(testkit.Lines[vector](tb, "testdata/cbsp.jsonl"),
		vector{"load-query", "07000006 04000106 1201", []byte(`{"message":"LoadQuery","cellList":{"all":true},"channel":"extended"}`)},
		vector{"load-complete", "0800000a 0a0005 02 03e9 3205 1200",
			[]byte(`{"message":"LoadQueryComplete","loads":[{"ci":1001,"foreground":50,"background":5}],"channel":"basic"}`)},
		vector{"load-failure", "09000011 090004 02 03ea 0a 1200 0a0005 02 03e9 6400",
			[]byte(`{"message":"LoadQueryFailure","failures":[{"ci":1002,"cause":10}],"channel":"basic","loads":[{"ci":1001,"foreground":100,"background":0}]}`)},
		vector{"failure-whole-bsc", "14000007 090002 06 0a 1600", []byte(`{"message":"Failure","failures":[{"all":true,"cause":10}],"broadcastType":"cbs"}`)},
	)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestVectors(t *testing.T) {
	for _, v := range vectors(t) {
		t.Run(v.Name, func(t *testing.T) {
			pdu := testkit.Hex(t, v.Hex)
			decoded, parsed := must(cbsp.Unmarshal(pdu)), must(cbsp.UnmarshalJSON(v.PDU))
			if got := must(decoded.MarshalJSON()); !bytes.Equal(got, v.PDU) {
				t.Errorf("decoded as %s", got)
			}
			if got := must(parsed.AppendBinary([]byte{0xff})); got[0] != 0xff || !bytes.Equal(got[1:], pdu) {
				t.Errorf("encoded as %x", got)
			}
			if diff := cmp.Diff(parsed, decoded); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestReuseAllocatesNothingAndKeepsNothing(t *testing.T) {
	used := map[cbsp.Type]cbsp.Message{}
	for _, v := range vectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		if used[cbsp.Type(pdu[0])] == nil {
			used[cbsp.Type(pdu[0])] = must(cbsp.Unmarshal(pdu))
		}
		m, buf := used[cbsp.Type(pdu[0])], make([]byte, 0, len(pdu))
		allocs := testing.AllocsPerRun(3, func() {
			if err := m.UnmarshalBinary(pdu); err != nil {
				t.Fatal(err)
			}
			buf = must(m.AppendBinary(buf[:0]))
		})
		clear(pdu)
		if got := must(m.MarshalJSON()); allocs != 0 || !bytes.Equal(got, v.PDU) {
			t.Errorf("%s: %v allocations, and read as %s", v.Name, allocs, got)
		}
	}
}

// FuzzUnmarshal holds that what decodes encodes again to the same message, through
// octets and through JSON, and that what does not can be shown and answered.
func FuzzUnmarshal(f *testing.F) {
	for _, v := range vectors(f) {
		f.Add(testkit.Hex(f, v.Hex))
	}
	f.Fuzz(func(t *testing.T, pdu []byte) {
		if size := len(pdu) - cbsp.HeaderLen; size >= 0 && pdu[1] == 0 { // or most changes would stop at the header
			pdu = append([]byte{pdu[0], 0, byte(size >> 8), byte(size)}, pdu[cbsp.HeaderLen:]...)
		}
		m, err := cbsp.Unmarshal(pdu)
		if err != nil {
			if answer := decodeError(t, err).Answer; answer != nil {
				must(answer.MarshalBinary())
			}
			if m != nil && !json.Valid(must(m.MarshalJSON())) {
				t.Errorf("%#v is not shown as JSON", m)
			}
			return
		}
		for _, again := range []cbsp.Message{must(cbsp.Unmarshal(must(m.MarshalBinary()))), must(cbsp.UnmarshalJSON(must(m.MarshalJSON())))} {
			if diff := cmp.Diff(m, again); diff != "" {
				t.Error(diff)
			}
		}
	})
}

// FuzzUnmarshalJSON holds that what is taken can be sent and read back.
func FuzzUnmarshalJSON(f *testing.F) {
	for _, v := range vectors(f) {
		f.Add([]byte(v.PDU))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := cbsp.UnmarshalJSON(data)
		if err != nil {
			return
		}
		pdu := must(m.MarshalBinary())
		if again := must(must(cbsp.Unmarshal(pdu)).MarshalBinary()); !bytes.Equal(pdu, again) {
			t.Errorf("%x came back as %x", pdu, again)
		}
	})
}

// BenchmarkWriteReplace is for 100 cells and 15 pages, with the buffer and the message reused.
func BenchmarkWriteReplace(b *testing.B) {
	m := write(func(m *cbsp.WriteReplace) { m.Cells, m.Content = cells(100), pages(15) })
	pdu := must(m.MarshalBinary())
	b.Run("encode", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			pdu = must(m.AppendBinary(pdu[:0]))
		}
	})
	b.Run("decode", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if err := m.UnmarshalBinary(pdu); err != nil {
				b.Fatal(err)
			}
		}
	})
}
