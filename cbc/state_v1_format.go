package cbc

import (
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// This file is version 1 of the saved state, which is read and no longer written.
// Users have it on their disks, so nothing here may change.

type savedCentre struct {
	Counter    sequence                                      `json:"counter"`
	LastStart  sequence                                      `json:"lastStart,omitzero"`
	Swept      time.Time                                     `json:"swept,omitzero"`
	Chains     []savedChain                                  `json:"chains,omitempty"`
	Broadcasts []savedBroadcast                              `json:"broadcasts,omitempty"`
	Serials    map[cbs.MessageID]map[serial.Number]time.Time `json:"serials,omitempty"`
	Down       []sbcap.Cell                                  `json:"down,omitempty"`
	Restarted  map[sbcap.Cell]time.Time                      `json:"restarted,omitempty"`
}

type savedChain struct {
	Newest   savedStamp     `json:"newest"`
	Language string         `json:"language"`
	Keep     time.Time      `json:"keep"`
	Messages []savedMention `json:"messages"`
}

type savedStamp struct {
	Sent    time.Time   `json:"sent,omitzero"`
	MsgType cap.MsgType `json:"msgType,omitzero"`
}

type savedMention struct {
	AlertID
	Status cap.Status `json:"status"`
	savedStamp
}

type savedBroadcast struct {
	ID     cbs.MessageID `json:"messageIdentifier"`
	Serial serial.Number `json:"serialNumber"`
	Seq    sequence      `json:"seq"`
	Line   sequence      `json:"line"`
	Chain  int           `json:"chain,omitzero"` // counted from 1
	Alert  AlertID       `json:"alert,omitzero"`
	Level  profile.Level `json:"level,omitzero"`

	Language    string           `json:"language"`
	DCS         cbs.DCS          `json:"dataCodingScheme"`
	Content     octets           `json:"content,omitempty"`
	Coordinates octets           `json:"areaCoordinates,omitempty"`
	WarningType *cbs.WarningType `json:"warningType,omitempty"`

	Period    uint32    `json:"period"`
	Count     int       `json:"count"`
	Effective time.Time `json:"effective,omitzero"`
	Began     time.Time `json:"began,omitzero"`
	Expires   time.Time `json:"expires"`
	AirUntil  time.Time `json:"airUntil,omitzero"`
	ConfirmBy time.Time `json:"confirmBy,omitzero"`
	Ended     time.Time `json:"ended,omitzero"`

	Everywhere  bool `json:"everywhere,omitzero"`
	Indications bool `json:"indications,omitzero"`
	StopAll     bool `json:"stopAll,omitzero"`
	Replaced    bool `json:"replaced,omitzero"`
	MustStop    bool `json:"mustStop,omitzero"`
	Expired     bool `json:"expired,omitzero"`

	MaxPDUSize int               `json:"maxPduSize,omitzero"`
	TAISizes   map[sbcap.TAI]int `json:"taiSizes,omitempty"`
	Routes     []savedRoute      `json:"routes"`
	Cells      []savedRun        `json:"cells"`
	Requests   []savedRequest    `json:"requests,omitempty"`
}

type savedRoute struct {
	Pool  network.Pool `json:"pool,omitempty"`
	First network.MME  `json:"first,omitzero"`
}

// A savedRun is consecutive cells that differ only in their identity and tracking area.
type savedRun struct {
	Origin  origin         `json:"origin"`
	Route   int32          `json:"route"`
	Wanted  bool           `json:"wanted"`
	Start   startState     `json:"start"`
	Stop    stopState      `json:"stop"`
	Request sequence       `json:"request,omitzero"`
	PLMN    sbcap.PLMN     `json:"plmn"`
	IDs     []sbcap.CellID `json:"ids"`
	TACs    []sbcap.TAC    `json:"tacs"`
}

type savedRequest struct {
	Seq         sequence      `json:"seq"`
	Stop        bool          `json:"stop,omitzero"`
	Count       sbcap.Count   `json:"count,omitzero"`
	Indications bool          `json:"indications,omitzero"`
	ENB         *sbcap.ENB    `json:"enb,omitempty"`
	Route       int32         `json:"route"`
	Form        form          `json:"form"`
	MME         network.MME   `json:"mme,omitzero"`
	Attempts    int           `json:"attempts"`
	Owed        []network.MME `json:"owed,omitempty"`
	Deadline    time.Time     `json:"deadline"`
	Outcome     outcome       `json:"outcome"`
	Slots       []int32       `json:"slots"`
}

type octets []byte

func (o octets) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, o), nil }

func (o *octets) UnmarshalText(text []byte) (err error) {
	*o, err = hex.AppendDecode(nil, text)
	return err
}

// The states of cells and requests, which are saved by name.
type (
	origin     string
	form       string
	outcome    string
	stopState  string
	startState string
)

func (o *origin) UnmarshalText(text []byte) error {
	return oneOf(o, text, "inventory", "reported", "others")
}
func (f *form) UnmarshalText(text []byte) error { return oneOf(f, text, "cells", "tais", "none") }

func (o *outcome) UnmarshalText(text []byte) error {
	return oneOf(o, text, "waiting", "given-up", "answered", "doubtful")
}

func (s *stopState) UnmarshalText(text []byte) error {
	return oneOf(s, text, "none", "pending", "failed", "accepted", "confirmed")
}

func (s *startState) UnmarshalText(text []byte) error {
	return oneOf(s, text, "unsent", "pending", "uncertain", "accepted", "scheduled", "refused", "failed", "displaced")
}

func oneOf[T ~string](value *T, text []byte, names ...T) error {
	if *value = T(text); !slices.Contains(names, *value) {
		return fmt.Errorf("%.40q is not one of %q", text, names)
	}
	return nil
}
