package cbctest

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Fail breaks cells at the time now: they drop their warnings, and start none until
// they restart. Each eNB concerned sends a PWS Failure Indication through one MME,
// the first of its pool that does not lose answers. The result is as for [Network.Send].
func (n *Network) Fail(now time.Time, cells ...sbcap.Cell) ([]Packet, error) {
	return n.reset(now, cells, true, func(e *enb, failed []*cell) error {
		through := max(0, slices.IndexFunc(e.mmes, func(m *mme) bool { return !m.faults.LoseAnswers }))
		indication := &sbcap.PWSFailureIndication{ENB: e.id}
		for _, c := range failed {
			indication.Cells = append(indication.Cells, c.id)
		}
		return n.post(e.mmes[through], indication)
	})
}

// Restart brings cells back at the time now, in working order and with no warnings,
// whether or not they had failed. Each eNB concerned sends a PWS Restart Indication
// through every MME of its pool, so the CBC may get it more than once (TS 29.168
// 4.3.3E). The result is as for [Network.Send].
func (n *Network) Restart(now time.Time, cells ...sbcap.Cell) ([]Packet, error) {
	return n.reset(now, cells, false, func(e *enb, restarted []*cell) error {
		for _, m := range e.mmes {
			indication := &sbcap.PWSRestartIndication{ENB: e.id}
			for _, c := range restarted {
				indication.Cells = append(indication.Cells, c.id)
				indication.TAIs = appendNew(indication.TAIs, c.tai)
				indication.EmergencyAreas = appendNew(indication.EmergencyAreas, c.emergencyAreas...)
			}
			if err := n.post(m, indication); err != nil {
				return err
			}
		}
		return nil
	})
}

// reset clears cells and has each of their eNBs report its own.
func (n *Network) reset(now time.Time, ids []sbcap.Cell, failed bool, report func(*enb, []*cell) error) ([]Packet, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	var enbs []*enb
	cellsOf := map[*enb][]*cell{}
	for _, id := range ids {
		c, err := n.cell(id)
		if err != nil {
			return nil, err
		}
		if cellsOf[c.enb] == nil {
			enbs = append(enbs, c.enb)
		}
		cellsOf[c.enb] = appendNew(cellsOf[c.enb], c)
	}
	n.advance(now)
	for _, e := range enbs {
		for _, c := range cellsOf[e] {
			c.clear(n.now)
			c.failed = failed
		}
		if err := report(e, cellsOf[e]); err != nil {
			return nil, err
		}
	}
	return n.collect(), nil
}

// appendNew appends the values that are not in the list yet.
func appendNew[T comparable](list []T, values ...T) []T {
	for _, v := range values {
		if !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}
