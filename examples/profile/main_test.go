package main

import (
	"fmt"
	"os"
)

// Neither language is German, so both take the additional-language identifier.
func Example() {
	fmt.Println(run(os.DirFS("..")))
	// Output:
	// sl-SI: level national, identifier 4383
	// en-GB: level national, identifier 4383
	// <nil>
}
