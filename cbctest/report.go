package cbctest

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// maxCombined is how many stations one indication speaks for. However eNBs answer, that
// stays within its bounds of 256 empty eNBs and 65,535 cells.
const maxCombined = 255

// A result is the content of one indication (TS 29.168 4.3.3C, 4.3.3D).
type result struct {
	where area
	done  []done
	empty []*station // those that acted in no cell
}

// done is a cell that acted on a request and, for a Stop, how often it had broadcast.
type done struct {
	*cell
	sent sbcap.Count
}

// forward has stations act in their cells within an area, and gathers their answers.
func forward(stations []*station, where area, perStation bool, act func(*cell) (sbcap.Count, bool)) []result {
	combined := maxCombined
	if perStation {
		combined = 1
	}
	var results []result
	for group := range slices.Chunk(stations, combined) {
		r := result{where: where}
		for _, s := range group {
			before := len(r.done)
			for _, c := range s.cells {
				if !where.holds(c) {
					continue
				}
				if sent, ok := act(c); ok {
					r.done = append(r.done, done{c, sent})
				}
			}
			if len(r.done) == before {
				r.empty = append(r.empty, s)
			}
		}
		results = append(results, r)
	}
	return results
}

func (r result) scheduled(radio network.Radio, k key) sbcap.Message {
	m := &sbcap.WriteReplaceWarningIndication{ID: k.id, Serial: k.serial}
	if radio == network.NR {
		m.Scheduled5GS, m.Empty5GS = report(r, done.tai5GS, done.nr, done.lte), each(r.empty, (*station).ranNode)
	} else {
		m.Scheduled, m.Empty = report(r, done.tai, done.lte, done.lte), each(r.empty, (*station).eNB)
	}
	return m
}

func (r result) cancelled(radio network.Radio, k key) sbcap.Message {
	lte := func(d done) sbcap.CancelledCell { return sbcap.CancelledCell{Cell: d.lte(), Broadcasts: d.sent} }
	nr := func(d done) sbcap.CancelledNRCell { return sbcap.CancelledNRCell{Cell: d.nr(), Broadcasts: d.sent} }
	m := &sbcap.StopWarningIndication{ID: k.id, Serial: k.serial}
	if radio == network.NR {
		m.Cancelled5GS, m.Empty5GS = report(r, done.tai5GS, nr, lte), each(r.empty, (*station).ranNode)
	} else {
		m.Cancelled, m.Empty = report(r, done.tai, lte, lte), each(r.empty, (*station).eNB)
	}
	return m
}

// report lists the cells that acted, in the form in which the request gave its area.
func report[T comparable, C, E any](r result, tai func(done) T, entry func(done) C, emergencyEntry func(done) E) sbcap.Optional[sbcap.Report[T, C, E]] {
	var list sbcap.Report[T, C, E]
	for _, d := range r.done {
		switch {
		case len(r.where.areas) > 0:
			i := slices.IndexFunc(list.TAIs, func(t sbcap.TAICells[T, C]) bool { return t.TAI == tai(d) })
			if i < 0 {
				i, list.TAIs = len(list.TAIs), append(list.TAIs, sbcap.TAICells[T, C]{TAI: tai(d)})
			}
			list.TAIs[i].Cells = append(list.TAIs[i].Cells, entry(d))
		case len(r.where.emergencyAreas) > 0:
			for _, id := range d.emergencyAreas {
				if !r.where.emergencyAreas[id] {
					continue
				}
				i := slices.IndexFunc(list.EmergencyAreas, func(a sbcap.EmergencyAreaCells[E]) bool { return a.ID == id })
				if i < 0 {
					i, list.EmergencyAreas = len(list.EmergencyAreas), append(list.EmergencyAreas, sbcap.EmergencyAreaCells[E]{ID: id})
				}
				list.EmergencyAreas[i].Cells = append(list.EmergencyAreas[i].Cells, emergencyEntry(d))
			}
		default:
			list.Cells = append(list.Cells, entry(d))
		}
	}
	return sbcap.Optional[sbcap.Report[T, C, E]]{Value: list, Present: len(r.done) > 0}
}
