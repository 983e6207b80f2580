package conform

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
)

// A level is a way to ask for a pair of identifiers (TS 23.041 9.4.1.2.2).
type level struct {
	local, additional cbs.MessageID
	status            cap.Status
	name              string // for cbs:level; or else the grid:
	severity          cap.Severity
	urgency           cap.Urgency
	certainty         cap.Certainty
}

// The first plainLevels of the levels are those that an Actual alert can ask for in plain CAP.
const plainLevels = 8

var levels = []level{
	{4371, 4384, "Actual", "", "Extreme", "Immediate", "Observed"},
	{4372, 4385, "Actual", "", "Extreme", "Immediate", "Likely"},
	{4373, 4386, "Actual", "", "Extreme", "Expected", "Observed"},
	{4374, 4387, "Actual", "", "Extreme", "Expected", "Likely"},
	{4375, 4388, "Actual", "", "Severe", "Immediate", "Observed"},
	{4376, 4389, "Actual", "", "Severe", "Immediate", "Likely"},
	{4377, 4390, "Actual", "", "Severe", "Expected", "Observed"},
	{4378, 4391, "Actual", "", "Severe", "Expected", "Likely"},
	{4370, 4383, "Actual", "national", "Extreme", "Immediate", "Observed"},
	{4379, 4392, "Actual", "amber", "Severe", "Immediate", "Observed"},
	{4380, 4393, "Test", "", "Extreme", "Immediate", "Observed"},
	{4381, 4394, "Exercise", "", "Extreme", "Immediate", "Observed"},
	{4382, 4395, "Test", "operator", "Minor", "Future", "Possible"},
	{4396, 4397, "Actual", "public-safety", "Moderate", "Expected", "Likely"},
	{4398, 4399, "Test", "local-test", "Minor", "Future", "Possible"},
	{6400, 6400, "Actual", "info", "Minor", "Future", "Possible"},
}

// languagesFor returns the local language, then two others.
func languagesFor(local language.Tag) []language.Tag {
	all := []language.Tag{language.BritishEnglish, language.MustParse("de-AT"), language.MustParse("fr-FR")}
	if local == language.Und {
		return all
	}
	base, _ := local.Base()
	return append([]language.Tag{local}, slices.DeleteFunc(all, func(tag language.Tag) bool { return strings.HasPrefix(tag.String(), base.String()+"-") })...)
}

// A warning is one text of a trial: what is asked of it, and what has come of that.
type warning struct {
	mark     string // in the text, and in no other
	text     string
	language language.Tag
	local    bool
	level    level
	area     cells
	arealess bool // its info has no area, which means every cell
	expires  time.Time
	period   time.Duration // for cbs:period
	given    bool

	must, may cells // where it is to be on the air, and where else it is allowed
	ever      cells // where it has been either
	stopped   cells

	refs      []cbs.Reference // under which the CBC has sent it
	asked     cells           // that its starts have named
	whole     bool            // they have named whole tracking areas
	uncounted bool            // one had a count of 0 in spite of an expiry
	every     time.Duration   // the period of the last
}

// warning returns a new text for an area, in the trial's language.
func (x *trial) warning(area cells) *warning {
	if x.has(additional) {
		return x.translation(1, area)
	}
	return x.translation(0, area)
}

// translation returns a new text in one of the run's languages.
func (x *trial) translation(n int, area cells) *warning {
	w := &warning{mark: fmt.Sprintf("%s%d:", x.mark, len(x.warnings)+1), language: x.languages[n], local: n == 0, level: x.level, area: area}
	if !x.has(endless) {
		w.expires = x.began.Add(time.Hour).Truncate(time.Second)
	}
	opening, perPage := "Test #"+w.mark+" no danger. ", 93
	if w.local {
		perPage = 40
	}
	if w.local && (x.has(awkward) || x.own != nil) {
		opening = "Test #" + w.mark + " ž, no danger. "
	}
	length := x.pages * perPage
	switch {
	case x.own != nil:
	case x.pages > 1:
		length -= perPage - 1 // which leaves another CBC room for its own page breaks
	case x.has(awkward):
		length = 39
	default:
		length = 40 // so that the page takes padding
	}
	w.text = string([]rune(opening + strings.Repeat("This is only a test. ", 70))[:length-1]) + "."
	x.warnings = append(x.warnings, w)
	return w
}

func (w *warning) String() string { return "text #" + strings.TrimSuffix(w.mark, ":") }

func (w *warning) id() cbs.MessageID {
	if w.local {
		return w.level.local
	}
	return w.level.additional
}

// ref returns the identifier and serial number that the CBC first gave it.
func (w *warning) ref() (ref cbs.Reference) {
	if len(w.refs) > 0 {
		ref = w.refs[0]
	}
	return ref
}

// allowed returns where it may be on the air. Whole tracking areas are a free choice.
func (w *warning) allowed() cells {
	if w.whole {
		return within((w.must | w.may).tais())
	}
	return w.must | w.may
}

// info has its text in one element only, so it is no matter which a CBC prefers or joins.
func (w *warning) info(area cells) cap.Info {
	i := cap.Info{
		Language: w.language.String(), Categories: []cap.Category{cap.CategoryOther}, Event: "Test",
		Severity: w.level.severity, Urgency: w.level.urgency, Certainty: w.level.certainty,
		Expires: w.expires, Instruction: w.text,
	}
	if area != 0 && !w.arealess {
		i.Areas = []cap.Area{area.area()}
	}
	if w.level.name != "" {
		i.Parameters = append(i.Parameters, cap.Pair{Name: "cbs:level", Value: w.level.name})
	}
	if w.period != 0 {
		i.Parameters = append(i.Parameters, cap.Pair{Name: "cbs:period", Value: strconv.Itoa(int(w.period.Seconds()))})
	}
	return i
}

// A chain is an Alert and its Updates.
type chain struct {
	references []cap.Reference
	cancelled  bool
}

func (x *trial) alert(warnings ...*warning) *chain {
	c := &chain{}
	x.chains = append(x.chains, c)
	x.issue(cap.MsgAlert, c, warnings)
	return c
}

func (x *trial) update(c *chain, warnings ...*warning) { x.issue(cap.MsgUpdate, c, warnings) }

func (x *trial) issue(kind cap.MsgType, c *chain, warnings []*warning) {
	var infos []cap.Info
	for _, w := range warnings {
		infos, w.given = append(infos, w.info(w.area)), true
	}
	c.references = append(c.references, x.submit(kind, c, infos))
}

// cancel stops all of a chain, unless infos name a part.
func (x *trial) cancel(c *chain, infos ...cap.Info) {
	c.cancelled = len(infos) == 0
	x.submit(cap.MsgCancel, c, infos)
}

func (x *trial) submit(kind cap.MsgType, c *chain, infos []cap.Info) cap.Reference {
	x.awaitSubmit()
	x.messages++
	a := &cap.Alert{
		Identifier: fmt.Sprintf("conform-%sm%d", x.mark, x.messages), Sender: "conform@tocsin.example",
		Sent: x.subject.now().UTC().Truncate(time.Second), Status: x.level.status, MsgType: kind, Scope: cap.ScopePublic,
		References: slices.Clone(c.references), Infos: infos,
	}
	x.newStep(fmt.Sprintf("the %s %s", kind, a.Identifier))
	x.submitting = true
	x.subject.submit(x.ctx, a, x.retryPatience())
	return cap.Reference{Sender: a.Sender, Identifier: a.Identifier, Sent: a.Sent}
}
