package profile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// The parameters with which a sender steers the broadcast, under any profile.
const (
	parameterPrefix     = "cbs:"
	levelParameter      = parameterPrefix + "level"
	periodParameter     = parameterPrefix + "period"
	broadcastsParameter = parameterPrefix + "broadcasts"
	indicationParameter = parameterPrefix + "indication"
)

var parameterNames = []string{levelParameter, periodParameter, broadcastsParameter, indicationParameter}

// parameter parses the named parameter of info, and reports whether it is there.
// It may be repeated, but only with the same meaning.
func parameter[T comparable](info *cap.Info, name string, parse func(string) (T, error)) (T, bool, error) {
	var value, zero T
	texts := info.ParameterValues(name)
	for i, text := range texts {
		v, err := parse(strings.TrimSpace(text))
		if err != nil {
			return zero, false, refuse("parameter "+name, err, "")
		}
		if i > 0 && v != value {
			return zero, false, conflict("parameter "+name, texts[0], text)
		}
		value = v
	}
	return value, len(texts) > 0, nil
}

func conflict(element, a, b string) error {
	return refuse(element, fmt.Errorf("it is given as both %s and %s", brief.Quote(a), brief.Quote(b)), "keep one")
}

// checkParameterNames refuses a cbs: parameter that looks like a slip of the
// finger, since ignoring "cbs:lveel" could sound a test as a warning. Any other
// may be meant for other software, and is only noted.
func (p *planner) checkParameterNames(index int) error {
	for _, pair := range p.alert.Infos[index].Parameters {
		name := strings.ToLower(pair.Name)
		if slices.Contains(parameterNames, name) || !strings.HasPrefix(name, "cbs") {
			continue
		}
		for _, known := range parameterNames {
			if resembles(name, known) {
				return refuse("parameter "+brief.Quote(pair.Name), errors.New("there is no such parameter"), "write "+known)
			}
		}
		if strings.HasPrefix(name, parameterPrefix) {
			p.note(index, NoteParameter, "parameter %s is ignored: it is not %s", brief.Quote(pair.Name), oneOf(parameterNames))
		}
	}
	return nil
}

// resembles reports whether a becomes b by adding, dropping or changing at most
// two octets, which covers a swapped pair too.
func resembles(a, b string) bool { return withinEdits(a, b, 2) }

func withinEdits(a, b string, edits int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a)+len(b) <= edits
	}
	return edits > 0 &&
		(withinEdits(a[1:], b, edits-1) || withinEdits(a, b[1:], edits-1) || withinEdits(a[1:], b[1:], edits-1))
}

func parsePeriod(s string) (time.Duration, error) {
	seconds, err := strconv.ParseInt(s, 10, 32)
	period := time.Duration(seconds) * time.Second
	if err != nil || checkPeriod(period) != nil {
		return 0, fmt.Errorf("%s is not a period; give whole seconds, from 1 to %d", brief.Quote(s), maxPeriod/time.Second)
	}
	return period, nil
}

func parseBroadcasts(s string) (int, error) {
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil || n < 0 {
		return 0, fmt.Errorf(`%s is not a number of broadcasts; give a whole number below 2^31, or 0 for "until stopped"`, brief.Quote(s))
	}
	return int(n), nil
}

// stopIndications reports whether any info of an alert asks for indications.
func stopIndications(alert *cap.Alert) (asked bool, _ error) {
	for i := range alert.Infos {
		yes, _, err := parameter(&alert.Infos[i], indicationParameter, parseIndication)
		if err != nil {
			return false, inInfo(i, err)
		}
		asked = asked || yes
	}
	return asked, nil
}

func parseIndication(s string) (bool, error) {
	yes := strings.EqualFold(s, "true")
	if !yes && !strings.EqualFold(s, "false") {
		return false, fmt.Errorf("%s is neither true nor false; write one of those", brief.Quote(s))
	}
	return yes, nil
}
