package conform

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/network"
)

// A run is what outlasts the trials, as the CBC does.
type run struct {
	Options
	subject   Subject
	languages []language.Tag
	inventory *network.Inventory
	capture   *capture.Writer
	err       error // that ends the run

	id     string
	trials int
	// elsewhere answers the requests that belong to no present trial, such as the
	// CBC's last tries at an earlier one.
	elsewhere  *cbctest.Network
	used       map[cbs.Reference]use
	submitting bool
	neverStops bool // so that a trial does not wait for its Cancel to work

	// newOwn, if set, gives each trial a centre of tocsin's own, and a view inside it.
	newOwn func(setting) (*own, Subject, error)
}

// A use is the last content that was sent under an identifier and serial number.
type use struct {
	content string
	at      time.Time
}

func newRun(ctx context.Context, subject Subject, options Options) (r *run, err error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	r = &run{
		Options: options, subject: subject, languages: languagesFor(options.Language), inventory: Inventory(),
		id: strconv.FormatInt(subject.now().UnixMilli(), 36), used: map[cbs.Reference]use{},
	}
	if r.elsewhere, err = cbctest.FromInventory(r.inventory); err != nil {
		return nil, err
	}
	r.elsewhere.NoHistory = true
	if options.Capture != nil {
		if r.capture, err = capture.NewWriter(options.Capture); err != nil {
			return nil, err
		}
	}
	r.try(ctx, variant{steps: connect, level: levels[0]})
	return r, r.err
}

// connect gives the CBC time to dial, and to send what it has left from before.
// One that dials only when it has something to send uses up the time, and goes on.
func connect(x *trial) {
	for end := x.subject.now().Add(x.Patience); len(x.subject.unlinked()) > 0 && x.subject.now().Before(end); {
		x.sleep(x.quiet())
	}
	x.sleep(5 * x.quiet())
}

// play runs the variants of a case, up to the first that fails.
func (r *run) play(ctx context.Context, c script) Result {
	result := Result{Case: c.name, Title: c.title, Verdict: Pass}
	for _, v := range c.variants {
		if v.ownOnly && r.newOwn == nil {
			continue
		}
		x := r.try(ctx, v)
		result.Took += r.subject.now().Sub(x.began)
		for _, note := range x.notes {
			if !slices.Contains(result.Notes, note) {
				result.Notes = append(result.Notes, note)
			}
		}
		if result.Faults = x.faults; len(x.faults) > 0 || r.err != nil {
			result.Verdict = Fail
			return result
		}
		if x.unobservable {
			result.Verdict = Unobservable
		}
	}
	return result
}

// try runs one trial on a network of its own, and leaves the CBC with nothing to do.
func (r *run) try(ctx context.Context, v variant) *trial {
	x := &trial{run: r, variant: v, ctx: ctx, step: "connecting", mark: fmt.Sprintf("%s.%d.", r.id, r.trials)}
	r.trials++
	if r.newOwn != nil {
		if x.own, r.subject, r.err = r.newOwn(v.setting); r.err != nil {
			return x
		}
		x.own.trial, r.used = x, map[cbs.Reference]use{}
	}
	x.began = r.subject.now()
	x.guard(func() {
		x.build()
		v.steps(x)
		x.awaitSubmit()
		x.own.noOtherAlarm()
	})
	faults := len(x.faults)
	x.ctx = context.WithoutCancel(ctx)
	x.guard(x.clear)
	if x.own == nil {
		x.faults = x.faults[:faults] // other cases are about a Cancel
	}
	return x
}

// abandoned is the panic with which a script ends early, as a test does with FailNow.
type abandoned struct{}

func (x *trial) guard(steps func()) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	steps()
}

// check ends the run at an error that is not a verdict on the CBC.
func (x *trial) check(err error) {
	if err != nil {
		if x.err == nil {
			x.err = err
		}
		panic(abandoned{})
	}
}

func (x *trial) build() {
	var err error
	x.net, err = cbctest.FromInventory(x.inventory)
	x.check(err)
	x.net.IndicationPerENB = x.pages == 4 // so that it takes several to confirm
	x.net.Advance(x.began)
	x.meant, x.withheld, x.phones = map[cbs.Reference]*sending{}, map[network.MME][]cbctest.Packet{}, map[cells]*cbctest.Handset{}
	for one, id := range everyCell.each {
		x.phones[one], err = x.net.NewHandset(id)
		x.check(err)
	}
}

// clear mends the network, and cancels what is left.
func (x *trial) clear() {
	x.pdus, x.clearing = 0, true
	x.heal()
	for _, c := range x.chains {
		if !c.cancelled {
			x.cancel(c)
		}
	}
	x.awaitSubmit()
	patience := x.Patience
	if x.neverStops {
		patience = x.quiet()
	}
	x.neverStops = x.until(patience, func() *Fault {
		if slices.ContainsFunc(x.warnings, func(w *warning) bool { return x.onAir(w) != 0 }) {
			return &Fault{}
		}
		return nil
	}) != nil
	if x.broken != 0 {
		x.restart(x.broken)
		x.sleep(x.quiet())
	}
	x.own.idle()
}

// ErrRefused marks the error of a [Submit] as the CBC's refusal of one alert.
var ErrRefused = errors.New("the CBC refuses the alert")

// submitted takes the outcome of a submit. While MMEs misbehave, a CBC may report that.
func (x *trial) submitted(err error) {
	x.submitting = false
	switch {
	case err == nil || x.clearing && errors.Is(err, ErrRefused):
	case !errors.Is(err, ErrRefused):
		x.check(err)
	case x.troubled:
		x.note("while an MME misbehaved, " + err.Error())
	default:
		x.abandon(err.Error(), "that it takes the alert")
	}
}
