package simulator

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
)

// handsetMemory is how long a handset drops an identifier and serial number that it has shown (TS 23.041 8.2).
const handsetMemory = 24 * time.Hour

// A watcher reports how the air changes.
type watcher struct {
	idle   bool // nobody listens
	stale  bool // something has happened since the last look
	rested time.Time
	ending time.Time // when the first count runs out, or zero
	cells  map[Warning]int
	began  map[Warning]time.Time // within a handset's memory
}

// watch looks at the air if that is due, and returns when to be called again. A look
// visits every cell, so it is followed by a rest, which keeps it to a tenth of the time.
func (w *watcher) watch(n *cbctest.Network, now time.Time, report func(Event)) time.Time {
	w.stale = !w.idle && (w.stale || !w.ending.IsZero() && !now.Before(w.ending))
	if w.stale && !now.Before(w.rested) {
		began := time.Now()
		w.look(n, now, report)
		w.stale, w.rested = false, time.Now().Add(min(9*time.Since(began), 5*time.Second))
	}
	switch {
	case w.stale:
		return w.rested
	case !w.ending.IsZero():
		return w.ending
	}
	return now.Add(time.Hour)
}

func (w *watcher) look(n *cbctest.Network, now time.Time, report func(Event)) {
	before := w.cells
	w.cells, w.ending = map[Warning]int{}, time.Time{}
	for _, a := range n.Air(now) {
		w.cells[warningOf(a.Broadcast)]++
		end := a.Started.Add(max(time.Duration(a.Sent+a.Left)*a.Period, 1))
		if a.Left != cbctest.UntilStopped && (w.ending.IsZero() || end.Before(w.ending)) {
			w.ending = end
		}
	}
	for _, warning := range inOrder(before) {
		if w.cells[warning] == 0 {
			report(Event{Time: now, Kind: OffAir, Warning: &warning})
		}
	}
	for _, warning := range inOrder(w.cells) {
		if count := w.cells[warning]; count != before[warning] {
			report(Event{Time: now, Kind: OnAir, Warning: &warning, Cells: count, Detail: w.remember(warning, now)})
		}
	}
}

// remember notes that a warning is on air, and returns why handsets may drop it, if they may.
func (w *watcher) remember(warning Warning, now time.Time) (caution string) {
	if w.began == nil {
		w.began = map[Warning]time.Time{}
	}
	for other, began := range w.began {
		switch {
		case now.Sub(began) >= handsetMemory:
			delete(w.began, other)
		case other.ID == warning.ID && other.Serial == warning.Serial && other.Text != warning.Text && other.Text != "" && warning.Text != "":
			caution = "other text has had this identifier and serial number, so a handset that showed that drops this"
		}
	}
	if _, known := w.began[warning]; !known {
		w.began[warning] = now
	}
	return caution
}

func warningOf(b cbctest.Broadcast) Warning {
	return Warning{ID: b.ID, Serial: b.Serial, Text: b.Text, Primary: primary(b.WarningType)}
}

func inOrder(cells map[Warning]int) []Warning {
	return slices.SortedFunc(maps.Keys(cells), func(a, b Warning) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.Serial, b.Serial), cmp.Compare(a.Text, b.Text), cmp.Compare(a.Primary, b.Primary))
	})
}
