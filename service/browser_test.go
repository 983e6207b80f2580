//go:build browser

package service

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
)

var screenshot = flag.String("screenshot", "", "write a picture of the page to this file")

// A tab is the page in Chromium.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func browse(t *testing.T, server *httptest.Server) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Tool(t, cmp.Or(os.Getenv("CHROMIUM"), "chromium"))),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	address := strings.Replace(server.URL, "://", "://officer:"+servetest.Token+"@", 1)
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1200, 670), chromedp.Navigate(address)); err != nil {
		t.Fatal(err)
	}
	return tab{t, ctx}
}

func (b tab) value(expression string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.t.Fatal(err)
	}
	return value
}

// shows waits until the first element that matches holds a text.
func (b tab) shows(selector, text string) {
	b.t.Helper()
	servetest.Eventually(b.t, text, func() string {
		got := b.value(fmt.Sprintf("document.querySelector(%q)?.textContent", selector))
		if strings.Contains(got, text) {
			return text
		}
		return got
	})
}

// valley returns an inventory of all three radios, with its sites along a river.
func valley(sites int) string {
	var cells strings.Builder
	cells.WriteString("radio,mcc,mnc,tac,cell,lat,lon,radius,mme\n")
	random := rand.New(rand.NewPCG(1, 2))
	for site := range sites {
		along := random.Float64()
		lat, lon := 46.3+0.07*math.Sin(7*along)+0.07*random.NormFloat64(), 14.4+1.1*along
		radio, node, cell := "LTE", "mme-west", site<<8
		switch {
		case site%7 == 0:
			radio, node, cell = "NR", "iwf-1", site<<14
		case site%11 == 0 && site < 1<<16:
			radio, node, cell = "GSM", "bsc-1", site
		case along > 0.5:
			node = "mme-east|mme-spare"
		}
		fmt.Fprintf(&cells, "%s,001,01,%d,%d,%.5f,%.5f,300,%s\n", radio, 1+int(along*12), cell, lat, lon, node)
	}
	return cells.String()
}

const river = "<polygon>46.33,14.6 46.43,14.63 46.41,14.83 46.31,15.03 46.31,15.22 46.19,15.24 46.17,15.02 46.27,14.8 46.33,14.6</polygon>"

func TestThePageInABrowser(t *testing.T) {
	r := newRig(t, valley(500))
	r.config.Centre.Indications = true
	for name, url := range r.config.Nodes {
		url.Port = map[bool]uint16{false: 29168, true: 48049}[name == "bsc-1"]
		r.config.Nodes[name] = url
	}
	r.replace("mme-spare", refusing)
	server := httptest.NewServer(r.start())
	defer server.Close()
	b := browse(t, server)
	b.shows("#summary", "0 broadcasts running")
	b.value("window.unreloaded = true")

	unknown := network.AreaCode{PLMN: r.config.Centre.Inventory.At(0).Area.PLMN, Code: 4}
	if err := r.sky.Network.SetFaults(cbctest.Faults{UnknownAreas: []network.AreaCode{unknown}}, "mme-west"); err != nil {
		t.Fatal(err)
	}
	b.shows("#links .down", "connection refused")
	const text = "The river is in flood. Go to an upper floor now and do not drive through water."
	r.send(message{ID: "flood-1", Text: text, Area: river})
	b.shows("blockquote", text)
	b.shows("#alarms", "unknown-tais")
	b.shows(".count.failed", "failed")
	same(t, b.value("document.querySelector('svg').getBoundingClientRect().width > 400"), "true")
	same(t, b.value("getComputedStyle(document.querySelector('main')).display"), "grid") // the policy admits the style
	if *screenshot != "" {
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		if err != nil {
			t.Fatal(err)
		} else if err := os.WriteFile(*screenshot, picture, 0o666); err != nil {
			t.Fatal(err)
		}
	}

	const evil = "<img/src=x/onerror=window.ran=1><script>window.ran=1</script>"
	r.send(message{ID: evil, Text: markup + strings.Repeat("W", 300), Area: river})
	b.shows("article dd", evil)
	b.shows("blockquote", "<x-evil onclick=go()>")
	same(t, b.value("[window.ran, document.querySelectorAll('img, x-evil').length, window.unreloaded]"), ",0,true")
	same(t, b.value("performance.getEntriesByType('resource').filter(e => !e.name.startsWith(location.origin)).length"), "0")
	for _, width := range []int64{1200, 360} {
		if err := chromedp.Do(b.ctx, chromedp.EmulateViewport(width, 640)); err != nil {
			t.Fatal(err)
		}
		same(t, b.value("document.documentElement.scrollWidth <= innerWidth"), "true")
	}

	server.Close()
	b.shows("#contact", "No contact with the service")
}

func TestANationalPageInABrowser(t *testing.T) {
	r := newRig(t, valley(250_000))
	server := httptest.NewServer(r.start())
	defer server.Close()
	r.send(message{ID: "flood-1", Text: "Flood.", Area: river})
	r.send(message{ID: "storm-1", Text: "Storm.", Area: "<circle>46.3,15 100</circle>"})
	r.send(message{ID: "fire-1", Text: "Fire.", Area: "<circle>46.3,15 2</circle>"})
	same(t, strings.Count(r.get("/"), "<svg"), 2) // the third waits for the next refresh
	b := browse(t, server)
	b.shows("#summary", "3 broadcasts running")
	b.shows("article:last-child figure", "outside")
	same(t, b.value("[document.querySelectorAll('svg').length, document.querySelectorAll('*').length < 500]"), "3,true")
	t.Logf("the page has %d bytes", len(r.get("/")))
	r.send(message{ID: "storm-2", References: "storm-1"})
	b.shows("#summary", "2 broadcasts running")
}
