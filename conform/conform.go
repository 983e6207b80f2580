// Package conform tests a Cell Broadcast Centre (CBC) from outside. It plays the MMEs,
// hands the CBC plain CAP, and runs the 56 LTE cases of the CBC Test Specification by
// Raquel Marina Noguera Oishi, and the reload of TS 29.168 4.3.3E.
//
// Load the CBC with the cells of [WriteCells] or [Inventory]. Reach it over real links
// with [Listen] or, if it is written in Go, on a simulated clock with [InProcess].
// Then call [Run].
//
// The alerts have status Actual, and some are for the whole network, so the CBC must
// have no link to a live one.
//
// A case is judged by what the cells broadcast and handsets show. The choices that
// package verify leaves free are free here too.
package conform

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
)

// A Subject is the way to a CBC under test. [Listen] and [InProcess] give one.
// It serves one [Run] at a time.
type Subject interface {
	now() time.Time
	// simulated reports whether waiting costs no real time.
	simulated() bool
	// unlinked returns the MMEs that the CBC has no link to.
	unlinked() []network.MME
	// submit does not wait. The outcome comes from next.
	submit(ctx context.Context, alert *cap.Alert, limit time.Duration)
	send(mme network.MME, pdu []byte)
	// next returns what the CBC does next, or false at the deadline.
	next(ctx context.Context, deadline time.Time) (input, bool)
}

// An input is a PDU from the CBC or, if it has no MME, the outcome of a submit.
type input struct {
	mme network.MME
	pdu []byte
	err error
}

// Options are the choices of a [Run].
type Options struct {
	// Language is the CBC's local language. Without it, a text passes on the channel
	// for the local language or on that for the others.
	Language language.Tag
	// Cases picks cases by name, in any letter case. None is all.
	Cases []string
	// Patience is how long the CBC may take to connect, or to act on an alert; 0 is
	// 10 seconds. To try again after a fault, it has a minute more.
	Patience time.Duration
	// Capture, if set, gets every PDU as a pcap file.
	Capture io.Writer
}

// Validate returns an error if [Run] would refuse the options.
func (o Options) Validate() error {
	if o.Patience < 0 {
		return fmt.Errorf("the patience of %v is negative", o.Patience)
	}
	for _, name := range o.Cases {
		if !slices.ContainsFunc(cases, func(c script) bool { return strings.EqualFold(c.name, name) }) {
			return fmt.Errorf("there is no case %s; the cases are %s", brief.Quote(name), caseNames())
		}
	}
	return nil
}

// A Verdict is the outcome of a case.
type Verdict string

// The verdicts.
const (
	Pass Verdict = "pass"
	Fail Verdict = "fail"
	// Unobservable means that nothing wrong was seen, and that only the CBC's own
	// alarms could tell the rest. A note says what to look for in them.
	Unobservable Verdict = "unobservable"
)

// A Result is what came of one case.
type Result struct {
	Case    string        `json:"case"`
	Title   string        `json:"title"`
	Verdict Verdict       `json:"verdict"`
	Faults  []Fault       `json:"faults,omitempty"` // of a case that fails, in the order seen
	Notes   []string      `json:"notes,omitempty"`
	Took    time.Duration `json:"-"` // by the subject's clock
}

// MarshalJSON adds the members "seen" and "wanted" of the first fault.
func (r Result) MarshalJSON() ([]byte, error) {
	type members Result
	line := struct {
		members
		Seen   string `json:"seen,omitempty"`
		Wanted string `json:"wanted,omitempty"`
	}{members: members(r)}
	if len(r.Faults) > 0 {
		line.Seen, line.Wanted = r.Faults[0].Seen, r.Faults[0].Wanted
	}
	return json.Marshal(line)
}

// A Fault is one reason why a case fails. Its wording may change.
type Fault struct {
	After  string `json:"after"` // the step, such as the CAP message that was last sent
	Seen   string `json:"seen"`
	Wanted string `json:"wanted"`
}

// String returns the fault on one line.
func (f Fault) String() string {
	return fmt.Sprintf("after %s: %s; wanted %s", f.After, f.Seen, f.Wanted)
}

// Run plays the cases in order, and yields each result as it comes. Each case ends by
// cancelling its alerts, even if ctx has ended. An error means that the run cannot go
// on, as when the CBC cannot be reached, and is the last thing yielded.
func Run(ctx context.Context, subject Subject, options Options) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		options.Patience = cmp.Or(options.Patience, 10*time.Second)
		r, err := newRun(ctx, subject, options)
		if err != nil {
			yield(Result{}, err)
			return
		}
		for _, c := range cases {
			if len(options.Cases) > 0 && !slices.ContainsFunc(options.Cases, func(name string) bool { return strings.EqualFold(c.name, name) }) {
				continue
			}
			result := r.play(ctx, c)
			if r.err != nil {
				yield(Result{}, fmt.Errorf("%s: %w", c.name, r.err))
				return
			}
			if !yield(result, nil) {
				return
			}
		}
	}
}
