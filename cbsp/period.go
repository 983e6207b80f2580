package cbsp

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// Period is the Repetition Period, from 1 to [MaxPeriod] times [Unit].
type Period uint16

const (
	// Unit is the air time of one page (TS 23.041 9.3.8).
	Unit = 1883 * time.Millisecond
	// MaxPeriod is the longest period.
	MaxPeriod Period = 4095
	// MaxUndisputedPeriod is the longest that has the same octets in either [PeriodCoding].
	MaxUndisputedPeriod Period = 15
)

// Duration returns the period as a time.
func (p Period) Duration() time.Duration { return time.Duration(p) * Unit }

// PeriodCoding is how the 12 bits of a [Period] lie in its two octets.
//
//	           octet 1             octet 2
//	Standard   bits 12 to 5        spare, bits 4 to 1
//	Osmocom    0000, bits 12 to 9  bits 8 to 1
type PeriodCoding uint8

// The two codings.
const (
	Standard PeriodCoding = iota // 8.2.8, and Wireshark
	Osmocom                      // libosmocore, and so osmo-bsc and osmo-cbc
)

var codingNames = []string{"standard", "osmocom"}

func (c PeriodCoding) String() string { return jsonform.NameOf(codingNames, c) }

// MarshalText returns "standard" or "osmocom".
func (c PeriodCoding) MarshalText() ([]byte, error) {
	if c > Osmocom {
		return nil, outOfRange(c, 0, Osmocom)
	}
	return []byte(c.String()), nil
}

// UnmarshalText reads "standard" or "osmocom", in any letter case.
func (c *PeriodCoding) UnmarshalText(text []byte) error {
	i := slices.Index(codingNames, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("%.40q is no coding of the period: need standard or osmocom", text)
	}
	*c = PeriodCoding(i)
	return nil
}

func (c PeriodCoding) write(p Period) uint16 {
	if c == Osmocom {
		return uint16(p)
	}
	return uint16(p>>4<<8 | p&0xf)
}

func (c PeriodCoding) read(octets uint16) Period {
	if c == Osmocom {
		return Period(octets)
	}
	return Period(octets>>8<<4 | octets&0xf)
}

// codingOf tells Osmocom's coding where it shows: in a period that uses the spare bits.
func codingOf(octets uint16) PeriodCoding {
	if octets&0x00f0 != 0 && octets <= uint16(MaxPeriod) {
		return Osmocom
	}
	return Standard
}

// Seconds is a Warning Period or a Keep Alive Repetition Period. It travels as one
// octet, so only some values can be sent:
//
//	codes      seconds       in steps of
//	1 to 10    1 to 10       1
//	to 20      to 30         2
//	to 38      to 120        5
//	to 86      to 600        10
//	to 186     to 3600       30, as libosmocore reads them; Wireshark takes 60
type Seconds uint16

const (
	// Unlimited is the Warning Period of an emergency message that runs until it is killed.
	Unlimited Seconds = 0
	// MaxKeepAlivePeriod is the longest Keep Alive Repetition Period.
	MaxKeepAlivePeriod Seconds = 120
	// MaxUndisputedWarningPeriod is the longest Warning Period that all peers read alike.
	MaxUndisputedWarningPeriod Seconds = 600
	// MaxWarningPeriod is the longest Warning Period but for [Unlimited].
	MaxWarningPeriod Seconds = 3600
)

// secondsByCode holds the value of each code.
var secondsByCode = func() []Seconds {
	table := []Seconds{Unlimited}
	for _, band := range []struct{ step, last Seconds }{{1, 10}, {2, 30}, {5, 120}, {10, 600}, {30, MaxWarningPeriod}} {
		for s := table[len(table)-1] + band.step; s <= band.last; s += band.step {
			table = append(table, s)
		}
	}
	return table
}()

// SecondsAtLeast returns the shortest time that can be sent and is not less than d.
// If d is over [MaxWarningPeriod], that is [Unlimited].
func SecondsAtLeast(d time.Duration) Seconds {
	for _, s := range secondsByCode[1:] {
		if s.Duration() >= d {
			return s
		}
	}
	return Unlimited
}

// Duration returns s as a time.
func (s Seconds) Duration() time.Duration { return time.Duration(s) * time.Second }

func (s Seconds) code(lo, hi Seconds) (uint8, error) {
	if s < lo || s > hi {
		return 0, outOfRange(s, lo, hi)
	}
	i, found := slices.BinarySearch(secondsByCode, s)
	if !found {
		return 0, fmt.Errorf("%d s is %w: the nearest that have a code are %d and %d", s, ErrRange, secondsByCode[i-1], secondsByCode[i])
	}
	return uint8(i), nil
}

func secondsOf(code uint8, lo, hi Seconds) (Seconds, error) {
	if int(code) >= len(secondsByCode) || secondsByCode[code] < lo || secondsByCode[code] > hi {
		return 0, fmt.Errorf("code %d is %w: need one for %d to %d s", code, ErrRange, lo, hi)
	}
	return secondsByCode[code], nil
}
