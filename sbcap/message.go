package sbcap

// Message is a pointer to one of the nine message structs.
type Message interface {
	// AppendBinary appends the whole PDU to b, and allocates nothing if b has
	// room. A value that the ASN.1 does not allow is a [*FieldError], and b comes
	// back as it was.
	AppendBinary(b []byte) ([]byte, error)
	// MarshalBinary is AppendBinary(nil).
	MarshalBinary() ([]byte, error)
	// UnmarshalBinary replaces the message with the one in pdu, which it neither
	// keeps nor changes. It writes over the message's slices, which must not
	// overlap, and allocates nothing if they have room. An absent list becomes nil.
	// A faulty PDU gives a [*DecodeError], and leaves what could be read.
	UnmarshalBinary(pdu []byte) error
	// MarshalJSON returns the JSON form. It checks no bounds, so it can show a
	// message that was only partly read.
	MarshalJSON() ([]byte, error)
	// UnmarshalJSON replaces the message with the one in data. It takes only what
	// can be encoded; a [*FieldError] names the member at fault.
	UnmarshalJSON(data []byte) error
	// Validate reports what a sender must not send: anything that cannot be
	// encoded, and breaches of the rules beyond the ASN.1. It joins a
	// [*FieldError] for each.
	Validate() error
}
