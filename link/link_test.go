package link

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"strings"
	"sync"
	"testing"
	"time"
)

// listening skips the test if it needs SCTP and there is none.
func listening(t *testing.T, text string) *Listener {
	t.Helper()
	l, err := Listen(must(Parse(text)))
	if errors.Is(err, ErrNoSCTP) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = l.Close() })
	return l
}

func connect(t *testing.T, l *Listener, from ...string) (cbc, node *Conn) {
	t.Helper()
	u := l.URL()
	u.From = from
	cbc, err := Dial(t.Context(), u)
	if err != nil {
		t.Fatal(err)
	}
	node = must(l.Accept())
	t.Cleanup(func() { _, _ = cbc.Close(), node.Close() })
	return cbc, node
}

func eachScheme(t *testing.T, test func(*testing.T, *Listener)) {
	for _, scheme := range []Scheme{SCTP, TCP, CBSP} {
		t.Run(string(scheme), func(t *testing.T) { test(t, listening(t, string(scheme)+"://127.0.0.1:0")) })
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// message returns noise that every scheme carries, since it has the header of a WRITE-REPLACE.
func message(size int) []byte {
	pdu := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(size), byte(size >> 8)}).Read(pdu)
	binary.BigEndian.PutUint32(pdu, 1<<24|uint32(size-headerSize))
	return pdu
}

// crosses checks that PDUs of these sizes arrive whole, apart and in order.
func crosses(t *testing.T, from, to *Conn, sizes ...int) {
	t.Helper()
	var sender sync.WaitGroup
	defer sender.Wait()
	sender.Go(func() {
		for _, size := range sizes {
			if err := from.Send(message(size)); err != nil {
				t.Errorf("sending %d octets: %v", size, err)
				_ = to.Close()
			}
		}
	})
	var got [][]byte // all kept to the end, as the caller may
	for range sizes {
		pdu, _ := to.Receive()
		got = append(got, pdu)
	}
	for i, size := range sizes {
		if !bytes.Equal(got[i], message(size)) {
			t.Errorf("PDU %d: sent %d octets, and got %d others (%v)", i, size, len(got[i]), context.Cause(to.life))
		}
	}
}

func TestBothWays(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		cbc, node := connect(t, l)
		sizes := []int{4, 5, 1500, 65536, 65537, min(cbc.MaxSend(), 2<<20), 7, 200_000, 200_001, 4}
		crosses(t, cbc, node, sizes...)
		crosses(t, node, cbc, sizes...)
		if cbc.RemoteAddr() != node.LocalAddr() || cbc.LocalAddr() != node.RemoteAddr() || cbc.RemoteAddr().Port() != l.URL().Port {
			t.Errorf("%v to %v, seen as %v to %v", cbc.LocalAddr(), cbc.RemoteAddr(), node.RemoteAddr(), node.LocalAddr())
		}
	})
}

func TestPipe(t *testing.T) {
	cbc, node := Pipe()
	crosses(t, cbc, node, 4, 100_000)
	crosses(t, node, cbc, 100_000, 4)
	_ = cbc.Close()
	if _, err := node.Receive(); !errors.Is(err, io.EOF) {
		t.Errorf("got %v, want EOF", err)
	}
}

func TestARefusedPDULeavesTheLinkUp(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		cbc, node := connect(t, l)
		if err := cbc.Send(make([]byte, cbc.MaxSend()+1)); !errors.Is(err, ErrTooLarge) {
			t.Errorf("one octet too many: %v", err)
		}
		if cbc.Send(nil) == nil {
			t.Error("an empty PDU was sent")
		}
		if l.URL().Scheme == CBSP && (cbc.Send(message(9)[:8]) == nil || cbc.Send([]byte{1}) == nil) {
			t.Error("a part of a message was sent")
		}
		crosses(t, cbc, node, 10)
	})
}

func TestAMissedDeadlineLeavesTheLinkUp(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		cbc, node := connect(t, l)
		_, _ = cbc.SetWriteDeadline(time.Unix(1, 0)), node.SetReadDeadline(time.Now().Add(10*time.Millisecond))
		_, received := node.Receive()
		if sent := cbc.Send(message(5)); !errors.Is(sent, os.ErrDeadlineExceeded) || !errors.Is(received, os.ErrDeadlineExceeded) {
			t.Errorf("Send: %v; Receive: %v", sent, received)
		}
		_, _ = cbc.SetWriteDeadline(time.Time{}), node.SetReadDeadline(time.Time{})
		crosses(t, cbc, node, 10)
	})
}

func TestAPeerThatStopsReadingGetsNoTornPDU(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		cbc, node := connect(t, l)
		pdu, sent := message(100_003), 0
		for _ = cbc.SetWriteDeadline(time.Now().Add(200 * time.Millisecond)); cbc.Send(pdu) == nil; {
			sent++
		}
		_ = cbc.Close()
		for got, err := node.Receive(); err == nil; got, err = node.Receive() {
			if sent--; !bytes.Equal(got, pdu) {
				t.Fatalf("got %d other octets", len(got))
			}
		}
		if sent != 0 {
			t.Errorf("%d PDUs were sent and did not arrive", sent)
		}
	})
}

func TestClose(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		cbc, node := connect(t, l)
		time.AfterFunc(10*time.Millisecond, func() { _, _ = cbc.Close(), l.Close() })
		_, received := cbc.Receive()
		_, accepted := l.Accept()
		for _, err := range []error{received, accepted, cbc.Send(message(4))} {
			if !errors.Is(err, net.ErrClosed) {
				t.Errorf("got %v, want %v", err, net.ErrClosed)
			}
		}
		if _, err := node.Receive(); !errors.Is(err, io.EOF) {
			t.Errorf("the peer got %v, want EOF", err)
		}
	})
}

func TestANodeGetsItsPortBack(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		if _, err := Listen(l.URL()); err == nil || !strings.Contains(err.Error(), l.URL().String()) {
			t.Errorf("a second listener on the port: %v", err)
		}
		_, node := connect(t, l)
		_, _ = node.Close(), l.Close()
		cbc, node := connect(t, listening(t, l.URL().String()))
		crosses(t, cbc, node, 10)
	})
}

func TestDialFails(t *testing.T) {
	eachScheme(t, func(t *testing.T, l *Listener) {
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := Dial(ended, l.URL()); !errors.Is(err, context.Canceled) {
			t.Errorf("with an ended context: %v", err)
		}
		for _, u := range []URL{{}, {Scheme: l.URL().Scheme, Port: 1}, {Scheme: l.URL().Scheme, Hosts: l.URL().Hosts}} {
			if _, err := Dial(t.Context(), u); err == nil {
				t.Errorf("dialled %v", u)
			}
		}
	})
}

func TestNoSCTPIsSaidPlainly(t *testing.T) {
	u := must(Parse("sctp://127.0.0.1:0"))
	l, listened := Listen(u)
	if listened == nil {
		_ = l.Close()
		t.Skip("this system has SCTP")
	}
	if !errors.Is(listened, ErrNoSCTP) || !strings.Contains(listened.Error(), "tcp://") {
		t.Errorf("got %v", listened)
	}
}
