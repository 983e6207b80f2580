package cbctest

import (
	"time"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A CellBroadcast is a [Broadcast] and the cell that sends it.
type CellBroadcast struct {
	Cell network.Identity
	Broadcast
}

// Air returns all that the network is broadcasting at a time, in the order of the
// cells and then as [Network.AirIn] gives it.
func (n *Network) Air(at time.Time) []CellBroadcast {
	n.mu.Lock()
	defer n.mu.Unlock()
	var air []CellBroadcast
	for _, c := range n.sorted {
		for b := range c.running(at) {
			air = append(air, CellBroadcast{c.id, b.snapshot(at)})
		}
	}
	return air
}

// AirIn returns what a cell is broadcasting at a time, oldest first. The time may
// be in the past, or in the future on the assumption that nothing more happens.
// A cell that is not in the network broadcasts nothing.
//
// In GSM an ETWS primary notification and its text are two broadcasts.
func (n *Network) AirIn(id network.Identity, at time.Time) []Broadcast {
	n.mu.Lock()
	defer n.mu.Unlock()
	var air []Broadcast
	if c := n.cells[id]; c != nil {
		for b := range c.running(at) {
			air = append(air, b.snapshot(at))
		}
	}
	return air
}

// OnAir is [Network.AirIn] for an LTE cell.
func (n *Network) OnAir(id sbcap.Cell, at time.Time) []Broadcast {
	return n.AirIn(network.LTECell(id), at)
}
