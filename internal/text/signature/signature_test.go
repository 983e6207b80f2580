package signature_test

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/signtest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/internal/text/signature"
)

const (
	exclusive = "http://www.w3.org/2001/10/xml-exc-c14n#"
	inclusive = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315"
)

func read(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// unsigned returns the example with an empty signature, after some pairs of replacements.
func unsigned(tb testing.TB, edits ...string) string {
	tb.Helper()
	text := read(tb, filepath.Join(testkit.Root(tb), "examples", "flood.xml"))
	return edit(tb, strings.Replace(text, "</alert>", signtest.Template+"</alert>", 1), edits...)
}

func edit(tb testing.TB, text string, edits ...string) string {
	tb.Helper()
	for ; len(edits) > 0; edits = edits[2:] {
		if !strings.Contains(text, edits[0]) {
			tb.Fatalf("there is no %q to replace", edits[0])
		}
		text = strings.ReplaceAll(text, edits[0], edits[1])
	}
	return text
}

func verify(trusted *signtest.Signer, document string) (cap.Entry, error) {
	return signature.Trust{trusted.Certificate}.Verify([]byte(document), 2, time.Now())
}

func TestWhatXmlsecSignsIsAccepted(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		t.Fatal(err)
	}
	root := signtest.New(t, "root", nil, nil)
	office := signtest.New(t, "office", nil, signtest.New(t, "ministry", nil, root))
	withRSA := signtest.New(t, "rsa", key, root)
	transform := func(name string) []string {
		return []string{exclusive, name, "</Transforms>", `<Transform Algorithm="` + name + `"/></Transforms>`, "<SignedInfo>", "<SignedInfo><!-- a -->", "<status>", "<!-- b --><status>"}
	}
	for name, c := range map[string]struct {
		signer, trusted *signtest.Signer
		edits, flags    []string
	}{
		"self-signed":             {signer: root},
		"through an intermediate": {},
		"the signer's own":        {trusted: office},
		"no key info":             {trusted: office, edits: []string{"<KeyInfo><X509Data/></KeyInfo>", ""}},
		"RSA":                     {signer: withRSA, edits: []string{"ecdsa-", "rsa-"}},
		"SHA-512":                 {signer: withRSA, edits: []string{"ecdsa-", "rsa-", "sha256", "sha512"}},
		"exclusive":               {edits: transform(exclusive)},
		"exclusive with comments": {edits: transform(exclusive + "WithComments")},
		"inclusive":               {edits: transform(inclusive)},
		"inclusive with comments": {edits: transform(inclusive + "#WithComments")},
		"version 1.1":             {edits: transform("http://www.w3.org/2006/12/xml-c14n11")},
		"inherited names":         {edits: []string{exclusive, inclusive, "<alert ", `<alert xml:lang="sl" xmlns:x="urn:x" `}},
		"a comment":               {edits: []string{"Go to", "Go<!-- not --> to"}},
		"CDATA and references":    {edits: []string{"Go to", "<![CDATA[<&>]]>&#13;&quot;"}},
		"a style sheet":           {edits: []string{"<alert ", `<?xml-stylesheet href="a.xsl"?><!-- c --><alert `, "</alert>", "</alert><?end?>"}},
		"Latin-2":                 {edits: []string{"UTF-8", "ISO-8859-2", "š", "\xb9", "č", "\xe8"}},
		"by the root's id":        {edits: []string{"<alert ", `<alert Id="a" `, `URI=""`, `URI="#a"`}, flags: []string{"--id-attr:Id", "alert"}},
		"2,000 geocodes":          {edits: []string{"</area>", strings.Repeat("<geocode><valueName>A</valueName><value>1</value></geocode>", 1000) + "</area>"}},
	} {
		t.Run(name, func(t *testing.T) {
			if c.signer == nil {
				c.signer = office
			}
			if c.trusted == nil {
				c.trusted = root
			}
			document := c.signer.Fill(t, unsigned(t, c.edits...), c.flags...)
			got, err := verify(c.trusted, document)
			if err != nil || got.Err != nil || !got.Signed {
				t.Fatalf("got %v, %v, signed %v", err, got.Err, got.Signed)
			}
			want, _ := cap.Parse([]byte(document))
			if diff := cmp.Diff(want, got.Alert); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestSavingKeepsASignature(t *testing.T) {
	signer := signtest.New(t, "office", nil, nil)
	signed := signer.Fill(t, unsigned(t))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(signed)
	for name, document := range map[string]string{"CRLF": edit(t, signed, "\n", "\r\n"), "a mark": "\uFEFF" + signed, "UTF-16": wide} {
		if entry, err := verify(signer, document); err != nil || entry.Line != 2 {
			t.Errorf("%s: line %d, %v", name, entry.Line, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	signer := signtest.New(t, "office", nil, nil)
	signed := signer.Fill(t, unsigned(t))
	_, rest, _ := strings.Cut(signed, "<alert")
	body := "<alert" + rest
	seal := body[strings.Index(body, "<Signature"):strings.Index(body, "</alert>")]
	forged := edit(t, body, seal, "", "upper floor", "cellar")
	filter := `<Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><XPath>not(ancestor-or-self::*[local-name()='info'])</XPath></Transform>`
	prefixes := ""
	for i := range 40 {
		prefixes += fmt.Sprintf(`xmlns:p%d="urn:x" `, i)
	}
	for name, c := range map[string]struct{ document, want string }{
		"edited":                {edit(t, signed, "upper floor", "cellar"), "changed since it was signed"},
		"an info added":         {edit(t, signed, "</alert>", "<info/></alert>"), "changed since it was signed"},
		"unsigned":              {forged, "not signed"},
		"an empty signature":    {unsigned(t), "SignatureValue of its signature is empty"},
		"foreign":               {signtest.New(t, "office", nil, nil).Fill(t, unsigned(t)), `signed by "CN=office", whose certificate is not accepted`},
		"a new digest":          {regexp.MustCompile(`<DigestValue>.{4}`).ReplaceAllString(signed, "<DigestValue>AAAA"), "fits no trusted certificate"},
		"in a wrapper":          {"<feed>" + forged + body + "</feed>", `wrapped in "feed"`},
		"before another":        {body + forged, "2 root elements"},
		"inside another":        {edit(t, forged, "</alert>", body+"</alert>"), "not signed"},
		"its signature moved":   {edit(t, forged, "</alert>", edit(t, seal, "</Signature>", "<Object>"+edit(t, body, seal, "")+"</Object></Signature>")+"</alert>"), "changed since it was signed"},
		"a second SignedInfo":   {edit(t, signed, "<SignatureValue>", "<SignedInfo/><SignatureValue>"), "2 of SignedInfo"},
		"an unsigned signature": {edit(t, signed, "</alert>", seal+"</alert>"), "signature 2: it has changed"},
		"only one info":         {signer.Fill(t, strings.Replace(unsigned(t, `URI=""`, `URI="#a"`), "<info>", `<info Id="a">`, 1), "--id-attr:Id", "info"), "not over the whole alert"},
		"all but the infos":     {signer.Fill(t, unsigned(t, "</Transforms>", filter+"</Transforms>")), "no canonical form of the whole alert"},
		"SHA-1":                 {signer.Fill(t, unsigned(t, "ecdsa-sha256", "ecdsa-sha1")), "sign with RSA or ECDSA"},
		"a SHA-1 digest":        {signer.Fill(t, unsigned(t, "2001/04/xmlenc#sha256", "2000/09/xmldsig#sha1")), "DigestMethod"},
		"a DOCTYPE":             {"<!DOCTYPE alert>" + body, "DOCTYPE"},
		"many signatures":       {edit(t, signed, seal, strings.Repeat(seal, 5)), "5 signatures"},
		"many elements":         {edit(t, signed, "</alert>", strings.Repeat("<a/>", 200_000)+"</alert>"), "tags and attributes"},
		"many prefixes":         {edit(t, signed, "<alert ", "<alert "+prefixes), "prefixes"},
		"deep":                  {edit(t, signed, "</alert>", strings.Repeat("<a>", 20)+strings.Repeat("</a>", 20)+"</alert>"), "deep"},
	} {
		if _, err := verify(signer, c.document); !errors.Is(err, signature.ErrUntrusted) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
	if _, err := (signature.Trust{signer.Certificate}).Verify([]byte(signed), 1, time.Now().AddDate(0, 0, 2)); err == nil || !strings.Contains(err.Error(), "expired") {
		t.Errorf("after the certificate's end: %v", err)
	}
}

// A signature does not cover itself or comments, so anyone can add to those.
func TestWhatIsNotSignedIsNotRead(t *testing.T) {
	signer := signtest.New(t, "office", nil, nil)
	signed := signer.Fill(t, unsigned(t))
	want, _ := cap.Parse([]byte(signed))
	padded := edit(t, signed, "upper floor", "upper<!-- --> floor",
		"</Signature>", `<Object><info xmlns="urn:oasis:names:tc:emergency:cap:1.2"><event>Forged</event></info></Object></Signature>`)
	got, err := verify(signer, padded)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.Alert); diff != "" {
		t.Error(diff)
	}
}

// Each published alert is checked against the certificates that it carries.
func TestPublishedAlertsAreJudgedAsXmlsecDoes(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "cap"), "*.xml"))
	xmlsec, accepted := testkit.Tool(t, "xmlsec1"), 0
	for _, path := range paths {
		document := read(t, path)
		carried := regexp.MustCompile(`X509Certificate[^>]*>([^<]{100,})<`).FindStringSubmatch(document)
		if carried == nil || strings.Contains(document, "-sha1") {
			continue
		}
		der, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(strings.ReplaceAll(carried[1], "&#13;", "")), ""))
		certificate, err := x509.ParseCertificate(der)
		if err != nil {
			t.Logf("%s: %v", path, err)
			continue
		}
		_, ours := signature.Trust{certificate}.Verify([]byte(document), 1, certificate.NotBefore)
		theirs := exec.Command(xmlsec, "--verify", "--insecure", "--enabled-reference-uris", "empty,same-doc", "--enabled-key-data", "x509", path).Run()
		if (ours == nil) != (theirs == nil) {
			t.Errorf("%s: we say %v, and xmlsec1 says %v", filepath.Base(path), ours, theirs)
		}
		if t.Logf("%s: %v", filepath.Base(path), ours); ours == nil {
			accepted++
		}
	}
	if accepted == 0 {
		t.Error("no published signature verifies")
	}
}

func TestReadTrust(t *testing.T) {
	signer := signtest.New(t, "office", nil, nil)
	one := read(t, signer.CertificateFile)
	for name, text := range map[string]string{
		"plain": one + one, "as Windows saves it": strings.Repeat("\uFEFF"+edit(t, one, "\n", "\r\n"), 2),
		"with titles": "# The office\n" + one + "\nsubject=CN=office\n" + one, "indented": edit(t, one+one, "\n", " \n\t"),
		"joined with no line end": strings.TrimSpace(one) + one,
	} {
		if trust, err := signature.ReadTrust(strings.NewReader(text)); err != nil || len(trust) != 2 || !trust[1].Equal(signer.Certificate) {
			t.Errorf("%s: %d certificates, %v", name, len(trust), err)
		}
	}
	for want, text := range map[string]string{
		"no line": "", "DER": string(signer.Certificate.Raw), "PRIVATE KEY": one + read(t, signer.KeyFile), "cut short": one + one[:200],
		"certificate 1": "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n",
	} {
		if _, err := signature.ReadTrust(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzVerify holds that no change to a signed document changes what is read.
func FuzzVerify(f *testing.F) {
	signer := signtest.New(f, "office", nil, nil)
	signed := signer.Fill(f, unsigned(f))
	want, _ := cap.Parse([]byte(signed))
	for _, piece := range []string{"<!-- -->", "<?a b?>", "<info/>", ` xmlns="urn:x"`, "<![CDATA[]]>", "<!a>"} {
		f.Add(uint16(strings.Index(signed, "<info>")), uint8(0), piece)
	}
	f.Fuzz(func(t *testing.T, at uint16, cut uint8, piece string) {
		from := int(at) % len(signed)
		document := signed[:from] + piece + signed[min(from+int(cut), len(signed)):]
		if _, err := cap.Read(bytes.NewReader([]byte(document))); err != nil {
			return
		}
		if got, err := verify(signer, document); err == nil && !cmp.Equal(want, got.Alert) {
			t.Error(cmp.Diff(want, got.Alert))
		}
	})
}
