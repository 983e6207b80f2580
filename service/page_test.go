package service

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/net/html"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/geo/drawing"
)

// markup would end any element or attribute that it is written into unescaped. It holds no
// element of HTML, which the profile would take out of a text.
const markup = `"'></bdx></svx><x-evil onclick=go()> &amp; {{.}}`

func TestAnAlertsTextStaysText(t *testing.T) {
	inRig(t, func(r *rig) {
		m := message{ID: strings.ReplaceAll(markup, " ", "_"), Text: markup, Area: "<circle>46,14 1</circle>"}
		flood := strings.Replace(m.String(), "The valley", html.EscapeString("</title><script>go()</script>"), 1)
		r.start().do(request("POST", "/alerts", flood), 202)
		r.do(request("POST", "/alerts", strings.Replace(flood, "Actual", "&lt;script>go()&lt;/script>", 1)), 422)
		page, err := html.Parse(strings.NewReader(r.get("/")))
		if err != nil {
			r.t.Fatal(err)
		}
		elements, quoted := map[string]int{}, ""
		for n := range page.Descendants() {
			if n.Type == html.ElementNode {
				elements[n.Data]++
			} else if n.Parent.Data == "blockquote" {
				quoted = n.Data
			}
		}
		same(r.t, quoted, decode[[]struct{ Text string }](r.t, r.get("/broadcasts"))[0].Text)
		has(r.t, quoted, "<x-evil")
		same(r.t, []int{elements["script"], elements["x-evil"], elements["svg"], elements["li"]}, []int{1, 0, 1, 1})
	})
}

func TestTheMapFollowsTheCells(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Centre.Indications = true
		if err := r.sky.Network.SetFaults(cbctest.Faults{LoseRequests: true}, "b", "c"); err != nil {
			r.t.Fatal(err)
		}
		r.start().send(message{ID: "1", Text: "Flood.", Area: "<circle>46,14.1 20</circle>"})
		synctest.Wait()
		dots := func(colour drawing.Colour) int {
			path := regexp.MustCompile(`<path stroke="` + string(colour) + `"[^>]* d="([^"]*)"`).FindStringSubmatch(r.get("/"))
			return strings.Count(path[1], "M")
		}
		same(r.t, []int{dots(drawing.Green), dots(drawing.Blue), dots(drawing.Amber)}, []int{1, 1, 0})
		time.Sleep(11 * time.Second)
		same(r.t, []int{dots(drawing.Green), dots(drawing.Blue), dots(drawing.Amber)}, []int{1, 0, 1})
		has(r.t, r.get("/"), "2 scheduled", "0 failed, 1 uncertain", "timeout")
	})
}

func TestThePageStaysSmall(t *testing.T) {
	var cells strings.Builder
	cells.WriteString("mcc,mnc,tac,cell,lat,lon,mme\n")
	for i := range 10_000 {
		fmt.Fprintf(&cells, "001,01,1,%d,%g,%g,a\n", i, 46+float64(i/100)/100, 14+float64(i%100)/100)
	}
	r := newRig(t, cells.String())
	r.start()
	for i := range shownMaps + 2 {
		r.send(message{ID: fmt.Sprint(i), Text: "Flood.", Area: "<circle>46.5,14.5 30</circle>"})
	}
	page := r.get("/")
	if len(page) > 500_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
	same(t, []int{strings.Count(page, "<article"), strings.Count(page, "<svg")}, []int{shownMaps + 2, shownMaps})
	more := regexp.MustCompile(`href="(\?map=[^#]*)`).FindStringSubmatch(page)
	same(t, strings.Count(r.get("/"+more[1]), "<svg"), shownMaps+1)
}

func TestAPageThatHasNotChangedIsNotSentAgain(t *testing.T) {
	inRig(t, func(r *rig) {
		req := request("GET", "/", "")
		req.Header.Set("If-None-Match", r.start().try(req).Header().Get("ETag"))
		time.Sleep(time.Minute)
		r.do(req, 304)
		r.send(message{ID: "1", Text: "Flood."})
		r.do(req, 200)
	})
}
