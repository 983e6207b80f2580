package service

import (
	"context"
	"sync"
	"sync/atomic"
)

// maxQueued is the most octets that wait for one link: 30 national alerts, if
// that link had all of 250,000 cells.
const maxQueued = 64 << 20

// An outbox is the PDUs that wait for one link, in order. It ends with the link:
// the centre knows what may have been lost, and sends what is then still wanted.
type outbox struct {
	mu      sync.Mutex
	parcels []parcel
	octets  int
	full    bool

	filled   chan struct{}
	overflow chan struct{} // closed once a PDU has found no room
}

type parcel struct {
	pdu   []byte
	batch *batch
}

// A batch is the PDUs of one alert. A nil batch is counted by nobody.
type batch struct {
	left atomic.Int64
	done func() // called once all are written, so never if one is lost
}

func (b *batch) written() {
	if b != nil && b.left.Add(-1) == 0 {
		b.done()
	}
}

func newOutbox() *outbox {
	return &outbox{filled: make(chan struct{}, 1), overflow: make(chan struct{})}
}

// put never waits. After one PDU is dropped so are all, or a start could go out
// without the Stop before it.
func (o *outbox) put(p parcel) {
	o.mu.Lock()
	defer o.mu.Unlock()
	switch {
	case o.full:
	case o.octets+len(p.pdu) > maxQueued:
		o.full = true
		close(o.overflow)
	default:
		o.parcels, o.octets = append(o.parcels, p), o.octets+len(p.pdu)
		signal(o.filled)
	}
}

// next waits for the first parcel, which stays in the box until it is done.
func (o *outbox) next(ctx context.Context) (parcel, error) {
	for o.empty() {
		select {
		case <-o.filled:
		case <-ctx.Done():
			return parcel{}, ctx.Err()
		}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.parcels[0], nil
}

func (o *outbox) done() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.octets -= len(o.parcels[0].pdu)
	o.parcels[0], o.parcels = parcel{}, o.parcels[1:]
}

func (o *outbox) empty() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return len(o.parcels) == 0
}

// signal wakes the reader of a channel that has room for one.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
