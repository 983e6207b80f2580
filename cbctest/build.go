package cbctest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Cell describes one LTE cell to [NewNetwork].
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

const (
	cellIDBits     = 28
	nrCellIDBits   = 36
	maxCellsInENB  = 256 // maxnoofCellsineNB of TS 36.413
	defaultGNBBits = 22  // the fewest that TS 38.413 9.3.1.6 allows
)

// enbIDBits is the width of each kind of eNB ID (TS 36.413 9.2.1.37).
var enbIDBits = map[sbcap.ENBKind]int{sbcap.MacroENB: 20, sbcap.HomeENB: 28, sbcap.ShortMacroENB: 18, sbcap.LongMacroENB: 21}

// NewNetwork returns a network of these LTE cells, with nothing on air and no faults.
func NewNetwork(cells ...Cell) (*Network, error) {
	b := newBuilder()
	for _, c := range cells {
		id, err := enbOf(c.ID, c.Kind)
		if err != nil {
			return nil, err
		}
		s := b.station(stationID{enb: id}, "")
		if len(s.cells) == maxCellsInENB {
			return nil, fmt.Errorf("cell %s: eNB %s already has %d cells, the most that one can", c.ID, id, maxCellsInENB)
		}
		err = b.add(s, c.MMEs, &cell{id: network.LTECell(c.ID), area: areaOfTAI(sbcap.TAI{PLMN: c.ID.PLMN, TAC: c.TAC}), emergencyAreas: slices.Clone(c.EmergencyAreas)})
		if err != nil {
			return nil, err
		}
	}
	return b.finish(), nil
}

// FromInventory returns the network that an inventory describes, with nothing on air
// and no faults. LTE cells are behind MMEs, NR cells behind PWS-IWFs and GSM cells
// behind BSCs, and a cell is reached only through the nodes that its row names.
//
// Each eNB is a macro eNB. A gNB's ID has 22 bits where the inventory does not say.
func FromInventory(inv *network.Inventory) (*Network, error) {
	if inv.Len() == 0 {
		return nil, errors.New("the inventory has no cells")
	}
	b := newBuilder()
	var pool network.Pool
	var poolName string
	var names []string
	for rank := range network.Rank(inv.Len()) {
		e := inv.At(rank)
		if !slices.Equal(pool, e.Pool) {
			pool, poolName, names = e.Pool, e.Pool.String(), nil
			for _, name := range pool {
				names = append(names, string(name))
			}
		}
		id, err := stationOf(e)
		if err == nil {
			err = b.add(b.station(id, poolName), names, &cell{id: e.Cell, area: e.Area})
		}
		if err != nil {
			return nil, err
		}
	}
	return b.finish(), nil
}

func stationOf(e network.Entry) (id stationID, err error) {
	if c, ok := e.Cell.LTE(); ok {
		id.enb, err = enbOf(c, sbcap.MacroENB)
	} else if c, ok := e.Cell.NR(); ok {
		bits := cmp.Or(e.GNBBits, defaultGNBBits)
		id.gnb = sbcap.GNB{PLMN: c.PLMN, Bits: bits, ID: sbcap.GNBID(c.ID >> (nrCellIDBits - bits))}
	}
	return id, err
}

func enbOf(c sbcap.Cell, kind sbcap.ENBKind) (sbcap.ENB, error) {
	bits, ok := enbIDBits[kind]
	if !ok {
		return sbcap.ENB{}, fmt.Errorf("cell %s: %d is no kind of eNB", c, kind)
	}
	if c.ID>>cellIDBits != 0 {
		return sbcap.ENB{}, fmt.Errorf("cell %s: the identity has more than %d bits", c, cellIDBits)
	}
	return sbcap.ENB{PLMN: c.PLMN, Kind: kind, ID: sbcap.ENBID(c.ID >> (cellIDBits - bits))}, nil
}

type builder struct {
	*Network
	stations map[pooledStation]*station
}

// A pooledStation keeps apart the cells of one station that an inventory gives to two pools.
type pooledStation struct {
	stationID
	pool string
}

func newBuilder() builder {
	return builder{&Network{nodes: map[string]*node{}, cells: map[network.Identity]*cell{}}, map[pooledStation]*station{}}
}

func (b builder) station(id stationID, pool string) *station {
	k := pooledStation{id, pool}
	if b.stations[k] == nil {
		b.stations[k] = &station{stationID: id}
	}
	return b.stations[k]
}

func (b builder) add(s *station, nodes []string, c *cell) (err error) {
	if b.cells[c.id] != nil {
		return fmt.Errorf("cell %s is listed twice", c.id)
	}
	if lac, ci, ok := c.id.GSM(); ok {
		c.cgi = cbsp.Cell{LAC: cbsp.LAC(lac), CI: cbsp.CI(ci)}
		if c.cgi.PLMN, err = cbsp.ParsePLMN(c.id.PLMN.String()); err != nil {
			return fmt.Errorf("cell %s: %w", c.id, err)
		}
	}
	c.station, c.noHistory = s, &b.NoHistory
	b.cells[c.id], b.sorted, s.cells = c, append(b.sorted, c), append(s.cells, c)

	if len(nodes) == 0 {
		nodes = []string{""}
	}
	for _, name := range nodes {
		if b.nodes[name] == nil {
			b.nodes[name] = &node{Node: Node{name, c.id.Radio}}
		}
		if m := b.nodes[name]; !slices.Contains(s.nodes, m) {
			s.nodes, m.stations = append(s.nodes, m), append(m.stations, s)
		}
	}
	return nil
}

// finish is S1 and NG Setup: each station tells its nodes which areas it serves.
func (b builder) finish() *Network {
	for _, m := range b.nodes {
		m.areas = map[network.AreaCode]bool{}
		for c := range m.cells {
			m.areas[c.area] = true
		}
	}
	slices.SortFunc(b.sorted, func(x, y *cell) int { return x.id.Compare(y.id) })
	return b.Network
}
