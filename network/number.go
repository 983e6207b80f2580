package network

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A notation is the decimal mark of a row, '.' or ',', or 0 if that is unknown.
// It decides whether 1,500 is more than a thousand.
type notation byte

// notationOf goes by the coordinates, where a mark cannot be one of thousands.
func notationOf(lat, lon string, isJSON bool) notation {
	point := strings.Contains(lat, ".") || strings.Contains(lon, ".")
	comma := strings.Contains(lat, ",") || strings.Contains(lon, ",")
	switch {
	case comma && !point:
		return ','
	case !comma && (point || isJSON):
		return '.'
	}
	return 0
}

// Each error is the end of a sentence that starts with the value.
var (
	errNotNumber = errors.New("is not a number: write digits alone, with no unit")
	errNotWhole  = errors.New("is not a whole number: write it in decimal, or in hexadecimal after 0x")
	errAmbiguous = errors.New("may have a decimal mark or a thousands separator: save numbers without separators")
	errRounded   = errors.New("has lost digits to scientific notation: format the column as a whole number and save it again")
)

var (
	// thousands matches a number in groups of three, and captures the whole part,
	// its first separator and the fraction.
	thousands = regexp.MustCompile(`^([1-9]\d{0,2}([.,'’ \x{A0}\x{202F}\x{2009}])\d{3}(?:[.,'’ \x{A0}\x{202F}\x{2009}]\d{3})*)([.,]\d+)?$`)
	// plain captures the digits before and after the point, and the exponent.
	plain = regexp.MustCompile(`^\+?(\d+)(?:\.(\d*))?(?:[eE]\+?(\d{1,2}))?$`)
)

// unmark takes off what makes a spreadsheet keep a number as text: '001, ="001".
func unmark(s string) string {
	if len(s) > 3 && strings.HasPrefix(s, `="`) && strings.HasSuffix(s, `"`) {
		return s[2 : len(s)-1]
	}
	return strings.TrimPrefix(s, "'")
}

func isHex(s string) bool { return strings.HasPrefix(s, "0x") || strings.HasPrefix(s, "0X") }

// ungroup returns s without thousands separators and with a decimal point.
func (n notation) ungroup(s string) (string, error) {
	m := thousands.FindStringSubmatch(s)
	if m == nil {
		return strings.Replace(s, ",", ".", 1), nil
	}
	whole, separator, fraction := m[1], m[2], m[3]
	digits := strings.ReplaceAll(whole, separator, "")
	isMark, once := separator == "." || separator == ",", strings.Count(s, separator) == 1
	switch {
	case strings.HasPrefix(fraction, separator):
		return "", errNotNumber
	case !isMark || !once || fraction != "":
	case n == 0:
		return "", errAmbiguous
	case separator[0] == byte(n):
		digits = s
	}
	return strings.Replace(digits+fraction, ",", ".", 1), nil
}

func (n notation) integer(s string, most uint64) (uint64, error) {
	if v, ok := shortDigits(s); ok && v <= most {
		return v, nil
	}
	digits, base := unmark(s), 10
	switch {
	case digits == "":
		return 0, errNotWhole
	case isHex(digits):
		digits, base = digits[2:], 16
	case !isDigits(digits):
		var err error
		if digits, err = n.wholeDigits(digits); err != nil {
			return 0, err
		}
	}
	v, err := strconv.ParseUint(digits, base, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, errNotWhole
	case err != nil || v > most:
		return 0, fmt.Errorf("is out of range: need 0 to %d", most)
	}
	return v, nil
}

// shortDigits reads 1 to 15 digits, which a float64 holds exactly.
func shortDigits(s string) (v uint64, ok bool) {
	for _, c := range []byte(s) {
		if c -= '0'; c > 9 {
			return 0, false
		}
		v = v*10 + uint64(c)
	}
	return v, s != "" && len(s) <= 15
}

// shortDecimal reads a number of up to 15 digits, as in -14.25. Its one division
// is of two exact values, and so rounds as ParseFloat does.
func shortDecimal(s string) (float64, bool) {
	s, negative := strings.CutPrefix(s, "-")
	var v uint64
	digits, scale := len(s), 1.0
	for i, c := range []byte(s) {
		switch {
		case c-'0' <= 9:
			v = v*10 + uint64(c-'0')
		case (c == '.' || c == ',') && digits == len(s):
			digits, scale = digits-1, math.Pow10(len(s)-1-i)
		default:
			return 0, false
		}
	}
	if negative {
		scale = -scale
	}
	return float64(v) / scale, 0 < digits && digits <= 15
}

// wholeDigits reads 256,001, 256001.0 and 2.56001E+05, but not 2.56E+05.
func (n notation) wholeDigits(s string) (string, error) {
	ungrouped, err := n.ungroup(s)
	if err != nil {
		return "", err
	}
	m := plain.FindStringSubmatch(ungrouped)
	if m == nil {
		return "", errNotWhole
	}
	whole, fraction := m[1], m[2]
	exponent, _ := strconv.Atoi(m[3]) // 0 if there is none
	switch {
	case exponent > len(fraction):
		return "", errRounded
	case strings.Trim(fraction[exponent:], "0") != "":
		return "", errNotWhole
	}
	return whole + fraction[:exponent], nil
}

// decimal reads a number that is large enough for thousands only if grouped is set.
func (n notation) decimal(s string, grouped bool) (float64, error) {
	if x, ok := shortDecimal(s); ok && (!grouped || isDigits(s)) {
		return x, nil
	}
	s = strings.Replace(unmark(s), "−", "-", 1)
	if grouped && !isDigits(s) {
		var err error
		if s, err = n.ungroup(s); err != nil {
			return 0, err
		}
	}
	// ParseFloat alone would take "NaN", "Inf" and hexadecimal.
	x, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	if err != nil || strings.Trim(s, "0123456789+-.,eE") != "" {
		return 0, errNotNumber
	}
	return x, nil
}

func isDigits(s string) bool {
	for _, c := range []byte(s) {
		if c < '0' || c > '9' {
			return false
		}
	}
	return s != ""
}
