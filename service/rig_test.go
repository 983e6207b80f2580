package service

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

type (
	message = servetest.Message
	air     = servetest.Air
)

var west, east = servetest.District("west"), servetest.District("east")

// A rig is a service whose links lead to a simulated network in this process. Each
// answer that it gets is held to the OpenAPI file.
type rig struct {
	*Service
	t      *testing.T
	sky    servetest.Sky
	config Config
	log    lockedBuffer

	mu    sync.Mutex
	peers map[string]dialler // in place of the simulator's nodes
	conns map[string]*link.Conn
}

// newRig does not start the service yet.
func newRig(t *testing.T, cells string) *rig {
	inventory := servetest.Inventory(t, cells)
	r := &rig{t: t, sky: servetest.NewSky(t, inventory), peers: map[string]dialler{}, conns: map[string]*link.Conn{}}
	r.config = Config{
		Centre: cbc.Config{Inventory: inventory}, Nodes: map[network.MME]link.URL{}, State: filepath.Join(t.TempDir(), "state"),
		Token: servetest.Token, Log: slog.New(slog.NewJSONHandler(&r.log, nil)),
	}
	for _, n := range r.sky.Network.Nodes() {
		url := link.URL{Scheme: link.TCP, Hosts: []string{n.Name}, Port: 1}
		if n.Radio == network.GSM {
			url.Scheme = link.CBSP
		}
		r.config.Nodes[network.MME(n.Name)] = url
	}
	return r
}

// inRig runs a test on a clock of its own, where waiting takes no time.
func inRig(t *testing.T, test func(r *rig)) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) { test(newRig(t, servetest.Cells)) })
}

func (r *rig) start() *rig {
	r.t.Helper()
	s, err := open(r.config, r.dial)
	if err != nil {
		r.t.Fatal(err)
	}
	r.Service = s
	r.t.Cleanup(func() {
		if err := s.Close(); err != nil {
			r.t.Error(err)
		}
	})
	return r
}

func (r *rig) dial(ctx context.Context, url link.URL) (conn *link.Conn, err error) {
	name := url.Hosts[0]
	r.mu.Lock()
	peer := r.peers[name]
	r.mu.Unlock()
	if peer != nil {
		conn, err = peer(ctx, url)
	} else {
		conn, err = r.sky.Dial(name)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if err == nil {
		r.conns[name] = conn
	}
	return conn, err
}

// replace drops a node's link, and has peer answer from then on; nil is the simulator.
func (r *rig) replace(name string, peer dialler) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.peers[name] = peer; r.conns[name] != nil {
		_ = r.conns[name].Close()
	}
}

func refusing(context.Context, link.URL) (*link.Conn, error) {
	return nil, errors.New("connection refused")
}

func request(method, target, body string) *http.Request {
	req := httptest.NewRequest(method, target, strings.NewReader(body))
	req.Header.Set("Authorization", "Bearer "+servetest.Token)
	return req
}

// do returns the body of an answer, which must have a status.
func (r *rig) do(req *http.Request, want int) string {
	r.t.Helper()
	w := r.try(req)
	if w.Code != want {
		r.t.Fatalf("%s %s gives %d, want %d: %.300s", req.Method, req.URL, w.Code, want, w.Body)
	}
	return w.Body.String()
}

func (r *rig) try(req *http.Request) *httptest.ResponseRecorder {
	r.t.Helper()
	w := httptest.NewRecorder()
	r.ServeHTTP(w, req)
	checkAgainstOpenAPI(r.t, req, w)
	return w
}

func (r *rig) get(target string) string {
	r.t.Helper()
	return r.do(request("GET", target, ""), 200)
}

func (r *rig) send(m message) string {
	r.t.Helper()
	return r.do(request("POST", "/alerts", m.String()), 202)
}

func (r *rig) readiness() int { return r.try(request("GET", "/readyz", "")).Code }

func (r *rig) hears(want air) {
	r.t.Helper()
	servetest.Eventually(r.t, want, r.sky.Air)
}

type event struct {
	Seq                int64
	Event, MME, Detail string
	Alarm              bool
	Time               time.Time
}

// events returns those of one kind.
func (r *rig) events(kind string) []event {
	r.t.Helper()
	return slices.DeleteFunc(decode[[]event](r.t, r.get("/events")), func(e event) bool { return e.Event != kind })
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return value
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func has(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %.2000s", part, text)
		}
	}
}

type lockedBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(p)
}

func (b *lockedBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.String()
}
