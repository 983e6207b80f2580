package network

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
)

// A jsonStream walks a JSON document of any size, and knows the line and column
// that it has come to.
type jsonStream struct {
	decoder *json.Decoder
	ahead   bytes.Buffer // what the decoder has read from offset on
	offset  int64
	at      place // of offset
}

func newJSONStream(r io.Reader) *jsonStream {
	s := &jsonStream{at: place{line: 1, column: 1}}
	s.decoder = json.NewDecoder(io.TeeReader(r, &s.ahead))
	return s
}

// here returns the place of the next token.
func (s *jsonStream) here() place {
	s.decoder.More() // reads as far as a comma, a colon or the token
	s.advance(int(s.decoder.InputOffset() - s.offset))
	s.advance(s.ahead.Len() - len(bytes.TrimLeft(s.ahead.Bytes(), ",: \t\n")))
	return s.at
}

func (s *jsonStream) advance(n int) {
	passed := s.ahead.Next(max(n, 0))
	s.offset += int64(len(passed))
	s.at.column += len(passed)
	if last := bytes.LastIndexByte(passed, '\n'); last >= 0 {
		s.at.line += bytes.Count(passed, []byte("\n"))
		s.at.column = len(passed) - last
	}
}

// object calls member for each name in an object, to read the value after it.
func (s *jsonStream) object(member func(name string) error) error {
	return s.container('{', "an object", func() error {
		token, err := s.decoder.Token()
		name, ok := token.(string)
		if !ok {
			return s.explain(err, "a name")
		}
		return member(name)
	})
}

// array calls element to read each value in an array.
func (s *jsonStream) array(element func() error) error {
	return s.container('[', "an array", element)
}

func (s *jsonStream) container(open json.Delim, what string, item func() error) error {
	s.here()
	if token, err := s.decoder.Token(); token != open {
		return s.explain(err, what)
	}
	for s.decoder.More() {
		if err := item(); err != nil {
			return err
		}
	}
	if _, err := s.decoder.Token(); err != nil {
		return s.explain(err, "")
	}
	return nil
}

// decode reads the next value into v.
func (s *jsonStream) decode(v any) error {
	s.here()
	if err := s.decoder.Decode(v); err != nil {
		return s.explain(err, "a GeoJSON geometry")
	}
	return nil
}

// end checks that nothing follows the document.
func (s *jsonStream) end() error {
	at := s.here()
	_, err := s.decoder.Token()
	switch _, syntax := errors.AsType[*json.SyntaxError](err); {
	case errors.Is(err, io.EOF):
		return nil
	case err == nil || syntax:
		return at.errorf("more follows the FeatureCollection: put all the features in one")
	}
	return s.explain(err, "")
}

// explain places an error of the decoder, or says what was wanted if the JSON is
// sound but of another kind.
func (s *jsonStream) explain(err error, want string) error {
	_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	_, syntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case err == nil || mistyped:
		return s.at.errorf("need %s here: see RFC 7946 for the form of a FeatureCollection", want)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		s.advance(s.ahead.Len())
		return s.at.errorf("the JSON stops short: the file may have been cut off")
	case errors.Is(err, errTooLong):
		return s.at.errorf("a feature is longer than %d MiB: simplify its polygons", maxFeature>>20)
	case !syntax:
		return err
	}
	// A decoder's offsets leave out its tokens, so find the fault again in the value.
	s.here()
	again, ok := errors.AsType[*json.SyntaxError](json.NewDecoder(bytes.NewReader(s.ahead.Bytes())).Decode(new(json.RawMessage)))
	if ok && again.Error() == err.Error() {
		s.advance(int(again.Offset) - 1)
	}
	return s.at.errorf("not valid JSON: %w", err)
}
