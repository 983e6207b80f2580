// Package simulator runs a network of cbctest in real time, behind links, so that
// any Cell Broadcast Centre (CBC) can be tried against it.
package simulator

import (
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
)

// Options are those of [New]. The zero value will do.
type Options struct {
	// Report, if set, hears of each event in turn. It must not call the Simulator.
	Report func(Event)
}

// A Simulator gives a network its clock and its links. It is safe for concurrent use.
type Simulator struct {
	network *cbctest.Network
	report  func(Event)
	nodes   map[string]*node

	mu      sync.Mutex // also keeps answers in order, from the network to the links
	closed  bool
	alarm   *time.Timer // for the next late answer, or the next look at the air
	air     watcher
	workers sync.WaitGroup
}

// New starts a simulator with no link open. From then on the network keeps real time.
func New(n *cbctest.Network, options Options) *Simulator {
	s := &Simulator{network: n, report: options.Report, nodes: map[string]*node{}}
	if s.air.idle = s.report == nil; s.air.idle {
		s.report = func(Event) {}
	}
	for _, each := range n.Nodes() {
		s.nodes[each.Name] = &node{name: each.Name, radio: each.Radio}
		_ = n.Disconnect(each.Name, time.Now()) // fails only for an unknown name
	}
	s.alarm = time.AfterFunc(time.Hour, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.settle(time.Now())
	})
	return s
}

// ForInventory starts a simulator of an inventory's cells, which keeps no history.
func ForInventory(inv *network.Inventory, options Options) (*Simulator, error) {
	n, err := cbctest.FromInventory(inv)
	if err != nil {
		return nil, err
	}
	n.NoHistory = true
	return New(n, options), nil
}

// Nodes returns the nodes' names in order. Cells that name no node have the one named "".
func (s *Simulator) Nodes() []string { return slices.Sorted(maps.Keys(s.nodes)) }

// Close ends every link and stops listening.
func (s *Simulator) Close() error {
	s.mu.Lock()
	s.closed = true
	s.alarm.Stop()
	for _, n := range s.nodes {
		n.hangUp()
	}
	s.mu.Unlock()
	s.workers.Wait()
	return nil
}

func (s *Simulator) node(name string) (*node, error) {
	if n := s.nodes[name]; n != nil {
		return n, nil
	}
	return nil, fmt.Errorf("no node is named %q; the inventory has %q", name, s.Nodes())
}

// act does something to the network now, and sends what the nodes say to it over
// the links that route picks. The caller holds the lock.
func (s *Simulator) act(route func(*node) []*peer, do func(now time.Time) ([]cbctest.Packet, error)) error {
	now := time.Now()
	s.deliver(s.network.Advance(now), latest)
	packets, err := do(now)
	s.deliver(packets, route)
	s.air.stale = true
	s.settle(now)
	return err
}

// settle does what is due, and sets the alarm for what comes next.
func (s *Simulator) settle(now time.Time) {
	if s.closed {
		return
	}
	s.deliver(s.network.Advance(now), latest)
	next := s.air.watch(s.network, now, s.report)
	if answer, ok := s.network.Next(); ok && answer.Before(next) {
		next = answer
	}
	s.alarm.Reset(time.Until(next))
}

// deliver queues packets for their links. Where there is none, they are lost.
func (s *Simulator) deliver(packets []cbctest.Packet, route func(*node) []*peer) {
	for _, packet := range packets {
		for _, p := range route(s.nodes[packet.MME]) {
			p.queue(packet.PDU)
		}
	}
}
