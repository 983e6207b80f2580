package conform

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A script is one case.
type script struct {
	name, title string
	variants    []variant
}

var cases = []script{
	{"START-1", "Local language, until it expires", once(startAndExpire, local|awkward)},
	{"START-2", "Other language", once(startOne, additional|awkward)},
	{"START-3", "Local language, indications", starred(startOne, local|awkward|indicated)},
	{"START-4", "Other language, indications", starred(startOne, additional|indicated)},
	{"START-5", "Two alerts of one level overlap", once(startOverlapping, local)},
	{"START-6", "No area, local language", once(startEverywhere, local|indicated)},
	{"START-7", "No area, other language", once(startEverywhere, additional|indicated)},
	{"START-8", "The only tracking area is unknown", once(startInUnknownTAI, local)},
	{"START-9", "Some tracking areas are unknown", starred(startInSomeUnknownTAIs, local|indicated)},
	{"START-10", "One eNB is empty", once(startWithEmpty(2), local|indicated)},
	{"START-11", "Several eNBs are empty", once(startWithEmpty(1, 3), local|indicated)},
	{"START-12", "A late response", once(startAnsweredLate, local)},
	{"START-13", "A late response in a pool", slices.Concat(
		named("it answers late", once(startAnsweredLateInPool, local)), named("it acts late", once(startObeyedLateInPool, local)))},

	{"STOP-1", "Local language", once(stopWhole, local)},
	{"STOP-2", "Other language", starred(stopWhole, additional)},
	{"STOP-3", "Local language, indications", once(stopWhole, local|indicated)},
	{"STOP-4", "Other language, indications", once(stopWhole, additional|indicated)},
	{"STOP-5", "No expiry, local language", once(stopWhole, local|endless)},
	{"STOP-6", "No expiry, other language", once(stopWhole, additional|endless)},
	{"STOP-7", "No expiry, local language, indications", once(stopWhole, local|endless|indicated)},
	{"STOP-8", "No expiry, other language, indications", once(stopWhole, additional|endless|indicated)},
	{"STOP-9", "A part of the area", once(stopPart, local|indicated)},

	{"UPDATE-1", "Text, local language", inBothModes(once(updateText, local))},
	{"UPDATE-2", "Text, other language", inBothModes(once(updateText, additional))},
	{"UPDATE-3", "Text, local language, indications", inBothModes(once(updateText, local|indicated))},
	{"UPDATE-4", "Text, other language, indications", inBothModes(starred(updateText, additional|indicated))},
	{"UPDATE-5", "Area, local language", once(updateArea, local)},
	{"UPDATE-6", "Area, other language", once(updateArea, additional)},
	{"UPDATE-7", "Area, local language, indications", once(updateArea, local|indicated)},
	{"UPDATE-8", "Area, other language, indications", once(updateArea, additional|indicated)},
	{"UPDATE-9", "Timing, local language", newTiming(local)},
	{"UPDATE-10", "Timing, other language", newTiming(additional)},
	{"UPDATE-11", "Timing, local language, indications", newTiming(local | indicated)},
	{"UPDATE-12", "Timing, other language, indications", newTiming(additional | indicated)},

	{"CONCURRENCY-1", "A second alert, of another level", once(startSecond, local)},
	{"CONCURRENCY-2", "One of two is cancelled", once(stopOneOfTwo, local)},
	{"CONCURRENCY-3", "Two languages, one area", once(inLanguages(valley, valley), local|awkward)},
	{"CONCURRENCY-4", "Two languages, two areas", once(inLanguages(valley, enb(2, 3)), local)},
	{"CONCURRENCY-5", "Three languages", once(inLanguages(valley, valley, valley), local)},
	{"CONCURRENCY-6", "Three languages, cancelled in turn", once(stopLanguagesInTurn, local)},

	{"FAILRESTART-1", "A cell fails at the start", once(failAtStart(cell(1, 2)), local|indicated)},
	{"FAILRESTART-2", "An eNB fails at the start", once(failAtStart(enb(1)), local|indicated)},
	{"FAILRESTART-3", "Cells fail under one alert", once(failUnder(1), local)},
	{"FAILRESTART-4", "Cells fail where nothing runs", once(failElsewhere, local)},
	{"FAILRESTART-5", "Cells fail under two alerts", once(failUnder(2), local)},

	{"ERROR-1", "The MME rejects an IE of a start", slices.Concat(
		forIEs(startRejected, local, sbcap.IEMessageIdentifier, sbcap.IESerialNumber, sbcap.IEPeriod, sbcap.IEBroadcasts),
		ownOnly(forIEs(startRejected, local, sbcap.IETAIs, sbcap.IEExtendedPeriod, sbcap.IEConcurrent)))},
	{"ERROR-2", "The MME rejects an IE of a Stop", slices.Concat(
		forIEs(stopRejected, local, sbcap.IESerialNumber),
		ownOnly(forIEs(stopRejected, local, sbcap.IEMessageIdentifier, sbcap.IETAIs)), ownOnly(once(stopAllRejected, local)))},
	{"ERROR-3", `A bad "reject" IE in a start indication`, forIEs(startIndicationFaulty, indicated, futureIE, sbcap.IEScheduled)},
	{"ERROR-4", `A bad "reject" IE in a Stop indication`, forIEs(stopIndicationFaulty, indicated, futureIE, sbcap.IECancelled)},
	{"ERROR-5", `A bad "reject" IE in a failure indication`, forIEs(failureIndicationFaulty, local, futureIE, sbcap.IEFailedCells, sbcap.IEENB)},
	{"ERROR-6", "Bad unknown TAIs in a start response", garbledOrUnasked(startDespite, local, garbledUnknownTAIs, unaskedUnknownTAIs)},
	{"ERROR-7", "Bad unknown TAIs in a Stop response", garbledOrUnasked(stopDespite, local, garbledUnknownTAIs, unaskedUnknownTAIs)},
	{"ERROR-8", "A bad Scheduled Area List", slices.Concat(
		named("reject", once(func(x *trial) { startIndicationFaulty(x, sbcap.IEScheduled) }, indicated)),
		named("ignore", once(scheduledListToIgnore, indicated)),
		named("notify", once(scheduledListToNotify, indicated)))},
	{"ERROR-9", "Bad empty eNBs in a Stop indication", garbledOrUnasked(stopDespite, indicated, garbled(sbcap.IEEmpty), unaskedEmptyENBs)},

	{"TIMEOUT-1", "No response to a start", once(startUnanswered, local)},
	{"TIMEOUT-2", "No response to a Stop", once(stopUnanswered, local)},

	{"RESTART", "An eNB restarts", once(reload, local|indicated)},
}

// valley is the usual area: all of one tracking area, at the MME with no pool.
var valley = enb(1, 2)

// caseNames returns the names in short: "START-1 to START-13, ...".
func caseNames() string {
	var groups []string
	for i, c := range cases {
		group, number, _ := strings.Cut(c.name, "-")
		switch {
		case number == "" || number == "1":
			groups = append(groups, c.name)
		case !strings.HasPrefix(cases[min(i+1, len(cases)-1)].name, group):
			groups[len(groups)-1] += " to " + number
		}
	}
	return strings.Join(groups, ", ")
}

// A variant is a script with the choices of one trial.
type variant struct {
	steps func(*trial)
	name  string
	setting
	level level
	pages int
	// ownOnly is set where it takes more than plain CAP, or a CBC's free choices.
	ownOnly bool
}

// A setting is the ways in which cases with the same steps differ.
type setting uint8

const local setting = 0

const (
	additional setting = 1 << iota // the text is not in the local language
	endless                        // the alert has no expiry
	// An awkward local text takes UCS2, and any other leaves seven bits of its last octet for a CR.
	// Few cases have one, so that a fault there hides little else.
	awkward
	// These two are for tocsin's own centre. Another is taken as it is set up.
	indicated
	replacing
)

func (s setting) has(part setting) bool { return s&part != 0 }

func once(steps func(*trial), s setting) []variant {
	return []variant{{steps: steps, setting: s, level: levels[0], pages: 1}}
}

// starred runs a case for every level, with a short, a long and a very long text.
func starred(steps func(*trial), s setting) (all []variant) {
	for i, l := range levels {
		for _, pages := range []int{1, 4, 15} {
			all = append(all, variant{steps, fmt.Sprintf("level %d, %d-page text", uint16(l.local), pages), s, l, pages, i >= plainLevels})
		}
	}
	return all
}

func each(variants []variant, change func(*variant)) []variant {
	variants = slices.Clone(variants)
	for i := range variants {
		change(&variants[i])
	}
	return variants
}

func named(name string, variants []variant) []variant {
	return each(variants, func(v *variant) { v.name = name })
}

func ownOnly(variants []variant) []variant {
	return each(variants, func(v *variant) { v.ownOnly = true })
}

func inBothModes(variants []variant) []variant {
	return slices.Concat(variants, ownOnly(each(variants, func(v *variant) { v.setting |= replacing })))
}

func newTiming(s setting) []variant {
	return slices.Concat(once(updateExpiry, s), ownOnly(named("the period", once(updatePeriod, s))))
}

func forIEs(steps func(*trial, sbcap.IEID), s setting, ids ...sbcap.IEID) (all []variant) {
	for _, id := range ids {
		all = append(all, named(id.String(), once(func(x *trial) { steps(x, id) }, s))...)
	}
	return all
}

func garbledOrUnasked(steps func(*trial, mischief), s setting, garbled, unasked mischief) []variant {
	return slices.Concat(
		named("a list that cannot be read", once(func(x *trial) { steps(x, garbled) }, s)),
		named("a list of what was not asked for", once(func(x *trial) { steps(x, unasked) }, s)))
}
