package cbctest

import (
	"fmt"
	"regexp"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/android"
)

// A locale is what decides which warnings an Android handset shows.
type locale struct {
	home     android.Network
	language language.Tag
}

var homeNetwork = regexp.MustCompile(`^(\d{3})(?:-(\d{2,3}))?$`)

// ActAsAndroid makes the handset one that was sold in a country and is set to a
// language, from the network's present time on. It then hears only the channels
// that Android has on there, and drops what its language filter would.
//
// The home is a mobile country code, such as "262", or a network, such as "440-20".
func (h *Handset) ActAsAndroid(home string, lang language.Tag) error {
	m := homeNetwork.FindStringSubmatch(home)
	if m == nil {
		return fmt.Errorf("the home %.20q is neither a country code such as 262 nor a network such as 262-01", home)
	}
	defer h.lock()()
	h.locale = &locale{android.Network{MCC: m[1], MNC: m[2]}, lang}
	if h.network != nil {
		h.moved()
	}
	return nil
}

// shows reports whether a notice gets through. With no locale, all do.
func (l *locale) shows(id cbs.MessageID, text language.Tag) bool {
	return l == nil || l.home.Channel(id).Shows(text, l.language)
}
