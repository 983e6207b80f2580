package simulator

import (
	"errors"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

type response = sbcap.WriteReplaceWarningResponse

func inBubble(t *testing.T, test func(lab)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) { test(newLab(t)) })
}

func TestAnMMEOverASocket(t *testing.T) {
	for _, scheme := range []string{"tcp", "sctp"} {
		t.Run(scheme, func(t *testing.T) {
			l := newLab(t)
			at, err := l.Listen("a", must(link.Parse(scheme+"://127.0.0.1:0")))
			if errors.Is(err, link.ErrNoSCTP) {
				t.Skip(err)
			}
			conn := must(link.Dial(t.Context(), at))
			defer func() { _ = conn.Close() }()
			l.wantAir()

			l.send(conn, start("Flood."))
			if got := next[response](l, conn); got.Cause != sbcap.CauseAccepted {
				t.Errorf("got %v", got.Cause)
			}
			const want = `[{"cell":"001-01-257","messageIdentifier":4371,"serialNumber":16400,"text":"Flood."}` + "\n]\n"
			if got := l.do("GET /air", ""); got != want {
				t.Errorf("got %s", got)
			}
			l.send(conn, &sbcap.StopWarningRequest{ID: 4371, Serial: 0x4010})
			next[sbcap.StopWarningResponse](l, conn)
			l.wantAir()
		})
	}
}

func TestABSCOverASocket(t *testing.T) {
	l := newLab(t)
	conn := must(link.Dial(t.Context(), l.listen("bsc", "cbsp://127.0.0.1:0")))
	defer func() { _ = conn.Close() }()
	if got := next[cbsp.Restart](l, conn); got.Recovery == cbsp.DataAvailable {
		t.Errorf("it greets with %+v", got)
	}
	lte := start("Flood.")
	l.send(conn, &cbsp.WriteReplace{
		ID: lte.ID, Serial: lte.Serial, Cells: []cbsp.Cell{must(cbsp.ParseCell("001-01-100-1001"))},
		Period: 15, Broadcasts: 9, DCS: lte.DCS.Value, Content: lte.Content,
	})
	next[cbsp.WriteReplaceComplete](l, conn)
	l.wantAir("gsm:001-01-100-1001 Flood.")
}

func TestListenRefuses(t *testing.T) {
	l := newLab(t)
	taken := l.listen("a", "tcp://127.0.0.1:0")
	for _, c := range []struct{ name, url, want string }{
		{"z", "tcp://127.0.0.1:0", `no node is named "z"`},
		{"a", "tcp://127.0.0.1:0", "already listens"},
		{"b", "cbsp://127.0.0.1:0", "needs sctp:// or tcp://"},
		{"bsc", "tcp://127.0.0.1:0", "needs cbsp://"},
		{"b", taken.String(), "listen on " + taken.String()},
	} {
		if _, err := l.Listen(c.name, must(link.Parse(c.url))); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s at %s: %v", c.name, c.url, err)
		}
	}
	_ = l.Close()
	if _, err := l.Listen("b", taken); !errors.Is(err, net.ErrClosed) {
		t.Errorf("once closed: %v", err)
	}
}

func TestANodeThatIsDownKeepsItsAirAndItsPort(t *testing.T) {
	l := newLab(t)
	at := l.listen("a", "tcp://127.0.0.1:0")
	conn := must(link.Dial(t.Context(), at))
	l.send(conn, start("Flood."))
	next[response](l, conn)

	l.do("PUT /faults?node=a", `{"down": true}`)
	if _, err := conn.Receive(); err == nil {
		t.Error("the link is up")
	}
	if _, err := l.Dial("a"); err == nil {
		t.Error("it can be dialled")
	}
	l.wantAir("001-01-257 Flood.")

	l.do("PUT /faults", `{}`)
	conn = must(link.Dial(t.Context(), at))
	defer func() { _ = conn.Close() }()
	l.send(conn, start("Flood."))
	next[response](l, conn)
}

func TestALateAnswerComesByItself(t *testing.T) {
	inBubble(t, func(l lab) {
		l.do("PUT /faults?node=a", `{"delay": "8s"}`)
		for name, want := range map[string]time.Duration{"a": 8 * time.Second, "b": 0} {
			conn, began := l.dial(name), time.Now()
			l.send(conn, start("Flood."))
			if next[response](l, conn); time.Since(began) != want {
				l.Errorf("%s answers after %v", name, time.Since(began))
			}
		}
	})
}

func TestAStallEndsWithItsFault(t *testing.T) {
	inBubble(t, func(l lab) {
		conn := l.dial("a")
		l.do("PUT /faults", `{"stall": true}`)
		l.send(conn, start("Flood."))
		l.wantSilence(conn)
		l.wantAir()
		l.do("PUT /faults", `{}`)
		next[response](l, conn)
		l.wantAir("001-01-257 Flood.")
	})
}

func TestAStalledNodeTakesOnlySoMuch(t *testing.T) {
	inBubble(t, func(l lab) {
		conn, pdu := l.dial("a"), make([]byte, 1<<20)
		l.do("PUT /faults", `{"stall": true}`)
		taken := 0
		for taken < 100 && conn.Send(pdu) == nil {
			taken++
		}
		if e := l.await(LinkDown); taken != maxBacklog>>20+1 || !strings.Contains(e.Detail, "64 MiB aside") {
			l.Errorf("after %d MiB: %+v", taken, e)
		}
	})
}

func TestNewsOfCellsTakesALinkThatIsUp(t *testing.T) {
	inBubble(t, func(l lab) {
		_ = l.dial("b").Close() // the first of the pool
		l.await(LinkDown)
		one, other := l.dial("c"), l.dial("c")
		l.send(one, start("Flood."))
		next[response](l, one)
		l.wantSilence(other)

		l.do("POST /cells/fail", `{"cells": ["001-01-513"]}`)
		l.wantAir()
		l.do("POST /cells/restart", `{"cells": ["001-01-513"]}`)
		for _, conn := range []*link.Conn{one, other} {
			next[sbcap.PWSFailureIndication](l, conn)
			next[sbcap.PWSRestartIndication](l, conn)
		}
	})
}

func TestACBCThatStopsReadingDelaysNoOther(t *testing.T) {
	inBubble(t, func(l lab) {
		deaf, sound, began := l.dial("a"), l.dial("b"), time.Now()
		for range 100 {
			l.send(deaf, start("Flood."))
		}
		l.send(sound, start("Flood."))
		if next[response](l, sound); time.Since(began) != 0 {
			l.Errorf("it took %v", time.Since(began))
		}
		if e := l.await(LinkDown); e.Node != "a" || e.Time.Sub(began) != sendTimeout || !strings.Contains(e.Detail, "read nothing") {
			l.Errorf("got %+v", e)
		}
	})
}

func TestTheBacklogHasALimit(t *testing.T) {
	_, end := link.Pipe()
	p, pdu := newPeer(end), make([]byte, 1<<20)
	for range maxBacklog >> 20 {
		p.queue(pdu)
	}
	if err := p.dropped(); err != nil {
		t.Fatal(err)
	}
	if p.queue(pdu); p.dropped() == nil {
		t.Error("the link is kept")
	}
}

func TestOneLinkTooManyEndsTheQuietest(t *testing.T) {
	inBubble(t, func(l lab) {
		var links []*link.Conn
		for range maxLinks {
			links = append(links, l.dial("a"))
		}
		l.send(links[0], start("Flood."))
		next[response](l, links[0])
		l.dial("a")
		if _, err := links[1].Receive(); err == nil {
			l.Error("the quietest is kept")
		}
		l.wantSilence(links[0])
	})
}

func TestAFaultyPDUIsAnswered(t *testing.T) {
	inBubble(t, func(l lab) {
		conn := l.dial("a")
		_ = conn.Send([]byte("no PDU"))
		next[sbcap.ErrorIndication](l, conn)
	})
}

func TestTheAirIsReported(t *testing.T) {
	inBubble(t, func(l lab) {
		began := time.Now()
		for i, name := range []string{"a", "b"} {
			conn := l.dial(name)
			l.send(conn, start("Flood."))
			next[response](l, conn)
			if e := l.await(OnAir); e.Text != "Flood." || e.Cells != i+1 || e.Detail != "" {
				l.Errorf("got %+v", e)
			}
		}
		if e := l.await(OffAir); e.Time.Sub(began) != 30*time.Second {
			l.Errorf("three broadcasts of 10 s end after %v", e.Time.Sub(began))
		}
		l.send(l.dial("a"), start("Fire."))
		if e := l.await(OnAir); !strings.Contains(e.Detail, "drops this") {
			l.Errorf("of a serial number that is used again: %+v", e)
		}
	})
}
