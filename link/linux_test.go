//go:build linux

package link

import (
	"context"
	"encoding/binary"
	"errors"
	"flag"
	"io"
	"math"
	"net"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

var timed = flag.Bool("timed", false, "also run the tests that wait for the kernel's timers")

func needTime(t *testing.T) {
	if !*timed {
		t.Skip("needs -timed")
	}
	t.Parallel()
}

func control(t *testing.T, c *Conn, do func(fd int) error) {
	t.Helper()
	var raw syscall.RawConn
	switch transport := c.transport.(type) {
	case *association:
		raw = transport.raw
	case *stream:
		raw = must(transport.Conn.(*net.TCPConn).SyscallConn())
	}
	if err := await(raw.Read, do); err != nil {
		t.Fatal(err)
	}
}

// deafen makes a socket drop every packet, as if its cable were cut.
func deafen(fd int) error { return filter(fd, unix.SockFilter{Code: unix.BPF_RET}) }

// deafenIPv4 leaves it IPv6. On loopback, those are the only two networks that route apart.
func deafenIPv4(fd int) error {
	const ipHeader = 0xfff00000 // SKF_NET_OFF
	return filter(fd,
		unix.SockFilter{Code: unix.BPF_LD | unix.BPF_B | unix.BPF_ABS, K: ipHeader},
		unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JGE, K: 6 << 4, Jt: 1},
		unix.SockFilter{Code: unix.BPF_RET},
		unix.SockFilter{Code: unix.BPF_RET, K: math.MaxUint32})
}

func filter(fd int, program ...unix.SockFilter) error {
	return unix.SetsockoptSockFprog(fd, unix.SOL_SOCKET, unix.SO_ATTACH_FILTER, &unix.SockFprog{Len: uint16(len(program)), Filter: &program[0]})
}

// dies checks that a link fails by itself within 10 s. The peer's own end
// would tell it by an ABORT, so the cut must be both ways.
func dies(t *testing.T, c *Conn) {
	t.Helper()
	began := time.Now()
	_ = c.SetReadDeadline(began.Add(10 * time.Second))
	_, err := c.Receive()
	if err == nil || errors.Is(err, os.ErrDeadlineExceeded) || errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
	t.Logf("%v after %.1f s", err, time.Since(began).Seconds())
}

func TestADeadPeerIsFound(t *testing.T) {
	needTime(t)
	for _, text := range []string{"sctp://127.0.0.1:0", "sctp://127.0.0.1,127.0.0.2:0", "tcp://127.0.0.1:0", "cbsp://127.0.0.1:0"} {
		for _, state := range []string{"idle", "sending"} {
			t.Run(strings.Replace(text, "://", " ", 1)+" "+state, func(t *testing.T) {
				t.Parallel()
				l := listening(t, text)
				cbc, node := connect(t, l)
				crosses(t, cbc, node, 10)
				time.Sleep(time.Second) // for the second path to be confirmed
				control(t, cbc, deafen)
				control(t, node, deafen)
				if state == "sending" {
					_ = cbc.Send(message(10))
				}
				dies(t, cbc)
			})
		}
	}
}

func TestADeadCBCIsFound(t *testing.T) {
	needTime(t)
	eachScheme(t, func(t *testing.T, l *Listener) {
		t.Parallel()
		cbc, node := connect(t, l)
		control(t, cbc, deafen)
		control(t, node, deafen)
		dies(t, node)
	})
}

func TestAQuietLinkStaysUp(t *testing.T) {
	needTime(t)
	eachScheme(t, func(t *testing.T, l *Listener) {
		t.Parallel()
		cbc, node := connect(t, l)
		time.AfterFunc(12*time.Second, func() { _ = cbc.Send(message(10)) })
		go func() { _ = node.Send(must(node.Receive())) }()
		if _, err := cbc.Receive(); err != nil {
			t.Error(err)
		}
	})
}

func TestSCTPOutlivesItsPrimaryPath(t *testing.T) {
	needTime(t)
	cbc, node := connect(t, listening(t, "sctp://127.0.0.1,[::1]:0"), "127.0.0.3", "::1")
	crosses(t, cbc, node, 10)
	time.Sleep(time.Second)
	control(t, cbc, deafenIPv4)
	control(t, node, deafenIPv4)
	began := time.Now()
	crosses(t, cbc, node, 10)
	if took := time.Since(began); took < rtoMin*time.Millisecond/2 {
		t.Errorf("the PDU took %v, so it never tried the path that was cut", took)
	}
	t.Logf("the other path took over in %.1f s", time.Since(began).Seconds())
	time.Sleep(11 * time.Second)
	crosses(t, cbc, node, 200_000)
	crosses(t, node, cbc, 200_000)
}

func TestSCTPDialsPastADeadAddress(t *testing.T) {
	l := listening(t, "sctp://127.0.0.2:0")
	u := l.URL()
	u.Hosts = []string{"127.0.0.1"}
	dead := listening(t, u.String())
	if err := await(dead.acceptor.(*sctpListener).raw.Read, deafen); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if _, err := Dial(ctx, u); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the dead address alone: %v", err)
	}
	l.url.Hosts = []string{"127.0.0.1", "127.0.0.2"}
	cbc, node := connect(t, l)
	crosses(t, cbc, node, 10)
}

func TestSCTPRefused(t *testing.T) {
	l := listening(t, "sctp://127.0.0.1:0")
	_ = l.Close()
	if _, err := Dial(t.Context(), l.URL()); !errors.Is(err, unix.ECONNREFUSED) {
		t.Errorf("got %v", err)
	}
}

func TestSCTPOverIPv6(t *testing.T) {
	for _, text := range []string{"sctp://[::1]:0", "sctp://127.0.0.1,[::1]:0"} {
		cbc, node := connect(t, listening(t, text))
		crosses(t, cbc, node, 10, 200_000)
		crosses(t, node, cbc, 10)
	}
}

func TestSCTPPayloadProtocol(t *testing.T) {
	const optRecvRcvInfo = 32
	cbc, node := connect(t, listening(t, "sctp://127.0.0.1:0"))
	for from, to := range map[*Conn]*Conn{cbc: node, node: cbc} {
		control(t, to, func(fd int) error { return unix.SetsockoptInt(fd, unix.IPPROTO_SCTP, optRecvRcvInfo, 1) })
		_ = from.Send(message(10))
		notes, size := make([]byte, 256), 0
		control(t, to, func(fd int) (err error) {
			_, size, _, _, err = unix.Recvmsg(fd, make([]byte, 10), notes, 0)
			return err
		})
		info := must(unix.ParseSocketControlMessage(notes[:size]))[0].Data // struct sctp_rcvinfo
		if got := binary.BigEndian.Uint32(info[8:]); got != 24 {
			t.Errorf("the payload protocol is %#x", got)
		}
	}
}

func TestSCTPSendsAllThatItsBufferHolds(t *testing.T) {
	cbc, node := connect(t, listening(t, "sctp://127.0.0.1:0"))
	limit := must(strconv.Atoi(strings.TrimSpace(string(must(os.ReadFile("/proc/sys/net/core/wmem_max"))))))
	if want := min(2*limit, 2<<20); cbc.MaxSend() != want || node.MaxSend() != want {
		t.Errorf("the ends can send %d and %d, want %d", cbc.MaxSend(), node.MaxSend(), want)
	}
	crosses(t, cbc, node, cbc.MaxSend(), cbc.MaxSend(), 10, cbc.MaxSend())
	if _, err := cbc.transport.send(make([]byte, cbc.MaxSend()+1)); !errors.Is(err, unix.EMSGSIZE) {
		t.Errorf("to one octet more the kernel says %v", err)
	}
}
