package cbs

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/serial"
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

// MessageID returns the identifier that goes with the kind of w, and false for
// a reserved kind.
func (w WarningType) MessageID() (MessageID, bool) {
	if w.Kind() > OtherWarning {
		return 0, false
	}
	return ETWSEarthquake + MessageID(w>>9), true
}

// ValidateFor reports why w must not be sent under the identifier id. A handset
// goes by the type, so a test identifier would not keep a tsunami from sounding.
func (w WarningType) ValidateFor(id MessageID) error {
	own, assigned := w.MessageID()
	switch {
	case !id.IsETWS():
		return fmt.Errorf("a warning type needs an ETWS identifier, and %d is not one (TS 23.041 9.3.24)", id)
	case !assigned:
		return fmt.Errorf("the warning type has the reserved kind %d; use %s (TS 23.041 9.3.24)", w>>9, strings.Join(kindNames[:], ", "))
	case w != w.Kind()|w&(UserAlert|Popup):
		return fmt.Errorf("the warning type %#04x has padding bits set; clear the last seven (TS 23.041 9.3.24)", uint16(w))
	case id != own && id <= ETWSOther:
		return fmt.Errorf("the warning type is %v, but identifier %d is for %s; use %d, or that type (TS 23.041 9.3.24)",
			w.Kind(), id, kindNames[id-ETWSEarthquake], own)
	}
	return nil
}

// A PrimaryNotification is the short first message of an ETWS warning, as GSM
// sends it in 56 octets (TS 23.041 9.4.1.3):
//
//	| serial (2) | identifier (2) | warning type (2) | security information (50) |
//
// The secondary notification, which has the text, is an ordinary [Content] under
// the same identifier.
type PrimaryNotification struct {
	Serial serial.Number
	ID     MessageID
	Type   WarningType
	// Security is a time stamp and a signature from earlier releases. A handset
	// ignores it, and a sender leaves it zero.
	Security [50]byte
}

const primaryHead = 6 // octets before the security information

// AppendBinary appends the 56 octets. An identifier outside ETWS is an error,
// and b is then returned as it was.
func (n PrimaryNotification) AppendBinary(b []byte) ([]byte, error) {
	if err := n.check(); err != nil {
		return b, err
	}
	for _, field := range [...]uint16{uint16(n.Serial), uint16(n.ID), uint16(n.Type)} {
		b = binary.BigEndian.AppendUint16(b, field)
	}
	return append(b, n.Security[:]...), nil
}

// MarshalBinary returns the octets that [PrimaryNotification.AppendBinary]
// appends.
func (n PrimaryNotification) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// UnmarshalBinary reads a notification. The security information may be absent
// or cut short, and is then filled with zeros. On an error n is unchanged.
func (n *PrimaryNotification) UnmarshalBinary(data []byte) error {
	var read PrimaryNotification
	if size := primaryHead + len(read.Security); len(data) < primaryHead || len(data) > size {
		return fmt.Errorf("a primary notification has %d octets: need %d to %d", len(data), primaryHead, size)
	}
	read.Serial = serial.Number(binary.BigEndian.Uint16(data))
	read.ID = MessageID(binary.BigEndian.Uint16(data[2:]))
	read.Type = WarningType(binary.BigEndian.Uint16(data[4:]))
	copy(read.Security[:], data[primaryHead:])
	if err := read.check(); err != nil {
		return err
	}
	*n = read
	return nil
}

func (n PrimaryNotification) check() error {
	if !n.ID.IsETWS() {
		return fmt.Errorf("a primary notification has the identifier %v: need one of ETWS, 4352 to 4359 or 4412 to 4422", n.ID)
	}
	return nil
}
