package cbs

import (
	"fmt"
	"slices"
	"strings"
)

// A WarningType is the ETWS primary notification's account of what is coming
// and how the handset is to react (TS 23.041 9.3.24):
//
//	15          9      8        7    6       0
//	|    kind    | user alert | popup | padding |
//
// Combine one kind with the flags: Tsunami | UserAlert | Popup.
type WarningType uint16

// The kinds of warning. The other 123 are reserved.
const (
	Earthquake WarningType = iota << 9
	Tsunami
	EarthquakeAndTsunami
	TestWarning
	OtherWarning
)

// The flags of a warning type.
const (
	UserAlert WarningType = 0x0100 // sound and vibrate
	Popup     WarningType = 0x0080 // show the warning at once
)

var kindNames = [...]string{"earthquake", "tsunami", "earthquake-and-tsunami", "test", "other"}

// Kind returns w without its flags and padding, to compare with [Earthquake]
// and the others.
func (w WarningType) Kind() WarningType { return w &^ 0x01FF }

// UserAlert reports whether the handset is told to sound and vibrate.
func (w WarningType) UserAlert() bool { return w&UserAlert != 0 }

// Popup reports whether the handset is told to show the warning at once.
func (w WarningType) Popup() bool { return w&Popup != 0 }

// String returns the kind and the flags, as in "tsunami, user-alert, popup".
func (w WarningType) String() string {
	s := fmt.Sprintf("reserved kind %d", w>>9)
	if int(w>>9) < len(kindNames) {
		s = kindNames[w>>9]
	}
	if w.UserAlert() {
		s += ", user-alert"
	}
	if w.Popup() {
		s += ", popup"
	}
	return s
}

// ParseWarningType reads what [WarningType.String] writes for the five
// assigned kinds, in any letter case and with or without the blanks.
func ParseWarningType(s string) (WarningType, error) {
	words := strings.Split(strings.ToLower(s), ",")
	kind := slices.Index(kindNames[:], strings.TrimSpace(words[0]))
	if kind < 0 {
		return 0, fmt.Errorf("warning type %.60q must start with one of %s", s, strings.Join(kindNames[:], ", "))
	}
	w := WarningType(kind) << 9
	for _, word := range words[1:] {
		switch word = strings.TrimSpace(word); word {
		case "user-alert":
			w |= UserAlert
		case "popup":
			w |= Popup
		default:
			return 0, fmt.Errorf("warning type has the unknown flag %.20q: use user-alert or popup", word)
		}
	}
	return w, nil
}
