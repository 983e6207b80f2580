package profile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// Rules are the choices that differ from country to country. A [Profile] reads
// them from a file. To change one in Go, embed a *Profile in a struct and give
// that struct the one method.
//
// The methods must not change their arguments. An error refuses the alert; a
// [*RefusalError] can say which element is at fault and what to do about it.
type Rules interface {
	// Withhold returns why info is not meant for cell broadcast, or "" if it is.
	Withhold(alert *cap.Alert, info *cap.Info) (reason string)

	// Level names the level of info. The zero Level leaves it to the severity
	// grid. A level from the caller or from cbs:level comes before this one.
	Level(alert *cap.Alert, info *cap.Info) (Level, error)

	// Text returns what handsets are to show, which Plan then rids of HTML and
	// normalises.
	Text(alert *cap.Alert, info *cap.Info) (string, error)

	// Settings returns the choices that do not depend on the alert.
	Settings() Settings
}

// Settings are the part of [Rules] that is the same for every alert. The zero
// value acts as those of the default profile do.
type Settings struct {
	// Identifiers replaces the local-language identifier of some levels. Those
	// of the tests, the exercise and the operator cannot be replaced.
	Identifiers map[Level]cbs.MessageID

	// Language is the local language, unless Options name one.
	Language language.Tag
	// Placeholders are tags that senders use for something other than naming a
	// language. Such an info counts as local, and is coded with no language.
	Placeholders []language.Tag
	// LocalOnly gives every language the local language's identifier.
	LocalOnly bool
	// Separator, if not empty, joins the languages of an area into one message.
	Separator string

	// MaxCharacters limits a message; 0 leaves only the limit of 15 pages.
	MaxCharacters int
	// Fold replaces typographic punctuation where that saves the text from UCS2.
	Fold bool
	// OmitPrefix leaves the language prefix off the pages.
	OmitPrefix bool

	// Period is the repetition period, unless the alert or Options name one;
	// 0 is a minute.
	Period time.Duration
	// MaxDuration ends a broadcast that long after the alert was sent or takes
	// effect, whichever is later; 0 is no limit.
	MaxDuration time.Duration

	// Union has the geocodes beside a shape select cells too, as CAP says. Most
	// senders list every district that the shape touches, so it is off.
	Union bool
	// FollowUpsNarrow says that the polygon of a withheld Update, or of a Cancel
	// that also has geocodes, is the area that is still warned.
	FollowUpsNarrow bool

	Geofence Geofence
}

// Geofence says whether handsets are sent the shapes of the area, so that those
// outside stay silent, and how much detail they take.
type Geofence struct {
	Send      bool
	MaxShapes int // polygons and circles; 0 is no limit
	MaxPoints int // in all shapes together; 0 is no limit
}

func (s Settings) check() error {
	for _, level := range slices.Sorted(maps.Keys(s.Identifiers)) {
		if err := checkIdentifier(level, s.Identifiers[level]); err != nil {
			return err
		}
	}
	if min(s.MaxCharacters, s.Geofence.MaxShapes, s.Geofence.MaxPoints) < 0 || s.MaxDuration < 0 {
		return errors.New("a limit is negative; use 0 for no limit")
	}
	if s.Period != 0 {
		if err := checkPeriod(s.Period); err != nil {
			return err
		}
	}
	return checkSeparator(s.Separator)
}

// checkSeparator keeps CR, which handsets take for padding, out of joined text.
func checkSeparator(separator string) error {
	if strings.ContainsFunc(separator, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		return fmt.Errorf(`the separator %s has a control character; use only \n, for a new line`, brief.Quote(separator))
	}
	return nil
}

func checkIdentifier(level Level, id cbs.MessageID) error {
	switch {
	case level.id() == 0:
		return notALevel(string(level))
	case level.isTest():
		return fmt.Errorf("the identifier of %s is fixed, so that a test never sounds as a warning; leave it out", level)
	case id.IsETWS() || id == cbs.GeofenceTrigger:
		return fmt.Errorf("identifier %d does not carry a plain text warning; choose another for %s", id, level)
	}
	return nil
}
