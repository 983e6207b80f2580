package signature

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

// A canonical form costs the nodes times their depth and their namespaces.
const (
	maxNodes    = 200_000 // tags and attributes
	maxDepth    = 16
	maxPrefixes = 32
)

// parse reads a document whose one root is an alert.
func parse(data []byte) (*etree.Document, error) {
	if bytes.Count(data, []byte("<"))+bytes.Count(data, []byte("=")) > maxNodes {
		return nil, fmt.Errorf("it has more than %d tags and attributes, the limit for a signed alert", maxNodes)
	}
	doc := etree.NewDocument()
	doc.ReadSettings = etree.ReadSettings{MaxDepth: maxDepth, CharsetReader: fromCharset}
	// A byte order mark, or UTF-16, counts for more than the declaration.
	if text, err := textfile.Decode(data); err == nil && !bytes.Equal(text, data) {
		data, doc.ReadSettings.CharsetReader = text, nil
	}
	if err := doc.ReadFromBytes(data); errors.Is(err, etree.ErrMaxDepth) {
		return nil, fmt.Errorf("its elements nest more than %d deep, the limit for a signed alert", maxDepth)
	} else if err != nil {
		return nil, fmt.Errorf("a signed alert must be strict XML: %.200s", err.Error())
	}
	for _, token := range doc.Child {
		if _, ok := token.(*etree.Directive); ok {
			return nil, errors.New("it has a DOCTYPE, which a signature does not cover")
		}
	}
	switch roots := doc.ChildElements(); {
	case len(roots) != 1:
		return nil, fmt.Errorf("the document has %d root elements; a signed alert must stand alone", len(roots))
	case roots[0].Tag != "alert":
		return nil, fmt.Errorf("it is wrapped in %s; a signed alert must be the root of its document", brief.Quote(roots[0].Tag))
	}
	prefixes := map[string]bool{}
	if collectPrefixes(doc.Root(), prefixes); len(prefixes) > maxPrefixes {
		return nil, fmt.Errorf("it declares more than %d namespace prefixes, the limit for a signed alert", maxPrefixes)
	}
	return doc, nil
}

// fromCharset goes by IANA's names, as the signer's XML parser did.
func fromCharset(name string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf") {
		return r, nil
	}
	charset, err := ianaindex.IANA.Encoding(name)
	if err != nil || charset == nil {
		return nil, fmt.Errorf("the encoding %s is unknown", brief.Quote(name))
	}
	return charset.NewDecoder().Reader(r), nil
}

func collectPrefixes(el *etree.Element, prefixes map[string]bool) {
	for _, a := range el.Attr {
		if a.Space == "xmlns" {
			prefixes[a.Key] = true
		}
	}
	for _, child := range el.ChildElements() {
		collectPrefixes(child, prefixes)
	}
}

// children returns the elements of XML Signature at a path below el.
func children(el *etree.Element, path ...string) []*etree.Element {
	if len(path) == 0 {
		return []*etree.Element{el}
	}
	var found []*etree.Element
	for _, child := range el.ChildElements() {
		if child.Tag == path[0] && child.NamespaceURI() == dsig.Namespace {
			found = append(found, children(child, path[1:]...)...)
		}
	}
	return found
}

// only is [children] for a path that must lead to one element.
func only(el *etree.Element, path ...string) (*etree.Element, error) {
	found := children(el, path...)
	if len(found) != 1 {
		return nil, fmt.Errorf("its signature has %d of %s, where one is needed", len(found), strings.Join(path, "/"))
	}
	return found[0], nil
}

// decode returns the octets that the one element at a path holds in base64.
func decode(el *etree.Element, path ...string) ([]byte, error) {
	el, err := only(el, path...)
	if err != nil {
		return nil, err
	}
	octets, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(el.Text()), ""))
	if err != nil || len(octets) == 0 {
		return nil, fmt.Errorf("the %s of its signature is empty, or is not base64", el.Tag)
	}
	return octets, nil
}

// instructions returns the processing instructions before and after the root, in
// canonical form (Canonical XML 1.0 2.3). A style sheet is named by one.
func instructions(doc *etree.Document) (before, after []byte) {
	for _, token := range doc.Child {
		p, ok := token.(*etree.ProcInst)
		if !ok || p.Target == "xml" {
			continue
		}
		text := "<?" + p.Target + " " + strings.ReplaceAll(p.Inst, "\r\n", "\n") + "?>"
		if p.Inst == "" {
			text = "<?" + p.Target + "?>"
		}
		if p.Index() < doc.Root().Index() {
			before = append(before, text+"\n"...)
		} else {
			after = append(after, "\n"+text...)
		}
	}
	return before, after
}
