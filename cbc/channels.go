package cbc

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/android"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Channels says whose identifiers an alert takes.
type Channels uint8

const (
	// StandardChannels are those that the profile gives, heard or not.
	StandardChannels Channels = iota
	// AndroidChannels moves a warning that Android handsets in its networks would
	// not hear to the nearest identifier of the same level that they would.
	AndroidChannels
)

// String returns "standard" or "android".
func (c Channels) String() string {
	switch c {
	case StandardChannels:
		return "standard"
	case AndroidChannels:
		return "android"
	}
	return fmt.Sprintf("channels %d", uint8(c))
}

// MarshalText writes the name.
func (c Channels) MarshalText() ([]byte, error) {
	if c > AndroidChannels {
		return nil, fmt.Errorf("%v is neither standard nor android", c)
	}
	return []byte(c.String()), nil
}

// UnmarshalText reads "standard" or "android", in any letter case.
func (c *Channels) UnmarshalText(text []byte) error {
	for known := range AndroidChannels + 1 {
		if strings.EqualFold(string(text), known.String()) {
			*c = known
			return nil
		}
	}
	return fmt.Errorf("channels %.60q are neither standard nor android", text)
}

// audience returns the networks that some cells are in.
func (c *Centre) audience(cells set) (a android.Audience) {
	var last sbcap.PLMN
	for cell := range c.atlas.Real(cells).All() {
		if plmn := c.atlas.Area(cell).PLMN; plmn != last || len(a) == 0 {
			a.Add(android.Network{MCC: plmn.MCC(), MNC: plmn.MNC()})
			last = plmn
		}
	}
	return a
}

// channel returns the identifier that w takes with an audience.
func (t *turn) channel(w *profile.Warning, audience android.Audience) cbs.MessageID {
	if t.config.Channels != AndroidChannels {
		return w.ID
	}
	id := audience.Move(w.ID)
	switch {
	case len(audience) == 0:
		t.reportInfo(Event{Kind: EventNote, Detail: "no inventory names the network, so the identifier cannot be fitted to its handsets"}, w.Infos[0])
	case id != w.ID:
		t.reportInfo(Event{Kind: EventNote, Detail: fmt.Sprintf(
			"it moves from %d to %d, of the same level, which Android handsets there listen to", w.ID, id)}, w.Infos[0])
	}
	return id
}

// vetChannel reports what is amiss with the identifier of b. The status is that
// of its alert, if it has one.
func (t *turn) vetChannel(b *broadcast, audience android.Audience, status cap.Status) {
	id := b.ref.ID
	if id.Reserved() {
		t.report(b, Event{Kind: EventForbidden, Alarm: true, Detail: fmt.Sprintf(
			"the standard forbids sending identifier %d, which is reserved (TS 23.041 9.4.1.2.2); it is sent, in case it has been assigned since", id)})
	}
	if text := audience.Unheard(id); text != "" {
		t.report(b, Event{Kind: EventUnheard, Alarm: true, Detail: text})
	}
	if text := audience.Sounds(id); text != "" {
		t.report(b, Event{Kind: EventSounds, Alarm: status == cap.StatusTest, Detail: text})
	}
}

// forEveryHandset reports whether id is one of ETWS or CMAS, and so is not meant
// for a device or an application that an operator has set up.
func forEveryHandset(id cbs.MessageID) bool {
	return cbs.ETWSEarthquake <= id && id <= cbs.ETWSOther || cbs.Presidential <= id && id < cbs.GeofenceTrigger
}
