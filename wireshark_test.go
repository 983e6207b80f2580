package tocsin_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// A frame is the fields that tshark finds in a PDU.
type frame map[string][]string

// pageFields hold the text of a page in each protocol.
var pageFields = []string{"sbc-ap.WarningMessageContents.decoded_page", "ngap.WarningMessageContents.decoded_page", "cbsp.cb_page_content"}

// A reading says what tshark makes of a member of the JSON form: the field, and its value
// from the member's last number. A GSM cell has two, the first from the number before.
type reading struct{ field, format string }

var readings = map[string]map[string][]reading{
	"": {
		"message": {{"sbc-ap.procedureCode", "%d"}}, "messageIdentifier": {{"sbc-ap.Message_Identifier", "%d"}}, "serialNumber": {{"sbc-ap.Serial_Number", "%04x"}},
		"dataCodingScheme": {{"sbc-ap.Data_Coding_Scheme", "%02x"}}, "cause": {{"sbc-ap.Cause", "%d"}}, "broadcasts": {{"sbc-ap.numberOfBroadcasts", "%d"}},
		"repetitionPeriod": {{"sbc-ap.Repetition_Period", "%d"}}, "numberOfBroadcasts": {{"sbc-ap.Number_of_Broadcasts_Requested", "%d"}},
		"concurrent": {{"sbc-ap.Concurrent_Warning_Message_Indicator", "%d"}}, "ratSelector5gs": {{"sbc-ap.RAT_Selector_5GS", "%d"}},
		"tais": {{"sbc-ap.tAC", "%d"}}, "unknownTais": {{"sbc-ap.tAC", "%d"}}, "tais5gs": {{"sbc-ap.tAC_5GS", "%d"}}, "unknownTais5gs": {{"sbc-ap.tAC_5GS", "%d"}},
		"warningArea": {{"sbc-ap.cell_ID", "%07x0"}}, "scheduled": {{"sbc-ap.cell_ID", "%07x0"}}, "cancelled": {{"sbc-ap.cell_ID", "%07x0"}},
		"warningArea5gs": {{"sbc-ap.nRCellIdentity", "%09x0"}}, "scheduled5gs": {{"sbc-ap.nRCellIdentity", "%09x0"}}, "cancelled5gs": {{"sbc-ap.nRCellIdentity", "%09x0"}},
	},
	"ngap": {
		"message": {{"ngap.procedureCode", "%d"}}, "messageIdentifier": {{"ngap.MessageIdentifier", "%d"}}, "serialNumber": {{"ngap.SerialNumber", "%04x"}},
		"dataCodingScheme": {{"ngap.DataCodingScheme", "%02x"}}, "broadcasts": {{"ngap.numberOfBroadcasts", "%d"}}, "concurrent": {{"ngap.ConcurrentWarningMessageInd", "%d"}},
		"repetitionPeriod": {{"ngap.RepetitionPeriod", "%d"}}, "numberOfBroadcasts": {{"ngap.NumberOfBroadcastsRequested", "%d"}}, "nrCells": {{"ngap.NRCellIdentity", "%#016x"}},
	},
	"cbsp": {
		"message": {{"cbsp.msg_type", "%d"}}, "messageIdentifier": {{"cbsp.message_id", "%#04x"}}, "serialNumber": {{"cbsp.new_serial_nr", "%#04x"}},
		"oldSerialNumber": {{"cbsp.old_serial_nr", "%#04x"}}, "dataCodingScheme": {{"cbsp.dcs", "%#02x"}}, "cause": {{"cbsp.cause", "%#02x"}},
		"repetitionPeriod": {{"cbsp.rep_period", "%d"}}, "numberOfBroadcasts": {{"cbsp.num_bcast_req", "%d"}}, "broadcasts": {{"cbsp.num_bcast_compl", "%d"}},
		"channel": {{"cbsp.channel_ind", "%#02x"}}, "category": {{"cbsp.category", "%#02x"}}, "info": {{"cbsp.num_bcast_info", "%#02x"}},
		"cells": {{"cbsp.lac", "%#04x"}, {"cbsp.ci", "%#04x"}}, "cell": {{"cbsp.lac", "%#04x"}, {"cbsp.ci", "%#04x"}},
	},
}

// codes are the numbers on the wire of the words in the JSON form.
var codes = map[string]map[string]int{
	"": {
		"WriteReplaceWarningRequest": 0, "WriteReplaceWarningResponse": 0, "StopWarningRequest": 1, "StopWarningResponse": 1,
		"WriteReplaceWarningIndication": 3, "StopWarningIndication": 4, "true": 0,
	},
	"ngap": {"WriteReplaceWarningRequest": 51, "WriteReplaceWarningResponse": 51, "PWSCancelRequest": 32, "PWSCancelResponse": 32, "true": 0},
	"cbsp": {"WriteReplace": 1, "WriteReplaceComplete": 2, "WriteReplaceFailure": 3, "Kill": 4, "KillComplete": 5, "basic": 0, "normal": 2, "valid": 0},
}

func dissect(t *testing.T, tshark, pcap string) []frame {
	fields := append([]string{"_ws.malformed"}, pageFields...)
	for _, members := range readings {
		for _, member := range members {
			for _, r := range member {
				fields = append(fields, r.field)
			}
		}
	}
	slices.Sort(fields)
	args := []string{"-r", pcap, "-Y", "sbcap || ngap || cbsp", "-T", "json", "-e", "_ws.expert", "-e", "sctp.port", "-e", "tcp.port"}
	for _, field := range slices.Compact(fields) {
		args = append(args, "-e", field)
	}
	cmd := exec.Command(tshark, args...)
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+t.TempDir())
	out, err := cmd.Output()
	check(t, err)
	var packets []struct {
		Source struct{ Layers frame } `json:"_source"`
	}
	check(t, json.Unmarshal(out, &packets))
	var frames []frame
	for _, p := range packets {
		for _, field := range []string{"sbc-ap.Serial_Number", "sbc-ap.cell_ID", "sbc-ap.nRCellIdentity", "ngap.SerialNumber"} {
			for i, octets := range p.Source.Layers[field] {
				p.Source.Layers[field][i] = strings.ReplaceAll(octets, ":", "") // some versions put them in
			}
		}
		frames = append(frames, p.Source.Layers)
	}
	return frames
}

// expected returns what tshark should find, from a PDU's JSON form alone.
func expected(t *testing.T, pdu vectorPDU) frame {
	f, tokens := frame{}, json.NewDecoder(bytes.NewReader(pdu.PDU))
	tokens.UseNumber()
	var value func(as []reading)
	value = func(as []reading) {
		switch token := must(tokens.Token()); token {
		case json.Delim('{'), json.Delim('['):
			for tokens.More() {
				inner := as
				if token == json.Delim('{') {
					if own := readings[pdu.Protocol][must(tokens.Token()).(string)]; own != nil {
						inner = own
					}
				}
				value(inner)
			}
			must(tokens.Token())
		default:
			parts := strings.Split(fmt.Sprint(token), "-")
			for i, r := range as {
				number, named := codes[pdu.Protocol][parts[0]]
				n, err := int64(number), error(nil)
				if !named {
					n, err = strconv.ParseInt(parts[len(parts)-len(as)+i], 10, 64)
				}
				check(t, err)
				f[r.field] = append(f[r.field], fmt.Sprintf(r.format, n))
			}
		}
	}
	value(nil)
	return f
}

// shown joins tshark's pages, which include the language prefix and the padding.
func shown(pages []string, s scenario) string {
	prefix := map[int]int{0x10: 3, 0x11: 1}[int(s.dcs)]
	var text strings.Builder
	for _, page := range pages {
		text.WriteString(strings.TrimRight(string([]rune(page)[prefix:]), "\r"))
	}
	return text.String()
}

// firstPort is the port from which every connection of a capture is made.
const firstPort = 49152

// joinCaptures writes the scenarios' captures to one file, as tshark is slow to start.
// Each keeps its octets, but for firstPort, which rises by one for each scenario.
func joinCaptures(t *testing.T, all []scenario) string {
	const ipHeaderLen = 20
	var file bytes.Buffer
	out := pcapgo.NewWriterNanos(&file)
	check(t, out.WriteFileHeader(math.MaxUint16, layers.LinkTypeRaw))
	for i, s := range all {
		in := must(pcapgo.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(vectorsDir, s.name, "capture.pcap"))))))
		for data, info, err := in.ReadPacketData(); !errors.Is(err, io.EOF); data, info, err = in.ReadPacketData() {
			check(t, err)
			for port := range slices.Chunk(data[ipHeaderLen:][:4], 2) {
				if binary.BigEndian.Uint16(port) == firstPort {
					binary.BigEndian.PutUint16(port, uint16(firstPort+i))
				}
			}
			check(t, out.WritePacket(info, data))
		}
	}
	path := filepath.Join(t.TempDir(), "all.pcap")
	check(t, os.WriteFile(path, file.Bytes(), 0o600))
	return path
}

func TestWiresharkReadsTheVectors(t *testing.T) {
	tshark, all, byPort := testkit.Tool(t, "tshark"), scenarios(), map[string][]frame{}
	for _, f := range dissect(t, tshark, joinCaptures(t, all)) {
		port := slices.Max(append(f["sctp.port"], f["tcp.port"]...))
		delete(f, "sctp.port")
		delete(f, "tcp.port")
		byPort[port] = append(byPort[port], f)
	}
	for i, s := range all {
		t.Run(s.name, func(t *testing.T) {
			dir := filepath.Join(vectorsDir, s.name)
			var v vector
			check(t, json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "vector.json"))), &v))
			var want []frame
			var wantTexts, texts []string
			for _, step := range v.Steps {
				for _, pdu := range step.PDUs {
					if want = append(want, expected(t, pdu)); bytes.Contains(pdu.PDU, []byte(`"content"`)) {
						wantTexts = append(wantTexts, step.Broadcasts[len(step.Broadcasts)-1].Text)
					}
				}
			}
			got := byPort[strconv.Itoa(firstPort+i)]
			for _, f := range got {
				for _, field := range pageFields {
					if f[field] != nil {
						texts = append(texts, shown(f[field], s))
						delete(f, field)
					}
				}
			}
			if diff := cmp.Diff(want, got) + cmp.Diff(wantTexts, texts); diff != "" || len(texts) == 0 {
				t.Errorf("-vector +tshark:\n%s", diff)
			}
		})
	}
}
