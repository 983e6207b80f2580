package cap

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"
)

const (
	timeLayout = "2006-01-02T15:04:05-07:00"
	maxOffset  = 14 * 60 * 60 // of an xs:dateTime, in seconds
)

var (
	// isoTime takes the spellings of ISO 8601 that leave no doubt. Its groups are
	// date, hour and minute, second, fraction, a name of UTC, and the offset's
	// hours and minutes.
	isoTime = regexp.MustCompile(`(?i)^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(Z|UTC|GMT)|([+-]\d\d)(?::?(\d\d))?)?$`)
	xsTime  = regexp.MustCompile(`^.{10}T.{8}(\.\d+)?(Z|[+-]\d\d:\d\d)$`)

	errNoZone    = errors.New("has no time zone, so the moment is unknown; add the offset from UTC, as in 2026-03-02T12:00:00+01:00")
	errNotTime   = errors.New("is not a date and time in the form 2026-03-02T12:00:00+01:00")
	errZeroTime  = errors.New("is a program's placeholder for no time; give the real one, or leave the element out")
	errWideZone  = errors.New("is more than 14 hours from UTC")
	errNoSuchDay = errors.New("is not in the calendar")
)

func parseTime(s string) (time.Time, error) {
	m := isoTime.FindStringSubmatch(shorten(s, 64))
	if m == nil {
		return time.Time{}, errNotTime
	}
	date, clock, second, fraction, utc, hours, minutes := m[1], m[2], cmp.Or(m[3], "00"), cmp.Or(m[4], "0"), m[5], m[6], cmp.Or(m[7], "00")
	if utc == "" && hours == "" {
		return time.Time{}, errNoZone
	}
	days := 0
	if clock == "24:00" && strings.Trim(second+fraction, "0") == "" { // the end of the day
		clock, days = "00:00", 1
	}
	// In UTC, so that the result does not depend on the local zone.
	t, err := time.ParseInLocation(time.RFC3339, date+"T"+clock+":"+second+"."+fraction+cmp.Or(hours, "+00")+":"+minutes, time.UTC)
	t = t.AddDate(0, 0, days)
	switch _, offset := t.Zone(); {
	case err != nil || minutes > "59" || t.Year() < 1 || t.Year() > 9999:
		return time.Time{}, errNoSuchDay
	case offset < -maxOffset || offset > maxOffset:
		return time.Time{}, errWideZone
	case t.IsZero():
		return time.Time{}, errZeroTime
	}
	return t, nil
}

// formatTime writes t with its own offset where CAP can, and UTC as "-00:00"
// (clause 3.3.2).
func formatTime(t time.Time) string {
	_, offset := t.Zone()
	if offset == 0 || offset%60 != 0 || offset < -maxOffset || offset > maxOffset {
		return t.UTC().Format("2006-01-02T15:04:05") + "-00:00"
	}
	return t.Format(timeLayout)
}

// isCAPTime reports whether a time that parses is also written as the version
// wants. CAP 1.2 took away fractions and "Z".
func isCAPTime(s string, v version) bool {
	return xsTime.MatchString(s) && (v < cap12 || len(s) == len(timeLayout) && !strings.HasSuffix(s, "Z"))
}

func dateTime[T any](name string, u use, get func(*T) *time.Time) field[T] {
	return field[T]{
		name: name, use: u,
		parse: func(r *reader, v *T, l leaf) { *get(v) = r.time(l, u) },
		write: func(w *writer, v *T, at *place) {
			if t := *get(v); !t.IsZero() {
				w.checkTime(at, t)
				w.leaf(at, formatTime(t))
			}
		},
	}
}

func (r *reader) time(l leaf, u use) time.Time {
	t, err := parseTime(l.text)
	switch {
	case l.text == "" && u.has(essential): // refused as missing
	case l.text == "":
		r.find(FindingSchema, l.place, "is empty; read as absent")
	case errors.Is(err, errZeroTime) && (l.name == "effective" || l.name == "onset"):
		r.find(FindingNote, l.place, "%s %v", quote(l.text), err) // long ago and absent both mean at once
	case err != nil:
		r.refuse(l.place, "%s %v", quote(l.text), err)
	case !isCAPTime(l.text, r.version):
		r.find(FindingSchema, l.place, "%s must be written as %q", quote(l.text), formatTime(t))
	case strings.HasSuffix(l.text, "Z"):
		r.find(FindingRule, l.place, `%s must have "-00:00" in place of "Z"`, quote(l.text))
	}
	return t
}

func (w *writer) checkTime(at *place, t time.Time) {
	if t.Nanosecond() != 0 {
		w.fail(at, "has a fraction of a second, which CAP 1.2 cannot carry; truncate the time to the second")
	}
}
