package simulator

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
)

// maxBody holds a list of 250,000 cells.
const maxBody = 8 << 20

// Handler returns the routes that show the air and set faults. They ask for no token,
// but a page from another site cannot use a browser to change anything.
func (s *Simulator) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /air", route(s.getAir))
	mux.Handle("GET /nodes", route(s.getNodes))
	mux.Handle("PUT /faults", route(s.putFaults))
	mux.Handle("POST /cells/fail", s.postCells(s.network.FailCells))
	mux.Handle("POST /cells/restart", s.postCells(s.network.RestartCells))
	return http.NewCrossOriginProtection().Handler(mux)
}

// A route answers in JSON. Its error, if it has one, comes before it has written anything.
type route func(http.ResponseWriter, *http.Request) error

func (serve route) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	r.Body = http.MaxBytesReader(w, r.Body, maxBody)
	err := serve(w, r)
	if err == nil {
		return
	}
	status := http.StatusBadRequest
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		status, err = http.StatusRequestEntityTooLarge, fmt.Errorf("the body is over %d MiB", maxBody>>20)
	} else if errors.Is(err, errPort) {
		status = http.StatusServiceUnavailable
	}
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"error": err.Error()})
}

// getAir writes entry by entry, since a country's air is tens of megabytes.
func (s *Simulator) getAir(w http.ResponseWriter, r *http.Request) error {
	if _, err := parameter(r, ""); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 64<<10)
	entries := json.NewEncoder(out)
	_ = out.WriteByte('[')
	for i, a := range s.network.Air(time.Now()) {
		if i > 0 {
			_ = out.WriteByte(',')
		}
		_ = entries.Encode(struct { // fails only if the client has gone
			Cell network.Identity `json:"cell"`
			Warning
		}{a.Cell, warningOf(a.Broadcast)})
	}
	_, _ = out.WriteString("]\n")
	_ = out.Flush()
	return nil
}

func (s *Simulator) getNodes(w http.ResponseWriter, _ *http.Request) error {
	type line struct {
		Node   string        `json:"node"`
		Radio  network.Radio `json:"radio"`
		URL    string        `json:"url,omitempty"`
		Links  int           `json:"links"`
		Faults faults        `json:"faults"`
	}
	var lines []line
	s.mu.Lock()
	for _, name := range s.Nodes() {
		n := s.nodes[name]
		l := line{Node: name, Radio: n.radio, Links: len(n.peers), Faults: n.faults}
		if n.url.Scheme != "" {
			l.URL = n.url.String()
		}
		lines = append(lines, l)
	}
	s.mu.Unlock()
	_ = json.NewEncoder(w).Encode(lines)
	return nil
}

func (s *Simulator) putFaults(w http.ResponseWriter, r *http.Request) error {
	names, err := parameter(r, "node")
	if err != nil {
		return err
	}
	var f faults
	if err := readBody(r, &f, `{"delay": "8s"}, or {} for no faults`); err != nil {
		return err
	}
	if err := s.setFaults(f, names); err != nil {
		return err
	}
	return s.getNodes(w, r)
}

func (s *Simulator) postCells(change func(time.Time, ...network.Identity) ([]cbctest.Packet, error)) route {
	return func(w http.ResponseWriter, r *http.Request) error {
		const example = `{"cells": ["001-01-256001"]}`
		var body struct {
			Cells []network.Identity `json:"cells"`
		}
		if err := readBody(r, &body, example); err != nil {
			return err
		}
		if len(body.Cells) == 0 {
			return errors.New("no cell is named; send " + example)
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		err := s.act(all, func(now time.Time) ([]cbctest.Packet, error) { return change(now, body.Cells...) })
		if err == nil {
			w.WriteHeader(http.StatusNoContent)
		}
		return err
	}
}

// parameter returns the values of the only parameter that a route has. Any other is
// refused: a misspelt "node" would put a fault on every node.
func parameter(r *http.Request, name string) ([]string, error) {
	query, err := url.ParseQuery(r.URL.RawQuery)
	for other := range query {
		if other != name {
			return nil, fmt.Errorf("%s has no parameter %s", r.URL.Path, brief.Quote(other))
		}
	}
	return query[name], err
}

func readBody(r *http.Request, into any, example string) error {
	text, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	text = bytes.TrimSpace(bytes.TrimPrefix(text, []byte("\ufeff")))
	if !bytes.HasPrefix(text, []byte("{")) {
		return errors.New("the body must be a JSON object in UTF-8, such as " + example)
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%q cannot be this %s", wrong.Field, wrong.Value)
	} else if err == nil && decoder.InputOffset() < int64(len(text)) {
		err = errors.New("more follows the object")
	}
	if err != nil {
		return fmt.Errorf("the body: %s; send such as %s", strings.TrimPrefix(err.Error(), "json: "), example)
	}
	return nil
}
