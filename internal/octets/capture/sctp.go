package capture

import (
	"encoding/binary"
	"errors"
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
	onPort := from.Port() == port || to.Port() == port
	suspect := onPort // whether what cannot be read may be SBc-AP

	rest := h.Payload
	for len(rest) >= chunkHeaderLen {
		ours := rest[0] == chunkData && isSBcAP(rest, onPort)
		suspect = suspect || ours
		length := int(binary.BigEndian.Uint16(rest[2:]))
		if length < chunkHeaderLen || length > len(rest) || ours && length <= dataHeaderLen {
			break
		}
		if ours {
			d.data(from, to, h.VerificationTag, rest[:length])
		} else if rest[0] == chunkInterleaved && onPort {
			d.report(errInterleaved)
		}
		rest = rest[min((length+3)&^3, len(rest)):]
	}
	if suspect && (len(rest) > 0 || p.short) {
		d.report(d.whyShort())
	}
}

// isSBcAP reports whether a DATA chunk carries SBc-AP, or is cut too short to
// tell. On the right port it allows for the two usual slips of a sender: leaving
// the payload protocol unset, and giving it in host byte order.
func isSBcAP(chunk []byte, onPort bool) bool {
	if len(chunk) < dataHeaderLen {
		return true
	}
	protocol := binary.BigEndian.Uint32(chunk[12:])
	return protocol == payloadProtocol || onPort && (protocol == 0 || protocol == payloadProtocol<<24)
}

// data takes a DATA chunk. The fragments of a PDU have consecutive TSNs.
func (d *dissector) data(from, to netip.AddrPort, tag uint32, chunk []byte) {
	tsn := binary.BigEndian.Uint32(chunk[4:])
	pdu := d.fragments.add(span{
		flow:  sctpFlow(from, to, tag),
		start: tsn, end: tsn + 1,
		first: chunk[1]&flagBegin != 0, last: chunk[1]&flagEnd != 0,
		frame: d.frame.number,
	}, chunk[dataHeaderLen:])
	if pdu != nil {
		d.found(from, to, pdu)
	}
}

// sctpFlow names one direction of an association. A multi-homed association uses
// several addresses, so it is known by its ports and its random verification
// tag. A small tag was made up by a tool such as text2pcap and may be shared, so
// there the addresses count too.
func sctpFlow(from, to netip.AddrPort, tag uint32) flow {
	if tag >= 1<<16 {
		from, to = netip.AddrPortFrom(netip.Addr{}, from.Port()), netip.AddrPortFrom(netip.Addr{}, to.Port())
	}
	return flow{from: from, to: to, tag: tag}
}

// whyShort explains a header that promises more than the frame holds.
func (d *dissector) whyShort() error {
	if d.frame.snapped {
		return errSnapped
	}
	return errBadLength
}
