package capture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// A Packet is one PDU between the CBC and a node. In NGAP an AMF stands in the CBC's
// place, and the node is a gNB.
type Packet struct {
	Time     time.Time // the zero time is written as the start of 1970
	MME      string    // the node; each name gets a connection of its own
	FromMME  bool
	Protocol Protocol
	PDU      []byte
}

const (
	chunkRoom = 1500 - 20 - 12 - dataHeaderLen // an Ethernet's MTU, less the IPv4, SCTP and DATA headers
	// Wireshark 4.0 does not join the segments of CBSP, so one is as long as IPv4 allows,
	// as in a capture from a card that does the cutting itself.
	segmentRoom = math.MaxUint16 - 20 - 20

	hostsPerNet  = 254
	firstDynamic = 49152 // RFC 6335 6
	maxNodes     = hostsPerNet * (math.MaxUint16 + 1 - firstDynamic)
)

// Write writes packets as a [Writer] does. If one cannot be written, nothing is.
func Write(w io.Writer, packets []Packet) error {
	var file bytes.Buffer
	writer, err := NewWriter(&file)
	for i := 0; err == nil && i < len(packets); i++ {
		err = writer.Write(packets[i])
	}
	if err == nil {
		_, err = file.WriteTo(w)
	}
	return err
}

// A Writer writes a pcap file as the packets come. The CBC is 192.0.2.1, and the nodes
// are 198.51.100.1 and up in order of appearance (RFC 5737). A PDU too long for one frame
// takes several. The same packets give the same file. It is not safe for concurrent use.
type Writer struct {
	out         io.Writer
	frames      bytes.Buffer // of the packet in hand
	file        *pcapgo.Writer
	connections map[peer]*connection
	packets     int
	err         error // of out, after which the file may end in part of a frame
}

type peer struct {
	name     string
	protocol Protocol
}

// NewWriter writes the file's header to w.
func NewWriter(w io.Writer) (*Writer, error) {
	writer := &Writer{out: w, connections: map[peer]*connection{}}
	writer.file = pcapgo.NewWriterNanos(&writer.frames)
	if err := writer.file.WriteFileHeader(math.MaxUint16, layers.LinkTypeRaw); err != nil {
		return nil, err
	}
	if _, err := writer.frames.WriteTo(w); err != nil {
		return nil, err
	}
	return writer, nil
}

// Write adds a packet in one write, so that the file is whole between two calls. A packet
// that is refused leaves it as it was. Once a write has failed, every call fails.
func (w *Writer) Write(p Packet) error {
	w.packets++
	if p.Time.IsZero() {
		p.Time = time.Unix(0, 0) // or pcapgo would read the clock
	}
	c := w.connections[peer{p.MME, p.Protocol}]
	switch {
	case w.err != nil:
		return w.err
	case len(p.PDU) == 0:
		return fmt.Errorf("packet %d has no PDU", w.packets)
	case p.Time.Unix() < 0 || p.Time.Unix() > math.MaxUint32:
		return fmt.Errorf("packet %d is dated %s, but a pcap file holds only the years 1970 to 2105", w.packets, p.Time.Format(time.RFC3339))
	case c == nil && len(w.connections) == maxNodes:
		return fmt.Errorf("packet %d: there are addresses for only %d nodes", w.packets, maxNodes)
	case c == nil:
		c = newConnection(len(w.connections), p.Protocol)
		w.connections[peer{p.MME, p.Protocol}] = c
		if p.Protocol == CBSP {
			w.handshake(p.Time, &c.cbc, &c.node)
		}
	}

	from, to := &c.cbc, &c.node
	if p.FromMME {
		from, to = to, from
	}
	if p.Protocol == CBSP {
		w.segments(p, from, to)
	} else {
		w.chunks(p, from, to)
	}
	if w.err == nil {
		_, w.err = w.frames.WriteTo(w.out)
	}
	return w.err
}

// A connection is the two ends of an SCTP association or a TCP connection.
type connection struct{ cbc, node endpoint }

// An endpoint is one end of a connection, and the count of what it has sent.
type endpoint struct {
	ip       net.IP
	port     uint16
	tag      uint32 // what SCTP packets sent to this end carry
	sent     uint32 // SCTP's chunks, or TCP's octets
	messages uint16
}

// newConnection returns the nth, counting from 0. The end that connects has a dynamic
// port. That is the CBC, but an AMF is connected to.
func newConnection(n int, protocol Protocol) *connection {
	c := &connection{
		cbc:  endpoint{ip: net.IP{192, 0, 2, 1}, port: uint16(firstDynamic + n/hostsPerNet), tag: uint32(2*n + 1)},
		node: endpoint{ip: net.IP{198, 51, 100, byte(1 + n%hostsPerNet)}, port: protocols[protocol].port, tag: uint32(2*n + 2)},
	}
	if protocol == NGAP {
		c.cbc.port, c.node.port = c.node.port, c.cbc.port
	}
	return c
}

// chunks sends one user message, a DATA chunk to a frame (RFC 9260 6.9).
func (w *Writer) chunks(p Packet, from, to *endpoint) {
	for start := 0; start < len(p.PDU); start += chunkRoom {
		end := min(start+chunkRoom, len(p.PDU))
		from.sent++
		w.frame(p.Time, ipHeader(from, to, layers.IPProtocolSCTP),
			&layers.SCTP{SrcPort: layers.SCTPPort(from.port), DstPort: layers.SCTPPort(to.port), VerificationTag: to.tag},
			&layers.SCTPData{
				SCTPChunk:     layers.SCTPChunk{Type: layers.SCTPChunkTypeData, Length: uint16(dataHeaderLen + end - start)},
				BeginFragment: start == 0, EndFragment: end == len(p.PDU),
				TSN: from.sent, StreamSequence: from.messages,
				PayloadProtocol: layers.SCTPPayloadProtocol(protocols[p.Protocol].payload), Payload: p.PDU[start:end],
			})
	}
	from.messages++
}

// handshake opens a TCP connection. Its window is scaled to the largest there is
// (RFC 7323 2.3), as no bare acknowledgements are written.
func (w *Writer) handshake(at time.Time, client, server *endpoint) {
	options := []layers.TCPOption{
		{OptionType: layers.TCPOptionKindMSS, OptionData: binary.BigEndian.AppendUint16(nil, segmentRoom)},
		{OptionType: layers.TCPOptionKindWindowScale, OptionData: []byte{14}},
		{OptionType: layers.TCPOptionKindNop},
	}
	w.segment(at, client, server, layers.TCP{SYN: true, Options: options}, nil)
	client.sent++
	w.segment(at, server, client, layers.TCP{SYN: true, ACK: true, Options: options}, nil)
	server.sent++
	w.segment(at, client, server, layers.TCP{ACK: true}, nil)
}

func (w *Writer) segments(p Packet, from, to *endpoint) {
	for data := range slices.Chunk(p.PDU, segmentRoom) {
		w.segment(p.Time, from, to, layers.TCP{ACK: true, PSH: true}, data)
	}
}

func (w *Writer) segment(at time.Time, from, to *endpoint, h layers.TCP, data []byte) {
	h.SrcPort, h.DstPort, h.Seq, h.Ack, h.Window = layers.TCPPort(from.port), layers.TCPPort(to.port), from.sent, to.sent, math.MaxUint16
	from.sent += uint32(len(data))
	ip := ipHeader(from, to, layers.IPProtocolTCP)
	if w.err == nil {
		w.err = h.SetNetworkLayerForChecksum(ip)
	}
	w.frame(at, ip, &h, gopacket.Payload(data))
}

func ipHeader(from, to *endpoint, protocol layers.IPProtocol) *layers.IPv4 {
	return &layers.IPv4{Version: 4, TTL: 64, Flags: layers.IPv4DontFragment, Protocol: protocol, SrcIP: from.ip, DstIP: to.ip}
}

func (w *Writer) frame(at time.Time, parts ...gopacket.SerializableLayer) {
	// Not reused: gopacket would take what the buffer last held into the SCTP checksum.
	frame := gopacket.NewSerializeBuffer()
	if w.err == nil {
		w.err = gopacket.SerializeLayers(frame, gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}, parts...)
	}
	if size := len(frame.Bytes()); w.err == nil {
		w.err = w.file.WritePacket(gopacket.CaptureInfo{Timestamp: at, CaptureLength: size, Length: size}, frame.Bytes())
	}
}
