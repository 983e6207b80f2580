package link

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync"
	"time"
)

// headerSize is the same in both framings: a length, or CBSP's type and length.
const headerSize = 4

// probes finds a dead TCP peer in 8 s.
var probes = net.KeepAliveConfig{Enable: true, Idle: 4 * time.Second, Interval: time.Second, Count: 4}

func dialStream(ctx context.Context, scheme Scheme, from []netip.AddrPort, to netip.AddrPort) (*Conn, error) {
	dialer := net.Dialer{KeepAliveConfig: probes, Control: limitRetransmission}
	if len(from) > 0 {
		dialer.LocalAddr = net.TCPAddrFromAddrPort(from[0])
	}
	socket, err := dialer.DialContext(ctx, "tcp", to.String())
	if err != nil {
		return nil, err
	}
	return newStreamConn(socket, scheme, true), nil
}

type streamListener struct {
	socket net.Listener
	scheme Scheme
}

func listenStream(ctx context.Context, scheme Scheme, at netip.AddrPort) (acceptor, error) {
	config := net.ListenConfig{KeepAliveConfig: probes, Control: limitRetransmission}
	config.SetMultipathTCP(false) // which takes no limit on retransmission
	socket, err := config.Listen(ctx, "tcp", at.String())
	return streamListener{socket, scheme}, err
}

func (l streamListener) accept() (*Conn, error) {
	socket, err := l.socket.Accept()
	if err != nil {
		return nil, err
	}
	return newStreamConn(socket, l.scheme, false), nil
}

func (l streamListener) port() uint16 { return addrPort(l.socket.Addr()).Port() }
func (l streamListener) close() error { return l.socket.Close() }

func addrPort(a net.Addr) netip.AddrPort {
	tcp, _ := a.(*net.TCPAddr)
	return tcp.AddrPort()
}

// A stream finds the PDUs in a TCP connection.
type stream struct {
	net.Conn
	scheme Scheme
	in     *bufio.Reader
	frame  []byte // what has come of the next one, header included

	polled  bool          // the peer owes answers to KEEP-ALIVE, so it is never rightly silent
	silence time.Duration // spent waiting since the last octet, while one was owed
	giveUp  func()

	deadlines     sync.Mutex
	writeDeadline time.Time // the caller's
	ownDeadline   bool      // the socket has another for the moment
}

// newStreamConn makes a link of a connection, at the CBC's end or at the node's.
func newStreamConn(socket net.Conn, scheme Scheme, cbc bool) *Conn {
	s := &stream{Conn: socket, scheme: scheme, in: bufio.NewReaderSize(socket, 32<<10), polled: cbc && scheme == CBSP}
	c := newConn(s, scheme, addrPort(s.LocalAddr()), addrPort(s.RemoteAddr()), MaxPDU)
	s.giveUp = func() { _ = c.end(fmt.Errorf("the peer has been silent for %v", patience)) }
	if s.polled {
		go c.keepAlive()
	}
	return c
}

func (s *stream) send(pdu []byte) (bool, error) {
	parts := net.Buffers{pdu}
	if s.scheme == TCP {
		parts = net.Buffers{binary.BigEndian.AppendUint32(nil, uint32(len(pdu))), pdu}
	}
	n, err := parts.WriteTo(s.Conn)
	return err != nil && n > 0, err
}

// SetWriteDeadline keeps the deadline, so that sendOwn can put it back.
func (s *stream) SetWriteDeadline(t time.Time) error {
	s.deadlines.Lock()
	defer s.deadlines.Unlock()
	if s.writeDeadline = t; s.ownDeadline {
		return nil
	}
	return s.Conn.SetWriteDeadline(t)
}

// sendOwn is send, whatever deadline the caller's last PDU left behind.
func (s *stream) sendOwn(pdu []byte) error {
	s.deadlines.Lock()
	s.ownDeadline = true
	_ = s.Conn.SetWriteDeadline(time.Now().Add(patience)) // if it is closed, send says so
	s.deadlines.Unlock()

	_, err := s.send(pdu)

	s.deadlines.Lock()
	defer s.deadlines.Unlock()
	s.ownDeadline = false
	_ = s.Conn.SetWriteDeadline(s.writeDeadline)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return fmt.Errorf("the peer has read nothing for %v", patience)
	}
	return err
}

func (s *stream) receive() ([]byte, error) {
	if err := s.fill(headerSize); err != nil {
		return nil, err
	}
	skip, size := 0, cbspSize(s.frame)
	if s.scheme == TCP {
		skip, size = headerSize, int64(binary.BigEndian.Uint32(s.frame))
	}
	switch {
	case size == 0:
		return nil, errors.New("the peer sent a length of 0; does it speak tcp://?")
	case size > MaxPDU:
		return nil, fmt.Errorf("%w: the peer announces %d octets, and the limit is %d; does it speak %s://?", ErrTooLarge, size, MaxPDU, s.scheme)
	}
	if err := s.fill(skip + int(size)); err != nil {
		return nil, err
	}
	pdu := s.frame[skip:]
	s.frame = nil
	return pdu, nil
}

// cbspSize returns the size of the whole message that begins with this header.
func cbspSize(header []byte) int64 {
	return headerSize + int64(binary.BigEndian.Uint32(header)&0xffffff)
}

// fill reads until the frame has that many octets. Memory follows what has
// come, and not what was announced.
func (s *stream) fill(size int) error {
	for have := len(s.frame); have < size; have = len(s.frame) {
		s.frame = slices.Grow(s.frame, min(size-have, max(have, 4<<10)))
		n, err := s.read(s.frame[have:min(size, cap(s.frame))])
		s.frame = s.frame[:have+n]
		if errors.Is(err, io.EOF) && len(s.frame) > 0 {
			return fmt.Errorf("the peer closed the link within a PDU: %w", io.ErrUnexpectedEOF)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// read gives up on a peer that owes octets and sends none. Only the time spent
// waiting counts: a caller that is slow to receive says nothing about the peer.
func (s *stream) read(p []byte) (int, error) {
	if s.in.Buffered() > 0 || !s.polled && len(s.frame) == 0 {
		return s.in.Read(p)
	}
	began, watchdog := time.Now(), time.AfterFunc(patience-s.silence, s.giveUp)
	n, err := s.in.Read(p)
	watchdog.Stop()
	if s.silence += time.Since(began); n > 0 {
		s.silence = 0
	}
	return n, err
}
