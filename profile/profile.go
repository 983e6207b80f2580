package profile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A Profile is [Rules] that were read from a file. It never changes, and is safe
// for concurrent use. The zero Profile is the default one.
type Profile struct {
	file *file
}

// A file holds the values of a profile file. See keys for their names.
type file struct {
	version int
	name    string

	when, unless []condition

	levelField field
	levels     []levelRule
	otherwise  outcome

	textFields   []field
	textLimits   map[field]int
	unwrap       bool
	placeholders []string // canonical, and without the punctuation at their ends

	secondary []language.Tag
	areaMarks []condition // on geocodes

	hints    []hint
	settings Settings
}

// An outcome is a Level, or one of two words.
type outcome string

const (
	byGrid  outcome = "grid"
	refused outcome = "refuse"
)

type levelRule struct {
	value   string // as the file spells it
	key     string // its canonical form
	outcome outcome
}

// A hint names the profile for alerts that carry a certain parameter.
type hint struct {
	prefix  string // of the parameter's name, in lower case
	profile string
}

func (p *Profile) values() *file {
	if p == nil || p.file == nil {
		return defaults()
	}
	return p.file
}

// Name returns the name that the file gives itself, if any.
func (p *Profile) Name() string { return p.values().name }

// Settings implements [Rules].
func (p *Profile) Settings() Settings {
	s := p.values().settings
	s.Identifiers, s.Placeholders = maps.Clone(s.Identifiers), slices.Clone(s.Placeholders)
	return s
}

// Withhold implements [Rules] with the [send] table.
func (p *Profile) Withhold(_ *cap.Alert, info *cap.Info) (reason string) {
	f := p.values()
	for _, c := range f.unless {
		if value, ok := c.match(info); ok {
			return fmt.Sprintf("%s is %s", c.field, brief.Quote(value))
		}
	}
	for _, c := range f.when {
		if _, ok := c.match(info); ok {
			continue
		}
		if values := c.field.values(info); len(values) > 0 {
			return fmt.Sprintf("%s is %s, not %s", c.field, brief.Quote(values[0]), oneOfQuoted(c.values))
		}
		return fmt.Sprintf("it has no %s", c.field)
	}
	return ""
}

// Level implements [Rules] with the [level] table.
func (p *Profile) Level(_ *cap.Alert, info *cap.Info) (Level, error) {
	f := p.values()
	var values []string
	if f.levelField != (field{}) {
		values = f.levelField.values(info)
	}
	var found levelRule
	for _, value := range values {
		key := canonical(value)
		i := slices.IndexFunc(f.levels, func(r levelRule) bool { return r.key == key })
		if i < 0 {
			continue
		}
		if found.outcome != "" && found.outcome != f.levels[i].outcome {
			return "", conflict(f.levelField.String(), found.value, value)
		}
		found = f.levels[i]
	}
	switch o := cmp.Or(found.outcome, f.otherwise); o {
	case byGrid:
		return "", nil
	case refused:
		return "", f.noLevel(values)
	default:
		return Level(o), nil
	}
}

func (f *file) noLevel(values []string) error {
	if f.levelField == (field{}) {
		return refuse("", fmt.Errorf("%w: the profile chooses none", ErrNoLevel), remedyNameLevel)
	}
	var known []string
	for _, rule := range f.levels {
		if rule.outcome != refused {
			known = append(known, rule.value)
		}
	}
	remedy := remedyNameLevel
	if len(known) > 0 {
		remedy = fmt.Sprintf("make it %s, or %s", oneOfQuoted(known), remedy)
	}
	if len(values) == 0 {
		return refuse(f.levelField.String(), fmt.Errorf("%w, as it is missing", ErrNoLevel), remedy)
	}
	return refuse(f.levelField.String(), fmt.Errorf("%w for %s", ErrNoLevel, brief.Quote(values[0])), remedy)
}

// Text implements [Rules] with the [text] table.
func (p *Profile) Text(_ *cap.Alert, info *cap.Info) (string, error) {
	c, err := p.values().choose(info)
	if err != nil {
		return "", err
	}
	return c.text, nil
}

// hint says which other profile alert was written for, if any.
func (f *file) hint(alert *cap.Alert) string {
	for i := range alert.Infos {
		for _, parameter := range alert.Infos[i].Parameters {
			name := strings.ToLower(parameter.Name)
			for _, h := range f.hints {
				if strings.HasPrefix(name, h.prefix) {
					return fmt.Sprintf("the alert has the parameter %s, so the profile %q may fit it better", brief.Quote(parameter.Name), h.profile)
				}
			}
		}
	}
	return ""
}

// fileOf returns the file of rules that are, or embed, a Profile. Other rules get
// what holds under any profile, and no hints.
func fileOf(rules Rules) *file {
	if p, ok := rules.(interface{ values() *file }); ok {
		return p.values()
	}
	return &file{areaMarks: defaults().areaMarks, secondary: defaults().secondary}
}
