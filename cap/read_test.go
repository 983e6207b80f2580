package cap

import (
	"cmp"
	"errors"
	"html"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encode(e encoding.Encoding, doc string) string {
	encoded, err := e.NewEncoder().String(doc)
	if err != nil {
		panic(err)
	}
	return encoded
}

// Each of these holds the full alert, saved or wrapped in another way.
func TestDocuments(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	latin := encode(charmap.Windows1252, edit("UTF-8", "ISO-8859-1"))
	unqualified := strings.Replace(bare, ` xmlns="`+namespaces[cap12]+`"`, "", 1)
	for name, c := range map[string]struct{ doc, finding string }{
		"BOM":                {byteOrderMark + full, ""},
		"BOM over Latin-1":   {byteOrderMark + edit("UTF-8", "ISO-8859-1"), ""},
		"UTF-16":             {encode(utf16, edit("UTF-8", "UTF-16")), ""},
		"UTF-16 said UTF-8":  {encode(utf16, full), ""},
		"UTF-8 said UTF-16":  {edit("UTF-8", "utf-16"), ""},
		"UTF-16BE, no BOM":   {encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), full), ""},
		"UTF-32":             {encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), full), ""},
		"Latin-1":            {latin, ""},
		"spaced declaration": {strings.Replace(latin, `="ISO-8859-1"`, ` = 'latin1'`, 1), ""},
		"GB18030":            {encode(simplifiedchinese.GB18030, edit("UTF-8", "GB18030")), ""},
		"XML 1.1":            {edit(`version="1.0"`, `version="1.1"`), ""},
		"CRLF":               {edit("\n", "\r\n"), ""},
		"CR":                 {edit("\n", "\r", "Actual", "actual"), "line 6: status"},
		"padded with NUL":    {full + "\x00\x00", ""},
		"blank lines":        {"\n\n  " + latin, "note line 3: alert: the XML declaration is not at the very start"},
		"text after":         {full + "-- end", "text outside the root"},
		"style sheet":        {edit("?>", `?><?xml-stylesheet href="a.xsl"?>`), ""},
		"unused DOCTYPE":     {`<!DOCTYPE alert SYSTEM "absent.dtd" [<!ENTITY a "b">]>` + bare, "the DOCTYPE is ignored"},

		"Atom":     {`<feed xmlns="http://www.w3.org/2005/Atom"><entry><content type="text/xml">` + bare + `</content></entry></feed>`, ""},
		"RSS":      {`<rss><channel><item><description>&lt;b>Flood</description>` + bare + `</item></channel></rss>`, ""},
		"EDXL-DE":  {`<EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0"><contentObject><xmlContent><embeddedXMLContent>` + bare + `</embeddedXMLContent></xmlContent></contentObject></EDXLDistribution>`, ""},
		"SOAP":     {`<s:Envelope xmlns:s="urn:s"><s:Header><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/></s:Header><s:Body>` + bare + `</s:Body></s:Envelope>`, "the wrapper has a signature"},
		"escaped":  {"<string>\n" + html.EscapeString(edit("Actual", "actual")) + "</string>", "line 7: status"},
		"CDATA":    {"<content><![CDATA[" + full + "]]></content>", ""},
		"namesake": {`<log xmlns="urn:x"><alert><status>on</status><info/><sender/></alert>` + bare + "</log>", ""},
		"in alert": {`<alert xmlns="urn:x"><id>1</id><info><body>` + bare + "</body></info></alert>", ""},
		"inherits": {`<feed xmlns="urn:feed">` + unqualified + "</feed>", `the namespace "urn:feed"`},
	} {
		t.Run(name, func(t *testing.T) {
			entry := readOne(t, c.doc)
			if entry.Err != nil {
				t.Fatal(entry.Err)
			}
			same(t, fullAlert(), entry.Alert)
			wantFinding(t, entry.Validate(), c.finding)
		})
	}
}

func TestDeclaredCharsetIsFollowed(t *testing.T) {
	entry := readOne(t, edit("UTF-8", "ISO-8859-1"))
	same(t, "VallÃ©e", entry.Alert.Infos[0].Areas[0].Description)
	wantFinding(t, entry.Validate(), "also valid UTF-8")
}

func TestNotCAP(t *testing.T) {
	utf16 := encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), full)
	for name, c := range map[string]struct {
		doc, want string
		noAlert   bool
	}{
		"empty":      {" \n", "the input is empty", true},
		"JSON":       {byteOrderMark + `{"type": "Feature"}`, "this is JSON", true},
		"HTML":       {"<!DOCTYPE html><title>404</title>", "an HTML page", true},
		"bad HTML":   {"<HTML><body><br></body>", "an HTML page", true},
		"text":       {"Not Found\x1b[2J", `begins with "Not Found\x1b[2J"`, true},
		"gzip":       {"\x1f\x8b\x08", "gzip", true},
		"zip":        {"PK\x03\x04", "zip archive", true},
		"PDF":        {"%PDF-1.7", "PDF", true},
		"binary":     {"\x89PNG", "not text", true},
		"Atom index": {`<feed xmlns:c="` + namespaces[cap12] + `"><entry><c:event>Flood</c:event></entry></feed>`, "index feed", true},
		"RSS index":  {"<rss><channel/></rss>", "index feed", true},
		"other XML":  {"<kml/>", `under the root, "kml"`, true},
		"namesake":   {"<alert><status>firing</status></alert>", "neither the namespace nor the content", true},
		"comment":    {"<!-- none -->", "no elements", true},

		"truncated":        {strings.Split(full, "<web>")[0], "line 38: the document ends inside an element", false},
		"wrong end tag":    {edit("</event>", "</evnt>"), "line 21: not well-formed XML: element <event> closed by </evnt>", false},
		"bare ampersand":   {edit("&amp;", "&"), `line 14: a bare "&"`, false},
		"control code":     {with("note", "\x1b"), "line 14: not well-formed XML: illegal character", false},
		"undeclared bytes": {encode(charmap.Windows1252, full), "line 36: byte 0xe8 is not UTF-8", false},
		"declared ASCII":   {encode(charmap.Windows1252, edit("UTF-8", "US-ASCII")), "line 36: byte 0xe8", false},
		"unknown charset":  {edit("UTF-8", "x-martian"), `"x-martian" is unknown`, false},
		"undefined byte":   {edit("UTF-8", "ISO-8859-7", "Crue<", "\xff<"), `line 21: the bytes here are not "ISO-8859-7"`, false},
		"lone surrogate":   {strings.Replace(utf16, "\xe8\x00", "\x00\xd8", 1), `line 36: the bytes here are not "UTF-16"`, false},
		"entity":           {`<!DOCTYPE alert [<!ENTITY a "b">]>` + strings.Replace(bare, "&amp;", "&a;", 1), `"&a;" is not one of XML's own, and those of a DOCTYPE`, false},
		"external entity":  {`<!DOCTYPE alert [<!ENTITY a SYSTEM "testdata/full.xml">]>` + strings.Replace(bare, "&amp;", "&a;", 1), "never expanded", false},
	} {
		t.Run(name, func(t *testing.T) {
			entries, err := Read(strings.NewReader(c.doc))
			wantError(t, err, c.want)
			same(t, c.noAlert, errors.Is(err, ErrNoAlert))
			same(t, 0, len(entries))
		})
	}
}

func TestSeveralAlerts(t *testing.T) {
	bad := strings.Replace(bare, "Actual", "Maybe", 1)
	cut := bare[:len(bare)/2]
	for name, c := range map[string]struct {
		doc    string
		usable []bool
		err    string
	}{
		"one bad":       {"<f>" + bare + bad + bare + "</f>", []bool{true, false, true}, ""},
		"concatenated":  {byteOrderMark + full + byteOrderMark + full, []bool{true, true}, ""},
		"two encodings": {encode(charmap.Windows1252, edit("UTF-8", "cp1252")) + full, []bool{true, false}, ""},
		"broken inside": {"<f><e>" + html.EscapeString(cut) + "</e>" + bare + "</f>", []bool{false, true}, ""},
		"cut short":     {"<f>" + bare + cut, []bool{true}, "ends inside an element"},
		"bad byte":      {full + "\xff" + full, []bool{true}, "line 65: byte 0xff"},
	} {
		t.Run(name, func(t *testing.T) {
			entries, err := Read(strings.NewReader(c.doc))
			if err != nil || c.err != "" {
				wantError(t, err, cmp.Or(c.err, "no error"))
			}
			var usable []bool
			for _, entry := range entries {
				same(t, "flood-2", entry.Alert.Identifier)
				usable = append(usable, entry.Err == nil)
			}
			same(t, c.usable, usable)
		})
	}
}

func TestParse(t *testing.T) {
	_, err := Parse([]byte(full + full))
	wantError(t, err, "line 66: the document holds 2 alerts")

	alert, err := Parse([]byte(with("polygon", "x")))
	if !errors.Is(err, ErrArea) || alert == nil || alert.Identifier != "flood-2" {
		t.Errorf("Parse = %v, %v; want the alert and ErrArea", alert, err)
	}
	if _, err := Parse(nil); !errors.Is(err, ErrNoAlert) {
		t.Errorf("Parse(nil) = %v", err)
	}
}

func TestReaderFails(t *testing.T) {
	if _, err := Read(iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Read = %v", err)
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for n := range len(strings.TrimSpace(full)) {
		if _, err := Parse([]byte(full[:n])); err == nil {
			t.Fatalf("the first %d bytes were read as an alert", n)
		}
	}
}
