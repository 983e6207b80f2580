package cbctest

import (
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Node is what the CBC talks to: an MME for LTE, a PWS-IWF for NR or a BSC for GSM.
// The first two speak SBc-AP, and a BSC speaks CBSP.
type Node struct {
	Name  string
	Radio network.Radio
}

type node struct {
	Node
	stations []*station
	areas    map[network.AreaCode]bool
	named    map[cbsp.Discriminator]map[cbsp.Cell][]*cell // of a BSC; see find
	faults   Faults
	down     bool // its link
	received []Packet
	backlog  []waiting
}

// waiting is a request that a node has yet to take.
type waiting struct {
	pdu    []byte
	orphan bool // the link that it came on is gone, so nobody hears the answer
}

func (m *node) cells(yield func(*cell) bool) {
	for _, s := range m.stations {
		for _, c := range s.cells {
			if !yield(c) {
				return
			}
		}
	}
}

// Nodes returns the network's nodes, in the order of their names.
func (n *Network) Nodes() []Node {
	var nodes []Node
	for _, name := range slices.Sorted(maps.Keys(n.nodes)) {
		nodes = append(nodes, n.nodes[name].Node)
	}
	return nodes
}

// Disconnect takes a node's link down at the time now. Its cells carry on. What is on
// its way from the node is lost, and so is all that either end sends until
// [Network.Connect]. A stalled node still obeys what it has put aside, but does not answer it.
func (n *Network) Disconnect(name string, now time.Time) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	_, err := n.disconnect(name, now)
	return err
}

// Connect gives a node a new link at the time now, in place of any that it has; every
// node starts with one. The result is as for [Network.Send].
//
// A BSC greets the CBC as osmo-bsc does, with a RESTART that says that all its data
// is lost, though it keeps its messages. A FAILURE for any failed cells follows.
func (n *Network) Connect(name string, now time.Time) ([]Packet, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	m, err := n.disconnect(name, now)
	if err != nil {
		return nil, err
	}
	m.down = false
	if m.Radio == network.GSM {
		if err := n.post(m, m.greeting()...); err != nil {
			return nil, err
		}
	}
	return n.collect(), nil
}

func (n *Network) disconnect(name string, now time.Time) (*node, error) {
	m, err := n.node(name)
	if err != nil {
		return nil, err
	}
	n.advance(now)
	m.down = true
	for i := range m.backlog {
		m.backlog[i].orphan = true
	}
	n.outbox = slices.DeleteFunc(n.outbox, func(p Packet) bool { return p.MME == name && p.Time.After(n.now) })
	return m, nil
}
