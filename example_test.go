package tocsin_test

import (
	"fmt"
	"log"
	"os"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
)

// A CAP alert in two languages becomes a request for each language and MME.
func Example() {
	cells := must(os.Open("examples/cells.csv"))
	defer func() { _ = cells.Close() }()

	inventory := must(network.Read(cells))
	centre := must(cbc.New(cbc.Config{Inventory: inventory}))

	alert := must(cap.Parse(must(os.ReadFile("examples/flood.xml"))))
	out := must(centre.Submit(alert, alert.Sent)) // in service, pass time.Now()
	for _, pdu := range out.PDUs {
		fmt.Printf("%s: %d octets\n", pdu.MME, len(pdu.Octets)) // send them over SCTP
	}
	// Output:
	// mme-east: 250 octets
	// mme-west: 277 octets
	// mme-east: 166 octets
	// mme-west: 193 octets
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
