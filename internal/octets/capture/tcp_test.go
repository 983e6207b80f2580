package capture_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

const (
	keepAlive = "\x16\x00\x00\x02\x18\x0a"
	alive     = "\x17\x00\x00\x00"
)

func tcpTo(port int, flags byte, seq uint32, text string) []byte {
	return ipv4(2, 6, 0, slices.Concat(u16(40000), u16(port), u32(seq), u32(0), []byte{0x50, flags}, make([]byte, 6), []byte(text)))
}

func segment(seq uint32, text string) []byte { return tcpTo(48049, 0x10, seq, text) }
func syn(seq uint32) []byte                  { return tcpTo(48049, 0x02, seq, "") }

func TestReadSegments(t *testing.T) {
	for name, c := range map[string]struct {
		frames [][]byte
		want   []string
	}{
		"joined and split":  {[][]byte{segment(7, alive+keepAlive[:1]), segment(12, keepAlive[1:]+alive)}, []string{"1 " + alive, "2 " + keepAlive, "2 " + alive}},
		"out of order":      {[][]byte{syn(10), segment(15, keepAlive[4:]), segment(13, keepAlive[2:4]), segment(11, keepAlive[:2])}, []string{"4 " + keepAlive}},
		"sequence wraps":    {[][]byte{segment(0xfffffffe, alive), segment(2, alive)}, []string{"1 " + alive, "2 " + alive}},
		"sent again":        {[][]byte{segment(1, alive), segment(1, alive), segment(1, alive+keepAlive), segment(10, "\x00")}, []string{"1 " + alive, "3 " + keepAlive}},
		"ports used again":  {[][]byte{syn(0), segment(1, alive), syn(0), segment(1, keepAlive)}, []string{"2 " + alive, "4 " + keepAlive}},
		"another port":      {[][]byte{tcpTo(80, 0x10, 1, "GET / HTTP/1.1"), tcpTo(443, 0x10, 1, "\x16\x03\x01\x00"), tcpTo(5000, 0x10, 1, keepAlive)}, []string{"3 " + keepAlive}},
		"laboratory SBc-AP": {[][]byte{tcpTo(29168, 0x10, 1, "\x00\x00\x00\x02ab\x00\x00\x00\x01"), tcpTo(29168, 0x10, 11, "c")}, []string{"1 ab", "2 c"}},
		"begun midway": {[][]byte{segment(1, "the rest"), segment(9, "of a PDU"), segment(17, alive)}, []string{
			"frame 1: the TCP data does not start a PDU; if the capture began in the middle of one, that one is lost", "3 " + alive}},
		"a gap": {[][]byte{segment(1, keepAlive[:2]), segment(7, alive)}, []string{
			"frame 2: the 4 octets of TCP data before it are missing from the capture", "2 " + alive}},
		"ends midway": {[][]byte{segment(1, keepAlive[:5])}, []string{
			"frame 1: only 5 octets of a PDU: the TCP data after them is missing from the capture"}},
		"the first comes late": {[][]byte{segment(5, alive), segment(1, alive)}, []string{
			"1 " + alive, "frame 2: the TCP data belongs before the first that was captured, and is not read"}},
	} {
		if diff := cmp.Diff(c.want, summary(pcap(t, layers.LinkTypeRaw, c.frames...))); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
	if diff := cmp.Diff([]string{"frame 1: " + snapReport}, summary(snapped(t, layers.LinkTypeRaw, 42, segment(1, keepAlive)))); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyWarningsAreTakenFromNGAPAndS1AP(t *testing.T) {
	var got []string
	for _, r := range records(t, pcap(t, layers.LinkTypeRaw,
		ipv4(2, 132, 0, sctp(38412, 1, dataOf(60, whole, 1, "\x00\x15setup"), dataOf(0, whole, 2, "\x00\x33"), dataOf(60, end, 9, "of anything"))),
		ipv4(2, 132, 0, sctp(36412, 1, dataOf(18, whole, 1, "\x00\x11setup"), dataOf(18, whole, 2, "\x00\x24"))),
	)) {
		got = append(got, fmt.Sprintf("%v %x", r.Protocol, r.PDU))
	}
	if diff := cmp.Diff([]string{"NGAP 0033", "S1AP 0024"}, got); diff != "" {
		t.Error(diff)
	}
}

// onePerWrite fails from its nth write on.
type onePerWrite struct {
	bytes.Buffer
	left int
}

func (w *onePerWrite) Write(p []byte) (int, error) {
	if w.left--; w.left < 0 {
		return 0, errors.New("the disk is full")
	}
	return w.Buffer.Write(p)
}

func TestAWriterLeavesAWholeFileAfterEachPacket(t *testing.T) {
	file := &onePerWrite{left: 3}
	w, err := capture.NewWriter(file)
	if err != nil {
		t.Fatal(err)
	}
	long := capture.Packet{Protocol: capture.CBSP, PDU: append([]byte{1, 1, 0, 0}, make([]byte, 0x10000)...)}
	for i, p := range []capture.Packet{long, {}, long, long, long} {
		err := w.Write(p)
		if want := []int{1, 1, 2, 2, 2}[i]; (err == nil) != (i == 0 || i == 2) || len(records(t, file.Bytes())) != want {
			t.Errorf("packet %d: got %v, and want %d PDUs in the file", i+1, err, want)
		}
	}
}

func TestWiresharkReadsEachProtocol(t *testing.T) {
	// A KILL for message 4370 in 9,000 cells, and the same in NGAP for a whole gNB.
	cells := bytes.Repeat(testkit.Hex(t, "00f110006403e9"), 9000)
	body := slices.Concat(testkit.Hex(t, "0e1112"+"024000"+"04"), u16(1+len(cells)), []byte{0}, cells, testkit.Hex(t, "1200"))
	kill := slices.Concat(u32(4<<24|uint32(len(body))), body)
	ies := "0f" + "000002" + "002300021112" + "005f00024000"
	packets := []capture.Packet{
		{MME: "bsc", Protocol: capture.CBSP, FromMME: true, PDU: testkit.Hex(t, "13000008"+"04000106"+"1600"+"0d01")},
		{MME: "bsc", Protocol: capture.CBSP, PDU: kill},
		{MME: "gnb", Protocol: capture.NGAP, PDU: testkit.Hex(t, "002000"+ies)},
		{MME: "bsc", Protocol: capture.CBSP, PDU: kill},
		{MME: "gnb", Protocol: capture.NGAP, FromMME: true, PDU: testkit.Hex(t, "202000"+ies)},
		{MME: "mme", PDU: stopRequest(t, 1, 0)},
		{MME: "bsc", Protocol: capture.CBSP, FromMME: true, PDU: []byte(alive)},
	}
	file := written(t, packets...)
	if !slices.EqualFunc(packets, records(t, file), func(p capture.Packet, r capture.Record) bool {
		return p.Protocol == r.Protocol && bytes.Equal(p.PDU, r.PDU)
	}) {
		t.Error("the packets do not read back")
	}

	dir := t.TempDir()
	save(t, dir, "a.pcap", file)
	var got []string
	for line := range strings.Lines(wireshark(t, dir, "tshark", "-r", "a.pcap", "-o", "tcp.check_checksum:TRUE", "-T", "fields",
		"-Y", "cbsp || ngap || sbcap || _ws.malformed || _ws.expert.severity > chat",
		"-e", "ip.src", "-e", "cbsp.msg_type", "-e", "cbsp.message_id", "-e", "ngap.MessageIdentifier", "-e", "sbc-ap.Message_Identifier", "-e", "_ws.expert.message")) {
		got = append(got, strings.Join(strings.Fields(line), " "))
	}
	want := []string{"198.51.100.1 19", "192.0.2.1 4 0x1112", "192.0.2.1 4370", "192.0.2.1 4 0x1112", "198.51.100.2 4370", "192.0.2.1 4370", "198.51.100.1 23"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
