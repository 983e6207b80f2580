package network

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding/unicode"
)

// Sizes in bytes.
const (
	maxFile    = 1 << 30
	maxFeature = 4 << 20
	maxRow     = 256 << 10
)

var (
	errFileTooLarge = fmt.Errorf("the inventory is larger than %d MiB: leave out the columns or properties that are not used", maxFile>>20)
	errTooLong      = errors.New("too long")
)

// Read reads an inventory in CSV or GeoJSON, as the package comment describes.
// It never passes over a row silently: see [Inventory.Notes]. The first fault ends
// it, with an [*Error] if the fault has a place.
//
// It refuses more than 2,000,000 cells, 20,000,000 geocodes or as many points of
// coverage, a row over 256 KiB, a feature over 4 MiB and a file over 1 GiB. The
// file is not held in memory.
func Read(r io.Reader) (*Inventory, error) {
	if r == nil {
		return nil, errors.New("no inventory to read")
	}
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > maxFile {
			return nil, errFileTooLarge
		}
	}
	src := &source{limit: maxFile}
	text := bufio.NewReaderSize(src, 32<<10)
	var err error
	if src.r, err = decode(r); err != nil {
		return nil, err
	}

	b := newBuilder()
	if start, _ := text.Peek(4 << 10); bytes.HasPrefix(bytes.TrimSpace(start), []byte("{")) {
		err = readGeoJSON(b, text, src)
	} else {
		err = readCSV(b, text)
	}
	if err != nil {
		return nil, err
	}
	return b.finish()
}

// decode returns r as UTF-8 with no byte-order mark. Other bytes pass through,
// since a legacy code page does no harm in a column that is ignored.
func decode(r io.Reader) (io.Reader, error) {
	var start [4]byte
	n, err := io.ReadFull(r, start[:])
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, err
	}
	text := io.MultiReader(bytes.NewReader(bytes.TrimPrefix(start[:n], []byte("\uFEFF"))), r)
	utf16 := func(order unicode.Endianness) io.Reader {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(text)
	}
	switch magic := string(start[:]); {
	case n < len(start):
	case magic == "PK\x03\x04", magic == "\xD0\xCF\x11\xE0":
		return nil, errors.New("this is a workbook or a zip archive: save the cells as CSV")
	case magic[:2] == "\x1F\x8B":
		return nil, errors.New("this is compressed with gzip: unpack it first")
	case magic[:2] == "\x00\x00", magic[2:] == "\x00\x00":
		return nil, errors.New("this is UTF-32, or not text: save the cells as UTF-8")
	case start[1] == 0, magic[:2] == "\xFF\xFE":
		return utf16(unicode.LittleEndian), nil
	case start[0] == 0, magic[:2] == "\xFE\xFF":
		return utf16(unicode.BigEndian), nil
	}
	return text, nil
}

// A source ends every line with LF alone, and bounds what a parser may take in
// before it has a whole feature.
type source struct {
	r       io.Reader
	limit   int // for pending
	pending int // bytes since the last call of settle
	total   int
	afterCR bool
}

// settle says that a feature is complete.
func (s *source) settle() { s.pending = 0 }

func (s *source) Read(p []byte) (n int, err error) {
	switch {
	case s.total > maxFile:
		return 0, errFileTooLarge
	case s.pending > s.limit:
		return 0, errTooLong
	}
	// Fill p: after each short read a JSON decoder scans its white space again.
	for n < len(p) && err == nil {
		var more int
		more, err = s.r.Read(p[n:])
		n += more
	}
	s.total += n
	s.pending += n
	text := p[:0]
	for rest := p[:n]; len(rest) > 0; {
		if s.afterCR {
			rest = bytes.TrimPrefix(rest, []byte("\n"))
		}
		var line []byte
		line, rest, s.afterCR = bytes.Cut(rest, []byte("\r"))
		if text = append(text, line...); s.afterCR {
			text = append(text, '\n')
		}
	}
	return len(text), err
}
