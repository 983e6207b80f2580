package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// testPage is "Test" as message 4370, and testData the same as CB Data.
var (
	testContent = "d4f29cde68341a8d46a3d1" + strings.Repeat("68341a8d46a3d1", 10) + "00"
	testPage    = "400011120f11" + testContent
	otherPage   = "401011130f11" + testContent
	testData    = "01" + testContent + "04"
)

func wrapped(text string, width int) string {
	var lines strings.Builder
	for ; text != ""; text = text[min(width, len(text)):] {
		lines.WriteString(text[:min(width, len(text))] + "\n")
	}
	return lines.String()
}

// shown returns "identifier text" for each message that decode shows, and then its errors.
func shown(t *testing.T, input string, flags ...string) string {
	t.Helper()
	stdout, stderr, _ := filter(input, append([]string{"decode", "--format", "json"}, flags...)...)
	var got []string
	for line := range strings.Lines(stdout) {
		var m struct {
			MessageIdentifier int
			Text, WarningType string
			Missing           []int
		}
		if err := json.Unmarshal([]byte(line), &m); err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprint(m.MessageIdentifier, " ", m.Text, m.WarningType, strings.Repeat(" ...", len(m.Missing))))
	}
	for line := range strings.Lines(stderr) {
		got = append(got, strings.TrimSpace(strings.TrimPrefix(line, "tocsin: standard input: ")))
	}
	return strings.Join(got, "|")
}

func TestModemLogs(t *testing.T) {
	const both = "4370 Test|4371 Test"
	for name, c := range map[string]struct{ log, want string }{
		"end to end":            {testPage + otherPage, both},
		"0D0A before":           {"0D0A" + testPage + "\n0D0A\n" + otherPage + "\n0D0A", both},
		"0D0A round":            {"0D0A" + testPage + "0D0A\n" + wrapped("0d0a"+otherPage+"0d0a", 60), both},
		"0D0A, cut short":       {"0D0A" + testPage[:40], "4370 Test"},
		"serial 0D0A":           {"0D0A" + testPage[4:], "4370 Test"},
		"cut short and wrapped": {wrapped(testPage[:130], 32), "4370 Test"},
		"two cut short":         {testPage[:40] + "\n401000320f11" + testContent[:28], "4370 Test|50 Test"},
		"two halves of pages":   {"400011120f12" + testContent[:76] + "\n400011120f22" + testContent[:76], "4370 TestTest"},
		"UMTS":                  {"01111240000f" + testData + "\n" + wrapped("01111340000f02"+testData[2:]+testData[2:], 64), "4370 Test|4371 TestTest"},
		"ETWS primary":          {"+CBM: 56\n700011010380" + strings.Repeat("00", 50), "4353 0380"},

		"a whole session": {"RDY\nATI\nAcme\nRevision: 1A\n\nOK\nAT+CGSN\n123456789012345\nOK\n+CMT: ,4\n0001020304050607\n\n+CBM: 88\r\n" + testPage +
			"\r\n\r\n+CREG: 1\nat+csq\nERROR\n+CBM: 88\n" + wrapped(otherPage, 80) + "SMS DONE\n", both},
		"times in the log":   {"[12:00:01] AT+CSCB=0\n[12:00:02] +CBM: 88\n[12:00:02] " + testPage + "\n[12:00:03] OK", "4370 Test"},
		"times in text mode": {"12:00:02.5 -> +CBM: 16,4370,1,1,1\n12:00:02.6 -> Flood.\n12:00:03.0 -> OK", "4370 Flood."},
		"a debugging log":    {"<debug> [ttyUSB2/at] <-- '<CR><LF>+CBM: 88<CR><LF>" + testPage + "<CR><LF>'\nrx: b'\\r\\n+CBM: 88\\r\\n" + otherPage + "\\r\\n'", both},

		"text mode":         {"AT+CMGF=1\nOK\n+CBM: 16,4370,1,1,1\nFlood.\r\r\r\r\n\r\nOK\n+CBM: 16,4370,1,1,1\nFlood.", "4370 Flood."},
		"text in pages":     {"+CBM: 16,4370,1,2,2\nnow.\n+CBM: 16,4370,1,1,2\nGo\n\nup \n+CBM: 17,4370,1,1,3\nOK", "4370 Go\n\nup now.|4370 OK ... ..."},
		"text like hex":     {"+CBM: 16,50,1,1,1\n1234", "50 1234"},
		"a language prefix": {"+CBM: 16,4370,16,1,1\nsl\rPoplava", "4370 Poplava"},
		"UCS2 in text mode": {"+CBM: 16,4370,72,1,1\n0161010D000D\nOK", "4370 šč"},
		"the UCS2 charset":  {"AT+CSCS=\"UCS2\"\nOK\n+CBM: 16,4370,1,1,1\n004800E9", "4370 Hé"},
		"the HEX charset":   {"AT+CSCS=\"HEX\"\nOK\n+CBM: 16,4370,1,1,1\n4805", "4370 Hé"},

		"no page":       {"AT\nOK\n", "there is no hex to read, and no +CBM from a modem"},
		"ends early":    {"+CBM: 88\n", "line 1: no page follows +CBM; the log may be cut short"},
		"a damaged one": {"+CBM: 88\n40zz\n+CBM: 88\n" + testPage, `4370 Test|line 2, column 3: "zz" is not hex; start a comment with #`},
		"bad header":    {"+CBM: 1,2,3\nx", `line 1: +CBM has "1,2,3": need a length, or serial,identifier,DCS,page,pages in decimal`},
		"half an octet": {"+CBM: 16,4370,72,1,1\n016", "line 1: the data after +CBM is not whole octets in hex"},
	} {
		if diff := cmp.Diff(c.want, shown(t, c.log, "--as", "page")); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
	if got := shown(t, "+CBM: 88\n"+testPage); !strings.HasSuffix(got, "use decode --as page") {
		t.Errorf("as PDUs, got %s", got)
	}
}

func TestWrappedAtAnyColumn(t *testing.T) {
	for width := minWrap; width < len(testPage); width += 1 + width/20*2 {
		for want, got := range map[string]string{
			"4370 Test|4371 Test": shown(t, wrapped(testPage, width)+wrapped(otherPage, width), "--as", "page"),
			"0 Test|0 Test":       shown(t, strings.Repeat(wrapped(testData, width), 2), "--as", "data", "--dcs", "15"),
			"0 |0 ":               shown(t, strings.Repeat(wrapped(stopHex, width), 2)),
		} {
			if got != want {
				t.Errorf("at column %d got %q, want %q", width, got, want)
			}
		}
	}
}
