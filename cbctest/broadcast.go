package cbctest

import (
	"math"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// UntilStopped is the Left of a broadcast that has no count.
const UntilStopped = -1

// A Broadcast is a warning on air in one cell, as it stands at one moment.
//
// It is first sent when the request arrives, then once in each period. It stays
// on air to the end of its last period, or for one instant if it has no period.
type Broadcast struct {
	ID          cbs.MessageID
	Serial      serial.Number
	Text        string                          // empty if the content is absent or is not text
	Language    language.Tag                    // as the content names it, or language.Und
	WarningType sbcap.Optional[cbs.WarningType] // the ETWS primary notification
	Started     time.Time
	Period      time.Duration
	Sent        int // how often it has gone out
	Left        int // how often it has yet to, or UntilStopped
}

// A key is what eNBs and handsets know a warning by.
type key struct {
	id     cbs.MessageID
	serial serial.Number
}

// A warning is what one request puts on air. Its cells share it.
type warning struct {
	key
	slot       // in GSM
	concurrent bool
	primary    sbcap.Optional[cbs.WarningType]
	text       sbcap.Optional[cbs.Text]
	area       cbs.Coordinates
	trigger    cbs.Trigger
	start      time.Time
	period     time.Duration
	count      int // 0 is no limit
}

// newWarning applies the rules of TS 36.413 8.12.1 on period and count. It
// returns nil if the request leaves an eNB nothing to broadcast.
func newWarning(req *sbcap.WriteReplaceWarningRequest, now time.Time) *warning {
	w := &warning{key: key{req.ID, req.Serial}, concurrent: req.Concurrent, primary: req.WarningType, start: now, count: 1}
	period := time.Duration(req.Period) * time.Second
	if req.ExtendedPeriod != 0 {
		period = time.Duration(req.ExtendedPeriod) * time.Second
	}
	hasContent := req.DCS.Present && len(req.Content) > 0
	timingValid := (req.Broadcasts > 0 || req.Concurrent) && (period > 0 || req.Broadcasts == 1)
	switch {
	case hasContent && timingValid:
		w.period, w.count = period, int(req.Broadcasts)
		w.read(cbs.Content{DCS: req.DCS.Value, Data: req.Content}, req.Coordinates)
	case !w.primary.Present: // a primary notification goes out whatever the timing
		return nil
	}
	return w
}

// read takes from the content what a handset would. The network carries it unread,
// so content that makes no sense is on air all the same.
func (w *warning) read(content cbs.Content, coordinates []byte) {
	if w.id == cbs.GeofenceTrigger {
		w.trigger, _ = content.Trigger() // one that cannot be read names nothing
	} else if text, err := content.Decode(); err == nil {
		w.text = sbcap.Some(text)
	}
	if w.area.UnmarshalBinary(coordinates) != nil {
		w.area = cbs.Coordinates{} // no shapes, so shown everywhere
	}
}

// A broadcast is a warning in one cell.
type broadcast struct {
	*warning
	stopped sbcap.Optional[time.Time]
}

// onAir reports whether b is on air at t.
func (b *broadcast) onAir(t time.Time) bool {
	switch {
	case t.Before(b.start) || b.stopped.Present && !t.Before(b.stopped.Value):
		return false
	case b.period == 0:
		return t.Equal(b.start)
	}
	return b.count == 0 || b.sent(t) <= b.count
}

// sent returns how many periods have begun by t.
func (b *broadcast) sent(t time.Time) int {
	if b.period == 0 {
		return 1
	}
	return int(min(t.Sub(b.start)/b.period+1, math.MaxInt32))
}

// count16 is sent, as far as a report can say it.
func (b *broadcast) count16(t time.Time) uint16 { return uint16(min(b.sent(t), math.MaxUint16)) }

// next returns the first transmission at or after t, and whether there is one.
func (b *broadcast) next(t time.Time) (time.Time, bool) {
	switch {
	case !t.After(b.start):
		t = b.start
	case b.period > 0:
		if into := t.Sub(b.start) % b.period; into > 0 {
			t = t.Add(b.period - into)
		}
	}
	return t, b.onAir(t)
}

func (b *broadcast) snapshot(t time.Time) Broadcast {
	left := UntilStopped
	if b.count > 0 {
		left = b.count - b.sent(t)
	}
	return Broadcast{
		ID: b.id, Serial: b.serial, Text: b.text.Value.Body, Language: b.text.Value.Language, WarningType: b.primary,
		Started: b.start, Period: b.period, Sent: b.sent(t), Left: left,
	}
}
