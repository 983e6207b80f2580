package profile_test

import (
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

// marked gives the areas of an info a geocode each, but for a value of "".
func marked(name string, values ...string) edit {
	return func(i *cap.Info) {
		i.Areas = districts("A", "B", "C")[:len(values)]
		for n, value := range values {
			if value != "" {
				i.Areas[n].Geocodes = append(i.Areas[n].Geocodes, cap.Pair{Name: name, Value: value})
			}
		}
	}
}

func districtsOf(w profile.Warning) (names string) {
	for _, area := range w.Areas {
		names += area.Geocodes[0].Value
	}
	return names
}

func TestEndedAreasAreNotWarned(t *testing.T) {
	const dlc = "layer:EC-MSC-SMC:DLC:1.1"
	for _, o := range []profile.Options{{}, fromFile(t, "name = 'version 1'")} {
		same(t, "ended", districtsOf(only(t, o, alert(info(marked(dlc, "Issued", "ended", "continued"))))), "AC")
		same(t, "unmarked", districtsOf(only(t, o, alert(info(marked(dlc, "", "issued"))))), "B")
		same(t, "no marks", districtsOf(only(t, o, alert(info(marked(dlc, "", ""))))), "AB")
		checkPlans(t, o, []planCase{
			{"some", alert(info(marked(dlc, "issued", "ended"))), "4371[0], note 0 ended-area"},
			{"all, which is not everywhere", alert(info(marked(dlc, "ended", "transitioned_out"))), "skip 0 ended"},
			{"all in an Update", update(info(marked(dlc, "ended"))), "skip 0 ended"},
		})
	}
}

func TestHeightsAreIgnoredWithOneNote(t *testing.T) {
	high := func(i *cap.Info) { i.Areas[0].Altitude = new(1000.0) }
	checkPlans(t, profile.Options{}, []planCase{
		{"two infos", alert(info(high), info(high, lang("fr"))), "4371[0], 4384[1], note -1 altitude"},
	})
}

func TestVersion2StillOpens(t *testing.T) {
	p := read(t, fileAt(t, "testdata/version2.toml"))
	same(t, "union and follow-ups", []bool{p.Settings().Union, p.Settings().FollowUpsNarrow}, []bool{true, true})
	o := profile.Options{Rules: p}
	same(t, "placeholder", only(t, o, alert(info(says("N.v.t")))).Text, "Flood")
	same(t, "the default ones are replaced", only(t, o, alert(info(says("None")))).Text, "None")
	same(t, "marks", districtsOf(only(t, o, alert(info(marked("state", "closed", "reopened"))))), "B")
	same(t, "secondary", outline(plan(t, o, alert(info(lang("nl")), info(lang("nl-x-simple"), says("Ga."))))), "4371[0], skip 1 secondary")

	circle := []cap.Circle{{Radius: 1}}
	district, hole, mark := cap.Pair{Name: "DISTRICT", Value: "A"}, cap.Pair{Name: "EXCLUDE_POLYGON"}, cap.Pair{Name: "State", Value: "open"}
	a := alert(info(func(i *cap.Info) { i.Areas = []cap.Area{{Circles: circle, Geocodes: []cap.Pair{district, hole, mark}}} }))
	same(t, "union", only(t, o, a).Areas, []cap.Area{{Circles: circle, Geocodes: []cap.Pair{hole, mark}}, {Geocodes: []cap.Pair{district}}})
}

func TestPlainGermanWithinALargerArea(t *testing.T) {
	round := func(radius cap.Kilometres) edit {
		return func(i *cap.Info) {
			i.Areas = []cap.Area{{Circles: []cap.Circle{{Centre: cap.Point{Lat: 50, Lon: 10}, Radius: radius}}}}
		}
	}
	both := func(i *cap.Info) {
		i.Areas = []cap.Area{{Geocodes: append(districts("A")[0].Geocodes, districts("B")[0].Geocodes...)}}
	}
	german := func(usual, plain edit) *cap.Alert {
		return alert(info(lang("de"), usual), info(lang("de-LS"), says("Viel Wasser."), plain))
	}
	checkPlans(t, profile.Options{}, []planCase{
		{"a smaller shape", german(round(9), round(5)), "4371[0], skip 1 secondary"},
		{"a larger one", german(round(5), round(9)), "4371[0], 4371[1]"},
		{"one of the geocodes", german(both, in("B")), "4371[0], skip 1 secondary"},
		{"one more", german(in("B"), both), "4371[0], 4371[1]"},
	})
}
