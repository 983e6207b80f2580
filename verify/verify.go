// Package verify judges the SBc-AP requests of any Cell Broadcast Centre (CBC) by
// what they would put on the air.
//
// [Check] takes the alerts that the CBC was given and the PDUs that it sent. It works
// out what the alerts ask with package cbc, plays the PDUs into package cbctest, and
// reports each difference as a [Finding]. It follows a whole life: Alert, Update, Cancel.
//
// A free choice is never an error: the message code, the period, how requests are
// split and ordered, whole tracking areas in place of their cells, UCS2 where GSM7
// would do, page breaks, and padding that handsets drop.
//
// Only LTE is judged. To provoke a CBC with faults, see package conform.
package verify

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
)

// An Alert is a CAP message that the CBC was given.
type Alert struct {
	CAP *cap.Alert
	// Given is when the CBC got it. If that is zero, it is the time of the first
	// packet that acts on it or, if the packets have no times, its own sent time.
	Given time.Time
}

// A Packet is one PDU, to or from an MME.
type Packet struct {
	PDU []byte
	// Place is how findings name it, such as "frame 7". Empty is "packet N", from 1.
	Place string
	// Time may be zero, which takes it to follow its alert at once. If one packet has
	// no time, those of the others are ignored.
	Time time.Time
	// MME is a name from the inventory, if it is known. With any other, such as an
	// address, or with none, a request is taken to have gone to the right MME.
	MME string
}

// Check compares the air that the packets make with what the alerts ask of a centre
// with this configuration, which needs an Inventory. Both lists are in the order in
// which things happened. The CBC is right if no finding is an [Error].
func Check(config cbc.Config, alerts []Alert, packets []Packet) ([]Finding, error) {
	if i := slices.IndexFunc(alerts, func(a Alert) bool { return a.CAP == nil }); i >= 0 {
		return nil, fmt.Errorf("alert %d has no CAP message", i+1)
	}
	if len(config.Inventory.All()) == 0 {
		return nil, errors.New("the air cannot be judged without an inventory of LTE cells")
	}
	j, err := newJudge(config)
	if err != nil {
		return nil, err
	}
	j.timed = len(packets) > 0 && !slices.ContainsFunc(packets, func(p Packet) bool { return p.Time.IsZero() })
	pdus := j.read(packets)

	stages, err := j.plan(alerts, pdus)
	if err == nil && j.timed && slices.ContainsFunc(alerts, func(a Alert) bool { return a.Given.IsZero() }) {
		stages, err = j.plan(dated(alerts, stages), pdus)
	}
	if err == nil {
		err = j.play(stages)
	}
	if err != nil {
		return nil, err
	}
	return j.report.findings(j.inventory), nil
}

// dated gives each alert that lacks one the time of its first packet. An alert with no
// packets keeps its own, as far as that lies between those of its neighbours.
func dated(alerts []Alert, stages []*stage) []Alert {
	alerts = slices.Clone(alerts)
	i, next := len(alerts), time.Time{}
	for _, s := range slices.Backward(stages) {
		if s.held || s.alert == nil {
			continue
		}
		i--
		switch a := &alerts[i]; {
		case !a.Given.IsZero():
		case len(s.pdus) > 0:
			a.Given = s.pdus[0].Time
		case !next.IsZero() && next.Before(s.time):
			a.Given = next
		default:
			a.Given = s.time
		}
		next = alerts[i].Given
	}
	return alerts
}
