package cap

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	// ErrNoAlert means that the input holds no CAP alert. The error that wraps
	// it says what the input is instead: an index feed, a web page, JSON.
	ErrNoAlert = errors.New("no CAP alert")

	// ErrLimit means that the input goes past one of the [Limits].
	ErrLimit = errors.New("over the limit")

	// ErrArea means that a part of an alert's area could not be read, and that
	// nothing else bars its use. A caller that ignores areas may use the alert
	// all the same. Any other must not, for it would warn the wrong people.
	ErrArea = errors.New("unusable area")
)

// An Error is a fault at one place in a document or in an [Alert].
type Error struct {
	Line, Column int    // from 1, with columns in bytes of UTF-8; 0 where there is none
	Element      string // as in [Finding]; empty for a fault in the XML itself
	Err          error
}

// Error returns the place and the cause.
func (e *Error) Error() string { return locate(e.Line, e.Element, e.Err.Error()) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func locate(line int, element, message string) string {
	if element != "" {
		message = element + ": " + message
	}
	if line > 0 {
		message = fmt.Sprintf("line %d: %s", line, message)
	}
	return message
}

// quote makes input fit for a message: short, and with nothing that a terminal
// would act on.
func quote(s string) string { return strconv.Quote(shorten(s, 60)) }

func shorten(s string, size int) string {
	if len(s) <= size {
		return s
	}
	return strings.ToValidUTF8(s[:size], "") + "..."
}
