package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"slices"
	"time"
)

// MaxPDU is the most octets that a link sends or receives in one PDU.
const MaxPDU = 16 << 20

// patience is how long a peer may be silent when it owes something.
const patience = 8 * time.Second

var (
	// ErrNoSCTP is the error of [Dial] and [Listen] where the system has no SCTP.
	ErrNoSCTP = errors.New("this system has no SCTP")
	// ErrTooLarge is the error for a PDU over [Conn.MaxSend] to send, or to receive one
	// over [MaxPDU] or CBSP's own limit.
	ErrTooLarge = errors.New("the PDU is too large")
)

// A transport moves whole PDUs. It takes one caller at a time in each direction,
// and a receive that misses its deadline loses nothing.
type transport interface {
	// send reports with an error whether the peer may have got a part of the PDU.
	send(pdu []byte) (torn bool, err error)
	receive() ([]byte, error)
	SetReadDeadline(time.Time) error
	SetWriteDeadline(time.Time) error
	io.Closer
}

// Dial connects to a node, as a CBC does. It gives up after 8 s, or when ctx ends.
// Once the link is up, ctx has no effect on it.
func Dial(ctx context.Context, u URL) (*Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	c, err := dial(ctx, u)
	if err != nil {
		return nil, fmt.Errorf("dial %s: %w", u, bare(err))
	}
	return c, nil
}

func dial(ctx context.Context, u URL) (*Conn, error) {
	if err := u.check(); err != nil {
		return nil, err
	}
	if u.Port == 0 {
		return nil, errors.New("port 0 is only for listening")
	}
	from, err := resolve(ctx, u.From, 0)
	if err != nil {
		return nil, err
	}
	to, err := resolve(ctx, u.Hosts, u.Port)
	if err != nil {
		return nil, err
	}
	if u.Scheme == SCTP {
		return dialSCTP(ctx, from, to)
	}
	return dialStream(ctx, u.Scheme, from, to[0])
}

// Pipe returns the two ends of a link within this process, with no socket and no
// addresses. It has no buffer: a Send waits for the other end's Receive.
func Pipe() (cbc, node *Conn) {
	a, b := net.Pipe()
	return newStreamConn(a, TCP, true), newStreamConn(b, TCP, false)
}

// resolve returns one address for each host, less any repeats.
func resolve(ctx context.Context, hosts []string, port uint16) ([]netip.AddrPort, error) {
	var all []netip.AddrPort
	for _, host := range hosts {
		ip, err := netip.ParseAddr(host)
		if err != nil {
			found, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
			if err != nil {
				return nil, err
			}
			ip = found[max(0, slices.IndexFunc(found, func(a netip.Addr) bool { return a.Unmap().Is4() }))]
		}
		if addr := netip.AddrPortFrom(ip.Unmap(), port); !slices.Contains(all, addr) {
			all = append(all, addr)
		}
	}
	return all, nil
}

// bare strips what package net says of the operation and the address, which our errors give better.
func bare(err error) error {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Err
	}
	return err
}

// A Listener waits for CBCs, as a node does.
type Listener struct {
	url URL
	acceptor
}

type acceptor interface {
	accept() (*Conn, error)
	port() uint16
	close() error
}

// Listen opens a node's port on each of the URL's hosts.
func Listen(u URL) (*Listener, error) {
	a, err := listen(u)
	if err != nil {
		return nil, fmt.Errorf("listen on %s: %w", u, bare(err))
	}
	u.Port = a.port()
	return &Listener{u, a}, nil
}

func listen(u URL) (acceptor, error) {
	if err := u.check(); err != nil {
		return nil, err
	}
	if len(u.From) > 0 {
		return nil, errors.New("?from= is only for dialling")
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	at, err := resolve(ctx, u.Hosts, u.Port)
	if err != nil {
		return nil, err
	}
	if u.Scheme == SCTP {
		return listenSCTP(at)
	}
	return listenStream(ctx, u.Scheme, at[0])
}

// Accept waits for the next link. After Close its error is [net.ErrClosed].
func (l *Listener) Accept() (*Conn, error) {
	c, err := l.accept()
	if err != nil {
		return nil, fmt.Errorf("accept on %s: %w", l.url, bare(err))
	}
	return c, nil
}

// URL returns where it listens, with the port that it was given.
func (l *Listener) URL() URL { return l.url }

// Close stops listening. The links that it has accepted stay open.
func (l *Listener) Close() error { return l.close() }
