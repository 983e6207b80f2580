package capture

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"net/netip"

	"github.com/gopacket/gopacket/layers"
)

// The DATA chunk (RFC 9260 3.3.1). Chunks are walked here, as gopacket gives
// nothing of one that is cut short, and its header says whose data was lost.
//
//	0      1       2        4     8        10         12                 16
//	| type | flags | length | TSN | stream | sequence | payload protocol | data...
const (
	chunkHeaderLen = 4
	dataHeaderLen  = 16

	chunkData        = 0
	chunkInterleaved = 64 // I-DATA, RFC 8260

	flagEnd   = 1
	flagBegin = 2
)

var (
	errBadLength   = errors.New("the packet is damaged: its lengths do not add up")
	errInterleaved = errors.New("SCTP I-DATA chunks are not read; in Wireshark, copy the PDU as hex")
)

// sctp takes an SCTP packet, which may bundle any number of chunks.
func (d *dissector) sctp(p packet, data []byte) {
	var h layers.SCTP
	if h.DecodeFromBytes(data, &p) != nil {
		d.report(d.whyShort())
		return
	}
	from, to := netip.AddrPortFrom(p.from, uint16(h.SrcPort)), netip.AddrPortFrom(p.to, uint16(h.DstPort))
	ends := flow{from: from, to: to}
	onPort := ends.uses(protocols[SBcAP].port)
	suspect := onPort // whether what cannot be read may be a warning

	rest := h.Payload
	for len(rest) >= chunkHeaderLen {
		protocol, ours := onSCTP(ends, rest)
		suspect = suspect || ours && (protocol == SBcAP || rest[1]&flagBegin != 0 && protocol.Warns(rest[dataHeaderLen:]))
		length := int(binary.BigEndian.Uint16(rest[2:]))
		if length < chunkHeaderLen || length > len(rest) || ours && length <= dataHeaderLen {
			break
		}
		if ours {
			d.data(from, to, h.VerificationTag, protocol, rest[:length])
		} else if rest[0] == chunkInterleaved && onPort {
			d.report(errInterleaved)
		}
		rest = rest[min((length+3)&^3, len(rest)):]
	}
	if suspect && (len(rest) > 0 || p.short) {
		d.report(d.whyShort())
	}
}

// onSCTP returns the protocol that a chunk carries, which is SBc-AP if the chunk is cut
// too short to tell. On a protocol's port it allows for the two usual slips of a sender:
// leaving the payload protocol unset, and giving it in host byte order.
func onSCTP(ends flow, chunk []byte) (Protocol, bool) {
	if chunk[0] != chunkData || len(chunk) < dataHeaderLen {
		return SBcAP, chunk[0] == chunkData
	}
	got := binary.BigEndian.Uint32(chunk[12:])
	for _, p := range []Protocol{SBcAP, NGAP, S1AP} {
		if want := protocols[p].payload; got == want || ends.uses(protocols[p].port) && (got == 0 || got == bits.ReverseBytes32(want)) {
			return p, true
		}
	}
	return 0, false
}

// data takes a DATA chunk. The fragments of a PDU have consecutive TSNs.
func (d *dissector) data(from, to netip.AddrPort, tag uint32, protocol Protocol, chunk []byte) {
	tsn := binary.BigEndian.Uint32(chunk[4:])
	pdu := d.fragments.add(span{
		flow:  sctpFlow(from, to, tag, protocol),
		start: tsn, end: tsn + 1,
		first: chunk[1]&flagBegin != 0, last: chunk[1]&flagEnd != 0,
		frame: d.frame.number,
	}, chunk[dataHeaderLen:])
	if pdu != nil {
		d.found(from, to, protocol, pdu)
	}
}

// sctpFlow names one direction of an association. A multi-homed association uses
// several addresses, so it is known by its ports and its random verification
// tag. A small tag was made up by a tool such as text2pcap and may be shared, so
// there the addresses count too.
func sctpFlow(from, to netip.AddrPort, tag uint32, protocol Protocol) flow {
	if tag >= 1<<16 {
		from, to = netip.AddrPortFrom(netip.Addr{}, from.Port()), netip.AddrPortFrom(netip.Addr{}, to.Port())
	}
	return flow{from: from, to: to, tag: tag, protocol: protocol}
}

// whyShort explains a header that promises more than the frame holds.
func (d *dissector) whyShort() error {
	if d.frame.snapped {
		return errSnapped
	}
	return errBadLength
}
