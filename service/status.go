package service

import (
	"encoding/json"
	"fmt"
	"iter"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/view"
)

func (s *Service) summary() []cbc.Broadcast { return s.store.Centre().Summary(s.config.Now()) }

// getBroadcasts asks the centre for one at a time, so that an alert waits behind one at most.
func (s *Service) getBroadcasts(w http.ResponseWriter, _ *http.Request) {
	answerAll(w, func(yield func(view.Status) bool) {
		for _, o := range s.summary() {
			end := s.listings.take()
			b, ok := s.store.Centre().Lookup(o.Reference, s.config.Now())
			end()
			if ok && b.Phase != cbc.PhaseOver && !yield(view.NewStatus(b)) {
				return
			}
		}
	})
}

func (s *Service) getEvents(w http.ResponseWriter, r *http.Request) {
	var after int64
	if query := r.URL.Query(); query.Has("after") {
		var err error
		if after, err = strconv.ParseInt(query.Get("after"), 10, 64); err != nil {
			refuse(w, http.StatusBadRequest, fmt.Errorf("after is %s; give the seq of the last event that you have", brief.Quote(query.Get("after"))))
			return
		}
	}
	answerAll(w, slices.Values(s.journal.after(after)))
}

// answerAll writes an array a line at a time, as the whole can be very large.
func answerAll[T any](w http.ResponseWriter, values iter.Seq[T]) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write([]byte("["))
	lines, separator := json.NewEncoder(w), ""
	for value := range values {
		if _, _ = w.Write([]byte(separator)); lines.Encode(value) != nil {
			return // with the array left open, so that nobody takes it for all
		}
		separator = ","
	}
	_, _ = w.Write([]byte("]\n"))
}

type health struct {
	Status string `json:"status"`
}

func (s *Service) getHealth(w http.ResponseWriter, _ *http.Request) {
	if s.ctx.Err() != nil {
		refuse(w, http.StatusServiceUnavailable, ErrClosed)
		return
	}
	answer(w, http.StatusOK, health{"running"})
}

// getReadiness names the pools only to a client with the token.
func (s *Service) getReadiness(w http.ResponseWriter, r *http.Request) {
	l := s.layout.Load()
	var names []string
	for _, p := range l.unreached() {
		names = append(names, l.name(p))
	}
	switch {
	case s.ctx.Err() != nil:
		refuse(w, http.StatusServiceUnavailable, ErrClosed)
	case len(names) == 0:
		answer(w, http.StatusOK, health{"ready"})
	case s.admits(r, true):
		refuse(w, http.StatusServiceUnavailable, fmt.Errorf("no link is up to %s", strings.Join(names, ", ")))
	default:
		refuse(w, http.StatusServiceUnavailable, fmt.Errorf("no link is up to %d of %d pools", len(names), len(l.pools)))
	}
}
