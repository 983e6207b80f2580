package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/simulator"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

// A layout is an inventory and the nodes that serve it. A reload makes another.
type layout struct {
	inventory *network.Inventory
	pools     []pool
	nodes     []*node // in the order of their names
	byMME     map[network.MME]*node
	simulator *simulator.Simulator // nil with real nodes
	atlas     atlas
}

// A pool is the nodes of which any one can reach some cells.
type pool struct {
	names network.Pool // the one name "" if the cells name no node
	radio network.Radio
	cells int
}

func poolsOf(inventory *network.Inventory) []pool {
	var pools []pool
	for rank := range network.Rank(inventory.Len()) {
		entry := inventory.At(rank)
		names := entry.Pool
		if len(names) == 0 {
			names = network.Pool{""}
		}
		// Ranks run by pool.
		if len(pools) == 0 || !slices.Equal(pools[len(pools)-1].names, names) {
			pools = append(pools, pool{names: names, radio: entry.Cell.Radio})
		}
		pools[len(pools)-1].cells++
	}
	return pools
}

type dialler func(context.Context, link.URL) (*link.Conn, error)

var errNoCells = errors.New("the inventory has no cells")

// firstLayout matches an inventory with the operator's nodes, or simulates them if there are none.
func firstLayout(inventory *network.Inventory, urls map[network.MME]link.URL, dial dialler) (*layout, error) {
	if inventory.Len() == 0 {
		return nil, errNoCells
	} else if len(urls) == 0 {
		return simulate(inventory)
	}
	l := &layout{inventory: inventory, pools: poolsOf(inventory), byMME: map[network.MME]*node{}}
	for _, name := range slices.Sorted(maps.Keys(urls)) {
		url := urls[name]
		n := newNode(name, url, func(ctx context.Context) (*link.Conn, error) { return dial(ctx, url) })
		l.nodes, l.byMME[name] = append(l.nodes, n), n
	}
	if err := l.adoptUnnamed(); err != nil {
		return nil, err
	}
	return l, l.check()
}

// with returns the layout for another inventory: with the same real nodes, or a new simulation.
func (l *layout) with(inventory *network.Inventory) (*layout, error) {
	if inventory.Len() == 0 {
		return nil, errNoCells
	} else if l.simulated() {
		return simulate(inventory)
	}
	next := &layout{inventory: inventory, pools: poolsOf(inventory), nodes: l.nodes, byMME: l.byMME}
	return next, next.check()
}

func (l *layout) simulated() bool { return l.simulator != nil }

// adoptUnnamed gives the cells that name no node to the one node that no cell
// names. The centre could not tell several apart, nor so repair what one has missed.
func (l *layout) adoptUnnamed() error {
	named := func(name network.MME) bool {
		return slices.ContainsFunc(l.pools, func(p pool) bool { return slices.Contains(p.names, name) })
	}
	if !named("") {
		return nil
	}
	spare := slices.DeleteFunc(slices.Clone(l.nodes), func(n *node) bool { return n.mme != "" && named(n.mme) })
	if len(spare) != 1 {
		return fmt.Errorf("%w: its LTE cells name no MME, so exactly one node must be left for them, and %d are; add the column mme", ErrNodes, len(spare))
	}
	delete(l.byMME, spare[0].mme)
	spare[0].mme, l.byMME[""] = "", spare[0]
	return nil
}

func (l *layout) check() error {
	for _, p := range l.pools {
		for _, name := range p.names {
			switch n := l.byMME[name]; {
			case n == nil && (name == "" || l.byMME[""] != nil && l.byMME[""].name == name):
				return fmt.Errorf("%w: it has gained or lost its names of MMEs, which takes a restart", ErrNodes)
			case n == nil:
				return fmt.Errorf("%w: it names %q, and no node has that name", ErrNodes, name)
			case p.radio == network.GSM && n.url.Scheme != link.CBSP:
				return fmt.Errorf("%w: %q has GSM cells, so its URL must start with cbsp://, not %s://", ErrNodes, n.name, n.url.Scheme)
			case p.radio != network.GSM && n.url.Scheme == link.CBSP:
				return fmt.Errorf("%w: %q has %v cells, and cbsp:// is for a BSC; use sctp://", ErrNodes, n.name, p.radio)
			}
		}
	}
	return nil
}

// simulate returns a layout with a simulated network, and nodes, of its own.
func simulate(inventory *network.Inventory) (*layout, error) {
	sky, err := simulator.ForInventory(inventory, simulator.Options{})
	if err != nil {
		return nil, err
	}
	l := &layout{inventory: inventory, pools: poolsOf(inventory), byMME: map[network.MME]*node{}, simulator: sky}
	for _, p := range l.pools {
		for _, name := range p.names {
			if l.byMME[name] != nil {
				continue
			}
			var url link.URL
			if p.radio == network.GSM {
				url.Scheme = link.CBSP
			}
			n := newNode(name, url, func(context.Context) (*link.Conn, error) { return sky.Dial(string(name)) })
			n.name = cmp.Or(name, "mme")
			l.nodes, l.byMME[name] = append(l.nodes, n), n
		}
	}
	slices.SortFunc(l.nodes, func(a, b *node) int { return cmp.Compare(a.name, b.name) })
	return l, nil
}

// close ends the links, and the simulation if it is one.
func (l *layout) close() {
	for _, n := range l.nodes {
		n.retire()
	}
	if l.simulated() {
		_ = l.simulator.Close() // it has no file or socket
	}
}

// unreached returns the pools that have no link up.
func (l *layout) unreached() []pool {
	return slices.DeleteFunc(slices.Clone(l.pools), func(p pool) bool {
		return slices.ContainsFunc(p.names, func(name network.MME) bool { return l.byMME[name].state.Load().up })
	})
}

// name returns what people call a pool.
func (l *layout) name(p pool) string {
	names := make(network.Pool, len(p.names))
	for i, name := range p.names {
		names[i] = l.byMME[name].name
	}
	return names.String()
}
