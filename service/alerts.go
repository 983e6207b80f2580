package service

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/text/signature"
	"github.com/tocsin-cbs/tocsin/internal/view"
)

const (
	maxAlert   = 16 << 20  // as for cap.Read
	largeAlert = 256 << 10 // a larger one waits for a turn; a smaller one waits for nothing
	// An alert that is too large is read on for this long, as many clients
	// take no answer until they have sent it all.
	discardTime = 2 * time.Second
)

var errTooLarge = fmt.Errorf("the alert is %w of %d MiB; leave out embedded files", cap.ErrLimit, maxAlert>>20)

// A receipt is the answer to an alert that is on disk.
type receipt struct {
	Identifier string  `json:"identifier"`
	Events     []entry `json:"events"`
}

func (s *Service) postAlert(w http.ResponseWriter, r *http.Request) {
	began := time.Now()
	dry, err := isDryRun(r.URL.RawQuery)
	var alert cap.Entry
	if err == nil {
		alert, err = s.readAlert(r)
	}
	if errors.Is(err, errTooLarge) {
		discard(w, r)
	}
	switch {
	case err != nil && dry:
		refuse(w, statusOf(err, http.StatusBadRequest), err)
	case err != nil:
		s.turnAway(w, statusOf(err, http.StatusBadRequest), alert.Alert, err)
	case dry:
		s.tryAlert(w, alert)
	default:
		events, err := s.submit(alert, began)
		if err != nil {
			s.turnAway(w, statusOf(err, http.StatusUnprocessableEntity), alert.Alert, err)
			return
		}
		s.metrics.alerts.WithLabelValues("202").Inc()
		answer(w, http.StatusAccepted, receipt{alert.Alert.Identifier, events})
	}
}

func discard(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Connection", "close")
	if r.Header.Get("Expect") == "" && http.NewResponseController(w).SetReadDeadline(time.Now().Add(discardTime)) == nil {
		_, _ = io.Copy(io.Discard, r.Body)
	}
}

// isDryRun is strict, or a misspelt rehearsal would go on the air.
func isDryRun(query string) (bool, error) {
	values, err := url.ParseQuery(query)
	if err == nil && len(values) == 0 {
		return false, nil
	}
	if err == nil && len(values) == 1 && len(values["dry-run"]) == 1 {
		if dry, err := strconv.ParseBool(values.Get("dry-run")); err == nil {
			return dry, nil
		}
	}
	return false, fmt.Errorf("the query %s is neither dry-run=true nor dry-run=false, so nothing is sent", brief.Quote(query))
}

func statusOf(err error, otherwise int) int {
	switch {
	case errors.Is(err, signature.ErrUntrusted):
		return http.StatusForbidden
	case errors.Is(err, cap.ErrLimit):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, store.ErrNotSaved), errors.Is(err, ErrClosed):
		return http.StatusServiceUnavailable
	}
	return otherwise
}

// turnAway refuses an alert with an alarm: someone meant people to be warned.
func (s *Service) turnAway(w http.ResponseWriter, status int, alert *cap.Alert, err error) {
	e := cbc.Event{Time: s.config.Now().UTC(), Kind: eventRefused, Alarm: true, Detail: fmt.Sprintf("%.1000s", err)}
	if alert != nil {
		e.Alert = cbc.AlertID{Sender: fmt.Sprintf("%.200s", alert.Sender), Identifier: fmt.Sprintf("%.200s", alert.Identifier)}
	}
	s.record(e)
	s.metrics.alerts.WithLabelValues(strconv.Itoa(status)).Inc()
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	refuse(w, status, err)
}

// readAlert returns the one alert of a request; under Trust, what is signed of it.
func (s *Service) readAlert(r *http.Request) (cap.Entry, error) {
	if r.ContentLength > maxAlert {
		return cap.Entry{}, errTooLarge
	}
	var body bytes.Buffer
	_, err := body.ReadFrom(io.LimitReader(r.Body, largeAlert))
	if err == nil && body.Len() == largeAlert {
		defer s.largeAlerts.take()()
		_, err = body.ReadFrom(io.LimitReader(r.Body, maxAlert-largeAlert+1))
	}
	document := body.Bytes()
	switch {
	case len(document) > maxAlert:
		return cap.Entry{}, errTooLarge
	case errors.Is(err, os.ErrDeadlineExceeded):
		return cap.Entry{}, errors.New("the alert did not arrive in time")
	case err != nil:
		return cap.Entry{}, fmt.Errorf("the alert did not arrive whole: %w", err)
	}

	entries, err := cap.Read(bytes.NewReader(document))
	switch {
	case err != nil:
		return cap.Entry{}, err
	case len(s.config.Trust) > 0:
		return signature.Trust(s.config.Trust).Verify(document, entries[0].Line, s.config.Now())
	case len(entries) > 1:
		return cap.Entry{}, fmt.Errorf("the document holds %d alerts; post each on its own", len(entries))
	}
	return entries[0], nil
}

// submit returns once the alert is saved and its PDUs are queued.
func (s *Service) submit(alert cap.Entry, began time.Time) (events []entry, err error) {
	if alert.Err != nil && (!s.config.Centre.WholeNetwork || !errors.Is(alert.Err, cap.ErrArea)) {
		return nil, alert.Err
	}
	requests := &batch{done: func() { s.metrics.delay.Observe(time.Since(began).Seconds()) }}
	closed := s.await(func() {
		events, err = s.commit(requests, func(centre *cbc.Centre, now time.Time) (cbc.Output, error) {
			out, err := centre.Submit(alert.Alert, now)
			if alert.Signed && len(s.config.Trust) == 0 {
				out.Events = append(out.Events, view.Unchecked(alert.Alert, now))
			}
			return out, err
		})
	})
	return events, errors.Join(err, closed)
}

// tryAlert answers a dry run with the line of "tocsin check".
func (s *Service) tryAlert(w http.ResponseWriter, alert cap.Entry) {
	config := s.config.Centre
	config.Inventory = s.layout.Load().inventory
	checker, err := view.NewChecker(config)
	if err != nil {
		refuse(w, http.StatusInternalServerError, err)
		return
	}
	end := s.dryRuns.take()
	check, err := checker.Check(alert, s.config.Now())
	end()
	if err == nil {
		answer(w, http.StatusOK, check)
		return
	}
	answer(w, http.StatusUnprocessableEntity, struct {
		*view.Check
		refusal
	}{check, refusal{err.Error()}})
}
