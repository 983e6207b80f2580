package ngap_test

import (
	"fmt"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func ExampleFromWriteReplace() {
	cell, _ := sbcap.ParseNRCell("001-01-4096001")
	request, err := ngap.FromWriteReplace(&sbcap.WriteReplaceWarningRequest{
		ID: 4352, Serial: 0x7010, Broadcasts: 1, WarningType: sbcap.Some(cbs.WarningType(0x0180)),
		Area5GS: sbcap.Area5GS{NRCells: []sbcap.NRCell{cell}}, RATSelector5GS: true,
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	data, _ := request.MarshalJSON()
	fmt.Println(string(data))
	// Output:
	// {"message":"WriteReplaceWarningRequest","messageIdentifier":4352,"serialNumber":28688,"warningArea":{"nrCells":["001-01-4096001"]},"repetitionPeriod":0,"numberOfBroadcasts":1,"warningType":"0180"}
}
