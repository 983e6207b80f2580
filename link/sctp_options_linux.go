package link

import (
	"encoding/binary"
	"fmt"
	"net"
	"net/netip"
	"strconv"

	"golang.org/x/sys/unix"
)

// payloadProtocol is SBc-AP's identifier in each DATA chunk.
const payloadProtocol = 24

// bufferSize is what we ask for. Linux cuts it to net.core.wmem_max and then doubles
// it. That holds the largest request: 65,535 tracking areas and as many cells.
const bufferSize = 1 << 20

// The options of RFC 6458 section 8, by their numbers in <linux/sctp.h>.
const (
	optRTOInfo        = 0
	optAssocInfo      = 1
	optInitMsg        = 2
	optNoDelay        = 3
	optPeerAddrParams = 9
	optDefaultSndInfo = 34
	optBindxAdd       = 100
	optConnectx       = 110
)

// Timers, in milliseconds, and counts. With those of RFC 9260 section 16, a dead
// peer goes unnoticed for minutes.
const (
	rtoInitial = 500
	rtoMin     = 300 // above the 200 for which a peer may hold back a SACK
	rtoMax     = 600
	heartbeat  = 500 // added to the RTO

	pathRetransmissions        = 7 // Linux prefers another path after the first (RFC 7829)
	associationRetransmissions = 7
	initAttempts               = 16
)

// These mirror the kernel's structures, which have no padding but what is written here.
type (
	rtoInfo struct {
		_                 int32
		Initial, Max, Min uint32
	}
	assocParams struct {
		_                  int32
		MaxRetransmissions uint16
		_                  [14]byte
	}
	initMsg struct {
		_, _                 uint16 // streams, which stay as they are
		Attempts, MaxTimeout uint16
	}
	peerAddrParams struct {
		_                  int32
		_                  [128]byte // no address means every path
		Heartbeat          uint32
		MaxRetransmissions uint16
		_, _               uint32
		Flags              uint32
		_                  [2]byte
	}
	sndInfo struct {
		_, _ uint16
		PPID [4]byte // the kernel copies it to the wire as it is
		_, _ uint32
	}
)

// tune sets up a new socket. Those that it accepts inherit all of this.
func tune(fd int) error {
	const enableHeartbeats = 1
	for _, option := range []struct {
		level, name int
		value       any
	}{
		{unix.SOL_SOCKET, unix.SO_SNDBUF, int32(bufferSize)},
		{unix.SOL_SOCKET, unix.SO_RCVBUF, int32(bufferSize)},
		{unix.IPPROTO_SCTP, optNoDelay, int32(1)},
		{unix.IPPROTO_SCTP, optRTOInfo, rtoInfo{Initial: rtoInitial, Max: rtoMax, Min: rtoMin}},
		{unix.IPPROTO_SCTP, optAssocInfo, assocParams{MaxRetransmissions: associationRetransmissions}},
		{unix.IPPROTO_SCTP, optInitMsg, initMsg{Attempts: initAttempts, MaxTimeout: rtoMax}},
		{unix.IPPROTO_SCTP, optPeerAddrParams, peerAddrParams{Heartbeat: heartbeat, MaxRetransmissions: pathRetransmissions, Flags: enableHeartbeats}},
		{unix.IPPROTO_SCTP, optDefaultSndInfo, sndInfo{PPID: [4]byte{3: payloadProtocol}}},
	} {
		value, err := binary.Append(nil, binary.NativeEndian, option.value)
		if err == nil {
			err = unix.SetsockoptString(fd, option.level, option.name, string(value))
		}
		if err != nil {
			return fmt.Errorf("socket option %d of level %d: %w", option.name, option.level, err)
		}
	}
	return nil
}

// withAddresses is sctp_bindx or sctp_connectx (RFC 6458 9.1, 9.9). On Linux each is a
// socket option, whose value is sockaddr_in and sockaddr_in6 structures end to end.
func withAddresses(fd, option int, addrs []netip.AddrPort) error {
	var packed []byte
	for _, a := range addrs {
		packed = binary.NativeEndian.AppendUint16(packed, uint16(family(a)))
		packed = binary.BigEndian.AppendUint16(packed, a.Port())
		if a.Addr().Is4() {
			packed = append(append(packed, a.Addr().AsSlice()...), make([]byte, 8)...)
			continue
		}
		scope, err := zoneIndex(a.Addr().Zone())
		if err != nil {
			return err
		}
		packed = append(append(packed, 0, 0, 0, 0), a.Addr().AsSlice()...) // after the flow label
		packed = binary.NativeEndian.AppendUint32(packed, scope)
	}
	return unix.SetsockoptString(fd, unix.IPPROTO_SCTP, option, string(packed))
}

// family returns that of a socket that can use all of these addresses.
func family(addrs ...netip.AddrPort) int {
	for _, a := range addrs {
		if a.Addr().Is6() {
			return unix.AF_INET6
		}
	}
	return unix.AF_INET
}

func zoneIndex(zone string) (uint32, error) {
	if index, err := strconv.ParseUint(zone, 10, 32); err == nil || zone == "" {
		return uint32(index), nil
	}
	device, err := net.InterfaceByName(zone)
	if err != nil {
		return 0, fmt.Errorf("zone %q: %w", zone, bare(err))
	}
	return uint32(device.Index), nil
}

func fromSockaddr(address unix.Sockaddr) netip.AddrPort {
	switch a := address.(type) {
	case *unix.SockaddrInet4:
		return netip.AddrPortFrom(netip.AddrFrom4(a.Addr), uint16(a.Port))
	case *unix.SockaddrInet6:
		return netip.AddrPortFrom(netip.AddrFrom16(a.Addr), uint16(a.Port))
	}
	return netip.AddrPort{}
}
