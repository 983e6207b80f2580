package profile_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/profile"
)

func TestMerging(t *testing.T) {
	elsewhere := func(i *cap.Info) { i.Expires = i.Expires.In(time.FixedZone("", 3600)) }
	likely := graded("Extreme Immediate Likely")
	checkPlans(t, profile.Options{}, []planCase{
		{"same", alert(info(), info(lang("de")), info(in("B"))), "4371[0 2], 4384[1]"},
		{"same base and layout", alert(info(), info(lang("en-US"), says(" Move  uphill.\n"))), "4371[0 1]"},
		{"same instant", alert(info(), info(elsewhere)), "4371[0 1]"},
		{"both in effect", alert(info(), info(effective(-time.Hour))), "4371[0 1]"},
		{"same period", alert(info(), info(param("cbs:period", "60"))), "4371[0 1]"},
		{"weaker identifier", alert(info(), info(likely)), "4372[0 1], note 0 merged"},
		{"in either order", alert(info(likely), info()), "4372[0 1], note 1 merged"},

		{"other text", alert(info(), info(says("Stay."))), "4371[0], 4371[1]"},
		{"other level", alert(info(), info(graded("Severe Immediate Observed"))), "4371[0], 4375[1]"},
		{"other end", alert(info(), info(endless)), "4371[0], 4371[1]"},
		{"other start", alert(info(), info(effective(time.Minute))), "4371[0], 4371[1]"},
		{"other period", alert(info(), info(param("cbs:period", "30"))), "4371[0], 4371[1]"},
		{"other count", alert(info(), info(param("cbs:broadcasts", "0"))), "4371[0], 4371[1]"},
	})

	w := only(t, profile.Options{}, alert(info(in("A", "B")), info(in("C"), param("cbs:indication", "true"))))
	same(t, "areas", w.Areas, districts("A", "B", "C"))
	same(t, "indications, everywhere", []bool{w.Indications, w.Everywhere}, []bool{true, false})
	same(t, "an info with no area", only(t, profile.Options{}, alert(info(), info(in()))).Everywhere, true)
	bare := func(i *cap.Info) { i.Areas = []cap.Area{{Description: "The valley"}} }
	same(t, "a bare description", only(t, profile.Options{}, alert(info(bare))).Everywhere, false)
}

func TestMergingLeavesTheAlertAlone(t *testing.T) {
	all := districts("A", "B", "C")
	a := alert(info(), info(in("D")))
	a.Infos[0].Areas = all[:1] // with room to append in place
	only(t, profile.Options{}, a)
	same(t, "areas", all, districts("A", "B", "C"))
}

// TestEachDistrictHearsItsTexts checks joining and merging together: a district
// is sent every text that is meant for it, and no other.
func TestEachDistrictHearsItsTexts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for _, o := range []profile.Options{{}, fromFile(t, "language.separator = '|'")} {
		for range 1000 {
			a, want, got := alert(), map[string]bool{}, map[string]bool{}
			for range 1 + random.IntN(8) {
				tag := pick("en", "fr", "iu")
				text, names := tag+pick("1", "2", "3"), strings.Fields(pick("A", "B", "A B", "B A", "C A C"))
				a.Infos = append(a.Infos, info(lang(tag), says(text), in(names...)))
				for _, name := range names {
					want[name+" "+text] = true
				}
			}
			planned := map[int]bool{}
			for _, w := range plan(t, o, a).Warnings {
				for _, i := range w.Infos {
					planned[i] = true
				}
				for _, area := range w.Areas {
					for text := range strings.SplitSeq(w.Text, "|") {
						got[area.Geocodes[0].Value+" "+text] = true
					}
				}
			}
			same(t, "what is heard", got, want)
			same(t, "infos planned", len(planned), len(a.Infos))
		}
	}
}

// crowd returns an alert with n infos in two languages, half of which merge.
func crowd(n int) *cap.Alert {
	a := alert()
	for i := range n {
		a.Infos = append(a.Infos, info(lang([]string{"en", "fr"}[i%2]), in(strconv.Itoa(i/2)), says(fmt.Sprint(i%2, max(i/2, n/4)))))
	}
	return a
}

func TestMemoryGrowsLinearly(t *testing.T) {
	for _, o := range []profile.Options{{}, fromFile(t, "language.separator = '|'")} {
		few, many := crowd(1000), crowd(10000)
		small := testkit.Allocated(func() { plan(t, o, few) })
		if large := testkit.Allocated(func() { plan(t, o, many) }); large > 20*small {
			t.Errorf("10 times the infos take %d bytes, against %d", large, small)
		}
	}
}

func TestLongTextIsNotCopiedForEachArea(t *testing.T) {
	a := crowd(1000)
	long := info(lang("iu"), says(strings.Repeat("a", 1<<20)), in())
	for _, i := range a.Infos {
		long.Areas = append(long.Areas, i.Areas...)
	}
	a.Infos = append(a.Infos, long)
	o := fromFile(t, "language.separator = '|'")
	var err error
	if used := testkit.Allocated(func() { _, err = o.Plan(a, noon) }); err == nil || used > 32<<20 {
		t.Errorf("got %v after %d bytes, want a cheap refusal", err, used)
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, separator := range []string{"", "|"} {
		o := fromFile(b, "language.separator = '"+separator+"'")
		for _, n := range []int{2, 1000, 10000} {
			b.Run(fmt.Sprintf("joined=%t/infos=%d", separator != "", n), func(b *testing.B) {
				a := crowd(n)
				b.ReportAllocs()
				for b.Loop() {
					plan(b, o, a)
				}
			})
		}
	}
}
