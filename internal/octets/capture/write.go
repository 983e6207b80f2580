package capture

import (
	"fmt"
	"io"
	"math"
	"net"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// A Packet is one PDU between the CBC and an MME.
type Packet struct {
	Time    time.Time // the zero time is written as the start of 1970
	MME     string    // each name gets an association of its own
	FromMME bool
	PDU     []byte
}

const (
	mtu       = 1500
	chunkRoom = mtu - 20 - 12 - dataHeaderLen // less the IPv4, SCTP and DATA headers

	hostsPerNet  = 254
	firstDynamic = 49152 // RFC 6335 6
	maxMMEs      = hostsPerNet * (math.MaxUint16 + 1 - firstDynamic)
)

// Write writes packets as a pcap file of IPv4 and SCTP. The CBC is 192.0.2.1,
// and the MMEs are 198.51.100.1 and up in order of appearance (RFC 5737). A PDU
// too long for one frame takes several. The same packets give the same file.
// If a packet cannot be written, nothing is.
func Write(w io.Writer, packets []Packet) error {
	associations := map[string]*association{}
	for i, p := range packets {
		switch {
		case len(p.PDU) == 0:
			return fmt.Errorf("packet %d has no PDU", i+1)
		case !p.Time.IsZero() && (p.Time.Unix() < 0 || p.Time.Unix() > math.MaxUint32):
			return fmt.Errorf("packet %d is dated %s, but a pcap file holds only the years 1970 to 2105", i+1, p.Time.Format(time.RFC3339))
		case associations[p.MME] != nil:
		case len(associations) == maxMMEs:
			return fmt.Errorf("packet %d: there are addresses for only %d MMEs", i+1, maxMMEs)
		default:
			associations[p.MME] = newAssociation(len(associations))
		}
	}

	file := pcapgo.NewWriterNanos(w)
	if err := file.WriteFileHeader(math.MaxUint16, layers.LinkTypeRaw); err != nil {
		return err
	}
	for _, p := range packets {
		if err := associations[p.MME].write(file, p); err != nil {
			return err
		}
	}
	return nil
}

// An association is the two ends of one SCTP association.
type association struct{ cbc, mme endpoint }

// An endpoint is one end of an association, and the count of what it has sent.
type endpoint struct {
	ip       net.IP
	port     layers.SCTPPort
	tag      uint32 // what packets sent to this end carry
	tsn      uint32
	sequence uint16
}

// newAssociation returns the nth association, counting from 0. The CBC is the
// end that connects, so it is the one with a dynamic port.
func newAssociation(n int) *association {
	return &association{
		cbc: endpoint{ip: net.IP{192, 0, 2, 1}, port: layers.SCTPPort(firstDynamic + n/hostsPerNet), tag: uint32(2*n + 1)},
		mme: endpoint{ip: net.IP{198, 51, 100, byte(1 + n%hostsPerNet)}, port: port, tag: uint32(2*n + 2)},
	}
}

// write sends one user message, a DATA chunk to a frame (RFC 9260 6.9).
func (a *association) write(file *pcapgo.Writer, p Packet) error {
	from, to := &a.cbc, &a.mme
	if p.FromMME {
		from, to = to, from
	}
	if p.Time.IsZero() {
		p.Time = time.Unix(0, 0) // or pcapgo would read the clock
	}
	for start := 0; start < len(p.PDU); start += chunkRoom {
		end := min(start+chunkRoom, len(p.PDU))
		from.tsn++
		// Not reused: gopacket would take what the buffer last held into the SCTP checksum.
		frame := gopacket.NewSerializeBuffer()
		err := gopacket.SerializeLayers(frame, gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true},
			&layers.IPv4{Version: 4, TTL: 64, Flags: layers.IPv4DontFragment, Protocol: layers.IPProtocolSCTP, SrcIP: from.ip, DstIP: to.ip},
			&layers.SCTP{SrcPort: from.port, DstPort: to.port, VerificationTag: to.tag},
			&layers.SCTPData{
				SCTPChunk:     layers.SCTPChunk{Type: layers.SCTPChunkTypeData, Length: uint16(dataHeaderLen + end - start)},
				BeginFragment: start == 0, EndFragment: end == len(p.PDU),
				TSN: from.tsn, StreamSequence: from.sequence,
				PayloadProtocol: payloadProtocol, Payload: p.PDU[start:end],
			})
		if err != nil {
			return err
		}
		size := len(frame.Bytes())
		if err := file.WritePacket(gopacket.CaptureInfo{Timestamp: p.Time, CaptureLength: size, Length: size}, frame.Bytes()); err != nil {
			return err
		}
	}
	from.sequence++
	return nil
}
