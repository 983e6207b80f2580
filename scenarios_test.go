package tocsin_test

import (
	"fmt"
	"path"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
)

var noon = time.Date(2026, time.March, 2, 12, 0, 0, 0, time.UTC)

// A wording is a language and an alphabet, with what the standards make of them.
type wording struct {
	alphabet, language string
	id                 cbs.MessageID
	dcs                cbs.DCS
	perPage            int
	first, second      string
}

var (
	local = []wording{
		{"gsm7", "sl-SI", 4371, 0x10, 90, "Poplava! Pojdite na hrib in ostanite tam. ", "Nasip je popustil. Zapustite dolino. "},
		{"ucs2", "sl-SI", 4371, 0x11, 40, "Poplava! Ne vozite čez vodo in pojdite višje. ", "Voda še narašča. Zapustite dolino. "},
	}
	additional = []wording{
		{"gsm7", "en-GB", 4384, 0x01, 93, "Flood! Go uphill now and do not drive through water. ", "The embankment has failed. Leave the valley. "},
		{"ucs2", "uk-UA", 4384, 0x11, 40, "Повінь! Підніміться вище і не їдьте через воду. ", "Дамбу прорвало. Залиште долину. "},
	}
	lengths = map[string]int{"short": 1, "long": 4, "very-long": 15}
)

// A lab is the network of one radio. Each has three cells in the west, and three in the
// east behind a second node, of which the last two are in an area of their own.
type lab struct {
	folder   string
	radio    network.Radio
	lastArea uint32
	period   time.Duration // of a broadcast with the default settings
}

var labs = []lab{{"", network.LTE, 201, time.Minute}, {"NR", network.NR, 70201, time.Minute}, {"GSM", network.GSM, 201, 15 * 1883 * time.Millisecond}}

func (l lab) inventory() string { return path.Join(l.folder, "cells.csv") }

// A scenario is one vector, before it is played.
type scenario struct {
	name, title string
	lab
	wording
	pages       int
	indications bool
	update      cbc.UpdateMode
	then        cap.MsgType // what follows the alert, if anything
	east        float64     // the area's eastern edge
	unknownTAI  bool
}

func scenarios() []scenario {
	var all []scenario
	add := func(wordings []wording, s scenario) {
		for _, w := range wordings {
			for length, pages := range lengths {
				for _, l := range labs {
					each := s
					each.name, each.lab, each.wording, each.pages = path.Join(l.folder, s.name, fmt.Sprintf("%s-%s", length, w.alphabet)), l, w, pages
					// Text is coded alike on every radio, so the others take each length in one alphabet.
					if l.radio == network.LTE || (w.alphabet == "ucs2") == (length == "long") && (l.radio != network.GSM || s.update != cbc.Replace) {
						all = append(all, each.retitled())
					}
				}
			}
		}
	}
	add(local, scenario{name: "START-3", title: "Start in the local language, with indications", indications: true, east: 14.3})
	add(additional, scenario{name: "START-4", title: "Start in an additional language, with indications", indications: true, east: 14.3})
	add(local, scenario{name: "START-9", title: "Start at two MMEs, of which one does not know a tracking area", indications: true, east: 14.9, unknownTAI: true})
	add(additional, scenario{name: "STOP-2", title: "Cancel in an additional language, without indications", then: cap.MsgCancel, east: 14.3})
	for _, mode := range []cbc.UpdateMode{cbc.Restart, cbc.Replace} {
		add(additional, scenario{
			name: "UPDATE-4-" + mode.String(), title: "New text in an additional language, with indications",
			indications: true, update: mode, then: cap.MsgUpdate, east: 14.3,
		})
	}
	return all
}

// retitled puts the title in the terms of the scenario's radio.
func (s scenario) retitled() scenario {
	switch s.radio {
	case network.NR:
		s.title = strings.Replace(s.title, "MMEs", "PWS-IWFs", 1)
	case network.GSM:
		s.title = strings.NewReplacer("MMEs", "BSCs", "tracking", "location", ", with indications", "", ", without indications", "").Replace(s.title)
	}
	return s
}

// text repeats a sentence until it all but fills the scenario's pages.
func (s scenario) text(sentence string) string {
	runes := []rune(strings.Repeat(sentence, 50))[:s.pages*s.perPage-3]
	return strings.TrimRight(string(runes), " .") + "."
}

// alerts returns the scenario's CAP messages, in order.
func (s scenario) alerts() []*cap.Alert {
	message := func(identifier string, msgType cap.MsgType, minutes time.Duration, sentence string) *cap.Alert {
		a := &cap.Alert{
			Identifier: identifier, Sender: "duty@flood-office.example", Sent: noon.Add(minutes * time.Minute),
			Status: cap.StatusActual, MsgType: msgType, Scope: cap.ScopePublic,
		}
		if msgType != cap.MsgAlert {
			a.References = []cap.Reference{{Sender: a.Sender, Identifier: "flood-1", Sent: noon}}
		}
		if msgType != cap.MsgCancel {
			ring := cap.Polygon{{Lat: 45.9, Lon: 14}, {Lat: 46.1, Lon: 14}, {Lat: 46.1, Lon: s.east}, {Lat: 45.9, Lon: s.east}, {Lat: 45.9, Lon: 14}}
			a.Infos = []cap.Info{{
				Language: s.language, Categories: []cap.Category{"Met"}, Event: "Flood",
				Urgency: "Immediate", Severity: "Extreme", Certainty: "Observed",
				Expires: noon.Add(30 * time.Minute), Instruction: s.text(sentence),
				Areas: []cap.Area{{Description: "The valley", Polygons: []cap.Polygon{ring}}},
			}}
		}
		return a
	}
	alerts := []*cap.Alert{message("flood-1", cap.MsgAlert, 0, s.first)}
	if s.then != "" {
		alerts = append(alerts, message("flood-2", s.then, 10, s.second))
	}
	return alerts
}
