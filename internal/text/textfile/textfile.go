// Package textfile reads text as editors and spreadsheets save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// ErrTooLarge is wrapped by the error for a file past the limit.
var ErrTooLarge = errors.New("the file is larger than the limit")

// An EncodingError is text that is neither UTF-8 nor UTF-16.
type EncodingError struct {
	Line  int
	Cause string
}

func (e *EncodingError) Error() string {
	return fmt.Sprintf("line %d: %s; save the file as UTF-8", e.Line, e.Cause)
}

// Read reads at most limit bytes and returns them as [Decode] does.
func Read(r io.Reader, limit int64) ([]byte, error) {
	data, err := ReadBytes(r, limit)
	if err != nil {
		return nil, err
	}
	return Decode(data)
}

// ReadBytes reads all of r, and refuses more than limit bytes.
func ReadBytes(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("%w of %s", ErrTooLarge, size(limit))
	}
	return data, nil
}

func size(n int64) string {
	if n%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}

// Decode returns UTF-8 or UTF-16 text as UTF-8 with no byte order mark. A
// legacy code page cannot be told from another, so it is refused.
func Decode(data []byte) ([]byte, error) {
	if order, ok := utf16Order(data); ok {
		var err error
		if data, err = decodeUTF16(data, order); err != nil {
			return nil, err
		}
	}
	data = bytes.TrimLeft(data, "\uFEFF")
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		return data, nil
	}
	for at := 0; ; {
		r, n := utf8.DecodeRune(data[at:])
		if r == 0 || r == utf8.RuneError && n <= 1 {
			return nil, fault(data, at, fmt.Sprintf("byte 0x%02X is not UTF-8 text", data[at]))
		}
		at += n
	}
}

// utf16Order recognises UTF-16 by its mark, or by the zero byte that an ASCII
// first character has.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	if len(data) < 2 {
		return unicode.BigEndian, false
	}
	switch a, b := data[0], data[1]; {
	case a == 0xFF && b == 0xFE, a != 0 && b == 0:
		return unicode.LittleEndian, true
	case a == 0xFE && b == 0xFF, a == 0 && b != 0:
		return unicode.BigEndian, true
	}
	return unicode.BigEndian, false
}

func decodeUTF16(data []byte, order unicode.Endianness) ([]byte, error) {
	text, err := unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data)
	if err != nil {
		return nil, err
	}
	// The decoder puts U+FFFD in place of an odd byte or half a surrogate pair.
	if at := bytes.IndexRune(text, utf8.RuneError); at >= 0 {
		return nil, fault(text, at, "the UTF-16 text is damaged")
	}
	return text, nil
}

func fault(text []byte, at int, cause string) error {
	return &EncodingError{Line: 1 + bytes.Count(text[:at], []byte("\n")), Cause: cause}
}
