package conform

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
)

// A trial is one pass through a script. Its methods are the words that scripts use.
type trial struct {
	*run
	variant
	ctx   context.Context
	own   *own   // nil but for tocsin's own centre
	mark  string // in its texts and identifiers, and in those of no other
	began time.Time

	net      *cbctest.Network
	phones   map[cells]*cbctest.Handset
	dark     cells                            // that cannot start a warning
	broken   cells                            // that have failed, and not restarted
	withheld map[network.MME][]cbctest.Packet // answers, of the MMEs that are slow
	troubled bool                             // an MME or a cell has misbehaved
	indicate bool                             // the MMEs send indications unasked
	provoked bool                             // they send what calls for an Error Indication

	warnings []*warning
	chains   []*chain
	meant    map[cbs.Reference]*sending
	messages int
	pdus     int
	confused bool // two texts have one serial number, so the air cannot be followed
	clearing bool

	step       string
	requests   []request   // of this step
	complaints []complaint // of this step

	faults       []Fault
	notes        []string
	unobservable bool
}

func (x *trial) newStep(name string) {
	if x.step, x.requests, x.complaints = name, nil, nil; x.name != "" {
		x.step += " (" + x.name + ")"
	}
	x.own.newStep()
}

// fault fails the trial, and lets it go on.
func (x *trial) fault(seen, wanted string) {
	const most = 10
	if len(x.faults) < most && !slices.ContainsFunc(x.faults, func(f Fault) bool { return f.Seen == seen && f.Wanted == wanted }) {
		x.faults = append(x.faults, Fault{x.step, seen, wanted})
	}
}

// abandon fails the trial, and ends it.
func (x *trial) abandon(seen, wanted string) {
	x.fault(seen, wanted)
	panic(abandoned{})
}

func (x *trial) note(text string) { x.notes = append(x.notes, text) }

// onlyAlarmsTell marks a case whose point cannot be seen from outside.
func (x *trial) onlyAlarmsTell(what string) {
	if x.unobservable = x.own == nil; x.unobservable {
		x.note("look in the CBC for " + what)
	}
}

// quiet is how long a CBC must be silent to have finished a step.
func (r *run) quiet() time.Duration { return r.Patience / 200 }

// retryPatience allows for a timeout and a back-off.
func (r *run) retryPatience() time.Duration { return r.Patience + time.Minute }

// listen handles the next thing that the CBC does, and returns false at the deadline.
func (x *trial) listen(deadline time.Time) bool {
	in, ok := x.subject.next(x.ctx, deadline)
	switch {
	case !ok:
		x.check(context.Cause(x.ctx))
	case in.mme == "":
		x.submitted(in.err)
	default:
		x.receive(in.mme, in.pdu)
	}
	return ok
}

func (x *trial) sleep(d time.Duration) {
	for end := x.subject.now().Add(d); x.listen(end); {
		continue
	}
}

// pause lets time pass, if that costs nothing.
func (x *trial) pause(d time.Duration) {
	if x.subject.simulated() {
		x.sleep(d)
	}
}

// until waits for a check to find nothing, both before and after a silence.
// If patience runs out first, it returns what the check finds.
func (x *trial) until(patience time.Duration, check func() *Fault) *Fault {
	for end := x.subject.now().Add(patience); ; {
		if check() == nil && !x.listen(x.subject.now().Add(x.quiet())) && check() == nil {
			return nil
		}
		if check() != nil && !x.listen(end) {
			return check()
		}
	}
}

// await is until for what the script cannot go on without.
func (x *trial) await(patience time.Duration, check func() *Fault) {
	if f := x.until(patience, check); f != nil {
		if missing := x.subject.unlinked(); len(missing) > 0 {
			f.Seen += fmt.Sprintf(", and the CBC has no link to %v", missing)
		}
		x.abandon(f.Seen, fmt.Sprintf("%s, within %v", f.Wanted, patience))
	}
}

// awaitSubmit ends when the subject's own limit does, at the latest.
func (x *trial) awaitSubmit() {
	for x.submitting {
		x.listen(x.subject.now().Add(x.Patience))
	}
}

// misbehave gives faults to the named MMEs, or to all.
func (x *trial) misbehave(faults cbctest.Faults, names ...network.MME) {
	x.troubled = true
	x.setFaults(faults, names)
}

func (x *trial) setFaults(faults cbctest.Faults, names []network.MME) {
	var list []string
	for _, name := range names {
		list = append(list, string(name))
	}
	x.net.Advance(x.subject.now())
	x.check(x.net.SetFaults(faults, list...))
	x.deliver(x.net.Advance(x.subject.now()), nil)
}

// slow makes MMEs act at once, and answer only when they are healed.
func (x *trial) slow(names ...network.MME) {
	x.troubled = true
	for _, name := range names {
		x.withheld[name] = nil
	}
}

// heal ends the faults of the named MMEs, or of all.
func (x *trial) heal(names ...network.MME) {
	if len(names) == 0 {
		names = mmes
	}
	for _, name := range names {
		late := x.withheld[name]
		delete(x.withheld, name)
		x.deliver(late, nil)
	}
	x.setFaults(cbctest.Faults{}, names)
}

// breakDown fails cells, and returns the indications without sending them.
func (x *trial) breakDown(c cells) []cbctest.Packet {
	x.troubled, x.dark, x.broken = true, x.dark|c, x.broken|c
	news, err := x.net.Fail(x.subject.now(), c.list()...)
	x.check(err)
	return news
}

func (x *trial) report(failure []cbctest.Packet) {
	x.newStep("a PWS Failure Indication")
	x.deliver(failure, nil)
}

func (x *trial) restart(c cells) {
	x.newStep("a PWS Restart Indication")
	x.dark, x.broken = x.dark&^c, x.broken&^c
	x.deliver(x.net.Restart(x.subject.now(), c.list()...))
}
