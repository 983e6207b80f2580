package cap

import (
	"bytes"
	"io"
	"math"
	"strings"
	"testing"
	"unicode"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func FuzzRead(f *testing.F) {
	const head = `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>a</identifier><sender>s</sender>` +
		`<sent>2026-03-02T12:00:00Z</sent><status>Test</status><msgType>Update</msgType><scope>Public</scope>`
	const info = `<info><category>Met</category><urgency>Past</urgency><severity>Minor</severity><certainty>Likely</certainty>`
	for _, seed := range []string{
		full,
		"\x01\r\r\n123\r\r\nXOUS51 KXXX 021200\n" + head + info + "<headline>a</headline><headline>b</headline></info></alert>\n\x03",
		head + `<addresses>a "b c</addresses><references>x s, a,2026-03-02T11:00:00Z;t,b</references></alert>`,
		head + info + `<web>http://a:1/%41#b</web><geocode>a=b</geocode></info></alert>`,
		head + info + `<area><polygon>0,179 1,181; 0.5,-179 1,179</polygon><circle>1,1 0km</circle></area></info></alert>`,
		`<?xml version="1.0" encoding="latin1"?><f><alert><![CDATA[` + "\xe9]]></alert><e><![CDATA[" + head + `</alert>]]></e></f>`,
		"\xff\xfe<\x00a\x00/\x00>\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var entries []Entry
		var err error
		// The fixed part covers the tables and pools that a first use sets up.
		if used := testkit.Allocated(func() { entries, err = Read(bytes.NewReader(data)) }); used > 4<<20+1000*uint64(len(data)) {
			t.Errorf("%d bytes of input took %d of memory", len(data), used)
		}
		if err == nil && len(entries) == 0 {
			t.Error("no alert and no error")
		}
		if err != nil {
			wantPrintable(t, err.Error())
		}
		for _, entry := range entries {
			checkEntry(t, entry)
		}
	})
}

func checkEntry(t *testing.T, entry Entry) {
	refused := false
	for _, f := range entry.Validate() {
		wantPrintable(t, f.String())
		refused = refused || f.Kind == FindingRefusal
		if f.Line < 1 {
			t.Errorf("the finding %q has no line", f)
		}
	}
	if entry.report.omitted == 0 && refused != (entry.Err != nil) {
		t.Errorf("Err = %v, but a refusal among the findings: %v", entry.Err, refused)
	}
	switch err := Write(io.Discard, entry.Alert); {
	case err == nil:
		roundTrip(t, entry.Alert)
	case entry.Version == "1.2" && len(entry.Validate()) == 0:
		t.Errorf("a flawless alert cannot be written: %v", err)
	}
}

func wantPrintable(t *testing.T, message string) {
	t.Helper()
	if len(message) > 1000 || strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("the message %q is unfit for a terminal", message)
	}
}

func FuzzParsePolygon(f *testing.F) {
	for _, seed := range []string{"", "46,14 46.1,14\n46.1, 14.1;46,14", "-17,181", "151.2,-33.9", "1,1 x"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		polygon, err := ParsePolygon(text)
		if (len(polygon) == 0) != (err != nil || strings.TrimSpace(text) == "") {
			t.Fatalf("%q gives %v, %v", text, polygon, err)
		}
		for _, p := range polygon {
			if !(math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180) {
				t.Errorf("%q has the point %v", text, p)
			}
		}
	})
}
