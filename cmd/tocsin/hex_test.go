package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// stopHex is a Stop Warning Request for identifier 4370 and serial number 16384.
const stopHex = "0001000f000002000500021112000b00024000"

func TestPassages(t *testing.T) {
	for name, tt := range map[string]struct{ text, want string }{
		"blanks and case":  {" 0A\t0b\u00a0Ff \n", "line 1 0a0bff"},
		"separators":       {"0a:0b,0c-0d", "line 1 0a0b0c0d"},
		"prefixes":         {`0x0a0b 0X0C 0x0d0x0e 0xf "\x10\x11"`, "line 1 0a0b0c0d0e0f1011"},
		"C array":          {"{\n0x0a, 0x0b, /* .. */ 0x0c\n};", "line 2 0a0b0c"},
		"comments":         {"# one\n0a // two\n\n+CBM: 88\n0b # 0c", "line 2 0a|line 5 0b"},
		"line ends":        {"0a\r\n0b\r0c\n\r\n\uFEFF0d", "line 1 0a|line 2 0b|line 3 0c|line 5 0d"},
		"grouped in pairs": {"0000 0014\n0004 0b0c", "line 1 00000014|line 2 00040b0c"},
		"grouped by field": {"000000 1b 000004 000500021112 000b00024000 000a0002003c 000700020001", "line 1 0000001b000004000500021112000b00024000000a0002003c000700020001"},

		"Wireshark":            {"0000   61 62 00 23   ab.#\n0004   31 32         12\n", "lines 1-2 616200233132"},
		"xxd":                  {"00000000: 6162 0023  ab.#\n00000004: 3132       12", "lines 1-2 616200233132"},
		"tcpdump":              {"\t0x0000:  6162 0023\n\t0x0004:  3132", "lines 1-2 616200233132"},
		"hexdump -C":           {"00000000  61 62  00 23  |ab.#|\n*\n0000000c  31 32  |12|\n0000000e\n", "lines 1-4 6162002361620023616200233132"},
		"od":                   {"000000 61 7c  >a|<\n000002\n", "lines 1-2 617c"},
		"two dumps and a line": {"0000 0a\n0000 0b\n0001 0c\n0d0e0f", "line 1 0a|lines 2-3 0b0c|line 4 0d0e0f"},

		"not hex":        {"0a\n0b 0g 0c\n0d", `line 1 0a|line 2, column 5: "g 0c" is not hex; start a comment with #|line 3 0d`},
		"long and wrong": {"č" + strings.Repeat("z", 99), `line 1, column 1: "č` + strings.Repeat("z", 59) + `"... is not hex; start a comment with #`},
		"bare prefix":    {"0a 0x", `line 1, column 4: "0x" is not hex; start a comment with #`},
		"odd digits":     {"0a 0 b", `line 1, column 4: "0" has an odd number of hex digits (1); an octet takes two`},
		"line left out":  {"0000 0a\n0002 0c\n0003 0d\n0e", "line 2: the offset is 0x2, but 0x1 octets came before it; copy the whole dump again|line 4 0e"},
		"typo in a dump": {"0000 0a  0x\n0002 0c", `line 1, column 10: "0x" is not hex; start a comment with #`},
		"endless star":   {"0000 0a\n*", `line 1: the dump ends with "*", so its length is unknown; copy the offset after it too`},
		"enormous star":  {"0000 0a\n*\nffff 0b", "line 3: the offset is 0xffff, but 0x1 octets came before it; copy the whole dump again"},
	} {
		var got []string
		for p := range passages(tt.text) {
			if p.err != nil {
				got = append(got, p.err.Error())
			} else {
				got = append(got, fmt.Sprintf("%s %x", p.place(), p.octets))
			}
		}
		if diff := cmp.Diff(tt.want, strings.Join(got, "|")); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

// filter runs the command on some input.
func filter(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs strings.Builder
	status = run(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func pduVectors(t *testing.T, protocol string) (pdus []string) {
	file := map[string]string{"sbcap": "sbcap.jsonl", "ngap": "ngap.jsonl.gz", "cbsp": "cbsp.jsonl"}[protocol]
	for _, v := range testkit.Lines[struct{ Hex string }](t, filepath.Join(testkit.Root(t), protocol, "testdata", file)) {
		pdus = append(pdus, v.Hex)
	}
	return pdus
}

// All the vectors, one after another in each way of writing them, read as themselves.
func TestEveryWayToWritePDUs(t *testing.T) { forEachProtocol(t, everyWayToWritePDUs) }

func forEachProtocol(t *testing.T, test func(t *testing.T, protocol string)) {
	for _, c := range codecs {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			test(t, c.name)
		})
	}
}

func everyWayToWritePDUs(t *testing.T, protocol string) {
	forms := map[string]func(io.Writer, []byte){
		"raw":  func(w io.Writer, pdu []byte) { _, _ = w.Write(pdu) },
		"dump": func(w io.Writer, pdu []byte) { _, _ = io.WriteString(w, hex.Dump(pdu)) },
	}
	narrowest := pduHeaderLen
	if protocol == "cbsp" {
		narrowest++
	}
	for width := narrowest; width <= 64; width += 1 + width/16 {
		forms[fmt.Sprint("wrapped at ", width)] = func(w io.Writer, pdu []byte) {
			for line := range slices.Chunk(pdu, max(width, len(pdu)/200)) {
				_, _ = fmt.Fprintf(w, "%x\n", line)
			}
		}
	}
	pdus := pduVectors(t, protocol)
	for name, write := range forms {
		var file bytes.Buffer
		for _, pdu := range pdus {
			write(&file, testkit.Hex(t, pdu))
		}
		got, errs, _ := filter(file.String()+"\n", "decode", "--format", "hex", "--protocol", protocol)
		if !slices.Equal(pdus, strings.Fields(got)) {
			t.Errorf("%s: %d of %d PDUs: %.300s", name, len(strings.Fields(got)), len(pdus), errs)
		}
	}
}

// A PDU that is cut short takes nothing from the next, even one that would fill it exactly.
func TestShortPDULeavesTheNext(t *testing.T) {
	for _, pdu := range pduVectors(t, "sbcap") {
		if len(pdu) < len(stopHex)+8 {
			continue
		}
		short := pdu[:len(pdu)-len(stopHex)]
		got, errs, status := filter(short+"\n"+stopHex+"\n", "decode", "--format", "hex")
		if got != short+"\n"+stopHex+"\n" || status != exitRefused || !strings.Contains(errs, "line 1: ") {
			t.Fatalf("%s: status %d, %s%s", short, status, got, errs)
		}
	}
}

func TestShortPDULeavesAWrappedOne(t *testing.T) {
	got, _, _ := filter(stopHex[:12]+"\n"+stopHex[:20]+"\n"+stopHex[20:], "decode", "--format", "hex")
	if diff := cmp.Diff([]string{stopHex[:12], stopHex}, strings.Fields(got)); diff != "" {
		t.Error(diff)
	}
}

func TestDecodeThenPDU(t *testing.T) { forEachProtocol(t, decodeThenPDU) }

func decodeThenPDU(t *testing.T, protocol string) {
	want := strings.Join(pduVectors(t, protocol), "\n") + "\n"
	objects, _, _ := filter(want, "decode", "--protocol", protocol, "--format", "json")
	if got, errs, _ := filter(objects, "pdu"); got != want {
		t.Errorf("the PDUs differ: %.300s", errs)
	}
	if trees, errs, _ := filter(want, "decode", "--protocol", protocol, "--all"); strings.Count("\n"+trees, "\nline ") != strings.Count(want, "\n") || errs != "" {
		t.Errorf("not one tree for each PDU: %.300s", errs)
	}
}

// Whatever the commands read, nothing that they print acts on a terminal, their JSON
// is valid, and what pdu encodes decodes again.
func FuzzInput(f *testing.F) {
	f.Add(stopHex[:12] + "\n" + stopHex[12:] + " # wrapped")
	f.Add(hex.Dump(testkit.Hex(f, stopHex)) + "*\n00000020")
	f.Add(string(testkit.Hex(f, stopHex)))
	f.Add("0020000f000002002300021112005f00024000\n060000120e1112024000\n09000400060a060a1200")
	f.Add("0D0A" + wrapped(testPage, 31) + "01111240000f" + testData)
	f.Add("AT+CSCS=\"HEX\"\n+CBM: 16,4370,16,1,2\n4805\n+CBM: 6\n700011010380")
	f.Add("400011124812001b0041202e\n01" + strings.Repeat("009b", 41) + "52")
	f.Add(`{"pdu":{"message":"WriteReplaceWarningRequest","messageIdentifier":4400,"serialNumber":1,` + "\n" +
		`"repetitionPeriod":1,"numberOfBroadcasts":0,"dataCodingScheme":1,"content":"01","areaCoordinates":"100c05"}}`)
	f.Fuzz(func(t *testing.T, input string) {
		for _, as := range []format{formatText, formatJSON} {
			for _, command := range []decodeCommand{
				{As: "pdu"}, {As: "pdu", Protocol: protocolFlag{capture.CBSP, true}}, {As: "pdu", Protocol: protocolFlag{capture.NGAP, true}},
				{As: "page"}, {As: "data", DCS: new(octetFlag(0x48))},
			} {
				runDirectly(t, command.Run, as, input)
			}
		}
		if pdus := runDirectly(t, pduCommand{}.Run, formatHex, input); pdus != "" {
			if again := runDirectly(t, decodeCommand{As: "pdu"}.Run, formatHex, pdus); again != pdus {
				t.Fatalf("%q reads back as %q", pdus, again)
			}
		}
	})
}

// runDirectly spares the fuzzer the parsing of a command line, which takes far longer than the rest.
func runDirectly(t *testing.T, command func(*console) error, as format, input string) string {
	var out, errs strings.Builder
	c := &console{stdin: strings.NewReader(input), stdout: bufio.NewWriter(&out), stderr: &errs, format: as}
	if err := errors.Join(command(c), c.stdout.Flush()); err != nil {
		c.refuse(err)
	}
	if all := out.String() + errs.String(); strings.ContainsFunc(all, func(r rune) bool { return r != '\n' && isControl(r) }) {
		t.Fatalf("a control character in %q", all)
	}
	for line := range strings.Lines(out.String()) {
		if as == formatJSON && !json.Valid([]byte(line)) {
			t.Fatalf("not JSON: %q", line)
		}
	}
	return out.String()
}
