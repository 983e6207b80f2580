package verify

import (
	"fmt"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// anyMME serves every cell. It takes the requests whose MME is not known.
const anyMME = ""

// A judge plays one capture.
type judge struct {
	config    cbc.Config
	inventory *network.Inventory
	pools     int
	tais      map[sbcap.TAI]*roaring.Bitmap
	served    map[string]*roaring.Bitmap // by each MME
	timed     bool

	net       *cbctest.Network
	now       time.Time
	texts     map[cbs.Reference][]*text // that have been started
	excused   *roaring.Bitmap           // cells that have failed
	restarted map[uint32]time.Time
	leftovers []leftover
	report    report
}

func newJudge(config cbc.Config) (j *judge, err error) {
	config.Update = cbc.Restart // so that what is running is what is wanted
	shares := config.Inventory.All()
	j = &judge{
		config: config, inventory: config.Inventory, pools: len(shares),
		tais: map[sbcap.TAI]*roaring.Bitmap{}, served: map[string]*roaring.Bitmap{},
		texts: map[cbs.Reference][]*text{}, excused: roaring.New(), restarted: map[uint32]time.Time{},
		report: report{index: map[[4]string]*entry{}},
	}
	var cells []cbctest.Cell
	for _, share := range shares {
		mmes := []string{anyMME}
		for _, mme := range share.Pool {
			mmes = append(mmes, string(mme))
		}
		for _, m := range share.Members {
			rank, _ := j.inventory.Find(network.LTECell(m.Cell))
			include(j.tais, m.TAI(), rank)
			for _, mme := range mmes {
				include(j.served, mme, rank)
			}
			cells = append(cells, cbctest.Cell{ID: m.Cell, TAC: m.TAC, MMEs: mmes})
		}
	}
	j.net, err = cbctest.NewNetwork(cells...)
	return j, err
}

func include[K comparable](sets map[K]*roaring.Bitmap, key K, rank network.Rank) {
	if sets[key] == nil {
		sets[key] = roaring.New()
	}
	sets[key].Add(uint32(rank))
}

// route returns the simulated MME that a PDU goes to.
func (j *judge) route(p *pdu) string {
	if j.served[p.MME] != nil {
		return p.MME
	}
	return anyMME
}

// play goes through the stages. A wish is judged only when it ends, or the capture
// does, so that a CBC may work on several alerts at once.
func (j *judge) play(stages []*stage) error {
	j.noteAlerts(stages)
	var last time.Time // of the capture
	for _, s := range stages {
		if len(s.pdus) > 0 {
			last = s.pdus[len(s.pdus)-1].Time
		}
	}
	standing := stages[0]
	for _, s := range stages {
		if s.held && len(s.pdus) == 0 && (!j.timed || last.Before(s.time)) && s == stages[len(stages)-1] {
			j.noteHeld(s)
			break
		}
		if len(s.ended) > 0 {
			j.judgeLeftovers(standing)
		}
		for _, w := range s.ended {
			j.judgeWish(w, s.time)
			j.expectGone(w, s)
		}
		if standing = s; !j.timed {
			j.now = latest(j.now, s.time)
		}
		for _, p := range s.pdus {
			if err := j.act(p, s); err != nil {
				return fmt.Errorf("%s: %w", p.Place, err)
			}
		}
	}
	j.judgeLeftovers(standing)
	for _, w := range standing.wishes {
		j.judgeWish(w, time.Time{})
	}
	return nil
}

func (j *judge) noteAlerts(stages []*stage) {
	for i, s := range stages {
		if s.refusal != nil {
			j.report.add(Finding{
				Kind: Input, Severity: Note, Alert: s.alert.Identifier, Clause: clauseInfo,
				Seen: fmt.Sprintf("an alert that is to be refused at %s: %v", stamp(s.time), s.refusal), Wanted: "no request for it",
			}, nil)
		}
		if i > 1 && s.alert.Sent.Before(stages[i-1].alert.Sent) {
			j.report.add(Finding{
				Kind: Input, Severity: Note, Alert: s.alert.Identifier, Clause: "CAP 1.2 3.2.1, sent",
				Seen:   fmt.Sprintf("it comes after %s, which was sent later", brief.Quote(stages[i-1].alert.Identifier)),
				Wanted: "the alerts in the order in which the CBC got them",
			}, nil)
		}
	}
}

func (j *judge) noteHeld(s *stage) {
	j.report.add(Finding{
		Kind: Input, Severity: Note, Alert: s.alert.Identifier, Clause: clauseInfo + ", effective",
		Seen: "an info that takes effect after the last packet, and is not judged", Wanted: "a capture that goes on past " + stamp(s.time),
	}, nil)
}

// act plays one PDU.
func (j *judge) act(p *pdu, s *stage) error {
	if j.timed {
		j.now = latest(j.now, p.Time)
	}
	switch m := p.message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		return j.start(p, *m, s)
	case *sbcap.StopWarningRequest:
		return j.stop(p, m, s)
	case *sbcap.PWSFailureIndication:
		j.excused.Or(p.cells)
		for rank := range roaring.Values(p.cells) {
			delete(j.restarted, rank)
		}
	case *sbcap.PWSRestartIndication:
		return j.restart(p, s)
	}
	return nil
}

func (j *judge) start(p *pdu, m sbcap.WriteReplaceWarningRequest, s *stage) error {
	p.Time = j.now
	w := j.identify(p, s)
	reached, err := j.reach(p, &m)
	if err != nil {
		return err
	}
	if p.text.last == nil {
		j.texts[p.ref] = append(j.texts[p.ref], p.text)
	}
	if p.text.last = p; w == nil {
		return nil
	}
	if s.held && p.Time.Before(s.time.Add(-slack)) && len(w.starts) == 0 {
		j.report.add(Finding{
			Kind: Timing, Packet: p.Place, Alert: w.alert, Clause: clauseInfo + ", effective",
			Seen: "it starts at " + stamp(p.Time), Wanted: "nothing before the info takes effect at " + stamp(s.time),
		}, nil)
	}
	w.starts, w.refs[p.ref] = append(w.starts, p), true
	w.whole = w.whole || p.whole
	w.claimed.Or(p.cells)
	w.reached.Or(reached)
	j.judgeReach(p, w, reached)
	return nil
}

// reach sends a start, and returns the cells that then broadcast it.
func (j *judge) reach(p *pdu, m *sbcap.WriteReplaceWarningRequest) (*roaring.Bitmap, error) {
	m.SendIndication = true
	octets, err := m.MarshalBinary()
	if err != nil {
		octets = p.PDU // a value that may be received and not sent
	}
	answers, err := j.net.Send(j.route(p), octets, j.now)
	var cells []sbcap.Cell
	for _, answer := range answers {
		var indication sbcap.WriteReplaceWarningIndication
		if indication.UnmarshalBinary(answer.PDU) == nil {
			cells = append(cells, indication.Scheduled.Value.Cells...)
			for _, tai := range indication.Scheduled.Value.TAIs {
				cells = append(cells, tai.Cells...)
			}
		}
	}
	reached, _ := j.ranks(cells)
	return reached, err
}

func (j *judge) stop(p *pdu, m *sbcap.StopWarningRequest, s *stage) error {
	p.Time = j.now
	if len(j.texts[p.ref]) == 0 && !m.StopAll {
		j.report.add(Finding{
			Kind: Serial, Packet: p.Place, Clause: "TS 29.168 4.3.4.2.3",
			Seen:   fmt.Sprintf("a Stop for %s, which no request before it starts", name(p.ref)),
			Wanted: "the identifier and serial number of the start",
		}, nil)
	}
	for _, w := range s.wishes {
		if w.refs[p.ref] || m.StopAll {
			w.stops = append(w.stops, p)
			w.claimed.AndNot(p.cells)
		}
	}
	_, err := j.net.Send(j.route(p), p.PDU, j.now)
	return err
}

// restart empties cells, unless a second MME is passing on the same restart (TS 29.168 4.3.3E.2).
func (j *judge) restart(p *pdu, s *stage) error {
	const shortly = 10 * time.Second
	var cells []sbcap.Cell
	for rank := range roaring.Values(p.cells) {
		if last, ok := j.restarted[rank]; ok && j.now.Sub(last) <= shortly {
			continue
		}
		j.restarted[rank], cells = j.now, append(cells, j.cell(rank))
		j.excused.Remove(rank)
		for _, w := range s.wishes {
			w.reached.Remove(rank)
		}
	}
	_, err := j.net.Restart(j.now, cells...)
	return err
}

// lastNaming returns the last of some PDUs to name a cell, or nil.
func lastNaming(pdus []*pdu, rank uint32) *pdu {
	for _, p := range slices.Backward(pdus) {
		if p.cells.Contains(rank) {
			return p
		}
	}
	return nil
}

func name(ref cbs.Reference) string {
	return fmt.Sprintf("identifier %d with serial number %d", uint16(ref.ID), uint16(ref.Serial))
}

func stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }
