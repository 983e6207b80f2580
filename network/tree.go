package network

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geometry"
)

// leafSize is the most sites that are tried one by one.
const leafSize = 16

// A site is where a cell is and what it covers.
type site struct {
	disc     geometry.Disc
	coverage *orb.MultiPolygon // a pointer, as most inventories have none
	rank     rank
}

func (s *site) bound() orb.Bound {
	bound := s.disc.Bound()
	if s.coverage != nil {
		bound = bound.Union(s.coverage.Bound())
	}
	return bound
}

// A tree holds sites along s2's Hilbert curve, where neighbours in the list are
// neighbours on the ground, with a box round the whole list, round each half,
// and so on. A search can thus take or leave thousands of cells at a stroke,
// which the point indexes of orb and s2 do not offer.
type tree struct {
	sites  []site
	bounds []orb.Bound // by node.id
}

// A node is a run of sites. The halves of node n are 2n and 2n+1.
type node struct {
	id    int
	sites []site
}

func (n node) isLeaf() bool { return len(n.sites) <= leafSize }

func (n node) halves() (node, node) {
	half := len(n.sites) / 2
	return node{2 * n.id, n.sites[:half]}, node{2*n.id + 1, n.sites[half:]}
}

func (t *tree) root() node { return node{1, t.sites} }

func newTree(sites []site) tree {
	type stop struct {
		curve s2.CellID
		index int
	}
	stops := make([]stop, len(sites))
	for i, s := range sites {
		at := s.disc.Centre
		stops[i] = stop{s2.CellIDFromLatLng(s2.LatLngFromDegrees(at.Lat(), at.Lon())), i}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.curve, b.curve) })

	depth := bits.Len(uint(len(sites)-1) / leafSize)
	t := tree{make([]site, len(sites)), make([]orb.Bound, 2<<depth)}
	for i, s := range stops {
		t.sites[i] = sites[s.index]
	}
	t.measure(t.root())
	return t
}

// measure fills in the boxes of n and of all below it, and returns that of n.
func (t *tree) measure(n node) orb.Bound {
	bound := n.sites[0].bound()
	if n.isLeaf() {
		for i := range n.sites {
			bound = bound.Union(n.sites[i].bound())
		}
	} else {
		left, right := n.halves()
		bound = t.measure(left).Union(t.measure(right))
	}
	t.bounds[n.id] = bound
	return bound
}
