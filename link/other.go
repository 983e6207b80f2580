//go:build !linux

package link

import (
	"context"
	"fmt"
	"net/netip"
	"runtime"
	"syscall"
)

var errNotLinux = fmt.Errorf("%w: sctp:// needs Linux, and this is %s; tcp:// serves for a laboratory", ErrNoSCTP, runtime.GOOS)

func dialSCTP(context.Context, []netip.AddrPort, []netip.AddrPort) (*Conn, error) {
	return nil, errNotLinux
}

func listenSCTP([]netip.AddrPort) (acceptor, error) { return nil, errNotLinux }

// limitRetransmission is nil, which leaves TCP with the system's own limit.
var limitRetransmission func(network, address string, socket syscall.RawConn) error
