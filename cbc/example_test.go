package cbc_test

import (
	"bytes"
	"fmt"
	"os"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Cancel stops what its Alert started, even after a restart of the program.
func Example() {
	config := cbc.Config{WholeNetwork: true}
	centre := must(cbc.New(config))
	for _, name := range []string{"flood.xml", "flood-update.xml", "flood-cancel.xml"} {
		alert := must(cap.Parse(must(os.ReadFile("../examples/" + name))))
		out := must(centre.Submit(alert, alert.Sent))

		var state bytes.Buffer
		if err := centre.Save(&state); err != nil {
			panic(err)
		}
		for _, event := range out.Events {
			fmt.Println(alert.MsgType, event.Kind, event.Broadcast.Value.Serial)
		}
		centre = must(cbc.Restore(&state, config))
	}
	// Output:
	// Alert requested 25040 (scope plmn, code 541, update 0)
	// Alert requested 26256 (scope plmn, code 617, update 0)
	// Update stop-requested 25040 (scope plmn, code 541, update 0)
	// Update stop-requested 26256 (scope plmn, code 617, update 0)
	// Update requested 25041 (scope plmn, code 541, update 1)
	// Update requested 26257 (scope plmn, code 617, update 1)
	// Cancel stop-requested 25041 (scope plmn, code 541, update 1)
	// Cancel stop-requested 26257 (scope plmn, code 617, update 1)
}

// An ETWS primary notification does not come from CAP.
func ExampleCentre_Start() {
	centre, now := must(cbc.New(cbc.Config{})), time.Date(2026, time.March, 2, 12, 0, 0, 0, time.UTC)

	ref, out, err := centre.Start(cbc.Warning{
		ID:          cbs.ETWSTsunami,
		WarningType: sbcap.Some(cbs.Tsunami | cbs.UserAlert | cbs.Popup),
		Target:      cbc.Target{Everywhere: true},
		Period:      10 * time.Second, Broadcasts: 6,
	}, now)
	if err != nil {
		panic(err)
	}
	request := out.PDUs[0].Message.(*sbcap.WriteReplaceWarningRequest)
	fmt.Println(ref.Serial.UserAlert(), request.Concurrent, request.Broadcasts)
	// Output: true false 6
}

// An MME that stays silent raises an alarm, and is asked again.
func ExampleCentre_Tick() {
	centre := must(cbc.New(cbc.Config{WholeNetwork: true}))
	alert := must(cap.Parse(must(os.ReadFile("../examples/flood.xml"))))
	must(centre.Submit(alert, alert.Sent))

	due, _ := centre.NextTick()
	out := centre.Tick(due)
	fmt.Println(due.Sub(alert.Sent), len(out.PDUs))
	fmt.Println(out.Events[0])
	// Output:
	// 5s 2
	// ALARM timeout 4371/25040: no response within 5s, so the start is uncertain; it is sent again until it is settled
}
