package simulator

import (
	"encoding"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

const inventory = `radio,mcc,mnc,tac,cell,lat,lon,node
LTE,001,01,1,257,46,14,a
LTE,001,01,2,513,46,15,b|c
GSM,001,01,100,1001,46,14,bsc
`

// A lab is a simulator with its events. Within a synctest bubble, its time is the test's.
type lab struct {
	*testing.T
	*Simulator
	events chan Event
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func newLab(t *testing.T) lab {
	l := lab{T: t, events: make(chan Event, 1000)}
	l.Simulator = must(ForInventory(must(network.Read(strings.NewReader(inventory))), Options{Report: func(e Event) { l.events <- e }}))
	t.Cleanup(func() { _ = l.Close() })
	return l
}

func (l lab) dial(name string) *link.Conn {
	conn := must(l.Dial(name))
	l.Cleanup(func() { _ = conn.Close() })
	return conn
}

func (l lab) listen(name, url string) link.URL { return must(l.Listen(name, must(link.Parse(url)))) }

// call takes such as "GET /air".
func (l lab) call(route, body string) (status int, answer string) {
	method, path, _ := strings.Cut(route, " ")
	w := httptest.NewRecorder()
	l.Handler().ServeHTTP(w, httptest.NewRequest(method, path, strings.NewReader(body)))
	return w.Code, w.Body.String()
}

func (l lab) do(route, body string) string {
	l.Helper()
	status, answer := l.call(route, body)
	if status >= http.StatusMultipleChoices {
		l.Fatalf("%s: %d %s", route, status, answer)
	}
	return answer
}

// wantAir takes "cell text" for each entry.
func (l lab) wantAir(want ...string) {
	l.Helper()
	var entries []struct{ Cell, Text string }
	if err := json.Unmarshal([]byte(l.do("GET /air", "")), &entries); err != nil || entries == nil {
		l.Fatalf("the air is no array: %v", err)
	}
	var got []string
	for _, e := range entries {
		got = append(got, e.Cell+" "+e.Text)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		l.Errorf("on air (-want +got):\n%s", diff)
	}
}

// await returns the next event of a kind.
func (l lab) await(kind Kind) Event {
	l.Helper()
	for deadline := time.After(2 * time.Minute); ; {
		select {
		case e := <-l.events:
			if e.Kind == kind {
				return e
			}
		case <-deadline:
			l.Fatalf("no %s", kind)
		}
	}
}

func start(text string) *sbcap.WriteReplaceWarningRequest {
	content := must(cbs.Encode(text, language.English))
	return &sbcap.WriteReplaceWarningRequest{
		ID: 4371, Serial: 0x4010, Period: 10, Broadcasts: 3, DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true,
	}
}

func (l lab) send(conn *link.Conn, m encoding.BinaryMarshaler) {
	l.Helper()
	if err := conn.Send(must(m.MarshalBinary())); err != nil {
		l.Fatal(err)
	}
}

// next reads the next PDU, which must be an M.
func next[M any, P interface {
	*M
	encoding.BinaryUnmarshaler
}](l lab, conn *link.Conn) (m M) {
	l.Helper()
	_ = conn.SetReadDeadline(time.Now().Add(20 * time.Second))
	pdu, err := conn.Receive()
	if err == nil {
		err = P(&m).UnmarshalBinary(pdu)
	}
	if err != nil {
		l.Fatalf("waiting for a %T: %v", m, err)
	}
	return m
}

// wantSilence is for a bubble.
func (l lab) wantSilence(conn *link.Conn) {
	l.Helper()
	_ = conn.SetReadDeadline(time.Now().Add(5 * time.Second))
	if pdu, err := conn.Receive(); !errors.Is(err, os.ErrDeadlineExceeded) {
		l.Errorf("got %x, %v", pdu, err)
	}
}
