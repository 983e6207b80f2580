package profile

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// keys is the file format: each key, and how its value is checked and kept.
var keys = map[string]func(*file, value){
	"version": func(*file, value) {}, // checked before all others
	"name":    func(f *file, v value) { f.name = v.label() },
	"hints":   func(f *file, v value) { f.hints = readHints(v) },

	"send.when":   func(f *file, v value) { f.when = readConditions(v, parseField) },
	"send.unless": func(f *file, v value) { f.unless = readConditions(v, parseField) },

	"level.from":      func(f *file, v value) { f.levelField = parsed(v, parseField) },
	"level.values":    func(f *file, v value) { f.levels = readLevels(v) },
	"level.otherwise": func(f *file, v value) { f.otherwise = parsed(v, parseOutcome) },
	"identifiers":     func(f *file, v value) { f.settings.Identifiers = readIdentifiers(v) },

	"language.local":        func(f *file, v value) { f.settings.Language = parsed(v, parseLanguage) },
	"language.placeholders": func(f *file, v value) { f.settings.Placeholders = list(v, parseLanguage) },
	"language.local-only":   func(f *file, v value) { f.settings.LocalOnly = v.flag() },
	"language.separator":    func(f *file, v value) { f.settings.Separator = parsed(v, parseSeparator) },
	"language.secondary":    func(f *file, v value) { f.secondary = list(v, parseLanguage) },

	"text.from":           func(f *file, v value) { f.textFields = list(v, parseField) },
	"text.limits":         func(f *file, v value) { f.textLimits = readLimits(v) },
	"text.placeholders":   func(f *file, v value) { f.placeholders = list(v, parsePlaceholder) },
	"text.unwrap":         func(f *file, v value) { f.unwrap = v.flag() },
	"text.max-characters": func(f *file, v value) { f.settings.MaxCharacters = v.limit() },
	"text.fold":           func(f *file, v value) { f.settings.Fold = v.flag() },
	"text.omit-prefix":    func(f *file, v value) { f.settings.OmitPrefix = v.flag() },

	"timing.period":       func(f *file, v value) { f.settings.Period = readPeriod(v) },
	"timing.max-duration": func(f *file, v value) { f.settings.MaxDuration = readDuration(v) },

	"area.marks":             func(f *file, v value) { f.areaMarks = readConditions(v, parseGeocode) },
	"area.union":             func(f *file, v value) { f.settings.Union = v.flag() },
	"area.follow-ups-narrow": func(f *file, v value) { f.settings.FollowUpsNarrow = v.flag() },

	"geofence.send":       func(f *file, v value) { f.settings.Geofence.Send = v.flag() },
	"geofence.max-shapes": func(f *file, v value) { f.settings.Geofence.MaxShapes = v.limit() },
	"geofence.max-points": func(f *file, v value) { f.settings.Geofence.MaxPoints = v.limit() },
}

// sinceVersion2 holds the keys that a version 1 file cannot have, so that an
// earlier release refuses a newer file by its version.
var sinceVersion2 = []string{"area", "language.secondary", "text.placeholders"}

// setAll sets the keys of a document. The version comes first, since a newer
// file is likely to have keys that would be reported as unknown.
func (f *file) setAll(document value) {
	version := document.member("version")
	if version.v == nil {
		version.failf("it is missing; begin the file with version = %d", formatVersion)
	} else if f.version = version.limit(); f.version > formatVersion {
		version.failf("%d is newer than this release, which reads up to version %d; upgrade tocsin", f.version, formatVersion)
	} else if f.version < 1 {
		version.failf("there is no version %d; write version = %d", f.version, formatVersion)
	}
	f.setTable(document)
	if document.fault.err == nil {
		f.checkTogether(document)
	}
}

func (f *file) setTable(table value) {
	for key, v := range table.members() {
		known := keysIn(table.path)
		name := strings.Join(v.path, ".")
		switch set := keys[name]; {
		case !slices.Contains(known, key):
			v.failf("unknown key; %s", suggest(key, known))
		case f.version < 2 && slices.Contains(sinceVersion2, name):
			v.failf("version 1 has no such key; write version = 2")
		case set != nil:
			set(f, v)
		default:
			f.setTable(v)
		}
	}
}

// keysIn returns the keys that the table at path can have.
func keysIn(path []string) []string {
	known := map[string]bool{}
	for key := range keys {
		if parts := strings.Split(key, "."); len(parts) > len(path) && slices.Equal(parts[:len(path)], path) {
			known[parts[len(path)]] = true
		}
	}
	return slices.Sorted(maps.Keys(known))
}

func suggest(key string, known []string) string {
	for _, k := range known {
		if resembles(strings.ToLower(key), k) {
			return "did you mean " + k + "?"
		}
	}
	return "here it can be " + oneOf(known)
}

// checkTogether finds keys that would have no effect without another.
func (f *file) checkTogether(document value) {
	switch hasField := f.levelField != (field{}); {
	case hasField && len(f.levels) == 0:
		document.member("level").member("from").failf("no value of it has a level; add the table [level.values]")
	case !hasField && len(f.levels) > 0:
		document.member("level").member("values").failf("nothing says which field has these values; add level.from")
	}
	if len(f.textFields) == 0 {
		document.member("text").member("from").failf("the list is empty; name at least one field")
	}
	for _, from := range slices.SortedFunc(maps.Keys(f.textLimits), compareFields) {
		if !slices.Contains(f.textFields, from) {
			document.member("text").member("limits").failf("%s is not in text.from; spell it as it is there", from)
		}
	}
}

func compareFields(a, b field) int { return strings.Compare(a.String(), b.String()) }

func readConditions(table value, parseKey func(string) (field, error)) []condition {
	var conditions []condition
	for key, v := range table.members() {
		from, err := parseKey(key)
		v.check(err)
		values := list(v, parseValue)
		if len(values) == 0 {
			v.failf("the list is empty; give a value, or %q for any", anyValue)
		}
		conditions = append(conditions, condition{from, values})
	}
	return conditions
}

func readLevels(table value) []levelRule {
	var rules []levelRule
	spelling := map[string]string{}
	for text, v := range table.members() {
		_, err := parseValue(text)
		v.check(err)
		key := canonical(text)
		if key == anyValue {
			v.failf("it would not match other values; use level.otherwise")
		}
		if other, ok := spelling[key]; ok {
			v.failf("it is the same value as %s, since case and blanks do not count; keep one", brief.Quote(other))
		}
		spelling[key] = text
		rules = append(rules, levelRule{text, key, parsed(v, parseOutcome)})
	}
	return rules
}

func readIdentifiers(table value) map[Level]cbs.MessageID {
	var ids map[Level]cbs.MessageID
	for key, v := range table.members() {
		id := cbs.MessageID(v.number(math.MaxUint16))
		v.check(checkIdentifier(Level(key), id))
		if ids == nil {
			ids = map[Level]cbs.MessageID{}
		}
		ids[Level(key)] = id
	}
	return ids
}

func readLimits(table value) map[field]int {
	limits := map[field]int{}
	for key, v := range table.members() {
		from, err := parseField(key)
		v.check(err)
		limits[from] = v.limit()
	}
	return limits
}

func readHints(table value) []hint {
	var hints []hint
	for prefix, v := range table.members() {
		_, err := parseValue(prefix)
		v.check(err)
		hints = append(hints, hint{strings.ToLower(prefix), v.label()})
	}
	return hints
}

func readDuration(v value) time.Duration {
	const want = `a duration with its unit, in quotes, such as "90s" or "24h"`
	text := as[string](v, want)
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		v.failf("%s is not %s", brief.Quote(text), want)
	}
	return d
}

func readPeriod(v value) time.Duration {
	period := readDuration(v)
	v.check(checkPeriod(period))
	return period
}

func parseValue(s string) (string, error) {
	if isBlank(s) {
		return "", errors.New("a blank matches nothing; give a value")
	}
	return s, nil
}

func parsePlaceholder(s string) (string, error) {
	if word := core(s); word == "" || len(word) > maxPlaceholder {
		return "", fmt.Errorf("%s is not a placeholder; give a word or a few", brief.Quote(s))
	}
	return canonical(core(s)), nil
}

func parseGeocode(name string) (field, error) {
	if !isLabel(name) {
		return field{}, fmt.Errorf("%s is not the name of a geocode; give one line, with no blanks at its ends", brief.Quote(name))
	}
	return field{"geocode", name}, nil
}

func parseOutcome(s string) (outcome, error) {
	if o := outcome(strings.ToLower(s)); o == byGrid || o == refused {
		return o, nil
	}
	level, err := ParseLevel(s)
	if err != nil {
		return "", fmt.Errorf("%w, or else %s or %s", err, byGrid, refused)
	}
	return outcome(level), nil
}

func parseLanguage(s string) (language.Tag, error) {
	tag, err := language.Parse(s)
	if err != nil || sameLanguage(tag, language.Und) {
		return language.Und, fmt.Errorf(`%s is not a language; give a tag such as "de" or "en-GB"`, brief.Quote(s))
	}
	return cap.Info{Language: s}.Tag() // in the form that alerts' tags have
}

func parseSeparator(s string) (string, error) { return s, checkSeparator(s) }
