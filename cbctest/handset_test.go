package cbctest_test

import (
	"fmt"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// wantShown checks what a handset showed, each as "time since noon, text".
func wantShown(t *testing.T, phone *cbctest.Handset, want ...string) {
	t.Helper()
	var got []string
	for _, n := range phone.Shown() {
		if n.WarningType.Present {
			n.Text = "(" + n.WarningType.Value.String() + ")"
		}
		got = append(got, fmt.Sprint(n.Time.Sub(noon), " ", n.Text))
	}
	same(t, want, got)
}

func TestHandsetHearsItsOwnCell(t *testing.T) {
	l := newLab(t)
	early, elsewhere := must(l.NewHandset(c11)), must(l.NewHandset(c31))
	l.send("a", warning(first, "A"))
	same(t, list(cbctest.Notice{Time: noon, ID: id, Serial: first, Text: "A", Language: language.English}), early.Shown())

	l.wait(10 * time.Second)
	l.send("a", warning(second, "B", func(r *request) { r.Period = 20 }))
	l.wait(time.Second)
	late := must(l.NewHandset(c11))
	l.wait(2 * time.Minute)
	tooLate := must(l.NewHandset(c11))
	l.wait(time.Hour)
	wantShown(t, early, "0s A", "10s B")
	wantShown(t, late, "30s B", "1m0s A")
	wantShown(t, tooLate)
	wantShown(t, elsewhere)
}

func TestHandsetDropsRepeats(t *testing.T) {
	l := newLab(t)
	phone := must(l.NewHandset(c11))
	l.send("a", warning(first, "A"))
	l.wait(23*time.Hour + 59*time.Minute)
	l.send("a", warning(first, "B", endless, func(r *request) { r.Period = 7 }))
	wantShown(t, phone, "0s A")
	l.wait(25 * time.Hour)
	wantShown(t, phone, "0s A", "24h0m3s B", "48h0m4s B")
}

func TestHandsetInJapan(t *testing.T) {
	tokyo := must(sbcap.ParseCell("440-10-1"))
	l := &lab{must(cbctest.NewNetwork(cbctest.Cell{ID: tokyo})), t, noon}
	phone := must(l.NewHandset(tokyo))
	l.send("", warning(first, "A", endless))
	l.wait(90 * time.Minute)
	wantShown(t, phone, "0s A", "1h0m0s A")
}

func TestHandsetHonoursScope(t *testing.T) {
	for scope, want := range map[serial.Scope][]string{
		serial.PLMN:         {"0s A"},
		serial.TrackingArea: {"0s A", "2m0s A"},
		serial.Cell:         {"0s A", "1m0s A", "2m0s A"},
	} {
		l := newLab(t)
		phone := must(l.NewHandset(c11))
		l.send("a", warning(must(serial.New(scope, 1, 0)), "A", endless))
		for _, next := range list(c21, c22, c11) {
			l.wait(time.Minute)
			same(t, nil, phone.Camp(next))
		}
		wantShown(t, phone, want...)
	}
}

func TestHandsetHonoursCoordinates(t *testing.T) {
	inside, outside := cbs.Point{Lat: 46, Lon: 14}, cbs.Point{Lat: 46.1, Lon: 14}
	l := newLab(t)
	at := func(p cbs.Point) *cbctest.Handset {
		phone := must(l.NewHandset(c11))
		phone.MoveTo(p)
		return phone
	}
	lost, resident, neighbour, visitor, latecomer := must(l.NewHandset(c11)), at(inside), at(outside), at(outside), at(outside)
	l.send("a", warning(first, "A", func(r *request) {
		r.Coordinates = must(cbs.Coordinates{Circles: list(cbs.Circle{Centre: inside, Radius: 1000})}.MarshalBinary())
	}))
	l.wait(30 * time.Second)
	visitor.MoveTo(inside)
	l.wait(10 * time.Minute)
	latecomer.MoveTo(inside)
	l.wait(30 * time.Second)
	wantShown(t, latecomer)

	trigger := make([]byte, 1+cbs.PageSize+1)
	copy(trigger, []byte{1, 0x10, 0xc0, 0x11, 0x12, 0x40, 0x10})
	trigger[len(trigger)-1] = 6
	l.send("a", warning(second, "-", func(r *request) { r.ID, r.Content = cbs.GeofenceTrigger, trigger }))
	l.wait(time.Hour)
	wantShown(t, lost, "0s A")
	wantShown(t, resident, "0s A")
	wantShown(t, neighbour)
	wantShown(t, visitor, "1m0s A")
	wantShown(t, latecomer, "11m0s A")
}

func TestHandsetTriggerWithSharedArea(t *testing.T) {
	west, east := cbs.Point{Lat: 46, Lon: 14}, cbs.Point{Lat: 46, Lon: 15}
	around := func(p cbs.Point) func(*request) {
		return func(r *request) {
			r.Coordinates = must(cbs.Coordinates{Circles: list(cbs.Circle{Centre: p, Radius: 1000})}.MarshalBinary())
		}
	}
	for shared, want := range map[bool][]string{false: {"1h0m0s B"}, true: {"1h0m0s A", "1h0m0s B"}} {
		l := newLab(t)
		phone := must(l.NewHandset(c11))
		phone.MoveTo(cbs.Point{})
		l.send("a", warning(first, "A", around(west)))
		l.send("a", warning(second, "B", around(east)))
		l.wait(time.Hour)
		phone.MoveTo(east)
		trigger := must(cbs.Trigger{Warnings: []cbs.Reference{{ID: id, Serial: first}, {ID: id, Serial: second}}, SharedArea: shared}.Content())
		l.send("a", warning(first, "-", func(r *request) { r.ID, r.Content = cbs.GeofenceTrigger, trigger.Data }))
		wantShown(t, phone, want...)
	}
}

func TestHandsetETWS(t *testing.T) {
	etws := func(kind cbs.WarningType) func(*request) {
		return func(r *request) { r.ID, r.Concurrent, r.WarningType = cbs.ETWSTsunami, false, sbcap.Some(kind) }
	}
	l := newLab(t)
	phone := must(l.NewHandset(c11))
	l.send("a", warning(first, "-", etws(cbs.Tsunami|cbs.Popup), func(r *request) { r.Content = nil }))
	l.wait(5 * time.Second)
	l.send("a", warning(first, "Wave", etws(cbs.Tsunami|cbs.Popup)))
	l.wait(5 * time.Second)
	l.send("a", warning(second, "Drill", etws(cbs.TestWarning)))
	l.wait(time.Hour)
	wantShown(t, phone, "0s (tsunami, popup)", "5s Wave", "10s Drill")
}
