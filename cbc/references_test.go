package cbc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/profile"
)

// flooded returns a rig on which an alert says "Flood" in eNBs 1 and 2.
func flooded(t *testing.T, config cbc.Config) (*rig, *cap.Alert, cbs.Reference) {
	t.Helper()
	r, a := newRig(t, config), alert("flood", info("en", "Flood", over(1, 2)))
	return r, a, r.started(r.submit(a))
}

func TestAMessageSeenBeforeSendsNothing(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	u := update("u", a, info("en", "Worse", over(1, 2)))
	c := cancel("c", u)
	r.wantOnly(r.submit(a), cbc.EventDuplicate)
	r.submit(u)
	r.submit(c)
	r.advance(24 * time.Hour)
	for _, again := range []*cap.Alert{a, u, c} {
		zoned := *again
		zoned.Sent = again.Sent.In(time.FixedZone("", 3600))
		r.wantOnly(r.submit(&zoned), cbc.EventDuplicate)
	}
	r.wantIdle()
}

func TestAMessageSentBeforeTheNewestSendsNothing(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	early, late := update("early", a, info("en", "Worse", over(1, 2))), update("late", a, info("en", "Worst", over(1, 2)))
	late.Sent = epoch.Add(time.Minute)
	r.submit(late)
	r.wantOnly(r.submit(early), cbc.EventStale)

	tr := r.submit(cancel("c", a))
	r.wantSent(tr)
	r.wantEvent(tr, cbc.EventStale)
	r.wantAir(texts{"Worst": cellsOf(1, 2)})
}

func TestMessagesOfOneSecondKeepTheirOrder(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	u1 := update("u1", a, info("en", "Worse", over(1)))
	u2 := update("u2", u1, info("en", "Worst", over(1)))
	c := cancel("c", u2)
	u1.Sent, u2.Sent, c.Sent = epoch, epoch, epoch
	r.submit(u1)
	r.submit(u2)
	r.wantAir(texts{"Worst": cellsOf(1)})
	r.submit(c)
	r.wantIdle()
}

func TestAnUpdateOfAnUnknownAlertStartsIt(t *testing.T) {
	r, a := newRig(t, cbc.Config{}), alert("flood", info("en", "Flood", over(1, 2)))
	tr := r.submit(update("u", a, info("en", "Worse", over(1))))
	r.wantEvent(tr, cbc.EventUnknownAlert)
	r.wantAlarms(tr)
	r.wantOnly(r.submit(a), cbc.EventStale)
	r.wantAir(texts{"Worse": cellsOf(1)})
	r.submit(cancel("c", update("u", a)))
	r.wantIdle()
}

func TestAnyMessageOfAChainNamesItAll(t *testing.T) {
	for name, ref := range map[string]cap.Reference{
		"the alert":         {Sender: sender, Identifier: "flood", Sent: epoch},
		"the first update":  {Sender: sender, Identifier: "u1", Sent: epoch.Add(time.Second)},
		"a bare identifier": {Identifier: "u1"},
	} {
		t.Run(name, func(t *testing.T) {
			r, a, first := flooded(t, cbc.Config{})
			u1 := update("u1", a, info("en", "Worse", over(1, 2)))
			u2 := update("u2", u1, info("en", "Worst", over(1, 2)))
			c := cancel("c", u2)
			c.References = []cap.Reference{ref}
			r.submit(u1)
			r.submit(u2)
			r.wantSent(r.submit(c), stopAt(mmeA, nextVersion(nextVersion(first)), cellsOf(1, 2)))
		})
	}
}

func TestAReferenceNeedsTheSameSenderAndStatus(t *testing.T) {
	for name, edit := range map[string]func(*cap.Alert){
		"an exercise":    func(m *cap.Alert) { m.Status = cap.StatusExercise },
		"a test":         func(m *cap.Alert) { m.Status = cap.StatusTest },
		"another sender": func(m *cap.Alert) { m.Sender, m.References = "other", []cap.Reference{{Identifier: "flood"}} },
	} {
		t.Run(name, func(t *testing.T) {
			r, a, _ := flooded(t, cbc.Config{})
			u := update("u", a, info("en", "Drill", over(3)))
			c := cancel("c", a)
			c.Sent = epoch.Add(time.Minute)
			edit(u)
			edit(c)
			r.submit(u)
			r.wantAir(texts{"Flood": cellsOf(1, 2), "Drill": cellsOf(3)})
			r.submit(c)
			r.wantAir(texts{"Flood": cellsOf(1, 2)})
		})
	}
}

func TestAnUpdateOfTwoAlertsReplacesBoth(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	b := alert("slide", info("en", "Landslide", over(4)))
	r.submit(b)
	u := update("u", a, info("en", "Both", over(1, 4)))
	u.References = append(u.References, reference(b))
	r.submit(u)
	r.wantAir(texts{"Both": cellsOf(1, 4)})
	r.submit(cancel("c", b))
	r.wantIdle()
}

func TestALateLinkJoinsTwoChains(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	u1 := update("u1", a, info("en", "Worse", over(1, 2)))
	u2 := update("u2", u1, info("en", "Worst", over(1, 2)))
	r.submit(u2)
	tr := r.submit(u1)
	r.wantSent(tr)
	r.wantAlarms(tr, cbc.EventStale)
	r.wantAir(texts{"Flood": cellsOf(1, 2), "Worst": cellsOf(1, 2)})
	r.submit(cancel("c", u2))
	r.wantIdle()
}

func TestMessagesThatAreRefused(t *testing.T) {
	for name, edit := range map[string]func(*cap.Alert){
		"Draft":         func(m *cap.Alert) { m.Status = cap.StatusDraft },
		"System":        func(m *cap.Alert) { m.Status = cap.StatusSystem },
		"Restricted":    func(m *cap.Alert) { m.Scope = cap.ScopeRestricted },
		"Private":       func(m *cap.Alert) { m.Scope = cap.ScopePrivate },
		"no identifier": func(m *cap.Alert) { m.Identifier = "" },
		"no type":       func(m *cap.Alert) { m.MsgType = "" },
	} {
		t.Run(name, func(t *testing.T) {
			r, a, _ := flooded(t, cbc.Config{})
			i := info("en", "Worse", over(1))
			for _, m := range []*cap.Alert{alert("new", i), update("u", a, i), cancel("c", a)} {
				edit(m)
				wantError(t, r.refuse(m), nil)
			}
		})
	}
	_, err := must(cbc.New(cbc.Config{})).Submit(nil, epoch)
	wantError(t, err, nil, "alert")
}

func TestMessagesWithNothingToBroadcast(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{})
	ack, fault, heartbeat := cancel("ack", a), cancel("error", a, info("en", "Unreadable")), alert("heartbeat")
	ack.MsgType, fault.MsgType, heartbeat.Status = cap.MsgAck, cap.MsgError, cap.StatusTest
	for _, m := range []*cap.Alert{ack, fault, heartbeat} {
		r.wantOnly(r.submit(m), cbc.EventIgnored)
	}
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}

func TestAnAlertIsAllOrNothing(t *testing.T) {
	mild := info("de", "Regen", over(1))
	mild.Severity = cap.SeverityMinor
	for name, c := range map[string]struct {
		bad   cap.Info
		cause error
	}{
		"no cell":  {info("de", "Flut", over(9)), cbc.ErrNoCell},
		"no level": {mild, profile.ErrNoLevel},
		"too long": {info("de", strings.Repeat("A", 1396), over(1)), nil},
	} {
		t.Run(name, func(t *testing.T) {
			r, good := newRig(t, cbc.Config{}), info("en", "Flood", over(1))
			wantError(t, r.refuse(alert("flood", good, c.bad)), c.cause, "info 2")
			r.submit(alert("flood", good))
			r.wantAir(texts{"Flood": cellsOf(1)})
		})
	}
}

func TestAnAlertIsForgottenWhenLongOver(t *testing.T) {
	r, a, ref := flooded(t, cbc.Config{})
	r.submit(cancel("c", a))
	r.wantForgotten()
	if _, known := r.centre.Lookup(ref, r.now); known {
		t.Errorf("%v is still known", ref)
	}
}

// wantForgotten checks that, in three days, the state holds no broadcast or serial number.
func (r *rig) wantForgotten() {
	r.t.Helper()
	r.sweep(72 * time.Hour)
	for _, kind := range []string{" chain-", " broadcast-", " serials-", " blob-"} {
		if state := string(r.saved()); strings.Contains(state, kind) {
			r.t.Fatalf("the state still has a record%s: %s", kind, state)
		}
	}
}

// sweep lets time pass, with the two calls that it takes for the centre to believe that.
func (r *rig) sweep(d time.Duration) {
	r.t.Helper()
	for _, step := range []time.Duration{d - 10*time.Minute, 10 * time.Minute} {
		r.advance(step)
		r.run(r.centre.Tick(r.now), nil)
	}
}
