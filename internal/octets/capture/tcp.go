package capture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket/layers"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// On TCP every PDU has a header of four octets that gives its length: CBSP's own, or
// the one that package link puts before SBc-AP for a laboratory.
const (
	streamHeaderLen = 4
	maxLaboratory   = 1 << 24
)

var (
	errMidStream = errors.New("the TCP data does not start a PDU; if the capture began in the middle of one, that one is lost")
	errEarlier   = errors.New("the TCP data belongs before the first that was captured, and is not read")
)

// A stream is one direction of a TCP connection.
type stream struct {
	flow
	protocol Protocol
	next     uint32             // the sequence number that is due
	taken    int64              // octets before next
	partial  []byte             // the start of a PDU
	frame    frame              // the last that gave data
	ahead    map[uint32]segment // what came before its turn
	lost     bool               // where the next PDU starts is not known, and that has been said
}

type segment struct {
	frame frame
	seq   uint32
	data  []byte
}

// tcp takes a TCP segment.
func (d *dissector) tcp(p packet, data []byte) {
	var h layers.TCP
	err := h.DecodeFromBytes(data, &p)
	f := flow{from: netip.AddrPortFrom(p.from, uint16(h.SrcPort)), to: netip.AddrPortFrom(p.to, uint16(h.DstPort))}
	s := d.streams[f]
	if s == nil || h.SYN {
		protocol, ok := onTCP(f, h.Payload)
		if s != nil {
			d.close(s)
		}
		if !ok || !h.SYN && len(h.Payload) == 0 && !p.short {
			return
		}
		s = &stream{flow: f, protocol: protocol, next: h.Seq}
		if h.SYN {
			h.Seq++
			s.next++
		}
		d.streams[f] = s
		d.held += overhead
	}
	if err != nil || p.short {
		d.report(d.whyShort())
		return
	}

	d.take(s, segment{d.frame, h.Seq, h.Payload})
	for early, ok := s.ahead[s.next]; ok; early, ok = s.ahead[s.next] {
		d.release(s, early)
		d.take(s, segment{d.frame, early.seq, early.data})
	}
}

// onTCP tells a protocol by its port or, for CBSP, by data that starts with a sound PDU.
func onTCP(f flow, data []byte) (Protocol, bool) {
	for _, p := range []Protocol{CBSP, SBcAP} {
		if f.uses(protocols[p].port) {
			return p, true
		}
	}
	size, err := cbsp.Size(data)
	if err != nil || size > len(data) {
		return 0, false
	}
	_, err = cbsp.Unmarshal(data[:size])
	return CBSP, err == nil
}

// take adds a segment to its stream, less what has come before, or holds it until its turn.
func (d *dissector) take(s *stream, seg segment) {
	switch old := int64(int32(s.next - seg.seq)); {
	case len(seg.data) == 0:
	case old < 0:
		if held, ok := s.ahead[seg.seq]; ok && len(held.data) >= len(seg.data) {
			return
		} else if ok {
			d.release(s, held)
		}
		if s.ahead == nil {
			s.ahead = map[uint32]segment{}
		}
		seg.data = bytes.Clone(seg.data)
		s.ahead[seg.seq] = seg
		d.held += len(seg.data) + overhead
	case old > s.taken && len(seg.data) > 1: // one octet is a keep-alive probe
		d.emit(Record{}, &FrameError{seg.frame.number, errEarlier})
	case old < int64(len(seg.data)):
		fresh := seg.data[old:]
		s.next, s.taken, s.frame = s.next+uint32(len(fresh)), s.taken+int64(len(fresh)), seg.frame
		s.partial = append(s.partial, fresh...)
		d.held += len(fresh)
		d.cut(s)
	}
}

func (d *dissector) release(s *stream, seg segment) {
	delete(s.ahead, seg.seq)
	d.held -= len(seg.data) + overhead
}

// cut yields the PDUs that a stream holds whole.
func (d *dissector) cut(s *stream) {
	for len(s.partial) >= streamHeaderLen {
		start, end, ok := s.bounds()
		switch {
		case !ok:
			d.lose(s, s.frame, errMidStream)
		case end > len(s.partial):
			return
		default:
			d.emit(Record{s.frame.number, s.frame.time, s.from, s.to, s.protocol, bytes.Clone(s.partial[start:end])}, nil)
			s.partial, s.lost = s.partial[end:], false
			d.held -= end
		}
	}
}

// bounds returns where the first PDU of a stream lies, unless its header cannot be one.
func (s *stream) bounds() (start, end int, ok bool) {
	if s.protocol == SBcAP {
		size := binary.BigEndian.Uint32(s.partial)
		return streamHeaderLen, streamHeaderLen + int(size), size > 0 && size <= maxLaboratory
	}
	size, err := cbsp.Size(s.partial)
	return 0, size, err == nil && s.partial[0] != 0 && cbsp.Type(s.partial[0]) <= cbsp.TypeKeepAliveComplete
}

// lose drops the start of a PDU. Reading resumes at a segment that starts another.
func (d *dissector) lose(s *stream, at frame, why error) {
	if !s.lost {
		d.emit(Record{}, &FrameError{at.number, why})
	}
	d.held -= len(s.partial)
	s.partial, s.lost = nil, true
}

// close reads on past the gaps in a stream, reports them, and forgets it.
func (d *dissector) close(s *stream) {
	ahead := slices.SortedFunc(maps.Values(s.ahead), func(x, y segment) int { return cmp.Compare(int32(x.seq-s.next), int32(y.seq-s.next)) })
	for _, seg := range ahead {
		if gap := int32(seg.seq - s.next); gap > 0 {
			s.lost = false
			d.lose(s, seg.frame, fmt.Errorf("the %d octets of TCP data before it are missing from the capture", gap))
			s.next, s.taken = seg.seq, s.taken+int64(gap)
		}
		d.release(s, seg)
		d.take(s, seg)
	}
	if len(s.partial) > 0 {
		d.lose(s, s.frame, fmt.Errorf("only %d octets of a PDU: the TCP data after them is missing from the capture", len(s.partial)))
	}
	delete(d.streams, s.flow)
	d.held -= overhead
}

// closeStreams closes them all, in the order of their last frames.
func (d *dissector) closeStreams() {
	for _, s := range slices.SortedFunc(maps.Values(d.streams), func(x, y *stream) int {
		return cmp.Or(cmp.Compare(x.frame.number, y.frame.number), x.from.Compare(y.from), x.to.Compare(y.to))
	}) {
		d.close(s)
	}
}
