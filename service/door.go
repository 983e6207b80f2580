package service

import (
	"crypto/tls"
	"net"
	"net/http"
	"slices"
	"sync"
)

// A door limits the connections of a server. When it is full, the one that has
// waited longest without a request makes way, so that silent clients keep no alert out.
type door struct {
	mu      sync.Mutex
	most    int
	open    map[net.Conn]struct{}
	waiting []net.Conn // oldest first
}

func newDoor(most int) *door { return &door{most: most, open: map[net.Conn]struct{}{}} }

// watch is for [http.Server.ConnState].
func (d *door) watch(conn net.Conn, state http.ConnState) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.waiting = slices.DeleteFunc(d.waiting, func(c net.Conn) bool { return c == conn })
	switch state {
	case http.StateNew:
		d.open[conn] = struct{}{}
		fallthrough
	case http.StateIdle:
		d.waiting = append(d.waiting, conn)
	case http.StateClosed, http.StateHijacked:
		delete(d.open, conn)
	}
	if len(d.open) > d.most { // only a new connection does that, and it is itself waiting
		oldest := d.waiting[0]
		d.waiting = d.waiting[1:]
		delete(d.open, oldest)
		if secure, ok := oldest.(*tls.Conn); ok {
			oldest = secure.NetConn() // whose Close does not wait for the peer
		}
		_ = oldest.Close()
	}
}
