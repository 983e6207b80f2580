package service

import (
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/test/countrytest"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

var country = sync.OnceValue(func() *network.Inventory { return must(network.New(countrytest.Cells(countrytest.National))) })

// wholeCountry is a shape round every cell.
const wholeCountry = "<polygon>45,5 55,5 55,15 45,15 45,5</polygon>"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A bench is a service for the country, with a file, a log, HTTP and TCP links.
// Its MMEs only note what arrives; the benchmark answers for them, off the clock.
type bench struct {
	*Service
	b        *testing.B
	server   *httptest.Server
	arrivals chan arrival
	skipped  atomic.Int64 // by which its clock is ahead
}

type arrival struct {
	at   time.Time
	pdu  []byte
	conn *link.Conn
}

func newBench(b *testing.B) *bench {
	n := &bench{b: b, arrivals: make(chan arrival, 1024)}
	config := Config{
		Centre: cbc.Config{Inventory: country()}, Nodes: map[network.MME]link.URL{}, State: filepath.Join(b.TempDir(), "state"),
		Token: servetest.Token, Log: slog.New(slog.NewJSONHandler(io.Discard, nil)), Now: n.now,
	}
	for _, p := range poolsOf(country()) {
		for _, name := range p.names {
			listener := must(link.Listen(link.URL{Scheme: link.TCP, Hosts: []string{"127.0.0.1"}}))
			b.Cleanup(func() { _ = listener.Close() })
			config.Nodes[name] = listener.URL()
			go n.listen(listener)
		}
	}
	n.Service = must(Open(config))
	n.server = httptest.NewServer(n)
	b.Cleanup(func() { n.server.Close(); _ = n.Close() })
	waitFor(time.Minute, func() bool { return !slices.ContainsFunc(n.layout.Load().nodes, (*node).untried) })
	return n
}

func (n *bench) now() time.Time { return time.Now().Add(time.Duration(n.skipped.Load())) }

func (n *bench) listen(listener *link.Listener) {
	conn, err := listener.Accept()
	for err == nil {
		var pdu []byte
		if pdu, err = conn.Receive(); err == nil {
			n.arrivals <- arrival{time.Now(), pdu, conn}
		}
	}
}

// post returns the requests that a message causes, and how long the last took to arrive.
func (n *bench) post(m message) (requests []arrival, took time.Duration) {
	m.Sent = n.now()
	req := must(http.NewRequest("POST", n.server.URL+"/alerts", strings.NewReader(m.String())))
	req.Header.Set("Authorization", "Bearer "+servetest.Token)
	began := time.Now()
	answer := must(n.server.Client().Do(req))
	receipt := must(io.ReadAll(answer.Body))
	if _ = answer.Body.Close(); answer.StatusCode != 202 {
		n.b.Fatalf("%s: %.300s", answer.Status, receipt)
	}
	for range strings.Count(string(receipt), `requested","alarm"`) {
		select {
		case a := <-n.arrivals:
			requests, took = append(requests, a), max(took, a.at.Sub(began))
		case <-time.After(10 * time.Second):
			n.b.Fatalf("%s: only %d requests have arrived", m.ID, len(requests))
		}
	}
	if len(requests) == 0 || len(n.arrivals) > 0 {
		n.b.Fatalf("%s: %d requests, and %d that no event tells of", m.ID, len(requests), len(n.arrivals))
	}
	return requests, took
}

// acceptance returns the response that accepts a request.
func acceptance(request []byte) []byte {
	switch m := must(sbcap.Unmarshal(request)).(type) {
	case *sbcap.WriteReplaceWarningRequest:
		return must((&sbcap.WriteReplaceWarningResponse{ID: m.ID, Serial: m.Serial}).MarshalBinary())
	case *sbcap.StopWarningRequest:
		return must((&sbcap.StopWarningResponse{ID: m.ID, Serial: m.Serial}).MarshalBinary())
	default:
		panic(m)
	}
}

// accept answers requests, and waits until the service has saved that.
func (n *bench) accept(requests []arrival, _ time.Duration) {
	seen := n.journal.add([]cbc.Event{{}})[0].seq
	for _, a := range requests {
		_ = a.conn.Send(acceptance(a.pdu))
	}
	waitFor(time.Minute, func() bool {
		return len(slices.DeleteFunc(n.journal.after(seen), func(e entry) bool {
			return e.Kind != cbc.EventAccepted && e.Kind != cbc.EventStopped
		})) >= len(requests)
	})
}

func median(times []time.Duration) float64 {
	return float64(slices.Sorted(slices.Values(times))[len(times)/2]) / float64(time.Millisecond)
}

// BenchmarkNationalAlert gives the time from POST to the last request, less one sync,
// over that of Centre.Submit alone. The target is at most 3.
func BenchmarkNationalAlert(b *testing.B) {
	n, centre := newBench(b), must(cbc.New(cbc.Config{Inventory: country()}))
	alone := func(m message) time.Duration {
		alert := must(cap.Read(strings.NewReader(m.String())))[0].Alert
		began := time.Now()
		out := must(centre.Submit(alert, began))
		took := time.Since(began)
		for _, pdu := range out.PDUs {
			centre.Receive(pdu.MME, acceptance(pdu.Octets), time.Now())
		}
		return took
	}
	file := must(os.Create(n.config.State + ".sync"))
	defer func() { _ = file.Close() }()
	var posts, submits, syncs []time.Duration
	for i := 0; b.Loop(); i++ {
		start, stop := message{ID: fmt.Sprint("start-", i), Text: "Flood.", Area: wholeCountry}, message{ID: fmt.Sprint("stop-", i)}
		stop.References = start.ID
		runtime.GC()
		submits = append(submits, alone(start))
		alone(stop)

		began := time.Now()
		must(file.Write(make([]byte, 4096)))
		must(0, file.Sync())
		syncs = append(syncs, time.Since(began))

		runtime.GC()
		requests, took := n.post(start)
		posts = append(posts, took)
		n.accept(requests, took)
		n.accept(n.post(stop))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(posts), "post-ms")
	b.ReportMetric(median(submits), "submit-ms")
	b.ReportMetric(median(syncs), "sync-ms")
	b.ReportMetric((median(posts)-median(syncs))/median(submits), "x-submit")
}

// flood sends indications for some requests, three cells in each, at a rate. The
// function that it returns ends that, and gives the rate that the links took.
func flood(requests []arrival, perSecond float64) (end func() float64) {
	var indications []arrival
	for _, a := range requests {
		m := must(sbcap.Unmarshal(a.pdu)).(*sbcap.WriteReplaceWarningRequest)
		for cells := range slices.Chunk(m.Area.Cells[:min(len(m.Area.Cells), 9000)], 3) {
			indication := sbcap.WriteReplaceWarningIndication{ID: m.ID, Serial: m.Serial, Scheduled: sbcap.Some(sbcap.Scheduled{Cells: cells})}
			indications = append(indications, arrival{pdu: must(indication.MarshalBinary()), conn: a.conn})
		}
	}
	var ended atomic.Bool
	rate := make(chan float64)
	go func() {
		began, sent := time.Now(), 0
		for ; !ended.Load(); time.Sleep(time.Millisecond) {
			for ; float64(sent) < perSecond*time.Since(began).Seconds() && !ended.Load(); sent++ {
				a := indications[sent*7919%len(indications)] // from every MME in turn
				_ = a.conn.Send(a.pdu)
			}
		}
		rate <- float64(sent) / time.Since(began).Seconds()
	}()
	return func() float64 { ended.Store(true); return <-rate }
}

// BenchmarkCancelInAFlood gives the time from the POST of a national Cancel to its
// last Stop: when all is quiet, and after a second of 10,000 indications a second.
// "backlog" is the most indications that then waited for the centre.
func BenchmarkCancelInAFlood(b *testing.B) {
	n := newBench(b)
	var times [2][]time.Duration
	var rate float64
	backlog := 0
	for i := 0; b.Loop(); i++ {
		for kind, perSecond := range []float64{0, 10_000} {
			id := fmt.Sprint(i, "-", kind)
			starts, _ := n.post(message{ID: id, Text: "Flood.", Area: wholeCountry})
			n.accept(starts, 0)
			end := flood(starts, perSecond)
			time.Sleep(time.Second)
			backlog = max(backlog, len(n.inbox))
			stops, took := n.post(message{ID: "stop-" + id, References: id})
			times[kind], rate = append(times[kind], took), end()
			n.accept(stops, took)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(times[0]), "quiet-ms")
	b.ReportMetric(median(times[1]), "flood-ms")
	b.ReportMetric(rate, "indications/s")
	b.ReportMetric(float64(backlog), "backlog")
}

// BenchmarkWeek plays a week, with a regional alert and its Update every half hour. Every
// other one is cancelled, and the rest expire. It gives the heap after days 4 and 7, and the
// largest that the file was in the three days before each.
func BenchmarkWeek(b *testing.B) {
	const perDay = 48
	for b.Loop() {
		n, largest := newBench(b), int64(0)
		for i := 1; i <= 7*perDay; i++ {
			area := fmt.Sprintf("<circle>%d,%d 40</circle>", 47+i%7, 7+i%6)
			id := fmt.Sprint(i)
			n.accept(n.post(message{ID: id, Text: "Flood " + id, Area: area}))
			n.accept(n.post(message{ID: id + "-update", References: id, Text: "Leave " + id, Area: area}))
			if i%2 == 0 {
				n.accept(n.post(message{ID: id + "-cancel", References: id}))
			}
			n.ServeHTTP(httptest.NewRecorder(), request("GET", "/metrics", ""))
			n.skipped.Add(int64(24 * time.Hour / perDay))
			largest = max(largest, must(os.Stat(n.config.State)).Size()) // it is a journal, so it rises and falls
			if day := i / perDay; i%perDay == 0 && day%3 == 1 {
				if day > 1 {
					var memory runtime.MemStats
					runtime.GC()
					runtime.ReadMemStats(&memory)
					b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), fmt.Sprintf("day%d-heap-MiB", day))
					b.ReportMetric(float64(largest)/(1<<20), fmt.Sprintf("day%d-file-MiB", day))
				}
				largest = 0
			}
		}
	}
}

// BenchmarkNationalPage gives the time for the page, with a national map to draw and without.
func BenchmarkNationalPage(b *testing.B) {
	n := newBench(b)
	n.accept(n.post(message{ID: "1", Text: "Flood.", Area: wholeCountry}))
	var times [2][]time.Duration
	for b.Loop() {
		clear(n.layout.Load().atlas.maps)
		for kind := range times {
			w, began := httptest.NewRecorder(), time.Now()
			n.ServeHTTP(w, request("GET", "/", ""))
			times[kind] = append(times[kind], time.Since(began))
			b.ReportMetric(float64(w.Body.Len())/1000, "kB")
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(times[0]), "drawn-ms")
	b.ReportMetric(median(times[1]), "cached-ms")
}
