package tocsin_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A frame is the fields that tshark finds in a PDU.
type frame map[string][]string

const pageField = "sbc-ap.WarningMessageContents.decoded_page"

var fields = []string{
	"sbc-ap.procedureCode", "sbc-ap.Message_Identifier", "sbc-ap.Serial_Number", "sbc-ap.Data_Coding_Scheme", "sbc-ap.Cause",
	"sbc-ap.Repetition_Period", "sbc-ap.Number_of_Broadcasts_Requested", "sbc-ap.tAC", "sbc-ap.cell_ID", pageField,
	"_ws.malformed", "_ws.expert",
}

func dissect(t *testing.T, tshark, pcap string) []frame {
	args := []string{"-r", pcap, "-Y", "sbcap", "-T", "json"}
	for _, field := range fields {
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
		for _, field := range []string{"sbc-ap.Serial_Number", "sbc-ap.cell_ID"} {
			for i, octets := range p.Source.Layers[field] {
				p.Source.Layers[field][i] = strings.ReplaceAll(octets, ":", "") // some versions put them in
			}
		}
		frames = append(frames, p.Source.Layers)
	}
	return frames
}

// expected returns what tshark should find, from a PDU's JSON form alone.
func expected(t *testing.T, pdu json.RawMessage) frame {
	var m struct {
		Message                                                       string
		MessageIdentifier, SerialNumber                               int
		DataCodingScheme, Cause, RepetitionPeriod, NumberOfBroadcasts *int
		TAIs, UnknownTAIs                                             []sbcap.TAI
		WarningArea, Scheduled                                        struct{ Cells []sbcap.Cell }
		Cancelled                                                     struct{ Cells []struct{ Cell sbcap.Cell } }
	}
	check(t, json.Unmarshal(pdu, &m))
	f := frame{}
	add := func(field, format string, value int) {
		f["sbc-ap."+field] = append(f["sbc-ap."+field], fmt.Sprintf(format, value))
	}
	procedure := 0
	if strings.HasPrefix(m.Message, "Stop") {
		procedure++
	}
	if strings.HasSuffix(m.Message, "Indication") {
		procedure += 3
	}
	add("procedureCode", "%d", procedure)
	add("Message_Identifier", "%d", m.MessageIdentifier)
	add("Serial_Number", "%04x", m.SerialNumber)
	if m.Cause != nil {
		add("Cause", "%d", *m.Cause)
	}
	if m.DataCodingScheme != nil {
		add("Data_Coding_Scheme", "%02x", *m.DataCodingScheme)
		add("Repetition_Period", "%d", *m.RepetitionPeriod)
		add("Number_of_Broadcasts_Requested", "%d", *m.NumberOfBroadcasts)
	}
	for _, tai := range slices.Concat(m.TAIs, m.UnknownTAIs) {
		add("tAC", "%d", int(tai.TAC))
	}
	cells := slices.Concat(m.WarningArea.Cells, m.Scheduled.Cells)
	for _, c := range m.Cancelled.Cells {
		cells = append(cells, c.Cell)
	}
	for _, c := range cells {
		add("cell_ID", "%07x0", int(c.ID))
	}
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

func TestWiresharkReadsTheVectors(t *testing.T) {
	tshark := testkit.Tool(t, "tshark")
	for _, s := range scenarios() {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Join(vectorsDir, s.name)
			var v vector
			check(t, json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "vector.json"))), &v))
			var want []frame
			var wantTexts, texts []string
			for _, step := range v.Steps {
				for _, pdu := range step.PDUs {
					if want = append(want, expected(t, pdu.PDU)); want[len(want)-1]["sbc-ap.Data_Coding_Scheme"] != nil {
						wantTexts = append(wantTexts, step.Broadcasts[len(step.Broadcasts)-1].Text)
					}
				}
			}
			got := dissect(t, tshark, filepath.Join(dir, "capture.pcap"))
			for _, f := range got {
				if f[pageField] != nil {
					texts = append(texts, shown(f[pageField], s))
					delete(f, pageField)
				}
			}
			if diff := cmp.Diff(want, got) + cmp.Diff(wantTexts, texts); diff != "" || len(texts) == 0 {
				t.Errorf("-vector +tshark:\n%s", diff)
			}
		})
	}
}
