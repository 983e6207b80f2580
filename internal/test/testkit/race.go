package testkit

import "testing"

// Measure times an operation, and counts its allocations.
func Measure(b *testing.B, op func() error) {
	b.ReportAllocs()
	for b.Loop() {
		if err := op(); err != nil {
			b.Fatal(err)
		}
	}
}

// Race measures a peer's operation and our own. Our line also has "x-" and the peer's
// name: how many times as fast ours was, as the median of rounds that run the two in turn.
func Race(b *testing.B, name, peerName string, peer, own func() error) {
	b.Run(name+"/"+peerName, func(b *testing.B) { Measure(b, peer) })
	b.Run(name+"/tocsin", func(b *testing.B) {
		Measure(b, own)
		const rounds = 25
		batch := max(1, b.N/rounds)
		ratios := make([]float64, rounds)
		for i := range ratios {
			ratios[i] = float64(batch) / Ratio(func() { _ = peer() }, func() {
				for range batch {
					_ = own()
				}
			})
		}
		b.ReportMetric(Median(ratios), "x-"+peerName)
	})
}
