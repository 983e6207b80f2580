package conform

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// The test network is six eNBs of three cells, in a row from west to east. It lies in
// the South Pacific, so that its shapes select no cell of a real network.
//
//	eNB   1    2    3      4    5    6
//	TAC   100  100  200    300  300  400
//	MME   mme-b            mme-a|mme-c
const (
	lone   network.MME = "mme-b"
	first  network.MME = "mme-a"
	second network.MME = "mme-c"

	enbs, sectors = 6, 3
	radius        = 100 // metres

	everyCell cells = 1<<(enbs*sectors) - 1
)

var (
	mmes    = []network.MME{first, lone, second}
	plmn, _ = sbcap.ParsePLMN("001-01")
	tacs    = [enbs + 1]sbcap.TAC{1: 100, 100, 200, 300, 300, 400}
)

// cells is a set of the network's cells.
type cells uint32

func cell(enb, sector int) cells { return 1 << ((enb-1)*sectors + sector - 1) }

func enb(numbers ...int) (c cells) {
	for _, n := range numbers {
		c |= cell(n, 1) | cell(n, 2) | cell(n, 3)
	}
	return c
}

func enbID(n int) sbcap.ENB { return sbcap.ENB{PLMN: plmn, ID: sbcap.ENBID(n)} }

func servedBy(mme network.MME) cells {
	if mme == lone {
		return enb(1, 2, 3)
	}
	return enb(4, 5, 6)
}

// each yields the cells one by one, with their identities.
func (c cells) each(yield func(cells, sbcap.Cell) bool) {
	for i := range enbs * sectors {
		id := sbcap.Cell{PLMN: plmn, ID: sbcap.CellID((i/sectors+1)<<8 | (i%sectors + 1))}
		if c&(1<<i) != 0 && !yield(1<<i, id) {
			return
		}
	}
}

func (c cells) where(test func(sbcap.Cell) bool) (part cells) {
	for one, id := range c.each {
		if test(id) {
			part |= one
		}
	}
	return part
}

func listed(ids []sbcap.Cell) cells {
	return everyCell.where(func(id sbcap.Cell) bool { return slices.Contains(ids, id) })
}

func within(tais []sbcap.TAI) cells {
	return everyCell.where(func(id sbcap.Cell) bool { return slices.Contains(tais, taiOf(id)) })
}

func taiOf(id sbcap.Cell) sbcap.TAI { return sbcap.TAI{PLMN: plmn, TAC: tacs[id.ID>>8]} }

func (c cells) list() (ids []sbcap.Cell) {
	for _, id := range c.each {
		ids = append(ids, id)
	}
	return ids
}

func (c cells) tais() (tais []sbcap.TAI) {
	for _, id := range c.each {
		tais = append(tais, taiOf(id))
	}
	return slices.Compact(tais)
}

func (c cells) String() string {
	if c == 0 {
		return "no cell"
	}
	return brief.List(c.list())
}

// point is east of the network's corner in hundredths of a degree, and north in thousandths.
func point(east, north int) cap.Point {
	return cap.Point{Lat: float64(-48000+north) / 1000, Lon: float64(-12400+east) / 100}
}

func site(id sbcap.Cell) cap.Point { return point(10*int(id.ID>>8), 10*int(id.ID&0xff)) }

// area returns a rectangle for each row of whole eNBs, and one for each other cell.
func (c cells) area() cap.Area {
	area := cap.Area{Description: "A test network"}
	box := func(west, east, south, north int) {
		w, e, s, n := 10*west-2, 10*east+2, 10*south-4, 10*north+4
		area.Polygons = append(area.Polygons, cap.Polygon{point(w, s), point(e, s), point(e, n), point(w, n), point(w, s)})
	}
	for n := 1; n <= enbs; n++ {
		if west := n; enb(n)&^c == 0 {
			for n < enbs && enb(n+1)&^c == 0 {
				n++
			}
			box(west, n, 1, sectors)
			continue
		}
		for sector := 1; sector <= sectors; sector++ {
			if c&cell(n, sector) != 0 {
				box(n, n, sector, sector)
			}
		}
	}
	return area
}

// WriteCells writes the test network as an inventory in CSV. Its MMEs are the pool
// mme-a|mme-c, and mme-b.
func WriteCells(w io.Writer) error {
	_, err := io.WriteString(w, table())
	return err
}

func table() string {
	rows := []string{"mcc,mnc,tac,cell,lat,lon,radius,mme\n"}
	for one, id := range everyCell.each {
		pool, at := first+"|"+second, site(id)
		if one&servedBy(lone) != 0 {
			pool = lone
		}
		rows = append(rows, fmt.Sprintf("%s,%s,%d,%d,%g,%g,%d,%s\n", plmn.MCC(), plmn.MNC(), taiOf(id).TAC, id.ID, at.Lat, at.Lon, radius, pool))
	}
	return strings.Join(rows, "")
}

// Inventory returns the cells that [WriteCells] writes.
func Inventory() *network.Inventory {
	inventory, _ := network.Read(strings.NewReader(table())) // a constant, which the tests read
	return inventory
}
