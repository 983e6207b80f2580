package link

import (
	"syscall"

	"golang.org/x/sys/unix"
)

// limitRetransmission ends a connection whose data goes unacknowledged, or
// unread. TCP sends no keep-alive probe meanwhile, and would try for 15 minutes.
func limitRetransmission(_, _ string, socket syscall.RawConn) error {
	return socket.Control(func(fd uintptr) {
		// Emulators and sandboxes may lack the option, and the link works without it.
		_ = unix.SetsockoptInt(int(fd), unix.IPPROTO_TCP, unix.TCP_USER_TIMEOUT, 8000)
	})
}
