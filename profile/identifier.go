package profile

import (
	"cmp"
	"fmt"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

const remedyNameLevel = "name a level, as an option or in the parameter " + levelParameter

// setLevel gives d its level and identifier, or says why it is skipped. The
// Skip over is not nil if the info says that the danger has passed. That takes a
// named level, and one that a profile derives from the grades is no more than a grid.
func (p *planner) setLevel(d *draft, over *Skip) (*Skip, error) {
	info := &p.alert.Infos[d.Infos[0]]
	sent, _, err := parameter(info, levelParameter, ParseLevel)
	if err != nil {
		if p.Level == "" {
			return nil, err
		}
		p.note(d.Infos[0], NoteParameter, "%v", err)
	}
	ruled, ruleErr := p.ruledLevel(info)
	named := cmp.Or(p.Level, sent, ruled)
	gridLevel, _ := grid(info)

	switch {
	case over != nil && (named == "" || cmp.Or(p.Level, sent) == "" && p.file.levelField.grades()):
		return over, nil
	case p.status == cap.StatusExercise:
		d.Level = Exercise
	case p.status == cap.StatusTest && named != LocalTest && named != Operator:
		d.Level = MonthlyTest
	case named != "":
		d.Level = named
	case ruleErr != nil:
		return nil, ruleErr
	case gridLevel != "":
		d.Level = gridLevel
	case p.update:
		return &Skip{Reason: BelowGrid, Text: outsideGrid(info)}, nil
	default:
		return nil, refuse("", fmt.Errorf("%w: %s", ErrNoLevel, outsideGrid(info)), remedyNameLevel)
	}
	if sent != "" && sent != d.Level {
		p.note(d.Infos[0], NoteLevel, "the level is %s, though %s names %s", d.Level, levelParameter, sent)
	} else if ruled != "" && ruled != d.Level {
		p.note(d.Infos[0], NoteLevel, "the level is %s, though the profile names %s", d.Level, ruled)
	}
	d.ID = p.identifier(d, info)
	return nil, nil
}

// ruledLevel asks the rules, which may be the caller's code, and checks the answer.
func (p *planner) ruledLevel(info *cap.Info) (Level, error) {
	level, err := p.Rules.Level(p.alert, info)
	if err != nil {
		return "", err
	}
	if !level.valid() {
		return "", fmt.Errorf("%w: the rules name %s, which is none", ErrNoLevel, brief.Quote(string(level)))
	}
	return level, nil
}

func (p *planner) identifier(d *draft, info *cap.Info) cbs.MessageID {
	id := d.Level.id()
	if level, cell := grid(info); level == d.Level {
		id = cell
	}
	if own, ok := p.settings.Identifiers[d.Level]; ok && !d.Level.isTest() {
		id = own
	}
	if p.settings.LocalOnly || p.settings.Separator != "" || isLocal(d.Language, p.Language) {
		return id
	}
	twin, _ := id.AdditionalLanguage() // id itself, if it has none
	return twin
}

// isLocal is sameLanguage, except that Norwegian takes in its two written forms.
func isLocal(tag, local language.Tag) bool {
	a, b := base(tag).String(), base(local).String()
	return a == b || a == "no" && (b == "nb" || b == "nn") || b == "no" && (a == "nb" || a == "nn")
}

func outsideGrid(info *cap.Info) string {
	return fmt.Sprintf("severity %s, urgency %s and certainty %s are outside the severity grid",
		brief.Quote(string(info.Severity)), brief.Quote(string(info.Urgency)), brief.Quote(string(info.Certainty)))
}
