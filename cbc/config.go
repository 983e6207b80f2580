package cbc

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// Config is the operator's choices. Most centres set only Inventory.
type Config struct {
	// Inventory is the network's cells. Without one, only warnings for the whole
	// network can be sent.
	Inventory *network.Inventory
	// Match is the rule by which a shape selects a cell.
	Match network.Match
	// WholeNetwork ignores the areas of CAP alerts, and sends each everywhere.
	WholeNetwork bool
	// TrackingAreas names whole tracking areas in place of their cells.
	TrackingAreas bool

	// Profile turns an alert into identifiers, text and timing.
	Profile profile.Options
	// Channels may fit those identifiers to the handsets of the inventory's networks.
	Channels Channels
	// Scope is the geographical scope of new serial numbers; absent is the PLMN.
	Scope sbcap.Optional[serial.Scope]
	// Update is how new text takes the place of old.
	Update UpdateMode
	// Indications asks the MMEs to report where each broadcast starts and stops.
	Indications bool
	// Coordinates sends an alert's shapes to handsets even if the profile does not.
	Coordinates bool
	// MaxPDUSize splits requests so that none has more octets; 0 is no limit.
	MaxPDUSize int

	// Timeout is how long an MME has to respond; 0 is 5 seconds.
	Timeout time.Duration
	// Attempts is how often a node is asked, a Timeout apart, before the pauses
	// begin to double, up to a minute; 0 is 3.
	Attempts int
	// ConfirmTimeout is how long indications may take; 0 is 30 seconds.
	ConfirmTimeout time.Duration
	// Memory is how long an alert is known once it is over and has expired, so
	// that a repeat of it is not sent; 0 is 24 hours.
	Memory time.Duration

	// CBSPPeriod is how the BSCs read a repetition period of more than 28 seconds,
	// on which they differ. If it is absent, none so long is sent.
	CBSPPeriod sbcap.Optional[cbsp.PeriodCoding]
}

type cbspCoding = sbcap.Optional[cbsp.PeriodCoding]

// complete checks c and fills in its defaults.
func (c Config) complete() (Config, error) {
	negative := cmp.Or(notNegative("Timeout", c.Timeout), notNegative("ConfirmTimeout", c.ConfirmTimeout),
		notNegative("Memory", c.Memory), notNegative("Attempts", c.Attempts), notNegative("MaxPDUSize", c.MaxPDUSize))
	c.Timeout = cmp.Or(c.Timeout, 5*time.Second)
	c.Attempts = cmp.Or(c.Attempts, 3)
	c.ConfirmTimeout = cmp.Or(c.ConfirmTimeout, 30*time.Second)
	c.Memory = cmp.Or(c.Memory, 24*time.Hour)
	if !c.Scope.Present {
		c.Scope = sbcap.Some(serial.PLMN)
	}
	_, badScope := c.Scope.Value.MarshalText()
	_, badChannels := c.Channels.MarshalText()
	_, badMode := c.Update.MarshalText()
	_, badCoding := c.CBSPPeriod.Value.MarshalText()
	return c, cmp.Or(negative, badScope, badChannels, badMode, badCoding, c.Profile.Validate())
}

func notNegative[T int | time.Duration](field string, value T) error {
	if value < 0 {
		return fmt.Errorf("the configuration's %s is %v; give a positive value, or 0 for the default", field, value)
	}
	return nil
}

// An UpdateMode is how an Update with new text is sent.
type UpdateMode uint8

const (
	// Restart stops the old version, then starts the new.
	Restart UpdateMode = iota
	// Replace sends the new version alone. An eNB that follows TS 36.413 8.12.1.2
	// then runs it beside the old one, until that runs out or is cancelled.
	Replace
)

// String returns "restart" or "replace".
func (m UpdateMode) String() string {
	switch m {
	case Restart:
		return "restart"
	case Replace:
		return "replace"
	}
	return fmt.Sprintf("update mode %d", uint8(m))
}

// MarshalText writes the mode's name.
func (m UpdateMode) MarshalText() ([]byte, error) {
	if m > Replace {
		return nil, fmt.Errorf("%v is neither restart nor replace", m)
	}
	return []byte(m.String()), nil
}

// UnmarshalText reads "restart" or "replace", in any letter case.
func (m *UpdateMode) UnmarshalText(text []byte) error {
	for mode := range Replace + 1 {
		if strings.EqualFold(string(text), mode.String()) {
			*m = mode
			return nil
		}
	}
	return fmt.Errorf("update mode %q is neither restart nor replace", text)
}
