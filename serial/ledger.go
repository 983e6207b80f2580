package serial

import (
	"errors"
	"hash/crc32"
	"iter"
	"maps"
	"slices"
	"time"
)

// quarantine is how long a handset drops an identifier and serial number that
// it has shown (TS 23.041 8.2).
const quarantine = 24 * time.Hour

// ErrExhausted means that no serial number can be used safely.
var ErrExhausted = errors.New("every serial number is in use, or was in the last 24 hours")

// A Range is the set of numbers that [Ledger.Choose] may pick from.
type Range struct {
	Scope Scope

	// ETWS fixes the top two bits of the code at UserAlert and Popup, which
	// leaves 256 codes in place of 1,024.
	ETWS, UserAlert, Popup bool
}

// firsts yields each code of the range with update number 0, starting at a
// hash of key.
func (r Range) firsts(key string) iter.Seq[Number] {
	codes := uint32(MaxCode) + 1
	if r.ETWS {
		codes /= 4
	}
	start := crc32.ChecksumIEEE([]byte(key)) % codes
	return func(yield func(Number) bool) {
		for i := range codes {
			n := Number(r.Scope)<<scopeShift | Number((start+i)%codes)<<codeShift
			if r.ETWS {
				n = n.WithETWS(r.UserAlert, r.Popup)
			}
			if !yield(n) {
				return
			}
		}
	}
}

// A Ledger remembers when each serial number of one message identifier is last
// on the air. The zero value is an empty ledger. It is not safe for concurrent
// use.
type Ledger struct {
	last map[Number]time.Time
}

// Record notes the last time that n is on the air. The time may lie ahead: for
// a broadcast with no known end, give a distant one and record n again when it
// stops. The zero time means that n was never broadcast.
func (l *Ledger) Record(n Number, last time.Time) {
	if last.IsZero() {
		delete(l.last, n)
		return
	}
	if l.last == nil {
		l.last = map[Number]time.Time{}
	}
	l.last[n] = last
}

// Free reports whether n has been off the air for 24 hours, so that handsets
// take it for new. A new version of a broadcast may take [Number.Next] if that
// is free.
func (l *Ledger) Free(n Number, now time.Time) bool {
	last, used := l.last[n]
	return !used || now.Sub(last) > quarantine
}

// Choose picks the number for a new broadcast, without recording it.
//
// The search starts at the CRC-32 of key modulo the number of codes, so that
// senders with no common ledger rarely collide. It takes the first code whose
// 16 update numbers are all free. Failing that, it takes the lowest free update
// number of the first code that is off the air.
func (l *Ledger) Choose(r Range, key string, now time.Time) (Number, error) {
	if _, err := New(r.Scope, 0, 0); err != nil {
		return 0, err
	}
	var spare Number
	err := ErrExhausted
	for first := range r.firsts(key) {
		switch lowest, free := l.room(first, now); {
		case free > int(MaxUpdate):
			return first, nil
		case free > 0 && err != nil:
			spare, err = lowest, nil
		}
	}
	return spare, err
}

// room returns the lowest free number of a code, and how many are free. A code
// that is on the air has none.
func (l *Ledger) room(first Number, now time.Time) (lowest Number, free int) {
	for update := range Number(MaxUpdate) + 1 {
		switch n := first | update; {
		case l.Free(n, now):
			if free++; free == 1 {
				lowest = n
			}
		case l.last[n].After(now):
			return 0, 0
		}
	}
	return lowest, free
}

// Forget drops the numbers that are free, and returns how many remain.
func (l *Ledger) Forget(now time.Time) int {
	maps.DeleteFunc(l.last, func(n Number, _ time.Time) bool { return l.Free(n, now) })
	return len(l.last)
}

// All yields what was recorded, in order of number.
func (l *Ledger) All() iter.Seq2[Number, time.Time] {
	return func(yield func(Number, time.Time) bool) {
		for _, n := range slices.Sorted(maps.Keys(l.last)) {
			if !yield(n, l.last[n]) {
				return
			}
		}
	}
}
