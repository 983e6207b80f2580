package cbc

import (
	"cmp"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A Centre is the state of a Cell Broadcast Centre. Make one with [New] or
// [Restore]; the zero value has the zero [Config]. It is safe for concurrent use.
type Centre struct {
	mu     sync.Mutex
	config Config

	alerts     map[alertKey]*mention
	broadcasts map[cbs.Reference]*broadcast
	ledgers    map[cbs.MessageID]*serial.Ledger
	timers     timers

	down      map[sbcap.Cell]bool      // failed, and not heard of since
	restarted map[sbcap.Cell]time.Time // to tell a repeated restart indication

	counter   sequence  // the last one given out
	lastStart sequence  // of the newest Write-Replace Warning Request
	swept     time.Time // when what is long over was last forgotten
}

// A sequence number orders broadcasts and requests by age. 0 is none.
type sequence uint64

// New returns a centre with nothing on the air.
func New(config Config) (*Centre, error) {
	c := new(Centre)
	if err := c.configure(config); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Centre) configure(config Config) (err error) {
	c.alerts = map[alertKey]*mention{}
	c.broadcasts = map[cbs.Reference]*broadcast{}
	c.ledgers = map[cbs.MessageID]*serial.Ledger{}
	c.down = map[sbcap.Cell]bool{}
	c.restarted = map[sbcap.Cell]time.Time{}
	c.config, err = config.complete()
	return err
}

// Output is what a call to a [Centre] asks of its caller. It shares no memory
// with the centre.
type Output struct {
	// PDUs are to be sent in this order, and before those of any later call: a
	// Stop that overtakes its request leaves the warning on the air.
	PDUs []PDU
	// Events are for the log; some are alarms for the operator.
	Events []Event
}

// A PDU is a message for an MME, a PWS-IWF or a BSC.
type PDU struct {
	MME     network.MME   // empty if no inventory names one: send it to every MME
	Message sbcap.Message // nil if it is for a BSC
	Octets  []byte        // the message, encoded
	CBSP    cbsp.Message  // nil unless it is for a BSC
}

// A turn is one call to a centre: its time, and its output so far.
type turn struct {
	*Centre
	now   time.Time
	alert AlertID // the CAP message in hand, if any
	out   Output
}

// do runs step under the lock. A step that fails must have changed nothing.
func (c *Centre) do(now time.Time, step func(*turn) error) (Output, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.alerts == nil {
		_ = c.configure(Config{}) // which is valid
	}
	t := turn{Centre: c, now: now.UTC()}
	if err := step(&t); err != nil {
		return Output{}, err
	}
	t.sweep()
	return t.out, nil
}

func (c *Centre) next() sequence {
	c.counter++
	return c.counter
}

func (c *Centre) ledger(id cbs.MessageID) *serial.Ledger {
	if c.ledgers[id] == nil {
		c.ledgers[id] = new(serial.Ledger)
	}
	return c.ledgers[id]
}

// byAge returns every broadcast, oldest first, so that runs are repeatable.
func (c *Centre) byAge() []*broadcast {
	return slices.SortedFunc(maps.Values(c.broadcasts), older)
}

func older(a, b *broadcast) int { return cmp.Compare(a.seq, b.seq) }

// settle brings the ledger and the timers up to date after b has changed.
func (t *turn) settle(b *broadcast) {
	if b.tally.wanted > 0 || b.tally.onAir > 0 {
		b.ended = time.Time{}
	} else if b.ended.IsZero() {
		b.ended = t.now
	}
	if b.tally.unconfirmed == 0 {
		b.confirmBy = time.Time{}
	}
	t.ledger(b.ref.ID).Record(b.ref.Serial, b.lastOnAir())
	t.timers.schedule(b)
}

// send encodes a message and adds it to the output.
func (t *turn) send(mme network.MME, m sbcap.Message) {
	octets, err := m.MarshalBinary()
	if err != nil {
		t.report(nil, Event{Kind: EventProtocolError, Alarm: true, MME: mme, Detail: "a PDU cannot be encoded: " + err.Error()})
		return
	}
	t.out.PDUs = append(t.out.PDUs, PDU{MME: mme, Message: m, Octets: octets})
}

// report adds an event to the output. b is the broadcast that it is about, or nil.
func (t *turn) report(b *broadcast, e Event) {
	e.Time, e.Alert = t.now, t.alert
	if b != nil {
		e.Alert, e.Broadcast = cmp.Or(t.alert, b.alert), sbcap.Some(b.ref)
	}
	t.out.Events = append(t.out.Events, e)
}
