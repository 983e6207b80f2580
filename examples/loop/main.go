// Loop is a small Cell Broadcast Centre. It takes an alert through its start, an
// unknown tracking area, an update and a cancel, against a simulated network.
// Run it from the top of the repository:
//
//	go run ./examples/loop
package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"log"
	"os"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func main() {
	if err := run(os.DirFS("examples")); err != nil {
		log.Fatal(err)
	}
}

type loop struct {
	centre *cbc.Centre
	mmes   *cbctest.Network
}

// act carries out what the centre asks. In service, one goroutine would select on
// three things (an alert, a PDU from an MME, and a timer set from NextTick) and
// pass each result here.
func (l loop) act(out cbc.Output, now time.Time) error {
	// In service, save the state first, with centre.Save.
	for _, event := range out.Events {
		if event.Alarm {
			fmt.Println(" ", event)
		}
	}
	var answers []cbctest.Packet
	for _, pdu := range out.PDUs {
		// SCTP plugs in here: write pdu.Octets to the association with pdu.MME, on
		// port 29168 with payload protocol 24.
		arrived, err := l.mmes.Send(string(pdu.MME), pdu.Octets, now)
		if err != nil {
			return err
		}
		answers = append(answers, arrived...)
	}
	for _, answer := range answers {
		// And here: each message read from an association goes to Receive.
		if err := l.act(l.centre.Receive(network.MME(answer.MME), answer.PDU, now), now); err != nil {
			return err
		}
	}
	return nil
}

// submit fires the timers that are due by the time of an alert, then acts on it.
func (l loop) submit(alert *cap.Alert) error {
	now := alert.Sent
	for due, ok := l.centre.NextTick(); ok && !due.After(now); due, ok = l.centre.NextTick() {
		if err := l.act(l.centre.Tick(due), due); err != nil {
			return err
		}
	}
	out, err := l.centre.Submit(alert, now)
	if err != nil {
		return err
	}
	return l.act(out, now)
}

func run(files fs.FS) error {
	l, handset, err := setUp(files)
	if err != nil {
		return err
	}
	for _, name := range []string{"flood.xml", "flood-update.xml", "flood-cancel.xml"} {
		fmt.Println(name)
		xml, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		alert, err := cap.Parse(xml)
		if err != nil {
			return err
		}
		if err := l.submit(alert); err != nil {
			return err
		}
		for _, b := range l.centre.Status(alert.Sent) {
			fmt.Printf("  %v, update %d: confirmed in %d of %d cells\n",
				b.Language, b.Serial.Update(), len(b.Coverage.Scheduled), len(b.Coverage.Requested))
		}
		// The operator mends the tracking area.
		if err := l.mmes.SetFaults(cbctest.Faults{}); err != nil {
			return err
		}
	}
	fmt.Println("a handset showed")
	for _, notice := range handset.Shown() {
		fmt.Println(" ", notice.Time.UTC().Format("15:04"), notice.Text)
	}
	return nil
}

// setUp makes the centre and the network from one inventory. One MME does not know
// tracking area 101.
func setUp(files fs.FS) (l loop, handset *cbctest.Handset, err error) {
	csv, err := fs.ReadFile(files, "cells.csv")
	if err != nil {
		return l, nil, err
	}
	inventory, err := network.Read(bytes.NewReader(csv))
	if err != nil {
		return l, nil, err
	}
	if l.centre, err = cbc.New(cbc.Config{Inventory: inventory, Indications: true}); err != nil {
		return l, nil, err
	}

	var cells []cbctest.Cell
	for _, share := range inventory.All() {
		for _, m := range share.Members {
			cells = append(cells, cbctest.Cell{ID: m.Cell, TAC: m.TAC, MMEs: []string{string(share.Pool[0])}})
		}
	}
	if l.mmes, err = cbctest.NewNetwork(cells...); err != nil {
		return l, nil, err
	}
	if handset, err = l.mmes.NewHandset(cells[0].ID); err != nil {
		return l, nil, err
	}
	unknown := sbcap.TAI{PLMN: cells[0].ID.PLMN, TAC: 101}
	return l, handset, l.mmes.SetFaults(cbctest.Faults{UnknownTAIs: []sbcap.TAI{unknown}}, "mme-west")
}
