// Package journal is the outer form of state format 2: named records in a JSON
// document that grows by one line for each change. It does no I/O.
//
//	{"format":"tocsin-state","version":2,"committed":"0000000002/1c291ca3","journal":[
//	 "5f0a33b1 head=AgQ b1=CAoM"
//	,"9d3e8c07 head=AgY b1"
//	]}
//
// A line is a CRC-32C and some records, each a name and its octets in base64. A
// name alone removes the record. The checksum of a line runs on from that of the
// line before. The header says how many lines the file has at least, and the
// checksum of the last of those, so a file that is cut short is told from one whose
// writer died in the middle of a line that nobody was told of.
package journal

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strconv"
)

// What the document says that it is.
const (
	Format  = "tocsin-state"
	Version = 2
)

const (
	opening = `{"format":"tocsin-state","version":2,"committed":"`
	middle  = `","journal":[` + "\n"
	// Trailer ends the document. A new line is written over it, and then it again.
	Trailer = "]}\n"

	markSize = len("0000000002/1c291ca3")
	// MarkOffset is where in the document [Mark.Append] writes.
	MarkOffset = len(opening)
	headerSize = MarkOffset + markSize + len(middle)
)

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	text       = base64.RawStdEncoding.Strict()
)

// Records is a state, by the names of its records. Nobody changes their octets.
//
// It is an [io.Writer] and an [io.Reader] only so that it can be handed to
// cbc.Centre.Save and cbc.Restore, which then take or give the records as they are.
type Records map[string][]byte

var errNotOctets = errors.New("records are no stream of octets")

func (Records) Write([]byte) (int, error) { return 0, errNotOctets }
func (Records) Read([]byte) (int, error)  { return 0, errNotOctets }

// Size returns about how many octets a document with just these records takes.
func (r Records) Size() (size int) {
	for name, data := range r {
		size += len(name) + 2 + text.EncodedLen(len(data))
	}
	return headerSize + size
}

// A Mark is the place after some lines.
type Mark struct {
	Lines int
	Sum   uint32
}

// Append appends the mark as the header has it.
func (m Mark) Append(b []byte) []byte { return fmt.Appendf(b, "%010d/%08x", m.Lines, m.Sum) }

// Line returns the line that takes a state from before to after, and the mark that
// follows it. If nothing has changed there is no line.
func (m Mark) Line(before, after Records) ([]byte, Mark) {
	var names []string
	size := 0
	for name, data := range after {
		if old, ok := before[name]; !ok || !bytes.Equal(old, data) {
			names, size = append(names, name), size+len(name)+2+text.EncodedLen(len(data))
		}
	}
	for name := range maps.Keys(before) {
		if _, ok := after[name]; !ok {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil, m
	}
	slices.Sort(names)
	const start = len(`,"5f0a33b1`)
	line := append(make([]byte, 0, start+size+16), `,"5f0a33b1`...)
	if m.Lines == 0 {
		line[0] = ' '
	}
	for _, name := range names {
		line = append(append(line, ' '), name...)
		if data, ok := after[name]; ok {
			line = text.AppendEncode(append(line, '='), data)
		}
	}
	next := Mark{m.Lines + 1, crc32.Update(m.Sum, castagnoli, line[start:])}
	copy(line[2:], fmt.Sprintf("%08x", next.Sum))
	return append(line, '"', '\n'), next
}

// Document returns the whole of a state, and the mark at its end.
func Document(r Records) ([]byte, Mark) {
	line, end := Mark{}.Line(nil, r)
	return slices.Concat([]byte(opening), end.Append(nil), []byte(middle), line, []byte(Trailer)), end
}

// A Parsed is what a document holds.
type Parsed struct {
	Records Records
	End     Mark
	// Tail is where the next line goes, or 0 if the document is not just as it was
	// written, and has to be written anew before it can grow.
	Tail int
}

// Plain reports whether a document starts just as one of this version is written.
func Plain(data []byte) bool {
	return len(data) >= headerSize && bytes.HasPrefix(data, []byte(opening)) && bytes.HasPrefix(data[MarkOffset+markSize:], []byte(middle))
}

// Parse reads a [Plain] document. A last line that was never committed may be torn.
func Parse(data []byte) (*Parsed, error) {
	committed := string(data[MarkOffset : MarkOffset+markSize])
	var lines [][]byte
	rest := data[headerSize:]
	for {
		line, after, whole := bytes.Cut(rest, []byte("\"\n"))
		if !whole || len(line) < 2 || line[1] != '"' || line[0] != ',' && (line[0] != ' ' || len(lines) > 0) {
			break
		}
		lines, rest = append(lines, line[2:]), after
	}
	p, err := Replay(committed, lines)
	switch {
	case err != nil:
		return nil, err
	case p.End.Lines == len(lines) && string(rest) == Trailer:
		p.Tail = len(data) - len(Trailer)
	case string(p.End.Append(nil)) == committed && p.End.Lines == len(lines) && !torn(rest):
		return nil, fmt.Errorf("at byte %d: it is cut short, or has something after its last line", len(data)-len(rest))
	}
	return p, nil
}

// torn reports whether what follows the last committed line can be what a writer left.
// It writes the line and the trailer in one piece, which may land in parts.
func torn(rest []byte) bool {
	return len(rest) > 0 && (rest[0] == ',' || rest[0] == 0 || len(rest) > len(Trailer) && bytes.HasPrefix(rest, []byte(Trailer+"\x00")))
}

// Replay returns the state after some lines, given without their quotes. Those
// that the header counts must be sound. Of the others, the last may be torn.
func Replay(committed string, lines [][]byte) (*Parsed, error) {
	p := &Parsed{Records: Records{}}
	count, err := strconv.Atoi(committed[:min(len(committed), 10)])
	if err != nil || count < 1 {
		return nil, fmt.Errorf("its count of lines is %.30q", committed)
	}
	if len(lines) < count {
		return nil, fmt.Errorf("it is cut short or changed: it has %d whole lines of %d", len(lines), count)
	}
	latest := map[string][]byte{} // still in base64, as most of a long journal is outdated
	for i, line := range lines {
		sum, fields, _ := bytes.Cut(line, []byte(" "))
		next := Mark{i + 1, crc32.Update(p.End.Sum, castagnoli, line[len(sum):])}
		sound := string(sum) == fmt.Sprintf("%08x", next.Sum) && (next.Lines != count || string(next.Append(nil)) == committed)
		if !sound && next.Lines > count && next.Lines == len(lines) {
			break
		} else if !sound {
			return nil, fmt.Errorf("the checksum of line %d of its journal shows that it has changed since it was saved", i+1)
		}
		for field := range bytes.SplitSeq(fields, []byte(" ")) {
			if name, data, ok := bytes.Cut(field, []byte("=")); ok {
				latest[string(name)] = data
			} else {
				delete(latest, string(name))
			}
		}
		p.End = next
	}
	for name, data := range latest {
		if p.Records[name], err = text.AppendDecode(nil, data); err != nil {
			return nil, fmt.Errorf("record %.30q: %w", name, err)
		}
	}
	return p, nil
}
