package service

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
)

const (
	inboxSize = 4096
	// turnLength is how long answers are taken in before one save covers them all,
	// and so how long an alert waits behind any number of them.
	turnLength = 5 * time.Millisecond
	// patience is how long a timer waits for answers that are already in, how long
	// the loop rests after a failed save, and how soon it sees that the clock has stepped.
	patience = time.Second
)

// An input is a PDU from a node, or a change of its link. They share one queue,
// so the centre has every answer of a link before it hears of its fall.
type input struct {
	node   *node
	pdu    []byte
	change *linkState
	outbox *outbox // of a link that has come up
}

// A step is one or more calls to the centre. One that fails has changed nothing.
type step func(centre *cbc.Centre, now time.Time) (cbc.Output, error)

// await has the loop call run, and waits for it.
func (s *Service) await(run func()) error {
	done := make(chan struct{})
	select {
	case s.orders <- func() { run(); close(done) }:
		<-done
		return nil
	case <-s.ctx.Done():
		return ErrClosed
	}
}

func (s *Service) loop() {
	defer close(s.stopped)
	timer := time.NewTimer(0)
	for s.ctx.Err() == nil {
		select {
		case <-s.ctx.Done():
			return
		case order := <-s.orders:
			order()
		case in := <-s.inbox:
			s.takeIn(in)
			select { // an order waits for one turn at most
			case order := <-s.orders:
				order()
			default:
			}
		case <-timer.C:
		}
		timer.Reset(s.keepUp())
	}
}

// takeIn gives the centre a turn of answers, up to the next change of a link.
func (s *Service) takeIn(in input) {
	if in.change == nil {
		_, _ = s.commit(nil, func(centre *cbc.Centre, now time.Time) (out cbc.Output, _ error) {
			for began := time.Now(); in.change == nil; in = <-s.inbox {
				if !in.node.retired() {
					join(&out, centre.Receive(in.node.mme, in.pdu, now))
				}
				in.node.answers.Release(answerWeight(in.pdu))
				if len(s.inbox) == 0 || time.Since(began) > turnLength {
					break
				}
			}
			return out, nil
		})
	}
	if n := in.node; in.change != nil {
		n.outbox, n.untold = in.outbox, true
		n.state.Store(in.change)
		s.tellLinks()
	}
}

// keepUp does what is due, and returns how long nothing more will be.
func (s *Service) keepUp() time.Duration {
	if s.unsaved.Load() {
		if rest := patience - time.Since(s.failed); rest > 0 {
			return rest
		}
		if _, err := s.save(func(*cbc.Centre, time.Time) (cbc.Output, error) { return cbc.Output{}, nil }); err != nil {
			return patience
		}
	}
	s.tellLinks()
	due, ok := s.store.Centre().NextTick()
	wait := due.Sub(s.config.Now())
	switch {
	case !ok:
		return patience
	case wait > 0:
		return min(wait, patience)
	case len(s.inbox) == 0 || wait < -patience:
		_, _ = s.commit(nil, func(centre *cbc.Centre, now time.Time) (cbc.Output, error) { return centre.Tick(now), nil })
	}
	return time.Millisecond
}

// tellLinks has the centre hear of the links that have risen or fallen.
func (s *Service) tellLinks() {
	nodes := s.layout.Load().nodes
	if !slices.ContainsFunc(nodes, func(n *node) bool { return n.untold }) {
		return
	}
	_, err := s.commit(nil, func(centre *cbc.Centre, now time.Time) (out cbc.Output, _ error) {
		for _, n := range nodes {
			if n.untold {
				join(&out, n.tell(centre, now))
			}
		}
		return out, nil
	})
	for _, n := range nodes {
		n.untold = n.untold && err != nil
	}
}

// tell gives the centre the state of a link, and adds to its event what it cannot know.
func (n *node) tell(centre *cbc.Centre, now time.Time) (out cbc.Output) {
	state := n.state.Load()
	if state.up {
		centre.LimitPDUSize(n.mme, state.maxSend)
		return centre.LinkUp(n.mme, now)
	}
	out = centre.LinkDown(n.mme, now)
	for i, e := range out.Events {
		if e.Kind == cbc.EventLinkDown {
			// An alarm even if it was down before a restart, which forgets the alarms.
			out.Events[i].Alarm, out.Events[i].Detail = true, state.fault.Error()
		}
	}
	return out
}

func join(out *cbc.Output, more cbc.Output) {
	out.PDUs, out.Events = append(out.PDUs, more.PDUs...), append(out.Events, more.Events...)
}

// commit runs a step and saves it. Only then does it queue the PDUs, and record the events.
func (s *Service) commit(b *batch, run step) ([]entry, error) {
	out, err := s.save(run)
	if err != nil {
		return nil, err
	}
	return s.act(out, b), nil
}

func (s *Service) save(run step) (out cbc.Output, err error) {
	err = s.store.Do(func(centre *cbc.Centre) (err error) {
		out, err = run(centre, s.config.Now())
		return err
	})
	if errors.Is(err, store.ErrNotSynced) { // the change stands
		s.alarm(eventNotSaved, fmt.Errorf("%s: %w", s.config.State, err))
		err = nil
	}
	if errors.Is(err, store.ErrNotSaved) {
		s.notSaved(err)
	} else if err == nil {
		s.unsaved.Store(false)
	}
	return out, err
}

func (s *Service) act(out cbc.Output, b *batch) []entry {
	if b != nil {
		b.left.Store(int64(len(out.PDUs)))
	}
	nodes := s.layout.Load().byMME
	for _, pdu := range out.PDUs {
		if n := nodes[pdu.MME]; n != nil && n.outbox != nil {
			n.outbox.put(parcel{pdu.Octets, b})
		}
	}
	return s.record(out.Events...)
}

// notSaved raises one alarm for a run of failures. What nodes said meanwhile is lost,
// a cell's restart perhaps, so each link rises anew once the disk works, and gets a round.
func (s *Service) notSaved(err error) {
	if !s.unsaved.Swap(true) {
		s.alarm(eventNotSaved, fmt.Errorf("%s: %w", s.config.State, err))
	}
	s.failed = time.Now()
	s.metrics.failedSaves.Inc()
	for _, n := range s.layout.Load().nodes {
		n.untold = n.untold || n.state.Load().up
	}
}
