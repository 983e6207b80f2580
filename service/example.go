package service

import (
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/network"
)

// getExample gives an alert to try a simulation with: new each time, for half an
// hour, round the inventory's first cell.
func (s *Service) getExample(w http.ResponseWriter, _ *http.Request) {
	l := s.layout.Load()
	if !l.simulated() {
		refuse(w, http.StatusNotFound, errors.New("there is no example on a real network"))
		return
	}
	w.Header().Set("Content-Type", "application/cap+xml")
	_ = cap.Write(w, example(l.inventory.At(network.Rank(0)).Site, s.config.Now())) // it is valid, so the client has gone
}

func example(site cap.Point, now time.Time) *cap.Alert {
	const text = "This is an exercise. The river is in flood. Go to an upper floor now and do not drive through water."
	sent := now.UTC().Truncate(time.Second)
	return &cap.Alert{
		Identifier: fmt.Sprint("example-", now.UnixMilli()), Sender: "duty@flood-office.example", Sent: sent,
		Status: cap.StatusExercise, MsgType: cap.MsgAlert, Scope: cap.ScopePublic,
		Infos: []cap.Info{{
			Language: "en-GB", Categories: []cap.Category{cap.CategoryMet}, Event: "Flood",
			Urgency: cap.UrgencyImmediate, Severity: cap.SeverityExtreme, Certainty: cap.CertaintyObserved,
			Expires: sent.Add(30 * time.Minute), Description: text,
			Areas: []cap.Area{{Description: "Round the first cell", Circles: []cap.Circle{{Centre: site, Radius: 25}}}},
		}},
	}
}
