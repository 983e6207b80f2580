package service

import (
	"crypto/x509"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/internal/test/signtest"
)

func TestStartUpdateCancel(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Centre.Indications = true
		first := message{ID: "1", Text: "Flood.", Area: west + east, Sent: time.Now()}
		receipt := decode[struct {
			Identifier string
			Events     []event
		}](r.t, r.start().send(first))
		same(r.t, receipt.Identifier, "1")
		same(r.t, receipt.Events, r.events("requested"))
		r.hears(air{"Flood.": servetest.Both})
		synctest.Wait()
		type line struct {
			Text      string
			Scheduled []string
		}
		same(r.t, decode[[]line](r.t, r.get("/broadcasts")), []line{{"Flood.", strings.Fields(servetest.Both)}})

		has(r.t, r.send(first), `"duplicate"`)
		r.send(message{ID: "2", References: "1", Text: "Leave.", Area: west})
		r.hears(air{"Leave.": servetest.West})
		r.send(message{ID: "3", References: "2"})
		r.hears(air{})
		synctest.Wait()
		same(r.t, r.get("/broadcasts"), "[]\n")
		has(r.t, r.get("/metrics"), "tocsin_alarms_total 0\n")
	})
}

func TestAnAlertIsOnDiskWhenItIsAccepted(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		var image []byte
		_ = r.await(func() { image, _ = os.ReadFile(r.config.State) }) // between two saves
		if err := os.WriteFile(r.config.State+".copy", image, 0o600); err != nil {
			r.t.Fatal(err)
		}
		copied, err := store.Open(r.config.State+".copy", cbc.Config{})
		if err != nil {
			r.t.Fatal(err)
		}
		defer func() { _ = copied.Close() }()
		same(r.t, len(copied.Centre().Status(time.Now())), 1)
	})
}

func TestTimersFire(t *testing.T) {
	inRig(t, func(r *rig) {
		later := "<effective>" + time.Now().Add(10*time.Minute).Format("2006-01-02T15:04:05-07:00") + "</effective><expires>"
		r.start().do(request("POST", "/alerts", strings.Replace(message{ID: "1", Text: "Flood.", Area: west}.String(), "<expires>", later, 1)), 202)
		time.Sleep(9 * time.Minute)
		same(r.t, r.sky.Air(), air{})
		time.Sleep(time.Minute + time.Second)
		same(r.t, r.sky.Air(), air{"Flood.": servetest.West})
		time.Sleep(22 * time.Minute)
		same(r.t, r.sky.Air(), air{})
		same(r.t, len(r.events("expired")), 1)
	})
}

func TestRefusals(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start()
		good := message{ID: "1", Text: "Flood.", Area: west}.String()
		cases := []struct {
			query, body string
			status      int
			cause       string
		}{
			{"", "", 400, "empty"},
			{"", "<alert", 400, "line 1"},
			{"", `{"identifier": "1"}`, 400, "JSON"},
			{"", "<feed>" + good + good + "</feed>", 400, "2 alerts"},
			{"?dryrun=true", good, 400, "dry-run=true"},
			{"?dry-run", good, 400, "dry-run=true"},
			{"?dry-run=true&dry-run=false", good, 400, "dry-run=true"},
			{"", good + strings.Repeat(" ", maxAlert), 413, "16 MiB"},
			{"", strings.Replace(good, "Actual", "Draft", 1), 422, "Draft"},
			{"", strings.Replace(good, "west", "north", 1), 422, "no cell"},
			{"", message{ID: "1", Text: "Flood.", Area: "<polygon>up and down</polygon>"}.String(), 422, "polygon"},
			{"", message{ID: "1", Text: "Flood.", Sent: time.Now().Add(-time.Hour)}.String(), 422, "expired"},
		}
		for _, c := range cases {
			req := request("POST", "/alerts"+c.query, c.body)
			req.ContentLength = -1
			has(r.t, decode[refusal](r.t, r.do(req, c.status)).Error, c.cause)
		}
		synctest.Wait()
		same(r.t, r.sky.Air(), air{})
		same(r.t, len(r.events("refused")), len(cases))
		has(r.t, r.get("/metrics"), `tocsin_alerts_total{code="422"} 4`, fmt.Sprintln("tocsin_alarms_total", len(cases)))
	})
}

func TestDryRun(t *testing.T) {
	inRig(t, func(r *rig) {
		flood := message{ID: "1", Text: "Flood.", Area: west}.String()
		type broadcast struct {
			Text  string
			Cells int
		}
		line := decode[struct{ Broadcasts []broadcast }](r.t, r.start().do(request("POST", "/alerts?dry-run=true", flood), 200))
		same(r.t, line.Broadcasts, []broadcast{{"Flood.", 2}})
		has(r.t, r.do(request("POST", "/alerts?dry-run=true", strings.Replace(flood, "Actual", "Draft", 1)), 422), `"findings"`, `"refusal"`)
		r.do(request("POST", "/alerts?dry-run=true", "<alert"), 400)
		synctest.Wait()
		same(r.t, len(r.sky.Network.Received("a")), 0)
		same(r.t, len(r.events("refused")), 0)

		r.do(request("POST", "/alerts?dry-run=false", flood), 202) // and no duplicate
		r.hears(air{"Flood.": servetest.West})
	})
}

func TestSlowUploadsHoldUpNoSmallAlert(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start()
		for range 2 * cap(r.largeAlerts) {
			rest, upload := io.Pipe()
			defer func() { _ = upload.CloseWithError(io.ErrUnexpectedEOF) }()
			req := request("POST", "/alerts", "")
			req.Body = io.NopCloser(io.MultiReader(strings.NewReader(strings.Repeat(" ", largeAlert)), rest))
			go r.try(req)
		}
		synctest.Wait()
		r.send(message{ID: "1", Text: "Flood.", Area: west})
	})
}

func TestSignatures(t *testing.T) {
	t.Parallel()
	authority := signtest.New(t, "authority", nil, nil)
	office, stranger := signtest.New(t, "office", nil, authority), signtest.New(t, "stranger", nil, nil)
	plain, forged := message{ID: "1", Text: "Flood.", Area: west}.String(), message{ID: "2", Text: "All is well.", Area: west}.String()
	signed := office.Sign(t, plain)
	_, element, _ := strings.Cut(signed, "?>")

	r := newRig(t, servetest.Cells)
	r.config.Trust = []*x509.Certificate{authority.Certificate}
	r.start()
	for name, document := range map[string]string{
		"edited":           strings.Replace(signed, "Flood.", "All is well.", 1),
		"unsigned":         plain,
		"foreign":          stranger.Sign(t, plain),
		"wrapped":          "<feed>" + forged + element + "</feed>",
		"inside a forgery": strings.Replace(forged, "</alert>", element+"</alert>", 1),
		"before a forgery": element + forged,
	} {
		for _, target := range []string{"/alerts", "/alerts?dry-run=true"} {
			if w := r.try(request("POST", target, document)); w.Code != 403 {
				t.Errorf("%s, to %s: %d %s", name, target, w.Code, w.Body)
			}
		}
	}
	same(t, r.get("/broadcasts"), "[]\n")
	if receipt := r.do(request("POST", "/alerts", signed), 202); strings.Contains(receipt, "not checked") {
		t.Errorf("a checked signature gets %s", receipt)
	}
	r.hears(air{"Flood.": servetest.West})

	has(t, newRig(t, servetest.Cells).start().do(request("POST", "/alerts", signed), 202), "not checked")
}
