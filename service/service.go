package service

import (
	"cmp"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

// Config is the operator's choices. It needs an inventory and a token.
type Config struct {
	// Centre is the configuration of the centre, with its Inventory.
	Centre cbc.Config
	// Nodes says where each MME, PWS-IWF and BSC of the inventory listens. One node
	// that the inventory does not name serves the cells that name none. With no
	// nodes the network is simulated, and nothing goes on the air.
	Nodes map[network.MME]link.URL
	// State is the file that keeps the centre. Only a simulation may do without.
	State string

	// Token is the secret that clients send: at least 16 visible ASCII characters.
	Token string
	// Trust, if it is not empty, has every alert need an XML signature that chains
	// to one of these certificates.
	Trust []*x509.Certificate

	// Capture is a pcap file for the PDUs of both directions, or empty. One that is
	// there already gets ".1" added to its name.
	Capture string
	// Log gets every event; nil is [slog.Default].
	Log *slog.Logger
	// Now is the clock; nil is [time.Now].
	Now func() time.Time
}

func (c *Config) check() error {
	const shortest = 16
	switch {
	case len(c.Nodes) > 0 && c.State == "":
		return errors.New("with real nodes the service needs a state file, or a restart would leave warnings that nothing can stop")
	case len(c.Token) < shortest || strings.ContainsFunc(c.Token, func(r rune) bool { return r <= ' ' || r > '~' }):
		return fmt.Errorf("%w: it must be %d or more visible ASCII characters, on one line with no space", ErrToken, shortest)
	}
	return nil
}

// Errors that callers tell apart.
var (
	// ErrToken is wrapped by the error of [Open] for a token that is too weak, or
	// that HTTP cannot carry.
	ErrToken = errors.New("the token cannot be used")
	// ErrClosed is the error for work that comes after [Service.Close].
	ErrClosed = errors.New("the service is shutting down")
	// ErrNodes is wrapped by the error for nodes that do not fit the inventory.
	ErrNodes = errors.New("the nodes do not fit the inventory")
)

const (
	// dialWait is how long Open waits for the first attempt at each link, so that a
	// service whose nodes are near is ready from its first answer.
	dialWait = 200 * time.Millisecond
	// drainWait is how long Close waits for the PDUs that are queued.
	drainWait = 2 * time.Second
)

// A Service is a running centre. It is safe for concurrent use.
type Service struct {
	config  Config
	store   *store.Store
	layout  atomic.Pointer[layout]
	journal *journal
	metrics *metrics
	tap     *tap // nil with no capture

	// Heavy work takes turns, to bound the memory and to leave a processor for alerts.
	largeAlerts, dryRuns, listings turns
	reloading                      sync.Mutex

	orders  chan func()
	inbox   chan input
	failed  time.Time     // when a save last failed; the loop's own
	unsaved atomic.Bool   // the last save failed
	stopped chan struct{} // closed when the loop has ended

	ctx     context.Context // ends with Close
	stop    context.CancelFunc
	linking sync.WaitGroup
	closed  func() error
}

// Open restores the centre, has what runs follow the inventory if that has changed,
// and starts to dial the nodes. It refuses a state file that another process holds.
func Open(config Config) (*Service, error) { return open(config, link.Dial) }

func open(config Config, dial dialler) (*Service, error) {
	if err := config.check(); err != nil {
		return nil, err
	}
	config.Log, config.Trust = cmp.Or(config.Log, slog.Default()), slices.Clone(config.Trust)
	if config.Now == nil {
		config.Now = time.Now
	}
	s := &Service{
		config: config, journal: newJournal(),
		largeAlerts: make(turns, 4), dryRuns: make(turns, 1), listings: make(turns, 1),
		orders: make(chan func()), inbox: make(chan input, inboxSize), stopped: make(chan struct{}),
	}
	s.config.Centre.Inventory = nil // the layout has the one in force
	s.metrics, s.closed = newMetrics(s), sync.OnceValue(s.close)
	first, err := firstLayout(config.Centre.Inventory, config.Nodes, dial)
	if err != nil {
		return nil, err
	}
	s.layout.Store(first)
	s.journal.logTo(config.Log)
	if err := s.restore(config.Centre); err != nil {
		return nil, errors.Join(err, s.release())
	}
	s.ctx, s.stop = context.WithCancel(context.Background())
	s.startLinks(first)
	go s.loop()
	waitFor(dialWait, func() bool { return !slices.ContainsFunc(first.nodes, (*node).untried) })
	return s, nil
}

// restore opens the files, and puts the inventory in force.
func (s *Service) restore(config cbc.Config) (err error) {
	if s.store, err = store.TryOpen(s.config.State, config); errors.Is(err, store.ErrLocked) {
		return fmt.Errorf("%s: %w; only one service can run on a state", s.config.State, err)
	} else if err == nil {
		_, err = s.commit(nil, follow(config.Inventory))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(s.config.State, "the centre"), err)
	}
	// Only now: a second service that is refused must leave the first one's capture alone.
	s.tap, err = openTap(s.config.Capture, s.alarm)
	return err
}

// Close writes what is queued for the links, ends them, and releases the files.
// Broadcasts run on, and a service on the same state carries on with them.
func (s *Service) Close() error { return s.closed() }

func (s *Service) close() error {
	s.stop()
	<-s.stopped
	waitFor(drainWait, func() bool { return !slices.ContainsFunc(s.layout.Load().nodes, (*node).busy) })
	return s.release()
}

func (s *Service) release() error {
	s.layout.Load().close()
	s.linking.Wait()
	err := s.tap.close()
	s.journal.close()
	if s.store != nil {
		err = errors.Join(err, s.store.Close())
	}
	return err
}

func waitFor(most time.Duration, done func() bool) {
	for began := time.Now(); !done() && time.Since(began) < most; {
		time.Sleep(time.Millisecond)
	}
}

// turns lets as many goroutines work at once as it has room for.
type turns chan struct{}

// take waits for a turn, and returns what ends it.
func (t turns) take() (end func()) {
	t <- struct{}{}
	return func() { <-t }
}

// alarm reports a fault of the service itself.
func (s *Service) alarm(kind cbc.EventKind, err error) {
	s.record(cbc.Event{Time: s.config.Now().UTC(), Kind: kind, Alarm: true, Detail: err.Error()})
}

// record numbers some events, and keeps them for the log and for clients.
func (s *Service) record(events ...cbc.Event) []entry {
	s.metrics.count(events)
	return s.journal.add(events)
}
