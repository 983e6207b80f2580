package capture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
)

type layerType = gopacket.LayerType

// A header is a layer below SCTP or TCP.
type header interface {
	DecodeFromBytes([]byte, gopacket.DecodeFeedback) error
	NextLayerType() layerType
	LayerPayload() []byte
}

// newHeaders returns the layers that can lead to SCTP or TCP. Any other is other traffic.
func newHeaders() map[layerType]header {
	return map[layerType]header{
		layers.LayerTypeEthernet:        new(layers.Ethernet),
		layers.LayerTypeDot1Q:           new(layers.Dot1Q),
		layers.LayerTypeLinuxSLL:        new(layers.LinuxSLL),
		layers.LayerTypeLinuxSLL2:       new(layers.LinuxSLL2),
		layers.LayerTypeLoopback:        new(layers.Loopback),
		layers.LayerTypeIPv4:            new(layers.IPv4),
		layers.LayerTypeIPv6:            new(layers.IPv6),
		layers.LayerTypeIPv6Routing:     new(layers.IPv6ExtensionSkipper),
		layers.LayerTypeIPv6Destination: new(layers.IPv6ExtensionSkipper),
		layers.LayerTypeIPv6Fragment:    new(layers.IPv6Fragment),
	}
}

// Link types that gopacket does not name.
const (
	linkFirstUser   layers.LinkType = 147 // as in text2pcap -l 147
	linkLastUser    layers.LinkType = 162
	linkExportedPDU layers.LinkType = 252
)

func (d *dissector) link() {
	switch link, data := d.frame.link, d.frame.data; link {
	case layers.LinkTypeEthernet:
		d.network(layers.LayerTypeEthernet, data)
	case layers.LinkTypeLinuxSLL:
		d.network(layers.LayerTypeLinuxSLL, data)
	case layers.LinkTypeLinuxSLL2:
		d.network(layers.LayerTypeLinuxSLL2, data)
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		d.network(layers.LayerTypeLoopback, data)
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6:
		d.rawIP(data)
	case linkExportedPDU:
		d.exported(data)
	default:
		if link >= linkFirstUser && link <= linkLastUser {
			d.bare(netip.AddrPort{}, netip.AddrPort{}, SBcAP, data)
		} else if !d.unread[link] {
			d.unread[link] = true
			d.report(fmt.Errorf("frames of link type %d are not read; in Wireshark, use File > Export PDUs or copy the PDUs as hex", link))
		}
	}
}

func (d *dissector) rawIP(data []byte) {
	if len(data) > 0 && data[0]>>4 == 6 {
		d.network(layers.LayerTypeIPv6, data)
	} else {
		d.network(layers.LayerTypeIPv4, data)
	}
}

// network strips headers, starting with one of the given type, down to SCTP or TCP.
func (d *dissector) network(next layerType, data []byte) {
	var p packet
	for next != layers.LayerTypeSCTP && next != layers.LayerTypeTCP {
		h := d.headers[next]
		if h == nil {
			return
		}
		if h.DecodeFromBytes(data, &p) != nil {
			if d.frame.snapped { // too soon to tell what it held
				d.report(errSnapped)
			}
			return
		}
		next, data = h.NextLayerType(), h.LayerPayload()
		switch h := h.(type) {
		case *layers.IPv4:
			p.from, p.to = address(h.SrcIP), address(h.DstIP)
			if next == gopacket.LayerTypeFragment && h.Protocol == layers.IPProtocolSCTP {
				d.ipFragment(p, uint32(h.Id), h.FragOffset, h.Flags&layers.IPv4MoreFragments != 0, data)
			}
		case *layers.IPv6:
			p.from, p.to = address(h.SrcIP), address(h.DstIP)
		case *layers.IPv6Fragment:
			if next == gopacket.LayerTypeFragment && h.NextHeader == layers.IPProtocolSCTP {
				d.ipFragment(p, h.Identification, h.FragmentOffset, h.MoreFragments, data)
			}
		}
	}
	if next == layers.LayerTypeTCP {
		d.tcp(p, data)
	} else {
		d.sctp(p, data)
	}
}

// A packet is what IP says about its payload.
type packet struct {
	from, to netip.Addr
	short    bool // the frame holds less than the IP header promises
}

// SetTruncated implements [gopacket.DecodeFeedback].
func (p *packet) SetTruncated() { p.short = true }

func address(ip []byte) netip.Addr {
	a, _ := netip.AddrFromSlice(ip)
	return a
}

// ipFragment takes part of an SCTP packet. IP counts the offset in units of 8 octets.
func (d *dissector) ipFragment(p packet, id uint32, offset uint16, more bool, data []byte) {
	if p.short {
		d.report(d.whyShort())
		return
	}
	start := 8 * uint32(offset)
	whole := d.fragments.add(span{
		flow:  flow{ip: true, from: netip.AddrPortFrom(p.from, 0), to: netip.AddrPortFrom(p.to, 0), tag: id},
		start: start, end: start + uint32(len(data)),
		first: offset == 0, last: !more,
		frame: d.frame.number,
	}, data)
	if whole != nil {
		d.sctp(p, whole)
	}
}

// The tags of Wireshark's exported PDUs that matter here (wsutil/exported_pdu_tlvs.h).
const (
	tagEnd       = 0
	tagDissector = 12
	tagFromIPv4  = 20
	tagToIPv4    = 21
	tagFromIPv6  = 22
	tagToIPv6    = 23
	tagFromPort  = 25
	tagToPort    = 26
)

// exported reads what File > Export PDUs and text2pcap -P write: a list of tags,
// each with a length and a value, and then the payload.
func (d *dissector) exported(data []byte) {
	var dissector string
	var from, to netip.AddrPort
	for {
		if len(data) < 4 || len(data)-4 < int(binary.BigEndian.Uint16(data[2:])) {
			d.report(d.whyShort())
			return
		}
		tag, value := binary.BigEndian.Uint16(data), data[4:][:binary.BigEndian.Uint16(data[2:])]
		data = data[4+len(value):]
		switch tag {
		case tagDissector:
			dissector = string(bytes.TrimRight(value, "\x00"))
		case tagFromIPv4, tagFromIPv6:
			from = netip.AddrPortFrom(address(value), from.Port())
		case tagToIPv4, tagToIPv6:
			to = netip.AddrPortFrom(address(value), to.Port())
		case tagFromPort:
			from = netip.AddrPortFrom(from.Addr(), exportedPort(value))
		case tagToPort:
			to = netip.AddrPortFrom(to.Addr(), exportedPort(value))
		case tagEnd:
			for p := range protocols {
				if slices.Contains(protocols[p].dissectors, dissector) {
					d.bare(from, to, Protocol(p), data)
				}
			}
			if dissector == "ip" || dissector == "ipv6" {
				d.rawIP(data)
			}
			return
		}
	}
}

// exportedPort reads a port, which takes four octets.
func exportedPort(value []byte) uint16 {
	if len(value) != 4 {
		return 0
	}
	return binary.BigEndian.Uint16(value[2:])
}

// bare takes a PDU that has no framing round it.
func (d *dissector) bare(from, to netip.AddrPort, protocol Protocol, pdu []byte) {
	if d.frame.snapped {
		d.report(errSnapped)
	} else if len(pdu) > 0 {
		d.found(from, to, protocol, bytes.Clone(pdu))
	}
}
