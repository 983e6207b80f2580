package profile

import (
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
)

// A Plan is what an alert asks to have on the air. Each info of an Alert or an
// Update is in a Warning or is Skipped.
type Plan struct {
	// Language is the local language that was used. Pass it in [Options] for the
	// alert's updates, whose infos may come in another order.
	Language language.Tag
	Warnings []Warning
	Skipped  []Skip
	Notes    []Note
	// Indications says that an Update or a Cancel asks, by cbs:indication in any
	// info, for reports on what it stops.
	Indications bool
}

// A Warning is one text under one message identifier, with its timing and area.
type Warning struct {
	Infos    []int        // the indexes in Alert.Infos that it stands for, in order
	Language language.Tag // the local language if Text joins several
	Level    Level
	ID       cbs.MessageID

	Text    string
	Content cbs.Content
	Size    cbs.Size // its Room heeds Settings.MaxCharacters

	Period        time.Duration // whole seconds, from 1 to 131071
	Broadcasts    int           // from cbs:broadcasts; 0 is "until stopped"
	HasBroadcasts bool          // if false, the count follows from Expires and Period
	Effective     time.Time     // zero unless the start lies in the future
	Expires       time.Time     // zero if there is no end
	Indications   bool          // cbs:indication asks the MMEs to report

	Areas      []cap.Area // their shapes and geocodes share memory with the alert
	Everywhere bool       // one of the infos has no area: the whole network
	Geofence   Geofence

	// AllClear marks an Update that says that the danger is over. What it
	// replaces must stop, and not run on beside it.
	AllClear bool
}

// A Skip is an info that is not broadcast, through no fault of the alert. In an
// Update, what that info replaces is to stop, unless the reason is [NotForBroadcast]
// or [Secondary].
type Skip struct {
	Info     int // the index in Alert.Infos
	Language language.Tag
	Reason   Reason
	Text     string // the reason, for a person
}

// A Reason says why an info is skipped.
type Reason string

// The reasons. Where several hold, the first of them is given.
const (
	Expired         Reason = "expired"
	AllClear        Reason = "all-clear"         // its response type is AllClear
	Past            Reason = "past"              // its urgency is Past
	Ended           Reason = "ended"             // none of its areas is marked as warned
	NotForBroadcast Reason = "not-for-broadcast" // the rules withhold it
	BelowGrid       Reason = "below-grid"        // it is no longer grave enough for a level
	Secondary       Reason = "secondary"         // handsets get another text in its language
)

// A Note tells the operator of something that did not stop the alert.
type Note struct {
	Info int // the index in Alert.Infos, or -1 for the alert as a whole
	Kind NoteKind
	Text string
	// Alarm means that handsets get less than the sender may expect, and that a
	// person should look.
	Alarm bool
}

// A NoteKind says what a [Note] is about.
type NoteKind string

// The kinds of Note.
const (
	NoteLanguage    NoteKind = "bad-language"      // a tag cannot be read, so the text has no language
	NoteParameter   NoteKind = "ignored-parameter" // a cbs: parameter was not understood, and not needed
	NoteProfile     NoteKind = "other-profile"     // the alert was written for another profile
	NoteLevel       NoteKind = "level-overridden"  // the level is not the one that the alert or the rules name
	NoteFolded      NoteKind = "folded"            // punctuation was replaced to fit GSM7
	NoteFoldable    NoteKind = "foldable"          // nothing but punctuation or spaces forces UCS2
	NoteCapped      NoteKind = "duration-capped"   // the broadcast ends before the alert does
	NoteMerged      NoteKind = "merged"            // infos with different identifiers share one
	NoteUnpaired    NoteKind = "unpaired"          // a text has no other language to be joined with
	NoteHTML        NoteKind = "html"              // HTML was reduced to its text
	NoteMarks       NoteKind = "byte-order-mark"   // U+FEFF or U+FFFE was removed
	NotePlaceholder NoteKind = "placeholder"       // a field with "N/A" or the like was passed over
	NoteFallback    NoteKind = "fallback"          // so was the next, which is too long; an alarm
	NoteNoPrefix    NoteKind = "no-prefix"         // the text fits only without its language
	NoteSecondary   NoteKind = "secondary"         // areas that get another text in the language are left out
	NoteEndedArea   NoteKind = "ended-area"        // areas that are not marked as warned are left out
	NoteAltitude    NoteKind = "altitude"          // altitude and ceiling are ignored
)
