package sbcap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// quote quotes input for an error, shortened if it is long.
func quote(s string) string {
	const limit = 40
	if len(s) > limit {
		return strconv.Quote(s[:limit]) + "..."
	}
	return strconv.Quote(s)
}

// unmarshalText stores what parse reads, and leaves *p alone on an error.
func unmarshalText[T any](p *T, text []byte, parse func(string) (T, error)) error {
	v, err := parse(string(text))
	if err == nil {
		*p = v
	}
	return err
}

// marshalText returns an identity's text, unless no parser would take it back.
func marshalText[T interface {
	fmt.Stringer
	check() error
}](v T) ([]byte, error) {
	if err := v.check(); err != nil {
		return nil, err
	}
	return []byte(v.String()), nil
}

// parseNumbered reads "MCC-MNC-number", the form of a tracking area or cell.
func parseNumbered(what, s string, bits int) (PLMN, uint64, error) {
	plmn, rest, ok := cutPLMN(s)
	n, err := strconv.ParseUint(rest, 10, bits)
	if !ok || err != nil {
		return PLMN{}, 0, fmt.Errorf("bad %s %s: need MCC-MNC-number, as in 001-01-100, with a decimal number up to %d",
			what, quote(s), uint64(1)<<bits-1)
	}
	return plmn, n, nil
}

func appendNumbered(b []byte, plmn PLMN, n uint64) []byte {
	return strconv.AppendUint(append(plmn.appendText(b), '-'), n, 10)
}

// checkBits refuses a number too wide for its field.
func checkBits(what string, n uint64, bits int) error {
	if n>>bits != 0 {
		return fmt.Errorf("%s %d is %w: %d bits hold at most %d", what, n, ErrRange, bits, uint64(1)<<bits-1)
	}
	return nil
}

// nameOf returns the name of an enumerated value, or its number if it has none.
func nameOf[T ~uint8](names []string, v T) string {
	if int(v) < len(names) {
		return names[v]
	}
	return strconv.Itoa(int(v))
}

// parseName is the inverse of nameOf.
func parseName[T ~uint8](names []string, s string) (T, error) {
	i := slices.Index(names, s)
	if i < 0 {
		return 0, fmt.Errorf("%s is not one of %s", quote(s), strings.Join(names, ", "))
	}
	return T(i), nil
}
