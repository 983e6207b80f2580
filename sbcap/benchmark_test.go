package sbcap_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/free5gc/aper"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// BenchmarkCodec times aper, a plain copy of the octets and this package on the same
// PDUs. The lines for tocsin report how many times as fast as aper it was.
func BenchmarkCodec(b *testing.B) {
	for _, name := range []string{"start-short", "start-short+coordinates", "start-very-long", "cells-10000", "stop", "start-response", "start-indication"} {
		vector, fenced := strings.CutSuffix(name, "+coordinates")
		m := unmarshal(b, vectorNamed(b, vector))
		if fenced {
			m.(*sbcap.WriteReplaceWarningRequest).Coordinates = testkit.Hex(b, "3028c17e4a293e9000a0") // a circle
		}
		pdu := marshal(b, m)
		twin, buf := twinOf(m), bytes.Clone(pdu)

		b.Run(name+"/copy", func(b *testing.B) {
			testkit.Measure(b, func() error { copy(buf, pdu); return nil })
		})
		testkit.Race(b, name+"/encode", "aper",
			func() error { _, err := aper.MarshalWithParams(twin, twinParams); return err },
			func() error { _, err := m.AppendBinary(buf[:0]); return err })
		testkit.Race(b, name+"/decode", "aper",
			func() error { return aper.UnmarshalWithParams(pdu, new(twinPDU), twinParams) },
			func() error { return m.UnmarshalBinary(pdu) })
	}
}

// BenchmarkNRCells times the 5GS lists, which aper cannot encode.
func BenchmarkNRCells(b *testing.B) {
	pdu := vectorNamed(b, "scheduled-nr-cells-20000")
	m, buf := unmarshal(b, pdu), bytes.Clone(pdu)
	b.Run("copy", func(b *testing.B) { testkit.Measure(b, func() error { copy(buf, pdu); return nil }) })
	b.Run("encode", func(b *testing.B) { testkit.Measure(b, func() error { _, err := m.AppendBinary(buf[:0]); return err }) })
	b.Run("decode", func(b *testing.B) { testkit.Measure(b, func() error { return m.UnmarshalBinary(pdu) }) })
}

func BenchmarkJSON(b *testing.B) {
	m := unmarshal(b, vectorNamed(b, "cells-65535"))
	data, err := m.MarshalJSON()
	if err != nil {
		b.Fatal(err)
	}
	b.Run("marshal", func(b *testing.B) { testkit.Measure(b, func() error { _, err := m.MarshalJSON(); return err }) })
	b.Run("unmarshal", func(b *testing.B) {
		testkit.Measure(b, func() error { _, err := sbcap.UnmarshalJSON(data); return err })
	})
}
