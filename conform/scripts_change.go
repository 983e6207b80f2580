package conform

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
)

func stopWhole(x *trial) {
	w := x.warning(valley)
	c := x.begin(w)
	x.pause(10 * time.Minute)
	x.wantNoChange()

	x.cancel(c)
	x.want(stop(w, valley))
	x.wantLists(true)
	x.own.idle()
}

func stopPart(x *trial) {
	w, part := x.warning(enb(1, 2, 4, 5, 6)), cell(5, 1)|enb(6)
	c := x.begin(w)
	x.pause(10 * time.Minute)

	x.cancel(c, w.info(part))
	x.want(stop(w, part))
	x.wantOnlyTheirMMEs(part)
	x.own.alarm(cbc.Event{Kind: cbc.EventPartialCancel})
}

func stopUnanswered(x *trial) {
	w := x.warning(valley)
	c := x.begin(w)
	x.misbehave(cbctest.Faults{LoseRequests: true}, lone)
	x.cancel(c)
	x.wantTries(stop(w, valley), stubborn)
	x.pause(10 * time.Minute)
	x.own.timedOut(lone)
	x.own.persists(stop(w, valley))
	x.own.state(w, cbc.PhaseStopping, coverage{Stopping: valley})

	x.newStep("the MME answers again")
	x.heal()
	x.wantInTheEnd(stop(w, valley))
	x.own.settles(lone)
	x.own.idle()
}

// updateText lets the old version run on beside the new, but not past a Cancel.
func updateText(x *trial) {
	old, next := x.warning(valley), x.warning(valley)
	c := x.begin(old)
	x.pause(10 * time.Minute)

	x.update(c, next)
	if x.own == nil {
		old.must, old.may = 0, valley
	}
	if x.own == nil || x.has(replacing) {
		x.want(start(next, valley))
	} else {
		x.want(stop(old, valley), start(next, valley))
	}
	if seen, wanted := next.ref().Serial, old.ref().Serial.Next(); seen != wanted {
		x.fault(fmt.Sprintf("serial number %v", seen), fmt.Sprintf("%v: the same scope and code, and the next update number (TS 23.041 9.4.1.2.1)", wanted))
	}

	x.cancel(c)
	if old.may = 0; x.has(replacing) {
		x.want(stop(old, valley), stop(next, valley))
	} else {
		x.want(stop(next, valley))
	}
	x.own.idle()
}

func updateArea(x *trial) {
	w := x.warning(enb(1, 3))
	c := x.begin(w)
	x.pause(10 * time.Minute)

	w.area = enb(1, 2)
	x.update(c, w)
	x.want(start(w, enb(2)), stop(w, enb(3)))
	x.wantOneSerial(w)
	x.own.runsOut(w)
}

func updateExpiry(x *trial) {
	updateTiming(x, func(w *warning) { w.expires = w.expires.Add(3 * time.Hour) })
}

func updatePeriod(x *trial) { updateTiming(x, func(w *warning) { w.period = 20 * time.Second }) }

func updateTiming(x *trial, change func(*warning)) {
	w := x.warning(valley)
	c := x.begin(w)
	x.pause(10 * time.Minute)

	change(w)
	x.update(c, w)
	x.wantEnd(w)
	x.want(stop(w, valley), start(w, valley))
	x.wantOneSerial(w)
}

func startSecond(x *trial) {
	one, other := x.warning(valley), x.warning(enb(2, 3))
	if other.level = levels[4]; x.own != nil {
		other.level = levels[plainLevels]
	}
	x.begin(one)
	x.pause(10 * time.Minute)
	x.begin(other)
}

func stopOneOfTwo(x *trial) {
	one, other := x.warning(valley), x.warning(enb(2, 3))
	c := x.begin(one)
	x.begin(other)
	x.cancel(c)
	x.want(stop(one, valley))
}

func inLanguages(areas ...cells) func(*trial) {
	return func(x *trial) {
		var stops []act
		for n, area := range areas {
			stops = append(stops, stop(x.translation(n, area), area))
		}
		x.cancel(x.begin(x.warnings...))
		x.want(stops...)
		x.own.count(cbc.EventStopped, len(areas))
		x.own.idle()
	}
}

func stopLanguagesInTurn(x *trial) {
	c := x.begin(x.translation(0, valley), x.translation(1, valley), x.translation(2, valley))
	for _, n := range []int{1, 0, 2} {
		info := x.warnings[n].info(0)
		info.Instruction = ""
		x.cancel(c, info)
		x.want(stop(x.warnings[n], valley))
	}
	c.cancelled = true
	x.own.idle()
}
