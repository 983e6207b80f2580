package cbctest

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// maxCombined is how many eNBs one indication speaks for. However they answer, that
// stays within its bounds of 256 empty eNBs and 65,535 cells.
const maxCombined = 255

// An entry is what an indication says of one cell.
type entry interface {
	sbcap.Cell | sbcap.CancelledCell
}

// A result is the content of one indication (TS 29.168 4.3.3C, 4.3.3D).
type result[E entry] struct {
	report sbcap.Optional[sbcap.Report[sbcap.TAI, E, E]]
	empty  []sbcap.ENB // those that acted in no cell
}

// forward has eNBs act in their cells within an area, and gathers their answers.
func forward[E entry](enbs []*enb, where area, perENB bool, act func(*cell) (E, bool)) []result[E] {
	combined := maxCombined
	if perENB {
		combined = 1
	}
	var results []result[E]
	for group := range slices.Chunk(enbs, combined) {
		var r result[E]
		for _, e := range group {
			acted := false
			for _, c := range e.cells {
				if !where.holds(c) {
					continue
				}
				if item, ok := act(c); ok {
					r.add(where, c, item)
					acted = true
				}
			}
			if !acted {
				r.empty = append(r.empty, e.id)
			}
		}
		results = append(results, r)
	}
	return results
}

// add reports a cell in the form in which the request gave its area.
func (r *result[E]) add(where area, c *cell, item E) {
	r.report.Present = true
	report := &r.report.Value
	switch {
	case len(where.tais) > 0:
		i := slices.IndexFunc(report.TAIs, func(t sbcap.TAICells[sbcap.TAI, E]) bool { return t.TAI == c.tai })
		if i < 0 {
			i, report.TAIs = len(report.TAIs), append(report.TAIs, sbcap.TAICells[sbcap.TAI, E]{TAI: c.tai})
		}
		report.TAIs[i].Cells = append(report.TAIs[i].Cells, item)
	case len(where.emergencyAreas) > 0:
		for _, id := range c.emergencyAreas {
			if !where.emergencyAreas[id] {
				continue
			}
			i := slices.IndexFunc(report.EmergencyAreas, func(a sbcap.EmergencyAreaCells[E]) bool { return a.ID == id })
			if i < 0 {
				i, report.EmergencyAreas = len(report.EmergencyAreas), append(report.EmergencyAreas, sbcap.EmergencyAreaCells[E]{ID: id})
			}
			report.EmergencyAreas[i].Cells = append(report.EmergencyAreas[i].Cells, item)
		}
	default:
		report.Cells = append(report.Cells, item)
	}
}
