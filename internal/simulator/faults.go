package simulator

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// faults is [cbctest.Faults] in JSON, and what only a real link can suffer.
type faults struct {
	Down bool `json:"down,omitzero"` // its links and its port are closed

	LoseRequests    bool         `json:"loseRequests,omitzero"`
	LoseAnswers     bool         `json:"loseAnswers,omitzero"`
	Stall           bool         `json:"stall,omitzero"`
	Delay           duration     `json:"delay,omitzero"`
	IndicationDelay duration     `json:"indicationDelay,omitzero"`
	Jitter          duration     `json:"jitter,omitzero"`
	Loss            float64      `json:"loss,omitzero"`
	RefuseStarts    uint8        `json:"refuseStarts,omitzero"`
	RefuseStops     uint8        `json:"refuseStops,omitzero"`
	NotUnderstood   []sbcap.IEID `json:"notUnderstood,omitempty"`

	UnknownAreas []area             `json:"unknownAreas,omitempty"`
	EmptyCells   []network.Identity `json:"emptyCells,omitempty"`
}

func (f faults) inNetwork() cbctest.Faults {
	var unknown []network.AreaCode
	for _, a := range f.UnknownAreas {
		unknown = append(unknown, network.AreaCode(a))
	}
	return cbctest.Faults{
		LoseRequests: f.LoseRequests, LoseAnswers: f.LoseAnswers, Stall: f.Stall,
		Delay: time.Duration(f.Delay), IndicationDelay: time.Duration(f.IndicationDelay), Jitter: time.Duration(f.Jitter), Loss: f.Loss,
		RefuseStarts: sbcap.Cause(f.RefuseStarts), RefuseStops: sbcap.Cause(f.RefuseStops),
		UnknownAreas: unknown, EmptyCells: f.EmptyCells, NotUnderstood: f.NotUnderstood,
	}
}

// errPort marks a failure that is not the asker's.
var errPort = errors.New("the node stays down")

// setFaults replaces the faults of the named nodes, or of all if none is named.
func (s *Simulator) setFaults(f faults, names []string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(names) == 0 {
		names = s.Nodes()
	}
	for _, name := range names {
		if _, err := s.node(name); err != nil {
			return err
		}
	}
	err := s.act(latest, func(time.Time) ([]cbctest.Packet, error) { return nil, s.network.SetFaults(f.inNetwork(), names...) })
	if err != nil {
		return err
	}
	for _, name := range names {
		n := s.nodes[name]
		if !f.Stall {
			n.aside = 0
		}
		if n.faults = f; f.Down {
			n.hangUp()
		} else if n.url.Scheme != "" && n.listener == nil && !s.closed {
			if failure := s.listen(n, n.url); failure != nil {
				n.faults.Down, err = true, fmt.Errorf("%w: %w", errPort, failure)
			}
		}
	}
	return err
}

// A duration is written as "8s".
type duration time.Duration

const maxDelay = 24 * time.Hour

func (d duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed < 0 || parsed > maxDelay {
		return fmt.Errorf(`%s is not a delay from "0s" to "24h"`, brief.Quote(string(text)))
	}
	*d = duration(parsed)
	return nil
}

// An area is written as [network.AreaCode] prints it.
type area network.AreaCode

func (a area) MarshalText() ([]byte, error) { return []byte(network.AreaCode(a).String()), nil }

func (a *area) UnmarshalText(text []byte) error {
	if rest, ok := strings.CutPrefix(string(text), "nr:"); ok {
		tai, err := sbcap.ParseTAI5GS(rest)
		*a = area{Radio: network.NR, PLMN: tai.PLMN, Code: uint32(tai.TAC)}
		return err
	}
	rest, gsm := strings.CutPrefix(string(text), "gsm:")
	tai, err := sbcap.ParseTAI(rest)
	if *a = (area{Radio: network.LTE, PLMN: tai.PLMN, Code: uint32(tai.TAC)}); gsm {
		a.Radio = network.GSM
	}
	return err
}
