package simulator

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestFaultsReachTheNodeAndAreShown(t *testing.T) {
	inBubble(t, func(l lab) {
		conn := l.dial("a")
		l.do("PUT /faults?node=a&node=c", "\ufeff{\r\n \"refuseStarts\": 7 }\r\n")
		const want = `[{"node":"a","radio":"LTE","links":1,"faults":{"refuseStarts":7}},{"node":"b","radio":"LTE","links":0,"faults":{}},`
		if got := l.do("GET /nodes", ""); !strings.HasPrefix(got, want) {
			l.Errorf("got %s", got)
		}
		l.send(conn, start("Flood."))
		if got := next[response](l, conn); got.Cause != 7 {
			l.Errorf("got %v", got.Cause)
		}

		l.do("PUT /faults", `{"unknownAreas": ["001-01-1"]}`)
		request := start("Flood.")
		request.TAIs = []sbcap.TAI{must(sbcap.ParseTAI("001-01-1"))}
		l.send(conn, request)
		if got := next[response](l, conn); got.Cause != 4 {
			l.Errorf("got %v", got.Cause)
		}
		l.wantAir()
	})
}

func TestABadRequestChangesNothing(t *testing.T) {
	l := newLab(t)
	l.do("PUT /faults", `{"delay": "1s"}`)
	before := l.do("GET /nodes", "")
	for _, c := range []struct {
		route, body string
		status      int
		want        string
	}{
		{"PUT /faults", ``, 400, "must be a JSON object"},
		{"PUT /faults", `null`, 400, "must be a JSON object"},
		{"PUT /faults", `{"stal": true}`, 400, `unknown field \"stal\"`},
		{"PUT /faults", `{"stall": "yes"}`, 400, `\"stall\" cannot be`},
		{"PUT /faults", `{"refuseStarts": 256}`, 400, `\"refuseStarts\" cannot be`},
		{"PUT /faults", `{"delay": "-1s"}`, 400, "is not a delay"},
		{"PUT /faults", `{"loss": 2}`, 400, "need 0 to 1"},
		{"PUT /faults", `{"unknownAreas": ["100"]}`, 400, "100"},
		{"PUT /faults", `{} {}`, 400, "more follows"},
		{"PUT /faults", "{" + strings.Repeat(" ", maxBody) + "}", 413, "over 8 MiB"},
		{"PUT /faults?node=a&node=z", `{}`, 400, `no node is named \"z\"`},
		{"PUT /faults?mme=a", `{}`, 400, `no parameter \"mme\"`},
		{"GET /air?cell=1", ``, 400, "no parameter"},
		{"POST /cells/fail", `{}`, 400, "no cell is named"},
		{"POST /cells/restart", `{"cells": ["001-01-9"]}`, 400, "001-01-9"},
		{"GET /faults", ``, 405, ""},
	} {
		if status, answer := l.call(c.route, c.body); status != c.status || !strings.Contains(answer, c.want) {
			t.Errorf("%s %.40s: %d %s", c.route, c.body, status, answer)
		}
	}
	if after := l.do("GET /nodes", ""); after != before {
		t.Errorf("the nodes are now %s", after)
	}
}

func TestAnotherSiteCannotFailCells(t *testing.T) {
	r, w := httptest.NewRequest(http.MethodPost, "/cells/fail", strings.NewReader(`{"cells": ["001-01-257"]}`)), httptest.NewRecorder()
	r.Header.Set("Sec-Fetch-Site", "cross-site")
	if newLab(t).Handler().ServeHTTP(w, r); w.Code != http.StatusForbidden {
		t.Errorf("got %d", w.Code)
	}
}
