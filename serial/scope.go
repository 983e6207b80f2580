package serial

import (
	"fmt"
	"strings"
)

// A Scope is the area within which a handset takes a serial number that it has
// seen before for the same message.
type Scope uint8

// The four geographical scopes.
const (
	CellImmediate Scope = iota // one cell, and shown at once
	PLMN                       // the whole network: the usual scope of a warning
	TrackingArea
	Cell
)

var scopeNames = [...]string{"cell-immediate", "plmn", "tracking-area", "cell"}

// ParseScope reads a name that [Scope.String] writes, in any letter case.
func ParseScope(s string) (Scope, error) {
	for scope, name := range scopeNames {
		if strings.EqualFold(s, name) {
			return Scope(scope), nil
		}
	}
	return 0, fmt.Errorf("geographical scope %q is not one of %s", s, strings.Join(scopeNames[:], ", "))
}

// String returns "cell-immediate", "plmn", "tracking-area" or "cell".
func (s Scope) String() string {
	if s > Cell {
		return fmt.Sprintf("scope %d", uint8(s))
	}
	return scopeNames[s]
}

// MarshalText writes the scope's name.
func (s Scope) MarshalText() ([]byte, error) {
	if _, err := New(s, 0, 0); err != nil {
		return nil, err
	}
	return []byte(s.String()), nil
}

// UnmarshalText reads the text as [ParseScope] does.
func (s *Scope) UnmarshalText(text []byte) (err error) {
	*s, err = ParseScope(string(text))
	return err
}
