package sbcap_test

import (
	"bytes"
	"testing"

	"github.com/free5gc/aper"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// BenchmarkCodec times aper, a plain copy of the octets and this package on the same
// PDUs. The lines for tocsin report how many times as fast as aper it was.
func BenchmarkCodec(b *testing.B) {
	for _, name := range []string{"start-short", "start-very-long", "cells-10000", "stop", "start-indication"} {
		pdu := vectorNamed(b, name)
		m := unmarshal(b, pdu)
		twin, buf := twinOf(m), bytes.Clone(pdu)

		b.Run(name+"/copy", func(b *testing.B) {
			measure(b, func() error { copy(buf, pdu); return nil })
		})
		race(b, name+"/encode",
			func() error { _, err := aper.MarshalWithParams(twin, twinParams); return err },
			func() error { _, err := m.AppendBinary(buf[:0]); return err })
		race(b, name+"/decode",
			func() error { return aper.UnmarshalWithParams(pdu, new(twinPDU), twinParams) },
			func() error { return m.UnmarshalBinary(pdu) })
	}
}

func race(b *testing.B, name string, peer, own func() error) {
	b.Run(name+"/aper", func(b *testing.B) { measure(b, peer) })
	b.Run(name+"/tocsin", func(b *testing.B) {
		measure(b, own)
		// The ratio is taken apart from the lines, with the two codecs in turn.
		const rounds = 25
		batch := max(1, b.N/rounds)
		ratios := make([]float64, rounds)
		for i := range ratios {
			ratios[i] = float64(batch) / testkit.Ratio(func() { _ = peer() }, func() {
				for range batch {
					_ = own()
				}
			})
		}
		b.ReportMetric(testkit.Median(ratios), "x-aper")
	})
}

func measure(b *testing.B, op func() error) {
	b.ReportAllocs()
	for b.Loop() {
		if err := op(); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkNRCells times the 5GS lists, which aper cannot encode.
func BenchmarkNRCells(b *testing.B) {
	pdu := vectorNamed(b, "scheduled-nr-cells-20000")
	m, buf := unmarshal(b, pdu), bytes.Clone(pdu)
	b.Run("copy", func(b *testing.B) { measure(b, func() error { copy(buf, pdu); return nil }) })
	b.Run("encode", func(b *testing.B) { measure(b, func() error { _, err := m.AppendBinary(buf[:0]); return err }) })
	b.Run("decode", func(b *testing.B) { measure(b, func() error { return m.UnmarshalBinary(pdu) }) })
}

func BenchmarkJSON(b *testing.B) {
	m := unmarshal(b, vectorNamed(b, "cells-65535"))
	data, err := m.MarshalJSON()
	if err != nil {
		b.Fatal(err)
	}
	b.Run("marshal", func(b *testing.B) { measure(b, func() error { _, err := m.MarshalJSON(); return err }) })
	b.Run("unmarshal", func(b *testing.B) { measure(b, func() error { _, err := sbcap.UnmarshalJSON(data); return err }) })
}
