package cbctest

import (
	"errors"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A bsc is a GSM node as it takes one request.
type bsc struct {
	*node
	now     time.Time
	osmocom bool
}

// receive acts on a PDU and returns the BSC's answers.
func (b bsc) receive(pdu []byte) []message {
	msg, err := cbsp.Unmarshal(pdu)
	if fault, ok := errors.AsType[*cbsp.DecodeError](err); ok && !fault.Proceed {
		if fault.Answer == nil {
			return nil
		}
		return []message{fault.Answer}
	}
	switch req := msg.(type) {
	case *cbsp.WriteReplace:
		return b.write(req)
	case *cbsp.Kill:
		return b.kill(req)
	case *cbsp.MessageStatusQuery:
		return b.status(req)
	case *cbsp.LoadQuery:
		return b.load(req)
	case *cbsp.Reset:
		return b.reset(req)
	case *cbsp.KeepAlive:
		return []message{&cbsp.KeepAliveComplete{}}
	case *cbsp.ErrorIndication:
		return nil
	}
	return []message{&cbsp.ErrorIndication{Cause: cbsp.CauseUnrecognisedMessage}} // only a BSC sends the rest
}

// write is WRITE-REPLACE (TS 23.041 9.2.2).
func (b bsc) write(req *cbsp.WriteReplace) []message {
	coding, channel := cbsp.Standard, cbsp.Some(req.Channel)
	if b.osmocom {
		coding = cbsp.Osmocom
	}
	if req.Emergency {
		channel = cbsp.Optional[cbsp.Channel]{}
	}
	w, idle := newGSMWarning(req, req.PeriodAs(coding), b.now), b.faults.idle()
	if b.osmocom && !req.Emergency {
		w.count = max(w.count, 1)
	}
	return b.apply(req.Cells, b.faults.RefuseStarts, func(t *tally, c *cell) {
		switch {
		case w.period == 0 || b.osmocom && req.Emergency && len(req.Security) == 0:
			t.fail(c, cbsp.CauseParameterValueInvalid)
		case c.failed || idle(c):
			t.fail(c, cbsp.CauseBroadcastNotOperational)
		case b.osmocom && c.holds(w):
			t.fail(c, cbsp.CauseReferenceAlreadyUsed)
		case req.OldSerial.Present && !b.stop(t, c, key{req.ID, req.OldSerial.Value}, channel):
		default:
			if cause, refused := c.refuses(w, b.osmocom); refused {
				t.fail(c, cause)
			} else {
				c.add(w)
				t.cells = append(t.cells, c.cgi)
			}
		}
	}, func(t *tally) message {
		if len(t.failures) > 0 {
			return &cbsp.WriteReplaceFailure{ID: req.ID, Serial: req.Serial, OldSerial: req.OldSerial, Failures: t.failures, Completed: t.completed, Cells: t.cells, Channel: channel}
		}
		return &cbsp.WriteReplaceComplete{ID: req.ID, Serial: req.Serial, OldSerial: req.OldSerial, Completed: t.completed, Cells: t.cells, Channel: channel}
	})
}

// kill is KILL (TS 23.041 9.2.3). With no channel it means the emergency message.
func (b bsc) kill(req *cbsp.Kill) []message {
	return b.apply(req.Cells, b.faults.RefuseStops, func(t *tally, c *cell) {
		if b.stop(t, c, key{req.ID, req.OldSerial}, req.Channel) && !req.Channel.Present {
			t.cells = append(t.cells, c.cgi)
		}
	}, func(t *tally) message {
		if len(t.failures) > 0 {
			return &cbsp.KillFailure{ID: req.ID, OldSerial: req.OldSerial, Failures: t.failures, Completed: t.completed, Cells: t.cells, Channel: req.Channel}
		}
		return &cbsp.KillComplete{ID: req.ID, OldSerial: req.OldSerial, Completed: t.completed, Cells: t.cells, Channel: req.Channel}
	})
}

// stop ends a message in a cell, and reports whether the cell had it.
func (b bsc) stop(t *tally, c *cell, k key, channel cbsp.Optional[cbsp.Channel]) bool {
	found := b.count(t, c, k, channel)
	if found != nil {
		found.stopped = sbcap.Some(b.now)
	}
	return found != nil
}

// count finds a message in a cell, and notes how often its pages went out, or that it is not there.
func (b bsc) count(t *tally, c *cell, k key, channel cbsp.Optional[cbsp.Channel]) *broadcast {
	for found := range c.running(b.now) {
		matches := found.key == k || b.osmocom && !channel.Present && found.sameCode(k)
		if !matches || found.channel != channel {
			continue
		}
		if channel.Present {
			entry := cbsp.Completed{Cell: c.cgi, Broadcasts: cbsp.Count(found.count16(b.now))}
			if found.sent(b.now) > int(entry.Broadcasts) {
				entry.Info = cbsp.CountOverflow
			}
			t.completed = append(t.completed, entry)
		}
		return found
	}
	t.fail(c, cbsp.CauseMessageNotIdentified)
	return nil
}

// status is STATUS-MESSAGE-QUERY (TS 23.041 9.2.7).
func (b bsc) status(req *cbsp.MessageStatusQuery) []message {
	return b.apply(req.Cells, sbcap.CauseAccepted, func(t *tally, c *cell) {
		b.count(t, c, key{req.ID, req.OldSerial}, cbsp.Some(req.Channel))
	}, func(t *tally) message {
		if len(t.failures) > 0 {
			return &cbsp.MessageStatusQueryFailure{ID: req.ID, OldSerial: req.OldSerial, Failures: t.failures, Channel: req.Channel, Completed: t.completed}
		}
		return &cbsp.MessageStatusQueryComplete{ID: req.ID, OldSerial: req.OldSerial, Completed: t.completed, Channel: req.Channel}
	})
}

// load is STATUS-LOAD-QUERY (TS 23.041 9.2.5).
func (b bsc) load(req *cbsp.LoadQuery) []message {
	return b.apply(req.Cells, sbcap.CauseAccepted, func(t *tally, c *cell) {
		foreground, background := c.load(req.Channel, b.now)
		t.loads = append(t.loads, cbsp.Load{Cell: c.cgi, Foreground: percent(foreground), Background: percent(background)})
	}, func(t *tally) message {
		if len(t.failures) > 0 {
			return &cbsp.LoadQueryFailure{Failures: t.failures, Channel: req.Channel, Loads: t.loads}
		}
		return &cbsp.LoadQueryComplete{Loads: t.loads, Channel: req.Channel}
	})
}

// reset is RESET (TS 23.041 9.2.11).
func (b bsc) reset(req *cbsp.Reset) []message {
	return b.apply(req.Cells, b.faults.RefuseStops, func(t *tally, c *cell) {
		c.clear(b.now)
		t.cells = append(t.cells, c.cgi)
	}, func(t *tally) message {
		if len(t.failures) > 0 {
			return &cbsp.ResetFailure{Failures: t.failures, Cells: t.cells}
		}
		return &cbsp.ResetComplete{Cells: t.cells}
	})
}

// A tally is what became of a request, cell by cell.
type tally struct {
	size      int // entries of the request that it speaks for
	failures  []cbsp.Failed
	completed []cbsp.Completed
	cells     []cbsp.Cell
	loads     []cbsp.Load
}

func (t *tally) fail(c *cell, cause cbsp.Cause) {
	t.failures = append(t.failures, cbsp.Failed{Cell: c.cgi, Cause: cause})
}

// apply acts once in each cell that a list names, unless a fault refuses the request.
// There is one answer, or several if the cells are more than one has room for.
func (b bsc) apply(list []cbsp.Cell, refusal sbcap.Cause, act func(*tally, *cell), answer func(*tally) message) []message {
	var tallies []*tally
	next := func() *tally {
		if len(tallies) == 0 || tallies[len(tallies)-1].size == cbsp.MaxCells {
			tallies = append(tallies, new(tally))
		}
		t := tallies[len(tallies)-1]
		t.size++
		return t
	}
	forgotten := b.faults.forgotten()
	for _, name := range distinct(list) {
		known := false
		for _, c := range b.find(name) {
			if forgotten[c.area] {
				continue
			}
			if known = true; refusal != sbcap.CauseAccepted {
				next().fail(c, gsmCause(refusal))
			} else {
				act(next(), c)
			}
		}
		if !known {
			t := next()
			t.failures = append(t.failures, cbsp.Failed{Cell: name, Cause: b.unknown(name.By)})
		}
	}
	return each(tallies, answer)
}

// find returns the cells that an entry of a cell list names.
func (m *node) find(name cbsp.Cell) []*cell {
	if m.named == nil {
		m.named = map[cbsp.Discriminator]map[cbsp.Cell][]*cell{}
	}
	if m.named[name.By] == nil {
		index := map[cbsp.Cell][]*cell{}
		for c := range m.cells {
			index[c.cgi.As(name.By)] = append(index[c.cgi.As(name.By)], c)
		}
		m.named[name.By] = index
	}
	return m.named[name.By][name]
}

// unknown is the cause for an entry that names no cell of this BSC.
func (b bsc) unknown(by cbsp.Discriminator) cbsp.Cause {
	switch {
	case b.osmocom:
		return cbsp.CauseParameterNotRecognised
	case by == cbsp.ByLAI || by == cbsp.ByLAC:
		return cbsp.CauseLocationAreaNotValid
	}
	return cbsp.CauseCellNotValid
}

// greeting is what a BSC sends on a new link.
func (m *node) greeting() []message {
	restart := &cbsp.Restart{Cells: []cbsp.Cell{{By: cbsp.WholeBSC}}, Recovery: cbsp.DataLost}
	failed := slices.DeleteFunc(slices.Collect(m.cells), func(c *cell) bool { return !c.failed })
	return append([]message{restart}, gsmFailure(failed)...)
}

func gsmFailure(cells []*cell) []message {
	return unasked(cells, func(part []*cell, kind cbsp.BroadcastType) message {
		var t tally
		for _, c := range part {
			t.fail(c, cbsp.CauseBroadcastNotOperational)
		}
		return &cbsp.Failure{Failures: t.failures, BroadcastType: kind}
	})
}

func gsmRestart(cells []*cell) []message {
	return unasked(cells, func(part []*cell, kind cbsp.BroadcastType) message {
		return &cbsp.Restart{Cells: each(part, func(c *cell) cbsp.Cell { return c.cgi }), BroadcastType: kind, Recovery: cbsp.DataLost}
	})
}

// unasked reports on cells once for each kind of message that they carry.
func unasked(cells []*cell, report func([]*cell, cbsp.BroadcastType) message) (reports []message) {
	for part := range slices.Chunk(cells, cbsp.MaxCells) {
		reports = append(reports, report(part, cbsp.CBSMessages), report(part, cbsp.EmergencyMessages))
	}
	return reports
}
