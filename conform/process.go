package conform

import (
	"context"
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Centre is a CBC with no I/O and no clock, as [cbc.Centre] is. Of its output, only
// the MME and the Octets of each PDU are read. An error from Submit is a refusal.
type Centre interface {
	Submit(alert *cap.Alert, now time.Time) (cbc.Output, error)
	Receive(mme network.MME, pdu []byte, now time.Time) cbc.Output
	Tick(now time.Time) cbc.Output
	NextTick() (time.Time, bool)
}

// InProcess returns the way to a centre in this program, on a simulated clock that
// begins at start. Waiting costs nothing, so the cases let minutes and hours pass,
// and see more than they do over links.
func InProcess(centre Centre, start time.Time) Subject {
	return &process{centre: centre, clock: start}
}

type process struct {
	centre Centre
	clock  time.Time
	ticked time.Time
	queue  []input
	log    func([]cbc.Event) // may be nil
}

func (p *process) now() time.Time          { return p.clock }
func (p *process) simulated() bool         { return true }
func (p *process) unlinked() []network.MME { return nil }

func (p *process) submit(_ context.Context, alert *cap.Alert, _ time.Duration) {
	out, err := p.centre.Submit(alert, p.clock)
	if err != nil {
		err = fmt.Errorf("%w: %w", ErrRefused, err)
	}
	p.queue = append(p.queue, input{err: err})
	p.take(out)
}

func (p *process) send(mme network.MME, pdu []byte) { p.take(p.centre.Receive(mme, pdu, p.clock)) }

func (p *process) take(out cbc.Output) {
	for _, pdu := range out.PDUs {
		for _, mme := range mmes {
			if pdu.MME == mme || pdu.MME == "" {
				p.queue = append(p.queue, input{mme: mme, pdu: pdu.Octets})
			}
		}
	}
	if p.log != nil {
		p.log(out.Events)
	}
}

func (p *process) next(ctx context.Context, deadline time.Time) (input, bool) {
	for len(p.queue) == 0 {
		due, ok := p.centre.NextTick()
		if !due.After(p.clock) {
			if due = p.clock; p.ticked.Equal(p.clock) { // a timer that stays due must not stop the clock
				due = due.Add(100 * time.Millisecond)
			}
		}
		if !ok || due.After(deadline) || ctx.Err() != nil {
			if deadline.After(p.clock) {
				p.clock = deadline
			}
			return input{}, false
		}
		p.clock, p.ticked = due, due
		p.take(p.centre.Tick(due))
	}
	in := p.queue[0]
	p.queue = p.queue[1:]
	return in, true
}
