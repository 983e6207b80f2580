// Gen writes the generated files of package ngap from table.go.
package main

import "log"

func main() {
	if err := table.Write("."); err != nil {
		log.Fatal(err)
	}
}
