package cbctest

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// FailCells breaks cells at the time now: they drop their warnings, and start none until
// they restart. Each station concerned reports its own through one node, the first of its
// pool that can be heard: in a PWS Failure Indication or, in GSM, a FAILURE for pages and
// one for emergency messages. The result is as for [Network.Send].
func (n *Network) FailCells(now time.Time, cells ...network.Identity) ([]Packet, error) {
	return n.reset(now, cells, true, func(s *station, failed []*cell) error {
		m := s.nodes[max(0, slices.IndexFunc(s.nodes, func(m *node) bool { return !m.down && !m.faults.LoseAnswers }))]
		switch m.Radio {
		case network.GSM:
			return n.post(m, gsmFailure(failed)...)
		case network.NR:
			return n.post(m, &sbcap.PWSFailureIndication{Cells: make([]sbcap.Cell, 1), NRCells: each(failed, (*cell).nr), GNB: sbcap.Some(s.gnb)})
		}
		return n.post(m, &sbcap.PWSFailureIndication{Cells: each(failed, (*cell).lte), ENB: s.enb})
	})
}

// RestartCells brings cells back at the time now, in working order and with no warnings,
// whether or not they had failed. Each station concerned reports its own through every node
// of its pool, so the CBC may hear it more than once (TS 29.168 4.3.3E): in a PWS Restart
// Indication or, in GSM, a RESTART for pages and one for emergency messages. The result is
// as for [Network.Send].
func (n *Network) RestartCells(now time.Time, cells ...network.Identity) ([]Packet, error) {
	return n.reset(now, cells, false, func(s *station, restarted []*cell) error {
		for _, m := range s.nodes {
			if err := n.post(m, s.restart(m.Radio, restarted)...); err != nil {
				return err
			}
		}
		return nil
	})
}

// Fail is [Network.FailCells] for LTE cells.
func (n *Network) Fail(now time.Time, cells ...sbcap.Cell) ([]Packet, error) {
	return n.FailCells(now, each(cells, network.LTECell)...)
}

// Restart is [Network.RestartCells] for LTE cells.
func (n *Network) Restart(now time.Time, cells ...sbcap.Cell) ([]Packet, error) {
	return n.RestartCells(now, each(cells, network.LTECell)...)
}

func (s *station) restart(radio network.Radio, cells []*cell) []message {
	switch radio {
	case network.GSM:
		return gsmRestart(cells)
	case network.NR: // the LTE IEs are mandatory, and hold zeros (TS 29.168 4.3.4.2.7)
		return []message{&sbcap.PWSRestartIndication{
			Cells: make([]sbcap.Cell, 1), TAIs: make([]sbcap.TAI, 1),
			NRCells: each(cells, (*cell).nr), TAIs5GS: distinct(each(cells, (*cell).tai5GS)), GNB: sbcap.Some(s.gnb),
		}}
	}
	return []message{&sbcap.PWSRestartIndication{
		Cells: each(cells, (*cell).lte), ENB: s.enb, TAIs: distinct(each(cells, (*cell).tai)),
		EmergencyAreas: distinct(slices.Concat(each(cells, func(c *cell) []sbcap.EmergencyArea { return c.emergencyAreas })...)),
	}}
}

// reset clears cells and has each of their stations report its own.
func (n *Network) reset(now time.Time, ids []network.Identity, failed bool, report func(*station, []*cell) error) ([]Packet, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	var stations []*station
	cellsOf := map[*station][]*cell{}
	for _, id := range distinct(ids) {
		c, err := n.cell(id)
		if err != nil {
			return nil, err
		}
		if cellsOf[c.station] == nil {
			stations = append(stations, c.station)
		}
		cellsOf[c.station] = append(cellsOf[c.station], c)
	}
	n.advance(now)
	for _, s := range stations {
		for _, c := range cellsOf[s] {
			c.clear(n.now)
			c.failed = failed
		}
		if err := report(s, cellsOf[s]); err != nil {
			return nil, err
		}
	}
	return n.collect(), nil
}

// distinct returns the first of each value, in order.
func distinct[T comparable](list []T) (firsts []T) {
	seen := make(map[T]bool, len(list))
	for _, v := range list {
		if !seen[v] {
			seen[v], firsts = true, append(firsts, v)
		}
	}
	return firsts
}
