package testkit

import (
	"testing"
	"time"
)

// Compare times job, and reports its time and memory as multiples of those of
// base. Each is taken at its fastest, which a busy machine disturbs least.
func Compare(b *testing.B, base, job func()) {
	timed := func(f func()) time.Duration {
		start := time.Now()
		f()
		return time.Since(start)
	}
	fastest, baseFastest := time.Hour, time.Hour
	for b.Loop() {
		fastest = min(fastest, timed(job))
		b.StopTimer()
		baseFastest = min(baseFastest, timed(base))
		b.StartTimer()
	}
	b.ReportMetric(float64(fastest)/float64(baseFastest), "x-time")
	b.ReportMetric(float64(Allocated(job))/float64(Allocated(base)), "x-memory")
}
