package cbc

import (
	"cmp"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A turn is one call to a centre. A step changes what broadcasts ask for, or what
// is known of them, and touches each. The turn then has those reconciled, in that
// order, which is the one place where requests are sent.
type turn struct {
	*Centre
	now   time.Time
	alert AlertID // the CAP message in hand, if any
	out   Output

	disturbed  []*broadcast // the ETWS warnings that have been sent again for another
	touched    []*broadcast
	reallot    bool // the room in GSM cells has to be shared out again
	reload     reload
	relocating bool   // for a new inventory
	located    []area // so that an alert's languages share the look-up
}

// do runs step under the lock. A step that fails must have changed nothing.
func (c *Centre) do(now time.Time, step func(*turn) error) (Output, error) {
	c.lock()
	defer c.mu.Unlock()
	t := turn{Centre: c, now: now.UTC()}
	if err := step(&t); err != nil {
		return Output{}, err
	}
	t.flush()
	if t.now.Before(t.latest) {
		t.rewind()
	}
	t.sweep()
	return t.out, nil
}

// act is do for a step that cannot fail.
func (c *Centre) act(now time.Time, step func(*turn)) Output {
	out, _ := c.do(now, func(t *turn) error {
		step(t)
		return nil
	})
	return out
}

// touch has b reconciled, and saved.
func (t *turn) touch(b *broadcast) {
	if !b.queued {
		b.queued, t.touched = true, append(t.touched, b)
	}
}

// rewish is touch for a broadcast whose cells or times have changed.
func (t *turn) rewish(b *broadcast) {
	t.touch(b)
	t.reallot = t.reallot || b.cells.Plus(b.air.View().OnAir).Meets(t.atlas.On(network.GSM))
}

// flush reconciles what has been touched.
func (t *turn) flush() {
	if t.reallot {
		t.reallot = false
		t.allot()
	}
	// An ETWS warning ends whatever else its cells broadcast, so among reloads it goes first.
	if t.reload.via != "" {
		slices.SortStableFunc(t.touched, func(a, b *broadcast) int { return cmp.Compare(a.turnOrder(), b.turnOrder()) })
	}
	for ; len(t.touched) > 0; t.touched = t.touched[1:] {
		b := t.touched[0]
		b.queued = false
		wish := t.wish(b)
		t.claim(b, wish)
		t.limitStopAll(b)
		b.air.Wish(wish)
		b.air.Reconcile(&driver{turn: t, b: b}, reconcile.Node(t.reload.via), t.now)
		t.handBack(b)
		t.settle(b)
	}
}

// settle brings the ledger and the timers up to date after b has changed.
func (t *turn) settle(b *broadcast) {
	if b.asked(t.now) || !b.air.Lingering().Empty() {
		b.ended = time.Time{}
	} else if b.ended.IsZero() {
		b.ended = t.now
	}
	if !b.overtaken.Empty() && b.air.Idle() {
		b.overtaken = set{}
	}
	if last := b.lastOnAir(t.now); !last.Equal(b.booked) {
		b.booked = last
		t.ledger(b.ref.ID).Record(b.ref.Serial, last)
	}
	b.wake, t.latest = time.Time{}, later(t.latest, t.now)
	b.changed()
	t.timers.schedule(b)
}

// send encodes a message and adds it to the output.
func (t *turn) send(mme network.MME, m dialect.Message) {
	octets, err := m.Encode()
	if err != nil {
		t.report(nil, Event{Kind: EventProtocolError, Alarm: true, MME: mme, Detail: "a PDU cannot be encoded: " + err.Error()})
		return
	}
	t.out.PDUs = append(t.out.PDUs, PDU{MME: mme, Message: m.SBcAP, CBSP: m.CBSP, Octets: octets})
}

// report adds an event to the output. b is the broadcast that it is about, or nil.
func (t *turn) report(b *broadcast, e Event) {
	e.Time, e.Alert = t.now, t.alert
	if b != nil {
		e.Alert, e.Broadcast = cmp.Or(t.alert, b.alert), sbcap.Some(b.ref)
	}
	t.out.Events = append(t.out.Events, e)
}

// reportIn is report for an event about some cells.
func (t *turn) reportIn(b *broadcast, cells set, e Event) {
	e.Cells, e.Others = t.atlas.Names(cells)
	t.report(b, e)
}
