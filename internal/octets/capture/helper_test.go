package capture_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
)

// Frames are built here octet by octet, apart from the code under test.

var noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

const (
	middle = iota
	end
	begin
	whole
)

func u16(n int) []byte    { return binary.BigEndian.AppendUint16(nil, uint16(n)) }
func u32(n uint32) []byte { return binary.BigEndian.AppendUint32(nil, n) }

func chunk(kind, flags byte, body []byte) []byte {
	return slices.Concat([]byte{kind, flags}, u16(4+len(body)), body, make([]byte, -len(body)&3))
}

func dataOf(protocol uint32, flags byte, tsn uint32, text string) []byte {
	return chunk(0, flags, slices.Concat(u32(tsn), u32(0), u32(protocol), []byte(text)))
}

func data(flags byte, tsn uint32, text string) []byte { return dataOf(24, flags, tsn, text) }

func sctp(toPort int, tag uint32, chunks ...[]byte) []byte {
	return slices.Concat(u16(40000), u16(toPort), u32(tag), u32(0), slices.Concat(chunks...))
}

// ipv4 goes from 192.0.2.1 to 192.0.2.host.
func ipv4(host, protocol byte, fragment int, payload []byte) []byte {
	return slices.Concat([]byte{0x45, 0}, u16(20+len(payload)), u16(7), u16(fragment),
		[]byte{64, protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, host}, payload)
}

func ipv6(next byte, payload ...[]byte) []byte {
	body := slices.Concat(payload...)
	return slices.Concat([]byte{0x60, 0, 0, 0}, u16(len(body)), []byte{next, 64},
		netip.MustParseAddr("2001:db8::1").AsSlice(), netip.MustParseAddr("2001:db8::2").AsSlice(), body)
}

// to is a raw IP frame for the SBc-AP port of a host.
func to(host byte, tag uint32, chunks ...[]byte) []byte {
	return ipv4(host, 132, 0, sctp(29168, tag, chunks...))
}

// snapped makes a pcap file that keeps at most limit octets of each frame.
func snapped(t testing.TB, link layers.LinkType, limit int, frames ...[]byte) []byte {
	t.Helper()
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	if err := w.WriteFileHeader(uint32(limit), link); err != nil {
		t.Fatal(err)
	}
	for _, f := range frames {
		kept := f[:min(limit, len(f))]
		if err := w.WritePacket(gopacket.CaptureInfo{Timestamp: noon, CaptureLength: len(kept), Length: len(f)}, kept); err != nil {
			t.Fatal(err)
		}
	}
	return file.Bytes()
}

func pcap(t testing.TB, link layers.LinkType, frames ...[]byte) []byte {
	t.Helper()
	return snapped(t, link, 1<<18, frames...)
}

// summary gives a line for each PDU and error in a capture.
func summary(file []byte) []string {
	var lines []string
	for r, err := range capture.Read(bytes.NewReader(file)) {
		if err != nil {
			lines = append(lines, err.Error())
		} else {
			lines = append(lines, fmt.Sprintf("%d %s", r.Frame, r.PDU))
		}
	}
	return lines
}

func records(t testing.TB, file []byte) []capture.Record {
	t.Helper()
	var all []capture.Record
	for r, err := range capture.Read(bytes.NewReader(file)) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, r)
	}
	return all
}

func written(t testing.TB, packets ...capture.Packet) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := capture.Write(&file, packets); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}
