package network_test

import (
	"bytes"
	"fmt"
	"runtime"
	"testing"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/test/countrytest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
)

func asCSV(cells []network.Cell) []byte {
	text := []byte("mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes\n")
	for _, c := range cells {
		text = fmt.Appendf(text, "001,01,%d,%d,%.6f,%.6f,%v,%v,SAME=%s|SITE=%s\n",
			c.TAC, c.ID.ID, c.Site.Lat, c.Site.Lon, c.Radius, c.Pool, c.Geocodes[0].Value, c.Geocodes[1].Value)
	}
	return text
}

func asGeoJSON(cells []network.Cell) []byte {
	text := []byte(`{"type":"FeatureCollection","features":[`)
	for _, c := range cells {
		text = fmt.Appendf(text, `{"type":"Feature","geometry":{"type":"Point","coordinates":[%.6f,%.6f]},"properties":`+
			`{"mcc":"001","mnc":"01","tac":%d,"cell":%d,"radius":%v,"mme":"%v","geocodes":"SAME=%s|SITE=%s"}},`,
			c.Site.Lon, c.Site.Lat, c.TAC, c.ID.ID, c.Radius, c.Pool, c.Geocodes[0].Value, c.Geocodes[1].Value)
	}
	return append(text[:len(text)-1], "]}"...)
}

func selector(tb testing.TB, cells []network.Cell) func([]cap.Area) func() {
	inv, err := network.New(cells)
	if err != nil {
		tb.Fatal(err)
	}
	return func(areas []cap.Area) func() {
		return func() {
			if s, err := inv.Select(areas, network.ByCoverage); err != nil || len(s.Shares) == 0 {
				tb.Fatal("nothing selected: ", err)
			}
		}
	}
}

// BenchmarkSelect sets Select against a bare scan for the 100,000 cells in a box
// and a sort of those.
func BenchmarkSelect(b *testing.B) {
	cells := countrytest.Cells(countrytest.National)
	selects := selector(b, cells)
	scan := func() { countrytest.ScanAndSort(cells) }
	b.Run("smooth", func(b *testing.B) { testkit.Compare(b, scan, selects(countrytest.Outline(1000, 12))) })
	b.Run("jagged", func(b *testing.B) { testkit.Compare(b, scan, selects(countrytest.Outline(1000, 500))) })
	b.Run("circle", func(b *testing.B) {
		testkit.Compare(b, scan, selects([]cap.Area{circle(countrytest.Middle.Lat, countrytest.Middle.Lon, 255)}))
	})
}

// BenchmarkGrowth sets each job against one of a tenth the size.
func BenchmarkGrowth(b *testing.B) {
	small, large := countrytest.Cells(countrytest.National/10), countrytest.Cells(countrytest.National)
	selects := selector(b, large)
	reads := func(text []byte) func() {
		return func() {
			if _, err := network.Read(bytes.NewReader(text)); err != nil {
				b.Fatal(err)
			}
		}
	}
	many := func(n int, area func(c network.Cell) cap.Area) func() {
		areas := make([]cap.Area, n)
		for i := range areas {
			areas[i] = area(large[3*i])
		}
		return selects(areas)
	}
	b.Run("cells", func(b *testing.B) {
		areas := countrytest.Outline(1000, 12)
		testkit.Compare(b, selector(b, small)(areas), selects(areas))
	})
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint("points-", n), func(b *testing.B) {
			testkit.Compare(b, selects(countrytest.Outline(n/10, 12)), selects(countrytest.Outline(n, 12)))
		})
	}
	for _, kind := range []struct {
		name string
		area func(network.Cell) cap.Area
	}{
		{"polygons", func(c network.Cell) cap.Area { return polygons(star(c.Site, 8, func(float64) float64 { return 0.02 })) }},
		{"circles", func(c network.Cell) cap.Area { return circle(c.Site.Lat, c.Site.Lon, 2) }},
		{"geocodes", func(c network.Cell) cap.Area { return cap.Area{Geocodes: c.Geocodes} }},
	} {
		b.Run(kind.name+"-10000", func(b *testing.B) { testkit.Compare(b, many(1000, kind.area), many(10_000, kind.area)) })
	}
	b.Run("read-csv", func(b *testing.B) { testkit.Compare(b, reads(asCSV(small)), reads(asCSV(large))) })
	b.Run("read-geojson", func(b *testing.B) { testkit.Compare(b, reads(asGeoJSON(small)), reads(asGeoJSON(large))) })
}

func TestInventoryIsCompact(t *testing.T) {
	const cells, most = 10_000, 150 // bytes a cell, with a pool and two geocodes
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	text := string(asCSV(countrytest.Cells(cells)))
	before := live()
	inv := read(t, text)
	selected(t, inv, network.ByCoverage, cap.Area{Geocodes: geocodes("SITE=1")})
	if each := (live() - before) / cells; each > most {
		t.Errorf("%d bytes a cell, want at most %d", each, most)
	}
	runtime.KeepAlive(inv)
	runtime.KeepAlive(text)
}
