package capture

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"net/netip"
	"time"

	"github.com/gopacket/gopacket/layers"
)

// A Record is one PDU found in a capture.
type Record struct {
	Frame    int            // the frame that completed it, counting from 1 as Wireshark does
	Time     time.Time      // of that frame
	From, To netip.AddrPort // not valid where the capture holds bare PDUs
	Protocol Protocol       // SBcAP where the capture does not say
	PDU      []byte
}

// A FrameError says why a frame that holds a warning protocol, or may, gave no PDU.
type FrameError struct {
	Frame int
	Err   error
}

func (e *FrameError) Error() string { return fmt.Sprintf("frame %d: %v", e.Frame, e.Err) }
func (e *FrameError) Unwrap() error { return e.Err }

var errSnapped = errors.New("only the start of the packet was captured; capture again with no snapshot length (tcpdump -s 0)")

// Read yields the warning PDUs of a pcap or pcapng capture, which may be compressed
// with gzip. It joins IP and SCTP fragments and TCP segments in any order, gives a
// retransmitted PDU once, and passes over other traffic, that of NGAP and S1AP too.
// Checksums are not checked: network cards fill them in after the point of capture.
//
// A PDU that cannot be recovered is a [*FrameError], and reading goes on as far
// as the file allows. Memory is bounded whatever the size of the capture.
func Read(r io.Reader) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		f, err := open(r)
		if err != nil {
			yield(Record{}, err)
			return
		}
		d := &dissector{yield: yield, headers: newHeaders(), unread: map[layers.LinkType]bool{}, streams: map[flow]*stream{}}
		for !d.stopped {
			if d.frame, err = f.next(); err != nil {
				break
			}
			d.link()
			if d.fragments.held+d.held > maxHeld {
				d.abandon()
			}
		}
		d.abandon()
		if !errors.Is(err, io.EOF) {
			d.emit(Record{}, err)
		}
	}
}

// A dissector takes frames apart, one layer to a method, and yields what it finds.
type dissector struct {
	yield     func(Record, error) bool
	stopped   bool // the caller wants no more
	frame     frame
	headers   map[layerType]header
	unread    map[layers.LinkType]bool // link types already reported
	fragments assembler
	streams   map[flow]*stream
	held      int // what the streams cost, in octets
}

func (d *dissector) emit(r Record, err error) {
	d.stopped = d.stopped || !d.yield(r, err)
}

// found yields a PDU, which the caller then owns.
func (d *dissector) found(from, to netip.AddrPort, protocol Protocol, pdu []byte) {
	if protocol.Warns(pdu) {
		d.emit(Record{d.frame.number, d.frame.time, from, to, protocol, pdu}, nil)
	}
}

func (d *dissector) report(err error) { d.emit(Record{}, &FrameError{d.frame.number, err}) }

// abandon reports the fragments that are still waiting for others, and drops them.
func (d *dissector) abandon() {
	for _, r := range d.fragments.drain() {
		if r.flow.protocol == SBcAP || r.first && r.flow.protocol.Warns(r.head.data) {
			d.emit(Record{}, &FrameError{r.frame, r.fault()})
		}
	}
	d.closeStreams()
}
