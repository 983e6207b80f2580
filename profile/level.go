package profile

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A Level is a class of warning. It settles the message identifier, and with
// that how loudly a handset sounds and whether its owner can opt out. The zero
// Level names none.
type Level string

// The levels, with their identifiers in the local language (TS 23.041 9.4.1.2.2).
const (
	National     Level = "national"      // 4370: EU-Alert level 1, WEA Presidential
	Extreme      Level = "extreme"       // 4371 and 4372: EU-Alert level 2
	Severe       Level = "severe"        // 4373 to 4378: EU-Alert level 3
	Amber        Level = "amber"         // 4379: child abduction
	MonthlyTest  Level = "monthly-test"  // 4380
	Exercise     Level = "exercise"      // 4381
	Operator     Level = "operator"      // 4382
	PublicSafety Level = "public-safety" // 4396: EU-Alert level 4
	LocalTest    Level = "local-test"    // 4398
	Info         Level = "info"          // 6400: EU-Info
)

// levels gives each level the identifier that it takes when it is named.
var levels = []struct {
	level Level
	id    cbs.MessageID
}{
	{National, cbs.Presidential},
	{Extreme, cbs.ExtremeImmediateObserved},
	{Severe, cbs.SevereImmediateObserved},
	{Amber, cbs.Amber},
	{PublicSafety, cbs.PublicSafety},
	{Info, cbs.EUInfo},
	{MonthlyTest, cbs.MonthlyTest},
	{Exercise, cbs.Exercise},
	{Operator, cbs.OperatorDefined},
	{LocalTest, cbs.LocalTest},
}

// ParseLevel returns the level called s, in any letter case.
func ParseLevel(s string) (Level, error) {
	for _, l := range levels {
		if strings.EqualFold(strings.TrimSpace(s), string(l.level)) {
			return l.level, nil
		}
	}
	return "", notALevel(s)
}

func notALevel(s string) error {
	names := make([]string, len(levels))
	for i, l := range levels {
		names[i] = string(l.level)
	}
	return fmt.Errorf("%s is not a level; use %s", brief.Quote(s), oneOf(names))
}

// String returns the name that [ParseLevel] reads.
func (l Level) String() string { return string(l) }

// MarshalText implements [encoding.TextMarshaler].
func (l Level) MarshalText() ([]byte, error) { return []byte(l), nil }

// UnmarshalText is [ParseLevel], except that empty text is the zero Level.
func (l *Level) UnmarshalText(text []byte) error {
	level, err := ParseLevel(string(text))
	if err != nil && len(text) > 0 {
		return err
	}
	*l = level
	return nil
}

// id returns the local-language identifier of l, or 0 if l is no level.
func (l Level) id() cbs.MessageID {
	for _, known := range levels {
		if known.level == l {
			return known.id
		}
	}
	return 0
}

// valid reports whether l is one of the constants or zero.
func (l Level) valid() bool { return l == "" || l.id() != 0 }

// isTest reports whether l is a level that warns of nothing real.
func (l Level) isTest() bool {
	return l == MonthlyTest || l == Exercise || l == Operator || l == LocalTest
}

// grid returns the level and identifier that TS 23.041 9.4.1.2.2 gives to the
// severity, urgency and certainty of info, or zeros if it gives none. The eight
// identifiers count in binary over the three elements.
func grid(info *cap.Info) (Level, cbs.MessageID) {
	severity, okSeverity := rank(info.Severity, cap.SeverityExtreme, cap.SeveritySevere)
	urgency, okUrgency := rank(info.Urgency, cap.UrgencyImmediate, cap.UrgencyExpected)
	certainty, okCertainty := rank(info.Certainty, cap.CertaintyObserved, cap.CertaintyLikely)
	if !okSeverity || !okUrgency || !okCertainty {
		return "", 0
	}
	id := cbs.ExtremeImmediateObserved + severity<<2 + urgency<<1 + certainty
	if severity == 0 && urgency == 0 {
		return Extreme, id
	}
	return Severe, id
}

func rank[T comparable](value, first, second T) (cbs.MessageID, bool) {
	if value == second {
		return 1, true
	}
	return 0, value == first
}
