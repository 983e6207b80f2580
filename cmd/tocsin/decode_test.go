package main

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// These tests need bytes that a script cannot hold.

func TestInputAsWindowsSavesIt(t *testing.T) {
	for command, clean := range map[string]string{
		"pages":            "Višje\nležeče\n",
		"decode":           " " + stopHex + " # čas\n\n" + stopHex + "\n",
		"decode --as page": "400011120f11d4f29c0e\n",
		"pdu":              `{"pdu":` + "\n" + `  {"message":"ErrorIndication","cause":1}}` + "\n",
	} {
		want, errs, status := filter(clean, strings.Fields(command)...)
		if status != 0 {
			t.Fatalf("%s: %s", command, errs)
		}
		for _, encoding := range append(unicode.All, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)) {
			saved, err := encoding.NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
			if got, errs, _ := filter(saved, strings.Fields(command)...); err != nil || got != want {
				t.Errorf("%s in %v: %v%s%s", command, encoding, err, errs, cmp.Diff(want, got))
			}
		}
	}
}

func TestDecodeOtherFiles(t *testing.T) {
	pdu := testkit.Hex(t, stopHex)
	var file, empty bytes.Buffer
	if err := capture.Write(&empty, nil); err != nil {
		t.Fatal(err)
	}
	at := time.Date(2026, 3, 2, 12, 0, 0, 5e8, time.UTC)
	if err := capture.Write(&file, []capture.Packet{{Time: at, PDU: pdu}, {Time: at, PDU: pdu[:9]}, {Time: at, PDU: pdu}}); err != nil {
		t.Fatal(err)
	}
	for name, tt := range map[string]struct {
		input, format  string
		stdout, stderr string // a part of each
	}{
		"capture":             {file.String(), "text", "frame 3: StopWarningRequest\n  sent: 192.0.2.1:49152 to 198.51.100.1:29168\n  time: 2026-03-02T12:00:00.5Z\n", "standard input: frame 2: "},
		"capture in JSON":     {file.String(), "json", `{"frame":1,"time":"2026-03-02T12:00:00.5Z","from":"192.0.2.1:49152","to":"198.51.100.1:29168","pdu":{`, "frame 2: "},
		"truncated capture":   {file.String()[:file.Len()-1], "hex", stopHex, "frame 3: the capture is cut short"},
		"no SBc-AP":           {empty.String(), "text", "", "the capture holds no SBc-AP"},
		"raw":                 {string(pdu) + string(pdu[:9]), "text", "PDU 1: StopWarningRequest", "PDU 2: "},
		"a picture":           {"\x89PNG\r\n\x1a\n\x00\x00\x00", "text", "", "not hex, a PDU or a pcap or pcapng capture"},
		"a legacy code page":  {"# \xe8as\n\xe8\n" + stopHex, "text", "line 3: StopWarningRequest", `line 2, column 1: "\xe8" is not hex`},
		"nothing but comment": {"# none\n", "text", "", "there is no hex to read"},
	} {
		stdout, stderr, status := filter(tt.input, "decode", "--format", tt.format)
		if status != exitRefused || !strings.Contains(stdout, tt.stdout) || !strings.Contains(stderr, tt.stderr) {
			t.Errorf("%s: status %d\n%s%s", name, status, stdout, stderr)
		}
	}
}

func TestACaptureTellsItsProtocols(t *testing.T) {
	captured := func(packets ...capture.Packet) string {
		var file bytes.Buffer
		if err := capture.Write(&file, packets); err != nil {
			t.Fatal(err)
		}
		return file.String()
	}
	s1ap := capture.Packet{Protocol: capture.S1AP, PDU: testkit.Hex(t, "002b000f000002006f00021112007000024000")}
	file := captured(s1ap, capture.Packet{PDU: testkit.Hex(t, stopHex)}, capture.Packet{Protocol: capture.CBSP, PDU: testkit.Hex(t, "16000002180a")})

	objects, errs, status := filter(file, "decode", "--format", "json")
	if got, _, _ := filter(objects, "pdu"); got != stopHex+"\n16000002180a\n" || status != 0 {
		t.Errorf("status %d: %s%s", status, objects, errs)
	}
	if got, _, _ := filter(file, "decode", "--format", "hex", "--protocol", "cbsp"); got != "16000002180a\n" {
		t.Errorf("CBSP alone is %q", got)
	}
	if _, errs, status := filter(captured(s1ap), "decode"); status != exitRefused || !strings.Contains(errs, "only the warnings of S1AP") {
		t.Errorf("status %d: %s", status, errs)
	}
}

func TestLongestList(t *testing.T) {
	cells := make([]string, 65535)
	for i := range cells {
		cells[i] = fmt.Sprintf(`"001-01-%d"`, i)
	}
	object := `{"pdu":{"message":"StopWarningRequest","messageIdentifier":1,"serialNumber":1,"warningArea":{"cells":[` + strings.Join(cells, ",") + "]}}}\n"
	pdu, errs, _ := filter(object, "pdu")
	if got, _, _ := filter(wrapped(pdu[:len(pdu)-1], 60), "decode", "--format", "json"); got != object {
		t.Errorf("got %.200s%s", got, errs)
	}
	if got, _, _ := filter(pdu, "decode"); !strings.HasSuffix(got, "      001-01-4\n      ... 65529 more (--all shows them)\n      001-01-65534\n") {
		t.Errorf("got %.400s", got)
	}
}
