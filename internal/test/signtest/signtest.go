// Package signtest makes certificates for tests, and has xmlsec1 sign with them.
package signtest

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// A Signer is a key and its certificate, which is valid from an hour ago for a day.
// It also serves for TLS on 127.0.0.1.
type Signer struct {
	Certificate              *x509.Certificate
	Key                      crypto.Signer
	CertificateFile, KeyFile string
	issuer                   *Signer
}

// New returns a signer that issuer vouches for, or that vouches for itself if
// that is nil. With no key it makes one, for ECDSA.
func New(tb testing.TB, name string, key crypto.Signer, issuer *Signer) *Signer {
	tb.Helper()
	if key == nil {
		key = must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: name}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(24 * time.Hour),
		IsCA: true, BasicConstraintsValid: true, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
	}
	parent := &Signer{Certificate: template, Key: key}
	if issuer != nil {
		parent = issuer
	}
	der := must(x509.CreateCertificate(rand.Reader, template, parent.Certificate, key.Public(), parent.Key))
	return &Signer{
		Certificate: must(x509.ParseCertificate(der)), Key: key, issuer: issuer,
		CertificateFile: write(tb, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})),
		KeyFile:         write(tb, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(key))})),
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(tb testing.TB, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "file")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// Template is an empty signature as most senders make it, for an ECDSA key.
const Template = `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>
<CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
<SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256"/>
<Reference URI=""><Transforms><Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/></Transforms>
<DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue/></Reference>
</SignedInfo><SignatureValue/><KeyInfo><X509Data/></KeyInfo></Signature>`

// Sign has xmlsec1 sign an alert. It skips the test without that program.
func (s *Signer) Sign(tb testing.TB, alert string) string {
	tb.Helper()
	return s.Fill(tb, strings.Replace(alert, "</alert>", Template+"</alert>", 1))
}

// Fill has xmlsec1 fill in the empty signature of a document.
func (s *Signer) Fill(tb testing.TB, document string, flags ...string) string {
	tb.Helper()
	files := []string{s.KeyFile}
	for link := s; link != nil && (link == s || link.issuer != nil); link = link.issuer {
		files = append(files, link.CertificateFile)
	}
	args := append(append([]string{"--sign", "--privkey-pem", strings.Join(files, ",")}, flags...), write(tb, []byte(document)))
	command := exec.Command(testkit.Tool(tb, "xmlsec1"), args...)
	var complaint strings.Builder
	command.Stderr = &complaint
	signed, err := command.Output()
	if err != nil {
		tb.Fatal(fmt.Errorf("xmlsec1: %w: %s", err, &complaint))
	}
	return string(signed)
}
