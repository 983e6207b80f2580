package ngap

import (
	"errors"
	"fmt"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// FieldError is a fault in one field of a message, found in encoding it, converting it
// or reading its JSON form. One about a bound wraps [sbcap.ErrRange].
type FieldError = sbcap.FieldError

var errForms = errors.New("it takes one form: set only one of its lists")

// DecodeError is a fault in a received PDU. The message that comes with it holds what
// could be read.
type DecodeError struct {
	// Path is the faulty IE, in the names of the JSON form, as in
	// "warningArea.nrCells[3]". It is empty if the fault is in no one member.
	Path string
	// Offset is where the fault was found, in octets from the start of the PDU.
	Offset int
	// Proceed reports that the message is to be acted on all the same: its only faults
	// are IEs marked "notify".
	Proceed bool
	// Missing lists the mandatory IEs that were absent or could not be read. Their
	// fields hold zero values that mean nothing.
	Missing []IEID
	// IEs is for the Diagnostics of a response or an Error Indication.
	IEs []IEDiagnostic
	// Err says what is wrong.
	Err error
}

func (e *DecodeError) Error() string {
	return (&sbcap.DecodeError{Path: e.Path, Offset: e.Offset, Err: e.Err}).Error()
}

// Unwrap returns Err.
func (e *DecodeError) Unwrap() error { return e.Err }

// decodeError returns the error for a verdict, if there is one.
func decodeError(v *ap.Verdict, _ []byte, _ Message) error {
	if v == nil {
		return nil
	}
	e := &DecodeError{Path: v.Path, Offset: v.Offset, Proceed: v.Reason == ap.Notified, Err: v.Err}
	e.IEs, e.Missing = findings(v)
	if _, known := protocol.Procedures[v.Header.Procedure]; v.Reason == ap.UnknownMessage && !known {
		e.Err = fmt.Errorf("procedure %d is none of NGAP's warning procedures", v.Header.Procedure)
	}
	return e
}
