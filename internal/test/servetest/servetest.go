// Package servetest holds a small network, and alerts for it, for the tests of the service.
package servetest

import (
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/simulator"
	"github.com/tocsin-cbs/tocsin/network"
)

// Token is long enough for the service.
const Token = "0123456789abcdefghij"

// Cells is an inventory with a lone MME in the west, and a pool in the east.
const Cells = `radio,mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes
LTE,001,01,100,257,46.0,14.0,500,a,DISTRICT=west
LTE,001,01,100,258,46.0,14.0,500,a,DISTRICT=west
LTE,001,01,200,513,46.0,14.2,500,b|c,DISTRICT=east
`

// OtherRadios are rows to add to [Cells].
const OtherRadios = `NR,001,01,300,65537,46.02,14.0,500,iwf,DISTRICT=west
GSM,001,01,23,1001,45.98,14.0,500,bsc,DISTRICT=west
`

// The cells of each district, as [Air] gives them.
const (
	West = "001-01-257 001-01-258"
	East = "001-01-513"
	Both = West + " " + East
)

// Inventory reads an inventory.
func Inventory(tb testing.TB, text string) *network.Inventory {
	tb.Helper()
	inventory, err := network.Read(strings.NewReader(text))
	if err != nil {
		tb.Fatal(err)
	}
	return inventory
}

// A Message is a CAP message. With no text it is a Cancel; with a text and a
// reference, an Update.
type Message struct {
	ID, References, Text string
	Area                 string    // what its area element holds; empty is the whole network
	Sent                 time.Time // zero is now. It expires half an hour later
}

// District returns an Area.
func District(name string) string {
	return "<geocode><valueName>DISTRICT</valueName><value>" + name + "</value></geocode>"
}

// String returns the XML.
func (m Message) String() string {
	const layout = "2006-01-02T15:04:05-07:00"
	if m.Sent.IsZero() {
		m.Sent = time.Now()
	}
	kind, rest := "Alert", ""
	if m.References != "" {
		kind, rest = "Update", "<references>"+html.EscapeString(m.References)+"</references>"
	}
	if m.Area != "" {
		m.Area = "<area><areaDesc>The valley</areaDesc>" + m.Area + "</area>"
	}
	if m.Text == "" {
		kind = "Cancel"
	} else {
		rest += fmt.Sprintf(`<info><language>en-GB</language><category>Met</category><event>Flood</event><urgency>Immediate</urgency>`+
			`<severity>Extreme</severity><certainty>Observed</certainty><expires>%s</expires><instruction>%s</instruction>%s</info>`,
			m.Sent.Add(30*time.Minute).Format(layout), html.EscapeString(m.Text), m.Area)
	}
	return fmt.Sprintf(`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>%s</identifier><sender>duty@flood-office.example</sender>`+
		`<sent>%s</sent><status>Actual</status><msgType>%s</msgType><scope>Public</scope>%s</alert>`, html.EscapeString(m.ID), m.Sent.Format(layout), kind, rest)
}

// A Sky is a simulated network that runs until the test ends.
type Sky struct {
	*simulator.Simulator
	Network *cbctest.Network
}

// NewSky simulates an inventory.
func NewSky(tb testing.TB, inventory *network.Inventory) Sky {
	tb.Helper()
	n, err := cbctest.FromInventory(inventory)
	if err != nil {
		tb.Fatal(err)
	}
	sky := Sky{simulator.New(n, simulator.Options{}), n}
	tb.Cleanup(func() { _ = sky.Close() })
	return sky
}

// An Air gives, for each text, the cells that broadcast it with spaces between.
type Air map[string]string

// Air returns what is on the air now.
func (s Sky) Air() Air {
	air := Air{}
	for _, b := range s.Network.Air(time.Now()) {
		air[b.Text] = strings.TrimSpace(air[b.Text] + " " + b.Cell.String())
	}
	return air
}

// Texts returns the texts that are on the air anywhere, in order.
func (s Sky) Texts() []string { return slices.Sorted(maps.Keys(s.Air())) }

// Eventually fails the test unless look soon gives what is wanted.
func Eventually[T any](tb testing.TB, want T, look func() T) {
	tb.Helper()
	for began := time.Now(); ; time.Sleep(5 * time.Millisecond) {
		got := look()
		if cmp.Equal(want, got) {
			return
		} else if time.Since(began) > 30*time.Second {
			tb.Fatalf("after 30 s (-want +got):\n%s", cmp.Diff(want, got))
		}
	}
}
