package profile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// Causes of a [RefusalError] that a caller may want to tell apart. Text that is
// past 15 pages has a [*cbs.TooLongError] as its cause.
var (
	ErrExpired = errors.New("every info has expired")
	ErrNoLevel = errors.New("no level")
	ErrNoText  = errors.New("no text")
)

// A RefusalError says why an alert cannot be broadcast.
type RefusalError struct {
	Info    int    // the index in Alert.Infos, or -1; the message counts from 1
	Element string // the element or parameter at fault, if it is a single one
	Err     error  // the cause
	Remedy  string // the way out, unless Err gives it
}

func (e *RefusalError) Error() string {
	var b strings.Builder
	if e.Info >= 0 {
		fmt.Fprintf(&b, "info %d: ", e.Info+1)
	}
	if e.Element != "" {
		b.WriteString(e.Element + ": ")
	}
	fmt.Fprint(&b, e.Err)
	if e.Remedy != "" {
		b.WriteString("; " + e.Remedy)
	}
	return b.String()
}

// Unwrap returns the cause.
func (e *RefusalError) Unwrap() error { return e.Err }

// refuse returns a refusal that is not yet tied to an info.
func refuse(element string, cause error, remedy string) error {
	return &RefusalError{Info: -1, Element: element, Err: cause, Remedy: remedy}
}

// inInfo ties err to an info. It copies a refusal, which Rules may be sharing.
func inInfo(index int, err error) error {
	refusal := RefusalError{Err: err}
	if given, ok := errors.AsType[*RefusalError](err); ok && given != nil {
		refusal = *given
	}
	refusal.Info = index
	return &refusal
}

// oneOf lists choices as "a, b or c".
func oneOf(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

func oneOfQuoted(choices []string) string {
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = brief.Quote(choice)
	}
	return oneOf(quoted)
}
