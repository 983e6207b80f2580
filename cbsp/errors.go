package cbsp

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
	Path string // in the names of the JSON form, as in "cellList[3]"
	Err  error
}

func (e *FieldError) Error() string { return e.Path + ": " + fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *FieldError) Unwrap() error { return e.Err }

// DecodeError is the first fault in a received PDU. The message that comes with it
// holds what could be read.
type DecodeError struct {
	// Path is the faulty IE, in the names of the JSON form, as in "failures[3]". It is
	// empty if the fault is in no one IE.
	Path string
	// Offset is where the fault was found, in octets from the start of the PDU.
	Offset int
	// Cause is the kind of fault, as the protocol names it.
	Cause Cause
	// Proceed reports that the message was read whole, and may be acted on: its only
	// faults are IEs that belong in another message.
	Proceed bool
	// Answer is what to send back, with the identifier and serial numbers that could
	// be read. It is nil if Proceed is set, or the PDU was itself an Error Indication.
	Answer *ErrorIndication
	// Missing names the IEs that were absent though mandatory, or could not be read.
	// Their fields mean nothing.
	Missing []string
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

var (
	errNil     = errors.New("the message is nil")
	errMissing = errors.New("a mandatory IE is missing")
	errEmpty   = errors.New("a mandatory list is empty")
)

func outOfRange[T number](v, lo, hi T) error { return fault.Range(int64(v), int64(lo), int64(hi)) }

// public turns a fault with a path into a [*FieldError].
func public(err error) error {
	if path, cause := fault.Split(err); path != "" {
		return &FieldError{path, cause}
	}
	return err
}
