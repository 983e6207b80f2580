// Pages turns a text into the pages of a cell broadcast, and reads them back.
//
//	go run ./examples/pages
package main

import (
	"fmt"
	"log"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
)

func main() {
	content, err := cbs.Encode("Poplava! Umaknite se višje in ne vozite čez vodo.", language.Slovenian)
	if err != nil {
		log.Fatal(err) // such as a *cbs.TooLongError
	}
	fmt.Println("DCS:", content.DCS)
	fmt.Printf("CB Data: %d pages in %d octets, %x...\n", content.Pages(), len(content.Data), content.Data[:7])

	text, err := content.Decode()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a handset shows: %s (%v)\n", text.Body, text.Language)
}
