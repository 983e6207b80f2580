package cbctest

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Cell describes one cell to [NewNetwork].
type Cell struct {
	ID             sbcap.Cell
	TAC            sbcap.TAC
	EmergencyAreas []sbcap.EmergencyArea
	// Kind says how many leading bits of ID name the cell's eNB.
	Kind sbcap.ENBKind
	// MMEs are those that its eNB is connected to; several are a pool.
	// None means the one MME whose name is empty.
	MMEs []string
}

// A Packet is one PDU between the CBC and an MME.
type Packet struct {
	MME  string
	Time time.Time // when it arrived
	PDU  []byte
}

// A Network is a set of MMEs, the eNBs and cells behind them, and any handsets.
// It is safe for concurrent use. Set its fields before use.
type Network struct {
	// IndicationPerENB makes an MME pass on each eNB's result in an indication of
	// its own, where it would otherwise combine them.
	IndicationPerENB bool
	// NoHistory keeps memory flat in a long run: [Network.Received] lists nothing,
	// and what has left the air is forgotten, so only the present can be asked for.
	NoHistory bool
	// Seed decides what Jitter and Loss do. The same seed gives the same run.
	Seed uint64

	mu       sync.Mutex
	now      time.Time
	random   *rand.Rand
	mmes     map[string]*mme
	cells    map[sbcap.Cell]*cell
	handsets []*Handset
	outbox   []Packet // answers on their way, in order of arrival
}

// NewNetwork returns a network of these cells, with nothing on air and no faults.
func NewNetwork(cells ...Cell) (*Network, error) {
	n := &Network{mmes: map[string]*mme{}, cells: map[sbcap.Cell]*cell{}}
	enbs := map[sbcap.ENB]*enb{}
	for _, c := range cells {
		id, err := enbOf(c)
		if err != nil {
			return nil, err
		}
		if enbs[id] == nil {
			enbs[id] = &enb{id: id}
		}
		if err := n.add(enbs[id], c); err != nil {
			return nil, err
		}
	}
	for _, m := range n.mmes {
		m.learnTAIs()
	}
	return n, nil
}

func (n *Network) add(e *enb, c Cell) error {
	if n.cells[c.ID] != nil {
		return fmt.Errorf("cell %s is listed twice", c.ID)
	}
	if len(e.cells) == maxCellsInENB {
		return fmt.Errorf("cell %s: eNB %s already has %d cells, the most that one can", c.ID, e.id, maxCellsInENB)
	}
	n.cells[c.ID] = &cell{id: c.ID, tai: sbcap.TAI{PLMN: c.ID.PLMN, TAC: c.TAC}, emergencyAreas: slices.Clone(c.EmergencyAreas), enb: e, noHistory: &n.NoHistory}
	e.cells = append(e.cells, n.cells[c.ID])

	if len(c.MMEs) == 0 {
		c.MMEs = []string{""}
	}
	for _, name := range c.MMEs {
		if n.mmes[name] == nil {
			n.mmes[name] = &mme{name: name}
		}
		if m := n.mmes[name]; !slices.Contains(e.mmes, m) {
			e.mmes, m.enbs = append(e.mmes, m), append(m.enbs, e)
		}
	}
	return nil
}

// Send gives a PDU from the CBC to an MME at the time now. It returns what reaches
// the CBC by then: earlier answers that were late, then the answers to this PDU.
//
// A faulty PDU is no error: it gets the answer that TS 29.168 4.5 calls for. An
// error is a mistake in the test, such as an unknown MME or a fault that cannot be encoded.
func (n *Network) Send(mme string, pdu []byte, now time.Time) ([]Packet, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	m, err := n.mme(mme)
	if err != nil {
		return nil, err
	}
	n.advance(now)
	pdu = bytes.Clone(pdu)
	if !n.NoHistory {
		m.received = append(m.received, Packet{mme, n.now, pdu})
	}
	m.backlog = append(m.backlog, pdu)
	if err := n.work(m); err != nil {
		return nil, err
	}
	return n.collect(), nil
}

// work has an MME take the requests that wait for it, unless it stalls.
func (n *Network) work(m *mme) error {
	if m.faults.Stall {
		return nil
	}
	backlog := m.backlog
	m.backlog = nil
	if m.faults.LoseRequests {
		return nil
	}
	for _, pdu := range backlog {
		for _, answer := range m.receive(pdu, n.now, n.IndicationPerENB) {
			if err := n.post(m, answer); err != nil {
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

// Received returns every PDU that was sent to an MME, even those that a fault lost.
func (n *Network) Received(mme string) []Packet {
	n.mu.Lock()
	defer n.mu.Unlock()
	if m := n.mmes[mme]; m != nil {
		return slices.Clone(m.received)
	}
	return nil
}

// OnAir returns what a cell is broadcasting at a time, oldest first. The time may
// be in the past, or in the future on the assumption that nothing more happens.
// A cell that is not in the network broadcasts nothing.
func (n *Network) OnAir(id sbcap.Cell, at time.Time) []Broadcast {
	n.mu.Lock()
	defer n.mu.Unlock()
	var onAir []Broadcast
	if c := n.cells[id]; c != nil {
		for b := range c.running(at) {
			onAir = append(onAir, b.snapshot(at))
		}
	}
	return onAir
}

func (n *Network) advance(now time.Time) {
	if now.After(n.now) {
		n.now = now
	}
	for _, h := range n.handsets {
		h.listen(n.now)
	}
}

// post sends a message from an MME on its way, as the MME's faults allow.
func (n *Network) post(from *mme, msg sbcap.Message) error {
	if from.faults.LoseAnswers || from.faults.Loss > 0 && n.dice().Float64() < from.faults.Loss {
		return nil
	}
	pdu, delay, err := from.faults.encode(msg)
	if err != nil {
		return fmt.Errorf("MME %q cannot encode its answer: %w", from.name, err)
	}
	if from.faults.Jitter > 0 {
		delay += time.Duration(n.dice().Int64N(int64(from.faults.Jitter)))
	}
	p := Packet{from.name, n.now.Add(delay), pdu}
	n.outbox = slices.Insert(n.outbox, n.arrivedBy(p.Time), p)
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

func (n *Network) mme(name string) (*mme, error) {
	if m := n.mmes[name]; m != nil {
		return m, nil
	}
	return nil, fmt.Errorf("no MME is named %q; the network has %q", name, slices.Sorted(maps.Keys(n.mmes)))
}

func (n *Network) cell(id sbcap.Cell) (*cell, error) {
	if c := n.cells[id]; c != nil {
		return c, nil
	}
	return nil, fmt.Errorf("cell %s is not in the network", id)
}
