package capture

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"net/netip"
	"slices"
)

const (
	maxHeld    = 64 << 20 // octets of fragments that wait for others
	overhead   = 512      // about what the books cost for each
	remembered = 1 << 15  // fragments, at least, against which a repeat is noticed
)

// A flow is a space in which fragments are numbered: a direction of an SCTP
// association or of a TCP connection, or one IP datagram.
type flow struct {
	ip       bool
	from, to netip.AddrPort
	tag      uint32   // SCTP's verification tag, or IP's identification
	protocol Protocol // in SCTP
}

func (f flow) uses(port uint16) bool { return f.from.Port() == port || f.to.Port() == port }

// A span places one fragment, or several in a row, in their flow. SCTP counts in
// chunks and IP in octets; either way, a span ends where the next one starts.
type span struct {
	flow        flow
	start, end  uint32
	first, last bool // whether it holds the start and the end of the message
	frame       int  // the earliest that gave a part of it
}

// A run is a span with its data, as a list so that joining two costs nothing.
type run struct {
	span
	head, tail *piece
	size       int // octets
	pieces     int
}

type piece struct {
	data []byte
	next *piece
}

// An edge is a place where one run may meet another.
type edge struct {
	flow flow
	at   uint32
}

// A fingerprint tells a retransmission from new data. The content is part of it
// because captures that tools made, or joined end to end, use a number twice.
type fingerprint struct {
	edge
	sum uint32
}

// An assembler joins fragments that come in any order. Its zero value is ready.
type assembler struct {
	runs             map[*run]int // each with its order of arrival
	starting, ending map[edge]*run
	arrived, held    int
	seen, seenBefore map[fingerprint]bool
}

// add takes a fragment, and returns the message if that completes one. It keeps
// no reference to data.
func (a *assembler) add(s span, data []byte) []byte {
	if a.repeats(fingerprint{edge{s.flow, s.start}, crc32.ChecksumIEEE(data)}) {
		return nil
	}
	if s.first && s.last {
		return bytes.Clone(data)
	}
	p := &piece{data: bytes.Clone(data)}
	r := &run{span: s, head: p, tail: p, size: len(data), pieces: 1}
	if before := a.ending[edge{s.flow, s.start}]; before != nil && !r.first {
		r = a.take(before).join(r)
	}
	if after := a.starting[edge{s.flow, s.end}]; after != nil && !r.last {
		r = r.join(a.take(after))
	}
	if r.first && r.last {
		return r.bytes()
	}
	a.put(r)
	return nil
}

// repeats notes a fragment and reports whether it came before.
func (a *assembler) repeats(f fingerprint) bool {
	if a.seen[f] || a.seenBefore[f] {
		return true
	}
	if a.seen == nil || len(a.seen) == remembered {
		a.seen, a.seenBefore = map[fingerprint]bool{}, a.seen
	}
	a.seen[f] = true
	return false
}

func (a *assembler) put(r *run) {
	if a.runs == nil {
		a.runs, a.starting, a.ending = map[*run]int{}, map[edge]*run{}, map[edge]*run{}
	}
	a.arrived++
	a.runs[r] = a.arrived
	a.held += r.cost()
	if !r.first {
		a.starting[edge{r.flow, r.start}] = r
	}
	if !r.last {
		a.ending[edge{r.flow, r.end}] = r
	}
}

func (a *assembler) take(r *run) *run {
	delete(a.runs, r)
	a.held -= r.cost()
	if e := (edge{r.flow, r.start}); a.starting[e] == r {
		delete(a.starting, e)
	}
	if e := (edge{r.flow, r.end}); a.ending[e] == r {
		delete(a.ending, e)
	}
	return r
}

// drain removes the runs that are incomplete, and returns them in order of frame.
func (a *assembler) drain() []*run {
	runs := slices.SortedFunc(maps.Keys(a.runs), func(x, y *run) int {
		return cmp.Or(cmp.Compare(x.frame, y.frame), cmp.Compare(a.runs[x], a.runs[y]))
	})
	a.runs, a.starting, a.ending, a.held = nil, nil, nil, 0
	return runs
}

// join extends r with the run that follows it.
func (r *run) join(next *run) *run {
	r.tail.next, r.tail = next.head, next.tail
	r.end, r.last = next.end, next.last
	r.frame = min(r.frame, next.frame)
	r.size += next.size
	r.pieces += next.pieces
	return r
}

func (r *run) cost() int { return r.size + r.pieces*overhead }

func (r *run) bytes() []byte {
	whole := make([]byte, 0, r.size)
	for p := r.head; p != nil; p = p.next {
		whole = append(whole, p.data...)
	}
	return whole
}

// fault describes a run that was never completed.
func (r *run) fault() error {
	what, fragments := "a PDU", "SCTP"
	if r.flow.ip {
		what, fragments = "an SCTP packet", "IP"
	}
	missing := "before and after"
	if r.first {
		missing = "after"
	} else if r.last {
		missing = "before"
	}
	return fmt.Errorf("only %d octets of %s: the %s fragments %s them are missing from the capture", r.size, what, fragments, missing)
}
