package dialect

import (
	"math/bits"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Reading is what a PDU means, in the same terms for every radio.
type Reading struct {
	Fault   *Fault // in the PDU; nil if it is sound
	News    News   // nil if there is nothing to act on
	Ignored string // what was passed over, if anything
}

// A Cause is the number that either protocol gives for an outcome, or none.
type Cause struct {
	SBcAP sbcap.Optional[sbcap.Cause]
	CBSP  cbsp.Optional[cbsp.Cause]
}

// A Fault is what is wrong with a PDU.
type Fault struct {
	Cause  Cause
	Detail string
	Slight bool     // the PDU is acted on all the same
	Answer *Message // what to send back, if anything
}

// News is one of the types below.
type News interface{ news() }

// A Response answers a request.
type Response struct {
	cbs.Reference
	Stop    bool
	Verdict reconcile.Verdict
	Cause   Cause
	Detail  string

	UnknownAreas []network.AreaCode
	Failures     []Failure
}

// A Failure is some cells that have fared otherwise than the rest of a request.
type Failure struct {
	Cells   Group
	Verdict reconcile.Verdict
	// InUse means that the cells hold some version of the message already.
	InUse bool
}

// An Indication says where a broadcast has started, or stopped.
type Indication struct {
	cbs.Reference
	Stop  bool
	Cells []network.Identity
	Most  sbcap.Count // of the broadcasts made in any one cell, for a stop
	Empty []Station   // that acted in no cell
}

// An Outage says that cells can no longer broadcast, or that they can again.
type Outage struct {
	Over    bool
	Kept    bool // they have kept their warnings
	Primary bool // it concerns ETWS primary notifications alone
	Cells   []network.Identity
	Groups  []Group // more cells, which are not named one by one
	Areas   []network.AreaCode
	Station Station
}

// A Complaint is a node's report of a fault in a PDU of ours.
type Complaint struct {
	Cause  Cause
	Detail string
}

func (*Response) news()   {}
func (*Indication) news() {}
func (*Outage) news()     {}
func (*Complaint) news()  {}

// A Group is some cells as a BSC names them.
type Group cbsp.Cell

func (g Group) String() string { return cbsp.Cell(g).String() }

// Resolve returns those of a BSC's cells that are in any of the groups.
func Resolve(a *atlas.Atlas, groups []Group, served cellset.Set) cellset.Set {
	if len(groups) == 0 {
		return cellset.Set{}
	}
	named, forms := map[cbsp.Cell]bool{}, map[cbsp.Discriminator]bool{}
	for _, g := range groups {
		named[cbsp.Cell(g)], forms[g.By] = true, true
	}
	var names cgis
	return served.In(a.On(network.GSM)).Where(func(c cellset.Cell) bool {
		for by := range forms {
			if named[names.of(a.Identity(c)).As(by)] {
				return true
			}
		}
		return false
	})
}

// Cells returns the known cells of a station.
func (s Station) Cells(a *atlas.Atlas) cellset.Set {
	if g := s.GNB.Value; s.GNB.Present {
		return a.Span(network.NRCell(sbcap.NRCell{PLMN: g.PLMN, ID: sbcap.NRCellID(g.ID) << (36 - g.Bits)}), 36-g.Bits)
	}
	var first sbcap.Cell
	n := uint(0)
	for c := range s.ENB.Value.Cells() {
		if n++; n == 1 {
			first = c
		}
	}
	if !s.ENB.Present || n == 0 {
		return cellset.Set{}
	}
	return a.Span(network.LTECell(first), uint8(bits.Len(n-1)))
}
