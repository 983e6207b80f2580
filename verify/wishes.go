package verify

import (
	"reflect"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/screen"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A warning is one text on one channel. New text is a new warning; a new area or
// expiry is a new [wish] for the same one.
type warning struct {
	id       cbs.MessageID
	language language.Tag
	dcs      cbs.DCS
	view     screen.View
	words    string

	// What the CBC has done about it, up to the packet in play.
	starts   []*pdu
	stops    []*pdu
	refs     map[cbs.Reference]bool // under which it has sent it
	replaced map[cbs.Reference]bool // of earlier versions, which run on beside it
	reached  *roaring.Bitmap
	whole    bool // it has named whole tracking areas
}

func (w *warning) String() string { return brief.Quote(w.view.Text) }

// A wish is a warning in some cells until some time. Stages share it while it stands.
type wish struct {
	*warning
	alert    string
	cells    *roaring.Bitmap
	end      time.Time // zero is until stopped
	period   time.Duration
	areas    []cap.Area
	geofence bool
	shrunk   bool            // cells have left the area since the wish before
	claimed  *roaring.Bitmap // the cells that a request has been found for
}

// A stage lasts from one change in what is asked to the next. The first has no alert.
type stage struct {
	alert   *cap.Alert
	held    bool // the change is that an info of the alert takes effect
	time    time.Time
	refusal error
	wishes  []*wish
	ended   []*wish // those of the stage before that no longer stand
	pdus    []*pdu
}

// successor returns the stage's wish for a warning, or nil.
func (s *stage) successor(w *warning) *wish {
	if i := slices.IndexFunc(s.wishes, func(next *wish) bool { return next.warning == w }); i >= 0 {
		return s.wishes[i]
	}
	return nil
}

// A planner asks a centre of our own what the alerts want.
type planner struct {
	*judge
	centre *cbc.Centre
	stages []*stage
	wishes map[cbs.Reference]*wish // of the last stage, by our centre's own references
	held   []cbc.Broadcast
}

// plan returns the stages of the alerts, each with the PDUs that act on it.
func (j *judge) plan(alerts []Alert, pdus []*pdu) ([]*stage, error) {
	centre, err := cbc.New(j.config)
	if err != nil {
		return nil, err
	}
	p := planner{judge: j, centre: centre, stages: []*stage{{}}}
	for _, a := range alerts {
		s := &stage{alert: a.CAP, time: a.Given}
		if s.time.IsZero() {
			s.time = a.CAP.Sent
		}
		s.time = latest(s.time, p.last().time)
		p.release(func(start time.Time) bool { return !start.After(s.time) })
		_, s.refusal = centre.Submit(a.CAP, s.time)
		p.add(s)
	}
	p.release(func(time.Time) bool { return true })
	j.align(p.stages, pdus)
	return p.stages, nil
}

func (p *planner) last() *stage { return p.stages[len(p.stages)-1] }

// release adds a stage for each start that was held back and is due.
func (p *planner) release(due func(time.Time) bool) {
	for len(p.held) > 0 {
		first := slices.MinFunc(p.held, func(a, b cbc.Broadcast) int { return a.Start.Compare(b.Start) })
		if !due(first.Start) {
			return
		}
		p.centre.Tick(first.Start)
		p.add(&stage{alert: p.last().alert, held: true, time: first.Start})
	}
}

// add fills in what the centre now wants, and appends the stage.
func (p *planner) add(s *stage) {
	wishes := map[cbs.Reference]*wish{}
	p.held = nil
	for _, b := range p.centre.Status(s.time) {
		if len(b.Others.Requested) > 0 {
			p.report.add(Finding{
				Kind: Input, Severity: Note, Alert: b.Alert.Identifier, Clause: clauseArea,
				Seen: "an area with NR or GSM cells, which are not judged", Wanted: "a look at those with decode",
			}, nil)
		}
		switch {
		case b.Phase == cbc.PhaseHeld && b.Start.After(s.time):
			p.held = append(p.held, b)
		case b.Phase != cbc.PhaseRunning || len(b.Coverage.Requested) == 0:
		case b.End.IsZero() || b.End.After(s.time):
			wishes[b.Reference] = p.wish(b)
			s.wishes = append(s.wishes, wishes[b.Reference])
		}
	}
	s.ended = slices.DeleteFunc(slices.Clone(p.last().wishes), func(w *wish) bool { return slices.Contains(s.wishes, w) })
	p.stages, p.wishes = append(p.stages, s), wishes
}

// wish returns what a broadcast of our centre stands for.
func (p *planner) wish(b cbc.Broadcast) *wish {
	cells, _ := p.ranks(b.Coverage.Requested)
	w := &wish{alert: b.Alert.Identifier, cells: cells, end: b.End, period: b.Period, areas: b.Areas, geofence: len(b.Coordinates) > 0, claimed: roaring.New()}
	old := p.wishes[b.Reference]
	switch {
	case old == nil:
		view, _ := screen.Read(b.Content) // our own pages are text
		w.warning = &warning{
			id: b.ID, language: b.Language, dcs: b.Content.DCS, view: view, words: screen.Words(view.Text),
			refs: map[cbs.Reference]bool{}, replaced: map[cbs.Reference]bool{}, reached: roaring.New(),
		}
	case old.cells.Equals(w.cells) && old.end.Equal(w.end) && old.period == w.period && reflect.DeepEqual(old.areas, w.areas):
		return old
	default:
		w.warning, w.shrunk = old.warning, old.cells.AndCardinality(cells) < old.cells.GetCardinality()
	}
	return w
}

func latest(a, b time.Time) time.Time {
	if a.Before(b) {
		return b
	}
	return a
}
