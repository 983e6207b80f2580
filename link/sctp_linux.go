package link

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// A socket is a one-to-one SCTP socket (RFC 6458 section 4). It does not block, so
// the runtime polls it: that gives deadlines, and a Close that unblocks.
type socket struct {
	*os.File
	raw syscall.RawConn
}

func newSocket(fd int) socket {
	file := os.NewFile(uintptr(fd), "sctp")
	raw, _ := file.SyscallConn() // fails only for a nil file
	return socket{file, raw}
}

// openSocket returns a tuned socket, bound to the local addresses if there are any,
// after the first step of connecting or listening.
func openSocket(family int, local []netip.AddrPort, begin func(fd int) error) (socket, error) {
	fd, err := unix.Socket(family, unix.SOCK_STREAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if errors.Is(err, unix.EPROTONOSUPPORT) || errors.Is(err, unix.ESOCKTNOSUPPORT) {
		return socket{}, fmt.Errorf(`%w: load the kernel's module with "modprobe sctp"; tcp:// serves for a laboratory`, ErrNoSCTP)
	}
	if err != nil {
		return socket{}, err
	}
	err = tune(fd)
	if err == nil && len(local) > 0 {
		err = bind(fd, local)
	}
	if err == nil {
		err = begin(fd)
	}
	if err != nil {
		_ = unix.Close(fd)
		return socket{}, err
	}
	return newSocket(fd), nil
}

func bind(fd int, local []netip.AddrPort) error {
	// A node that restarts must get its port back while its old associations shut down.
	if err := unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_REUSEADDR, 1); err != nil {
		return err
	}
	return os.NewSyscallError("bind", withAddresses(fd, optBindxAdd, local))
}

// await repeats a system call, under raw.Read or raw.Write, until it need not wait.
func await(when func(func(uintptr) bool) error, call func(fd int) error) error {
	var err error
	waited := when(func(fd uintptr) bool {
		for err = unix.EINTR; errors.Is(err, unix.EINTR); {
			err = call(int(fd))
		}
		return !errors.Is(err, unix.EAGAIN)
	})
	return cmp.Or(waited, err)
}

func dialSCTP(ctx context.Context, from, to []netip.AddrPort) (*Conn, error) {
	s, err := openSocket(family(slices.Concat(from, to)...), from, func(fd int) error {
		if err := withAddresses(fd, optConnectx, to); !errors.Is(err, unix.EINPROGRESS) {
			return err
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	stop := context.AfterFunc(ctx, func() { _ = s.SetWriteDeadline(time.Unix(1, 0)) })
	err = await(s.raw.Write, connected)
	if !stop() {
		err = ctx.Err()
	}
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	return s.conn(to[0])
}

// connected gives EAGAIN while the handshake goes on, and then its result.
func connected(fd int) error {
	// Poll first: a failure sets the error before it makes the socket ready.
	ready, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLOUT}}, 0)
	if err != nil {
		return err
	}
	switch errno, err := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR); {
	case err != nil:
		return err
	case errno != 0:
		return unix.Errno(errno)
	case ready == 0:
		return unix.EAGAIN
	}
	if _, err = unix.Getpeername(fd); err != nil {
		return err
	}
	return nil
}

// describe returns the local address and the size of the send buffer.
func (s socket) describe() (local netip.AddrPort, sendBuffer int, err error) {
	closed := s.raw.Control(func(fd uintptr) {
		var address unix.Sockaddr
		if address, err = unix.Getsockname(int(fd)); err == nil {
			local = fromSockaddr(address)
			sendBuffer, err = unix.GetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_SNDBUF)
		}
	})
	return local, sendBuffer, cmp.Or(closed, err)
}

// conn makes a link of a connected socket, or closes it.
func (s socket) conn(remote netip.AddrPort) (*Conn, error) {
	local, sendBuffer, err := s.describe()
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	// The kernel takes a message whole or not at all, so none can exceed its buffer.
	return newConn(&association{socket: s, part: make([]byte, 64<<10)}, SCTP, local, remote, min(sendBuffer, MaxPDU)), nil
}

type sctpListener struct {
	socket
	local  netip.AddrPort
	closed atomic.Bool
}

func listenSCTP(at []netip.AddrPort) (acceptor, error) {
	s, err := openSocket(family(at...), at, func(fd int) error { return unix.Listen(fd, unix.SOMAXCONN) })
	if err != nil {
		return nil, err
	}
	local, _, err := s.describe()
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	return &sctpListener{socket: s, local: local}, nil
}

func (l *sctpListener) accept() (*Conn, error) {
	var accepted int
	var remote unix.Sockaddr
	err := await(l.raw.Read, func(fd int) (err error) {
		accepted, remote, err = unix.Accept4(fd, unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC)
		if errors.Is(err, unix.ECONNABORTED) { // that peer has left already; try the next
			return unix.EINTR
		}
		return err
	})
	switch {
	case err == nil:
		return newSocket(accepted).conn(fromSockaddr(remote))
	case l.closed.Load():
		return nil, net.ErrClosed
	}
	return nil, err
}

func (l *sctpListener) port() uint16 { return l.local.Port() }

func (l *sctpListener) close() error {
	l.closed.Store(true)
	return l.Close()
}

// An association carries one PDU in each message. It sends on stream 0, which keeps
// a Stop behind its start, and takes any stream and payload protocol.
type association struct {
	socket
	part    []byte
	message []byte // the parts so far
}

func (a *association) send(pdu []byte) (bool, error) {
	return false, await(a.raw.Write, func(fd int) error {
		_, err := unix.SendmsgN(fd, pdu, nil, nil, unix.MSG_NOSIGNAL)
		return err
	})
}

// receive joins the parts in which the kernel hands over a large message.
func (a *association) receive() ([]byte, error) {
	for {
		var n, flags int
		err := await(a.raw.Read, func(fd int) (err error) {
			n, _, flags, _, err = unix.Recvmsg(fd, a.part, nil, 0)
			return err
		})
		switch {
		case err != nil:
			return nil, err
		case n == 0 && len(a.message) > 0:
			return nil, fmt.Errorf("the peer closed the link within a PDU: %w", io.ErrUnexpectedEOF)
		case n == 0:
			return nil, io.EOF
		case len(a.message)+n > MaxPDU:
			return nil, fmt.Errorf("%w: the peer sends more than the limit of %d octets", ErrTooLarge, MaxPDU)
		}
		a.message = append(a.message, a.part[:n]...)
		if flags&unix.MSG_EOR != 0 {
			pdu := a.message
			a.message = nil
			return pdu, nil
		}
	}
}
