package cbc_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/test/countrytest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// submitting returns a job that takes an alert over an area to encoded requests.
func submitting(inventory *network.Inventory, areas []cap.Area) func() {
	a := alert("flood", info("en", "Flood.", areas...))
	return func() { must(must(cbc.New(cbc.Config{Inventory: inventory})).Submit(a, epoch)) }
}

// BenchmarkNational sets an alert for 100,000 of 250,000 cells against a bare scan
// and sort of those cells. Each alert has a new centre, which is also timed alone.
func BenchmarkNational(b *testing.B) {
	cells := countrytest.Cells(countrytest.National)
	inventory, scan := must(network.New(cells)), func() { countrytest.ScanAndSort(cells) }
	b.Run("new-centre", func(b *testing.B) {
		testkit.Compare(b, scan, func() { must(cbc.New(cbc.Config{Inventory: inventory})) })
	})
	b.Run("smooth", func(b *testing.B) { testkit.Compare(b, scan, submitting(inventory, countrytest.Outline(1000, 12))) })
	b.Run("jagged", func(b *testing.B) { testkit.Compare(b, scan, submitting(inventory, countrytest.Outline(1000, 500))) })
}

// BenchmarkGrowth sets each job against one of a tenth the size.
func BenchmarkGrowth(b *testing.B) {
	small, large := must(network.New(countrytest.Cells(countrytest.National/10))), must(network.New(countrytest.Cells(countrytest.National)))
	outline := countrytest.Outline(1000, 12)
	b.Run("cells", func(b *testing.B) { testkit.Compare(b, submitting(small, outline), submitting(large, outline)) })
	b.Run("points", func(b *testing.B) {
		testkit.Compare(b, submitting(large, countrytest.Outline(10_000, 12)), submitting(large, countrytest.Outline(100_000, 12)))
	})
	b.Run("live-alerts", func(b *testing.B) { testkit.Compare(b, living(300), living(3000)) })
	b.Run("indications", func(b *testing.B) { testkit.Compare(b, confirming(small, outline), confirming(large, outline)) })
}

// living returns a job that starts n alerts, and then cancels them, with an
// answer to each request and a tick after each alert.
func living(n int) func() {
	inventory := must(network.New(layout(false)))
	levels := []string{"national", "extreme", "severe", "amber", "public-safety", "info"}
	alerts := make([]*cap.Alert, 2*n)
	for i := range n {
		alerts[i] = alert(fmt.Sprint("alert-", i), with(info("en", "Flood.", over(1)), "cbs:level", levels[i%len(levels)]))
		alerts[n+i] = cancel(fmt.Sprint("cancel-", i), alerts[i])
	}
	return func() {
		centre := must(cbc.New(cbc.Config{Inventory: inventory}))
		for _, a := range alerts {
			var response sbcap.Message
			switch m := must(centre.Submit(a, epoch)).PDUs[0].Message.(type) {
			case *sbcap.WriteReplaceWarningRequest:
				response = &sbcap.WriteReplaceWarningResponse{ID: m.ID, Serial: m.Serial}
			case *sbcap.StopWarningRequest:
				response = &sbcap.StopWarningResponse{ID: m.ID, Serial: m.Serial}
			}
			centre.Receive(mmeA, must(response.MarshalBinary()), epoch)
			centre.Tick(epoch)
		}
	}
}

// confirming returns a job that starts an alert, and has each three of its cells
// confirmed by an indication of their own.
func confirming(inventory *network.Inventory, areas []cap.Area) func() {
	a := alert("flood", info("en", "Flood.", areas...))
	start := func() (*cbc.Centre, cbc.Output) {
		centre := must(cbc.New(cbc.Config{Inventory: inventory, Indications: true}))
		return centre, must(centre.Submit(a, epoch))
	}
	var indications []cbc.PDU
	_, out := start()
	for _, pdu := range out.PDUs {
		m := pdu.Message.(*sbcap.WriteReplaceWarningRequest)
		for cells := m.Area.Cells; len(cells) > 0; cells = cells[min(3, len(cells)):] {
			scheduled := sbcap.Some(sbcap.Scheduled{Cells: cells[:min(3, len(cells))]})
			indication := sbcap.WriteReplaceWarningIndication{ID: m.ID, Serial: m.Serial, Scheduled: scheduled}
			indications = append(indications, cbc.PDU{MME: pdu.MME, Octets: must(indication.MarshalBinary())})
		}
	}
	return func() {
		centre, last := start()
		for _, pdu := range indications {
			last = centre.Receive(pdu.MME, pdu.Octets, epoch)
		}
		if len(trace(last).events(cbc.EventConfirmed)) != 1 {
			panic("the last indication does not confirm the broadcast")
		}
	}
}

func TestMemoryGrowsInProportion(t *testing.T) {
	small, large := must(network.New(countrytest.Cells(2000))), must(network.New(countrytest.Cells(20_000)))
	outline := countrytest.Outline(1000, 12)
	for name, jobs := range map[string][2]func(){
		"cells":       {submitting(small, outline), submitting(large, outline)},
		"live alerts": {living(50), living(500)},
		"indications": {confirming(small, outline), confirming(large, outline)},
	} {
		if tenth, whole := testkit.Allocated(jobs[0]), testkit.Allocated(jobs[1]); whole > 12*tenth {
			t.Errorf("ten times the %s take %d bytes in place of %d", name, whole, tenth)
		}
	}
}

func TestTheStateDoesNotGrowWithAlertsThatAreOver(t *testing.T) {
	centre := must(cbc.New(cbc.Config{Inventory: must(network.New(layout(false)))}))
	var sizes []int
	for hour := range 24 * 20 {
		now := epoch.Add(time.Duration(hour) * time.Hour)
		a := alert(fmt.Sprintf("alert-%03d", hour), until(info("en", "Flood.", over(1)), now.Add(time.Hour)))
		a.Sent = now
		must(centre.Submit(a, now)) // with no answer and no tick
		if hour%24 == 23 {
			var state bytes.Buffer
			if err := centre.Save(&state); err != nil {
				t.Fatal(err)
			}
			sizes = append(sizes, state.Len())
		}
	}
	if second, last := sizes[1], sizes[len(sizes)-1]; last > second+second/50 {
		t.Errorf("the state takes these bytes, day by day: %d", sizes)
	}
}
