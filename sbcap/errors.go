package sbcap

import (
	"errors"
	"fmt"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// ErrRange is wrapped by errors about a number or a size outside its bounds.
var ErrRange = fault.ErrRange

// FieldError is a fault in one field of a message, found in encoding it, in
// reading its JSON form or by Validate.
type FieldError struct {
	Path string // in the names of the JSON form, as in "warningArea.cells[3]"
	Err  error
}

func (e *FieldError) Error() string { return e.Path + ": " + fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *FieldError) Unwrap() error { return e.Err }

// DecodeError is a fault in a received PDU, with what clause 4.5 makes of it. The
// message that comes with it holds what could be read.
type DecodeError struct {
	// Path is the faulty IE, in the names of the JSON form, as in
	// "warningArea.cells[3]". It is empty if the fault is in no one IE.
	Path string
	// Offset is where the fault was found, in octets from the start of the PDU.
	Offset int
	// Cause is the kind of fault, as the protocol names it.
	Cause Cause
	// Proceed reports that the message is to be acted on all the same: its only
	// faults are IEs marked "notify".
	Proceed bool
	// Answer is what to send back, or nil if nothing is due. For a request with
	// Proceed set it is an accepting response, whose Cause the receiver may change.
	Answer Message
	// Identified reports that the message's ID and Serial were both read.
	Identified bool
	// Missing lists the mandatory IEs that were absent or could not be read. Their
	// fields hold zero values that mean nothing.
	Missing []IEID
	// Err says what is wrong.
	Err error
}

func (e *DecodeError) Error() string {
	if e.Path == "" {
		return fmt.Sprintf("offset %d: %v", e.Offset, e.Err)
	}
	return fmt.Sprintf("%s at offset %d: %v", e.Path, e.Offset, e.Err)
}

// Unwrap returns Err.
func (e *DecodeError) Unwrap() error { return e.Err }

// within puts a member's name in front of the path of err, which may be nil.
func within(name string, err error) error {
	if e, ok := errors.AsType[*FieldError](err); ok {
		err = &fault.Error{Path: e.Path, Err: e.Err}
	}
	return public(fault.Within(name, err))
}

var errForms = errors.New("a warning area takes one form: set only one of its lists")
