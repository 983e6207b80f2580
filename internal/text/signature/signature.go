// Package signature reads CAP alerts that carry an enveloped XML signature
// (CAP 1.2 3.3.4), and hands on only what the signature covers.
//
// goxmldsig makes the canonical forms. Its validator is not used: it follows no
// chain, stops at 1,000 elements, which a list of geocodes passes, and does not
// read ECDSA signatures in the form that XML Signature gives them.
package signature

import (
	"bytes"
	"cmp"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/beevik/etree"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

// ErrUntrusted is wrapped by the error for an alert that no trusted signature covers.
var ErrUntrusted = errors.New("the alert is not trusted")

// Trust is the certificates of signers, or of authorities that vouch for them.
type Trust []*x509.Certificate

// TidyPEM undoes what befalls PEM files: other line ends, being joined with their byte
// order marks or with no line between, and being pasted with indents.
func TidyPEM(text []byte) []byte {
	lines := bytes.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("\r\n\uFEFF\x1a", r) })
	for i, line := range lines {
		lines[i] = bytes.TrimSpace(line)
	}
	return bytes.ReplaceAll(bytes.Join(lines, []byte("\n")), []byte("----------"), []byte("-----\n-----"))
}

// ReadTrust reads one or more certificates in PEM.
func ReadTrust(r io.Reader) (Trust, error) {
	data, err := textfile.ReadBytes(r, 4<<20)
	if err != nil {
		return nil, err
	}
	if _, err := x509.ParseCertificates(data); err == nil && len(data) > 0 {
		return nil, errors.New(`it is in DER; "openssl x509 -inform DER" turns it into PEM`)
	}
	if data, err = textfile.Decode(data); err != nil {
		return nil, err
	}
	data = TidyPEM(data)

	var trust Trust
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		if block.Type != "CERTIFICATE" {
			return nil, fmt.Errorf("block %d is a %.40q; the file must hold certificates alone", len(trust)+1, block.Type)
		}
		certificate, err := x509.ParseCertificate(block.Bytes)
		if err != nil {
			return nil, fmt.Errorf("certificate %d: %w", len(trust)+1, err)
		}
		trust = append(trust, certificate)
	}
	switch begun := bytes.Count(data, []byte("-----BEGIN")); {
	case begun == 0:
		return nil, errors.New(`it has no line "-----BEGIN CERTIFICATE-----"; give certificates in PEM`)
	case begun > len(trust):
		return nil, fmt.Errorf("of its %d PEM blocks only %d can be read; one is cut short or damaged", begun, len(trust))
	}
	return trust, nil
}

// Verify returns the alert that is the root of a document, if one of its
// signatures covers all of it and was made under a certificate that is trusted at
// the time now. The alert is read from the very octets that were signed.
//
// The document must have passed the limits of [cap.Read], which gave its line.
func (t Trust) Verify(document []byte, line int, now time.Time) (cap.Entry, error) {
	signed, err := t.signedOctets(document, now)
	if err != nil {
		return cap.Entry{}, fmt.Errorf("%w: %w", ErrUntrusted, err)
	}
	// The blank lines keep the places in messages close to those in the document.
	entries, err := cap.Read(io.MultiReader(strings.NewReader(strings.Repeat("\n", max(line-1, 0))), bytes.NewReader(signed)))
	if err != nil {
		return cap.Entry{}, err
	}
	if len(entries) > 1 {
		return cap.Entry{}, fmt.Errorf("%w: it has other alerts inside it", ErrUntrusted)
	}
	entries[0].Signed = true
	return entries[0], nil
}

func (t Trust) signedOctets(document []byte, now time.Time) ([]byte, error) {
	doc, err := parse(document)
	if err != nil {
		return nil, err
	}
	const most = 4 // an issuer's, and those of the systems that passed it on
	signatures := children(doc.Root(), "Signature")
	switch {
	case len(signatures) == 0:
		return nil, errors.New("it is not signed; the alert element needs an enveloped XML signature")
	case len(signatures) > most:
		return nil, fmt.Errorf("it has %d signatures, and at most %d are read", len(signatures), most)
	}
	var fault error
	for i, signature := range signatures {
		signed, err := t.check(doc, signature, now)
		if err == nil {
			return signed, nil
		}
		if len(signatures) > 1 {
			err = fmt.Errorf("signature %d: %w", i+1, err)
		}
		if fault != nil {
			err = fmt.Errorf("%w; %w", fault, err)
		}
		fault = err
	}
	return nil, fault
}

// check is the core validation of XML Signature 1.1 3.2. The key comes first, so
// that a stranger's alert costs no canonical form of the whole.
func (t Trust) check(doc *etree.Document, signature *etree.Element, now time.Time) ([]byte, error) {
	info, err := readSignedInfo(signature)
	if err != nil {
		return nil, err
	}
	value, err := decode(signature, "SignatureValue")
	if err != nil {
		return nil, err
	}
	carried, err := carriedCertificates(signature)
	if err != nil {
		return nil, err
	}
	if err := t.vouch(carried, now, func(c *x509.Certificate) bool { return info.signedBy(c, value) }); err != nil {
		return nil, err
	}
	return info.covered(doc, signature)
}

// vouch finds the signer, and a chain from it to a trusted certificate.
func (t Trust) vouch(carried []*x509.Certificate, now time.Time, signed func(*x509.Certificate) bool) error {
	options := x509.VerifyOptions{
		Roots: pool(t), Intermediates: pool(carried), CurrentTime: now,
		KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageAny},
	}
	var fault error
	for _, signer := range append(carried, t...) {
		if !signed(signer) {
			continue
		}
		_, err := signer.Verify(options)
		if err == nil {
			return nil
		}
		fault = cmp.Or(fault, fmt.Errorf("it is signed by %.100q, whose certificate is not accepted: %w", signer.Subject, err))
	}
	return cmp.Or(fault, errors.New("its signature fits no trusted certificate, and none that it carries"))
}

func pool(certificates []*x509.Certificate) *x509.CertPool {
	p := x509.NewCertPool()
	for _, c := range certificates {
		p.AddCert(c)
	}
	return p
}

func carriedCertificates(signature *etree.Element) ([]*x509.Certificate, error) {
	const most = 10
	var carried []*x509.Certificate
	for _, el := range children(signature, "KeyInfo", "X509Data", "X509Certificate") {
		der, err := decode(el)
		if err != nil {
			return nil, err
		}
		certificate, err := x509.ParseCertificate(der)
		if err != nil {
			return nil, fmt.Errorf("certificate %d of its signature: %w", len(carried)+1, err)
		}
		if carried = append(carried, certificate); len(carried) > most {
			return nil, fmt.Errorf("its signature carries more than %d certificates", most)
		}
	}
	return carried, nil
}
