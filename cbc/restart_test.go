package cbc_test

import (
	"encoding/hex"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestOnlyRunningBroadcastsAreReloaded(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{Update: cbc.Replace})
	cancelled := alert("cancelled", info("en", "Cancelled", over(1)))
	r.submit(update("u", a, info("en", "Worse", over(1, 2))))
	r.submit(cancelled)
	r.submit(cancel("c", cancelled))
	r.submit(alert("endless", until(info("en", "Endless", over(1)), time.Time{})))
	r.submit(alert("expired", until(info("en", "Expired", over(1)), epoch.Add(time.Minute))))
	r.submit(alert("held", from(info("en", "Held", over(1)), epoch.Add(30*time.Minute))))
	r.submit(alert("elsewhere", info("en", "Elsewhere", over(2))))
	r.advance(10*time.Minute + 30*time.Second)

	var counts []sbcap.Count
	for _, m := range r.deliver(r.net.Restart(r.now, cellsOf(1)...)).starts() {
		counts = append(counts, m.Broadcasts)
	}
	wantEqual(t, "counts", counts, []sbcap.Count{50, 0})
	r.wantAir(texts{"Flood": cellsOf(2), "Worse": cellsOf(1, 2), "Endless": cellsOf(1), "Elsewhere": cellsOf(2)})
}

func TestASecondRestartIsNoRepeat(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	for _, between := range []func(){
		func() {},
		func() { r.advance(time.Minute) },
		func() { r.deliver(r.net.Fail(r.now, cell(1, 1))) },
	} {
		between()
		r.wantSent(r.deliver(r.net.Restart(r.now, cell(1, 1))), startAt(mmeA, ref, []sbcap.Cell{cell(1, 1)}))
	}
}

func TestASecondRestartThroughTheSameMMEIsNoRepeatHoweverSoon(t *testing.T) {
	r := newPoolRig(t, cbc.Config{})
	ref := r.started(r.submit(alert("flood", info("en", "Flood", over(1)))))
	for range 2 {
		r.wantSent(r.deliver(r.net.Restart(r.now, cellsOf(1)...)), startAt(mmeA, ref, cellsOf(1)))
	}
}

func TestARestartIndicationWithItsIEsSortedIsAnsweredAndActedOn(t *testing.T) {
	r, _, ref := flooded(t, cbc.Config{})
	pdu := must(hex.DecodeString("00054028000003001c00080000f11000000010001e0009000000f11000001010001f000800000000f1100001"))
	tr := r.run(r.centre.Receive(mmeA, pdu, r.now), nil)
	wantEqual(t, "cause", messages[*sbcap.ErrorIndication](tr)[0].Cause.Value, sbcap.CauseFalselyConstructed)
	wantEqual(t, "reload", []any{r.started(tr), r.firstStart(tr).Area.Cells}, []any{ref, []sbcap.Cell{cell(1, 1)}})
}

func TestARestartUnderETWSRaisesNoAlarmAndRevivesNothing(t *testing.T) {
	r, _, _ := flooded(t, cbc.Config{})
	r.start(cbc.Warning{ID: cbs.ETWSTsunami, Content: must(cbs.Encode("Wave", language.English)), Target: inENBs(1), Period: time.Minute, Broadcasts: 30})
	r.submit(alert("fire", info("en", "Fire", over(1))))
	r.wantAlarms(r.deliver(r.net.Restart(r.now, cellsOf(1, 2)...)))
	r.wantAir(texts{"Wave": cellsOf(1), "Fire": cellsOf(1), "Flood": cellsOf(2)})
}

func TestALostReloadIsRetried(t *testing.T) {
	r, _, _ := flooded(t, cbc.Config{})
	news := must(r.net.Restart(r.now, cellsOf(1)...))
	r.faults(cbctest.Faults{LoseRequests: true})
	first := r.firstStart(r.deliver(news, nil))
	r.faults(cbctest.Faults{})
	wantEqual(t, "the retry", refOf(r.firstStart(r.advance(time.Minute))), refOf(first))
	r.wantAir(texts{"Flood": cellsOf(1, 2)})
}

func TestAReloadOfTheWholeNetworkWithNoInventory(t *testing.T) {
	r, a := newRigOn(t, cbc.Config{}, layout(false)), alert("flood", info("en", "Flood"))
	ref := r.started(r.submit(a))
	r.wantAlarms(r.deliver(r.net.Fail(r.now, cellsOf(4)...)), cbc.EventCellFailure)
	tr := r.deliver(r.net.Restart(r.now, cellsOf(4)...))
	r.wantSent(tr, transmission{MME: mmeB, Ref: ref, Cells: cellsOf(4)})
	wantEqual(t, "eNB", r.firstStart(tr).ENB, sbcap.Some(enb(4)))
	r.wantAir(texts{"Flood": allCells})
	r.wantSent(r.submit(cancel("c", a)), stopAt("", ref, nil))
}

func TestARestartReloadsNothingThatIsToStop(t *testing.T) {
	r, a, _ := flooded(t, cbc.Config{Attempts: 1})
	r.lose(cancel("c", a))
	r.advance(time.Minute)
	r.wantSent(r.deliver(r.net.Restart(r.now, cellsOf(1, 2)...)))
	r.wantIdle()
}

func TestFailedCellsStayFailedUntilTheyRestart(t *testing.T) {
	r := newRig(t, cbc.Config{})
	r.deliver(r.net.Fail(r.now, cellsOf(2)...))
	tr := r.submit(alert("flood", info("en", "Flood", over(1, 2))))
	r.wantAlarms(tr, cbc.EventCellFailure)
	r.wantState(r.started(tr), cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2), Failed: cellsOf(2)})
	r.deliver(r.net.Restart(r.now, cellsOf(2)...))
	r.wantState(r.started(tr), cbc.PhaseRunning, cbc.Coverage{Requested: cellsOf(1, 2)})
	r.wantShown(texts{"Flood": cellsOf(1, 2)})
}
