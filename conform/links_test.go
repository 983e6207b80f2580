package conform_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/conform"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/service"
)

// listen returns MMEs on free ports of loopback, and where they are.
func listen(t *testing.T, submit conform.Submit) (*conform.Links, map[network.MME]link.URL) {
	free := link.URL{Scheme: link.TCP, Hosts: []string{"127.0.0.1"}}
	nodes := map[network.MME]link.URL{"mme-a": free, "mme-b": free, "mme-c": free}
	links, err := conform.Listen(nodes, submit)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := links.Close(); err != nil {
			t.Error(err)
		}
	})
	for mme := range nodes {
		nodes[mme] = links.URL(mme)
	}
	return links, nodes
}

// CI runs every case against the command; see .ci/conform.
func TestTheServicePassesOverLinks(t *testing.T) {
	t.Parallel()
	const token = "a-token-for-this-test"
	var s *service.Service
	links, nodes := listen(t, func(ctx context.Context, alert []byte) error {
		request, response := httptest.NewRequestWithContext(ctx, http.MethodPost, "/alerts", bytes.NewReader(alert)), httptest.NewRecorder()
		request.Header.Set("Authorization", "Bearer "+token)
		if s.ServeHTTP(response, request); response.Code != http.StatusAccepted {
			return fmt.Errorf("%w: %s", conform.ErrRefused, response.Body)
		}
		return nil
	})
	config := cbc.Config{Inventory: conform.Inventory(), Timeout: 500 * time.Millisecond}
	config.Profile.Language = language.English
	s, err := service.Open(service.Config{Centre: config, Nodes: nodes, State: filepath.Join(t.TempDir(), "state"), Token: token, Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = s.Close() }()

	options := conform.Options{Language: language.English, Cases: []string{"START-1", "START-12", "STOP-9", "ERROR-4"}}
	for r, err := range conform.Run(t.Context(), links, options) {
		if err != nil || r.Verdict != conform.Pass {
			t.Errorf("got %v, %v", r, err)
		}
	}
}

func TestACBCThatDoesNothing(t *testing.T) {
	t.Parallel()
	broken := errors.New("no route")
	for _, c := range []struct {
		outcome error
		says    string
	}{
		{nil, "the CBC has no link to [mme-a mme-b mme-c]"},
		{fmt.Errorf("%w: too loud", conform.ErrRefused), "too loud; wanted that it takes the alert"},
		{broken, "START-2: no route"},
	} {
		links, _ := listen(t, func(context.Context, []byte) error { return c.outcome })
		for r, err := range conform.Run(t.Context(), links, conform.Options{Cases: []string{"START-2"}, Patience: 50 * time.Millisecond}) {
			if r.Verdict == conform.Pass || errors.Is(err, broken) != errors.Is(c.outcome, broken) || !strings.Contains(fmt.Sprint(r.Faults, err), c.says) {
				t.Errorf("got %v, %v; want %q", r, err, c.says)
			}
		}
	}
}

func TestListenNeedsTheThreeMMEs(t *testing.T) {
	tcp, cbsp := link.URL{Scheme: link.TCP, Hosts: []string{"127.0.0.1"}}, link.URL{Scheme: link.CBSP, Hosts: []string{"127.0.0.1"}}
	for _, nodes := range []map[network.MME]link.URL{nil, {"mme-a": tcp, "mme-b": tcp, "mme-d": tcp}, {"mme-a": tcp, "mme-b": tcp, "mme-c": cbsp}} {
		if _, err := conform.Listen(nodes, nil); err == nil || !strings.Contains(err.Error(), "mme-c") {
			t.Errorf("%v: got %v", nodes, err)
		}
	}
}
