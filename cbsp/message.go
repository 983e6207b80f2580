package cbsp

import "github.com/tocsin-cbs/tocsin/internal/octets/jsonform"

// Message is a pointer to one of the message structs.
type Message interface {
	// Type returns the first octet of its PDU.
	Type() Type
	// AppendBinary appends the whole PDU to b, and allocates nothing if b has room.
	// A value that the protocol does not allow is a [*FieldError], and b comes back
	// as it was.
	AppendBinary(b []byte) ([]byte, error)
	// MarshalBinary is AppendBinary(nil).
	MarshalBinary() ([]byte, error)
	// UnmarshalBinary replaces the message with the one in pdu, which it neither keeps
	// nor changes. It writes over the message's slices, and allocates nothing if they
	// have room; an absent list is left empty. IEs may come in any order. A faulty PDU
	// gives a [*DecodeError], and leaves what could be read.
	UnmarshalBinary(pdu []byte) error
	// MarshalJSON returns the JSON form. It checks no bounds, so it can show a message
	// that was only partly read.
	MarshalJSON() ([]byte, error)
	// UnmarshalJSON replaces the message with the one in data. It takes only what can
	// be encoded; a [*FieldError] names the member at fault.
	UnmarshalJSON(data []byte) error
	// Validate reports what a sender must not send: anything that cannot be encoded,
	// and what no BSC can broadcast.
	Validate() error

	// walk lists the IEs in order. Encoding, decoding and JSON all follow it.
	walk(c *coder)
}

// Type is the kind of a message (8.2.2).
type Type uint8

// The types. The three of SET-DRX have no struct.
const (
	TypeWriteReplace Type = iota + 1
	TypeWriteReplaceComplete
	TypeWriteReplaceFailure
	TypeKill
	TypeKillComplete
	TypeKillFailure
	TypeLoadQuery
	TypeLoadQueryComplete
	TypeLoadQueryFailure
	TypeMessageStatusQuery
	TypeMessageStatusQueryComplete
	TypeMessageStatusQueryFailure
	TypeSetDRX
	TypeSetDRXComplete
	TypeSetDRXFailure
	TypeReset
	TypeResetComplete
	TypeResetFailure
	TypeRestart
	TypeFailure
	TypeErrorIndication
	TypeKeepAlive
	TypeKeepAliveComplete
)

// String returns the name of the type's struct, or its number if it has no name.
func (t Type) String() string { return jsonform.NameOf(typeNames, t) }

// IsRequest reports whether t is one that only a CBC sends, and the BSC answers.
func (t Type) IsRequest() bool {
	switch t {
	case TypeWriteReplace, TypeKill, TypeLoadQuery, TypeMessageStatusQuery, TypeSetDRX, TypeReset, TypeKeepAlive:
		return true
	}
	return false
}

// Unmarshal reads any PDU. A faulty one gives a [*DecodeError], with what could be
// read, or with nil if its header is at fault.
func Unmarshal(pdu []byte) (Message, error) {
	if err := checkHeader(pdu); err != nil {
		return nil, err
	}
	m := newMessage(Type(pdu[0]))
	return m, m.UnmarshalBinary(pdu)
}
