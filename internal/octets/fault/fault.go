// Package fault builds the errors of the codecs: a cause, and the path of the field
// that has it, in the names of the JSON form.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrRange is wrapped by errors about a number or a size outside its bounds.
var ErrRange = errors.New("out of range")

// Error is a fault in one field. Each codec turns it into its own public type.
type Error struct {
	Path string // as in "warningArea.cells[3]"
	Err  error
}

func (e *Error) Error() string { return e.Path + ": " + fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *Error) Unwrap() error { return e.Err }

// Within puts a member's name in front of the path of err, which may be nil.
func Within(name string, err error) error {
	if err == nil {
		return nil
	}
	return prefixed(name, err)
}

// At puts a list index in front of the path of err.
func At(i int, err error) error { return Within("["+strconv.Itoa(i)+"]", err) }

func prefixed(name string, err error) error {
	path, err := Split(err)
	if path != "" && !strings.HasPrefix(path, "[") {
		name += "."
	}
	return &Error{name + path, err}
}

// Split returns the path of err, if it has one, and its cause.
func Split(err error) (path string, cause error) {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Path, e.Err
	}
	return "", err
}

// Range is the error for a number outside lo..hi.
func Range(v, lo, hi int64) error {
	return fmt.Errorf("%d is %w: need %d to %d", v, ErrRange, lo, hi)
}

// Size is the error for a list or string of n units, where lo..hi are allowed.
func Size(n, lo, hi int, unit string) error {
	if lo == hi {
		return fmt.Errorf("size %w: got %d %s, need %d", ErrRange, n, unit, lo)
	}
	return fmt.Errorf("size %w: got %d %s, need %d to %d", ErrRange, n, unit, lo, hi)
}

// Bits refuses a number too wide for its field, and is nil for one that fits.
func Bits(what string, n uint64, bits int) error {
	if n>>bits != 0 {
		return fmt.Errorf("%s %d is %w: %d bits hold at most %d", what, n, ErrRange, bits, uint64(1)<<bits-1)
	}
	return nil
}

// Quote quotes input for an error, shortened if it is long.
func Quote(s string) string {
	const limit = 40
	if len(s) > limit {
		return strconv.Quote(s[:limit]) + "..."
	}
	return strconv.Quote(s)
}
