package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
	"github.com/tocsin-cbs/tocsin/verify"
)

// The requests in these tests are written out, and owe nothing to package cbc.
// Sites 0 to 7 have a cell each. Two make a tracking area, and four have one MME.
var (
	noon   = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	plmn   = must(sbcap.ParsePLMN("001-01"))
	config = configFor(8)
)

type (
	request = sbcap.WriteReplaceWarningRequest
	edit    = func(*request)
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func configFor(sites int) cbc.Config {
	var all []network.Cell
	for site := range sites {
		all = append(all, network.Cell{
			ID: cell(site), TAC: tai(site).TAC, Site: cap.Point{Lat: 46, Lon: 14}, Pool: network.Pool{network.MME(fmt.Sprint("mme-", site/4%2))},
			Geocodes: []cap.Pair{{Name: "SITE", Value: fmt.Sprint(site)}},
		})
	}
	return cbc.Config{Inventory: must(network.New(all)), Profile: profile.Options{Language: language.English}}
}

func cell(site int) sbcap.Cell { return sbcap.Cell{PLMN: plmn, ID: sbcap.CellID(site+1) << 8} }
func tai(site int) sbcap.TAI   { return sbcap.TAI{PLMN: plmn, TAC: sbcap.TAC(100 + site/2)} }
func minute(n int) time.Time   { return noon.Add(time.Duration(n) * time.Minute) }

func lists(sites []int) (tais []sbcap.TAI, area sbcap.Area) {
	for _, site := range sites {
		tais, area.Cells = append(tais, tai(site)), append(area.Cells, cell(site))
	}
	return slices.Compact(tais), area
}

// info is English, takes identifier 4371, and expires at minute 30.
func info(text string, sites ...int) cap.Info {
	i := cap.Info{
		Language: "en-GB", Event: "Flood", Instruction: text, Expires: minute(30),
		Urgency: cap.UrgencyImmediate, Severity: cap.SeverityExtreme, Certainty: cap.CertaintyObserved,
	}
	for _, site := range sites {
		i.Areas = append(i.Areas, cap.Area{Geocodes: []cap.Pair{{Name: "SITE", Value: fmt.Sprint(site)}}})
	}
	return i
}

func with(i cap.Info, change func(*cap.Info)) cap.Info {
	change(&i)
	return i
}

// message is sent at a minute, which names it. All but an Alert reference that of minute 0.
func message(kind cap.MsgType, at int, infos ...cap.Info) verify.Alert {
	a := &cap.Alert{
		Identifier: fmt.Sprint("m", at), Sender: "duty@example.org", Sent: minute(at),
		Status: cap.StatusActual, MsgType: kind, Scope: cap.ScopePublic, Infos: infos,
	}
	if kind != cap.MsgAlert {
		a.References = []cap.Reference{{Sender: a.Sender, Identifier: "m0", Sent: noon}}
	}
	return verify.Alert{CAP: a}
}

func packet(at int, m sbcap.Message) verify.Packet {
	return verify.Packet{Time: minute(at), PDU: must(m.MarshalBinary())}
}

// start is a request at a minute that lasts until minute 30.
func start(at int, number serial.Number, text string, sites []int, edits ...edit) verify.Packet {
	m := request{ID: 4371, Serial: number, Period: 60, Broadcasts: sbcap.Count(30 - at), Concurrent: true}
	m.TAIs, m.Area = lists(sites)
	for _, edit := range append([]edit{says(text, language.English)}, edits...) {
		edit(&m)
	}
	return packet(at, &m)
}

func stop(at int, number serial.Number, sites ...int) verify.Packet {
	m := sbcap.StopWarningRequest{ID: 4371, Serial: number}
	m.TAIs, m.Area = lists(sites)
	return packet(at, &m)
}

func says(text string, lang language.Tag) edit { return holds(must(cbs.Encode(text, lang))) }

func holds(c cbs.Content) edit {
	return func(m *request) { m.DCS, m.Content = sbcap.Some(c.DCS), c.Data }
}

// ucs2 is pages of UCS2 with no prefix.
func ucs2(dcs cbs.DCS, texts ...string) edit {
	var pages [][]byte
	for _, text := range texts {
		var page []byte
		for _, r := range text {
			page = append(page, byte(r>>8), byte(r))
		}
		pages = append(pages, page)
	}
	return holds(must(cbs.NewContent(dcs, pages...)))
}

func count(n sbcap.Count) edit { return func(m *request) { m.Broadcasts = n } }

// errorsOf returns the kinds of the errors, sorted and once each.
func errorsOf(t *testing.T, alerts []verify.Alert, packets []verify.Packet) string {
	t.Helper()
	findings, err := verify.Check(config, alerts, packets)
	if err != nil {
		t.Fatal(err)
	}
	var kinds []string
	for _, f := range findings {
		t.Log(f)
		if f.Seen == "" || f.Wanted == "" || f.Clause == "" {
			t.Errorf("a part of this finding is empty: %#v", f)
		}
		if f.Severity == verify.Error {
			kinds = append(kinds, string(f.Kind))
		}
	}
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), " ")
}
