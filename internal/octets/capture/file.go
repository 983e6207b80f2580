package capture

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// MagicLen is how much of a file [Detect] needs to see.
const MagicLen = 4

const (
	gzipMagic   = "\x1f\x8b"
	pcapngMagic = "\n\r\r\n"

	// A compressed file can claim any size for little, so these bound what is held.
	maxFrameLen = 16 << 20
	maxRecords  = 1 << 16 // interfaces and host names in a pcapng section
)

// Microsecond and nanosecond files, in each byte order.
var pcapMagics = []string{"\xa1\xb2\xc3\xd4", "\xd4\xc3\xb2\xa1", "\xa1\xb2\x3c\x4d", "\x4d\x3c\xb2\xa1"}

var (
	errNotCapture = errors.New("not a pcap or pcapng capture")
	errTruncated  = errors.New("the capture is cut short here; copy it again once the program that writes it has finished")
)

// Detect reports whether a file that starts with head is one for [Read]: pcap,
// pcapng or gzip. No PDU starts as they do.
func Detect(head []byte) bool {
	return isPcap(head) || hasMagic(head, pcapngMagic) || hasMagic(head, gzipMagic)
}

func isPcap(head []byte) bool {
	return slices.ContainsFunc(pcapMagics, func(magic string) bool { return hasMagic(head, magic) })
}

func hasMagic(head []byte, magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }

// A frame is one record of a capture file.
type frame struct {
	number  int
	time    time.Time
	link    layers.LinkType
	data    []byte // good until the next frame is read
	snapped bool   // the capture kept only the start of it
}

// A file reads the frames of either format.
type file struct {
	budget io.LimitedReader // renewed for each frame
	pcap   *pcapgo.Reader
	pcapng *pcapgo.NgReader
	frames int
}

func open(r io.Reader) (*file, error) {
	in := bufio.NewReader(r)
	head, err := in.Peek(MagicLen)
	if hasMagic(head, gzipMagic) {
		var unzipped *gzip.Reader
		if unzipped, err = gzip.NewReader(in); err != nil {
			return nil, damaged(err)
		}
		in = bufio.NewReader(wholeStream{unzipped})
		head, err = in.Peek(MagicLen)
	}

	f := &file{budget: io.LimitedReader{R: in, N: maxFrameLen}}
	switch {
	case isPcap(head):
		if f.pcap, err = pcapgo.NewReader(&f.budget); err == nil {
			f.pcap.SetSnaplen(maxFrameLen) // some tools state a length that they then exceed
		}
	case hasMagic(head, pcapngMagic):
		f.pcapng, err = pcapgo.NewNgReader(&f.budget, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	case err == nil || errors.Is(err, io.EOF):
		return nil, errNotCapture
	}
	if err != nil {
		return nil, damaged(err)
	}
	return f, nil
}

// next returns the next frame, or io.EOF after the last.
func (f *file) next() (frame, error) {
	f.frames++
	f.budget.N = maxFrameLen
	data, info, link, err := f.read()
	switch {
	case err == nil:
		return frame{f.frames, info.Timestamp, link, data, info.CaptureLength < info.Length}, nil
	case f.budget.N == 0:
		err = fmt.Errorf("the capture is damaged: a frame of more than %d MiB", maxFrameLen>>20)
	case errors.Is(err, io.EOF) && info.CaptureLength == 0: // otherwise a header has no frame after it
		return frame{}, io.EOF
	default:
		err = damaged(err)
	}
	return frame{}, &FrameError{f.frames, err}
}

func (f *file) read() ([]byte, gopacket.CaptureInfo, layers.LinkType, error) {
	if f.pcap != nil {
		data, info, err := f.pcap.ZeroCopyReadPacketData()
		return data, info, f.pcap.LinkType(), err
	}
	data, info, err := f.pcapng.ZeroCopyReadPacketData()
	if err != nil {
		return nil, info, 0, err
	}
	if f.pcapng.NInterfaces()+f.pcapng.NNames() > maxRecords {
		return nil, info, 0, fmt.Errorf("more than %d interfaces and host names", maxRecords)
	}
	source, err := f.pcapng.Interface(info.InterfaceIndex)
	return data, info, source.LinkType, err
}

func damaged(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, errTruncated) {
		return errTruncated
	}
	return fmt.Errorf("cannot read the capture: %w", err)
}

// wholeStream renames the error of a stream that is cut short, which between two
// blocks pcapgo would take for the end of the file.
type wholeStream struct{ io.Reader }

func (s wholeStream) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errTruncated
	}
	return n, err
}
