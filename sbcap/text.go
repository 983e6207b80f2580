package sbcap

import (
	"fmt"
	"strconv"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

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
		return nil, public(err)
	}
	return []byte(v.String()), nil
}

// parseNumbered reads "MCC-MNC-number", the form of a tracking area or cell.
func parseNumbered(what, s string, bits int) (PLMN, uint64, error) {
	plmn, rest, ok := cutPLMN(s)
	n, err := strconv.ParseUint(rest, 10, bits)
	if !ok || err != nil {
		return PLMN{}, 0, fmt.Errorf("bad %s %s: need MCC-MNC-number, as in 001-01-100, with a decimal number up to %d",
			what, fault.Quote(s), uint64(1)<<bits-1)
	}
	return plmn, n, nil
}

func appendNumbered(b []byte, plmn PLMN, n uint64) []byte {
	return strconv.AppendUint(append(plmn.appendText(b), '-'), n, 10)
}
