package serial_test

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/serial"
)

func ExampleNew() {
	n, err := serial.New(serial.PLMN, 1, 15)
	fmt.Println(n, err)
	fmt.Println(n.Next())
	// Output:
	// 16415 (scope plmn, code 1, update 15) <nil>
	// 16400 (scope plmn, code 1, update 0)
}

func ExampleLedger() {
	noon := time.Date(2026, time.March, 2, 12, 0, 0, 0, time.UTC)

	var ledger serial.Ledger
	n, err := ledger.Choose(serial.Range{Scope: serial.PLMN}, "flood-1", noon)
	if err != nil {
		fmt.Println(err)
		return
	}
	ledger.Record(n, noon.Add(time.Hour)) // on the air for an hour

	fmt.Println(ledger.Free(n, noon.Add(24*time.Hour)), ledger.Free(n, noon.Add(26*time.Hour)))
	// Output: false true
}
