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

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// headerSize is the same in both framings: a length, or CBSP's type and length.
const headerSize = cbsp.HeaderLen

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
	if scheme == CBSP {
		c.maxSend = cbsp.MaxSize
	}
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
	skip, size, err := s.measure()
	if err != nil {
		return nil, fmt.Errorf("%w; does the peer speak %s://?", err, s.scheme)
	}
	if err := s.fill(skip + size); err != nil {
		return nil, err
	}
	pdu := s.frame[skip:]
	s.frame = nil
	return pdu, nil
}

// measure reads the frame's header, and returns where the PDU starts and its size.
func (s *stream) measure() (skip, size int, err error) {
	if s.scheme == CBSP {
		if size, err = cbsp.Size(s.frame); err != nil {
			return 0, 0, fmt.Errorf("%w: %w", ErrTooLarge, err)
		}
		return 0, size, nil
	}
	length := binary.BigEndian.Uint32(s.frame)
	switch {
	case length == 0:
		return 0, 0, errors.New("a length of 0 has come")
	case length > MaxPDU:
		return 0, 0, fmt.Errorf("%w: the header announces %d octets, and the limit is %d", ErrTooLarge, length, MaxPDU)
	}
	return headerSize, int(length), nil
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
