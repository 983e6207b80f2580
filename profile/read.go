package profile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

const (
	formatVersion = 2
	maxFileSize   = 64 << 10
)

// A FileError is a fault in a profile file.
type FileError struct {
	Line, Column int    // from 1; 0 if the fault has no place, as with a missing key
	Key          string // such as "text.from"; empty for a fault of syntax
	Err          error
}

func (e *FileError) Error() string {
	place := e.Key
	if e.Line > 0 {
		place = joinNonEmpty(": ", fmt.Sprintf("line %d, column %d", e.Line, e.Column), e.Key)
	}
	return joinNonEmpty(": ", place, fmt.Sprint(e.Err))
}

// Unwrap returns the cause.
func (e *FileError) Unwrap() error { return e.Err }

// Read reads a profile file: TOML of at most 64 KiB, in UTF-8 or UTF-16. A key
// that it leaves out keeps the default profile's value. An unknown key, a bad
// value or a newer version is a [*FileError]. The format is in docs/profiles.md.
func Read(r io.Reader) (*Profile, error) {
	data, err := textfile.Read(r, maxFileSize)
	if err != nil {
		return nil, err
	}
	return parse([]byte(lineEnds.Replace(string(data))))
}

func parse(data []byte) (*Profile, error) {
	f := *defaults() // load replaces slices and maps, and never writes to them
	f.name = ""
	if err := f.load(data); err != nil {
		return nil, err
	}
	return &Profile{&f}, nil
}

// load sets the keys that data has.
func (f *file) load(data []byte) error {
	var document map[string]any
	if err := toml.Unmarshal(data, &document); err != nil {
		return syntaxError(data, err)
	}
	var first fault
	f.setAll(value{v: document, fault: &first})
	if first.err == nil {
		return nil
	}
	e := &FileError{Key: keyName(first.path), Err: first.err}
	e.Line, e.Column = locate(data, first.path)
	return e
}

func syntaxError(data []byte, err error) error {
	// The parser's message may hold a key or a character of the file as it stands.
	message := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return '?'
	}, fmt.Sprintf("%.200s", strings.TrimPrefix(err.Error(), "toml: ")))
	e := new(FileError)
	if located, ok := errors.AsType[*toml.DecodeError](err); ok {
		e.Line, e.Column = located.Position()
		// The parser would name only the first octet of what a word processor put there.
		if r := runeAt(data, e.Line, e.Column); r > unicode.MaxASCII && r != utf8.RuneError {
			message = fmt.Sprintf("%q cannot stand here; use plain spaces and straight quotes", r)
		}
	}
	e.Err = errors.New("not valid TOML: " + message)
	return e
}

func runeAt(data []byte, line, column int) rune {
	for range line - 1 {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	r, _ := utf8.DecodeRune(data[min(column-1, len(data)):])
	return r
}

// keyName writes a path as a dotted key.
func keyName(path []string) string {
	const bare = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
	parts := slices.Clone(path)
	for i, part := range parts {
		if part == "" || len(part) > 60 || strings.Trim(part, bare) != "" {
			parts[i] = brief.Quote(part)
		}
	}
	return strings.Join(parts, ".")
}

// locate returns where the valid TOML in data first writes the key at path.
func locate(data []byte, path []string) (line, column int) {
	var parser unstable.Parser
	parser.Reset(data)
	rest, within := path, true // what the current table's header leaves of path
	for len(path) > 0 && parser.NextExpression() {
		var key *unstable.Node
		if node := parser.Expression(); node.Kind != unstable.KeyValue {
			key, rest, within = follow(node, path)
		} else if within {
			key = find(node, rest)
		}
		if key != nil {
			before := data[:key.Raw.Offset]
			return bytes.Count(before, []byte("\n")) + 1, len(before) - bytes.LastIndexByte(before, '\n')
		}
	}
	return 0, 0
}

// follow walks the dotted key of node along path. It returns the part of the key
// at which path ends, or else what is left of path and whether the key kept to it.
func follow(node *unstable.Node, path []string) (end *unstable.Node, rest []string, within bool) {
	for parts := node.Key(); parts.Next(); {
		if string(parts.Node().Data) != path[0] {
			return nil, nil, false
		}
		if path = path[1:]; len(path) == 0 {
			return parts.Node(), nil, false
		}
	}
	return nil, path, true
}

// find looks for path in a key-value pair and the inline tables that it holds.
func find(pair *unstable.Node, path []string) *unstable.Node {
	key, rest, within := follow(pair, path)
	if within && pair.Value().Kind == unstable.InlineTable {
		for pairs := pair.Value().Children(); key == nil && pairs.Next(); {
			key = find(pairs.Node(), rest)
		}
	}
	return key
}
