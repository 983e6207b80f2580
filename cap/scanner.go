package cap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A scanner hands out the tokens of a document, within the limits. It remembers
// its first error, and has no more tokens after it.
//
// encoding/xml passes a DOCTYPE through unread and knows only the five built-in
// entities, so there is nothing here to switch off expansion or fetching.
type scanner struct {
	source
	budget  *budget
	decoder *xml.Decoder
	err     error

	linesBefore  int // of the outer document, when this one is embedded in it
	line, column int // where the last token starts
	depth        int
}

var laterXML = regexp.MustCompile(`^\s*<\?xml\s+version=["']1\.([1-9])["']`)

func newScanner(src source, b *budget) scanner {
	// XML 1.0 clause 2.8 has any version 1.x read as 1.0; encoding/xml refuses it.
	if m := laterXML.FindSubmatchIndex(src.text[:min(len(src.text), 256)]); m != nil {
		src.text = slices.Concat(src.text[:m[2]], []byte("0"), src.text[m[3]:])
	}
	decoder := xml.NewDecoder(bytes.NewReader(src.text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return scanner{source: src, budget: b, decoder: decoder}
}

// next returns the next token, or nil at the end or after an error. The token's
// bytes are good until the next call.
func (s *scanner) next() xml.Token {
	if s.err != nil {
		return nil
	}
	s.line, s.column = s.position()
	if hasTooManyAttributes(s.text[s.decoder.InputOffset():]) {
		s.stopHere(overLimit(maxAttributes, "attributes on an element"))
		return nil
	}
	token, err := s.decoder.Token()
	switch token.(type) {
	case nil:
		s.stop(s.explain(err))
	case xml.StartElement:
		if s.depth++; s.depth > s.budget.Depth {
			s.stopHere(overLimit(s.budget.Depth, "levels of nesting"))
			return nil
		}
	case xml.EndElement:
		s.depth--
	}
	return token
}

func (s *scanner) position() (line, column int) {
	line, column = s.decoder.InputPos()
	return s.linesBefore + line, column
}

func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) stopHere(err error) {
	s.stop(&Error{Line: s.line, Column: s.column, Err: err})
}

// hasTooManyAttributes looks ahead through the start tag that text begins with.
func hasTooManyAttributes(text []byte) bool {
	if len(text) < 2 || text[0] != '<' || text[1] == '/' || text[1] == '!' || text[1] == '?' {
		return false
	}
	var open byte // the quote that began the value we are in
	count := 0
	for _, c := range text {
		switch {
		case open != 0:
			if c == open {
				open = 0
			}
		case c == '>':
			return false
		case c == '"' || c == '\'':
			open = c
			if count++; count > maxAttributes {
				return true
			}
		}
	}
	return false
}

// explain turns an error of the decoder into one for the document's author. It
// returns nil at the proper end of the document.
func (s *scanner) explain(err error) error {
	if errors.Is(err, io.EOF) {
		return s.cut
	}
	message := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	entity, isEntity := strings.CutPrefix(message, "invalid character entity ")
	switch {
	case strings.HasPrefix(message, "unexpected EOF"):
		if s.cut != nil {
			return s.cut
		}
		err = errors.New("the document ends inside an element; it was cut short, or an end tag is missing")
	case isEntity && !strings.HasSuffix(entity, ";"):
		err = errors.New(`a bare "&" is not XML; write "&amp;"`)
	case isEntity:
		err = fmt.Errorf("the entity %s is not one of XML's own, and those of a DOCTYPE or of HTML are never expanded; write the text itself", quote(entity))
	default:
		printable := strconv.Quote(shorten(message, 160))
		err = errors.New("not well-formed XML: " + strings.ReplaceAll(printable[1:len(printable)-1], `\"`, `"`))
	}
	line, column := s.position()
	return &Error{Line: line, Column: column, Err: err}
}
