package verify

import (
	"math"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Nothing in a PDU says which alert it answers, and a capture does not say when each
// alert was given. So the PDUs are cut into one run for each stage, in the way that is
// kindest to the CBC. These are the costs of a cut; only their order matters.
const (
	costUnrelated  = 12
	costText       = 4
	costElsewhere  = 3
	costIdentifier = 2
	costDamage     = 1
	costLanguage   = 1
	costUnmet      = 2 // a wish ends with none of its cells on the air
	costStray      = 0.25
)

// runs returns a text's runs of three characters, sorted. Damage leaves most of them.
func runs(words string) (all []uint64) {
	var run uint64
	for _, c := range words {
		run = (run<<21 | uint64(c)) &^ (1 << 63)
		all = append(all, run)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// trace finds, for each text that no wish has, the ones that it is a damaged copy of:
// those most like it, if they share half of their runs.
func trace(pdus []*pdu, wishes []*wish) {
	asked, traced := map[string][]uint64{}, map[string][]string{}
	for _, w := range wishes {
		asked[w.words] = runs(w.words)
	}
	for _, p := range pdus {
		if p.text == nil || asked[p.text.words] != nil {
			continue
		}
		if _, done := traced[p.text.words]; !done {
			traced[p.text.words] = likest(runs(p.text.words), asked)
		}
		p.text.copyOf = traced[p.text.words]
	}
}

func likest(own []uint64, asked map[string][]uint64) (found []string) {
	best := 0.5
	for words, theirs := range asked {
		common := 0
		for _, run := range own {
			if _, ok := slices.BinarySearch(theirs, run); ok {
				common++
			}
		}
		switch share := float64(common) / float64(len(own)+len(theirs)-common); {
		case share > best:
			best, found = share, []string{words}
		case share == best:
			found = append(found, words)
		}
	}
	return found
}

// misfit says how unlike a wish a start is. It must agree in two of text,
// identifier and place to be an attempt at it, where a damaged text agrees.
func misfit(p *pdu, w *wish) float64 {
	var cost float64
	differences := 0
	differ := func(different bool, by float64) {
		if different {
			cost += by
			differences++
		}
	}
	if slices.Contains(p.text.copyOf, w.words) {
		cost += costDamage
	} else {
		differ(p.text.words != w.words, costText)
	}
	differ(p.ref.ID != w.id, costIdentifier)
	if differences > 1 {
		return costUnrelated
	}
	shared := p.cells.AndCardinality(w.cells)
	if differ(shared == 0, costElsewhere); differences > 1 {
		return costUnrelated
	}
	if !p.text.view.Names(w.language) {
		cost += costLanguage
	}
	return cost + 1 - float64(shared)/float64(max(p.cells.GetCardinality(), 1))
}

// An aligner follows the PDUs with a rough air that has no clock.
type aligner struct {
	timed  bool
	wishes []*wish
	onAir  map[cbs.Reference]*roaring.Bitmap
	kin    map[cbs.Reference]*wish // what each was last most like
	unmet  map[*wish]float64
	misfit map[*wish]float64 // of the PDU at hand
}

// align deals the PDUs out to the stages, in order, at the least cost.
func (j *judge) align(stages []*stage, pdus []*pdu) {
	a := aligner{
		timed: j.timed, onAir: map[cbs.Reference]*roaring.Bitmap{}, kin: map[cbs.Reference]*wish{},
		unmet: map[*wish]float64{}, misfit: map[*wish]float64{},
	}
	for _, s := range stages {
		for _, w := range s.wishes {
			if a.unmet[w] == 0 {
				a.wishes, a.unmet[w] = append(a.wishes, w), costUnmet
			}
		}
	}
	trace(pdus, a.wishes)
	// cost[i] is the least with which the PDUs so far end in stage i. moved[k][i] says
	// that the best way there left stage i-1 just before PDU k.
	cost := slices.Repeat([]float64{math.Inf(1)}, len(stages))
	cost[0] = 0
	moved := make([][]bool, len(pdus)+1)
	for k := range moved {
		moved[k] = a.moveOn(stages, cost)
		if k < len(pdus) {
			a.take(pdus[k])
			for i, s := range stages {
				cost[i] += a.cost(pdus[k], s)
			}
		}
	}
	for i, k := len(stages)-1, len(pdus); k > 0; {
		if moved[k][i] {
			i--
		} else {
			k--
			stages[i].pdus = append(stages[i].pdus, pdus[k])
		}
	}
	for _, s := range stages {
		slices.Reverse(s.pdus)
	}
}

// moveOn lets each stage take over from the one before. In a tie it does so as late as it can.
func (a *aligner) moveOn(stages []*stage, cost []float64) []bool {
	const rounding = 1e-9
	moved := make([]bool, len(stages))
	for i := 1; i < len(stages); i++ {
		through := cost[i-1]
		for _, w := range stages[i].ended {
			through += a.unmet[w]
		}
		if through <= cost[i]+rounding {
			cost[i], moved[i] = through, true
		}
	}
	return moved
}

// take puts a PDU on the rough air.
func (a *aligner) take(p *pdu) {
	switch p.message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		least := float64(costUnrelated)
		for _, w := range a.wishes {
			if a.misfit[w] = misfit(p, w); a.misfit[w] < least {
				least, a.kin[p.ref] = a.misfit[w], w
			}
		}
		if a.onAir[p.ref] == nil {
			a.onAir[p.ref] = roaring.New()
		}
		a.onAir[p.ref].Or(p.cells)
	case *sbcap.StopWarningRequest:
		if cells := a.onAir[p.ref]; cells != nil {
			cells.AndNot(p.cells)
		}
	}
	kin := a.kin[p.ref]
	if kin == nil {
		return
	}
	onAir := roaring.New()
	for ref, other := range a.kin {
		if alike(other, kin) {
			onAir.Or(a.onAir[ref])
		}
	}
	for _, w := range a.wishes {
		if alike(w, kin) {
			a.unmet[w] = costUnmet * (1 - float64(onAir.AndCardinality(w.cells))/float64(onAir.OrCardinality(w.cells)))
		}
	}
}

func alike(a, b *wish) bool { return a.id == b.id && a.words == b.words }

// cost says how badly the PDU that was last taken fits a stage.
func (a *aligner) cost(p *pdu, s *stage) (cost float64) {
	if s.alert == nil {
		return costUnrelated + 1 // so that the first alert takes what no other does
	}
	at := s.time
	if a.timed {
		if at = p.Time; at.Before(s.time.Add(-time.Minute)) {
			cost += costStray
		}
	}
	switch kin := a.kin[p.ref]; {
	case p.text != nil:
		least := float64(costUnrelated)
		for _, w := range s.wishes {
			fit := a.misfit[w]
			if p.endless() != w.end.IsZero() || !p.endless() && at.Add(p.duration).Sub(w.end).Abs() > p.period {
				fit += costStray
			}
			least = min(least, fit)
		}
		cost += least
	case kin != nil && slices.ContainsFunc(s.wishes, func(w *wish) bool { return alike(w, kin) && w.cells.Intersects(p.cells) }):
		cost += costStray // a Stop for what is still wanted
	}
	return cost
}
