package simulator

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

// maxLinks is how many a node keeps. One more ends the one that has been quiet
// longest, so that a CBC can always get in.
const maxLinks = 8

// A node is the outside of one MME, PWS-IWF or BSC.
type node struct {
	name     string
	radio    network.Radio
	faults   faults
	aside    int            // octets that it has been sent while it stalls
	url      link.URL       // with no scheme if it was never told to listen
	listener *link.Listener // nil while it is down
	peers    []*peer        // the last is the latest to have connected or sent
}

// A route picks the links for what a node sends. Answers go to the CBC that spoke
// last, and news of cells to all.
func latest(n *node) []*peer { return n.peers[max(0, len(n.peers)-1):] }
func all(n *node) []*peer    { return n.peers }

// Listen opens a node's port, and returns the URL with the port that it got.
func (s *Simulator) Listen(name string, u link.URL) (link.URL, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	n, err := s.node(name)
	switch {
	case err != nil:
		return u, err
	case s.closed:
		return u, net.ErrClosed
	case n.url.Scheme != "":
		return u, fmt.Errorf("node %q already listens on %s", name, n.url)
	case n.radio == network.GSM && u.Scheme != link.CBSP:
		return u, fmt.Errorf("node %q is a BSC, and needs cbsp://", name)
	case n.radio != network.GSM && u.Scheme == link.CBSP:
		return u, fmt.Errorf("node %q serves %s, and needs sctp:// or tcp://", name, n.radio)
	}
	err = s.listen(n, u)
	return n.url, err
}

func (s *Simulator) listen(n *node, u link.URL) error {
	l, err := link.Listen(u)
	if err != nil {
		return err
	}
	n.url, n.listener = l.URL(), l
	s.workers.Go(func() {
		for s.accept(n, l) {
		}
	})
	return nil
}

// accept takes one link, and reports whether to go on.
func (s *Simulator) accept(n *node, l *link.Listener) bool {
	conn, err := l.Accept()
	if err != nil {
		if errors.Is(err, net.ErrClosed) {
			return false
		}
		defer time.Sleep(time.Second) // as when descriptors have run out, which may pass
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case err != nil:
		s.report(Event{Time: time.Now(), Kind: Trouble, Node: n.name, Detail: err.Error()})
	case n.listener != l:
		_ = conn.Close()
	default:
		s.attach(n, conn)
	}
	return true
}

// Dial returns a CBC's end of a new link to a node, within this process.
func (s *Simulator) Dial(name string) (*link.Conn, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	n, err := s.node(name)
	if err != nil {
		return nil, err
	}
	if s.closed || n.faults.Down {
		return nil, fmt.Errorf("the simulated node %q is down", name)
	}
	theirs, ours := link.Pipe()
	s.attach(n, ours)
	return theirs, nil
}

func (s *Simulator) attach(n *node, conn *link.Conn) {
	if len(n.peers) == maxLinks {
		n.peers[0].drop(fmt.Errorf("a node keeps %d links, and this was the quietest", maxLinks))
		n.peers = slices.Delete(n.peers, 0, 1)
	}
	p := newPeer(conn)
	n.peers = append(n.peers, p)
	s.report(Event{Time: time.Now(), Kind: LinkUp, Node: n.name, Detail: p.String()})
	s.obey(n, func(now time.Time) ([]cbctest.Packet, error) { return s.network.Connect(n.name, now) })
	s.workers.Go(p.write)
	s.workers.Go(func() {
		for s.receive(n, p) {
		}
	})
}

// receive hands one PDU to the node, and reports whether the link is still up.
func (s *Simulator) receive(n *node, p *peer) bool {
	pdu, err := p.conn.Receive()
	s.mu.Lock()
	defer s.mu.Unlock()
	n.peers = slices.DeleteFunc(n.peers, func(other *peer) bool { return other == p })
	if errors.Is(err, io.EOF) {
		err = errors.New("closed by the CBC")
	}
	if n.faults.Stall && err == nil {
		if n.aside = min(n.aside+len(pdu), maxBacklog+1); n.aside > maxBacklog {
			err = fmt.Errorf("the node stalls, and has put %d MiB aside", maxBacklog>>20)
		}
	}
	if err = cmp.Or(p.dropped(), err); err != nil {
		p.drop(err)
		s.detach(n, p, err)
		return false
	}
	n.peers = append(n.peers, p)
	s.obey(n, func(now time.Time) ([]cbctest.Packet, error) { return s.network.Send(n.name, pdu, now) })
	return true
}

// detach reports the end of a link. With the last, a pool's news goes through another member.
func (s *Simulator) detach(n *node, p *peer, why error) {
	if s.closed {
		return
	}
	s.report(Event{Time: time.Now(), Kind: LinkDown, Node: n.name, Detail: fmt.Sprintf("%s: %v", p, why)})
	if len(n.peers) == 0 {
		s.obey(n, func(now time.Time) ([]cbctest.Packet, error) { return nil, s.network.Disconnect(n.name, now) })
	}
}

// obey is act for what a CBC has asked, where nobody waits for an error.
func (s *Simulator) obey(n *node, do func(time.Time) ([]cbctest.Packet, error)) {
	if err := s.act(latest, do); err != nil {
		s.report(Event{Time: time.Now(), Kind: Trouble, Node: n.name, Detail: err.Error()})
	}
}

// hangUp closes the node's port and its links.
func (n *node) hangUp() {
	if n.listener != nil {
		_ = n.listener.Close()
	}
	for _, p := range n.peers {
		p.drop(errors.New("the node is down"))
	}
	n.listener, n.peers = nil, nil
}
