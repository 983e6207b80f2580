package network

import (
	"math/bits"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

// leafSize is the most sites that are tried one by one.
const leafSize = 16

// A site is where a cell is and what it covers.
type site struct {
	disc     geometry.Disc
	coverage sheet
	rank     Rank
}

// bound returns a box round all that sites cover.
func (t *tree) bound(sites []site) orb.Bound {
	box, radius := sites[0].disc.Centre.Bound(), 0.0
	for i := range sites {
		box, radius = geometry.Union(box, sites[i].disc.Centre.Bound()), max(radius, sites[i].disc.Radius)
	}
	// A disc reaches farthest east and west where it is nearest a pole.
	for _, corner := range box.ToRing()[:4] {
		box = geometry.Union(box, geometry.Disc{Centre: corner, Radius: radius}.Bound())
	}
	for i := range sites {
		if sites[i].coverage != 0 {
			box = geometry.Union(box, t.atlas.open(sites[i].coverage).Bound())
		}
	}
	return box
}

// A tree holds sites along s2's Hilbert curve, where neighbours in the list are
// neighbours on the ground, with a box round the whole list, round each half, and so
// on. A search can thus take or leave thousands of cells at a stroke, and cut a polygon
// down to each box on its way. The indexes of orb and s2 yield their points one by one.
type tree struct {
	sites  []site
	bounds []orb.Bound // by node.id
	atlas  atlas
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

// curve returns the place of p along the tree's curve, to about 500 m.
func curve(p orb.Point) uint64 {
	return uint64(s2.CellIDFromLatLng(s2.LatLngFromDegrees(p.Lat(), p.Lon())) >> 32)
}

// newTree keeps sites, which are in the order of the curve.
func newTree(sites []site, coverage atlas) tree {
	if len(sites) == 0 {
		return tree{}
	}
	depth := bits.Len(uint(len(sites)-1) / leafSize)
	t := tree{sites, make([]orb.Bound, 2<<depth), coverage}
	t.measure(t.root())
	return t
}

// measure fills in the boxes of n and of all below it, and returns that of n.
func (t *tree) measure(n node) orb.Bound {
	var bound orb.Bound
	if n.isLeaf() {
		bound = t.bound(n.sites)
	} else {
		left, right := n.halves()
		bound = geometry.Union(t.measure(left), t.measure(right))
	}
	t.bounds[n.id] = bound
	return bound
}
