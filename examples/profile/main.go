// Profile applies a user's own national rules to an alert. Run it from the top of
// the repository:
//
//	go run ./examples/profile
package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"log"
	"os"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/profile"
)

func main() {
	if err := run(os.DirFS("examples")); err != nil {
		log.Fatal(err)
	}
}

func run(files fs.FS) error {
	toml, err := fs.ReadFile(files, "germany.toml")
	if err != nil {
		return err
	}
	rules, err := profile.Read(bytes.NewReader(toml))
	if err != nil {
		return err
	}
	xml, err := fs.ReadFile(files, "flood.xml")
	if err != nil {
		return err
	}
	alert, err := cap.Parse(xml)
	if err != nil {
		return err
	}

	// The same Options go in cbc.Config.Profile.
	plan, err := profile.Options{Rules: rules}.Plan(alert, alert.Sent)
	for _, w := range plan.Warnings {
		fmt.Printf("%v: level %v, identifier %d\n", w.Language, w.Level, w.ID)
	}
	return err
}
