package capture_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

const (
	realTag    = 0x9e3779b9
	snapReport = "only the start of the packet was captured; capture again with no snapshot length (tcpdump -s 0)"
)

var compareAddresses = cmpopts.EquateComparable(netip.AddrPort{})

type linkCase struct {
	name  string
	link  layers.LinkType
	frame []byte
	v6    bool
}

func linkCases() []linkCase {
	body := sctp(29168, realTag, data(whole, 1, "pdu"))
	v4, v6, macs := ipv4(2, 132, 0, body), ipv6(132, body), make([]byte, 12)
	options := func(next byte) []byte { return []byte{next, 0, 1, 4, 0, 0, 0, 0} }
	tag := func(n int, value []byte) []byte { return slices.Concat(u16(n), u16(len(value)), value) }
	return []linkCase{
		{"Ethernet with a trailer", 1, slices.Concat(macs, u16(0x0800), v4, make([]byte, 6)), false},
		{"two VLAN tags", 1, slices.Concat(macs, u16(0x88a8), u16(5), u16(0x8100), u16(6), u16(0x86dd), v6), true},
		{"Linux cooked", 113, slices.Concat(u16(4), u16(1), u16(6), make([]byte, 8), u16(0x0800), v4), false},
		{"Linux cooked v2", 276, slices.Concat(u16(0x86dd), u16(0), u32(1), u16(772), []byte{0, 6}, make([]byte, 8), v6), true},
		{"BSD loopback", 0, slices.Concat([]byte{2, 0, 0, 0}, v4), false},
		{"macOS loopback", 0, slices.Concat([]byte{30, 0, 0, 0}, v6), true},
		{"OpenBSD loopback", 108, slices.Concat(u32(2), v4), false},
		{"raw IPv4", 101, v4, false},
		{"raw IPv6", 101, v6, true},
		{"IPv4 only", 228, v4, false},
		{"IPv6 extension headers", 229, ipv6(0, options(60), options(132), body), true},
		{"IPv4 in IPv6", 101, ipv6(4, v4), false},
		{"exported IP", 252, slices.Concat(tag(12, []byte("ip\x00\x00")), tag(0, nil), v4), false},
		{"exported PDU", 252, slices.Concat(tag(12, []byte("sbcap\x00\x00\x00")), tag(20, v4[12:16]), tag(21, v4[16:20]),
			tag(24, u32(1)), tag(25, u32(40000)), tag(26, u32(29168)), tag(0, nil), []byte("pdu")), false},
	}
}

func TestReadLinkTypes(t *testing.T) {
	for _, c := range linkCases() {
		t.Run(c.name, func(t *testing.T) {
			from, to := "192.0.2.1:40000", "192.0.2.2:29168"
			if c.v6 {
				from, to = "[2001:db8::1]:40000", "[2001:db8::2]:29168"
			}
			want := []capture.Record{{1, noon, netip.MustParseAddrPort(from), netip.MustParseAddrPort(to), capture.SBcAP, []byte("pdu")}}
			if diff := cmp.Diff(want, records(t, pcap(t, c.link, c.frame)), compareAddresses); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// Wherever the snapshot length falls, the PDU is either read or reported.
func TestReadSnapped(t *testing.T) {
	for _, c := range linkCases() {
		for limit := 1; limit < bytes.Index(c.frame, []byte("pdu"))+len("pdu"); limit++ {
			if diff := cmp.Diff([]string{"frame 1: " + snapReport}, summary(snapped(t, c.link, limit, c.frame))); diff != "" {
				t.Errorf("%s at %d: %s", c.name, limit, diff)
			}
		}
	}
	other := ipv4(2, 132, 0, sctp(36412, realTag, dataOf(18, whole, 1, strings.Repeat("else", 99))))
	if got := summary(snapped(t, layers.LinkTypeRaw, 68, other, ipv4(2, 6, 0, make([]byte, 99)))); got != nil {
		t.Errorf("other traffic is reported: %q", got)
	}
}

func TestReadChunks(t *testing.T) {
	sack := chunk(3, 0, make([]byte, 12))
	long := sctp(29168, realTag, data(whole, 1, "split by IP"))
	const moreFragments = 0x2000
	tests := []struct {
		name   string
		frames [][]byte
		want   []string
	}{
		{"bundled", [][]byte{to(2, 1, sack, data(whole, 1, "a"), chunk(0xc1, 0, []byte{1}), data(whole, 2, "bc"), data(begin, 3, "d")), to(2, 1, data(end, 4, "e"))},
			[]string{"1 a", "1 bc", "2 de"}},
		{"last chunk not padded", [][]byte{to(2, 1, data(whole, 1, "a")[:17])}, []string{"1 a"}},
		{"out of order", [][]byte{to(2, 1, data(end, 3, "c")), to(2, 1, data(begin, 1, "a")), to(2, 1, data(middle, 2, "b"))}, []string{"3 abc"}},
		{"TSN wraps", [][]byte{to(2, 1, data(begin, 0xffffffff, "a")), to(2, 1, data(end, 0, "b"))}, []string{"2 ab"}},
		{"retransmitted", [][]byte{to(2, 1, data(begin, 1, "a")), to(2, 1, data(begin, 1, "a"), data(end, 2, "b")), to(2, 1, data(end, 2, "b"))}, []string{"2 ab"}},
		{"sent twice", [][]byte{to(2, 1, data(whole, 1, "a")), to(2, 1, data(whole, 2, "a"))}, []string{"1 a", "2 a"}},
		{"one TSN for everything", [][]byte{to(2, 0, data(whole, 0, "a")), to(2, 0, data(whole, 0, "b")), to(3, 0, data(whole, 0, "b"))}, []string{"1 a", "2 b", "3 b"}},
		{"interleaved associations", [][]byte{to(2, realTag, data(begin, 1, "a")), to(3, realTag+1, data(begin, 1, "x")), to(2, realTag, data(end, 2, "b")), to(3, realTag+1, data(end, 2, "y"))},
			[]string{"3 ab", "4 xy"}},
		{"second path", [][]byte{to(2, realTag, data(begin, 1, "a")), to(3, realTag, data(begin, 1, "a"), data(end, 2, "b"))}, []string{"2 ab"}},
		{"payload protocols", [][]byte{
			to(2, 1, dataOf(0, whole, 1, "unset"), dataOf(24<<24, whole, 2, "swapped"), dataOf(18, whole, 3, "else")),
			ipv4(2, 132, 0, sctp(5000, 1, data(whole, 1, "any port"), dataOf(0, whole, 2, "unknown")))},
			[]string{"1 unset", "1 swapped", "2 any port"}},
		{"other traffic", [][]byte{ipv4(2, 6, 0, make([]byte, 20)), ipv4(2, 17, moreFragments, make([]byte, 8)), to(2, 1, sack), {0xff}}, nil},
		{"missing fragment", [][]byte{to(2, 1, data(begin, 1, "ab")), to(2, 1, data(middle, 3, "def")), to(2, 1, data(end, 5, "ghij"), data(whole, 6, "next"))}, []string{
			"3 next",
			"frame 1: only 2 octets of a PDU: the SCTP fragments after them are missing from the capture",
			"frame 2: only 3 octets of a PDU: the SCTP fragments before and after them are missing from the capture",
			"frame 3: only 4 octets of a PDU: the SCTP fragments before them are missing from the capture"}},
		{"IPv4 fragments", [][]byte{ipv4(2, 132, 3, long[24:]), ipv4(2, 132, 3, long[24:]), ipv4(2, 132, moreFragments, long[:24])}, []string{"3 split by IP"}},
		{"IPv6 fragments", [][]byte{ipv6(44, []byte{132, 0}, u16(1), u32(9), long[:24]), ipv6(44, []byte{132, 0}, u16(24), u32(9), long[24:])}, []string{"2 split by IP"}},
		{"missing IP fragment", [][]byte{ipv4(2, 132, moreFragments, long[:24])},
			[]string{"frame 1: only 24 octets of an SCTP packet: the IP fragments after them are missing from the capture"}},
		{"chunk of no length", [][]byte{to(2, 1, data(whole, 1, "a"), make([]byte, 4))}, []string{"1 a", "frame 1: the packet is damaged: its lengths do not add up"}},
		{"I-DATA", [][]byte{to(2, 1, chunk(64, whole, make([]byte, 20)))}, []string{"frame 1: SCTP I-DATA chunks are not read; in Wireshark, copy the PDU as hex"}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			if diff := cmp.Diff(tt.want, summary(pcap(t, layers.LinkTypeRaw, tt.frames...))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestReadShuffled(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var frames [][]byte
		var want, got []string
		for host := range byte(3) {
			tsn := random.Uint32()
			for range 4 {
				text := "the quick brown fox"[random.IntN(19):]
				want = append(want, text)
				for i := range text {
					var flags byte
					if i == 0 {
						flags |= begin
					}
					if i == len(text)-1 {
						flags |= end
					}
					tsn++
					frames = append(frames, slices.Repeat([][]byte{to(host, realTag+uint32(host), data(flags, tsn, text[i:i+1]))}, 1+random.IntN(2))...)
				}
			}
		}
		random.Shuffle(len(frames), func(i, j int) { frames[i], frames[j] = frames[j], frames[i] })
		for _, r := range records(t, pcap(t, layers.LinkTypeRaw, frames...)) {
			got = append(got, string(r.PDU))
		}
		if diff := cmp.Diff(want, got, cmpopts.SortSlices(strings.Compare)); diff != "" {
			t.Fatal(diff)
		}
	}
}

// pcapng makes a file with an interface for each frame.
func pcapng(t testing.TB, cases ...linkCase) []byte {
	t.Helper()
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriter(&file, layers.LinkTypeEthernet)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		index, err := w.AddInterface(pcapgo.NgInterface{LinkType: c.link})
		info := gopacket.CaptureInfo{Timestamp: noon, CaptureLength: len(c.frame), Length: len(c.frame), InterfaceIndex: index}
		if err := errors.Join(err, w.WritePacket(info, c.frame), w.Flush()); err != nil {
			t.Fatal(err)
		}
	}
	return file.Bytes()
}

func zipped(t testing.TB, file []byte) []byte {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(file)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestReadInterfaces(t *testing.T) {
	usb := linkCase{link: 220, frame: []byte{1}}
	file := pcapng(t, linkCases()[0], usb, usb, linkCase{link: 147, frame: []byte("bare")})
	want := []string{"1 pdu", "frame 2: frames of link type 220 are not read; in Wireshark, use File > Export PDUs or copy the PDUs as hex", "4 bare"}
	for _, file := range [][]byte{file, zipped(t, file)} {
		if diff := cmp.Diff(want, summary(file)); diff != "" || !capture.Detect(file[:capture.MagicLen]) {
			t.Errorf("detected: %v\n%s", capture.Detect(file), diff)
		}
	}
}

func TestReadTruncated(t *testing.T) {
	a, b := linkCase{link: 101, frame: to(2, 1, data(whole, 1, "a"))}, linkCase{link: 101, frame: to(2, 1, data(whole, 2, "b"))}
	want := []string{"1 a", "frame 2: the capture is cut short here; copy it again once the program that writes it has finished"}
	for name, c := range map[string]struct {
		file []byte
		last int // the length of the last record
	}{
		"pcap":   {pcap(t, 101, a.frame, b.frame), 16 + len(b.frame)},
		"pcapng": {pcapng(t, a, b), 32 + len(b.frame)},
	} {
		for cut := 1; cut < c.last; cut++ {
			if diff := cmp.Diff(want, summary(c.file[:len(c.file)-cut])); diff != "" {
				t.Errorf("%s less %d: %s", name, cut, diff)
			}
		}
		zip := zipped(t, c.file)
		for size := range zip {
			if got := summary(zip[:size]); len(got) == 0 || !strings.Contains(got[len(got)-1], "capture") {
				t.Errorf("%d octets of gzipped %s: %q", size, name, got)
			}
		}
	}
}

func TestReadRefuses(t *testing.T) {
	for _, file := range [][]byte{nil, []byte("00 01"), zipped(t, []byte("00 01"))} {
		if diff := cmp.Diff([]string{"not a pcap or pcapng capture"}, summary(file)); diff != "" {
			t.Error(diff)
		}
	}
	broken := errors.New("disk on fire")
	var got error
	for _, got = range capture.Read(io.MultiReader(bytes.NewReader(pcap(t, 101)), iotest.ErrReader(broken))) {
		break
	}
	if at, ok := errors.AsType[*capture.FrameError](got); !ok || at.Frame != 1 || !errors.Is(got, broken) {
		t.Errorf("got %v", got)
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) { clear(p); return len(p), nil }

func TestReadEndlessFrame(t *testing.T) {
	file := pcapng(t, linkCase{link: 101, frame: []byte("last")})
	file = file[:len(file)-8]
	copy(file[len(file)-8:], []byte{0, 0, 0, 0x7f}) // the captured length
	var got error
	used := testkit.Allocated(func() {
		for _, err := range capture.Read(io.MultiReader(bytes.NewReader(file), zeros{})) {
			got = err
		}
	})
	if got == nil || !strings.Contains(got.Error(), "more than 16 MiB") || used > 200<<20 {
		t.Errorf("%v, after allocating %d MiB", got, used>>20)
	}
}

// Fragments that never complete are given up on before the capture ends.
func TestReadEndlessFragments(t *testing.T) {
	const frames, header = 1500, 24
	parts := []io.Reader{bytes.NewReader(pcap(t, 101))}
	payload := strings.Repeat("x", 60000)
	for tsn := range uint32(frames) {
		record := pcap(t, 101, to(2, 1, data(middle, tsn, payload)))[header:]
		parts = append(parts, bytes.NewReader(bytes.Clone(record[:len(record)-len(payload)])), strings.NewReader(payload))
	}
	unread := bytes.NewReader(pcap(t, 101, []byte{0})[header:])
	for _, err := range capture.Read(io.MultiReader(append(parts, unread)...)) {
		if err == nil || unread.Len() == 0 {
			t.Errorf("got %v with %d octets unread", err, unread.Len())
		}
		return
	}
	t.Error("nothing was reported")
}

func FuzzRead(f *testing.F) {
	for _, c := range linkCases() {
		f.Add(pcap(f, c.link, c.frame))
	}
	f.Add(pcapng(f, linkCases()[:2]...))
	f.Add(zipped(f, pcap(f, 101, to(2, 1, data(whole, 1, "a")))))
	f.Add(pcap(f, 101, to(2, 1, data(end, 3, "c"), data(begin, 1, "a")), to(2, 1, data(middle, 2, "b")), ipv4(2, 132, 0x2000, make([]byte, 16))))
	f.Add(pcap(f, 101, syn(0), segment(3, keepAlive[2:]), segment(1, keepAlive[:2]), segment(9, alive)))
	f.Fuzz(func(t *testing.T, file []byte) {
		var packets []capture.Packet
		size := 0
		used := testkit.Allocated(func() {
			for r, err := range capture.Read(bytes.NewReader(file)) {
				if err == nil {
					packets = append(packets, capture.Packet{PDU: r.PDU})
					size += len(r.PDU)
				}
			}
		})
		if !bytes.HasPrefix(file, []byte{0x1f, 0x8b}) && (size > len(file) || used > 2<<20+200*uint64(len(file))) {
			t.Fatalf("%d octets gave %d of PDUs and allocated %d", len(file), size, used)
		}
		again := records(t, written(t, packets...))
		if !slices.EqualFunc(packets, again, func(p capture.Packet, r capture.Record) bool { return bytes.Equal(p.PDU, r.PDU) }) {
			t.Fatalf("wrote %v, read %v", packets, again)
		}
	})
}
