package cbctest

import (
	"math"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A slot is the place of a GSM warning in its cells.
type slot struct {
	channel    cbsp.Optional[cbsp.Channel] // absent for an emergency message, which goes by paging
	share      float64                     // of the channel: one page takes one unit (TS 23.041 9.3.8)
	background bool                        // it goes out when nothing else does, and so needs no room
}

// newGSMWarning returns what a write puts on air, given the period that the BSC reads in it.
// An emergency message is paged throughout its warning period, here once a second.
func newGSMWarning(req *cbsp.WriteReplace, period cbsp.Period, now time.Time) *warning {
	w := &warning{key: key{req.ID, req.Serial}, start: now}
	if req.Emergency {
		w.primary, w.period, w.count = sbcap.Some(req.WarningType), time.Second, int(req.WarningPeriod)
		return w
	}
	content := cbs.Content{DCS: req.DCS, Data: req.Content}
	w.period, w.count = period.Duration(), int(req.Broadcasts)
	w.slot = slot{cbsp.Some(req.Channel), float64(content.Pages()) / float64(period), req.Category == cbsp.Background}
	w.read(content, nil)
	return w
}

// refuses returns why a GSM cell does not take a warning, if it does not. A message
// reference leaves out the update number (TS 23.041 9.2.2), but for osmo-bsc.
func (c *cell) refuses(w *warning, osmocom bool) (cbsp.Cause, bool) {
	for b := range c.running(w.start) {
		if b.channel != w.channel {
			continue
		}
		switch {
		case b.sameCode(w.key) && !osmocom:
			return cbsp.CauseReferenceAlreadyUsed, true
		case !w.channel.Present: // a cell has one emergency message
			return cbsp.CauseCapacityExceeded, true
		}
	}
	const rounding = 1e-12
	taken, _ := c.load(w.channel.Value, w.start)
	return cbsp.CauseCapacityExceeded, w.share > 1 || !w.background && taken+w.share > 1+rounding
}

// sameCode reports whether two keys differ at most in their update number.
func (k key) sameCode(other key) bool {
	return k.id == other.id && k.serial.Scope() == other.serial.Scope() && k.serial.Code() == other.serial.Code()
}

// holds reports whether a GSM cell is broadcasting pages with just the same reference.
func (c *cell) holds(w *warning) bool {
	for b := range c.running(w.start) {
		if b.key == w.key && b.channel == w.channel && w.channel.Present {
			return true
		}
	}
	return false
}

// load returns the shares of a channel that are asked for.
func (c *cell) load(channel cbsp.Channel, now time.Time) (foreground, background float64) {
	for b := range c.running(now) {
		switch {
		case b.channel != cbsp.Some(channel):
		case b.background:
			background += b.share
		default:
			foreground += b.share
		}
	}
	return foreground, background
}

func percent(share float64) cbsp.Percent { return cbsp.Percent(math.Round(100 * min(share, 1))) }

// gsmCauses are the causes of CBSP that mean what those of SBc-AP do.
var gsmCauses = map[sbcap.Cause]cbsp.Cause{
	sbcap.CauseParameterNotRecognised:  cbsp.CauseParameterNotRecognised,
	sbcap.CauseMessageNotIdentified:    cbsp.CauseMessageNotIdentified,
	sbcap.CauseTrackingAreaNotValid:    cbsp.CauseCellNotValid,
	sbcap.CauseUnrecognisedMessage:     cbsp.CauseUnrecognisedMessage,
	sbcap.CauseMissingMandatoryElement: cbsp.CauseMissingMandatoryElement,
	sbcap.CauseCapacityExceeded:        cbsp.CauseCapacityExceeded,
	sbcap.CauseMemoryExceeded:          cbsp.CauseBSCMemoryExceeded,
	sbcap.CauseBroadcastNotSupported:   cbsp.CauseBroadcastNotSupported,
	sbcap.CauseBroadcastNotOperational: cbsp.CauseBroadcastNotOperational,
	sbcap.CauseReferenceAlreadyUsed:    cbsp.CauseReferenceAlreadyUsed,
	sbcap.CauseUnspecified:             cbsp.CauseUnspecified,
	sbcap.CauseIncompatibleState:       cbsp.CauseUnspecified,
}

func gsmCause(cause sbcap.Cause) cbsp.Cause {
	if same, ok := gsmCauses[cause]; ok {
		return same
	}
	return cbsp.CauseParameterValueInvalid
}
