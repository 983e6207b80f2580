package service

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

const (
	redialPause = 500 * time.Millisecond // after a failure
	dialEvery   = 2 * time.Second        // while earlier attempts have had no answer
	sendTimeout = 10 * time.Second       // for a node to take one PDU

	// A node's answers that wait for the loop count for their octets and a fixed
	// cost each. Past the budget it is not read, so it crowds out no other node.
	answerBudget = 1 << 20
	answerCost   = 1 << 10
)

// A node is an MME, a PWS-IWF or a BSC, and the link to it.
type node struct {
	name    network.MME // as the operator knows it
	mme     network.MME // as the centre does: the same, or "" for cells that name none
	url     link.URL
	dial    func(context.Context) (*link.Conn, error)
	answers *semaphore.Weighted
	state   atomic.Pointer[linkState]
	fault   atomic.Pointer[error] // why the link ended, or the latest attempt failed
	ctx     context.Context       // ends when the link is no longer wanted
	retire  context.CancelFunc

	// These are the loop's own.
	outbox *outbox // nil while the link is down
	untold bool    // the centre has not yet heard of the state
}

// A linkState is a link since its last rise or fall.
type linkState struct {
	up      bool
	since   time.Time // zero until the first attempt has ended
	fault   error     // why it fell
	maxSend int
}

func newNode(name network.MME, url link.URL, dial func(context.Context) (*link.Conn, error)) *node {
	// Until the first attempt ends, PDUs wait for it: a start raises no false alarm.
	n := &node{name: name, mme: name, url: url, dial: dial, answers: semaphore.NewWeighted(answerBudget), outbox: newOutbox()}
	n.state.Store(new(linkState))
	n.ctx, n.retire = context.WithCancel(context.Background())
	return n
}

func (n *node) untried() bool { return n.state.Load().since.IsZero() }
func (n *node) retired() bool { return n.ctx.Err() != nil }

// busy reports whether PDUs wait for a link that is up.
func (n *node) busy() bool { return n.state.Load().up && !n.outbox.empty() }

func answerWeight(pdu []byte) int64 { return min(int64(len(pdu))+answerCost, answerBudget) }

func (s *Service) startLinks(l *layout) {
	for _, n := range l.nodes {
		first := n.outbox
		s.linking.Go(func() { s.keepLink(n, first) })
	}
}

// keepLink dials a node until it is retired.
func (s *Service) keepLink(n *node, box *outbox) {
	fell := func(fault error) {
		n.fault.Store(&fault)
		s.post(input{node: n, change: &linkState{since: s.config.Now(), fault: fault}})
		box = newOutbox()
	}
	for first := true; ; first = false {
		conn := s.connect(n, func(fault error) {
			if n.fault.Store(&fault); first {
				fell(fault)
			}
			first = false
		})
		if conn == nil {
			return
		}
		s.post(input{node: n, change: &linkState{up: true, since: s.config.Now(), maxSend: conn.MaxSend()}, outbox: box})
		fell(s.converse(n, conn, box))
		select {
		case <-n.ctx.Done():
			return
		case <-time.After(redialPause):
		}
	}
}

// connect returns the first link that comes up, or nil once the node is retired.
// An attempt that gets no answer runs on beside the next, as a slow path may need it.
func (s *Service) connect(n *node, failed func(error)) *link.Conn {
	ctx, cancel := context.WithCancel(n.ctx)
	defer cancel()
	conns, faults := make(chan *link.Conn), make(chan error)
	next, pending := time.NewTimer(0), 0
	for {
		select {
		case <-ctx.Done():
			return nil
		case conn := <-conns:
			return conn
		case fault := <-faults:
			failed(fault)
			if pending--; pending == 0 {
				next.Reset(redialPause)
			}
		case <-next.C:
			if pending++; pending > 1 {
				failed(fmt.Errorf("no answer within %v", dialEvery))
			}
			next.Reset(dialEvery)
			s.linking.Go(func() { n.attempt(ctx, conns, faults) })
		}
	}
}

func (n *node) attempt(ctx context.Context, conns chan<- *link.Conn, faults chan<- error) {
	conn, err := n.dial(ctx)
	if err != nil {
		select {
		case faults <- err:
		case <-ctx.Done():
		}
		return
	}
	select {
	case conns <- conn:
	case <-ctx.Done():
		_ = conn.Close()
	}
}

// converse carries PDUs both ways, and returns why the link ended.
func (s *Service) converse(n *node, conn *link.Conn, box *outbox) error {
	ctx, end := context.WithCancelCause(n.ctx)
	done := make(chan struct{})
	go func() { end(s.read(ctx, n, conn)); done <- struct{}{} }()
	go func() { end(s.write(ctx, n, conn, box)); done <- struct{}{} }()
	select {
	case <-ctx.Done():
	case <-box.overflow:
		end(fmt.Errorf("the node is more than %d MiB behind in reading", maxQueued>>20))
	}
	_ = conn.Close()
	<-done
	<-done
	return context.Cause(ctx)
}

func (s *Service) read(ctx context.Context, n *node, conn *link.Conn) error {
	received := s.metrics.pdus.WithLabelValues(string(n.name), "received")
	for {
		pdu, err := conn.Receive()
		if errors.Is(err, io.EOF) {
			return errors.New("the node closed the link")
		} else if err != nil {
			return err
		}
		received.Inc()
		s.tap.add(s.config.Now(), n, true, pdu)
		if err := n.answers.Acquire(ctx, answerWeight(pdu)); err != nil {
			return err
		}
		s.post(input{node: n, pdu: pdu})
	}
}

func (s *Service) write(ctx context.Context, n *node, conn *link.Conn, box *outbox) error {
	sent := s.metrics.pdus.WithLabelValues(string(n.name), "sent")
	for {
		p, err := box.next(ctx)
		if err != nil {
			return err
		}
		if len(p.pdu) > conn.MaxSend() {
			box.done()
			continue // it was made before the limit was known; the link's rise sends it again, split
		}
		s.tap.add(s.config.Now(), n, false, p.pdu) // first, or the response might overtake it
		if err = conn.SetWriteDeadline(time.Now().Add(sendTimeout)); err == nil {
			err = conn.Send(p.pdu)
		}
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return fmt.Errorf("the node has not taken a PDU in %v", sendTimeout)
		} else if err != nil {
			return err
		}
		sent.Inc()
		box.done()
		p.batch.written()
	}
}

func (s *Service) post(in input) {
	select {
	case s.inbox <- in:
	case <-s.stopped: // the link reads on while its queue drains
		if in.change == nil {
			in.node.answers.Release(answerWeight(in.pdu))
		}
	}
}
