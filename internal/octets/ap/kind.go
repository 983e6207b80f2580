package ap

import (
	"errors"
	"strconv"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// ID is the id of an IE.
type ID uint16

// Criticality tells a receiver what to do with what it does not understand.
type Criticality uint8

// The criticalities.
const (
	Reject Criticality = iota
	Ignore
	Notify
)

func (c Criticality) String() string { return [...]string{"reject", "ignore", "notify"}[c] }

// Trigger is the alternative of the PDU's CHOICE.
type Trigger uint8

// The triggers.
const (
	InitiatingMessage Trigger = iota
	SuccessfulOutcome
	UnsuccessfulOutcome
)

func (t Trigger) String() string {
	return [...]string{"initiatingMessage", "successfulOutcome", "unsuccessfulOutcome"}[t]
}

// Header is what a PDU starts with.
type Header struct {
	Trigger     Trigger
	Procedure   uint8
	Criticality Criticality // of the procedure
}

// Protocol is the names of a protocol, and its messages.
type Protocol struct {
	Name       string
	Procedures map[uint8]string
	IEs        map[ID]Names

	kinds []*Kind
}

// Names are an IE's name in the ASN.1, and its member in the JSON form. An IE whose
// components are members of the message itself has no Member.
type Names struct{ ASN1, Member string }

// IEName returns an IE's name in the ASN.1, or the like of "IE 200".
func (p *Protocol) IEName(id ID) string {
	if names, ok := p.IEs[id]; ok {
		return names.ASN1
	}
	return "IE " + strconv.Itoa(int(id))
}

// within puts an IE's member in front of the path of err.
func (p *Protocol) within(id ID, err error) error {
	if member := p.IEs[id].Member; member != "" {
		return fault.Within(member, err)
	}
	return err
}

// Row is one line of a message's object set.
type Row struct {
	ID          ID
	Criticality Criticality
	Mandatory   bool
	Extension   bool // it is in protocolExtensions
	Stray       bool // it is taken from the other container too

	Max          uint16 // for a number that fills one octet or two, its greatest value
	Flag, Marker bool   // for an ENUMERATED {true}, and one with "..."
}

// MaxRows is the most rows that a message can have.
const MaxRows = 32

// rowSet is a set of rows, by their index.
type rowSet uint32

func (s rowSet) has(row int) bool { return s&(1<<row) != 0 }

// Kind describes one message.
type Kind struct {
	Header
	Name string

	protocol   *Protocol
	rows       []Row
	mandatory  rowSet
	extensions bool // the message has protocolExtensions
}

// Define adds a message to the protocol.
func (p *Protocol) Define(name string, h Header, rows []Row) *Kind {
	k := &Kind{Header: h, Name: name, protocol: p, rows: rows}
	for i, r := range rows {
		k.mandatory |= rowSet(One(r.Mandatory)) << i
		k.extensions = k.extensions || r.Extension
	}
	p.kinds = append(p.kinds, k)
	return k
}

// Row finds the row of an IE that comes in protocolIEs or, if extension is set, in
// protocolExtensions.
func (k *Kind) Row(id ID, extension bool) (row int, known bool) {
	for i, r := range k.rows {
		if r.ID == id {
			return i, r.Extension == extension || r.Stray
		}
	}
	return 0, false
}

// KindOf returns the message that a PDU starts as, or nil.
func (p *Protocol) KindOf(pdu []byte) *Kind {
	for _, k := range p.kinds {
		if k.starts(pdu) {
			return k
		}
	}
	return nil
}

func (k *Kind) starts(pdu []byte) bool {
	return len(pdu) >= headSize && Trigger(pdu[0]>>5) == k.Trigger && pdu[1] == k.Procedure && Criticality(pdu[2]>>6) <= Notify
}

func (p *Protocol) readHeader(r *per.Reader) Header {
	b := r.Octets(headSize)
	if b == nil {
		return Header{}
	}
	h := Header{Trigger(b[0] >> 5), b[1], Criticality(b[2] >> 6)}
	if h.Trigger > UnsuccessfulOutcome {
		r.Fail(errors.New("the type of message is none that " + p.Name + " defines"))
	} else if h.Criticality > Notify {
		r.Fail(badCriticality(h.Criticality))
	}
	return h
}

func badCriticality(c Criticality) error {
	return fault.Within("criticality", fault.Range(int64(c), 0, int64(Notify)))
}

// ErrNil is the error for a message that is not there.
var ErrNil = errors.New("the message is a nil pointer")

// One turns true into 1, and false into 0.
func One(b bool) int {
	if b {
		return 1
	}
	return 0
}
