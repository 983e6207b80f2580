package cbc_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"golang.org/x/text/language"
)

var (
	storms     = flag.Uint64("storms", 300, "how many storms TestStorms plays")
	firstStorm = flag.Uint64("first-storm", 0, "the seed of the first")
)

// A demand is what one alert, or one ETWS warning, asks to have on the air.
type demand struct {
	name, text         string // the text starts with the name
	area               []spot
	everywhere         bool
	period             time.Duration
	effective, expires time.Time

	displaced map[spot]bool // by an ETWS warning; in GSM, that ends only another
	latest    *cap.Alert    // nil for ETWS
	ref       cbs.Reference // for ETWS
}

// A storm changes some alerts while nodes misbehave. Then the nodes mend, and from
// three minutes on it judges the air, and nothing else.
type storm struct {
	*world
	random  *rand.Rand
	demands map[string]*demand
	serial  int

	faulty    map[string]cbctest.Faults
	incurable string   // a member of a pool that never mends, or none
	focus     []string // in a narrow storm, the only nodes that misbehave
	plan      plan
	restarted map[int]time.Time // by site

	wholeNetwork, etws, moves, removals bool // what may happen
	unknownAreas                        bool // has happened, which takes five minutes to mend
	actedUnseen                         bool // the incurable has, with its link down, so that has to come back
	saving                              func()
}

func (s *storm) chance(oneIn int) bool { return s.random.IntN(oneIn) == 0 }

func choose[T any](s *storm, list ...T) T { return list[s.random.IntN(len(list))] }

func newStorm(t tester, seed uint64) *storm {
	s := &storm{
		random: rand.New(rand.NewPCG(seed, 1)), demands: map[string]*demand{},
		faulty: map[string]cbctest.Faults{}, restarted: map[int]time.Time{},
	}
	config := cbc.Config{Indications: s.chance(3), TrackingAreas: s.chance(4), Attempts: choose(s, 0, 0, 1, 5)}
	if s.chance(4) {
		config.Update = cbc.Replace
	}
	if s.chance(4) {
		config.MaxPDUSize = 248 // one or two stations
	}
	s.etws, s.moves, s.removals = s.chance(4), s.chance(6), s.chance(5)
	s.wholeNetwork = !s.moves // a request without lists would reach the moved cells from both sides
	truth := usual
	if s.moves {
		truth = physical
	}
	s.world = newWorld(t, config, truth)
	s.net.Seed, s.net.IndicationPerENB, s.net.Osmocom = seed, s.chance(2), s.chance(2)
	if s.chance(3) {
		s.incurable = choose(s, mmeA, mmeA, mmeC, iwfA)
	}
	if seed%5 == 0 {
		s.focus = choose(s, []string{mmeB}, []string{bsc}, []string{mmeA}, []string{mmeA, mmeA, mmeC})
	}
	return s
}

var nodes = []string{mmeA, mmeA, mmeB, mmeC, iwfA, iwfB, iwfC, bsc}

const busy, invalid = sbcap.CauseCapacityExceeded, sbcap.CauseParameterValueInvalid

// steady are the faults that a member of a pool may keep for good.
var steady = []cbctest.Faults{
	{LoseRequests: true}, {LoseAnswers: true}, {Stall: true}, {Delay: 40 * time.Second},
	{RefuseStarts: busy, RefuseStops: busy}, {RefuseStarts: busy}, {RefuseStops: busy}, {RefuseStops: invalid},
	{RefuseStarts: busy, LoseAnswers: true}, {RefuseStops: busy, LoseAnswers: true},
}

func (s *storm) misbehave() {
	node := choose(s, nodes...)
	if s.chance(5) {
		s.link(node, s.down[node] || s.chance(4))
		return
	}
	f := choose(s, steady...)
	switch s.random.IntN(12) {
	case 0, 1, 2:
		f = cbctest.Faults{}
	case 3:
		f = cbctest.Faults{Delay: choose(s, 2*time.Second, 7*time.Second), Jitter: choose(s, 0, 2*time.Second, 30*time.Second)}
	case 4:
		f.Loss, f.Jitter = 0.4, choose(s, 0, 3*time.Second)
	case 5:
		f.Jitter = choose(s, 2*time.Second, 20*time.Second)
	case 6:
		if node == mmeA && s.incurable != mmeC { // so that the other member has to do
			f = cbctest.Faults{RefuseStarts: invalid}
		} else if node != bsc && s.chance(2) {
			tac := uint32(choose(s, 100, 200, 300))
			f, s.unknownAreas = cbctest.Faults{Delay: f.Delay, UnknownAreas: []network.AreaCode{
				{Radio: network.LTE, PLMN: plmn, Code: tac}, {Radio: network.NR, PLMN: plmn, Code: 70000 + tac},
			}}, true
		}
	}
	s.setFaults(node, f)
}

func (s *storm) setFaults(node string, f cbctest.Faults) {
	s.note("%s has faults %+v", node, f)
	s.actedUnseen = s.actedUnseen || node == s.incurable && s.down[node] && s.faulty[node].Stall
	s.faulty[node] = f
	s.faults(f, node)
}

// restart has a site of one radio lose its warnings, if the centre can come to know:
// by an indication, or by a link's rise.
func (s *storm) restart() {
	n, radio := 1+s.random.IntN(6), choose(s, network.LTE, network.LTE, network.NR, network.GSM)
	var cells []network.Identity
	heard := false
	for rank := range network.Rank(s.config.Inventory.Len()) {
		if e := s.config.Inventory.At(rank); e.Cell.Radio == radio && spotOf(e.Cell).site == n {
			cells = append(cells, e.Cell)
			heard = slices.ContainsFunc(e.Pool, func(node network.MME) bool {
				f := s.faulty[string(node)]
				return string(node) != s.incurable && (s.down[string(node)] || !f.LoseAnswers && !f.Stall && f.Loss == 0)
			})
		}
	}
	// No CBC can tell a second restart within seconds from a repeat through another MME.
	if heard && (!s.moves || n != 3) && s.now.Sub(s.restarted[n]) > 2*time.Minute {
		s.note("%v restart", cells)
		s.restarted[n] = s.now
		s.deliver(s.net.RestartCells(s.now, cells...))
	}
}

func (s *storm) someSpots() (list []spot) {
	first := 1 + s.random.IntN(6)
	last, ragged := first+s.random.IntN(7-first), s.chance(3)
	for n := first; n <= last; n++ {
		for sector := 1; sector <= 2; sector++ {
			if !ragged || !s.chance(3) {
				list = append(list, spot{n, sector})
			}
		}
	}
	if !slices.ContainsFunc(list, func(p spot) bool { return p.site != 2 }) { // which may be left out
		list = append(list, spot{choose(s, 1, 3, 4), 1})
	}
	return list
}

func (s *storm) submit(d *demand, kind func(string, *cap.Alert, ...cap.Info) *cap.Alert, infos ...cap.Info) {
	s.serial++
	a := alert(fmt.Sprint(d.name, "-", s.serial), infos...)
	if d.latest != nil {
		a = kind(a.Identifier, d.latest, infos...)
	}
	d.latest = a
	s.run(s.centre.Submit(a, s.now))
}

// change sends an Alert, an Update of one thing, or a Cancel of all or a part.
func (s *storm) change(name string) {
	d, what := s.demands[name], choose(s, "text", "text", "area", "area", "expires", "period", "cancel", "part", "nothing")
	switch {
	case d == nil:
		s.serial++
		d, what = &demand{name: fmt.Sprint(name, s.serial)}, "all"
		s.demands[name] = d
	case what == "cancel":
		s.end(name)
		return
	case what == "part":
		part := s.someSpots()
		d.area = slices.DeleteFunc(slices.Clone(d.area), func(p spot) bool { return slices.Contains(part, p) })
		if !slices.ContainsFunc(d.area, func(p spot) bool { return p.site != 2 }) {
			s.end(name)
			return
		}
		s.note("%s is cancelled in %v", d.name, part)
		s.submit(d, cancel, info("", "Over.", spots(part...)))
		return
	}
	s.vary(d, what)
	i := with(from(until(info("en", d.text, spots(d.area...)), d.expires), d.effective), "cbs:period", strconv.Itoa(int(d.period.Seconds())))
	if d.displaced = nil; d.everywhere {
		i.Areas, d.area = nil, allSpots
	}
	s.note("%q: in %v (everywhere is %v), every %v, from %s to %s", d.text, d.area, d.everywhere, d.period, d.effective.Format("04:05"), d.expires.Format("04:05"))
	s.submit(d, update, i)
}

var allSpots = []spot{{1, 1}, {1, 2}, {2, 1}, {2, 2}, {3, 1}, {3, 2}, {4, 1}, {4, 2}, {5, 1}, {5, 2}, {6, 1}, {6, 2}}

func (s *storm) vary(d *demand, what string) {
	if what == "all" || what == "text" {
		d.text = fmt.Sprint(d.name, " ", s.serial)
	}
	if what == "all" || what == "area" {
		d.area, d.everywhere = s.someSpots(), s.wholeNetwork && s.chance(5)
	}
	if what == "all" || what == "period" {
		d.period = choose(s, 30*time.Second, time.Minute, 2*time.Minute)
	}
	if what == "all" || what == "expires" || !d.expires.IsZero() && !d.expires.After(s.now) {
		d.expires = choose(s, time.Time{}, s.now.Add(3*time.Minute), epoch.Add(26*time.Minute), epoch.Add(32*time.Minute))
		d.effective = choose(s, time.Time{}, time.Time{}, time.Time{}, time.Time{}, s.now.Add(90*time.Second))
	}
}

func (s *storm) end(name string) {
	d := s.demands[name]
	delete(s.demands, name)
	if s.note("%s is cancelled", d.name); d.latest != nil {
		s.submit(d, cancel)
	} else if out, err := s.centre.Stop(d.ref, s.now); err == nil {
		s.run(out, nil)
	}
}

// quake starts an ETWS warning, which ends what its cells broadcast, or stops one.
func (s *storm) quake() {
	name := choose(s, "e", "f")
	if s.demands[name] != nil {
		s.end(name)
		return
	}
	s.serial++
	d := &demand{name: fmt.Sprint(name, s.serial), area: s.someSpots(), period: time.Minute, expires: choose(s, s.now.Add(3*time.Minute), epoch.Add(28*time.Minute))}
	d.text = d.name + " quake"
	for _, other := range s.demands {
		for _, p := range d.area {
			if !other.effective.After(s.now) {
				other.displaced = maps.Collect(maps.All(other.displaced))
				other.displaced[p] = true
			}
		}
	}
	s.demands[name] = d
	s.note("%q: in %v, to %s", d.text, d.area, d.expires.Format("04:05"))
	ref, out, err := s.centre.Start(cbc.Warning{
		ID: cbs.ETWSEarthquake, WarningType: sbcap.Some(cbs.Earthquake), Content: must(cbs.Encode(d.text, language.English)),
		Target: cbc.Target{Areas: []cap.Area{spots(d.area...)}}, Period: d.period, Expires: d.expires,
	}, s.now)
	d.ref = ref
	s.run(out, err)
}

func (s *storm) step() {
	switch n := s.random.IntN(20); {
	case n < 7:
		s.misbehave()
	case n < 12:
		s.change(choose(s, "a", "a", "b"))
	case n < 14:
		s.restart()
	case n == 14 && s.etws:
		s.quake()
	case n == 15 && (s.moves || s.removals):
		if s.plan = choose(s, usual, reduced, moved); s.plan == moved && !s.moves || s.plan == reduced && !s.removals {
			s.plan = usual
		}
		s.reload(s.plan)
	default:
		s.advance(choose(s, time.Second, 3*time.Second, 6*time.Second, 20*time.Second, time.Minute, 2*time.Minute))
	}
}

// narrowStep crowds the faults of a few nodes round the changes of one alert, as
// the rarer repairs need.
func (s *storm) narrowStep() {
	switch n := s.random.IntN(10); {
	case n < 3:
		node, f := choose(s, s.focus...), choose(s, steady...)
		if s.chance(2) {
			f.Delay = choose(s, 0, 3*time.Second, 8*time.Second, 20*time.Second, 40*time.Second, 80*time.Second)
		}
		if s.chance(3) {
			f = cbctest.Faults{Delay: f.Delay}
		}
		s.setFaults(node, f)
	case n < 6:
		s.change("a")
	default:
		s.advance(choose(s, time.Second, 3*time.Second, 6*time.Second, 12*time.Second, 30*time.Second))
	}
}

func (s *storm) play() {
	step, steps := s.step, 45
	if s.focus != nil {
		step, steps = s.narrowStep, 10+s.random.IntN(30)
	}
	for range steps {
		if s.now.Before(epoch.Add(16 * time.Minute)) {
			step()
			s.saving()
		}
	}
	s.mend()
	for s.now.Before(epoch.Add(36 * time.Minute)) {
		s.judge()
		s.saving()
		s.advance(time.Duration(60+s.random.IntN(120)) * time.Second)
	}
	for _, name := range slices.Sorted(maps.Keys(s.demands)) {
		s.end(name)
	}
	s.advance(3 * time.Minute)
	if air := s.net.Air(s.now); len(air) > 0 {
		s.t.Fatalf("at the end %v broadcasts %+v", air[0].Cell, air[0].Broadcast)
	}
	for _, b := range s.centre.Summary(s.now) {
		s.t.Fatalf("at the end %v is %s", b.Reference, b.Phase)
	}
	if due, ok := s.centre.NextTick(); ok && s.incurable == "" {
		s.t.Fatalf("at the end a tick is due at %v", due)
	}
}

func (s *storm) mend() {
	s.note("the nodes mend")
	for _, i := range s.random.Perm(len(nodes) - 1) {
		node, f := nodes[i+1], cbctest.Faults{}
		if node == s.incurable {
			f = choose(s, steady...)
		}
		if s.setFaults(node, f); s.down[node] && (node != s.incurable || s.chance(2) || s.actedUnseen) {
			s.link(node, true)
		}
	}
	if s.advance(3 * time.Minute); s.unknownAreas {
		s.advance(3 * time.Minute)
	}
}

// judge compares the air with the demands.
func (s *storm) judge() {
	air, truth := s.air(), inventories()[usual]
	for rank := range network.Rank(truth.Len()) {
		id := truth.At(rank).Cell
		left := slices.DeleteFunc(air[id], func(b cbctest.Broadcast) bool { return b.Text == "" }) // a primary notification
		for _, d := range s.demands {
			needed, allowed := s.expect(d, id)
			i := slices.IndexFunc(left, func(b cbctest.Broadcast) bool { return b.Text == d.text })
			switch {
			case needed && i < 0:
				s.t.Fatalf("at %v, %v lacks %q", s.now.Sub(epoch), id, d.text)
			case needed && id.Radio != network.GSM && left[i].Period != d.period:
				s.t.Fatalf("at %v, %v has %q every %v", s.now.Sub(epoch), id, d.text, left[i].Period)
			case allowed && s.config.Update == cbc.Replace && id.Radio != network.GSM:
				left = slices.DeleteFunc(left, func(b cbctest.Broadcast) bool { return strings.HasPrefix(b.Text, d.name+" ") })
			case allowed && i >= 0:
				left = slices.Delete(left, i, i+1)
			}
		}
		for _, b := range left {
			if b.Left != 0 { // else it is in its last period, and is not sent again
				s.t.Fatalf("at %v, %v has %q", s.now.Sub(epoch), id, b.Text)
			}
		}
	}
}

// expect returns whether a cell has to broadcast a demand now, and whether it may.
func (s *storm) expect(d *demand, id network.Identity) (needed, allowed bool) {
	p := spotOf(id)
	due := !s.now.Before(d.effective) && (d.expires.IsZero() || s.now.Before(d.expires))
	allowed = !s.now.Before(d.effective) && (d.expires.IsZero() || s.now.Before(d.expires.Add(d.period)))
	if p.site == 2 && s.plan == reduced { // only a request without its cells may reach it
		return false, allowed && id.Radio != network.GSM && (d.everywhere || s.config.TrackingAreas)
	}
	inside := slices.Contains(d.area, p)
	return due && inside && (id.Radio == network.GSM && d.latest != nil || !d.displaced[p]), allowed && inside
}

// A witness turns the failure of a storm into a panic, so that it can be played again.
type witness struct{ tester }

type verdict string

func (witness) Fatalf(format string, args ...any) { panic(verdict(fmt.Sprintf(format, args...))) }

// blow plays one storm. With saves, it saves after each step and restores now and then.
func blow(t *testing.T, seed uint64, saves bool, log *strings.Builder) (s *storm, failure verdict) {
	defer func() {
		if p := recover(); p != nil {
			var ok bool
			if failure, ok = p.(verdict); !ok {
				panic(fmt.Sprint("storm ", seed, ": ", p))
			}
		}
	}()
	s = newStorm(witness{t}, seed)
	coin := rand.New(rand.NewPCG(seed, 2))
	s.log, s.saving = log, func() {
		if saves && coin.IntN(4) == 0 {
			s.reboot()
		} else if saves {
			save(s.centre)
		}
	}
	s.note("%+v", s.config)
	s.play()
	return s, ""
}

// rare are the seeds of storms that have shown a fault, or that need a rule which the
// first few hundred do not.
// Any change to how storms are drawn makes them ordinary ones.
var rare = []uint64{664, 748, 3617, 5625, 5921, 10334, 12902, 15440, 41947}

// TestStorms is the promise of docs/lifecycle.md. One storm in eight is played again
// with saves, which must not change one PDU.
func TestStorms(t *testing.T) {
	count, failed := *storms, 0
	if testing.Short() {
		count /= 10
	}
	var seeds []uint64
	for i := range count {
		seeds = append(seeds, *firstStorm+i)
	}
	if count > 1 {
		seeds = append(seeds, rare...)
	}
	for _, seed := range seeds {
		s, failure := blow(t, seed, false, nil)
		if failure == "" && seed%8 == 0 {
			var again *storm
			if again, failure = blow(t, seed, true, nil); failure == "" && again.digest != s.digest {
				failure = "with saves, other PDUs are sent"
			}
		}
		if failure == "" {
			continue
		}
		if t.Errorf("storm %d: %s", seed, failure); failed == 0 {
			var log strings.Builder
			blow(t, seed, false, &log)
			t.Log("\n" + log.String())
		}
		if failed++; failed == 20 {
			t.FailNow()
		}
	}
}
