package conform_test

import (
	"context"
	"fmt"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/conform"
)

func ExampleInProcess() {
	config := cbc.Config{Inventory: conform.Inventory()}
	config.Profile.Language = language.English
	centre, _ := cbc.New(config) // or yours, as a conform.Centre

	subject := conform.InProcess(centre, time.Now())
	options := conform.Options{Language: language.English, Cases: []string{"START-8", "STOP-9"}}
	for result, err := range conform.Run(context.Background(), subject, options) {
		fmt.Println(result.Case, result.Verdict, result.Faults, err)
	}
	// Output:
	// START-8 unobservable [] <nil>
	// STOP-9 pass [] <nil>
}
