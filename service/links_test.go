package service

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

func TestReadinessFollowsThePools(t *testing.T) {
	inRig(t, func(r *rig) {
		same(r.t, r.start().readiness(), 200)
		r.replace("b", refusing)
		time.Sleep(time.Minute)
		same(r.t, r.readiness(), 200)
		r.replace("c", refusing)
		time.Sleep(time.Minute)
		has(r.t, r.do(request("GET", "/readyz", ""), 503), "b|c")
		r.get("/healthz")
		has(r.t, r.get("/metrics"), `tocsin_link_up{node="a"} 1`, `tocsin_link_up{node="b"} 0`, "tocsin_pools_unreached 1")
		has(r.t, r.get("/"), "1 LTE cell cannot be reached: no link is up to b|c")

		r.replace("c", nil)
		time.Sleep(time.Second)
		same(r.t, r.readiness(), 200)
		var changes []string
		for _, e := range decode[[]event](r.t, r.get("/events"))[3:] {
			changes = append(changes, fmt.Sprint(e.Event, " ", e.MME, " ", e.Alarm))
		}
		same(r.t, changes, []string{"link-down b true", "link-down c true", "link-up c false"})
	})
}

func TestANodeIsDialledEveryTwoSeconds(t *testing.T) {
	silent := func(ctx context.Context, _ link.URL) (*link.Conn, error) {
		select {
		case <-ctx.Done():
		case <-time.After(8 * time.Second):
		}
		return nil, errors.New("timeout")
	}
	hangingUp := func(context.Context, link.URL) (*link.Conn, error) {
		ours, theirs := link.Pipe()
		return ours, theirs.Close()
	}
	for name, peer := range map[string]dialler{"refusing": refusing, "silent": silent, "hanging up": hangingUp} {
		t.Run(name, func(t *testing.T) {
			inRig(t, func(r *rig) {
				var dials atomic.Int64
				r.replace("a", func(ctx context.Context, url link.URL) (*link.Conn, error) {
					dials.Add(1)
					return peer(ctx, url)
				})
				r.start()
				for range 20 {
					time.Sleep(2 * time.Second)
					if n := dials.Swap(0); n < 1 || n > 5 {
						r.t.Fatalf("%d attempts in 2 s", n)
					}
				}
				if len(r.events("link-down")) == 0 {
					r.t.Error("there is no alarm")
				}
			})
		})
	}
}

func TestANodeThatStopsReadingDelaysNoOther(t *testing.T) {
	inRig(t, func(r *rig) {
		r.replace("a", func(context.Context, link.URL) (*link.Conn, error) {
			ours, _ := link.Pipe()
			return ours, nil
		})
		r.start()
		began, want := time.Now(), air{}
		for i := range 5 {
			text := fmt.Sprint("Flood ", i)
			r.send(message{ID: fmt.Sprint(i), Text: text, Area: west + east})
			want[text] = servetest.East
		}
		synctest.Wait()
		same(r.t, r.sky.Air(), want)
		same(r.t, time.Since(began), 0)
		time.Sleep(sendTimeout + time.Second)
		has(r.t, r.events("link-down")[0].Detail, "has not taken a PDU")
	})
}

func TestALogThatBlocksDelaysNothing(t *testing.T) {
	inRig(t, func(r *rig) {
		blocked := make(blockedWriter)
		defer close(blocked)
		r.config.Log = slog.New(slog.NewTextHandler(blocked, nil))
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		r.hears(air{"Flood.": servetest.West})
	})
}

type blockedWriter chan struct{}

func (w blockedWriter) Write(p []byte) (int, error) {
	<-w
	return len(p), nil
}

func TestAnOutboxDropsAllAfterItsLimit(t *testing.T) {
	box, large := newOutbox(), make([]byte, maxQueued/4)
	for range 5 {
		box.put(parcel{pdu: large})
	}
	<-box.overflow
	box.done()
	box.put(parcel{pdu: []byte("a start, whose Stop was dropped")})
	same(t, len(box.parcels), 3)
}

func TestCloseSendsWhatIsQueuedAndStopsNothing(t *testing.T) {
	inRig(t, func(r *rig) {
		var taken atomic.Int64
		r.replace("a", func(context.Context, link.URL) (*link.Conn, error) {
			ours, theirs := link.Pipe()
			go func() {
				time.Sleep(time.Second)
				for _, err := theirs.Receive(); err == nil; _, err = theirs.Receive() {
					taken.Add(1)
				}
			}()
			return ours, nil
		})
		r.start().send(message{ID: "1", Text: "Flood.", Area: west + east})
		r.send(message{ID: "2", Text: "Fire.", Area: west})
		if err := r.Close(); err != nil {
			r.t.Fatal(err)
		}
		synctest.Wait()
		same(r.t, taken.Load(), 2)
		same(r.t, r.sky.Air(), air{"Flood.": servetest.East})
		r.do(request("POST", "/alerts", message{ID: "3", References: "1"}.String()), 503)

		r.replace("a", nil)
		r.start().hears(air{"Flood.": servetest.Both, "Fire.": servetest.West})
		r.send(message{ID: "3", References: "1"})
		r.hears(air{"Fire.": servetest.West})
	})
}

func TestCapture(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Capture = r.config.State + ".pcap"
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		synctest.Wait()
		if _, err := open(r.config, r.dial); err == nil || !strings.Contains(err.Error(), "only one service") {
			r.t.Fatalf("a second service on the state gives %v", err)
		}
		file, _ := os.ReadFile(r.config.Capture) // while it runs
		var records []capture.Record
		for record, err := range capture.Read(bytes.NewReader(file)) {
			if err != nil {
				r.t.Fatal(err)
			}
			records = append(records, record)
		}
		if len(records) != 2 || records[0].From != records[1].To || !bytes.Equal(records[0].PDU, r.sky.Network.Received("a")[0].PDU) {
			r.t.Errorf("the capture is not the request and its response: %v", records)
		}

		_ = r.Close()
		r.start()
		kept, _ := os.ReadFile(r.config.Capture + ".1")
		same(r.t, kept, file)
	})
}

func TestNodesMustFitTheInventory(t *testing.T) {
	const nameless = "mcc,mnc,tac,cell,lat,lon\n001,01,100,257,46,14\n"
	sbcap, cbsp := link.URL{Scheme: link.TCP}, link.URL{Scheme: link.CBSP}
	type nodes = map[network.MME]link.URL
	for _, c := range []struct {
		cells string
		nodes nodes
		cause string
	}{
		{servetest.Cells, nodes{"a": sbcap, "b": sbcap}, `names "c"`},
		{servetest.Cells, nodes{"a": cbsp, "b": sbcap, "c": sbcap}, "is for a BSC"},
		{servetest.Cells + servetest.OtherRadios, nodes{"a": sbcap, "b": sbcap, "c": sbcap, "iwf": sbcap, "bsc": sbcap}, "must start with cbsp://"},
		{nameless, nodes{"a": sbcap, "b": sbcap}, "add the column mme"},
	} {
		r := newRig(t, c.cells)
		r.config.Nodes = c.nodes
		_, err := open(r.config, refusing)
		if !errors.Is(err, ErrNodes) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}

	r := newRig(t, nameless)
	r.config.Nodes = nodes{"any": r.config.Nodes[""]}
	r.start().send(message{ID: "1", Text: "Flood."})
	r.hears(air{"Flood.": "001-01-257"})
}
