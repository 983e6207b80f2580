package testkit

import (
	"slices"
	"testing"
	"time"
)

// Compare times job, and reports its time and memory as multiples of those of base.
func Compare(b *testing.B, base, job func()) {
	var ratios []float64
	for b.Loop() {
		took := meanTime(job, 0)
		b.StopTimer()
		ratios = append(ratios, took/meanTime(base, took))
		b.StartTimer()
	}
	b.ReportMetric(Median(ratios), "x-time")
	b.ReportMetric(float64(Allocated(job))/float64(Allocated(base)), "x-memory")
}

// Ratio runs job once, and returns its time as a multiple of that of base.
func Ratio(base, job func()) float64 {
	took := meanTime(job, 0)
	return took / meanTime(base, took)
}

// Median sorts values, and returns the middle one.
func Median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// meanTime runs f at least once and for that many seconds, and returns the seconds
// that one run takes. When two functions run in turn for equal spans, a busy machine
// and the garbage collector weigh on both alike.
func meanTime(f func(), span float64) float64 {
	start := time.Now()
	for runs := 1.0; ; runs++ {
		f()
		if took := time.Since(start).Seconds(); took >= span {
			return took / runs
		}
	}
}
