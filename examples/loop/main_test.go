package main

import (
	"fmt"
	"os"
)

func Example() {
	fmt.Println(run(os.DirFS("..")))
	// Output:
	// flood.xml
	//   ALARM unknown-tais 4371/25040 at mme-west: the MME does not know these tracking areas; the start did not happen; tracking areas 001-01-101; cells 001-01-256513, 001-01-256514
	//   ALARM unknown-tais 4384/26256 at mme-west: the MME does not know these tracking areas; the start did not happen; tracking areas 001-01-101; cells 001-01-256513, 001-01-256514
	//   sl-SI, update 0: confirmed in 5 of 7 cells
	//   en-GB, update 0: confirmed in 5 of 7 cells
	// flood-update.xml
	//   sl-SI, update 1: confirmed in 7 of 7 cells
	//   en-GB, update 1: confirmed in 7 of 7 cells
	// flood-cancel.xml
	// a handset showed
	//   12:00 Reka poplavlja. Takoj pojdite v višja nadstropja in ne vozite čez vodo.
	//   12:00 The river is in flood. Go to an upper floor now and do not drive through water.
	//   12:20 Nasip je popustil. Takoj zapustite dolino.
	//   12:20 The embankment has failed. Leave the valley now.
	// <nil>
}
