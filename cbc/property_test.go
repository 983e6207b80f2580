package cbc_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

var games = flag.Uint64("games", 150, "how many seeds the property tests play")

// A wish is what one language of one alert asks for. Its text starts with the
// names of both, so that the air can be compared with it.
type wish struct {
	text               string
	cells              []sbcap.Cell
	everywhere         bool
	effective, expires time.Time
	level              string
}

func (w *wish) due(now time.Time) bool {
	return !now.Before(w.effective) && (w.expires.IsZero() || now.Before(w.expires))
}

// A story is one alert with its updates, as a plain model has it.
type story struct {
	name     string
	messages []*cap.Alert
	wishes   map[string]*wish // by language
}

// A game plays random steps on a rig, and keeps the model beside it.
type game struct {
	*rig
	random  *rand.Rand
	faulty  bool
	losing  bool // some MME loses what it sends
	delays  map[string]time.Duration
	reboots bool
	stories []*story
	texts   int
}

func newGame(t tester, seed uint64, faulty, reboots bool) *game {
	g := &game{random: rand.New(rand.NewPCG(seed, 0)), faulty: faulty, reboots: reboots, delays: map[string]time.Duration{}}
	config := cbc.Config{Indications: g.chance(2), TrackingAreas: g.chance(4), Update: cbc.UpdateMode(g.random.IntN(2))}
	if g.chance(4) {
		config.MaxPDUSize = 245 // one or two eNBs
	}
	if g.chance(2) {
		g.rig = newPoolRig(t, config)
	} else {
		g.rig = newRig(t, config)
	}
	g.net.IndicationPerENB = g.chance(2)
	return g
}

func (g *game) chance(oneIn int) bool { return g.random.IntN(oneIn) == 0 }

func pick[T any](g *game, list ...T) T { return list[g.random.IntN(len(list))] }

func (g *game) someCells() []sbcap.Cell {
	if g.chance(2) {
		return cellsOf(1, 2, 3, 4, 5, 6)[3*g.random.IntN(3) : 3*(3+g.random.IntN(4))]
	}
	keep := pick(g, allCells...)
	return slices.DeleteFunc(slices.Clone(allCells), func(c sbcap.Cell) bool { return c != keep && g.chance(2) })
}

func (g *game) step() {
	if len(g.stories) == 0 || len(g.stories) < 4 && g.chance(10) {
		g.stories = append(g.stories, &story{name: fmt.Sprint("story", len(g.stories))})
	}
	switch s := pick(g, g.stories...); {
	case len(s.messages) == 0 || g.chance(3):
		g.publish(s)
	case g.chance(6):
		g.cancel(s)
	case g.chance(5):
		if out := g.submit(pick(g, s.messages...)); len(out.PDUs) > 0 {
			g.t.Errorf("a repeated message sent %d PDUs", len(out.PDUs))
		}
	case g.chance(6) && !g.losing:
		// No CBC can tell a second restart within seconds from a repeat, or see that
		// a failure has overtaken a late restart indication.
		g.deliver(g.net.Restart(g.now, g.someCells()...))
		g.advance(time.Minute)
	case g.faulty && g.chance(2):
		g.misbehave()
	default:
		g.advance(pick(g, time.Second, 3*time.Second, 6*time.Second, time.Minute, 7*time.Minute))
	}
	if g.chance(3) && g.reboots {
		g.reboot()
	}
}

func (g *game) misbehave() {
	if g.chance(5) && !g.losing {
		g.deliver(g.net.Fail(g.now, pick(g, allCells...)))
		return
	}
	faulty := pick(g, g.mmes...)
	f := pick(g, cbctest.Faults{}, cbctest.Faults{LoseRequests: true}, cbctest.Faults{LoseAnswers: true},
		cbctest.Faults{UnknownTAIs: tais(pick[sbcap.TAC](g, 100, 200, 300, 400))},
		cbctest.Faults{NotUnderstood: []sbcap.IEID{sbcap.IETAIs}})
	for _, mme := range g.mmes {
		own := cbctest.Faults{}
		if mme == faulty {
			own = f
		}
		// An association delivers in order, so a delay shrinks only when it is idle.
		if _, busy := g.net.Next(); !busy {
			g.delays[mme] = 0
		}
		if g.chance(4) {
			g.delays[mme] = max(g.delays[mme], pick(g, 2*time.Second, 7*time.Second, 40*time.Second))
		}
		own.Delay = g.delays[mme]
		g.faults(own, mme)
	}
	g.losing = f.LoseAnswers || f.LoseRequests
}

// message returns the story's next message, which references the last and any other.
func (g *game) message(s *story, next func(string, *cap.Alert, ...cap.Info) *cap.Alert, infos []cap.Info) *cap.Alert {
	a := alert(fmt.Sprint(s.name, "-", len(s.messages)), infos...)
	if len(s.messages) > 0 {
		a = next(a.Identifier, pick(g, s.messages...), infos...)
		a.References = append(a.References, reference(s.messages[len(s.messages)-1]))
	}
	a.Sent = epoch.Add(time.Duration(len(s.messages)) * time.Second)
	s.messages = append(s.messages, a)
	return a
}

// publish sends an Alert or an Update that keeps some of what the last one had.
func (g *game) publish(s *story) {
	var infos []cap.Info
	wishes := map[string]*wish{}
	for _, lang := range pick(g, []string{"sl"}, []string{"en"}, []string{"sl", "en"}, []string{"en", "sl"}) {
		w, fresh := wish{}, s.wishes[lang] == nil
		if !fresh {
			w = *s.wishes[lang]
		}
		if fresh || g.chance(3) {
			g.texts++
			w.text, w.level = fmt.Sprintf("%s %s: %d", s.name, lang, g.texts), pick(g, "national", "national", "amber")
		}
		if fresh || len(w.cells) == 0 || g.chance(2) {
			w.cells, w.everywhere = g.someCells(), g.chance(6)
		}
		if fresh || g.chance(4) || !w.expires.IsZero() && !w.expires.After(g.now) {
			w.expires = pick(g, time.Time{}, g.now.Add(5*time.Minute), g.now.Add(20*time.Minute), g.now.Add(2*time.Hour))
			w.effective = pick(g, time.Time{}, time.Time{}, time.Time{}, g.now.Add(90*time.Second))
		}
		i := info(lang, w.text, around(w.cells...))
		if w.everywhere {
			i.Areas, w.cells = nil, slices.Clone(allCells)
		}
		wishes[lang], infos = &w, append(infos, with(from(until(i, w.expires), w.effective), "cbs:level", w.level))
	}
	s.wishes = wishes
	g.submit(g.message(s, update, infos))
}

// cancel stops a story, or a part of its area.
func (g *game) cancel(s *story) {
	if g.chance(2) {
		s.wishes = nil
		g.submit(g.message(s, cancel, nil))
		return
	}
	cells := g.someCells()
	for _, w := range s.wishes {
		w.cells = slices.DeleteFunc(slices.Clone(w.cells), func(c sbcap.Cell) bool { return slices.Contains(cells, c) })
	}
	g.submit(g.message(s, cancel, []cap.Info{info("", "Over.", around(cells...))}))
}

// A difference is a text that is on the air in a cell against the model, or the reverse.
type difference struct {
	text    string
	cell    sbcap.Cell
	missing bool
}

func (g *game) differences() (found []difference) {
	for _, c := range allCells {
		air := g.net.OnAir(c, g.now)
		for _, s := range g.stories {
			for lang, w := range s.wishes {
				if !slices.Contains(w.cells, c) || !w.due(g.now) {
					continue
				}
				if !slices.ContainsFunc(air, func(b cbctest.Broadcast) bool { return b.Text == w.text }) {
					found = append(found, difference{w.text, c, true})
				}
				// A replaced version may run on beside the new one.
				air = slices.DeleteFunc(air, func(b cbctest.Broadcast) bool {
					return b.Text == w.text || g.config.Update == cbc.Replace && strings.HasPrefix(b.Text, s.name+" "+lang)
				})
			}
		}
		for _, b := range air {
			if b.Left != 0 { // else it is in its last period, and is not sent again
				found = append(found, difference{b.Text, c, false})
			}
		}
	}
	return found
}

// textsByReference also checks that no reference ever stood for two texts.
func (g *game) textsByReference() map[cbs.Reference]string {
	texts := map[cbs.Reference]string{}
	for _, m := range g.all.starts() {
		text := must(cbs.Content{DCS: m.DCS.Value, Data: m.Content}.Decode()).Body
		if earlier, used := texts[refOf(m)]; used && earlier != text {
			g.t.Errorf("%v stands for %q and for %q", refOf(m), earlier, text)
		}
		texts[refOf(m)] = text
	}
	return texts
}

// checkAir requires an alarm that names the broadcast and the cell of each difference.
func (g *game) checkAir() (excused int) {
	texts, alarms := g.textsByReference(), g.all.alarms()
	for _, d := range g.differences() {
		if excused++; !g.faulty || !slices.ContainsFunc(alarms, func(e cbc.Event) bool {
			return texts[e.Broadcast.Value] == d.text && slices.Contains(e.Cells, d.cell)
		}) {
			g.t.Fatalf("at %v, with no alarm: %+v\n%s", g.now, d, g.log())
		}
	}
	return excused
}

func (g *game) log() string {
	var log strings.Builder
	for _, e := range g.all.Events {
		fmt.Fprintln(&log, e.Time.Format(time.TimeOnly), e.Alert.Identifier, e)
	}
	return log.String()
}

func (g *game) play() {
	for range 40 {
		if g.step(); !g.faulty {
			g.checkAir()
		}
	}
	for mme, delay := range g.delays {
		g.faults(cbctest.Faults{Delay: delay}, mme)
	}
	g.advance(2 * time.Minute)
	g.faults(cbctest.Faults{})
}

func forEachSeed(t *testing.T, play func(t *testing.T, seed uint64)) {
	var seed uint64
	defer func() {
		if t.Failed() {
			t.Log("with seed", seed)
		}
	}()
	for seed = range testkit.Rounds(*games) {
		if play(t, seed); t.Failed() {
			t.FailNow()
		}
	}
}

func TestPropertyASoundNetworkHoldsWhatIsAsked(t *testing.T) {
	forEachSeed(t, func(t *testing.T, seed uint64) {
		g := newGame(t, seed, false, true)
		g.play()
		for _, s := range g.stories {
			if s.wishes = nil; len(s.messages) > 0 {
				g.submit(g.message(s, cancel, nil))
			}
		}
		g.checkAir()
		if status := g.centre.Status(g.now); len(status) > 0 {
			t.Errorf("%v is in force after every alert was cancelled", status[0].Reference)
		}

		g.wantForgotten()
	})
}

func TestPropertyEveryDifferenceHasItsAlarm(t *testing.T) {
	clean := map[bool]uint64{}
	forEachSeed(t, func(t *testing.T, seed uint64) {
		g := newGame(t, seed, true, true)
		g.play()
		clean[g.checkAir() == 0]++
		g.advance(25 * time.Minute)
		g.checkAir()
	})
	// Both sides of the property must be at work.
	if t.Log("games with no difference, and with some:", clean[true], clean[false]); min(clean[true], clean[false]) < testkit.Rounds(*games)/10 {
		t.Error("the games are too alike")
	}
}

func TestPropertyRestoringChangesNothing(t *testing.T) {
	forEachSeed(t, func(t *testing.T, seed uint64) {
		steady, rebooted := newGame(t, seed, true, false), newGame(t, seed, true, true)
		steady.play()
		rebooted.play()
		sameOctets := func(a, b cbc.PDU) bool { return a.MME == b.MME && bytes.Equal(a.Octets, b.Octets) }
		if steady.log() != rebooted.log() || !bytes.Equal(steady.saved(), rebooted.saved()) || !slices.EqualFunc(steady.all.PDUs, rebooted.all.PDUs, sameOctets) {
			t.Errorf("-steady +rebooted:\n%s%s", cmp.Diff(steady.log(), rebooted.log()), cmp.Diff(string(steady.saved()), string(rebooted.saved())))
		}
	})
}
