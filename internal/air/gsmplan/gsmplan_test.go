package gsmplan

import (
	"testing"
	"time"
)

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		period time.Duration
		pages  int
		capped bool
		want   int
	}{
		{time.Minute, 1, true, 15},
		{time.Minute, 1, false, 31},
		{10 * time.Second, 1, true, 5},
		{10 * time.Second, 8, true, 8},
		{0, 0, true, 1},
		{24 * time.Hour, 1, false, 4095},
	} {
		if got := Units(c.period, c.pages, c.capped); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestACellIsFullWithAPageInEachUnit(t *testing.T) {
	for units := 1; units <= 100; units++ {
		var load Load
		for range units {
			load += LoadOf(1, units)
		}
		if !load.Fits() || (load + LoadOf(1, 4095)).Fits() {
			t.Errorf("%d pages in as many units are a load of %v", units, load)
		}
	}
}
