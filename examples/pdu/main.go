// Pdu builds a Write-Replace Warning Request by hand, and reads it as an MME would.
//
//	go run ./examples/pdu
package main

import (
	"fmt"
	"log"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

func main() {
	octets, err := build()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d octets: %x...\n", len(octets), octets[:20])

	message, err := sbcap.Unmarshal(octets)
	if err != nil {
		log.Fatal(err) // a *sbcap.DecodeError, which holds the answer to send
	}
	if request, ok := message.(*sbcap.WriteReplaceWarningRequest); ok {
		fmt.Println("identifier:", request.ID)
		fmt.Println("serial number:", request.Serial)
		fmt.Println("cells:", request.Area.Cells)
	}
}

func build() ([]byte, error) {
	content, err := cbs.Encode("Flood! Move to higher ground.", language.English)
	if err != nil {
		return nil, err
	}
	number, err := serial.New(serial.PLMN, 1, 0)
	if err != nil {
		return nil, err
	}
	plmn, err := sbcap.ParsePLMN("001-01")
	if err != nil {
		return nil, err
	}
	request := sbcap.WriteReplaceWarningRequest{
		ID: cbs.ExtremeImmediateObserved, Serial: number,
		TAIs:   []sbcap.TAI{{PLMN: plmn, TAC: 100}},
		Area:   sbcap.Area{Cells: []sbcap.Cell{{PLMN: plmn, ID: 256001}}},
		Period: 60, Broadcasts: 30,
		DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true,
	}
	if err := request.Validate(); err != nil {
		return nil, err
	}
	return request.MarshalBinary()
}
