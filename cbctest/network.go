package cbctest

import (
	"bytes"
	"encoding"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
)

// A Packet is one PDU between the CBC and a node.
type Packet struct {
	MME  string    // or PWS-IWF, or BSC
	Time time.Time // when it arrived
	PDU  []byte
}

// A Network is a set of nodes, the base stations and cells behind them, and any handsets.
// It is safe for concurrent use. Set its fields before use.
type Network struct {
	// IndicationPerENB makes an MME or PWS-IWF pass on each eNB's or gNB's result in
	// an indication of its own, where it would otherwise combine them.
	IndicationPerENB bool
	// NoHistory keeps memory flat in a long run: [Network.Received] lists nothing,
	// and what has left the air is forgotten, so only the present can be asked for.
	NoHistory bool
	// Seed decides what Jitter and Loss do. The same seed gives the same run.
	Seed uint64
	// Osmocom makes the BSCs depart from the standard as osmo-bsc 1.9.0 does. They read
	// the period as [cbsp.Osmocom], take a count of 0 for 1, hold two messages that differ
	// only in their update number, need an emergency message's security information, kill
	// that message whatever its update number, and give cause 0 for an unknown cell.
	Osmocom bool

	mu       sync.Mutex
	now      time.Time
	random   *rand.Rand
	nodes    map[string]*node
	cells    map[network.Identity]*cell
	sorted   []*cell
	handsets []*Handset
	outbox   []Packet // answers on their way, in order of arrival
}

// A message is an [sbcap.Message] or a [cbsp.Message].
type message = encoding.BinaryMarshaler

// Send gives a PDU from the CBC to a node at the time now. It returns what reaches
// the CBC by then: earlier answers that were late, then the answers to this PDU.
//
// A faulty PDU is no error: it gets the answer that its protocol calls for. An
// error is a mistake in the test, such as an unknown node or a fault that cannot be encoded.
func (n *Network) Send(mme string, pdu []byte, now time.Time) ([]Packet, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	m, err := n.node(mme)
	if err != nil {
		return nil, err
	}
	n.advance(now)
	pdu = bytes.Clone(pdu)
	if !n.NoHistory {
		m.received = append(m.received, Packet{mme, n.now, pdu})
	}
	if !m.down {
		m.backlog = append(m.backlog, waiting{pdu: pdu})
	}
	if err := n.work(m); err != nil {
		return nil, err
	}
	return n.collect(), nil
}

// work has a node take the requests that wait for it, unless it stalls.
func (n *Network) work(m *node) error {
	if m.faults.Stall {
		return nil
	}
	backlog := m.backlog
	m.backlog = nil
	if m.faults.LoseRequests {
		return nil
	}
	for _, request := range backlog {
		var answers []message
		if m.Radio == network.GSM {
			answers = bsc{m, n.now, n.Osmocom}.receive(request.pdu)
		} else {
			answers = mme{m, n.now, n.IndicationPerENB}.receive(request.pdu)
		}
		if !request.orphan {
			if err := n.post(m, answers...); err != nil {
				return err
			}
		}
		n.advance(n.now) // handsets hear the first transmission
	}
	return nil
}

// Advance moves the time on to now, and returns the answers that arrive by then.
func (n *Network) Advance(now time.Time) []Packet {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.advance(now)
	return n.collect()
}

// Next returns when the next late answer arrives, and false if none is on its way.
func (n *Network) Next() (time.Time, bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if len(n.outbox) == 0 {
		return time.Time{}, false
	}
	return n.outbox[0].Time, true
}

// Received returns every PDU that was sent to a node, even those that a fault lost.
func (n *Network) Received(mme string) []Packet {
	n.mu.Lock()
	defer n.mu.Unlock()
	if m := n.nodes[mme]; m != nil {
		return slices.Clone(m.received)
	}
	return nil
}

func (n *Network) advance(now time.Time) {
	if now.After(n.now) {
		n.now = now
	}
	for _, h := range n.handsets {
		h.listen(n.now)
	}
}

// post sends messages from a node on their way, as the node's faults allow.
func (n *Network) post(from *node, messages ...message) error {
	for _, msg := range messages {
		if from.down || from.faults.LoseAnswers || from.faults.Loss > 0 && n.dice().Float64() < from.faults.Loss {
			continue
		}
		pdu, delay, err := from.faults.encode(msg)
		if err != nil {
			return fmt.Errorf("MME %q cannot encode its answer: %w", from.Name, err)
		}
		if from.faults.Jitter > 0 {
			delay += time.Duration(n.dice().Int64N(int64(from.faults.Jitter)))
		}
		p := Packet{from.Name, n.now.Add(delay), pdu}
		n.outbox = slices.Insert(n.outbox, n.arrivedBy(p.Time), p)
	}
	return nil
}

func (n *Network) dice() *rand.Rand {
	if n.random == nil {
		n.random = rand.New(rand.NewPCG(n.Seed, 0))
	}
	return n.random
}

// collect takes the answers that have arrived.
func (n *Network) collect() []Packet {
	count := n.arrivedBy(n.now)
	arrived := append([]Packet(nil), n.outbox[:count]...)
	n.outbox = n.outbox[count:]
	return arrived
}

func (n *Network) arrivedBy(t time.Time) int {
	return sort.Search(len(n.outbox), func(i int) bool { return n.outbox[i].Time.After(t) })
}

func (n *Network) node(name string) (*node, error) {
	if m := n.nodes[name]; m != nil {
		return m, nil
	}
	return nil, fmt.Errorf("no MME is named %q; the network has %q", name, slices.Sorted(maps.Keys(n.nodes)))
}

func (n *Network) cell(id network.Identity) (*cell, error) {
	if c := n.cells[id]; c != nil {
		return c, nil
	}
	return nil, fmt.Errorf("cell %s is not in the network", id)
}
