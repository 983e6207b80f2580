package cbctest

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A Handset listens to one cell and shows warnings as TS 23.041 8.2 and 9.1.3.4.2
// say. It has every channel switched on, until [Handset.ActAsAndroid]. Get one from
// [Network.NewHandset].
//
// It drops an identifier and serial number that it showed in the last 24 hours (1
// hour in Japan) within the serial's geographical scope. It holds back a warning whose
// coordinates leave it outside, until a repetition or a geo-fencing trigger finds it inside.
type Handset struct {
	network  *Network
	cell     *cell
	position sbcap.Optional[cbs.Point]
	locale   *locale
	since    time.Time                // when it came to this cell and position
	wake     map[*broadcast]time.Time // hearing it again before then would change nothing
	lastSeen map[sighting]time.Time
	held     map[key]heldBack
	shown    []Notice
}

// A Notice is one thing that a handset showed. An ETWS warning gives up to two:
// the primary notification with its WarningType, then the text.
type Notice struct {
	Time        time.Time
	ID          cbs.MessageID
	Serial      serial.Number
	Text        string
	Language    language.Tag
	WarningType sbcap.Optional[cbs.WarningType]
}

// A sighting is what makes two messages the same to a handset. The tracking area
// and the cell are zero where the serial's scope is wider.
type sighting struct {
	key
	primary bool
	plmn    sbcap.PLMN
	area    network.AreaCode
	cell    network.Identity
}

type heldBack struct {
	*warning
	until time.Time
}

// NewHandset is [Network.NewHandsetIn] for an LTE cell.
func (n *Network) NewHandset(id sbcap.Cell) (*Handset, error) {
	return n.NewHandsetIn(network.LTECell(id))
}

// NewHandsetIn switches on a handset in a cell, at the network's present time. It hears
// what is already on air at the next transmission. Until [Handset.MoveTo] it does not
// know where it is, and so shows a warning whatever its coordinates.
func (n *Network) NewHandsetIn(id network.Identity) (*Handset, error) {
	h := &Handset{network: n, lastSeen: map[sighting]time.Time{}, held: map[key]heldBack{}}
	if err := h.CampIn(id); err != nil {
		return nil, err
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.handsets = append(n.handsets, h)
	return h, nil
}

// Camp is [Handset.CampIn] for an LTE cell.
func (h *Handset) Camp(id sbcap.Cell) error { return h.CampIn(network.LTECell(id)) }

// CampIn makes the handset listen to another cell from the network's present time on.
func (h *Handset) CampIn(id network.Identity) error {
	if h.network == nil {
		return errors.New("the handset is in no network; get one from NewHandset")
	}
	defer h.lock()()
	c, err := h.network.cell(id)
	if err == nil {
		h.cell = c
		h.moved()
	}
	return err
}

// MoveTo gives the handset a position from the network's present time on. It stays in its cell.
func (h *Handset) MoveTo(position cbs.Point) {
	defer h.lock()()
	h.position = sbcap.Some(position)
	if h.network != nil {
		h.moved()
	}
}

// Shown returns what the handset has shown up to the network's present time, in order.
func (h *Handset) Shown() []Notice {
	defer h.lock()()
	return slices.Clone(h.shown)
}

func (h *Handset) lock() (unlock func()) {
	if h.network == nil {
		return func() {}
	}
	h.network.mu.Lock()
	return h.network.mu.Unlock
}

func (h *Handset) moved() {
	h.since, h.wake = h.network.now, map[*broadcast]time.Time{}
	h.listen(h.since)
}

// listen hears the cell's transmissions up to a time, in the order in which they go out.
func (h *Handset) listen(until time.Time) {
	for {
		var first *broadcast
		var at time.Time
		for _, b := range h.cell.history {
			from, heard := h.wake[b]
			if !heard {
				from = h.since
			}
			if t, ok := b.next(from); ok && !t.After(until) && (first == nil || t.Before(at)) {
				first, at = b, t
			}
		}
		if first == nil {
			return
		}
		h.wake[first] = h.hear(first.warning, at)
	}
}

// hear takes one transmission. It returns a later time, before which the same
// again would make no difference to a handset that stays where it is.
func (h *Handset) hear(w *warning, at time.Time) time.Time {
	wake := at.Add(h.memory())
	remember := func(until time.Time) {
		if until.Before(wake) {
			wake = until
		}
	}
	if w.primary.Present && w.primary.Value.Kind() != cbs.TestWarning {
		remember(h.show(Notice{Time: at, ID: w.id, Serial: w.serial, WarningType: w.primary}))
	}
	if w.text.Present {
		remember(h.offer(w, at))
	}
	h.recheck(w.trigger, at)
	return wake
}

// offer shows a warning's text or holds it back, and returns for how long that stands.
func (h *Handset) offer(w *warning, at time.Time) time.Time {
	if h.inside(w) {
		return h.showText(w, at)
	}
	h.held[w.key] = heldBack{w, at.Add(h.memory())}
	return h.held[w.key].until
}

// recheck looks again at the warnings that a geo-fencing trigger names.
func (h *Handset) recheck(trigger cbs.Trigger, at time.Time) {
	var named []*warning
	for _, ref := range trigger.Warnings {
		if held, ok := h.held[key{ref.ID, ref.Serial}]; ok && at.Before(held.until) {
			named = append(named, held.warning)
		}
	}
	for _, w := range named {
		if h.inside(w) || trigger.SharedArea && slices.ContainsFunc(named, h.inside) {
			h.showText(w, at)
		}
	}
}

func (h *Handset) showText(w *warning, at time.Time) time.Time {
	delete(h.held, w.key)
	return h.show(Notice{Time: at, ID: w.id, Serial: w.serial, Text: w.text.Value.Body, Language: w.text.Value.Language})
}

func (h *Handset) inside(w *warning) bool {
	return !h.position.Present || w.area.Contains(h.position.Value)
}

// show shows a notice unless it is a duplicate, and returns until when it will be one.
func (h *Handset) show(n Notice) time.Time {
	if !h.locale.shows(n.ID, n.Language) {
		return n.Time.Add(h.memory())
	}
	s := sighting{key: key{n.ID, n.Serial}, primary: n.WarningType.Present, plmn: h.cell.id.PLMN}
	switch n.Serial.Scope() { // TS 23.041 9.4.1.2.1
	case serial.PLMN:
	case serial.TrackingArea:
		s.area = h.cell.area
	default:
		s.cell = h.cell.id
	}
	if last, ok := h.lastSeen[s]; !ok || n.Time.Sub(last) >= h.memory() {
		h.lastSeen[s] = n.Time
		h.shown = append(h.shown, n)
	}
	return h.lastSeen[s].Add(h.memory())
}

// memory is the duplication detection time (TS 23.041 8.2).
func (h *Handset) memory() time.Duration {
	if mcc := h.cell.id.PLMN.MCC(); mcc == "440" || mcc == "441" {
		return time.Hour
	}
	return 24 * time.Hour
}
