// Package gsmplan fits broadcasts to a GSM cell, which sends one page in each unit
// of 1.883 seconds (TS 23.041 9.3.8).
package gsmplan

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// Units returns the GSM period of a broadcast: the longest that is within the one
// asked for, and within the cap if there is one, but long enough for its pages.
func Units(period time.Duration, pages int, capped bool) int {
	most := cbsp.MaxPeriod
	if capped {
		most = cbsp.MaxUndisputedPeriod
	}
	return max(int(min(period, most.Duration())/cbsp.Unit), pages, 1)
}

// A Load is a part of a cell's air time, where 1 is all of it. Loads add up.
type Load float64

// LoadOf returns the load of some pages that are repeated every so many units.
func LoadOf(pages, units int) Load { return Load(pages) / Load(units) }

// Fits reports whether a cell has room for l. It allows for the rounding of sums.
func (l Load) Fits() bool { return l <= 1+1e-9 }
