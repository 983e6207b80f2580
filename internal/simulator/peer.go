package simulator

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/link"
)

// A CBC loses its link if it takes no PDU for sendTimeout, or falls maxBacklog octets behind.
const (
	sendTimeout = 30 * time.Second
	maxBacklog  = 64 << 20
)

// A peer is a CBC on one link. It has a queue of its own, so it delays no other.
type peer struct {
	conn   *link.Conn
	life   context.Context // its cause is why the link was dropped
	cancel context.CancelCauseFunc
	wake   chan struct{}

	mu      sync.Mutex
	backlog [][]byte
	octets  int
}

func newPeer(conn *link.Conn) *peer {
	p := &peer{conn: conn, wake: make(chan struct{}, 1)}
	p.life, p.cancel = context.WithCancelCause(context.Background())
	return p
}

func (p *peer) String() string {
	if remote := p.conn.RemoteAddr(); remote.IsValid() {
		return remote.String()
	}
	return "this process"
}

func (p *peer) drop(why error) {
	p.cancel(why)
	_ = p.conn.Close()
}

func (p *peer) dropped() error { return context.Cause(p.life) }

// queue never waits.
func (p *peer) queue(pdu []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.octets+len(pdu) > maxBacklog {
		p.drop(fmt.Errorf("the CBC has left %d MiB unread", maxBacklog>>20))
		return
	}
	p.backlog, p.octets = append(p.backlog, pdu), p.octets+len(pdu)
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

// next returns the oldest PDU in the queue, or nil once the link is dropped.
func (p *peer) next() []byte {
	for {
		p.mu.Lock()
		if len(p.backlog) > 0 {
			pdu := p.backlog[0]
			p.backlog[0], p.backlog, p.octets = nil, p.backlog[1:], p.octets-len(pdu)
			p.mu.Unlock()
			return pdu
		}
		p.mu.Unlock()
		select {
		case <-p.wake:
		case <-p.life.Done():
			return nil
		}
	}
}

// write sends the queue until the link is dropped.
func (p *peer) write() {
	for pdu := p.next(); pdu != nil; pdu = p.next() {
		_ = p.conn.SetWriteDeadline(time.Now().Add(sendTimeout)) // if it is closed, Send says so
		err := p.conn.Send(pdu)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			err = fmt.Errorf("the CBC has read nothing for %v", sendTimeout)
		}
		if err != nil {
			p.drop(err)
			return
		}
	}
}
