package conform

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Submit hands a CAP 1.2 document to the CBC. It runs beside the MMEs, so it may
// wait for the CBC to finish, and must return when ctx ends. An error that wraps
// [ErrRefused] counts against the case, and any other ends the run.
type Submit func(ctx context.Context, alert []byte) error

// Links is a [Subject] that plays the MMEs over real links, on this computer's clock.
type Links struct {
	handOver  Submit
	listeners map[network.MME]*link.Listener
	inputs    chan input
	closed    context.Context
	close     context.CancelFunc
	workers   sync.WaitGroup

	mu    sync.Mutex
	conns map[network.MME][]*link.Conn // the last is the one that the CBC last used
}

// Listen opens the ports of mme-a, mme-b and mme-c, which the CBC is to dial.
func Listen(nodes map[network.MME]link.URL, submit Submit) (*Links, error) {
	if len(nodes) != len(mmes) || slices.ContainsFunc(mmes, func(mme network.MME) bool { return nodes[mme].Scheme == "" }) {
		return nil, fmt.Errorf("the nodes must be %s, %s and %s", first, lone, second)
	}
	l := &Links{handOver: submit, listeners: map[network.MME]*link.Listener{}, inputs: make(chan input), conns: map[network.MME][]*link.Conn{}}
	l.closed, l.close = context.WithCancel(context.Background())
	for _, mme := range mmes {
		if nodes[mme].Scheme == link.CBSP {
			return nil, errors.Join(fmt.Errorf("%s is an MME, so its link is sctp or tcp", mme), l.Close())
		}
		listener, err := link.Listen(nodes[mme])
		if err != nil {
			return nil, errors.Join(fmt.Errorf("%s: %w", mme, err), l.Close())
		}
		l.listeners[mme] = listener
		l.workers.Go(func() { l.accept(mme, listener) })
	}
	return l, nil
}

// URL returns where an MME listens, with the port that it was given.
func (l *Links) URL(mme network.MME) (u link.URL) {
	if listener := l.listeners[mme]; listener != nil {
		u = listener.URL()
	}
	return u
}

// Close closes the ports and the links.
func (l *Links) Close() (err error) {
	l.close()
	for _, listener := range l.listeners {
		if failure := listener.Close(); !errors.Is(failure, net.ErrClosed) {
			err = errors.Join(err, failure)
		}
	}
	l.workers.Wait()
	return err
}

func (l *Links) accept(mme network.MME, listener *link.Listener) {
	for {
		conn, err := listener.Accept()
		if err != nil {
			l.report(input{err: fmt.Errorf("%s: %w", mme, err)})
			return
		}
		l.place(mme, conn, true)
		l.workers.Go(func() { l.read(mme, conn) })
	}
}

func (l *Links) read(mme network.MME, conn *link.Conn) {
	defer context.AfterFunc(l.closed, func() { _ = conn.Close() })()
	defer l.place(mme, conn, false)
	for {
		pdu, err := conn.Receive()
		if err != nil {
			return // the link has closed itself, and the CBC may dial again
		}
		l.place(mme, conn, true)
		l.report(input{mme: mme, pdu: pdu})
	}
}

// place makes a link an MME's latest, or takes it away.
func (l *Links) place(mme network.MME, conn *link.Conn, up bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.conns[mme] = slices.DeleteFunc(l.conns[mme], func(c *link.Conn) bool { return c == conn }); up {
		l.conns[mme] = append(l.conns[mme], conn)
	}
}

func (l *Links) latest(mme network.MME) *link.Conn {
	l.mu.Lock()
	defer l.mu.Unlock()
	if conns := l.conns[mme]; len(conns) > 0 {
		return conns[len(conns)-1]
	}
	return nil
}

func (l *Links) report(in input) {
	select {
	case l.inputs <- in:
	case <-l.closed.Done():
	}
}

func (l *Links) now() time.Time  { return time.Now() }
func (l *Links) simulated() bool { return false }

func (l *Links) unlinked() []network.MME {
	return slices.DeleteFunc(slices.Clone(mmes), func(mme network.MME) bool { return l.latest(mme) != nil })
}

func (l *Links) submit(ctx context.Context, alert *cap.Alert, limit time.Duration) {
	l.workers.Go(func() {
		limited, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		var document bytes.Buffer
		err := cap.Write(&document, alert)
		if err == nil {
			err = l.handOver(limited, document.Bytes())
		}
		switch {
		case ctx.Err() != nil:
			err = nil // the run is ending, and has its Cancels to send
		case err != nil && limited.Err() != nil:
			err = fmt.Errorf("%w: it has not taken it in %v", ErrRefused, limit)
		}
		l.report(input{err: err})
	})
}

// send drops a link that the CBC does not read. What is lost so shows in the case.
func (l *Links) send(mme network.MME, pdu []byte) {
	const limit = 5 * time.Second
	if conn := l.latest(mme); conn != nil && (conn.SetWriteDeadline(time.Now().Add(limit)) != nil || conn.Send(pdu) != nil) {
		_ = conn.Close()
	}
}

func (l *Links) next(ctx context.Context, deadline time.Time) (input, bool) {
	select {
	case in := <-l.inputs: // before a deadline that has passed
		return in, true
	default:
	}
	select {
	case in := <-l.inputs:
		return in, true
	case <-l.closed.Done():
		return input{err: errors.New("the links have been closed")}, true
	case <-time.After(time.Until(deadline)):
	case <-ctx.Done():
	}
	return input{}, false
}
