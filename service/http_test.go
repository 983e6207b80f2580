package service

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
)

func TestTheToken(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Nodes = nil
		r.start()
		for _, route := range routes {
			status := func(edit func(*http.Request)) int {
				req := request(route.method, route.path, message{ID: "1", Text: "Flood."}.String())
				edit(req)
				w := r.try(req)
				same(r.t, w.Header().Get("Tocsin-Network"), "simulated")
				return w.Code
			}
			for _, header := range []string{"", "Bearer", "Bearer wrong", "Bearer " + servetest.Token[1:], "Bearer " + servetest.Token + "k", servetest.Token} {
				if got := status(func(req *http.Request) { req.Header.Set("Authorization", header) }); (got == 401) == route.open {
					r.t.Errorf("%s with %q gives %d", route.path, header, got)
				}
			}
			if got := status(func(req *http.Request) { req.SetBasicAuth("anyone", servetest.Token) }); (got == 200) != (route.method == "GET") {
				r.t.Errorf("%s with Basic authentication gives %d", route.path, got)
			}
		}
		same(r.t, r.get("/broadcasts"), "[]\n")
		r.do(request("GET", "/alerts", ""), 405)
		r.do(request("POST", "/alerts/", ""), 404)
	})
}

func TestAConfigurationThatIsNotSafe(t *testing.T) {
	for cause, edit := range map[string]func(*Config){
		"visible ASCII": func(c *Config) { c.Token = "" },
		"no space":      func(c *Config) { c.Token += " x" },
		"state file":    func(c *Config) { c.State = "" },
		"no cells":      func(c *Config) { c.Centre.Inventory = nil },
	} {
		r := newRig(t, servetest.Cells)
		edit(&r.config)
		if _, err := open(r.config, refusing); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestEvents(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start().send(message{ID: "1", Text: "Flood.", Area: west + east})
		time.Sleep(time.Second)
		all := decode[[]event](r.t, r.get("/events?after=0"))
		for i, e := range all {
			same(r.t, decode[[]event](r.t, r.get(fmt.Sprint("/events?after=", e.Seq))), all[i+1:])
			has(r.t, r.log.String(), fmt.Sprintf(`"msg":%q,"seq":%d`, e.Event, e.Seq))
		}
		r.do(request("GET", "/events?after=yesterday", ""), 400)

		_ = r.Close()
		if next := r.start().events("link-up")[0]; next.Seq <= all[len(all)-1].Seq {
			r.t.Errorf("after a restart seq is %d, and it was %d", next.Seq, all[len(all)-1].Seq)
		}
	})
}

func TestAFloodOfEventsPushesOutNoAlarm(t *testing.T) {
	j := newJournal()
	j.add([]cbc.Event{{Alarm: true}})
	j.add(make([]cbc.Event, 3*keptEvents))
	kept := j.after(0)
	same(t, len(kept), 1+keptEvents)
	same(t, kept[0].Alarm, true)
}

func TestMetrics(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Centre.Indications = true
		r.start().send(message{ID: "1", Text: "Flood.", Area: west + east})
		synctest.Wait()
		has(r.t, r.get("/metrics"), `tocsin_broadcasts{phase="running"} 1`, `tocsin_cells{state="scheduled"} 3`, `tocsin_cells{state="requested"} 0`,
			"tocsin_alert_to_last_request_seconds_count 1", `tocsin_pdus_total{direction="received",node="a"} 2`, "tocsin_simulated 0")
		r.do(request("GET", "/example", ""), 404)
	})
}

// A pipeListener is a listener within the process, which suits a clock of the test's own.
type pipeListener struct {
	conns  chan net.Conn
	closed context.Context
	close  context.CancelFunc
	addr   net.Addr
}

func newPipeListener(ip net.IP) *pipeListener {
	l := &pipeListener{conns: make(chan net.Conn), addr: &net.TCPAddr{IP: ip}}
	l.closed, l.close = context.WithCancel(context.Background())
	return l
}

func (l *pipeListener) Addr() net.Addr { return l.addr }
func (l *pipeListener) Close() error   { l.close(); return nil }

func (l *pipeListener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.conns:
		return conn, nil
	case <-l.closed.Done():
		return nil, net.ErrClosed
	}
}

// serve returns what opens a connection to the service, and writes to it.
func (r *rig) serve() (dial func(text string) net.Conn) {
	l, ended := newPipeListener(net.IPv6loopback), make(chan error)
	go func() { ended <- r.Serve(r.t.Context(), l, nil) }()
	r.t.Cleanup(func() {
		if err := <-ended; err != nil {
			r.t.Error(err)
		}
	})
	return func(text string) net.Conn {
		ours, theirs := net.Pipe()
		r.t.Cleanup(func() { _ = ours.Close() })
		l.conns <- theirs
		_, _ = io.WriteString(ours, text)
		return ours
	}
}

func posting(token string, length int) string {
	return fmt.Sprintf("POST /alerts HTTP/1.1\r\nHost: cbc\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n", token, length)
}

func TestEveryConnectionEnds(t *testing.T) {
	for name, c := range map[string]struct {
		text, answer string
		after        time.Duration
	}{
		"silent":             {"", "", headerTimeout},
		"half a header":      {"POST /alerts HTTP/1.1\r\nHost:", "", headerTimeout},
		"half an alert":      {posting(servetest.Token, 100) + "<alert", "did not arrive in time", readTimeout},
		"a stranger's alert": {posting("wrong", 100) + "<alert", "401", strangerTime},
		"too large":          {posting(servetest.Token, 1<<30), "413", discardTime},
		"a long header":      {"GET / HTTP/1.1\r\nX: " + strings.Repeat("x", 2*maxHeader), "431", 0},
		"idle":               {"GET /healthz HTTP/1.1\r\nHost: cbc\r\nAuthorization: Bearer " + servetest.Token + "\r\n\r\n", "200", idleTimeout},
	} {
		t.Run(name, func(t *testing.T) {
			inRig(t, func(r *rig) {
				dial := r.start().serve()
				conn, began := dial(""), time.Now()
				go func() { _, _ = io.WriteString(conn, c.text) }()
				answer, _ := io.ReadAll(conn)
				has(r.t, string(answer), c.answer)
				if took := time.Since(began); took > c.after+time.Second {
					r.t.Errorf("it lasts %v, want %v", took, c.after)
				}
			})
		})
	}
}

func TestSilentClientsKeepNoAlertOut(t *testing.T) {
	inRig(t, func(r *rig) {
		dial := r.start().serve()
		flood, began := message{ID: "1", Text: "Flood.", Area: west}.String(), time.Now()
		slow := dial(posting(servetest.Token, len(flood)))
		synctest.Wait()
		oldest := dial("")
		for range maxConnections {
			dial("")
		}
		if _, err := oldest.Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
			r.t.Errorf("the oldest silent connection gives %v", err)
		}
		_, _ = io.WriteString(slow, flood)
		for _, conn := range []net.Conn{slow, dial(posting(servetest.Token, len(flood)) + flood)} {
			line, _ := bufio.NewReader(conn).ReadString('\n')
			has(r.t, line, "202")
		}
		same(r.t, time.Since(began), 0)
	})
}

func TestOffLoopbackItNeedsTLS(t *testing.T) {
	inRig(t, func(r *rig) {
		if err := r.start().Serve(r.t.Context(), newPipeListener(net.IPv4zero), nil); !errors.Is(err, ErrNoTLS) {
			r.t.Errorf("got %v", err)
		}
	})
}
