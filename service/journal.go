package service

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
)

// The service's own events, beside the centre's.
const (
	eventRefused       cbc.EventKind = "refused"        // an alert came with the token, and is not acted on
	eventNotSaved      cbc.EventKind = "not-saved"      // the state cannot be written, so nothing is sent
	eventReloaded      cbc.EventKind = "reloaded"       // a new inventory is in force
	eventReloadRefused cbc.EventKind = "reload-refused" // the old one stays
	eventCaptureFailed cbc.EventKind = "capture-failed" // the capture lacks PDUs
)

// How much is kept of alarms, and again of other events.
const (
	keptEvents = 10_000
	keptItems  = 1_000_000 // cells, eNBs and tracking areas in their lists
)

// An entry is an event and its number.
type entry struct {
	seq int64
	cbc.Event
}

// MarshalJSON adds "seq" to the object of the event.
func (e entry) MarshalJSON() ([]byte, error) {
	object, err := e.Event.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return append(fmt.Appendf(nil, `{"seq":%d,`, e.seq), object[1:]...), nil
}

func (e entry) items() int {
	return len(e.Cells) + len(e.Others) + len(e.ENBs) + len(e.TAIs) + len(e.OtherAreas)
}

// A ring is the latest entries, oldest first.
type ring struct {
	entries []entry
	items   int
}

func (r *ring) add(e entry) {
	r.entries, r.items = append(r.entries, e), r.items+e.items()
	for len(r.entries) > keptEvents || r.items > keptItems && len(r.entries) > 1 {
		r.items -= r.entries[0].items()
		r.entries[0], r.entries = entry{}, r.entries[1:]
	}
}

func (r *ring) after(seq int64) []entry {
	at, found := slices.BinarySearchFunc(r.entries, seq, func(e entry, seq int64) int { return cmp.Compare(e.seq, seq) })
	if found {
		at++
	}
	return r.entries[at:]
}

// A journal is the latest events. Alarms are kept apart, so that a flood of
// indications pushes none out.
type journal struct {
	mu            sync.Mutex
	last          int64
	alarms, other ring

	added   chan struct{}
	closing chan struct{}
	logging sync.WaitGroup
}

func newJournal() *journal {
	// Numbers start from the time, so that they rise across restarts too. In
	// microseconds they fit the 53 bits that every reader of JSON keeps.
	return &journal{last: time.Now().UnixMicro(), added: make(chan struct{}, 1), closing: make(chan struct{})}
}

func (j *journal) add(events []cbc.Event) []entry {
	j.mu.Lock()
	defer j.mu.Unlock()
	entries := make([]entry, len(events))
	for i, e := range events {
		j.last++
		if entries[i] = (entry{j.last, e}); e.Alarm {
			j.alarms.add(entries[i])
		} else {
			j.other.add(entries[i])
		}
	}
	signal(j.added)
	return entries
}

// after returns the entries with a higher number, in order.
func (j *journal) after(seq int64) []entry {
	j.mu.Lock()
	entries := slices.Concat(j.alarms.after(seq), j.other.after(seq))
	j.mu.Unlock()
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.seq, b.seq) })
	return entries
}

// alarmsSince returns the latest alarms after a time, newest first, and how many
// there are in all.
func (j *journal) alarmsSince(t time.Time, most int) (latest []entry, all int) {
	j.mu.Lock()
	defer j.mu.Unlock()
	for _, e := range slices.Backward(j.alarms.entries) {
		if e.Time.Before(t) {
			break
		}
		if all++; all <= most {
			latest = append(latest, e)
		}
	}
	return latest, all
}

// logTo has a goroutine follow the journal, so that a log that blocks stops nothing else.
func (j *journal) logTo(log *slog.Logger) {
	seen := j.last
	j.logging.Go(func() {
		for open := true; open; {
			select {
			case <-j.added:
			case <-j.closing:
				open = false
			}
			seen = logEntries(log, j.after(seen), seen)
		}
	})
}

func logEntries(log *slog.Logger, entries []entry, seen int64) int64 {
	if len(entries) == 0 {
		return seen
	}
	last := entries[len(entries)-1].seq
	if lost := last - seen - int64(len(entries)); lost > 0 {
		log.Error("the log is too slow, and lacks events", "lost", lost)
	}
	ctx := context.Background()
	for _, e := range entries {
		level := slog.LevelInfo
		if e.Alarm {
			level = slog.LevelWarn
		}
		if log.Enabled(ctx, level) {
			record := slog.NewRecord(e.Time, level, string(e.Kind), 0)
			record.AddAttrs(slog.Int64("seq", e.seq))
			record.AddAttrs(slices.DeleteFunc(e.LogValue().Group(), func(a slog.Attr) bool { return a.Key == slog.TimeKey })...)
			_ = log.Handler().Handle(ctx, record) // as a Logger does
		}
	}
	return last
}

// close waits a moment for the log to catch up.
func (j *journal) close() {
	close(j.closing)
	done := make(chan struct{})
	go func() { j.logging.Wait(); close(done) }()
	select {
	case <-done:
	case <-time.After(2 * time.Second):
	}
}
