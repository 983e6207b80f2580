package link

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// A Conn is one link. It is safe for concurrent use.
//
// Unless a method says otherwise, an error ends the link: the socket is closed,
// and every later call gives that first error.
type Conn struct {
	transport     transport
	scheme        Scheme
	local, remote netip.AddrPort
	maxSend       int

	sending, receiving sync.Mutex
	life               context.Context // its cause is why the link ended
	cancel             context.CancelCauseFunc
}

func newConn(t transport, scheme Scheme, local, remote netip.AddrPort, maxSend int) *Conn {
	c := &Conn{transport: t, scheme: scheme, local: unmapped(local), remote: unmapped(remote), maxSend: maxSend}
	c.life, c.cancel = context.WithCancelCause(context.Background())
	return c
}

func unmapped(a netip.AddrPort) netip.AddrPort { return netip.AddrPortFrom(a.Addr().Unmap(), a.Port()) }

// Send hands one PDU to the kernel, and waits while the kernel has no room for it.
// A CBSP message includes its type and length.
//
// The link outlives a PDU that is refused as empty, wrongly framed or [ErrTooLarge],
// and a missed deadline if no part of the PDU had gone.
func (c *Conn) Send(pdu []byte) error {
	switch {
	case len(pdu) == 0:
		return errors.New("the PDU is empty")
	case len(pdu) > c.maxSend:
		return fmt.Errorf("%w: it has %d octets, and this link can send %d", ErrTooLarge, len(pdu), c.maxSend)
	case c.scheme == CBSP:
		if size, err := cbsp.Size(pdu); err != nil || size != len(pdu) {
			return fmt.Errorf("the %d octets are not one CBSP message: the length in its header differs", len(pdu))
		}
	}
	c.sending.Lock()
	defer c.sending.Unlock()
	torn, err := c.transport.send(pdu)
	if torn {
		return c.end(err)
	}
	return c.judge(err)
}

// Receive waits for the next PDU, which is the caller's to keep. It gives [io.EOF]
// once the peer has closed the link in good order, and [net.ErrClosed] after Close.
// CBSP's keep-alive messages stay within the link.
//
// The link outlives a missed deadline, and the next call goes on where this one stopped.
func (c *Conn) Receive() ([]byte, error) {
	c.receiving.Lock()
	defer c.receiving.Unlock()
	for c.life.Err() == nil {
		pdu, err := c.transport.receive()
		if err != nil {
			return nil, c.judge(err)
		}
		if c.scheme != CBSP || !c.takeKeepAlive(pdu) {
			return pdu, nil
		}
	}
	return nil, context.Cause(c.life)
}

// MaxSend returns the most octets that Send takes. Over SCTP that is the size of the
// send buffer: on Linux, twice net.core.wmem_max, up to 2 MiB. Over CBSP it is [cbsp.MaxSize].
func (c *Conn) MaxSend() int { return c.maxSend }

// LocalAddr returns this end's address; of a multi-homed end, one of them.
func (c *Conn) LocalAddr() netip.AddrPort { return c.local }

// RemoteAddr returns the peer's address; of a multi-homed peer, the first primary one.
func (c *Conn) RemoteAddr() netip.AddrPort { return c.remote }

// SetReadDeadline sets when Receive gives [os.ErrDeadlineExceeded]. The zero time is never.
func (c *Conn) SetReadDeadline(t time.Time) error { return c.judge(c.transport.SetReadDeadline(t)) }

// SetWriteDeadline sets when Send gives [os.ErrDeadlineExceeded]. The zero time is never.
// The link's own keep-alive messages are not bound by it.
func (c *Conn) SetWriteDeadline(t time.Time) error { return c.judge(c.transport.SetWriteDeadline(t)) }

// Close ends the link, and unblocks Send and Receive. It may be called again.
func (c *Conn) Close() error {
	_ = c.end(net.ErrClosed)
	return nil
}

// judge ends the link on any error but a missed deadline.
func (c *Conn) judge(err error) error {
	if err == nil || errors.Is(err, os.ErrDeadlineExceeded) && c.life.Err() == nil {
		return bare(err)
	}
	return c.end(err)
}

// end closes the link, and returns the first reason that it was given.
func (c *Conn) end(why error) error {
	if errors.Is(why, os.ErrDeadlineExceeded) { // which would invite another try
		why = errors.New("the deadline passed with a part of a PDU sent")
	}
	c.cancel(bare(why))
	_ = c.transport.Close() // it can only be closed already
	return context.Cause(c.life)
}
