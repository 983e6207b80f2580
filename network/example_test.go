package network_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func Example() {
	inventory, err := network.Read(strings.NewReader(`mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes
001,01,100,256001,46.0,14.02,500,mme-a|mme-b,DISTRICT=D100
001,01,100,256257,46.0,14.06,500,mme-a|mme-b,DISTRICT=D100
001,01,200,257025,46.0,14.18,500,mme-c,DISTRICT=D200
`))
	if err != nil {
		log.Fatal(err)
	}
	selection, err := inventory.Select([]cap.Area{
		{Circles: []cap.Circle{{Centre: cap.Point{Lat: 46, Lon: 14}, Radius: 2}}},
		{Geocodes: []cap.Pair{{Name: "district", Value: "D200"}}},
		{Description: "Somewhere"},
	}, network.ByCoverage)
	if err != nil {
		log.Fatal(err)
	}
	for _, share := range selection.Shares {
		for _, member := range share.Members {
			fmt.Println(share.Pool, member.TAI(), member.Cell)
		}
	}
	fmt.Println("areas with no cell:", selection.Missed)
	// Output:
	// mme-a|mme-b 001-01-100 001-01-256001
	// mme-c 001-01-200 001-01-257025
	// areas with no cell: [2]
}

func ExampleNew() {
	plmn, err := sbcap.ParsePLMN("001-01")
	if err != nil {
		log.Fatal(err)
	}
	inventory, err := network.New([]network.Cell{{
		ID:     sbcap.Cell{PLMN: plmn, ID: 256001},
		TAC:    100,
		Site:   cap.Point{Lat: 46, Lon: 14.02},
		Radius: 500,
		Pool:   network.Pool{"mme-a"},
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(inventory.CellsIn(sbcap.TAI{PLMN: plmn, TAC: 100}))
	// Output: 1
}

func ExampleRead_badRow() {
	_, err := network.Read(strings.NewReader("mcc;mnc;tac;cell;lat;lon\n1;1;100;2,56E+05;46,0;14,02\n"))
	fmt.Println(err)
	// Output:
	// line 2, column 4 ("cell"): "2,56E+05" has lost digits to scientific notation: format the column as a whole number and save it again
}
