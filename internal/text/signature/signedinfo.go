package signature

import (
	"bytes"
	"crypto"
	"crypto/ecdsa"
	"crypto/rsa"
	_ "crypto/sha256" // for crypto.Hash.New
	_ "crypto/sha512"
	"crypto/x509"
	"encoding/asn1"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"
	"github.com/russellhaering/goxmldsig/etreeutils"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// SHA-1 is in neither table: two alerts can be made to share its digest.
var (
	signatureMethods = map[string]x509.SignatureAlgorithm{
		dsig.RSASHA256SignatureMethod: x509.SHA256WithRSA, dsig.ECDSASHA256SignatureMethod: x509.ECDSAWithSHA256,
		dsig.RSASHA384SignatureMethod: x509.SHA384WithRSA, dsig.ECDSASHA384SignatureMethod: x509.ECDSAWithSHA384,
		dsig.RSASHA512SignatureMethod: x509.SHA512WithRSA, dsig.ECDSASHA512SignatureMethod: x509.ECDSAWithSHA512,
	}
	digestMethods = map[string]crypto.Hash{
		"http://www.w3.org/2001/04/xmlenc#sha256":       crypto.SHA256,
		"http://www.w3.org/2001/04/xmldsig-more#sha384": crypto.SHA384,
		"http://www.w3.org/2001/04/xmlenc#sha512":       crypto.SHA512,
	}
)

// A signedInfo is the part of a signature that the key signs.
type signedInfo struct {
	octets  []byte         // in canonical form
	element *etree.Element // read back from those, so that it holds nothing unsigned
	method  x509.SignatureAlgorithm
}

func readSignedInfo(signature *etree.Element) (*signedInfo, error) {
	el, err := only(signature, "SignedInfo")
	if err != nil {
		return nil, err
	}
	form, err := only(el, "CanonicalizationMethod")
	if err != nil {
		return nil, err
	}
	info := new(signedInfo)
	if info.octets, err = canonicalPart(el, form); err != nil {
		return nil, err
	}
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(info.octets); err != nil {
		return nil, err
	}
	info.element = doc.Root()
	info.method, err = algorithm(signatureMethods, info.element, "SignatureMethod")
	return info, err
}

func algorithm[T any](known map[string]T, el *etree.Element, name string) (method T, err error) {
	if el, err = only(el, name); err != nil {
		return method, err
	}
	method, ok := known[algorithmOf(el)]
	if !ok {
		return method, fmt.Errorf("its %s is %s; sign with RSA or ECDSA, and SHA-256, SHA-384 or SHA-512", name, brief.Quote(algorithmOf(el)))
	}
	return method, nil
}

func algorithmOf(el *etree.Element) string { return el.SelectAttrValue("Algorithm", "") }

// canonicalPart returns the canonical form of an element inside a document, with
// what it inherits.
func canonicalPart(el, form *etree.Element) ([]byte, error) {
	c, inherits, err := canonicalizer(form, true)
	if err != nil {
		return nil, err
	}
	context, err := etreeutils.NSBuildParentContext(el)
	if err != nil {
		return nil, err
	}
	detached, err := etreeutils.NSDetatch(context, el)
	if err != nil {
		return nil, err
	}
	for above := el.Parent(); inherits && above != nil; above = above.Parent() {
		for _, name := range []string{"xml:lang", "xml:space"} {
			if a := above.SelectAttr(name); a != nil && detached.SelectAttr(name) == nil {
				detached.CreateAttr(name, a.Value)
			}
		}
	}
	return c.Canonicalize(detached)
}

// canonicalizer returns the one that an element names, and whether it is of the
// inclusive kind.
func canonicalizer(form *etree.Element, mayKeepComments bool) (c dsig.Canonicalizer, inclusive bool, err error) {
	name, comments := strings.CutSuffix(algorithmOf(form), "WithComments")
	comments = comments && mayKeepComments
	switch strings.TrimSuffix(name, "#") {
	case strings.TrimSuffix(string(dsig.CanonicalXML10ExclusiveAlgorithmId), "#"):
		prefixes := ""
		if list := form.SelectElement("InclusiveNamespaces"); list != nil {
			prefixes = list.SelectAttrValue("PrefixList", "")
		}
		if comments {
			return dsig.MakeC14N10ExclusiveWithCommentsCanonicalizerWithPrefixList(prefixes), false, nil
		}
		return dsig.MakeC14N10ExclusiveCanonicalizerWithPrefixList(prefixes), false, nil
	case string(dsig.CanonicalXML10RecAlgorithmId), string(dsig.CanonicalXML11AlgorithmId): // alike on a whole element
		if comments {
			return dsig.MakeC14N11WithCommentsCanonicalizer(), true, nil
		}
		return dsig.MakeC14N11Canonicalizer(), true, nil
	}
	return nil, false, fmt.Errorf("its signature uses %s, which is no canonical form of the whole alert", brief.Quote(algorithmOf(form)))
}

// signedBy reports whether value is the signature of the certificate's key.
func (info *signedInfo) signedBy(c *x509.Certificate, value []byte) bool {
	switch key := c.PublicKey.(type) {
	case *rsa.PublicKey:
		const mostBits = 16384 // a key that an alert carries could otherwise take minutes
		return key.N.BitLen() <= mostBits && c.CheckSignature(info.method, info.octets, value) == nil
	case *ecdsa.PublicKey:
		// XML Signature 1.1 6.4.3 has r and s side by side, where X.509 has ASN.1.
		half := len(value) / 2
		der, err := asn1.Marshal([]*big.Int{new(big.Int).SetBytes(value[:half]), new(big.Int).SetBytes(value[half:])})
		return err == nil && c.CheckSignature(info.method, info.octets, der) == nil
	}
	return false
}

// covered returns the alert in canonical form, if a reference has its digest.
// Other references, such as to the properties of the signature, concern nothing
// that is acted on.
func (info *signedInfo) covered(doc *etree.Document, signature *etree.Element) ([]byte, error) {
	references := children(info.element, "Reference")
	at := slices.IndexFunc(references, func(r *etree.Element) bool { return names(r, doc.Root()) })
	if at < 0 {
		return nil, errors.New(`its signature is not over the whole alert; it needs a Reference with URI=""`)
	}
	reference := references[at]
	hash, err := algorithm(digestMethods, reference, "DigestMethod")
	if err != nil {
		return nil, err
	}
	want, err := decode(reference, "DigestValue")
	if err != nil {
		return nil, err
	}
	c, err := transform(reference)
	if err != nil {
		return nil, err
	}
	alert := doc.Root().Copy()
	alert.RemoveChildAt(signature.Index())
	octets, err := c.Canonicalize(alert)
	if err != nil {
		return nil, err
	}
	var before, after []byte
	if reference.SelectAttrValue("URI", "") == "" {
		before, after = instructions(doc)
	}
	digest := hash.New()
	digest.Write(slices.Concat(before, octets, after))
	if !bytes.Equal(digest.Sum(nil), want) {
		return nil, errors.New("it has changed since it was signed, if only in its white space")
	}
	return octets, nil
}

// names reports whether a reference is to the document or to its root.
func names(reference, root *etree.Element) bool {
	uri := reference.SelectAttrValue("URI", "")
	return uri == "" || slices.ContainsFunc(root.Attr, func(a etree.Attr) bool {
		return strings.EqualFold(a.Key, "id") && uri == "#"+a.Value
	})
}

// transform returns the canonical form that a reference asks for. Any transform
// but the enveloped signature's and that one could leave a part unsigned. Comments
// never count (XML Signature 1.1 4.4.3.3).
func transform(reference *etree.Element) (dsig.Canonicalizer, error) {
	steps := children(reference, "Transforms", "Transform")
	if len(steps) == 0 || len(steps) > 2 || algorithmOf(steps[0]) != string(dsig.EnvelopedSignatureAltorithmId) {
		return nil, errors.New("its signature must have the enveloped-signature transform, and after it at most a canonical form")
	}
	if len(steps) == 1 {
		return dsig.MakeC14N11Canonicalizer(), nil
	}
	c, _, err := canonicalizer(steps[1], false)
	return c, err
}
