package cbctest_test

import (
	"fmt"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func Example() {
	// must is func[T any](v T, err error) T, which panics on an error.
	valley := must(sbcap.ParseCell("001-01-256001"))
	network := must(cbctest.NewNetwork(cbctest.Cell{ID: valley, TAC: 100, MMEs: []string{"mme-a"}}))
	phone := must(network.NewHandset(valley))

	// The CBC under test would make this PDU.
	content := must(cbs.Encode("Flood! Move to higher ground.", language.English))
	request := sbcap.WriteReplaceWarningRequest{
		ID: cbs.Presidential, Serial: 0x4010, Period: 60, Broadcasts: 30,
		DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true, SendIndication: true,
	}
	now := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	for _, answer := range must(network.Send("mme-a", must(request.MarshalBinary()), now)) {
		fmt.Printf("%s: %T\n", answer.MME, must(sbcap.Unmarshal(answer.PDU)))
	}

	fmt.Println(phone.Shown()[0].Text)
	fmt.Println(network.OnAir(valley, now.Add(10*time.Minute))[0].Left, "broadcasts left")
	// Output:
	// mme-a: *sbcap.WriteReplaceWarningResponse
	// mme-a: *sbcap.WriteReplaceWarningIndication
	// Flood! Move to higher ground.
	// 19 broadcasts left
}

func ExampleNetwork_SetFaults() {
	network := must(cbctest.NewNetwork(cbctest.Cell{ID: must(sbcap.ParseCell("001-01-256001")), MMEs: []string{"mme-a", "mme-b"}}))
	stop := must((&sbcap.StopWarningRequest{ID: cbs.Presidential, Serial: 0x4010}).MarshalBinary())
	now := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

	if err := network.SetFaults(cbctest.Faults{Delay: 8 * time.Second}, "mme-a"); err != nil {
		panic(err)
	}
	fmt.Println(len(must(network.Send("mme-a", stop, now))), "answers at once")
	for _, late := range network.Advance(now.Add(time.Minute)) {
		fmt.Println(late.MME, "answers after", late.Time.Sub(now))
	}
	// Output:
	// 0 answers at once
	// mme-a answers after 8s
}
