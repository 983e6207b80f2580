// Package reconcile works off the difference between where a broadcast should be
// on the air and what nodes may have done about it. It knows sets of cells, nodes,
// debts and timers; it knows no alert and no wire format. Its output is "start"
// or "stop", which a [Driver] writes.
//
// It assumes little of a node. One that is silent may have obeyed, or may obey
// later, in order. Answers say only whether they are to a start or a Stop, and
// come in any order, so nothing is concluded until a node has answered all that it
// was asked. A cell ignores a start for what it already broadcasts, so every
// request is safe to repeat.
package reconcile

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
)

type set = cellset.Set

// A Node is the name of what takes requests. The empty name is all of them at once.
type Node string

// A Pool is nodes that serve the same cells, in the order to try them. A pool with
// no names takes requests as the node "", and any node may speak for it that is
// in no pool of another family.
type Pool struct {
	Nodes  []Node
	Cells  cellset.Set
	Family int
}

// A Network is what all broadcasts share.
type Network struct {
	Timeout  time.Duration // for an answer
	Attempts int           // before the back-off begins

	Down map[Node]bool // their links are, so they get nothing
	Gone map[Node]bool // from the inventory, so they get each Stop once and owe nothing

	pools  []Pool
	served map[Node]set // worked out when first needed
	doubts map[Node]int // by how many broadcasts
}

const (
	longestPause = time.Minute     // between rounds
	unknownPause = 5 * time.Minute // before an area that a node does not know is tried again
)

// SetPools replaces the pools, which get their requests in the given order.
func (n *Network) SetPools(pools []Pool) { n.pools, n.served = pools, map[Node]set{} }

// Served returns the cells that a node serves.
func (n *Network) Served(node Node) cellset.Set {
	cells, known := n.served[node]
	if !known {
		for _, p := range n.pools {
			if n.serves(node, p) {
				cells = cells.Plus(p.Cells)
			}
		}
		n.served[node] = cells
	}
	return cells
}

func (n *Network) serves(node Node, p Pool) bool {
	if len(p.Nodes) > 0 {
		return slices.Contains(p.Nodes, node)
	}
	return !slices.ContainsFunc(n.pools, func(q Pool) bool { return q.Family != p.Family && slices.Contains(q.Nodes, node) })
}

// pause returns how long to wait after some rounds before the next.
func (n *Network) pause(rounds int) time.Duration {
	pause := n.Timeout
	for i := n.Attempts - 1; i <= rounds && pause < longestPause; i++ {
		pause = min(2*pause, longestPause)
	}
	return pause
}

// An Order is what a node is to be told.
type Order struct {
	Node  Node
	Stop  bool
	Cells cellset.Set
	// One allows just one request, for as many of the cells as fit.
	One bool
	// Repair marks an order that says nothing new, and needs no line in a log.
	Repair bool
}

// A Driver is the world of one broadcast, for the length of one call.
type Driver interface {
	// Send writes an order. It returns the number of requests, each of which is to
	// be answered, and the cells that they reach, which may be more than were ordered.
	// With no request, the order counts as done.
	Send(Order) (requests int, reach cellset.Set)
	Notify(Notice)
}

// A Notice is news for the operator.
type Notice struct {
	Kind  Kind
	Node  Node
	Stop  bool
	Cells cellset.Set // empty where the answers so far do not show which
}

// Kind is what a [Notice] says.
type Kind uint8

// The kinds.
const (
	Taken    Kind = iota // the node has accepted a request
	Declined             // it has refused one
	Lacking              // it does not know the cells' areas
	Silent               // it has not answered in time
	Overdue              // it answers after its time
	Stray                // it answers what it was not asked
	Settled              // it is no longer in doubt
	Stranded             // no link to the cells is up
)
