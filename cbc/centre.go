package cbc

import (
	"cmp"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A set is some cells, by their numbers in the centre's atlas.
type set = cellset.Set

// A Centre is the state of a Cell Broadcast Centre. Make one with [New] or
// [Restore]; the zero value has the zero [Config]. It is safe for concurrent use.
type Centre struct {
	mu     sync.Mutex
	config Config

	alerts     map[alertKey]*mention
	chains     map[sequence]*chain
	broadcasts map[cbs.Reference]*broadcast
	exclusives []*broadcast // those of them that are
	ledgers    map[cbs.MessageID]*ledger
	timers     timers

	atlas    *atlas.Atlas
	net      reconcile.Network
	limits   map[network.MME]int // of the size of a PDU on each link
	down     set                 // cells that have failed, and not been heard of since
	restarts restarts

	counter   sequence  // the last one given out
	lastStart sequence  // above all that had been given out when a start was last sent
	latest    time.Time // of the calls that may have set a timer
	swept     time.Time // when what is long over was last forgotten

	archive archive
}

// A sequence number orders chains and broadcasts by age. 0 is none.
type sequence uint64

// New returns a centre with nothing on the air. It numbers every cell of the
// inventory, so keep a centre rather than make one for each alert.
func New(config Config) (*Centre, error) {
	c := new(Centre)
	if err := c.configure(config); err != nil {
		return nil, err
	}
	c.adoptInventory()
	return c, nil
}

func (c *Centre) configure(config Config) (err error) {
	c.config, err = config.complete()
	c.alerts = map[alertKey]*mention{}
	c.chains = map[sequence]*chain{}
	c.broadcasts = map[cbs.Reference]*broadcast{}
	c.ledgers = map[cbs.MessageID]*ledger{}
	c.limits = map[network.MME]int{}
	c.restarts.byCell = map[cellset.Cell]restart{}
	c.atlas = atlas.New()
	c.net = reconcile.Network{
		Timeout: c.config.Timeout, Attempts: c.config.Attempts,
		Down: map[reconcile.Node]bool{}, Gone: map[reconcile.Node]bool{},
	}
	return err
}

// lock takes the centre's lock, and makes the zero value ready.
func (c *Centre) lock() {
	c.mu.Lock()
	if c.atlas == nil {
		_ = c.configure(Config{}) // which is valid
		c.adoptInventory()
	}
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

// A ledger is the serial numbers of one message identifier.
type ledger struct {
	serial.Ledger
	kept
}

// ledger returns one for changing.
func (c *Centre) ledger(id cbs.MessageID) *serial.Ledger {
	if c.ledgers[id] == nil {
		c.ledgers[id] = new(ledger)
	}
	c.ledgers[id].changed()
	return &c.ledgers[id].Ledger
}

func (c *Centre) next() sequence {
	c.counter++
	return c.counter
}

// enrol makes b one of the centre's broadcasts.
func (c *Centre) enrol(b *broadcast) {
	if c.broadcasts[b.ref] = b; b.exclusive() {
		c.exclusives = append(c.exclusives, b)
	}
	if b.chain != nil {
		b.chain.broadcasts = append(b.chain.broadcasts, b)
	}
}

// byAge returns every broadcast, oldest first, so that runs are repeatable.
func (c *Centre) byAge() []*broadcast {
	return slices.SortedFunc(maps.Values(c.broadcasts), older)
}

// those is like byAge, for the broadcasts that pass a test.
func (c *Centre) those(test func(*broadcast) bool) (found []*broadcast) {
	for _, b := range c.broadcasts {
		if test(b) {
			found = append(found, b)
		}
	}
	slices.SortFunc(found, older)
	return found
}

func older(a, b *broadcast) int { return cmp.Compare(a.seq, b.seq) }
