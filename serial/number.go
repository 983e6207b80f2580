// Package serial holds the serial number of a cell broadcast (TS 23.041
// 9.4.1.2.1), and chooses numbers that no handset will take for a repeat.
//
// A [Number] is the value on the wire. A [Ledger] remembers which numbers one
// message identifier has used in the last 24 hours.
package serial

import "fmt"

// A Number tells one broadcast, and one version of it, from others with the
// same message identifier. Every 16-bit value is valid.
//
//	 15  14  13  12  11  10   9   8   7   6   5   4   3   2   1   0
//	+-------+---------------------------------------+---------------+
//	| scope |             message code              | update number |
//	+-------+---------------------------------------+---------------+
//	          ^   ^ ETWS only: user alert, popup
type Number uint16

const (
	scopeShift = 14
	codeShift  = 4

	userAlertBit Number = 0x2000
	popupBit     Number = 0x1000
)

// A Code tells apart the broadcasts of one message identifier.
type Code uint16

// An Update counts the versions of one broadcast, modulo 16.
type Update uint8

// The largest values that fit in a [Number].
const (
	MaxCode   Code   = 1023
	MaxUpdate Update = 15
)

// New puts a serial number together. A part that does not fit is an error.
func New(scope Scope, code Code, update Update) (Number, error) {
	switch {
	case scope > Cell:
		return 0, fmt.Errorf("geographical scope %d is above %d", scope, Cell)
	case code > MaxCode:
		return 0, fmt.Errorf("message code %d is above %d", code, MaxCode)
	case update > MaxUpdate:
		return 0, fmt.Errorf("update number %d is above %d", update, MaxUpdate)
	}
	return Number(scope)<<scopeShift | Number(code)<<codeShift | Number(update), nil
}

// Scope returns bits 15 and 14.
func (n Number) Scope() Scope { return Scope(n >> scopeShift) }

// Code returns bits 13 to 4, which include the two ETWS bits.
func (n Number) Code() Code { return Code(n>>codeShift) & MaxCode }

// Update returns bits 3 to 0.
func (n Number) Update() Update { return Update(n & Number(MaxUpdate)) }

// UserAlert reports whether an ETWS message asks for sound and vibration. With
// any other identifier the bit is just a part of the code.
func (n Number) UserAlert() bool { return n&userAlertBit != 0 }

// Popup reports whether an ETWS message asks to be shown at once. With any
// other identifier the bit is just a part of the code.
func (n Number) Popup() bool { return n&popupBit != 0 }

// WithETWS returns n with the two ETWS bits set as given.
func (n Number) WithETWS(userAlert, popup bool) Number {
	n &^= userAlertBit | popupBit
	if userAlert {
		n |= userAlertBit
	}
	if popup {
		n |= popupBit
	}
	return n
}

// Next returns the number of the next version: the same scope and code, and
// the update number plus one, modulo 16.
func (n Number) Next() Number { return n.first() | (n+1)&Number(MaxUpdate) }

// first returns n with update number 0.
func (n Number) first() Number { return n &^ Number(MaxUpdate) }

// String returns the number and its parts: "16400 (scope plmn, code 1, update 0)".
func (n Number) String() string {
	return fmt.Sprintf("%d (scope %v, code %d, update %d)", uint16(n), n.Scope(), n.Code(), n.Update())
}
