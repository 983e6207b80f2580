package verify

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
)

const (
	// slack is for the time between a CBC's reading its clock and the capture's.
	slack = 2 * time.Second
	// grace is how long a CBC may go on trying to stop a broadcast.
	grace = 3 * time.Minute
	// forever is longer than any count lasts.
	forever = 280 * 365 * 24 * time.Hour
)

// carrying returns the references among refs that a cell broadcasts at a time.
func (j *judge) carrying(rank uint32, at time.Time, refs map[cbs.Reference]bool) (found []cbs.Reference) {
	for _, b := range j.net.OnAir(j.cell(rank), at) {
		if ref := (cbs.Reference{ID: b.ID, Serial: b.Serial}); refs[ref] {
			found = append(found, ref)
		}
	}
	return found
}

// judgeReach reports the cells outside the area that a start reaches or names.
func (j *judge) judgeReach(p *pdu, w *wish, reached *roaring.Bitmap) {
	f := Finding{Kind: CellsExtra, Packet: p.Place, Alert: w.alert, Clause: clauseArea, Wanted: "only the cells that the area selects"}
	extra := roaring.AndNot(reached, w.cells)
	if p.listed {
		extra.Or(roaring.AndNot(p.cells, w.cells))
	}
	if p.whole {
		around := j.around(w.cells)
		if rest := roaring.And(extra, around); !rest.IsEmpty() {
			note := f
			note.Severity, note.Seen = Note, fmt.Sprintf("%v is sent to whole tracking areas, which reach beyond the area", w.warning)
			j.report.add(note, rest)
		}
		extra.AndNot(around)
	}
	if !extra.IsEmpty() {
		if f.Seen = fmt.Sprintf("%v is sent to cells outside the area", w.warning); !p.listed {
			f.Seen += ", as a request with no Warning Area List is for every cell of the eNBs that get it"
		}
		j.report.add(f, extra)
	}
	if len(p.unknown) > 0 {
		f.Seen = fmt.Sprintf("%v is sent to cells that the inventory lacks", w.warning)
		for _, c := range p.unknown {
			f.Cells = append(f.Cells, network.LTECell(c))
		}
		j.report.add(f, nil)
	}
}

// around returns all of the tracking areas that some cells lie in.
func (j *judge) around(cells *roaring.Bitmap) *roaring.Bitmap {
	var touched []*roaring.Bitmap
	for _, area := range j.tais {
		if area.Intersects(cells) {
			touched = append(touched, area)
		}
	}
	return roaring.FastOr(touched...)
}

// judgeWish looks at a wish as it ends, or with a zero time as the capture does.
func (j *judge) judgeWish(w *wish, until time.Time) {
	if len(w.starts) == 0 {
		j.report.add(Finding{Kind: Missing, Alert: w.alert, Seen: "no request", Wanted: fmt.Sprintf("one for %v on identifier %d", w, uint16(w.id)), Clause: clauseInfo}, w.cells)
		return
	}
	due := roaring.AndNot(w.cells, j.excused)
	missing := roaring.AndNot(due, w.reached)
	for _, p := range w.starts {
		if p.faulty {
			missing.AndNot(p.cells) // the fault has been reported
		}
	}
	if !missing.IsEmpty() {
		f := Finding{
			Kind: CellsMissing, Packet: w.starts[len(w.starts)-1].Place, Alert: w.alert, Clause: clauseArea,
			Seen: fmt.Sprintf("%v is left out of cells of the area", w.warning), Wanted: "every cell that the area selects",
		}
		if _, ok := j.restarted[missing.Minimum()]; ok {
			f.Wanted, f.Clause = "a request for them after their restart", "TS 29.168 4.3.3E.2"
		} else if p := lastNaming(w.starts, missing.Minimum()); p != nil {
			f.Packet, f.Wanted = p.Place, "a request to their own MME, with their tracking areas in the List of TAIs"
		}
		j.report.add(f, missing)
	}
	j.judgePools(w)
	due.And(w.reached)
	j.judgeEnd(w, due, until)
}

// judgePools counts the MMEs of a broadcast with no lists, which the air cannot tell apart.
func (j *judge) judgePools(w *wish) {
	peers := map[string]bool{}
	for _, p := range w.starts {
		if !p.noLists || j.route(p) != anyMME {
			return
		}
		peers[p.MME] = true
	}
	f := Finding{Kind: CellsMissing, Packet: w.starts[0].Place, Alert: w.alert, Clause: "TS 29.168 4.3.3.2"}
	count := len(peers)
	if peers[anyMME] {
		f.Severity, count = Note, len(w.starts) // a log may hold one line for them all
	}
	if count < j.pools && w.cells.Equals(j.served[anyMME]) {
		f.Seen, f.Wanted = fmt.Sprintf("a request for the whole network goes to %d of %d MMEs or pools", count, j.pools), "one to each"
		j.report.add(f, nil)
	}
}

// judgeEnd checks that each cell, left to itself, ends within a period of the expiry.
func (j *judge) judgeEnd(w *wish, cells *roaring.Bitmap, until time.Time) {
	cells = cells.Clone()
	for _, p := range slices.Backward(w.starts) {
		early, late, twice := roaring.New(), roaring.New(), roaring.New()
		tolerance := p.period
		if j.timed {
			tolerance += slack
		}
		from, to := w.end.Add(-tolerance-1), w.end.Add(tolerance)
		if w.end.IsZero() {
			from = p.Time.Add(forever)
		}
		for rank := range roaring.Values(roaring.And(cells, p.cells)) {
			switch {
			case len(j.carrying(rank, j.now, w.refs)) > 1:
				twice.Add(rank)
			case from.After(p.Time) && len(j.carrying(rank, from, w.refs)) == 0:
				early.Add(rank)
			case !w.end.IsZero() && len(j.carrying(rank, to, w.refs)) > 0:
				late.Add(rank)
			}
		}
		cells.AndNot(p.cells)
		if !twice.IsEmpty() {
			j.report.add(Finding{
				Kind: Unasked, Packet: p.Place, Alert: w.alert, Clause: "TS 36.413 8.12.1.2",
				Seen: fmt.Sprintf("%v is on the air twice", w.warning), Wanted: "a Stop for its earlier serial number",
			}, twice)
		}
		j.reportEnd(w, p, early, late, until)
	}
}

func (j *judge) reportEnd(w *wish, p *pdu, early, late *roaring.Bitmap, until time.Time) {
	wrong := roaring.Or(early, late)
	if wrong.IsEmpty() {
		return
	}
	f := Finding{Kind: Timing, Packet: p.Place, Alert: w.alert, Clause: clauseCount, Wanted: "an end within one period of " + stamp(w.end)}
	if w.end.IsZero() {
		f.Wanted = "a count of 0, as the info does not expire"
	}
	stop := lastNaming(w.stops, wrong.Minimum())
	switch end := p.Time.Add(p.duration); {
	case !early.IsEmpty() && stop != nil && stop.index > p.index:
		f.Packet, f.Seen, wrong = stop.Place, fmt.Sprintf("a Stop ends %v at %s, while it is still wanted", w.warning, stamp(stop.Time)), early
		if w.shrunk || slices.ContainsFunc(w.cells.ToArray(), func(rank uint32) bool { return len(j.carrying(rank, j.now, w.refs)) > 0 }) {
			f.Kind, f.Wanted, f.Clause = CellsMissing, "a Stop only for the cells that have left the area", clauseArea
		} else if !j.timed && p.endless() && !w.end.IsZero() {
			f.Severity, f.Wanted = Note, "packets with times, to tell whether that is at its expiry"
		}
	case p.endless() && !late.IsEmpty():
		f.Seen = "a count of 0 runs until it is stopped, and no Stop comes at the expiry"
		if !until.IsZero() && until.Before(w.end) || w.end.Sub(p.Time)/p.period > math.MaxUint16 {
			f.Severity = Note // a timer may be about to send one
		}
	case !p.endless() && (w.end.IsZero() || end.Sub(w.end).Abs() > p.period):
		f.Seen = fmt.Sprintf("a count of %d with a period of %v ends at %s", p.duration/max(p.period, 1), p.period, stamp(end))
	default:
		f.Seen = "the request does not take effect: an eNB keeps the timing of what it already broadcasts, or a later request displaces it"
		f.Wanted, f.Clause = "a Stop before new timing, and "+f.Wanted, "TS 36.413 8.12.1.2"
	}
	j.report.add(f, wrong)
}

// A leftover is cells that a warning is to leave.
type leftover struct {
	*wish
	cells *roaring.Bitmap
	cause *stage
}

// expectGone notes the cells that a stage takes from a wish.
func (j *judge) expectGone(w *wish, s *stage) {
	cells := w.reached.Clone()
	if next := s.successor(w.warning); next != nil && w.whole {
		cells.AndNot(j.around(next.cells))
	} else if next != nil {
		cells.And(roaring.AndNot(w.cells, next.cells))
	}
	w.reached.AndNot(cells)
	if w.end.IsZero() || w.end.After(s.time) {
		j.leftovers = append(j.leftovers, leftover{w, cells, s})
	}
}

// judgeLeftovers checks that what earlier stages ended has left the air.
func (j *judge) judgeLeftovers(standing *stage) {
	for _, l := range j.leftovers {
		at := l.cause.time
		if j.timed {
			at = at.Add(grace)
		}
		refs := maps.Clone(l.refs)
		maps.Copy(refs, l.replaced)
		left, beside := roaring.New(), roaring.New()
		for rank := range roaring.Values(roaring.AndNot(l.cells, j.excused)) {
			for _, ref := range j.carrying(rank, at, refs) {
				switch heir, same := standing.heir(ref, rank); {
				case heir == nil:
					left.Add(rank)
				case !same:
					heir.replaced[ref] = true
					beside.Add(rank)
				}
			}
		}
		j.reportLeftover(l, left, beside)
	}
	j.leftovers = nil
}

// heir returns the wish for a cell that is sent under a reference, or else under another version of it.
func (s *stage) heir(ref cbs.Reference, rank uint32) (heir *wish, same bool) {
	for _, w := range s.wishes {
		for own := range w.refs {
			if own.ID == ref.ID && own.Serial.Code() == ref.Serial.Code() && (w.cells.Contains(rank) || w.reached.Contains(rank)) {
				if heir = w; own == ref {
					return w, true
				}
			}
		}
	}
	return heir, false
}

func (j *judge) reportLeftover(l leftover, left, beside *roaring.Bitmap) {
	f := Finding{Alert: l.cause.alert.Identifier, Kind: Unasked}
	if !beside.IsEmpty() {
		f.Severity, f.Clause = Note, "TS 36.413 8.12.1.2"
		f.Seen, f.Wanted = fmt.Sprintf("%v runs on beside the version that replaces it", l.warning), "a Stop before the new version"
		j.report.add(f, beside)
	}
	if left.IsEmpty() {
		return
	}
	if l.cause.successor(l.warning) != nil {
		f.Kind = CellsExtra
	}
	f.Severity, f.Clause = Error, clauseMsgType
	f.Seen = fmt.Sprintf("%v is still on the air after the %s %s", l.warning, l.cause.alert.MsgType, brief.Quote(f.Alert))
	f.Wanted = "a Stop for every version of it in these cells"
	if p := lastNaming(l.starts, left.Minimum()); p != nil {
		f.Packet = p.Place
	}
	j.report.add(f, left)
}
