package cap_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
)

const flood = `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-17</identifier>
  <sender>duty@civil-protection.example</sender>
  <sent>2026-03-02T12:00:00Z</sent>
  <status>actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>sl-SI</language>
    <category>Met</category>
    <event>Poplava</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <area>
      <areaDesc>Dolina</areaDesc>
      <circle>46.05,14.5 2.5</circle>
    </area>
  </info>
</alert>`

func ExampleParse() {
	alert, err := cap.Parse([]byte(flood))
	if err != nil {
		log.Fatal(err)
	}
	info := alert.Infos[0]
	fmt.Println(alert.Status, info.Severity, info.Event, info.Areas[0].Circles)
	// Output: Actual Extreme Poplava [{46.05,14.5 2.5}]
}

func ExampleRead() {
	feed := strings.NewReader("<feed>" + strings.Replace(flood, ":00Z", ":00", 1) + flood + "</feed>")

	entries, err := cap.Read(feed)
	if err != nil {
		fmt.Println(err) // the alerts before the fault are still in entries
	}
	for _, entry := range entries {
		if entry.Err != nil {
			fmt.Println("refused:", entry.Err)
			continue
		}
		fmt.Println("read:", entry.Alert.Identifier)
	}
	// Output:
	// refused: line 4: sent: "2026-03-02T12:00:00" has no time zone, so the moment is unknown; add the offset from UTC, as in 2026-03-02T12:00:00+01:00
	// read: flood-17
}

func ExampleEntry_Validate() {
	entries, err := cap.Read(strings.NewReader(flood))
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range entries[0].Validate() {
		fmt.Println(finding)
	}
	// Output:
	// line 4: sent: "2026-03-02T12:00:00Z" must be written as "2026-03-02T12:00:00-00:00"
	// line 5: status: "actual" must be written "Actual"
}

func ExampleLimits_Read() {
	_, err := cap.Limits{Depth: 3}.Read(strings.NewReader(flood))
	fmt.Println(errors.Is(err, cap.ErrLimit), err)
	// Output: true line 16: over the limit of 3 levels of nesting
}

func ExampleWrite() {
	sent := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	err := cap.Write(os.Stdout, &cap.Alert{
		Identifier: "flood-18", Sender: "duty@example.org", Sent: sent.Add(time.Hour),
		Status: cap.StatusActual, MsgType: cap.MsgCancel, Scope: cap.ScopePublic,
		References: []cap.Reference{{Sender: "duty@example.org", Identifier: "flood-17", Sent: sent}},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
	//   <identifier>flood-18</identifier>
	//   <sender>duty@example.org</sender>
	//   <sent>2026-03-02T13:00:00-00:00</sent>
	//   <status>Actual</status>
	//   <msgType>Cancel</msgType>
	//   <scope>Public</scope>
	//   <references>duty@example.org,flood-17,2026-03-02T12:00:00-00:00</references>
	// </alert>
}
