package cbs_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
)

func Example() {
	content, err := cbs.Encode("Poplava! Umaknite se višje.", language.Slovenian)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(content.DCS, content.Pages(), len(content.Data))

	text, err := content.Decode()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text.Language, text.Body)
	// Output:
	// 0x11 (UCS2, language prefix) 1 84
	// sl Poplava! Umaknite se višje.
}

func ExampleMeasure() {
	size, err := cbs.Measure("Don’t drive – the road is flooded.", language.English)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v because of %q, room for %d more\n", size.Alphabet, size.Forcing, size.Room)
	// Output: UCS2 because of ['’' '–'], room for 581 more
}

func ExampleOptions() {
	_, err := cbs.Options{MaxPages: 4}.Encode(strings.Repeat("Dŵr! ", 40), language.Make("cy"))
	fmt.Println(err)
	// Output: text of 200 characters needs 5 pages in UCS2, and the limit is 4 pages (164 characters): shorten it, or replace what forces UCS2, first 'ŵ' (U+0175) at character 2
}

func ExampleOptions_shift() {
	options := cbs.Options{Shift: gsm7.Charset{Locking: gsm7.Turkish}}
	content, err := options.Encode("Sel uyarısı: yüksek yerlere çıkın.", language.Turkish)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v % x\n", content.DCS, content.Data[1:5])
	// Output: 0x91 (GSM7, user data header, class 1) 03 25 01 01
}

func ExampleAssembler() {
	content, err := cbs.Encode("Povodenj! Takoj se umaknite na višje ležeča območja.", language.Slovenian)
	if err != nil {
		log.Fatal(err)
	}
	pages, err := content.GSMPages(cbs.ExtremeImmediateObserved, 0x4010)
	if err != nil {
		log.Fatal(err)
	}

	var assembler cbs.Assembler
	for _, page := range []cbs.Page{pages[1], pages[1], pages[0]} {
		progress, err := assembler.Add(page)
		if err != nil {
			log.Fatal(err)
		}
		if message := progress.Complete; message != nil {
			text, err := message.Decode()
			fmt.Println(message.ID, text.Body, err)
		}
	}
	// Output: 4371 (extreme, immediate, observed) Povodenj! Takoj se umaknite na višje ležeča območja. <nil>
}

func ExampleWarningType() {
	warning := cbs.Tsunami | cbs.UserAlert | cbs.Popup
	id, _ := warning.MessageID()
	fmt.Printf("%04x is %v, under %v\n", uint16(warning), warning, id)
	// Output: 0380 is tsunami, user-alert, popup, under 4353 (ETWS tsunami)
}

func ExampleCoordinates() {
	area := cbs.Coordinates{
		Circles: []cbs.Circle{{Centre: cbs.Point{Lat: -33.9, Lon: 151.2}, Radius: 1010}},
		MaxWait: 30 * time.Second,
	}
	octets, err := area.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	var heard cbs.Coordinates
	if err := heard.UnmarshalBinary(octets); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", octets)
	fmt.Println(heard.Circles[0].Radius, heard.Contains(cbs.Point{Lat: -33.905, Lon: 151.2}))
	// Output:
	// 100c1e30284fc963ae14700041
	// 1015.625 true
}

func ExampleTrigger() {
	trigger := cbs.Trigger{Warnings: []cbs.Reference{{ID: cbs.Amber, Serial: 0x4010}}}
	content, err := trigger.Content()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v % x\n", content.DCS, content.Data[:7])
	// Output: 0x44 (8-bit) 01 10 c0 11 1b 40 10
}
