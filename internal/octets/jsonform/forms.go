package jsonform

import (
	"encoding"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// ErrEmpty is the error for a value that would pass for an absent one.
var ErrEmpty = errors.New("it is empty: give it a value or, if it is optional, leave it out")

// List is the form of a list of at least one item.
func List[T any](item Form[T]) Form[[]T] {
	return func(j *Coder, p *[]T) {
		switch {
		case !j.parsing:
			j.out = append(j.out, '[')
			for i := range *p {
				j.comma()
				item(j, &(*p)[i])
			}
			j.out = append(j.out, ']')
		case j.raw[0] != '[':
			j.Need("an array")
		default:
			*p = parseList(j, item)
		}
	}
}

func parseList[T any](j *Coder, item Form[T]) (list []T) {
	for raw, rest := cutValue(j.raw[1:]); raw != nil; raw, rest = cutValue(rest) {
		var zero T
		i := len(list)
		j.raw, list = raw, append(list, zero)
		if item(j, &list[i]); j.err != nil {
			j.err = fault.At(i, j.err)
			return nil
		}
	}
	if list == nil {
		j.Fail(ErrEmpty)
	}
	return list
}

// Number is the form of any number that its type can hold.
func Number[T ~uint8 | ~uint16 | ~uint32](j *Coder, p *T) {
	if !j.parsing {
		j.out = strconv.AppendUint(j.out, uint64(*p), 10)
		return
	}
	n, err := strconv.ParseInt(string(j.raw), 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		j.Need("a whole number")
	case err != nil || n < 0 || n > int64(^T(0)):
		j.Fail(fmt.Errorf("%s is %w: its field holds 0 to %d", fault.Quote(string(j.raw)), fault.ErrRange, uint64(^T(0))))
	default:
		*p = T(n)
	}
}

// NonZero is the form of an optional number of lo..hi, for which 0 stands for absent.
func NonZero[T ~uint8 | ~uint16 | ~uint32](lo, hi int64) Form[T] {
	return func(j *Coder, p *T) {
		if Number(j, p); j.parsing && *p == 0 {
			j.Fail(fault.Range(0, lo, hi))
		}
	}
}

// Flag is the form of a member that is true or absent.
func Flag(j *Coder, p *bool) {
	if !j.parsing {
		j.out = append(j.out, "true"...)
	} else if *p = string(j.raw) == "true"; !*p {
		j.Need("true, or no member at all")
	}
}

// String converts a string that needs no escapes. Show appends it.
func String[T any](j *Coder, p *T, show func(T, []byte) []byte, parse func(string) (T, error)) {
	switch {
	case !j.parsing:
		j.out = append(show(*p, append(j.out, '"')), '"')
	case j.raw[0] != '"':
		j.Need("a string")
	default:
		*p, j.err = parse(unquote(j.raw))
	}
}

// Text is the form of a type that prints and parses itself, and needs no escapes.
func Text[T fmt.Stringer, P interface {
	*T
	encoding.TextUnmarshaler
}](j *Coder, p *T) {
	String(j, p,
		func(v T, b []byte) []byte { return append(b, v.String()...) },
		func(s string) (T, error) {
			err := P(p).UnmarshalText([]byte(s))
			return *p, err
		})
}

// Name is the form of an enumerated value, whose number indexes names.
func Name[T ~uint8](names []string) Form[T] {
	return func(j *Coder, p *T) {
		String(j, p,
			func(v T, b []byte) []byte { return append(b, NameOf(names, v)...) },
			func(s string) (T, error) { return ParseName[T](names, s) })
	}
}

// Enumerated is [Name] for a type of 0..last whose String method gives the names.
func Enumerated[T interface {
	~uint8
	fmt.Stringer
}](last T) Form[T] {
	names := make([]string, int(last)+1)
	for i := range names {
		names[i] = T(i).String()
	}
	return Name[T](names)
}

// NameOf returns the name of an enumerated value, or its number if it has none.
func NameOf[T ~uint8](names []string, v T) string {
	if int(v) < len(names) {
		return names[v]
	}
	return strconv.Itoa(int(v))
}

// ParseName is the inverse of [NameOf].
func ParseName[T ~uint8](names []string, s string) (T, error) {
	i := slices.Index(names, s)
	if i < 0 {
		return 0, fmt.Errorf("%s is not one of %s", fault.Quote(s), strings.Join(names, ", "))
	}
	return T(i), nil
}

// Hex is the form of any octets, or none.
func Hex(j *Coder, p *[]byte) {
	String(j, p, func(v, b []byte) []byte { return hex.AppendEncode(b, v) }, parseHex)
}

func parseHex(s string) ([]byte, error) {
	b, err := hex.AppendDecode(nil, []byte(s))
	if err != nil {
		return nil, fmt.Errorf("got %s, need pairs of hex digits", fault.Quote(s))
	}
	return b, nil
}

// Octets is [Hex] for an octet string that would be absent if it were empty.
func Octets(j *Coder, p *[]byte) {
	if Hex(j, p); j.parsing && len(*p) == 0 {
		j.Fail(ErrEmpty)
	}
}

// Hex16 is [Hex] for a number that is sent as a string of two octets.
func Hex16[T ~uint16](j *Coder, p *T) {
	b := []byte{byte(*p >> 8), byte(*p)}
	if Hex(j, &b); len(b) != 2 {
		j.Fail(fault.Size(len(b), 2, 2, "octets"))
	} else if j.parsing {
		*p = T(b[0])<<8 | T(b[1])
	}
}
