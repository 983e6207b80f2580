package sbcap

import "errors"

// ie is one row of a message's object set (clause 4.4.4).
type ie struct {
	head      uint32 // as a field starts: id (16), criticality (2), padding (6), length (8) left 0
	bit       ieSet  // the id again
	mandatory bool
}

func optional(id IEID, c Criticality) ie { return ie{uint32(id)<<16 | uint32(c)<<14, 1 << id, false} }

//nolint:unparam // every mandatory IE is marked "reject", but its row should say so
func mandatory(id IEID, c Criticality) ie { return ie{optional(id, c).head, 1 << id, true} }

func (f ie) id() IEID                 { return IEID(f.head >> 16) }
func (f ie) criticality() Criticality { return Criticality(f.head >> 14 & 3) }

// ieSet is a set of known IE ids.
type ieSet uint64

func (s ieSet) has(id IEID) bool { return s>>id&1 != 0 }
func (s *ieSet) add(id IEID)     { *s |= 1 << (id % 64) }

// header is what a PDU starts with: the Message Type of clause 4.3.4.3.1, and the
// criticality of the procedure.
type header struct {
	trigger     Trigger
	procedure   Procedure
	criticality Criticality
}

// kind describes one of the nine messages.
type kind struct {
	name string
	header
	new func() Message

	// The rest is gathered from the message's walk method.
	ies        []ie
	rank       [len(ieNames)]uint8 // each IE's index in ies
	plain      ieSet               // in protocolIEs
	extensions ieSet               // in protocolExtensions
	mandatory  ieSet
}

// maxIEs is the most rows that any message has.
const maxIEs = 21

var (
	writeReplaceRequest, writeReplaceResponse, writeReplaceIndication kind
	stopRequest, stopResponse, stopIndication                         kind
	restartIndication, failureIndication, errorIndication             kind

	kinds []*kind
)

// The elementary procedures of clause 4.4.3.
func init() {
	define[WriteReplaceWarningRequest]("WriteReplaceWarningRequest", header{InitiatingMessage, ProcedureWriteReplaceWarning, Reject})
	define[WriteReplaceWarningResponse]("WriteReplaceWarningResponse", header{SuccessfulOutcome, ProcedureWriteReplaceWarning, Reject})
	define[StopWarningRequest]("StopWarningRequest", header{InitiatingMessage, ProcedureStopWarning, Reject})
	define[StopWarningResponse]("StopWarningResponse", header{SuccessfulOutcome, ProcedureStopWarning, Reject})
	define[ErrorIndication]("ErrorIndication", header{InitiatingMessage, ProcedureErrorIndication, Ignore})
	define[WriteReplaceWarningIndication]("WriteReplaceWarningIndication", header{InitiatingMessage, ProcedureWriteReplaceWarningIndication, Ignore})
	define[StopWarningIndication]("StopWarningIndication", header{InitiatingMessage, ProcedureStopWarningIndication, Ignore})
	define[PWSRestartIndication]("PWSRestartIndication", header{InitiatingMessage, ProcedurePWSRestartIndication, Ignore})
	define[PWSFailureIndication]("PWSFailureIndication", header{InitiatingMessage, ProcedurePWSFailureIndication, Ignore})
}

func define[M any](name string, h header) {
	m := new(M)
	k, _ := parts(m)
	*k = kind{name: name, header: h, new: func() Message { return any(new(M)).(Message) }}
	c := coder{mode: describing, due: ^ieSet(0)}
	c.dec.kind = k
	c.walk(m)
	kinds = append(kinds, k)
}

// describe adds a row to the kind.
func (c *coder) describe(f ie) {
	k := c.dec.kind
	k.rank[f.id()] = uint8(len(k.ies))
	k.ies = append(k.ies, f)
	if c.inExtensions {
		k.extensions.add(f.id())
	} else {
		k.plain.add(f.id())
	}
	if f.mandatory {
		k.mandatory.add(f.id())
	}
}

// defines reports whether the ASN.1 puts the IE in that container of the message.
func (k *kind) defines(id IEID, extension bool) bool {
	if extension {
		return k.extensions.has(id)
	}
	return k.plain.has(id)
}

// knows is defines, with one allowance. The Broadcast Empty Area List is an
// extension of one indication and a plain IE of the other, which senders mix up.
func (k *kind) knows(id IEID, extension bool) bool {
	return k.defines(id, extension) || id == IEEmpty && k.defines(id, !extension)
}

var errNil = errors.New("the message is a nil pointer")

// parts returns the kind of a message, and its Unknown field; or nil for a nil pointer.
//
// Here and throughout the codec, a type switch stands where an interface might.
// A call through an interface would move the message and the coder to the heap.
func parts(message any) (*kind, *[]UnknownIE) {
	switch m := message.(type) {
	case *WriteReplaceWarningRequest:
		if m != nil {
			return &writeReplaceRequest, &m.Unknown
		}
	case *WriteReplaceWarningResponse:
		if m != nil {
			return &writeReplaceResponse, &m.Unknown
		}
	case *WriteReplaceWarningIndication:
		if m != nil {
			return &writeReplaceIndication, &m.Unknown
		}
	case *StopWarningRequest:
		if m != nil {
			return &stopRequest, &m.Unknown
		}
	case *StopWarningResponse:
		if m != nil {
			return &stopResponse, &m.Unknown
		}
	case *StopWarningIndication:
		if m != nil {
			return &stopIndication, &m.Unknown
		}
	case *PWSRestartIndication:
		if m != nil {
			return &restartIndication, &m.Unknown
		}
	case *PWSFailureIndication:
		if m != nil {
			return &failureIndication, &m.Unknown
		}
	case *ErrorIndication:
		if m != nil {
			return &errorIndication, &m.Unknown
		}
	}
	return nil, nil
}

// walk takes the coder through each IE of a message.
func (c *coder) walk(message any) {
	switch m := message.(type) {
	case *WriteReplaceWarningRequest:
		m.walk(c)
	case *WriteReplaceWarningResponse:
		m.walk(c)
	case *WriteReplaceWarningIndication:
		m.walk(c)
	case *StopWarningRequest:
		m.walk(c)
	case *StopWarningResponse:
		m.walk(c)
	case *StopWarningIndication:
		m.walk(c)
	case *PWSRestartIndication:
		m.walk(c)
	case *PWSFailureIndication:
		m.walk(c)
	case *ErrorIndication:
		m.walk(c)
	}
}
