package link

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// framed returns a link, and its peer as plain octets.
func framed(t *testing.T, scheme Scheme, cbc bool) (*Conn, net.Conn) {
	ours, theirs := net.Pipe()
	c := newStreamConn(ours, scheme, cbc)
	t.Cleanup(func() { _, _ = c.Close(), theirs.Close() })
	return c, theirs
}

func write(peer net.Conn, digits string) { _, _ = peer.Write(must(hex.DecodeString(digits))) }

func expect(t *testing.T, peer net.Conn, want string) {
	t.Helper()
	got := make([]byte, len(want)/2)
	if _, err := io.ReadFull(peer, got); err != nil || hex.EncodeToString(got) != want {
		t.Fatalf("the peer got %x (%v), want %s", got, err, want)
	}
}

func TestOnTheWire(t *testing.T) {
	for scheme, want := range map[Scheme]string{TCP: "0000000501000001aa", CBSP: "01000001aa"} {
		c, peer := framed(t, scheme, false)
		go func() { _ = c.Send([]byte{1, 0, 0, 1, 0xaa}) }()
		expect(t, peer, want)
	}
}

func TestBrokenFraming(t *testing.T) {
	for _, test := range []struct {
		scheme     Scheme
		sent, want string
	}{
		{TCP, hex.EncodeToString([]byte("GET / HTTP/1.1")), "announces 1195725856 octets"},
		{TCP, "ffffffff", "announces 4294967295 octets"},
		{TCP, "01000001", "too large"},
		{CBSP, "01ffffff", "too large"},
		{TCP, "00000000", "a length of 0"},
		{TCP, "0000", "within a PDU"},
		{TCP, "00000002aa", "within a PDU"},
		{CBSP, "01000002aa", "within a PDU"},
	} {
		c, peer := framed(t, test.scheme, false)
		go func() { write(peer, test.sent); _ = peer.Close() }()
		_, err := c.Receive()
		if err == nil || !strings.Contains(err.Error(), test.want) || errors.Is(err, io.EOF) {
			t.Errorf("%s %s: got %v, want %s", test.scheme, test.sent, err, test.want)
		}
		if again := c.Send(message(4)); !errors.Is(again, err) {
			t.Errorf("%s %s: Send then gives %v", test.scheme, test.sent, again)
		}
	}
}

func TestReceiveGoesOnAfterADeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, peer := framed(t, TCP, false)
		for _, part := range []string{"00", "000003aa", "bb"} {
			go write(peer, part)
			_ = c.SetReadDeadline(time.Now().Add(patience / 2))
			if _, err := c.Receive(); !errors.Is(err, os.ErrDeadlineExceeded) {
				t.Fatalf("after %s: %v", part, err)
			}
		}
		go write(peer, "cc")
		_ = c.SetReadDeadline(time.Time{})
		if got, err := c.Receive(); !bytes.Equal(got, []byte{0xaa, 0xbb, 0xcc}) {
			t.Errorf("got %x, %v", got, err)
		}
	})
}

func TestAPDUThatStopsHalfway(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, peer := framed(t, TCP, false)
		began := time.Now()
		time.AfterFunc(time.Hour, func() { write(peer, "00ffffffaa") }) // silence between PDUs is no fault
		_, err := c.Receive()
		if took := time.Since(began) - time.Hour; took != patience || !strings.Contains(err.Error(), "silent") {
			t.Errorf("after %v: %v", took, err)
		}
		if held := cap(c.transport.(*stream).frame); held > 16<<10 {
			t.Errorf("5 octets took %d of memory", held)
		}
	})
}

func TestATornSendEndsTheLink(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, peer := framed(t, TCP, false)
		go func() { _, _ = peer.Read(make([]byte, 2)) }()
		_ = c.SetWriteDeadline(time.Now().Add(time.Second))
		if err := c.Send(message(10)); err == nil || errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("got %v, which invites another try", err)
		}
		if _, err := peer.Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
			t.Errorf("the peer got %v, want EOF", err)
		}
	})
}

func TestKeepAliveFindsAHungBSC(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, bsc := framed(t, CBSP, true)
		_ = c.SetWriteDeadline(time.Now().Add(time.Second)) // as a caller's last Send leaves it
		failed := make(chan error)
		go func() {
			for { // a caller with short deadlines must find it too
				_ = c.SetReadDeadline(time.Now().Add(700 * time.Millisecond))
				if _, err := c.Receive(); !errors.Is(err, os.ErrDeadlineExceeded) {
					failed <- err
					return
				}
			}
		}()
		for range 20 {
			expect(t, bsc, "160000021803")
			write(bsc, "17000000")
		}
		go func() { _, _ = io.Copy(io.Discard, bsc) }()
		hung := time.Now()
		if err := <-failed; time.Since(hung) != patience || err == nil || !strings.Contains(err.Error(), "silent") {
			t.Errorf("after %v: %v", time.Since(hung), err)
		}
	})
}

func TestKeepAliveIsAnswered(t *testing.T) {
	c, cbc := framed(t, CBSP, false)
	got := make(chan []byte)
	go func() { pdu, _ := c.Receive(); got <- pdu }()
	write(cbc, "16000002180a"+"04000000")
	expect(t, cbc, "17000000")
	if pdu := <-got; !bytes.Equal(pdu, []byte{4, 0, 0, 0}) {
		t.Errorf("got %x", pdu)
	}
}
