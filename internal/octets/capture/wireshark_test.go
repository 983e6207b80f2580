package capture_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// wireshark runs one of Wireshark's programs in dir, with no settings.
func wireshark(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(testkit.Tool(t, program), args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "WIRESHARK_CONFIG_DIR="+dir)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return string(out)
}

func save(t *testing.T, dir, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, dir, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// openType puts the length determinants of aligned PER into value (X.691 11.9).
func openType(value []byte) (out []byte) {
	for len(value) >= 1<<14 {
		blocks := min(4, len(value)>>14)
		out, value = slices.Concat(out, []byte{0xc0 | byte(blocks)}, value[:blocks<<14]), value[blocks<<14:]
	}
	if len(value) < 128 {
		return slices.Concat(out, []byte{byte(len(value))}, value)
	}
	return slices.Concat(out, u16(0x8000|len(value)), value)
}

// stopRequest is a Stop Warning Request for message 4370 in cells 0 to n-1 of 001-01.
// An unknown IE before the cells gives it bulk, which tshark passes far faster than cells.
func stopRequest(t *testing.T, n, bulk int) []byte {
	area := slices.Concat([]byte{0}, u16(n-1), []byte{0})
	for id := range uint32(n) {
		area = append(append(area, 0x00, 0xf1, 0x10), u32(id<<4)...)
	}
	body := slices.Concat(testkit.Hex(t, "000004"+"000500021112"+"000b00024000"+"00c840"), openType(make([]byte, 1+bulk)),
		testkit.Hex(t, "000f40"), openType(area))
	return slices.Concat([]byte{0, 1, 0}, openType(body))
}

func TestWiresharkReadsWhatIsWritten(t *testing.T) {
	dir := t.TempDir()
	response := testkit.Hex(t, "20010014"+"000003"+"000500021112"+"000b00024000"+"0001000100")
	save(t, dir, "a.pcap", written(t,
		capture.Packet{Time: noon, MME: "a", PDU: stopRequest(t, 3000, 440000)},
		capture.Packet{Time: noon, MME: "b", PDU: stopRequest(t, 300, 0)},
		capture.Packet{Time: noon, MME: "a", FromMME: true, PDU: response},
		capture.Packet{Time: noon, MME: "a", PDU: stopRequest(t, 1, 0)},
		capture.Packet{Time: noon, MME: "a", PDU: stopRequest(t, 1, 0)},
	))

	var got []string
	for line := range strings.Lines(wireshark(t, dir, "tshark", "-r", "a.pcap", "-Y", "sbcap && !_ws.malformed", "-T", "fields",
		"-e", "ip.src", "-e", "ip.dst", "-e", "sbc-ap.Message_Identifier", "-e", "sbc-ap.cell_ID_List")) {
		got = append(got, strings.Join(strings.Fields(line), " "))
	}
	want := []string{
		"192.0.2.1 198.51.100.1 4370 3000",
		"192.0.2.1 198.51.100.2 4370 300",
		"198.51.100.1 192.0.2.1 4370",
		"192.0.2.1 198.51.100.1 4370 1",
		"192.0.2.1 198.51.100.1 4370 1",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}

	verdicts := wireshark(t, dir, "tshark", "-r", "a.pcap", "-o", "sctp.checksum:CRC-32C", "-o", "ip.check_checksum:TRUE",
		"--disable-protocol", "sbcap", "-T", "fields", "-e", "ip.checksum.status", "-e", "sctp.checksum.status")
	if verdicts != strings.Repeat("1\t1\n", 323) {
		t.Errorf("want 323 frames with both checksums good, got:\n%s", verdicts)
	}
}

func TestReadWhatWiresharkWrites(t *testing.T) {
	dir := t.TempDir()
	pdu := stopRequest(t, 2, 0)
	save(t, dir, "dump.txt", fmt.Appendf(nil, "0000 % x\n0000 % x\n", pdu, pdu))
	check := func(name string, want ...[]byte) {
		t.Helper()
		var got [][]byte
		for _, r := range records(t, load(t, dir, name)) {
			got = append(got, r.PDU)
		}
		if !slices.EqualFunc(want, got, bytes.Equal) {
			t.Errorf("%s: got %d PDUs, want %d: %.200s", name, len(got), len(want), hex.EncodeToString(slices.Concat(got...)))
		}
	}
	for name, flags := range map[string]string{
		"ethernet.pcapng": "-S 29168,29168,24",
		"ipv6.pcap":       "-F pcap -6 2001:db8::1,2001:db8::2 -S 40000,29168,24",
		"exported.pcapng": "-P sbcap",
		"user.pcapng":     "-l 147",
	} {
		wireshark(t, dir, "text2pcap", append(strings.Fields(flags), "dump.txt", name)...)
		check(name, pdu, pdu)
	}

	// Frames 2 and 3 overtake frame 1, then all three come again, among other interfaces.
	long := stopRequest(t, 500, 0)
	save(t, dir, "long.pcap", written(t, capture.Packet{Time: noon, PDU: long}))
	wireshark(t, dir, "editcap", "-a", "2:a comment", "long.pcap", "late.pcapng", "1")
	wireshark(t, dir, "mergecap", "-a", "-w", "merged.pcapng", "late.pcapng", "ipv6.pcap", "long.pcap", "exported.pcapng")
	check("merged.pcapng", pdu, pdu, long, pdu, pdu)

	wireshark(t, dir, "editcap", "-s", "96", "long.pcap", "snapped.pcapng")
	want := []string{"frame 1: " + snapReport, "frame 2: " + snapReport, "frame 3: " + snapReport}
	if diff := cmp.Diff(want, summary(load(t, dir, "snapped.pcapng"))); diff != "" {
		t.Error(diff)
	}
}
