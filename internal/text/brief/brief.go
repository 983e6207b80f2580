// Package brief shortens what would be too long for a person to read.
package brief

import (
	"fmt"
	"strconv"
	"strings"
)

// List returns all of a short list, and the ends and the length of a long one.
func List[T fmt.Stringer](values []T) string {
	const most = 6
	if len(values) > most {
		return fmt.Sprintf("%s, ... %v (%d in all)", List(values[:most/2]), values[len(values)-1], len(values))
	}
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = v.String()
	}
	return strings.Join(names, ", ")
}

// Quote returns the start of some input, quoted so that it is safe to print.
func Quote(input string) string {
	const most = 60
	if short := fmt.Sprintf("%.*s", most, input); len(short) < len(input) {
		return strconv.Quote(short) + "..."
	}
	return strconv.Quote(input)
}
