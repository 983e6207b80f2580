// Package countrytest makes a national network, and an area in it, for benchmarks.
package countrytest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/shapetest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// National is the number of cells in a large country.
const National = 250_000

// Middle is the centre of the country.
var Middle = cap.Point{Lat: 50, Lon: 10}

// Cells spreads three-cell sites over a square of 8 degrees, in no order. They are
// in 2,500 tracking areas and 8 pools.
func Cells(n int) []network.Cell {
	plmn, _ := sbcap.ParsePLMN("001-01")
	random := rand.New(rand.NewPCG(1, 1))
	cells := make([]network.Cell, 0, n+2)
	for _, enb := range random.Perm(n/3 + 1) {
		x, y := random.Float64(), random.Float64()
		district, region := int(x*50)*50+int(y*50), int(x*8)
		for sector := range 3 {
			cells = append(cells, network.Cell{
				ID:     sbcap.Cell{PLMN: plmn, ID: sbcap.CellID(enb<<8 | sector)},
				TAC:    sbcap.TAC(district),
				Site:   cap.Point{Lat: Middle.Lat - 4 + 8*y, Lon: Middle.Lon - 4 + 8*x},
				Radius: float64(500 + random.IntN(2500)),
				Pool:   network.Pool{network.MME(fmt.Sprint("mme-a", region)), network.MME(fmt.Sprint("mme-b", region))},
				Geocodes: []cap.Pair{
					{Name: "SAME", Value: fmt.Sprintf("0%02d%03d", 1+district/50, 1+district%50)},
					{Name: "SITE", Value: fmt.Sprint(enb)},
				},
			})
		}
	}
	return cells[:n]
}

// Outline covers two fifths of the country, and swings in and out so many times.
func Outline(points int, waves float64) []cap.Area {
	ring := shapetest.Star(Middle, points, func(a float64) float64 { return 2.85 + 0.2*math.Cos(waves*a) })
	return []cap.Area{{Polygons: []cap.Polygon{ring}}}
}

// ScanAndSort is the least that any selection must do: find the cells in a box of
// the outline's size, and sort their identities.
func ScanAndSort(cells []network.Cell) []sbcap.CellID {
	found := make([]sbcap.CellID, 0, len(cells))
	for i := range cells {
		if p := cells[i].Site; math.Abs(p.Lat-Middle.Lat) < 2.53 && math.Abs(p.Lon-Middle.Lon) < 2.53 {
			found = append(found, cells[i].ID.ID)
		}
	}
	slices.Sort(found)
	return found
}
